"""Opens layers as a user would, with no further step, and prints as JSON how QGIS then shows them."""
import json
import os
import sys
from typing import Any

from qgis import core  # type: ignore
from qgis.PyQt.QtXml import QDomDocument  # type: ignore


def look(layer: Any) -> dict[str, Any]:
    """The legend, and for each feature the symbols that draw it, bottom first."""
    renderer = layer.renderer().clone()
    context = core.QgsRenderContext()
    context.setExpressionContext(layer.createExpressionContext())
    renderer.startRender(context, layer.fields())
    drawn = []
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        symbols = renderer.symbolsForFeature(feature, context)
        kinds = [symbol.symbolLayer(0).layerType() for symbol in symbols]
        drawn.append([symbol.color().name() if kind == "SimpleFill" else kind for symbol, kind in zip(symbols, kinds)])
    renderer.stopRender(context)
    return {"legend": [item.label() for item in renderer.legendSymbolItems()], "drawn": drawn}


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
    if not source.split("|")[0].endswith(".gpkg"):
        layer.loadDefaultMetadata()  # The desktop program does this for every layer that it adds.
    return {
        **look(layer),
        "aliases": layer.attributeAliases(),
        "tips": [tip(layer, feature) for feature in layer.getFeatures()],
        "abstract": layer.metadata().abstract(),
        "styles": stored_styles(layer),
    }


def main() -> None:
    application = core.QgsApplication([], False)
    application.initQgis()
    print(json.dumps([describe(source) for source in sys.argv[1:]]), flush=True)
    os._exit(0)  # Headless QGIS can crash while Python tears it down.


main()
