"""Readings that lie far beyond all of their sensor's others, with nothing in between.

An instrument that fails often spoils all of its channels at once, so it is no excuse that others
jump too: the sensor's close peers must move its way, and about as far.
"""

import numpy as np

from mlkrim.graph.faults.peers import Peers, median_of_known, quantiles_of_known
from mlkrim.graph.faults.spikes import FEWEST_CHANGES

# Strays are at most this share of the readings, on either side.
MOST_STRAYS = 0.1
# One unbroken episode may be this share, if peers of this correlation show that nothing happened.
LONGEST_EPISODE = 0.3
WITNESS_CORRELATION = 0.7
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
            low, high = _edges(ordered, MOST_STRAYS)
            is_witness = np.abs(peers.correlations[sensor]) >= WITNESS_CORRELATION
            if is_witness.any():
                inner = _edges(ordered, LONGEST_EPISODE)
                is_beyond = (series < inner[0]) | (series > inner[1])
                if _is_lone_episode(is_beyond, series, values[peers.sensors[sensor, is_witness]]):
                    low, high = inner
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
            # What falls short of an event that the peers vouch for is within the sensor's reach.
            own, vouched = moves[0], moves[0, ~strays[sensor, steps]]
            strays[sensor, steps] &= (own < vouched.min(initial=0)) | (own > vouched.max(initial=0))
    return strays


def _is_lone_episode(is_beyond: np.ndarray, series: np.ndarray, witnesses: np.ndarray) -> bool:
    """Whether the readings beyond are one run, in which the `witnesses` keep to their ranges.

    A machine that is often switched on is as far from its other readings, but in many runs.
    """
    steps = np.flatnonzero(~np.isnan(series))
    run = np.flatnonzero(is_beyond[steps])
    if not run.size or np.ptp(run) >= len(run):
        return False
    low, high = quantiles_of_known(witnesses[:, ~is_beyond].T, (0.0, 1.0))
    during = median_of_known(witnesses[:, is_beyond].T)
    beyond = np.maximum(low - during, during - high)[~np.isnan(during)]
    return bool(beyond.size and (beyond <= 0).all())


def _edges(ordered: np.ndarray, share: float) -> tuple[float, float]:
    return -_upper_edge(-ordered[::-1], share), _upper_edge(ordered, share)


def _upper_edge(ordered: np.ndarray, share: float) -> float:
    """The greatest of the ordered readings that is no stray, if at most a `share` are."""
    outer = int(share * len(ordered)) + 1
    tail, opposite = ordered[-outer - 1 :], ordered[outer]
    ranges = tail[:-1] - opposite
    is_far = (np.diff(tail) > EMPTY_RANGES * ranges) & (ranges > 0)
    # The first showers of a dry record have too little before them to be far from.
    is_far &= np.cumsum(np.diff(ordered, prepend=ordered[0]) > 0)[-outer - 1 : -1] >= FEWEST_CHANGES
    return tail[is_far.argmax()] if is_far.any() else tail[-1]
