"""Sets the cells' values of each kind of layer against overlays by GDAL, GEOS and PROJ."""
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr, osr

from common import Bench, as_options, rectangle, table
from layers import extent_of, system
from places import GORILLAS, PHILADELPHIA, POPULATION, SCOTLAND, Place

CELLS_CHECKED = 150
SQUARE_KILOMETER = 1e6

FLOOR = 0.01
"""Differences are relative to the value, or to this share of the layer's mean where the value is smaller."""

Geometry = Any
Features = list[tuple[Geometry, Any]]


@dataclass(frozen=True)
class Check:
    kind: str
    covariate: str
    field: str
    judge: Callable[[Geometry], float]
    """From a cell on the equal-area plane."""


def features(path: str, plane: Any, field: str = "") -> Features:
    source = ogr.Open(f"/vsigzip/{path}" if path.endswith(".gz") else path)
    layer = source.GetLayer()
    to_plane = osr.CoordinateTransformation(layer.GetSpatialRef(), plane)
    found = []
    for feature in layer:
        shape = feature.GetGeometryRef().MakeValid()
        shape.Transform(to_plane)
        found.append((shape, feature[field] if field else None))
    return found


def overlay(layer: Features) -> Callable[[Geometry], list[tuple[Geometry, Geometry, Any]]]:
    """From a cell to each feature's part in it, the whole feature, and its value."""
    boxes = [shape.GetEnvelope() for shape, _ in layer]

    def parts(cell: Geometry) -> list[tuple[Geometry, Geometry, Any]]:
        west, east, south, north = cell.GetEnvelope()
        return [(shape.Intersection(cell), shape, value) for (shape, value), box in zip(layer, boxes)
                if box[0] <= east and box[1] >= west and box[2] <= north and box[3] >= south and shape.Intersects(cell)]

    return parts


def pixels(path: str, plane: Any) -> Callable[[Geometry], list[tuple[float, float]]]:
    """From a cell to the values of the pixels with data, and the share of each pixel that it holds."""
    raster = gdal.Open(path)
    band = raster.GetRasterBand(1)
    values, no_data = band.ReadAsArray(), band.GetNoDataValue()
    left, width, _, top, _, height = raster.GetGeoTransform()
    to_raster = osr.CoordinateTransformation(plane, system(raster.GetProjection()))

    def under(cell: Geometry) -> Iterator[tuple[float, float]]:
        moved = cell.Clone()
        moved.Segmentize(500)
        moved.Transform(to_raster)
        moved = moved.MakeValid()
        west, east, south, north = moved.GetEnvelope()
        rows = range(max(0, int((north - top) / height)), min(len(values), int((south - top) / height) + 1))
        columns = range(max(0, int((west - left) / width)), min(len(values[0]), int((east - left) / width) + 1))
        for row in rows:
            for column in (column for column in columns if values[row, column] != no_data):
                x, y = left + column * width, top + row * height
                pixel = ogr.CreateGeometryFromWkt(rectangle(x, y + height, x + width, y))
                part = pixel.Intersection(moved)
                if part.GetDimension() == 2 and not part.IsEmpty():
                    yield float(values[row, column]), part.GetArea() / pixel.GetArea()

    return lambda cell: list(under(cell))


def mean(weighted: list[tuple[float, float]]) -> float:
    total = sum(weight for _, weight in weighted)
    return sum(value * weight for value, weight in weighted) / total if total else math.nan


def per_area(amount: float, cell: Geometry) -> float:
    return float(amount * SQUARE_KILOMETER / cell.GetArea())


def derive(source: str, path: Path, query: str) -> str:
    """A layer made from another, as a GeoPackage in Pennsylvania's state plane feet."""
    gdal.VectorTranslate(str(path), source, SQLStatement=query, SQLDialect="SQLite", dstSRS="EPSG:2272")
    return str(path)


