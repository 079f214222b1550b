"""PROJ's answers, without grid files, for the ids or WKT on standard input (one a line).

points     id, then longitude, latitude, x and y of nine places across the area of use
wkt        id, then the system in GDAL's WKT 1, Esri's WKT, WKT 2 and PROJJSON
identify   the codes that PROJ matches to each WKT with at least 70% confidence
"""
import math
import os
import sys
import tempfile
from collections.abc import Iterator

import pyproj
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError

SHARES = (0.0731, 0.5113, 0.9377)


def points(code: str) -> Iterator[str]:
    crs = CRS(code)
    if crs.area_of_use is None:
        return
    west, south, east, north = crs.area_of_use.bounds
    width = east - west + (360 if east < west else 0)
    longitudes = [round((west + width * share + 180) % 360 - 180, 5) for share in SHARES for _ in SHARES]
    latitudes = [round(south + (north - south) * share, 5) for _ in SHARES for share in SHARES]
    move = Transformer.from_crs("EPSG:4326", crs, always_xy=True).transform
    for point in zip(longitudes, latitudes, *move(longitudes, latitudes)):
        if all(map(math.isfinite, point)):
            yield " ".join(f"{value:.12g}" for value in point)


def dialects(code: str) -> Iterator[str]:
    for dialect in ("WKT1_GDAL", "WKT1_ESRI", "WKT2_2019"):
        try:
            yield CRS(code).to_wkt(dialect) or ""
        except ProjError:
            yield ""
    yield CRS(code).to_json()


def answer(question: str, line: str) -> list[str]:
    if question == "identify":
        return [f"{match.auth_name}:{match.code}" for match in CRS(line).list_authority("EPSG", min_confidence=70)]
    return [line, *(dialects(line) if question == "wkt" else points(line))]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        # Alone in a folder, the database has no grid files beside it.
        os.symlink(os.path.join(pyproj.datadir.get_data_dir(), "proj.db"), os.path.join(folder, "proj.db"))
        pyproj.datadir.set_data_dir(folder)
        for line in sys.stdin.read().splitlines():
            try:
                print("\t".join(answer(sys.argv[1], line)))
            except ProjError:
                print(line)


if __name__ == "__main__":
    main()
