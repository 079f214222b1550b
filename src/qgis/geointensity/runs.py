"""What a result remembers of its run. The project keeps it for each layer, and a GeoPackage keeps it too."""

import dataclasses
import json
import re
from pathlib import Path
from typing import Any, Dict, List, Optional

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsProcessing,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)

from .given import Given, Input
from .inputs import OUTPUT_OPTIONS
from .parameters import Values, is_set
from .sources import RUN_PROPERTY, Table, is_file, open_package, path_in_source, same_file

EXPERT_SUFFIX = "_expert"

METADATA_DOMAIN = "GEOINTENSITY"
METADATA_ITEM = "run"

# A result gets passed on, and the source of a database layer or a web service may hold a password or a key.
PASSWORD = re.compile(r"""\bpassword=('(\\.|[^'\\])*'|\S*) ?""", re.IGNORECASE)


@dataclasses.dataclass(frozen=True)
class Run:
    algorithm: str
    # The values that were set, as JSON can hold them.
    values: Values
    # The main file.
    output: str
    # The answer in a line, for a print layout.
    headline: str
    # What the result is about, such as "July 2024". Empty for undated events.
    dates: str

    def to_json(self) -> str:
        return json.dumps(dataclasses.asdict(self))

    def moved_to(self, file: str) -> "Run":
        """A result that was moved or copied is renewed where it is, and leaves the original's other outputs alone."""
        if same_file(self.output, Path(file)):
            return self
        others = {name: QgsProcessing.TEMPORARY_OUTPUT for name in self.values if name in OUTPUT_OPTIONS}
        values = {name: value for name, value in self.values.items() if name != "DATABASE_TABLE"}
        return dataclasses.replace(self, output=file, values={**values, **others, "OUTPUT": file})


def run_of(layer: Optional[QgsMapLayer]) -> Optional[Run]:
    """None for a layer that the plugin did not make."""
    if not isinstance(layer, QgsVectorLayer) or layer.providerType() != "ogr":
        return None
    node = QgsProject.instance().layerTreeRoot().findLayer(layer.id())
    run = parse_run(node.customProperty(RUN_PROPERTY)) if node is not None else None
    table = Table.of(layer.source())
    if run is None:
        return stored_run(table)
    # The project may have moved, with its files.
    return run.moved_to(table.file) if Path(table.file).name == Path(run.output).name else run


def stored_run(table: Table) -> Optional[Run]:
    package = open_package(table.file)
    stored = package.GetLayerByName(table.name) if package is not None and table.name else None
    run = parse_run(stored.GetMetadataItem(METADATA_ITEM, METADATA_DOMAIN)) if stored is not None else None
    return run and run.moved_to(table.file)


def store_runs(file: str, by_table: Dict[str, Run]) -> None:
    package = open_package(file, for_update=True)
    for stored in package or []:
        if stored.GetName() in by_table:
            stored.SetMetadataItem(METADATA_ITEM, by_table[stored.GetName()].to_json(), METADATA_DOMAIN)


def remembered_values(given: Given) -> Values:
    values: Values = {}
    for name in given.parameters:
        definition = given.algorithm.parameterDefinition(name)
        if given.layers(name):
            layers = [*map(_reference, given.layers(name))]
            values[name] = layers if definition.type() == "multilayer" else layers[0]
        elif is_set(definition, given.values.get(name)):
            values[name] = _plain(given.values[name], given.word(name))
    return values


def restored(value: Any, lost: List[str]) -> Any:
    """A remembered value as a dialog takes it. The names of layers that are gone are added to lost."""
    if isinstance(value, list):
        return [entry for entry in (restored(entry, lost) for entry in value) if entry is not None]
    if not isinstance(value, dict):
        return value
    layer = _find(value) or _load(value)
    if layer is None:
        lost.append(value["name"])
        return None
    # Its file may have grown since QGIS read it.
    layer.reload()
    return QgsProcessingFeatureSourceDefinition(layer.id(), True) if value["is_selection"] else layer.id()


def parse_run(text: Any) -> Optional[Run]:
    try:
        run = Run(**json.loads(text))
    except (TypeError, ValueError):
        return None
    is_known = str(run.algorithm).startswith("geointensity:")
    return run if is_known and QgsApplication.processingRegistry().algorithmById(run.algorithm) else None


def _plain(value: Any, word: str) -> Any:
    if isinstance(value, list):
        return [_plain(entry, "") for entry in value]
    if isinstance(value, QgsCoordinateReferenceSystem):
        return value.authid() or "WKT:" + value.toWkt()
    return value if isinstance(value, (str, int, float)) else word


def _reference(source: Input) -> Dict[str, Any]:
    layer = source.layer
    is_remote = re.search(r"https?(:|%3A)", layer.source(), re.IGNORECASE) is not None
    return {
        "id": layer.id(),
        "name": source.name,
        "provider": layer.providerType(),
        "source": "" if is_remote or layer.providerType() == "memory" else PASSWORD.sub("", layer.source()),
        "is_raster": source.features is None,
        "is_selection": source.whole is not None,
    }


def _find(reference: Dict[str, Any]) -> Optional[QgsMapLayer]:
    """The same layer; or one that has taken its place, with its source or else its name."""
    layers = QgsProject.instance().mapLayers()
    same = [layer for layer in layers.values() if layer.id() == reference["id"]]
    same += [layer for layer in layers.values() if layer.source() == reference["source"]]
    same += [layer for layer in layers.values() if layer.name() == reference["name"]]
    return next((layer for layer in same if layer.isValid()), None)


def _load(reference: Dict[str, Any]) -> Optional[QgsMapLayer]:
    """Files only: a result from someone else must not make QGIS call a server."""
    source = reference["source"]
    provider = reference["provider"]
    if provider not in ("ogr", "gdal", "delimitedtext") or not is_file(path_in_source(source, provider)):
        return None
    kind = QgsRasterLayer if reference["is_raster"] else QgsVectorLayer
    layer = kind(source, reference["name"], provider)
    if not layer.isValid():
        return None
    QgsProject.instance().addMapLayer(layer, False)
    QgsProject.instance().layerTreeRoot().addLayer(layer).setItemVisibilityChecked(False)
    return layer
