"""Estimates with their bounds, as the parts of the method hand them on."""

from typing import NamedTuple

import numpy as np


class Estimates(NamedTuple):
    """An estimate and its bounds for each case, all in scores or all in the readings' units."""

    estimate: np.ndarray
    lower: np.ndarray
    upper: np.ndarray

    @classmethod
    def around(cls, estimate: np.ndarray, below: np.ndarray, above: np.ndarray) -> "Estimates":
        """With bounds at these distances."""
        return cls(estimate, estimate - below, estimate + above)

    def at(self, cases: np.ndarray) -> "Estimates":
        return Estimates(self.estimate[cases], self.lower[cases], self.upper[cases])

    def with_estimate(self, estimate: np.ndarray) -> "Estimates":
        """Another estimate, and the bounds stretched where they would leave it out."""
        lower = np.minimum(self.lower, estimate)
        upper = np.maximum(self.upper, estimate)
        return Estimates(estimate, lower, upper)


class Filled(NamedTuple):
    """Estimates, bounds and draws in the readings' units.

    `draws` has one more axis in front, which may be empty. So what is done to all four alike is
    a loop over them, with an index that begins with `...`.
    """

    estimate: np.ndarray
    lower: np.ndarray
    upper: np.ndarray
    draws: np.ndarray

    @classmethod
    def copies_of(cls, values: np.ndarray, draws: int) -> "Filled":
        estimate, lower, upper = (np.array(values, dtype=float, order="C") for _ in range(3))
        return cls(estimate, lower, upper, np.full((draws, *values.shape), values, dtype=float))
