"""The files that a run writes, and the layers that open from them."""

from pathlib import Path
from typing import Any, Dict, List

from osgeo import ogr
from qgis.core import QgsProcessingContext, QgsProcessingException, QgsProviderRegistry

from .given import Given, Input, is_temporary
from .parameters import Values
from .placing import Placement, post_processor
from .wording import Names, quoted

# Each output's option.
OPTIONS = {
    "OUTPUT": "--output",
    "REPORT": "--output",
    "FIGURE": "--output",
    "WORKBOOK": "--output",
    "SERIES": "--series",
    "REJECTS": "--rejects",
}
LAYER_OUTPUTS = ["OUTPUT", "SERIES"]

# An entry of the summary's "layers".
Written = Dict[str, Any]


class Destinations:
    """Create it before the run, which it refuses where an output would replace an input."""

    def __init__(self, given: Given, names: Names):
        self.context = given.context
        algorithm = given.algorithm
        asked = [name for name in OPTIONS if given.values.get(name) and algorithm.parameterDefinition(name)]
        self.files: Dict[str, str] = {}
        for name in dict.fromkeys(["OUTPUT", *asked]):
            read = algorithm.parameterAsOutputLayer if name in LAYER_OUTPUTS else algorithm.parameterAsFileOutput
            self.files[name] = read(given.values, name, given.context)
            path = Path(self.files[name]).absolute()
            if is_temporary(self.files[name]):
                label = quoted(algorithm.parameterDefinition(name).description())
                names.text.update({str(path): label, path.name: label})
            for inputs in given.inputs.values():
                for source in inputs:
                    _refuse_if_replaced(source, path)

    def arguments(self) -> List[str]:
        return [*(f"{OPTIONS[name]}={Path(file).absolute()}" for name, file in self.files.items()), "--overwrite"]

    def open_nothing(self) -> None:
        self._take_requests()

    def open(self, written: List[Written], group_title: str) -> Values:
        """Has the layers opened that the user asked for, styled and in one group. Returns the outputs."""
        requests = self._take_requests()
        # An impact has no cells, and its two zones are the result.
        main = next((layer for layer in written if layer["kind"] == "cells"), written[0])
        sources = [self._source(layer) for layer in written]
        for layer, source in zip(written, sources):
            request = requests.get("SERIES" if layer["kind"] == "series" else "OUTPUT")
            if request is None:
                continue
            title = _title(request.name, layer, main["kind"])
            details = QgsProcessingContext.LayerDetails(title, request.project, request.outputName)
            details.forceName = len(written) > 1
            # The maps of several groups lie on top of each other, so only the first shows.
            is_shown = layer["group"] == main["group"] and layer["kind"] != "series"
            placement = Placement(self.files["OUTPUT"], group_title, layer["kind"], is_shown)
            details.setPostProcessor(post_processor(placement))
            self.context.addLayerToLoadOnCompletion(source, details)

        def first(kind: str) -> Any:
            return next((source for layer, source in zip(written, sources) if layer["kind"] == kind), None)

        found = {"OUTPUT": first(main["kind"]), "ZONES_OUTPUT": first("zones"), "SERIES": first("series")}
        return {**self.files, **{name: source for name, source in found.items() if source}, "LAYERS": sources}

    def _take_requests(self) -> Dict[str, Any]:
        """Processing would open each file as one layer, without its styles."""
        pending = self.context.layersToLoadOnCompletion()
        requests = {name: pending.pop(file, None) for name, file in self.files.items()}
        self.context.setLayersToLoadOnCompletion(pending)
        return requests

    def _source(self, layer: Written) -> str:
        # As the user spelled it, which is how a model finds the output again.
        file = next((own for own in self.files.values() if _same_file(own, Path(layer["path"]))), str(layer["path"]))
        return f"{file}|layername={layer['layer']}" if layer["layer"] and _has_several_layers(file) else file


def _title(asked: str, layer: Written, main_kind: str) -> str:
    title = f"{asked} by zone" if layer["kind"] == "zones" and main_kind == "cells" else asked
    return title if layer["group"] is None else f"{title}: {layer['group']}"


def _has_several_layers(file: str) -> bool:
    package = ogr.Open(file)
    return package is not None and sum(table.GetName() != "layer_styles" for table in package) > 1


def _refuse_if_replaced(source: Input, output: Path) -> None:
    """The tool sees only copies of the layers, so it cannot protect the originals."""
    file = Path(source.file or _text_file(source))
    if output.suffix.lower() == ".gpkg":
        options = dict(option.partition("=")[::2] for option in source.layer.source().split("|")[1:])
        at_risk = _same_file(str(file), output) and _is_ours(options.get("layername", output.stem), output)
    else:
        beside = file.suffix.lower() == output.suffix.lower() and _same_file(str(file.parent), output.parent)
        at_risk = _same_file(str(file), output) or (beside and _is_ours(file.stem, output))
    if at_risk:
        raise QgsProcessingException(f"{output} would replace the input {quoted(source.name)}. Choose another output.")


def _is_ours(name: str, output: Path) -> bool:
    """The names that a run gives its layers, and the files beside the first."""
    return name.lower() in (output.stem.lower(), f"{output.stem.lower()}_zones")


def _text_file(source: Input) -> str:
    parts = QgsProviderRegistry.instance().decodeUri(source.layer.providerType(), source.layer.source())
    return str(parts.get("path") or "")


def _same_file(first: str, second: Path) -> bool:
    try:
        return second.samefile(first)
    except (OSError, ValueError):
        return False
