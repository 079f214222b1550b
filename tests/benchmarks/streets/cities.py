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
    "streets/cambridge-crashes", "streets/manhattan-crashes", "streets/montreal-bike-crashes",
    "streets/dc-bike-crashes", "streets/cincinnati-heroin-calls", "long/barcelona-crashes",
    "long/vancouver-bike-thefts", "long/philadelphia-shootings", "long/nyc-shootings",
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
    def name(self) -> str:
        return self.folder.name

    @property
    def has_traffic(self) -> bool:
        with gzip.open(self.folder / "streets.geojson.gz", "rt") as streets:
            return '"aadt"' in streets.read(2000)

    @property
    def later_months(self) -> int:
        return 12 * int(self.end.year - self.split.year)

    def between(self, first: pd.Timestamp, end: pd.Timestamp) -> pd.DataFrame:
        return self.events[(self.events.date >= first) & (self.events.date < end)]

    @property
    def earlier(self) -> pd.DataFrame:
        return self.between(self.first, self.split)

    @property
    def later(self) -> pd.DataFrame:
        return self.between(self.split, self.end)


def load(folder: Path, cache: Path) -> City:
    """Up to five years to fit on, and the last two to score on; one, where the series has five years or less."""
    stored = cache / f"{folder.name}.pickle"
    if stored.exists():
        known: City = pickle.loads(stored.read_bytes())
        return known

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
