"""The places on which covariates are tried, and a way to run the tool on them."""
import csv
import json
import math
import subprocess
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

REPOSITORY = Path(__file__).resolve().parents[3]


@dataclass(frozen=True)
class Place:
    """Files in one folder. `root` is "data" for the folder on the command line, or "sampledata"."""
    name: str
    root: str
    folder: str
    events: str
    area: str
    options: list[str]
    covariates: list[str]


YEARLY = ["--time", "date", "--period", "year"]
PLACES = [
    Place("Philadelphia", "data", "long/philadelphia-shootings", "events.csv.gz", "area.geojson",
          [*YEARLY, "--cell-size", "700m"],
          ["population_tracts_2000.geojson|field=population", "streets.geojson.gz"]),
    Place("Scotland", "data", "long/scotland-deer-collisions", "events.csv.gz", "area.geojson",
          [*YEARLY, "--cell-size", "11km"], ["elevation.tif"]),
    Place("Portland", "data", "portland", "calls.csv.gz", "Portland_Police_Districts.shp",
          ["--input-crs", "EPSG:2913", "--where", "CATEGORY=BURGLARY", "--time", "occ_date", "--period", "61d",
           "--cell-size", "700m"],
          ["calls.csv.gz|crs=EPSG:2913|where=CALL GROUPS=TRAFFIC|name=traffic"]),
    Place("Vancouver", "data", "vancouver", "vancouver_crimes_2020.zip", "vancouver_neighbourhoods.geojson",
          ["--input-crs", "EPSG:32610", "--where", "TYPE=Break and Enter Commercial", "--time", "YEAR,MONTH,DAY",
           "--period", "quarter", "--cell-size", "400m"],
          ["vancouver_crimes_2020.zip|crs=EPSG:32610|where=TYPE~Vehicle Collision*|name=collisions"]),
    Place("Gorillas", "sampledata", "gorillas", "nests.csv", "sanctuary.shp",
          [*YEARLY, "--to", "2008-12-31", "--cell-size", "160m"],
          ["elevation.tif", "slope.tif", "waterdist.tif", "vegetation.tif"]),
    Place("Castilla", "sampledata", "fires", "fires.csv", "region.geojson",
          ["--input-crs", "local:km", *YEARLY, "--from", "2004-01-01", "--cell-size", "10km"], ["elevation.tif"]),
]


@dataclass(frozen=True)
class Run:
    summary: dict[str, Any]
    cells: list[dict[str, str]]

    @property
    def scores(self) -> dict[str, float]:
        return dict(self.summary["methods"]["adaptive"])

    @property
    def used(self) -> list[str]:
        return [covariate["name"] for covariate in self.summary["covariates"] if covariate["used"]]

    @property
    def deviance(self) -> float:
        return deviance((int(cell["actual"]), float(cell["expected"])) for cell in self.cells if cell["actual"])


def deviance(counts_and_means: Iterable[tuple[int, float]]) -> float:
    return 2 * sum((count * math.log(count / mean) if count else 0) - count + mean for count, mean in counts_and_means)


def run_tool(tool: Path, folder: Path, arguments: list[str]) -> Run:
    with tempfile.TemporaryDirectory() as scratch:
        layer = Path(scratch, "cells.csv")
        command = [str(tool.resolve()), *arguments, "--json", "-q", "-o", str(layer)]
        result = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
        if result.returncode != 0:
            raise SystemExit(f"{subprocess.list2cmdline(command)}\n{result.stderr}")
        csv.field_size_limit(1 << 30)
        return Run(json.loads(result.stdout), list(csv.DictReader(layer.read_text("utf-8-sig").splitlines())))


def as_options(covariates: Iterable[str]) -> list[str]:
    return [word for covariate in covariates for word in ("--covariate", covariate)]
