"""A run's answer in one line, for the message bar and the print layout."""

from collections import Counter
from typing import Any, Dict, List, Optional

from .naming import dates_in_words, span_of
from .tool import Summary
from .topics import METHODS

# The figures of a whole run, or of one of its groups.
Result = Dict[str, Any]

BASELINE = "cell-mean"
GROUPS_NAMED = 2

# The tool's verdict says whether a difference from the baseline is beyond chance.
AGAINST_BASELINE = {
    f"did better than {BASELINE}": "They beat the past mean.",
    f"did worse than {BASELINE}": "The past mean did better.",
    f"too close to call against {BASELINE}": "The past mean did about as well.",
}
DIRECTIONS = {-1: "a clear fall", 0: "no clear change", 1: "a clear rise"}


def estimate(expected: float, low: Any, high: Any) -> str:
    about = f"about {_amount(expected)}"
    return about if low is None else f"{about} ({_amount(low)} to {_amount(high)})"


def count_estimate(figures: Result) -> str:
    return estimate(figures["expected"], figures["low"], figures["high"])


def units_of(summary: Summary) -> str:
    return "segments and junctions" if summary["settings"].get("streets") else "cells"


class Answers:
    """One subclass for each command."""

    def __init__(self, summary: Summary, noun: str):
        self.summary = summary
        self.noun = noun or "events"
        span = span_of(summary)
        self.when = dates_in_words(span) if span else "another span as long as the data"

    def headline(self) -> str:
        groups: Dict[str, Result] = self.summary.get("groups") or {}
        answered = {name: group for name, group in groups.items() if self.of(group)}
        return (self.of_groups(answered) if answered else self.of(self.summary)) or "Done."

    def by_group(self) -> Dict[Optional[str], str]:
        """None stands for the whole run."""
        groups = self.summary.get("groups") or {}
        return {None: self.headline(), **{name: self.of(group) for name, group in groups.items()}}

    def of(self, result: Result) -> str:
        """Empty where the run or the group has no answer."""
        raise NotImplementedError

    def of_groups(self, groups: Dict[str, Result]) -> str:
        raise NotImplementedError

    def details(self, result: Result) -> List[str]:
        """What the log adds to the answer."""
        return []


class GridAnswers(Answers):
    def of(self, result: Result) -> str:
        return f"Made {result['cells']['total']:,} {units_of(self.summary)}."


class PredictionAnswers(Answers):
    ZONES_LOGGED = 12

    def of(self, result: Result) -> str:
        total = result.get("total")
        if not total or total["expected"] is None:
            return ""
        answer = f"Expected {self.noun}: {count_estimate(total)}, for {self.when}."
        if total.get("harm") is None:
            return answer
        return f"{answer} Harm: {estimate(total['harm'], total['harm_low'], total['harm_high'])}."

    def of_groups(self, groups: Dict[str, Result]) -> str:
        largest = sorted(groups, key=lambda name: -float(groups[name]["total"]["expected"]))[:GROUPS_NAMED]
        figures = "; ".join(f"{name} {count_estimate(groups[name]['total'])}" for name in largest)
        rest = f"; and {len(groups) - len(largest)} more" if len(groups) > len(largest) else ""
        return f"Expected {self.noun} for {self.when}: {figures}{rest}."

    def details(self, result: Result) -> List[str]:
        zones = [zone for zone in result.get("zones") or [] if zone["expected"] is not None]
        busiest = sorted(zones, key=lambda zone: -float(zone["expected"]))[:self.ZONES_LOGGED]
        return [f"{zone['id']}: {count_estimate(zone)}" for zone in busiest]


class BacktestAnswers(Answers):
    def of(self, result: Result) -> str:
        scores = self._scores(result)
        if scores.get("coverage") is None:
            return ""
        nominal = self.summary["settings"]["coverage"]
        if scores["coverage_high"] < nominal:
            judgement = "which is too few"
        elif scores["coverage_low"] >= nominal:
            judgement = "which is enough"
        else:
            judgement = "which is within chance of that"
        baseline = [words for phrase, words in AGAINST_BASELINE.items() if phrase in result["verdict"]]
        return " ".join([f"{self._intervals()} held {scores['coverage']:.0%} of counts, {judgement}.", *baseline])

    def of_groups(self, groups: Dict[str, Result]) -> str:
        shares = _span([self._scores(group)["coverage"] for group in groups.values()])
        wins = sum(f"did better than {BASELINE}" in group["verdict"] for group in groups.values())
        is_compared = any(BASELINE in group["verdict"] for group in groups.values())
        baseline = f" They clearly beat the past mean in {wins} of them." if is_compared else ""
        return f"{self._intervals()} held {shares} of counts in {_count(len(groups), 'group')}.{baseline}"

    def details(self, result: Result) -> List[str]:
        verdict = str(result.get("verdict") or "")
        return [verdict.replace("adaptive", "the forecast").replace(BASELINE, "the past mean")] + [
            f"{METHODS.get(method, method)}: held {score['coverage']:.1%} of counts, with a mean width of "
            f"{score['mean_width']:.2f} and an interval score of {score['interval_score']:.2f} (lower is better)"
            for method, score in (result.get("methods") or {}).items() if score["coverage"] is not None
        ]

    def _scores(self, result: Result) -> Result:
        return dict((result.get("methods") or {}).get(self.summary["settings"]["method"], {}))

    def _intervals(self) -> str:
        return f"The {100 * self.summary['settings']['coverage']:g}% intervals"


