"""Checks a platform's zip in headless QGIS. build/check-plugin starts it with no PATH, no .NET and a new home folder.

It runs every algorithm on the sample. Then it gives each input in tests/cases that QGIS can load to Predict or Make
grid, and reads every message for a flag or a temporary file.

Usage: zip_check.py ZIP ROOT SCRATCH [-v]
"""

import html
import re
import sys
from pathlib import Path
from typing import Any, Dict, List, Optional

from qgis.core import Qgis, QgsCoordinateReferenceSystem, QgsProcessingUtils, QgsVectorLayer, QgsWkbTypes
from session import Outcome, Session, leave

ZIP, ROOT, SCRATCH = map(Path, sys.argv[1:4])
VERBOSE = "-v" in sys.argv[4:]
FLAG_OR_COPY = re.compile(r"(?<![\w-])--?[a-z]|\|\w+=|qgis[-_](copy|filter|feature)|OUTPUT\.|geointensity \w")
SIDE_FILES = [".dat", ".dbf", ".id", ".map", ".mid", ".prj", ".shx"]
# QGIS itself never finishes reading these.
ENDLESS = ["gpkg-endless-view"]
VIRTUAL_FOLDERS = {".gz": "/vsigzip/", ".zip": "/vsizip/"}
OUTLINES = [QgsWkbTypes.GeometryType.PolygonGeometry, QgsWkbTypes.GeometryType.LineGeometry]
COORDINATES = [("lon", "lat"), ("longitude", "latitude"), ("x", "y"), ("long", "lat"), ("經度", "緯度")]

# The inputs that tests/cases needs beyond a date, a period and an area.
UTM = "EPSG:32633"
DISTRICTS = {"GRID": "districts.geojson", "GRID_ID": "id"}
SPECIAL: Dict[str, Dict[str, Any]] = {
    "almost-whole-period": {"PLANE": 1, "PERIOD": 5},
    "codes-compared-as-numbers": {"FILTER": "code = 1.10"},
    "district-in-several-rows": {"GRID": "districts.geojson", "GRID_ID": "zip"},
    "exposure-unchecked": {"EXPOSURE": "tracts-duplicate.geojson", "EXPOSURE_FIELD": "pop"},
    "fractional-weights": {"COUNT_FIELD": "wt"},
    "lookalike-groups": {"GROUP_BY": "category"},
    "missing-population-on-hexagons": {
        "AREA": "districts.geojson", "EXPOSURE": "districts.geojson", "EXPOSURE_FIELD": "pop", "TIME": "month",
    },
    "month-dates-in-a-window": {"PLANE": 1, "PERIOD": 0, "FROM": "2023-06-30", "TO": "2023-07-01"},
    "negative-correction": {**DISTRICTS, "PERIOD": 2, "COUNT_FIELD": "cases"},
    "one-burst-lifts-all-cells": {"PERIOD": 2},
    "one-file-ends-early": {**DISTRICTS, "MORE_EVENTS": "east.csv"},
    "overlapping-files": {"MORE_EVENTS": "2023-copy.csv"},
    "reporting-lag": {"PERIOD": 2},
    "rounded-coordinates": {"CELL_SIZE": ""},
    "trend-warning-figures": {"PERIOD": 2},
    "utc-day": {"PERIOD": 1},
    "weekdays-only": {**DISTRICTS, "PERIOD": 1},
    "weekly-totals-by-month": {**DISTRICTS, "COUNT_FIELD": "cases"},
    "wildcard-category": {"FILTER": "kind != 'THEFT*'"},
    "year-and-week-columns": {**DISTRICTS, "TIME": "year", "COUNT_FIELD": "cases"},
}

# What the plugin must say itself, since the tool cannot see it in a copy.
OWN_WARNINGS = {"truncated-download/events.geojson": "first part", "xlsx-date1904-true/d1904_true.xlsx": "from 1904"}

qgis = Session(ZIP, SCRATCH)
faults: List[str] = []
unloaded: List[str] = []

from geointensity.dating import likely_dates  # noqa: E402


def check_words(name: str, outcome: Outcome) -> None:
    shown = [html.unescape(message["text"]) for message in outcome["messages"]]
    texts = [*outcome["log"].splitlines(), *shown, *(layer["metadata"] for layer in outcome["layers"])]
    for text in texts:
        if FLAG_OR_COPY.search(text) or QgsProcessingUtils.tempFolder() in text or "Traceback" in text:
            faults.append(f"{name}: {text}")
    if OWN_WARNINGS.get(name, "") not in outcome["log"]:
        faults.append(f"{name} drew no warning: {outcome['log']}")
    forecasts = [layer for layer in outcome["layers"] if {"chance", "dens"} <= {*layer["all_fields"]}]
    if any("Chance" not in layer["styles"] for layer in forecasts):
        faults.append(f"{name} opened without its other styles.")
    if VERBOSE:
        print(f"## {name}\n{outcome['log']}")


