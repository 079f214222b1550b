"""The algorithms: each one's command, help, inputs and numbers."""

from typing import Any, Dict, List, Optional

from qgis.core import QgsProcessingOutputVectorLayer

from . import inputs, topics
from .algorithm import ToolAlgorithm
from .answers import (
    BASELINE,
    AlertAnswers,
    BacktestAnswers,
    GridAnswers,
    HotSpotAnswers,
    ImpactAnswers,
    PredictionAnswers,
)
from .parameters import SHAPES, Values
from .tool import Summary

COUNT_LABELS = {"CELLS": "Cells", "EVENTS_USED": "Events used"}


class _Forecast(ToolAlgorithm):
    def initAlgorithm(self, configuration: Optional[Dict[str, Any]] = None) -> None:
        super().initAlgorithm(configuration)
        self.addOutput(QgsProcessingOutputVectorLayer("ZONES_OUTPUT", "Zones", SHAPES))


class Predict(_Forecast):
    command = "predict"
    title = "Predict"
    result_title = "Prediction"
    answers = PredictionAnswers
    guide = "guides/reading-the-results.md"
    paragraphs = [
        "Gives each place its expected number of events in the next period, with a prediction interval.",
        "Choose the events and the study area. With a date field and a period, the next period is predicted, with its "
        "trend and season; without them, another span as long as the data. Zones, such as districts, get figures of "
        "their own. With streets, the places are their segments and junctions.",
        "The fields <b>expected</b>, <b>low</b> and <b>high</b> count events, and <b>chance</b> is that of at least "
        "one. At 80% coverage, about 80% of the cells or more should see a count from low to high. That is an average "
        "over cells, not a promise for each one. The log and the report say how often such intervals held in your "
        "own record.",
        "Right-click the result for other styles, to run it again, or to make a print layout.",
    ]
    main = inputs.PREDICTION
    further = topics.FOR_FORECASTS
    number_labels = {
        **COUNT_LABELS,
        "TOTAL": "Events expected in all",
        "TOTAL_LOW": "Lower end of the total's range",
        "TOTAL_HIGH": "Upper end of the total's range",
        "HARM": "Harm expected in all",
    }

    def numbers(self, summary: Summary) -> Values:
        total = summary.get("total") or {}
        return {
            **_counts(summary),
            "TOTAL": total.get("expected"),
            "TOTAL_LOW": total.get("low"),
            "TOTAL_HIGH": total.get("high"),
            "HARM": total.get("harm"),
        }


class Validate(_Forecast):
    command = "validate"
    title = "Validate"
    result_title = "Backtest"
    answers = BacktestAnswers
    guide = "validation.md"
    paragraphs = [
        "Tests how often the intervals were right on your own data, and whether they beat each place's past mean.",
        "Each of the last periods is predicted from those before it. For undated events, hide cells or blocks instead.",
        "The map opens on the misses. <b>actual</b> is the last held-out count, and <b>outside</b> is −1 below the "
        "interval, 0 inside and 1 above. Some misses are expected by chance. The report adds charts.",
    ]
    main = [*inputs.PREDICTION, inputs.HIDE]
    further = [*topics.BACKTEST, *topics.FOR_FORECASTS]
    also_for_experts = ["CONTEXT"]
    number_labels = {
        **COUNT_LABELS,
        "ACTUAL_COVERAGE": "Share of held-out counts inside their interval",
        "MEAN_WIDTH": "Mean width",
        "INTERVAL_SCORE": "Interval score",
    }

    def added_words(self, words: Dict[str, str]) -> Dict[str, str]:
        """A score means little without a baseline. A hidden cell has no past mean."""
        if words["HIDE"] or words["METHOD"] == BASELINE:
            return {}
        methods = filter(None, [*words["COMPARE"].split(","), BASELINE])
        return {"COMPARE": ",".join(dict.fromkeys(methods))}

    def numbers(self, summary: Summary) -> Values:
        # Groups have scores of their own, and none overall.
        scores = summary.get("methods", {}).get(summary["settings"]["method"], {})
        return {
            **_counts(summary),
            "ACTUAL_COVERAGE": scores.get("coverage"),
            "MEAN_WIDTH": scores.get("mean_width"),
            "INTERVAL_SCORE": scores.get("interval_score"),
        }


class Alerts(ToolAlgorithm):
    command = "alerts"
    title = "Alerts"
    result_title = "Alerts"
    result_kind = "alerts"
    answers = AlertAnswers
    guide = "guides/weekly-alerts.md"
    paragraphs = [
        "Finds where the last periods held far more events than were forecast before they began.",
        "Places from one cell or street to a district are tested, and so are the zones and the whole map. The "
        "threshold comes from your own record, so that chance alone gives about one alert a year.",
        "Each alert has its <b>actual</b> and <b>expected</b> count, and is new or ongoing. After a quiet period the "
        "layer is empty. An alert says where to look, and not why.",
    ]
    main = inputs.WATCH
    further = [each for each in topics.FOR_EVENTS if each.name not in ("COVERAGE", "SEVERITY", "WEIGHTS")]
    also_for_experts = ["BREAKS"]
    files = [*inputs.FILES, inputs.CASES]
    number_labels = {"ALERTS": "Alerts", "NEW_ALERTS": "Alerts that are new"}

    def numbers(self, summary: Summary) -> Values:
        alerts = [alert for result in _results(summary) for alert in result.get("alerts") or []]
        return {"ALERTS": len(alerts), "NEW_ALERTS": sum(alert["status"] == "new" for alert in alerts)}


