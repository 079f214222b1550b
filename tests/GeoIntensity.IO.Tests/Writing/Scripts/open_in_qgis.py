"""Opens layers as a user would, with no further step, and prints as JSON how QGIS then shows them."""
import json
import os
import sys
from typing import Any

from qgis import core  # type: ignore
from qgis.PyQt.QtCore import QDateTime, QSize  # type: ignore
from qgis.PyQt.QtXml import QDomDocument  # type: ignore


def marks_of(symbol: Any, context: Any) -> list[str]:
    """The hatches, dots and triangles that a symbol's expressions switch on for the feature in the context."""
    marks = []
    for part in symbol.symbolLayers():
        settings = part.dataDefinedProperties()
        if part.layerType() == "GeometryGenerator":
            if core.QgsExpression(part.geometryExpression()).evaluate(context):
                marks.append("dot" if part.subSymbol().symbolLayer(0).properties()["name"] == "circle" else "triangle")
        elif part.layerType() == "CentroidFill":
            if settings.valueAsBool(core.QgsSymbolLayer.PropertyLayerEnabled, context, True)[0]:
                marks.append("triangle")
        elif settings.valueAsString(core.QgsSymbolLayer.PropertyFillStyle, context, "")[0] == "b_diagonal":
            marks.append("hatch")
    return marks


def look(layer: Any) -> dict[str, Any]:
    """The legend, and each feature's colour and marks."""
    renderer = layer.renderer().clone()
    context = core.QgsRenderContext()
    context.setExpressionContext(layer.createExpressionContext())
    renderer.startRender(context, layer.fields())
    colors, marks, widths = [], [], []
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        symbols = renderer.symbolsForFeature(feature, context)
        colors.append(symbols[0].color().name() if symbols else None)
        marks.append([mark for symbol in symbols for mark in marks_of(symbol, context.expressionContext())])
        widths.append(symbols[0].symbolLayer(0).properties().get("line_width") if symbols else None)
    renderer.stopRender(context)
    legend = [item.label() for item in renderer.legendSymbolItems()]
    return {
        "renderer": renderer.type(),
        "opacity": layer.opacity(),
        "legend": legend,
        "colors": colors,
        "marks": marks,
        "widths": widths,
        "labels": labels(layer) if layer.labelsEnabled() else [],
    }


def shown(layer: Any, field: str) -> list[str]:
    """A column as the attribute table shows it."""
    index = layer.fields().indexOf(field)
    setup = layer.editorWidgetSetup(index)
    formatter = core.QgsApplication.fieldFormatterRegistry().fieldFormatter(setup.type())
    return [formatter.representValue(layer, index, setup.config(), None, row[index]) for row in layer.getFeatures()]


def labels(layer: Any) -> list[str]:
    expression = core.QgsExpression(layer.labeling().settings().fieldName)
    return [expression.evaluate(core.QgsExpressionContextUtils.createFeatureBasedContext(feature, layer.fields())) or ""
            for feature in layer.getFeatures()]


def placed_labels(layer: Any) -> list[str]:
    """The labels that find room when QGIS draws the whole layer."""
    settings = core.QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(layer.crs())
    settings.setOutputSize(QSize(600, 600))
    settings.setExtent(layer.extent())
    job = core.QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return [label.labelText for label in job.takeLabelingResults().labelsWithinRect(layer.extent())]


def on_slider(layer: Any, start: Any, end: Any) -> list[str]:
    """The first days of the features that the time slider shows in one step."""
    if not layer.temporalProperties().isActive():
        return []
    context = core.QgsVectorLayerTemporalContext()
    context.setLayer(layer)
    condition = layer.temporalProperties().createFilterString(context, core.QgsDateTimeRange(start, end, True, False))
    return [feature["date_from"].toString("yyyy-MM-dd") for feature in layer.getFeatures(condition)]


def tip(layer: Any, feature: Any) -> str:
    context = layer.createExpressionContext()
    context.setFeature(feature)
    return str(core.QgsExpression.replaceExpressionText(layer.mapTipTemplate(), context))


def stored_styles(layer: Any) -> dict[str, Any]:
    count, ids, names, _, _ = layer.listStylesInDatabase()
    styles = {}
    for style_id, name in list(zip(ids, names))[:max(count, 0)]:
        document = QDomDocument()
        document.setContent(layer.getStyleFromDatabase(style_id)[0])
        layer.importNamedStyle(document)
        styles[name] = look(layer)
    return styles


def describe(source: str) -> dict[str, Any]:
    layer = core.QgsVectorLayer(source, "layer", "ogr")
    # The desktop program does this for every layer that it adds.
    layer.loadDefaultStyle()
    if not source.split("|")[0].endswith(".gpkg"):
        layer.loadDefaultMetadata()
    return {
        **look(layer),
        "aliases": layer.attributeAliases(),
        "tips": [tip(layer, feature) for feature in layer.getFeatures()],
        "abstract": layer.metadata().abstract(),
        "shown": {field: shown(layer, field) for field in layer.fields().names() if field == "expected"},
        "columns": [column.name for column in layer.attributeTableConfig().columns()],
        "placed": placed_labels(layer) if layer.labelsEnabled() and layer.featureCount() else [],
        "in_april": on_slider(layer, QDateTime(2017, 4, 1, 0, 0), QDateTime(2017, 5, 1, 0, 0)),
        "on_last_day": on_slider(layer, QDateTime(2017, 4, 30, 0, 0), QDateTime(2017, 5, 1, 0, 0)),
        "styles": stored_styles(layer),
    }


def main() -> None:
    application = core.QgsApplication([], False)
    application.initQgis()
    print(json.dumps([describe(source) for source in sys.argv[1:]]), flush=True)
    os._exit(0)  # Headless QGIS can crash while Python tears it down.


main()
