"""Follows the guide to a first map in a real QGIS window, goes on to the next period's run, and photographs each step.

build/check-window has QGIS run this file at start-up. PLUGIN_ZIP names the zip, and PICTURES their folder.
"""

import csv
import os
import sys
import time
import traceback
from datetime import date, timedelta
from pathlib import Path
from typing import Any, Callable, Dict, Generator, List

from qgis.core import QgsLayoutExporter, QgsProject, QgsStyle, QgsVectorLayer
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import QPoint, QRect, Qt, QTimer, QUrl
from qgis.PyQt.QtWidgets import (
    QAbstractButton,
    QApplication,
    QDialog,
    QDockWidget,
    QGroupBox,
    QListWidget,
    QMenu,
    QMessageBox,
    QScrollArea,
)
from qgis.utils import iface, plugins

WINDOW = QRect(0, 0, 1280, 800)
DIALOG = QRect(100, 20, 900, 760)
RESULT = str(Path.home() / "outlook.gpkg")
PATIENCE_SECONDS = 120
BEAT_MILLISECONDS = 200

# A walk yields what it waits for, so that QGIS can draw, and open its modal dialogs, in between.
Condition = Callable[[], Any]
Walk = Generator[Condition, None, None]


def pause(seconds: float = 1.5) -> Condition:
    end = time.monotonic() + seconds
    return lambda: time.monotonic() > end


def photograph(name: str, area: QRect) -> None:
    path = os.path.join(os.environ["PICTURES"], f"qgis-{name}.png")
    screen = QApplication.primaryScreen().grabWindow(0, area.x(), area.y(), area.width(), area.height())
    if not screen.save(path):
        raise OSError(f"{path} could not be written.")


def shown(kind: Any) -> List[Any]:
    return [widget for widget in QApplication.topLevelWidgets() if isinstance(widget, kind) and widget.isVisible()]


def press(parent: Any, label: str) -> None:
    """Later, since a click returns only when the dialog that it opens has closed."""
    buttons = [button for button in parent.findChildren(QAbstractButton) if button.isVisible()]
    button = next(button for button in buttons if button.text().replace("&", "") == label)
    QTimer.singleShot(0, button.click)


def entry(menu: QMenu, label: str) -> Any:
    return next(action for action in menu.actions() if action.text().replace("&", "").startswith(label))


def install() -> Walk:
    QTimer.singleShot(0, lambda: iface.pluginManagerInterface().showPluginManager())
    yield lambda: shown(QDialog)
    manager = shown(QDialog)[0]
    manager.setGeometry(100, 100, 860, 420)
    pages = manager.findChild(QListWidget, "mOptionsListWidget")
    pages.setCurrentRow(next(row for row in range(pages.count()) if "ZIP" in pages.item(row).text()))
    manager.findChild(QgsFileWidget, "mZipFileWidget").setFilePath(os.environ["PLUGIN_ZIP"])
    yield pause()
    photograph("install", manager.geometry())

    press(manager, "Install Plugin")
    yield lambda: shown(QMessageBox)
    press(shown(QMessageBox)[0], "Yes")
    yield lambda: "geointensity" in plugins
    yield pause()
    manager.close()


def run_dialog(name: str) -> Walk:
    dialog = shown(QDialog)[0]
    iface.messageBar().clearWidgets()
    press(dialog, "Run")
    yield lambda: iface.messageBar().items()
    yield pause(3)
    photograph(name, dialog.geometry())
    press(dialog, "Close")
    yield lambda: not shown(QDialog)


def fill_in(values: Dict[str, Any]) -> None:
    dialog = shown(QDialog)[0]
    dialog.setGeometry(DIALOG)
    dialog.setParameters(values)


