"""The grid-free shifts from each datum to WGS 84, as PROJ finds them, each reduced to seven parameters."""
import json
import math
import os
import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from database import Database, Row, identifier, numbers
from systems import geodetic_systems, is_off_greenwich

ARC_SECOND = math.radians(1 / 3600)
NEUTRAL_STEPS = {"axisswap", "unitconvert", "longlat", "push", "pop", "cart", "noop", "pipeline"}
Operation = tuple[str, str, dict[str, Any]]


def to_wgs84(database: Database) -> Iterator[Row]:
    """Datum, name, accuracy in metres, area of use, the columns of `reduce`, and whether the area is offshore."""
    first = {identifier(s, "datum_"): identifier(s) for s in reversed(geodetic_systems(database, "geographic 2D"))}
    with tempfile.TemporaryDirectory() as folder:
        # Alone in a folder, the database has no grid files beside it.
        (Path(folder) / "proj.db").symlink_to(database.path)
        for datum, system in sorted(first.items()):
            for accuracy, pipeline, description in operations(system, folder) if datum != "EPSG:6326" else []:
                shift = reduce(pipeline, is_off_greenwich(database, datum))
                usage = description.get("usages", [description])[0]
                box = usage.get("bbox")
                if shift is None or box is None or "Ballpark" in description["name"]:
                    continue
                area = [box[f"{side}itude"] for side in ("west_long", "south_lat", "east_long", "north_lat")]
                yield [datum, short_name(description["name"]), accuracy, numbers(area), *shift,
                       "offshore" if "- offshore" in usage.get("area", "") else ""]


def short_name(name: str) -> str:
    return " + ".join(step for step in name.split(" + ") if not re.search("Conversion from|axis order|Null geog", step))


def operations(system: str, folder: str) -> list[Operation]:
    text = subprocess.run(
        ["projinfo", "-s", system, "-t", "EPSG:4326", "--spatial-test", "intersects", "--grid-check", "discard_missing",
         "-o", "PROJ,PROJJSON", "--single-line"],
        env={**os.environ, "PROJ_DATA": folder, "PROJ_NETWORK": "OFF"},
        capture_output=True, text=True, check=True).stdout
    pattern = r", (?:([0-9.]+) m|unknown accuracy), .*\n+PROJ string:\n(\+proj.*)\n+PROJJSON:\n(.*)"
    return [(accuracy, pipeline, json.loads(details)) for accuracy, pipeline, details in re.findall(pattern, text)]


def reduce(pipeline: str, has_own_meridian: bool) -> Row | None:
    """The steps as one position-vector Helmert shift in metres, arc seconds and ppm; the arc seconds of longitude and
    latitude that are added before it; and "GRS80" where those change the ellipsoid. None for other methods."""
    total, offset = [0.0] * 7, ""
    for text in pipeline.split("+step"):
        step = dict(word[1:].partition("=")[::2] for word in text.split())
        if step["proj"] in ("helmert", "molobadekas"):
            part = parameters(step)
            total = [*apply(part, total[:3]), *(a + b for a, b in zip(total[3:], part[3:]))]
        elif step["proj"] == "geogoffset" and not any(total):
            offset = numbers([float(step.get(key, 0)) * (-1 if "inv" in step else 1) for key in ("dlon", "dlat")])
        elif "pm" in step and not has_own_meridian and not step["pm"].isalpha():
            offset = numbers([float(step["pm"]) * (3600 if "inv" in step else -3600), 0])
        elif step["proj"] not in NEUTRAL_STEPS:
            return None
    figures = re.findall(r"\+proj=cart \+(\S+)", pipeline)
    helmert = numbers([round(value, 6) for value in total]) if figures else ""
    return [helmert, offset, "GRS80" if offset and figures[:1] == ["ellps=GRS80"] else ""]


def parameters(step: dict[str, str]) -> list[float]:
    """One step in the position-vector convention about the Earth's centre. A time-dependent one is at its epoch."""
    sign = -1 if step.get("convention") == "coordinate_frame" else 1
    values = [float(step.get(key, 0)) * (sign if key[0] == "r" else 1) for key in "x y z rx ry rz s".split()]
    pivot = [float(step.get(key, 0)) for key in ("px", "py", "pz")]
    values[:3] = [moved + p for moved, p in zip(apply(values, [-p for p in pivot]), pivot)]
    if "inv" not in step:
        return values
    back = [0, 0, 0, *(-value for value in values[3:])]
    return [*apply(back, [-value for value in values[:3]]), *back[3:]]


def apply(shift: list[float], point: list[float]) -> list[float]:
    (x, y, z), (rx, ry, rz), scale = point, [r * ARC_SECOND for r in shift[3:6]], 1 + shift[6] * 1e-6
    turned = [x - rz * y + ry * z, rz * x + y - rx * z, -ry * x + rx * y + z]
    return [offset + scale * value for offset, value in zip(shift, turned)]
