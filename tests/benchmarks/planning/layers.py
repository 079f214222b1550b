"""Made-up covariates, which know nothing of any event."""
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr, osr

gdal.UseExceptions()

Extent = tuple[float, float, float, float]
"""West, east, south and north, in degrees."""


def system(definition: str) -> Any:
    reference = osr.SpatialReference()
    reference.SetFromUserInput(definition)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def extent_of(area: Path) -> Extent:
    source = ogr.Open(str(area))
    layer = source.GetLayer()
    to_degrees = osr.CoordinateTransformation(layer.GetSpatialRef(), system("EPSG:4326"))
    left, right, bottom, top = layer.GetExtent()
    west, south, east, north = to_degrees.TransformBounds(left, bottom, right, top, 21)
    margin = (east - west) / 100
    return west - margin, east + margin, south - margin, north + margin


def smooth_raster(path: Path, extent: Extent, knots: int, pixels: int, seed: int) -> Path:
    """Normal values on a square of knots, interpolated to a tiled and compressed GeoTIFF."""
    west, east, south, north = extent
    coarse = gdal.GetDriverByName("MEM").Create("", knots, knots, 1, gdal.GDT_Float32)
    coarse.SetGeoTransform([west, (east - west) / knots, 0, north, 0, (south - north) / knots])
    coarse.SetSpatialRef(system("EPSG:4326"))
    values = np.random.default_rng(seed).normal(1000, 200, (knots, knots)).astype(np.float32)
    coarse.GetRasterBand(1).WriteRaster(0, 0, knots, knots, values.tobytes())
    gdal.Translate(str(path), coarse, width=pixels, height=pixels, resampleAlg="bilinear", outputType=gdal.GDT_Int16,
                   creationOptions=["TILED=YES", "COMPRESS=DEFLATE", "PREDICTOR=2"])
    return path


def scattered_points(path: Path, extent: Extent, count: int, seed: int) -> Path:
    west, east, south, north = extent
    points = np.random.default_rng(seed).uniform([west, south], [east, north], (count, 2))
    path.write_text("lon,lat\n" + "".join(f"{lon:.6f},{lat:.6f}\n" for lon, lat in points), "utf-8")
    return path


def noise(folder: Path, extent: Extent, seed: int) -> list[str]:
    """Ten layers: rasters from nearly flat to finer than a cell, and two scatters of points."""
    rasters = [smooth_raster(folder / f"noise{knots}.tif", extent, knots, 400, seed + knots)
               for knots in (3, 5, 8, 12, 20, 40, 100, 400)]
    points = [scattered_points(folder / f"points{count}.csv", extent, count, seed + count) for count in (500, 20_000)]
    return [str(path) for path in rasters + points]
