"""The long series by week, and the tool that is run on them."""
import csv
import gzip
import json
import subprocess
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path
from typing import Any

import numpy as np
from shapely import wkt

Summary = dict[str, Any]
WEEK = timedelta(weeks=1)


@dataclass(frozen=True)
class Series:
    """Each has about 600 cells, and up to five years."""
    name: str
    cell_meters: int
    first: date
    last: date


def _series(name: str, cell_meters: int, first: str, last: str) -> Series:
    return Series(name, cell_meters, date.fromisoformat(first), date.fromisoformat(last))


SERIES = [
    _series("manchester-crashes", 1700, "2019-07-01", "2024-06-23"),
    _series("bloomington-crashes", 1500, "2019-01-07", "2022-12-25"),
    _series("philadelphia-shootings", 900, "2019-12-02", "2024-11-24"),
    _series("houston-potholes", 1900, "2015-01-05", "2019-12-29"),
    _series("scotland-deer-collisions", 13000, "2012-12-31", "2017-12-24"),
    _series("galicia-wildfires", 8400, "2011-01-03", "2015-12-27"),
    _series("nepal-fires", 18000, "2012-12-31", "2017-12-24"),
    _series("vancouver-bike-thefts", 520, "2015-01-05", "2019-12-29"),
    _series("barcelona-crashes", 480, "2018-01-01", "2022-12-25"),
    _series("hong-kong-crashes", 2500, "2015-01-05", "2019-12-29"),
    _series("nyc-shootings", 1300, "2018-07-02", "2023-06-25"),
    _series("houston-flooding", 1900, "2014-12-29", "2019-12-22"),
    _series("us-tornadoes", 130000, "2007-12-31", "2012-12-23"),
]


def run_tool(tool: Path, *arguments: Any) -> Summary:
    result = subprocess.run([str(tool), *map(str, arguments), "-q", "--json"], capture_output=True, encoding="utf-8")
    if result.returncode != 0:
        raise SystemExit(result.stderr)
    summary: Summary = json.loads(result.stdout)
    return summary


def read_rows(path: Path) -> list[dict[str, str]]:
    # A cell's outline can be longer than the reader's default limit.
    csv.field_size_limit(2**30)
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


class Record:
    """A series on the tool's own cells, so that the peer sees the same data."""

    def __init__(self, series: Series, data: Path, tool: Path, scratch: Path) -> None:
        self.series = series
        self.events = data / "long" / series.name / "events.csv.gz"
        self.options = ["--area", self.events.with_name("area.geojson"), "--cell-size", series.cell_meters,
                        "--time", "date", "--period", "week", "--from", series.first]
        layer, table = scratch / "cells.csv", scratch / "series.csv"
        run_tool(tool, "predict", self.events, *self.options, "--to", series.last, "--method", "cell-mean",
                 "-o", layer, "--series", table, "--overwrite")
        cells = read_rows(layer)
        self.ids = [cell["cell_id"] for cell in cells]
        self.shapes = [wkt.loads(cell["wkt"]) for cell in cells]
        degrees = np.array([[float(cell["center_x"]), float(cell["center_y"])] for cell in cells])
        self.centers = degrees * np.column_stack([np.cos(np.radians(degrees[:, 1])), np.ones(len(cells))])
        self.centers[:, 0] -= degrees[:, 0].mean() * np.cos(np.radians(degrees[:, 1]))

        index = {cell: at for at, cell in enumerate(self.ids)}
        self.counts = np.zeros((len(cells), ((series.last - series.first).days + 1) // 7))
        for row in read_rows(table):
            week = (date.fromisoformat(row["date_from"]) - series.first).days // 7
            self.counts[index[row["cell_id"]], week] = int(row["count"] or 0)

    def end_of(self, week: int) -> date:
        return self.series.first + (week + 1) * WEEK - timedelta(days=1)

    def lines(self) -> list[str]:
        """The rows of the series' span, as lon,lat,date."""
        first, last = str(self.series.first), str(self.series.last)
        with gzip.open(self.events, "rt", encoding="utf-8", newline="") as file:
            rows = [row for row in csv.DictReader(file) if first <= row["date"] <= last]
        return [f"{row['lon']},{row['lat']},{row['date']}" for row in rows]
