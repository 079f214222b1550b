"""Finds the geointensity tool and runs it, without a shell."""

import json
import os
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from queue import Empty, Queue
from typing import IO, Any, Dict, List, Optional

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsProcessingException, QgsProcessingFeedback

PATH_SETTING = "GEOINTENSITY_TOOL"
SETTING_PLACE = "Settings > Options > Processing > Providers > GeoIntensity"
PROGRAM = "geointensity.exe" if os.name == "nt" else "geointensity"
SUMMARY_SCHEMA = 1
SECONDS_TO_STOP = 5
PROGRESS = re.compile(r"progress: (?P<stage>.*?)(?: (?P<percent>\d+)%.*)?")

Summary = Dict[str, Any]


def find_tool() -> Path:
    """The program named by the setting, or else the one on the PATH or in .NET's tool folder."""
    setting = (ProcessingConfig.getSetting(PATH_SETTING) or "").strip().strip('"')
    if setting:
        path = Path(setting).expanduser().absolute()
        path = path / PROGRAM if path.is_dir() else path
        if not _is_program(path):
            raise QgsProcessingException(f"{path} is not a program. Correct or clear the path in {SETTING_PLACE}.")
        return path

    # QGIS replaces the PATH on Windows and macOS, so the folder that .NET adds to it is searched as well.
    for folder in [*map(Path, os.get_exec_path()), _dotnet_home() / "tools"]:
        if folder.is_absolute() and _is_program(folder / PROGRAM):
            return folder / PROGRAM
    raise QgsProcessingException(
        "The geointensity tool was not found. Unpack the GeoIntensity archive for your system and give the path of "
        f"{PROGRAM} in {SETTING_PLACE}. Or, with the .NET 10 SDK, run these in a checkout of GeoIntensity:\n"
        "dotnet pack cli -c Release -o artifacts\n"
        "dotnet tool install --global --add-source artifacts GeoIntensity.Cli"
    )


def run_tool(tool: Path, arguments: List[str], folder: Path, feedback: QgsProcessingFeedback) -> Optional[Summary]:
    """Runs in the given folder and returns the JSON summary, or None if the user canceled."""
    command = [str(tool), *arguments, "--json"]
    feedback.pushCommandInfo(subprocess.list2cmdline(command))
    try:
        process = subprocess.Popen(
            command, cwd=folder, env=_environment(), encoding="utf-8", errors="replace",
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError as failure:
        raise QgsProcessingException(f"{tool} could not be started: {failure}") from failure

    # Threads drain the pipes, so that neither fills up and a silent tool can still be canceled.
    lines: "Queue[Optional[str]]" = Queue()
    with process, ThreadPoolExecutor(2) as readers:
        assert process.stdout and process.stderr
        output = readers.submit(process.stdout.read)
        readers.submit(_pump, process.stderr, lines)
        try:
            errors = _relay(lines, feedback)
        finally:
            _end(process, at_once=feedback.isCanceled())

    if feedback.isCanceled():
        return None
    if process.returncode != 0:
        raise QgsProcessingException("\n".join(errors) or f"{tool} ended with code {process.returncode}.")
    return _parse(output.result(), tool)


def _is_program(path: Path) -> bool:
    # Windows would run a .bat or .cmd file through its shell.
    return os.path.isfile(path) and (path.suffix.lower() == ".exe" if os.name == "nt" else os.access(path, os.X_OK))


def _dotnet_home() -> Path:
    return Path(os.environ.get("DOTNET_CLI_HOME") or Path.home()) / ".dotnet"


def _environment() -> Dict[str, str]:
    # A runtime in the home folder is found through a variable of the user's shell, which QGIS does not inherit.
    environment = dict(os.environ)
    if (_dotnet_home() / "shared" / "Microsoft.NETCore.App").is_dir():
        environment.setdefault("DOTNET_ROOT", str(_dotnet_home()))
    return environment


def _pump(stream: IO[str], lines: "Queue[Optional[str]]") -> None:
    try:
        for line in stream:
            lines.put(line.rstrip())
    finally:
        lines.put(None)


def _relay(lines: "Queue[Optional[str]]", feedback: QgsProcessingFeedback) -> List[str]:
    """Passes progress on until the tool ends or the user cancels, and returns the lines of any error."""
    errors: List[str] = []
    stage = None
    while not feedback.isCanceled():
        try:
            line = lines.get(timeout=0.1)
        except Empty:
            continue
        if line is None:
            break
        progress = PROGRESS.fullmatch(line)
        if progress:
            if progress["stage"] != stage:
                stage = progress["stage"]
                feedback.setProgressText(stage.capitalize())
            feedback.setProgress(int(progress["percent"] or 0))
        elif line.startswith("warning: "):
            feedback.pushWarning(line.partition(" ")[2])
        else:
            errors.append(line.partition(" ")[2] if line.startswith("error: ") else line)
    return errors


def _end(process: "subprocess.Popen[str]", at_once: bool) -> None:
    if at_once:
        process.terminate()
    try:
        process.wait(SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        process.kill()


def _parse(output: str, tool: Path) -> Summary:
    try:
        summary = json.loads(output)
    except ValueError:
        summary = None
    if not isinstance(summary, dict) or summary.get("schema_version") != SUMMARY_SCHEMA:
        raise QgsProcessingException(f"{tool} does not suit this plugin. Install the same version of both.")
    return summary
