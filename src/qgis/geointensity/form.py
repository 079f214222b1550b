"""The inputs of an open dialog, by name."""

from typing import Any, Callable, Dict, List, Optional

from qgis.core import (
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)

from .parameters import is_set


class Form:
    def __init__(self, algorithm: QgsProcessingAlgorithm, wrappers: Dict[str, Any]):
        self.algorithm = algorithm
        self.wrappers = wrappers
        self._context = QgsProcessingContext()
        self._context.setProject(QgsProject.instance())

    def value(self, name: str) -> Any:
        return self.wrappers[name].parameterValue()

    def is_set(self, name: str) -> bool:
        return name in self.wrappers and is_set(self.algorithm.parameterDefinition(name), self.value(name))

    def set(self, name: str, value: Any) -> None:
        self.wrappers[name].setParameterValue(value, self._context)

    def on_change(self, name: str, act: Callable[[], None]) -> None:
        self.wrappers[name].widgetValueHasChanged.connect(lambda _wrapper: act())

    def layer(self, name: str) -> Optional[QgsVectorLayer]:
        value = self.value(name)
        source = value.source if isinstance(value, QgsProcessingFeatureSourceDefinition) else value
        return self.algorithm.parameterAsVectorLayer({name: source}, name, self._context) if source else None

    def layers(self, name: str) -> List[QgsMapLayer]:
        value = self.value(name)
        return list(self.algorithm.parameterAsLayerList({name: value}, name, self._context)) if value else []
