"""Brings a run's outcome to the message bar, where it is seen without reading the log."""

import html
from dataclasses import dataclass, field
from typing import Any, Callable, List

from qgis.core import Qgis
from qgis.PyQt.QtCore import QObject, Qt, QUrl, pyqtSignal
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QMessageBox, QPushButton

TITLE = "GeoIntensity"
UNTIL_CLOSED = 0
SECONDS_FOR_GOOD_NEWS = 10


@dataclass(frozen=True)
class Notice:
    news: str = ""
    warnings: List[str] = field(default_factory=list)
    # The report's path, if one was written.
    report: str = ""


class _Announcer(QObject):
    """Algorithms run on other threads, and a signal takes their notices to the window's."""

    announced = pyqtSignal(object)


announcer = _Announcer()


def show(notice: Notice, bar: Any) -> None:
    """One message a run. A warning takes the place of the news, which it may put in doubt."""
    # A batch would otherwise leave a pile of good news.
    for earlier in bar.items():
        if earlier.title() == TITLE and earlier.level() == Qgis.MessageLevel.Success:
            bar.popWidget(earlier)

    text = notice.warnings[0] if notice.warnings else notice.news
    # The bar reads its text as HTML.
    message = bar.createMessage(TITLE, html.escape(text, quote=False))
    if notice.warnings:
        label = f"Show all {len(notice.warnings)} warnings" if len(notice.warnings) > 1 else "Show in full"
        _add_button(message, label, lambda: _list_warnings(notice, bar))
    if notice.report:
        _add_button(message, "Open report", lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(notice.report)))

    level = Qgis.MessageLevel.Warning if notice.warnings else Qgis.MessageLevel.Success
    bar.pushWidget(message, level, UNTIL_CLOSED if notice.warnings or notice.report else SECONDS_FOR_GOOD_NEWS)


def _add_button(message: Any, label: str, act: Callable[[], Any]) -> None:
    button = QPushButton(label, message)
    button.clicked.connect(lambda _checked=False: act())
    message.layout().addWidget(button)


def _list_warnings(notice: Notice, parent: Any) -> None:
    text = "\n\n".join(notice.warnings)
    box = QMessageBox(QMessageBox.Icon.Warning, TITLE, text, QMessageBox.StandardButton.Close, parent.window())
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    box.exec()
