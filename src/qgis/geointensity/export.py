"""Hands layers to the tool as GeoPackages, so that it gets exactly the features that QGIS shows."""

import re
from operator import itemgetter
from pathlib import Path
from typing import Dict, Iterator, List, Optional, Sequence, Set

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpressionContext,
    QgsFeature,
    QgsFeatureRequest,
    QgsField,
    QgsFields,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsVectorFileWriter,
    QgsWkbTypes,
)

from .columns import WHOLE, copied_field, reader
from .filtering import MATCH_COLUMN, MATCH_CONDITION, Filter
from .given import Given, Input
from .originals import doubt_about
from .selection import doubt_about_selection
from .wording import Diagnostic, Names, quoted

# A copy keeps each feature's id in this column, so that a message's feature number is the one in QGIS.
# With "id" in its name, the tool would propose it as the events' id.
ID_COLUMN = "qgis_feature"
GEOMETRY_COLUMN = "qgis_geometry"

# For features whose id is taken, as in a view without a key, or that have none yet. Far beyond any true id.
FIRST_SPARE_ID = 10 ** 12

# A file's own row numbers would make repeated rows look different.
ROW_NUMBER_FIELDS = ["fid", "ogc_fid"]

FEATURES_BETWEEN_REPORTS = 1000

# What a file system or the tool reads in its own way, and the start of a name that Windows keeps for a device.
UNSAFE_IN_FILE_NAME = re.compile(r"""[\x00-\x1f<>:"/\\|?*]|^(?=(con|prn|aux|nul|com\d|lpt\d) *(\.|$))""", re.IGNORECASE)
LONGEST_FILE_NAME = 60


def column_name(field: str) -> str:
    """The field's name in the copy. The tool reads a comma as the end of a name."""
    return field.replace(",", "_")


def number_fields(source: Input) -> List[str]:
    """With these in a copy, the tool can warn where a layer's population goes unused."""
    fields = [field.name() for field in source.layer.fields() if field.isNumeric()]
    return [name for name in fields if name.lower() not in ROW_NUMBER_FIELDS]


