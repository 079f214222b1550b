"""What the algorithms share: copy the layers, run one command of the tool, and bring its results back."""

import subprocess
import tempfile
from pathlib import Path
from typing import Any, Dict, List, Optional, Union

from qgis.core import (
    QgsExpressionContextUtils,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputMultipleLayers,
    QgsProcessingOutputNumber,
    QgsProcessingUtils,
    QgsProject,
)

from . import dialogs
from .command_line import CommandLine
from .export import Exporter
from .given import Given
from .locating import find_tool
from .notices import Notice, announcer
from .parameters import Parameter, Values, layer_output
from .proposals import dialog_with_proposals
from .results import Destinations
from .summary import account, headline
from .tool import Answer, Summary, run_tool
from .wording import Names

NAMES_FILE = "names.json"


class ToolAlgorithm(QgsProcessingAlgorithm):
    """Runs one command of the tool."""

    command: str
    title: str
    result_title: str
    # The first paragraph is also the tooltip.
    paragraphs: List[str]
    basic: List[Parameter]
    advanced: List[Parameter]
    # The outputs after the main layer.
    files: List[Parameter]
    # The numbers that models and scripts get, with their labels.
    number_labels: Dict[str, str] = {}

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

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        return dialog_with_proposals(self.create(), parent) if self.parameterDefinition("EVENTS") else None

    def initAlgorithm(self, configuration: Optional[Dict[str, Any]] = None) -> None:
        layer = layer_output("OUTPUT", self.result_title, "GeoPackage is the best choice.", dialogs.POLYGONS, False)
        for parameter in [*self.basic, *self.advanced, layer, *self.files]:
            self.addParameter(parameter.define(advanced=parameter in self.advanced))
        self.addOutput(QgsProcessingOutputMultipleLayers("LAYERS", "All result layers"))
        for name, label in {**self.number_labels, "WARNINGS": "Warnings"}.items():
            self.addOutput(QgsProcessingOutputNumber(name, label))

    def prepareAlgorithm(self, values: Values, context: QgsProcessingContext, _: QgsProcessingFeedback) -> bool:
        """Runs on the window's thread.

        Looking up a layer clears the project's cached variables. From the worker's thread, that can crash a window
        that is reading them to draw itself.
        """
        try:
            self._prepared: Union[Given, QgsProcessingException] = Given(
                self, self.basic + self.advanced, values, context
            )
        except QgsProcessingException as failure:
            # Raised from here, its words would not reach a script.
            self._prepared = failure
        # Some providers read that cache too, and must not be the ones to fill it.
        QgsExpressionContextUtils.projectScope(QgsProject.instance())
        return True

    def processAlgorithm(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        tool = find_tool()
        if not isinstance(self._prepared, Given):
            raise self._prepared
        given = self._prepared
        # The worker's thread has a context of its own, which takes the outputs.
        given.context = context
        names = Names(self.vocabulary())
        destinations = Destinations(given, names)
        answer = self._run(tool, given, destinations, names, feedback)
        if answer is None:
            destinations.open_nothing()
            return {}

        warnings = self._log_findings(answer, names, feedback)
        if answer.summary is None:
            errors = [names.describe(found) for found in answer.diagnostics if found["severity"] == "error"]
            raise QgsProcessingException("\n".join(errors) or "The run was stopped.")
        for line in account(answer.summary, given.word("NOUN")):
            feedback.pushInfo(names.rename(line))

        subject = given.layer_name("EVENTS") or given.layer_name("AREA") or given.layer_name("GRID")
        group_title = given.word("TITLE") or f"{self.result_title}: {subject}"
        outputs = destinations.open(answer.summary["layers"], group_title)
        news = names.rename(headline(answer.summary, given.word("NOUN")))
        announcer.announced.emit(Notice(news, warnings, outputs.get("REPORT", "")))
        return {**outputs, **self.numbers(answer.summary), "WARNINGS": len(warnings)}

    def vocabulary(self) -> List[Parameter]:
        """The inputs that messages may name. Where two stand for one option, the later one does."""
        others = [*dialogs.PREDICTION, *dialogs.BACKTEST, *dialogs.METHOD_DETAILS]
        return [*others, *self.basic, *self.advanced, *self.files]

    def numbers(self, summary: Summary) -> Values:
        """The values of number_labels."""
        raise NotImplementedError

    def _run(
        self, tool: Path, given: Given, destinations: Destinations, names: Names, feedback: QgsProcessingFeedback
    ) -> Optional[Answer]:
        with tempfile.TemporaryDirectory(dir=QgsProcessingUtils.tempFolder()) as name:
            folder = Path(name)
            exporter = Exporter(folder, names, given, feedback)
            arguments = [self.command, *CommandLine(given, exporter).arguments(), *destinations.arguments()]
            if feedback.isCanceled():
                return None
            names.save(folder / NAMES_FILE)
            arguments.append(f"--names={NAMES_FILE}")
            if given.context.logLevel() == QgsProcessingContext.LogLevel.Verbose:
                feedback.pushCommandInfo(subprocess.list2cmdline([str(tool), *arguments]))
            feedback.setProgressText("Running GeoIntensity")
            answer = run_tool(tool, arguments, folder, feedback)
        return answer and Answer(answer.summary, [*exporter.findings, *answer.diagnostics])

    def _log_findings(self, answer: Answer, names: Names, feedback: QgsProcessingFeedback) -> List[str]:
        """Returns the warnings."""
        notes = [names.describe(found) for found in answer.diagnostics if found["severity"] == "note"]
        warnings = [names.describe(found) for found in answer.diagnostics if found["severity"] == "warning"]
        for note in notes:
            feedback.pushInfo(note)
        for warning in warnings:
            feedback.pushWarning(warning)
        return warnings
