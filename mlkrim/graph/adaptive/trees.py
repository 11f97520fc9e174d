"""Boosted oblivious trees: every node of a level asks the same question.

scikit-learn's take ten times as long on the many small fits that cross-validation needs, and can be
stored only as a pickle. These are three arrays.
"""

from dataclasses import dataclass

import numpy as np

from mlkrim.utils.compiling import njit

BINS = 32
# The quantiles that part the bins are found from this many cases.
EDGE_CASES = 4000
# Each tree sees this many cases and this share of the inputs.
CASES_A_TREE, INPUT_SHARE = 5000, 0.5
# A leaf's value is shrunk as if it held this many more cases, all of them zero.
LEAF_WEIGHT = 20.0
# Cases predicted at once, so that their inputs stay in cache.
CHUNK = 2048


@dataclass(frozen=True)
class Trees:
    """Level `l` of tree `t` asks whether the input `inputs[t, l]` exceeds `thresholds[t, l]`.

    The answers, as bits, number the tree's `leaves`. A NaN exceeds nothing.
    """

    inputs: np.ndarray
    thresholds: np.ndarray
    leaves: np.ndarray

    def predict(self, features: np.ndarray) -> np.ndarray:
        """From (input, case) numbers."""
        # The compiled loop checks no index, and trees may come from a file.
        fits = self.leaves.shape == (len(self.inputs), 1 << self.inputs.shape[1])
        if not (fits and self.thresholds.shape == self.inputs.shape):
            raise ValueError("The trees' arrays do not match.")
        if not 0 <= self.inputs.min() <= self.inputs.max() < len(features):
            raise ValueError("The trees ask for an input that is not there.")
        total = np.zeros(features.shape[1], dtype=np.float32)
        features = np.ascontiguousarray(features, dtype=np.float32)
        _add_trees(features, self.inputs, self.thresholds, self.leaves, total)
        return total


def boost(
    features: np.ndarray,
    target: np.ndarray,
    rng: np.random.Generator,
    *,
    count: int,
    depth: int,
    rate: float,
    weight: np.ndarray | None = None,
    outlier: float = np.inf,
) -> Trees:
    """Fit `target` from zero. An error beyond `outlier` pulls no harder, as in Huber's loss."""
    order = rng.permutation(len(target))
    features = np.ascontiguousarray(features[:, order], dtype=np.float32)
    some = np.sort(np.nan_to_num(features[:, :EDGE_CASES], nan=-np.inf), axis=1)
    edges = np.ascontiguousarray(some[:, np.arange(1, BINS) * some.shape[1] // BINS])
    weight = np.ones(len(target)) if weight is None else weight[order] / weight.mean()
    offered = np.argsort(rng.random((count, len(features))), axis=1)
    offered = offered[:, : int(np.ceil(INPUT_SHARE * len(features)))].copy()
    size = min(CASES_A_TREE, (len(target) + 1) // 2)
    starts = rng.integers(len(target) - size + 1, size=count)
    left, weight = target[order].astype(np.float32), weight.astype(np.float32)
    return Trees(*_grow(features, edges, left, weight, offered, starts, size, depth, rate, outlier))


_compiled = njit(nogil=True, error_model="numpy")


@_compiled
def _add_trees(
    features: np.ndarray,
    inputs: np.ndarray,
    thresholds: np.ndarray,
    leaves: np.ndarray,
    total: np.ndarray,
) -> None:
    for start in range(0, len(total), CHUNK):
        out = total[start : start + CHUNK]
        leaf = np.empty(len(out), dtype=np.uint32)
        for tree in range(len(inputs)):
            leaf[:] = 0
            for level in range(inputs.shape[1]):
                row = features[inputs[tree, level], start : start + CHUNK]
                threshold, bit = thresholds[tree, level], np.uint32(1 << level)
                for case in range(len(out)):
                    leaf[case] |= bit if row[case] > threshold else np.uint32(0)
            values = leaves[tree]
            for case in range(len(out)):
                out[case] += values[leaf[case]]


@_compiled
def _grow(
    features: np.ndarray,
    edges: np.ndarray,
    left: np.ndarray,
    weight: np.ndarray,
    offered: np.ndarray,
    starts: np.ndarray,
    size: int,
    depth: int,
    rate: float,
    outlier: float,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Tree `t` is grown on `size` cases from `starts[t]`, and on the inputs `offered[t]`."""
    bins = np.zeros(features.shape, dtype=np.uint8)
    for which in range(len(features)):
        row, binned = features[which], bins[which]
        for edge in edges[which]:
            for case in range(len(row)):
                binned[case] += row[case] > edge
    inputs = np.zeros((len(starts), depth), dtype=np.int64)
    thresholds = np.zeros((len(starts), depth), dtype=np.float32)
    leaves = np.zeros((len(starts), 1 << depth), dtype=np.float32)
    pull, leaf = np.empty(size, dtype=np.float32), np.empty(size, dtype=np.uint32)
    for tree in range(len(starts)):
        first = starts[tree]
        mass = weight[first : first + size]
        for case in range(size):
            pull[case], leaf[case] = mass[case] * min(max(left[first + case], -outlier), outlier), 0
        for level in range(depth):
            most, chosen, cut = -1.0, 0, 0
            for which in offered[tree]:
                gain, edge = _best_cut(bins[which, first : first + size], leaf, pull, mass, level)
                if gain > most:
                    most, chosen, cut = gain, which, edge
            inputs[tree, level], thresholds[tree, level] = chosen, edges[chosen, cut]
            for case in range(size):
                leaf[case] += (bins[chosen, first + case] > cut) << level
        masses = np.full(1 << depth, LEAF_WEIGHT)
        for case in range(size):
            leaves[tree, leaf[case]] += pull[case]
            masses[leaf[case]] += mass[case]
        for number in range(1 << depth):
            leaves[tree, number] *= -rate / masses[number]
        last = slice(tree, tree + 1)
        _add_trees(features, inputs[last], thresholds[last], leaves[last], left)
    return inputs, thresholds, -leaves


@_compiled
def _best_cut(
    bins: np.ndarray, leaf: np.ndarray, pull: np.ndarray, mass: np.ndarray, level: int
) -> tuple[float, int]:
    """The greatest fall in squared error from cutting every leaf at one edge, and that edge."""
    sums = np.zeros((BINS, 2, 1 << level), dtype=np.float32)
    for case in range(len(bins)):
        sums[bins[case], 0, leaf[case]] += pull[case]
        sums[bins[case], 1, leaf[case]] += mass[case]
    for edge in range(1, BINS):
        for node in range(1 << level):
            sums[edge, 0, node] += sums[edge - 1, 0, node]
            sums[edge, 1, node] += sums[edge - 1, 1, node]
    most, best = -1.0, 0
    for edge in range(BINS - 1):
        gain = 0.0
        for node in range(1 << level):
            below, held = sums[edge, 0, node], sums[edge, 1, node]
            above, rest = sums[-1, 0, node] - below, sums[-1, 1, node] - held
            gain += below**2 / (held + LEAF_WEIGHT) + above**2 / (rest + LEAF_WEIGHT)
        if gain > most:
            most, best = gain, edge
    return most, best
