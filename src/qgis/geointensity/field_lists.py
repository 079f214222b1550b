"""Offers the fields of each covariate in a list, and proposes the one that holds a layer's value."""

import re
from functools import partial
from typing import Dict, List, Optional, Set

from qgis.core import QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QWidget

from .covariates import TABLE, Row
from .form import Form
from .given import table_rows
from .wording import quoted

POPULATION = re.compile(r"pop|resident|inhab|einwohner|habitant|poblaci", re.IGNORECASE)
# Numbers that name or measure a feature, and say nothing of the place.
BOOKKEEPING = re.compile(r"(.*_|geo|object|f)?id\d*|.*code|zip|fips|shape_.*|area|perimeter|[xy]", re.IGNORECASE)
NO_FIELD = "No field: how much of the layer lies in each cell"


def likely_value_field(layer: QgsVectorLayer) -> Optional[str]:
    """The one field of population; or, for polygons, the only field of numbers. Points are usually counted."""
    numbers = [field.name() for field in layer.fields() if field.isNumeric()]
    values = [name for name in numbers if not BOOKKEEPING.fullmatch(name)]
    people = [name for name in values if POPULATION.search(name)]
    if len(people) == 1:
        return str(people[0])
    is_polygons = layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry
    return str(values[0]) if is_polygons and len(values) == 1 else None


class CovariateLists:
    """A list for each vector covariate. It edits that layer's first row in the table of values."""

    watches = "COVARIATE"
    fills = TABLE

    def __init__(self, form: Form):
        self.form = form
        self.lists: Dict[str, QComboBox] = {}
        self._known: Set[str] = set()
        self._panel = QWidget()
        self._panel.setLayout(QFormLayout())
        self._panel.layout().setContentsMargins(0, 0, 0, 0)
        above = form.wrappers[self.watches].wrappedWidget()
        column = above.parentWidget().layout()
        column.insertWidget(column.indexOf(above) + 1, self._panel)
        form.on_change(TABLE, self._show_fields)

    def propose(self) -> None:
        layers = self.form.layers(self.watches)
        names = {layer.name() for layer in layers}
        if names == self._known:
            return
        rows = [row for row in self._rows() if row.layer not in self._known - names]
        for layer in layers:
            is_new = layer.name() not in self._known and all(row.layer != layer.name() for row in rows)
            field = likely_value_field(layer) if is_new and isinstance(layer, QgsVectorLayer) else None
            if field is not None:
                rows.append(Row(layer.name(), field))
        self._write(rows)
        self.accept()

    def accept(self) -> None:
        layers = self.form.layers(self.watches)
        self._known = {layer.name() for layer in layers}
        self.lists.clear()
        while self._panel.layout().rowCount():
            self._panel.layout().removeRow(0)
        for layer in layers:
            if isinstance(layer, QgsVectorLayer):
                self._add_list(layer)
        self._show_fields()

    def _add_list(self, layer: QgsVectorLayer) -> None:
        fields = QComboBox()
        fields.addItem(NO_FIELD, "")
        for name in layer.fields().names():
            fields.addItem(name, name)
        fields.activated.connect(partial(self._choose, layer.name()))
        self._panel.layout().addRow(f"Field of {quoted(layer.name())}", fields)
        self.lists[layer.name()] = fields

    def _choose(self, layer_name: str, position: int) -> None:
        rows = self._rows()
        first = next((index for index, row in enumerate(rows) if row.layer == layer_name), len(rows))
        # The row's kind was that of its earlier field.
        rows[first:first + 1] = [Row(layer_name, self.lists[layer_name].itemData(position))]
        self._write(rows)

    def _show_fields(self) -> None:
        rows = self._rows()
        for layer_name, fields in self.lists.items():
            field = next((row.field for row in rows if row.layer == layer_name), "")
            fields.setCurrentIndex(fields.findData(field))

    def _rows(self) -> List[Row]:
        return [Row(*cells) for cells in table_rows(self.form.value(TABLE) or [], len(Row._fields))]

    def _write(self, rows: List[Row]) -> None:
        self.form.set(TABLE, [cell for row in rows for cell in row])
