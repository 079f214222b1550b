"""The forecast of docs/method.md, stated slowly with dense matrices. It writes the answers that ReferenceTests checks.

    python3 forecast_reference.py > forecast-reference.json

It covers the total, the shares and the spread, on counts without bursts or dates that peak. Modes are found exactly, by
SciPy, where the product stops within 0.01 of them.
"""
import json
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

import numpy as np
from scipy.optimize import brentq, minimize
from scipy.special import gammaln

Array = Any
YEAR = 365.2425


@dataclass
class Calendar:
    """Periods as their first day and the day after their last."""
    periods: list[tuple[date, date]]

    def __post_init__(self) -> None:
        self.days = self.length(0)
        months = self.days / (YEAR / 12)
        self.tau = months ** (0.75 if months < 1 else 0.3)
        self.per_year = round(YEAR / self.days)
        self.daily = self.days == 1

    def length(self, t: int) -> int:
        return (self.periods[t][1] - self.periods[t][0]).days

    def phase(self, t: int) -> float:
        return (self.periods[t][0].toordinal() - 1 + self.length(t) / 2) / YEAR % 1

    def decay(self, half_life: float) -> float:
        return float(2 ** (-self.tau / half_life))

    def row(self, t: int) -> Array:
        angles = 2 * np.pi * self.phase(t) * np.arange(1, 7)
        weekdays = np.eye(7)[self.periods[t][0].weekday()] * self.daily
        return np.concatenate([[1, 0, 1], np.cos(angles), np.sin(angles), weekdays])


