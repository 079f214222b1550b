"""What the plugin adds to QGIS: its provider and, where there is a window, a menu and messages."""

from functools import partial
from typing import Any, Callable, List, Optional

from qgis.core import QgsApplication
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction

from .locating import wrong_platform
from .notices import Notice, announcer, show
from .provider import ALGORITHMS, ICON, Provider
from .sample import load_sample

MENU = "&GeoIntensity"


class Plugin:
    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: Optional[Provider] = None
        self.actions: List[QAction] = []
        # A dialog lives only as long as Python holds it.
        self.dialogs: List[Any] = []

    def initProcessing(self) -> None:
        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()
        if self.iface is None:
            return
        self._add_entry("Try it on sample data…", self.try_sample)
        for algorithm in ALGORITHMS:
            self._add_entry(f"{algorithm.title}…", partial(self.open_dialog, algorithm.command))
        announcer.announced.connect(self._show)
        mismatch = wrong_platform()
        if mismatch:
            self._show(Notice(warnings=[mismatch]))

    def unload(self) -> None:
        if self.actions:
            announcer.announced.disconnect(self._show)
        while self.actions:
            self.iface.removePluginMenu(MENU, self.actions.pop())
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
            self.provider = None

    def try_sample(self) -> None:
        try:
            values = load_sample(self.iface.mapCanvas())
        except OSError as failure:
            self._show(Notice(warnings=[f"The sample data could not be opened: {failure}"]))
            return
        self.open_dialog("predict", **values)

    def open_dialog(self, command: str, **values: Any) -> None:
        import processing

        dialog = processing.createAlgorithmDialog(f"geointensity:{command}", values)
        self.dialogs.append(dialog)
        dialog.show()

    def _add_entry(self, text: str, act: Callable[[], None]) -> None:
        action = QAction(QIcon(ICON), text, self.iface.mainWindow())
        action.triggered.connect(lambda _checked=False: act())
        self.iface.addPluginToMenu(MENU, action)
        self.actions.append(action)

    def _show(self, notice: Notice) -> None:
        show(notice, self.iface.messageBar())
