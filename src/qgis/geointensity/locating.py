"""Finds the geointensity tool, and the .NET runtime for one that brings none."""

import configparser
import os
import platform
import shutil
import stat
import sys
import tempfile
from functools import lru_cache
from pathlib import Path
from typing import Dict, List, Optional

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsProcessingException, QgsProcessingUtils

PATH_SETTING = "GEOINTENSITY_TOOL"
SETTING_PLACE = "Settings > Options > Processing > Providers > GeoIntensity"
PROGRAM = "geointensity.exe" if os.name == "nt" else "geointensity"

# A platform's zip has the tool in this folder, beside a file with the platform's name.
BUNDLE = Path(__file__).with_name("tool")
PLATFORM_FILE = BUNDLE / "platform.txt"


def find_tool() -> Path:
    """The program named by the setting, else the plugin's own, else the one on the PATH or in .NET's tool folder."""
    path = path_in(ProcessingConfig.getSetting(PATH_SETTING))
    if path is not None:
        path = path / PROGRAM if path.is_dir() else path
        if not _is_program(path):
            raise QgsProcessingException(f"{path} is not a program. Correct or clear the path in {SETTING_PLACE}.")
        return path

    if (BUNDLE / PROGRAM).is_file() and not wrong_platform():
        return _runnable(BUNDLE / PROGRAM)

    # QGIS replaces the PATH on Windows and macOS, so the folder that .NET adds to it is searched as well.
    for folder in [*map(Path, os.get_exec_path()), _dotnet_home() / "tools"]:
        if folder.is_absolute() and _is_program(folder / PROGRAM):
            return folder / PROGRAM
    raise QgsProcessingException(wrong_platform() or (
        f"The geointensity tool was not found. Install the plugin from {_own_zip()}, which has the tool inside. "
        f"Or unpack the GeoIntensity archive for your system, and give the path of {PROGRAM} in {SETTING_PLACE}. "
        "A tool from dotnet tool install is found without a setting."
    ))


def missing_tool() -> str:
    """What to do before a run can start. Empty where the tool is there."""
    try:
        find_tool()
    except QgsProcessingException as failure:
        return str(failure)
    return ""


def path_in(setting: Optional[str]) -> Optional[Path]:
    """Windows copies a path with quotes around it."""
    text = (setting or "").strip().strip('"')
    return Path(text).expanduser().absolute() if text else None


def wrong_platform(failed_to_start: bool = False) -> str:
    """Says why the plugin's own tool does not suit this computer; empty where it does, or where there is none."""
    bundled = PLATFORM_FILE.read_text().strip() if PLATFORM_FILE.is_file() else None
    here = _this_platform()
    if bundled is None or bundled == here:
        return ""

    # Windows and macOS run the programs of another processor, and QGIS may itself be one, so only a start can tell.
    system = here.partition("-")[0]
    may_be_emulated = system != "linux" and bundled.partition("-")[0] == system
    if may_be_emulated and not failed_to_start:
        return ""
    return f"This copy of the plugin is for {bundled}, but this computer is {here}. Install {_own_zip()} over it."


def environments() -> List[Dict[str, str]]:
    """
    The environments in which to try the tool, best first.

    DOTNET_ROOT replaces the system's runtime and has no fallback, so an inherited one may be too old. A runtime in the
    home folder is found only through that variable, which QGIS does not get from the user's shell.
    """
    inherited = dict(os.environ)
    plain = {name: value for name, value in inherited.items() if not name.startswith("DOTNET_ROOT")}
    candidates = [inherited] if plain == inherited else [inherited, plain]
    if (_dotnet_home() / "shared" / "Microsoft.NETCore.App").is_dir():
        candidates.append({**plain, "DOTNET_ROOT": str(_dotnet_home())})
    return candidates


def _this_platform() -> str:
    system = {"win32": "win", "darwin": "osx"}.get(sys.platform, sys.platform)
    machine = platform.machine().lower()
    processor = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64"}.get(machine, machine)
    return f"{system}-{processor}"


def _own_zip() -> str:
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(Path(__file__).with_name("metadata.txt"), encoding="utf-8")
    return f"geointensity-qgis-{metadata['general'].get('version', 'VERSION')}-{_this_platform()}.zip"


def _runnable(program: Path) -> Path:
    """Unpacking a zip loses the executable bit."""
    if not _is_program(program):
        try:
            _make_executable(program)
        except OSError:
            pass
    return program if _is_program(program) else _executable_copy(program)


@lru_cache(maxsize=None)
def _executable_copy(program: Path) -> Path:
    """For a plugin in a folder that is someone else's, or in which programs may not run."""
    try:
        folder = Path(tempfile.mkdtemp(dir=QgsProcessingUtils.tempFolder())) / BUNDLE.name
        shutil.copytree(program.parent, folder, copy_function=shutil.copyfile)
        # The copy of a read-only folder is read-only too, and QGIS could not clear it away.
        for part, _, _ in os.walk(folder):
            os.chmod(part, stat.S_IRWXU)
        _make_executable(folder / program.name)
    except OSError as failure:
        raise QgsProcessingException(f"{program} could not be made executable: {failure}") from failure
    return folder / program.name


def _make_executable(program: Path) -> None:
    program.chmod(program.stat().st_mode | stat.S_IXUSR | stat.S_IXGRP | stat.S_IXOTH)


def _is_program(path: Path) -> bool:
    if os.name == "nt":
        # Windows would run a .bat or .cmd file through its shell.
        return os.path.isfile(path) and path.suffix.lower() == ".exe"
    return os.path.isfile(path) and os.access(path, os.X_OK)


def _dotnet_home() -> Path:
    return Path(os.environ.get("DOTNET_CLI_HOME") or Path.home()) / ".dotnet"
