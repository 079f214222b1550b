"""A page for a meeting: a result's map with its title, total, legend, scale and top places."""

from itertools import count
from typing import Any, List, Tuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemScaleBar,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLegendStyle,
    QgsMapLayer,
    QgsPrintLayout,
    QgsProject,
    QgsTextFormat,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from .given import AREA_INPUTS
from .layout_table import add_table, text_format
from .runs import Run
from .shown import ShownResult
from .sources import RUN_PROPERTY

# The result that a layout is of.
LAYER_PROPERTY = "geointensity/layer"

# Left, top, width and height in millimetres, on A4 landscape.
Box = Tuple[float, float, float, float]
TITLE: Box = (10, 9, 277, 11)
TOTAL: Box = (10, 20, 277, 11)
MAP: Box = (10, 32, 180, 160)
SCALE: Box = (13, 180, 50, 10)
LEGEND: Box = (194, 26, 93, 76)
TABLE: Box = (196, 106, 91, 86)
NOTE: Box = (10, 194, 277, 12)

MARGIN_AROUND_RESULT = 1.08
LEGEND_LINE_LETTERS = 48
LEGEND_LINE_MILLIMETRES = 80


def make_layout(result: ShownResult) -> QgsPrintLayout:
    run, main, results, listed = result
    project = QgsProject.instance()
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.setName(_free_name(project, main.name()))
    layout.setCustomProperty(LAYER_PROPERTY, main.id())

    title, promise = title_and_promise(main)
    _add_label(layout, "title", TITLE, title, text_format(20, is_bold=True))
    _add_label(layout, "total", TOTAL, run.headline, text_format(12))
    picture = _add_map(layout, _framed(project, run, main), _map_layers(project, run, results))
    _add_scale(layout, picture)
    _add_legend(layout, picture, main, results)
    if "expected" in listed.fields().names():
        add_table(layout, listed, TABLE)
    credits = dict.fromkeys(right for layer in picture.layers() for right in layer.metadata().rights())
    _add_label(layout, "note", NOTE, " ".join([promise, *credits]), text_format(7))
    project.layoutManager().addLayout(layout)
    return layout


def title_and_promise(layer: QgsVectorLayer) -> Tuple[str, str]:
    """As the tool words them. The promise says what the intervals mean, and how they have done."""
    metadata = layer.metadata()
    return metadata.title() or layer.name(), metadata.abstract().partition("\n\n")[0]


def _free_name(project: QgsProject, name: str) -> str:
    names = (name if number == 1 else f"{name} ({number})" for number in count(1))
    return next(free for free in names if project.layoutManager().layoutByName(free) is None)


def _put(layout: QgsPrintLayout, item: Any, name: str, box: Box) -> None:
    item.setId(name)
    layout.addLayoutItem(item)
    item.attemptMove(QgsLayoutPoint(*box[:2]))
    item.attemptResize(QgsLayoutSize(*box[2:]))


def _add_label(layout: QgsPrintLayout, name: str, box: Box, text: str, style: QgsTextFormat) -> None:
    label = QgsLayoutItemLabel(layout)
    # "[%" would start an expression. A word joiner between the two shows as nothing.
    label.setText(text.replace("[%", "[\u2060%"))
    _set_text_format(label, style)
    _put(layout, label, name, box)


def _set_text_format(item: Any, style: QgsTextFormat) -> None:
    """Older QGIS takes only a font."""
    if hasattr(item, "setTextFormat"):
        item.setTextFormat(style)
    else:
        item.setFont(style.toQFont())


def _framed(project: QgsProject, run: Run, main: QgsVectorLayer) -> QgsVectorLayer:
    """The layer whose extent the map shows. A few spots, or no alert at all, are seen best in the whole area."""
    if "dens" in main.fields().names():
        return main
    inputs = [project.mapLayer(run.values[name]["id"]) for name in [*AREA_INPUTS, "EVENTS"] if name in run.values]
    return next((layer for layer in inputs if layer is not None and layer.isSpatial()), main)


def _map_layers(project: QgsProject, run: Run, results: List[QgsVectorLayer]) -> List[QgsMapLayer]:
    """The results, and what else shows; but no other result, and not the events, whose places may be private."""
    root = project.layerTreeRoot()
    others = [node for node in root.findLayers() if node.isVisible() and not node.customProperty(RUN_PROPERTY)]
    events = [run.values.get("EVENTS"), *run.values.get("MORE_EVENTS", [])]
    backdrop = {node.layerId() for node in others} - {reference["id"] for reference in events if reference}
    return [layer for layer in root.layerOrder() if layer in results or layer.id() in backdrop]


def _add_map(layout: QgsPrintLayout, framed: QgsVectorLayer, layers: List[QgsMapLayer]) -> QgsLayoutItemMap:
    """It keeps these layers, so that a later result does not take their place."""
    project = layout.project()
    crs = project.crs() if project.crs().isValid() else framed.crs()
    if crs.isGeographic():
        # Degrees would squash the map, and give its scale bar no one length.
        crs = QgsCoordinateReferenceSystem("EPSG:3857")
    extent = QgsCoordinateTransform(framed.crs(), crs, project).transformBoundingBox(framed.extent())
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
    scale.setTextFormat(text_format(8))
    scale.applyDefaultSize(scale.guessUnits())
    scale.setNumberOfSegmentsLeft(0)
    scale.setHeight(1.5)
    scale.setLabelBarSpace(1)
    scale.setBackgroundEnabled(True)
    _put(layout, scale, "scale", SCALE)
    scale.resizeToMinimumWidth()


def _add_legend(
    layout: QgsPrintLayout, picture: QgsLayoutItemMap, main: QgsVectorLayer, results: List[QgsVectorLayer]
) -> None:
    legend = QgsLayoutItemLegend(layout)
    legend.setLinkedMap(picture)
    legend.setAutoUpdateModel(False)
    entries = legend.model().rootGroup()
    entries.removeAllChildren()
    for layer in results:
        if layer.renderer().type() != "singleSymbol":
            # Blank but not hidden, since QGIS applies a label expression when it reads a layer's heading.
            entries.addLayer(layer).setCustomProperty("legend/title-label", " ")
        elif layer is main:
            entries.addLayer(layer)
    if hasattr(legend, "setAutoWrapLinesAfter"):
        legend.setAutoWrapLinesAfter(LEGEND_LINE_MILLIMETRES)
    else:
        for entry in entries.findLayers():
            entry.setLabelExpression(f"wordwrap(@symbol_label, {LEGEND_LINE_LETTERS})")
    for part, points in ((QgsLegendStyle.Style.Subgroup, 1), (QgsLegendStyle.Style.SymbolLabel, 9)):
        _set_text_format(legend.rstyle(part), text_format(points))
    _put(layout, legend, "legend", LEGEND)
