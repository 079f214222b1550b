"""The inputs and outputs of the dialogs. A parameter is named after its option: CELL_SIZE stands for --cell-size."""

from qgis.core import QgsProcessing

from .parameters import (
    choice,
    choices,
    crs,
    date,
    expression,
    field,
    fields,
    file_output,
    layer,
    layer_output,
    layers,
    percentage,
    switch,
    table,
    text,
    whole_number,
)

POINTS = QgsProcessing.SourceType.TypeVectorPoint
LINES = QgsProcessing.SourceType.TypeVectorLine
POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon
SHAPES = QgsProcessing.SourceType.TypeVectorAnyGeometry
TABLES = QgsProcessing.SourceType.TypeVector
ANY_LAYER = QgsProcessing.SourceType.TypeMapLayer

METHODS = {
    "adaptive": "Adaptive (recommended)",
    "paper": "As in the paper",
    "unregularized": "Unregularized",
    "lgcp": "Log-Gaussian Cox process",
    "cell-mean": "Each cell's own mean",
}
PERIODS = {"day": "Day", "week": "Week", "month": "Month", "quarter": "Quarter", "year": "Year"}
MONTHLY = 3
DAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"]
LATER_MONTHS = [
    "February", "March", "April", "May", "June", "July", "August", "September", "October", "November", "December",
]

EVENTS = layer(
    "EVENTS", "Events",
    "One point per event, or a table with a field that names each row's cell. Selections and layer filters are "
    "honoured.",
    [POINTS, TABLES], False,
)
AREA = layer(
    "AREA", "Study area",
    "The union of these polygons is divided into cells. Empty: that of your own cells, or else the events' convex "
    "hull, with a warning. Closed lines serve too.",
    [POLYGONS, LINES],
)
DATE_HELP = "The day of each event, as a date or as text."
CELL_SIZE = text(
    "CELL_SIZE", "Cell size, such as 500m, 1km or 2000ft",
    "The hexagons' flat-to-flat width on the ground, whatever the CRS. Empty: chosen for you, and logged.",
)
FILTER = expression(
    "FILTER", "Keep only events where",
    "Unlike a selection, this leaves the other events to show on which dates recording ran.", "EVENTS",
).within("--where", names_it=True)
NOUN = text("NOUN", "What the events are, such as crashes", "For the report and the legends. Empty: events.")
TITLE = text("TITLE", "Title", "For the report, the figure and the group of layers.")
HORIZON = text(
    "HORIZON", "Periods ahead, such as 3 or 4-6",
    "3 predicts the sum of the next three periods, and 4-6 that of the fourth to the sixth. Empty: the next one.",
)

PREDICTION = [
    EVENTS,
    AREA,
    field("TIME", "Date field", DATE_HELP, "EVENTS"),
    choice(
        "PERIOD", "Period to predict", "Events are counted per period, and the next one is predicted.",
        {"": "Another span as long as the data", **PERIODS},
    ),
    HORIZON,
    CELL_SIZE,
    layer("ZONES", "Zones", "Districts that each get an expected count and an interval, beside the cells.", [POLYGONS]),
    field("ZONE_ID", "Name field of the zones", "Polygons with one name are one zone.", "ZONES"),
    FILTER,
    NOUN,
    percentage("COVERAGE", "Coverage (%)", "The share of cells whose interval should hold the next count.", 80),
]

SCHEME = [
    EVENTS,
    AREA,
    field("TIME", "Date field", DATE_HELP, "EVENTS", optional=False),
    choice(
        "PERIOD", "Period", "Events are counted per period, before and after.",
        {"": "As in “Period in days”", **PERIODS}, MONTHLY,
    ),
    layer("TREATED", "Treated area", "Where the scheme applies. Selections are honoured.", [POLYGONS], False),
    date("AT", "First treated day", "The day on which the scheme began.", optional=False),
    text("RING", "Width of the ring, such as 500m", "Around the area, to show displacement. Empty: chosen for you."),
    FILTER,
    NOUN,
    percentage("COVERAGE", "Coverage (%)", "How often the range should hold what would have happened anyway.", 80),
]

