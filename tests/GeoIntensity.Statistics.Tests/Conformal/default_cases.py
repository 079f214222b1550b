"""Writes default-cases.json: the default method's full conformal intervals, from a slow and dense statement of them.

It shares no code and no short cut with the product. Every observation is a row, every cell's own effect is a column,
and every candidate count of every cell is refitted and ranked. Needs NumPy and SciPy, and takes half a minute.
"""
import json
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from scipy import linalg

Array = Any

GAMMA = 0.499
SUPPORTS = (4, 8, 16)  # In cell widths.
TIE = 1e-6
TOLERANCE = 1e-9


@dataclass(frozen=True)
class Town:
    name: str
    seed: int
    side: int
    mean: float
    lengths: list[float]  # Of each period, and then of the one to predict.
    coverage: float
    unobserved: tuple[int, ...] = ()


TOWNS = [
    Town("one-period", seed=1, side=6, mean=4, lengths=[1, 1], coverage=0.8),
    Town("one-period-and-a-busier-next", seed=2, side=5, mean=3, lengths=[1, 1.4], coverage=0.9),
    Town("four-periods", seed=3, side=7, mean=5, lengths=[1, 1, 1, 1, 1], coverage=0.8),
    Town("a-season", seed=4, side=6, mean=4, lengths=[0.5, 0.7, 1.2, 1.6, 1.3, 0.8, 0.6], coverage=0.9),
    Town("rare-events", seed=5, side=8, mean=0.25, lengths=[1.1, 0.9, 1, 1], coverage=0.95),
    Town("busy-with-a-gap", seed=6, side=5, mean=20, lengths=[1.2, 0.9, 1], coverage=0.8, unobserved=(0, 1, 5, 12)),
]


def splines(centres: Array, observed: Array) -> Array:
    """Radial cubic B-splines at three scales. Each scale takes the observed cells in order, a knot step apart."""
    distances = np.linalg.norm(centres[:, None] - centres[None], axis=2)
    columns = []
    for support in SUPPORTS:
        chosen: list[int] = []
        for cell in np.flatnonzero(observed):
            if all(distances[cell, other] > 0.95 * support / 4 for other in chosen):
                chosen.append(cell)
        u = 4 * distances[:, chosen] / support
        columns.append(np.where(u < 1, 2 / 3 - u**2 + u**3 / 2, np.maximum(2 - u, 0) ** 3 / 6))
    return np.hstack(columns)


def minimise(design: Array, exposure: Array, counts: Array, penalty: Array, start: Array) -> Array:
    """Active-set Newton for sum(exposure * exp(eta) - counts * eta) + penalty . |theta|."""
    theta, free = start.copy(), penalty == 0
    active, sign = (theta != 0) | free, np.where(free, 0, np.sign(theta))
    scale = np.where(free, 1, penalty)
    for _ in range(20000):
        mean = exposure * np.exp(design @ theta)
        gradient = design.T @ (mean - counts)
        inside = np.max(np.abs(gradient + penalty * sign) / np.maximum(scale, 1) * active)
        outside = np.where(active, 0, (np.abs(gradient) - penalty) / scale)
        worst = np.argmax(outside)
        if max(inside, outside[worst]) < TOLERANCE:
            return theta
        if outside[worst] >= TOLERANCE and inside < max(TOLERANCE, 1e-3 * min(1, outside[worst])):
            active[worst], sign[worst] = True, -np.sign(gradient[worst])

        on = np.flatnonzero(active)
        slope = (gradient + penalty * sign)[on]
        hessian = (design[:, on].T * mean) @ design[:, on]
        hessian[np.diag_indices_from(hessian)] *= 1 + 1e-12
        step = -linalg.cho_solve(linalg.cho_factor(hessian), slope)
        with np.errstate(divide="ignore", invalid="ignore"):
            to_zero = np.where(step * sign[on] < 0, -theta[on] / step, np.inf)
        change = design[:, on] @ step
        length = min(1, to_zero.min(), 3 / max(np.abs(change).max(), 1e-300))
        while length > 1e-14 and mean @ (np.expm1(length * change) - length * change) > -0.9 * length * slope @ step:
            length /= 2
        theta[on] += length * step
        if length == to_zero.min():
            leaving = on[np.argmin(to_zero)]
            theta[leaving], active[leaving], sign[leaving] = 0, False, 0
    raise RuntimeError("no convergence")


