"""The correction to the kriging and the prediction bounds, both learned on hidden readings."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from mlkrim.graph.adaptive.correction.cases import (
    BLANK_STEP,
    DEAD_SENSOR,
    KINDS,
    Cases,
    HeldOut,
    Inputs,
)
from mlkrim.graph.adaptive.correction.mlp import MLP, Batch, mean_prediction, train

# Each network is tested on the third of the cases that it does not train on.
MEMBERS = 3
# With fewer cases than this, a quantile near 0.9 is one case's luck.
FEWEST_CASES = 20
# Cases predicted at once, so that the activations stay in cache.
CHUNK = 2048
# A bound on a blank step reaches at most this many times the width of the kriging's own interval.
WIDEST_BLANK = 1.1
# No case weighs more than this many average ones, lest a few peaks decide the fit.
HEAVIEST_CASE = 10
# The networks are used on gaps up to this many times as remote as any that they trained on.
EXTRAPOLATION = 3
# The shares of a correction that are tried.
SHARES = np.linspace(0, 1, 11)
# A standard error from n blocks is widened by 1 + this / n, much as Student's t would.
SMALL_SAMPLE = 8
# This share of the cases is trained on as if in a short stretch, so that such can be filled too.
AS_IF_SHORT = 0.1
# The share of the correction that is kept unless the tests speak clearly for another.
USUAL_SHRINKAGE = 0.4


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

    def predict(self, cases: Cases) -> np.ndarray:
        """(3, case) scores: the estimate, the lower bound and the upper bound.

        A gap unlike any that the networks trained on keeps its kriged value.
        """
        predictions = cases.base + np.outer(
            [0, -1, 1], self.deviations[cases.kind] * cases.deviation
        )
        is_familiar = cases.remoteness <= self.most_remote[cases.kind]
        for start in range(0, len(is_familiar), CHUNK):
            rows = slice(start, start + CHUNK)
            if not is_familiar[rows].any():
                continue
            scale = cases.scale[rows]
            shift, below, above = mean_prediction(self.networks, *cases.tables(rows))
            middle = cases.base[rows] + self.shrinkage[cases.kind[rows]] * shift * scale
            reach = self.widening[cases.kind[rows]] * scale
            # A step's readings err together, so blank steps are few cases to learn from, and
            # their widths can run wild. Knowing other steps cannot make one much less certain.
            unaided = predictions[2, rows] - predictions[0, rows]
            most = np.where(cases.kind[rows] == BLANK_STEP, WIDEST_BLANK * unaided, np.inf)
            below, above = np.minimum(reach * [below, above], most)
            corrected = [middle, middle - below, middle + above]
            np.copyto(predictions[:, rows], corrected, where=is_familiar[rows])
        return predictions


def fit_blend(
    inputs: Inputs, held_out: HeldOut | None, level: float, correct: bool, rng: np.random.Generator
) -> tuple[Blend, np.ndarray]:
    """Train each network without one share of the cases, and test it on that share.

    The tests say how much of the correction to keep, and calibrate the bounds to cover `level`
    (cross-conformal prediction). Unless `correct`, only the bounds are learned.

    Returns:
        The blend, and (3, case) predictions by networks that did not train on the case.
    """
    shrinkage, widening, most_remote = np.zeros((3, len(KINDS)))
    gaussian = np.full(len(KINDS), ndtri((1 + level) / 2))
    blend = Blend(inputs, [], shrinkage, widening, most_remote, gaussian)
    if held_out is None:
        return blend, np.zeros((3, 0))
    cases, truth, cost, block = held_out[:4]
    # A few hidden sensors can calibrate one number, but not train a network.
    dead = cases.kind == DEAD_SENSOR
    if dead.sum() >= FEWEST_CASES:
        excess = np.abs(truth - cases.base) / cases.deviation
        blend.deviations[DEAD_SENSOR] = conformal(excess[dead], level)
    tested = blend.predict(cases)
    if (~dead).sum() < FEWEST_CASES:
        return blend, tested
    target = (truth - cases.base) / cases.scale
    weight = (
        np.minimum(cost * cases.scale / np.mean((cost * cases.scale)[~dead]), HEAVIEST_CASE)
        * correct
    )
    tested_by = np.zeros(len(block), dtype=int)
    distinct, ranks = np.unique(block[~dead], return_inverse=True)
    tested_by[~dead] = (ranks if len(distinct) >= MEMBERS else np.arange(len(ranks))) % MEMBERS

    out_of_fold = np.zeros((3, len(target)))
    subsets = [np.flatnonzero((tested_by != member) & ~dead) for member in range(MEMBERS)]
    shown = cases.without(inputs.need_long_record, rng.random(len(target)) < AS_IF_SHORT)
    blend.networks.extend(train(Batch(*shown.tables(), target, weight), subsets, level, rng))
    for member, network in enumerate(blend.networks):
        out = tested_by == member
        out_of_fold[:, out] = network.predict(*cases.tables(out))
    usual = USUAL_SHRINKAGE * correct
    for kind in KINDS:
        rows = np.flatnonzero((cases.kind == kind) & ~dead)
        if len(rows) < FEWEST_CASES:
            continue
        (shift, below, above), residuals = out_of_fold[:, rows], target[rows]
        shrinkage[kind] = best_share(
            weight[rows] * residuals, weight[rows] * shift, block[rows], usual
        )
        miss = residuals - shrinkage[kind] * shift
        widening[kind] = conformal(np.maximum(-miss / below, miss / above), level)
        most_remote[kind] = EXTRAPOLATION * cases.remoteness[rows].max()
        below, above = widening[kind] * below, widening[kind] * above
        moves = shrinkage[kind] * shift + np.array([0 * miss, -below, above])
        tested[:, rows] = cases.base[rows] + moves * cases.scale[rows]
    return blend, tested


def conformal(excess: np.ndarray, level: float) -> float:
    """The factor that a further case's excess stays under with probability `level`."""
    return float(np.quantile(excess, min(level * (1 + 1 / len(excess)), 1)))


def best_share(
    residuals: np.ndarray, correction: np.ndarray, block: np.ndarray, default: float
) -> float:
    """The share of a correction, from 0 to 1, that leaves the least absolute error.

    A gain over the `default` share counts only beyond its standard error among the blocks, and
    beyond a multiple of it if the blocks are few.
    """
    shares = np.append(default, SHARES)
    errors = np.array(
        [np.bincount(block, np.abs(residuals - share * correction)) for share in shares]
    )
    change = errors - errors[0]
    standard_error = (1 + SMALL_SAMPLE / max(len(np.unique(block)), 1)) * np.linalg.norm(
        change, axis=1
    )
    return float(shares[np.argmin(change.sum(axis=1) + standard_error)])
