"""The other inputs, by topic. Those under for_experts show only in an algorithm's expert dialog."""

import dataclasses
from typing import List

from . import inputs
from .parameters import (
    ANY_LAYER,
    POINTS,
    POLYGONS,
    SHAPES,
    Parameter,
    choice,
    choices,
    connection,
    crs,
    date,
    field,
    fields,
    layer,
    layers,
    percentage,
    raster,
    switch,
    table,
    text,
    whole_number,
)

METHODS = {
    "adaptive": "Adaptive (recommended)",
    "paper": "As in the paper",
    "unregularized": "Unregularized",
    "lgcp": "Log-Gaussian Cox process",
    "cell-mean": "Each cell's own mean",
}
DAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"]
LATER_MONTHS = [
    "February", "March", "April", "May", "June", "July", "August", "September", "October", "November", "December",
]


def topic(title: str, *members: Parameter) -> List[Parameter]:
    return [dataclasses.replace(parameter, topic=title) for parameter in members]


def for_experts(*members: Parameter) -> List[Parameter]:
    return [dataclasses.replace(parameter, is_for_experts=True) for parameter in members]


EVENTS = topic(
    "More about the events",
    crs("EVENTS_CRS", "CRS of the events", "For a table of coordinates, or a layer whose CRS is wrong.")
    .within("--input-crs", names_it=True),
    field("SEVERITY", "Severity field", "Adds harm: the sum of the events' weights. Places rank by it.", "EVENTS"),
    text(
        "WEIGHTS", "Weights, such as Fatal=10,Serious=3",
        "For the values of the severity field. Others weigh 0, and still inform the map. Empty: the field holds them.",
    ),
    field("COUNT_FIELD", "Count field", "Each point stands for this many events.", "EVENTS"),
    fields("EVENT_ID", "Id field of the events", "Rows with one id are one event, such as a crash's people.", "EVENTS"),
    *for_experts(
        layers("MORE_EVENTS", "Further layers of events", "They count with the first, by the same fields.", POINTS)
        .within("--events"),
        text("MORE_TIME", "Date field of the further layers", "Where it has another name there.").within("--time"),
        switch("ALL_DISTINCT", "Rows that look alike are separate events", "Overrules the warning of repeated rows.")
        .within("--event-id", stands_for="none"),
        choice(
            "DECIMAL", "Decimal mark of numbers in text fields", "It settles a value such as 1,234.",
            {"": "Detected", "point": "Point", "comma": "Comma"},
        ),
        field(
            "CELL_FIELD", "Field that names each event's cell",
            "An H3 index, or an id of your own cells. The events then need no location.", "EVENTS",
        ),
        text(
            "SKIP_LOCATION", "Locations to leave out, such as -95.37,29.76",
            "The exact x and y of a default address, in the events' CRS. Put semicolons between several.",
        ),
    ),
)

DATES = topic(
    "Dates and times",
    date("FROM", "First day of recording", "Empty: the first date among the events."),
    date("TO", "Last day of recording", "Empty: the last date among the events."),
    text(
        "UNRECORDED", "Days without recording, such as 2024-03-01..2024-03-17",
        "They count neither as zeros nor as events. Put commas between several spans.",
    ),
    field("MONTH", "Month, week or quarter field", "Where the date field holds only the year.", "EVENTS")
    .within("--time"),
    field("DAY", "Day field", "Where year, month and day are separate fields.", "EVENTS").within("--time"),
    field("TIME_OF_DAY", "Time of day field", "Where the date field has no time.", "EVENTS")
    .within("--time", stands_for="DATE,TIME"),
    text("SHIFT", "Shift, such as fri,sat 22-6", "Keeps the hours that begin on these days: here, two whole nights."),
    *for_experts(
        text("HOURS", "Hours to keep, such as 22-6", "22-6 is 22:00 to 05:59. Empty: all."),
        choices("WEEKDAYS", "Weekdays to keep", "None chosen: all.", {day[:3].lower(): day for day in DAYS}),
        text("TIME_ZONE", "Time zone, such as Europe/London", "Times in UTC, or with an offset, fall on its days."),
        whole_number("PERIOD_DAYS", "Period in days", "Such as 28, from the first day on. It replaces the period.", 1)
        .within("--period"),
        whole_number("HISTORY", "Use only the latest periods", "How many periods to fit on. Not set: all.", 1),
        choice(
            "YEAR_STARTS", "First month of the year", "For fiscal years. Quarters follow it.",
            {"": "January", **{month.lower(): month for month in LATER_MONTHS}},
        ),
        choice(
            "WEEK_STARTS", "First day of the week", "For weekly periods.",
            {"": DAYS[0], **{day.lower(): day for day in DAYS[1:]}},
        ),
        choice(
            "TIME_PART", "Kind of the field beside the year or date", "Overrules the guess, which is logged.",
            {"": "Detected", "month": "Months", "week": "Weeks", "quarter": "Quarters", "time": "Times of day"},
        ),
        text(
            "TIME_FORMAT", "Pattern of text dates, such as dd/MM/yyyy",
            "Empty: detected from the whole field. A message may also propose utc, swapped or as-written.",
        ),
    ),
)