def city_checks(bench: Bench, plane: Any) -> list[Check]:
    tracts, streets = (bench.beside(PHILADELPHIA.source, name) for name in (POPULATION, "streets.geojson.gz"))
    table_name = Path(tracts).stem
    classes = derive(tracts, bench.scratch / "classes.gpkg",
                     f"SELECT geometry, IIF(population > 4000, 'large', 'small') AS size FROM {table_name}")
    discs = derive(tracts, bench.scratch / "discs.gpkg",
                   f"SELECT ST_Buffer(ST_Centroid(geometry), 0.005) FROM {table_name}")
    centers = derive(tracts, bench.scratch / "centers.gpkg", f"SELECT ST_Centroid(geometry) FROM {table_name}")
    in_tracts, in_classes = overlay(features(tracts, plane, "population")), overlay(features(classes, plane, "size"))
    in_streets, in_discs, in_centers = (overlay(features(path, plane)) for path in (streets, discs, centers))

    def covered(cell: Geometry) -> float:
        left = cell
        for _, disc, _ in in_discs(cell):
            left = left.Difference(disc)
        return float(1 - left.GetArea() / cell.GetArea())

    def people(cell: Geometry) -> float:
        return per_area(sum(count * part.GetArea() / whole.GetArea() for part, whole, count in in_tracts(cell)), cell)

    def large(cell: Geometry) -> float:
        return float(sum(part.GetArea() for part, _, size in in_classes(cell) if size == "large") / cell.GetArea())

    return [
        Check("Points", f"{centers}|beyond=zero", "centers", lambda cell: per_area(len(in_centers(cell)), cell)),
        Check("Lines", streets, "streets",
              lambda cell: per_area(sum(part.Length() for part, _, _ in in_streets(cell)) / 1000, cell)),
        Check("Polygons, cover", f"{discs}|beyond=zero", "discs", covered),
        Check("Polygons, count", f"{tracts}|field=population", "population", people),
        Check("Polygons, level", f"{tracts}|field=population|as=level|name=level", "level",
              lambda cell: mean([(value, part.GetArea()) for part, _, value in in_tracts(cell)])),
        Check("Polygons, category", f"{classes}|field=size", "size_large", large),
    ]


def country_checks(bench: Bench, plane: Any) -> list[Check]:
    elevation = bench.beside(SCOTLAND.source, "elevation.tif")
    heights = pixels(elevation, plane)
    return [Check("Raster in degrees, level", elevation, "elevation", lambda cell: mean(heights(cell)))]


def forest_checks(bench: Bench, plane: Any) -> list[Check]:
    slope, vegetation = (bench.beside(GORILLAS.source, name) for name in ("slope.tif", "vegetation.tif"))
    slopes, classes = pixels(slope, plane), pixels(vegetation, plane)
    return [
        Check("Raster, level", slope, "slope", lambda cell: mean(slopes(cell))),
        Check("Raster, count", f"{slope}|as=count|name=sum", "sum",
              lambda cell: per_area(sum(value * share for value, share in slopes(cell)), cell)),
        Check("Raster, category", vegetation, "vegetation_4",
              lambda cell: mean([(value == 4, share) for value, share in classes(cell)])),
    ]


def rows_of(bench: Bench, place: Place, checks_on: Callable[[Bench, Any], list[Check]]) -> Iterator[list[str]]:
    west, east, south, north = extent_of(bench.tool.roots[place.source.root] / place.source.area)
    plane = system(f"+proj=laea +lon_0={(west + east) / 2} +lat_0={(south + north) / 2} +datum=WGS84")
    to_plane = osr.CoordinateTransformation(system("EPSG:4326"), plane)
    checks = checks_on(bench, plane)
    options = [*place.options, "--method", "cell-mean", "--output-crs", "EPSG:4326"]
    _, rows = bench.with_cells("predict", place.source, [*options, *as_options(check.covariate for check in checks)])
    rows = rows[::len(rows) // CELLS_CHECKED]
    cells = [ogr.CreateGeometryFromWkt(row["wkt"]) for row in rows]
    for cell in cells:
        cell.Transform(to_plane)
    for check in checks:
        pairs = [(float(row[f"cov_{check.field}"]), check.judge(cell.MakeValid()))
                 for row, cell in zip(rows, cells) if row[f"cov_{check.field}"]]
        floor = FLOOR * sum(abs(theirs) for _, theirs in pairs) / len(pairs)
        differences = [abs(ours - theirs) / max(abs(theirs), floor) for ours, theirs in pairs]
        largest = math.nan if any(map(math.isnan, differences)) else max(differences)
        yield [check.kind, place.name, str(len(pairs)), f"{largest:.3%}"]


def compare(bench: Bench) -> str:
    return table("Cell values against GDAL and GEOS", [
        ["Layer", "Place", "Cells", "Largest difference"],
        *rows_of(bench, PHILADELPHIA, city_checks),
        *rows_of(bench, SCOTLAND, country_checks),
        *rows_of(bench, GORILLAS, forest_checks),
    ])
