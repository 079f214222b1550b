"""Checks a platform's zip in headless QGIS. build/check-plugin starts it with no PATH, no .NET and a new home folder.

It runs every algorithm on the sample. Then it runs Predict on each input in tests/cases that QGIS can load, and reads
every message for a flag or a temporary file.

Usage: zip_check.py ZIP ROOT SCRATCH [-v]
"""

import html
import re
import sys
from pathlib import Path
from typing import Any, Dict, Iterator, List, Optional, Tuple

from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingUtils, QgsVectorLayer, QgsWkbTypes
from session import Outcome, Session, leave

ZIP, ROOT, SCRATCH = map(Path, sys.argv[1:4])
VERBOSE = "-v" in sys.argv[4:]
FLAG_OR_COPY = re.compile(r"(?<![\w-])--?[a-z][\w-]*|qgis[-_](copy|filter|feature)|OUTPUT\.|geointensity \w")
BOUNDARIES = re.compile(r"area|district|tract|sydney\.geojson|topo|c2180")
READ_BY_OGR = [".geojson", ".gpkg", ".kml", ".mif", ".tab", ".parquet"]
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

qgis = Session(ZIP, SCRATCH)
faults: List[str] = []

from geointensity.proposals import likely_date_field  # noqa: E402


def check_words(name: str, outcome: Outcome) -> None:
    shown = [html.unescape(message["text"]) for message in outcome["messages"]]
    texts = [*outcome["log"].splitlines(), *shown, *(layer["metadata"] for layer in outcome["layers"])]
    for text in texts:
        if FLAG_OR_COPY.search(text) or QgsProcessingUtils.tempFolder() in text or "Traceback" in text:
            faults.append(f"{name}: {text}")
    if VERBOSE:
        print(f"## {name}\n{outcome['log']}")


def check_sample() -> None:
    """What the menu fills in, through each algorithm."""
    qgis.window.menu[0].trigger()
    filled = qgis.plugin.dialogs[-1].createProcessingParameters()
    events = {name: filled[name] for name in ("EVENTS", "AREA", "TIME", "PERIOD")}
    trafford = QgsVectorLayer(qgis.project.mapLayer(filled["AREA"]).source(), "Trafford")
    trafford.setSubsetString("area_name = 'Trafford'")
    runs = {
        "predict": {**filled, "WORKBOOK": "TEMPORARY_OUTPUT", "FIGURE": "TEMPORARY_OUTPUT"},
        "validate": {**events, "REPORT": "TEMPORARY_OUTPUT"},
        "impact": {**events, "TREATED": trafford, "AT": "2023-07-01", "REPORT": "TEMPORARY_OUTPUT"},
        "grid": {"AREA": filled["AREA"]},
    }
    assert {*runs} == {algorithm.name() for algorithm in qgis.registry.providerById("geointensity").algorithms()}
    for name, values in runs.items():
        outcome = qgis.run(name, values)
        check_words(name, outcome)
        if not (outcome["ok"] and outcome["layers"] and all(layer["rows"] for layer in outcome["layers"])):
            faults.append(f"{name} opened no layer: {outcome['log']}")
        elif name == "predict" and outcome["results"]["WARNINGS"]:
            faults.append(f"The sample draws a warning: {outcome['log']}")


def points(path: Path) -> Optional[QgsVectorLayer]:
    """The file as its user would add it, or None where QGIS finds no points in it."""
    source = f"/vsigzip/{path}" if path.suffix == ".gz" else str(path)
    layer = QgsVectorLayer(source, path.stem)
    if path.suffix in READ_BY_OGR:
        return layer if layer.isValid() and layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry else None

    import processing

    for x, y in COORDINATES:
        if min(layer.fields().lookupField(x), layer.fields().lookupField(y)) >= 0:
            system = QgsCoordinateReferenceSystem(UTM if x == "x" else "EPSG:4326")
            values = {"INPUT": layer, "XFIELD": x, "YFIELD": y, "TARGET_CRS": system, "OUTPUT": "memory:"}
            located = processing.run("native:createpointslayerfromtable", values)["OUTPUT"]
            located.setName(path.stem)
            return located
    return None


def cases() -> Iterator[Tuple[str, Dict[str, Any]]]:
    for path in sorted((ROOT / "tests" / "cases").glob("*/*")):
        layer = None if BOUNDARIES.match(path.name) else points(path)
        if layer is None:
            continue
        values = {"EVENTS": qgis.project.addMapLayer(layer).id(), "TIME": likely_date_field(layer), "CELL_SIZE": "1km"}
        values["AREA"] = next((area.name for area in path.parent.glob("area.*")), None)
        values.update(SPECIAL.get(path.parent.name, {}))
        values.setdefault("PERIOD", 3 if values["TIME"] else 0)
        if "GRID" in values or not values["AREA"]:
            values["CELL_SIZE"] = ""
        for name in ("AREA", "GRID", "EXPOSURE"):
            values[name] = values.get(name) and str(path.parent / values[name])
        if "MORE_EVENTS" in values:
            values["MORE_EVENTS"] = [qgis.project.addMapLayer(points(path.parent / values["MORE_EVENTS"])).id()]
        yield f"{path.parent.name}/{path.name}", values


check_sample()
outcomes = []
for case, inputs in cases():
    outcomes.append(qgis.run("predict", inputs))
    check_words(case, outcomes[-1])
    qgis.project.removeAllMapLayers()

refused = sum(not outcome["ok"] for outcome in outcomes)
warned = sum(bool(outcome["results"].get("WARNINGS")) for outcome in outcomes)
print(f"Ran every algorithm, and {len(outcomes)} faulty inputs: {refused} were refused, and {warned} drew a warning.")
if not (refused and warned and refused + warned < len(outcomes)):
    faults.append("The inputs no longer give errors, warnings and clean runs to read.")
print(*faults, sep="\n", file=sys.stderr)
leave(1 if faults else 0)
