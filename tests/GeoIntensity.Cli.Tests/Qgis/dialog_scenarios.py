"""What the dialogs show, and what they propose."""

import json
from typing import Any

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtWidgets import QComboBox, QGroupBox, QPushButton
from scenarios import CASES, SCRATCH, nests, project, qgis, quarterly, run, scenario
from session import Outcome


@scenario
def inputs() -> Outcome:
    """Each algorithm's inputs, with the option that each stands for, and the options that QGIS itself takes care of."""
    from geointensity.wording import DONE_BY_QGIS

    def described(algorithm: Any, parameter: Any) -> Outcome:
        definition = algorithm.parameterDefinition(parameter.name)
        flags = {"hidden": definition.Flag.FlagHidden, "topic": definition.Flag.FlagAdvanced}
        places = [place for place, flag in flags.items() if definition.flags() & flag]
        place = "output" if definition.isDestination() else [*places, "top"][0]
        return {"option": parameter.option, "help": definition.help(), "place": place}

    algorithms = {
        algorithm.name(): {
            each.name: described(algorithm, each) for each in algorithm.main + algorithm.further + algorithm.files
        }
        for algorithm in qgis.algorithms()
    }
    return {**algorithms, "done_by_qgis": [*DONE_BY_QGIS]}


@scenario
def signatures() -> Outcome:
    """What a script or a saved model relies on in each algorithm."""
    return {
        algorithm.id(): {
            "parameters": {parameter.name(): signature(parameter) for parameter in algorithm.parameterDefinitions()},
            "outputs": {output.name(): output.type() for output in algorithm.outputDefinitions()},
        }
        for algorithm in qgis.algorithms()
    }


def signature(parameter: Any) -> Outcome:
    described = {"type": parameter.type(), "default": parameter.defaultValue()}
    described["optional"] = bool(parameter.flags() & parameter.Flag.FlagOptional)
    if parameter.type() == "enum":
        described["options"] = parameter.options()
    return described


@scenario
def first_minute() -> Outcome:
    """The sample's dialog, and the expert dialog that its button opens."""
    dialog = qgis.choose("Try it on sample data…")
    filled = dialog.createProcessingParameters()
    outcome = {name: filled[name] for name in ("TIME", "PERIOD", "ZONE_ID", "NOUN")}
    outcome.update({name: project.mapLayer(filled[name]).featureCount() for name in ("EVENTS", "AREA", "ZONES")})
    outcome["report"] = "REPORT" in filled
    outcome["licence"] = (qgis.plugin_folder / "sample/LICENSE.txt").read_text(encoding="utf-8")
    outcome["topics"] = [box.title() for box in dialog.mainWidget().findChildren(QGroupBox) if box.isVisible()]

    next(button for button in dialog.findChildren(QPushButton) if "expert" in button.text()).click()
    expert = qgis.last_dialog()
    kept = expert.createProcessingParameters()
    outcome["expert"] = f"{expert.algorithm().name()} {kept['PERIOD']} {kept['LABEL_FIELD']} {kept['SOLVER']}"
    return outcome


@scenario
def proposed_dates() -> Outcome:
    """As one layer after another is chosen."""
    days = [f"{2021 + day // 336},{day // 28 % 12 + 1},{day % 28 + 1},theft" for day in range(0, 672, 3)]
    (SCRATCH / "parts.csv").write_text("\n".join(["year,month,day,kind", *days]))
    files = [
        SCRATCH / "parts.csv",
        CASES / "several-date-columns/requests.csv",
        CASES / "info-suggests-wrong-date/crimes.csv",
    ]
    dialog = qgis.dialog("predict", EVENTS=nests.id(), TIME="date")
    outcome = {}
    for file in files:
        qgis.pick(dialog, "EVENTS", project.addMapLayer(QgsVectorLayer(str(file), file.stem)).id())
        filled = dialog.createProcessingParameters()
        outcome[file.stem] = " ".join(str(filled[name]) for name in ("TIME", "MONTH", "DAY", "PERIOD") if filled[name])
    return outcome


@scenario
def population() -> Outcome:
    """Tracts with one field of numbers, as exposure and as a covariate; and then a script that names no field."""
    halves = json.loads((SCRATCH / "halves.geojson").read_text())
    for number, half in enumerate(halves["features"], 1):
        half["properties"].update(tract_id=number, population=1000 * number)
    (SCRATCH / "tracts.geojson").write_text(json.dumps(halves))
    tracts = project.addMapLayer(QgsVectorLayer(str(SCRATCH / "tracts.geojson"), "tracts"))

    dialog = qgis.dialog("predict", **quarterly(nests.id()))
    qgis.pick(dialog, "EXPOSURE", tracts.id())
    qgis.pick(dialog, "COVARIATE", [tracts.id()])
    proposed = dialog.createProcessingParameters()
    fields = next(box for box in dialog.findChildren(QComboBox) if box.itemText(0).startswith("No field"))
    outcome = {"exposure": proposed["EXPOSURE_FIELD"], "covariate": proposed["COVARIATE_VALUES"]}
    outcome.update(listed=[fields.itemText(row) for row in range(1, fields.count())], shown=fields.currentText())
    fields.activated.emit(fields.findText("name"))
    outcome["chosen"] = dialog.createProcessingParameters()["COVARIATE_VALUES"]
    return {**run("predict", quarterly(nests.id(), EXPOSURE=tracts.id(), COVARIATE=[tracts.id()])), **outcome}
