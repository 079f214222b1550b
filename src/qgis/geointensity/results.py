"""Brings the tool's result back: styled layers, and its account of the run."""

from pathlib import Path
from typing import Any, Dict, List

from osgeo import gdal
from qgis.core import (
    QgsDataProvider,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
)

from .tool import Summary


class _Styler(QgsProcessingLayerPostProcessorInterface):
    """Processing loads results without their stored styles, so this asks for them."""

    def postProcessLayer(self, layer: QgsMapLayer, context: QgsProcessingContext, _: QgsProcessingFeedback) -> None:
        # A layer that is still open from an earlier run into the same file is reused, with its old CRS and fields.
        layer.setDataSource(layer.source(), layer.name(), layer.providerType(), QgsDataProvider.ProviderOptions())
        layer.setCrs(layer.dataProvider().crs())
        layer.loadDefaultStyle()
        layer.loadDefaultMetadata()
        layer.triggerRepaint()


# QGIS calls a post-processor after the algorithm is gone, and its Python half must still exist then.
_stylers: List[_Styler] = []


class Destination:
    """The file that a run writes. Create it before the run."""

    def __init__(self, given: str):
        self.given = given
        self.path = Path(given).absolute()
        self._before = self._versions()

    def refuse_if_it_replaces(self, layer: QgsMapLayer) -> None:
        """The tool sees only copies of the layers, so it cannot protect the originals."""
        file, _, options = layer.source().partition("|")
        table = dict(option.partition("=")[::2] for option in options.split("|")).get("layername", self.path.stem)
        if _same_file(file, self.path) and (not self._is_geopackage() or table.lower() == self.path.stem.lower()):
            raise QgsProcessingException(f"{self.path} is the input layer {layer.name()}. Choose another output.")

    def layers(self) -> Dict[str, str]:
        """The source of each layer that the run wrote, by name. A GeoPackage may hold others, and one per group."""
        after = self._versions()
        if len(after) <= 1:
            return {self.path.stem: self.given}
        return {name: f"{self.given}|layername={name}" for name in after if after[name] != self._before.get(name)}

    def load_styled(self, layers: Dict[str, str], context: QgsProcessingContext) -> None:
        """Where the user asked to open the result, opens each of its layers with its style."""
        pending = context.layersToLoadOnCompletion()
        asked = pending.pop(self.given, None)
        if asked is None:
            return
        context.setLayersToLoadOnCompletion(pending)
        for name, source in layers.items():
            details = QgsProcessingContext.LayerDetails(asked.name, asked.project, asked.outputName)
            if len(layers) > 1:
                details.name = f"{asked.name}: {name.partition(self.path.stem + '_')[2]}"
                details.forceName = True
            _stylers.append(_Styler())
            details.setPostProcessor(_stylers[-1])
            context.addLayerToLoadOnCompletion(source, details)

    def _is_geopackage(self) -> bool:
        return self.path.suffix.lower() == ".gpkg"

    def _versions(self) -> Dict[str, str]:
        if not (self._is_geopackage() and self.path.is_file() and gdal.IdentifyDriver(str(self.path))):
            return {}
        package = gdal.OpenEx(str(self.path), gdal.OF_VECTOR)
        rows = package and package.ExecuteSQL(
            "SELECT table_name, last_change || '' FROM gpkg_contents WHERE data_type = 'features' ORDER BY 1"
        )
        if rows is None:
            return {}
        versions = {row.GetField(0): row.GetField(1) for row in rows}
        package.ReleaseResultSet(rows)
        return versions


def _same_file(first: str, second: Path) -> bool:
    try:
        return second.samefile(first)
    except (OSError, ValueError):
        return False


def log_summary(summary: Summary, feedback: QgsProcessingFeedback) -> None:
    """Logs where the rows went, what was assumed and chosen, and any scores."""
    lines = list(summary["notes"])
    if summary["command"] != "grid":
        lines.append("Events: " + ", ".join(f"{count:,} {fate}" for fate, count in summary["events"].items() if count))
    lines.append(f"Cells: {summary['cells']['total']:,}")
    if summary["automatic"]:
        chosen = (f"{name} = {_short(summary['settings'][name])}" for name in summary["automatic"])
        lines.append("Chosen for you: " + ", ".join(chosen))
    if summary["predicts"]:
        lines.append("The intervals are for {from} to {to}.".format(**summary["predicts"]))
    if summary["command"] == "predict":
        lines.append(summary["assurance"])
    lines += _scores(summary, "")
    for group, result in summary.get("groups", {}).items():
        lines += _scores(result, f"{group}, ")
    for line in lines:
        feedback.pushInfo(line)


def _short(value: Any) -> str:
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def _scores(result: Dict[str, Any], prefix: str) -> List[str]:
    line = "{prefix}{method}: coverage {coverage:.1%}, mean width {mean_width:.2f}, interval score {interval_score:.2f}"
    lines = [
        line.format(prefix=prefix, method=method, **scores)
        for method, scores in result.get("methods", {}).items() if scores["coverage"] is not None
    ]
    return [*lines, result["verdict"]] if result.get("verdict") else lines
