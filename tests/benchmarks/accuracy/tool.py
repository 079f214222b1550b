"""Runs the real command line on a series."""
import csv
import json
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from scores import Cell, Score
from series import PERIODS, Series


@dataclass(frozen=True)
class Tool:
    program: Path
    roots: dict[str, Path]

    def cells(self, series: Series) -> list[Cell]:
        """The tool's own cells and counts, so that the peer sees the same data."""
        periods = []
        with tempfile.TemporaryDirectory() as folder:
            for period in range(PERIODS):
                layer = Path(folder, f"{period}.csv")
                self._run("predict", series, [*series.span(period, 1), "--method", "cell-mean", "-o", str(layer)])
                periods.append(list(csv.DictReader(layer.read_text(encoding="utf-8-sig").splitlines())))
        return [Cell(float(rows[0]["center_x"]), float(rows[0]["center_y"]), float(rows[0]["cell_area"]),
                     [int(row["count"]) for row in rows]) for rows in zip(*periods, strict=True)]

    def validate(self, series: Series, fit: tuple[int, float], options: list[str]) -> dict[str, Score]:
        history, coverage = fit
        summary = self._run("validate", series, [
            *series.span(0, PERIODS), "--history", str(history), "--coverage", str(coverage), "--json", *options])
        return {name: Score(method["coverage"], method["busiest_tenth"]["coverage"], method["interval_score"])
                for name, method in json.loads(summary)["methods"].items()}

    def _run(self, command: str, series: Series, options: list[str]) -> str:
        source = series.source
        root = self.roots[source.root]
        arguments = [str(self.program), command, str(root / source.events), "--area", str(root / source.area), "-q",
                     *source.options.split(), *(["--where", series.where] if series.where else []), *options]
        result = subprocess.run(arguments, capture_output=True, encoding="utf-8")
        if result.returncode != 0:
            raise SystemExit(f"{subprocess.list2cmdline(arguments)}\n{result.stderr}")
        return result.stdout
