"""Single runs, from each kind of layer and into each kind of file."""

import shutil

from osgeo import gdal
from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDateTime, Qt
from scenarios import (
    CASES, SAMPLES, SANCTUARY, SCENARIOS, SCRATCH, TOWN, in_town, nests, project, qgis, quarterly, run, scenario,
    scratch,
)
from session import Outcome

SCENARIOS.update({
    "predict": lambda: run("predict", quarterly(nests.id(), REPORT=scratch("report.html"), NOUN="nests")),
    "expression": lambda: run("predict", quarterly(nests.id(), FILTER="season = 'dry'", REPORT=scratch("dry.html"))),
    "dated_expression": lambda: run("predict", quarterly(nests.id(), FILTER="date < '2008-01-01' AND x > 0")),
    "idle_expression": lambda: run("predict", quarterly(nests.id(), FILTER="season = 'snowy'")),
    "groups": lambda: run("predict", quarterly(nests.id(), GROUP_BY="group", ZONES=scratch("halves.geojson"))),
    "validate": lambda: run("validate", quarterly(nests.id(), HOLDOUT=2)),
    "grid": lambda: run("grid", {
        "AREA": SANCTUARY, "H3": 8, "OUTPUT_CRS": "EPSG:3857",
        "EXPOSURE_RASTER": str(SAMPLES / "gorillas/elevation.tif"),
    }),
    "streets": lambda: run("predict", in_town(
        STREET_TRAFFIC="aadt", SEGMENT_LENGTH="400m", TIME_OF_DAY="time", SHIFT="fri,sat 22-6", BREAKS="1,2,5",
        SEVERITY="severity", WEIGHTS="Fatal=10,Serious=3",
    )),
    "hotspots": lambda: run("hotspots", in_town(BUDGET="8", JUNCTIONS=True)),
    "alerts": lambda: run("alerts", in_town(PERIOD=2, FROM="2022-01-03", RECURRENCE=26, CASES=scratch("cases.csv"))),
    "bad_size": lambda: run("predict", quarterly(nests.id(), CELL_SIZE="wide")),
    "bad_crs": lambda: run("predict", quarterly(qgis.table(SAMPLES / "gorillas/nests.csv", "EPSG:32633", "a{0}").id())),
    "no_area": lambda: run("predict", quarterly(nests.id(), AREA=None, METHOD=4)),
    "canceled": lambda: run("predict", quarterly(nests.id(), OUTPUT=scratch("canceled.gpkg")), "Running GeoIntensity"),
})


@scenario
def selection() -> Outcome:
    nests.selectByExpression("season = 'dry'")
    selected = QgsProcessingFeatureSourceDefinition(nests.id(), selectedFeaturesOnly=True)
    return run("predict", quarterly(selected, FROM="2006-01-01", TO="2009-03-31", OUTPUT=scratch("nids d'été.shp")))


@scenario
def layer_filter() -> Outcome:
    layer = qgis.table(SAMPLES / "gorillas/nests.csv", "EPSG:32632")
    layer.setSubsetString("season = 'dry'")
    return run("predict", quarterly(layer.id(), FROM="2006-01-01", TO="2009-03-31"))


@scenario
def memory_layer() -> Outcome:
    """Late-evening times behind UTC, under a name that a shell or an option parser would trip over."""
    layer = QgsVectorLayer("Point?crs=EPSG:32632&field=@when; é $(x):datetime", "nests & more", "memory")
    for nest in nests.getFeatures():
        day = nest["date"] if isinstance(nest["date"], str) else nest["date"].toString("yyyy-MM-dd")
        copy = QgsFeature()
        copy.setGeometry(nest.geometry())
        copy.setAttributes([QDateTime.fromString(f"{day}T23:30:00-08:00", Qt.DateFormat.ISODate)])
        layer.dataProvider().addFeature(copy)
    # The result goes beside other layers.
    package = scratch("districts.gpkg")
    gdal.VectorTranslate(package, SANCTUARY, layerName="boundary")
    return run("predict", quarterly(
        project.addMapLayer(layer).id(), TIME="@when; é $(x)", HOURS="23-24", AREA=f"{package}|layername=boundary",
        OUTPUT=package,
    ))


