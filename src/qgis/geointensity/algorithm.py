"""What the algorithms share: their place in Processing, and the steps of a run."""

from typing import Any, Dict, List, Optional, Tuple, Type, Union

from qgis.core import (
    QgsExpressionContextUtils,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputMultipleLayers,
    QgsProcessingOutputNumber,
    QgsProject,
)

from . import inputs, topics
from .answers import Answers
from .command_line import run_command
from .database import database_output
from .dialog import create_dialog
from .given import Given
from .guides import guide_url
from .locating import find_tool, missing_tool
from .naming import Titles
from .notices import Notice, announcer
from .parameters import SHAPES, Parameter, Values, layer_output
from .results import Destinations
from .runs import EXPERT_SUFFIX, Run, remembered_values
from .summary import account
from .tool import Answer, Summary
from .wording import Names


class ToolAlgorithm(QgsProcessingAlgorithm):
    """Runs one command of the tool. Its expert twin takes the same inputs, and shows them all."""

    command: str
    title: str
    result_title: str
    # The kind of layer that is the output OUTPUT, as the tool's summary names it.
    result_kind = "cells"
    answers: Type[Answers]
    # The page of the manual that the Help button opens.
    guide: str
    # The first paragraph is also the tooltip.
    paragraphs: List[str]
    # The inputs at the top of the dialog, and those under its topics.
    main: List[Parameter]
    further: List[Parameter]
    has_expert_twin = True
    # Further inputs that this dialog leaves to its twin, though other dialogs show them.
    also_for_experts: List[str] = []
    # The outputs after the main layer.
    files = inputs.FILES
    # The numbers that models and scripts get, with their labels.
    number_labels: Dict[str, str] = {}

    def __init__(self, is_expert: bool = False):
        super().__init__()
        self.is_expert = is_expert

    def name(self) -> str:
        return self.command + EXPERT_SUFFIX if self.is_expert else self.command

    def displayName(self) -> str:
        return f"{self.title} (expert)" if self.is_expert else self.title

    def group(self) -> str:
        return "Expert" if self.is_expert else ""

    def groupId(self) -> str:
        return self.group().lower()

    def shortDescription(self) -> str:
        return self.paragraphs[0]

    def shortHelpString(self) -> str:
        return "\n".join(self.paragraphs)

    def helpUrl(self) -> str:
        return guide_url("qgis.md" if self.is_expert else self.guide)

    def tags(self) -> List[str]:
        return ["hexagon", "h3", "hot spot", "density", "forecast", "interval", "point pattern"]

    def createInstance(self) -> "ToolAlgorithm":
        return type(self)(self.is_expert)

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        return create_dialog(self.create(), parent)

    def hidden_inputs(self) -> List[str]:
        """Scripts and saved models can still give these."""
        if self.is_expert or not self.has_expert_twin:
            return []
        return [parameter.name for parameter in self.further if parameter.is_for_experts] + self.also_for_experts

    def initAlgorithm(self, configuration: Optional[Dict[str, Any]] = None) -> None:
        layer = layer_output("OUTPUT", self.result_title, "GeoPackage is the best choice.", SHAPES, False)
        hidden = self.hidden_inputs()
        for parameter in [*self.main, *self.further, layer, *self.files]:
            self.addParameter(parameter.define(is_hidden=parameter.name in hidden))
        self.addOutput(QgsProcessingOutputMultipleLayers("LAYERS", "All result layers"))
        for name, label in {**self.number_labels, "WARNINGS": "Warnings"}.items():
            self.addOutput(QgsProcessingOutputNumber(name, label))

    def checkParameterValues(self, values: Values, context: QgsProcessingContext) -> Tuple[bool, str]:
        advice = missing_tool()
        are_fine, complaint = (False, advice) if advice else super().checkParameterValues(values, context)
        return are_fine, complaint

    def prepareAlgorithm(self, values: Values, context: QgsProcessingContext, _: QgsProcessingFeedback) -> bool:
        """Runs on the window's thread.

        Looking up a layer clears the project's cached variables. From the worker's thread, that can crash a window
        that is reading them to draw itself.
        """
        try:
            self._prepared: Union[Given, QgsProcessingException] = Given(
                self, self.main + self.further, values, context
            )
            self._database = database_output(self._prepared)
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
        given.words.update(self.added_words(given.words))
        names = Names(self.vocabulary(), self.hidden_inputs())
        destinations = Destinations(given, names, self._database)
        answer = run_command(tool, self.command, given, destinations, names, feedback)
        if answer is None:
            destinations.open_nothing()
            return {}

        notes, warnings = _log_findings(answer, names, feedback)
        if answer.summary is None:
            errors = [names.describe(found) for found in answer.diagnostics if found["severity"] == "error"]
            raise QgsProcessingException("\n".join(errors) or "The run was stopped.")
        answers = self.answers(answer.summary, given.word("NOUN"))
        lines = [names.rename(line) for line in account(answers)]
        for line in lines:
            feedback.pushInfo(line)

        titles = Titles(given, answer.summary, self.result_title)
        values = {**remembered_values(given), **destinations.asked}
        caveat = " Mind the run's warnings." if warnings else ""
        runs = {
            group: Run(self.id(), values, destinations.files["OUTPUT"], names.rename(line) + caveat, titles.dates)
            for group, line in answers.by_group().items()
        }
        outputs = destinations.open(answer.summary, self.result_kind, titles, runs)
        news = names.rename(answers.headline())
        announcer.announced.emit(Notice(news, warnings, lines + notes, outputs.get("REPORT", "")))
        return {**outputs, **self.numbers(answer.summary), "WARNINGS": len(warnings)}

    def vocabulary(self) -> List[Parameter]:
        """The inputs that messages may name. Where two stand for one option, the later one does."""
        others = [*inputs.PREDICTION, inputs.HIDE, *topics.BACKTEST, *topics.FOR_FORECASTS]
        return [*others, *self.main, *self.further, *self.files]

    def added_words(self, words: Dict[str, str]) -> Dict[str, str]:
        """What the algorithm gives the tool of its own accord, by the names of the inputs."""
        return {}

    def numbers(self, summary: Summary) -> Values:
        """The values of number_labels."""
        raise NotImplementedError


def _log_findings(answer: Answer, names: Names, feedback: QgsProcessingFeedback) -> Tuple[List[str], List[str]]:
    """Returns the notes and the warnings."""
    notes = [names.describe(found) for found in answer.diagnostics if found["severity"] == "note"]
    warnings = [names.describe(found) for found in answer.diagnostics if found["severity"] == "warning"]
    for note in notes:
        feedback.pushInfo(note)
    for warning in warnings:
        feedback.pushWarning(warning)
    return notes, warnings
