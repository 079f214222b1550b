"""Backtests the default method on real series against its peers, and prints Markdown tables.

Needs Rscript with mgcv, surveillance and spatstat.data, and Python with scipy and xgboost. See docs/benchmarks.md.
"""
import argparse
import subprocess
import sys
from pathlib import Path

import long_series
import short_series
from series import HELD_OUT, LONG_SERIES, SERIES, TUNING
from tool import Tool

REPOSITORY = Path(__file__).resolve().parents[3]
CACHE = REPOSITORY / "artifacts" / "accuracy"
LONG = "long"
TESTS = [LONG, *short_series.TESTS]
COVERAGES = [0.8, 0.9, 0.95]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="?", type=Path,
                        help="the folder of the public files; without it, their series are left out")
    parser.add_argument("--tool", type=Path, help="the geointensity executable; default: build this checkout's")
    parser.add_argument("--half", choices=[TUNING, HELD_OUT], help="only this half of the series")
    parser.add_argument("--series", default="", metavar="TEXT", help="only series whose names contain this")
    parser.add_argument("--tests", nargs="+", choices=TESTS, default=TESTS)
    parser.add_argument("--coverages", nargs="+", type=float, choices=COVERAGES, default=COVERAGES,
                        help="for the short series")
    parser.add_argument("--cache", type=Path, default=CACHE, help="where the peers' results are kept")
    return parser.parse_args()


def build_tool(folder: Path) -> Path:
    command = ["dotnet", "publish", str(REPOSITORY / "cli"), "-o", str(folder), "-v", "q"]
    subprocess.run(command, check=True, stdout=sys.stderr)
    return folder / "GeoIntensity.Cli"


def run_long(tool: Tool, arguments: argparse.Namespace) -> list[str]:
    outcomes = []
    for series in LONG_SERIES:
        is_chosen = arguments.half in (None, series.half) and arguments.series in series.name
        if is_chosen and series.source.root in tool.roots:
            print(f"{series.name} by {series.period}", file=sys.stderr)
            outcomes.append(long_series.measure(series, tool, arguments.cache))
    return long_series.report(outcomes) if outcomes else []


def run_short(test: short_series.Test, tool: Tool, arguments: argparse.Namespace) -> list[str]:
    export = REPOSITORY / "build" / "sampledata" / "export.R"
    subprocess.run(["Rscript", str(export), str(arguments.cache), "new-brunswick", "cornwall"], check=True)
    outcomes = []
    for series in SERIES:
        is_chosen = arguments.half in (None, series.half) and arguments.series in series.name
        if is_chosen and series.source.root in tool.roots:
            print(series.name, file=sys.stderr)
            outcomes.append(short_series.measure(series, test, arguments.coverages, tool, arguments.cache))
    return short_series.report(outcomes, test, arguments.coverages) if outcomes else []


def main() -> None:
    arguments = parse_arguments()
    arguments.cache.mkdir(parents=True, exist_ok=True)
    roots = {"sampledata": REPOSITORY / "sampledata", "exported": arguments.cache}
    if arguments.data:
        roots["data"] = arguments.data
    tool = Tool(arguments.tool or build_tool(arguments.cache / "tool"), roots)
    parts = []
    for name in arguments.tests:
        parts += run_long(tool, arguments) if name == LONG else run_short(short_series.TESTS[name], tool, arguments)
    if not parts:
        raise SystemExit("No series matches. Most need the data folder.")
    print("\n\n".join(parts))


if __name__ == "__main__":
    main()