@scenario
def utc_times() -> Outcome:
    """The file's times are 06:30 UTC, which is the evening before in Los Angeles."""
    return run("predict", {
        "EVENTS": str(CASES / "utc-day/calls.gpkg"), "TIME": "date", "PERIOD": 1, "METHOD": 4, "CELL_SIZE": "2km",
        "TIME_ZONE": "America/Los_Angeles", "HOURS": "22-24",
    })


@scenario
def bow_tie() -> Outcome:
    layer = QgsVectorLayer("Polygon", "bow tie", "memory")
    feature = QgsFeature()
    feature.setGeometry(QgsGeometry.fromWkt("POLYGON((0 0, 100 100, 100 0, 0 100, 0 0))"))
    layer.dataProvider().addFeature(feature)
    return run("grid", {"AREA": project.addMapLayer(layer).id(), "PLANE": 1, "CELL_SIZE": "1km"})


@scenario
def hickories() -> Outcome:
    return run("predict", {
        "EVENTS": qgis.table(SAMPLES / "hickories/trees.csv", "").id(), "AREA": str(SAMPLES / "hickories/plot.geojson"),
        "MISSING": str(SAMPLES / "hickories/gaps.geojson"), "PLANE": 3, "CELL_SIZE": "120ft", "COVERAGE": 90,
    })


@scenario
def impact() -> Outcome:
    """Three of the town's six sites, each with its own date."""
    scheme = project.addMapLayer(QgsVectorLayer(str(TOWN / "scheme.geojson"), "scheme"))
    scheme.selectByExpression("opened < '2021-07-01'")
    return run("impact", in_town(
        STREETS=None, AREA=str(TOWN / "area.geojson"), TREATED=QgsProcessingFeatureSourceDefinition(scheme.id(), True),
        TREATED_ID="site", AT_FIELD="opened", RING="100m",
    ))


@scenario
def named_cells() -> Outcome:
    """A table without geometry."""
    counts = "cell,nests\neast,3\nwest,4\neast,5\nnowhere,1\n"
    (SCRATCH / "counts.csv").write_text(counts)
    return run("predict", {
        "EVENTS": scratch("counts.csv"), "CELL_FIELD": "cell", "COUNT_FIELD": "nests", "METHOD": 4,
        "GRID": scratch("halves.geojson"), "GRID_ID": "name",
    })


@scenario
def over_an_open_result() -> Outcome:
    package = scratch("again.gpkg")
    run("grid", {"AREA": SANCTUARY, "OUTPUT_CRS": "EPSG:3857", "OUTPUT": package})
    outcome = run("predict", quarterly(nests.id(), OUTPUT=package))
    layers = [layer for layer in project.mapLayers().values() if package in layer.source()]
    return {**outcome, "layers": [*map(qgis.describe, layers)]}


@scenario
def onto_its_input() -> Outcome:
    copy = shutil.copy(SAMPLES / "hickories/plot.geojson", SCRATCH)
    return run("grid", {"AREA": str(copy), "PLANE": 3, "OUTPUT": str(copy)})


@scenario
def zones_onto_their_input() -> Outcome:
    zones = shutil.copy(SCRATCH / "halves.geojson", SCRATCH / "map_zones.geojson")
    return run("predict", quarterly(nests.id(), ZONES=str(zones), OUTPUT=scratch("map.geojson")))


@scenario
def model() -> Outcome:
    """Make grid feeds Predict, which is also given an input that its dialog hides."""
    source = QgsProcessingModelChildParameterSource
    chain = QgsProcessingModelAlgorithm("chain")
    prediction = quarterly(nests.id(), CELL_SIZE="", OUTPUT_CRS="EPSG:3857")
    steps = {"grid": {"AREA": SANCTUARY, "CELL_SIZE": "600m"}, "predict": prediction}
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
