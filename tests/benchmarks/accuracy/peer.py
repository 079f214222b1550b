"""Scores mgcv on the tool's cells, by the definitions that `geointensity validate` uses."""
import csv
import hashlib
import math
import os
import subprocess
from pathlib import Path
from statistics import fmean

from scores import Cell, Score

SCRIPT = Path(__file__).with_name("mgcv.R")
Row = dict[str, float]


def intervals(cells: list[Cell], cache: Path) -> list[Row]:
    """mgcv's intervals. They are cached under a hash of the counts and the script, so they are never stale."""
    whole = max(cell.area for cell in cells)
    lines = [",".join(["x", "y", "exposure", *(f"period{period}" for period in range(len(cells[0].counts)))])]
    lines += [",".join(map(str, [cell.x, cell.y, f"{cell.area / whole:.6g}", *cell.counts])) for cell in cells]
    table = "\n".join(lines) + "\n"
    result = cache / f"mgcv-{hashlib.sha256(table.encode() + SCRIPT.read_bytes()).hexdigest()[:16]}.csv"
    if not result.exists():
        counts, partial = result.with_suffix(".counts"), result.with_suffix(".partial")
        counts.write_text(table)
        nice = ["nice"] if os.name == "posix" else []
        subprocess.run([*nice, "Rscript", str(SCRIPT), str(counts), str(partial)], check=True)
        partial.replace(result)
    rows = csv.DictReader(result.read_text().splitlines())
    return [{name: float(value) for name, value in row.items()} for row in rows]


def score(rows: list[Row], cells: list[Cell], history: int, coverage: float) -> Score:
    def miss(row: Row) -> float:
        actual = cells[int(row["cell"])].counts[int(row["target"])]
        return max(0, row["low"] - actual, actual - row["high"])

    rows = [row for row in rows if (row["history"], row["coverage"]) == (history, coverage)]
    busiest = []
    for target in {row["target"] for row in rows}:
        ranked = sorted((row for row in rows if row["target"] == target), key=lambda row: -row["expected"])
        busiest += ranked[:math.ceil(len(ranked) / 10)]
    return Score(fmean(miss(row) == 0 for row in rows), fmean(miss(row) == 0 for row in busiest),
                 fmean(row["high"] - row["low"] + 2 / (1 - coverage) * miss(row) for row in rows))
