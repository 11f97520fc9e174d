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
# Trees need this many readings to learn from.
FEWEST_READINGS = 500
# A driver's gaps are bridged within this many steps of a reading.
BRIDGE = 2
# The trees say nothing where the drivers behind this share of their questions are absent.
MOST_ABSENT = 0.15
# Drivers are also averaged over the last cycle, or these steps without one; and over this many.
USUAL_CYCLE, SLOW_CYCLES = 24, 14
# For folds, and for the fill itself: small trees err alike, in a fifth of the time.
QUICK: dict[str, Any] = {"count": 70, "depth": 5, "rate": 0.15}
THOROUGH: dict[str, Any] = {"count": 350, "depth": 6, "rate": 0.045}
# What the trees leave is taken to be noise and a decaying memory, which is measured at this lag.
MEMORY_LAG, LEAST_CORRELATION = 6, 0.02


def choose_drivers(values: np.ndarray, sensor: int, among: np.ndarray) -> np.ndarray:
    """The sensors most related to this one, `among` those that go on when it is out."""
    others, is_gap = among[among != sensor], np.isnan(values[sensor])
    presence = np.count_nonzero(~np.isnan(values[others][:, is_gap]), axis=1)
    others = others[presence >= LEAST_PRESENCE * max(presence.max(initial=0), is_gap.sum() / 2)]
    rows = values[np.append(others, sensor)]
    rows = np.nan_to_num(rows - np.nanmean(rows, axis=1, keepdims=True))[:, ~is_gap]
    likeness = np.abs(rows[:-1] @ rows[-1]) / (np.linalg.norm(rows[:-1], axis=1) + 1e-9)
    return others[np.argsort(-likeness, kind="stable")[:MOST_DRIVERS]]


@dataclass(frozen=True)
class Drivers:
    """One stretch of (sensor, step) readings, with `times` and `periods` in grid steps.

    The trees fit readings and not scores: on a bent scale they erred more, by either measure.
    """

    values: np.ndarray
    times: np.ndarray
    periods: tuple[float, ...]

    def estimate(self, sensor: int, drivers: np.ndarray, seed: int, quick: bool) -> np.ndarray:
        """The sensor's series by trees that learn from this stretch; NaN if they cannot tell."""
        from mlkrim.graph.adaptive.trees import boost

        own = self.values[sensor]
        seen = ~np.isnan(own)
        if seen.sum() < FEWEST_READINGS:
            return np.full(len(own), np.nan)
        inputs, centre = self._inputs(drivers), own[seen].mean()
        rng = np.random.default_rng([seed, sensor])
        trees = boost(inputs[:, seen], own[seen] - centre, rng, **(QUICK if quick else THOROUGH))
        mean = centre + trees.predict(inputs)
        asked = np.bincount(trees.inputs.ravel(), minlength=len(inputs))[: len(drivers)]
        absent = asked @ np.isnan(inputs[: len(drivers)]) / max(asked.sum(), 1)
        return np.where(absent <= MOST_ABSENT, mean + _remembered(own - mean), np.nan)

    def _inputs(self, drivers: np.ndarray) -> np.ndarray:
        """(input, step), beginning with the drivers themselves."""
        given = self.values[drivers]
        given = given - np.fmin.reduce(given, axis=1, keepdims=True)  # for single precision
        is_near = maximum_filter1d(~np.isnan(given), 2 * BRIDGE + 1, axis=1)
        whole = np.zeros(given.shape)
        if is_near.any():
            whole = interpolate_in_time(given, self.times)
        cycle = round(self.periods[0]) if self.periods else USUAL_CYCLE
        lately = uniform_filter1d(whole, cycle, axis=1, origin=(cycle - 1) // 2)
        slowly = uniform_filter1d(whole, SLOW_CYCLES * cycle, axis=1)
        phases = 2 * np.pi * self.times / np.array([*self.periods, self.times[-1]])[:, None]
        now = np.where(is_near, whole, np.nan)
        return np.vstack([now, lately, slowly, np.sin(phases), np.cos(phases), self.times])


def _remembered(residuals: np.ndarray) -> np.ndarray:
    """Kriging of a series with gaps, as a first-order autoregression under white noise."""
    seen, known = ~np.isnan(residuals), np.nan_to_num(residuals).astype(float)
    variance, next_step, later = (
        known[lag:]
        @ known[: len(known) - lag]
        / max(np.sum(seen[lag:] & seen[: len(seen) - lag]), 1)
        for lag in (0, 1, MEMORY_LAG)
    )
    if not LEAST_CORRELATION * variance < min(later, next_step):
        return np.zeros(len(known))
    decay = min((later / next_step) ** (1 / (MEMORY_LAG - 1)), 0.999)
    signal = min(next_step / decay, 0.99 * variance)
    ratio = (variance - signal) / (signal * (1 - decay**2))
    bands = np.full((3, len(known)), -decay * ratio)
    bands[1] = (1 + decay**2) * ratio + seen
    return solve_banded((1, 1), bands, known)
