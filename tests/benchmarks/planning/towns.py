"""Seeded towns with seasons and overdispersion: how often `trend` flags a steady one, and how much of a rise it finds.

Events lie on a fine square lattice that knows nothing of the hexagons. Each town is a group of one run.
"""
import math
from dataclasses import dataclass
from datetime import date
from itertools import product
from statistics import fmean
from typing import Any

import numpy as np

from common import Bench, Row, Source, read_rows, rectangle, table, write_shapes

SIDE, CELL_WIDTH, SPOTS = 8000, 500, 48
"""The town's side and a hexagon's width in metres, and the lattice's points along a side."""

STEADY_TOWNS, RISING_TOWNS = 60, 20
RISE, RISEN_MONTHS, PATCH_RADIUS = 2.5, 6, 1000
FIRST_YEAR = 2020
ZONES_ACROSS = 3

TOWNS = Source("scratch", "towns.csv", "town.csv",
               f"--input-crs local:m --time date --period month --cell-size {CELL_WIDTH}m --group-by town")
AXIS = (np.arange(SPOTS) + 0.5) * SIDE / SPOTS
X, Y = np.meshgrid(AXIS, AXIS)


@dataclass(frozen=True)
class Kind:
    name: str
    per_cell: float
    """Events a month in an average hexagon."""
    years: int = 3
    shock_meters: int = 500
    """Squares of this side share a gamma shock each month."""
    shock_size: float = 5
    """One over the shock's variance."""
    phase_months: float = 0
    """How much later the season comes in the east than in the west."""


KINDS = [
    Kind("Sparse", 1),
    Kind("Typical", 3),
    Kind("Busy", 8, years=2),
    Kind("Strong overdispersion", 3, shock_size=1.5),
    Kind("Districts swing together", 3, shock_meters=2000, shock_size=10),
    Kind("Local seasons", 3, phase_months=6),
]


def draw(kind: Kind, seed: int, rises: bool) -> tuple[Any, tuple[float, float]]:
    """Counts by month and lattice point, and the patch's centre."""
    random = np.random.default_rng(seed)
    months = np.arange(12 * kind.years)[:, None, None]
    rates = 1 + sum(3 * np.exp(-((X - x) ** 2 + (Y - y) ** 2) / (2 * 800 ** 2))
                    for x, y in random.uniform(0, SIDE, (4, 2)))
    rates = rates / np.sum(rates) * kind.per_cell * SIDE ** 2 / (math.sqrt(3) / 2 * CELL_WIDTH ** 2)
    phase = random.uniform(0, 12) + kind.phase_months * X / SIDE
    season = 1 + 0.5 * np.sin(2 * np.pi * (months - phase) / 12)
    squares = SIDE // kind.shock_meters
    local = random.gamma(kind.shock_size, 1 / kind.shock_size, (len(months), squares, squares))
    local = local[:, (Y // kind.shock_meters).astype(int), (X // kind.shock_meters).astype(int)]
    means = rates * season * local * random.lognormal(0, 0.08, months.shape)
    x, y = random.uniform(PATCH_RADIUS, SIDE - PATCH_RADIUS, 2)
    if rises:
        means[-RISEN_MONTHS:, np.hypot(X - x, Y - y) <= PATCH_RADIUS] *= RISE
    return random.poisson(means), (x, y)


def write_events(bench: Bench, towns: list[Any]) -> None:
    random = np.random.default_rng(0)
    spots = np.array([f"{x:.0f},{y:.0f}," for x, y in zip(X.flat, Y.flat)], dtype=object)
    starts = np.datetime64(f"{FIRST_YEAR}-01") + np.arange(len(towns[0]) + 1)
    days = np.arange(starts[0], starts[-1], dtype="datetime64[D]")
    first_days = np.searchsorted(days, starts.astype("datetime64[D]"))
    day_names = days.astype(str).astype(object)
    with open(bench.scratch / TOWNS.events, "w", encoding="utf-8") as file:
        file.write("x,y,date,town\n")
        for town, counts in enumerate(towns):
            month, spot = np.divmod(np.repeat(np.arange(counts.size), counts.ravel()), len(spots))
            day = random.integers(first_days[month], first_days[month + 1])
            file.write(f",{town}\n".join([*(spots[spot] + day_names[day]), ""]))


def find_trends(bench: Bench, kind: Kind, towns: list[Any]) -> list[tuple[list[Row], list[Row]]]:
    """Each town's cells and zones."""
    write_events(bench, towns)
    write_shapes(bench.scratch / TOWNS.area, "name", [("town", rectangle(0, 0, SIDE, SIDE))])
    step = SIDE / ZONES_ACROSS
    squares = [rectangle(i * step, j * step, (i + 1) * step, (j + 1) * step)
               for i, j in product(range(ZONES_ACROSS), repeat=2)]
    zones = write_shapes(bench.scratch / "districts.csv", "name", enumerate(squares))
    dates = ["--from", str(date(FIRST_YEAR, 1, 1)), "--to", str(date(FIRST_YEAR + kind.years - 1, 12, 31))]
    bench.tool.run("predict", TOWNS, [*dates, "--zones", str(zones),
                                      "-o", str(bench.scratch / "town-{group}.csv"), "--overwrite"])
    return [(read_rows(bench.scratch / f"town-{town}.csv"), read_rows(bench.scratch / f"town-{town}_zones.csv"))
            for town in range(len(towns))]


def row_of(bench: Bench, kind: Kind) -> list[str]:
    first_seed = 1000 * KINDS.index(kind)
    towns = [draw(kind, first_seed + town, town >= STEADY_TOWNS) for town in range(STEADY_TOWNS + RISING_TOWNS)]
    found = find_trends(bench, kind, [counts for counts, _ in towns])
    flagged = [any(place["trend"] in ("1", "-1") for place in cells + zones) for cells, zones in found[:STEADY_TOWNS]]

    inside, flags_beyond = [], []
    for (cells, _), (_, center) in zip(found[STEADY_TOWNS:], towns[STEADY_TOWNS:]):
        for cell in cells:
            distance = math.dist(center, (float(cell["center_x"]), float(cell["center_y"])))
            if distance <= PATCH_RADIUS:
                inside.append(cell)
            if cell["trend"] != "0":
                flags_beyond.append(distance > PATCH_RADIUS + CELL_WIDTH / 2)
    return [kind.name, f"{kind.per_cell:g}", f"{sum(flagged)} of {STEADY_TOWNS}",
            f"{fmean(cell['trend'] == '1' for cell in inside):.0%}", f"{fmean(flags_beyond or [False]):.0%}",
            f"{fmean(float(cell['change']) for cell in inside):.2f}"]


def measure(bench: Bench) -> str:
    header = ["Town", "Events a cell and month", "Steady towns with any flag", "Patch found", "Flags beyond it",
              "Mean `change` in it"]
    return table("Trends in seeded towns", [header, *(row_of(bench, kind) for kind in KINDS)])
