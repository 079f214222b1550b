"""The values of one run, read from what a dialog, a model or a script gave."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Dict, List, NamedTuple, Optional

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterRasterLayer,
    QgsProcessingUtils,
    QgsVectorLayer,
)

from .parameters import Parameter, Values
from .sources import RUN_PROPERTY, is_file
from .wording import quoted

# The inputs that can give the study area, in the tool's order.
AREA_INPUTS = ["AREA", "GRID", "STREETS"]


@dataclass(frozen=True)
class Input:
    """A layer, under the name that its user knows."""

    name: str
    layer: QgsMapLayer
    # The features that count, such as a selection. None for a raster.
    features: Optional[QgsProcessingFeatureSource]
    # All its features, and the number that count. None and 0 unless those are a selection.
    whole: Optional[QgsProcessingFeatureSource] = None
    selected: int = 0

    @property
    def file(self) -> str:
        """Empty where the layer is not read from a file by GDAL."""
        path = str(self.layer.source()).partition("|")[0]
        return path if self.layer.providerType() in ("ogr", "gdal") and is_file(path) else ""


class OpenLayer(NamedTuple):
    """A vector file in the project, which a run may write to."""

    id: str
    source: str
    # What it remembers of its run, if the plugin made it.
    run: Optional[str]


class Given:
    def __init__(
        self, algorithm: QgsProcessingAlgorithm, inputs: List[Parameter], values: Values, context: QgsProcessingContext
    ):
        self.algorithm = algorithm
        self.values = values
        self.context = context
        self.parameters = {parameter.name: parameter for parameter in inputs}
        self.words = {
            parameter.name: parameter.read(algorithm.parameterDefinition(parameter.name), values, context)
            for parameter in inputs if parameter.read
        }
        self.inputs: Dict[str, List[Input]] = {name: self._inputs(name) for name in self.parameters}
        self.output_crs = self._crs("OUTPUT_CRS")
        self.events_crs = self._crs("EVENTS_CRS")
        nodes = context.project().layerTreeRoot().findLayers() if context.project() is not None else []
        self.open_layers = [
            OpenLayer(node.layerId(), node.layer().source(), node.customProperty(RUN_PROPERTY))
            for node in nodes if node.layer() is not None and node.layer().providerType() == "ogr"
        ]

    def word(self, name: str) -> str:
        """Empty where the input is not set, or is another algorithm's."""
        return self.words.get(name, "")

    def label(self, name: str) -> str:
        return quoted(self.parameters[name].short_label)

    def layers(self, name: str) -> List[Input]:
        return self.inputs.get(name, [])

    def layer_name(self, name: str) -> str:
        return next((layer.name for layer in self.layers(name)), "")

    def fields(self, name: str) -> List[str]:
        """Of an input that takes several. A script may give them as one text, with semicolons."""
        value = (self.values.get(name) if name in self.parameters else None) or []
        return [*filter(None, value.split(";") if isinstance(value, str) else value)]

    def rows(self, name: str, width: int) -> List[List[str]]:
        is_set = name in self.parameters and self.values.get(name)
        cells = self.algorithm.parameterAsMatrix(self.values, name, self.context) if is_set else []
        return table_rows(cells, width)

    def _crs(self, name: str) -> Optional[QgsCoordinateReferenceSystem]:
        is_set = name in self.parameters and self.values.get(name)
        return self.algorithm.parameterAsCrs(self.values, name, self.context) if is_set else None

    def _inputs(self, name: str) -> List[Input]:
        definition = self.algorithm.parameterDefinition(name)
        if isinstance(definition, QgsProcessingParameterFeatureSource):
            return self._one_layer(name)
        if isinstance(definition, (QgsProcessingParameterMultipleLayers, QgsProcessingParameterRasterLayer)):
            return self._several_layers(name)
        return []

    def _one_layer(self, name: str) -> List[Input]:
        value = self.values.get(name)
        features = self.algorithm.parameterAsSource(self.values, name, self.context)
        if features is None and value:
            raise QgsProcessingException(f"The layer for {self.label(name)} could not be opened: {value}")
        if features is None:
            return []
        source = value.source if isinstance(value, QgsProcessingFeatureSourceDefinition) else value
        layer = self.algorithm.parameterAsVectorLayer({name: source}, name, self.context)
        if isinstance(value, QgsProcessingFeatureSourceDefinition) and value.selectedFeaturesOnly:
            whole = self._features_of(layer)
            return [Input(self._name_of(layer, name), layer, features, whole, layer.selectedFeatureCount())]
        return [Input(self._name_of(layer, name), layer, features)]

    def _several_layers(self, name: str) -> List[Input]:
        value = self.values.get(name) or []
        found = []
        # One at a time, as Processing drops a layer that it cannot open without a word.
        for entry in value if isinstance(value, list) else [value]:
            layers = self.algorithm.parameterAsLayerList({name: entry}, name, self.context)
            if not layers:
                raise QgsProcessingException(f"A layer for {self.label(name)} could not be opened: {entry}")
            found += [Input(self._name_of(layer, name), layer, self._features_of(layer)) for layer in layers]
        return found

    def _features_of(self, layer: QgsMapLayer) -> Any:
        return QgsProcessingUtils.variantToSource(layer, self.context) if isinstance(layer, QgsVectorLayer) else None

    def _name_of(self, layer: QgsMapLayer, name: str) -> str:
        """What an earlier step of a model made has no name that its user knows."""
        is_passing = is_temporary(layer.source()) or layer.providerType() == "memory"
        in_project = self.context.project() is not None and self.context.project().mapLayer(layer.id()) is not None
        return self.parameters[name].short_label if is_passing and not in_project else str(layer.name())


def is_temporary(path: str) -> bool:
    return Path(QgsProcessingUtils.tempFolder()) in Path(path).parents


def table_rows(cells: List[Any], width: int) -> List[List[str]]:
    """The rows that are not blank, of a table that Processing gives as one list."""
    texts = [str(cell).strip() if isinstance(cell, (str, int)) else "" for cell in cells]
    texts += [""] * (-len(texts) % width)
    rows = [texts[start:start + width] for start in range(0, len(texts), width)]
    return [row for row in rows if any(row)]
