"""The styles that are stored with a result: in its GeoPackage, or in the .qml file beside it."""

import re
import xml.etree.ElementTree as ElementTree
from dataclasses import dataclass, field
from pathlib import Path
from typing import Dict, List, Optional

from osgeo import ogr

from .sources import STYLES_TABLE, Table, is_package, open_package

# The tool's own styles have this comment. QGIS drops it when a user saves one.
SIGNATURE = "Written by GeoIntensity"
UNNAMED = "default"


@dataclass(frozen=True)
class StoredStyles:
    default: str = ""
    # Each style's QML by name: those that the tool wrote, and those that a user saved.
    stock: Dict[str, str] = field(default_factory=dict)
    saved: Dict[str, str] = field(default_factory=dict)

    def fact(self, style: str, name: str) -> str:
        """What the tool says of a stock style's legend: its unit, its dates or its breaks."""
        facts = ElementTree.fromstring(self.stock[style]).find("geointensity") if style in self.stock else None
        return "" if facts is None else facts.get(name, "")


class Rewording:
    """Puts a new run's words, such as its dates, in place of the earlier run's."""

    def __init__(self, pairs: Dict[str, str]):
        self.pairs = {old: new for old, new in pairs.items() if old and old != new}
        longest_first = sorted(self.pairs, key=len, reverse=True)
        self._pattern = re.compile("|".join(rf"(?<![\w.]){re.escape(old)}(?!\w)" for old in longest_first))

    @staticmethod
    def between(earlier: StoredStyles, current: StoredStyles, others: Dict[str, str]) -> "Rewording":
        shared = [style for style in earlier.stock if style in current.stock]
        facts = [(style, name) for style in shared for name in ("unit", "dates")]
        return Rewording({**others, **{earlier.fact(*fact): current.fact(*fact) for fact in facts}})

    def text(self, text: str) -> str:
        return self._pattern.sub(lambda found: self.pairs[found[0]], text) if self.pairs else text

    def style(self, qml: str) -> str:
        """Only where words are shown: a year must not be taken for a number of the style."""
        root = ElementTree.fromstring(qml)
        for element in root.iter():
            shown = "name" if element.tag == "alias" else "label"
            if shown in element.attrib:
                element.set(shown, self.text(element.attrib[shown]))
            if element.tag == "mapTip":
                element.text = self.text(element.text or "")
        return ElementTree.tostring(root, encoding="unicode")


def read_styles(table: Table) -> StoredStyles:
    try:
        return _in_package(table) if is_package(table.file) else _in_side_file(Path(table.file).with_suffix(".qml"))
    except ElementTree.ParseError:
        return StoredStyles()


def reword_saved_styles(table: Table, rewording: Rewording) -> None:
    """So that a style that the user saved in a GeoPackage is true without the plugin too."""
    if not rewording.pairs or not is_package(table.file) or not read_styles(table).saved:
        return
    package = open_package(table.file, for_update=True)
    listing = package.GetLayerByName(STYLES_TABLE) if package is not None else None
    for row in _rows_of(listing, table):
        if listing is not None and SIGNATURE not in row["styleQML"]:
            row["styleQML"] = rewording.style(row["styleQML"])
            listing.SetFeature(row)


def _rows_of(listing: Optional[ogr.Layer], table: Table) -> List[ogr.Feature]:
    return [row for row in listing or [] if row["styleQML"] and str(row["f_table_name"]).lower() == table.name.lower()]


def _in_package(table: Table) -> StoredStyles:
    package = open_package(table.file)
    rows = _rows_of(package.GetLayerByName(STYLES_TABLE) if package is not None else None, table)
    styles = {row["styleName"]: row["styleQML"] for row in rows}
    saved = {name: qml for name, qml in styles.items() if SIGNATURE not in qml}
    # A damaged style fails here, and not later in the run.
    for qml in saved.values():
        ElementTree.fromstring(qml)
    stock = {name: qml for name, qml in styles.items() if name not in saved}
    return StoredStyles(next((row["styleName"] for row in rows if row["useAsDefault"]), ""), stock, saved)


def _in_side_file(path: Path) -> StoredStyles:
    """A .qml file is its default style. It lists the others as a project does, but QGIS does not read those."""
    if not path.is_file():
        return StoredStyles()
    text = path.read_text(encoding="utf-8", errors="replace")
    root = ElementTree.fromstring(text)
    listing = root.find("map-layer-style-manager")
    default = UNNAMED
    others = {}
    if listing is not None:
        root.remove(listing)
        default = listing.attrib["current"]
        others = {entry.attrib["name"]: entry[0] for entry in listing if len(entry)}
    elements = {default: root, **others}
    styles = {name: ElementTree.tostring(style, encoding="unicode") for name, style in elements.items()}
    return StoredStyles(default, stock=styles) if SIGNATURE in text else StoredStyles(default, saved=styles)
