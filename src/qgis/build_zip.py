"""Builds the plugin's installable zip: python3 src/qgis/build_zip.py [FOLDER]."""

import argparse
import xml.etree.ElementTree as ElementTree
import zipfile
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent / "geointensity"
ROOT = PACKAGE.parents[2]


def build(folder: Path) -> Path:
    """Writes the zip, whose bytes depend only on the sources, and returns its path."""
    version = ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version")
    files = {path.name: path.read_bytes() for path in PACKAGE.iterdir() if path.suffix in (".py", ".svg", ".txt")}
    files["metadata.txt"] += f"version={version}\n".encode()
    files["LICENSE"] = (ROOT / "LICENSE").read_bytes()

    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"geointensity-qgis-{version}.zip"
    with zipfile.ZipFile(target, "w") as archive:
        for name, content in sorted(files.items()):
            member = zipfile.ZipInfo(f"{PACKAGE.name}/{name}")
            member.external_attr = 0o100644 << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return target


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "artifacts", help="default: artifacts")
    print(build(parser.parse_args().folder))
