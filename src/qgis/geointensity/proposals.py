"""Fills in what a layer gives away, when it is chosen in a dialog: its date field, and with it a period."""

import re
from importlib import import_module
from typing import Any, List, Optional

from qgis.core import (
    QgsFeatureRequest,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDate, QDateTime

from .dialogs import MONTHLY

# QGIS 4.2 renamed the class.
DIALOG_CLASSES = [
    ("processing.gui.AlgorithmDialog", "AlgorithmDialog"),
    ("processing.gui.algorithm_widget", "AlgorithmWidget"),
]

# Enough to tell a filled field from a sparse one, and quick on any database.
FEATURES_SAMPLED = 300

# A field with fewer dates than this would leave most events out.
LEAST_SHARE_OF_DATES = 0.5

DATE_TEXT = re.compile(
    r"""\s*(
        \d{4} [-/.年] \d\d? [-/.月] \d              # 2024-01-05
        | (19|20)\d\d [-/] \d\d $                  # 2024-01
        | \d\d? [-/.] \d\d? [-/.] \d\d             # 05/01/2024
        | \d\d? [-\ ] [^\W\d]{3,9} \.? [-\ ] \d\d  # 5 Jan 2024
        | [^\W\d]{3,9} \.? \  \d\d? , \  \d{4}     # January 5, 2024
    )""",
    re.VERBOSE,
)
# Digits such as 20240105 or an epoch count only under a name that speaks of a date.
DATE_DIGITS = re.compile(r"\d{8,14}(\.0)?$")
DATE_NAME = re.compile(r"dat|time|fecha|day|when", re.IGNORECASE)
EVENT_NAME = re.compile(r"occ|event|incident|crash|accident|observ|^date$", re.IGNORECASE)
UPKEEP_NAME = re.compile(r"updat|edit|modif|creat|load|export|birth|dob|clos|end", re.IGNORECASE)


def dialog_with_proposals(algorithm: QgsProcessingAlgorithm, parent: Any) -> Any:
    """Processing's own dialog, with one hook. None, for the dialog without it, on a QGIS that has neither class."""
    for module, name in DIALOG_CLASSES:
        try:
            dialog_class = getattr(import_module(module), name)
        except (ImportError, AttributeError):
            continue
        dialog = dialog_class(algorithm, parent=parent)
        wrappers = getattr(dialog.mainWidget(), "wrappers", None)
        if wrappers:
            dialog.proposer = _Proposer(algorithm, wrappers)
        return dialog
    return None


def likely_date_field(layer: QgsVectorLayer) -> Optional[str]:
    request = QgsFeatureRequest().setLimit(FEATURES_SAMPLED).setFlags(QgsFeatureRequest.Flag.NoGeometry)
    rows = [feature.attributes() for feature in layer.getFeatures(request)]
    ranks = {}
    for index, name in enumerate(layer.fields().names()):
        dates = [str(row[index]) for row in rows if _is_date(row[index], name)]
        share = len(dates) / max(len(rows), 1)
        if share >= LEAST_SHARE_OF_DATES:
            is_upkeep = bool(UPKEEP_NAME.search(name))
            ranks[name] = (not is_upkeep, len(set(dates)) > 1, round(share, 1), bool(EVENT_NAME.search(name)))
    return max(ranks, key=lambda name: ranks[name], default=None)


class _Proposer:
    def __init__(self, algorithm: QgsProcessingAlgorithm, wrappers: Any):
        self.algorithm = algorithm
        self.wrappers = wrappers
        self.context = QgsProcessingContext()
        self.context.setProject(QgsProject.instance())
        self.layer_id = None
        self.proposed_period = False

        # The list also offers tables and polygons, and may start at one.
        points = _point_layers()
        if points and self._events() not in points:
            self._set("EVENTS", points[0].id())
        wrappers["EVENTS"].widgetValueHasChanged.connect(lambda _wrapper: self.propose())
        self.propose()

    def propose(self) -> None:
        layer = self._events()
        if layer is None or layer.id() == self.layer_id:
            return
        self.layer_id = layer.id()
        field = likely_date_field(layer)
        if field is not None:
            self._set("TIME", field)

        has_period = self.wrappers["PERIOD"].parameterValue() != 0
        if field is not None and not has_period:
            self._set("PERIOD", MONTHLY)
            self.proposed_period = True
        elif self.proposed_period and not self.wrappers["TIME"].parameterValue():
            self._set("PERIOD", 0)
            self.proposed_period = False

    def _events(self) -> Optional[QgsVectorLayer]:
        value = self.wrappers["EVENTS"].parameterValue()
        source = value.source if isinstance(value, QgsProcessingFeatureSourceDefinition) else value
        return self.algorithm.parameterAsVectorLayer({"EVENTS": source}, "EVENTS", self.context) if source else None

    def _set(self, name: str, value: Any) -> None:
        self.wrappers[name].setParameterValue(value, self.context)


def _point_layers() -> List[QgsVectorLayer]:
    layers = [node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers()]
    vectors = [layer for layer in layers if isinstance(layer, QgsVectorLayer)]
    return [layer for layer in vectors if layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry]


def _is_date(value: Any, name: str) -> bool:
    if isinstance(value, (QDate, QDateTime)):
        return bool(value.isValid())
    if isinstance(value, str) and DATE_TEXT.match(value):
        return True
    return isinstance(value, (str, int, float)) and bool(DATE_NAME.search(name) and DATE_DIGITS.match(str(value)))
