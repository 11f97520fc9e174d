"""Training the networks: the shift for absolute error, and the widths as its quantiles."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from mlkrim.graph.adaptive.correction.mlp import (
    ABOVE_UNIT,
    BELOW_UNIT,
    FIRST_WEIGHT_UNIT,
    GATE,
    MLP,
    MOST_LOG_WIDTH,
    SHIFT_UNIT,
    standardised,
)

# Small enough to predict millions of gaps in seconds.
HIDDEN_UNITS = 32
BATCH_SIZE = 256
# Training ends at whichever comes first, which bounds its time on a large record.
EPOCHS = 12
MOST_TRAINING_STEPS = 2500
# The learning rate rises to this over the warm-up, then falls linearly to zero.
PEAK_RATE = 6e-3
WARM_UP_STEPS = 10
# Strong, because the hidden readings are few and noisy; it eases beyond this many of them.
WEIGHT_DECAY = 3
MANY_CASES = 40_000
# Added to each feature's spread, so that constant ones stay small.
SPREAD_OFFSET = 0.05


class Batch(NamedTuple):
    """Training cases. The features and the candidates have one more axis, at the end."""

    features: np.ndarray
    candidates: np.ndarray
    target: np.ndarray
    weight: np.ndarray


def train(
    cases: Batch, subsets: list[np.ndarray], level: float, rng: np.random.Generator
) -> list[MLP]:
    """A network for each subset of the cases, by AdamW from one that corrects nothing.

    They are trained side by side, since NumPy's overhead is much of the cost of so small a step.
    """
    centre = cases.features.mean(axis=0)
    spread = cases.features.std(axis=0) + SPREAD_OFFSET
    table = _CaseTable(cases._replace(features=standardised(cases.features, centre, spread)))
    outputs = FIRST_WEIGHT_UNIT + cases.candidates.shape[1]
    sizes = [len(centre), HIDDEN_UNITS, HIDDEN_UNITS, outputs]
    shapes = [(len(subsets), before + 1, after) for before, after in pairwise(sizes)]
    optimiser = _AdamW(sum(map(math.prod, shapes)))
    layers = _views(optimiser.parameters, shapes)
    gradients = _views(optimiser.gradient, shapes)
    for layer in layers[:-1]:  # the last stays zero, and so corrects nothing
        layer[:] = rng.normal(0, layer.shape[1] ** -0.5, layer.shape)

    steps = min(EPOCHS * max(map(len, subsets)) // BATCH_SIZE, MOST_TRAINING_STEPS)
    # Each subset is shuffled once, and repeated to fill the steps.
    orders = [np.resize(rng.permutation(subset), (steps, BATCH_SIZE)) for subset in subsets]
    decay = WEIGHT_DECAY * min(MANY_CASES / len(cases.target), 1)
    for step, rows in enumerate(np.stack(orders, axis=1), start=1):
        backpropagate(layers, table.batch(rows), level, gradients)
        rate = PEAK_RATE * min(step / WARM_UP_STEPS, 1) * (1 - step / (steps + 1))
        optimiser.step(step, rate, decay)
    return [
        MLP(centre, spread, [layer[network].copy() for layer in layers])
        for network in range(len(subsets))
    ]


def backpropagate(
    layers: list[np.ndarray], batch: Batch, level: float, gradients: list[np.ndarray]
) -> None:
    """Write the gradients of the weighted absolute error / `GATE` + the widths' pinball loss.

    The pinball loss is that of the logarithms, so that wide and narrow cases count alike. It takes
    the errors as given, and does not pull on the shift.

    All arrays begin with an axis of networks. The features end with a column of ones.
    """
    dtype = batch.features.dtype
    ones = np.ones((1, batch.target.shape[-1]), dtype=dtype)
    # NumPy's maximum is quicker against an array than against a number.
    zeros = np.zeros((*batch.target.shape, layers[0].shape[-1]), dtype=dtype)
    first = np.maximum(batch.features @ layers[0], zeros)
    second = first @ layers[1][:, :-1]
    second += layers[1][:, -1:]
    np.maximum(second, zeros, out=second)
    output = second @ layers[2][:, :-1]
    output += layers[2][:, -1:]
    mixed = np.einsum("nck,nck->nc", output[..., FIRST_WEIGHT_UNIT:], batch.candidates)
    miss = batch.target - GATE * (mixed + output[..., SHIFT_UNIT])

    # The loss's derivative by each unit, from the last layer back.
    delta = np.empty_like(output)
    by_shift = -np.sign(miss) * batch.weight
    delta[..., SHIFT_UNIT] = by_shift
    np.multiply(by_shift[..., None], batch.candidates, out=delta[..., FIRST_WEIGHT_UNIT:])
    tail = (1 - level) / 2
    for unit, overshoot in ((BELOW_UNIT, -miss), (ABOVE_UNIT, miss)):
        is_outside = overshoot > np.exp(np.minimum(output[..., unit], MOST_LOG_WIDTH))
        delta[..., unit] = tail - is_outside
    for depth, hidden in ((2, second), (1, first)):
        np.matmul(hidden.mT, delta, out=gradients[depth][:, :-1])
        np.matmul(ones, delta, out=gradients[depth][:, -1:])  # the bias
        delta = delta @ layers[depth][:, :-1].mT.copy()
        delta *= hidden > 0
    np.matmul(batch.features.mT, delta, out=gradients[0])


class _CaseTable:
    """A row for each case, so that a batch is gathered in one pass."""

    def __init__(self, cases: Batch) -> None:
        ones = np.ones_like(cases.target)  # for the first layer's bias
        columns = [cases.features, ones, cases.candidates, cases.target, cases.weight]
        self._table = np.column_stack(columns).astype(np.float32, order="C")
        self._inputs = cases.features.shape[1] + 1

    def batch(self, rows: np.ndarray) -> Batch:
        drawn = self._table.take(rows, axis=0)
        return Batch(
            features=drawn[..., : self._inputs],
            candidates=drawn[..., self._inputs : -2],
            target=drawn[..., -2],
            weight=drawn[..., -1],
        )


class _AdamW:
    """On one flat array of `parameters`. The caller writes their `gradient` before each step."""

    # These are 1 - beta_1, 1 - beta_2 and epsilon.
    MEAN_RATE = 0.1
    SQUARE_RATE = 0.01
    EPSILON = 1e-6

    def __init__(self, size: int) -> None:
        self.parameters = np.zeros(size, np.float32)
        self.gradient = np.zeros(size, np.float32)
        self._mean = np.zeros(size, np.float32)
        self._square = np.zeros(size, np.float32)

    def step(self, number: int, rate: float, decay: float) -> None:
        # The running mean is left biased towards zero, which only lengthens the warm-up.
        debias = math.sqrt(1 - (1 - self.SQUARE_RATE) ** number)
        self._mean += self.MEAN_RATE * (self.gradient - self._mean)
        self._square += self.SQUARE_RATE * (self.gradient**2 - self._square)
        self.parameters *= 1 - rate * decay
        self.parameters -= rate * debias * self._mean / (np.sqrt(self._square) + self.EPSILON)


def _views(flat: np.ndarray, shapes: list[tuple[int, int, int]]) -> list[np.ndarray]:
    parts = np.split(flat, np.cumsum([math.prod(shape) for shape in shapes[:-1]]))
    return [part.reshape(shape) for part, shape in zip(parts, shapes, strict=True)]
