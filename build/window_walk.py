"""Follows the guide to a first map in a real QGIS window, and photographs each step. build/check-window starts it.

QGIS runs this file at start-up. PLUGIN_ZIP names the zip, and PICTURES the folder for the photographs.
"""

import os
import sys
import time
import traceback
from typing import Any, Callable, Generator, List

from qgis.core import QgsProject
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import QPoint, QRect, Qt, QTimer
from qgis.PyQt.QtWidgets import QAbstractButton, QApplication, QDialog, QDockWidget, QListWidget, QMenu, QMessageBox
from qgis.utils import iface, plugins

WINDOW = QRect(0, 0, 1280, 800)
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


def run_sample() -> Walk:
    entry(entry(iface.pluginMenu(), "GeoIntensity").menu(), "Try it on sample data").trigger()
    dialog = plugins["geointensity"].dialogs[-1]
    dialog.setGeometry(100, 20, 900, 760)
    yield pause(3)
    photograph("predict", dialog.geometry())

    press(dialog, "Run")
    yield lambda: QgsProject.instance().mapLayersByName("Prediction")
    yield pause()
    photograph("log", dialog.geometry())
    press(dialog, "Close")
    yield lambda: not shown(QDialog)


def make_room_for_map() -> None:
    window = iface.mainWindow()
    plugins["processing"].resultsDock.hide()
    window.setGeometry(WINDOW)
    window.resizeDocks([window.findChild(QDockWidget, "Layers")], [370], Qt.Orientation.Horizontal)


def look_at_map() -> Walk:
    layer = QgsProject.instance().mapLayersByName("Prediction")[0]
    if layer.renderer().type() != "graduatedSymbol":
        raise AssertionError(f"The result's renderer is {layer.renderer().type()}.")
    make_room_for_map()
    yield pause()
    iface.mapCanvas().zoomToFullExtent()
    iface.mapCanvas().zoomByFactor(1.12)
    tree = iface.layerTreeView()
    tree.setCurrentLayer(layer)
    yield pause(3)
    yield lambda: not iface.mapCanvas().isDrawing()

    menu = tree.menuProvider().createContextMenu()
    styles = entry(menu, "Styles").menu()
    styles.popup(iface.mapCanvas().mapToGlobal(QPoint(-290, 330)))
    yield pause()
    photograph("map", WINDOW)
    for message in iface.messageBar().items():
        print("Message bar:", message.title(), message.text(), file=sys.__stdout__, flush=True)
    entry(styles, "Chance").trigger()
    styles.close()
    yield pause(3)
    photograph("chance", WINDOW)


def walk() -> Walk:
    iface.mainWindow().setGeometry(WINDOW)
    iface.mainWindow().findChild(QDockWidget, "Browser").hide()
    yield pause(3)
    yield from install()
    yield from run_sample()
    yield from look_at_map()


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
