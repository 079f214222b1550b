"""Runs the geointensity tool, without a shell."""

import json
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from queue import Empty, Queue
from typing import IO, Any, Dict, List, Optional

from qgis.core import QgsProcessingException, QgsProcessingFeedback

from .locating import SETTING_PLACE, environments, wrong_platform
from .wording import Diagnostic

SUMMARY_SCHEMA = 1
DIAGNOSTICS_FILE = "diagnostics.json"
SECONDS_TO_STOP = 5
PROGRESS = re.compile(r"progress: (?P<stage>.*?)(?: (?P<percent>\d+)%.*)?")
USAGE_EXIT_CODE = 2

# .NET's launcher fails with a status from 0x80008081 on, of which Unix keeps the last byte.
LEAST_LAUNCHER_EXIT_CODE = 0x81

Summary = Dict[str, Any]


@dataclass(frozen=True)
class Answer:
    """What a run said. The summary is None after a failure, and the diagnostics then hold the error."""

    summary: Optional[Summary]
    diagnostics: List[Diagnostic]


@dataclass(frozen=True)
class _Ending:
    code: int
    output: str
    complaints: str


def run_tool(
    tool: Path, arguments: List[str], folder: Path, feedback: QgsProcessingFeedback, variables: Dict[str, str]
) -> Optional[Answer]:
    """Runs in the given folder, with the variables added to its environment. None if the user canceled."""
    command = [str(tool), *arguments, f"--diagnostics={DIAGNOSTICS_FILE}", "--json"]
    listing = folder / DIAGNOSTICS_FILE
    for environment in environments():
        ending = _run(command, folder, {**environment, **variables}, feedback)
        if feedback.isCanceled():
            return None
        if listing.exists() or ending.code < LEAST_LAUNCHER_EXIT_CODE:
            break

    diagnostics = _parse(listing.read_text(encoding="utf-8")) if listing.exists() else None
    if diagnostics is None and ending.code not in (0, USAGE_EXIT_CODE):
        # The launcher or the system stopped the tool before it could say anything itself.
        raise QgsProcessingException(f"{tool} ended with code {ending.code}.\n{ending.complaints}".strip())
    if isinstance(diagnostics, list):
        if ending.code != 0:
            return Answer(None, diagnostics)
        summary = _parse(ending.output)
        if isinstance(summary, dict) and summary.get("schema_version") == SUMMARY_SCHEMA:
            return Answer(summary, diagnostics)
    raise QgsProcessingException(
        f"{tool} does not suit this plugin. Install the same version of both, or clear the path in {SETTING_PLACE}."
    )


def _run(command: List[str], folder: Path, environment: Dict[str, str], feedback: QgsProcessingFeedback) -> _Ending:
    try:
        process = subprocess.Popen(
            command, cwd=folder, env=environment, encoding="utf-8", errors="replace",
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError as failure:
        advice = wrong_platform(failed_to_start=True)
        raise QgsProcessingException(f"{command[0]} could not be started: {failure}. {advice}".strip()) from failure

    # Threads drain the pipes, so that neither fills up and a silent tool can still be canceled.
    lines: "Queue[Optional[str]]" = Queue()
    with process, ThreadPoolExecutor(2) as readers:
        assert process.stdout and process.stderr
        output = readers.submit(process.stdout.read)
        readers.submit(_pump, process.stderr, lines)
        try:
            complaints = _relay_progress(lines, feedback)
        finally:
            _end(process, at_once=feedback.isCanceled())
    return _Ending(process.returncode, output.result(), "\n".join(complaints))


def _pump(stream: IO[str], lines: "Queue[Optional[str]]") -> None:
    try:
        for line in stream:
            lines.put(line.rstrip())
    finally:
        lines.put(None)


def _relay_progress(lines: "Queue[Optional[str]]", feedback: QgsProcessingFeedback) -> List[str]:
    """Passes progress on until the tool ends or the user cancels, and returns the other lines."""
    others: List[str] = []
    stage = None
    while not feedback.isCanceled():
        try:
            line = lines.get(timeout=0.1)
        except Empty:
            continue
        if line is None:
            break
        progress = PROGRESS.fullmatch(line)
        if progress is None:
            others.append(line)
            continue
        if progress["stage"] != stage:
            stage = progress["stage"]
            feedback.setProgressText(stage.capitalize())
        feedback.setProgress(int(progress["percent"] or 0))
    return others


def _end(process: "subprocess.Popen[str]", at_once: bool) -> None:
    if at_once:
        process.terminate()
    try:
        process.wait(SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        process.kill()


def _parse(text: str) -> Any:
    try:
        return json.loads(text)
    except ValueError:
        return None
