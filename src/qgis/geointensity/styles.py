"""Puts a result's styles in its layer's menu. After a run into an open layer, what the user changed in them stays."""

import re
import xml.etree.ElementTree as ElementTree
from typing import Any, Dict, List

from qgis.core import (
    QgsGraduatedSymbolRenderer,
    QgsMapLayerStyle,
    QgsMemoryProviderUtils,
    QgsVectorLayer,
    QgsVectorLayerUtils,
)

from .stored_styles import UNNAMED, Rewording, StoredStyles

PASSING_NAME = "geointensity"
# QGIS makes these up anew each time it reads a style.
RANDOM_ATTRIBUTES = ["id", "uuid", "key"]
NUMBER = re.compile(r"\d[\d,]*(\.\d+)?")


def load_styles(layer: QgsVectorLayer, stored: StoredStyles) -> None:
    """Processing loads results without their styles."""
    _install(layer, _ready(layer, stored), stored.default)


def styles_in_menu(layer: QgsVectorLayer, earlier: StoredStyles) -> Dict[str, str]:
    """The one on show comes first. A layer that was opened by hand has the default style under another name."""
    manager = layer.styleManager()
    if manager.styles() == [UNNAMED] and earlier.default:
        manager.renameStyle(UNNAMED, earlier.default)
    return {name: manager.style(name).xmlData() for name in [manager.currentStyle(), *manager.styles()]}


def renew_styles(
    layer: QgsVectorLayer, menu: Dict[str, str], earlier: StoredStyles, stored: StoredStyles, rewording: Rewording
) -> None:
    """A three-way merge: each part of a style, such as its renderer or labels, is the user's if they changed it."""
    styles = _ready(layer, stored)
    for name, qml in menu.items():
        if name not in earlier.stock:
            styles[name] = _stretched(layer, rewording.style(qml))
        elif name in stored.stock and not _are_alike(qml, earlier.stock[name]):
            merged = _merged(layer, earlier.stock[name], qml, stored.stock[name], rewording)
            styles[name] = _stretched(layer, merged)

    on_show = next(iter(menu))
    is_other_kind = next(iter(earlier.stock), "") != next(iter(stored.stock), "") and on_show in earlier.stock
    _install(layer, styles, stored.default if is_other_kind or on_show not in styles else on_show)


def _ready(layer: QgsVectorLayer, stored: StoredStyles) -> Dict[str, str]:
    return {**stored.stock, **{name: _stretched(layer, qml) for name, qml in stored.saved.items()}}


def _install(layer: QgsVectorLayer, styles: Dict[str, str], on_show: str) -> None:
    if not styles:
        return
    # A layer always has a current style.
    manager = layer.styleManager()
    manager.renameStyle(manager.currentStyle(), PASSING_NAME)
    for name in {*manager.styles()} - {PASSING_NAME}:
        manager.removeStyle(name)
    for name, qml in styles.items():
        manager.addStyle(name, QgsMapLayerStyle(qml))
    manager.setCurrentStyle(on_show if on_show in styles else next(iter(styles)))
    manager.removeStyle(PASSING_NAME)


def _merged(layer: QgsVectorLayer, earlier: str, users: str, current: str, rewording: Rewording) -> str:
    earlier_root, users_root, current_root = (
        ElementTree.fromstring(_qml_of(_stand_in(layer, qml))) for qml in (earlier, users, current)
    )
    merged = ElementTree.fromstring(rewording.style(ElementTree.tostring(users_root, encoding="unicode")))
    for position, part in enumerate(users_root):
        before, now = earlier_root.find(part.tag), current_root.find(part.tag)
        if before is not None and now is not None and _content(part) == _content(before):
            merged[position] = now
    return ElementTree.tostring(merged, encoding="unicode")


def _are_alike(first: str, second: str) -> bool:
    return _content(ElementTree.fromstring(first)) == _content(ElementTree.fromstring(second))


def _content(element: ElementTree.Element) -> List[Any]:
    attributes = {name: value for name, value in element.attrib.items() if name not in RANDOM_ATTRIBUTES}
    return [element.tag, attributes, (element.text or "").strip(), *map(_content, element)]


def _stand_in(layer: QgsVectorLayer, qml: str) -> QgsVectorLayer:
    """An empty layer with that style. QGIS writes any style back in one form, in which two can be compared."""
    copy = QgsMemoryProviderUtils.createMemoryLayer(layer.name(), layer.fields(), layer.wkbType(), layer.crs())
    QgsMapLayerStyle(qml).writeToLayer(copy)
    return copy


def _qml_of(layer: QgsVectorLayer) -> str:
    style = QgsMapLayerStyle()
    style.readFromLayer(layer)
    return str(style.xmlData())


def _stretched(layer: QgsVectorLayer, qml: str) -> str:
    """QGIS draws nothing for a value beyond its classes, so the outer ones must reach the new values."""
    copy = _stand_in(layer, qml)
    renderer = copy.renderer()
    if not isinstance(renderer, QgsGraduatedSymbolRenderer):
        return qml
    # Negative classes stand for nulls, and for marks in the legend.
    values = [value for value in QgsVectorLayerUtils.getDoubleValues(layer, renderer.classAttribute())[0] if value >= 0]
    limits = {index: (each.lowerValue(), each.upperValue()) for index, each in enumerate(renderer.ranges())}
    classes = sorted((index for index in limits if limits[index][1] >= 0), key=lambda index: limits[index])
    if not values or not classes:
        return qml

    lowest, highest = classes[0], classes[-1]
    if min(values) < limits[lowest][0]:
        renderer.updateRangeLowerValue(lowest, min(values))
        _relabel(renderer, lowest, limits[lowest][0], min(values))
    if max(values) > limits[highest][1]:
        renderer.updateRangeUpperValue(highest, max(values))
        _relabel(renderer, highest, limits[highest][1], max(values))
    return _qml_of(copy)


def _relabel(renderer: QgsGraduatedSymbolRenderer, index: int, old: float, new: float) -> None:
    """QGIS renews only the labels that it made. "2 to 5" needs its new limit, and "Over 2" does not."""
    def renewed(found: "re.Match[str]") -> str:
        decimals = len(found[1] or ".") - 1
        is_old_limit = float(found[0].replace(",", "")) == round(old, decimals)
        return f"{new:,.{decimals}f}" if is_old_limit else found[0]

    ranges = renderer.ranges()
    label = ranges[index].label()
    if len(NUMBER.findall(label)) > 1:
        renderer.updateRangeLabel(index, NUMBER.sub(renewed, label))
