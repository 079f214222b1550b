"""A peer: XGBoost on lagged counts, fitted anew twice a year, with negative binomial intervals at 80%.

    python boosted.py COUNTS.csv INTERVALS.csv HOLDOUT

COUNTS has the columns x, y and exposure, then one count per month, named by its first day.
"""
import sys
from typing import Any

import numpy as np
import xgboost
from scipy import optimize, special, stats

Array = Any
YEAR = 12
SETTINGS = {"objective": "count:poisson", "max_depth": 4, "eta": 0.07, "min_child_weight": 50,
            "tree_method": "hist", "colsample_bytree": 0.7, "nthread": 1}
TREES = 150


def size(mean: Array, dispersion: Array) -> Array:
    """The negative binomial size for variance = mean + a * mean + b * mean^2 + c * mean^1.5."""
    a, b, c = np.exp(dispersion)
    return 1 / (a / mean + b + c / np.sqrt(mean))


def fit_dispersion(counts: Array, means: Array) -> Array:
    def loss(dispersion: Array) -> Array:
        k = size(means, dispersion)
        gammas = special.gammaln(counts + k) - special.gammaln(k)
        return -np.sum(gammas + k * np.log(k / (k + means)) + counts * np.log(means / (k + means)))

    return optimize.minimize(loss, (-2, -3, -3), method="L-BFGS-B", bounds=[(-7, 3)] * 3, options={"maxiter": 15}).x


def describe(centres: Array, exposure: Array, counts: Array, months: Array) -> tuple[Array, Array]:
    """The features by cell and month, from earlier months only, and the log of the mean that the trees correct."""
    distance = np.linalg.norm(centres[:, None] - centres[None], axis=-1)
    width = np.median(np.where(distance > 0, distance, np.inf).min(1))
    kernel = np.exp(-(distance / (1.5 * width)) ** 2 / 2)
    smooth = exposure[:, None] * kernel / (kernel @ exposure)[:, None]

    lags = np.arange(len(months))[None] - np.arange(len(months))[:, None]
    from_same_month = np.abs((lags + YEAR // 2) % YEAR - YEAR // 2)
    windows = [(lags > 0) & (lags <= length) for length in (1, 3, YEAR, 5 * YEAR)]
    windows += [(lags > YEAR // 2) & (from_same_month <= reach) for reach in (0, 1)]
    with np.errstate(invalid="ignore"):
        own = [counts @ window / window.sum(0) for window in windows]
    near = [smooth @ np.nan_to_num(lagged) for lagged in own]

    days = ((months + 1).astype("datetime64[D]") - months.astype("datetime64[D]")).astype(float)
    phase = (months.astype(int) % YEAR + 0.5) / YEAR
    common = [*(lagged.sum(0) for lagged in own), phase, days, exposure[:, None], *(centres / width).T[:, :, None]]
    features = np.stack(np.broadcast_arrays(*own, *near, *common), -1)
    return features, np.log(0.8 * own[3] + 0.2 * near[3] + 0.003)


def main() -> None:
    source, result, holdout = sys.argv[1], sys.argv[2], int(sys.argv[3])
    with open(source) as file:
        months = np.array(file.readline().strip().split(",")[3:], "datetime64[D]").astype("datetime64[M]")
        table = np.loadtxt(file, delimiter=",")
    counts = table[:, 3:]
    features, offset = describe(table[:, :2], table[:, 2], counts, months)

    rows = []
    for step, target in enumerate(range(len(months) - holdout, len(months))):
        if step % (YEAR // 2) == 0:
            past = slice(max(3, target - 5 * YEAR), target)
            known = features[:, past].reshape(-1, features.shape[-1])
            training = xgboost.DMatrix(known, counts[:, past].ravel(), base_margin=offset[:, past].ravel())
            model = xgboost.train(SETTINGS, training, TREES)
            dispersion = fit_dispersion(counts[:, past].ravel(), model.predict(training).astype(float))
        mean = model.predict(xgboost.DMatrix(features[:, target], base_margin=offset[:, target])).astype(float)
        k = size(mean, dispersion)
        low, high = (stats.nbinom.ppf(share, k, k / (k + mean)) for share in (0.1, 0.9))
        rows.append(np.column_stack([np.full(len(mean), target), np.arange(len(mean)), mean, low, high]))
    np.savetxt(result, np.vstack(rows), "%.7g", ",", header="target,cell,expected,low,high", comments="")


if __name__ == "__main__":
    main()
