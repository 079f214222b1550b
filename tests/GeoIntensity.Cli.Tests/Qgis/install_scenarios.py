"""What the zip holds, and how the plugin finds the tool."""

import os
import re
import shutil
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlparse

import processing
from qgis.core import QgsProcessingException
from qgis.utils import pluginMetadata
from scenarios import SANCTUARY, SCRATCH, TOOL, qgis, scenario
from session import Outcome


@scenario
def help_pages() -> Outcome:
    """Each algorithm's page, with the links and pictures in it that lead nowhere."""
    outcome = {}
    for algorithm in qgis.algorithms():
        page = Path(unquote(urlparse(algorithm.helpUrl()).path))
        text = page.read_text(encoding="utf-8")
        targets = re.findall(r'(?:href|src)="(?!\w+:)([^"#]+)', text)
        broken = [target for target in targets if not (page.parent / target).is_file()]
        outcome[algorithm.name()] = {"page": page.name, "has_heading": "<h1 id=" in text, "broken": broken}
    return outcome


@scenario
def publisher() -> Outcome:
    return {name: pluginMetadata("geointensity", name) for name in ("version", "email", "tracker", "homepage")}


def make_grid() -> Any:
    """The number of cells, or what a script is told."""
    try:
        values = {"AREA": SANCTUARY, "CELL_SIZE": "600m", "OUTPUT": "TEMPORARY_OUTPUT"}
        return processing.run("geointensity:grid", values)["CELLS"]
    except QgsProcessingException as failure:
        return str(failure)


@scenario
def search_for_tool() -> Outcome:
    """With no setting: before and after the tool is put in .NET's folder, and then on the PATH."""
    qgis.set_tool("")
    tools = SCRATCH / ".dotnet/tools"
    os.environ.update(PATH=str(SCRATCH), DOTNET_CLI_HOME=str(SCRATCH))
    outcome = {"missing": make_grid(), "in_dialog": [item.text() for item in qgis.dialog("grid").messageBar().items()]}

    bundle = qgis.plugin_folder / "tool"
    bundle.mkdir()
    (bundle / "platform.txt").write_text("win-x64\n")
    outcome["wrong_platform"] = make_grid()
    shutil.rmtree(bundle)

    # The home folder also holds an old runtime, which must not hide the one that works.
    for part in ("shared/Microsoft.NETCore.App/6.0.0", "host/fxr", "tools"):
        (SCRATCH / ".dotnet" / part).mkdir(parents=True)
    (tools / "geointensity").symlink_to(TOOL)
    outcome["tool_folder"] = make_grid()
    os.environ.update(PATH=str(tools), DOTNET_CLI_HOME=str(SCRATCH / "elsewhere"))
    return {**outcome, "path": make_grid()}
