"""The account of a run in the log, and its answer in one line for the message bar and the print layout."""

import re
from operator import itemgetter
from typing import Any, Dict, List

from .naming import dates_in_words, span_of
from .tool import Summary
from .topics import METHODS

# The figures of a whole run, or of one of its groups.
Result = Dict[str, Any]

BASELINE = "cell-mean"

# The report and the layers have the rest.
ZONES_LOGGED = 12
GROUPS_IN_HEADLINE = 3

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
# The tool's verdict says whether a difference from the baseline is beyond chance.
AGAINST_BASELINE = {
    f"did better than {BASELINE}": "They beat the past mean.",
    f"did worse than {BASELINE}": "The past mean did better.",
    f"too close to call against {BASELINE}": "The past mean did about as well.",
}


def headline(summary: Summary, noun: str) -> str:
    if summary["command"] == "grid":
        return f"Made {summary['cells']['total']:,} {_units(summary)}."
    groups: Dict[str, Result] = summary.get("groups") or {}
    if not groups:
        return _answer(summary, summary, noun) or "Done."
    totals = {name: (group.get("total") or {}).get("expected") for name, group in groups.items()}
    largest = sorted(filter(totals.get, totals), key=lambda name: -(totals[name] or 0))[:GROUPS_IN_HEADLINE]
    if summary["command"] != "predict" or not largest:
        return f"Done, for {len(groups)} groups. Each has its own answer under Details."
    figures = "; ".join(f"{name} {_estimate(groups[name]['total'])}" for name in largest)
    rest = f"; and {len(groups) - len(largest)} more" if len(groups) > len(largest) else ""
    return f"Expected {noun or 'events'} for {_when(summary)}: {figures}{rest}."


def account(summary: Summary, noun: str) -> List[str]:
    """The result, what it promises, where the rows went, and what was chosen."""
    lines = _details(summary, summary, noun)
    for group, result in (summary.get("groups") or {}).items():
        lines += [f"{group}: {line}" for line in _details(result, summary, noun)]
    if summary.get("predicts"):
        lines.append(f"The intervals are for {_dates(summary['predicts'])}.")
    if summary["command"] == "predict":
        lines.append(summary["assurance"])
    if summary["command"] != "grid":
        counts = summary["events"]
        lines.append("Events: " + ", ".join(f"{counts[fate]:,} {FATES[fate]}" for fate in FATES if counts.get(fate)))
    lines.append(f"{_units(summary).capitalize()}: {summary['cells']['total']:,}")
    chosen = [_choice(name, summary["settings"][name]) for name in CHOICES if name in summary["automatic"]]
    return [*lines, "Chosen for you: " + ", ".join(chosen)] if chosen else lines


def _answer(result: Result, summary: Summary, noun: str) -> str:
    """Empty where the run or the group has none."""
    if summary["command"] == "validate":
        return _test_answer(result, summary["settings"])
    if summary["command"] == "impact":
        return _impact_answer(result.get("impact") or {}, noun or "events")
    total = result.get("total")
    if not total or total["expected"] is None:
        return ""
    return f"Expected {noun or 'events'}: {_estimate(total)}, for {_when(summary)}."


def _test_answer(result: Result, settings: Dict[str, Any]) -> str:
    scores = (result.get("methods") or {}).get(settings["method"])
    if not scores or scores["coverage"] is None:
        return ""
    nominal = settings["coverage"]
    if scores["coverage_high"] < nominal:
        judgement = "which is too few"
    elif scores["coverage_low"] >= nominal:
        judgement = "which is enough"
    else:
        judgement = "which is within chance of that"
    baseline = [words for phrase, words in AGAINST_BASELINE.items() if phrase in result["verdict"]]
    held = f"The {100 * nominal:g}% intervals held {scores['coverage']:.0%} of counts, {judgement}."
    return " ".join([held, *baseline])


def _impact_answer(impact: Result, noun: str) -> str:
    if impact.get("expected") is None:
        return ""
    verdict = {-1: "A clear fall", 0: "No clear change", 1: "A clear rise"}[impact["direction"]]
    return f"{verdict}: {impact['actual']:,} {noun}, against {_estimate(impact)} without the scheme."


def _units(summary: Summary) -> str:
    return "segments and junctions" if summary["settings"].get("streets") else "cells"


def _when(summary: Summary) -> str:
    span = span_of(summary)
    return dates_in_words(span) if span else "another span as long as the data"


def _dates(span: Dict[str, str]) -> str:
    return span["from"] if span["from"] == span["to"] else f"{span['from']} to {span['to']}"


def _details(result: Result, summary: Summary, noun: str) -> List[str]:
    verdict = result.get("verdict") or (result.get("impact") or {}).get("verdict") or ""
    lines = [_answer(result, summary, noun), _with_method_labels(verdict)]
    lines += [
        f"{METHODS.get(method, method)}: held {score['coverage']:.1%} of counts, with a mean width of "
        f"{score['mean_width']:.2f} and an interval score of {score['interval_score']:.2f} (lower is better)"
        for method, score in (result.get("methods") or {}).items() if score["coverage"] is not None
    ]
    lines += [covariate["summary"] for covariate in result.get("covariates") or [] if covariate.get("summary")]
    if summary["command"] == "predict":
        zones = [zone for zone in result.get("zones") or [] if zone["expected"] is not None]
        busiest = sorted(zones, key=itemgetter("expected"), reverse=True)[:ZONES_LOGGED]
        lines += [f"{zone['id']}: {_estimate(zone)}" for zone in busiest]
    return [line for line in lines if line]


def _with_method_labels(verdict: str) -> str:
    labels = {"adaptive": "the forecast", BASELINE: "the past mean"}
    return re.sub("|".join(labels), lambda found: labels[found[0]], verdict)


def _estimate(figures: Dict[str, Any]) -> str:
    expected = figures["expected"]
    about = f"about {expected:,.0f}" if expected >= 10 else f"about {expected:.2g}"
    return about if figures["low"] is None else f"{about} ({figures['low']:,} to {figures['high']:,})"


def _choice(setting: str, value: Any) -> str:
    if setting.endswith("_m"):
        value = f"{value / 1000:.3g} km" if value >= 1000 else f"{value:.3g} m"
    return CHOICES[setting].format(value)
