"""Runs the real command line on a series."""
import csv
import json
import subprocess
import tempfile
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from scores import Cell, Table
from series import Source

Summary = dict[str, Any]


@dataclass(frozen=True)
class Tool:
    program: Path
    roots: dict[str, Path]

    def table(self, source: Source, options: list[str]) -> Table:
        """The tool's own cells and counts, so that the peers see the same data."""
        with tempfile.TemporaryDirectory() as folder:
            layer, series = Path(folder, "cells.csv"), Path(folder, "series.csv")
            self.run("predict", source, [*options, "--method", "cell-mean", "-o", str(layer), "--series", str(series)])
            cells = read_rows(layer)
            records = sorted(read_rows(series), key=lambda row: row["date_from"])
        counts = defaultdict(list)
        for row in records:
            counts[row["cell_id"]].append(int(row["count"] or 0))
        return Table(
            [Cell(float(row["center_x"]), float(row["center_y"]), float(row["cell_area"]), counts[row["cell_id"]])
             for row in cells],
            sorted({(row["date_from"], row["date_to"]) for row in records}))

    def run(self, command: str, source: Source, options: list[str]) -> Summary:
        root = self.roots[source.root]
        files = [str(root / source.events), "--area", str(root / source.area)]
        arguments = [str(self.program), command, *files, "-q", "--json", *source.options.split(), *options]
        result = subprocess.run(arguments, capture_output=True, encoding="utf-8")
        if result.returncode != 0:
            raise SystemExit(f"{subprocess.list2cmdline(arguments)}\n{result.stderr}")
        summary: Summary = json.loads(result.stdout)
        return summary


def read_rows(path: Path) -> list[dict[str, str]]:
    # A cell's outline can be longer than the reader's default limit.
    csv.field_size_limit(2**30)
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))
