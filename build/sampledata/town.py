"""Writes the made-up town: its streets, districts, six years of crashes, and a scheme. Needs NumPy, shapely and GDAL.

    python3 build/sampledata/town.py sampledata/town

It prints what it planted, which sampledata/README.md records.
"""

import json
import math
import sys
from collections import Counter
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import osr
from shapely.geometry import LineString, Point, Polygon
from shapely.geometry.polygon import orient
from shapely.ops import unary_union

from town_map import Position, Street, disc, make_districts, make_streets, path, position

SEED = 1
DAYS = [date(2018, 1, 1) + timedelta(days) for days in range(313 * 7)]  # Whole years, and whole weeks from Monday.
ORDINARY_CRASHES = 7000
JUNCTION_SHARE = 0.65
POSITION_NOISE = 3.0  # Metres, the standard deviation on each axis.
SIDE_STREET_TRAFFIC = 500
WEEKDAY_WEIGHTS = [1.0, 1.0, 1.05, 1.05, 1.2, 0.9, 0.7]
HOUR_WEIGHTS = np.array([2, 1, 1, 1, 1, 2, 4, 9, 14, 9, 7, 8, 9, 9, 10, 13, 15, 16, 12, 8, 6, 5, 4, 3])

SERIOUS_SHARE, FATAL_SHARE = 0.07, 0.006
SERIOUS_DISTRICT, SERIOUS_FACTOR = "Docklands", 4
NIGHT_STREET, NIGHT_CRASHES = ((13, 10), (14, 10)), 220
SURGE_STREET, SURGE_CRASHES, SURGE_DAYS = ((5, 13), (5, 15)), 16, 14
SCHEME_RATIO, SCHEME_RADIUS, SCHEME_CRASHES_A_YEAR = 0.7, 60, 26
SCHEME = {
    "High Street & Mill Road": ((5, 11), date(2020, 9, 1)),
    "Park Road & Station Road": ((12, 16), date(2021, 1, 1)),
    "Southern Road & Station Road": ((12, 3), date(2021, 4, 1)),
    "Harbour Road & Park Road": ((18, 16), date(2021, 7, 1)),
    "Elm Avenue & High Street": ((8, 11), date(2021, 10, 1)),
    "Mill Road & Southern Road": ((5, 3), date(2022, 3, 1)),
}

# The town lies in the North Sea, so that no real street appears under it.
PLANE = "+proj=tmerc +lat_0=54.8 +lon_0=2.2 +datum=WGS84"


@dataclass(frozen=True)
class Crash:
    when: datetime
    place: Point


@dataclass(frozen=True)
class Source:
    """A junction's arms or a piece of street, and its share of the ordinary crashes."""

    lines: list[LineString]
    share: float


def make_sources(streets: list[Street], random: np.random.RandomState) -> list[Source]:
    """Risk grows with traffic and towards the centre, times a gamma factor of each place's own."""
    pieces = [(LineString(ends), street.aadt or SIDE_STREET_TRAFFIC)
              for street in streets for ends in zip(street.line.coords, street.line.coords[1:])]
    arms: dict[Position, list[tuple[LineString, int]]] = {}
    for line, traffic in pieces:
        for start, end in (line.coords, line.coords[::-1]):
            arms.setdefault(start, []).append((LineString([start, LineString([start, end]).interpolate(12)]), traffic))
    junctions = {place: found for place, found in arms.items() if len(found) > 2}

    def local_factor(place: Position) -> float:
        return (0.5 + math.exp(-math.hypot(*place) / 900)) * random.gamma(2, 0.5)

    def junction_risk(place: Position) -> float:
        traffic = sorted(vehicles for _, vehicles in junctions[place])
        return float(traffic[-1] ** 0.75 * traffic[0] ** 0.35 * len(traffic) * local_factor(place))

    at_junctions = np.array([junction_risk(place) for place in junctions])
    at_junctions *= JUNCTION_SHARE / at_junctions.sum()
    for node, _ in SCHEME.values():
        at_junctions[list(junctions).index(position(*node))] = SCHEME_CRASHES_A_YEAR * 6 / ORDINARY_CRASHES
    along = np.array([line.length * traffic ** 0.7 * local_factor(line.coords[0]) for line, traffic in pieces])
    along *= (1 - at_junctions.sum()) / along.sum()
    return ([Source([line for line, _ in found], share) for found, share in zip(junctions.values(), at_junctions)]
            + [Source([line], share) for (line, _), share in zip(pieces, along)])


def near(line: LineString, random: np.random.RandomState) -> Point:
    point = line.interpolate(random.rand(), normalized=True)
    return Point(random.normal([point.x, point.y], POSITION_NOISE))


def moment(day: date, random: np.random.RandomState) -> datetime:
    return datetime.combine(day, time(random.choice(24, p=HOUR_WEIGHTS / HOUR_WEIGHTS.sum()), random.randint(60)))


def ordinary_crashes(sources: list[Source], random: np.random.RandomState) -> list[Crash]:
    """A Poisson process without a trend, whose rate swings by 25% each way and peaks in mid-November."""
    seasons = np.array([1 + 0.25 * math.cos(math.tau * (day.timetuple().tm_yday - 319) / 365.25) for day in DAYS])
    rates = seasons * [WEEKDAY_WEIGHTS[day.weekday()] for day in DAYS]
    days = np.repeat(np.arange(len(DAYS)), random.poisson(ORDINARY_CRASHES * rates / rates.sum()))
    chosen = random.choice(len(sources), len(days), p=[source.share for source in sources])
    lines = [sources[index].lines[random.randint(len(sources[index].lines))] for index in chosen]
    return [Crash(moment(DAYS[day], random), near(line, random)) for day, line in zip(days, lines)]


