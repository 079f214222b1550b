"""Measures trends, impacts and covariates, and prints the Markdown tables of docs/change.md and docs/covariates.md.

Needs GDAL's Python bindings and numpy; for the trees, Rscript with spatstat and mgcv; for the placebos, the .NET SDK.
"""
import argparse
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

import gains
import large_raster
import overlays
import towns
import trees
from common import HERE, REPOSITORY, Bench, Tool
from places import PLACES


# The parts of the impact benchmark, and the series that each is run on.
IMPACT_SERIES = {
    "made-up,discs,cuts": "bloomington manchester philadelphia scotland galicia nepal houston-potholes",
    "squares,five": "cambridge cincinnati dc manhattan montreal nyc vancouver hong-kong "
                    "manchester philadelphia scotland",
    "junctions": "montreal cambridge dc manhattan",
}


def placebos(bench: Bench) -> str:
    """A thousand runs would be spent on starting the tool, so a program calls this checkout's library."""
    data = bench.tool.roots["data"]
    results = str(bench.tool.roots["scratch"] / "placebos.jsonl")
    tables = ""
    for parts, names in IMPACT_SERIES.items():
        patterns = [f"{kind}/{name}*" for name in names.split() for kind in ("long", "streets")]
        folders = [str(folder) for pattern in patterns for folder in data.glob(pattern)]
        command = ["dotnet", "run", "--project", str(HERE / "Placebos"), results, "2", parts, *folders]
        tables = subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout
    return tables


PARTS: dict[str, Callable[[Bench], str]] = {
    "towns": towns.measure,
    "placebos": placebos,
    "values": overlays.compare,
    "gains": gains.real,
    "noise": gains.noise,
    "trees": trees.compare,
    "speed": large_raster.measure,
}


def parse_arguments() -> argparse.Namespace:
    names = [place.name for place in PLACES]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of the public files, as for the accuracy benchmark")
    parser.add_argument("--tool", type=Path, required=True, help="the geointensity executable")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--places", nargs="+", choices=names, default=names, help="for gains and noise")
    parser.add_argument("--folder", type=Path, help="keep the generated inputs here, and reuse the large raster")
    return parser.parse_args()


def main() -> None:
    arguments = parse_arguments()
    with tempfile.TemporaryDirectory() as temporary:
        scratch = arguments.folder or Path(temporary)
        scratch.mkdir(parents=True, exist_ok=True)
        roots = {"data": arguments.data, "sampledata": REPOSITORY / "sampledata", "scratch": scratch}
        bench = Bench(Tool(arguments.tool, roots), arguments.places)
        for part in arguments.parts:
            print(PARTS[part](bench), end="\n\n", flush=True)


if __name__ == "__main__":
    main()
