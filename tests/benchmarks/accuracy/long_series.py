"""Series of years: the default against hhh4 and XGBoost, with its totals, chances and zones."""
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean, geometric_mean

import peer
import tables
from scores import Score, Table
from series import HELD_OUT, TUNING, ZONED, ZONES, LongSeries
from tool import Summary, Tool

COVERAGE = 0.8
PEERS = {"hhh4": "hhh4.R", "XGBoost": "boosted.py"}
HORIZONS = (1, 3)

# A band of chance with fewer counts than this is left out of a single series' worst gap, as luck alone would pass 0.04.
LEAST_JUDGED = 600


@dataclass(frozen=True)
class Outcome:
    series: LongSeries
    table: Table
    summaries: dict[int, Summary]
    peers: dict[str, float]

    def scores(self, horizon: int = 1) -> Summary:
        method: Summary = self.summaries[horizon]["methods"]["adaptive"]
        return method

    def over_better_peer(self) -> float:
        return float(self.scores()["interval_score"] / min(self.peers.values()))

    def total_error(self) -> float:
        expected = [period["expected_total"] for period in self.scores()["by_period"]]
        actual = [self.table.total(period) for period in range(-self.series.holdout, 0)]
        return float(sum(abs(guess - total) for guess, total in zip(expected, actual, strict=True)) / sum(actual))

    def conformal_share(self) -> float:
        """The share of cells with an end that the conformal interval set, in the last held-out period."""
        return float(self.summaries[1]["settings"]["conformal_cells"] / len(self.table.cells))


def measure(series: LongSeries, tool: Tool, cache: Path) -> Outcome:
    table = tool.table(series.source, series.span())
    options = [*series.span(), "--holdout", str(series.holdout)]
    if series.name == ZONED:
        options += ["--zones", str(tool.roots["data"] / ZONES)]
    summaries = {
        horizon: tool.run("validate", series.source, [*options, "--horizon", str(horizon)]) for horizon in HORIZONS}
    peers = {}
    for name, script in PEERS.items() if series.period == "month" else []:
        rows = peer.forecasts(script, table, cache, [str(series.holdout)])
        peers[name] = Score.of_peer(rows, table, COVERAGE).interval_score
    return Outcome(series, table, summaries, peers)


def report(outcomes: list[Outcome]) -> list[str]:
    months = [outcome for outcome in outcomes if outcome.series.period == "month"]
    return [
        tables.table("Long series", _summary(months)),
        tables.table("Long series by month", _by_month(months)),
        tables.table("Coverage on the long series", _coverage(outcomes)),
        tables.table("Chance", _chance(months)),
        tables.table("Zones", _zones(outcomes)),
    ]


def _summary(months: list[Outcome]) -> Iterator[list[str]]:
    """Geometric means of the score over the better peer's on each series, and how many series each is of."""
    def mean_ratio(outcomes: list[Outcome]) -> str:
        return f"{geometric_mean(map(Outcome.over_better_peer, outcomes)):.3f} ({len(outcomes)})" if outcomes else ""

    yield ["Series", "All", "Cities' everyday records", "Weather, fires and wildlife"]
    for half in (HELD_OUT, TUNING):
        chosen = [outcome for outcome in months if outcome.series.half == half]
        cities = [outcome for outcome in chosen if outcome.series.is_city]
        others = [outcome for outcome in chosen if not outcome.series.is_city]
        yield [half, mean_ratio(chosen), mean_ratio(cities), mean_ratio(others)]


def _by_month(months: list[Outcome]) -> Iterator[list[str]]:
    yield ["Series", "Half", "Cells", "Months", "Score", *PEERS, "÷ the better", "Error of the total"]
    for outcome in months:
        scores = [outcome.scores()["interval_score"], *outcome.peers.values(), outcome.over_better_peer()]
        yield [outcome.series.name, outcome.series.half, str(len(outcome.table.cells)), str(len(outcome.table.periods)),
               *(f"{score:.3f}" for score in scores), f"{outcome.total_error():.0%}"]


def _coverage(outcomes: list[Outcome]) -> Iterator[list[str]]:
    """Each figure is the mean over the series, and then their range."""
    def spread(shares: list[float]) -> str:
        return f"{fmean(shares):.1%} ({100 * min(shares):.0f}–{max(shares):.0%})"

    yield ["Period", "Horizon", "All cells", "Busiest tenth", "The total", "Cells with a conformal end"]
    for period in ("month", "week"):
        chosen = [outcome for outcome in outcomes if outcome.series.period == period]
        for horizon in HORIZONS:
            methods = [outcome.scores(horizon) for outcome in chosen]
            yield [period, str(horizon),
                   spread([method["coverage"] for method in methods]),
                   spread([method["busiest_tenth"]["coverage"] for method in methods]),
                   spread([method["total_coverage"] for method in methods]),
                   spread([outcome.conformal_share() for outcome in chosen]) if horizon == 1 else ""]


def _chance(outcomes: list[Outcome]) -> Iterator[list[str]]:
    """The next period's chance of an event, over all the series."""
    bands = defaultdict(list)
    for outcome in outcomes:
        for band in outcome.scores()["by_chance"]:
            bands[band["chance_low"], band["chance_high"]].append(band)

    yield ["Band", "Counts", "Said", "Came true", "Largest gap in one series"]
    for (low, high), parts in sorted(bands.items()):
        cases = sum(part["cases"] for part in parts)
        said, came = (sum(part["cases"] * part[name] for part in parts) / cases for name in ("chance", "came_true"))
        gaps = [part["came_true"] - part["chance"] for part in parts if part["cases"] >= LEAST_JUDGED]
        yield [f"{low:g} to {high:g}", f"{cases:,}", f"{said:.3f}", f"{came:.3f}",
               f"{max(gaps, key=abs):+.3f}" if gaps else ""]


def _zones(outcomes: list[Outcome]) -> Iterator[list[str]]:
    yield ["Series", "Period", "Horizon", "Counts", "Coverage", "Expected ÷ actual"]
    for outcome in outcomes:
        for horizon in HORIZONS:
            if zones := outcome.scores(horizon)["zones"]:
                yield [outcome.series.name, outcome.series.period, str(horizon), str(zones["cases"]),
                       f"{zones['coverage']:.1%}", f"{zones['expected_total'] / zones['actual_total']:.2f}"]
