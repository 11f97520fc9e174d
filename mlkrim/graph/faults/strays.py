"""Readings that lie far beyond all of their sensor's others, with nothing in between.

An instrument that fails often spoils all of its channels at once, so it is no excuse that others
jump too: the sensor's close peers must move its way, and about as far.
"""

import numpy as np

from mlkrim.graph.faults.peers import Peers
from mlkrim.graph.faults.spikes import FEWEST_CHANGES

# Strays are at most this share of the readings, on either side.
MOST_STRAYS = 0.1
# The empty range before them is this many times as wide as that of the readings before it.
EMPTY_RANGES = 2.0
# A close peer shares an event if its move, in its own ranges, is within this factor.
LEAST_CORRELATION, LIKE_MOVE = 0.4, 6.0
# The squared correlations of those that share it sum to this, and outweigh the others'.
LEAST_SUPPORT = 0.8


def find_strays(values: np.ndarray, peers: Peers) -> np.ndarray:
    """(sensor, step) booleans."""
    strays, (middle, spread) = np.zeros(values.shape, bool), np.full((2, len(values), 1), np.nan)
    for sensor, series in enumerate(values):
        ordered = np.sort(series[~np.isnan(series)])
        if np.count_nonzero(np.diff(ordered)) >= FEWEST_CHANGES:
            low, high = -_upper_edge(-ordered[::-1]), _upper_edge(ordered)
            strays[sensor] = (series < low) | (series > high)
            middle[sensor], spread[sensor] = ordered[len(ordered) // 2], high - low
    for sensor in np.flatnonzero(strays.any(axis=1)).tolist():
        is_close = np.abs(peers.correlations[sensor]) >= LEAST_CORRELATION
        if is_close.any():
            rows, steps = [sensor, *peers.sensors[sensor, is_close]], strays[sensor].nonzero()[0]
            moves = (values[np.ix_(rows, steps)] - middle[rows]) / spread[rows]
            ratios = np.sign(peers.correlations[sensor, is_close, None]) * moves[1:] / moves[0]
            is_like = (ratios > 1 / LIKE_MOVE) & (ratios < LIKE_MOVE)
            weights = peers.correlations[sensor, is_close] ** 2
            for_it, against = weights @ is_like, weights @ (~is_like & ~np.isnan(ratios))
            strays[sensor, steps] = for_it < np.maximum(against, LEAST_SUPPORT)
    return strays


def _upper_edge(ordered: np.ndarray) -> float:
    """The greatest of the ordered readings that is no stray."""
    outer = int(MOST_STRAYS * len(ordered)) + 1
    tail, opposite = ordered[-outer - 1 :], ordered[outer]
    ranges = tail[:-1] - opposite
    is_far = (np.diff(tail) > EMPTY_RANGES * ranges) & (ranges > 0)
    # The first showers of a dry record have too little before them to be far from.
    is_far &= np.cumsum(np.diff(ordered, prepend=ordered[0]) > 0)[-outer - 1 : -1] >= FEWEST_CHANGES
    return tail[is_far.argmax()] if is_far.any() else tail[-1]
