"""Times a run on a PostGIS table against psql's \\copy to a file and a run on that, on a throwaway server."""
import argparse
import contextlib
import os
import shutil
import signal
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

AREA = Path(__file__).resolve().parents[3] / "sampledata" / "town" / "area.geojson"
MONTHLY = ["--area", str(AREA), "--time", "date", "--period", "month", "--cell-size", "200m", "--overwrite", "-q"]

# The made-up town's crashes, each many times, moved by up to some tens of metres.
LOAD = r"""
CREATE EXTENSION postgis;
CREATE TABLE crashes (id int, lon float8, lat float8, date date, time text, severity text);
\copy crashes FROM '{crashes}' (FORMAT csv, HEADER)
SELECT setseed(0.5);
CREATE UNLOGGED TABLE events AS
SELECT ST_SetSRID(ST_MakePoint(lon + 0.0005 * random(), lat + 0.0003 * random()), 4326)::geometry(Point, 4326) AS geom,
    date, severity
FROM crashes, generate_series(1, 1 + {rows} / 7000) LIMIT {rows};
VACUUM ANALYZE events;
"""
EXPORT = r"\copy (SELECT ST_X(geom) AS lon, ST_Y(geom) AS lat, date FROM events) TO 'events.csv' (FORMAT csv, HEADER)"


@contextlib.contextmanager
def server(programs: Path) -> Iterator[int]:
    owner = "postgres" if os.geteuid() == 0 else None  # PostgreSQL refuses to run as root.
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        def run(program: str, *arguments: str) -> None:
            command = [str(programs / program), "-D", f"{folder}/data", *arguments]
            subprocess.run(command, check=True, user=owner, cwd=folder, stdout=subprocess.DEVNULL)

        if owner:
            shutil.chown(folder, owner)
        run("initdb", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-sync")
        settings = f"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories="
        run("pg_ctl", "start", "-l", f"{folder}/log", "-o", settings)
        try:
            yield port
        finally:
            run("pg_ctl", "stop", "-m", "immediate")


def measured(*command: str) -> tuple[float, float]:
    """Seconds, and peak megabytes."""
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawn(command[0], command, os.environ), 0)
    if status != 0:
        raise SystemExit(f"{command[0]} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tool", type=Path, required=True, help="the geointensity program")
    parser.add_argument("--postgres", type=Path, required=True, help="the programs of a PostgreSQL with PostGIS")
    parser.add_argument("--rows", type=int, default=5_000_000)
    parser.add_argument("--runs", type=int, default=3)
    given = parser.parse_args()
    tool, programs = str(given.tool.resolve()), given.postgres.resolve()
    with server(programs) as port, tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        address = f"postgresql://postgres@127.0.0.1:{port}/postgres"
        psql = [str(programs / "psql"), address, "-Xq", "-v", "ON_ERROR_STOP=1"]
        load = LOAD.format(crashes=AREA.with_name("crashes.csv"), rows=given.rows)
        subprocess.run(psql, input=load, encoding="utf-8", check=True, stdout=subprocess.DEVNULL)
        steps = {
            "`\\copy` to a file": [*psql, "-c", EXPORT],
            "A run on that file": [tool, "predict", "events.csv", *MONTHLY, "-o", "file.csv"],
            "A run on the table": [tool, "predict", f"{address}|layername=public.events", *MONTHLY, "-o", "table.csv"],
        }
        runs = [[measured(*command) for command in steps.values()] for _ in range(given.runs)]
        is_same = Path("file.csv").read_bytes() == Path("table.csv").read_bytes()

    seconds = [statistics.median(run[step][0] for run in runs) for step in range(len(steps))]
    print("| Step | Seconds | Peak MB |\n|---|--:|--:|")
    for step, name in enumerate(steps):
        print(f"| {name} | {seconds[step]:.1f} | {max(run[step][1] for run in runs):.0f} |")
    print(f"\nThe table takes {seconds[2] / (seconds[0] + seconds[1]):.2f} of the other two. Same layer: {is_same}.")
    return 0 if is_same else 1


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))  # So that the servers are stopped then too.
    sys.exit(main())
