"""The work of the weeks after a first map: batches, selections, styles, layouts and the next period's run."""

import shutil
from typing import Any, Dict, List

from osgeo import gdal, ogr
from qgis.core import (
    QgsApplication,
    QgsExpression,
    QgsFeatureRequest,
    QgsLayoutItem,
    QgsProcessingFeatureSourceDefinition,
    QgsRasterLayer,
    QgsRectangle,
    QgsRenderContext,
    QgsVectorLayer,
    QgsVectorLayerTemporalContext,
)
from qgis.PyQt.QtGui import QColor
from scenarios import SAMPLES, SANCTUARY, SCRATCH, nests, project, qgis, quarterly, run, scenario, scratch
from session import Outcome, legend_of

NESTS = (SAMPLES / "gorillas/nests.csv").read_text().splitlines()


@scenario
def batch() -> Outcome:
    """Two rows in QGIS's own batch dialog, with the optional outputs left blank."""
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    dialog = BatchAlgorithmDialog(qgis.registry.createAlgorithmById("geointensity:predict"), qgis.window.main)
    panel = dialog.mainWidget()
    panel.addRow()
    for row, season in enumerate(["dry", "rainy"]):
        for name, value in quarterly(nests.id(), AREA=_sanctuary().id(), FILTER=f"season = '{season}'").items():
            panel.wrappers[row][panel.parameter_to_column[name]].setParameterValue(value, panel.processing_context)
        panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUTPUT"]).setValue(scratch(f"{season}.gpkg"))
    panel.checkLoadLayersOnCompletion.setChecked(True)
    dialog.runAlgorithm()
    # Newer QGIS runs the rows in the background.
    while not dialog.runButton().isEnabled():
        QgsApplication.processEvents()
    qgis.window.take_messages()
    layers = [layer for season in ("dry", "rainy") for layer in project.mapLayersByName(season)]
    return {"ok": True, "log": "", "layers": [*map(qgis.describe, layers)]}


def _sanctuary() -> QgsVectorLayer:
    return (project.mapLayersByName("sanctuary") or [project.addMapLayer(QgsVectorLayer(SANCTUARY, "sanctuary"))])[0]


@scenario
def projected_table() -> Outcome:
    """A CSV that was dragged in has no geometry."""
    table = project.addMapLayer(QgsVectorLayer(str(SAMPLES / "gorillas/nests.csv"), "dragged"))
    refused = run("predict", quarterly(table.id(), AREA=None))
    outcome = run("predict", quarterly(table.id(), EVENTS_CRS="EPSG:32632", OUTPUT=scratch("nests.geojson")))
    return {**outcome, "without": refused["log"]}


@scenario
def rectangle() -> Outcome:
    """The western nests, one of which has lost its date."""
    rows = [*NESTS[:-1], ",".join("" if "-" in cell else cell for cell in NESTS[-1].split(","))]
    (SCRATCH / "undated.csv").write_text("\n".join(rows))
    layer = qgis.table(SCRATCH / "undated.csv", "EPSG:32632", "nests")
    layer.selectByRect(QgsRectangle(580_000, 674_000, 582_300, 679_000))
    layer.select(max(layer.allFeatureIds()))
    selected = QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=True)
    outcome = run("predict", quarterly(selected, REPORT=scratch("west.html")))
    return {**outcome, "selected": layer.selectedFeatureCount()}


@scenario
def next_period() -> Outcome:
    """Run, restyle, rename, save a style and lay out. Then the file grows, and its result is run again."""
    date = NESTS[0].split(",").index("date")
    record = SCRATCH / "record.csv"
    record.write_text("\n".join([NESTS[0], *(row for row in NESTS[1:] if row.split(",")[date] < "2008-04")]))
    events = qgis.table(record, "EPSG:32632", "record")
    values = quarterly(events.id(), NOUN="nests", LABEL_FIELD="group", OUTPUT=scratch("outlook.gpkg"))
    first = run("predict", {**values, "REPORT": "TEMPORARY_OUTPUT"})
    result = project.mapLayer(first["layers"][0]["id"])
    _restyle(result)
    qgis.window.panel.setCurrentLayer(result)
    offered = [action.text() for action in qgis.window.layer_menu if action.isVisible()]
    qgis.choose("Make a print layout")
    page_before = _page(qgis.window.layouts[-1])
    result.saveStyleToDatabase("Ours", "", False, "")

    record.write_text("\n".join(NESTS))
    dialog = qgis.choose("Run again…")
    filled = dialog.createProcessingParameters()
    second = run(dialog.algorithm().create(), filled)
    package = ogr.Open(scratch("outlook.gpkg"))
    return {
        **second,
        "first": first,
        "offered": offered,
        "filled": {name: filled.get(name) for name in ("TIME", "PERIOD", "CELL_SIZE", "LABEL_FIELD", "BREAKS")},
        "renewed": {**qgis.describe(result), "colour": _colours(result)[0], "undrawn": _undrawn(result)},
        "legends": _legends(result),
        "saved": next(row["styleQML"] for row in package.GetLayerByName("layer_styles") if row["styleName"] == "Ours"),
        "page_before": page_before,
        "page_after": _page(qgis.window.layouts[-1]),
    }


