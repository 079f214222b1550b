"""The inputs of the three dialogs. A parameter is named after its option: CELL_SIZE stands for --cell-size."""

from qgis.core import QgsProcessing

from .parameters import choice, crs, date, expression, field, layer, percentage, switch, text, whole_number

POINTS = QgsProcessing.SourceType.TypeVectorPoint
POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon

METHODS = {
    "adaptive": "Adaptive (recommended)",
    "paper": "As in the paper",
    "unregularized": "Unregularized",
    "lgcp": "Log-Gaussian Cox process",
    "cell-mean": "Each cell's own mean",
}

EVENTS = layer("EVENTS", "Events", "One point per event. Selections and layer filters are honoured.", [POINTS], False)
AREA = layer(
    "AREA", "Study area",
    "The union of these polygons is divided into cells. Empty: that of your own cells, or else the events' convex "
    "hull, with a warning.",
    [POLYGONS],
)
CELL_SIZE = text(
    "CELL_SIZE", "Cell size, such as 500m, 1km or 2000ft",
    "The hexagons' flat-to-flat width on the ground, whatever the CRS. Empty: chosen for you, and logged.",
)

PREDICTION = [
    EVENTS,
    AREA,
    field("TIME", "Date field", "The day of each event, as a date or as text.", "EVENTS"),
    choice(
        "PERIOD", "Period to predict", "Events are counted per period, and the next one is predicted.",
        {"": "Another span as long as the data", "day": "Day", "week": "Week", "month": "Month",
         "quarter": "Quarter", "year": "Year"},
    ),
    CELL_SIZE,
    percentage("COVERAGE", "Coverage (%)", "The share of cells whose interval should hold the next count.", 80),
    expression(
        "FILTER", "Keep only events where",
        "Unlike a selection, this leaves the other events to show on which dates recording ran.", "EVENTS",
    ),
]

EVENT_DETAILS = [
    date("FROM", "First day of recording", "Empty: the first date among the events."),
    date("TO", "Last day of recording", "Empty: the last date among the events."),
    whole_number("PERIOD_DAYS", "Period in days", "Such as 28, counted from the first day. It replaces the period.", 1),
    whole_number("HISTORY", "Use only the latest periods", "How many periods to fit on. Not set: all.", 1),
    field("MONTH", "Month field", "Where the date field holds only the year.", "EVENTS"),
    field("DAY", "Day field", "Where year, month and day are separate fields.", "EVENTS"),
    text("TIME_FORMAT", "Pattern of text dates, such as dd/MM/yyyy", "Empty: detected from the whole field."),
    field("COUNT_FIELD", "Count field", "Each point stands for this many events.", "EVENTS"),
    field("GROUP_BY", "Group by", "One result per value of this field, on one grid.", "EVENTS"),
    layer("MISSING", "Places where nothing was recorded", "A cell over 10% inside them is unobserved.", [POLYGONS]),
]

CELL_DETAILS = [
    whole_number("H3", "H3 resolution", "Use H3 cells in place of a cell size. 8 is about 900 m wide.", 0, 15),
    layer("GRID", "Your own cells", "Districts, or a stored grid, in place of hexagons.", [POLYGONS]),
    field("GRID_ID", "Id field of your own cells", "Its values must all differ.", "GRID"),
    layer("EXPOSURE", "Population or other exposure", "Used in the model; adds rates.", [POINTS, POLYGONS]),
    field("EXPOSURE_FIELD", "Exposure field", "Empty: each feature counts as 1.", "EXPOSURE"),
]

METHOD_DETAILS = [
    choice("METHOD", "Method", "The others are for comparison; Validate scores them on your data.", METHODS),
    text("GAMMA", "Gamma", "The penalty's exponent, between 0 and 0.5, or auto. Empty: the method's own."),
    text("SUPPORT", "Support", "A basis function's full width, such as 4km, or auto. Empty: the method's own."),
    choice("BASIS", "Basis", "The functions' shape.", {"": "The method's own", "tensor": "Tensor", "radial": "Radial"}),
    whole_number("MAX_COUNT", "Largest count to try", "Not set: twice the largest recorded, plus 10.", 1),
    switch("EMPTY_AS_MISSING", "Treat cells with no events as unobserved", "Ordinarily a zero is an observation."),
    whole_number("SEED", "Random seed", "Not set: fixed, so that runs repeat exactly.", 0),
]

RESULT_DETAILS = [
    choice("PER", "Unit of area", "For areas and densities.", {"km2": "km²", "ha": "ha", "m2": "m²", "mi2": "mi²"}),
    choice(
        "PLANE", "Coordinates", "For data with no place on Earth, such as a survey plot. It applies to every layer.",
        {"": "As each layer's CRS says", "local:m": "Plain metres", "local:km": "Plain kilometres",
         "local:ft": "Plain feet"},
    ),
    crs("OUTPUT_CRS", "CRS of the result", "Empty: that of the input, or WGS 84 for GeoJSON."),
    whole_number("THREADS", "Threads", "Not set: all cores. Results do not depend on it.", 1),
]

BACKTEST = [
    choice(
        "HIDE", "Hold out", "Undated events have no periods to hold out, so hide cells or blocks for them.",
        {"": "The last periods", "cells": "Random cells", "blocks": "Blocks of cells"},
    ),
    whole_number("HOLDOUT", "Periods to hold out", "Not set: 3, or as many as there is room for.", 1),
    choice("COMPARE", "Compare with", "Further methods to score on the same counts.", METHODS, multiple=True),
]

BACKTEST_DETAILS = [
    percentage("HOTSPOT_SHARE", "Hot spots' share of the area (%)", "For the hit rate, PAI and PEI.", 5),
]
