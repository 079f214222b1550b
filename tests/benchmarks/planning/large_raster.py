"""What three covariates add to a run on 10,000 cells, where one is a raster of 100 million pixels."""
from statistics import median

import layers
from common import Bench, as_options, run_once, table
from places import PHILADELPHIA

PIXELS_ACROSS = 10_000
CELL_SIZE = "208m"
RUNS = 3
RECORDS: dict[str, list[str]] = {"Ten years": [], "One year": ["--from", "2023-01-01", "--to", "2023-12-31"]}


def measure(bench: Bench) -> str:
    source = PHILADELPHIA.source
    events, area = (bench.tool.roots[source.root] / name for name in (source.events, source.area))
    raster = bench.scratch / "large.tif"
    if not raster.exists():
        layers.smooth_raster(raster, layers.extent_of(area), knots=500, pixels=PIXELS_ACROSS, seed=1)
    covariates = as_options([*(bench.beside(source, name) for name in PHILADELPHIA.covariates), raster])
    monthly = [str(bench.tool.program), "predict", str(events), "--area", str(area), "--time", "date",
               "--period", "month", "--cell-size", CELL_SIZE, "-o", str(bench.scratch / "large.gpkg"),
               "--overwrite", "--json", "-q"]

    rows = [["Record", "Cells", "Without", "With three", "Ratio", "Peak memory"]]
    for name, dates in RECORDS.items():
        # The two take turns, so that a busy spell of the machine slows both.
        pairs = [(run_once([*monthly, *dates]), run_once([*monthly, *dates, *covariates])) for _ in range(RUNS)]
        plain, given = (median(run.seconds for run in runs) for runs in zip(*pairs))
        rows.append([name, f"{pairs[0][0].summary['cells']['total']:,}", f"{plain:.1f} s", f"{given:.1f} s",
                     f"{given / plain:.1f}", f"{max(run.megabytes for _, run in pairs):.0f} MB"])
    return table("Time with a raster of 100 million pixels", rows)
