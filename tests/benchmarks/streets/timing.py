"""Times a street forecast beside as many hexagons, a tenth of the network, and spatstat.linnet's density.

Usage: timing.py TOOL DATA [REPEATS]
"""
import gzip
import json
import math
import sys
import tempfile
from pathlib import Path

import pandas as pd
from shapely import affinity
from shapely.geometry import mapping, shape

sys.path.insert(0, str(Path(__file__).parents[1] / "speed"))
from measuring import Command, run_once, side_by_side  # type: ignore[import]  # noqa: E402

CITY = "long/philadelphia-shootings"
SMALL_CITY = "streets/cambridge-crashes"
COPIES = 10
# In degrees of longitude: more than the small city is wide.
COPY_SPACING = 0.12


def copy_city(city: Path, folder: Path) -> None:
    """The city and its events, repeated side by side."""
    events = pd.read_csv(city / "events.csv.gz")
    features = json.load(gzip.open(city / "streets.geojson.gz"))["features"]
    shifts = [copy * COPY_SPACING for copy in range(COPIES)]
    pd.concat(events.assign(lon=events.lon + shift) for shift in shifts).to_csv(folder / "events.csv.gz", index=False)
    moved = [{**feature, "geometry": mapping(affinity.translate(shape(feature["geometry"]), shift))}
             for shift in shifts for feature in features]
    with gzip.open(folder / "streets.geojson.gz", "wt") as streets:
        json.dump({"type": "FeatureCollection", "features": moved}, streets)


def write_corners(city: Path, table: Path) -> None:
    """The peer is handed its streets as a table, which spares it reading GeoJSON."""
    shapes = [shape(feature["geometry"]) for feature in json.load(gzip.open(city / "streets.geojson.gz"))["features"]]
    lines = [line for whole in shapes for line in getattr(whole, "geoms", [whole])]
    corners = [(*corner[:2], number) for number, line in enumerate(lines) for corner in line.coords]
    pd.DataFrame(corners, columns=["lon", "lat", "line"]).to_csv(table, index=False)


def main(tool: str, data: str, repeats: str = "3") -> None:
    with tempfile.TemporaryDirectory() as scratch:
        def predict(city: Path, *options: object) -> Command:
            output = ["-o", Path(scratch, "out.gpkg"), "--overwrite", "--json", "--quiet"]
            return [tool, "predict", city / "events.csv.gz", "--time", "date", "--period", "month", *options, *output]

        def on_streets(city: Path, *options: object) -> Command:
            return predict(city, "--streets", city / "streets.geojson.gz", *options)

        city = Path(data, CITY)
        streets = on_streets(city, "--area", city / "area.geojson")
        summary = run_once(streets).summary
        width = math.sqrt(summary["area_km2"] * 1e6 / summary["cells"]["total"] / (math.sqrt(3) / 2))
        hexagons = predict(city, "--area", city / "area.geojson", "--cell-size", f"{width:.1f}m")
        ours, cells = side_by_side([streets, hexagons], int(repeats))
        print(f"{ours.summary['cells']['total']:,} units: {ours}.")
        print(f"{cells.summary['cells']['total']:,} hexagons: {cells}.")
        print(f"Ratio {ours.seconds / cells.seconds:.2f}. Stages: {ours.summary['seconds']}", flush=True)

        copy_city(Path(data, SMALL_CITY), Path(scratch))
        one, many = side_by_side([on_streets(Path(data, SMALL_CITY)), on_streets(Path(scratch))], int(repeats))
        print(f"One city: {one}. {COPIES} copies: {many}.")
        print(f"Time {many.seconds / one.seconds:.1f}, memory {many.megabytes / one.megabytes:.1f} times.", flush=True)

        script = Path(__file__).with_name("linnet.R")
        write_corners(city, Path(scratch, "corners.csv"))
        peer = run_once(["Rscript", script, city / "events.csv.gz", Path(scratch, "corners.csv")])
        print(f"spatstat.linnet: {peer}, {peer.seconds / ours.seconds:.1f} times our time.")


if __name__ == "__main__":
    main(*sys.argv[1:])
