"""What the benchmark records, and how it scores a peer."""
import math
from dataclasses import dataclass
from statistics import fmean
from typing import Any

# One forecast of a peer: `target` and `cell`, which count from 0, and `expected`, `low` and `high`.
Row = dict[str, float]


@dataclass(frozen=True)
class Cell:
    x: float
    y: float
    area: float
    counts: list[int]


@dataclass(frozen=True)
class Table:
    cells: list[Cell]
    periods: list[tuple[str, str]]

    def total(self, period: int) -> int:
        return sum(cell.counts[period] for cell in self.cells)


@dataclass(frozen=True)
class Score:
    coverage: float
    busiest_coverage: float
    interval_score: float

    @staticmethod
    def of_method(method: dict[str, Any]) -> "Score":
        """From a member of `methods` in validate's JSON."""
        return Score(method["coverage"], method["busiest_tenth"]["coverage"], method["interval_score"])

    @staticmethod
    def of_peer(rows: list[Row], table: Table, coverage: float) -> "Score":
        """By the definitions that `geointensity validate` uses."""
        def miss(row: Row) -> float:
            actual = table.cells[int(row["cell"])].counts[int(row["target"])]
            return max(0, row["low"] - actual, actual - row["high"])

        busiest = []
        for target in {row["target"] for row in rows}:
            ranked = sorted((row for row in rows if row["target"] == target), key=lambda row: -row["expected"])
            busiest += ranked[:math.ceil(len(ranked) / 10)]
        return Score(
            fmean(miss(row) == 0 for row in rows),
            fmean(miss(row) == 0 for row in busiest),
            fmean(row["high"] - row["low"] + 2 / (1 - coverage) * miss(row) for row in rows))