def night_crashes(random: np.random.RandomState) -> list[Crash]:
    """From 22:00 to 03:00 on the nights that begin on a Friday or a Saturday."""
    evenings = [datetime.combine(day, time(22)) for day in DAYS if day.weekday() in (4, 5)]
    nights = [evenings[index] for index in random.randint(len(evenings), size=NIGHT_CRASHES)]
    times = [evening + timedelta(minutes=random.randint(300)) for evening in nights]
    return [Crash(when, near(LineString(path(*NIGHT_STREET)), random)) for when in times]


def surge_crashes(random: np.random.RandomState) -> list[Crash]:
    street = LineString(path(*SURGE_STREET, steps=6))
    days = [DAYS[-1 - back] for back in random.randint(SURGE_DAYS, size=SURGE_CRASHES)]
    return [Crash(moment(day, random), near(street, random)) for day in days]


def after_scheme(crashes: list[Crash], sites: dict[str, Polygon], random: np.random.RandomState) -> list[Crash]:
    """Each crash at a site that has opened is prevented with the same chance."""
    kept, tally = [], Counter[str]()
    for crash in crashes:
        opened = [site for name, site in sites.items() if crash.when.date() >= SCHEME[name][1]]
        is_treated = any(site.contains(crash.place) for site in opened)
        is_prevented = is_treated and random.rand() > SCHEME_RATIO
        tally.update(treated=is_treated, prevented=is_prevented)
        if not is_prevented:
            kept.append(crash)
    print(f"The scheme prevented {tally['prevented']} of {tally['treated']} crashes.")
    return kept


def severity(crash: Crash, serious_district: Polygon, random: np.random.RandomState) -> str:
    draw = random.rand() / (SERIOUS_FACTOR if serious_district.contains(crash.place) else 1)
    return "Fatal" if draw < FATAL_SHARE else "Serious" if draw < FATAL_SHARE + SERIOUS_SHARE else "Slight"


class Writer:
    """Writes files in longitude and latitude."""

    def __init__(self, folder: Path) -> None:
        plane, degrees = osr.SpatialReference(), osr.SpatialReference()
        plane.ImportFromProj4(PLANE)
        degrees.ImportFromProj4("+proj=longlat +datum=WGS84")
        self.transformation = osr.CoordinateTransformation(plane, degrees)
        self.folder = folder
        folder.mkdir(parents=True, exist_ok=True)

    def degrees(self, place: Position) -> list[float]:
        return [round(value, 6) for value in self.transformation.TransformPoint(*place)[:2]]

    def layer(self, name: str, features: list[tuple[dict[str, Any], LineString | Polygon]]) -> None:
        lines = []
        for properties, shape in features:
            is_polygon = isinstance(shape, Polygon)
            points = [self.degrees(place) for place in (orient(shape).exterior if is_polygon else shape).coords]
            geometry = {"type": shape.geom_type, "coordinates": [points] if is_polygon else points}
            feature = {"type": "Feature", "properties": properties, "geometry": geometry}
            lines.append(json.dumps(feature, separators=(",", ":")))
        (self.folder / name).write_text('{"type":"FeatureCollection","features":[\n' + ",\n".join(lines) + "\n]}\n")

    def crashes(self, crashes: list[Crash], severities: list[str]) -> None:
        lines = ["id,lon,lat,date,time,severity"]
        for number, (crash, label) in enumerate(zip(crashes, severities), 1):
            lon, lat = self.degrees(crash.place.coords[0])
            lines.append(f"{number},{lon:.5f},{lat:.5f},{crash.when:%Y-%m-%d,%H:%M},{label}")
        (self.folder / "crashes.csv").write_text("\n".join(lines) + "\n")


def main(folder: Path) -> None:
    random = np.random.RandomState(SEED)  # NumPy keeps this generator's numbers the same in every version.
    streets = make_streets(random)
    districts = make_districts(streets)
    sites = {name: disc(position(*node), SCHEME_RADIUS) for name, (node, _) in SCHEME.items()}
    crashes = after_scheme(ordinary_crashes(make_sources(streets, random), random), sites, random)
    crashes = sorted(crashes + night_crashes(random) + surge_crashes(random), key=lambda crash: crash.when)

    writer = Writer(folder)
    writer.layer("streets.geojson",
                 [({"name": street.name, "class": street.road_class, "aadt": street.aadt}, street.line)
                  for street in streets])
    writer.layer("districts.geojson", [({"name": name}, shape) for name, shape in districts.items()])
    writer.layer("area.geojson", [({"name": "Made-up town"}, unary_union(list(districts.values())))])
    writer.layer("scheme.geojson",
                 [({"site": name, "opened": str(SCHEME[name][1])}, site) for name, site in sites.items()])
    writer.crashes(crashes, [severity(crash, districts[SERIOUS_DISTRICT], random) for crash in crashes])

    print(f"{len(crashes)} crashes on {sum(street.line.length for street in streets) / 1000:.1f} km of streets.")
    for label, ends in (("Night-time spot", NIGHT_STREET), ("Surge", SURGE_STREET)):
        print(label, "from", writer.degrees(position(*ends[0])), "to", writer.degrees(position(*ends[1])))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
