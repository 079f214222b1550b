"""A print layout's table of the top places. It reads the layer, so it follows a new run."""

from typing import List, Tuple

from qgis.core import (
    QgsLayoutFrame,
    QgsLayoutItemAttributeTable,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLayoutTable,
    QgsLayoutTableColumn,
    QgsPrintLayout,
    QgsTextFormat,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QFont

PLACES_LISTED = 10
# In millimetres, on both sides of a cell's text together.
CELL_MARGINS = 2
AMOUNT = 'format_number("{0}", if("{0}" < 1, 2, if("{0}" < 10, 1, 0)))'
# The columns after the place: the field that each needs, its heading, its width and its expression.
FIGURES = [
    ("actual", "Actual", 10, 'format_number("actual", 0)'),
    ("harm", "Harm", 9, AMOUNT.format("harm")),
    ("expected", "Expected", 15, AMOUNT.format("expected")),
    ("low", "Range", 21, """format_number("low", 0) || ' to ' || format_number("high", 0)"""),
]


def text_format(points: float, is_bold: bool = False) -> QgsTextFormat:
    font = QFont()
    font.setBold(is_bold)
    text = QgsTextFormat()
    text.setFont(font)
    text.setSize(points)
    return text


def add_table(layout: QgsPrintLayout, layer: QgsVectorLayer, box: Tuple[float, float, float, float]) -> None:
    fields = layer.fields().names()
    figures = [_column(heading, formula, width) for field, heading, width, formula in FIGURES if field in fields]
    rest = box[2] - sum(figure.width() + CELL_MARGINS for figure in figures) - CELL_MARGINS
    place = _column("Top places" if "rank" in fields else "Place", _name_of_place(fields), rest)
    place.setHAlignment(Qt.AlignmentFlag.AlignLeft)

    table = QgsLayoutItemAttributeTable.create(layout)
    layout.addMultiFrame(table)
    table.setVectorLayer(layer)
    table.setColumns([place, *figures])
    if "rank" in fields:
        table.setSortColumns([_column("Rank", "rank", 0)])
        table.setFeatureFilter('"rank" IS NOT NULL')
        table.setFilterFeatures(True)
    table.setMaximumNumberOfFeatures(PLACES_LISTED)
    table.setHeaderTextFormat(text_format(8, is_bold=True))
    table.setContentTextFormat(text_format(8))
    table.setWrapBehavior(QgsLayoutTable.WrapBehavior.WrapText)
    table.setVerticalGrid(False)
    table.setGridStrokeWidth(0.1)
    table.setGridColor(QColor("gray"))

    frame = QgsLayoutFrame(layout, table)
    frame.setId("top places")
    frame.attemptMove(QgsLayoutPoint(*box[:2]))
    frame.attemptResize(QgsLayoutSize(*box[2:]))
    table.addFrame(frame)
    table.refreshAttributes()


def _name_of_place(fields: List[str]) -> str:
    """After its rank, which is how maps label their top places. A street's name is long enough without its zone."""
    parts = ["place"] if "length" in fields else ["place", "zone"]
    names = ", ".join(f'"{name}"' for name in parts if name in fields)
    name = f"nullif(array_to_string(array_filter(array({names}), @element <> ''), ', '), '')"
    if "rank" not in fields:
        return f'coalesce({name}, "cell_id")'
    if "cell_id" in fields:
        # A hot spot's id is only its rank.
        name = f'coalesce({name}, nullif("cell_id", to_string("rank")))'
    return f"""concat("rank", '. ', {name})"""


def _column(heading: str, expression: str, width: float) -> QgsLayoutTableColumn:
    column = QgsLayoutTableColumn(heading)
    column.setAttribute(expression)
    column.setWidth(width)
    column.setHAlignment(Qt.AlignmentFlag.AlignRight)
    return column
