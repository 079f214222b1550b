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
    QgsTemporalNavigationObject,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.gui import QgsLayerTreeView, QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtCore import QEventLoop
from qgis.PyQt.QtWidgets import QAction, QMainWindow, QPushButton, QTextBrowser

FIELDS = ["cell_id", "count", "expected", "low", "high", "actual", "chance", "ratio", "exposure", "harm"]
RUN = "geointensity/run"
Outcome = Dict[str, Any]


class Window:
    """The parts of QGIS's own window that Processing and the plugin use."""

    def __init__(self) -> None:
        self.main = QMainWindow()
        self.canvas = QgsMapCanvas(self.main)
        self.bar = QgsMessageBar(self.main)
        self.panel = QgsLayerTreeView(self.main)
        self.panel.setModel(QgsLayerTreeModel(QgsProject.instance().layerTreeRoot(), self.main))
        self.canvas.setTemporalController(QgsTemporalNavigationObject(self.main))
        self.menu: List[QAction] = []
        self.layer_menu: List[QAction] = []
        self.layouts: List[Any] = []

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

    def addCustomActionForLayerType(self, action: QAction, *_: Any) -> None:
        self.layer_menu.append(action)

    def removeCustomActionForLayerType(self, action: QAction) -> None:
        self.layer_menu.remove(action)

    def openLayoutDesigner(self, layout: Any) -> None:
        self.layouts.append(layout)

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
                "details": self._details(item),
            }
            for item in self.bar.items()
        ]
        self.bar.clearWidgets()
        return messages

    def _details(self, message: Any) -> str:
        """What the message's first button shows."""
        for button in message.findChildren(QPushButton)[:1]:
            button.click()
        boxes = [box for box in self.main.findChildren(QTextBrowser) if box.window().windowTitle() == "GeoIntensity"]
        shown = [box for box in boxes if box.isVisible()]
        for box in shown:
            box.window().close()
        return "".join(box.toPlainText() for box in shown)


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

    def set_tool(self, path: str) -> None:
        from processing.core.ProcessingConfig import ProcessingConfig

        ProcessingConfig.setSettingValue("GEOINTENSITY_TOOL", path)

    def algorithms(self) -> List[Any]:
        return list(self.registry.providerById("geointensity").algorithms())

    def choose(self, entry: str) -> Any:
        """Chooses an entry of the plugin's menu, and returns the dialog that it opened last."""
        next(action for action in self.window.menu if action.text() == entry).trigger()
        return self.last_dialog()

    def last_dialog(self) -> Any:
        return next(reversed(sys.modules["geointensity.dialog"].opened), None)

    def dialog(self, algorithm: str, **values: Any) -> Any:
        return sys.modules["geointensity.dialog"].open_dialog(f"geointensity:{algorithm}", values)

    def pick(self, dialog: Any, name: str, value: Any) -> None:
        """Changes one input, as its user would."""
        panel = dialog.mainWidget()
        panel.wrappers[name].setParameterValue(value, panel.processing_context)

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
        outcome["showing"] = [node.name() for node in nodes if node.isVisible() and node.customProperty(RUN)]
        return {**outcome, "log": "\n".join(log.lines), "layers": opened, "messages": self.window.take_messages()}

    def describe(self, layer: QgsVectorLayer) -> Outcome:
        fields = [name for name in FIELDS if name in layer.fields().names()]
        rows = [[None if cell[name] == NULL else cell[name] for name in fields] for cell in layer.getFeatures()]
        node = self.project.layerTreeRoot().findLayer(layer.id())
        metadata = layer.metadata()
        return {
            "id": layer.id(),
            "name": layer.name(),
            "group": " / ".join(_groups_above(node)),
            "shown": node.isVisible(),
            "style": layer.styleManager().currentStyle(),
            "opacity": layer.opacity(),
            "legend": legend_of(layer),
            "renderer": layer.renderer().type(),
            "styles": _styles(layer),
            "tip": layer.mapTipTemplate(),
            "metadata": "\n".join([metadata.title(), metadata.abstract(), *metadata.history()]),
            "temporal": layer.temporalProperties().isActive(),
            "shapes": QgsWkbTypes.displayString(layer.wkbType()),
            "crs": layer.crs().authid(),
            "all_fields": layer.fields().names(),
            "fields": fields,
            "rows": rows,
        }


def legend_of(layer: QgsVectorLayer) -> List[str]:
    return [item.label() for item in layer.renderer().legendSymbolItems()]


def _groups_above(node: Any) -> List[str]:
    parent = node.parent()
    return [*_groups_above(parent), parent.name()] if parent.parent() is not None else []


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
