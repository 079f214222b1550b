"""The file, and the table in it, that a layer's source names."""

from pathlib import Path
from typing import List, NamedTuple, Optional

from osgeo import ogr
from qgis.core import QgsProviderRegistry

STYLES_TABLE = "layer_styles"

# Holds a result's run on its entry in the Layers panel. The layer's own properties change with its style.
RUN_PROPERTY = "geointensity/run"


class Table(NamedTuple):
    file: str
    # Empty for a file that is no GeoPackage.
    name: str

    @staticmethod
    def of(source: str) -> "Table":
        file, *parts = source.split("|")
        options = dict(part.partition("=")[::2] for part in parts)
        if not is_package(file):
            return Table(file, "")
        names = [options["layername"]] if "layername" in options else tables_in(file)
        return Table(file, names[0] if names else "")

    def is_same(self, other: "Table") -> bool:
        return same_file(self.file, Path(other.file)) and self.name.lower() == other.name.lower()


def is_package(file: str) -> bool:
    return Path(file).suffix.lower() == ".gpkg" and is_file(file)


def open_package(file: str, for_update: bool = False) -> Optional[ogr.DataSource]:
    """None for any other file, and for a damaged one. Another plugin may have told GDAL to raise its errors."""
    try:
        return ogr.Open(file, for_update) if is_package(file) else None
    except RuntimeError:
        return None


def tables_in(file: str) -> List[str]:
    package = open_package(file)
    return [table.GetName() for table in package or [] if table.GetName() != STYLES_TABLE]


def path_in_source(source: str, provider: str) -> str:
    """Empty for a source that is no file."""
    return str(QgsProviderRegistry.instance().decodeUri(provider, source).get("path") or "")


def is_file(path: str) -> bool:
    try:
        return Path(path).is_file()
    except (OSError, ValueError):
        return False


def same_file(first: str, second: Path) -> bool:
    try:
        return second.samefile(first)
    except (OSError, ValueError):
        return False
