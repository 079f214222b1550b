"""A page for a meeting: a result's map with its title, total, legend, scale and top places."""

from itertools import count
from typing import Any, Dict, List, Tuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsLayoutFrame,
    QgsLayoutItemAttributeTable,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemScaleBar,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLayoutTableColumn,
    QgsLegendStyle,
    QgsMapLayer,
    QgsPrintLayout,
    QgsProject,
    QgsTextFormat,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QFont

from .placing import OUTPUT_PROPERTY
from .runs import Run
from .shown import ShownResult
from .sources import RUN_PROPERTY

# Left, top, width and height in millimetres, on A4 landscape.
Box = Tuple[float, float, float, float]
TITLE: Box = (10, 9, 277, 11)
TOTAL: Box = (10, 20, 277, 11)
MAP: Box = (10, 32, 180, 160)
SCALE: Box = (13, 180, 50, 10)
LEGEND: Box = (194, 30, 93, 84)
TABLE: Box = (196, 120, 91, 72)
NOTE: Box = (10, 194, 277, 12)

MARGIN_AROUND_RESULT = 1.08
PLACES_LISTED = 10
LETTERS_IN_LEGEND_LINE = 48
PLACE_COLUMN_WIDTH = 46
AMOUNT = 'format_number("{0}", if("{0}" < 1, 2, if("{0}" < 10, 1, 0)))'
# The table's columns after the place: the field that each needs, its heading and its expression.
COLUMNS = [
    ("actual", "Actual", 'format_number("actual", 0)'),
    ("harm", "Harm", AMOUNT.format("harm")),
    ("expected", "Expected", AMOUNT.format("expected")),
    ("low", "Range", """format_number("low", 0) || ' to ' || format_number("high", 0)"""),
]


def make_layout(result: ShownResult) -> QgsPrintLayout:
    run, main, results, listed = result
    project = QgsProject.instance()
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.setName(_free_name(project, main.name()))
    layout.setCustomProperty(OUTPUT_PROPERTY, run.output)

    title, promise = title_and_promise(main)
    _add_label(layout, "title", TITLE, title, _text_format(20, is_bold=True))
    _add_label(layout, "total", TOTAL, run.headline, _text_format(12))
    picture = _add_map(layout, main, _map_layers(project, run, results))
    _add_scale(layout, picture)
    _add_legend(layout, picture, results)
    if "expected" in listed.fields().names():
        _add_table(layout, listed)
    credits = dict.fromkeys(right for layer in picture.layers() for right in layer.metadata().rights())
    _add_label(layout, "note", NOTE, " ".join([promise, *credits]), _text_format(7))
    # Only now are the legend's labels wrapped.
    layout.refresh()
    project.layoutManager().addLayout(layout)
    return layout


def title_and_promise(layer: QgsVectorLayer) -> Tuple[str, str]:
    """As the tool words them. The promise says what the intervals mean, and how they have done."""
    metadata = layer.metadata()
    return metadata.title() or layer.name(), metadata.abstract().partition("\n\n")[0]


def _free_name(project: QgsProject, name: str) -> str:
    names = (name if number == 1 else f"{name} ({number})" for number in count(1))
    return next(free for free in names if project.layoutManager().layoutByName(free) is None)


def _text_format(points: float, is_bold: bool = False) -> QgsTextFormat:
    font = QFont()
    font.setBold(is_bold)
    text = QgsTextFormat()
    text.setFont(font)
    text.setSize(points)
    return text


def _put(layout: QgsPrintLayout, item: Any, name: str, box: Box) -> None:
    item.setId(name)
    layout.addLayoutItem(item)
    item.attemptMove(QgsLayoutPoint(*box[:2]))
    item.attemptResize(QgsLayoutSize(*box[2:]))


def _add_label(layout: QgsPrintLayout, name: str, box: Box, text: str, style: QgsTextFormat) -> None:
    label = QgsLayoutItemLabel(layout)
    # "[%" would start an expression. A word joiner between the two shows as nothing.
    label.setText(text.replace("[%", "[\u2060%"))
    if hasattr(label, "setTextFormat"):
        label.setTextFormat(style)
    else:
        label.setFont(style.toQFont())
    _put(layout, label, name, box)


def _map_layers(project: QgsProject, run: Run, results: List[QgsVectorLayer]) -> List[QgsMapLayer]:
    """The results, and what else shows; but no other result, and not the events, whose places may be private."""
    root = project.layerTreeRoot()
    others = [node for node in root.findLayers() if node.isVisible() and not node.customProperty(RUN_PROPERTY)]
    events = [run.values.get("EVENTS"), *run.values.get("MORE_EVENTS", [])]
    backdrop = {node.layerId() for node in others} - {reference["id"] for reference in events if reference}
    return [layer for layer in root.layerOrder() if layer in results or layer.id() in backdrop]


