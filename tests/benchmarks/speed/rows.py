"""The speed targets: each function measures some, and gives their rows of the table."""
import functools
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from bench import HERE, Bench, Land, r_script, read_table
from measuring import CORES, Command, Run, run_once, seconds_to_stop, side_by_side

LONG_CSV = Land(500, 5_000_000)
COUNTRY = Land(100_000, 6_000_000)
CONTINENT = Land(1_000_000, 60_000_000, kinds=10)

# Whole weeks from a Monday, with as many events in each.
ONE_YEAR = Land(10_000, 600_000, first_day="2023-01-02", days=52 * 7)
TEN_YEARS = Land(10_000, 6_000_000, first_day="2014-01-13", days=520 * 7)

HEADER = "| Work | Cells | Rows | Ours | Against | Ratio | Target | Met |\n|---|--:|--:|--:|---|---|---|---|"


@dataclass(frozen=True)
class Row:
    work: str
    run: Run
    against: str
    ratio: str
    target: str = ""
    met: bool | None = None

    def markdown(self) -> str:
        summary = self.run.summary
        sizes = [f"{summary['cells']['total']:,}", f"{summary['events']['read']:,}"]
        verdict = {True: "yes", False: "no", None: ""}[self.met]
        return f"| {' | '.join([self.work, *sizes, str(self.run), self.against, self.ratio, self.target, verdict])} |"


def faster(work: str, run: Run, name: str, other: Run, target: float | None = None) -> Row:
    ratio = other.seconds / run.seconds
    wanted, met = ("", None) if target is None else (f"{target}×", ratio >= target)
    return Row(work, run, f"{name}: {other}", f"{ratio:.2f}× as fast", wanted, met)


def scales(work: str, run: Run, name: str, smaller: Run, most: float | None = None) -> Row:
    ratio = run.seconds / smaller.seconds
    wanted, met = ("", None) if most is None else (f"at most {most}×", ratio <= most)
    return Row(work, run, f"{name}: {smaller}", f"{ratio:.1f}× the time", wanted, met)


def fits(work: str, run: Run, megabytes: int) -> Row:
    return Row(work, run, "", "", f"under {megabytes:,} MB", run.megabytes < megabytes)


def with_release(bench: Bench, inputs: Command, *options: str) -> list[Command]:
    return [bench.predict(tool, inputs, *options) for tool in (bench.tool, bench.release)]


def city(bench: Bench) -> Iterator[Row]:
    work = "Portland by month"
    counts = bench.city_counts()
    outputs = {name: bench.folder / f"{name}.csv" for name in ("mgcv", "hhh4", "XGBoost")}
    peers = [
        r_script("mgcv.R", counts, outputs["mgcv"], CORES),
        r_script("hhh4.R", counts, outputs["hhh4"]),
        [sys.executable, HERE / "boosted.py", counts, outputs["XGBoost"], CORES],
    ]
    ours, release, *others = side_by_side([*with_release(bench, bench.city()), *peers], bench.repeats)
    yield faster(work, ours, "the release", release, 1.3)
    for (name, output), peer in zip(outputs.items(), others):
        # A peer that was quick because it failed must not pass for a forecast.
        total = sum(float(row["expected"]) for row in read_table(output))
        if not 0.5 < total / ours.summary["total"]["expected"] < 2:
            raise RuntimeError(f"{name} expects {total:.0f} events in all, which is far from the tool's total")
        yield faster(work, ours, name, peer, 1)


def paper(bench: Bench) -> Iterator[Row]:
    ours, release = side_by_side(with_release(bench, bench.city(), "--method", "paper"), bench.long_repeats)
    yield faster("Portland, `--method paper`", ours, "the release", release)


def counting(bench: Bench) -> Iterator[Row]:
    work = "A long CSV, `cell-mean`"
    tools = with_release(bench, bench.made_up(LONG_CSV), "--method", "cell-mean")
    script = r_script("datatable.R", bench.files(LONG_CSV)[0], CORES)
    ours, release, peer = side_by_side([*tools, script], bench.repeats)
    yield faster(work, ours, "the release", release, 1.15)
    yield faster(work, ours, "data.table", peer)
    yield fits(work, ours, 300)


@functools.cache
def country_runs(bench: Bench) -> list[Run]:
    return side_by_side(with_release(bench, bench.made_up(COUNTRY)), bench.long_repeats)


def country(bench: Bench) -> Iterator[Row]:
    work = "A country, 12 months"
    ours, release = country_runs(bench)
    share = ours.megabytes / release.megabytes
    yield faster(work, ours, "the release", release, 2)
    yield Row(work, ours, f"the release: {release}", f"{share:.2f} of the memory", "at most 0.5", share <= 0.5)


def interrupt(bench: Bench) -> Iterator[Row]:
    ours = country_runs(bench)[0]
    command = bench.predict(bench.tool, bench.made_up(COUNTRY))
    waits = [seconds_to_stop(command, share * ours.seconds) for share in (0.05, 0.15, 0.3, 0.6, 0.93)]
    stopped = [wait for wait in waits if wait is not None]
    if not stopped:
        raise RuntimeError("Ctrl-C stopped no run")
    longest = f"stops within {max(stopped):.2f} s"
    yield Row("The country", ours, f"Ctrl-C at {len(stopped)} moments", longest, "1 s", max(stopped) < 1)


def stored(bench: Bench) -> Iterator[Row]:
    grid = bench.folder / "grid.gpkg"
    run_once([bench.tool, "grid", "--area", bench.files(COUNTRY)[1], "--cell-size", "1km", "-o", grid, "--overwrite"])
    ours = run_once(bench.predict(bench.tool, bench.made_up(COUNTRY, grid=grid)))
    yield scales("The country on a stored grid", ours, "new cells", country_runs(bench)[0])


def weeks(bench: Bench) -> Iterator[Row]:
    commands = [bench.predict(bench.tool, bench.made_up(land, "week")) for land in (TEN_YEARS, ONE_YEAR)]
    ten, one = side_by_side(commands, bench.long_repeats)
    yield scales("A region, 520 weeks", ten, "52 weeks", one, 10)


def boundary(bench: Bench) -> Iterator[Row]:
    lands = Land(10_000, 600_000, vertices=500_000), Land(1000, 60_000, vertices=50_000)
    commands = [bench.predict(bench.tool, bench.made_up(land), "--method", "cell-mean") for land in lands]
    whole, tenth = side_by_side(commands, bench.long_repeats)
    work = f"A boundary of {round(lands[0].vertices * bench.scale):,} vertices, `cell-mean`"
    yield scales(work, whole, "a tenth of the vertices, cells and rows", tenth, 10)


def continent(bench: Bench) -> Iterator[Row]:
    work = "A continent, 12 months"
    ours = run_once(bench.predict(bench.tool, bench.made_up(CONTINENT)))
    yield scales(work, ours, "the country", country_runs(bench)[0], 11)
    yield fits(work, ours, 2000)


def groups(bench: Bench) -> Iterator[Row]:
    ours = run_once(bench.predict(bench.tool, bench.made_up(CONTINENT), "--group-by", "kind"))
    yield fits("The continent in ten groups", ours, 3000)


ROWS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    row.__name__: row for row in (city, paper, counting, country, interrupt, stored, weeks, boundary, continent, groups)
}
NEED_PORTLAND = ("city", "paper")
