"""Doubts a selection of events that covers only a part of the study area, where the rest would expect nothing."""

import math
from itertools import islice
from typing import Iterator, Optional

from qgis.core import (
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingFeatureSource,
)

from .given import AREA_INPUTS, Given, Input
from .wording import quoted

EVENTS_SAMPLED = 2000
LEAST_SHARE_BEYOND = 0.1
ALWAYS_DOUBTED = 0.9


def doubt_about_selection(events: Input, given: Given) -> Optional[str]:
    area = next((layer for name in AREA_INPUTS for layer in given.layers(name)), None)
    if events.whole is None or area is None or not events.layer.isSpatial() or not events.selected:
        return None
    outline = _hull(area.features)
    transforms = given.context.transformContext()
    try:
        outline.transform(QgsCoordinateTransform(area.layer.crs(), events.layer.crs(), transforms))
    except QgsCsException:
        return None

    selection = _hull(events.features)
    stride = math.ceil(max(events.whole.featureCount(), 1) / EVENTS_SAMPLED)
    in_area = [point for point in islice(_shapes(events.whole), 0, None, stride) if outline.intersects(point)]
    beyond = sum(not selection.intersects(point) for point in in_area) / max(len(in_area), 1)
    # Of all events, about (8/3) ln(n) / n lie beyond the hull of n random ones (Rényi and Sulanke). This is twice that.
    by_chance = 16 / 3 * math.log(max(events.selected, 3)) / events.selected
    if beyond < min(LEAST_SHARE_BEYOND + by_chance, ALWAYS_DOUBTED):
        return None
    return (
        f"The selection in {quoted(events.name)} covers only a part of the study area: {beyond:.0%} of the layer's "
        "events there lie beyond it, where the map will expect next to nothing. Use all features, or a study area that "
        "fits the selection."
    )


def _shapes(source: QgsProcessingFeatureSource) -> Iterator[QgsGeometry]:
    request = QgsFeatureRequest().setNoAttributes()
    unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    return (feature.geometry() for feature in source.getFeatures(request, unchecked) if feature.hasGeometry())


def _hull(source: QgsProcessingFeatureSource) -> QgsGeometry:
    return QgsGeometry.collectGeometry([*_shapes(source)]).convexHull()
