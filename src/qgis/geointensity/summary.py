"""The account of a run in the log, and its one sentence for the message bar."""

import re
from operator import itemgetter
from typing import Any, Dict, List

from .tool import Summary

# The report and the layer list the rest.
ZONES_LOGGED = 12

SETTING_LABELS = {"cell_size_m": "cell size (m)", "support_m": "support (m)", "max_count": "largest count to try"}


def headline(summary: Summary, noun: str) -> str:
    if summary["command"] == "grid":
        return f"Made {summary['cells']['total']:,} cells."
    finding = _finding(summary, summary, noun)
    if summary["command"] == "validate":
        # The verdict is a paragraph, which the log has whole.
        finding = re.split(r"(?<=\.) ", finding)[0]
    return finding or f"Done, for {len(summary.get('groups') or {})} groups. The log has each one's figures."


def account(summary: Summary, noun: str) -> List[str]:
    """Where the rows went, what was chosen, and the result."""
    lines = []
    if summary["command"] != "grid":
        lines.append("Events: " + ", ".join(f"{count:,} {fate}" for fate, count in summary["events"].items() if count))
    lines.append(f"Cells: {summary['cells']['total']:,}")
    if summary["automatic"]:
        chosen = (f"{_label(name)} = {_short(summary['settings'][name])}" for name in summary["automatic"])
        lines.append("Chosen for you: " + ", ".join(chosen))
    if summary.get("predicts"):
        lines.append(f"The intervals are for {_dates(summary['predicts'])}.")
    if summary["command"] == "predict":
        lines.append(summary["assurance"])
    lines += _details(summary, summary, noun)
    for group, result in (summary.get("groups") or {}).items():
        lines += [f"{group}: {line}" for line in _details(result, summary, noun)]
    return lines


def _finding(result: Dict[str, Any], summary: Summary, noun: str) -> str:
    """Of the whole run or of one group; empty where it has none."""
    if summary["command"] == "validate":
        return str(result.get("verdict") or "")
    if summary["command"] == "impact":
        return str((result.get("impact") or {}).get("verdict") or "")
    total = result.get("total")
    if not total or total["expected"] is None:
        return ""
    when = _dates(summary["predicts"]) if summary["predicts"] else "another span as long as the data"
    return f"Expected {noun or 'events'}: {_estimate(total)}, for {when}."


def _dates(span: Dict[str, str]) -> str:
    return span["from"] if span["from"] == span["to"] else f"{span['from']} to {span['to']}"


def _details(result: Dict[str, Any], summary: Summary, noun: str) -> List[str]:
    scores = "{method}: coverage {coverage:.1%}, mean width {mean_width:.2f}, interval score {interval_score:.2f}"
    lines = [
        scores.format(method=method, **score)
        for method, score in (result.get("methods") or {}).items() if score["coverage"] is not None
    ]
    lines += [covariate["summary"] for covariate in result.get("covariates") or [] if covariate.get("summary")]
    lines.append(_finding(result, summary, noun))
    if summary["command"] == "predict":
        zones = [zone for zone in result.get("zones") or [] if zone["expected"] is not None]
        busiest = sorted(zones, key=itemgetter("expected"), reverse=True)[:ZONES_LOGGED]
        lines += [f"{zone['id']}: {_estimate(zone)}" for zone in busiest]
    return [line for line in lines if line]


def _estimate(figures: Dict[str, Any]) -> str:
    expected = figures["expected"]
    about = f"about {expected:,.0f}" if expected >= 10 else f"about {expected:.2g}"
    return about if figures["low"] is None else f"{about} ({figures['low']:,} to {figures['high']:,})"


def _label(setting: str) -> str:
    return SETTING_LABELS.get(setting, setting.replace("_", " "))


def _short(value: Any) -> str:
    return f"{value:.6g}" if isinstance(value, float) else str(value)
