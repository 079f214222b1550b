"""Checks that counts made by the query of docs/counting-elsewhere.md give the same layer as the raw events."""
import argparse
import contextlib
import csv
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
SAMPLE = ROOT / "sampledata" / "town"
AREA = str(SAMPLE / "area.geojson")
MONTHLY = ["--time", "date", "--period", "month"]
COUNTED = ["--cell-field", "cell_id", "--count-field", "count"]

START_SPARK = """
from pyspark.sql import SparkSession
builder = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false")
spark = builder.config("spark.sql.shuffle.partitions", "2").getOrCreate()
spark.read.csv("events.csv", header=True, inferSchema=True).createOrReplaceTempView("events")
print("Spark", spark.version)
"""


def run(*command: str | Path, text: str = "") -> str:
    result = subprocess.run(command, input=text, capture_output=True, encoding="utf-8")
    if result.returncode != 0:
        raise SystemExit(f"{command[0]} failed:\n{result.stdout}{result.stderr}")
    return result.stdout.strip()


def documented(language: str) -> str:
    page = (ROOT / "docs" / "counting-elsewhere.md").read_text(encoding="utf-8")
    [code] = re.findall(f"```{language}\n(.*?)```", page, re.DOTALL)
    return str(code)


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
    parser.add_argument("--spark-python", required=True, help="a Python that has pyspark and h3")
    options = parser.parse_args()
    tool = options.tool.resolve()
    csv.field_size_limit(sys.maxsize)
    print("| Engine | Cells | Events | Cells that differ in any field |\n|---|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        shutil.copy(SAMPLE / "crashes.csv", "events.csv")
        with open("events.csv", "a", encoding="utf-8") as file:
            file.write("0,,,2019-06-01,12:00,Slight\n")  # A row without a location must not stop the query.
        engine = count_in_spark(options.spark_python)
        return 0 if compare(tool, engine, "counts", ["--area", AREA, "--h3", "10"]) else 1


if __name__ == "__main__":
    sys.exit(main())
