"""Kinds of Processing parameter, each with the spelling of its value on the tool's command line."""

from dataclasses import dataclass
from typing import Any, Callable, Dict, List, Optional

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDateTime,
    QgsProcessingParameterDefinition as Definition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExpression,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterNumber,
    QgsProcessingParameters,
    QgsProcessingParameterString,
)

from .export import column_name

Values = Dict[str, Any]


@dataclass(frozen=True)
class Parameter:
    """One input of a dialog."""

    name: str
    label: str
    help: str
    # Makes the definition from the name and the label.
    make: Callable[[str, str], Definition]
    # The value as the tool spells it; empty where it is not set.
    read: Callable[[Definition, Values, QgsProcessingContext], str] = QgsProcessingParameters.parameterAsString

    def define(self, advanced: bool) -> Definition:
        definition = self.make(self.name, self.label)
        definition.setHelp(self.help)
        if advanced:
            definition.setFlags(definition.flags() | Definition.Flag.FlagAdvanced)
        return definition


def layer(name: str, label: str, help: str, types: List[int], optional: bool = True) -> Parameter:
    return Parameter(
        name, label, help, lambda *names: QgsProcessingParameterFeatureSource(*names, types, None, optional)
    )


def field(name: str, label: str, help: str, parent: str) -> Parameter:
    return Parameter(
        name, label, help,
        lambda *names: QgsProcessingParameterField(*names, parentLayerParameterName=parent, optional=True),
        lambda *given: column_name(QgsProcessingParameters.parameterAsString(*given)),
    )


def expression(name: str, label: str, help: str, parent: str) -> Parameter:
    return Parameter(name, label, help, lambda *names: QgsProcessingParameterExpression(*names, None, parent, True))


def text(name: str, label: str, help: str) -> Parameter:
    return Parameter(
        name, label, help,
        lambda *names: QgsProcessingParameterString(*names, optional=True),
        lambda *given: QgsProcessingParameters.parameterAsString(*given).strip(),
    )


def switch(name: str, label: str, help: str) -> Parameter:
    return Parameter(
        name, label, help,
        lambda *names: QgsProcessingParameterBoolean(*names, False),
        lambda *given: "true" if QgsProcessingParameters.parameterAsBoolean(*given) else "",
    )


def whole_number(name: str, label: str, help: str, least: int, most: int = 1_000_000_000) -> Parameter:
    def read(definition: Definition, values: Values, context: QgsProcessingContext) -> str:
        is_set = QgsProcessingParameters.parameterAsString(definition, values, context) != ""
        return str(QgsProcessingParameters.parameterAsInt(definition, values, context)) if is_set else ""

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


def choice(name: str, label: str, help: str, options: Dict[str, str], multiple: bool = False) -> Parameter:
    """The options map the tool's words to labels. The first is the default, unless several can be chosen."""
    def read(definition: Definition, values: Values, context: QgsProcessingContext) -> str:
        if not multiple:
            return [*options][QgsProcessingParameters.parameterAsEnum(definition, values, context)]
        chosen = QgsProcessingParameters.parameterAsEnums(definition, values, context)
        return ",".join([*options][index] for index in chosen)

    default: Optional[int] = None if multiple else 0
    return Parameter(
        name, label, help,
        lambda *names: QgsProcessingParameterEnum(*names, [*options.values()], multiple, default, multiple), read,
    )


def date(name: str, label: str, help: str) -> Parameter:
    kind = QgsProcessingParameterDateTime.Type.Date
    return Parameter(
        name, label, help,
        lambda *names: QgsProcessingParameterDateTime(*names, kind, optional=True),
        lambda *given: QgsProcessingParameters.parameterAsDate(*given).toString("yyyy-MM-dd"),
    )


def crs(name: str, label: str, help: str) -> Parameter:
    def read(*given: Any) -> str:
        system = QgsProcessingParameters.parameterAsCrs(*given)
        return str(system.authid() if system.authid().startswith("EPSG:") else system.toWkt())

    return Parameter(name, label, help, lambda *names: QgsProcessingParameterCrs(*names, optional=True), read)
