"""Writes GeoTIFFs with GDAL into a folder, and beside each what GDAL reads from it.

NAME.band holds the last band that is no mask, as doubles with NaN for no data. NAME.place holds the geotransform, and
the longitude and latitude of the raster's origin.
"""
import sys
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, osr

WIDTH, HEIGHT = 75, 53
TILES = ["TILED=YES", "BLOCKXSIZE=32", "BLOCKYSIZE=16"]
STRIPS = ["BLOCKYSIZE=8"]
UTM_PLACE = (500_000.0, 30.0, 0.0, 5_000_000.0, 0.0, -20.0)
TYPES = ["Byte", "Int16", "UInt16", "Int32", "UInt32", "Int64", "UInt64", "Float32", "Float64"]

# Each system with a longitude and latitude at which it is used. PROJ strings are written key by key, without a code.
SYSTEMS = {
    "degrees": ("EPSG:4326", 10, 50),
    "britain": ("EPSG:27700", -2, 53),
    "feet": ("EPSG:2272", -75, 40),
    "europe": ("EPSG:3035", 10, 50),
    "web": ("EPSG:3857", 10, 50),
    "compound": ("EPSG:7415", 5, 52),
    "mollweide": ("ESRI:54009", 10, 50),
    "esri-albers": ("ESRI:102003", -90, 40),
    "modis": ("+proj=sinu +R=6371007.181", 10, 50),
    "nlcd": ("+proj=aea +lat_0=23 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +datum=WGS84", -90, 40),
    "conic-feet": ("+proj=lcc +lat_0=39 +lon_0=-77 +lat_1=40 +lat_2=41 +x_0=600000 +datum=NAD83 +units=us-ft", -75, 40),
    "conic-tangent": ("+proj=lcc +lat_0=46 +lat_1=46 +lon_0=2 +k_0=0.9998 +x_0=600000 +datum=WGS84", 3, 47),
    "shifted": ("+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel +towgs84=598,73,418,0.2,0.04,-2.4,6.7", 10, 50),
    "utm-ellipsoid": ("+proj=utm +zone=33 +south +ellps=GRS80", 15, -20),
    "kilometres": ("+proj=utm +zone=30 +datum=WGS84 +units=km", -3, 40),
    "links": ("+proj=tmerc +lon_0=9 +x_0=5000 +datum=WGS84 +units=link", 10, 50),
    "indian-yards": ("+proj=tmerc +lon_0=80 +x_0=5000 +datum=WGS84 +units=ind-yd", 81, 20),
    "azimuthal": ("+proj=laea +lat_0=5 +lon_0=20 +datum=WGS84", 25, 0),
    "polar": ("+proj=stere +lat_0=90 +lat_ts=71 +lon_0=-39 +datum=WGS84", -45, 70),
    "mercator": ("+proj=merc +lat_ts=30 +lon_0=5 +datum=WGS84", 10, 50),
    "cylinder": ("+proj=cea +lat_ts=30 +lon_0=5 +datum=WGS84", 10, 50),
    "plate": ("+proj=eqc +lat_ts=30 +lon_0=5 +datum=WGS84", 10, 50),
    "oblique": ("+proj=somerc +lat_0=47 +lon_0=7.4 +x_0=600000 +y_0=200000 +datum=WGS84", 8, 47),
}


def system(definition: str) -> Any:
    reference = osr.SpatialReference()
    reference.SetFromUserInput(definition)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def source(kind: str, bands: int = 1, no_data: float | None = None, largest: int = 0) -> Any:
    raster = gdal.GetDriverByName("MEM").Create("", WIDTH, HEIGHT, bands, gdal.GetDataTypeByName(kind))
    raster.SetGeoTransform(UTM_PLACE)
    raster.SetSpatialRef(system("EPSG:32633"))
    largest = largest or {"Byte": 255, "Int16": 32_767, "UInt16": 65_535}.get(kind, 2**31 - 1)
    random = np.random.default_rng(1)
    for number in range(1, bands + 1):
        values = random.uniform(-largest if kind[0] in "IF" else 0, largest, (HEIGHT, WIDTH))
        if no_data is not None:
            values[:16, :] = values[30, 5:9] = no_data
            raster.GetRasterBand(number).SetNoDataValue(no_data)
        raster.GetRasterBand(number).WriteArray(values)
    return raster


def write(name: str, raster: Any, options: list[str], driver: str = "GTiff") -> None:
    path = Path(sys.argv[1], f"{name}.tif")
    gdal.GetDriverByName(driver).CreateCopy(str(path), raster, options=options)
    written = gdal.Open(str(path))
    bands = [written.GetRasterBand(number + 1) for number in range(written.RasterCount)]
    band = [band for band in bands if band.GetColorInterpretation() != gdal.GCI_AlphaBand][-1]
    values = band.ReadAsArray().astype("<f8") * (band.GetScale() or 1) + (band.GetOffset() or 0)
    values[band.GetMaskBand().ReadAsArray() == 0] = np.nan
    values.tofile(path.with_suffix(".band"))
    place = written.GetGeoTransform()
    to_degrees = osr.CoordinateTransformation(raster.GetSpatialRef(), system("EPSG:4326"))
    origin = to_degrees.TransformPoint(place[0], place[3])
    path.with_suffix(".place").write_text(" ".join(map(repr, [band.GetBand(), *place, *origin[:2]])))