class HotSpots(ToolAlgorithm):
    command = "hotspots"
    title = "Hot spots"
    result_title = "Hot spots"
    result_kind = "hotspots"
    answers = HotSpotAnswers
    guide = "guides/weekly-tasking.md"
    paragraphs = [
        "Picks the places that expect most within a budget, and says what they should catch.",
        "The spots are discs that are placed freely. On streets they are corridors, which make a high-injury network, "
        "or junctions. With a time of day field, each names its busiest hours.",
        "What they should catch is less than what they held, since some were high by luck. Records show where events "
        "are reported and where patrols already go, and acting on them can feed back into them.",
    ]
    main = inputs.PICKS
    further = [*topics.FOR_EVENTS, *topics.DISTRICTS, *topics.COVARIATES, *topics.CHANCE]
    number_labels = {
        "SPOTS": "Hot spots",
        "SIZE_SHARE": "Their share of the area or of the streets",
        "EXPECTED_SHARE": "The share that they should catch",
    }

    def numbers(self, summary: Summary) -> Values:
        # Groups have shares of their own, and none overall.
        picks = summary.get("hotspots") or {}
        return {
            "SPOTS": sum(len(result["hotspots"]["spots"]) for result in _results(summary) if result.get("hotspots")),
            "SIZE_SHARE": picks.get("size_share"),
            "EXPECTED_SHARE": picks.get("expected_share"),
        }


class Impact(ToolAlgorithm):
    command = "impact"
    title = "Impact"
    result_title = "Impact"
    result_kind = "impact"
    answers = ImpactAnswers
    guide = "guides/checking-a-scheme.md"
    paragraphs = [
        "Compares what treated sites saw after a scheme began with what they would have seen without it.",
        "That comes from their own past and from places like them, so choose a study area that is much larger than "
        "the sites. It allows for the fall that follows bad luck. The range comes from places and dates that had no "
        "scheme.",
        "A <b>ratio</b> of 0.7 is 30% fewer events than expected. Where its range holds 1, the data cannot tell the "
        "scheme from chance. The ring around the area shows whether events only moved. None of this proves a cause.",
    ]
    main = inputs.SCHEME
    further = [*topics.COMPARISON, *topics.FOR_EVENTS]
    also_for_experts = ["BREAKS", "PER"]
    number_labels = {
        "ACTUAL": "Events since the scheme began",
        "EXPECTED": "Events expected without it",
        "LOW": "Lower end of their range",
        "HIGH": "Upper end of their range",
        "RATIO": "Actual ÷ expected",
        "RATIO_LOW": "Lower end of the ratio's range",
        "RATIO_HIGH": "Upper end of the ratio's range",
    }

    def initAlgorithm(self, configuration: Optional[Dict[str, Any]] = None) -> None:
        super().initAlgorithm(configuration)
        self.addOutput(QgsProcessingOutputVectorLayer("SITES_OUTPUT", "Sites", SHAPES))

    def numbers(self, summary: Summary) -> Values:
        impact = summary.get("impact") or {}
        return {name: impact.get(name.lower()) for name in self.number_labels}


class MakeGrid(ToolAlgorithm):
    command = "grid"
    title = "Make grid"
    result_title = "Cells"
    answers = GridAnswers
    guide = "grids.md"
    has_expert_twin = False
    paragraphs = [
        "Divides a study area into hexagons or H3 cells, clipped to its outline; or streets "
        "into segments and junctions.",
        "Sizes are true on the ground, whatever the CRS. Give the result to Predict as <i>Your own cells</i> or "
        "<i>Streets</i> to get the same places and ids in every run.",
    ]
    main = [inputs.AREA, inputs.CELL_SIZE, inputs.STREETS]
    further = [
        *topics.CELLS, *topics.STREETS, *topics.EXPOSURE, *topics.PRESENTATION, *topics.DATABASE, *topics.RUN,
    ]
    files = [inputs.GRID_REPORT, inputs.FIGURE, inputs.WORKBOOK]
    number_labels = {"CELLS": "Cells"}

    def numbers(self, summary: Summary) -> Values:
        return {"CELLS": summary["cells"]["total"]}


def _results(summary: Summary) -> List[Dict[str, Any]]:
    """Each group's figures, or those of the whole run."""
    return [*(summary.get("groups") or {}).values()] or [summary]


def _counts(summary: Summary) -> Values:
    return {"CELLS": summary["cells"]["total"], "EVENTS_USED": summary["events"]["used"]}
