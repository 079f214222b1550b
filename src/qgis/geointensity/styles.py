"""Gives a result all its stored styles, which then stand in the layer's menu under Styles."""

import xml.etree.ElementTree as ElementTree
from pathlib import Path
from typing import Dict, Tuple

from osgeo import ogr
from qgis.core import QgsMapLayer, QgsMapLayerStyle

# The names of the styles that the last run gave a layer. The others are the user's.
OWN_STYLES_PROPERTY = "geointensity/styles"
PASSING_NAME = "geointensity"

# The default style's name, and each style's QML by name.
Styles = Tuple[str, Dict[str, str]]


def load_styles(layer: QgsMapLayer) -> None:
    """Processing loads results without their styles."""
    _drop_earlier_styles(layer)
    layer.loadDefaultStyle()
    file, _, table = layer.source().partition("|layername=")
    path = Path(file)
    is_package = path.suffix.lower() == ".gpkg"
    default, styles = _in_package(path, table) if is_package else _in_side_file(path.with_suffix(".qml"))

    # Newer QGIS may have loaded them all itself.
    manager = layer.styleManager()
    if default and default not in manager.styles():
        manager.renameStyle(manager.currentStyle(), default)
    for name, qml in styles.items():
        if name not in manager.styles():
            manager.addStyle(name, QgsMapLayerStyle(qml))
    layer.setCustomProperty(OWN_STYLES_PROPERTY, [*styles])


def _drop_earlier_styles(layer: QgsMapLayer) -> None:
    earlier = layer.customProperty(OWN_STYLES_PROPERTY)
    if not earlier:
        return
    # A layer always has a current style, and that one is about to be replaced.
    manager = layer.styleManager()
    manager.addStyleFromLayer(PASSING_NAME)
    manager.setCurrentStyle(PASSING_NAME)
    for name in earlier:
        manager.removeStyle(name)


def _in_package(path: Path, table: str) -> Styles:
    """The table is empty for a file's only layer."""
    package = ogr.Open(str(path))
    listing = package.GetLayerByName("layer_styles") if package is not None else None
    rows = [row for row in listing or [] if table.lower() in ("", row["f_table_name"].lower())]
    default = next((row["styleName"] for row in rows if row["useAsDefault"]), "")
    return default, {row["styleName"]: row["styleQML"] for row in rows}


def _in_side_file(path: Path) -> Styles:
    """A .qml file lists its other styles as a project does, but QGIS reads only the first."""
    listing = ElementTree.parse(path).find("map-layer-style-manager") if path.is_file() else None
    if listing is None:
        return "", {}
    styles = {
        entry.attrib["name"]: "".join(ElementTree.tostring(style, encoding="unicode") for style in entry)
        for entry in listing
    }
    return listing.attrib["current"], styles
