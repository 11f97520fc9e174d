"""Boosted oblivious trees: every node of a level asks the same question.

scikit-learn's take ten times as long on the many small fits that cross-validation needs, and can be
stored only as a pickle. These are three arrays.
"""

from dataclasses import dataclass

import numpy as np

from mlkrim.utils.compiling import njit

BINS = 32
# The quantiles that part the bins are taken from this many cases.
EDGE_CASES = 4000
# Each tree sees this many cases and this share of the inputs.
CASES_A_TREE = 5000
INPUT_SHARE = 0.5
# A leaf's value is shrunk as if it held this many more cases, all of them zero.
LEAF_WEIGHT = 20.0
# Cases predicted at once, so that their inputs stay in cache.
TREE_CASES_AT_ONCE = 2048
# The two sums of a histogram.
_GRADIENT = 0
_WEIGHT = 1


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
    # Once the cases are shuffled, any run of them is a random sample that is quick to read.
    order = rng.permutation(len(target))
    features = np.ascontiguousarray(features[:, order], dtype=np.float32)
    residuals = target[order].astype(np.float32)
    weight = np.ones(len(target)) if weight is None else weight[order] / weight.mean()
    weight = weight.astype(np.float32)

    ranked = np.sort(np.nan_to_num(features[:, :EDGE_CASES], nan=-np.inf), axis=1)
    edges = np.ascontiguousarray(ranked[:, np.arange(1, BINS) * ranked.shape[1] // BINS])
    shuffled_inputs = np.argsort(rng.random((count, len(features))), axis=1)
    offered = shuffled_inputs[:, : int(np.ceil(INPUT_SHARE * len(features)))].copy()
    size = min(CASES_A_TREE, (len(target) + 1) // 2)
    starts = rng.integers(len(target) - size + 1, size=count)
    inputs, thresholds, leaves = _grow(
        features, edges, residuals, weight, offered, starts, size, depth, rate, outlier
    )
    return Trees(inputs, thresholds, leaves)


_compiled = njit(nogil=True, error_model="numpy")


@_compiled
def _add_trees(
    features: np.ndarray,
    inputs: np.ndarray,
    thresholds: np.ndarray,
    leaves: np.ndarray,
    total: np.ndarray,
) -> None:
    for start in range(0, len(total), TREE_CASES_AT_ONCE):
        out = total[start : start + TREE_CASES_AT_ONCE]
        leaf = np.empty(len(out), dtype=np.uint32)
        for tree in range(len(inputs)):
            leaf[:] = 0
            for level in range(inputs.shape[1]):
                row = features[inputs[tree, level], start : start + TREE_CASES_AT_ONCE]
                threshold = thresholds[tree, level]
                bit = np.uint32(1 << level)
                for case in range(len(out)):
                    leaf[case] |= bit if row[case] > threshold else np.uint32(0)
            values = leaves[tree]
            for case in range(len(out)):
                out[case] += values[leaf[case]]


@_compiled
def _binned(features: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """How many of its input's edges each number exceeds. Counting vectorises; a search does not."""
    bins = np.zeros(features.shape, dtype=np.uint8)
    for feature in range(len(features)):
        row = features[feature]
        binned = bins[feature]
        for edge in edges[feature]:
            for case in range(len(row)):
                binned[case] += row[case] > edge
    return bins


@_compiled
def _grow(
    features: np.ndarray,
    edges: np.ndarray,
    residuals: np.ndarray,
    weight: np.ndarray,
    offered: np.ndarray,
    starts: np.ndarray,
    size: int,
    depth: int,
    rate: float,
    outlier: float,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Tree `t` is grown on `size` cases from `starts[t]`, and on the inputs `offered[t]`."""
    bins = _binned(features, edges)
    inputs = np.zeros((len(starts), depth), dtype=np.int64)
    thresholds = np.zeros((len(starts), depth), dtype=np.float32)
    leaves = np.zeros((len(starts), 1 << depth), dtype=np.float32)
    gradient = np.empty(size, dtype=np.float32)
    leaf = np.empty(size, dtype=np.uint32)
    for tree in range(len(starts)):
        first = starts[tree]
        case_weight = weight[first : first + size]
        for case in range(size):
            clipped = min(max(residuals[first + case], -outlier), outlier)
            gradient[case] = case_weight[case] * clipped
            leaf[case] = 0
        for level in range(depth):
            best_gain = -1.0
            best_feature = 0
            best_edge = 0
            for feature in offered[tree]:
                case_bins = bins[feature, first : first + size]
                gain, edge = _best_cut(case_bins, leaf, gradient, case_weight, level)
                if gain > best_gain:
                    best_gain = gain
                    best_feature = feature
                    best_edge = edge
            inputs[tree, level] = best_feature
            thresholds[tree, level] = edges[best_feature, best_edge]
            for case in range(size):
                leaf[case] += (bins[best_feature, first + case] > best_edge) << level
        leaf_weights = np.full(1 << depth, LEAF_WEIGHT)
        for case in range(size):
            leaves[tree, leaf[case]] += gradient[case]
            leaf_weights[leaf[case]] += case_weight[case]
        # The leaves are negated until the end, so that adding a tree takes it off the residuals.
        for number in range(1 << depth):
            leaves[tree, number] *= -rate / leaf_weights[number]
        newest = slice(tree, tree + 1)
        _add_trees(features, inputs[newest], thresholds[newest], leaves[newest], residuals)
    return inputs, thresholds, -leaves


@_compiled
def _best_cut(
    bins: np.ndarray, leaf: np.ndarray, gradient: np.ndarray, weight: np.ndarray, level: int
) -> tuple[float, int]:
    """The greatest fall in squared error from cutting every leaf at one edge, and that edge."""
    # One histogram holds both sums, so that a case's two entries are near in memory.
    sums = np.zeros((BINS, 2, 1 << level), dtype=np.float32)
    for case in range(len(bins)):
        sums[bins[case], _GRADIENT, leaf[case]] += gradient[case]
        sums[bins[case], _WEIGHT, leaf[case]] += weight[case]
    for edge in range(1, BINS):
        for node in range(1 << level):
            sums[edge, _GRADIENT, node] += sums[edge - 1, _GRADIENT, node]
            sums[edge, _WEIGHT, node] += sums[edge - 1, _WEIGHT, node]
    best_gain = -1.0
    best_edge = 0
    for edge in range(BINS - 1):
        gain = 0.0
        for node in range(1 << level):
            left = sums[edge, _GRADIENT, node]
            left_weight = sums[edge, _WEIGHT, node]
            right = sums[-1, _GRADIENT, node] - left
            right_weight = sums[-1, _WEIGHT, node] - left_weight
            left_gain = left**2 / (left_weight + LEAF_WEIGHT)
            right_gain = right**2 / (right_weight + LEAF_WEIGHT)
            gain += left_gain + right_gain
        if gain > best_gain:
            best_gain = gain
            best_edge = edge
    return best_gain, best_edge
