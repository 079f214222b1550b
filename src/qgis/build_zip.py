"""Builds the plugin's installable zip. Alone it makes the thin one; build/make-plugin has it put the tool inside."""

import argparse
import xml.etree.ElementTree as ElementTree
import zipfile
from pathlib import Path
from typing import Dict, Optional

PACKAGE = Path(__file__).resolve().parent / "geointensity"
ROOT = PACKAGE.parents[2]
SAMPLE = ROOT / "sampledata" / "houston"
SAMPLE_FILES = ["crimes.csv.gz", "zips.geojson", "LICENSE.txt"]
MANUAL = ROOT / "docs"

# QGIS's official repository asks for these, which only the plugin's publisher can give.
PUBLISHER_DETAILS = ["author", "email", "homepage", "tracker", "repository"]


def build(folder: Path, publisher: Dict[str, str], tool: Optional[Path] = None, platform: str = "") -> Path:
    """Writes the zip, whose bytes depend only on what goes in, and returns its path."""
    version = ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version")
    files = {path.name: path.read_bytes() for path in PACKAGE.iterdir() if path.suffix in (".py", ".svg", ".txt")}
    files["metadata.txt"] = _metadata({"version": str(version), **publisher})
    pages = [path for path in MANUAL.rglob("*") if path.suffix in (".md", ".png", ".svg")]
    files.update({path.relative_to(ROOT).as_posix(): path.read_bytes() for path in pages})
    files["LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files.update({f"sample/{name}": (SAMPLE / name).read_bytes() for name in SAMPLE_FILES})
    if tool is not None:
        files.update(_tool_files(tool, platform))

    folder.mkdir(parents=True, exist_ok=True)
    suffix = f"-{platform}" if tool is not None else ""
    target = folder / f"geointensity-qgis-{version}{suffix}.zip"
    with zipfile.ZipFile(target, "w") as archive:
        for name, content in sorted(files.items()):
            member = zipfile.ZipInfo(f"{PACKAGE.name}/{name}")
            member.external_attr = (0o100755 if name == "tool/geointensity" else 0o100644) << 16
            # Deflate, since the Python of some QGIS builds can read no other method.
            archive.writestr(member, content, zipfile.ZIP_DEFLATED, 9)
    return target


def _metadata(entries: Dict[str, str]) -> bytes:
    lines = (PACKAGE / "metadata.txt").read_text(encoding="utf-8").splitlines()
    kept = [line for line in lines if line.partition("=")[0] not in entries]
    # QGIS reads the file with interpolation, to which a lone % is an error.
    added = [f"{name}={' '.join(value.split()).replace('%', '%%')}" for name, value in entries.items()]
    return "\n".join([*kept, *added, ""]).encode()


def _tool_files(tool: Path, platform: str) -> Dict[str, bytes]:
    paths = [path for path in tool.rglob("*") if path.is_file()]
    files = {f"tool/{path.relative_to(tool).as_posix()}": path.read_bytes() for path in paths}
    return {**files, "tool/platform.txt": f"{platform}\n".encode()}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "artifacts", help="default: artifacts")
    parser.add_argument("--tool", nargs=2, metavar=("FOLDER", "PLATFORM"), help="a self-contained build to put inside")
    for detail in PUBLISHER_DETAILS:
        parser.add_argument(f"--{detail}", help=f"the publisher's {detail}, for metadata.txt")
    arguments = parser.parse_args()
    details = {name: getattr(arguments, name) for name in PUBLISHER_DETAILS if getattr(arguments, name)}
    if arguments.tool:
        print(build(arguments.folder, details, Path(arguments.tool[0]), arguments.tool[1]))
    else:
        print(build(arguments.folder, details))
