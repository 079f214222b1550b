"""What a run must not replace. The tool sees only copies of the layers, so it cannot protect the originals."""

import re
from pathlib import Path

from qgis.core import QgsProcessingException

from .given import Input
from .sources import path_in_source, same_file
from .wording import quoted

# What follows the output's name in the names of a run's layers, and of the files beside the first.
SUFFIXES = ["", "_zones", "_sites"]
OUR_REPORT = re.compile(rb'<meta name="generator" content="GeoIntensity')
BYTES_OF_HEAD = 4096


def refuse_if_replaced(source: Input, output: Path) -> None:
    file = Path(source.file or path_in_source(source.layer.source(), source.layer.providerType()))
    if output.suffix.lower() == ".gpkg":
        options = dict(option.partition("=")[::2] for option in source.layer.source().split("|")[1:])
        at_risk = same_file(str(file), output) and _is_ours(options.get("layername", output.stem), output)
    else:
        beside = file.suffix.lower() == output.suffix.lower() and same_file(str(file.parent), output.parent)
        at_risk = same_file(str(file), output) or (beside and _is_ours(file.stem, output))
    if at_risk:
        raise QgsProcessingException(f"{output} would replace the input {quoted(source.name)}. Choose another output.")


def is_free_for_report(path: Path) -> bool:
    """The user did not name this file, so only an earlier report may be replaced."""
    try:
        with path.open("rb") as page:
            return OUR_REPORT.search(page.read(BYTES_OF_HEAD)) is not None
    except OSError:
        return not path.exists()


def _is_ours(name: str, output: Path) -> bool:
    return name.lower() in (output.stem.lower() + suffix for suffix in SUFFIXES)
