"""What this benchmark shares with the accuracy and speed benchmarks, and what its parts share with each other."""
import math
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
REPOSITORY = HERE.parents[2]
sys.path += [str(HERE.parent / "accuracy"), str(HERE.parent / "speed")]

from measuring import run_once  # noqa: E402
from series import Source  # noqa: E402
from tables import table  # noqa: E402
from tool import Summary, Tool, read_rows  # noqa: E402

__all__ = ["Source", "Summary", "Tool", "read_rows", "run_once", "table"]

Row = dict[str, str]


@dataclass(frozen=True)
class Bench:
    """The tool's roots are "data", "sampledata" and "scratch"."""
    tool: Tool
    places: list[str]

    @property
    def scratch(self) -> Path:
        return self.tool.roots["scratch"]

    def beside(self, source: Source, name: str) -> str:
        """A file in the folder of a source's events, with any `|key=value` parts."""
        return f"{(self.tool.roots[source.root] / source.events).parent / name}"

    def with_cells(self, command: str, source: Source, options: list[str]) -> tuple[Summary, list[Row]]:
        layer = self.scratch / "layer.csv"
        summary = self.tool.run(command, source, [*options, "-o", str(layer), "--overwrite"])
        return summary, read_rows(layer)


def as_options(covariates: Iterable[object]) -> list[str]:
    return [word for covariate in covariates for word in ("--covariate", str(covariate))]


def deviance(counts_and_means: Iterable[tuple[int, float]]) -> float:
    return 2 * sum((count * math.log(count / mean) if count else 0) - count + mean for count, mean in counts_and_means)


def rectangle(left: float, bottom: float, right: float, top: float) -> str:
    """As WKT."""
    return f"POLYGON (({left} {bottom}, {right} {bottom}, {right} {top}, {left} {top}, {left} {bottom}))"


def write_shapes(path: Path, id_field: str, shapes: Iterable[tuple[object, str]]) -> Path:
    path.write_text(f"{id_field},wkt\n" + "".join(f'{name},"{wkt}"\n' for name, wkt in shapes), "utf-8")
    return path
