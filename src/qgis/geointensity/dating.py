"""Asks the tool's command info for a layer's date fields and period, so that both propose the same."""

import csv
import re
import tempfile
from pathlib import Path
from typing import Any, Dict, List, NamedTuple, Optional

from qgis.core import (
    QgsFeatureRequest,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsVectorLayer,
)

from .columns import as_text
from .inputs import PERIODS
from .locating import find_tool
from .tool import run_tool

# The inputs that together make the option --time, in its order.
DATE_FIELDS = ["TIME", "MONTH", "DAY", "TIME_OF_DAY"]

# The dialog waits for them, and they may come from a database.
FEATURES_SAMPLED = 5000
SAMPLE_FILE = "sample.csv"
# The tool suggests a period only for rows with a location. Which one does not matter.
LOCATION = {"qgis_x": "1.5", "qgis_y": "1.5"}
SUGGESTED_PERIOD = re.compile(rf"--period ({'|'.join(PERIODS)})\b")
YEAR = re.compile(r"\d{2,4}")


class Dates(NamedTuple):
    # The layer's fields, by the names of the inputs.
    fields: Dict[str, str]
    # Empty where the record is one period at most.
    period: str


def likely_dates(layer: QgsVectorLayer) -> Optional[Dates]:
    """None where the layer has no date, or the tool cannot be asked. A run then says why."""
    request = QgsFeatureRequest().setLimit(FEATURES_SAMPLED).setFlags(QgsFeatureRequest.Flag.NoGeometry)
    rows = [[_cell(value) for value in feature.attributes()] for feature in layer.getFeatures(request)]
    names = layer.fields().names()
    found = _info(names, rows) if rows and names else None
    if not found or not found["dates"] or not {*found["dates"][0]["columns"]} <= {*names}:
        return None

    columns = found["dates"][0]["columns"]
    first = names.index(columns[0])
    starts_with_year = any(YEAR.fullmatch(row[first]) for row in rows)
    inputs = DATE_FIELDS if starts_with_year or len(columns) > 2 else ["TIME", "TIME_OF_DAY"]
    suggested = SUGGESTED_PERIOD.search(found["suggested_command"] or "")
    period = suggested[1] if suggested else ""
    if len(rows) == FEATURES_SAMPLED and period in ("", "day", "week"):
        # The first features of a long record may span only days.
        period = "month"
    return Dates(dict(zip(inputs, columns)), period)


def _cell(value: Any) -> str:
    is_whole = isinstance(value, float) and value.is_integer()
    return as_text(int(value) if is_whole else value) or ""


def _info(names: List[str], rows: List[List[str]]) -> Optional[Dict[str, Any]]:
    with tempfile.TemporaryDirectory(dir=QgsProcessingUtils.tempFolder()) as name:
        folder = Path(name)
        with (folder / SAMPLE_FILE).open("w", encoding="utf-8", errors="replace", newline="") as file:
            csv.writer(file).writerows([[*names, *LOCATION], *([*row, *LOCATION.values()] for row in rows)])
        arguments = ["info", SAMPLE_FILE, "--delimiter=,", "--encoding=utf-8", "--x=qgis_x", "--y=qgis_y"]
        try:
            answer = run_tool(find_tool(), arguments, folder, QgsProcessingFeedback(), {})
        except QgsProcessingException:
            return None
    return dict(answer.summary["layers"][0]) if answer and answer.summary else None
