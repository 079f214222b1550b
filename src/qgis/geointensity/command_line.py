"""Turns the values of a dialog into the tool's arguments, has the layers copied for it, and runs it on those."""

import re
import subprocess
import tempfile
from itertools import chain
from pathlib import Path
from typing import Dict, Iterator, List, Optional

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsVectorLayerSimpleLabeling,
)

from .covariates import covariates
from .dating import DATE_FIELDS
from .export import Exporter, column_name, number_fields
from .filtering import MATCH_CONDITION, Filter
from .given import AREA_INPUTS, Given, Input
from .parameters import ON
from .rasters import as_geotiff
from .results import Destinations
from .tool import Answer, run_tool
from .wording import Names, quoted

NAMES_FILE = "names.json"
EVENT_FIELDS = ["COUNT_FIELD", "GROUP_BY", "SEVERITY", "LABEL_FIELD", "CELL_FIELD"]

# The inputs that take one layer beside the events, each with the inputs that name fields of it.
SHAPES: Dict[str, List[str]] = {
    "AREA": [],
    "MISSING": [],
    "TREATED": ["TREATED_ID", "AT_FIELD"],
    "CONTROL": [],
    "EXCLUDE": [],
    "GRID": ["GRID_ID"],
    "STREETS": ["STREET_NAME", "STREET_CLASS", "STREET_TRAFFIC"],
    "EXPOSURE": ["EXPOSURE_FIELD"],
    "ZONES": ["ZONE_ID"],
}
STORED_GRID_FIELDS = ["cell_id", "center_x", "center_y"]

# The inputs that hold several values of a repeatable option, with what stands between those.
REPEATED = {"UNRECORDED": "[,;]", "SKIP_LOCATION": ";", "ALLOW": "[,;]"}

# Inputs that are spelled by a rule of their own, below.
SPELLED_APART = {*DATE_FIELDS, *EVENT_FIELDS, *chain(*SHAPES.values()), *REPEATED, "PERIOD", "TITLE"}


def run_command(
    tool: Path, command: str, given: Given, destinations: Destinations, names: Names, feedback: QgsProcessingFeedback
) -> Optional[Answer]:
    """None if the user canceled."""
    with tempfile.TemporaryDirectory(dir=QgsProcessingUtils.tempFolder()) as name:
        folder = Path(name)
        exporter = Exporter(folder, names, given, feedback)
        inputs = CommandLine(given, exporter).arguments()
        arguments = [command, *inputs, *destinations.arguments(), f"--names={NAMES_FILE}"]
        if feedback.isCanceled():
            return None
        names.save(folder / NAMES_FILE)
        if given.context.logLevel() == QgsProcessingContext.LogLevel.Verbose:
            feedback.pushCommandInfo(subprocess.list2cmdline([str(tool), *arguments]))
        feedback.setProgressText("Running GeoIntensity")
        answer = run_tool(tool, arguments, folder, feedback, destinations.variables)
    return answer and Answer(answer.summary, [*exporter.findings, *answer.diagnostics])


