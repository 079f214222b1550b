"""Installs the plugin's zip in headless QGIS, uses it as an analyst would, and prints what happened as JSON.

Usage: plugin_scenarios.py ZIP TOOL SAMPLEDATA SCRATCH
"""

import json
import os
import shutil
import sys
import zipfile
from pathlib import Path
from typing import Any, Callable, Dict, List

import qgis.utils
from qgis.core import (
    NULL,
    QgsApplication,
    QgsFeature,
    QgsGeometry,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDateTime, QEventLoop, Qt

ZIP, TOOL, SAMPLES, SCRATCH = map(Path, sys.argv[1:])
FIELDS = ["cell_id", "count", "expected", "low", "high", "actual"]
Outcome = Dict[str, Any]

application = QgsApplication([], True, str(SCRATCH / "profile"))
application.initQgis()
sys.path += [str(SCRATCH / "plugins"), QgsApplication.pkgDataPath() + "/python/plugins"]

import processing  # noqa: E402
from processing.core.Processing import Processing  # noqa: E402
from processing.core.ProcessingConfig import ProcessingConfig  # noqa: E402
from processing.gui.Postprocessing import handleAlgorithmResults  # noqa: E402

project = QgsProject.instance()
registry = QgsApplication.processingRegistry()
SANCTUARY = str(SAMPLES / "gorillas/sanctuary.shp")


class Log(QgsProcessingFeedback):
    def __init__(self, cancel_at: str = "") -> None:
        super().__init__()
        self.lines: List[str] = []
        self.cancel_at = cancel_at

    def pushInfo(self, line: str) -> None:
        self.lines.append(line)
        if self.cancel_at and self.cancel_at in line:
            self.cancel()

    pushWarning = pushCommandInfo = setProgressText = pushInfo

    def reportError(self, line: str, fatalError: bool = False) -> None:
        self.lines.append(line)


def table(path: str, crs: str) -> QgsVectorLayer:
    layer = QgsVectorLayer(f"{(SAMPLES / path).as_uri()}?xField=x&yField=y&crs={crs}", "points", "delimitedtext")
    return project.addMapLayer(layer)


def quarterly(events: Any, **more: Any) -> Dict[str, Any]:
    return {"EVENTS": events, "AREA": SANCTUARY, "TIME": "date", "PERIOD": 4, "CELL_SIZE": "600m", **more}


def describe(layer: QgsVectorLayer) -> Outcome:
    fields = [name for name in FIELDS if name in layer.fields().names()]
    rows = [[None if cell[name] == NULL else cell[name] for name in fields] for cell in layer.getFeatures()]
    return {
        "name": layer.name(), "renderer": layer.renderer().type(), "tip": layer.mapTipTemplate(),
        "crs": layer.crs().authid(), "fields": fields, "rows": rows,
    }


def run(algorithm: Any, values: Dict[str, Any], cancel_at: str = "", output: str = "OUTPUT") -> Outcome:
    """Runs on a worker thread and then opens the results, as the algorithm's dialog does."""
    algorithm = registry.createAlgorithmById(f"geointensity:{algorithm}") if isinstance(algorithm, str) else algorithm
    values = {**values, output: QgsProcessingOutputLayerDefinition(values.get(output, "TEMPORARY_OUTPUT"), project)}
    context, log, loop, before = QgsProcessingContext(), Log(cancel_at), QEventLoop(), set(project.mapLayers())
    context.setProject(project)
    outcome: Outcome = {}
    task = QgsProcessingAlgRunnerTask(algorithm, values, context, log)
    task.executed.connect(lambda succeeded, results: (outcome.update(ok=succeeded, results=results), loop.quit()))
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    if outcome["ok"]:
        handleAlgorithmResults(algorithm, context, log, False)
    opened = [describe(layer) for key, layer in project.mapLayers().items() if key not in before]
    return {**outcome, "log": "\n".join(log.lines), "layers": sorted(opened, key=lambda layer: layer["name"])}


def selection() -> Outcome:
    nests.selectByExpression("season = 'dry'")
    selected = QgsProcessingFeatureSourceDefinition(nests.id(), selectedFeaturesOnly=True)
    return run("predict", quarterly(selected, FROM="2006-01-01", TO="2009-03-31"))


def layer_filter() -> Outcome:
    layer = table("gorillas/nests.csv", "EPSG:32632")
    layer.setSubsetString("season = 'dry'")
    return run("predict", quarterly(layer.id(), FROM="2006-01-01", TO="2009-03-31"))


def memory_layer() -> Outcome:
    """Late-evening times behind UTC, under a name that a shell or an option parser would trip over."""
    layer = QgsVectorLayer("Point?crs=EPSG:32632&field=@when; é $(x):datetime", "nests & more", "memory")
    for nest in nests.getFeatures():
        day = nest["date"] if isinstance(nest["date"], str) else nest["date"].toString("yyyy-MM-dd")
        copy = QgsFeature()
        copy.setGeometry(nest.geometry())
        copy.setAttributes([QDateTime.fromString(f"{day}T23:30:00-08:00", Qt.ISODate)])
        layer.dataProvider().addFeature(copy)
    return run("predict", quarterly(project.addMapLayer(layer).id(), TIME="@when; é $(x)"))


def bow_tie() -> Outcome:
    layer = QgsVectorLayer("Polygon", "bow tie", "memory")
    feature = QgsFeature()
    feature.setGeometry(QgsGeometry.fromWkt("POLYGON((0 0, 100 100, 100 0, 0 100, 0 0))"))
    layer.dataProvider().addFeature(feature)
    return run("grid", {"AREA": project.addMapLayer(layer).id(), "PLANE": 1, "CELL_SIZE": "1km"})


def hickories() -> Outcome:
    return run("predict", {
        "EVENTS": table("hickories/trees.csv", "").id(), "AREA": str(SAMPLES / "hickories/plot.geojson"),
        "MISSING": str(SAMPLES / "hickories/gaps.geojson"), "PLANE": 3, "CELL_SIZE": "120ft", "COVERAGE": 90,
    })


def beside_other_layers() -> Outcome:
    package = str(SCRATCH / "zones.gpkg")
    processing.run("native:savefeatures", {"INPUT": SANCTUARY, "OUTPUT": package, "LAYER_NAME": "boundary"})
    return run("predict", quarterly(nests.id(), AREA=f"{package}|layername=boundary", OUTPUT=package))


def over_an_open_result() -> Outcome:
    package = str(SCRATCH / "again.gpkg")
    run("grid", {"AREA": SANCTUARY, "OUTPUT_CRS": "EPSG:3857", "OUTPUT": package})
    outcome = run("predict", quarterly(nests.id(), OUTPUT=package))
    layers = [layer for layer in project.mapLayers().values() if package in layer.source()]
    return {**outcome, "layers": [*map(describe, layers)]}


def onto_its_input() -> Outcome:
    copy = shutil.copy(SAMPLES / "hickories/plot.geojson", SCRATCH)
    return run("grid", {"AREA": str(copy), "PLANE": 3, "OUTPUT": str(copy)})


def model() -> Outcome:
    """Make grid feeds Predict."""
    source = QgsProcessingModelChildParameterSource
    chain = QgsProcessingModelAlgorithm("chain")
    steps = {"grid": {"AREA": SANCTUARY, "CELL_SIZE": "600m"}, "predict": quarterly(nests.id(), CELL_SIZE="")}
    for name, values in steps.items():
        step = QgsProcessingModelChildAlgorithm(f"geointensity:{name}")
        step.setChildId(name)
        for key, value in values.items():
            step.addParameterSources(key, [source.fromStaticValue(value)])
        if name == "predict":
            step.addParameterSources("GRID", [source.fromChildOutput("grid", "OUTPUT")])
            result = QgsProcessingModelOutput("map")
            result.setChildId(name)
            result.setChildOutputName("OUTPUT")
            step.setModelOutputs({"map": result})
        chain.addChildAlgorithm(step)
    chain.updateDestinationParameters()
    return run(chain, {}, output=chain.destinationParameterDefinitions()[0].name())


def search_for_tool() -> Outcome:
    """What a script gets with no setting: before and after the tool is put in .NET's folder, and then on the PATH."""
    def attempt() -> Any:
        try:
            values = {"AREA": SANCTUARY, "CELL_SIZE": "600m", "OUTPUT": "TEMPORARY_OUTPUT"}
            return processing.run("geointensity:grid", values)["CELLS"]
        except QgsProcessingException as failure:
            return str(failure)

    ProcessingConfig.setSettingValue("GEOINTENSITY_TOOL", "")
    tools = SCRATCH / ".dotnet/tools"
    os.environ.update(PATH=str(SCRATCH), DOTNET_CLI_HOME=str(SCRATCH))
    outcome = {"missing": attempt()}
    tools.mkdir(parents=True)
    (tools / "geointensity").symlink_to(TOOL)
    outcome["tool_folder"] = attempt()
    os.environ.update(PATH=str(tools), DOTNET_CLI_HOME=str(SCRATCH / "elsewhere"))
    return {**outcome, "path": attempt()}


def inputs() -> Outcome:
    return {
        algorithm.name(): {
            parameter.name(): bool(parameter.help() or parameter.isDestination())
            for parameter in algorithm.parameterDefinitions()
        }
        for algorithm in registry.providerById("geointensity").algorithms()
    }


zipfile.ZipFile(ZIP).extractall(SCRATCH / "plugins")
Processing.initialize()
qgis.utils.plugin_paths = [str(SCRATCH / "plugins")]
qgis.utils.updateAvailablePlugins()
assert qgis.utils.loadPlugin("geointensity") and qgis.utils.startProcessingPlugin("geointensity")
ProcessingConfig.setSettingValue("GEOINTENSITY_TOOL", str(TOOL))
nests = table("gorillas/nests.csv", "EPSG:32632")

SCENARIOS: Dict[str, Callable[[], Outcome]] = {
    "predict": lambda: run("predict", quarterly(nests.id(), REPORT=str(SCRATCH / "report.html"))),
    "shapefile": lambda: run("predict", quarterly(nests.id(), OUTPUT=str(SCRATCH / "nids d'été.shp"))),
    "geojson": lambda: run("predict", quarterly(nests.id(), OUTPUT=str(SCRATCH / "nests.geojson"))),
    "expression": lambda: run("predict", quarterly(nests.id(), FILTER="season = 'dry'")),
    "groups": lambda: run("predict", quarterly(nests.id(), GROUP_BY="group")),
    "validate": lambda: run("validate", quarterly(nests.id(), HOLDOUT=2, COMPARE=[4])),
    "grid": lambda: run("grid", {"AREA": SANCTUARY, "H3": 8}),
    "bad_size": lambda: run("predict", quarterly(nests.id(), CELL_SIZE="wide")),
    "bad_crs": lambda: run("predict", quarterly(table("gorillas/nests.csv", "EPSG:32633").id())),
    "canceled": lambda: run("predict", quarterly(nests.id(), OUTPUT=str(SCRATCH / "canceled.gpkg")), "--json"),
}
for scenario in (
    selection, layer_filter, memory_layer, bow_tie, hickories, beside_other_layers, over_an_open_result,
    onto_its_input, model, inputs, search_for_tool,
):
    SCENARIOS[scenario.__name__] = scenario

print(json.dumps({name: scenario() for name, scenario in SCENARIOS.items()}, default=str), flush=True)

# PyQGIS can crash while Python takes its objects apart.
os._exit(0)
