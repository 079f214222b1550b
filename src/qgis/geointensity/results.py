"""The files that a run writes, and the layers that open from them."""

from pathlib import Path
from typing import Any, Dict, List, NamedTuple, Optional

from qgis.core import QgsProcessing, QgsProcessingContext, QgsProcessingOutputLayerDefinition, QgsProperty

from .database import SCHEME, DatabaseOutput
from .given import Given, is_temporary
from .inputs import OUTPUT_OPTIONS
from .naming import Titles
from .overwriting import is_free_for_report, refuse_if_replaced
from .parameters import Values
from .placing import Placement, post_processor
from .renewing import Renewal, renewer
from .runs import Run, parse_run, store_runs, stored_run
from .sources import Table, is_package, same_file, tables_in
from .stored_styles import Rewording, StoredStyles, read_styles, reword_saved_styles
from .timing import timeline_of
from .tool import Summary
from .wording import Names, quoted

LAYER_OUTPUTS = ["OUTPUT", "SERIES"]

# An entry of the summary's "layers".
Written = Dict[str, Any]


class Earlier(NamedTuple):
    """A table that this run may replace, as it was before."""

    table: Table
    styles: StoredStyles
    run: Optional[Run]
    # The layers of the project that show it.
    layer_ids: List[str]


class Destinations:
    """Create it before the run, which it refuses where an output would replace an input."""

    def __init__(self, given: Given, names: Names, database: Optional[DatabaseOutput]):
        self.context = given.context
        self._copies = [f"--output={database.address}"] if database else []
        self.variables = database.variables if database else {}
        self.files: Dict[str, str] = {}
        # What to fill in for another run.
        self.asked: Values = {}
        for name in OUTPUT_OPTIONS:
            if name == "OUTPUT" or (given.algorithm.parameterDefinition(name) and _is_named(given.values.get(name))):
                self._add(name, given, names)
        if "REJECTS" not in self.files:
            names.options["--rejects"] = "the output “Events left out”, if you ask for it,"
        self._earlier = _earlier_tables([self.files[name] for name in LAYER_OUTPUTS if name in self.files], given)

    def _add(self, name: str, given: Given, names: Names) -> None:
        algorithm = given.algorithm
        read = algorithm.parameterAsOutputLayer if name in LAYER_OUTPUTS else algorithm.parameterAsFileOutput
        file = read(given.values, name, given.context)
        self.asked[name] = QgsProcessing.TEMPORARY_OUTPUT if is_temporary(file) else file
        if name == "REPORT" and is_temporary(file) and not is_temporary(self.files["OUTPUT"]):
            beside = Path(self.files["OUTPUT"]).with_suffix(".html")
            file = str(beside) if is_free_for_report(beside) else file
        self.files[name] = file

        path = Path(file).absolute()
        if is_temporary(file):
            label = quoted(algorithm.parameterDefinition(name).description())
            names.text.update({str(path): label, path.name: label})
        for inputs in given.inputs.values():
            for source in inputs:
                refuse_if_replaced(source, path)

    def arguments(self) -> List[str]:
        outputs = [f"{OUTPUT_OPTIONS[name]}={Path(file).absolute()}" for name, file in self.files.items()]
        return [*outputs, *self._copies, "--overwrite"]

    def open_nothing(self) -> None:
        self._take_requests()

    def open(self, summary: Summary, main_kind: str, titles: Titles, runs: Dict[Optional[str], Run]) -> Values:
        """Has the layers opened that the user asked for, and renewed where they are open. Returns the outputs."""
        written: List[Written] = [layer for layer in summary["layers"] if not layer["path"].startswith(SCHEME)]
        if all(layer["kind"] != main_kind for layer in written):
            main_kind = written[0]["kind"]
        requests = self._take_requests()
        own_runs = [runs.get(layer["group"], runs[None]) for layer in written]
        store_runs(self.files["OUTPUT"], {layer["layer"]: run for layer, run in zip(written, own_runs)})
        sources = [self._source(layer) for layer in written]
        is_first = True
        for layer, source, run in zip(written, sources, own_runs):
            output = "SERIES" if layer["kind"] == "series" else "OUTPUT"
            request = requests.get(output)
            asked = request.name if request else ""
            name = titles.of_layer(layer, self.files[output], asked, is_main=layer["kind"] == main_kind)
            timeline = timeline_of(summary) if output == "SERIES" else None
            placement = Placement(run, titles.of_group(run.output), name, layer["kind"], layer["group"], timeline)
            if self._renew(source, placement, is_first):
                is_first = False
            elif request is not None:
                details = QgsProcessingContext.LayerDetails(name, request.project, request.outputName)
                details.forceName = True
                details.setPostProcessor(post_processor(placement))
                self.context.addLayerToLoadOnCompletion(source, details)

        def first(kind: str) -> Any:
            return next((source for layer, source in zip(written, sources) if layer["kind"] == kind), None)

        kinds = {"OUTPUT": main_kind, "SERIES": "series", "ZONES_OUTPUT": "zones", "SITES_OUTPUT": "sites"}
        found = {name: first(kind) for name, kind in kinds.items()}
        return {**self.files, **{name: source for name, source in found.items() if source}, "LAYERS": sources}

    def _renew(self, source: str, placement: Placement, is_first: bool) -> bool:
        """Returns whether the project already shows this table."""
        table = Table.of(source)
        earlier = next((earlier for earlier in self._earlier if earlier.table.is_same(table)), None)
        if earlier is None:
            return False
        run = placement.run
        words = {earlier.run.dates: run.dates, earlier.run.headline: run.headline} if earlier.run else {}
        rewording = Rewording.between(earlier.styles, read_styles(table), words)
        reword_saved_styles(table, rewording)
        for index, layer_id in enumerate(earlier.layer_ids):
            project = self.context.project()
            renewal = Renewal(project, layer_id, source, placement, earlier.styles, rewording, is_first and index == 0)
            renewer.asked.emit(renewal)
        return bool(earlier.layer_ids)

    def _take_requests(self) -> Dict[str, Any]:
        """Processing would open each file as one layer, without its styles."""
        pending = self.context.layersToLoadOnCompletion()
        requests = {name: pending.pop(file, None) for name, file in self.files.items()}
        self.context.setLayersToLoadOnCompletion(pending)
        return requests

    def _source(self, layer: Written) -> str:
        # As the user spelled it, which is how a model finds the output again.
        file = next((own for own in self.files.values() if same_file(own, Path(layer["path"]))), str(layer["path"]))
        return f"{file}|layername={layer['layer']}" if layer["layer"] and len(tables_in(file)) > 1 else file


def _is_named(value: Any) -> bool:
    """The batch dialog gives a blank output as a definition with an empty name."""
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    if isinstance(value, QgsProperty):
        return bool(value.expressionString() or value.field() or value.staticValue())
    return bool(value)


def _earlier_tables(outputs: List[str], given: Given) -> List[Earlier]:
    """Those in the outputs, and in the files beside them that begin with their names."""
    def is_near(file: str) -> bool:
        path = Path(file)
        return any(path.stem.startswith(own.stem) and same_file(str(path.parent), own.parent) for own in paths)

    paths = [Path(file).absolute() for file in outputs]
    shown = [(layer, Table.of(layer.source)) for layer in given.open_layers if is_near(layer.source.partition("|")[0])]
    tables = [Table(file, name) for file in outputs if is_package(file) for name in tables_in(file)]
    found: List[Earlier] = []
    for table in [*(table for _, table in shown), *tables]:
        if not any(earlier.table.is_same(table) for earlier in found):
            layers = [layer for layer, own in shown if own.is_same(table)]
            run = next(filter(None, (parse_run(layer.run) for layer in layers)), None) or stored_run(table)
            found.append(Earlier(table, read_styles(table), run, [layer.id for layer in layers]))
    return found
