"""Counters: running totals, which are filled by sharing out each gap's known rise."""

from typing import NamedTuple

import numpy as np

from mlkrim.graph.holdout import nearest_readings
from mlkrim.tables.record.stamps import DAY

# Fewer rates than this teach nothing, and each gap then rises evenly.
FEWEST_RATES = 5
# A counter is reset daily if this share of its falls are at one time, and of its days have one.
DAILY_RESETS = 0.6
# A step may count this many times as much as this quantile of those that count anything.
LEEWAY = 3.0
LARGE_STEP = 0.99


class GapEnds(NamedTuple):
    """For each step, those of the readings before and after it, and their values: NaN for none."""

    before: np.ndarray
    after: np.ndarray
    start: np.ndarray
    end: np.ndarray


def rates(readings: np.ndarray, times: np.ndarray) -> np.ndarray:
    """The rise in a unit of time up to each step; NaN beside a gap, and at a reset."""
    rate = np.append(np.nan, np.diff(readings) / np.diff(times))
    # A register that drops out and comes back seems to count all of itself in one step.
    rate[(rate < 0) | (rate > greatest_rate(rate))] = np.nan
    return rate if np.count_nonzero(~np.isnan(rate)) >= FEWEST_RATES else np.zeros_like(rate)


def greatest_rate(rates: np.ndarray) -> float:
    """The most that a counter with these rates could plausibly count."""
    counted = rates[rates > 0]
    return LEEWAY * float(np.quantile(counted, LARGE_STEP, method="lower")) if counted.size else 0.0


def gap_ends(readings: np.ndarray) -> GapEnds:
    (before,), (after,) = nearest_readings(~np.isnan(readings[None]))
    padded = np.append(readings, np.nan)
    return GapEnds(before.clip(0), after.clip(max=len(readings) - 1), padded[before], padded[after])


def restore(
    readings: np.ndarray, rises: np.ndarray, times: np.ndarray, wall: np.ndarray | None
) -> np.ndarray:
    """The counter, with each gap's rise shared out as the estimated `rises` are.

    A gap that holds a reset stays NaN, since nothing says how far the counter got.
    """
    before, after, start, end = gap_ends(readings)
    total = np.cumsum(np.maximum(rises, 0))
    risen = total - total[before]
    whole_rise = total[after] - total[before]
    duration = np.maximum(times[after] - times[before], np.finfo(float).tiny)
    evenly = (times - times[before]) / duration
    share = np.divide(risen, whole_rise, out=evenly, where=whole_rise > 0)
    filled = np.minimum(start + share * (end - start), end)

    # With a reading on one side alone, the estimated rises are all there is.
    filled = np.where(np.isnan(end), start + risen, filled)
    counted_back = np.maximum(end - (total[after] - total), min(np.nanmin(readings), 0))
    filled = np.where(np.isnan(start), counted_back, filled)

    period = cycles(readings, wall)
    first_period = np.where(np.isnan(start), period, period[before])
    last_period = np.where(np.isnan(end), period, period[after])
    filled[(end < start) | (first_period != last_period)] = np.nan
    return np.where(np.isnan(readings), filled, readings)


def cycles(readings: np.ndarray, wall: np.ndarray | None) -> np.ndarray:
    """A number for each step that changes at every daily reset, if the counter has them."""
    seen = np.flatnonzero(~np.isnan(readings))
    falls = np.diff(readings[seen]) < 0
    if wall is not None and falls.any():
        # A reset is at midnight, unless some are seen at another time.
        clocks, counts = np.unique(wall[1:][np.diff(readings) < 0] % DAY, return_counts=True)
        day = (wall - (clocks[counts.argmax()] if clocks.size else 0)) // DAY
        nights = (np.diff(day[seen]) > 0) & (readings[seen][:-1] > 0)
        if np.count_nonzero(falls & nights) >= DAILY_RESETS * max(falls.sum(), nights.sum()):
            return np.asarray(day)
    return np.zeros(len(readings))
