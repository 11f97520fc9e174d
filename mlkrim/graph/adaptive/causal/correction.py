"""The correction to the filter's estimate, and its bounds, both learned on hidden readings."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import ndtri

from mlkrim.graph.adaptive.calibration import (
    FEWEST_TO_CALIBRATE,
    best_share,
    class_widening,
    conformal_quantile,
)
from mlkrim.graph.adaptive.causal.filter import FilterOutputs
from mlkrim.graph.adaptive.correction.blend import case_weights
from mlkrim.graph.adaptive.estimates import Estimates
from mlkrim.graph.adaptive.trees import Trees, boost

# Bounds are calibrated apart by the steps since the sensor's last reading, and by whether any
# sensor reports.
SINCE_EDGES = (1.5, 3.5, 8, 24, 100)
CLASSES = 2 * (len(SINCE_EDGES) + 1)
# Trees are trained on every other one of this many blocks of time, and tested on the rest.
ALTERNATING_BLOCKS = 20
FEWEST_CASES_A_HALF = 500
SHIFT_TREES: dict[str, Any] = {"count": 300, "depth": 5, "rate": 0.06, "outlier": 0.7}
WIDTH_TREES: dict[str, Any] = {"count": 40, "depth": 4, "rate": 0.12}


@dataclass(frozen=True)
class Correction:
    """Two halves of the hidden readings each train trees for a shift, and for a log width.

    Attributes:
        held: The share of the way to the last reading's anomaly, which is the simple rival here.
        share: Of the shift that is applied.
        reach: For each class, the bounds' distance in predicted widths.
    """

    shifts: list[Trees]
    widths: list[Trees]
    held: float
    share: float
    reach: np.ndarray

    def predict(self, filter_outputs: FilterOutputs) -> Estimates:
        """Each case's scores."""
        scale = _scale(filter_outputs)
        estimate = filter_outputs.estimate + self.held * filter_outputs.to_last
        if self.shifts:
            inputs = _inputs(filter_outputs, scale)
            estimate = estimate + self.share * scale * _mean(self.shifts, inputs)
            scale = scale * np.exp(_mean(self.widths, inputs))
        half_width = scale * self.reach[_classes(filter_outputs)]
        return Estimates.around(estimate, half_width, half_width)


def fit_correction(
    filter_outputs: FilterOutputs,
    truth: np.ndarray,
    cost: np.ndarray,
    step: np.ndarray,
    level: float,
    rng: np.random.Generator,
) -> tuple[Correction, Estimates]:
    """The correction, and each case's scores by trees that did not train on it."""
    scale = _scale(filter_outputs)
    block = step * ALTERNATING_BLOCKS // (step.max(initial=0) + 1)
    residuals = truth - filter_outputs.estimate
    held = best_share(cost * residuals, cost * filter_outputs.to_last, block, usual=0)
    estimate = filter_outputs.estimate + held * filter_outputs.to_last

    shifts = []
    widths = []
    share = 0.0
    halves = [block % 2 == 0, block % 2 == 1]
    if min(map(np.count_nonzero, halves)) >= FEWEST_CASES_A_HALF:
        inputs = _inputs(filter_outputs, scale)
        target = (truth - estimate) / scale
        weight = case_weights(cost * scale)
        # The offset keeps the errors that happen to be tiny from ruling the logarithm.
        log_sizes = np.log(np.abs(target) + 0.3 * np.abs(target).mean() + 1e-9)
        log_sizes -= log_sizes.mean()
        shift = np.zeros(len(truth))
        log_width = np.zeros(len(truth))
        for half in halves:
            training = inputs[:, half]
            testing = inputs[:, ~half]
            shifts.append(boost(training, target[half], rng, weight=weight[half], **SHIFT_TREES))
            widths.append(boost(training, log_sizes[half], rng, **WIDTH_TREES))
            shift[~half] = shifts[-1].predict(testing)
            log_width[~half] = widths[-1].predict(testing)
        share = best_share(weight * target, weight * shift, block, usual=0.5)
        estimate = estimate + share * scale * shift
        scale = scale * np.exp(log_width)

    classes = _classes(filter_outputs)
    reach = _reach(np.abs(truth - estimate) / scale, classes, step, level)
    half_width = scale * reach[classes]
    tested = Estimates.around(estimate, half_width, half_width)
    return Correction(shifts, widths, held, share, reach), tested


def _reach(
    excess: np.ndarray, classes: np.ndarray, step: np.ndarray, level: float, *, spell_steps: int = 8
) -> np.ndarray:
    """`Correction.reach`. Errors within `spell_steps` count as one."""
    if len(excess) < FEWEST_TO_CALIBRATE:
        return np.full(CLASSES, ndtri((1 + level) / 2))
    usual = max(conformal_quantile(excess, level), 1e-6)
    limits = (usual / 3, np.inf)
    spell = step // spell_steps
    reach = np.full(CLASSES, usual)
    for number in np.unique(classes):
        rows = classes == number
        reach[number] = class_widening(
            excess[rows], spell[rows], level, usual=usual, usual_spells=10, limits=limits
        )
    return reach


def _scale(
    filter_outputs: FilterOutputs, *, forgetting: float = 100, least_size: float = 0.15
) -> np.ndarray:
    """A rough size of the error: the filter's deviation, times the size of recent surprises.

    Those are half forgotten after `forgetting` steps, and `least_size` is added to them.
    """
    lately = (filter_outputs.quick_size + filter_outputs.group_size) / 2
    trust = forgetting / (forgetting + filter_outputs.since)
    size = trust * (lately + filter_outputs.slow_size) / 2 + (1 - trust)
    return filter_outputs.deviation * (least_size + size)


def _inputs(filter_outputs: FilterOutputs, scale: np.ndarray) -> np.ndarray:
    """The trees' (input, case) numbers. Changes to the estimate are in `scale`, as the shift is."""
    inputs = np.array(filter_outputs, dtype=np.float32)
    rows = FilterOutputs(*inputs)
    for change in (rows.to_last, rows.to_forecast, rows.to_slow_level, rows.to_last_cycle):
        change /= scale
    return inputs


def _classes(filter_outputs: FilterOutputs) -> np.ndarray:
    is_blank = filter_outputs.blank_for > 0
    return 2 * np.digitize(filter_outputs.since, SINCE_EDGES) + is_blank


def _mean(members: list[Trees], inputs: np.ndarray) -> np.ndarray:
    return np.mean([trees.predict(inputs) for trees in members], axis=0)