def _restyle(layer: QgsVectorLayer) -> None:
    """Two classes, of which the upper one ends below the values that are to come."""
    renderer = layer.renderer()
    while len(renderer.ranges()) > 2:
        renderer.deleteClass(2)
    symbol = renderer.sourceSymbol().clone()
    symbol.setColor(QColor("#123456"))
    renderer.updateRangeSymbol(0, symbol)
    layer.setOpacity(0.5)
    layer.setName("For the wardens")


def _colours(layer: QgsVectorLayer) -> List[str]:
    return [item.symbol().color().name() for item in layer.renderer().legendSymbolItems()]


def _undrawn(layer: QgsVectorLayer) -> int:
    renderer = layer.renderer().clone()
    context = QgsRenderContext()
    context.expressionContext().setFields(layer.fields())
    renderer.startRender(context, layer.fields())
    undrawn = 0
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        undrawn += not any(symbol.color().alpha() for symbol in renderer.symbolsForFeature(feature, context))
    renderer.stopRender(context)
    return undrawn


def _legends(layer: QgsVectorLayer) -> Dict[str, List[str]]:
    manager = layer.styleManager()
    legends = {}
    for name in [*manager.styles(), manager.currentStyle()]:
        manager.setCurrentStyle(name)
        legends[name] = legend_of(layer)
    return legends


def _page(layout: Any) -> Outcome:
    items = {item.id(): item for item in layout.items() if isinstance(item, QgsLayoutItem) and item.id()}
    picture, legend = layout.itemById("map"), layout.itemById("legend").model()
    nodes = [node for entry in legend.rootGroup().findLayers() for node in legend.layerLegendNodes(entry)]
    return {
        "items": sorted(items),
        "title": layout.itemById("title").text(),
        "total": layout.itemById("total").text(),
        "note": layout.itemById("note").text(),
        "map": [layer.name() for layer in picture.layers() if picture.extent().contains(layer.extent())],
        "scale": layout.itemById("scale").unitsPerSegment(),
        "legend": [node.data(0) for node in nodes],
        "table": layout.multiFrames()[0].contents(),
    }


@scenario
def passed_on() -> Outcome:
    """A copy of that result, opened by hand where its events are not in the project."""
    project.removeMapLayers([layer.id() for layer in project.mapLayersByName("record")])
    copy = shutil.copy(scratch("outlook.gpkg"), scratch("copy.gpkg"))
    qgis.window.panel.setCurrentLayer(project.addMapLayer(QgsVectorLayer(f"{copy}|layername=outlook", "copy")))
    filled = qgis.choose("Run again…").createProcessingParameters()
    events = project.mapLayer(filled["EVENTS"])
    return {"events": events.name(), "count": events.featureCount(), "output": filled["OUTPUT"].sink.staticValue()}


@scenario
def planning() -> Outcome:
    """Zones, a horizon, covariates and every output. The slope is in a format that the tool does not read.

    Then the zones' labels, the cells' legends, and what the Temporal Controller shows at its first step.
    """
    gdal.Translate(scratch("slope.img"), str(SAMPLES / "gorillas/slope.tif"), format="HFA")
    slope = project.addMapLayer(QgsRasterLayer(scratch("slope.img"), "slope"))
    wall = project.addMapLayer(QgsVectorLayer(SANCTUARY, "St. Mary: the wall"))
    outcome = run("predict", quarterly(
        nests.id(), ZONES=scratch("halves.geojson"), ZONE_ID="name", HORIZON="2", AT_LEAST=2, LABEL_FIELD="group",
        COVARIATE=[str(SAMPLES / "gorillas/vegetation.tif"), slope.id()],
        COVARIATE_VALUES=["vegetation", "", "category", ""], UNRECORDED="2007-02-01..2007-02-20",
        CONTEXT=[wall.id()], CONTEXT_FIELD="name", TITLE="Kagwene",
        SERIES="TEMPORARY_OUTPUT", WORKBOOK=scratch("planning.xlsx"), REPORT=scratch("planning.html"),
    ))
    zones, series, cells = (project.mapLayer(layer["id"]) for layer in outcome["layers"])
    controller = qgis.window.canvas.temporalController()
    times = QgsVectorLayerTemporalContext()
    times.setLayer(series)
    first_step = series.temporalProperties().createFilterString(times, controller.dateTimeRangeForFrameNumber(0))
    shown = series.getFeatures(QgsFeatureRequest().setFilterExpression(first_step))
    span, second_step = controller.temporalExtents(), controller.dateTimeRangeForFrameNumber(1)
    return {
        **outcome,
        "legends": _legends(cells),
        "labels": _labels(zones, "Names and figures"),
        "span": [day.toString("yyyy-MM-dd") for day in (span.begin(), second_step.begin(), span.end())],
        "first_step": sorted({feature["date_from"].toString("yyyy-MM-dd") for feature in shown}),
        "undrawn": _undrawn(series),
    }


def _labels(layer: QgsVectorLayer, style: str) -> List[str]:
    layer.styleManager().setCurrentStyle(style)
    label = QgsExpression(layer.labeling().settings().fieldName)
    context = layer.createExpressionContext()
    labels = []
    for feature in layer.getFeatures():
        context.setFeature(feature)
        labels.append(label.evaluate(context))
    return labels
