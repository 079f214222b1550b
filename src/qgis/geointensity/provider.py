"""Registers the algorithms and the one setting with QGIS."""

from pathlib import Path
from typing import List, Optional

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .algorithms import MakeGrid, Predict, Validate
from .tool import PATH_SETTING


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "geointensity"

    def name(self) -> str:
        return "GeoIntensity"

    def svgIconPath(self) -> str:
        return str(Path(__file__).with_name("icon.svg"))

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def load(self) -> bool:
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        label = "Path of the geointensity tool (empty: search for it)"
        ProcessingConfig.addSetting(Setting(self.name(), PATH_SETTING, label, "", valuetype=Setting.FILE))
        ProcessingConfig.readSettings()
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        ProcessingConfig.removeSetting(PATH_SETTING)

    def loadAlgorithms(self) -> None:
        for algorithm in (Predict, Validate, MakeGrid):
            self.addAlgorithm(algorithm())

    def supportedOutputVectorLayerExtensions(self) -> List[str]:
        return ["gpkg", "geojson", "shp"]

    def supportsNonFileBasedOutput(self) -> bool:
        return False


class Plugin:
    def __init__(self) -> None:
        self.provider: Optional[Provider] = None

    def initProcessing(self) -> None:
        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
            self.provider = None
