"""Readings that leap away from those round them and leap back, soon or much later."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.ndimage import median_filter

from mlkrim.graph.faults.peers import Peers, median_of_known, outweigh, quantiles_of_known

# A reading is compared with the median of this many, so a spike lasts three at most.
WINDOW = 7
# A sensor that has changed fewer times than this, such as a gauge before its rains, is not judged.
FEWEST_CHANGES = 20
# A usual leap is this quantile of the changes; their tail is told by its ratio to the lower one.
USUAL, LOWER = 0.95, 0.7
# A spike is this many usual leaps high, and more if the tail is heavier than a Gaussian's ratio.
LEAPS, GAUSSIAN_RATIO, HEAVIEST_TAIL = 2.7, 1.9, 3.0
# It is also this share of the sensor's range high; and this many of the large changes within so
# many readings of it, or it is part of a stormy spell.
LEAST_OF_RANGE, STORM_LEAPS, STORM_REACH = 0.25, 3.2, 15
# An event is shared if a peer leaps by this many of its usual leaps, and this share of the height.
SHARED_LEAPS, SHARED_SHARE = 1.5, 0.15
# With so many peers of this correlation, a spike is so many usual misses from their median, and so
# many times as far as the sensor's 95th percentile is from its own.
FEWEST_CLOSE, CLOSE, MISSES, LEAST_MISS = 3, 0.6, 7.0, 2.0
# A reading is alone if its neighbours are this many usual spacings away. It may then differ freely.
ALONE = 4
# A sensor with more lasting jumps than this is switched by design. Two of them undo each other if
# their sum is under this share of the larger, and the level between them keeps the rest.
MOST_JUMPS, UNDONE = 6, 0.35
# A sensor comes in bursts, as rain does, if its usual leap is this share of a large burst. Their
# tail is heavy if a large one is this many times the median one.
BURSTING, HEAVY = 0.5, 3.5
# Such a tail goes on while each burst is within this factor of the next smaller; or within the
# second, while there are fewer bursts than the third.
TAIL_RATIO, YOUNG_TAIL_RATIO, FEW_BURSTS = 3.0, 10.0, 30


class Heights(NamedTuple):
    """A usual leap between two readings, and the height of the least spike."""

    usual: float
    spike: float


def least_spike(readings: np.ndarray) -> Heights:
    """A sensor's; infinite if it cannot be judged."""
    changes = np.abs(np.diff(readings))
    changes = changes[changes > 0]
    if len(changes) < FEWEST_CHANGES:
        return Heights(np.inf, np.inf)
    low, high = np.quantile(readings, [0.02, 0.98], method="nearest")
    return least_height(changes, high - low)


def least_height(changes: np.ndarray, spread: float) -> Heights:
    """From the `changes` between adjacent readings that are not zero, and the readings' range."""
    lower, usual = np.quantile(changes, [LOWER, USUAL], method="lower")
    tail = np.clip(usual / lower / GAUSSIAN_RATIO, 1, HEAVIEST_TAIL)
    return Heights(usual, max(LEAPS * tail * usual, LEAST_OF_RANGE * spread))


def find_spikes(values: np.ndarray, peers: Peers) -> np.ndarray:
    """(sensor, step) booleans."""
    leaps, spikes = np.zeros(values.shape, dtype=np.float32), np.zeros(values.shape, dtype=bool)
    for sensor, series in enumerate(values):
        steps = np.flatnonzero(~np.isnan(series))
        usual, least = least_spike(readings := series[steps])
        if np.isfinite(usual):
            heights = np.abs(readings - median_filter(readings, WINDOW, mode="mirror"))
            leaps[sensor, steps] = np.minimum(heights / usual, 1e30)
            high = np.flatnonzero(heights > least)
            if high.size:
                high = high[~_in_heavy_tail(readings, usual)[high]]
            spikes[sensor, steps[high[_stand_out(readings, steps, heights, high)]]] = True
    own, step = where = np.nonzero(spikes)
    of_peers = leaps[peers.sensors[own], step[:, None]].max(axis=1, initial=0)
    spikes[where] = of_peers < np.maximum(SHARED_LEAPS, SHARED_SHARE * leaps[where])
    return spikes | _beyond_peers(values, peers, leaps)


def _in_heavy_tail(readings: np.ndarray, usual_leap: float) -> np.ndarray:
    """Which readings are bursts that the smaller ones lead up to. Some day has to be the wettest.

    Bursts rise from the least reading, or fall from a greatest that the sensor mostly rests at.
    """
    middle = np.median(readings)
    sizes = middle - readings if middle == readings.max() else readings - readings.min()
    bursts = np.sort(sizes[sizes > 0])
    typical, large = np.quantile(bursts, [0.5, USUAL], method="lower")
    is_young = len(bursts) < FEW_BURSTS
    if usual_leap < BURSTING * large or not (is_young or large > HEAVY * typical):
        return np.zeros(len(readings), dtype=bool)
    tail = bursts[bursts >= typical]
    is_break = tail[1:] > (YOUNG_TAIL_RATIO if is_young else TAIL_RATIO) * tail[:-1]
    return (sizes >= typical) & (sizes <= tail[np.append(is_break, True).argmax()])


