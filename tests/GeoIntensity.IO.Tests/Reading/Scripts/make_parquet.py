"""Writes one table as each program writes Parquet, and as text in expected.tsv.

    make_parquet.py FOLDER [ROWS]

The files in ../Parquet have the default number of rows. With ROWS, every codec also meets every encoding and page
version. Needs pyarrow, duckdb, polars, fastparquet and pyspark.
"""
import csv
import datetime as dt
import itertools
import shutil
import sys
import tempfile
import uuid
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import duckdb
import polars
import pyarrow as pa
import pyarrow.parquet as pq
from pyspark.sql import SparkSession

DEFAULT_ROWS = 70
CODECS = ["none", "snappy", "gzip", "brotli", "lz4", "zstd"]
SYDNEY = ZoneInfo("Australia/Sydney")


def number(value: Any) -> str:
    return repr(float(value)).removesuffix(".0")


def clock(time: dt.datetime) -> str:
    return time.isoformat(timespec="seconds")


def moment(row: int) -> dt.datetime:
    """Either side of 1970, with a fraction that must be cut and not rounded."""
    start = dt.datetime(1969 if row % 2 else 2023, 12, 1, 0, 0, 1, 750_000)
    return start + dt.timedelta(minutes=(row * 7919) % 400_000)


def instant(row: int) -> dt.datetime:
    return moment(row).replace(tzinfo=dt.timezone.utc)


@dataclass(frozen=True)
class Column:
    type: Any
    value: Callable[[int], Any]
    text: Callable[[Any], str] = str
    missing: Callable[[int], bool] = lambda row: row % 7 == 3 or 20 <= row % 1000 < 45

    def at(self, row: int) -> Any:
        return None if self.missing(row) else self.value(row)


def never(_: int) -> bool:
    return False


