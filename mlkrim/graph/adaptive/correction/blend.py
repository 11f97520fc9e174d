"""The correction to the kriging and the prediction bounds, both learned on hidden readings."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from mlkrim.graph.adaptive.calibration import FEWEST_TO_CALIBRATE, best_share, conformal_quantile
from mlkrim.graph.adaptive.correction.cases import (
    BLANK_STEP,
    DEAD_SENSOR,
    KINDS,
    Cases,
    HeldOut,
    Inputs,
)
from mlkrim.graph.adaptive.correction.mlp import MLP, Outputs, mean_prediction
from mlkrim.graph.adaptive.correction.training import Batch, train
from mlkrim.graph.adaptive.estimates import Estimates

# Each network is tested on the third of the cases that it does not train on.
NETWORKS = 3
# Cases predicted at once, so that the activations stay in cache.
BLEND_CASES_AT_ONCE = 2048
# A bound on a blank step reaches at most this many times as far as the kriging's own.
WIDEST_BLANK = 1.1
# The networks are used on gaps up to this many times as remote as any that they trained on.
EXTRAPOLATION = 3
# This share of the cases is trained on as if in a short stretch, so that such can be filled too.
AS_IF_SHORT = 0.1
# The share of the correction that is kept unless the tests speak clearly for another.
USUAL_BLEND_SHARE = 0.4


@dataclass(frozen=True)
class Blend:
    """Networks whose mean is used, and what testing them showed for each kind of gap.

    Attributes:
        shrinkage: The share of the networks' correction to apply.
        widening: The factor that calibrates the networks' widths.
        most_remote: The greatest remoteness that the networks' training speaks for.
        deviations: The half-width, in `Cases.deviation`, of bounds made without the networks.
    """

    inputs: Inputs
    networks: list[MLP]
    shrinkage: np.ndarray
    widening: np.ndarray
    most_remote: np.ndarray
    deviations: np.ndarray

    def predict(self, cases: Cases) -> Estimates:
        """In scores. A gap unlike any that the networks trained on keeps its kriged value."""
        half_width = self.deviations[cases.kind] * cases.deviation
        predictions = Estimates.around(cases.base.astype(float), half_width, half_width)
        is_familiar = cases.remoteness <= self.most_remote[cases.kind]
        for start in range(0, len(is_familiar), BLEND_CASES_AT_ONCE):
            rows = slice(start, start + BLEND_CASES_AT_ONCE)
            if is_familiar[rows].any():
                kriged_reach = predictions.upper[rows] - predictions.estimate[rows]
                corrected = self._corrected(cases, rows, kriged_reach)
                for field, values in zip(predictions, corrected, strict=True):
                    np.copyto(field[rows], values, where=is_familiar[rows])
        return predictions

    def _corrected(self, cases: Cases, rows: slice, kriged_reach: np.ndarray) -> Estimates:
        kind = cases.kind[rows]
        scale = cases.scale[rows]
        outputs = mean_prediction(self.networks, *cases.tables(rows))
        estimate = cases.base[rows] + self.shrinkage[kind] * outputs.shift * scale
        reach = self.widening[kind] * scale
        # A step's readings err together, so blank steps are few cases to learn from, and
        # their widths can run wild. Knowing other steps cannot make one much less certain.
        widest = np.where(kind == BLANK_STEP, WIDEST_BLANK * kriged_reach, np.inf)
        below = np.minimum(reach * outputs.below, widest)
        above = np.minimum(reach * outputs.above, widest)
        return Estimates.around(estimate, below, above)


def kriging_alone(inputs: Inputs, level: float) -> Blend:
    """The blend to which no gap is familiar: kriged values, with Gaussian bounds."""
    return Blend(
        inputs,
        networks=[],
        shrinkage=np.zeros(len(KINDS)),
        widening=np.zeros(len(KINDS)),
        most_remote=np.zeros(len(KINDS)),
        deviations=np.full(len(KINDS), ndtri((1 + level) / 2)),
    )


def fit_blend(
    inputs: Inputs, held_out: HeldOut, level: float, correct: bool, rng: np.random.Generator
) -> tuple[Blend, Estimates]:
    """Train each network without one share of the cases, and test it on that share.

    The tests say how much of the correction to keep, and calibrate the bounds to cover `level`
    (cross-conformal prediction). Unless `correct`, only the bounds are learned.

    Returns:
        The blend, and each case's scores by a network that did not train on it.
    """
    blend = kriging_alone(inputs, level)
    cases = held_out.cases
    # A few hidden sensors can calibrate one number, but not train a network.
    is_dead = cases.kind == DEAD_SENSOR
    if is_dead.sum() >= FEWEST_TO_CALIBRATE:
        excess = np.abs(held_out.truth - cases.base) / cases.deviation
        blend.deviations[DEAD_SENSOR] = conformal_quantile(excess[is_dead], level)
    tested = blend.predict(cases)
    if (~is_dead).sum() < FEWEST_TO_CALIBRATE:
        return blend, tested

    target = (held_out.truth - cases.base) / cases.scale
    # With no weight on the estimate's error, the networks learn the widths alone.
    weight = np.zeros_like(target)
    if correct:
        weight = case_weights(held_out.cost * cases.scale, ~is_dead)
    tested_by = _testers(held_out.block, ~is_dead)
    subsets = [np.flatnonzero((tested_by != number) & ~is_dead) for number in range(NETWORKS)]
    shown = cases.without(inputs.need_long_record, rng.random(len(target)) < AS_IF_SHORT)
    blend.networks.extend(train(Batch(*shown.tables(), target, weight), subsets, level, rng))
    outputs = _out_of_fold(blend.networks, cases, tested_by)

    usual_share = USUAL_BLEND_SHARE if correct else 0.0
    for kind in KINDS:
        rows = np.flatnonzero(cases.kind == kind)
        if kind == DEAD_SENSOR or len(rows) < FEWEST_TO_CALIBRATE:
            continue
        shift, below, above = (field[rows] for field in outputs)
        share = best_share(
            weight[rows] * target[rows], weight[rows] * shift, held_out.block[rows], usual_share
        )
        shift = share * shift
        miss = target[rows] - shift
        widening = conformal_quantile(np.maximum(-miss / below, miss / above), level)
        blend.shrinkage[kind] = share
        blend.widening[kind] = widening
        blend.most_remote[kind] = EXTRAPOLATION * cases.remoteness[rows].max()
        moves = Estimates.around(shift, widening * below, widening * above)
        for field, move in zip(tested, moves, strict=True):
            field[rows] = cases.base[rows] + move * cases.scale[rows]
    return blend, tested


def case_weights(
    costs: np.ndarray, among: np.ndarray | slice = slice(None), *, heaviest: float = 10
) -> np.ndarray:
    """Costs over their mean `among` some cases; `heaviest` at most, lest a few peaks decide."""
    return np.minimum(costs / np.mean(costs[among]), heaviest)


def _testers(block: np.ndarray, is_used: np.ndarray) -> np.ndarray:
    """The network that each case tests. Whole blocks are dealt out, unless they are too few."""
    distinct, turns = np.unique(block[is_used], return_inverse=True)
    if len(distinct) < NETWORKS:
        turns = np.arange(len(turns))
    testers = np.zeros(len(block), dtype=int)
    testers[is_used] = turns % NETWORKS
    return testers


def _out_of_fold(networks: list[MLP], cases: Cases, tested_by: np.ndarray) -> Outputs:
    outputs = Outputs(*np.zeros((3, len(tested_by))))
    for number, network in enumerate(networks):
        rows = tested_by == number
        for field, values in zip(outputs, network.predict(*cases.tables(rows)), strict=True):
            field[rows] = values
    return outputs
