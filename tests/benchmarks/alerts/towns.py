"""Seeded towns in which nothing happens: uneven rates, a season, shared shocks and overdispersion."""
import json
from datetime import date, timedelta
from pathlib import Path

import numpy as np

from records import run_tool

SIDE_METERS, BLOCKS = 10_000, 20
FIRST = date(2018, 1, 1)
TOWNS = 30

# A name; events a week; weeks; and the variance of each block's weekly factor.
KINDS = [("Poisson", 40, 208, 0.0), ("Overdispersed", 40, 208, 0.5), ("Busy, overdispersed", 250, 156, 0.2),
         ("Sparse", 6, 208, 0.5), ("One year's record", 40, 52, 0.5)]


def _lines(town: int, events: float, weeks: int, variance: float) -> list[str]:
    rng = np.random.default_rng(town)
    rates = rng.lognormal(0, 1, BLOCKS**2)
    season = 1 + 0.4 * np.sin(2 * np.pi * (np.arange(weeks) / 52.18 + rng.random()))
    means = np.outer(season * rng.lognormal(0, 0.06, weeks), events * rates / rates.sum())
    counts = rng.poisson(means * (rng.gamma(1 / variance, variance, means.shape) if variance else 1))
    week, block = (np.repeat(index, counts[counts > 0]) for index in np.nonzero(counts))
    x, y = (SIDE_METERS / BLOCKS * (line + rng.random(len(week))) for line in divmod(block, BLOCKS))
    days = [str(FIRST + timedelta(days=day)) for day in range(7 * weeks)]
    day = 7 * week + rng.integers(7, size=len(week))
    return [f"{east:.1f},{north:.1f},{days[at]},{town}\n" for east, north, at in zip(x, y, day)]


def measure(events: float, weeks: int, variance: float, tool: Path, scratch: Path) -> dict[str, float]:
    """Weeks a year with a new alert, and with any, over the last year of each town."""
    ring = [[0, 0], [SIDE_METERS, 0], [SIDE_METERS, SIDE_METERS], [0, SIDE_METERS], [0, 0]]
    (scratch / "town.geojson").write_text(json.dumps({"type": "Polygon", "coordinates": [ring]}), encoding="utf-8")
    with (scratch / "towns.csv").open("w", encoding="utf-8") as file:
        file.write("x,y,date,town\n")
        for town in range(TOWNS):
            file.writelines(_lines(town, events, weeks, variance))
    groups = run_tool(
        tool, "alerts", scratch / "towns.csv", "--area", scratch / "town.geojson", "--input-crs", "local:m",
        "--area-crs", "local:m", "--cell-size", 600, "--time", "date", "--period", "week",
        "--group-by", "town")["groups"]
    alerts = [(town, alert) for town, group in groups.items() for alert in group["past_alerts"]]
    years = TOWNS * min(52, weeks - 4) / 52
    return {"new": len({(town, alert["as_of"]) for town, alert in alerts if alert["status"] == "new"}) / years,
            "any": len({(town, alert["as_of"]) for town, alert in alerts}) / years}
