"""Turns the values of a dialog into the tool's arguments."""

from typing import Dict, List, Optional

from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException, QgsProcessingFeatureSource

from .export import MATCH_COLUMN, Exporter
from .parameters import Values

# The layers, each with the parameters that name its fields.
LAYERS: Dict[str, List[str]] = {
    "EVENTS": ["TIME", "MONTH", "DAY", "COUNT_FIELD", "GROUP_BY"],
    "AREA": [],
    "MISSING": [],
    "GRID": ["GRID_ID"],
    "EXPOSURE": ["EXPOSURE_FIELD"],
}
SWITCHES = ["EMPTY_AS_MISSING"]
STORED_GRID_FIELDS = ["cell_id", "center_x", "center_y"]


def build_arguments(
    algorithm: QgsProcessingAlgorithm, values: Values, context: QgsProcessingContext,
    words: Dict[str, str], exporter: Exporter,
) -> List[str]:
    """Exports the layers. The words are the other parameters' values, by name, as the tool spells them."""
    words = dict(words)
    condition = words.pop("FILTER", "")
    for name, field_parameters in LAYERS.items():
        source = _source(algorithm, name, values, context)
        if source is None:
            # A field picker keeps its value after its layer is cleared.
            words.update(dict.fromkeys(field_parameters, ""))
            continue
        fields = [algorithm.parameterAsString(values, key, context) for key in field_parameters if words.get(key)]
        if name == "GRID":
            fields += [field for field in STORED_GRID_FIELDS if field in source.fields().names()]
        words[name] = exporter.write(source, name.lower(), fields, condition if name == "EVENTS" else "")

    events = words.pop("EVENTS", "")
    if words.get("DAY") and not words.get("MONTH") or words.get("MONTH") and not words.get("TIME"):
        raise QgsProcessingException("A day field needs a month field, and a month field needs the year as date field.")
    words["TIME"] = ",".join(filter(None, [words.pop(part, "") for part in ("TIME", "MONTH", "DAY")]))
    days = words.pop("PERIOD_DAYS", "")
    if days:
        words["PERIOD"] = f"{days}d"
    if condition.strip():
        words["WHERE"] = f"{MATCH_COLUMN}=1"
    plane = words.pop("PLANE")
    words["INPUT_CRS"] = plane if events else ""
    words["AREA_CRS"] = plane if words.get("AREA") or words.get("GRID") else ""
    return [*filter(None, [events]), *(_option(name, word) for name, word in words.items() if word)]


def _source(
    algorithm: QgsProcessingAlgorithm, name: str, values: Values, context: QgsProcessingContext
) -> Optional[QgsProcessingFeatureSource]:
    if algorithm.parameterDefinition(name) is None:
        return None
    source = algorithm.parameterAsSource(values, name, context)
    if source is None and values.get(name):
        raise QgsProcessingException(algorithm.invalidSourceError(values, name))
    return source


def _option(name: str, word: str) -> str:
    # Joined by "=", a value that starts with "-" or "@" is not taken for an option or a response file.
    option = "--" + name.lower().replace("_", "-")
    return option if name in SWITCHES else f"{option}={word}"
