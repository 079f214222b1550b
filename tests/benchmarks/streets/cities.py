"""The cities with streets, each split into the years to fit on and the years to score on."""
import gzip
import json
import pickle
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pyproj
from shapely.geometry import LineString, shape

import reference

FOLDERS = [
    "streets/cambridge-crashes", "streets/manhattan-crashes", "streets/montreal-bike-crashes", "streets/dc-bike-crashes",
    "streets/cincinnati-heroin-calls", "long/barcelona-crashes", "long/vancouver-bike-thefts",
    "long/philadelphia-shootings", "long/nyc-shootings",
]


@dataclass
class City:
    folder: Path
    plane: str
    events: pd.DataFrame
    network: reference.Network
    first: pd.Timestamp
    split: pd.Timestamp
    end: pd.Timestamp

    @property
    def name(self):
        return self.folder.name

    @property
    def later_months(self):
        return 12 * (self.end.year - self.split.year)

    def between(self, first, end):
        return self.events[(self.events.date >= first) & (self.events.date < end)]

    @property
    def earlier(self):
        return self.between(self.first, self.split)

    @property
    def later(self):
        return self.between(self.split, self.end)


def load(folder, cache):
    """Up to five years to fit on, and the last two to score on; one, where the series has five years or less."""
    stored = cache / f"{folder.name}.pickle"
    if stored.exists():
        return pickle.loads(stored.read_bytes())

    events = pd.read_csv(folder / "events.csv.gz", parse_dates=["date"])
    plane = f"EPSG:{32601 + int((events.lon.median() + 180) // 6)}"
    to_plane = pyproj.Transformer.from_crs("EPSG:4326", plane, always_xy=True).transform
    events["x"], events["y"] = to_plane(events.lon.values, events.lat.values)

    lines, classes = [], []
    for feature in json.load(gzip.open(folder / "streets.geojson.gz"))["features"]:
        geometry = shape(feature["geometry"])
        for part in getattr(geometry, "geoms", [geometry]):
            lines.append(LineString(np.column_stack(to_plane(*np.asarray(part.coords)[:, :2].T))))
            classes.append(feature["properties"].get("class"))

    end = (events.date.max() + pd.Timedelta(days=3)).to_period("M").to_timestamp()
    years = (end - events.date.min()).days / 365.25
    split = end - pd.DateOffset(years=2 if years > 5.01 else 1)
    first = max(split - pd.DateOffset(years=5), events.date.min().to_period("M").to_timestamp())
    city = City(folder, plane, events, reference.network(lines, pd.Series(classes, dtype=object)), first, split, end)
    stored.write_bytes(pickle.dumps(city))
    return city
