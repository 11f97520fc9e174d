"""A sensor as a non-linear function of those that drive it, of the hour and of the season."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.linalg import solve_banded
from scipy.ndimage import maximum_filter1d, uniform_filter1d

from mlkrim.graph.interpolation import interpolate_in_time

MOST_DRIVERS = 8
# A driver reports in this share of the sensor's gaps, relative to the sensor that does so most.
LEAST_PRESENCE = 0.75
FEWEST_READINGS_FOR_TREES = 500
# A driver's gaps are bridged within this many steps of a reading.
BRIDGE = 2
# The trees say nothing where the drivers behind this share of their questions are absent.
MOST_ABSENT = 0.15
# Drivers are also averaged over the last cycle, which is this many steps if the record has none.
USUAL_CYCLE = 24
# For the season, they are averaged over this many cycles.
SLOW_CYCLES = 14
# For folds, and for the fill itself: small trees err alike, in a fifth of the time.
QUICK_TREES: dict[str, Any] = {"count": 70, "depth": 5, "rate": 0.15}
THOROUGH_TREES: dict[str, Any] = {"count": 350, "depth": 6, "rate": 0.045}


def choose_drivers(values: np.ndarray, sensor: int, among: np.ndarray) -> np.ndarray:
    """The sensors most related to this one, `among` those that go on when it is out."""
    others = among[among != sensor]
    is_gap = np.isnan(values[sensor])
    presence = np.count_nonzero(~np.isnan(values[others][:, is_gap]), axis=1)
    # If all are out in most of its gaps, even the most present one will not do.
    best_presence = max(presence.max(initial=0), is_gap.sum() / 2)
    others = others[presence >= LEAST_PRESENCE * best_presence]
    series = values[np.append(others, sensor)]
    anomalies = np.nan_to_num(series - np.nanmean(series, axis=1, keepdims=True))[:, ~is_gap]
    of_others = anomalies[:-1]
    of_sensor = anomalies[-1]
    likeness = np.abs(of_others @ of_sensor) / (np.linalg.norm(of_others, axis=1) + 1e-9)
    return others[np.argsort(-likeness, kind="stable")[:MOST_DRIVERS]]


@dataclass(frozen=True)
class Stretch:
    """One stretch of (sensor, step) readings, with `times` and `periods` in grid steps.

    The trees fit readings and not scores: on a bent scale they erred more, by either measure.
    """

    values: np.ndarray
    times: np.ndarray
    periods: tuple[float, ...]

    def driven(self, sensor: int, drivers: np.ndarray, seed: int, quick: bool) -> np.ndarray:
        """The sensor's series by trees that learn from this stretch; NaN if they cannot tell."""
        from mlkrim.graph.adaptive.trees import boost  # loading numba takes a while

        series = self.values[sensor]
        seen = ~np.isnan(series)
        if seen.sum() < FEWEST_READINGS_FOR_TREES:
            return np.full(len(series), np.nan)
        inputs = self._inputs(drivers)
        centre = series[seen].mean()
        rng = np.random.default_rng([seed, sensor])
        settings = QUICK_TREES if quick else THOROUGH_TREES
        trees = boost(inputs[:, seen], series[seen] - centre, rng, **settings)
        mean = centre + trees.predict(inputs)
        questions = np.bincount(trees.inputs.ravel(), minlength=len(inputs))[: len(drivers)]
        absent = questions @ np.isnan(inputs[: len(drivers)]) / max(questions.sum(), 1)
        return np.where(absent <= MOST_ABSENT, mean + _kriged_in_time(series - mean), np.nan)

    def _inputs(self, drivers: np.ndarray) -> np.ndarray:
        """(input, step), beginning with the drivers themselves."""
        given = self.values[drivers]
        given = given - np.fmin.reduce(given, axis=1, keepdims=True)  # for single precision
        is_near = maximum_filter1d(~np.isnan(given), 2 * BRIDGE + 1, axis=1)
        whole = np.zeros(given.shape)
        if is_near.any():
            whole = interpolate_in_time(given, self.times)
        now = np.where(is_near, whole, np.nan)
        cycle = round(self.periods[0]) if self.periods else USUAL_CYCLE
        last_cycle = uniform_filter1d(whole, cycle, axis=1, origin=(cycle - 1) // 2)
        season = uniform_filter1d(whole, SLOW_CYCLES * cycle, axis=1)
        # The whole stretch counts as one more cycle, since it is often a year.
        phases = 2 * np.pi * self.times / np.array([*self.periods, self.times[-1]])[:, None]
        return np.vstack([now, last_cycle, season, np.sin(phases), np.cos(phases), self.times])


def _kriged_in_time(
    residuals: np.ndarray, *, lag: int = 6, least_correlation: float = 0.02
) -> np.ndarray:
    """Kriging of a series with gaps, as a first-order autoregression under white noise.

    The decay is measured from lag 1 to `lag`, since lag 0 holds the noise too. Below the
    `least_correlation` there is nothing to krige.
    """
    seen = ~np.isnan(residuals)
    known = np.nan_to_num(residuals).astype(float)
    steps = len(known)

    def autocovariance(shift: int) -> float:
        pairs = np.sum(seen[shift:] & seen[: steps - shift])
        return known[shift:] @ known[: steps - shift] / max(pairs, 1)

    variance = autocovariance(0)
    at_next = autocovariance(1)
    at_lag = autocovariance(lag)
    if not least_correlation * variance < min(at_lag, at_next):
        return np.zeros(steps)
    decay = min((at_lag / at_next) ** (1 / (lag - 1)), 0.999)
    signal = min(at_next / decay, 0.99 * variance)
    noise_to_shock = (variance - signal) / (signal * (1 - decay**2))
    # An autoregression's precision is tridiagonal, and each reading adds to its diagonal.
    diagonals = np.full((3, steps), -decay * noise_to_shock)
    diagonals[1] = (1 + decay**2) * noise_to_shock + seen
    return solve_banded((1, 1), diagonals, known)