def fit(design: Array, exposure: Array, counts: Array, start: Array) -> Array:
    """The penalty is n^(1 - gamma) times each function's root mean square. The last column, the intercept, is free."""
    penalty = len(counts) ** (1 - GAMMA) * np.sqrt((design**2).mean(0))
    penalty[-1] = 0
    return minimise(design, exposure, counts, penalty, start)


def conforms(counts: Array, means: Array, coverage: float) -> bool:
    """Whether the last observation's Pearson score ranks low enough among all. Ties count for it."""
    scores = np.abs(counts - means) / np.sqrt(means + 1)
    return bool((scores[:-1] < scores[-1] - TIE).sum() + 1 <= math.ceil(len(scores) * coverage - 1e-9))


def draw(town: Town) -> tuple[Array, Array, Array]:
    """Centres, exposures and counts[cell, period]: a cluster, lone hot spots, and more spread than Poisson's."""
    random = np.random.default_rng(town.seed)
    row, column = np.divmod(np.arange(town.side**2), town.side)
    centres = np.column_stack([column + row % 2 / 2, row * math.sqrt(0.75)])
    exposure = np.where(column == 0, random.uniform(0.1, 1, len(row)).round(2), 1)
    cluster = np.exp(-((centres - random.choice(centres)) ** 2).sum(1) / 3)
    shape = 0.3 + 3 * cluster + 4 * (random.random(len(row)) < 0.06)
    means = np.outer(town.mean * exposure * shape / shape.mean(), town.lengths[:-1])
    return centres, exposure, random.poisson(means * random.gamma(5, 1 / 5, means.shape))


def solve(town: Town) -> dict[str, object]:
    centres, exposure, table = draw(town)
    cells, periods = table.shape
    observed = ~np.isin(np.arange(cells), town.unobserved)
    functions = np.column_stack([splines(centres, observed), np.eye(cells)[:, observed], np.ones(cells)])
    cell_of, period_of = np.nonzero(np.repeat(observed[:, None], periods, 1))
    offsets = exposure[cell_of] * np.array(town.lengths)[period_of] / town.lengths[-1]
    counts = table[cell_of, period_of]
    start = fit(functions[cell_of], offsets, counts, np.zeros(functions.shape[1]))
    max_count = int(2 * counts.max() + 10)

    def accepted(cell: int) -> list[int]:
        # The candidate takes the place of the cell's oldest count, unless that is its only one.
        kept = ~((cell_of == cell) & (period_of == 0) & (periods > 1))
        design, lengths = functions[np.r_[cell_of[kept], cell]], np.r_[offsets[kept], exposure[cell]]
        theta, found = start, []
        for candidate in range(max_count + 1):
            tried = np.r_[counts[kept], candidate]
            theta = fit(design, lengths, tried, theta)
            if conforms(tried, lengths * np.exp(design @ theta), town.coverage):
                found.append(candidate)
        return found

    def describe(cell: int) -> dict[str, object]:
        place = {"centre": centres[cell].tolist(), "exposure": exposure[cell]}
        if not observed[cell]:
            return place
        expected = round(exposure[cell] * math.exp(functions[cell] @ start), 7)
        found = accepted(cell)
        ends = {"low": min(found, default=None), "high": max(found, default=None)}
        return {**place, "counts": table[cell].tolist(), "expected": expected, **ends}

    head = {"name": town.name, "coverage": town.coverage, "max_count": max_count, "lengths": town.lengths}
    return {**head, "cells": [describe(cell) for cell in range(cells)]}


if __name__ == "__main__":
    text = json.dumps([solve(town) for town in TOWNS])
    lines = text.replace(' {"centre"', '\n{"centre"').replace(' {"name"', '\n{"name"')
    Path(__file__).with_name("default-cases.json").write_text(lines + "\n")
