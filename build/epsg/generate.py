#!/usr/bin/python3
"""Rebuilds the embedded catalogue of coordinate systems from PROJ's database.

Usage: build/epsg/generate.py [--database proj.db] [TABLE...]

Needs Debian's proj-bin. The data is the EPSG Dataset (IOGP) and Esri's additions: see THIRD-PARTY-NOTICES.md.
"""
import argparse
import gzip
from collections.abc import Callable, Iterable
from pathlib import Path

import shifts
import systems
from database import Database, Row

FOLDER = Path(__file__).resolve().parents[2] / "src/GeoIntensity/CoordinateSystems/Catalog/Tables"
TABLES: dict[str, Callable[[Database], Iterable[Row]]] = {
    "datums": systems.datums,
    "datum-names": systems.datum_names,
    "geographic": systems.geographic,
    "projected": systems.projected,
    "redirects": systems.redirects,
    "shifts": shifts.to_wgs84,
}


def write(name: str, rows: Iterable[Row]) -> None:
    """Writes tab-separated rows. Each has a line break on both sides, so that a key is found by one search."""
    lines = ["\t".join(row) for row in rows]
    path = FOLDER / f"{name}.tsv.gz"
    path.write_bytes(gzip.compress("\n".join(["", *lines, ""]).encode(), mtime=0))
    print(f"{path.name}: {len(lines)} rows, {path.stat().st_size} bytes")


def main() -> None:
    parser = argparse.ArgumentParser(description="Rebuilds the embedded catalogue of coordinate systems.")
    parser.add_argument("--database", type=Path, default=Path("/usr/share/proj/proj.db"))
    parser.add_argument("tables", nargs="*", help=f"any of {', '.join(TABLES)}; default: all")
    arguments = parser.parse_args()
    database = Database(arguments.database)
    for name, value in database.query("select key, value from metadata where key like 'E%.VERSION'"):
        print(name, value)
    for name in arguments.tables or TABLES:
        write(name, TABLES[name](database))


if __name__ == "__main__":
    main()