def prior_draw(index: int, base: int, least: float, most: float, zero: float = 0) -> float:
    digits = [index // base ** place % base for place in range(9)]
    point = sum(digit / base ** (place + 1) for place, digit in enumerate(digits))
    return 0 if point < zero else float(10 ** (least + (most - least) * (point - zero) / (1 - zero)))


class Filter:
    def __init__(self, index: int, calendar: Calendar, level: float) -> None:
        q, v = prior_draw(index, 5, -4, -1.3), prior_draw(index, 11, -4.5, -2, 0.6)
        s, self.r = prior_draw(index, 3, -4, -0.3), prior_draw(index, 7, -3.5, -0.3)
        self.a = prior_draw(index, 2, -3, 0.7, 0.3)
        self.w = prior_draw(index, 13, -3, 1, 0.3) * calendar.daily
        self.sigma = np.sqrt(q + v + s + self.r)
        self.calendar, self.log_likelihood = calendar, 0.0
        harmonics = self.a / np.arange(1, 7) ** 2
        self.x = np.eye(22)[0] * level
        self.P = np.diag(np.concatenate([[100, v * calendar.tau ** 2, s], harmonics, harmonics, [self.w] * 7]))
        self.F = np.diag([1, calendar.decay(9), calendar.decay(prior_draw(index, 17, -0.6, 0.3))] + [1] * 19)
        self.Q = self.P * (1 - self.F ** 2)
        self.Q[0, 0] = q * calendar.tau
        self.F[0, 1] = 1

    def read(self, t: int, total: float) -> None:
        h = self.calendar.row(t)
        m = np.log(self.calendar.length(t)) + h @ self.x
        outlier = min(0.15, 0.2 * self.sigma)
        shifted = self.P + 0.4 * np.diag(np.eye(22)[0])
        means, covariances, logs = [], [], []
        components = [(0.99 - outlier, self.P, self.r), (outlier, self.P, self.r + 0.8), (0.01, shifted, self.r)]
        for chance, P, r in components:
            V = h @ P @ h + r
            mode = brentq(lambda eta: total - np.exp(eta) - (eta - m) / V, -30, 30, xtol=1e-14)
            gain = P @ h / V
            means.append(self.x + gain * (mode - m))
            covariances.append(P - np.outer(gain, gain) * (V - 1 / (1 / V + np.exp(mode))))
            log_likelihood = total * mode - np.exp(mode) - (mode - m) ** 2 / (2 * V) - np.log1p(V * np.exp(mode)) / 2
            logs.append(np.log(chance) + log_likelihood)
        log_sum = np.logaddexp.reduce(logs)
        weights = np.exp(np.array(logs) - log_sum)
        x = weights @ np.array(means)
        P = sum(weight * (C + np.outer(mean - x, mean - x)) for weight, mean, C in zip(weights, means, covariances))
        self.log_likelihood += log_sum
        self.x, self.P = self.F @ x, self.F @ P @ self.F.T + self.Q

    def predict(self, t: int, periods: int) -> tuple[float, float]:
        """The mean and variance of the log of the sum, from the joint normal distribution of the periods' log rates."""
        powers = [np.linalg.matrix_power(self.F, lead) for lead in range(periods)]
        rows = [self.calendar.row(t + lead) for lead in range(periods)]
        covariance, P = self.r * np.eye(periods), self.P
        for i in range(periods):
            for j in range(i, periods):
                covariance[i, j] = covariance[j, i] = covariance[i, j] + rows[j] @ powers[j - i] @ P @ rows[i]
            P = self.F @ P @ self.F.T + self.Q
        medians = np.array([self.calendar.length(t + i) * np.exp(rows[i] @ powers[i] @ self.x) for i in range(periods)])
        gradient = medians / medians.sum()
        return np.log(medians.sum()), gradient @ covariance @ gradient


def predict_total(filters: list[Filter], t: int, periods: int) -> dict[str, float]:
    days = t * filters[0].calendar.days
    ready = [one for one in filters if not (one.a and days < 0.9 * YEAR) and not (one.w and days < 7)]
    logs = np.array([0.65 * one.log_likelihood - 15 * one.sigma for one in ready])
    weights = np.exp(logs - logs.max()) * (logs - logs.max() >= -12)
    weights /= weights.sum()
    means, variances = np.array([one.predict(t, periods) for one in ready]).T
    mean = weights @ means
    variance = np.exp(weights @ np.log(variances)) + weights @ (means - mean) ** 2
    skew = np.clip(variance, 0.1, 1) - 0.1 if t > 1 else 0
    return {"expected": np.exp(mean + skew / 2), "variance": variance}


def log_negative_binomial(count: Array, mean: Array, size: Array) -> Array:
    ways = gammaln(count + size) - gammaln(size)
    return (ways - size * np.log1p(mean / size) + count * np.log(mean / (mean + size))).sum()


class Coefficients:
    """A normal prior, and earlier periods as discounted quadratics."""

    def __init__(self, mean: list[float], precision: list[float]) -> None:
        self.mean, self.precision = np.array(mean, float), np.diag(precision)
        self.value, self.vector, self.matrix = self.mean, np.zeros(len(mean)), np.zeros((len(mean), len(mean)))

    def discount(self, factor: float) -> None:
        self.vector, self.matrix = factor * self.vector, factor * self.matrix

    def log_prior(self, value: Array) -> float:
        d = value - self.mean
        return float(self.vector @ d - d @ (self.matrix + self.precision) @ d / 2)

    def slope(self) -> Array:
        return self.vector - (self.matrix + self.precision) @ (self.value - self.mean)

    def maximise(self, log_likelihood: Any) -> None:
        self.value = minimize(lambda value: -log_likelihood(value) - self.log_prior(value), self.value, jac="3-point").x

    def keep(self, score: Array, information: Array) -> None:
        self.vector = self.vector + score + information @ (self.value - self.mean)
        self.matrix = self.matrix + information


class Shares:
    def __init__(self, centers: Array, exposure: Array, calendar: Calendar) -> None:
        cells = len(exposure)
        self.exposure, self.calendar = exposure, calendar
        self.adjoins = np.linalg.norm(centers[:, None] - centers, axis=2) < 1.3
        averaging = self.adjoins / self.adjoins.sum(axis=1, keepdims=True)
        self.W = [np.linalg.matrix_power(averaging, passes) for passes in (0, 1, 4, 16)]
        probes = ((np.arange(16) + 0.5) * cells / 16).astype(int)
        self.sizes = [1 / np.diag(W)[probes].min() for W in self.W]
        self.N, self.X, self.errors, self.error_weights, self.base = np.zeros((5, cells))
        self.weighted: list[Array] = []
        self.totals: list[float] = []
        self.fitted_at, self.phi = 0, 1.0
        self.beta = Coefficients([0, 0.9, 0.9, 0.9, 0, 0.7, 0.5], [0.01, 8, 8, 8, 8, 1, 8])
        self.theta = Coefficients(
            [0, 0, 0.25, 0.1, 0, 0.05, 0.2, 0.1, 0, 0.05, 0.1, 0.05, 0, 0.05, 0.1, 0.05, -0.05, -0.03], [60] * 18)
        self.kappa = Coefficients([-2.5, -5, 0, -1], [3, 3, 4, 1])

    def rate_features(self, leave_out: bool) -> Array:
        rate, logs = self.N.sum() / self.X.sum(), []
        for scale in (3, 2, 1):
            W: Array = self.W[scale] - leave_out * np.diag(np.diag(self.W[scale]))
            k = 1.3 * self.phi / self.sizes[scale]
            logs.append(np.log((W @ self.N + k) / (W @ self.X * rate + k)))
            rate = rate * np.exp(logs[-1])
        return np.column_stack([np.ones(len(self.N)), *logs[::-1], np.log(np.maximum(self.exposure, 0.02))])

    def gamma_prior(self, beta: Array, features: Array) -> tuple[Array, Array, Array]:
        level = features @ beta[:5]
        return level, self.N.sum() / self.X.sum() * np.exp(level), np.exp(np.clip(beta[5] + beta[6] * level, -5, 12))

    def departures(self, t: int) -> list[Array]:
        calendar, past = self.calendar, np.array(self.weighted)
        age = np.arange(t)[::-1]

        def apart(period: int) -> Array:
            return np.abs((calendar.phase(period) - (np.arange(12) + 0.5) / 12 + 0.5) % 1 - 0.5)

        old_enough = age >= calendar.per_year // 2
        bins = np.array([np.maximum(0, 1 - 12 * apart(u)) * old_enough[u] for u in range(t)]).T @ past
        kernels = [np.exp(-(apart(t) / width) ** 2 / 2) for width in (0.03, 0.07)]
        month, season = (kernel * (kernel > 0.001) @ bins for kernel in kernels)
        last = ((age + 1) % 7 == 0) @ past if calendar.daily else calendar.decay(0.2) ** age @ past
        recent = calendar.decay(6) ** age @ past
        pairs = [(month, bins.sum(0)), (recent, past.sum(0)), (season, bins.sum(0)), (last, past.sum(0))]
        pseudocounts = np.array([2, 0.3, 3, 3]) * self.phi / self.sizes
        return [np.log((W @ U + k) / (W @ V * (U.sum() / V.sum() if V.any() else 0) + k))
                for W, k in zip(self.W, pseudocounts) for U, V in pairs]

    def predict(self, t: int) -> None:
        self.phi = 1 + np.exp(self.kappa.value[0])
        n, x = self.N / self.phi, self.X / self.phi
        if t >= 1.2 * self.fitted_at:
            left_out, self.fitted_at = self.rate_features(leave_out=True), t

            def log_likelihood(beta: Array) -> Array:
                _, mean, size = self.gamma_prior(beta, left_out)
                return log_negative_binomial(n, mean * x, size)
            self.beta.maximise(log_likelihood)
        beta = np.maximum(self.beta.value, [-np.inf, 0, 0, 0, -np.inf, -np.inf, -np.inf])
        level, prior, shape = self.gamma_prior(beta, self.rate_features(leave_out=False))
        least, most = (n - 1.4 * np.sqrt(n)) / x, (n + 1 + 1.4 * np.sqrt(n + 1)) / x
        rate = np.clip((shape + n) / (shape / prior + x), least, most)
        self.base = rate * self.exposure / (rate @ self.exposure)
        self.squared_cv = 1 / (shape + n)
        self.overdispersion = np.maximum(0, self.errors) / (self.error_weights + 100)
        contrasts = np.clip([np.log(rate / prior), level], -2, 2)
        self.features = np.column_stack([*self.departures(t), *contrasts])
        shares = self.in_order(self.base * np.exp(self.features @ self.theta.value))
        self.shares = shares / shares.sum()

    def in_order(self, shares: Array) -> Array:
        e, had = self.exposure, np.sum(self.weighted, axis=0) > 0
        pairs = self.adjoins & np.outer(had, ~had)
        pooled = np.add.outer(shares, shares) / np.add.outer(e, e)
        rates = np.maximum(shares / e, np.where(pairs, pooled, 0).max(axis=1))
        return e * np.minimum(rates, np.where(pairs, 0.97 * rates[:, None], np.inf).min(axis=0))

    def dispersion_terms(self, kappa: Array, mean: Array) -> Array:
        return np.exp(kappa) * np.column_stack([1 / mean, np.ones(len(mean)), self.squared_cv, self.overdispersion])

    def learn_weights(self, y: Array) -> None:
        m = self.base * np.exp(self.features @ self.theta.value)
        m *= y.sum() / m.sum()
        v = 1 / (self.phi + np.exp(self.kappa.value[1]) * m)
        f = self.features - (v * m) @ self.features / (v @ m)
        score, information = (v * (y - m)) @ f, f.T * (v * (y + m) / 2) @ f
        self.theta.discount(self.calendar.decay(20))
        self.theta.keep(score, information)
        step = np.linalg.solve(self.theta.matrix + self.theta.precision, self.theta.slope())
        self.theta.value = self.theta.value + step / max(1, np.abs(step).max())

    def learn_spread(self, y: Array) -> None:
        m = y.sum() * self.shares
        self.kappa.discount(self.calendar.decay(12))
        self.kappa.maximise(lambda kappa: log_negative_binomial(y, m, 1 / self.dispersion_terms(kappa, m).sum(axis=1)))
        terms = self.dispersion_terms(self.kappa.value, m)
        size = 1 / terms.sum(axis=1)
        slopes = terms * size[:, None]

        # At the mode, the new period's score cancels the prior's.
        self.kappa.keep(-self.kappa.slope(), slopes.T * ((m / (m + size)) ** 2 * size / (2 * size + 2)) @ slopes)
        g = 1 + 0.1 * m
        self.errors = self.calendar.decay(24) * self.errors + (np.minimum((y - m) ** 2, 25 * (m + 1) * g) - y) / g ** 2
        self.error_weights = self.calendar.decay(24) * self.error_weights + (m / g) ** 2

    def read(self, y: Array) -> None:
        if self.totals:
            self.learn_weights(y)
            self.learn_spread(y)
        self.totals.append(y.sum())
        weight = min(1, float(np.mean(self.totals)) / y.sum()) ** 0.9
        discount = 1 / (1 + 0.001 * self.calendar.tau / self.phi * self.base * self.X / self.exposure)
        self.N, self.X = discount * self.N + weight * y, discount * self.X + weight * self.exposure * y.sum()
        self.weighted.append(weight * y)


def answers(calendar: Calendar, centers: Array, exposure: Array, counts: Array) -> dict[str, Any]:
    filters = [Filter(index, calendar, np.log(counts[0].sum() / calendar.days)) for index in range(1, 161)]
    shares, totals = Shares(centers, exposure, calendar), []
    for t, y in enumerate(counts):
        for one in filters:
            one.read(t, y.sum())
        shares.read(y)
        shares.predict(t + 1)
        totals.append(predict_total(filters, t + 1, 1))
    given_total = shares.dispersion_terms(shares.kappa.value, totals[-1]["expected"] * shares.shares).sum(axis=1)
    return {
        "daily": calendar.daily, "centers": centers.tolist(), "exposure": exposure.tolist(),
        "counts": counts.T.tolist(),
        "totals": totals, "total_of_three": predict_total(filters, len(counts), 3), "shares": shares.shares.tolist(),
        "dispersions": ((1 + given_total) * (1 + totals[-1]["variance"]) - 1).tolist()}


def made_up_town(daily: bool) -> dict[str, Any]:
    """36 hexagons with a cycle that differs by place, a trend, one busy period, a level shift and an empty cell."""
    random, periods = np.random.default_rng(1 + daily), 32
    starts = [date(2018, 1, 1) + timedelta(t) if daily else date(2018 + t // 12, 1 + t % 12, 1)
              for t in range(periods + 4)]
    column, row = np.arange(36) % 6, np.arange(36) // 6
    centers = np.column_stack([column + row % 2 / 2, row * 0.866])
    exposure = np.where(column == 5, 0.4, 1)
    t = np.arange(periods)[:, None]
    cycle = 0.2 * (1 + column / 3) * np.cos(2 * np.pi * t / (7 if daily else 12))
    level = 0.01 * t + 0.7 * (t == 17) + 0.4 * (t >= 25) + random.normal(0, 0.15, (periods, 36))
    rates = exposure * random.gamma(4, 0.3 + row / 3) * (column + row > 0)
    counts = random.poisson(rates * np.exp(cycle + level))
    return answers(Calendar(list(zip(starts, starts[1:]))), centers, exposure, counts)


if __name__ == "__main__":
    print("[" + ",\n".join(json.dumps(made_up_town(daily), separators=(",", ":")) for daily in (False, True)) + "]")
