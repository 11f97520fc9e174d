"""A small network that weighs the candidates at a gap, trained for absolute error.

scikit-learn's networks have no such loss, and its boosted trees predict too slowly for millions
of gaps.
"""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

# Small enough to predict millions of gaps in seconds.
WIDTH = 32
BATCH = 256
# Training ends at whichever comes first, which bounds its time on a large record.
EPOCHS, MOST_STEPS = 12, 2500
# The learning rate rises to RATE over the warm-up, then falls linearly to zero.
RATE, WARM_UP_STEPS = 6e-3, 10
# Strong, because the hidden readings are few and noisy; it eases beyond this many of them.
WEIGHT_DECAY, MANY_CASES = 3, 40_000
# Adam's 1 - beta_1, 1 - beta_2 and epsilon.
FIRST_MOMENT_RATE, SECOND_MOMENT_RATE, EPSILON = 0.1, 0.01, 1e-6
# Features are standardised with this added to their spread, so that constant ones stay small,
# and clipped, so that an unusual gap cannot send the output far.
SPREAD_OFFSET, LARGEST_FEATURE = 0.05, 5
# The range of the log widths, which keeps the bounds finite and apart.
LOG_WIDTHS = (-6, 4)
# Keeps the correction small while the hidden layers first learn the widths.
GATE = 0.2


@dataclass(frozen=True)
class MLP:
    """Two hidden layers. The outputs are a shift, two log widths, and a weight for each candidate.

    The last row of each layer is its bias.
    """

    centre: np.ndarray
    spread: np.ndarray
    layers: list[np.ndarray]

    def predict(self, features: np.ndarray, candidates: np.ndarray) -> np.ndarray:
        """(3, case): the correction, and the interval's widths below and above it."""
        return mean_prediction([self], features, candidates)


def mean_prediction(
    networks: list[MLP], features: np.ndarray, candidates: np.ndarray
) -> np.ndarray:
    """The mean of their `predict`. Those that were trained together standardise alike."""
    total, last = np.zeros((3, len(features)), features.dtype), None
    for network in networks:
        if last is None or not np.array_equal(
            [last.centre, last.spread], [network.centre, network.spread]
        ):
            inputs, last = _standardised(features, network.centre, network.spread).T, network
        hidden = inputs
        for depth, layer in enumerate(network.layers):
            hidden = layer[:-1].T @ (np.maximum(hidden, 0, out=hidden) if depth else hidden)
            hidden += layer[-1:].T
        total[0] += GATE * (np.einsum("kc,kc->c", hidden[3:], candidates.T) + hidden[0])
        total[1:] += np.exp(hidden[1:3].clip(*LOG_WIDTHS))
    return total / len(networks)


class Batch(NamedTuple):
    """(network, case, ...) training cases. `features` end with a column of ones."""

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
    centre, spread = cases.features.mean(axis=0), cases.features.std(axis=0) + SPREAD_OFFSET
    features = _standardised(cases.features, centre, spread)
    table = np.column_stack([features, np.ones_like(cases.target), *cases[1:]]).astype(
        np.float32, order="C"
    )
    inputs = features.shape[1] + 1
    sizes = [features.shape[1], WIDTH, WIDTH, 3 + cases.candidates.shape[1]]
    shapes = [(len(subsets), before + 1, after) for before, after in pairwise(sizes)]
    parameters, gradient, first, second = np.zeros((4, sum(map(math.prod, shapes))), np.float32)
    layers, gradients = _views(parameters, shapes), _views(gradient, shapes)
    for layer in layers[:-1]:
        layer[:] = rng.normal(0, layer.shape[1] ** -0.5, layer.shape)
    steps = min(EPOCHS * max(map(len, subsets)) // BATCH, MOST_STEPS)
    rows = np.stack([np.resize(rng.permutation(subset), (steps, BATCH)) for subset in subsets], 1)
    decay = WEIGHT_DECAY * min(MANY_CASES / len(table), 1)
    for step in range(1, steps + 1):
        drawn = table.take(rows[step - 1], axis=0)
        batch = Batch(drawn[..., :inputs], drawn[..., inputs:-2], drawn[..., -2], drawn[..., -1])
        backpropagate(layers, batch, level, gradients)
        rate = RATE * min(step / WARM_UP_STEPS, 1) * (1 - step / (steps + 1))
        debias = math.sqrt(1 - (1 - SECOND_MOMENT_RATE) ** step)
        first += FIRST_MOMENT_RATE * (gradient - first)
        second += SECOND_MOMENT_RATE * (gradient**2 - second)
        parameters *= 1 - rate * decay
        parameters -= rate * debias * first / (np.sqrt(second) + EPSILON)
    return [
        MLP(centre, spread, [layer.copy() for layer in own]) for own in zip(*layers, strict=True)
    ]


def backpropagate(
    layers: list[np.ndarray], batch: Batch, level: float, gradients: list[np.ndarray]
) -> None:
    """Write the gradients of the weighted absolute error / `GATE` + the widths' pinball loss."""
    ones = np.ones((1, batch.target.shape[-1]), dtype=batch.features.dtype)
    zeros = np.zeros((*batch.target.shape, layers[0].shape[-1]), dtype=ones.dtype)
    first = np.maximum(batch.features @ layers[0], zeros)
    second = first @ layers[1][:, :-1]
    second += layers[1][:, -1:]
    np.maximum(second, zeros, out=second)
    output = second @ layers[2][:, :-1]
    output += layers[2][:, -1:]
    mixed = np.einsum("nck,nck->nc", output[..., 3:], batch.candidates)
    miss = batch.target - GATE * (mixed + output[..., 0])
    slope, tail = -np.sign(miss) * batch.weight, (1 - level) / 2
    delta = np.empty_like(output)
    delta[..., 0] = slope
    for column, excess in ((1, -miss), (2, miss)):
        delta[..., column] = tail - (
            excess > np.exp(np.minimum(output[..., column], LOG_WIDTHS[1]))
        )
    np.multiply(slope[..., None], batch.candidates, out=delta[..., 3:])
    for depth, hidden in ((2, second), (1, first)):
        np.matmul(hidden.mT, delta, out=gradients[depth][:, :-1])
        np.matmul(ones, delta, out=gradients[depth][:, -1:])
        delta = delta @ layers[depth][:, :-1].mT.copy()
        delta *= hidden > 0
    np.matmul(batch.features.mT, delta, out=gradients[0])


def _views(flat: np.ndarray, shapes: list[tuple[int, int, int]]) -> list[np.ndarray]:
    parts = np.split(flat, np.cumsum([math.prod(shape) for shape in shapes[:-1]]))
    return [part.reshape(shape) for part, shape in zip(parts, shapes, strict=True)]


def _standardised(features: np.ndarray, centre: np.ndarray, spread: np.ndarray) -> np.ndarray:
    return np.clip((features - centre) / spread, -LARGEST_FEATURE, LARGEST_FEATURE)
