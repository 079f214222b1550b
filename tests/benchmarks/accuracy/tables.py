"""The benchmark's results as Markdown."""
from collections.abc import Callable, Iterator
from statistics import fmean, geometric_mean

from scores import Outcome, Score, Scores
from series import HELD_OUT, TUNING

DEFAULT = "adaptive"
Test = Callable[[Outcome], Scores]


def report(outcomes: list[Outcome]) -> str:
    tests: list[tuple[str, Test, str]] = [
        ("Held-out periods", lambda outcome: outcome.periods, "mgcv"),
        ("Hidden discs", lambda outcome: outcome.discs, "paper"),
    ]
    parts = []
    for title, test, peer in tests:
        if test(outcomes[0]):
            coverages = sorted({coverage for _, coverage in test(outcomes[0])})
            parts += [f"### {title}", _table(_summary(outcomes, test, peer, coverages)),
                      f"### {title} by series, {DEFAULT} at {coverages[0]:.0%}",
                      _table(_by_series(outcomes, test, peer, coverages[0]))]
    return "\n\n".join(parts)


def _summary(outcomes: list[Outcome], test: Test, peer: str, coverages: list[float]) -> Iterator[list[str]]:
    yield ["Nominal", "Method", "Series", f"Score ÷ {peer}", "1 period", "4 periods",
           "Mean coverage", "Least coverage", "Busiest tenth"]
    for coverage in coverages:
        for method in test(outcomes[0])[1, coverage]:
            for half in [None, TUNING, HELD_OUT] if method == DEFAULT else [None]:
                chosen = [test(outcome) for outcome in outcomes if half in (None, outcome.series.half)]
                one, four = ([scores[history, coverage] for scores in chosen] for history in (1, 4))
                if chosen:
                    own = [fit[method] for fit in one + four]
                    yield [f"{coverage:.0%}", method, half or f"all {len(chosen)}",
                           *(_ratio(fits, method, peer) for fits in (one + four, one, four)),
                           f"{fmean(score.coverage for score in own):.1%}",
                           f"{min(score.coverage for score in own):.1%}",
                           f"{fmean(score.busiest_coverage for score in own):.1%}"]


def _by_series(outcomes: list[Outcome], test: Test, peer: str, coverage: float) -> Iterator[list[str]]:
    yield ["Series", "Half", "Cells", "Events a period", f"Score ÷ {peer}, 1 period", "4 periods",
           "Coverage, 1 period", "4 periods", "Busiest tenth, 1 period", "4 periods"]
    for outcome in outcomes:
        fits = [test(outcome)[history, coverage] for history in (1, 4)]
        yield [outcome.series.name, outcome.series.half, str(len(outcome.cells)),
               f"{sum(fmean(cell.counts) for cell in outcome.cells):,.0f}",
               *(_ratio([fit], DEFAULT, peer) for fit in fits),
               *(f"{fit[DEFAULT].coverage:.1%}" for fit in fits),
               *(f"{fit[DEFAULT].busiest_coverage:.0%}" for fit in fits)]


def _ratio(fits: list[dict[str, Score]], method: str, peer: str) -> str:
    return f"{geometric_mean(fit[method].interval_score / fit[peer].interval_score for fit in fits):.3f}"


def _table(rows: Iterator[list[str]]) -> str:
    header, *body = rows
    return "\n".join("| " + " | ".join(row) + " |" for row in [header, ["---"] * len(header), *body])
