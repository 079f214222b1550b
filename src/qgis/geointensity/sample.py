"""The first minute: Houston's crimes, and the inputs that predict them by ZIP code."""

import gzip
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsFillSymbol,
    QgsLayerTreeGroup,
    QgsMarkerSymbol,
    QgsProject,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QTimer

from .inputs import period_position
from .parameters import Values

SHIPPED = Path(__file__).with_name("sample")
GROUP = "Houston (sample)"
CREDIT = "Houston Police Department and US Census Bureau, through the R package ggmap. GNU GPL, version 2."

# Shows hexagons in their true shape, suits base maps, and needs no datum shift that QGIS would ask about.
MAP_CRS = "EPSG:3857"
ROOM_FOR_MESSAGE_BAR = 1.15


def load_sample(canvas: Any) -> Values:
    """Adds the layers, unless they are there, and returns the inputs for Predict."""
    project = QgsProject.instance()
    was_empty = not project.mapLayers()
    root = project.layerTreeRoot()
    group = root.findGroup(GROUP) or root.insertGroup(0, GROUP)

    table = _unpacked("crimes.csv.gz").as_uri() + "?xField=lon&yField=lat&crs=EPSG:4326"
    dots = QgsMarkerSymbol.createSimple({"color": "60,60,60,70", "outline_style": "no", "size": "0.7"})
    crimes = _layer(group, table, "Crimes", "delimitedtext", dots)
    outlines = QgsFillSymbol.createSimple({"style": "no", "outline_color": "70,70,70", "outline_width": "0.3"})
    zips = _layer(group, str(_unpacked("zips.geojson")), "ZIP codes", "ogr", outlines)

    def show() -> None:
        if was_empty:
            project.setCrs(QgsCoordinateReferenceSystem(MAP_CRS))
        canvas.setExtent(canvas.mapSettings().layerExtentToOutputExtent(zips, zips.extent()))
        canvas.zoomByFactor(ROOM_FOR_MESSAGE_BAR)

    # After QGIS has given a new project the CRS and extent of its first layer.
    QTimer.singleShot(0, show)
    return {
        "EVENTS": crimes.id(),
        "AREA": zips.id(),
        "TIME": "date",
        "PERIOD": period_position("week"),
        "ZONES": zips.id(),
        "ZONE_ID": "zip",
        "NOUN": "crimes",
        "LABEL_FIELD": "street",
    }


def _unpacked(name: str) -> Path:
    """In the user's profile: Windows could not update the plugin while QGIS held a file in its folder open."""
    content = (SHIPPED / name).read_bytes()
    target = Path(QgsApplication.qgisSettingsDirPath()).absolute() / "geointensity" / "sample" / name
    if target.suffix == ".gz":
        content = gzip.decompress(content)
        target = target.with_suffix("")
    if not target.is_file() or target.read_bytes() != content:
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(content)
    return target


def _layer(group: QgsLayerTreeGroup, source: str, name: str, provider: str, symbol: QgsSymbol) -> QgsVectorLayer:
    for node in group.findLayers():
        if node.name() == name and node.layer() is not None:
            return node.layer()
    layer = QgsVectorLayer(source, name, provider)
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
    metadata = layer.metadata()
    metadata.setRights([CREDIT])
    layer.setMetadata(metadata)
    QgsProject.instance().addMapLayer(layer, False)
    group.addLayer(layer)
    return layer
