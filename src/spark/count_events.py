"""Runs `geointensity count` on a Spark cluster, file by file, and writes the summed counts as a folder of Parquet.

    spark-submit count_events.py "/data/calls/*.csv" -o /data/counts -- --grid /data/cells.gpkg --time date

What follows `--` goes to `count`. The tool, the events and the cells must be at the same paths on every executor.
"""
import argparse
import csv
import glob
import json
import os
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Optional

from pyspark import RDD, StorageLevel
from pyspark.sql import SparkSession, functions

REFUSED = {
    "--event-id": "an id that recurs in two files would count twice. Remove the repeats first",
    "--rejects": "each task would overwrite the others' list. Run count on the file that a warning names",
    "--fail-on-warning": "the job prints each warning, with the number of files that it concerns",
    "--diagnostics": "the job prints each warning, with the number of files that it concerns",
    "--output": "give the job's own -o, before the two dashes",
    "-o": "give the job's own -o, before the two dashes",
}
WRONG_USAGE, UNUSABLE_INPUT = 2, 3
FILES_FOR_SNAP = 5
COLUMNS = {"cell_id", "date", "count", "group", "severity", "weight"}


@dataclass
class Part:
    """What `count` made of one file. Without a summary it refused the file, and the last diagnostic says why."""

    path: str
    diagnostics: list[dict[str, Any]]
    summary: Optional[dict[str, Any]] = None
    columns: list[str] = field(default_factory=list)

    @property
    def refusal(self) -> Optional[str]:
        return None if self.summary else str(self.diagnostics[-1]["code"])


def count(tool: str, paths: list[str], options: list[str]) -> Iterator[Any]:
    """Gives a Part, and then its rows. It leaves nothing behind, so a task that runs again counts nothing twice."""
    with tempfile.TemporaryDirectory() as folder:
        counts, findings = Path(folder, "counts.csv"), Path(folder, "diagnostics.json")
        outputs = ["-o", str(counts), "--diagnostics", str(findings), "--json", "-q"]
        command = [tool, "count", *paths, *options, *outputs]
        run = subprocess.run(command, capture_output=True, encoding="utf-8", stdin=subprocess.DEVNULL)
        if run.returncode not in (0, WRONG_USAGE, UNUSABLE_INPUT) or not findings.exists():
            # This may be the machine's fault, so Spark gets to try again.
            raise RuntimeError(f"count failed on {paths[0]} with exit code {run.returncode}: {run.stderr}")
        diagnostics = json.loads(findings.read_text(encoding="utf-8"))
        if run.returncode != 0:
            yield Part(paths[0], diagnostics)
            return
        with counts.open(encoding="utf-8", newline="") as file:
            rows = csv.reader(file)
            yield Part(paths[0], diagnostics, json.loads(run.stdout), next(rows))
            yield from rows