def check_sample() -> None:
    """What the menu fills in, through each algorithm."""
    filled = qgis.choose("Try it on sample data…").createProcessingParameters()
    events = {name: filled[name] for name in ("EVENTS", "AREA", "TIME", "PERIOD")}
    downtown = QgsVectorLayer(qgis.project.mapLayer(filled["AREA"]).source(), "Downtown")
    downtown.setSubsetString("zip = '77002'")
    runs = {
        "predict": {**filled, "WORKBOOK": "TEMPORARY_OUTPUT", "FIGURE": "TEMPORARY_OUTPUT"},
        "validate": {**events, "REPORT": "TEMPORARY_OUTPUT"},
        "alerts": {**events, "REPORT": "TEMPORARY_OUTPUT"},
        "hotspots": {**events, "BUDGET": "20", "REPORT": "TEMPORARY_OUTPUT"},
        "impact": {**events, "TREATED": downtown, "AT": "2010-07-05", "REPORT": "TEMPORARY_OUTPUT"},
        "grid": {"AREA": filled["AREA"]},
    }
    assert {*runs} == {algorithm.name() for algorithm in qgis.algorithms() if not algorithm.is_expert}
    for name, values in runs.items():
        outcome = qgis.run(name, values)
        check_words(name, outcome)
        # A quiet week has no alert.
        is_filled = name == "alerts" or all(layer["rows"] for layer in outcome["layers"])
        if not (outcome["ok"] and outcome["layers"] and is_filled):
            faults.append(f"{name} opened no layer: {outcome['log']}")
        elif name == "predict" and outcome["results"]["WARNINGS"]:
            faults.append(f"The sample draws a warning: {outcome['log']}")


def load(path: Path) -> Optional[QgsVectorLayer]:
    """The file as its user would add it: as points where a table has coordinates. None where QGIS cannot."""
    import processing

    layer = QgsVectorLayer(f"{VIRTUAL_FOLDERS.get(path.suffix, '')}{path}", path.stem)
    if not layer.isValid():
        return None
    pairs = [pair for pair in COORDINATES if min(map(layer.fields().lookupField, pair)) >= 0]
    # A workbook opens as a table, in which the tool finds the coordinates.
    if pairs and not layer.isSpatial() and path.suffix != ".xlsx":
        x, y = pairs[0]
        system = QgsCoordinateReferenceSystem(UTM if x == "x" else "EPSG:4326")
        values = {"INPUT": layer, "XFIELD": x, "YFIELD": y, "TARGET_CRS": system, "OUTPUT": "memory:"}
        layer = processing.run("native:createpointslayerfromtable", values)["OUTPUT"]
        layer.setName(path.stem)
    return qgis.project.addMapLayer(layer)


def prediction(events: QgsVectorLayer, folder: Path) -> Dict[str, Any]:
    dates = likely_dates(events)
    values = {"EVENTS": events.id(), "TIME": None, **(dates.fields if dates else {}), "CELL_SIZE": "1km"}
    values["AREA"] = next((area.name for area in folder.glob("area.*")), None)
    values.update(SPECIAL.get(folder.name, {}))
    values.setdefault("PERIOD", 3 if values["TIME"] else 0)
    if "GRID" in values or not values["AREA"]:
        values["CELL_SIZE"] = ""
    for name in ("AREA", "GRID", "EXPOSURE"):
        values[name] = values.get(name) and str(folder / values[name])
    if "MORE_EVENTS" in values:
        values["MORE_EVENTS"] = [load(folder / values["MORE_EVENTS"])]
    return values


def run_case(path: Path) -> Optional[Outcome]:
    layer = load(path)
    if layer is None:
        unloaded.append(path.name)
        return None
    if layer.geometryType() not in OUTLINES:
        return qgis.run("predict", prediction(layer, path.parent))
    # An area is read with its folder's events.
    return None if path.stem == "area" else qgis.run("grid", {"AREA": layer.id(), "CELL_SIZE": "5km"})


check_sample()
outcomes = []
for case in sorted((ROOT / "tests" / "cases").glob("*/*")):
    result = None if case.suffix in SIDE_FILES or case.parent.name in ENDLESS else run_case(case)
    if result is not None:
        outcomes.append(result)
        check_words(f"{case.parent.name}/{case.name}", result)
    qgis.project.removeAllMapLayers()

print(f"QGIS {Qgis.QGIS_VERSION} cannot load: {', '.join(unloaded) or 'nothing'}.")
refused = sum(not outcome["ok"] for outcome in outcomes)
warned = sum(bool(outcome["results"].get("WARNINGS")) for outcome in outcomes)
print(f"Ran every algorithm, and {len(outcomes)} faulty inputs: {refused} were refused, and {warned} drew a warning.")
if not (refused and warned and refused + warned < len(outcomes)):
    faults.append("The inputs no longer give errors, warnings and clean runs to read.")
print(*faults, sep="\n", file=sys.stderr)
leave(1 if faults else 0)
