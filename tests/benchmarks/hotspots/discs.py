"""Discs against the events that followed: on Portland's calls, and on the city series against the busiest hexagons.

Usage: discs.py TOOL DATA CACHE [NAME...]   (each run is kept in CACHE, so an interrupted benchmark goes on)
"""
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd
import pyproj
from scipy.spatial import cKDTree

Floats = npt.NDArray[np.float64]

# Each series' last whole month.
CITIES = {
    "manchester-crashes": "2024-05", "bloomington-crashes": "2022-11", "philadelphia-shootings": "2024-10",
    "houston-potholes": "2019-11", "vancouver-bike-thefts": "2019-11", "barcelona-crashes": "2022-11",
    "hong-kong-crashes": "2019-11", "nyc-shootings": "2023-05", "houston-flooding": "2019-11",
}
SPOTS, WIDTH, HORIZON, ORIGINS, YEARS = 40, 200, 6, 4, 10
FOOT = 0.3048


def summary_of(tool: Path, stored: Path, arguments: list[str]) -> dict[str, Any]:
    if not stored.exists():
        layer = stored.with_suffix(".csv")
        command = [str(tool), "hotspots", *arguments, "--period", "month", "-o", str(layer)]
        stored.write_bytes(subprocess.check_output([*command, "--overwrite", "--quiet", "--json"]))
    summary: dict[str, Any] = json.loads(stored.read_text())
    return summary


def counts_in(spots: pd.DataFrame, events: Floats, radius: float) -> Floats:
    distance, nearest = cKDTree(spots[["center_x", "center_y"]].values).query(events)
    return np.bincount(nearest[distance <= radius], minlength=len(spots)).astype(float)


def hexagon_of(xy: Floats) -> pd.Series:
    """Hexagons as large as a disc: each point goes to the nearer of two rectangular lattices."""
    across = np.sqrt(np.pi * WIDTH**2 / 4 * 2 / np.sqrt(3))
    cell = np.array([across, across * np.sqrt(3)])
    whole, half = np.round(xy / cell), np.floor(xy / cell) + 0.5
    is_whole = np.hypot(*(xy - whole * cell).T) < np.hypot(*(xy - half * cell).T)
    return pd.Series(np.where(is_whole[:, None], whole, half) @ [1e6, 1])


def portland(tool: Path, data: Path, cache: Path) -> None:
    calls = pd.read_csv(data / "portland/calls.csv.gz")
    for name, category in (("all calls", ""), ("street crimes", "STREET CRIMES")):
        files = [str(data / "portland/calls.csv.gz"), "--area", str(data / "portland/Portland_Police_Districts.shp")]
        options = "--input-crs EPSG:2913 --time occ_date --to 2017-02-28 --horizon 3".split()
        options += "--budget 112 --spot-size 86m".split()
        where = ["--where", f"CATEGORY={category}"] if category else []
        result = summary_of(tool, cache / f"portland {name}.json", [*files, *options, *where])["hotspots"]
        spots = pd.DataFrame(result["spots"])
        later = calls[(calls.occ_date >= "2017-03-01") & calls.CATEGORY.str.startswith(category)]
        caught = counts_in(spots, later[["x_coordinate", "y_coordinate"]].values, 43 / FOOT)
        held = ((spots.low <= caught) & (caught <= spots.high)).mean()
        print(f"Portland, {name}: PAI {caught.sum() / len(later) / result['size_share']:.1f}; "
              f"share caught {caught.sum() / len(later):.1%}, said {result['expected_share']:.1%}; "
              f"intervals held {held:.0%}")


def city(tool: Path, folder: Path, cache: Path) -> dict[str, float]:
    """Four half-years, each from the ten years or less before it."""
    events = pd.read_csv(folder / "events.csv.gz", parse_dates=["date"])
    plane = f"EPSG:{32601 + int((events.lon.median() + 180) // 6)}"
    to_plane = pyproj.Transformer.from_crs("EPSG:4326", plane, always_xy=True).transform
    xy = np.column_stack(to_plane(events.lon, events.lat))
    hexagon, month, last = hexagon_of(xy), events.date.dt.to_period("M"), pd.Period(CITIES[folder.name])
    first = max(month.min() + 1, last - 12 * YEARS + 1)
    sums = pd.Series(0.0, ["caught", "hexagons", "said", "said by share", "held"])
    for origin in (last + 1 - HORIZON * back for back in range(1, ORIGINS + 1)):
        arguments = [str(folder / "events.csv.gz"), "--area", str(folder / "area.geojson"), "--output-crs", plane]
        arguments += f"--time date --from {first}-01 --to {(origin - 1).end_time:%Y-%m-%d}".split()
        arguments += f"--horizon {HORIZON} --budget {SPOTS} --spot-size {WIDTH}m".split()
        result = summary_of(tool, cache / f"{folder.name} {origin}.json", arguments)["hotspots"]
        spots = pd.DataFrame(result["spots"])
        earlier, later = (month >= first) & (month < origin), (month >= origin) & (month < origin + HORIZON)
        caught = counts_in(spots, xy[later], WIDTH / 2)
        busiest = hexagon[earlier].value_counts().index[:SPOTS]
        held = ((spots.low <= caught) & (caught <= spots.high)).mean() / ORIGINS
        by_share = result["expected_share"] * later.sum()
        sums += [caught.sum(), hexagon[later].isin(busiest).sum(), spots.expected.sum(), by_share, held]
    return {
        "events caught": sums.caught, "over hexagons": sums.caught / sums.hexagons,
        "over expected": sums.caught / sums.said, "over expected share": sums.caught / sums["said by share"],
        "intervals held": sums.held,
    }


def main() -> None:
    tool, data, cache = (Path(word) for word in sys.argv[1:4])
    names = sys.argv[4:] or ["portland", *CITIES]
    cache.mkdir(parents=True, exist_ok=True)
    if "portland" in names:
        portland(tool, data, cache)
    table = pd.DataFrame({name: city(tool, data / "long" / name, cache) for name in names if name in CITIES}).T
    if not table.empty:
        table.loc["mean"] = table.mean()
        print(table.round(2).to_string())


if __name__ == "__main__":
    main()