class Job:
    """The files' rows so far, and what became of each file."""

    def __init__(self, spark: SparkSession, tool: str, options: list[str]) -> None:
        self.spark = spark
        self.tool = tool
        self.options = options
        self.rows = spark.sparkContext.emptyRDD()
        self.parts: dict[str, Part] = {}

    def has(self, flag: str) -> bool:
        return any(word.split("=")[0] == flag for word in self.options)

    def on_executors(self, batches: list[list[str]], options: list[str]) -> RDD:
        tool = self.tool
        threads = [] if self.has("--threads") else ["--threads", self.spark.conf.get("spark.task.cpus", "1")]
        tasks = self.spark.sparkContext.parallelize(batches, len(batches))
        return tasks.flatMap(lambda paths: count(tool, paths, [*options, *threads]))

    def count_files(self, paths: list[str], options: list[str]) -> None:
        items = self.on_executors([[path] for path in paths], options).persist(StorageLevel.DISK_ONLY)
        self.parts.update((part.path, part) for part in items.filter(lambda item: isinstance(item, Part)).collect())
        self.rows = self.rows.union(items.filter(lambda item: not isinstance(item, Part)))

    def settle_snap(self, paths: list[str]) -> None:
        """Each file would choose a distance of its own. Files from all over the record choose one for all."""
        if self.has("--streets") and not self.has("--snap"):
            sample = paths[::-(-len(paths) // FILES_FOR_SNAP)]
            while (part := self.on_executors([sample], self.options).first()).summary is None:
                # A file that is refused here, as for the order of its dates, is judged when all are counted.
                error = part.diagnostics[-1]
                others = [path for path in sample if path.partition("|")[0] != error.get("file")]
                if len(others) in (0, len(sample)):
                    raise SystemExit(f"error: {error['message']} To skip this survey, give --snap.")
                sample = others
            self.options = [*self.options, "--snap", f"{part.summary['counts']['snap']}m"]
            print(f"Chosen from {len(sample)} of the files: --snap {self.options[-1]}")

    def settle_date_order(self) -> None:
        """A file whose dates could be read either way follows the others, which must agree."""
        proofs = {
            found["values"]["first"]: part.path
            for part in self.parts.values() for found in part.diagnostics
            if found["code"] == "date-form" and found.get("values", {}).get("first") in ("day", "month")
        }
        if len(proofs) > 1:
            raise SystemExit(f"error: Dates have the day first in {proofs['day']}, and the month in {proofs['month']}. "
                             "Run the job once for each kind, with --time-format.")
        pattern = {"day": "dd/MM/yyyy", "month": "MM/dd/yyyy"}.get(next(iter(proofs), ""))
        undecided = [
            part.path for part in self.parts.values()
            if part.refusal == "ambiguous-date"
            and f"--time-format {pattern}" in part.diagnostics[-1].get("options", [])
        ]
        if pattern and undecided:
            print(f"As the other files show, {len(undecided)} are read with --time-format {pattern}")
            self.count_files(undecided, [*self.options, "--time-format", pattern])

    def require_usable(self) -> list[Part]:
        """The parts that were counted. As on one machine, a file may lie outside the area where others lie inside."""
        counted = [part for part in self.parts.values() if part.summary]
        is_empty = not any(part.summary and part.summary["counts"]["rows"] for part in counted)
        for part in self.parts.values():
            lies_elsewhere = part.refusal == "events-miss-area" and not part.diagnostics[-1].get("options")
            if part.refusal and (is_empty or not lies_elsewhere):
                raise SystemExit(f"error: {part.diagnostics[-1]['message']} Nothing was written.")
        if is_empty:
            raise SystemExit("error: No event was counted in any file. Check the conditions and dates.")
        return counted

    def write(self, columns: list[str], output: str, overwrite: bool) -> None:
        table = self.spark.createDataFrame(self.rows, ", ".join(f"`{name}` string" for name in columns))
        for name, kind in (("date", "date"), ("count", "long"), ("weight", "double")):
            if name in columns:
                table = table.withColumn(name, functions.col(name).cast(kind))
        sums = table.groupBy([name for name in columns if name != "count"]).agg(functions.sum("count").alias("count"))
        sums.select(columns).write.parquet(output, mode="overwrite" if overwrite else "errorifexists")


def report(parts: list[Part]) -> None:
    summaries = [part.summary for part in parts if part.summary]
    rows: Counter[str] = Counter()
    for summary in summaries:
        rows.update(summary["events"])
    fates = ", ".join(f"{number:,} {fate}" for fate, number in rows.items() if number)
    print(f"Rows of {len(summaries)} files: {fates}")
    spans = [summary["counts"]["recorded"] for summary in summaries if summary["counts"]["recorded"]]
    if spans:
        print(f"They are dated from {min(span['from'] for span in spans)} to {max(span['to'] for span in spans)}.")

    by_code: dict[tuple[str, str], dict[str, str]] = {}
    for part in parts:
        for found in part.diagnostics:
            severity = "note" if found["severity"] == "note" or found["code"] == "nothing-counted" else "warning"
            by_code.setdefault((severity, found["code"]), {}).setdefault(part.path, found["message"])
    for (severity, code), messages in sorted(by_code.items()):
        path, message = next(iter(messages.items()))
        example = message if path in message else f"{path}: {message}"
        print(f"{severity}: {code}, in {len(messages)} of the files. {example}")


def matches(pattern: str) -> list[str]:
    """A shapefile's side files would count its rows again, and Spark's markers hold none."""
    name, bar, layer = pattern.partition("|")
    found = [name] if os.path.exists(name) else glob.glob(name, recursive=True)
    side = (".dbf", ".shx", ".prj", ".cpg", ".qix", ".sbn", ".sbx", ".qml", ".qmd", ".csvt", ".xml", "-wal", "-shm")
    paths = [path for path in found if not path.lower().endswith(side) and not os.path.basename(path).startswith("_")]
    paths = [path for path in paths if "**" not in name or os.path.isfile(path)]
    if not paths:
        raise SystemExit(f"error: No file matches {name}. The job reads paths of a mounted file system.")
    return [os.path.realpath(path) + bar + layer for path in paths]


def main(words: list[str]) -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("events", nargs="+", help="files, folders of parts, or patterns; each match is one task")
    parser.add_argument("-o", "--output", required=True, help="the folder to write")
    parser.add_argument("--overwrite", action="store_true", help="replace an earlier run's folder")
    parser.add_argument("--tool", default="geointensity", help="the program on the executors")
    end = words.index("--") if "--" in words else len(words)
    given, options = parser.parse_args(words[:end]), words[end + 1:]
    for word in options:
        flag = word.split("=")[0]
        if flag in REFUSED:
            parser.error(f"{flag} is refused: {REFUSED[flag]}")
        if word.startswith("@"):
            parser.error("give the options of count themselves, and no file of them")

    paths = sorted({path for pattern in given.events for path in matches(pattern)})
    spark = SparkSession.builder.appName("GeoIntensity count").getOrCreate()
    require_free(spark, given.output, given.overwrite)
    job = Job(spark, given.tool, options)
    job.settle_snap(paths)
    job.count_files(paths, job.options)
    job.settle_date_order()
    counted = job.require_usable()
    job.write(counted[0].columns, given.output, given.overwrite)
    report(list(job.parts.values()))
    print(f"Wrote {given.output}. To predict, give the same cells, and --cell-field cell_id --count-field count")


def require_free(spark: SparkSession, output: str, overwrite: bool) -> None:
    """Spark's overwriting deletes a whole folder, so it must hold an earlier run's counts and nothing else."""
    context: Any = spark.sparkContext
    folder = context._jvm.org.apache.hadoop.fs.Path(output)
    system = folder.getFileSystem(context._jsc.hadoopConfiguration())
    if not system.exists(folder):
        return
    if not overwrite:
        raise SystemExit(f"error: {output} exists. Add --overwrite, or choose another name.")
    names = [entry.getPath().getName() for entry in system.listStatus(folder)]
    parts = [name for name in names if not name.startswith(("_", "."))]
    is_sparks = all(name.startswith("part-") and name.endswith(".parquet") for name in parts)
    columns = set(spark.read.parquet(output).columns) if parts and is_sparks else {"cell_id", "count"}
    if not is_sparks or not {"cell_id", "count"} <= columns <= COLUMNS:
        raise SystemExit(f"error: {output} holds more than counts, and is never replaced. Choose another name.")


if __name__ == "__main__":
    main(sys.argv[1:])