def write_layouts() -> None:
    for kind in TYPES:
        predictors = [1, 2, 3] if kind.startswith("Float") else [1, 2]
        for codec in ("LZW", "DEFLATE", "ZSTD"):
            for predictor in predictors:
                options = [f"COMPRESS={codec}", f"PREDICTOR={predictor}"]
                write(f"{kind}-{codec}-{predictor}", source(kind), options + STRIPS)
                write(f"{kind}-{codec}-{predictor}-bands", source(kind, 2), options + TILES)
                if predictor < 3:
                    write(f"{kind}-{codec}-{predictor}-swapped", source(kind), options + TILES + ["ENDIANNESS=BIG"])
        write(f"{kind}-plain-swapped", source(kind), ["ENDIANNESS=BIG"])
    for name, layout in (("tiles", TILES), ("strips", STRIPS), ("one-strip", [f"BLOCKYSIZE={HEIGHT}"])):
        write(f"plain-{name}", source("Float32"), layout)
        write(f"packbits-{name}", source("Int16"), layout + ["COMPRESS=PACKBITS"])
        write(f"planes-{name}", source("Int16", 3), layout + ["INTERLEAVE=BAND", "COMPRESS=DEFLATE"])
        write(f"bigtiff-{name}", source("Float32"), layout + ["BIGTIFF=YES", "COMPRESS=LZW"])
        write(f"bigtiff-swapped-{name}", source("Float32"), layout + ["BIGTIFF=YES", "ENDIANNESS=BIG"])
        write(f"sparse-{name}", source("Int16", no_data=-1), layout + ["SPARSE_OK=YES", "COMPRESS=DEFLATE"])
        write(f"sparse-plain-{name}", source("Int16", no_data=-1), layout + ["SPARSE_OK=YES"])
    for bits, kind in ((1, "Byte"), (4, "Byte"), (12, "UInt16")):
        write(f"bits-{bits}", source(kind, largest=2**bits - 1), [f"NBITS={bits}"])
    write("fax", source("Byte", largest=1), ["NBITS=1", "COMPRESS=CCITTFAX4"])
    write("half", source("Float32", largest=1000), ["NBITS=16"])
    write("long-runs", source("Float64", largest=1, no_data=0), ["COMPRESS=LZW", f"BLOCKYSIZE={HEIGHT}"])
    write("cog", source("Float32", no_data=-9999), ["BLOCKSIZE=128", "OVERVIEW_COUNT=1", "PREDICTOR=YES"], driver="COG")


def write_meanings() -> None:
    for name, no_data in (("nan", np.nan), ("least", -3.4028234663852886e38), ("fraction", -0.1), ("zero", 0)):
        write(f"no-data-{name}", source("Float32", no_data=no_data), TILES)
    scaled = source("Int16", 2, no_data=-32768)
    scaled.GetRasterBand(2).SetScale(0.01)
    scaled.GetRasterBand(2).SetOffset(273.15)
    write("scaled", scaled, [])
    write("side-files", scaled, ["PROFILE=BASELINE", "TFW=YES"])
    masked = source("Int16")
    masked.CreateMaskBand(gdal.GMF_PER_DATASET)
    masked.GetRasterBand(1).GetMaskBand().WriteArray(np.tri(HEIGHT, WIDTH) * 255)
    for name, is_internal in (("mask", "YES"), ("mask-file", "NO")):
        gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", is_internal)
        write(name, masked, TILES)
    write("alpha", source("Byte", 2, largest=3), ["ALPHA=YES"])
    write("alpha-and-no-data", source("Byte", 4, no_data=2, largest=3), [])
    heights = source("Int16")
    heights.SetSpatialRef(system("EPSG:32633+5773"))
    heights.GetRasterBand(1).SetScale(0.25)
    heights.GetRasterBand(1).SetOffset(-50)
    write("scaled-heights", heights, [])


def write_places() -> None:
    raster = source("Byte")
    raster.SetMetadataItem("AREA_OR_POINT", "Point")
    write("pixel-is-point", raster, [])
    raster = source("Byte")
    turned = {"rotated": (500_000, 30, 4, 5_000_000, 3, -20), "south-up": (500_000, 30, 0, 5_000_000, 0, 20)}
    for name, place in turned.items():
        raster.SetGeoTransform(place)
        write(name, raster, [])
    for name, (definition, longitude, latitude) in SYSTEMS.items():
        from_degrees = osr.CoordinateTransformation(system("EPSG:4326"), system(definition))
        x, y, _ = from_degrees.TransformPoint(longitude, latitude)
        raster.SetGeoTransform((x, 0.01, 0, y, 0, -0.01))
        raster.SetSpatialRef(system(definition))
        write(f"crs-{name}", raster, [])
        write(f"crs-{name}-arcgis", raster, ["GEOTIFF_KEYS_FLAVOR=ESRI_PE"])


if __name__ == "__main__":
    gdal.UseExceptions()
    write_layouts()
    write_meanings()
    write_places()
