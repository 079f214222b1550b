"""Judges a street layer with GEOS. Arguments: the layer, and the town's folder. Prints JSON."""
import csv
import json
import sys
from collections import Counter
from pathlib import Path

from osgeo import ogr, osr

TIE_METRES = 0.001

ogr.UseExceptions()
layer_path, town = sys.argv[1], Path(sys.argv[2])
degrees, plane = osr.SpatialReference(), osr.SpatialReference()
degrees.ImportFromProj4("+proj=longlat +datum=WGS84")
plane.ImportFromProj4("+proj=aeqd +lon_0=2.2 +lat_0=54.8 +datum=WGS84")
to_plane = osr.CoordinateTransformation(degrees, plane)


def on_plane(geometry: ogr.Geometry) -> ogr.Geometry:
    moved = geometry.Clone()
    moved.Transform(to_plane)
    return moved


def shapes(path: object) -> list[tuple[ogr.Geometry, dict[str, float]]]:
    source = ogr.Open(str(path))
    return [(on_plane(feature.GetGeometryRef()), feature.items()) for feature in source.GetLayer()]


units = shapes(layer_path)
boxes = [line.GetEnvelope() for line, _ in units]
snap = units[0][1]["snap"]
# An event beyond an end that two units share is equally near both, and may go to either.
sure: Counter[int] = Counter()
tied: Counter[int] = Counter()
events = 0
for row in csv.DictReader(open(town / "crashes.csv")):
    if row["date"] >= "2023-07-01":
        point = on_plane(ogr.CreateGeometryFromWkt(f"POINT ({row['lon']} {row['lat']})"))
        x, y = point.GetX(), point.GetY()
        near = [unit for unit, box in enumerate(boxes)
                if box[0] - snap <= x <= box[1] + snap and box[2] - snap <= y <= box[3] + snap]
        distances = {unit: point.Distance(units[unit][0]) for unit in near}
        nearest = [unit for unit in near if distances[unit] < min(distances.values()) + TIE_METRES]
        (sure if len(nearest) == 1 else tied).update(nearest)
        events += 1

area = shapes(town / "area.geojson")[0][0]
print(json.dumps({
    "events": events,
    "counted": sum(fields["count"] for _, fields in units),
    "counts_that_differ": sum(not 0 <= fields["count"] - sure[unit] <= tied[unit]
                              for unit, (_, fields) in enumerate(units)),
    "largest_length_error": max(abs(line.Length() - fields["length"]) for line, fields in units),
    "units_length": sum(fields["length"] for _, fields in units),
    "streets_length": sum(line.Intersection(area).Length() for line, _ in shapes(town / "streets.geojson")),
}))
