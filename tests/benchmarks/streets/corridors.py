"""Corridors on a twentieth of the streets, against a sliding window's, on the events of the later years.

Usage: corridors.py TOOL DATA CACHE [NAME...]   (each run is kept in CACHE, so an interrupted benchmark goes on)
"""
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import numpy.typing as npt
import pandas as pd

import cities
import reference
from cities import City
from run import arguments
from steps import Steps, Units

Flags = npt.NDArray[np.bool_]
Links = list[list[int]]

# In metres: a corridor's least length, and how near to one of our lines a step of the reference lies on it.
LEAST, ON_LINE = 400, 1.5


def window_around(segment: int, network: reference.Network, ahead: Links, touching: Links) -> list[int]:
    """Grows both ways along the street, with its junctions, to the least length. Empty where the street is shorter."""
    window: set[int] = set()
    queue, length = [segment], 0.0
    for unit in queue:
        new = {unit, *(other for other in touching[unit] if network.arms[other] > 0)} - window
        window |= new
        length += network.length[list(new)].sum()
        if length >= LEAST:
            return list(window)
        queue += [other for other in ahead[unit] if other not in queue]
    return []


def sliding_window(city: City, length: float) -> Flags:
    """By step: whether it lies in the windows with the most earlier events a metre. They may overlap, and cross."""
    network = city.network
    counts = network.count(city.earlier[["x", "y"]].values)
    ahead, touching = network.ahead.tolil().rows.tolist(), network.touching.tolil().rows.tolist()
    windows = [window_around(int(unit), network, ahead, touching) for unit in np.nonzero(network.arms == 0)[0]]
    taken = np.zeros(len(counts), bool)
    windows = [window for window in windows if window]
    for window in sorted(windows, key=lambda units: -float(counts[units].sum() / network.length[units].sum())):
        length -= network.length[window][~taken[window]].sum()
        taken[window] = True
        if length <= 0:
            break
    on_steps: Flags = taken[network.unit]
    return on_steps


def steps_on(layer: pd.DataFrame, city: City) -> Flags:
    lines = Units(layer.assign(snap=ON_LINE))
    near: Flags = lines.tree.query(city.network.steps, distance_upper_bound=ON_LINE)[0] <= ON_LINE
    return near


def compare(tool: Path, city: City, cache: Path) -> dict[str, float]:
    layer, summary = cache / f"{city.name} corridors.csv", cache / f"{city.name} corridors.json"
    if not summary.exists():
        command = [str(tool), "hotspots", *arguments(city, city.split), "--horizon", str(city.later_months)]
        command += ["--budget", "5%", "-o", str(layer), "--overwrite", "--json"]
        summary.write_bytes(subprocess.check_output(command))
    steps = Steps.of(city.network, city.later)
    ours = steps_on(pd.read_csv(layer), city)
    theirs = sliding_window(city, steps.length[ours].sum())
    return {
        "length": steps.length[ours].sum() / steps.length.sum(),
        "corridors": steps.later[ours].sum() / steps.later.sum(),
        "sliding window": steps.later[theirs].sum() / steps.later.sum(),
        "said": json.loads(summary.read_text())["hotspots"]["expected_share"],
    }


def main() -> None:
    tool, data, cache = (Path(word) for word in sys.argv[1:4])
    cache.mkdir(parents=True, exist_ok=True)
    for folder in (data / name for name in cities.FOLDERS):
        if folder.name in (sys.argv[4:] or [folder.name]):
            shares = compare(tool, cities.load(folder, cache), cache)
            print(f"{folder.name:25}", "; ".join(f"{name} {share:.1%}" for name, share in shares.items()), flush=True)


if __name__ == "__main__":
    main()
