"""Builds the plugin's installable zip. Alone it makes the thin one; build/make-plugin has it put the tool inside."""

import argparse
import xml.etree.ElementTree as ElementTree
import zipfile
from pathlib import Path
from typing import Dict, Optional

PACKAGE = Path(__file__).resolve().parent / "geointensity"
ROOT = PACKAGE.parents[2]
SAMPLE = ROOT / "sampledata" / "manchester-crashes"
SAMPLE_FILES = ["events.csv.gz", "boroughs.geojson", "LICENSE.txt"]


def build(folder: Path, tool: Optional[Path] = None, platform: str = "") -> Path:
    """Writes the zip, whose bytes depend only on what goes in, and returns its path."""
    version = ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version")
    files = {path.name: path.read_bytes() for path in PACKAGE.iterdir() if path.suffix in (".py", ".svg", ".txt")}
    files["metadata.txt"] += f"version={version}\n".encode()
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


def _tool_files(tool: Path, platform: str) -> Dict[str, bytes]:
    paths = [path for path in tool.rglob("*") if path.is_file()]
    files = {f"tool/{path.relative_to(tool).as_posix()}": path.read_bytes() for path in paths}
    return {**files, "tool/platform.txt": f"{platform}\n".encode()}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "artifacts", help="default: artifacts")
    parser.add_argument("--tool", nargs=2, metavar=("FOLDER", "PLATFORM"), help="a self-contained build to put inside")
    arguments = parser.parse_args()
    if arguments.tool:
        print(build(arguments.folder, Path(arguments.tool[0]), arguments.tool[1]))
    else:
        print(build(arguments.folder))
