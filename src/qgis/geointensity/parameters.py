"""Kinds of Processing parameter, each with the spelling of its value on the tool's command line."""

import dataclasses
import re
from typing import Any, Callable, Dict, List, Optional

from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDateTime,
    QgsProcessingParameterDefinition as Definition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExpression,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterMatrix,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameterProviderConnection,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameters,
    QgsProcessingParameterString,
    QgsProcessingParameterVectorDestination,
)
from qgis.PyQt.QtCore import QDate, QDateTime

Values = Dict[str, Any]
Reader = Callable[[Definition, Values, QgsProcessingContext], str]

POINTS = QgsProcessing.SourceType.TypeVectorPoint
LINES = QgsProcessing.SourceType.TypeVectorLine
POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon
SHAPES = QgsProcessing.SourceType.TypeVectorAnyGeometry
TABLES = QgsProcessing.SourceType.TypeVector
ANY_LAYER = QgsProcessing.SourceType.TypeMapLayer

# The value of a switch that is on. It never reaches the tool.
ON = "\0on"


@dataclasses.dataclass(frozen=True)
class Parameter:
    """One input or output of a dialog."""

    name: str
    label: str
    help: str
    # Makes the definition from the name and the label.
    make: Callable[[str, str], Definition]
    # The value as the tool spells it, empty where it is not set. None for what is no single word, such as a layer.
    read: Optional[Reader] = None
    # The tool's words for an input with a list, and their labels.
    choices: Dict[str, str] = dataclasses.field(default_factory=dict)
    # Whether a value that the tool suggests can be put into this input as it is.
    shows_value: bool = True
    # The option that this input is a part of, where it is not named after one.
    part_of: str = ""
    # Whether messages call that option by this input's label.
    names_its_option: bool = True
    # The one value of that option for which messages name this input.
    stands_for: str = ""
    # The heading that it stands under. Empty for the inputs at the top of a dialog, and for outputs.
    topic: str = ""
    is_for_experts: bool = False

    @property
    def option(self) -> str:
        return self.part_of or "--" + self.name.lower().replace("_", "-")

    @property
    def short_label(self) -> str:
        return re.split(r", such as |, in place of | \(%\)", self.label)[0]

    def within(self, option: str, names_it: bool = False, stands_for: str = "") -> "Parameter":
        return dataclasses.replace(self, part_of=option, names_its_option=names_it, stands_for=stands_for)

    def define(self, is_hidden: bool) -> Definition:
        definition = self.make(self.name, self.label)
        definition.setHelp(self.help)
        if is_hidden:
            definition.setFlags(definition.flags() | Definition.Flag.FlagHidden)
        elif self.topic:
            definition.setFlags(definition.flags() | Definition.Flag.FlagAdvanced)
        return definition


def is_set(definition: Definition, value: Any) -> bool:
    """Whether the value is neither the default nor one of the many ways in which a dialog gives nothing."""
    if isinstance(value, list):
        return any(entry == 0 or (entry != NULL and entry) for entry in value)
    if isinstance(value, (QDate, QDateTime, QgsCoordinateReferenceSystem)):
        return bool(value.isValid())
    return value not in (None, NULL, "", definition.defaultValue())


def layer(name: str, label: str, help: str, types: List[int], optional: bool = True) -> Parameter:
    return Parameter(
        name, label, help, lambda *names: QgsProcessingParameterFeatureSource(*names, types, None, optional),
        shows_value=False,
    )


def layers(name: str, label: str, help: str, kind: int) -> Parameter:
    return Parameter(
        name, label, help, lambda *names: QgsProcessingParameterMultipleLayers(*names, kind, None, True),
        shows_value=False,
    )


def raster(name: str, label: str, help: str) -> Parameter:
    return Parameter(
        name, label, help, lambda *names: QgsProcessingParameterRasterLayer(*names, None, True), shows_value=False
    )


def table(name: str, label: str, help: str, headers: List[str]) -> Parameter:
    return Parameter(
        name, label, help, lambda *names: QgsProcessingParameterMatrix(*names, 1, False, headers, None, True)
    )


def field(name: str, label: str, help: str, parent: str, optional: bool = True) -> Parameter:
    return Parameter(
        name, label, help,
        lambda *names: QgsProcessingParameterField(*names, parentLayerParameterName=parent, optional=optional),
        QgsProcessingParameters.parameterAsString,
    )


