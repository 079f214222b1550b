"""Brings a new run into the layers and layouts that still show the earlier one, as their user left them."""

from dataclasses import dataclass
from typing import Optional

from qgis.core import (
    QgsDataProvider,
    QgsLayerMetadata,
    QgsLayerTreeNode,
    QgsLayoutItemLabel,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject, pyqtSignal

from .layout import LAYER_PROPERTY, title_and_promise
from .placing import NAME_PROPERTY, OUTPUT_PROPERTY, Placement, mark, show_alone
from .sources import Table
from .stored_styles import Rewording, StoredStyles, read_styles
from .styles import load_styles, renew_styles, styles_in_menu
from .timing import set_time_slider


@dataclass(frozen=True)
class Renewal:
    project: QgsProject
    layer_id: str
    source: str
    placement: Placement
    # The styles that the file held before this run.
    earlier: StoredStyles
    rewording: Rewording
    # The group is renamed with this layer only, since a second time could move a date on twice.
    is_first: bool


def _renew(renewal: Renewal) -> None:
    layer = renewal.project.mapLayer(renewal.layer_id)
    if layer is None:
        return
    earlier_words = title_and_promise(layer)
    _reopen(layer, renewal)
    root = renewal.project.layerTreeRoot()
    placement = renewal.placement
    node = root.findLayer(layer.id())
    if node is not None:
        _rename(node, placement.name, renewal.rewording)
        mark(node, placement)
    if placement.timeline is not None:
        set_time_slider(renewal.project, placement.timeline)
    words = dict(zip(earlier_words, title_and_promise(layer)))
    _reword_layouts(renewal.project, layer, Rewording({**renewal.rewording.pairs, **words}))

    group = _group_above(node)
    if group is not None and renewal.is_first:
        group.setCustomProperty(OUTPUT_PROPERTY, placement.run.output)
        _rename(group, placement.group_title, renewal.rewording)
        show_alone(root, group)


def _group_above(node: Optional[QgsLayerTreeNode]) -> Optional[QgsLayerTreeNode]:
    while node is not None and not node.customProperty(OUTPUT_PROPERTY):
        node = node.parent()
    return node


def _reword_layouts(project: QgsProject, layer: QgsVectorLayer, rewording: Rewording) -> None:
    for layout in project.layoutManager().printLayouts():
        if layout.customProperty(LAYER_PROPERTY) == layer.id():
            for label in (item for item in layout.items() if isinstance(item, QgsLayoutItemLabel)):
                label.setText(rewording.text(label.text()))
        # Any layout may show the layer.
        layout.refresh()


def _reopen(layer: QgsVectorLayer, renewal: Renewal) -> None:
    """The new table may have other fields, another CRS, or lines in place of polygons."""
    menu = styles_in_menu(layer, renewal.earlier)
    shapes = layer.geometryType()
    subset = layer.subsetString()
    # QGIS takes from a file only what the layer's own metadata lacks.
    metadata = layer.metadata()
    metadata.setTitle("")
    metadata.setAbstract("")
    metadata.setExtent(QgsLayerMetadata.Extent())
    layer.setMetadata(metadata)
    layer.setDataSource(renewal.source, layer.name(), layer.providerType(), QgsDataProvider.ProviderOptions())
    layer.reload()
    layer.setCrs(layer.dataProvider().crs())
    stored = read_styles(Table.of(renewal.source))
    if layer.geometryType() == shapes:
        renew_styles(layer, menu, renewal.earlier, stored, renewal.rewording)
    else:
        load_styles(layer, stored)
    if subset:
        layer.setSubsetString(subset)
    layer.loadDefaultMetadata()
    layer.triggerRepaint()


def _rename(node: QgsLayerTreeNode, name: str, rewording: Rewording) -> None:
    is_users_name = node.name() != node.customProperty(NAME_PROPERTY)
    node.setName(rewording.text(node.name()) if is_users_name else name)
    node.setCustomProperty(NAME_PROPERTY, name)


class _Renewer(QObject):
    """Algorithms run on other threads, and a signal takes their renewals to the project's."""

    asked = pyqtSignal(object)


renewer = _Renewer()
renewer.asked.connect(_renew)
