"""Brings a run's outcome to the message bar, where it is seen without reading the log."""

import html
from dataclasses import dataclass, field
from typing import Any, Callable, List

from qgis.core import Qgis
from qgis.PyQt.QtCore import QObject, QUrl, pyqtSignal
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QPushButton, QTextBrowser, QVBoxLayout

TITLE = "GeoIntensity"
UNTIL_CLOSED = 0
SECONDS_FOR_GOOD_NEWS = 10
# QGIS leaves room for one, so that a narrow window cuts an answer off.
TWO_LINES = "QTextEdit { min-height: 2.8em; max-height: 2.8em; }"
DETAILS_SIZE = (640, 420)


@dataclass(frozen=True)
class Notice:
    news: str = ""
    warnings: List[str] = field(default_factory=list)
    # The account of the run.
    details: List[str] = field(default_factory=list)
    # The report's path, if one was written.
    report: str = ""


class _Announcer(QObject):
    """Algorithms run on other threads, and a signal takes their notices to the window's."""

    announced = pyqtSignal(object)


announcer = _Announcer()


def show(notice: Notice, bar: Any) -> None:
    """One message a run: the answer, and a button for the rest."""
    # A batch would otherwise leave a pile of good news.
    for earlier in bar.items():
        if earlier.title() == TITLE and earlier.level() == Qgis.MessageLevel.Success:
            bar.popWidget(earlier)

    text = notice.news or notice.warnings[0]
    # The bar reads its text as HTML.
    message = bar.createMessage(TITLE, html.escape(text, quote=False))
    _add_button(message, _details_label(notice), lambda: _show_details(notice, bar))
    if notice.report:
        _add_button(message, "Open report", lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(notice.report)))

    level = Qgis.MessageLevel.Warning if notice.warnings else Qgis.MessageLevel.Success
    bar.pushWidget(message, level, UNTIL_CLOSED if notice.warnings or notice.report else SECONDS_FOR_GOOD_NEWS)
    for box in message.findChildren(QTextBrowser):
        box.setStyleSheet(box.styleSheet() + TWO_LINES)


def _add_button(message: Any, label: str, act: Callable[[], Any]) -> None:
    button = QPushButton(label, message)
    button.clicked.connect(lambda _checked=False: act())
    message.layout().addWidget(button)


def _details_label(notice: Notice) -> str:
    if not notice.news or not notice.warnings:
        return "Details"
    return "Read the warning" if len(notice.warnings) == 1 else f"Read {len(notice.warnings)} warnings"


def _show_details(notice: Notice, parent: Any) -> None:
    text = QTextBrowser()
    text.setHtml("".join([
        *(f"<p><b>Warning:</b> {html.escape(warning)}</p>" for warning in notice.warnings),
        *(f"<p>{html.escape(line)}</p>" for line in notice.details),
    ]))
    window = QDialog(parent.window())
    window.setWindowTitle(TITLE)
    close = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    close.rejected.connect(window.close)
    column = QVBoxLayout(window)
    column.addWidget(text)
    column.addWidget(close)
    window.resize(*DETAILS_SIZE)
    window.show()
