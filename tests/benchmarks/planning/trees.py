"""Hidden blocks of spatstat's bei trees: the tool beside ppm and mgcv, all given elevation and slope."""
import csv
import subprocess
from pathlib import Path

from osgeo import gdal

from places import as_options, deviance, run_tool

SIDE = 25
Cell = dict[str, str]


def write_squares(path: Path, cells: list[tuple[int, Cell]]) -> None:
    def square(cell: Cell) -> str:
        left, bottom = float(cell["left"]), float(cell["bottom"])
        corners = [(0, 0), (SIDE, 0), (SIDE, SIDE), (0, SIDE), (0, 0)]
        return f"POLYGON (({', '.join(f'{left + x} {bottom + y}' for x, y in corners)}))"

    path.write_text("cell_id,wkt\n" + "".join(f'{index},"{square(cell)}"\n' for index, cell in cells), "utf-8")


def tool_means(tool: Path, folder: Path, cells: list[Cell], covariates: list[str]) -> list[float]:
    means = [0.0] * len(cells)
    for fold in sorted({cell["fold"] for cell in cells}):
        write_squares(folder / "hidden.csv", [(index, cell) for index, cell in enumerate(cells) if cell["fold"] == fold])
        run = run_tool(tool, folder, ["predict", "trees.csv", "--input-crs", "local:m", "--grid", "cells.csv",
                                      "--missing", "hidden.csv", *as_options(covariates)])
        for row in run.cells:
            if row["observed"] == "0":
                means[int(row["cell_id"])] = float(row["expected"])
    return means


def compare(tool: Path, folder: Path) -> None:
    subprocess.run(["Rscript", str(Path(__file__).with_name("bei.R")), str(folder)], check=True)
    for name in ("elev", "grad"):
        gdal.Translate(str(folder / f"{name}.tif"), str(folder / f"{name}.asc"))
    cells = list(csv.DictReader((folder / "peers.csv").read_text("utf-8").splitlines()))
    write_squares(folder / "cells.csv", list(enumerate(cells)))
    means = {
        "GeoIntensity": tool_means(tool, folder, cells, ["elev.tif", "grad.tif"]),
        "GeoIntensity, without the layers": tool_means(tool, folder, cells, []),
        "mgcv": [float(cell["mgcv"]) for cell in cells],
        "mgcv, without the layers": [float(cell["mgcv_plain"]) for cell in cells],
        "`ppm`": [float(cell["ppm"]) for cell in cells],
    }
    counts = [int(cell["count"]) for cell in cells]
    print("| Method | Deviance per hidden cell |\n|---|--:|")
    for method, predicted in means.items():
        print(f"| {method} | {deviance(zip(counts, predicted, strict=True)) / len(cells):.2f} |")