class ImpactAnswers(Answers):
    def of(self, result: Result) -> str:
        impact = result.get("impact") or {}
        if impact.get("expected") is None:
            return ""
        if impact.get("inconclusive"):
            return f"Nothing can be told from this record. The treated places saw {impact['actual']:,} {self.noun}."
        found = f"{impact['actual']:,} {self.noun}, against {count_estimate(impact)} without the scheme"
        return f"{_verdict(impact).capitalize()}: {found}."

    def of_groups(self, groups: Dict[str, Result]) -> str:
        verdicts = Counter(_verdict(group["impact"]) for group in groups.values())
        found = ", ".join(f"{verdict} in {count}" for verdict, count in verdicts.most_common())
        return f"Of {_count(len(groups), 'group')}: {found}."

    def details(self, result: Result) -> List[str]:
        impact = result.get("impact") or {}
        sites = [site for site in impact.get("sites", []) if site["expected"] is not None]
        lines = [f"{site['id']}: {site['actual']:,} against {count_estimate(site)}; {_verdict(site)}" for site in sites]
        return [impact.get("verdict", ""), *(lines if len(lines) > 1 else [])]


class HotSpotAnswers(Answers):
    SPOTS_LOGGED = 10

    def of(self, result: Result) -> str:
        picks = result.get("hotspots")
        if not picks:
            return ""
        extent = "the streets" if self.summary["settings"].get("streets") else "the area"
        spots = f"{_count(len(picks['spots']), 'hot spot')}, on {_percent(picks['size_share'])} of {extent}"
        return f"{spots}, should hold {_percent(picks['expected_share'])} of {self._caught()} for {self.when}."

    def of_groups(self, groups: Dict[str, Result]) -> str:
        shares = _span([group["hotspots"]["expected_share"] for group in groups.values()])
        return f"The hot spots of {_count(len(groups), 'group')} should hold {shares} of {self._caught()} in each."

    def details(self, result: Result) -> List[str]:
        picks = result.get("hotspots") or {"spots": [], "track_record": None}
        lines = [
            f"{spot['rank']}. {spot['place'] or 'Hot spot'}: {count_estimate(spot)}"
            + (f"; busiest {spot['peak']}" if spot["peak"] else "")
            for spot in picks["spots"][:self.SPOTS_LOGGED]
        ]
        record = picks["track_record"]
        if record is None:
            return lines
        return [
            f"Picked this way from earlier periods alone, such spots went on to hold {_percent(record['hit_rate'])} of "
            f"{self._caught()}. Those picked by the past count held {_percent(record['past_count_hit_rate'])}.",
            *lines,
        ]

    def _caught(self) -> str:
        return "the harm" if self.summary["settings"].get("severity") else f"the {self.noun}"


class AlertAnswers(Answers):
    def of(self, result: Result) -> str:
        alerts = result.get("alerts")
        if not alerts:
            return "" if alerts is None else f"No alert for {self.when}."
        return f"{_count(len(alerts), 'alert')}{', first' if len(alerts) > 1 else ''}: {self._found(alerts[0])}."

    def of_groups(self, groups: Dict[str, Result]) -> str:
        names = [name for name, group in groups.items() if group["alerts"]]
        if not names:
            return f"No alert for {self.when}, in any of {_count(len(groups), 'group')}."
        rest = f" and {len(names) - GROUPS_NAMED} more" if len(names) > GROUPS_NAMED else ""
        alerts = _count(sum(len(group["alerts"]) for group in groups.values()), "alert")
        return f"{alerts} for {self.when}, in {', '.join(names[:GROUPS_NAMED])}{rest}."

    def details(self, result: Result) -> List[str]:
        lines = [f"{alert['rank']}. {self._found(alert)} ({alert['status']})" for alert in result.get("alerts") or []]
        return [*lines, (result.get("alert_threshold") or {}).get("meaning", "")]

    def _found(self, alert: Result) -> str:
        dates = dates_in_words({"from": alert["date_from"], "to": alert["date_to"]})
        counts = f"{alert['actual']:,} {self.noun} against {_amount(alert['expected'])} expected"
        return f"{alert['place']} had {counts}, {dates}"


def _verdict(figures: Result) -> str:
    return "nothing to tell" if figures.get("inconclusive") else DIRECTIONS[figures["direction"]]


def _amount(value: float) -> str:
    return f"{value:,.0f}" if value >= 10 else f"{value:.2g}"


def _percent(share: float) -> str:
    return _amount(100 * share) + "%"


def _span(shares: List[float]) -> str:
    return " to ".join(dict.fromkeys(map(_percent, (min(shares), max(shares)))))


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + ("" if number == 1 else "s")
