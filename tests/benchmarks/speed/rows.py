"""The speed targets: each function measures one and gives its row of the table."""
import functools
from collections.abc import Callable
from dataclasses import dataclass

from measuring import CORES, Bench, Run, r_script, run_once

REFITS_PER_CELL = 6
TIMED_REFITS = 30
SYNTHETIC = ["--input-crs", "EPSG:32632", "--time", "date"]
STREET_CRIMES = ["--input-crs", "EPSG:2913", "--time", "occ_date", "--where", "CATEGORY=STREET CRIMES",
                 "--from", "2017-03-01", "--to", "2017-03-31"]


@dataclass(frozen=True)
class Row:
    work: str
    run: Run
    peer: str
    ratio: str
    target: str
    met: bool

    def markdown(self) -> str:
        summary = self.run.summary
        size = f"{summary['cells']['total']:,} | {summary['events']['read']:,}"
        return (f"| {self.work} | {size} | {self.run.seconds:.2f} s | {self.run.megabytes:,.0f} MB | {self.peer} | "
                f"{self.ratio} | {self.target} | {'yes' if self.met else 'no'} |")


HEADER = ("| Work | Cells | Rows | Time | Peak memory | Against | Ratio | Target | Met |\n"
          "|---|--:|--:|--:|--:|---|---|---|---|")


def portland_command(bench: Bench, method: str, output: str = "layer.gpkg") -> list[str]:
    events, area = bench.portland
    return bench.predict_command(events, area, [*STREET_CRIMES, "--method", method], output)


@functools.cache
def portland(bench: Bench, method: str) -> Run:
    return bench.measure(portland_command(bench, method))


@functools.cache
def synthetic(bench: Bench, method: str, cells: int, events: int, vertices: int = 2000) -> Run:
    files = bench.synthetic(cells, events, vertices)
    return bench.measure(bench.predict_command(*files, [*SYNTHETIC, "--method", method]))


def city(bench: Bench) -> Row:
    run = portland(bench, "adaptive")
    run_once(portland_command(bench, "adaptive", "cells.csv"))
    refits = max(2, round(TIMED_REFITS * bench.scale))
    refit, steps = map(float, run_once(r_script("glmnet_peer.R", bench.folder / "cells.csv", refits)).output.split())
    # glmnet is credited with using every core perfectly, and with no start-up or reading.
    peer = refit * REFITS_PER_CELL * run.summary["cells"]["total"] / CORES
    return Row("Portland street crimes, March 2017", run,
               f"glmnet: {peer:.1f} s, projected from {refits} refits that finished {steps:.1f} of their 10 steps",
               f"{peer / run.seconds:.1f}× as fast", "30× as fast", peer >= 30 * run.seconds)


def paper(bench: Bench) -> Row:
    run, default = portland(bench, "paper"), portland(bench, "adaptive")
    return Row("Portland with `--method paper`", run, f"the default method: {default.seconds:.2f} s",
               f"{run.seconds / default.seconds:.2f}× the time", "2× the time", run.seconds <= 2 * default.seconds)


def csv(bench: Bench) -> Row:
    sizes = 500, 5_000_000, 2000
    run = synthetic(bench, "cell-mean", *sizes)
    peer = bench.measure(r_script("datatable_peer.R", bench.synthetic(*sizes)[0], CORES))
    return Row("A long CSV, 12 months, `cell-mean`", run, f"data.table: {peer.seconds:.2f} s, {peer.megabytes:,.0f} MB",
               f"{peer.seconds / run.seconds:.2f}× as fast", "2× as fast; under 300 MB",
               peer.seconds >= 2 * run.seconds and run.megabytes < 300)


def region(bench: Bench) -> Row:
    run = synthetic(bench, "adaptive", 10_000, 600_000)
    return Row("A region, 12 months", run, "", "", "30 s", run.seconds <= 30)


def country(bench: Bench) -> Row:
    run, tenth = synthetic(bench, "adaptive", 100_000, 6_000_000), synthetic(bench, "adaptive", 10_000, 600_000)
    return Row("A country, 12 months", run, f"the region: {tenth.seconds:.2f} s",
               f"{run.seconds / tenth.seconds:.1f}× the time", "15× the time; under 2 GB",
               run.seconds <= 15 * tenth.seconds and run.megabytes < 2000)


def boundary(bench: Bench) -> Row:
    run = synthetic(bench, "cell-mean", 10_000, 600_000, 500_000)
    tenth = synthetic(bench, "cell-mean", 1000, 60_000, 50_000)
    return Row(f"A boundary of {round(500_000 * bench.scale):,} vertices, `cell-mean`", run,
               f"a tenth of the vertices, cells and rows: {tenth.seconds:.2f} s",
               f"{run.seconds / tenth.seconds:.1f}× the time", "10× the time", run.seconds <= 10 * tenth.seconds)


ROWS: dict[str, Callable[[Bench], Row]] = {row.__name__: row for row in (city, paper, csv, region, country, boundary)}
NEED_PORTLAND = ("city", "paper")
