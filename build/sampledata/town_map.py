"""The streets and districts of the made-up town, in metres east and north of its centre.

The town is a bent lattice with streets taken out. Places are given as (column, row) of that lattice.
"""

import math
from dataclasses import dataclass

import numpy as np
from shapely.geometry import LineString, Point, Polygon
from shapely.ops import linemerge, unary_union

Position = tuple[float, float]
Node = tuple[int, int]

COLUMNS, ROWS = 25, 21
RIVER_ROW = 7  # The river runs between this row and the next.
ROUNDABOUT: Node = (18, 11)
ROUNDABOUT_RADIUS = 24.0

# Name, class and vehicles a day.
MAIN_ROWS = {3: ("Southern Road", "secondary", 6000), 11: ("High Street", "primary", 15000),
             16: ("Park Road", "secondary", 7000)}
MAIN_COLUMNS = {5: ("Mill Road", "secondary", 8000), 12: ("Station Road", "primary", 17000),
                18: ("Harbour Road", "primary", 12000)}
ROW_NAMES = ("Furze Barley Meadow - Orchard Dyers Tanners Ferry Quay Chapel Market - Castle Abbey School Garden - "
             "Beacon Heather Quarry Summit").split()
COLUMN_NAMES = ("Alder Ash Aspen Beech Birch - Cedar Cherry Elm Hawthorn Hazel Holly - Juniper Larch Laurel Lime "
                "Maple - Oak Pine Poplar Rowan Willow Yew").split()
CLOSE_NAMES = ("Curlew Finch Heron Kestrel Lapwing Lark Linnet Martin Merlin Osprey Plover Puffin Raven Robin "
               "Sandpiper Siskin Snipe Starling Swallow Swift Teal Tern Thrush Wagtail Warbler Wren").split()

# West, east, south and north limits. They run through blocks, so that no street lies along a border.
DISTRICTS = {"Millfield": (-9, 8.5, -9, 7.5), "Southbank": (8.5, 15.5, -9, 7.5), "Docklands": (15.5, 33, -9, 7.5),
             "Westgate": (-9, 8.5, 7.5, 29), "Old Town": (8.5, 15.5, 7.5, 13.5), "Northwood": (8.5, 15.5, 13.5, 29),
             "Eastfield": (15.5, 33, 7.5, 29)}


@dataclass(frozen=True)
class Street:
    name: str
    road_class: str
    aadt: int | None
    line: LineString


def position(column: float, row: float) -> Position:
    """Blocks are about 150 m wide in the centre and grow outwards. The river adds 110 m to its row."""
    u, v = column - 12, row - 11
    x = 140 * u + 0.22 * u ** 3 + 28 * math.sin(1.3 * u)
    y = 125 * v + 0.25 * v ** 3 + 22 * math.sin(1.7 * v) - 110 * min(1, max(0, RIVER_ROW + 1 - row))
    east = x + 150 * math.sin(y / 640 + x / 1500) + 0.12 * y
    north = y + 170 * math.sin(x / 560 - y / 1300) + 45 * math.sin(x / 230 + y / 500)
    return round(east, 1), round(north, 1)


def path(start: Position, end: Position, steps: int = 3) -> list[Position]:
    """The bent line between two places of the lattice."""
    columns, rows = np.linspace(start[0], end[0], steps + 1), np.linspace(start[1], end[1], steps + 1)
    return [position(column, row) for column, row in zip(columns, rows)]


def is_built_up(node: Node) -> bool:
    u, v = (node[0] - 12) / 12, (node[1] - 10) / 10
    return math.hypot(u, v) < 0.97 + 0.12 * math.sin(3 * math.atan2(v, u) + 1)


def describe(start: Node, end: Node) -> tuple[str, str, int | None]:
    column, row = start
    if row == end[1]:
        suffix = "Lane" if column < 5 else "Street" if column < 18 else "Terrace"
        return MAIN_ROWS.get(row) or (f"{ROW_NAMES[row]} {suffix}", "residential", None)
    suffix = "Way" if row < RIVER_ROW else "Avenue"
    return MAIN_COLUMNS.get(column) or (f"{COLUMN_NAMES[column]} {suffix}", "residential", None)


