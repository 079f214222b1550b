"""Backtests the default method on real series, against R's mgcv and the paper's method, and prints Markdown tables.

Needs Rscript with mgcv and spatstat.data. See docs/validation.md.
"""
import argparse
import itertools
import subprocess
import sys
from pathlib import Path

import peer
import tables
from scores import Outcome
from series import HELD_OUT, SERIES, TUNING, Series
from tool import Tool

REPOSITORY = Path(__file__).resolve().parents[3]
CACHE = REPOSITORY / "artifacts" / "accuracy"
TESTS = ["periods", "discs"]
COVERAGES = [0.8, 0.9, 0.95]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="?", type=Path,
                        help="the folder of the city and earthquake files; without it, those series are left out")
    parser.add_argument("--tool", type=Path, help="the geointensity executable; default: build this checkout's")
    parser.add_argument("--half", choices=[TUNING, HELD_OUT], help="only this half of the series")
    parser.add_argument("--series", default="", metavar="TEXT", help="only series whose names contain this")
    parser.add_argument("--tests", nargs="+", choices=TESTS, default=TESTS)
    parser.add_argument("--coverages", nargs="+", type=float, choices=COVERAGES, default=COVERAGES)
    parser.add_argument("--cache", type=Path, default=CACHE, help="where mgcv's results are kept")
    return parser.parse_args()


def build_tool(folder: Path) -> Path:
    subprocess.run(["dotnet", "publish", str(REPOSITORY / "cli"), "-o", str(folder), "-v", "q"],
                   check=True, stdout=sys.stderr)
    return folder / "GeoIntensity.Cli"


def measure(series: Series, tool: Tool, arguments: argparse.Namespace) -> Outcome:
    print(series.name, file=sys.stderr)
    outcome = Outcome(series, tool.cells(series))
    mgcv = peer.intervals(outcome.cells, arguments.cache) if "periods" in arguments.tests else []
    for fit in itertools.product((1, 4), arguments.coverages):
        if "periods" in arguments.tests:
            outcome.periods[fit] = tool.validate(series, fit, ["--holdout", "2", "--compare", "paper,cell-mean"])
            outcome.periods[fit]["mgcv"] = peer.score(mgcv, outcome.cells, *fit)
        if "discs" in arguments.tests:
            outcome.discs[fit] = tool.validate(series, fit, ["--hide", "blocks", "--compare", "paper"])
    return outcome


def main() -> None:
    arguments = parse_arguments()
    roots = {"sampledata": REPOSITORY / "sampledata", "exported": arguments.cache}
    if arguments.data:
        roots["data"] = arguments.data
    chosen = [series for series in SERIES
              if series.source.root in roots and arguments.half in (None, series.half)
              and arguments.series in series.name]
    if not chosen:
        raise SystemExit("No series matches. The city and earthquake series need the data folder.")
    export = REPOSITORY / "build" / "sampledata" / "export.R"
    subprocess.run(["Rscript", str(export), str(arguments.cache), "new-brunswick", "cornwall"], check=True)
    tool = Tool(arguments.tool or build_tool(arguments.cache / "tool"), roots)
    print(tables.report([measure(series, tool, arguments) for series in chosen]))


if __name__ == "__main__":
    main()
