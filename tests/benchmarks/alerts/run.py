"""Measures the alerts' false alarms, power and time, and prints Markdown tables. Needs SciPy and Shapely."""
import argparse
import tempfile
import time
from pathlib import Path
from statistics import fmean
from typing import Any, Callable

import numpy as np

import real
import scan
import towns
from records import SERIES, Record, run_tool

PARTS = ["series", "towns", "time"]


def row(*cells: Any) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*cells: str) -> None:
    print()
    row(*cells)
    print("|---|" + "--:|" * (len(cells) - 1))


def quickest(work: Callable[[], Any], runs: int) -> float:
    def seconds() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return min(seconds() for _ in range(runs))


def print_series(arguments: argparse.Namespace, scratch: Path) -> None:
    def figures(outcome: dict[str, float]) -> list[str]:
        return [f"{outcome['new']:.1f}", f"{outcome['any']:.1f}", f"{outcome['found']:.0%}", f"{outcome['peer']:.0%}"]

    header("Series", "Weeks a year with a new alert", "With any", "Planted clusters found", "By the peer")
    outcomes = []
    for series in arguments.chosen:
        record = Record(series, arguments.data, arguments.tool, scratch)
        outcomes.append(real.measure(record, arguments.tool, scratch, arguments.plants))
        row(series.name, *figures(outcomes[-1]))
    row("Mean", *figures({name: fmean(outcome[name] for outcome in outcomes) for name in outcomes[0]}))


def print_towns(arguments: argparse.Namespace, scratch: Path) -> None:
    header("Steady towns", "Weeks a year with a new alert", "With any")
    for name, *kind in towns.KINDS:
        events, weeks, variance = kind
        outcome = towns.measure(events, int(weeks), variance, arguments.tool, scratch)
        row(name, f"{outcome['new']:.2f}", f"{outcome['any']:.2f}")


def print_times(arguments: argparse.Namespace, scratch: Path) -> None:
    """The peer starts from counts in memory, and the tool from the file."""
    header("Series", "alerts, seconds", "predict", "The peer with 999 permutations")
    for series in arguments.chosen:
        record = Record(series, arguments.data, arguments.tool, scratch)
        options = [record.events, *record.options, "--to", series.last, "-o", scratch / "out.gpkg", "--overwrite"]
        commands = ("alerts", "predict")
        seconds = [quickest(lambda: run_tool(arguments.tool, command, *options), 3) for command in commands]
        rng = np.random.default_rng(1)
        peer = quickest(lambda: scan.permutation_p_value(record.counts, scan.discs(record.centers), rng, 999), 1)
        row(series.name, *(f"{each:.2f}" for each in (*seconds, peer)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of the public files")
    parser.add_argument("--tool", type=Path, required=True, help="the geointensity executable")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--series", nargs="+", default=[""], metavar="TEXT",
                        help="only series whose names contain one of these")
    parser.add_argument("--plants", type=int, default=40, help="the clusters planted in each series")
    arguments = parser.parse_args()
    arguments.chosen = [series for series in SERIES if any(text in series.name for text in arguments.series)]
    printers = {"series": print_series, "towns": print_towns, "time": print_times}
    with tempfile.TemporaryDirectory() as folder:
        for part in arguments.parts:
            printers[part](arguments, Path(folder))


if __name__ == "__main__":
    main()
