"""What a sensor's readings say of the values that it can take."""

import numpy as np

# A sensor counts as constant from this many equal readings.
FEWEST_CONSTANT = 5
# An extreme is a bound if this many readings, and this share more, equal it.
PILE_COUNT, PILE_SHARE = 5, 0.02


def constant_values(values: np.ndarray) -> np.ndarray:
    """The value of each sensor that is seen never to change, and NaN for the others."""
    low, high = np.fmin.reduce(values, axis=1), np.fmax.reduce(values, axis=1)
    return np.where(
        (low == high) & ((~np.isnan(values)).sum(axis=1) >= FEWEST_CONSTANT), low, np.nan
    )


def hard_limits(values: np.ndarray) -> np.ndarray:
    """(2, sensor) bounds on estimates.

    An extreme that a sensor's readings pile up on, such as a count's zero, is a bound. So is
    zero for a sensor whose readings, never negative, come close to it.
    """
    counts = (~np.isnan(values)).sum(axis=1)
    extremes = np.array([np.fmin.reduce(values, axis=1), np.fmax.reduce(values, axis=1)])
    piled = np.array([(values == extreme[:, None]).sum(axis=1) for extreme in extremes])
    limits = np.where(piled >= PILE_COUNT + PILE_SHARE * counts, extremes, [[-np.inf], [np.inf]])
    low, high = np.where(counts >= 2, extremes, [[np.nanmin(extremes)], [np.nanmax(extremes)]])
    limits[0, (low >= 0) & (low < high / 2) & np.isinf(limits[0])] = 0
    return limits


def resolution(values: np.ndarray, least: np.ndarray) -> np.ndarray:
    """The step from each sensor's `least` value to its next reading; 0 if it never reads that."""
    above = values.min(axis=1, where=values > least[:, None], initial=np.inf)
    reached = (values == least[:, None]).any(axis=1) & np.isfinite(above)
    return np.where(reached, above - least, 0)
