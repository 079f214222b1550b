"""Checks that counts made by the queries of docs/counting-elsewhere.md give the same layer as the raw events."""
import argparse
import contextlib
import csv
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
SAMPLE = ROOT / "sampledata" / "town"
AREA = str(SAMPLE / "area.geojson")
MONTHLY = ["--time", "date", "--period", "month"]
COUNTED = ["--cell-field", "cell", "--count-field", "events"]

LOAD_EVENTS = r"""
CREATE TABLE events (id int, lon float8, lat float8, date date, time text, severity text);
\copy events FROM 'events.csv' WITH (FORMAT csv, HEADER)
ALTER TABLE events ADD geom geometry GENERATED ALWAYS AS (ST_SetSRID(ST_MakePoint(lon, lat), 4326)) STORED;
"""

START_SPARK = """
from pyspark.sql import SparkSession
builder = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false")
spark = builder.config("spark.sql.shuffle.partitions", "2").getOrCreate()
spark.read.csv("events.csv", header=True, inferSchema=True).createOrReplaceTempView("events")
print("Spark", spark.version)
"""


def run(*command: str | Path, text: str = "", user: str | None = None) -> str:
    result = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", user=user)
    if result.returncode != 0:
        raise SystemExit(f"{command[0]} failed:\n{result.stdout}{result.stderr}")
    return result.stdout.strip()


def documented(language: str) -> str:
    page = (ROOT / "docs" / "counting-elsewhere.md").read_text(encoding="utf-8")
    [code] = re.findall(f"```{language}\n(.*?)```", page, re.DOTALL)
    return str(code)


@contextlib.contextmanager
def postgres(programs: Path) -> Iterator[str]:
    """A server of our own, which listens only on a socket in its private folder. Gives the connection string."""
    owner = "nobody" if os.geteuid() == 0 else None  # PostgreSQL refuses to run as root.
    with tempfile.TemporaryDirectory() as folder:
        if owner:
            shutil.chown(folder, owner)
        data = Path(folder, "data")
        run(programs / "initdb", "-D", data, "-U", "counter", "-A", "trust", "-E", "UTF8", "--no-sync", user=owner)
        settings = f"-c listen_addresses= -k {folder}"
        run(programs / "pg_ctl", "start", "-D", data, "-l", Path(folder, "log"), "-o", settings, user=owner)
        try:
            yield f"host={folder} user=counter dbname=postgres"
        finally:
            run(programs / "pg_ctl", "stop", "-D", data, "-m", "immediate", user=owner)


def count_in_postgis(programs: Path) -> str:
    with postgres(programs) as connection:
        def sql(text: str) -> str:
            return run(programs / "psql", connection, "-XqAt", "-v", "ON_ERROR_STOP=1", text=text)

        sql("CREATE EXTENSION postgis;" + LOAD_EVENTS)
        run("ogr2ogr", "-f", "PostgreSQL", f"PG:{connection}", "cells.gpkg", "-nln", "cells",
            "-lco", "GEOMETRY_NAME=geom")
        sql(documented("sql"))
        return sql("SELECT 'PostGIS ' || postgis_lib_version() || ' on PostgreSQL ' || "
                   "split_part(current_setting('server_version'), ' ', 1);")


def count_in_spark(python: str) -> str:
    os.environ.update(PYSPARK_PYTHON=python, SPARK_LOCAL_IP="127.0.0.1")
    return run(python, "-c", START_SPARK + documented("python"))


def compare(tool: Path, engine: str, counts: str, cells: list[str]) -> bool:
    def layer(*source: str) -> list[dict[str, str]]:
        run(tool, "predict", *source, *cells, *MONTHLY, "-o", "layer.csv", "--overwrite", "-q")
        with open("layer.csv", encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    raw = layer("events.csv")
    counted = layer(counts, *COUNTED)
    differing = sum(one != other for one, other in zip(raw, counted, strict=True))
    events = sum(int(cell["count"]) for cell in counted)
    print(f"| {engine} | {len(raw):,} | {events:,} | {differing} |")
    return differing == 0 and events > 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tool", type=Path, required=True, help="the geointensity program")
    parser.add_argument("--postgres", type=Path, help="the folder with initdb, pg_ctl and psql; needs PostGIS and GDAL")
    parser.add_argument("--spark-python", help="a Python that has pyspark and h3")
    options = parser.parse_args()
    if not options.postgres and not options.spark_python:
        parser.error("give --postgres, --spark-python or both")

    tool = options.tool.resolve()
    programs = options.postgres and options.postgres.resolve()
    csv.field_size_limit(sys.maxsize)
    print("| Engine | Cells | Events | Cells that differ in any field |\n|---|--:|--:|--:|")
    agreements = []
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        os.chmod(folder, 0o755)
        shutil.copy(SAMPLE / "crashes.csv", "events.csv")
        if programs:
            run(tool, "grid", "--area", AREA, "--cell-size", "200m", "-o", "cells.gpkg")
            agreements.append(compare(tool, count_in_postgis(programs), "counts.csv", ["--grid", "cells.gpkg"]))
        if options.spark_python:
            engine = count_in_spark(options.spark_python)
            agreements.append(compare(tool, engine, "counts", ["--area", AREA, "--h3", "10"]))
    return 0 if all(agreements) else 1


if __name__ == "__main__":
    sys.exit(main())
