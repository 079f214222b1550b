"""The inputs that stand at the top of a dialog, and the outputs. CELL_SIZE stands for the option --cell-size."""

from .parameters import (
    LINES,
    POINTS,
    POLYGONS,
    SHAPES,
    TABLES,
    choice,
    date,
    expression,
    field,
    file_output,
    layer,
    layer_output,
    switch,
    text,
    whole_number,
)

PERIODS = {"day": "Day", "week": "Week", "month": "Month", "quarter": "Quarter", "year": "Year"}
COUNTED_PERIODS = {"": "As in “Period in days”", **PERIODS}


def period_position(word: str) -> int:
    """What a script gives for a period. 0 is none."""
    return [*PERIODS].index(word) + 1


EVENTS = layer(
    "EVENTS", "Events",
    "One point per event, or a table with coordinates or with a field that names each row's cell. Selections and layer "
    "filters are honoured.",
    [POINTS, TABLES], False,
)
AREA = layer(
    "AREA", "Study area",
    "The union of these polygons is divided into cells. Empty: that of the streets or your own cells, or else the "
    "events' convex hull, with a warning. Closed lines serve too.",
    [POLYGONS, LINES],
)
DATE_HELP = "The day of each event, as a date or as text. Where year, month and day are separate fields, the year."
TIME = field("TIME", "Date field", DATE_HELP, "EVENTS")
REQUIRED_TIME = field("TIME", "Date field", DATE_HELP, "EVENTS", optional=False)
PERIOD = choice(
    "PERIOD", "Period to predict", "Events are counted per period, and the next one is predicted.",
    {"": "Another span as long as the data", **PERIODS},
)
HORIZON = text(
    "HORIZON", "Periods ahead, such as 3 or 4-6",
    "3 predicts the sum of the next three periods, and 4-6 that of the fourth to the sixth. Empty: the next one.",
)
CELL_SIZE = text(
    "CELL_SIZE", "Cell size, such as 500m, 1km or 2000ft",
    "The hexagons' flat-to-flat width on the ground, whatever the CRS. Empty: chosen for you, and logged.",
)
STREETS = layer(
    "STREETS", "Streets, in place of cells",
    "Centre lines, or the result of an earlier run on streets. Each segment and junction then gets its own figures.",
    [LINES],
)
ZONES = layer("ZONES", "Zones", "Districts that each get figures of their own, beside the cells.", [POLYGONS])
ZONE_ID = field("ZONE_ID", "Name field of the zones", "Polygons with one name are one zone.", "ZONES")
FILTER = expression(
    "FILTER", "Keep only events where",
    "Unlike a selection, this leaves the other events to show on which dates recording ran.", "EVENTS",
).within("--where", names_it=True)
GROUP_BY = field("GROUP_BY", "Group by", "One result per value of this field, on one grid.", "EVENTS")
NOUN = text("NOUN", "What the events are, such as crashes", "For the report and the legends. Empty: events.")

PREDICTION = [EVENTS, AREA, TIME, PERIOD, HORIZON, CELL_SIZE, STREETS, ZONES, ZONE_ID, FILTER, GROUP_BY, NOUN]

PICKS = [
    EVENTS,
    AREA,
    TIME,
    PERIOD,
    HORIZON,
    text(
        "BUDGET", "Budget, such as 40, 5%, 2km2 or 25km",
        "A number of spots, a share of the area or of the streets, an area or a length. Empty: 5%.",
    ),
    text(
        "SPOT_SIZE", "Spot size, such as 200m",
        "A disc's width, or on streets a corridor's least length. Empty: chosen for you, and logged.",
    ),
    STREETS,
    switch("JUNCTIONS", "Pick junctions", "On streets, in place of corridors."),
    FILTER,
    GROUP_BY,
    NOUN,
]

HIDE = choice(
    "HIDE", "Hold out", "Undated events have no periods to hold out, so hide cells or blocks for them.",
    {"": "The last periods", "cells": "Random cells", "blocks": "Blocks of cells"},
)

WATCH = [
    EVENTS,
    AREA,
    REQUIRED_TIME,
    choice(
        "PERIOD", "Period", "Events are counted per period, and the last few are tested.", COUNTED_PERIODS,
        period_position("week"),
    ),
    whole_number(
        "RECURRENCE", "A false alarm once in this many periods",
        "Anywhere on the map. Not set: a year's worth, and at least 12.", 2,
    ),
    CELL_SIZE,
    STREETS,
    ZONES,
    ZONE_ID,
    FILTER,
    GROUP_BY,
    NOUN,
]

SCHEME = [
    EVENTS,
    AREA,
    REQUIRED_TIME,
    choice(
        "PERIOD", "Period", "Events are counted per period, before and after.", COUNTED_PERIODS,
        period_position("month"),
    ),
    layer(
        "TREATED", "Treated places", "Where the scheme applies: polygons, points or lines. Selections are honoured.",
        [SHAPES], False,
    ),
    field("TREATED_ID", "Name field of the sites", "Features with one name are one site. Empty: each is.", "TREATED"),
    date("AT", "First treated day", "The day on which the scheme began, if that is the same for all sites."),
    field("AT_FIELD", "Field with each site's first day", "In place of one day for all.", "TREATED"),
    CELL_SIZE,
    STREETS,
    FILTER,
    GROUP_BY,
    NOUN,
]

PAGE_HELP = "A web page to pass on. Where you name a file for the layer and none here, it is saved beside the layer."
REPORT = file_output("REPORT", "Report", PAGE_HELP, "HTML files (*.html)", by_default=True).within("--output")
GRID_REPORT = file_output("REPORT", "Report", PAGE_HELP, "HTML files (*.html)").within("--output")
FIGURE = file_output("FIGURE", "Figure", "A drawing for a document.", "SVG files (*.svg)").within("--output")
WORKBOOK = file_output("WORKBOOK", "Workbook", "The figures for Excel.", "Workbooks (*.xlsx)").within("--output")
SERIES = layer_output("SERIES", "Counts by period", "Each cell in each period, for the time slider.", SHAPES, True)
REJECTS = file_output(
    "REJECTS", "Events left out", "The features that were invalid or outside, with the reason.", "CSV files (*.csv)"
)
CASES = file_output("CASES", "Events in the alerts", "Each one's feature id and date, by alert.", "CSV files (*.csv)")
FILES = [REPORT, FIGURE, WORKBOOK, SERIES, REJECTS]

OUTPUT_OPTIONS = {"OUTPUT": "--output", **{file.name: file.option for file in [*FILES, CASES]}}
