"""A small multilayer perceptron that weighs the candidates at a gap, and sizes its bounds.

scikit-learn's networks have no loss for this, and its boosted trees predict too slowly for
millions of gaps.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

# The last layer's units: a shift, the two log widths, and then a weight for each candidate.
SHIFT_UNIT, BELOW_UNIT, ABOVE_UNIT, FIRST_WEIGHT_UNIT = range(4)
# The range of the log widths, which keeps the bounds finite and apart.
LEAST_LOG_WIDTH = -6
MOST_LOG_WIDTH = 4
# Keeps the correction small while the hidden layers first learn the widths.
GATE = 0.2


class Outputs(NamedTuple):
    """For each case, in its `Cases.scale`: the correction, and the bounds' distances from it."""

    shift: np.ndarray
    below: np.ndarray
    above: np.ndarray


@dataclass(frozen=True)
class MLP:
    """Two hidden layers of rectified units.

    Attributes:
        centre, spread: What standardises the features.
        layers: (input, output) weights. The last row of each layer is its bias.
    """

    centre: np.ndarray
    spread: np.ndarray
    layers: list[np.ndarray]

    def predict(self, features: np.ndarray, candidates: np.ndarray) -> Outputs:
        """From (case, input) features and (case, candidate) candidates."""
        return mean_prediction([self], features, candidates)

    def standardises_like(self, other: "MLP") -> bool:
        return np.array_equal([self.centre, self.spread], [other.centre, other.spread])

    def last_layer(self, inputs: np.ndarray) -> np.ndarray:
        """(unit, case) values, from standardised (input, case) features."""
        units = inputs
        for depth, layer in enumerate(self.layers):
            if depth:
                np.maximum(units, 0, out=units)
            units = layer[:-1].T @ units
            units += layer[-1:].T
        return units


def mean_prediction(networks: list[MLP], features: np.ndarray, candidates: np.ndarray) -> Outputs:
    """The mean of their `predict`."""
    shift, below, above = np.zeros((3, len(features)), features.dtype)
    for number, network in enumerate(networks):
        # Networks that were trained together standardise alike, which is then done once.
        if number == 0 or not network.standardises_like(networks[number - 1]):
            inputs = standardised(features, network.centre, network.spread).T
        units = network.last_layer(inputs)
        mixed = np.einsum("kc,kc->c", units[FIRST_WEIGHT_UNIT:], candidates.T)
        shift += GATE * (mixed + units[SHIFT_UNIT])
        below += np.exp(units[BELOW_UNIT].clip(LEAST_LOG_WIDTH, MOST_LOG_WIDTH))
        above += np.exp(units[ABOVE_UNIT].clip(LEAST_LOG_WIDTH, MOST_LOG_WIDTH))
    count = len(networks)
    return Outputs(shift / count, below / count, above / count)


def standardised(
    features: np.ndarray, centre: np.ndarray, spread: np.ndarray, *, largest: float = 5
) -> np.ndarray:
    """Clipped at `largest`, so that an unusual gap cannot send the output far."""
    return np.clip((features - centre) / spread, -largest, largest)
