"""The user's expression on the events."""

from typing import List, Optional, Set

from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionNode,
    QgsExpressionNodeBinaryOperator,
    QgsFeature,
    QgsProcessingException,
)

# Marks the features that match. The others stay in the copy, where they still show when recording ran.
MATCH_COLUMN = "qgis_filter_match"
MATCH_CONDITION = f"{MATCH_COLUMN}=1"


class Filter:
    """
    Sorts features into matches, others, and those beyond the dates that were asked for.

    The last must leave the copy. If they stayed, "date < '2024'" would make 2024 a year with recording but no events.
    """

    def __init__(self, text: str, date_fields: List[str], label: str):
        self.text = text
        self.label = label
        self.matches = 0
        self.beyond_dates = 0
        self._whole = QgsExpression(text)
        if self._whole.hasParserError():
            raise QgsProcessingException(f"{label} is not a valid expression: {self._whole.parserErrorString()}")
        dates = {name.lower() for field in date_fields for name in [field, *field.split("|")]}
        parts = [QgsExpression(node.dump()) for node in _conjuncts(self._whole.rootNode())]
        self._on_dates = [part for part in parts if _refers_only_to(part, dates)]
        self._context = QgsExpressionContext()

    def prepare(self, context: QgsExpressionContext) -> None:
        """For each layer, before its features."""
        self._context = context
        for expression in [self._whole, *self._on_dates]:
            expression.prepare(context)

    def mark(self, feature: QgsFeature) -> Optional[int]:
        """1 for a match, 0 for another feature, and None for one beyond the dates."""
        self._context.setFeature(feature)
        if self._holds(self._whole, feature):
            self.matches += 1
            return 1
        if all(self._holds(part, feature) for part in self._on_dates):
            return 0
        self.beyond_dates += 1
        return None

    def require_a_match(self) -> None:
        if self.matches == 0:
            raise QgsProcessingException(f"No event matches {self.label}: {self.text}")

    def _holds(self, expression: QgsExpression, feature: QgsFeature) -> bool:
        value = expression.evaluate(self._context)
        if expression.hasEvalError():
            reason = expression.evalErrorString()
            raise QgsProcessingException(f"{self.label} failed on feature {feature.id()}: {reason}")
        return bool(value)


def _conjuncts(node: QgsExpressionNode) -> List[QgsExpressionNode]:
    """The parts of "a AND b AND c"."""
    is_binary = isinstance(node, QgsExpressionNodeBinaryOperator)
    if is_binary and node.op() == QgsExpressionNodeBinaryOperator.BinaryOperator.boAnd:
        return _conjuncts(node.opLeft()) + _conjuncts(node.opRight())
    return [node]


def _refers_only_to(expression: QgsExpression, fields: Set[str]) -> bool:
    columns = {column.lower() for column in expression.referencedColumns()}
    return bool(columns) and columns <= fields and not expression.needsGeometry()
