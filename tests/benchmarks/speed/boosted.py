"""One forecast from XGBoost on each cell's and its neighbourhood's earlier counts, with negative binomial ranges.

Usage: python3 boosted.py COUNTS.csv OUT.csv THREADS   (COUNTS has u and v in cell widths, exposure, then the periods)
"""
import sys
from typing import Any

import numpy as np
import xgboost
from scipy import special

ROUNDS = 150
SETTINGS = {"objective": "count:poisson", "max_depth": 4, "eta": 0.07, "min_child_weight": 50, "tree_method": "hist"}
SMOOTHING_WIDTH = 1.5  # In cell widths.


def main(source: str, target: str, threads: str) -> None:
    table = np.loadtxt(source, delimiter=",", skiprows=1)
    centres, exposure, counts = table[:, :2], table[:, 2], table[:, 3:]
    periods = counts.shape[1]
    kernel = np.exp(-((centres[:, None] - centres[None]) ** 2).sum(-1) / (2 * SMOOTHING_WIDTH**2))
    smoother = exposure[:, None] * kernel / (kernel @ exposure)[:, None]

    def before(period: int) -> tuple[Any, Any]:
        """The features, and the log of a first guess for the trees to correct."""
        own = [counts[:, max(0, period - span):period].mean(1) for span in (1, 3, periods)]
        near = [smoother @ mean for mean in own]
        return np.column_stack([*own, *near, exposure, centres]), np.log(0.8 * own[-1] + 0.2 * near[-1] + 0.003)

    features, guesses = map(np.concatenate, zip(*map(before, range(1, periods))))
    actual = counts[:, 1:].T.ravel()
    past = xgboost.DMatrix(features, actual, base_margin=guesses)
    model = xgboost.train(dict(SETTINGS, nthread=int(threads)), past, ROUNDS)
    fitted = model.predict(past)
    size = (fitted**2).sum() / max(((actual - fitted) ** 2 - fitted).sum(), 1e-6)

    features, guesses = before(periods)
    expected = model.predict(xgboost.DMatrix(features, base_margin=guesses)).astype(float)
    ends = [np.ceil(special.nbdtrik(level, size, size / (size + expected))) for level in (0.1, 0.9)]
    np.savetxt(target, np.column_stack([expected, *ends]), delimiter=",", header="expected,low,high", comments="")


if __name__ == "__main__":
    main(*sys.argv[1:])
