"""What the plugin adds to QGIS: its provider and, where there is a window, menus and messages."""

from functools import partial
from typing import Any, Callable, List, Optional

from qgis.core import QgsApplication, QgsMapLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices, QIcon
from qgis.PyQt.QtWidgets import QAction

from .again import next_run
from .dialog import open_dialog, warn_in
from .guides import guide_url
from .layout import make_layout
from .locating import missing_tool
from .notices import Notice, announcer, show
from .provider import ALGORITHMS, ICON, Provider
from .runs import run_of
from .sample import load_sample
from .shown import ShownResult, chosen_result
from .wording import quoted

MENU = "&GeoIntensity"


class Plugin:
    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: Optional[Provider] = None
        self.menu_actions: List[QAction] = []
        # Those in a result layer's context menu.
        self.layer_actions: List[QAction] = []

    def initProcessing(self) -> None:
        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()
        if self.iface is None:
            return
        for_results = {"Run again…": self.run_again, "Make a print layout": self.lay_out}
        entries = {
            "Try it on sample data…": self.try_sample,
            **{f"{each.title}…": partial(open_dialog, f"geointensity:{each.command}", {}) for each in ALGORITHMS},
            **for_results,
            "Guides": lambda: QDesktopServices.openUrl(QUrl(guide_url("guides/README.md"))),
        }
        self.menu_actions = [self._action(text, act) for text, act in entries.items()]
        for action in self.menu_actions:
            self.iface.addPluginToMenu(MENU, action)
        self.layer_actions = [self._action(text, act) for text, act in for_results.items()]
        # The name of this type differs between versions of QGIS.
        vector = QgsVectorLayer().type()
        for action in self.layer_actions:
            self.iface.addCustomActionForLayerType(action, "", vector, True)
        self.iface.layerTreeView().currentLayerChanged.connect(self._offer_for)
        self._offer_for(self.iface.layerTreeView().currentLayer())

        announcer.announced.connect(self._show)
        advice = missing_tool()
        if advice:
            self._show(Notice(warnings=[advice]))

    def unload(self) -> None:
        if self.menu_actions:
            announcer.announced.disconnect(self._show)
            self.iface.layerTreeView().currentLayerChanged.disconnect(self._offer_for)
        while self.menu_actions:
            self.iface.removePluginMenu(MENU, self.menu_actions.pop())
        while self.layer_actions:
            self.iface.removeCustomActionForLayerType(self.layer_actions.pop())
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
            self.provider = None

    def try_sample(self) -> None:
        try:
            values = load_sample(self.iface.mapCanvas())
        except OSError as failure:
            self._show(Notice(warnings=[f"The sample data could not be opened: {failure}"]))
            return
        open_dialog("geointensity:predict", values)

    def run_again(self) -> None:
        result = self._result()
        if result is None:
            return
        again = next_run(result.run, result.main)
        dialog = open_dialog(again.algorithm, again.values)
        if again.lost:
            lost = ", ".join(map(quoted, dict.fromkeys(again.lost)))
            warn_in(dialog, f"The last run used {lost}, which cannot be found. Choose a layer in its place.")

    def lay_out(self) -> None:
        result = self._result()
        if result is not None:
            self.iface.openLayoutDesigner(make_layout(result))

    def _result(self) -> Optional[ShownResult]:
        result = chosen_result(self.iface.layerTreeView().currentNode())
        if result is None:
            self._show(Notice(warnings=["First select a result of this plugin in the Layers panel."]))
        return result

    def _offer_for(self, layer: Optional[QgsMapLayer]) -> None:
        is_result = run_of(layer) is not None
        for action in self.layer_actions:
            action.setVisible(is_result)

    def _action(self, text: str, act: Callable[[], Any]) -> QAction:
        action = QAction(QIcon(ICON), text, self.iface.mainWindow())
        action.triggered.connect(lambda _checked=False: act())
        return action

    def _show(self, notice: Notice) -> None:
        show(notice, self.iface.messageBar())