class CommandLine:
    def __init__(self, given: Given, exporter: Exporter):
        self.given = given
        self.exporter = exporter

    def arguments(self) -> List[str]:
        plain = [
            option for name, word in self.given.words.items()
            if name not in SPELLED_APART and not self.given.parameters[name].part_of
            for option in _option(name, word)
        ]
        return [
            *self._events(), *self._period(), *self._repeated(), *self._shapes(), *self._exposure_raster(),
            *self._covariates(), *self._context(), *self._systems(), *self._title(), *plain,
        ]

    def _events(self) -> Iterator[str]:
        dates = self._date_fields()
        others = {name: self.given.word(name) for name in EVENT_FIELDS}
        condition = self.given.word("FILTER")
        keep = Filter(condition, dates[:1], self.given.label("FILTER")) if condition else None
        ids = self.given.fields("EVENT_ID")
        wanted = [*dates, *ids, *filter(None, others.values())]
        for events in self.given.layers("EVENTS") + self.given.layers("MORE_EVENTS"):
            yield self.exporter.write_events(events, wanted, keep)

        yield from _option("TIME", ",".join(map(column_name, dates)))
        without_ids = "none" if self.given.word("ALL_DISTINCT") else ""
        yield from _option("EVENT_ID", ",".join(map(column_name, ids)) or without_ids)
        for name, field in others.items():
            yield from _option(name, column_name(field))
        if keep is not None and not self.exporter.feedback.isCanceled():
            keep.require_a_match()
            yield from _option("WHERE", MATCH_CONDITION)

    def _date_fields(self) -> List[str]:
        word = self.given.word
        for part, needed in (("MONTH", "TIME"), ("DAY", "MONTH"), ("TIME_OF_DAY", "TIME"), ("MORE_TIME", "TIME")):
            if word(part) and not word(needed):
                raise QgsProcessingException(f"{self.given.label(part)} needs {self.given.label(needed)}.")
        fields = [word(name) for name in DATE_FIELDS if word(name)]
        if word("MORE_TIME"):
            fields[0] += "|" + word("MORE_TIME")
        return fields

    def _period(self) -> Iterator[str]:
        days = self.given.word("PERIOD_DAYS")
        yield from _option("PERIOD", f"{days}d" if days else self.given.word("PERIOD"))

    def _repeated(self) -> Iterator[str]:
        for name, separator in REPEATED.items():
            for value in re.split(separator, self.given.word(name)):
                yield from _option(name, "".join(value.split()))

    def _shapes(self) -> Iterator[str]:
        # A field picker keeps its value after its layer is cleared, so a field counts only with its layer.
        for name, field_inputs in SHAPES.items():
            for shapes in self.given.layers(name):
                fields = {each: self.given.word(each) for each in field_inputs if self.given.word(each)}
                yield from _option(name, self.exporter.write(shapes, [*fields.values()], _kept(name, shapes)))
                for field_input, field in fields.items():
                    yield from _option(field_input, column_name(field))

    def _exposure_raster(self) -> Iterator[str]:
        given = self.given
        for raster in given.layers("EXPOSURE_RASTER"):
            if given.layers("EXPOSURE"):
                raise QgsProcessingException(f"Give {given.label('EXPOSURE')} or {given.label('EXPOSURE_RASTER')}.")
            yield from _option("EXPOSURE", as_geotiff(raster, self.exporter))

    def _covariates(self) -> Iterator[str]:
        for file, parts in covariates(self.given, self.exporter):
            yield from _option("COVARIATE", _with_parts(file, parts))

    def _context(self) -> Iterator[str]:
        layers = self.given.layers("CONTEXT")
        asked = self.given.word("CONTEXT_FIELD")
        if asked and layers and all(shapes.layer.fields().lookupField(asked) < 0 for shapes in layers):
            raise QgsProcessingException(f"No layer in {self.given.label('CONTEXT')} has a field {quoted(asked)}.")
        for shapes in layers:
            field = asked or _labeled_by(shapes)
            fields = [field] if field and shapes.layer.fields().lookupField(field) >= 0 else []
            file = self.exporter.write_context(shapes, fields)
            yield from _option("CONTEXT", _with_parts(file, {"field": column_name(field) if fields else ""}))

    def _systems(self) -> Iterator[str]:
        given = self.given
        if given.layers("EVENTS"):
            stated = self.exporter.system(given.events_crs) if given.events_crs is not None else ""
            yield from _option("INPUT_CRS", given.word("PLANE") or stated)
        if any(map(given.layers, AREA_INPUTS)):
            yield from _option("AREA_CRS", given.word("PLANE"))
        if given.output_crs is not None:
            yield from _option("OUTPUT_CRS", self.exporter.system(given.output_crs))

    def _title(self) -> Iterator[str]:
        """Whoever is handed a map of selected events must be able to tell."""
        title = self.given.word("TITLE")
        for events in self.given.layers("EVENTS"):
            if events.whole is not None:
                title = f"{title or events.name}: a selection of {events.selected:,} of {events.whole.featureCount():,}"
        yield from _option("TITLE", title)


def _kept(name: str, shapes: Input) -> List[str]:
    """The fields that the tool looks at without being told."""
    present: List[str] = shapes.layer.fields().names()
    kept = {
        "GRID": [field for field in STORED_GRID_FIELDS if field in present],
        "STREETS": present,
        "TREATED": present,
        "ZONES": present,
        "EXPOSURE": number_fields(shapes),
    }
    return kept.get(name, [])


def _labeled_by(shapes: Input) -> str:
    labeling = shapes.layer.labeling()
    if shapes.layer.labelsEnabled() and isinstance(labeling, QgsVectorLayerSimpleLabeling):
        return str(labeling.settings().fieldName)
    return ""


def _with_parts(file: str, parts: Dict[str, str]) -> str:
    return "|".join([file, *(f"{key}={value}" for key, value in parts.items() if value)])


def _option(name: str, word: str) -> List[str]:
    if not word:
        return []
    # Joined by "=", a value that starts with "-" or "@" is not taken for an option or a response file.
    option = "--" + name.lower().replace("_", "-")
    return [option if word == ON else f"{option}={word}"]
