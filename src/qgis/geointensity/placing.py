"""Puts a run's layers into one group of the Layers panel, and makes it the one result that shows."""

from dataclasses import dataclass
from functools import partial
from typing import List, Optional

from qgis.core import (
    QgsLayerTree,
    QgsLayerTreeGroup,
    QgsLayerTreeNode,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
)
from qgis.PyQt.QtCore import QTimer

from .runs import Run
from .sources import RUN_PROPERTY, Table
from .stored_styles import read_styles
from .styles import load_styles
from .timing import Timeline, set_time_slider

# The kinds of layer, from the top of a group down.
KINDS = ["sites", "hotspots", "alerts", "zones", "impact", "series", "cells"]

OUTPUT_PROPERTY = "geointensity/output"
KIND_PROPERTY = "geointensity/kind"
VALUE_PROPERTY = "geointensity/value"
# The name that the plugin gave. Any other is the user's.
NAME_PROPERTY = "geointensity/name"


@dataclass(frozen=True)
class Placement:
    run: Run
    group_title: str
    name: str
    kind: str
    # The value of "Group by" that the layer is for.
    value: Optional[str]
    # The periods of a layer of counts.
    timeline: Optional[Timeline]


class _Placer(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, placement: Placement):
        super().__init__()
        self.placement = placement

    def postProcessLayer(self, layer: QgsMapLayer, context: QgsProcessingContext, _: QgsProcessingFeedback) -> None:
        load_styles(layer, read_styles(Table.of(layer.source())))
        layer.loadDefaultMetadata()
        project = context.project() or QgsProject.instance()
        place = partial(_place, layer.id(), project, self.placement)
        if project.layerTreeRoot().findLayer(layer.id()) is not None:
            place()
        else:
            # Some versions of Processing list a layer only after its post-processor has run.
            QTimer.singleShot(0, place)


# QGIS calls a post-processor after the algorithm is gone, and its Python half must still exist then.
_placers: List[_Placer] = []


def post_processor(placement: Placement) -> QgsProcessingLayerPostProcessorInterface:
    _placers.append(_Placer(placement))
    return _placers[-1]


def _group_of(root: QgsLayerTree, output: str) -> Optional[QgsLayerTreeGroup]:
    return next((group for group in root.findGroups(True) if group.customProperty(OUTPUT_PROPERTY) == output), None)


def show_alone(root: QgsLayerTree, group: QgsLayerTreeGroup) -> None:
    """Results are translucent, and would tint each other."""
    for other in root.findGroups(True):
        if other.customProperty(OUTPUT_PROPERTY) and other is not group:
            other.setItemVisibilityChecked(False)
            other.setExpanded(False)
    group.setItemVisibilityChecked(True)
    group.setExpanded(True)


def mark(node: QgsLayerTreeNode, placement: Placement) -> None:
    node.setCustomProperty(RUN_PROPERTY, placement.run.to_json())
    node.setCustomProperty(KIND_PROPERTY, placement.kind)
    node.setCustomProperty(NAME_PROPERTY, placement.name)


def _place(layer_id: str, project: QgsProject, placement: Placement) -> None:
    root = project.layerTreeRoot()
    node = root.findLayer(layer_id)
    if node is None:
        return
    group = _group_of(root, placement.run.output)
    if group is None:
        group = root.insertGroup(0, placement.group_title)
        group.setCustomProperty(OUTPUT_PROPERTY, placement.run.output)
        group.setCustomProperty(NAME_PROPERTY, placement.group_title)
    parent = group if placement.value is None else _subgroup(group, placement.value)
    position = sum(_rank(child.customProperty(KIND_PROPERTY)) < _rank(placement.kind) for child in parent.children())

    # The new node comes first, as QGIS closes a layer that has none.
    placed = parent.insertLayer(position, node.layer())
    mark(placed, placement)
    placed.setItemVisibilityChecked(placement.kind != "series")
    placed.setExpanded(placement.kind != "series")
    node.parent().removeChildNode(node)
    show_alone(root, group)
    if placement.value is not None:
        _show_first_subgroup(group)
    if placement.timeline is not None:
        set_time_slider(project, placement.timeline)


def _rank(kind: Optional[str]) -> int:
    return KINDS.index(kind) if kind in KINDS else -1


def _subgroup(group: QgsLayerTreeGroup, value: str) -> QgsLayerTreeGroup:
    """In the order of their values."""
    subgroups = {child.customProperty(VALUE_PROPERTY): child for child in group.findGroups()}
    if value in subgroups:
        return subgroups[value]
    subgroup = group.insertGroup(sum(str(other) < value for other in subgroups), value)
    subgroup.setCustomProperty(VALUE_PROPERTY, value)
    return subgroup


def _show_first_subgroup(group: QgsLayerTreeGroup) -> None:
    """Only one shows at a time. One without features, such as a group with no alert, is passed over."""
    def has_features(child: QgsLayerTreeNode) -> bool:
        return isinstance(child, QgsLayerTreeGroup) and any(node.layer().featureCount() for node in child.findLayers())

    children = group.children()
    group.setIsMutuallyExclusive(True, next((index for index, child in enumerate(children) if has_features(child)), 0))
    for child in children:
        child.setExpanded(child.itemVisibilityChecked())