EVENT_DETAILS = [
    field("GROUP_BY", "Group by", "One result per value of this field, on one grid.", "EVENTS"),
    field("COUNT_FIELD", "Count field", "Each point stands for this many events.", "EVENTS"),
    fields("EVENT_ID", "Id field of the events", "Rows with one id are one event, such as a crash's people.", "EVENTS"),
    switch("ALL_DISTINCT", "Rows that look alike are separate events", "Overrules the warning of repeated rows.")
    .within("--event-id", stands_for="none"),
    layers("MORE_EVENTS", "Further layers of events", "They count with the first, by the same fields.", POINTS)
    .within(EVENTS.option),
    text("MORE_TIME", "Date field of the further layers", "Where it has another name there.").within("--time"),
    choice(
        "DECIMAL", "Decimal mark of numbers in text fields", "It settles a value such as 1,234.",
        {"": "Detected", "point": "Point", "comma": "Comma"},
    ),
]

TIME_DETAILS = [
    date("FROM", "First day of recording", "Empty: the first date among the events."),
    date("TO", "Last day of recording", "Empty: the last date among the events."),
    text(
        "UNRECORDED", "Days without recording, such as 2024-03-01..2024-03-17",
        "They count neither as zeros nor as events. Put commas between several spans.",
    ),
    whole_number("PERIOD_DAYS", "Period in days", "Such as 28, counted from the first day. It replaces the period.", 1)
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
    text("HOURS", "Hours to keep, such as 22-6", "22-6 is 22:00 to 05:59. Empty: all."),
    choices("WEEKDAYS", "Weekdays to keep", "None chosen: all.", {day[:3].lower(): day for day in DAYS}),
    text("TIME_ZONE", "Time zone, such as Europe/London", "Times in UTC, or with an offset, fall on its days."),
    field("TIME_OF_DAY", "Time of day field", "Where the date field has no time.", "EVENTS")
    .within("--time", stands_for="DATE,TIME"),
    field("MONTH", "Month, week or quarter field", "Where the date field holds only the year.", "EVENTS")
    .within("--time"),
    choice(
        "TIME_PART", "Kind of that second field", "Overrules the guess, which is logged.",
        {"": "Detected", "month": "Months", "week": "Weeks", "quarter": "Quarters", "time": "Times of day"},
    ),
    field("DAY", "Day field", "Where year, month and day are separate fields.", "EVENTS").within("--time"),
    text(
        "TIME_FORMAT", "Pattern of text dates, such as dd/MM/yyyy",
        "Empty: detected from the whole field. A message may also propose utc, swapped or as-written.",
    ),
]

CELL_DETAILS = [
    whole_number("H3", "H3 resolution", "Use H3 cells in place of a cell size. 8 is about 900 m wide.", 0, 15),
    layer("GRID", "Your own cells", "Districts, or a stored grid, in place of hexagons.", [POLYGONS]),
    field("GRID_ID", "Id field of your own cells", "Polygons with one id are one cell.", "GRID"),
]

EXPOSURE_DETAILS = [
    layer("EXPOSURE", "Population or other exposure", "Used in the model; adds rates.", [POINTS, POLYGONS]),
    field("EXPOSURE_FIELD", "Exposure field", "Empty: each feature counts as 1.", "EXPOSURE"),
]

PLACE_DETAILS = [
    field(
        "CELL_FIELD", "Field that names each event's cell",
        "An H3 index, or an id of your own cells. The events then need no location.", "EVENTS",
    ),
    layer("MISSING", "Places where nothing was recorded", "A cell over 10% inside them is unobserved.", [POLYGONS]),
]

COVARIATE_DETAILS = [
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
]

REPORT_DETAILS = [
    TITLE,
    layers("CONTEXT", "Layers to draw in the report", "Roads, rivers or places to find one's way by.", SHAPES),
    text("CONTEXT_FIELD", "Label field of those layers", "Empty: the field that labels each in QGIS, if any.")
    .within("--context"),
    text("BASEMAP", "Address of a base map", "A {z}/{x}/{y} template that the report's reader can switch on."),
    text("BASEMAP_CREDIT", "Credit for the base map", "Shown with it, as its provider asks."),
]

