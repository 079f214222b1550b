"""The covariates' layers, with what the dialog's table says of each."""

from typing import Dict, Iterator, List, NamedTuple, Tuple

from qgis.core import QgsProcessingException

from .export import Exporter, column_name, number_fields
from .given import Given, Input
from .rasters import as_geotiff
from .wording import ANY_VALUE, Names, quoted

TABLE = "COVARIATE_VALUES"
KINDS = ["count", "level", "category"]
BEYOND = ["zero", "missing"]


class Row(NamedTuple):
    layer: str
    field: str = ""
    kind: str = ""
    beyond: str = ""


def covariates(given: Given, exporter: Exporter) -> Iterator[Tuple[str, Dict[str, str]]]:
    """Each one's file, and the parts that follow it on the command line."""
    layers = given.layers("COVARIATE")
    rows = _rows(given, layers)
    if layers:
        _word_the_parts(exporter.names, given.label(TABLE))
    for source in layers:
        own_rows = [row for row in rows if row.layer == source.name] or [Row(source.name)]
        is_raster = source.features is None
        fields = [row.field for row in own_rows if row.field]
        file = as_geotiff(source, exporter) if is_raster else exporter.write(source, fields, number_fields(source))
        # A raster's file may state another system than the one that the user gave it in QGIS.
        system = given.word("PLANE") or (exporter.system(source.layer.crs()) if is_raster else "")
        for row in own_rows:
            title = f"{source.name} {row.field}" if len(own_rows) > 1 else source.name
            yield file, {
                "band" if is_raster else "field": column_name(row.field),
                "as": row.kind.lower(),
                "beyond": row.beyond.lower(),
                "name": title.replace("|", "_"),
                "crs": system,
            }


def _rows(given: Given, layers: List[Input]) -> List[Row]:
    rows = [Row(*cells) for cells in given.rows(TABLE, len(Row._fields))]
    for row in rows:
        _require(given, "Layer", row.layer, [layer.name for layer in layers])
        if row.kind:
            _require(given, "Kind", row.kind.lower(), KINDS)
        if row.beyond:
            _require(given, "Beyond its edge", row.beyond.lower(), BEYOND)
    return rows


def _require(given: Given, column: str, value: str, allowed: List[str]) -> None:
    if value not in allowed:
        known = ", ".join(map(quoted, allowed)) or f"the layers in {given.label('COVARIATE')}, of which there are none"
        raise QgsProcessingException(f"In {given.label(TABLE)}, {column} is {quoted(value)}. Choose from {known}.")


def _word_the_parts(names: Names, table: str) -> None:
    """The tool proposes FILE|field=NAME|as=level, which here is a row of the table."""
    names.options[f"--covariate {ANY_VALUE}"] = f"a row in {table} for {ANY_VALUE}"
    names.text.update({
        "|field=NAME": " that names one",
        "|field=": ", Field = ",
        "|as=": ", Kind = ",
        " or as=": " or ",
        "|beyond=": ", Beyond its edge = ",
        "FILE|band=N": f"a row in {table}",
        "FILE|crs=EPSG:n": "the layer's CRS in Layer Properties",
        "add |crs=CRS to its ": "use Layer Properties on that one of the ",
    })
