"""Predict, Validate, Impact and Make grid."""

from typing import Any, Dict, Optional

from qgis.core import QgsProcessingOutputVectorLayer

from . import dialogs
from .algorithm import ToolAlgorithm
from .parameters import Values
from .tool import Summary

FORECAST_DETAILS = [
    *dialogs.EVENT_DETAILS,
    *dialogs.TIME_DETAILS,
    *dialogs.CELL_DETAILS,
    *dialogs.PLACE_DETAILS,
    *dialogs.EXPOSURE_DETAILS,
    *dialogs.COVARIATE_DETAILS,
    dialogs.AT_LEAST,
    *dialogs.LIST_DETAILS,
    *dialogs.REPORT_DETAILS,
    *dialogs.METHOD_DETAILS,
    *dialogs.RESULT_DETAILS,
    dialogs.SEED,
]
COUNT_LABELS = {"CELLS": "Cells", "EVENTS_USED": "Events used"}


class _Forecast(ToolAlgorithm):
    files = [dialogs.REPORT, dialogs.FIGURE, dialogs.WORKBOOK, dialogs.SERIES, dialogs.REJECTS]

    def initAlgorithm(self, configuration: Optional[Dict[str, Any]] = None) -> None:
        super().initAlgorithm(configuration)
        self.addOutput(QgsProcessingOutputVectorLayer("ZONES_OUTPUT", "Zones", dialogs.POLYGONS))


class Predict(_Forecast):
    command = "predict"
    title = "Predict"
    result_title = "Prediction"
    paragraphs = [
        "Gives each cell its expected number of events in the next period, with a prediction interval.",
        "Choose the events and the study area. With a date field and a period, the next period is predicted, with its "
        "trend and season; without them, another span as long as the data. Zones, such as boroughs, get figures of "
        "their own.",
        "The fields <b>expected</b>, <b>low</b> and <b>high</b> count events, and <b>chance</b> is that of at least "
        "one. At 80% coverage, about 80% of the cells or more should see a count from low to high. That is an average "
        "over cells, not a promise for each one. The log and the report say how often such intervals held in your "
        "own record.",
        "For other views, right-click the result and choose Styles. Hatched cells were not observed.",
    ]
    basic = dialogs.PREDICTION
    advanced = FORECAST_DETAILS
    number_labels = {
        **COUNT_LABELS,
        "TOTAL": "Events expected in all",
        "TOTAL_LOW": "Lower end of the total's range",
        "TOTAL_HIGH": "Upper end of the total's range",
    }

    def numbers(self, summary: Summary) -> Values:
        total = summary.get("total") or {}
        return {
            **_counts(summary),
            "TOTAL": total.get("expected"),
            "TOTAL_LOW": total.get("low"),
            "TOTAL_HIGH": total.get("high"),
        }


class Validate(_Forecast):
    command = "validate"
    title = "Validate"
    result_title = "Backtest"
    paragraphs = [
        "Tests how often the intervals were right on your own data.",
        "Each of the last periods is predicted from those before it. For undated events, hide cells or blocks instead.",
        "The log gives each method's coverage, mean width and interval score, for which lower is better; the report "
        "adds charts. In the layer, <b>actual</b> is the last held-out count, and <b>outside</b> is −1 below the "
        "interval, 0 inside and 1 above.",
    ]
    basic = dialogs.PREDICTION + dialogs.BACKTEST
    advanced = dialogs.BACKTEST_DETAILS + FORECAST_DETAILS
    number_labels = {
        **COUNT_LABELS,
        "ACTUAL_COVERAGE": "Share of held-out counts inside their interval",
        "MEAN_WIDTH": "Mean width",
        "INTERVAL_SCORE": "Interval score",
    }

    def numbers(self, summary: Summary) -> Values:
        # Groups have scores of their own, and none overall.
        scores = summary.get("methods", {}).get(summary["settings"]["method"], {})
        return {
            **_counts(summary),
            "ACTUAL_COVERAGE": scores.get("coverage"),
            "MEAN_WIDTH": scores.get("mean_width"),
            "INTERVAL_SCORE": scores.get("interval_score"),
        }


class Impact(ToolAlgorithm):
    command = "impact"
    title = "Impact"
    result_title = "Impact"
    paragraphs = [
        "Compares what a treated area saw after a scheme began with what it would have seen without it.",
        "What it would have seen comes from the area's own past and from the rest of the map, so choose a study area "
        "that is much larger than the treated one. The range comes from places and dates that had no scheme.",
        "A <b>ratio</b> of 0.7 is 30% fewer events than expected. Where its range holds 1, the data cannot tell the "
        "scheme from chance. The ring around the area shows whether events only moved. None of this proves a cause.",
    ]
    basic = dialogs.SCHEME
    advanced = [
        *dialogs.EVENT_DETAILS,
        *dialogs.TIME_DETAILS,
        dialogs.CELL_SIZE,
        *dialogs.CELL_DETAILS,
        *dialogs.PLACE_DETAILS,
        *dialogs.EXPOSURE_DETAILS,
        *dialogs.LIST_DETAILS,
        *dialogs.REPORT_DETAILS,
        dialogs.SEASON,
        *dialogs.RESULT_DETAILS,
        dialogs.SEED,
    ]
    files = [dialogs.REPORT, dialogs.FIGURE, dialogs.WORKBOOK, dialogs.SERIES, dialogs.REJECTS]
    number_labels = {
        "ACTUAL": "Events since the scheme began",
        "EXPECTED": "Events expected without it",
        "LOW": "Lower end of their range",
        "HIGH": "Upper end of their range",
        "RATIO": "Actual ÷ expected",
        "RATIO_LOW": "Lower end of the ratio's range",
        "RATIO_HIGH": "Upper end of the ratio's range",
    }

    def numbers(self, summary: Summary) -> Values:
        impact = summary.get("impact") or {}
        return {name: impact.get(name.lower()) for name in self.number_labels}


class MakeGrid(ToolAlgorithm):
    command = "grid"
    title = "Make grid"
    result_title = "Cells"
    paragraphs = [
        "Divides a study area into hexagons or H3 cells, clipped to its outline.",
        "Sizes are true on the ground, whatever the CRS. Give the result to Predict as <i>Your own cells</i> to get "
        "the same cells and ids in every run.",
    ]
    basic = [dialogs.AREA, dialogs.CELL_SIZE]
    advanced = dialogs.CELL_DETAILS + dialogs.EXPOSURE_DETAILS + dialogs.REPORT_DETAILS + dialogs.RESULT_DETAILS
    files = [dialogs.GRID_REPORT, dialogs.FIGURE, dialogs.WORKBOOK]
    number_labels = {"CELLS": "Cells"}

    def numbers(self, summary: Summary) -> Values:
        return {"CELLS": summary["cells"]["total"]}


def _counts(summary: Summary) -> Values:
    return {"CELLS": summary["cells"]["total"], "EVENTS_USED": summary["events"]["used"]}
