"""Prints, as JSON, every layer of a file as GDAL reads it. A warning from GDAL is a failure."""
import json
import sys
from typing import Any

from osgeo import gdal, ogr  # type: ignore


def describe(layer: Any) -> dict[str, Any]:
    system = layer.GetSpatialRef()
    return {
        "epsg": system and system.GetAuthorityCode(None),
        "local": bool(system and system.IsLocal()),
        "metadata": layer.GetMetadata(),
        "types": {field.name: field.GetTypeName().removesuffix("64") for field in layer.schema},
        "features": [
            {
                **feature.items(),
                "_valid": (shape := feature.GetGeometryRef()) and shape.IsValid(),
                "_wkb": shape and shape.ExportToWkb().hex(),
            }
            for feature in layer
        ],
    }


def main() -> None:
    complaints: list[str] = []
    gdal.PushErrorHandler(lambda level, code, message: complaints.append(message))
    source = ogr.Open(sys.argv[1])
    json.dump({layer.GetName(): describe(layer) for layer in source}, sys.stdout)
    sys.exit("\n".join(complaints) or 0)


main()
