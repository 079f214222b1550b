"""Scores street forecasts and harm on nine cities, against the rankings that practice uses. Prints Markdown tables.

Usage: run.py TOOL DATA CACHE [CITY...]. DATA holds the folders of cities.FOLDERS; CACHE keeps the peers' networks.
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

import cities
import reference
from cities import City
from steps import Steps, Units

BUDGET = 0.1
TOP_UNITS = 100
RARE_KINDS = {
    "cambridge-crashes": ["pedestrian"],
    "dc-bike-crashes": ["major", "fatal"],
    "manhattan-crashes": ["injury", "fatal"],
}


def arguments(city: City, end: pd.Timestamp) -> list[str]:
    return [
        str(city.folder / "events.csv.gz"), "--streets", str(city.folder / "streets.geojson.gz"),
        "--time", "date", "--period", "month", "--from", f"{city.first:%Y-%m-%d}",
        "--to", f"{end - pd.Timedelta(days=1):%Y-%m-%d}", "--output-crs", city.plane, "--quiet",
        *(["--street-traffic", "aadt"] if city.has_traffic else []),
    ]


def weighing(city: City) -> list[str]:
    kinds = RARE_KINDS.get(city.name)
    return ["--severity", "category", "--weights", ",".join(f"{kind}=1" for kind in kinds)] if kinds else []


def forecast(tool: str, city: City, months: int) -> pd.DataFrame:
    """The layer of a forecast from the earlier years."""
    with tempfile.TemporaryDirectory() as folder:
        layer = Path(folder, "streets.csv")
        options = ["--horizon", str(months), *weighing(city), "-o", str(layer)]
        subprocess.run([tool, "predict", *arguments(city, city.split), *options], check=True)
        return pd.read_csv(layer, low_memory=False)


def coverage(layer: pd.DataFrame, actual: reference.Integers) -> tuple[float, float]:
    """Of all units, and of the hundredth that expect most."""
    held = (layer.low <= actual) & (actual <= layer.high)
    return held.mean(), held[layer.expected.nlargest(len(layer) // 100).index].mean()


def street_scores(tool: str, city: City, layer: pd.DataFrame, units: Units) -> dict[str, float]:
    network = city.network
    steps = Steps.of(network, city.later)
    rankings = reference.rankings(network, network.count(city.earlier[["x", "y"]].values))
    peers = {name: steps.spread(expected, network.unit) for name, expected in rankings.items()}
    ours = steps.spread(layer.expected.values, units.nearest(network.steps))
    best_peer = max(steps.caught(shares, BUDGET) for shares in peers.values())

    later = units.count(city.later)
    top = layer.expected.nlargest(TOP_UNITS).index
    first_month = units.count(city.between(city.split, city.split + pd.DateOffset(months=1)))
    month_held = coverage(forecast(tool, city, months=1), first_month)
    span_held = coverage(layer, later)
    return {
        "caught": steps.caught(ours, BUDGET),
        "best peer": best_peer,
        "ratio": steps.caught(ours, BUDGET) / best_peer,
        "gain": steps.log_likelihood(ours) - steps.log_likelihood(peers["empirical Bayes"]),
        "top 100": later[top].sum() / later.sum() / (layer.expected[top].sum() / layer.expected.sum()),
        "held, a month": month_held[0],
        "busiest, a month": month_held[1],
        "held, whole span": span_held[0],
        "busiest, whole span": span_held[1],
    }


def harm_scores(tool: str, city: City, layer: pd.DataFrame, units: Units) -> dict[str, float]:
    def rare(events: pd.DataFrame) -> pd.DataFrame:
        return events[events.category.isin(RARE_KINDS[city.name])]

    def past_count(events: pd.DataFrame) -> float:
        counts = network.count(events[["x", "y"]].values)
        return steps.caught(steps.spread(counts + 1e-6 * network.length, network.unit), BUDGET)

    network = city.network
    steps = Steps.of(network, rare(city.later))
    holdout = ["--holdout", str(city.later_months), "--json"]
    replay = [tool, "validate", *arguments(city, city.end), *weighing(city), *holdout]
    summary = json.loads(subprocess.run(replay, check=True, stdout=subprocess.PIPE).stdout)
    return {
        "later events": steps.later.sum(),
        "harm": steps.caught(steps.spread(layer.harm.values, units.nearest(network.steps)), BUDGET),
        "own past count": past_count(rare(city.earlier)),
        "past count of all": past_count(city.earlier),
        "total held": summary["harm"]["total_coverage"],
    }


def print_table(rows: dict[str, dict[str, float]]) -> None:
    table = pd.DataFrame(rows).T
    means = table.mean()
    if "ratio" in table:
        means["ratio"] = np.exp(np.log(table.ratio).mean())
    table.loc["mean"] = means
    print("| City |", " | ".join(table.columns), "|\n|---|" + "--:|" * len(table.columns))
    for name, row in table.iterrows():
        print(f"| {name} |", " | ".join(f"{value:.3f}" for value in row), "|")
    print()


def main(tool: str, data: str, cache: str, *chosen: str) -> None:
    streets, harm = {}, {}
    for folder in cities.FOLDERS:
        if chosen and Path(folder).name not in chosen:
            continue
        city = cities.load(Path(data, folder), Path(cache))
        layer = forecast(tool, city, city.later_months)
        units = Units(layer)
        streets[city.name] = street_scores(tool, city, layer, units)
        if city.name in RARE_KINDS:
            harm[city.name] = harm_scores(tool, city, layer, units)
        print(city.name, streets[city.name], file=sys.stderr)
    print_table(streets)
    print_table(harm)


if __name__ == "__main__":
    main(*sys.argv[1:])
