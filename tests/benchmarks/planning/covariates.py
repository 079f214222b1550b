"""Measures what covariates gain and cost, and prints Markdown tables. See docs/covariates.md.

Needs GDAL's Python bindings and numpy, and for the trees Rscript with spatstat and mgcv.
"""
import argparse
import os
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import layers
import trees
from places import PLACES, REPOSITORY, Place, Run, as_options, run_tool

BLOCKS = ["--hide", "blocks"]
PERIODS = ["--holdout", "2"]
TIMED_RUNS = 3


@dataclass(frozen=True)
class Bench:
    tool: Path
    data: Path
    scratch: Path
    places: list[Place]

    def folder(self, place: Place) -> Path:
        return (self.data if place.root == "data" else REPOSITORY / "sampledata") / place.folder

    def validate(self, place: Place, test: list[str], covariates: list[str]) -> Run:
        arguments = ["validate", place.events, "--area", place.area, *place.options, *test, *as_options(covariates)]
        return run_tool(self.tool, self.folder(place), arguments)

    def pair(self, place: Place, test: list[str], covariates: list[str]) -> tuple[Run, Run]:
        return self.validate(place, test, covariates), self.validate(place, test, [])


def score_ratio(runs: tuple[Run, Run]) -> float:
    return runs[0].scores["interval_score"] / runs[1].scores["interval_score"]


def gains(bench: Bench) -> None:
    print("| Place | Cells | Used | Hidden: deviance | Hidden: interval score | Hidden: coverage | Observed: interval score |")
    print("|---|--:|---|--:|--:|--:|--:|")
    for place in bench.places:
        given, plain = hidden = bench.pair(place, BLOCKS, place.covariates)
        observed = bench.pair(place, PERIODS, place.covariates)
        print(f"| {place.name} | {len(given.cells):,} | {', '.join(observed[0].used) or 'none'} "
              f"| {given.deviance / plain.deviance:.2f} | {score_ratio(hidden):.2f} | {given.scores['coverage']:.0%} "
              f"| {score_ratio(observed):.3f} |", flush=True)


def noise(bench: Bench) -> None:
    print("| Place | Layers of noise used | Hidden: interval score | Observed: interval score |\n|---|--:|--:|--:|")
    for place in (place for place in bench.places if place.folder.startswith("long/")):
        useless = layers.noise(bench.scratch, layers.extent_of(bench.folder(place) / place.area), seed=1)
        hidden = bench.pair(place, BLOCKS, useless)
        observed = bench.pair(place, PERIODS, useless)
        print(f"| {place.name} | {len(observed[0].used)} | {score_ratio(hidden):.3f} | {score_ratio(observed):.3f} |")


def measure(command: list[str], folder: Path) -> tuple[float, float, float]:
    """Seconds on the clock, seconds of CPU, and peak megabytes."""
    start = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(subprocess.list2cmdline(command))
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def speed(bench: Bench) -> None:
    place = PLACES[0]
    folder = bench.folder(place)
    extent = layers.extent_of(folder / place.area)
    raster = layers.smooth_raster(bench.scratch / "large.tif", extent, knots=500, pixels=10_000, seed=1)
    plain = [str(bench.tool.resolve()), "predict", place.events, "--area", place.area, "--time", "date", "--period",
             "month", "--cell-size", "210m", "-q", "--overwrite", "-o", str(bench.scratch / "speed.gpkg")]
    print("| Run | Seconds | CPU seconds | Peak MB |\n|---|--:|--:|--:|")
    for name, extra in (("Without covariates", []), ("With three", as_options([*place.covariates, str(raster)]))):
        runs = [measure([*plain, *extra], folder) for _ in range(TIMED_RUNS)]
        wall, cpu, peak = map(statistics.median, zip(*runs))
        print(f"| {name} | {wall:.1f} | {cpu:.1f} | {peak:.0f} |")


PARTS = {"gains": gains, "noise": noise, "trees": lambda bench: trees.compare(bench.tool, bench.scratch), "speed": speed}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tool", type=Path, help="the geointensity executable")
    parser.add_argument("data", type=Path, help="the folder of the city files and of long/")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--places", nargs="+", choices=[place.name for place in PLACES])
    arguments = parser.parse_args()
    places = [place for place in PLACES if not arguments.places or place.name in arguments.places]
    with tempfile.TemporaryDirectory() as scratch:
        for part in arguments.parts:
            PARTS[part](Bench(arguments.tool, arguments.data.resolve(), Path(scratch), places))
            print()


if __name__ == "__main__":
    main()