PLACES = "Cells and places"
CELLS = topic(
    PLACES,
    layer("GRID", "Your own cells", "Districts, or a stored grid, in place of hexagons.", [POLYGONS]),
    field("GRID_ID", "Id field of your own cells", "Polygons with one id are one cell.", "GRID"),
    *for_experts(
        whole_number("H3", "H3 resolution", "Use H3 cells in place of a cell size. 8 is about 900 m wide.", 0, 15),
        choice(
            "PLANE", "Coordinates", "For data with no place on Earth, such as a survey plot. It holds for all layers.",
            {"": "As each layer's CRS says", "local:m": "Plain metres", "local:km": "Plain kilometres",
             "local:ft": "Plain feet"},
        ).within("--input-crs"),
    ),
)
EVENT_PLACES = topic(
    PLACES,
    field("LABEL_FIELD", "Field that names places", "Its commonest value, such as a street, names a cell.", "EVENTS"),
    *for_experts(
        layer("MISSING", "Places where nothing was recorded", "A cell over 10% inside them is unobserved.", [POLYGONS]),
    ),
)
# Where these are not among a dialog's main inputs.
DISTRICTS = topic(PLACES, *for_experts(inputs.CELL_SIZE, inputs.ZONES, inputs.ZONE_ID))

STREETS = topic("Streets", *for_experts(
    field("STREET_NAME", "Name field of the streets", "Empty: detected, and logged.", "STREETS"),
    field("STREET_CLASS", "Road class field", "Empty: detected, and logged.", "STREETS"),
    field("STREET_TRAFFIC", "Traffic field", "Vehicles a day. Adds rates per million vehicles.", "STREETS"),
    text("SNAP", "Greatest distance from a street, such as 30m", "Empty: chosen from the events, and logged."),
    text("SEGMENT_LENGTH", "Longest segment, such as 100m", "Empty: 200 m."),
))

BACKGROUND = "Population and other layers"
EXPOSURE = topic(
    BACKGROUND,
    layer("EXPOSURE", "Population or other exposure", "Used in the model; adds rates.", [POINTS, POLYGONS]),
    field("EXPOSURE_FIELD", "Exposure field", "Empty: each feature counts as 1.", "EXPOSURE"),
    raster("EXPOSURE_RASTER", "Population as a raster", "People per pixel, in place of the layer above.")
    .within("--exposure"),
)
COVARIATES = topic(
    BACKGROUND,
    layers(
        "COVARIATE", "Covariates",
        "What else you know about each place: points, lines, polygons or rasters. A useless layer drops out.",
        ANY_LAYER,
    ),
    table(
        "COVARIATE_VALUES", "Values of the covariates",
        "A row gives a layer's name; its field, or a raster's band number; count, level or category; and whether "
        "places beyond its features are zero or missing. Without a row, a layer gives its density, length or share, "
        "or its first band. A layer may have several rows.",
        ["Layer", "Field or band", "Kind", "Beyond its edge"],
    ).within("--covariate"),
)

