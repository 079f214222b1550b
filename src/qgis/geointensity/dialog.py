"""Processing's own dialog, with its further inputs under topics, and proposals for what a layer gives away."""

import html
from importlib import import_module
from typing import Any, Dict, List

from qgis.core import Qgis
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QGroupBox, QPushButton, QVBoxLayout

from .form import Form
from .locating import missing_tool
from .notices import UNTIL_CLOSED
from .parameters import Values
from .proposals import Proposer
from .runs import EXPERT_SUFFIX

# QGIS 4.2 renamed the class.
DIALOG_CLASSES = [
    ("processing.gui.AlgorithmDialog", "AlgorithmDialog"),
    ("processing.gui.algorithm_widget", "AlgorithmWidget"),
]

# A dialog lives only as long as Python holds it.
opened: List[Any] = []


def open_dialog(algorithm_id: str, values: Values) -> Any:
    import processing

    dialog = processing.createAlgorithmDialog(algorithm_id, values)
    opened.append(dialog)
    dialog.show()
    return dialog


def warn_in(dialog: Any, text: str) -> None:
    dialog.messageBar().pushMessage("", html.escape(text, quote=False), Qgis.MessageLevel.Warning, UNTIL_CLOSED)


def create_dialog(algorithm: Any, parent: Any) -> Any:
    """None, for the plain dialog, on a QGIS that has neither class."""
    for module, name in DIALOG_CLASSES:
        try:
            dialog_class = getattr(import_module(module), name)
        except (ImportError, AttributeError):
            continue
        dialog = dialog_class(algorithm, parent=parent)
        if getattr(dialog.mainWidget(), "wrappers", None):
            dialog.additions = _Additions(dialog, algorithm)
        return dialog
    return None


class _Additions:
    def __init__(self, dialog: Any, algorithm: Any):
        self.dialog = dialog
        self.algorithm = algorithm
        self.form = Form(algorithm, dialog.mainWidget().wrappers)
        self.boxes: Dict[str, QGroupBox] = {}
        self._arrange_topics()
        self.proposer = Proposer(self.form)

        # Values that come filled in, as from an earlier run, need no proposals. They arrive before this timer fires.
        self._set_parameters = dialog.setParameters
        dialog.setParameters = self._fill_in
        self._timer = QTimer(dialog)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self.proposer.propose)
        self._timer.start()

        advice = missing_tool()
        if advice:
            warn_in(dialog, advice)

    def _fill_in(self, values: Values) -> None:
        with self.proposer.accepting(values):
            self._set_parameters(values)
        self._mark_topics()

    def _arrange_topics(self) -> None:
        advanced = self.dialog.mainWidget().findChild(QGroupBox, "grpAdvanced")
        if advanced is None:
            return
        column = advanced.parentWidget().layout()
        for parameter in self.algorithm.further:
            wrapper = self.form.wrappers.get(parameter.name)
            if wrapper is None:
                continue
            if parameter.topic not in self.boxes:
                self.boxes[parameter.topic] = _topic_box(parameter.topic)
                column.insertWidget(column.indexOf(advanced), self.boxes[parameter.topic])
            for widget in (wrapper.wrappedLabel(), wrapper.wrappedWidget()):
                if widget is not None:
                    self.boxes[parameter.topic].layout().addWidget(widget)
                    widget.show()
            self.form.on_change(parameter.name, self._mark_topics)

        for box in self.boxes.values():
            box.setCollapsed(True)
        if self.algorithm.hidden_inputs():
            self._button = QPushButton("Open with every input, in the expert dialog…")
            self._button.setAutoDefault(False)
            self._button.clicked.connect(lambda _checked=False: self._switch_to_expert())
            column.insertWidget(column.indexOf(advanced), self._button)
        advanced.hide()

    def _mark_topics(self) -> None:
        """A closed topic says how many of its inputs are set."""
        for topic, box in self.boxes.items():
            count = sum(self.form.is_set(each.name) for each in self.algorithm.further if each.topic == topic)
            box.setTitle(f"{topic} ({count} set)" if count else topic)

    def _switch_to_expert(self) -> None:
        values = {name: self.form.value(name) for name in self.form.wrappers}
        open_dialog(self.algorithm.id() + EXPERT_SUFFIX, {**self.dialog.mainWidget().extra_parameters, **values})
        self.dialog.close()


def _topic_box(title: str) -> QGroupBox:
    box = QgsCollapsibleGroupBoxBasic(title)
    box.setLayout(QVBoxLayout())
    return box
