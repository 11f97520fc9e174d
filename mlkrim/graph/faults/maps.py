"""Spikes in a map: readings far from the cells round them, at a place that is not always so.

A map is judged in blocks that depend on its shape alone, each on its own. So the verdict is the
same whether it is held whole or read piece by piece.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.ndimage import correlate1d

from mlkrim.graph.faults.peers import quantiles_of_known
from mlkrim.graph.faults.spikes import least_height

# The most steps, rows and columns of a piece that is read at once, and of a block that is judged.
PIECE = (32, 256, 256)
BLOCK = (32, 64, 64)
# Series are also judged one by one, in Python, if there are at most this many. Those of a map are
# then taken in stretches of time that hold at most this many values.
MOST_SERIES = 2000
STRETCH_VALUES = 5_000_000
# A reading is compared with those of a square of this side, if it has so many of them.
SIDE = 5
FEWEST_NEIGHBOURS = 4
# A block with fewer differences between adjacent cells is not judged.
FEWEST_CHANGES = 100
# Fronts and the edges of clouds are sharper in space than anything is in time, so a map's spike is
# this many times as high as a sensor's.
SHARPER = 3.0
# It is also this many times as high as the roughness round it, which is this quantile of its
# neighbours' own distances; and as the cell's third greatest distance at other times.
STANDS_OUT = 4.0
ROUGHNESS = 0.85
# A map rests on a value that this share of its readings have, at an end of their range.
FLAT_SHARE = 0.1
# Where peaks are natural, a spike is this many times the whole range of the other readings.
BEYOND_PEAKS = 10

Region = tuple[slice, ...]


def pieces(shape: Sequence[int], largest: Sequence[int] = PIECE) -> Iterator[Region]:
    """The fewest regions of about one size that cover an array, with none over `largest`."""
    spans = []
    for length, most in zip(shape, largest, strict=True):
        count = math.ceil(length / most)
        edges = [length * number // count for number in range(count + 1)]
        spans.append([slice(*ends) for ends in pairwise(edges)])
    return product(*spans)


def stretches(series: int, steps: int) -> list[slice]:
    """The steps in which `find_faults` judges a map with so many series; none if it has many."""
    if not 0 < series <= MOST_SERIES:
        return []
    return [span for (span,) in pieces([steps], [STRETCH_VALUES // series])]


def find_map_spikes(piece: np.ndarray) -> np.ndarray:
    """Booleans for one of the `pieces` of a (step, row, column) map."""
    spikes = np.zeros(piece.shape, dtype=bool)
    for region in pieces(piece.shape, BLOCK):
        spikes[region] = _spikes_in(np.ascontiguousarray(piece[region], dtype=float))
    return spikes


class Surroundings(NamedTuple):
    """For some entries: the median of their neighbours, and how far those stray from it."""

    level: np.ndarray
    roughness: np.ndarray


def _spikes_in(block: np.ndarray) -> np.ndarray:
    spikes = np.zeros(block.shape, dtype=bool)
    changes = np.abs(np.concatenate([np.diff(block, axis=axis).ravel() for axis in (1, 2)]))
    changes = changes[changes > 0]
    if len(changes) < FEWEST_CHANGES:
        return spikes
    readings = block[~np.isnan(block)]
    low, middle, high = np.quantile(readings, [0.02, 0.5, 0.98], method="nearest")
    least = SHARPER * least_height(changes, high - low).spike

    reach = SIDE // 2
    padded = np.pad(block, ((0, 0), (reach, reach), (reach, reach)), constant_values=np.nan)
    squares = sliding_window_view(padded, (SIDE, SIDE), axis=(1, 2))

    def surroundings(*entries: np.ndarray) -> Surroundings:
        neighbours = np.delete(squares[entries].reshape(-1, SIDE**2), SIDE**2 // 2, axis=1).T
        (level,) = quantiles_of_known(neighbours, (0.5,))
        (roughness,) = quantiles_of_known(np.abs(neighbours - level), (ROUGHNESS,))
        # A reading in a hole of the clouds is compared with the whole block.
        is_alone = np.count_nonzero(~np.isnan(neighbours), axis=0) < FEWEST_NEIGHBOURS
        level[is_alone] = middle
        roughness[is_alone] = high - low
        return Surroundings(level, roughness)

    # Medians are slow, so a mean first rules out nearly every reading.
    entries = np.nonzero(np.abs(block - _mean_around(block, middle)) > least / 2)
    around = surroundings(*entries)
    heights = np.abs(block[entries] - around.level)
    is_high = heights > np.maximum(least, STANDS_OUT * around.roughness)
    # Amounts such as chlorophyll peak by nature, and showers or fires rise from a flat ground.
    is_amount = -middle < low < middle / 2 and high - middle > 2 * (middle - low)
    grounds = [end for end in (low, high) if np.mean(readings == end) > FLAT_SHARE]
    may_peak = is_amount | np.isin(around.level, grounds)
    others = block.copy()
    others[tuple(index[is_high] for index in entries)] = np.nan
    is_high &= ~may_peak | (heights > BEYOND_PEAKS * (np.nanmax(others) - np.nanmin(others)))
    steps, rows, columns = (index[is_high] for index in entries)

    # A lake, a peak or a city differs from its surroundings at other times too.
    every_step = np.arange(len(block))[:, None]
    levels = surroundings(every_step, rows, columns).level.reshape(len(block), -1)
    distances = np.abs(block[:, rows, columns] - levels)
    distances[steps, np.arange(len(steps))] = np.nan
    times_seen = np.count_nonzero(~np.isnan(distances), axis=0)
    greatest_first = -np.sort(-np.nan_to_num(distances), axis=0)
    habit = greatest_first[np.minimum(times_seen // 2, 2), np.arange(len(steps))]
    spikes[steps, rows, columns] = heights[is_high] > STANDS_OUT * habit
    return spikes


def _mean_around(block: np.ndarray, otherwise: float) -> np.ndarray:
    """Of each entry's neighbours, if it has enough."""

    def summed(values: np.ndarray) -> np.ndarray:
        total = values
        for axis in (1, 2):
            total = correlate1d(total, np.ones(SIDE), axis, mode="constant")
        return total - values

    is_known = ~np.isnan(block)
    counts = summed(is_known.astype(np.float32))
    means = summed(np.where(is_known, block, 0)) / np.maximum(counts, 1)
    return np.where(counts >= FEWEST_NEIGHBOURS, means, otherwise)
