"""A layer's attributes as the tool should read them."""

from typing import Any, Callable, Dict, Optional

from osgeo import ogr
from qgis.core import Qgis, QgsFeature, QgsField
from qgis.PyQt.QtCore import QDate, QDateTime, QMetaType, Qt, QTime, QVariant

from .given import Input

# QGIS 3.38 moved from QVariant's types, which Qt 6 lacks, to QMetaType's.
if Qgis.QGIS_VERSION_INT >= 33800:
    TEXT = QMetaType.Type.QString
    WHOLE = QMetaType.Type.LongLong
else:
    TEXT = QVariant.String
    WHOLE = QVariant.LongLong

# GDAL gives a time's zone as 100 for UTC, plus its quarter hours east. 0 and 1 are unknown and local.
GDAL_UTC = 100
SECONDS_PER_QUARTER_HOUR = 900

Reader = Callable[[QgsFeature], Any]


def copied_field(field: QgsField, name: str) -> QgsField:
    """Dates go as text: a GeoPackage holds times in UTC, which can move an event to another day."""
    return QgsField(name, field.type() if field.isNumeric() else TEXT)


def reader(source: Input, index: int) -> Reader:
    """Reads one attribute of the source's features."""
    field = source.layer.fields().at(index)
    if field.isNumeric():
        return lambda feature: feature.attribute(index)
    offsets = _stored_offsets(source, field.name()) if field.isDateOrTime() else {}
    return lambda feature: as_text(feature.attribute(index), offsets.get(feature.id()))


def as_text(value: Any, stored_offset: Optional[int] = None) -> Optional[str]:
    if isinstance(value, str):
        return value
    if isinstance(value, QDateTime):
        return _instant(value, stored_offset)
    if isinstance(value, (QDate, QTime)):
        return str(value.toString(Qt.DateFormat.ISODate)) or None
    if isinstance(value, bool):
        return "true" if value else "false"
    # No value, or one that has no text, such as a photo.
    return str(value) if isinstance(value, (int, float, list, dict)) else None


def _instant(value: QDateTime, stored_offset: Optional[int]) -> Optional[str]:
    # By its parts, since Qt takes a local time that this computer's clocks skipped for invalid.
    if not value.date().isValid():
        return None
    clock = f"{value.date().toString(Qt.DateFormat.ISODate)}T{value.time().toString(Qt.DateFormat.ISODate)}"
    offset = stored_offset if value.timeSpec() == Qt.TimeSpec.LocalTime else value.offsetFromUtc()
    if offset is None:
        return clock
    if offset == 0:
        return clock + "Z"
    hours, minutes = divmod(abs(offset) // 60, 60)
    return f"{clock}{'-' if offset < 0 else '+'}{hours:02}:{minutes:02}"


def _stored_offsets(source: Input, field: str) -> Dict[int, int]:
    """Seconds east of UTC, by feature id. Older QGIS drops them when it reads a file, and shows UTC as local time."""
    dataset = ogr.Open(source.file) if source.file else None
    if dataset is None:
        return {}
    options = dict(option.partition("=")[::2] for option in source.layer.source().split("|")[1:])
    table = dataset.GetLayer(options.get("layername") or int(options.get("layerid", 0)))
    index = table.GetLayerDefn().GetFieldIndex(field) if table is not None else -1
    if index < 0 or table.GetLayerDefn().GetFieldDefn(index).GetType() != ogr.OFTDateTime:
        return {}
    zones = ((row.GetFID(), row.GetFieldAsDateTime(index)[-1]) for row in table if row.IsFieldSetAndNotNull(index))
    return {row: (zone - GDAL_UTC) * SECONDS_PER_QUARTER_HOUR for row, zone in zones if zone > 1}
