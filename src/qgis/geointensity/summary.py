"""The account of a run in the log."""

from typing import Any, Dict, List

from .answers import Answers, Result, units_of

# The other commands say what they promise in their own verdicts.
FORECASTS = ["predict", "hotspots"]

# The choices that a user can judge and overrule. The model's own are in the report and the layer's metadata.
CHOICES = {
    "cell_size_m": "cells {} wide",
    "ring_m": "a ring {} wide",
    "snap_m": "events up to {} from a street",
    "buffer_m": "a reach of {} around treated points and lines",
    "spot_size_m": "spots of {}",
    "from": "recording from {}",
    "to": "recording until {}",
    "holdout": "{} periods held out",
}
FATES = {
    "read": "read",
    "filtered": "filtered out",
    "repeated": "of those as repeats",
    "invalid": "invalid",
    "outside": "outside the area",
    "off_street": "of those too far from a street",
    "unobserved": "in unobserved cells",
    "used": "used",
}


def account(answers: Answers) -> List[str]:
    """The result, what it promises, where the rows went, and what was chosen."""
    summary = answers.summary
    lines = _result(answers, summary)
    for group, result in (summary.get("groups") or {}).items():
        lines += [f"{group}: {line}" for line in _result(answers, result)]
    if summary["command"] in FORECASTS:
        lines += [f"The intervals are for {_dates(summary['predicts'])}."] if summary["predicts"] else []
        lines.append(summary["assurance"])
    if summary["command"] != "grid":
        counts = summary["events"]
        lines.append("Events: " + ", ".join(f"{counts[fate]:,} {FATES[fate]}" for fate in FATES if counts.get(fate)))
    lines.append(f"{units_of(summary).capitalize()}: {summary['cells']['total']:,}")
    chosen = [_choice(name, summary["settings"][name]) for name in CHOICES if name in summary["automatic"]]
    return [*lines, "Chosen for you: " + ", ".join(chosen)] if chosen else lines


def _result(answers: Answers, result: Result) -> List[str]:
    covariates = [covariate.get("summary") for covariate in result.get("covariates") or []]
    return [line for line in [answers.of(result), *answers.details(result), *covariates] if line]


def _dates(span: Dict[str, str]) -> str:
    return span["from"] if span["from"] == span["to"] else f"{span['from']} to {span['to']}"


def _choice(setting: str, value: Any) -> str:
    if setting.endswith("_m"):
        value = f"{value / 1000:.3g} km" if value >= 1000 else f"{value:.3g} m"
    return CHOICES[setting].format(value)
