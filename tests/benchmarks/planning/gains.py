"""Backtests with and without covariates: the real ones, and ten layers of noise."""
import functools
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import geometric_mean

import layers
from common import Bench, as_options, deviance, table
from places import PHILADELPHIA, PLACES, SCOTLAND, Place

HIDDEN = ("--hide", "blocks")
OBSERVED = ("--holdout", "2")
WITH_OWN_LAYERS = [PHILADELPHIA, SCOTLAND]


@dataclass(frozen=True)
class Backtest:
    cells: int
    used: list[str]
    deviance: float
    interval_score: float
    coverage: float


def validate(bench: Bench, place: Place, test: tuple[str, ...], covariates: list[str]) -> Backtest:
    summary, cells = bench.with_cells("validate", place.source, [*place.options, *test, *as_options(covariates)])
    scores = summary["methods"]["adaptive"]
    return Backtest(
        len(cells),
        [covariate["name"] for covariate in summary["covariates"] if covariate["used"]],
        deviance((int(cell["actual"]), float(cell["expected"])) for cell in cells if cell["actual"]),
        scores["interval_score"],
        scores["coverage"])


def real(bench: Bench) -> str:
    ratios = {}

    def rows() -> Iterator[list[str]]:
        yield ["Place", "Cells", "Used", "Hidden: deviance", "Hidden: interval score", "Hidden: coverage",
               "Observed: interval score"]
        for place in (place for place in PLACES if place.name in bench.places):
            run = functools.partial(validate, bench, place)
            covariates = [bench.beside(place.source, name) for name in place.covariates]
            hidden, hidden_plain = run(HIDDEN, covariates), run(HIDDEN, [])
            observed, observed_plain = run(OBSERVED, covariates), run(OBSERVED, [])
            ratios[place.name] = hidden.deviance / hidden_plain.deviance
            yield [place.name, f"{hidden.cells:,}", ", ".join(observed.used) or "none", f"{ratios[place.name]:.3f}",
                   f"{hidden.interval_score / hidden_plain.interval_score:.3f}", f"{hidden.coverage:.0%}",
                   f"{observed.interval_score / observed_plain.interval_score:.3f}"]

    text = table("With covariates ÷ without", rows())
    names = [place.name for place in WITH_OWN_LAYERS if place.name in ratios]
    mean = geometric_mean(ratios[name] for name in names) if names else None
    return f"{text}\n\nGeometric mean of the deviance in {' and '.join(names)}: {mean:.3f}" if mean else text


def noise(bench: Bench) -> str:
    def row(place: Place) -> list[str]:
        run = functools.partial(validate, bench, place)
        area = bench.tool.roots[place.source.root] / place.source.area
        useless = layers.noise(bench.scratch, layers.extent_of(area), seed=1)
        hidden, observed = run(HIDDEN, useless), run(OBSERVED, useless)
        return [place.name, str(len(observed.used)),
                f"{hidden.interval_score / run(HIDDEN, []).interval_score:.3f}",
                f"{observed.interval_score / run(OBSERVED, []).interval_score:.3f}"]

    header = ["Place", "Layers used", "Hidden: interval score", "Observed: interval score"]
    rows = [row(place) for place in WITH_OWN_LAYERS if place.name in bench.places]
    return table("With ten layers of noise ÷ without", [header, *rows])
