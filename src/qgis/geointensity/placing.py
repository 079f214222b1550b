"""Puts a run's layers into one group of the Layers panel."""

from dataclasses import dataclass
from functools import partial
from typing import List, Optional

from qgis.core import (
    QgsDataProvider,
    QgsLayerTree,
    QgsLayerTreeGroup,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
)
from qgis.PyQt.QtCore import QTimer

from .styles import load_styles

# The kinds of layer, from the top of a group down.
KINDS = ["zones", "series", "impact", "cells"]

OUTPUT_PROPERTY = "geointensity/output"
KIND_PROPERTY = "geointensity/kind"


@dataclass(frozen=True)
class Placement:
    # The run's main file. A later run into it uses the same group.
    output: str
    group_title: str
    kind: str
    is_shown: bool


class _Placer(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, placement: Placement):
        super().__init__()
        self.placement = placement

    def postProcessLayer(self, layer: QgsMapLayer, context: QgsProcessingContext, _: QgsProcessingFeedback) -> None:
        # A layer that is still open from an earlier run into the same file is reused, with its old CRS and fields.
        layer.setDataSource(layer.source(), layer.name(), layer.providerType(), QgsDataProvider.ProviderOptions())
        layer.setCrs(layer.dataProvider().crs())
        load_styles(layer)
        layer.loadDefaultMetadata()
        layer.triggerRepaint()
        root = (context.project() or QgsProject.instance()).layerTreeRoot()
        move = partial(_move_into_group, layer.id(), root, self.placement)
        if root.findLayer(layer.id()) is not None:
            move()
        else:
            # Some versions of Processing list a layer only after its post-processor has run.
            QTimer.singleShot(0, move)


# QGIS calls a post-processor after the algorithm is gone, and its Python half must still exist then.
_placers: List[_Placer] = []


def post_processor(placement: Placement) -> QgsProcessingLayerPostProcessorInterface:
    _placers.append(_Placer(placement))
    return _placers[-1]


def _move_into_group(layer_id: str, root: QgsLayerTree, placement: Placement) -> None:
    group = _earlier_group(root, placement.output)
    if group is not None:
        group.setName(placement.group_title)
    node = root.findLayer(layer_id)
    if node is None or node.customProperty(KIND_PROPERTY):
        # Placed by an earlier run, and perhaps moved by the user since.
        return

    if group is None:
        group = root.insertGroup(0, placement.group_title)
        group.setCustomProperty(OUTPUT_PROPERTY, placement.output)
    layer = node.layer()
    rank = (KINDS.index(placement.kind), layer.name())
    position = sum(
        (KINDS.index(child.customProperty(KIND_PROPERTY)), child.name()) < rank
        for child in group.children() if child.customProperty(KIND_PROPERTY)
    )
    # The new node comes first, as QGIS closes a layer that has none.
    placed = group.insertLayer(position, layer)
    placed.setCustomProperty(KIND_PROPERTY, placement.kind)
    placed.setItemVisibilityChecked(placement.is_shown)
    placed.setExpanded(placement.is_shown)
    node.parent().removeChildNode(node)


def _earlier_group(root: QgsLayerTree, output: str) -> Optional[QgsLayerTreeGroup]:
    return next((group for group in root.findGroups(True) if group.customProperty(OUTPUT_PROPERTY) == output), None)
