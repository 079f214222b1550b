"""Writes reference.json: a log-Gaussian Cox process fitted another way, with NumPy and SciPy.

It whitens the field and keeps the intercept as a coefficient, where the library works with the covariance matrix.
"""
import json
from pathlib import Path
from typing import Any

import numpy as np
from scipy import integrate, optimize, stats

random = np.random.default_rng(4)
centers = np.array([(column + row % 2 / 2, row * 0.75**0.5) for row in range(6) for column in range(6)]) * 100
exposure = np.where(np.arange(36) % 7 == 0, 0.4, 1.0)
counts = random.poisson((exposure * np.exp(1.5 + 1.6 * np.sin(centers[:, 0] / 110) * np.cos(centers[:, 1] / 150))),
                        (2, 36)).T
seen = ~np.isin(np.arange(36), [14, 15, 21, 35])
totals = counts.sum(1)[seen]
rate = totals.sum() / (2 * exposure[seen].sum())
distances = np.linalg.norm(centers[:, None] - centers, axis=2)


def laplace(logs: Any) -> tuple[float, Any, Any]:
    """The negative log marginal likelihood, and the field's posterior means and deviations."""
    scaled = 12**0.5 * distances / np.exp(logs[0])
    design = np.c_[np.linalg.cholesky(np.exp(logs[1]) * (1 + scaled) * np.exp(-scaled)), np.full(36, 10.0)]
    rows = design[seen]

    def mean(u: Any) -> Any:
        return 2 * rate * exposure[seen] * np.exp(rows @ u)

    def hessian(u: Any) -> Any:
        return (rows.T * mean(u)) @ rows + np.eye(37)

    mode = optimize.minimize(lambda u: u @ u / 2 - stats.poisson.logpmf(totals, mean(u)).sum(), np.zeros(37),
                             jac=lambda u: u + rows.T @ (mean(u) - totals), hess=hessian, method="trust-exact",
                             tol=1e-10)
    variances = np.diag(design @ np.linalg.solve(hessian(mode.x), design.T))
    return mode.fun + np.linalg.slogdet(hessian(mode.x))[1] / 2, design @ mode.x, np.sqrt(variances)


def quantile(probability: float, mean: float, deviation: float) -> int:
    def at_most(count: int) -> float:
        return float(integrate.quad(
            lambda z: stats.norm.pdf(z) * stats.poisson.cdf(count, np.exp(mean + deviation * z)), -8, 8)[0])

    return next(count for count in range(1000) if at_most(count) >= probability)


best = optimize.minimize(lambda logs: laplace(logs)[0], [5.5, 0], method="Powell", tol=1e-10).x
_, field, deviations = laplace(best)
cells = []
for i, (log_mean, spread) in enumerate(zip(field + np.log(rate * exposure), deviations)):
    law = stats.lognorm(spread, scale=np.exp(log_mean))
    cells.append(json.dumps({
        "center": centers[i].round(6).tolist(), "exposure": exposure[i],
        "counts": counts[i].tolist() if seen[i] else None,
        "expected": round(law.mean(), 6), "credible": np.round(law.interval(0.8), 6).tolist(),
        "low": quantile(0.1, log_mean, spread), "high": quantile(0.9, log_mean, spread)}))
head = f'{{"range": {np.exp(best[0]):.6f}, "variance": {np.exp(best[1]):.6f}, "cells": [\n'
Path(__file__).with_suffix(".json").write_text(head + ",\n".join(cells) + "\n]}\n")
