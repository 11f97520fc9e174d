"""Times of day at which a series is always zero, as sunlight is at night."""

import numpy as np

from mlkrim.tables.record.stamps import DAY
from mlkrim.tables.record.steps import usual_step

# Times of day are told apart no more finely than this, in seconds.
FINEST_SLOT = 300
# Zeros at one time of day count from this many, over the record or on each side within the season.
FEWEST_ZEROS, SEASON_DAYS = 3, 10
# Rain is often zero by chance. A daily rhythm shows as a time of day that is this much more often
# not zero than another, on this many days.
RHYTHM = 0.6


def always_zero(values: np.ndarray, wall: np.ndarray) -> np.ndarray:
    """Which (series, step) entries fall at such times; `wall` is the clock in seconds."""
    found = np.zeros(values.shape, dtype=bool)
    width = max(usual_step(np.unique(wall)), FINEST_SLOT)
    if 2 * width > DAY:
        return found
    slots = round(DAY / width)
    day, slot = np.divmod(np.rint((wall - wall[0] % width) / DAY * slots).astype(int), slots)
    days, day = np.unique(day, return_inverse=True)
    has_zeros = np.count_nonzero(values == 0, axis=1) >= FEWEST_ZEROS
    for series in np.flatnonzero(has_zeros & np.isnan(values).any(axis=1)):
        seen, zero = (
            np.bincount(day * slots + slot, mask, len(days) * slots).reshape(-1, slots)
            for mask in (~np.isnan(values[series]), values[series] == 0)
        )
        if _has_rhythm(seen.sum(axis=0), zero.sum(axis=0)):
            found[series] = _zero_on(days, seen, zero)[day, slot]
    return found


def _has_rhythm(seen: np.ndarray, zero: np.ndarray) -> bool:
    known = seen >= FEWEST_ZEROS
    return bool(known.any() and np.ptp(zero[known] / seen[known]) >= RHYTHM)


def _zero_on(days: np.ndarray, seen: np.ndarray, zero: np.ndarray) -> np.ndarray:
    """(day, slot) whether all readings of the slot are zero: in the record, or in that season."""
    always = (zero.sum(axis=0) == seen.sum(axis=0)) & (zero.sum(axis=0) >= FEWEST_ZEROS)
    seen, zero = (np.vstack([0 * counts[0], counts.cumsum(axis=0)]) for counts in (seen, zero))
    today = np.arange(len(days))
    first = np.searchsorted(days, days - SEASON_DAYS)
    last = np.searchsorted(days, days + SEASON_DAYS, side="right")
    fewest = np.minimum(zero[today] - zero[first], zero[last] - zero[today + 1])
    seasonal = (zero[last] - zero[first] == seen[last] - seen[first]) & (fewest >= FEWEST_ZEROS)
    return np.asarray(always | seasonal)