class Exporter:
    """Writes the layers of one run into one folder, and tells the names what each file stands for."""

    def __init__(self, folder: Path, names: Names, given: Given, feedback: QgsProcessingFeedback):
        self.folder = folder
        self.names = names
        self.given = given
        self.feedback = feedback
        # What only the plugin can see, in the form of the tool's diagnostics.
        self.findings: List[Diagnostic] = []
        self._files = 0
        names.text[ID_COLUMN] = "feature id"

    def new_file(self, extension: str, stands_for: str) -> str:
        self._files += 1
        stem = f"qgis-copy-{self._files:03}"
        self.names.text.update({stem: stands_for, stem + extension: stands_for})
        return stem + extension

    def _new_titled_file(self, title: str) -> str:
        """For a layer that the report's legend calls by its file's name. Its own folder keeps that name free."""
        folder = self.new_file("", quoted(title))
        (self.folder / folder).mkdir()
        name = UNSAFE_IN_FILE_NAME.sub("_", title[:LONGEST_FILE_NAME].strip() or "layer") + ".gpkg"
        self.names.text.update({name: quoted(title), f"{folder}/{name}": quoted(title)})
        return f"{folder}/{name}"

    def system(self, crs: QgsCoordinateReferenceSystem) -> str:
        """A file with the definition, since the code alone may be newer than the tool's tables. Empty for no CRS."""
        if not crs.isValid():
            return ""
        name = self.new_file(".prj", crs.authid() or "the custom CRS")
        wkt = crs.toWkt() or crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT2_2019)
        (self.folder / name).write_text(wkt, encoding="utf-8")
        return name

    def write_events(self, source: Input, wanted: List[str], keep: Optional[Filter]) -> str:
        """With every field, in which the tool's checks look for repeated rows."""
        fields = [name for name in source.layer.fields().names() if name.lower() not in ROW_NUMBER_FIELDS]
        self._warn(doubt_about_selection(source, self.given))
        if keep is None:
            return self.write(source, wanted, fields)

        keep.prepare(self._expression_context(source))
        self.names.text.update({MATCH_CONDITION: keep.text, MATCH_COLUMN: "the filter"})
        before = keep.beyond_dates
        name = self._copy(source, self.new_file(".gpkg", quoted(source.name)), wanted, fields, keep)
        if keep.beyond_dates > before:
            self._find("note", (
                f"The condition on the date leaves out {keep.beyond_dates - before:,} of the features of "
                f"{quoted(source.name)}. The recording is taken from the dates of the others."
            ))
        return name

    def write(self, source: Input, wanted: List[str], kept: Sequence[str] = ()) -> str:
        """Copies the wanted fields, which must exist, and the kept ones. Returns the file's name."""
        return self._copy(source, self.new_file(".gpkg", quoted(source.name)), wanted, kept, None)

    def write_context(self, source: Input, wanted: List[str]) -> str:
        return self._copy(source, self._new_titled_file(source.name), wanted, (), None)

    def _copy(self, source: Input, name: str, wanted: List[str], kept: Sequence[str], keep: Optional[Filter]) -> str:
        self._warn(doubt_about(source))
        indexes = _indexes(source, wanted, kept)
        readers = [reader(source, index) for index in indexes.values()]
        self.feedback.setProgressText(f"Reading {quoted(source.name)}")
        writer = self._create(name, source, _columns(source, indexes, keep is not None))
        taken: Set[int] = set()
        row = QgsFeature()
        try:
            for feature in self._features(source, None if keep else [*indexes.values()]):
                marks = [keep.mark(feature)] if keep else []
                if None in marks:
                    continue
                geometry = feature.geometry()
                geometry.convertToStraightSegment()
                row.setGeometry(geometry)
                row.setAttributes([_free_id(feature, taken), *(read(feature) for read in readers), *marks])
                if not writer.addFeature(row):
                    raise QgsProcessingException(f"Cannot copy {quoted(source.name)}: {writer.errorMessage()}")
        finally:
            # The file is complete, and can be deleted on Windows, only once its writer is gone.
            del writer
        return name

    def _features(self, source: Input, indexes: Optional[List[int]]) -> Iterator[QgsFeature]:
        assert source.features is not None
        request = QgsFeatureRequest() if indexes is None else QgsFeatureRequest().setSubsetOfAttributes(indexes)
        total = max(source.features.featureCount(), 1)
        # The tool repairs invalid polygons, which Processing would otherwise refuse or skip.
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        for done, feature in enumerate(source.features.getFeatures(request, unchecked)):
            if done % FEATURES_BETWEEN_REPORTS == 0:
                if self.feedback.isCanceled():
                    return
                self.feedback.setProgress(100 * done / total)
            yield feature

    def _expression_context(self, source: Input) -> QgsExpressionContext:
        context = QgsExpressionContext(self.given.context.expressionContext())
        context.appendScope(source.layer.createExpressionContextScope())
        context.setFields(source.layer.fields())
        return context

    def _create(self, name: str, source: Input, columns: QgsFields) -> QgsVectorFileWriter:
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = "GPKG"
        options.layerName = Path(Path(name).parts[0]).stem
        options.fileEncoding = "UTF-8"
        options.layerOptions = ["SPATIAL_INDEX=NO", f"FID={ID_COLUMN}", f"GEOMETRY_NAME={GEOMETRY_COLUMN}"]
        crs = QgsCoordinateReferenceSystem() if self.given.word("PLANE") else source.layer.crs()
        shapes = QgsWkbTypes.Type.Unknown if source.layer.isSpatial() else QgsWkbTypes.Type.NoGeometry
        transforms = self.given.context.transformContext()
        writer = QgsVectorFileWriter.create(str(self.folder / name), columns, shapes, crs, transforms, options)
        if writer.hasError() != QgsVectorFileWriter.WriterError.NoError:
            reason = self.names.rename(writer.errorMessage())
            raise QgsProcessingException(f"Cannot copy {quoted(source.name)}: {reason}")
        return writer

    def _warn(self, warning: Optional[str]) -> None:
        if warning is None:
            return
        if self.given.word("FAIL_ON_WARNING"):
            raise QgsProcessingException(warning)
        self._find("warning", warning)

    def _find(self, severity: str, sentence: str) -> None:
        self.findings.append({"severity": severity, "template": sentence.replace("{", "{{").replace("}", "}}")})


def _indexes(source: Input, wanted: List[str], kept: Sequence[str]) -> Dict[str, int]:
    """The fields' indexes by their names in the copy, in which no two may differ only in letter case."""
    fields = source.layer.fields()
    chosen = [_index_of(field, source) for field in wanted] + [fields.indexOf(field) for field in kept]
    taken = {ID_COLUMN, GEOMETRY_COLUMN, MATCH_COLUMN}
    indexes = {}
    for index in chosen:
        name = column_name(fields.at(index).name())
        if name.lower() not in taken:
            taken.add(name.lower())
            indexes[name] = index
    return dict(sorted(indexes.items(), key=itemgetter(1)))


def _index_of(field: str, source: Input) -> int:
    """A script may give "A|B" for the first of these that the layer has."""
    fields = source.layer.fields()
    for name in [field, *field.split("|")]:
        index: int = fields.lookupField(name)
        if index >= 0:
            return index
    known = ", ".join(fields.names()) or "none"
    raise QgsProcessingException(f"{quoted(source.name)} has no field {quoted(field)}. Its fields are: {known}.")


def _columns(source: Input, indexes: Dict[str, int], with_match: bool) -> QgsFields:
    columns = QgsFields()
    columns.append(QgsField(ID_COLUMN, WHOLE))
    for name, index in indexes.items():
        columns.append(copied_field(source.layer.fields().at(index), name))
    if with_match:
        columns.append(QgsField(MATCH_COLUMN, WHOLE))
    return columns


def _free_id(feature: QgsFeature, taken: Set[int]) -> int:
    number: int = feature.id()
    if number < 0 or number in taken:
        number = FIRST_SPARE_ID + len(taken)
    taken.add(number)
    return number
