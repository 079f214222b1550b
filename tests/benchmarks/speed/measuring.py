"""Runs whole processes, and measures their wall time and peak memory."""
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
CORES = 2
LONG_RUN = 15.0


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str

    @property
    def summary(self) -> Any:
        return json.loads(self.output)


def run_once(command: list[str]) -> Run:
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode != 0:
            raise RuntimeError(f"{' '.join(command)} exited {process.returncode}:\n{errors.read()}{output.read()}")
        # Linux reports kilobytes, and macOS bytes.
        return Run(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6, output.read())


@dataclass(frozen=True)
class Bench:
    tool: Path
    folder: Path
    repeats: int
    scale: float
    portland: tuple[Path, ...]

    def measure(self, command: list[str]) -> Run:
        """The median time and the highest peak of several runs. A long run is made once."""
        runs = [run_once(command)]
        while len(runs) < self.repeats and runs[0].seconds < LONG_RUN:
            runs.append(run_once(command))
        median = sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]
        return Run(median.seconds, max(run.megabytes for run in runs), median.output)

    def predict_command(self, events: Path, area: Path, options: list[str], output: str = "layer.gpkg") -> list[str]:
        return [str(self.tool), "predict", str(events), "--area", str(area), "--cell-size", "1km", "--period", "month",
                *options, "-o", str(self.folder / output), "--overwrite", "--json", "-q"]

    def synthetic(self, cells: int, events: int, vertices: int) -> tuple[Path, Path]:
        """The events and the area, which are made on first use."""
        sizes = [str(max(round(size * self.scale), 50)) for size in (cells, events, vertices)]
        files = self.folder / f"events-{'-'.join(sizes)}.csv", self.folder / f"area-{'-'.join(sizes)}.geojson"
        if not files[0].exists():
            unfinished = self.folder / "unfinished.csv"
            run_once(r_script("inputs.R", unfinished, files[1], *sizes))
            unfinished.rename(files[0])
        return files


def r_script(name: str, *arguments: object) -> list[str]:
    return ["Rscript", str(HERE / name), *map(str, arguments)]