COLUMNS = {
    "required": Column(pa.int32(), lambda row: row, missing=never),
    "flag": Column(pa.bool_(), lambda row: row % 3 == 0 or row % 100 > 50, lambda flag: str(flag).lower()),
    "tiny": Column(pa.int8(), lambda row: row * 37 % 256 - 128),
    "wrapping": Column(pa.int32(), lambda row: (2**31 - 1 - row) * (-1) ** row),
    "unsigned": Column(pa.uint32(), lambda row: 2**32 - 1 - row % 5),
    "long": Column(pa.int64(), lambda row: (2**63 - 1 - row) * (-1) ** row),
    "h3": Column(pa.uint64(), lambda row: 0x881F1D4881FFFFF + (row % 4 << 62)),
    "single": Column(pa.float32(), lambda row: round(row % 900 / 10 - 4, 1), number),
    "double": Column(pa.float64(), lambda row: -75 - row / 7, number),
    "text": Column(pa.string(), lambda row: ["café", "caféine", "窃盗", 'a,"b"'][row % 4] + str(row // 9)),
    "nothing": Column(pa.string(), str, missing=lambda _: True),
    "day": Column(pa.date32(), lambda row: moment(row).date()),
    "decimal4": Column(pa.decimal128(9, 6), lambda row: Decimal(row % 5000 * 12345 - 400_000) / 10**6, number),
    "decimal8": Column(pa.decimal128(18, 0), lambda row: Decimal(10**17 + row) * (-1) ** row),
    "decimal16": Column(pa.decimal128(38, 18), lambda row: Decimal(row * 987 - 30_000) / 1000, number),
    "micros": Column(pa.timestamp("us"), moment, clock),
    "utc": Column(pa.timestamp("us", "UTC"), instant, lambda time: clock(time).replace("+00:00", "Z")),
    "millis": Column(pa.timestamp("ms"), moment, clock),
    "nanos": Column(pa.timestamp("ns"), moment, clock),
    "time": Column(pa.time64("us"), lambda row: moment(row).time(), lambda time: f"{time:%H:%M:%S}"),
    "time32": Column(pa.time32("ms"), lambda row: moment(row).time(), lambda time: f"{time:%H:%M:%S}"),
    "zoned": Column(pa.timestamp("ns", "Australia/Sydney"), instant, lambda time: clock(time.astimezone(SYDNEY))),
    "half": Column(pa.float16(), lambda row: row % 500 / 4 - 3, number),
    "uuid": Column(pa.uuid(), lambda row: uuid.UUID(int=0x0123456789ABCDEF << 64 | row % 9).bytes,
                   lambda raw: str(uuid.UUID(bytes=raw))),
    "category": Column(pa.dictionary(pa.int8(), pa.string()), lambda row: "abc"[row % 3]),
}
INNER = Column(pa.float64(), lambda row: row / 8, number, missing=lambda row: row % 4 != 0)
BASIC = ["required", "flag", "long", "double", "text", "nothing", "day"]
OTHER_ENCODINGS = {
    "flag": "RLE",
    "text": "DELTA_BYTE_ARRAY",
    "nothing": "DELTA_BYTE_ARRAY",
    "decimal16": "DELTA_BYTE_ARRAY",
    **dict.fromkeys(["required", "tiny", "wrapping", "long", "day", "micros"], "DELTA_BINARY_PACKED"),
    **dict.fromkeys(["single", "double", "unsigned", "h3", "decimal4", "half"], "BYTE_STREAM_SPLIT"),
}


def whole_table(rows: int) -> Any:
    """The lists come first, so that a reader which miscounts their leaves takes the wrong columns."""
    blanks = [None, {"inner": None}, {"inner": {"x": None}}]
    places = [blanks[row % 4 - 1] if row % 4 else {"inner": {"x": INNER.at(row)}}
              for row in range(rows)]
    arrays = {
        "tags": pa.array([[{"a": row, "b": "x"}] * (row % 3) for row in range(rows)]),
        "place": pa.array(places, pa.struct([("inner", pa.struct([("x", pa.float64())]))])),
        **{name: pa.array([column.at(row) for row in range(rows)], column.type) for name, column in COLUMNS.items()},
    }
    schema = pa.schema([pa.field(name, array.type, nullable=name != "required") for name, array in arrays.items()])
    return pa.table(arrays, schema)


def write_expected(path: Path, rows: int) -> None:
    columns = {**COLUMNS, "place.inner.x": INNER}
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, delimiter="\t", lineterminator="\n", quoting=csv.QUOTE_NONE, quotechar=None)
        writer.writerow(columns)
        for row in range(rows):
            writer.writerow("" if column.missing(row) else column.text(column.at(row)) for column in columns.values())


def write_arrow(folder: Path, table: Any, every_pair: bool) -> None:
    def write(name: str, part: Any, **choices: Any) -> None:
        pq.write_table(part, folder / f"arrow-{name}.parquet", write_statistics=False, **choices)

    small_pages = {"data_page_size": 1, "write_batch_size": table.num_rows // 7}
    encoded = {"use_dictionary": False, "column_encoding": OTHER_ENCODINGS}
    write("default", table)
    write("encodings", table.select(OTHER_ENCODINGS), data_page_version="2.0", store_schema=False, **encoded)
    write("lengths-first", table.select(["text"]), use_dictionary=False, column_encoding="DELTA_LENGTH_BYTE_ARRAY")
    write("int96", table.select(["micros", "utc", "zoned"]), use_deprecated_int96_timestamps=True)
    write("integer-decimals", table.select(["decimal4", "decimal8"]), store_decimal_as_integer=True)
    write("full-dictionary", table.select(["double", "text"]), dictionary_pagesize_limit=40, **small_pages)
    write("checksums", table.select(BASIC), write_page_checksum=True, row_group_size=table.num_rows // 3,
          data_page_version="2.0", store_schema=False, **small_pages)
    for codec, version in zip(CODECS, itertools.cycle(["1.0", "2.0"])):
        write(codec, table.select(BASIC), compression=codec, data_page_version=version, use_dictionary=False,
              store_schema=False)
    if every_pair:
        encodings: dict[str, Any] = {"dictionary": {}, "plain": {"use_dictionary": False}, "other": encoded}
        for codec, version, name in itertools.product(CODECS, ["1.0", "2.0"], encodings):
            write(f"{codec}-{version}-{name}", table, compression=codec, data_page_version=version,
                  row_group_size=table.num_rows // 2 + 1, data_page_size=4096, **encodings[name])


def write_spark(folder: Path, table: Any) -> None:
    spark = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false") \
        .config("spark.driver.host", "127.0.0.1").getOrCreate()
    with tempfile.TemporaryDirectory() as scratch:
        pq.write_table(table.drop(["nanos", "time", "time32", "zoned", "half", "uuid", "millis"]), f"{scratch}/in")
        frame = spark.read.parquet(f"{scratch}/in").coalesce(1)
        for name, codec, version, is_legacy in [("default", "snappy", "v1", False), ("v2-lz4", "lz4", "v2", True)]:
            spark.conf.set("spark.sql.parquet.writeLegacyFormat", is_legacy)
            frame.write.option("parquet.writer.version", version).parquet(f"{scratch}/{name}", compression=codec)
            shutil.copy(next(Path(scratch, name).glob("*.parquet")), folder / f"spark-{name}.parquet")
    spark.stop()


def main() -> None:
    folder = Path(sys.argv[1])
    rows = int(sys.argv[2]) if len(sys.argv) > 2 else DEFAULT_ROWS
    table = whole_table(rows)
    write_expected(folder / "expected.tsv", rows)
    write_arrow(folder, table, every_pair=rows != DEFAULT_ROWS)
    for version in ("V1", "V2"):
        relation = duckdb.from_arrow(table.drop(["zoned", "half"]))
        relation.query("t", f"COPY t TO '{folder}/duckdb-{version.lower()}.parquet' (PARQUET_VERSION {version})")
    polars.DataFrame(table.drop(["half", "uuid"])).write_parquet(folder / "polars.parquet")
    frame = table.select([*BASIC[:2], "double", "single", "text", "micros", "nanos", "utc", "category"]).to_pandas()
    frame = frame.astype({"flag": "boolean", "text": object, "category": object})
    frame.to_parquet(folder / "fastparquet.parquet", engine="fastparquet")
    write_spark(folder, table)


if __name__ == "__main__":
    main()