def fields(name: str, label: str, help: str, parent: str) -> Parameter:
    def make(*names: str) -> Definition:
        return QgsProcessingParameterField(*names, parentLayerParameterName=parent, allowMultiple=True, optional=True)

    return Parameter(name, label, help, make)


def expression(name: str, label: str, help: str, parent: str) -> Parameter:
    return Parameter(
        name, label, help, lambda *names: QgsProcessingParameterExpression(*names, None, parent, True), _stripped
    )


def text(name: str, label: str, help: str) -> Parameter:
    return Parameter(name, label, help, lambda *names: QgsProcessingParameterString(*names, optional=True), _stripped)


def switch(name: str, label: str, help: str) -> Parameter:
    return Parameter(
        name, label, help,
        lambda *names: QgsProcessingParameterBoolean(*names, False),
        lambda *given: ON if QgsProcessingParameters.parameterAsBoolean(*given) else "",
    )


def whole_number(name: str, label: str, help: str, least: int, most: int = 1_000_000_000) -> Parameter:
    def read(definition: Definition, values: Values, context: QgsProcessingContext) -> str:
        is_given = QgsProcessingParameters.parameterAsString(definition, values, context) != ""
        return str(QgsProcessingParameters.parameterAsInt(definition, values, context)) if is_given else ""

    kind = QgsProcessingParameterNumber.Type.Integer
    return Parameter(
        name, label, help, lambda *names: QgsProcessingParameterNumber(*names, kind, None, True, least, most), read
    )


def percentage(name: str, label: str, help: str, default: float) -> Parameter:
    def make(*names: str) -> Definition:
        kind = QgsProcessingParameterNumber.Type.Double
        definition = QgsProcessingParameterNumber(*names, kind, default, False, 1, 99.9)
        definition.setMetadata({"widget_wrapper": {"decimals": 1}})
        return definition

    return Parameter(name, label, help, make, lambda *given: f"{QgsProcessingParameters.parameterAsDouble(*given):g}%")


def choice(name: str, label: str, help: str, options: Dict[str, str], default: int = 0) -> Parameter:
    """The options map the tool's words to labels. Scripts give an option's position, so new ones go last."""
    return Parameter(
        name, label, help,
        lambda *names: QgsProcessingParameterEnum(*names, [*options.values()], False, default, False),
        lambda *given: str([*options][QgsProcessingParameters.parameterAsEnum(*given)]),
        options,
    )


def choices(name: str, label: str, help: str, options: Dict[str, str]) -> Parameter:
    """Any number of the options."""
    def read(definition: Definition, values: Values, context: QgsProcessingContext) -> str:
        # Processing reads no choice at all as the first option.
        if values.get(name) in (None, NULL, "", []):
            return ""
        chosen = QgsProcessingParameters.parameterAsEnums(definition, values, context)
        return ",".join([*options][index] for index in chosen)

    labels = [*options.values()]
    return Parameter(
        name, label, help, lambda *names: QgsProcessingParameterEnum(*names, labels, True, None, True), read, options
    )


def date(name: str, label: str, help: str, optional: bool = True) -> Parameter:
    kind = QgsProcessingParameterDateTime.Type.Date
    return Parameter(
        name, label, help,
        lambda *names: QgsProcessingParameterDateTime(*names, kind, optional=optional),
        lambda *given: QgsProcessingParameters.parameterAsDate(*given).toString("yyyy-MM-dd"),
    )


def crs(name: str, label: str, help: str) -> Parameter:
    return Parameter(name, label, help, lambda *names: QgsProcessingParameterCrs(*names, optional=True))


def connection(name: str, label: str, help: str, provider: str) -> Parameter:
    return Parameter(
        name, label, help, lambda *names: QgsProcessingParameterProviderConnection(*names, provider, None, True),
        _stripped,
    )


def layer_output(name: str, label: str, help: str, kind: int, optional: bool) -> Parameter:
    return Parameter(
        name, label, help,
        lambda *names: QgsProcessingParameterVectorDestination(*names, kind, None, optional, not optional),
        shows_value=False,
    )


def file_output(name: str, label: str, help: str, file_filter: str, by_default: bool = False) -> Parameter:
    """Only a dialog asks for it by default; a script gets the file that it names."""
    return Parameter(
        name, label, help,
        lambda *names: QgsProcessingParameterFileDestination(*names, file_filter, None, True, by_default),
        shows_value=False,
    )


def _stripped(definition: Definition, values: Values, context: QgsProcessingContext) -> str:
    return str(QgsProcessingParameters.parameterAsString(definition, values, context)).strip()
