"""Runs of one value that are far longer than the sensor's others."""

import numpy as np
from scipy.ndimage import find_objects, label

# A sensor with fewer runs than this is not judged.
FEWEST_RUNS = 30
# A stuck run has at least this many readings, and this many times those of a long natural run.
SHORTEST, TIMES_LONGER, LONG_RUN = 10, 6, 0.99
# A value with this many long runs is a state of the sensor's, such as a set point.
STATE_RUNS = 4
FEWEST_SHARING = 3
# Levels and moves up to this quantile are usual.
USUAL = 0.95
# A sensor comes near a level if this many of its values lie within this share of its range.
APPROACHES, NEAR = 2, 0.5
# A coarse sensor, with this share of its readings in runs, may rest on a value. It was stuck only
# if it comes or goes by more than this many of its finest steps.
COARSE, JUMP = 0.3, 3.5
# Holding still is the habit of a sensor with long runs at this many levels, or with this share of
# its readings in runs, as a schedule has.
HABIT, HOLDING = 6, 0.8
# Among so many plateaus, a stuck run is this many times as long as the shortest.
TIMES_PLATEAU = 4
# A level within this share of the range from a resting value is a rest too, if it lasts at most
# this many times the longest there.
BESIDE, TIMES_REST = 0.02, 2


def longest_natural_run(readings: np.ndarray) -> float:
    """Infinite for a sensor that cannot be judged."""
    lengths, levels = _runs(readings)
    moving = lengths[~np.isin(levels, resting_values(readings))]
    if len(moving) < FEWEST_RUNS:
        return np.inf
    return max(SHORTEST - 1, TIMES_LONGER * np.quantile(moving, LONG_RUN, method="lower"))


def resting_values(readings: np.ndarray) -> np.ndarray:
    """Nights, dry days and saturation hold a sensor at zero, or at either end of its range.

    NaN stands for one of these that it seldom stays at and no other reading comes near: a sensor
    does not rest there, but falls there when it dies.
    """
    levels, distinct = np.array([0, readings.min(), readings.max()]), np.unique(readings)
    if len(distinct) < FEWEST_RUNS:
        return levels
    low, high = np.quantile(readings[~np.isin(readings, levels)], [0.05, 0.95])
    approach = np.partition(np.abs(distinct - levels[:, None]), APPROACHES)[:, APPROACHES]
    lengths, values = _runs(readings)
    stays = np.sum(values[lengths >= SHORTEST] == levels[:, None], axis=1)
    return np.where((approach < NEAR * (high - low)) | (stays >= STATE_RUNS), levels, np.nan)


def _runs(readings: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The length and the value of each run of equal readings."""
    edges = np.flatnonzero(np.diff(readings, prepend=np.nan, append=np.nan))
    return np.diff(edges), readings[edges[:-1]]


def find_stuck(values: np.ndarray) -> np.ndarray:
    """(sensor, step) booleans. A standstill that most sensors share is left alone, as a shutdown.

    But where most of them just keep an ordinary last reading, their logger has frozen.
    """
    runs = [(sensor, run) for sensor, series in enumerate(values) for run in _long_runs(series)]
    still = np.zeros(values.shape[1], dtype=int)
    for _, run in runs:
        still[run] += 1
    reporting = np.count_nonzero(~np.isnan(values), axis=0)
    is_shared = (still >= FEWEST_SHARING) & (2 * still > reporting)
    frozen = np.zeros_like(still)
    for sensor, run in runs:
        if is_shared[run].any():
            frozen[run] += _stops_in_its_stride(values[sensor], run[0])
    is_frozen = is_shared & (2 * frozen > still)
    stuck = np.zeros(values.shape, dtype=bool)
    for sensor, run in runs:
        stuck[sensor, run] = np.mean(is_shared[run] & ~is_frozen[run]) <= 0.5
    # A sensor that might have rested on its value is frozen with the others.
    for (stretch,) in find_objects(label(is_frozen)[0]):
        block = values[:, stretch]
        if block.shape[1] >= SHORTEST:
            is_flat = np.fmin.reduce(block, axis=1) == np.fmax.reduce(block, axis=1)
            stuck[is_flat, stretch] = ~np.isnan(block[is_flat])
    return stuck


def _stops_in_its_stride(series: np.ndarray, start: int) -> bool:
    """Whether the run from this step is at a usual level, and is reached by a usual move."""
    earlier = series[:start][~np.isnan(series[:start])]
    if not earlier.size:
        return False
    _, levels = _runs(series[~np.isnan(series)])
    low, high = np.quantile(levels, [1 - USUAL, USUAL])
    longest_move = np.quantile(np.abs(np.diff(levels)), USUAL)
    return bool(low <= series[start] <= high and abs(series[start] - earlier[-1]) <= longest_move)


def _long_runs(series: np.ndarray) -> list[np.ndarray]:
    """The steps of each run that is too long to be natural."""
    steps = np.flatnonzero(~np.isnan(series))
    readings = series[steps]
    if not np.any(readings[SHORTEST - 1 :] == readings[: max(len(steps) - SHORTEST + 1, 0)]):
        return []
    lengths, levels = _runs(readings)
    if lengths.max() < SHORTEST:
        return []
    is_stuck = lengths > longest_natural_run(readings)
    if not is_stuck.any():
        return []
    resting = resting_values(readings)
    long_levels, counts = np.unique(levels[is_stuck], return_counts=True)
    is_stuck &= ~np.isin(levels, [*resting, *long_levels[counts >= STATE_RUNS]])
    if is_stuck.any():
        is_moving = ~np.isin(levels, resting)
        is_stuck &= lengths > _longest_hold(lengths, levels, is_moving, is_stuck)
        reach = BESIDE * np.ptp(np.quantile(levels, [0.05, 0.95]))
        for rest in resting:
            longest = lengths[levels == rest].max(initial=0)
            is_stuck &= ~(np.abs(levels - rest) <= reach) | (lengths > TIMES_REST * longest)
    if is_stuck.any() and np.mean(np.repeat(lengths > 1, lengths * ~is_stuck)) > COARSE:
        jumps = np.abs(np.diff(levels))
        either = np.maximum(np.append(0, jumps), np.append(jumps, 0))
        is_stuck &= either > JUMP * np.quantile(jumps, 0.1)
    ends = np.cumsum(lengths)
    return [steps[ends[run] - lengths[run] : ends[run]] for run in np.flatnonzero(is_stuck)]


def _longest_hold(
    lengths: np.ndarray, levels: np.ndarray, is_moving: np.ndarray, is_long: np.ndarray
) -> int:
    """The longest run that a habit of holding still explains; 0 if there is no such habit."""
    usual = lengths[is_moving & ~is_long]
    if usual[usual > 1].sum() > HOLDING * usual.sum():
        return TIMES_LONGER * int(np.sort(lengths)[-HABIT])
    is_plateau = is_moving & (lengths >= SHORTEST)
    if len(np.unique(levels[is_plateau])) < HABIT:
        return 0
    return TIMES_PLATEAU * int(np.sort(lengths[is_plateau])[-HABIT])
