"""What a sensor's readings say of the values that it can take."""

import numpy as np


def constant_values(values: np.ndarray, *, fewest_readings: int = 5) -> np.ndarray:
    """The value of each sensor that is seen never to change, and NaN for the others."""
    low = np.fmin.reduce(values, axis=1)  # unlike nanmin, it is silent on a dead sensor
    high = np.fmax.reduce(values, axis=1)
    has_enough = (~np.isnan(values)).sum(axis=1) >= fewest_readings
    return np.where((low == high) & has_enough, low, np.nan)


def hard_limits(values: np.ndarray, *, pile_count: int = 5, pile_share: float = 0.02) -> np.ndarray:
    """Each sensor's least and greatest estimate, as the two rows that models store.

    An extreme is a bound if `pile_count` readings and a `pile_share` more equal it, as with a
    count's zero. So is zero for a sensor whose readings, never negative, come close to it.
    """
    counts = (~np.isnan(values)).sum(axis=1)
    low = np.fmin.reduce(values, axis=1)
    high = np.fmax.reduce(values, axis=1)
    pile = pile_count + pile_share * counts
    least = np.where((values == low[:, None]).sum(axis=1) >= pile, low, -np.inf)
    greatest = np.where((values == high[:, None]).sum(axis=1) >= pile, high, np.inf)
    # A sensor with no range of its own is judged by the network's.
    low = np.where(counts >= 2, low, np.nanmin(low))
    high = np.where(counts >= 2, high, np.nanmax(high))
    least[(low >= 0) & (low < high / 2) & np.isinf(least)] = 0
    return np.array([least, greatest], dtype=float)


def resolution(values: np.ndarray, least: np.ndarray) -> np.ndarray:
    """The step from each sensor's `least` value to its next reading; 0 if it never reads that."""
    above = values.min(axis=1, where=values > least[:, None], initial=np.inf)
    reached = (values == least[:, None]).any(axis=1) & np.isfinite(above)
    return np.where(reached, above - least, 0)
