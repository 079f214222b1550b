"""Prints, as JSON, every sheet of a workbook as openpyxl reads it. A warning from openpyxl is a failure."""
import json
import sys
import warnings
from typing import Any

import openpyxl  # type: ignore
from openpyxl.utils.escape import unescape  # type: ignore


def value_of(cell: Any) -> Any:
    # Excel decodes _xHHHH_ in text, which openpyxl leaves to its caller.
    return unescape(cell.value) if isinstance(cell.value, str) else cell.value


def rows_of(sheet: Any) -> list[dict[str, Any]]:
    headings, *rows = ([value_of(cell) for cell in row] for row in sheet.iter_rows())
    return [dict(zip(headings, row)) for row in rows]


def main() -> None:
    warnings.simplefilter("error", UserWarning)
    book = openpyxl.load_workbook(sys.argv[1])
    formulas = [cell.value for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]
    seen = {"sheets": {sheet.title: rows_of(sheet) for sheet in book}, "formulas": formulas,
            "filters": [sheet.auto_filter.ref for sheet in book]}
    json.dump(seen, sys.stdout, default=lambda moment: moment.isoformat())


main()