MAP = "The map and the report"
PRESENTATION = topic(
    MAP,
    text("TITLE", "Title", "For the report, the figure, the print layout and the group of layers."),
    layers("CONTEXT", "Layers to draw in the report", "Roads, rivers or places to find one's way by.", SHAPES),
    choice("PER", "Unit of area", "For areas and densities.", {"km2": "km²", "ha": "ha", "m2": "m²", "mi2": "mi²"}),
    *for_experts(
        text("CONTEXT_FIELD", "Label field of the layers to draw", "Empty: the field that labels each in QGIS, if any.")
        .within("--context"),
        text("BASEMAP", "Address of a base map", "A {z}/{x}/{y} template that the report's reader can switch on."),
        text("BASEMAP_CREDIT", "Credit for the base map", "Shown with it, as its provider asks."),
        crs("OUTPUT_CRS", "CRS of the result", "Empty: that of the input, or WGS 84 for GeoJSON."),
    ),
)
FIGURES = topic(
    MAP,
    percentage("COVERAGE", "Coverage (%)", "How often an interval should hold the actual count.", 80),
    text(
        "BREAKS", "Class limits, such as 1,2,5",
        "Or the path of an earlier result, so that the maps compare by colour. Empty: chosen from this map.",
    ),
    *for_experts(whole_number("TOP", "Places to list", "The length of the report's list of the busiest places.", 1)),
)
CHANCE = topic(
    MAP,
    *for_experts(whole_number("AT_LEAST", "Chance of at least", "The count that chance refers to. Not set: 1.", 1)),
)

BACKTEST = topic(
    "The test",
    whole_number("HOLDOUT", "Periods to hold out", "Not set: 3, or as many as there is room for.", 1),
    *for_experts(
        choices("COMPARE", "Compare with", "Further methods to score, beside each cell's own mean.", METHODS),
        percentage("HOTSPOT_SHARE", "Hot spots' share of the area (%)", "For the hit rate, PAI and PEI.", 5),
    ),
)

COMPARISON = topic(
    "The comparison",
    text("BUFFER", "Reach of treated points and lines, such as 50m", "Empty: chosen for you, and logged."),
    text("RING", "Width of the ring, such as 500m", "Around the sites, to show displacement. Empty: chosen for you."),
    layer("CONTROL", "Compare only with", "Empty: all the map but the sites and their ring.", [POLYGONS]),
    layer("EXCLUDE", "Do not compare with", "Such as the places of another scheme.", [POLYGONS]),
)

MODEL = "The model"
SEASON = topic(MODEL, *for_experts(choice(
    "SEASON", "Season", "A yearly or weekly pattern counts as far as it has proved itself.",
    {"": "Found in the data", "none": "None"},
)))
METHOD = topic(MODEL, *for_experts(
    choice("METHOD", "Method", "The others are for comparison; Validate scores them on your data.", METHODS),
    text("GAMMA", "Gamma", "The penalty's exponent, between 0 and 0.5, or auto. Empty: the method's own."),
    text("SUPPORT", "Support", "A basis function's full width, such as 4km, or auto. Empty: the method's own."),
    choice("BASIS", "Basis", "The functions' shape.", {"": "The method's own", "tensor": "Tensor", "radial": "Radial"}),
    whole_number("MAX_COUNT", "Largest count to try", "Not set: chosen from the counts.", 1),
    switch("EMPTY_AS_MISSING", "Treat cells with no events as unobserved", "Ordinarily a zero is an observation."),
    choice("SOLVER", "Solver", "For the paper's method. Both reach one optimum.", {"": "Newton", "mm": "The paper's"}),
    switch("EXHAUSTIVE", "Refit for every count", "Slower than the search for each end of an interval."),
))

DATABASE = topic("A copy in PostGIS", *for_experts(
    connection("DATABASE", "Connection", "One of those in the Browser panel.", "postgres").within("--output"),
    text("DATABASE_TABLE", "Table, such as maps.next_month", "It gets the result and its styles. Empty: no copy.")
    .within("--output"),
))

RUNNING = "The run"
RUN = topic(RUNNING, *for_experts(
    switch("FAIL_ON_WARNING", "Stop at a warning", "Nothing is written where a run would warn. For batches."),
    text("ALLOW", "Warnings to allow, such as area-from-hull", "By their codes, which a stopped run names."),
    whole_number("THREADS", "Threads", "Not set: all cores. Results do not depend on it.", 1),
))
SEED = topic(RUNNING, *for_experts(whole_number("SEED", "Random seed", "Not set: fixed, so that runs repeat.", 0)))

# What every command that reads events takes, and what those that forecast take.
FOR_EVENTS = [
    *EVENTS, *DATES, *CELLS, *EVENT_PLACES, *STREETS, *EXPOSURE, *FIGURES, *PRESENTATION, *SEASON, *DATABASE, *RUN,
    *SEED,
]
FOR_FORECASTS = [*FOR_EVENTS, *COVARIATES, *CHANCE, *METHOD]
