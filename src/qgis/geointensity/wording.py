"""Words the tool's findings as QGIS shows things: inputs by their labels, and copies by their layers' names."""

import json
import re
from pathlib import Path
from typing import Any, Collection, Dict, Iterable, Optional

from .parameters import Parameter

Diagnostic = Dict[str, Any]

ANY_VALUE = "{value}"

# The tool writes a value that the user must choose in capitals, as in "--time FIELD".
PLACEHOLDERS = ["FIELD", "FILE", "NAME", "DATE", "N", "LENGTH", "ZONE", "PATTERN", "FROM..TO", "CRS", "URL", "TEXT"]

AREA_CRS = "“Assigned CRS” in the area's Layer Properties"

# Options that are no input of a dialog, as QGIS has already read the file.
DONE_BY_QGIS = {
    "--x": "“X field”",
    "--y": "“Y field” in Add Delimited Text Layer",
    "--layer": "the choice of layer",
    "--area-layer": "the choice of layer",
    "--treated-layer": "the choice of layer",
    "--encoding": "“Data source encoding” in Layer Properties",
    "--area-encoding": "“Data source encoding” in Layer Properties",
    "--delimiter": "“File Format” in Add Delimited Text Layer",
    "--area-crs": AREA_CRS,
    "--area-crs CRS": AREA_CRS,
    "--area-crs {value}": f"{ANY_VALUE} as the {AREA_CRS}",
    "--area-where": "a filter or selection on the study area",
    "--treated-where": "a filter or selection on the treated places",
    "--overwrite": "another output",
    "--output": "an output",
    "-o": "an output",
}

# What takes the place of the tool's other commands, and of the parts that follow a file's name.
IN_QGIS = {
    "'geointensity info'": "The attribute table",
    "'geointensity alerts'": "The algorithm Alerts",
    "FILE|band=N": "a layer of one band",
}


def quoted(name: str) -> str:
    return f"“{name}”"


class Names:
    """What to call each option and temporary name of one run. The tool gets the same tables, for what it writes."""

    def __init__(self, inputs: Iterable[Parameter], hidden: Collection[str]):
        self.text = dict(IN_QGIS)
        self.options = dict(DONE_BY_QGIS)
        for parameter in inputs:
            place = " (in the expert dialog)" if parameter.name in hidden else ""
            self.options.update({option: phrase + place for option, phrase in _phrases(parameter).items()})

    def save(self, path: Path) -> None:
        path.write_text(json.dumps({"text": self.text, "options": self.options}), encoding="utf-8")

    def describe(self, diagnostic: Diagnostic) -> str:
        options = [self._option(part["name"], part.get("value")) for part in diagnostic.get("option_parts", [])]
        # An option's name can begin a sentence.
        options = [
            option[0].upper() + option[1:] if re.search(rf"(^|\. )\{{{index}}}", diagnostic["template"]) else option
            for index, option in enumerate(options)
        ]
        return self.rename(diagnostic["template"].format(*options))

    def rename(self, sentence: str) -> str:
        """In one pass, so that a user's name is never taken for a temporary one."""
        longest_first = sorted(self.text, key=len, reverse=True)
        return re.sub("|".join(map(re.escape, longest_first)), lambda found: self.text[found[0]], sentence)

    def _option(self, name: str, value: Optional[str]) -> str:
        if value is not None and f"{name} {value}" in self.options:
            return self.options[f"{name} {value}"]
        if value is not None and f"{name} {ANY_VALUE}" in self.options:
            return self.options[f"{name} {ANY_VALUE}"].replace(ANY_VALUE, value)
        return self.options.get(name) or quoted(name.lstrip("-").replace("-", " ").capitalize())


def _phrases(parameter: Parameter) -> Dict[str, str]:
    label = quoted(parameter.short_label)
    option = parameter.option
    phrases = {f"{option} {word}": f"{label} = {choice}" for word, choice in parameter.choices.items() if word}
    if parameter.stands_for:
        phrases[f"{option} {parameter.stands_for}"] = label
    if not parameter.names_its_option:
        return phrases
    phrases[option] = label
    if parameter.shows_value:
        phrases[f"{option} {ANY_VALUE}"] = f"{label} = {ANY_VALUE}"
        phrases.update({f"{option} {placeholder}": label for placeholder in PLACEHOLDERS})
    return phrases
