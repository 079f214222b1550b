"""Writes the Arrow types that Parquet lacks: pandas's periods, each beside its first moment, and GeoArrow's WKB.

    make_arrow_types.py FOLDER

The files lie in tests/cases/arrow-extension-types. Needs pandas and pyarrow.
"""
import struct
import sys
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

FREQUENCIES = ["Y", "Y-JUN", "Q", "Q-MAR", "Q-JAN", "M", "2M", "W", "W-WED", "B", "D", "h", "min", "s", "ms"]
MOMENTS = ["2023-03-08 15:04:05", "1968-12-31 23:59:58", "2024-02-29 01:00:00", None]


def write_periods(path: Path) -> None:
    columns = {}
    for frequency in FREQUENCIES:
        periods = pd.PeriodIndex(MOMENTS, freq=frequency)
        columns[frequency] = periods
        columns[f"start of {frequency}"] = periods.start_time.strftime("%Y-%m-%d %H:%M:%S")
    pd.DataFrame(columns).to_parquet(path, write_statistics=False)


def write_geoarrow(path: Path) -> None:
    extension = {"ARROW:extension:name": "geoarrow.wkb", "ARROW:extension:metadata": '{"crs": "EPSG:4277"}'}
    schema = pa.schema([pa.field("place", pa.binary(), metadata=extension)])
    pq.write_table(pa.table([[struct.pack("<BIdd", 1, 1, -2.25, 53.5)]], schema=schema), path)


if __name__ == "__main__":
    write_periods(Path(sys.argv[1], "periods.parquet"))
    write_geoarrow(Path(sys.argv[1], "geoarrow.parquet"))
