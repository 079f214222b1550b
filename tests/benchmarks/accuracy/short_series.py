"""Series of six periods: the default against mgcv on held-out periods, and the paper's method on hidden discs."""
import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean, geometric_mean, median

import peer
import tables
from scores import Score, Table
from series import HELD_OUT, PERIODS, TUNING, Series
from tool import Tool

DEFAULT = "adaptive"
HISTORIES = (1, 4)

# Scores by periods of history and nominal coverage, then by method.
Scores = dict[tuple[int, float], dict[str, Score]]


@dataclass(frozen=True)
class Test:
    title: str
    peer: str
    options: str


TESTS = {
    "periods": Test("Held-out periods", "mgcv", "--holdout 2 --compare paper,cell-mean"),
    "discs": Test("Hidden discs", "paper", "--hide blocks --compare paper"),
}


@dataclass(frozen=True)
class Outcome:
    series: Series
    table: Table
    scores: Scores


def measure(series: Series, test: Test, coverages: list[float], tool: Tool, cache: Path) -> Outcome:
    selection = [*series.span(0, PERIODS), *(["--where", series.where] if series.where else [])]
    table = tool.table(series.source, selection)
    mgcv = peer.forecasts("mgcv.R", table, cache, []) if test.peer == "mgcv" else []
    scores: Scores = {}
    for history, coverage in itertools.product(HISTORIES, coverages):
        options = [*selection, "--history", str(history), "--coverage", str(coverage), *test.options.split()]
        methods = tool.run("validate", series.source, options)["methods"]
        scores[history, coverage] = {name: Score.of_method(method) for name, method in methods.items()}
        if rows := [row for row in mgcv if (row["history"], row["coverage"]) == (history, coverage)]:
            scores[history, coverage]["mgcv"] = Score.of_peer(rows, table, coverage)
    return Outcome(series, table, scores)


def report(outcomes: list[Outcome], test: Test, coverages: list[float]) -> list[str]:
    return [
        tables.table(test.title, _summary(outcomes, test.peer, coverages)),
        tables.table(f"{test.title} by series", _by_series(outcomes, test.peer, coverages)),
    ]


def _summary(outcomes: list[Outcome], rival: str, coverages: list[float]) -> Iterator[list[str]]:
    yield ["Nominal", "Method", "Series", f"Score ÷ {rival}", "Median", "1 period", "4 periods",
           "Mean coverage", "Least coverage", "Busiest tenth"]
    for coverage in coverages:
        for method in outcomes[0].scores[1, coverage]:
            for half in [None, TUNING, HELD_OUT] if method == DEFAULT else [None]:
                chosen = [outcome.scores for outcome in outcomes if half in (None, outcome.series.half)]
                if not chosen:
                    continue
                one, four = ([scores[history, coverage] for scores in chosen] for history in HISTORIES)
                own = [fit[method] for fit in one + four]
                middle = median(_ratio(list(fits), method, rival) for fits in zip(one, four))
                ratios = [_ratio(one + four, method, rival), middle,
                          _ratio(one, method, rival), _ratio(four, method, rival)]
                yield [f"{coverage:.0%}", method, half or f"all {len(chosen)}", *(f"{ratio:.3f}" for ratio in ratios),
                       f"{fmean(score.coverage for score in own):.1%}",
                       f"{min(score.coverage for score in own):.1%}",
                       f"{fmean(score.busiest_coverage for score in own):.1%}"]


def _by_series(outcomes: list[Outcome], rival: str, coverages: list[float]) -> Iterator[list[str]]:
    """Each figure is over both lengths of history. Coverage is at the first nominal level."""
    yield ["Series", "Half", "Cells", "Events a period", *(f"Score ÷ {rival} at {level:.0%}" for level in coverages),
           f"Coverage at {coverages[0]:.0%}", "Busiest tenth"]
    for outcome in outcomes:
        cells = outcome.table.cells
        by_level = [[outcome.scores[history, coverage] for history in HISTORIES] for coverage in coverages]
        yield [outcome.series.name, outcome.series.half, str(len(cells)),
               f"{sum(fmean(cell.counts) for cell in cells):,.0f}",
               *(f"{_ratio(fits, DEFAULT, rival):.3f}" for fits in by_level),
               f"{fmean(fit[DEFAULT].coverage for fit in by_level[0]):.1%}",
               f"{fmean(fit[DEFAULT].busiest_coverage for fit in by_level[0]):.0%}"]


def _ratio(fits: list[dict[str, Score]], method: str, rival: str) -> float:
    return geometric_mean(fit[method].interval_score / fit[rival].interval_score for fit in fits)
