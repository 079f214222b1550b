"""Faults that only a layer's own file shows. The tool sees a copy, which has lost the evidence."""

import re
import zipfile
from pathlib import Path
from typing import Optional

from .given import Input
from .wording import quoted

# An ArcGIS server says at either end of a download that it stopped at its limit.
CUT_SHORT = re.compile(rb'"exceededTransferLimit"\s*:\s*true')
BYTES_AT_EACH_END = 4096

# GDAL reads such a workbook's dates as if they counted from 1900.
COUNTS_FROM_1904 = re.compile(rb"""date1904\s*=\s*["'](1|true)["']""")


def doubt_about(source: Input) -> Optional[str]:
    path = Path(source.file)
    if path.suffix.lower().endswith("json") and _is_cut_short(path):
        return (
            f"{quoted(source.name)} holds only the first part of a download: its file says that the server's limit "
            "was exceeded. Download all the pages, or the map will be empty where the rest lie."
        )
    has_dates = any(field.isDateOrTime() for field in source.layer.fields())
    if path.suffix.lower() == ".xlsx" and has_dates and _counts_from_1904(path):
        return (
            f"The workbook of {quoted(source.name)} counts its dates from 1904, and QGIS can show those four years and "
            "a day too early. If the attribute table does, save the sheet as CSV and add that."
        )
    return None


def _is_cut_short(path: Path) -> bool:
    with path.open("rb") as file:
        start = file.read(BYTES_AT_EACH_END)
        file.seek(max(path.stat().st_size - BYTES_AT_EACH_END, 0))
        return CUT_SHORT.search(start + file.read()) is not None


def _counts_from_1904(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as workbook:
            return COUNTS_FROM_1904.search(workbook.read("xl/workbook.xml")) is not None
    except (KeyError, zipfile.BadZipFile):
        return False
