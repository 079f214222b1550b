"""Registers the algorithms and the one setting with Processing."""

from pathlib import Path
from typing import List

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .algorithms import Alerts, HotSpots, Impact, MakeGrid, Predict, Validate
from .locating import PATH_SETTING, path_in

ALGORITHMS = [Predict, Validate, HotSpots, Alerts, Impact, MakeGrid]
ICON = str(Path(__file__).with_name("icon.svg"))


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "geointensity"

    def name(self) -> str:
        return "GeoIntensity"

    def svgIconPath(self) -> str:
        return ICON

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def load(self) -> bool:
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        label = "Path of the geointensity tool (empty: the plugin's own, or search for it)"
        setting = Setting(self.name(), PATH_SETTING, label, "", valuetype=Setting.FILE, validator=_must_exist)
        ProcessingConfig.addSetting(setting)
        ProcessingConfig.readSettings()
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        ProcessingConfig.removeSetting(PATH_SETTING)

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
            if algorithm.has_expert_twin:
                self.addAlgorithm(algorithm(is_expert=True))

    def supportedOutputVectorLayerExtensions(self) -> List[str]:
        return ["gpkg", "geojson", "shp"]

    def supportsNonFileBasedOutput(self) -> bool:
        return False


def _must_exist(setting: str) -> None:
    """Replaces the check of QGIS 3.44, which wants a writable file. An installed program is read-only."""
    path = path_in(setting)
    if path is not None and not path.exists():
        raise ValueError(f"{path} does not exist.")
