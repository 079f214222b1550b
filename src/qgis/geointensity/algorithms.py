"""Predict, Validate and Make grid."""

import tempfile
from pathlib import Path
from typing import Any, Dict, List, Optional

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingOutputMultipleLayers,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterVectorDestination,
    QgsProcessingUtils,
)

from . import dialogs
from .command_line import LAYERS, build_arguments
from .export import Exporter
from .parameters import Parameter, Values
from .results import Destination, log_summary
from .tool import Summary, find_tool, run_tool

# The optional files: name, label and file filter.
PAGES = [("REPORT", "Report", "HTML files (*.html)"), ("FIGURE", "Figure", "SVG files (*.svg)")]


class ToolAlgorithm(QgsProcessingAlgorithm):
    """Runs one command of the tool."""

    command: str
    title: str
    result_title: str
    # The first paragraph is also the tooltip.
    paragraphs: List[str]
    basic: List[Parameter]
    advanced: List[Parameter]
    number_labels = {"CELLS": "Cells"}

    def name(self) -> str:
        return self.command

    def displayName(self) -> str:
        return self.title

    def shortDescription(self) -> str:
        return self.paragraphs[0]

    def shortHelpString(self) -> str:
        return "\n".join(self.paragraphs)

    def tags(self) -> List[str]:
        return ["hexagon", "h3", "hot spot", "density", "forecast", "interval", "point pattern"]

    def createInstance(self) -> "ToolAlgorithm":
        return type(self)()

    def initAlgorithm(self, configuration: Optional[Dict[str, Any]] = None) -> None:
        for parameter in self.basic + self.advanced:
            self.addParameter(parameter.define(advanced=parameter in self.advanced))
        self.addParameter(QgsProcessingParameterVectorDestination("OUTPUT", self.result_title, dialogs.POLYGONS))
        for name, label, file_filter in PAGES:
            self.addParameter(QgsProcessingParameterFileDestination(name, label, file_filter, None, True, False))
        self.addOutput(QgsProcessingOutputMultipleLayers("LAYERS", "All result layers"))
        for name, label in self.number_labels.items():
            self.addOutput(QgsProcessingOutputNumber(name, label))

    def processAlgorithm(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        tool = find_tool()
        destination = Destination(self.parameterAsOutputLayer(values, "OUTPUT", context))
        self._protect_inputs(destination, values, context)
        pages = {name: self.parameterAsFileOutput(values, name, context) for name, _, _ in PAGES if values.get(name)}
        paths = [destination.path, *pages.values()]
        outputs = [*(f"--output={Path(path).absolute()}" for path in paths), "--overwrite"]
        words = {
            parameter.name: parameter.read(self.parameterDefinition(parameter.name), values, context)
            for parameter in self.basic + self.advanced if parameter.name not in LAYERS
        }

        with tempfile.TemporaryDirectory(dir=QgsProcessingUtils.tempFolder()) as folder:
            exporter = Exporter(Path(folder), not words["PLANE"], context, feedback)
            arguments = [self.command, *build_arguments(self, values, context, words, exporter), *outputs]
            summary = None if feedback.isCanceled() else run_tool(tool, arguments, Path(folder), feedback)
        if summary is None:
            destination.load_styled({}, context)
            return {}

        log_summary(summary, feedback)
        layers = destination.layers()
        destination.load_styled(layers, context)
        sources = [*layers.values()]
        return {"OUTPUT": sources[0], "LAYERS": sources, **pages, **self.numbers(summary)}

    def numbers(self, summary: Summary) -> Values:
        return {"CELLS": summary["cells"]["total"]}

    def _protect_inputs(self, destination: Destination, values: Values, context: QgsProcessingContext) -> None:
        for name in filter(self.parameterDefinition, LAYERS):
            value = values.get(name)
            source = value.source if isinstance(value, QgsProcessingFeatureSourceDefinition) else value
            layer = self.parameterAsVectorLayer({name: source}, name, context)
            if layer is not None:
                destination.refuse_if_it_replaces(layer)


class Predict(ToolAlgorithm):
    command = "predict"
    title = "Predict"
    result_title = "Prediction"
    paragraphs = [
        "Gives each cell its expected number of events in the next period, with a prediction interval.",
        "Choose the events and the study area. With a date field and a period, the next period is predicted; without "
        "them, another span as long as the data.",
        "The fields <b>expected</b>, <b>low</b> and <b>high</b> are events in one period, and <b>dens</b> is the same "
        "per unit of area. At 80% coverage, about 80% of the cells or more should see a count from low to high. That "
        "is an average over cells, not a promise for each one, and it assumes that the next period is like the past. "
        "With only one period, and in cells that were not observed, it is an aim and not a guarantee.",
        "Hatched cells were not observed. The log says which events were left out and what was chosen for you.",
    ]
    basic = dialogs.PREDICTION
    advanced = dialogs.EVENT_DETAILS + dialogs.CELL_DETAILS + dialogs.METHOD_DETAILS + dialogs.RESULT_DETAILS
    number_labels = {**ToolAlgorithm.number_labels, "EVENTS_USED": "Events used"}

    def numbers(self, summary: Summary) -> Values:
        return {**super().numbers(summary), "EVENTS_USED": summary["events"]["used"]}


class Validate(Predict):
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
    basic = Predict.basic + dialogs.BACKTEST
    advanced = dialogs.BACKTEST_DETAILS + Predict.advanced
    number_labels = {
        **Predict.number_labels,
        "ACTUAL_COVERAGE": "Share of held-out counts inside their interval",
        "MEAN_WIDTH": "Mean width",
        "INTERVAL_SCORE": "Interval score",
    }

    def numbers(self, summary: Summary) -> Values:
        # Groups have scores of their own, and none overall.
        scores = summary.get("methods", {}).get(summary["settings"]["method"], {})
        return {
            **super().numbers(summary),
            "ACTUAL_COVERAGE": scores.get("coverage"),
            "MEAN_WIDTH": scores.get("mean_width"),
            "INTERVAL_SCORE": scores.get("interval_score"),
        }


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
    advanced = dialogs.CELL_DETAILS + dialogs.RESULT_DETAILS
