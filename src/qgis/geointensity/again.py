"""Run again: the algorithm and the values for the dialog of a result's next run."""

from pathlib import Path
from typing import List, NamedTuple

from qgis.core import QgsApplication, QgsVectorLayer

from .given import is_temporary
from .parameters import Values
from .runs import EXPERT_SUFFIX, Run, restored
from .sources import Table
from .stored_styles import read_styles


class NextRun(NamedTuple):
    algorithm: str
    values: Values
    # The names of the input layers that cannot be found any more.
    lost: List[str]


def next_run(run: Run, result: QgsVectorLayer) -> NextRun:
    algorithm = QgsApplication.processingRegistry().algorithmById(run.algorithm)
    lost: List[str] = []
    # Inputs that were left empty stay so, and get no proposal.
    values = {definition.name(): definition.defaultValue() for definition in algorithm.parameterDefinitions()}
    values.update({name: restored(value, lost) for name, value in run.values.items() if name in values})

    hidden = algorithm.hidden_inputs()
    if algorithm.result_kind == "cells" and "BREAKS" in values and not values["BREAKS"]:
        values["BREAKS"] = _breaks(run, result)

    needs_expert = any(name in run.values for name in hidden)
    return NextRun(run.algorithm + EXPERT_SUFFIX if needs_expert else run.algorithm, values, lost)


def _breaks(run: Run, result: QgsVectorLayer) -> str:
    """So that a colour means the same on both maps. Each group has limits of its own, which the file holds."""
    if run.values.get("GROUP_BY"):
        return "" if is_temporary(run.output) else str(Path(run.output).absolute())
    styles = read_styles(Table.of(result.source()))
    return next(filter(None, (styles.fact(style, "breaks") for style in styles.stock)), "")
