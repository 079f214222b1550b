#!/usr/bin/env python3
"""Measures the installed tool against its speed targets, with its peers in the same run, and prints a Markdown table.

Needs Linux or macOS, git, the .NET SDK, R with data.table, mgcv and surveillance, and XGBoost and SciPy in this Python.
The largest inputs and layers take about 8 GB of disk.
"""
import argparse
import os
import platform
import re
import sys
import tempfile
from pathlib import Path

from bench import HERE, Bench
from measuring import CORES, run_once
from rows import HEADER, NEED_PORTLAND, ROWS

ROOT = HERE.parents[2]
RELEASE = "18b9448"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--portland", nargs=2, type=Path, default=[], metavar=("CALLS", "DISTRICTS"),
                        help="the NIJ challenge's calls as one CSV, and the police districts; for city and paper")
    parser.add_argument("--rows", nargs="+", choices=list(ROWS), help="default: all that the inputs allow")
    parser.add_argument("--tool", type=Path, help="an installed geointensity; default: pack and install this checkout")
    parser.add_argument("--release", type=Path, help=f"the same for commit {RELEASE}; default: install it from git")
    parser.add_argument("--folder", type=Path, help="keep the generated inputs here, and reuse them")
    parser.add_argument("--repeats", type=int, default=7, help="runs of each short job; the median counts (default 7)")
    parser.add_argument("--scale", type=float, default=1, help="shrinks the inputs, to try the benchmark itself")
    arguments = parser.parse_args()
    possible = [name for name in ROWS if arguments.portland or name not in NEED_PORTLAND]
    arguments.rows = arguments.rows or possible
    if not set(arguments.rows) <= set(possible):
        parser.error(f"the rows {' and '.join(NEED_PORTLAND)} need --portland")
    return arguments


def install(source: Path, folder: Path) -> Path:
    print(f"Packing and installing the tool in {source}", file=sys.stderr)
    run_once(["dotnet", "pack", source / "cli", "-c", "Release", "-o", folder / "packages"])
    run_once(["dotnet", "tool", "install", "GeoIntensity.Cli", "--tool-path", folder / "tool",
              "--source", folder / "packages"])
    return folder / "tool" / "geointensity"


def install_release(folder: Path) -> Path:
    archive, source = folder / "source.tar", folder / "source"
    source.mkdir(parents=True)
    run_once(["git", "-C", ROOT, "archive", "--output", archive, RELEASE])
    run_once(["tar", "-xf", archive, "-C", source])
    return install(source, folder)


def take_cores() -> str:
    """Keeps this process and its children to the targets' two cores where the system can, and describes them."""
    if sys.platform != "linux":
        return f"{os.cpu_count()} cores of {platform.machine()}"
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:CORES])
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return f"{len(os.sched_getaffinity(0))} cores of {model[1] if model else platform.machine()}"


def main() -> int:
    arguments = parse_arguments()
    failed = False
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.folder or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        tool = arguments.tool or install(ROOT, Path(scratch, "ours"))
        release = arguments.release or install_release(Path(scratch, "release"))
        bench = Bench(tool, release, folder, arguments.repeats, arguments.scale, tuple(arguments.portland))
        shrunk = "" if bench.scale == 1 else f" The inputs are scaled by {bench.scale}, so the targets do not apply."
        print(f"Whole processes on {take_cores()}.{shrunk}\n\n{HEADER}", flush=True)
        for name in arguments.rows:
            try:
                rows = list(ROWS[name](bench))
                print(*(row.markdown() for row in rows), sep="\n", flush=True)
                stages = [f"{stage} {seconds:.2f}" for stage, seconds in rows[0].run.summary["seconds"].items()]
                print(f"{name}, seconds by stage: {', '.join(stages)}", file=sys.stderr)
            except RuntimeError as error:
                print(f"| {name} | | | failed | | | | no |", flush=True)
                print(error, file=sys.stderr)
                failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
