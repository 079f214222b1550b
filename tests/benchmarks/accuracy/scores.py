"""What the benchmark records."""
from dataclasses import dataclass, field

from series import Series


@dataclass(frozen=True)
class Score:
    coverage: float
    busiest_coverage: float
    interval_score: float


@dataclass(frozen=True)
class Cell:
    x: float
    y: float
    area: float
    counts: list[int]


# Scores by periods of history and nominal coverage, then by method.
Scores = dict[tuple[int, float], dict[str, Score]]


@dataclass
class Outcome:
    series: Series
    cells: list[Cell]
    periods: Scores = field(default_factory=dict)
    discs: Scores = field(default_factory=dict)
