"""GeoIntensity for QGIS: Processing algorithms that run the geointensity tool."""

from typing import Any


def classFactory(iface: Any) -> Any:
    """The entry point that QGIS calls."""
    from .plugin import Plugin

    return Plugin(iface)
