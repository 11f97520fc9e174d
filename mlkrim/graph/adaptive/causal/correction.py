"""The correction to the filter's estimate, and its bounds, both learned on hidden readings."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import ndtri

from mlkrim.graph.adaptive.causal import filter as outputs
from mlkrim.graph.adaptive.correction.blend import best_share, conformal
from mlkrim.graph.adaptive.trees import Trees, boost

# Bounds are calibrated apart by the steps since the sensor's last reading, and by whether any
# sensor reports. A class is pooled with this many spells of the usual width.
SINCE_EDGES, USUAL_SPELLS = (1.5, 3.5, 8, 24, 100), 10
CLASSES = 2 * (len(SINCE_EDGES) + 1)
FEWEST_TO_CALIBRATE, FEWEST_FOR_TREES = 20, 1000
# Trees are trained on every other one of this many blocks of time, and tested on the rest.
TIME_BLOCKS = 20
SHIFT_TREES: dict[str, Any] = {"count": 300, "depth": 5, "rate": 0.06, "outlier": 0.7}
WIDTH_TREES: dict[str, Any] = {"count": 40, "depth": 4, "rate": 0.12}
# Recent surprises size the error, the less so the older they are; they count at least this much.
FORGETTING, LEAST_SIZE = 100, 0.15


@dataclass(frozen=True)
class Correction:
    """Two halves of the hidden readings each train trees for a `shift`, and for a log width.

    Attributes:
        held: The share of the way to the last reading's anomaly: the floor.
        share: Of the shift that is applied.
        reach: For each class, the bounds' distance in predicted widths.
    """

    shifts: list[Trees]
    widths: list[Trees]
    held: float
    share: float
    reach: np.ndarray

    def predict(self, told: np.ndarray) -> np.ndarray:
        """(3, case) scores of the estimate and its bounds, from the filter's (output, case)."""
        scale, middle = _scale(told), told[outputs.ESTIMATE] + self.held * told[outputs.LAST]
        if self.shifts:
            inputs = _inputs(told, scale)
            middle = middle + self.share * scale * _mean(self.shifts, inputs)
            scale = scale * np.exp(_mean(self.widths, inputs))
        return middle + np.outer([0, -1, 1], scale * self.reach[_classes(told)])


def fit_correction(
    told: np.ndarray,
    truth: np.ndarray,
    cost: np.ndarray,
    step: np.ndarray,
    level: float,
    rng: np.random.Generator,
) -> tuple[Correction, np.ndarray]:
    """The correction, and (3, case) predictions by trees that did not train on the case."""
    reach = np.full(CLASSES, ndtri((1 + level) / 2))
    scale, middle, classes = _scale(told), told[outputs.ESTIMATE], _classes(told)
    shifts, widths, share = [], [], 0.0
    block = step * TIME_BLOCKS // (step.max(initial=0) + 1)
    held = best_share(cost * (truth - middle), cost * told[outputs.LAST], block, 0)
    middle = middle + held * told[outputs.LAST]
    halves = [block % 2 == 0, block % 2 == 1]
    if min(map(np.count_nonzero, halves)) >= FEWEST_FOR_TREES / 2:
        inputs, target = _inputs(told, scale), (truth - middle) / scale
        weight = np.minimum(cost * scale / np.mean(cost * scale), 10)
        sizes = np.log(np.abs(target) + 0.3 * np.abs(target).mean() + 1e-9)
        shift, width = np.zeros((2, len(truth)))
        for half in halves:
            some = inputs[:, half]
            shifts.append(boost(some, target[half], rng, weight=weight[half], **SHIFT_TREES))
            widths.append(boost(some, sizes[half] - sizes.mean(), rng, **WIDTH_TREES))
            shift[~half], width[~half] = (
                each[-1].predict(inputs[:, ~half]) for each in (shifts, widths)
            )
        share = best_share(weight * target, weight * shift, block, 0.5)
        middle, scale = middle + share * scale * shift, scale * np.exp(width)
    excess = np.abs(truth - middle) / scale
    if len(excess) >= FEWEST_TO_CALIBRATE:
        reach[:] = usual = max(conformal(excess, level), 1e-6)
        for own in np.unique(classes):
            spells = len(np.unique(step[classes == own] // 8))
            needed = max(conformal(excess[classes == own], level), usual / 3)
            reach[own] *= (needed / usual) ** (spells / (spells + USUAL_SPELLS))
    tested = middle + np.outer([0, -1, 1], scale * reach[classes])
    return Correction(shifts, widths, held, share, reach), tested


def _scale(told: np.ndarray) -> np.ndarray:
    lately = (told[outputs.OWN_SIZE] + told[outputs.GROUP_SIZE]) / 2
    trust = FORGETTING / (FORGETTING + told[outputs.SINCE])
    size = trust * (lately + told[outputs.SLOW_SIZE]) / 2 + (1 - trust)
    return told[outputs.DEVIATION] * (LEAST_SIZE + size)


def _inputs(told: np.ndarray, scale: np.ndarray) -> np.ndarray:
    inputs = told.astype(np.float32)
    inputs[outputs.CHANGES] /= scale
    return inputs


def _classes(told: np.ndarray) -> np.ndarray:
    return 2 * np.digitize(told[outputs.SINCE], SINCE_EDGES) + (told[outputs.BLANK_FOR] > 0)


def _mean(members: list[Trees], inputs: np.ndarray) -> np.ndarray:
    return np.mean([trees.predict(inputs) for trees in members], axis=0)
