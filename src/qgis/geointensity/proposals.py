"""Fills in what a layer gives away when it is chosen in a dialog: its date and period, or its population field."""

from contextlib import contextmanager
from typing import Iterator, List, Optional

from qgis.core import QgsProject, QgsVectorLayer, QgsWkbTypes

from .dating import DATE_FIELDS, likely_dates
from .field_lists import CovariateLists, likely_value_field
from .form import Form
from .inputs import period_position
from .parameters import Values


class Proposer:
    def __init__(self, form: Form):
        self.form = form
        self._parts: List["_Dates | _Exposure | CovariateLists"] = []
        self._is_paused = False
        if "EVENTS" in form.wrappers:
            _start_at_points(form)
            self._parts.append(_Dates(form))
        if "EXPOSURE" in form.wrappers:
            self._parts.append(_Exposure(form))
        if "COVARIATE" in form.wrappers:
            self._parts.append(CovariateLists(form))
        for part in self._parts:
            form.on_change(part.watches, self.propose)

    def propose(self) -> None:
        """For each layer that has been chosen since the last time."""
        if not self._is_paused:
            for part in self._parts:
                part.propose()

    @contextmanager
    def accepting(self, values: Values) -> Iterator[None]:
        """While a dialog is filled in. What the values settle, even as empty, gets no proposal."""
        self._is_paused = True
        try:
            yield
        finally:
            self._is_paused = False
        for part in self._parts:
            if part.fills in values:
                part.accept()
        self.propose()


class _NewLayer:
    """Tells when an input has been given another layer."""

    watches: str

    def __init__(self, form: Form):
        self.form = form
        self._layer_id = None

    def accept(self) -> Optional[QgsVectorLayer]:
        """Returns the layer, if it is a new one."""
        layer = self.form.layer(self.watches)
        earlier, self._layer_id = self._layer_id, layer.id() if layer is not None else None
        return layer if self._layer_id != earlier else None


class _Dates(_NewLayer):
    watches = "EVENTS"
    fills = "TIME"
    _proposed_period: Optional[int] = None

    def propose(self) -> None:
        layer = self.accept()
        if layer is None:
            return
        dates = likely_dates(layer)
        if dates is not None:
            for name in DATE_FIELDS:
                self.form.set(name, dates.fields.get(name))

        is_users_period = self.form.value("PERIOD") not in (0, self._proposed_period)
        if is_users_period:
            return
        if dates is not None:
            self._proposed_period = period_position(dates.period) if dates.period else 0
            self.form.set("PERIOD", self._proposed_period)
        elif not self.form.value("TIME"):
            self.form.set("PERIOD", 0)


class _Exposure(_NewLayer):
    watches = "EXPOSURE"
    fills = "EXPOSURE_FIELD"

    def propose(self) -> None:
        layer = self.accept()
        if layer is not None:
            self.form.set(self.fills, likely_value_field(layer))


def _start_at_points(form: Form) -> None:
    """The list of events also offers tables and polygons, and may start at one."""
    layers = [node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers()]
    vectors = [layer for layer in layers if isinstance(layer, QgsVectorLayer)]
    points = [layer for layer in vectors if layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry]
    if points and form.layer("EVENTS") not in points:
        form.set("EVENTS", points[0].id())
