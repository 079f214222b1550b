"""Hands a raster layer to the tool as a GeoTIFF: its own file where that shows what QGIS shows, or else a copy."""

from osgeo import gdal
from qgis.core import (
    QgsProcessingException,
    QgsRasterFileWriter,
    QgsRasterLayer,
    QgsRasterNuller,
    QgsRasterPipe,
)

from .export import Exporter
from .given import Input
from .wording import quoted

# Those that every GeoTIFF reader knows.
PLAIN_COMPRESSIONS = [None, "DEFLATE", "LZW", "PACKBITS"]


def as_geotiff(source: Input, exporter: Exporter) -> str:
    layer = source.layer
    if not isinstance(layer, QgsRasterLayer) or layer.width() == 0:
        raise QgsProcessingException(
            f"{quoted(source.name)} has no values to read: it must be a vector layer or a raster of measurements, "
            "not a picture from a map service."
        )
    if _stands_alone(source):
        return source.file

    exporter.feedback.setProgressText(f"Reading {quoted(source.name)}")
    name = exporter.new_file(".tif", quoted(source.name))
    provider = layer.dataProvider()
    nuller = QgsRasterNuller()
    for band in _bands(layer):
        nuller.setNoData(band, provider.userNoDataValues(band))
    pipe = QgsRasterPipe()
    pipe.set(provider.clone())
    pipe.insert(1, nuller)

    writer = QgsRasterFileWriter(str(exporter.folder / name))
    transforms = exporter.given.context.transformContext()
    outcome = writer.writeRaster(pipe, layer.width(), layer.height(), layer.extent(), layer.crs(), transforms)
    if outcome != QgsRasterFileWriter.WriterError.NoError:
        raise QgsProcessingException(f"Cannot copy {quoted(source.name)}. Export it as a GeoTIFF, and use that.")
    return name


def _bands(layer: QgsRasterLayer) -> range:
    return range(1, layer.bandCount() + 1)


def _stands_alone(source: Input) -> bool:
    """Whether the file means the same without its side files and the layer's settings."""
    driver = gdal.IdentifyDriver(source.file) if source.file else None
    if driver is None or driver.ShortName != "GTiff":
        return False
    whole = gdal.Open(source.file)
    alone = gdal.OpenEx(source.file, gdal.OF_RASTER, sibling_files=[source.file])
    if alone.GetGeoTransform() != whole.GetGeoTransform() or alone.GetProjection() != whole.GetProjection():
        return False
    if source.layer.crs() != source.layer.dataProvider().crs():
        return False
    if alone.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE") not in PLAIN_COMPRESSIONS:
        return False

    provider = source.layer.dataProvider()
    for band in _bands(source.layer):
        # As text, since NaN is a common no-data value.
        same_gaps = str(alone.GetRasterBand(band).GetNoDataValue()) == str(whole.GetRasterBand(band).GetNoDataValue())
        is_scaled = provider.bandScale(band) != 1 or provider.bandOffset(band) != 0
        if is_scaled or not same_gaps or provider.userNoDataValues(band):
            return False
    return True
