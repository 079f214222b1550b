"""Hidden blocks of spatstat's bei trees: the tool beside ppm and mgcv, all given elevation and slope."""
import subprocess

from osgeo import gdal

from common import HERE, Bench, Row, Source, as_options, deviance, read_rows, rectangle, table, write_shapes

SIDE = 25
"""The cells' side in metres, as in bei.R."""

LAYERS = ["elev", "grad"]
TREES = Source("scratch", "trees.csv", "squares.csv", "--input-crs local:m")


def square(cell: Row) -> str:
    left, bottom = float(cell["left"]), float(cell["bottom"])
    return rectangle(left, bottom, left + SIDE, bottom + SIDE)


def tool_means(bench: Bench, cells: list[Row], layers: list[str]) -> list[float]:
    means = [0.0] * len(cells)
    covariates = as_options(bench.scratch / f"{name}.tif" for name in layers)
    for fold in sorted({cell["fold"] for cell in cells}):
        hidden = [(index, square(cell)) for index, cell in enumerate(cells) if cell["fold"] == fold]
        gaps = write_shapes(bench.scratch / "hidden.csv", "cell_id", hidden)
        options = ["--grid", str(bench.scratch / TREES.area), "--missing", str(gaps), *covariates]
        for row in bench.with_cells("predict", TREES, options)[1]:
            if row["observed"] == "0":
                means[int(row["cell_id"])] = float(row["expected"])
    return means


def compare(bench: Bench) -> str:
    folder = bench.scratch
    subprocess.run(["Rscript", str(HERE / "bei.R"), str(folder)], check=True)
    for name in LAYERS:
        gdal.Translate(str(folder / f"{name}.tif"), str(folder / f"{name}.asc"))
    cells = read_rows(folder / "peers.csv")
    write_shapes(folder / TREES.area, "cell_id", enumerate(map(square, cells)))

    def per_cell(means: list[float]) -> str:
        return f"{deviance(zip((int(cell['count']) for cell in cells), means, strict=True)) / len(cells):.2f}"

    def of_peer(column: str) -> str:
        return per_cell([float(cell[column]) for cell in cells])

    return table("Deviance per hidden cell of the bei trees", [
        ["Method", "With the layers", "Without"],
        ["GeoIntensity", per_cell(tool_means(bench, cells, LAYERS)), per_cell(tool_means(bench, cells, []))],
        ["mgcv", of_peer("mgcv"), of_peer("mgcv_plain")],
        ["`ppm`", of_peer("ppm"), ""],
    ])
