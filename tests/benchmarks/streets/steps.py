"""Puts every forecast on the same steps of street, and scores it there."""
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.spatial import cKDTree
from shapely import wkt

import reference
from reference import Floats, Integers

# In metres: how closely our lines are sampled, to find the unit that each step lies on.
SAMPLING = 2


@dataclass
class Steps:
    """Ten-metre steps of street, on which every ranking is scored, however it cuts the network."""
    length: Floats
    later: Floats

    @staticmethod
    def of(network: reference.Network, events: pd.DataFrame) -> "Steps":
        distance, step = cKDTree(network.steps).query(events[["x", "y"]].values)
        later = np.bincount(step[distance <= reference.SNAP], minlength=len(network.steps))
        return Steps((network.length / np.bincount(network.unit))[network.unit], later.astype(float))

    def spread(self, expected: Floats, unit: Integers) -> Floats:
        """Each step's share of the events, where a unit's are spread evenly over its steps."""
        shares: Floats = expected[unit] * self.length / np.bincount(unit, self.length)[unit]
        return shares / float(shares.sum())

    def caught(self, shares: Floats, budget: float) -> float:
        """The share of later events on the densest part of the length. Steps that tie count in proportion."""
        _, level = np.unique(-(shares / self.length).astype(np.float32), return_inverse=True)
        length, later = np.cumsum(np.bincount(level, self.length)), np.cumsum(np.bincount(level, self.later))
        return float(np.interp(budget, np.r_[0, length / length[-1]], np.r_[0, later / later[-1]]))

    def log_likelihood(self, shares: Floats) -> float:
        """Per later event."""
        return float(self.later @ np.log(shares) / self.later.sum())


class Units:
    """The lines of one of the tool's layers, as points to search."""

    def __init__(self, layer: pd.DataFrame) -> None:
        points, owners = [], []
        for unit, text in enumerate(layer.wkt):
            shape = wkt.loads(text)
            for line in getattr(shape, "geoms", [shape]):
                corners = np.asarray(line.coords)
                along = np.r_[0, np.cumsum(np.hypot(*np.diff(corners, axis=0).T))]
                count = int(np.ceil(along[-1] / SAMPLING))
                at = (np.arange(count) + 0.5) * along[-1] / count
                points.append(np.column_stack([np.interp(at, along, axis) for axis in corners.T]))
                owners.append(np.full(count, unit))
        self.tree = cKDTree(np.vstack(points))
        self.owner: Integers = np.concatenate(owners)
        self.size = len(layer)
        self.snap = float(layer.snap[0])

    def nearest(self, xy: Floats) -> Integers:
        units: Integers = self.owner[self.tree.query(xy)[1]]
        return units

    def count(self, events: pd.DataFrame) -> Integers:
        distance, point = self.tree.query(events[["x", "y"]].values)
        return np.bincount(self.owner[point[distance <= self.snap]], minlength=self.size)
