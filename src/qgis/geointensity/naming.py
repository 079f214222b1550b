"""What a run's layers, and their group, are called."""

import textwrap
from datetime import date, timedelta
from pathlib import Path
from typing import Any, Dict, Optional

from .given import AREA_INPUTS, Given, is_temporary
from .tool import Summary

# In English whatever the locale, as the tool's legends are.
MONTHS = [
    "January", "February", "March", "April", "May", "June", "July", "August", "September", "October", "November",
    "December",
]
LONGEST_FILTER = 50
# What follows the name of a layer that is not the main one.
SUFFIXES = {"zones": " by zone", "sites": " by site", "cells": ", whole map"}


def dates_in_words(span: Dict[str, str]) -> str:
    """Such as "2024", "July 2024" or "1 July to 7 July 2024"."""
    first, last = date.fromisoformat(span["from"]), date.fromisoformat(span["to"])
    whole_months = first.day == 1 and (last + timedelta(days=1)).day == 1
    if whole_months and (first.month, last.month) == (1, 12):
        return str(first.year) if first.year == last.year else f"{first.year} to {last.year}"

    start, end = (("" if whole_months else f"{day.day} ") + MONTHS[day.month - 1] for day in (first, last))
    if first.year != last.year:
        return f"{start} {first.year} to {end} {last.year}"
    return f"{end} {last.year}" if start == end else f"{start} to {end} {last.year}"


def span_of(summary: Summary) -> Optional[Dict[str, str]]:
    """The dates that the result is about."""
    results = [summary, *(summary.get("groups") or {}).values()]
    spans = [
        *(result["impact"]["after"] for result in results if result.get("impact")),
        *(summary["period_dates"][-1:] if summary["command"] == "alerts" else []),
        summary.get("predicts"),
    ]
    return dict(spans[0]) if spans[0] else None


class Titles:
    """Two runs that differ in their filter, selection or dates get different names."""

    def __init__(self, given: Given, summary: Summary, result_title: str):
        span = span_of(summary)
        self.dates = dates_in_words(span) if span else ""
        self._title = given.word("TITLE")
        self._result_title = result_title
        self._subject = next(filter(None, map(given.layer_name, ["EVENTS", *AREA_INPUTS])), "")
        parts = [
            "a selection" if any(events.whole is not None for events in given.layers("EVENTS")) else "",
            *(_short(events.layer.subsetString()) for events in given.layers("EVENTS")),
            _short(given.word("FILTER")),
            given.word("SHIFT"),
        ]
        self._events = [part for part in parts if part]
        self._details = [*self._events, self.dates] if self.dates else self._events

    def of_group(self, output: str) -> str:
        if self._title:
            return ", ".join([self._title, *self._details])
        name = self._result_title if is_temporary(output) else Path(output).stem
        return ", ".join([f"{name}: {self._subject}", *self._details])

    def of_layer(self, written: Dict[str, Any], file: str, asked: str, is_main: bool) -> str:
        """A layer in a named file is named after that. Its group has the details."""
        name = asked if is_temporary(file) else Path(file).stem
        name += "" if is_main else SUFFIXES.get(written["kind"], "")
        details = [] if written["group"] is None else [written["group"]]
        if is_temporary(file):
            # The counts are of the whole record, and not of the predicted dates.
            details += self._events if written["kind"] == "series" else self._details
        return f"{name}: {', '.join(details)}" if details else name


def _short(condition: str) -> str:
    return textwrap.shorten(condition.replace('"', ""), LONGEST_FILTER, placeholder="…")