def _beyond_peers(values: np.ndarray, peers: Peers, leaps: np.ndarray) -> np.ndarray:
    """Leaps that would be natural in a storm, while the close peers show that there is none."""
    spikes, is_close = np.zeros(values.shape, dtype=bool), peers.correlations >= CLOSE
    if not (judged := np.flatnonzero(is_close.sum(axis=1) >= FEWEST_CLOSE)).size:
        return spikes
    low, high = quantiles_of_known(values.T, (0.5, 0.95))[:, :, None]
    scores = (values - low) / np.where(high > low, high - low, np.nan)
    for sensor in judged:
        others = scores[peers.sensors[sensor, is_close[sensor]]]
        expected = median_of_known(others)
        expected[np.count_nonzero(~np.isnan(others), axis=0) < FEWEST_CLOSE] = np.nan
        # Sensors differ more when their common level is far from the usual.
        misses = np.abs(scores[sensor] - expected) / np.sqrt(1 + expected**2)
        if np.count_nonzero(misses > 0) >= FEWEST_CHANGES:
            least = max(MISSES * np.quantile(misses[misses > 0], 0.9), LEAST_MISS)
            far = np.flatnonzero((misses > least) & (leaps[sensor] > SHARED_LEAPS))
            shares = (others[:, far] - expected[far]) / (scores[sensor, far] - expected[far])
            correlations = peers.correlations[sensor, is_close[sensor]]
            spikes[sensor, far] = ~outweigh(correlations, shares > 0.5, shares <= 0.5)
    return spikes


def find_offsets(values: np.ndarray, peers: Peers) -> np.ndarray:
    """(sensor, step) booleans: the readings between a jump and one that undoes it."""
    offsets = np.zeros(values.shape, dtype=bool)
    for sensor, series in enumerate(values):
        steps = np.flatnonzero(~np.isnan(series))
        usual, least = least_spike(readings := series[steps])
        changes = np.diff(readings)
        jumps = np.flatnonzero(np.abs(changes) > least)
        if not 2 <= len(jumps) <= MOST_JUMPS:
            continue
        near = jumps[:, None] + np.arange(-STORM_REACH, STORM_REACH + 1)
        stormy = np.sort(np.abs(changes).take(near, mode="clip"), axis=1)[:, -3]
        is_sudden = np.diff(steps)[jumps] <= ALONE * np.median(np.diff(steps))
        jumps = jumps[is_sudden & (np.abs(changes[jumps]) > STORM_LEAPS * stormy)]
        for away, back in pairwise(jumps):
            # A shorter one was already judged as a spike.
            if back - away <= WINDOW // 2:
                continue
            sizes = np.abs(changes[[away, back]])
            inside = readings[away + 1 : back + 1]
            before = readings[max(away + 1 - len(inside), 0) : away + 1]
            after = readings[back + 1 : back + 1 + len(inside)]
            held = (np.median(inside) - np.median([*before, *after])) / changes[away]
            if abs(changes[away] + changes[back]) < UNDONE * sizes.max() and held > 1 - UNDONE:
                others = values[peers.sensors[sensor]]
                if not _jumps_too(others, steps[away : away + 2], sizes[0] / usual):
                    offsets[sensor, steps[away + 1 : back + 1]] = True
    return offsets


def _jumps_too(others: np.ndarray, steps: np.ndarray, leaps: float) -> bool:
    """Whether any of the `others` shares a jump of so many `leaps` between two `steps`."""
    for series in others:
        usual = least_spike(series[~np.isnan(series)])[0]
        own = series[max(steps[0] - 1, 0) : steps[1] + 2]
        # Where only some rows have readings, no two adjacent ones do.
        change = np.fmax.reduce(np.abs([*np.diff(own), *np.diff(series[steps])]))
        if change > usual * max(SHARED_LEAPS, SHARED_SHARE * leaps):
            return True
    return False


def _stand_out(
    readings: np.ndarray, steps: np.ndarray, heights: np.ndarray, high: np.ndarray
) -> np.ndarray:
    """Whether each of the `high` readings is unlike the spell that it lies in."""
    if not high.size:
        return np.zeros(0, dtype=bool)
    rest = np.delete(readings, high)
    around = np.searchsorted(np.delete(steps, high), steps[high])[:, None]
    spell = np.abs(np.diff(rest)).take(around + np.arange(-STORM_REACH, STORM_REACH), mode="clip")
    stormy = np.sort(spell, axis=1)[:, -3]
    spacings = np.diff(steps, prepend=-np.inf, append=np.inf)
    is_alone = np.minimum(spacings[high], spacings[high + 1]) > ALONE * np.median(spacings)
    is_possible = (rest.min() <= readings[high]) & (readings[high] <= rest.max())
    return (heights[high] > STORM_LEAPS * stormy) & ~(is_alone & is_possible)
