"""The result that a menu entry acts on, with its layers."""

from typing import List, NamedTuple, Optional

from qgis.core import QgsLayerTreeLayer, QgsLayerTreeNode, QgsProject, QgsVectorLayer

from .placing import KIND_PROPERTY
from .runs import Run, run_of
from .sources import RUN_PROPERTY

# Layers of these kinds only go with another.
COMPANIONS = ["zones", "series"]


class ShownResult(NamedTuple):
    run: Run
    main: QgsVectorLayer
    # Those to draw, from the top down.
    layers: List[QgsVectorLayer]
    # The one whose places have the best names.
    listed: QgsVectorLayer


def chosen_result(current: Optional[QgsLayerTreeNode]) -> Optional[ShownResult]:
    """That of the layer or group that is selected in the Layers panel; or else the top one that shows."""
    root = QgsProject.instance().layerTreeRoot()
    selected = [] if current is None else [current] if isinstance(current, QgsLayerTreeLayer) else current.findLayers()
    showing = [node for node in root.findLayers() if node.isVisible() and node.customProperty(RUN_PROPERTY)]
    for node in [*sorted(selected, key=lambda node: not node.isVisible()), *showing]:
        run = run_of(node.layer())
        if run is not None:
            return _with_its_layers(node, run)
    return None


def _with_its_layers(chosen: QgsLayerTreeLayer, run: Run) -> ShownResult:
    text = chosen.customProperty(RUN_PROPERTY)
    beside = [node for node in chosen.parent().children() if text and node.customProperty(RUN_PROPERTY) == text]
    nodes = [node for node in beside if node.itemVisibilityChecked()] or [chosen]
    mains = [node.layer() for node in nodes if node.customProperty(KIND_PROPERTY) not in COMPANIONS]
    zones = [node.layer() for node in beside if node.customProperty(KIND_PROPERTY) == "zones"]
    main = (mains or [nodes[0].layer()])[0]
    has_names = "place" in main.fields().names()
    return ShownResult(run, main, [node.layer() for node in nodes], main if has_names or not zones else zones[0])
