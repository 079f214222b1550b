"""Alarm rates on the long series, and how often a planted cluster is found by the tool and by the peer."""
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path

import numpy as np
from shapely.geometry import Point

import scan
from records import Record, Summary, run_tool

YEAR = 52


@dataclass(frozen=True)
class Cluster:
    """5 + 5√expected extra events in seven cells, over the two weeks that end with `week`."""
    week: int
    cells: scan.Array
    added: scan.Array
    lines: list[str]


def plant(record: Record, windows: scan.Array, week: int, is_by_events: bool, rng: np.random.Generator) -> Cluster:
    """The middle is drawn by its past events, or else evenly."""
    count = len(record.ids)
    past = record.counts[:, week - YEAR - 1:week - 1].sum(1)
    cells = windows[count + rng.choice(count, p=past / past.sum() if is_by_events else None)].indices
    expected = past[cells].sum() / past.sum() * record.counts[:, week - 1:week + 1].sum()
    added = np.zeros((count, 2))
    lines = []
    for cell in rng.choice(cells, round(5 + 5 * expected**0.5)):
        days_back = int(rng.integers(14))
        added[cell, 1 - days_back // 7] += 1
        point = _point_in(record.shapes[cell], rng)
        lines.append(f"{point.x},{point.y},{record.end_of(week) - timedelta(days=days_back)}")
    return Cluster(week, cells, added, lines)


def _point_in(shape: scan.Array, rng: np.random.Generator) -> Point:
    west, south, east, north = shape.bounds
    while not shape.contains(point := Point(rng.uniform(west, east), rng.uniform(south, north))):
        pass
    return point


def measure(record: Record, tool: Path, scratch: Path, plants: int) -> dict[str, float]:
    """Rates are in weeks a year, over the last two years."""
    weeks = record.counts.shape[1]
    windows = scan.discs(record.centers)
    rng = np.random.default_rng(1)
    rows = record.lines()
    alerts: list[Summary] = []
    found: list[bool] = []
    peer_scores = []
    for end in (weeks - YEAR - 1, weeks - 1):
        # Each group is the whole record with one cluster, whose week is looked up among the past alerts.
        chosen = end - rng.integers(YEAR, size=plants // 2)
        clusters = [plant(record, windows, int(week), at % 2 == 0, rng) for at, week in enumerate(chosen)]
        with (scratch / "planted.csv").open("w", encoding="utf-8") as file:
            file.write("lon,lat,date,copy\n")
            file.writelines(f"{line},none\n" for line in rows)
            for at, cluster in enumerate(clusters):
                file.writelines(f"{line},{at}\n" for line in rows + cluster.lines)
        options = [*record.options, "--to", record.end_of(end), "--group-by", "copy"]
        groups = run_tool(tool, "alerts", scratch / "planted.csv", *options)["groups"]
        alerts += groups["none"]["past_alerts"]
        found += [_is_found(record, cluster, groups[str(at)]["past_alerts"]) for at, cluster in enumerate(clusters)]
        peer_scores += [_peer_score(record, windows, cluster) for cluster in clusters]

    with_alert = len({alert["as_of"] for alert in alerts})
    with_new = len({alert["as_of"] for alert in alerts if alert["status"] == "new"})

    # In hindsight, the peer gets the lowest threshold that alarms in as many weeks as the tool did.
    ends = range(weeks + 1 - 2 * YEAR, weeks + 1)
    maxima = [scan.permutation_scan(record.counts[:, :end], windows).max() for end in ends]
    threshold = sorted(maxima, reverse=True)[with_alert]
    return {"new": with_new / 2, "any": with_alert / 2, "found": float(np.mean(found or [False])),
            "peer": float(np.mean([score > threshold for score in peer_scores] or [False]))}


def _is_found(record: Record, cluster: Cluster, alerts: list[Summary]) -> bool:
    ids = {record.ids[cell] for cell in cluster.cells}
    return any(alert["as_of"] == str(record.end_of(cluster.week)) and ids & set(alert["cell_ids"]) for alert in alerts)


def _peer_score(record: Record, windows: scan.Array, cluster: Cluster) -> float:
    counts = record.counts[:, :cluster.week + 1].copy()
    counts[:, -2:] += cluster.added
    meets = np.asarray(windows[:, cluster.cells].sum(1)).ravel() > 0
    return float(scan.permutation_scan(counts, windows)[:, meets].max())
