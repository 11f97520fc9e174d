"""The sensors that move most like each one, measured so that a fault cannot hide them."""

from dataclasses import dataclass

import numpy as np

MOST_PEERS = 8
# Sensors are compared in this many stretches of time, and the median is taken.
STRETCHES, FEWEST_JOINT = 7, 8
# Comparing takes at most this many products, and steps.
MOST_PRODUCTS, MOST_STEPS = 2e8, 5000
# A large network is compared in runs of this many sensors.
RUN = 400
# No peer weighs more than one that leaves this share of the variance unexplained.
LEAST_UNEXPLAINED = 0.01


@dataclass(frozen=True)
class Peers:
    """(sensor, peer) numbers of other sensors, closest first, and their signed correlations."""

    sensors: np.ndarray
    correlations: np.ndarray

    @classmethod
    def of(cls, values: np.ndarray) -> "Peers":
        runs = np.array_split(np.arange(len(values)), -(-len(values) // RUN))
        most = min(MOST_STEPS, int(MOST_PRODUCTS / (len(values) * len(runs[0]))) + 1)
        stride = -(-values.shape[1] // max(most, STRETCHES * 2 * FEWEST_JOINT))
        sensors, correlations = [], []
        for run in runs:
            some = values[run, ::stride]
            count = int(np.clip(some.shape[1] // (4 * FEWEST_JOINT), 1, STRETCHES))
            found = [*map(_correlations, np.array_split(some, count, axis=1))]
            typical = np.nan_to_num(median_of_known(np.array(found)))
            likeness = np.abs(typical) - 2 * np.eye(len(run))
            closest = np.argsort(-likeness, axis=1, kind="stable")[
                :, : min(MOST_PEERS, len(run) - 1)
            ]
            sensors.append(run[closest])
            correlations.append(np.take_along_axis(typical, closest, axis=1))
        return cls(np.vstack(sensors), np.vstack(correlations))


def outweigh(correlations: np.ndarray, agree: np.ndarray, differ: np.ndarray) -> np.ndarray:
    """Whether the peers that `agree`, along the first axis, outweigh those that `differ`.

    Each weighs by how little of the sensor it leaves unexplained, so a twin outvotes loose peers.
    """
    weights = 1 / np.maximum(1 - correlations**2, LEAST_UNEXPLAINED)
    return weights @ agree > weights @ differ


def median_of_known(values: np.ndarray) -> np.ndarray:
    """Along the first axis; NaN where all are. NumPy's is slow on many short columns, and warns."""
    ordered, count = np.sort(values, axis=0), np.count_nonzero(~np.isnan(values), axis=0)
    middle = np.array([np.maximum(count - 1, 0) // 2, count // 2])
    return np.take_along_axis(ordered, middle, axis=0).mean(axis=0)


def quantiles_of_known(values: np.ndarray, levels: tuple[float, ...]) -> np.ndarray:
    """Likewise, and each is one of the values."""
    ordered, count = np.sort(values, axis=0), np.count_nonzero(~np.isnan(values), axis=0)
    places = np.outer(levels, np.maximum(count - 1, 0)).round().astype(int)
    return np.take_along_axis(ordered, places, axis=0)


def _correlations(values: np.ndarray) -> np.ndarray:
    """Over each pair's joint readings, which are clipped so that no spike decides."""
    seen = ~np.isnan(values)
    centred = np.nan_to_num(values - median_of_known(values.T)[:, None])
    reach = np.abs(centred).sum(axis=1, keepdims=True) / (seen.sum(axis=1, keepdims=True) + 1)
    scores = (centred / np.where(reach > 0, reach, 1)).clip(-4, 4).astype(np.float32)
    present = seen.astype(np.float32)
    joint, sums, squares = (each @ present.T for each in (present, scores, scores**2))
    variances = joint * squares - sums**2
    is_known = (joint >= FEWEST_JOINT) & (np.minimum(variances, variances.T) > 1e-3 * joint**2)
    sizes = np.sqrt(np.where(is_known, variances * variances.T, np.nan))
    return (joint * (scores @ scores.T) - sums * sums.T) / sizes
