"""Hands layers to the tool as GeoPackages, so that it gets exactly the features that QGIS shows."""

import re
from pathlib import Path
from typing import Any, Dict, List, Optional

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpression,
    QgsExpressionContext,
    QgsFeature,
    QgsFeatureRequest,
    QgsField,
    QgsFields,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsVectorFileWriter,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QVariant

# Marks the features that match the filter. The others stay in the file, where they still show when recording ran.
MATCH_COLUMN = "matches_filter"


def column_name(field: str) -> str:
    """The field's name in the exported file. The tool reads a comma as the end of a name."""
    return field.replace(",", "_")


class Exporter:
    """Writes the layers of one run into one folder."""

    def __init__(self, folder: Path, keep_crs: bool, context: QgsProcessingContext, feedback: QgsProcessingFeedback):
        self.folder = folder
        self.keep_crs = keep_crs
        self.context = context
        self.feedback = feedback

    def write(self, source: QgsProcessingFeatureSource, role: str, fields: List[str], condition: str = "") -> str:
        """Returns the file's name, which is the role and the layer's name since the tool's messages quote it."""
        title = re.sub(r"[^\w-]+", "_", Path(source.sourceName()).stem)[:40]
        name = f"{role}_{title}.gpkg"
        indexes = {field: _index_of(field, source) for field in fields}
        scope = source.createExpressionContextScope()
        expression_context = QgsExpressionContext(self.context.expressionContext())
        if scope is not None:
            expression_context.appendScope(scope)
        expression_context.setFields(source.fields())
        expression = _prepare(condition, expression_context)

        self.feedback.setProgressText(f"Reading {source.sourceName()}")
        writer = self._create(name, source, _columns(source.fields(), indexes, expression is not None))
        request = QgsFeatureRequest() if expression else QgsFeatureRequest().setSubsetOfAttributes([*indexes.values()])
        total = max(source.featureCount(), 1)
        row = QgsFeature()
        try:
            # The tool repairs invalid polygons, which Processing would otherwise refuse or skip.
            features = source.getFeatures(request, QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks)
            for done, feature in enumerate(features):
                if done % 1000 == 0:
                    if self.feedback.isCanceled():
                        break
                    self.feedback.setProgress(100 * done / total)
                values = [_plain(feature.attribute(index)) for index in indexes.values()]
                if expression:
                    values.append(_matches(expression, expression_context, feature))
                geometry = feature.geometry()
                geometry.convertToStraightSegment()
                row.setGeometry(geometry)
                row.setAttributes(values)
                if not writer.addFeature(row):
                    raise QgsProcessingException(f"Cannot copy {source.sourceName()}: {writer.errorMessage()}")
        finally:
            # The file is complete, and can be deleted on Windows, only once its writer is gone.
            del writer
        return name

    def _create(self, name: str, source: QgsProcessingFeatureSource, columns: QgsFields) -> QgsVectorFileWriter:
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = "GPKG"
        options.fileEncoding = "UTF-8"
        options.layerOptions = ["SPATIAL_INDEX=NO", "FID=exported_row", "GEOMETRY_NAME=exported_shape"]
        crs = source.sourceCrs() if self.keep_crs else QgsCoordinateReferenceSystem()
        writer = QgsVectorFileWriter.create(
            str(self.folder / name), columns, QgsWkbTypes.Type.Unknown, crs, self.context.transformContext(), options
        )
        if writer.hasError() != QgsVectorFileWriter.WriterError.NoError:
            raise QgsProcessingException(f"Cannot copy {source.sourceName()}: {writer.errorMessage()}")
        return writer


def _index_of(field: str, source: QgsProcessingFeatureSource) -> int:
    index: int = source.fields().lookupField(field)
    if index < 0:
        names = ", ".join(source.fields().names())
        raise QgsProcessingException(f"{source.sourceName()} has no field '{field}'. Its fields are: {names}.")
    return index


def _columns(fields: QgsFields, indexes: Dict[str, int], with_match: bool) -> QgsFields:
    columns = QgsFields()
    for name, index in indexes.items():
        field = fields.at(index)
        columns.append(QgsField(column_name(name), field.type() if field.isNumeric() else QVariant.String))
    if with_match:
        columns.append(QgsField(MATCH_COLUMN, QVariant.Int))
    return columns


def _plain(value: Any) -> Any:
    # Dates go as text: a GeoPackage holds times in UTC, which can move an event to another day.
    if isinstance(value, (QDate, QDateTime)):
        return value.toString("yyyy-MM-dd") or None
    return value


def _prepare(condition: str, context: QgsExpressionContext) -> Optional[QgsExpression]:
    if not condition.strip():
        return None
    expression = QgsExpression(condition)
    if expression.hasParserError():
        raise QgsProcessingException(f"The filter is not a valid expression: {expression.parserErrorString()}")
    expression.prepare(context)
    return expression


def _matches(expression: QgsExpression, context: QgsExpressionContext, feature: QgsFeature) -> int:
    context.setFeature(feature)
    value = expression.evaluate(context)
    if expression.hasEvalError():
        raise QgsProcessingException(f"The filter failed on feature {feature.id()}: {expression.evalErrorString()}")
    return 1 if value else 0