AT_LEAST = whole_number("AT_LEAST", "Chance of at least", "The count that the field chance refers to. Not set: 1.", 1)

LIST_DETAILS = [
    field("LABEL_FIELD", "Field that names places", "Its commonest value, such as a street, names a cell.", "EVENTS"),
    whole_number("TOP", "Places to list", "The length of the report's list of the busiest places.", 1),
]

SEASON = choice(
    "SEASON", "Season", "A yearly or weekly pattern counts as far as it has proved itself.",
    {"": "Found in the data", "none": "None"},
)

METHOD_DETAILS = [
    choice("METHOD", "Method", "The others are for comparison; Validate scores them on your data.", METHODS),
    SEASON,
    text("GAMMA", "Gamma", "The penalty's exponent, between 0 and 0.5, or auto. Empty: the method's own."),
    text("SUPPORT", "Support", "A basis function's full width, such as 4km, or auto. Empty: the method's own."),
    choice("BASIS", "Basis", "The functions' shape.", {"": "The method's own", "tensor": "Tensor", "radial": "Radial"}),
    whole_number("MAX_COUNT", "Largest count to try", "Not set: chosen from the counts, and logged.", 1),
    switch("EMPTY_AS_MISSING", "Treat cells with no events as unobserved", "Ordinarily a zero is an observation."),
    choice("SOLVER", "Solver", "For the paper's method. Both reach one optimum.", {"": "Newton", "mm": "The paper's"}),
    switch("EXHAUSTIVE", "Refit for every count", "Slower than the search for each end of an interval."),
]

RESULT_DETAILS = [
    choice("PER", "Unit of area", "For areas and densities.", {"km2": "km²", "ha": "ha", "m2": "m²", "mi2": "mi²"}),
    choice(
        "PLANE", "Coordinates", "For data with no place on Earth, such as a survey plot. It applies to every layer.",
        {"": "As each layer's CRS says", "local:m": "Plain metres", "local:km": "Plain kilometres",
         "local:ft": "Plain feet"},
    ).within("--input-crs"),
    crs("OUTPUT_CRS", "CRS of the result", "Empty: that of the input, or WGS 84 for GeoJSON."),
    switch("FAIL_ON_WARNING", "Stop at a warning", "Nothing is written where a run would warn. For batches."),
    whole_number("THREADS", "Threads", "Not set: all cores. Results do not depend on it.", 1),
]

SEED = whole_number("SEED", "Random seed", "Not set: fixed, so that runs repeat exactly.", 0)

BACKTEST = [
    choice(
        "HIDE", "Hold out", "Undated events have no periods to hold out, so hide cells or blocks for them.",
        {"": "The last periods", "cells": "Random cells", "blocks": "Blocks of cells"},
    ),
    whole_number("HOLDOUT", "Periods to hold out", "Not set: 3, or as many as there is room for.", 1),
    choices("COMPARE", "Compare with", "Further methods to score on the same counts.", METHODS),
]

BACKTEST_DETAILS = [
    percentage("HOTSPOT_SHARE", "Hot spots' share of the area (%)", "For the hit rate, PAI and PEI.", 5),
]

PAGE_HELP = "A web page to pass on. It opens from the message bar and the Results Viewer."
REPORT = file_output("REPORT", "Report", PAGE_HELP, "HTML files (*.html)", by_default=True).within("--output")
GRID_REPORT = file_output("REPORT", "Report", PAGE_HELP, "HTML files (*.html)").within("--output")
FIGURE = file_output("FIGURE", "Figure", "A drawing for a document.", "SVG files (*.svg)").within("--output")
WORKBOOK = file_output("WORKBOOK", "Workbook", "The figures for Excel.", "Workbooks (*.xlsx)").within("--output")
SERIES = layer_output("SERIES", "Counts by period", "Each cell in each period, for the time slider.", POLYGONS, True)
REJECTS = file_output(
    "REJECTS", "Events left out", "The features that were invalid or outside, with the reason.", "CSV files (*.csv)"
)
