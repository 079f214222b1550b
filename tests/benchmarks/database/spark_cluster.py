"""Checks that the Spark job, on a standalone cluster of two workers on loopback, gives the layer of the raw events.

The made-up town's crashes are cut into files with the day first, one of which could be read either way.
On streets, one worker is killed while it counts.
"""
import argparse
import contextlib
import csv
import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
TOWN = ROOT / "sampledata" / "town"
CELLS = {
    "hexagons": ["--area", str(TOWN / "area.geojson"), "--cell-size", "200m"],
    "streets": ["--streets", str(TOWN / "streets.geojson")],
}
COUNTED = ["--cell-field", "cell_id", "--count-field", "count"]
FILES = 4


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


def split_events(folder: Path) -> None:
    """Files that share cells and days, so that their counts must be summed."""
    with (TOWN / "crashes.csv").open(encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(file)
    parts: list[list[list[str]]] = [[header] for _ in range(FILES)]
    for number, row in enumerate(rows):
        year, month, day = row[3].split("-")
        part = number % (FILES if int(day) <= 12 else FILES - 1)
        parts[part].append([*row[:3], f"{day}/{month}/{year}", *row[4:]])
    folder.mkdir()
    for number, lines in enumerate(parts):
        with (folder / f"{number}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(lines)


@contextlib.contextmanager
def cluster(programs: Path, folder: Path) -> Iterator[tuple[str, int]]:
    """Gives the master's address, and the process group of the worker that has VICTIM set."""
    port = str(free_port())
    master = f"spark://127.0.0.1:{port}"
    started: list[subprocess.Popen[bytes]] = []

    def start(role: str, *arguments: str, **environment: str) -> None:
        command = [str(programs / "spark-class"), f"org.apache.spark.deploy.{role}", "--host", "127.0.0.1", *arguments]
        with (folder / f"daemon-{len(started)}.log").open("wb") as log:
            variables = os.environ | environment
            started.append(subprocess.Popen(command, stdout=log, stderr=log, env=variables, start_new_session=True))

    try:
        start("master.Master", "--port", port, "--webui-port", "0")
        for victim in ("", "yes"):
            limits = ["--cores", "1", "--memory", "1g", "--work-dir", str(folder / f"worker{victim}")]
            start("worker.Worker", "--webui-port", "0", *limits, master, VICTIM=victim)
        yield master, started[-1].pid
    finally:
        for process in started:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def watched(tool: Path, folder: Path) -> Path:
    """The tool, but that the victim's task says when it has counted a file, and then stalls if it is to be killed."""
    script = folder / "watched-tool"
    script.write_text(f"""#!/bin/sh
'{tool}' "$@"
status=$?
# The survey for a snapping distance comes first, and its counts are not used.
if [ -n "$VICTIM" ] && [ -e '{folder}/armed' ] && echo "$*" | grep -q -e --snap; then
    touch '{folder}/counted'
    while [ -e '{folder}/armed' ]; do sleep 0.1; done
fi
exit $status
""", encoding="utf-8")
    script.chmod(0o755)
    return script


def layer(tool: Path, folder: Path, group: str, *arguments: str) -> list[str]:
    output = folder / "layer.csv"
    monthly = ["--time", "date", "--period", "month", "--group-by", group]
    subprocess.run([str(tool), "predict", *arguments, *monthly, "-o", str(output), "--overwrite", "-q"], check=True)
    return output.read_text(encoding="utf-8").splitlines()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tool", type=Path, required=True, help="the geointensity program")
    parser.add_argument("--spark", type=Path, required=True, help="the folder of spark-submit and its python")
    parser.add_argument("--cells", choices=CELLS, nargs="+", default=list(CELLS))
    given = parser.parse_args()
    tool, programs = given.tool.resolve(), given.spark.resolve()
    os.environ.update(
        PATH=f"{programs}{os.pathsep}{os.environ['PATH']}", SPARK_LOCAL_IP="127.0.0.1", SPARK_DAEMON_MEMORY="256m",
        SPARK_MASTER_OPTS="-Dspark.master.rest.enabled=false",
        JAVA_TOOL_OPTIONS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
    agreements = []
    print("| Units | A worker killed | Rows of the layer | Rows that differ |\n|---|---|--:|--:|")
    with tempfile.TemporaryDirectory() as name, cluster(programs, Path(name)) as (master, victim):
        folder = Path(name)
        split_events(folder / "events")
        for kind in given.cells:
            kills = kind == "streets"
            if kills:
                (folder / "armed").touch()
            settings = ["ui.enabled=false", "sql.shuffle.partitions=2", "driver.host=127.0.0.1", "log.level=WARN",
                        f"local.dir={folder}", "scheduler.minRegisteredResourcesRatio=1", "cores.max=2"]
            submit = [f"{programs}/spark-submit", "--master", master, *(f"--conf=spark.{each}" for each in settings)]
            job = [f"{ROOT}/src/spark/count_events.py", f"{folder}/events/*.csv", "-o", f"{folder}/counts"]
            job += ["--overwrite", "--tool", str(watched(tool, folder))]
            options = ["--", *CELLS[kind], "--time", "date", "--group-by", "severity"]
            with (folder / "job.log").open("wb") as log:
                running = subprocess.Popen([*submit, *job, *options], stdout=sys.stderr, stderr=log)
            killed = False
            while running.poll() is None:
                if (folder / "counted").exists() and not killed:
                    os.killpg(victim, signal.SIGKILL)
                    (folder / "armed").unlink()
                    killed = True
                time.sleep(0.1)
            if running.returncode != 0:
                raise SystemExit((folder / "job.log").read_text(encoding="utf-8")[-4000:])
            raw = layer(tool, folder, "severity", str(TOWN / "crashes.csv"), *CELLS[kind])
            summed = layer(tool, folder, "group", f"{folder}/counts", *COUNTED, *CELLS[kind])
            differing = sum(one != other for one, other in zip(raw, summed, strict=True))
            print(f"| {kind.capitalize()} | {'Yes' if killed else 'No'} | {len(raw) - 1:,} | {differing} |", flush=True)
            agreements.append(differing == 0 and killed == kills)
    return 0 if all(agreements) else 1


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))  # So that the servers are stopped then too.
    sys.exit(main())
