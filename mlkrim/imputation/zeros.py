"""Times of day at which a series is always zero, as sunlight is at night."""

import numpy as np

from mlkrim.tables.record.stamps import DAY
from mlkrim.tables.record.steps import usual_step

# Times of day are told apart no more finely than this, in seconds.
FINEST_SLOT = 300
# Zeros at one time of day count from this many, over the record or on each side within the season.
FEWEST_ZEROS = 3
SEASON_DAYS = 10
# Rain is often zero by chance. A daily rhythm shows as a time of day that is this much more often
# not zero than another, on this many days.
RHYTHM = 0.6


def could_be_always_zero(values: np.ndarray) -> np.ndarray:
    """Which series have zeros enough to be worth judging."""
    return np.count_nonzero(values == 0, axis=1) >= FEWEST_ZEROS


def always_zero(values: np.ndarray, wall: np.ndarray) -> np.ndarray:
    """Which (series, step) entries fall at such times; `wall` is the clock in seconds."""
    is_zero = np.zeros(values.shape, dtype=bool)
    width = max(usual_step(np.unique(wall)), FINEST_SLOT)
    if 2 * width > DAY:
        return is_zero
    slots = round(DAY / width)
    tick = np.rint((wall - wall[0] % width) / DAY * slots).astype(int)
    days, day = np.unique(tick // slots, return_inverse=True)
    slot = tick % slots

    def by_day_and_slot(is_counted: np.ndarray) -> np.ndarray:
        return np.bincount(day * slots + slot, is_counted, len(days) * slots).reshape(-1, slots)

    for series in np.flatnonzero(could_be_always_zero(values) & np.isnan(values).any(axis=1)):
        readings = by_day_and_slot(~np.isnan(values[series]))
        zeros = by_day_and_slot(values[series] == 0)
        if _has_rhythm(readings.sum(axis=0), zeros.sum(axis=0)):
            is_zero[series] = _zero_on(days, readings, zeros)[day, slot]
    return is_zero


def _has_rhythm(readings: np.ndarray, zeros: np.ndarray) -> bool:
    known = readings >= FEWEST_ZEROS
    return bool(known.any() and np.ptp(zeros[known] / readings[known]) >= RHYTHM)


def _zero_on(days: np.ndarray, readings: np.ndarray, zeros: np.ndarray) -> np.ndarray:
    """(day, slot) whether all readings of the slot are zero: in the record, or in that season."""
    zeros_before = np.pad(zeros, ((1, 0), (0, 0))).cumsum(axis=0)
    others_before = np.pad(readings - zeros, ((1, 0), (0, 0))).cumsum(axis=0)
    always = (others_before[-1] == 0) & (zeros_before[-1] >= FEWEST_ZEROS)

    first = np.searchsorted(days, days - SEASON_DAYS)
    last = np.searchsorted(days, days + SEASON_DAYS, side="right")
    # Zeros on one side alone may be the last nights before the sun reaches this hour.
    earlier = zeros_before[:-1] - zeros_before[first]
    later = zeros_before[last] - zeros_before[1:]
    is_flanked = np.minimum(earlier, later) >= FEWEST_ZEROS
    return np.asarray(always | (is_flanked & (others_before[last] == others_before[first])))