def lattice_links(random: np.random.RandomState) -> list[tuple[Node, Node]]:
    """Main roads run to the edge and bridge the river. More side streets are missing towards the edge."""
    links = []
    for start in ((column, row) for column in range(COLUMNS) for row in range(ROWS)):
        for end in ((start[0] + 1, start[1]), (start[0], start[1] + 1)):
            if end[0] == COLUMNS or end[1] == ROWS:
                continue
            is_main = describe(start, end)[2] is not None
            crosses_river = (start[1], end[1]) == (RIVER_ROW, RIVER_ROW + 1)
            is_missing = random.rand() < 0.03 * math.dist(start, (12, 10.5))
            if is_main or (is_built_up(start) and is_built_up(end) and not crosses_river and not is_missing):
                links.append((start, end))
    reached = {ROUNDABOUT}
    while more := {node for link in links if reached.intersection(link) for node in link} - reached:
        reached |= more
    return [link for link in links if link[0] in reached]


def with_roundabout(streets: list[Street]) -> list[Street]:
    """Cuts the arms back to a ring, which shares a vertex with each."""
    centre = position(*ROUNDABOUT)

    def on_ring(angle: float) -> Position:
        return (round(centre[0] + ROUNDABOUT_RADIUS * math.cos(angle), 1),
                round(centre[1] + ROUNDABOUT_RADIUS * math.sin(angle), 1))

    result, arms = [], []
    for street in streets:
        points = list(street.line.coords)
        for end, beside in ((0, 1), (-1, -2)):
            if points[end] == centre:
                arms.append(math.atan2(points[beside][1] - centre[1], points[beside][0] - centre[0]))
                points[end] = on_ring(arms[-1])
        result.append(Street(street.name, street.road_class, street.aadt, LineString(points)))
    arms.sort()
    arcs = zip(arms, arms[1:] + [arms[0] + math.tau])
    ring = [on_ring(angle) for start, end in arcs for angle in np.linspace(start, end, 4, endpoint=False)]
    return result + [Street("Harbour Roundabout", "primary", 14000, LineString(ring + ring[:1]))]


def bypass() -> Street:
    """Joins the ends of the main roads in the north, but passes over Station Road."""
    corners = [(0, 11), (-0.4, 13.5), (0, 16), (0.7, 18), (2.4, 19.4), (5, 20), (8, 19.8), (10, 19.3), (14.1, 19.3),
               (18, 20), (21.5, 19.2), (24, 16), (24.5, 13.5), (24, 11)]
    points = [point for start, end in zip(corners, corners[1:]) for point in path(start, end, 4)[:-1]]
    return Street("Northern Bypass", "trunk", 22000, LineString(points + [position(*corners[-1])]))


def make_streets(random: np.random.RandomState) -> list[Street]:
    """As in OpenStreetMap, a line runs on through junctions, and lines meet only where they share a vertex."""
    links = [(start, end) for start, end in lattice_links(random) if describe(start, end)[2] or end[1] < 19]
    pieces = [Street(*describe(start, end), LineString(path(start, end))) for start, end in links]
    for step in range(5):
        diagonal = path((12 - step, 11 + step), (11 - step, 12 + step))
        pieces.append(Street("Coach Road", "tertiary", 4000, LineString(diagonal)))
    outer = [start for start, end in links if math.dist(start, (12, 11)) > 7 and start[1] not in (RIVER_ROW, 18, 19)
             and start[1] == end[1] and is_built_up(start)]
    for name, index in zip(CLOSE_NAMES, random.permutation(len(outer))):
        column, row = outer[index]
        mouth = path((column, row), (column + 1, row))[1]
        line = LineString([mouth, position(column + 0.38, row + 0.35), position(column + 0.6, row + 0.62)])
        pieces.append(Street(f"{name} Close", "residential", None, line))

    by_name: dict[str, list[Street]] = {}
    for piece in with_roundabout(pieces) + [bypass()]:
        by_name.setdefault(piece.name, []).append(piece)
    streets = []
    for name, parts in sorted(by_name.items()):
        merged = linemerge([part.line for part in parts])
        lines = getattr(merged, "geoms", [merged])
        streets += [Street(name, parts[0].road_class, parts[0].aadt, line) for line in lines]
    return streets


def make_districts(streets: list[Street]) -> dict[str, Polygon]:
    outline = unary_union([street.line for street in streets]).convex_hull.buffer(120, 4).simplify(15)
    districts = {}
    for name, (west, east, south, north) in DISTRICTS.items():
        corners = [(west, south), (east, south), (east, north), (west, north)]
        # Steps of half a block give neighbours the same vertices along their border.
        sides = [path(a, b, round(2 * math.dist(a, b)))[:-1] for a, b in zip(corners, corners[1:] + corners[:1])]
        districts[name] = Polygon([point for side in sides for point in side]).intersection(outline)
    return districts


def disc(centre: Position, radius: float) -> Polygon:
    return Point(centre).buffer(radius, 6)
