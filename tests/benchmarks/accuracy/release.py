"""The first release, which took all periods as alike, as a baseline for the long series."""
import hashlib
import json
from dataclasses import asdict, dataclass
from pathlib import Path

from scores import Table
from series import LongSeries
from tool import Tool

COMMIT = "18b9448"


@dataclass(frozen=True)
class Baseline:
    interval_score: float
    expected_totals: list[float]


def measure(series: LongSeries, table: Table, tool: Tool, cache: Path) -> Baseline:
    """Cached under a hash of the commit, the series and its counts. Only months have totals, which take a run each."""
    digest = hashlib.sha256(repr((COMMIT, series, [cell.counts for cell in table.cells])).encode()).hexdigest()
    path = cache / f"release-{digest[:16]}.json"
    if not path.exists():
        summary = tool.run("validate", series.source, [*series.span(), "--holdout", str(series.holdout)])
        origins = table.periods[-series.holdout - 1:-1] if series.period == "month" else []
        totals = [tool.expected_total(series.source, series.span(last)) for _, last in origins]
        path.write_text(json.dumps(asdict(Baseline(summary["methods"]["adaptive"]["interval_score"], totals))))
    return Baseline(**json.loads(path.read_text()))
