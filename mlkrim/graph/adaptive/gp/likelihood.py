"""The weights of the space x time kernels, by the composite likelihood of small blocks."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.linalg import cho_solve, cholesky, lapack, solve_triangular
from scipy.optimize import nnls

from mlkrim.graph.adaptive.gp.kernels import NUGGET, SpaceKernels
from mlkrim.graph.adaptive.gp.neighbourhoods import Block, draw_blocks
from mlkrim.graph.adaptive.gp.scaling import Scaling
from mlkrim.graph.adaptive.gp.time_grid import PeriodicGrid

# Half the scores' unit variance is shared evenly among the kernels to begin with.
START_VARIANCE = 0.5
# Blocks and Newton steps to compare the families of scalings.
TRIAL_BLOCKS = 16
TRIAL_NEWTON_STEPS = 4
# The most of each to finish the better family.
FINAL_BLOCKS = 64
FINAL_NEWTON_STEPS = 6


class ScalingFamily(NamedTuple):
    """Scalings that differ in their power alone, the plain one first.

    Attributes:
        penalty: In nats a reading, by how much the family must beat its rivals.
    """

    scalings: list[Scaling]
    penalty: float = 0.0


Families = list[ScalingFamily]


@dataclass(frozen=True)
class Mix:
    """(space kernel, time kernel) weights, the best scaling of a family, and the loss a reading."""

    weights: np.ndarray
    scaling: Scaling
    family: ScalingFamily
    loss: float


def fit_mix(
    values: np.ndarray,
    slots: np.ndarray,
    space: SpaceKernels,
    grid: PeriodicGrid,
    families: Families,
    rng: np.random.Generator,
    finish: bool = True,
) -> Mix:
    """The likeliest weights and scaling.

    Unless `finish`, the weights are only as good as choosing the scaling needs.
    """
    blocks = draw_blocks(values, slots, space, grid, FINAL_BLOCKS if finish else TRIAL_BLOCKS, rng)
    shape = (len(blocks[0].space), len(blocks[0].time))
    start = np.full(shape, START_VARIANCE / np.prod(shape))
    trials = [
        _descend(blocks[:TRIAL_BLOCKS], family, start, TRIAL_NEWTON_STEPS) for family in families
    ]
    best = min(trials, key=lambda mix: mix.loss + mix.family.penalty)
    return _descend(blocks, best.family, best.weights, FINAL_NEWTON_STEPS) if finish else best


def _descend(
    blocks: list[Block],
    family: ScalingFamily,
    weights: np.ndarray,
    iterations: int,
    *,
    least_gain: float = 1e-3,
) -> Mix:
    """Newton steps on the negative log likelihood, choosing the scaling on the way.

    They stop when one gains less than `least_gain` nats a reading.
    """
    scores, log_jacobians = _scores(blocks, family.scalings)
    count = sum(map(len, scores))
    best = Mix(weights, family.scalings[0], family, np.inf)
    for _ in range(iterations):
        # All scalings share the weights, so one factor serves them all. A dual is K^-1 y.
        factors = [_cholesky_factor(block, weights) for block in blocks]
        duals = [
            cho_solve((factor, True), score, check_finite=False)
            for factor, score in zip(factors, scores, strict=True)
        ]
        # Each scaling has an overall variance too, whose likeliest value is known in closed form.
        squares = sum((dual * score).sum(axis=0) for dual, score in zip(duals, scores, strict=True))
        variances = np.maximum(squares / count, 1e-6)
        half_log_determinant = sum(np.log(factor.diagonal()).sum() for factor in factors)
        losses = np.log(variances) / 2 + (half_log_determinant + log_jacobians) / count
        chosen = int(losses.argmin())
        if losses[chosen] > best.loss:  # the step overshot, so take a third of it
            weights = (weights + 2 * best.weights) / 3
            continue
        gain = best.loss - losses[chosen]
        variance = variances[chosen]
        best = Mix(weights * variance, family.scalings[chosen], family, float(losses[chosen]))
        if gain < least_gain:
            break
        unit_duals = [dual[:, chosen] / np.sqrt(variance) for dual in duals]
        weights = variance * _newton_step(blocks, factors, unit_duals, weights)
    return best


def _scores(blocks: list[Block], scalings: list[Scaling]) -> tuple[list[np.ndarray], np.ndarray]:
    """Each block's (reading, scaling) scores, and each scaling's log Jacobian.

    The Jacobian makes each likelihood one of the readings, so that the scalings can be compared.
    """
    scores = []
    log_jacobians = np.zeros(len(scalings))
    for block in blocks:
        columns = [scaling.forward(block.readings, block.sensors) for scaling in scalings]
        scores.append(np.hstack(columns).astype(np.float32).astype(float))
        for number, scaling in enumerate(scalings):
            log_jacobians[number] += np.log(scaling.slope(columns[number], block.sensors)).sum()
    return scores, log_jacobians


def _cholesky_factor(block: Block, weights: np.ndarray) -> np.ndarray:
    """The lower factor of the block's covariance."""
    size = len(block.sensors)
    space = weights.T.astype(np.float32) @ block.space.reshape(-1, size**2)
    flat = np.einsum("kp,kp->p", space, block.time.reshape(-1, size**2)).astype(float)
    flat[:: size + 1] += NUGGET * (1 + weights.sum())  # the diagonal
    # The transpose is the same matrix in LAPACK's order, which saves a copy.
    return cholesky(flat.reshape(size, size).T, lower=True, overwrite_a=True, check_finite=False)


def _newton_step(
    blocks: list[Block],
    factors: list[np.ndarray],
    duals: list[np.ndarray],
    weights: np.ndarray,
    *,
    damping: float = 0.03,
    steepest_fall: int = 10,
) -> np.ndarray:
    """The minimiser of the loss's quadratic model, with the average information as its Hessian.

    Args:
        damping: Levenberg and Marquardt's, since neighbouring kernels are nearly collinear.
        steepest_fall: A weight is divided by this at most, so that a kernel dropped early can
            return.
    """
    gradient = np.zeros(weights.size)
    information = np.zeros((weights.size, weights.size))
    for block, factor, dual in zip(blocks, factors, duals, strict=True):
        whiten, _ = lapack.strtri(factor.astype(np.float32), lower=True)
        dual = dual.astype(np.float32)
        # For the kernel K_i and the dual a, the gradient is trace(K_i (K^-1 - a a')).
        excess = whiten.T @ whiten - np.outer(dual, dual)
        pairs = (block.time * excess).reshape(-1, excess.size)
        gradient += (block.space.reshape(-1, excess.size) @ pairs.T).ravel()
        # The information is (K_i a)' K^-1 (K_j a).
        sensitivities = block.space.transpose(1, 0, 2) @ (block.time * dual).transpose(1, 2, 0)
        sensitivities = whiten @ sensitivities.reshape(len(dual), -1)
        information += sensitivities.T @ sensitivities

    # Scaled to a unit diagonal, and measured from the lowest weights allowed, the step is a
    # problem of non-negative least squares.
    unit = np.sqrt(information.diagonal()) + 1e-9
    root = np.linalg.cholesky(information / np.outer(unit, unit) + damping * np.eye(len(unit)))
    lowest = weights.ravel() / steepest_fall
    present = (steepest_fall - 1) * lowest * unit
    target = root.T @ present - solve_triangular(root, gradient / unit, lower=True)
    rise, _ = nnls(root.T, target, maxiter=30 * len(unit))
    return (lowest + rise / unit).reshape(weights.shape)