def run_sample() -> Walk:
    entry(entry(iface.pluginMenu(), "GeoIntensity").menu(), "Try it on sample data").trigger()
    fill_in({"OUTPUT": RESULT, "SERIES": RESULT.replace("outlook", "weeks")})
    yield pause(3)
    photograph("predict", DIALOG)
    dialog = shown(QDialog)[0]
    next(box for box in dialog.findChildren(QGroupBox) if box.title().startswith("Population")).setCollapsed(False)
    yield pause()
    scroll = dialog.mainWidget().findChild(QScrollArea).verticalScrollBar()
    scroll.setValue(scroll.maximum() * 2 // 3)
    yield pause()
    photograph("topics", DIALOG)
    yield from run_dialog("log")


def result() -> QgsVectorLayer:
    layers = QgsProject.instance().mapLayers().values()
    return next(layer for layer in layers if layer.source() == f"{RESULT}|layername=outlook")


def context_menu() -> QMenu:
    iface.layerTreeView().setCurrentLayer(result())
    return iface.layerTreeView().menuProvider().createContextMenu()


def drawn(name: str) -> Walk:
    yield pause(3)
    yield lambda: not iface.mapCanvas().isDrawing()
    photograph(name, WINDOW)


def make_room_for_map() -> None:
    window = iface.mainWindow()
    plugins["processing"].resultsDock.hide()
    window.setGeometry(WINDOW)
    window.resizeDocks([window.findChild(QDockWidget, "Layers")], [370], Qt.Orientation.Horizontal)


def look_at_map() -> Walk:
    if result().renderer().type() != "graduatedSymbol":
        raise AssertionError(f"The result's renderer is {result().renderer().type()}.")
    make_room_for_map()
    yield pause()
    iface.mapCanvas().zoomToFullExtent()
    iface.mapCanvas().zoomByFactor(1.12)
    menu = context_menu()
    styles = entry(menu, "Styles").menu()
    styles.popup(iface.mapCanvas().mapToGlobal(QPoint(-200, 300)))
    yield from drawn("map")
    entry(styles, "Upper bound").trigger()
    styles.close()
    yield from drawn("bound")
    result().styleManager().setCurrentStyle("Expected")


def step_through_counts() -> Walk:
    counts = QgsProject.instance().layerTreeRoot().findLayer(QgsProject.instance().mapLayersByName("weeks")[0])
    counts.setItemVisibilityChecked(True)
    counts.setExpanded(True)
    dock = iface.mainWindow().findChild(QDockWidget, "Temporal Controller")
    dock.show()
    dock.findChild(QAbstractButton, "mNavigationAnimated").click()
    yield from drawn("counts")
    dock.findChild(QAbstractButton, "mNavigationOff").click()
    dock.hide()
    counts.setItemVisibilityChecked(False)
    counts.setExpanded(False)


def restyle() -> Walk:
    result().renderer().updateColorRamp(QgsStyle.defaultStyle().colorRamp("Blues"))
    result().setName("For the Monday meeting")
    result().triggerRepaint()
    iface.layerTreeView().refreshLayerSymbology(result().id())
    yield from drawn("restyled")


def print_page(name: str) -> None:
    settings = QgsLayoutExporter.ImageExportSettings()
    settings.dpi = 110
    layout = QgsProject.instance().layoutManager().printLayouts()[0]
    QgsLayoutExporter(layout).exportToImage(os.path.join(os.environ["PICTURES"], f"qgis-{name}.png"), settings)


def lay_out() -> Walk:
    entry(context_menu(), "Make a print layout").trigger()
    designer = iface.openLayoutDesigners()[0]
    designer.window().setGeometry(WINDOW)
    yield from drawn("designer")
    print_page("page")
    designer.close()


def run_again() -> Walk:
    """The file of events gains four weeks: those of July, eight weeks on."""
    events = Path(QUrl(QgsProject.instance().mapLayersByName("Crimes")[0].source()).toLocalFile())
    with events.open(newline="") as file:
        rows = [row for row in csv.DictReader(file) if "2010-07-07" <= row["date"] < "2010-08-04"]
    with events.open("a", newline="") as file:
        later = ({**row, "date": str(date.fromisoformat(row["date"]) + timedelta(weeks=8))} for row in rows)
        csv.DictWriter(file, rows[0], lineterminator="\n").writerows(later)

    entry(context_menu(), "Run again").trigger()
    shown(QDialog)[0].setGeometry(DIALOG)
    yield pause(3)
    photograph("again", DIALOG)
    yield from run_dialog("again-log")
    yield from drawn("renewed")
    print_page("renewed-page")


def walk() -> Walk:
    iface.mainWindow().setGeometry(WINDOW)
    iface.mainWindow().findChild(QDockWidget, "Browser").hide()
    yield pause(3)
    yield from install()
    yield from run_sample()
    yield from look_at_map()
    yield from step_through_counts()
    yield from restyle()
    yield from lay_out()
    yield from run_again()


class Walker:
    def __init__(self) -> None:
        self.steps = walk()
        self.ready: Condition = pause()
        self.too_late = pause(PATIENCE_SECONDS)
        self.timer = QTimer()
        self.timer.timeout.connect(self.beat)
        self.timer.start(BEAT_MILLISECONDS)

    def beat(self) -> None:
        try:
            if self.ready():
                self.ready = next(self.steps)
                self.too_late = pause(PATIENCE_SECONDS)
            elif self.too_late():
                self.steps.throw(TimeoutError("QGIS did not get there."))
        except StopIteration:
            os._exit(0)
        except Exception:
            traceback.print_exc(file=sys.__stderr__)
            photograph("failure", WINDOW)
            os._exit(1)


walker = Walker()
