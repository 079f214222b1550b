"""The one QGIS that all scenarios share, and their list. plugin_scenarios.py gives the arguments."""

import sys
from pathlib import Path
from typing import Any, Callable, Dict

from session import Outcome, Session

ZIP, TOOL, ROOT, SCRATCH = map(Path, sys.argv[1:5])
SAMPLES = ROOT / "sampledata"
CASES = ROOT / "tests" / "cases"
TOWN = SAMPLES / "town"
SANCTUARY = str(SAMPLES / "gorillas/sanctuary.shp")

qgis = Session(ZIP, SCRATCH)
project = qgis.project
run = qgis.run
qgis.set_tool(str(TOOL))
qgis.window.take_messages()

nests = qgis.table(SAMPLES / "gorillas/nests.csv", "EPSG:32632", "nests")
crashes = qgis.table(TOWN / "crashes.csv", "EPSG:4326", "crashes", "lon", "lat")
SCENARIOS: Dict[str, Callable[[], Outcome]] = {}


def scenario(function: Callable[[], Outcome]) -> Callable[[], Outcome]:
    SCENARIOS[function.__name__] = function
    return function


def scratch(name: str) -> str:
    return str(SCRATCH / name)


def quarterly(events: Any, **more: Any) -> Dict[str, Any]:
    return {"EVENTS": events, "AREA": SANCTUARY, "TIME": "date", "PERIOD": 4, "CELL_SIZE": "600m", **more}


def in_town(**more: Any) -> Dict[str, Any]:
    """The made-up town's crashes on its streets, by quarter."""
    return {"EVENTS": crashes.id(), "STREETS": str(TOWN / "streets.geojson"), "TIME": "date", "PERIOD": 4, **more}