def _add_map(layout: QgsPrintLayout, main: QgsVectorLayer, layers: List[QgsMapLayer]) -> QgsLayoutItemMap:
    """It keeps these layers, so that a later result does not take their place."""
    project = layout.project()
    crs = project.crs() if project.crs().isValid() else main.crs()
    if crs.isGeographic():
        # Degrees would squash the map, and give its scale bar no one length.
        crs = QgsCoordinateReferenceSystem("EPSG:3857")
    extent = QgsCoordinateTransform(main.crs(), crs, project).transformBoundingBox(main.extent())
    extent.scale(MARGIN_AROUND_RESULT)

    picture = QgsLayoutItemMap(layout)
    # Older QGIS cannot resize a map that has no size and extent yet.
    picture.setRect(0, 0, 1, 1)
    picture.setCrs(crs)
    picture.setExtent(extent)
    _put(layout, picture, "map", MAP)
    picture.zoomToExtent(extent)
    picture.setLayers(layers)
    picture.setKeepLayerSet(True)
    picture.setFrameEnabled(True)
    picture.setFrameStrokeColor(QColor("gray"))
    layout.setReferenceMap(picture)
    return picture


def _add_scale(layout: QgsPrintLayout, picture: QgsLayoutItemMap) -> None:
    scale = QgsLayoutItemScaleBar(layout)
    scale.setLinkedMap(picture)
    scale.applyDefaultSettings()
    scale.setStyle("Line Ticks Up")
    scale.setTextFormat(_text_format(8))
    scale.applyDefaultSize(scale.guessUnits())
    scale.setNumberOfSegmentsLeft(0)
    scale.setHeight(1.5)
    scale.setLabelBarSpace(1)
    scale.setBackgroundEnabled(True)
    _put(layout, scale, "scale", SCALE)
    scale.resizeToMinimumWidth()


def _add_legend(layout: QgsPrintLayout, picture: QgsLayoutItemMap, results: List[QgsVectorLayer]) -> None:
    legend = QgsLayoutItemLegend(layout)
    legend.setLinkedMap(picture)
    legend.setAutoUpdateModel(False)
    entries = legend.model().rootGroup()
    entries.removeAllChildren()
    for layer in results:
        if layer.renderer().type() != "singleSymbol":
            entry = entries.addLayer(layer)
            entry.setLabelExpression(f"wordwrap(@symbol_label, {LETTERS_IN_LEGEND_LINE})")
            # QGIS applies that expression when it reads a layer's heading, so this one is blank but not hidden.
            entry.setCustomProperty("legend/title-label", " ")
    legend.setStyleFont(QgsLegendStyle.Style.Subgroup, _text_format(1).toQFont())
    legend.setStyleFont(QgsLegendStyle.Style.SymbolLabel, _text_format(9).toQFont())
    _put(layout, legend, "legend", LEGEND)


def _add_table(layout: QgsPrintLayout, layer: QgsVectorLayer) -> None:
    """It reads the layer, so it follows a new run."""
    fields = layer.fields().names()
    names = ", ".join(f'"{name}"' for name in ("place", "zone") if name in fields)
    place = f"""coalesce(nullif(array_to_string(array_filter(array({names}), @element <> ''), ', '), ''), "cell_id")"""
    cells: Dict[str, str] = {"Top places" if "rank" in fields else "Place": place if "cell_id" in fields else '"place"'}
    cells.update({heading: expression for field, heading, expression in COLUMNS if field in fields})
    columns = [_column(heading, expression) for heading, expression in cells.items()]
    columns[0].setWidth(PLACE_COLUMN_WIDTH)
    columns[0].setHAlignment(Qt.AlignmentFlag.AlignLeft)

    table = QgsLayoutItemAttributeTable.create(layout)
    layout.addMultiFrame(table)
    table.setVectorLayer(layer)
    table.setColumns(columns)
    if "rank" in fields:
        table.setSortColumns([_column("Rank", "rank")])
        table.setFeatureFilter('"rank" IS NOT NULL')
        table.setFilterFeatures(True)
    table.setMaximumNumberOfFeatures(PLACES_LISTED)
    table.setHeaderTextFormat(_text_format(8, is_bold=True))
    table.setContentTextFormat(_text_format(8))
    table.setVerticalGrid(False)
    table.setGridStrokeWidth(0.1)
    table.setGridColor(QColor("gray"))

    frame = QgsLayoutFrame(layout, table)
    frame.setId("top places")
    frame.attemptMove(QgsLayoutPoint(*TABLE[:2]))
    frame.attemptResize(QgsLayoutSize(*TABLE[2:]))
    table.addFrame(frame)
    table.refreshAttributes()


def _column(heading: str, expression: str) -> QgsLayoutTableColumn:
    column = QgsLayoutTableColumn(heading)
    column.setAttribute(expression)
    column.setHAlignment(Qt.AlignmentFlag.AlignRight)
    return column
