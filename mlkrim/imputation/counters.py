"""Counters: running totals, which are filled by sharing out each gap's known rise."""

import numpy as np

from mlkrim.graph.holdout import nearest_readings
from mlkrim.tables.record.stamps import DAY

# Fewer rates than this teach nothing, and each gap then rises evenly.
FEWEST_RATES = 5
# A counter is reset daily if this share of its falls are at one time, and of its days have one.
DAILY_RESETS = 0.6


def rates(readings: np.ndarray, times: np.ndarray) -> np.ndarray:
    """The rise in a unit of time up to each step; NaN beside a gap, and at a reset."""
    found = np.append(np.nan, np.diff(readings) / np.diff(times))
    found[found < 0] = np.nan
    return found if np.count_nonzero(~np.isnan(found)) >= FEWEST_RATES else np.zeros_like(found)


def gap_ends(readings: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """The steps of the readings before and after each step, and their values: NaN for none."""
    before, after = (side[0] for side in nearest_readings(~np.isnan(readings[None])))
    padded = np.append(readings, np.nan)
    return before.clip(0), after.clip(max=len(readings) - 1), padded[before], padded[after]


def restore(
    readings: np.ndarray, rises: np.ndarray, times: np.ndarray, wall: np.ndarray | None
) -> np.ndarray:
    """The counter, with each gap's rise shared out as the estimated `rises` are.

    A gap that holds a reset stays NaN, since nothing says how far the counter got.
    """
    before, after, start, end = gap_ends(readings)
    total = np.cumsum(np.maximum(rises, 0))
    done, whole = total - total[before], total[after] - total[before]
    evenly = (times - times[before]) / np.maximum(
        times[after] - times[before], np.finfo(float).tiny
    )
    share = np.divide(done, whole, out=evenly, where=whole > 0)
    filled = np.minimum(start + share * (end - start), end)
    filled = np.where(np.isnan(end), start + done, filled)
    floor = min(np.nanmin(readings), 0)
    filled = np.where(np.isnan(start), np.maximum(end - (total[after] - total), floor), filled)
    period = _periods(readings, wall)
    first, last = (
        np.where(np.isnan(v), period, period[at]) for v, at in ((start, before), (end, after))
    )
    filled[(end < start) | (first != last)] = np.nan
    return np.where(np.isnan(readings), filled, readings)


def _periods(readings: np.ndarray, wall: np.ndarray | None) -> np.ndarray:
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
