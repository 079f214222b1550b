"""Headless QGIS with the plugin's zip installed, used as its dialogs use it."""

import os
import sys
import zipfile
from pathlib import Path
from typing import Any, Dict, List

import qgis.utils
from qgis.core import (
    NULL,
    Qgis,
    QgsApplication,
    QgsLayerTreeModel,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsVectorLayer,
)
from qgis.gui import QgsLayerTreeView, QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtCore import QEventLoop
from qgis.PyQt.QtWidgets import QAction, QMainWindow, QPushButton

FIELDS = ["cell_id", "count", "expected", "low", "high", "actual", "chance", "ratio"]
Outcome = Dict[str, Any]


class Window:
    """The parts of QGIS's own window that Processing and the plugin use."""

    def __init__(self) -> None:
        self.main = QMainWindow()
        self.canvas = QgsMapCanvas(self.main)
        self.bar = QgsMessageBar(self.main)
        self.panel = QgsLayerTreeView(self.main)
        self.panel.setModel(QgsLayerTreeModel(QgsProject.instance().layerTreeRoot(), self.main))
        self.menu: List[QAction] = []

    def mainWindow(self) -> QMainWindow:
        return self.main

    def mapCanvas(self) -> QgsMapCanvas:
        return self.canvas

    def messageBar(self) -> QgsMessageBar:
        return self.bar

    def layerTreeView(self) -> QgsLayerTreeView:
        return self.panel

    def addPluginToMenu(self, _: str, action: QAction) -> None:
        self.menu.append(action)

    def removePluginMenu(self, _: str, action: QAction) -> None:
        self.menu.remove(action)

    def activeLayer(self) -> None:
        return None

    browserModel = activeLayer

    def take_messages(self) -> List[Outcome]:
        QgsApplication.processEvents()
        messages = [
            {
                "text": item.text(),
                "is_warning": item.level() == Qgis.MessageLevel.Warning,
                "buttons": [button.text() for button in item.findChildren(QPushButton)],
            }
            for item in self.bar.items()
        ]
        self.bar.clearWidgets()
        return messages


class Log(QgsProcessingFeedback):
    def __init__(self, cancel_at: str = "") -> None:
        super().__init__()
        self.lines: List[str] = []
        self.cancel_at = cancel_at

    def pushInfo(self, line: str) -> None:
        self.lines.append(line)
        if self.cancel_at and self.cancel_at in line:
            self.cancel()

    pushWarning = pushCommandInfo = pushDebugInfo = pushConsoleInfo = setProgressText = pushInfo

    def reportError(self, line: str, fatalError: bool = False) -> None:
        self.lines.append(line)


class Session:
    def __init__(self, plugin_zip: Path, scratch: Path):
        self.application = QgsApplication([], True, str(scratch / "profile"))
        self.application.initQgis()
        self.window = qgis.utils.iface = Window()
        self.project = QgsProject.instance()
        self.registry = QgsApplication.processingRegistry()
        self.plugin_folder = scratch / "plugins" / "geointensity"
        sys.path += [str(self.plugin_folder.parent), QgsApplication.pkgDataPath() + "/python/plugins"]

        from processing.core.Processing import Processing

        # As QGIS unpacks it, which loses the executable bit.
        zipfile.ZipFile(plugin_zip).extractall(self.plugin_folder.parent)
        Processing.initialize()
        qgis.utils.plugin_paths = [str(self.plugin_folder.parent)]
        qgis.utils.updateAvailablePlugins()
        assert qgis.utils.loadPlugin("geointensity") and qgis.utils.startPlugin("geointensity")
        self.plugin = qgis.utils.plugins["geointensity"]

    def table(self, path: Path, crs: str, name: str = "points", x: str = "x", y: str = "y") -> QgsVectorLayer:
        source = f"{path.as_uri()}?xField={x}&yField={y}&crs={crs}"
        return self.project.addMapLayer(QgsVectorLayer(source, name, "delimitedtext"))

    def run(self, algorithm: Any, values: Dict[str, Any], cancel_at: str = "", output: str = "OUTPUT") -> Outcome:
        """Runs on a worker thread and then opens the results, as the algorithm's dialog does."""
        from processing.gui.Postprocessing import handleAlgorithmResults

        if isinstance(algorithm, str):
            algorithm = self.registry.createAlgorithmById(f"geointensity:{algorithm}")
        values = {output: "TEMPORARY_OUTPUT", **values}
        for name in (output, "SERIES"):
            if isinstance(values.get(name), str):
                values[name] = QgsProcessingOutputLayerDefinition(values[name], self.project)

        before = set(self.project.mapLayers())
        context = QgsProcessingContext()
        context.setProject(self.project)
        log = Log(cancel_at)
        outcome: Outcome = {}
        loop = QEventLoop()
        task = QgsProcessingAlgRunnerTask(algorithm, values, context, log)
        task.executed.connect(lambda succeeded, results: (outcome.update(ok=succeeded, results=results), loop.quit()))
        QgsApplication.taskManager().addTask(task)
        loop.exec()
        if outcome["ok"]:
            assert handleAlgorithmResults(algorithm, context, log, False), log.lines
            QgsApplication.processEvents()

        nodes = self.project.layerTreeRoot().findLayers()
        opened = [self.describe(node.layer()) for node in nodes if node.layerId() not in before]
        return {**outcome, "log": "\n".join(log.lines), "layers": opened, "messages": self.window.take_messages()}

    def describe(self, layer: QgsVectorLayer) -> Outcome:
        fields = [name for name in FIELDS if name in layer.fields().names()]
        rows = [[None if cell[name] == NULL else cell[name] for name in fields] for cell in layer.getFeatures()]
        node = self.project.layerTreeRoot().findLayer(layer.id())
        metadata = layer.metadata()
        return {
            "name": layer.name(),
            "group": node.parent().name(),
            "shown": node.itemVisibilityChecked(),
            "renderer": layer.renderer().type(),
            "styles": _styles(layer),
            "tip": layer.mapTipTemplate(),
            "metadata": "\n".join([metadata.title(), metadata.abstract(), *metadata.history()]),
            "temporal": layer.temporalProperties().isActive(),
            "crs": layer.crs().authid(),
            "all_fields": layer.fields().names(),
            "fields": fields,
            "rows": rows,
        }


def _styles(layer: QgsVectorLayer) -> Dict[str, Any]:
    """What each entry of the layer's Styles menu draws, found by choosing it."""
    manager = layer.styleManager()
    first = manager.currentStyle()
    drawn = {}
    for name in [*manager.styles(), first]:
        manager.setCurrentStyle(name)
        drawn[name] = getattr(layer.renderer(), "classAttribute", str)()
    return drawn


def leave(code: int = 0) -> None:
    """PyQGIS can crash while Python takes its objects apart."""
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(code)
