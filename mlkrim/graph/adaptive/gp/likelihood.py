"""The weights of the space x time kernels, by the composite likelihood of small blocks."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import fft
from scipy.linalg import cho_solve, cholesky, lapack, solve_triangular
from scipy.optimize import nnls

from mlkrim.graph.adaptive.gp.kernels import NUGGET, SITE_DIGITS, SpaceKernels, time_spectra
from mlkrim.graph.adaptive.gp.scaling import Scaling, fences
from mlkrim.graph.adaptive.gp.time_grid import PeriodicGrid

# Readings in a block: its Cholesky factor is still cheap, and it spans several lags and sites.
BLOCK_SIZE = 112
# Sensors in a block, in turn, when every sensor reports.
BLOCK_WIDTHS = (3, 9, 22, 55)
# A larger record can afford more blocks; a small one is covered only this many times over.
FEWEST_BLOCKS, MOST_BLOCKS, READINGS_A_BLOCK, MOST_COVER = 32, 64, 2000, 3
# Two blocks in eight take scattered steps, to show the long lags and the cycles; the power says
# how widely they scatter.
SCATTERED_EVERY, SCATTERED_BLOCKS, SCATTER_POWER = 8, 2, 1.5
# Half the scores' unit variance is shared evenly among the kernels to begin with.
START_VARIANCE = 0.5
# Newton steps to compare the families of scalings, and to finish the better one.
TRIAL_STEPS, FINAL_STEPS = 4, 6
# The comparison needs only this many blocks.
TRIAL_BLOCKS = 16
# Stop when a step gains less than this, in nats a reading.
LEAST_GAIN = 1e-3
# Levenberg-Marquardt damping: neighbouring kernels are nearly collinear.
DAMPING = 0.03
# One step divides a weight by this at most, so that a kernel dropped early can return.
STEEPEST_FALL = 10

# Rival families of scalings, each with a penalty a reading.
Families = list[tuple[list[Scaling], float]]


@dataclass(frozen=True)
class _Block:
    """Some readings, and (kernel, reading, reading) values of the space and time kernels."""

    sensors: np.ndarray
    readings: np.ndarray
    space: np.ndarray
    time: np.ndarray


@dataclass(frozen=True)
class Mix:
    """(space kernel, time kernel) weights, the best scaling of a family, and the loss a reading."""

    weights: np.ndarray
    scaling: Scaling
    family: list[Scaling]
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
    blocks = _draw_blocks(values, slots, space, grid, MOST_BLOCKS if finish else TRIAL_BLOCKS, rng)
    blocks = _without_spikes(blocks, values)
    shape = (len(blocks[0].space), len(blocks[0].time))
    start = np.full(shape, START_VARIANCE / np.prod(shape))
    rivals = [
        (_descend(blocks[:TRIAL_BLOCKS], family, start, TRIAL_STEPS), penalty)
        for family, penalty in families
    ]
    best, _ = min(rivals, key=lambda rival: rival[0].loss + rival[1])
    return _descend(blocks, best.family, best.weights, FINAL_STEPS) if finish else best


def _draw_blocks(
    values: np.ndarray,
    slots: np.ndarray,
    space: SpaceKernels,
    grid: PeriodicGrid,
    most: int,
    rng: np.random.Generator,
) -> list[_Block]:
    """Neighbourhoods of random readings, from a few sensors for long to many for a moment."""
    by_lag = fft.irfft(time_spectra(grid), grid.length).astype(np.float32)
    observed = ~np.isnan(values)
    live = np.flatnonzero(observed.any(axis=1))
    readings = np.flatnonzero(observed)
    density = len(readings) / (len(live) * observed.any(axis=0).sum())
    blocks = []
    affordable = min(max(len(readings) // READINGS_A_BLOCK, FEWEST_BLOCKS), most)
    count = min(affordable, 1 + MOST_COVER * (len(readings) // BLOCK_SIZE))
    for number in range(count):
        sensor, step = divmod(rng.choice(readings), values.shape[1])
        width = BLOCK_WIDTHS[number % len(BLOCK_WIDTHS)] / np.sqrt(density)
        # A short record fills its blocks with more sensors.
        width = max(width, BLOCK_SIZE * len(live) / len(readings))
        distance = np.linalg.norm(space.points[live] - space.points[sensor], axis=1)
        near = live[np.lexsort((rng.random(len(live)), distance.round(SITE_DIGITS)))[: int(width)]]
        remoteness = np.abs(slots - slots[step]) + 1.0
        if number % SCATTERED_EVERY < SCATTERED_BLOCKS:
            remoteness *= rng.random(len(slots)) ** SCATTER_POWER
        busy = np.flatnonzero(observed[near].any(axis=0))
        busy = busy[np.argpartition(remoteness[busy], min(BLOCK_SIZE, len(busy) - 1))[:BLOCK_SIZE]]
        rows, steps = np.nonzero(observed[np.ix_(near, busy)])
        chosen = np.argsort(remoteness[busy[steps]], kind="stable")[:BLOCK_SIZE]
        sensors, steps = near[rows[chosen]], busy[steps[chosen]]
        distinct, index = np.unique(sensors, return_inverse=True)
        by_pair = (
            space.of(distinct)
            .among()
            .reshape(len(distinct) ** 2, -1)
            .T.astype(np.float32, order="C")
        )
        blocks.append(
            _Block(
                sensors,
                values[sensors, steps][:, None],
                by_pair.take(index[:, None] * len(distinct) + index, axis=1),
                by_lag.take(np.abs(slots[steps, None] - slots[steps]), axis=1),
            )
        )
    return blocks


def _without_spikes(blocks: list[_Block], values: np.ndarray) -> list[_Block]:
    """The likelihood is Gaussian, so one huge reading would choose a log scale for all the rest."""
    sensors = np.unique(np.concatenate([block.sensors for block in blocks]))
    bounds = fences(values[sensors])[:, :, None]
    return [
        replace(
            block, readings=block.readings.clip(*bounds[:, sensors.searchsorted(block.sensors)])
        )
        for block in blocks
    ]


def _descend(
    blocks: list[_Block], scalings: list[Scaling], weights: np.ndarray, iterations: int
) -> Mix:
    """Newton steps with the average information matrix, choosing the scaling on the way."""
    scores, log_jacobian = [], np.zeros(len(scalings))
    for block in blocks:
        columns = [scaling.forward(block.readings, block.sensors) for scaling in scalings]
        scores.append(np.hstack(columns).astype(np.float32).astype(float))
        for which, (scaling, column) in enumerate(zip(scalings, columns, strict=True)):
            log_jacobian[which] += np.log(scaling.slope(column, block.sensors)).sum()
    count = sum(map(len, scores))
    best = Mix(weights, scalings[0], scalings, np.inf)
    for _ in range(iterations):
        roots = [_root(block, weights) for block in blocks]
        duals = [
            cho_solve((root, True), score, check_finite=False)
            for root, score in zip(roots, scores, strict=True)
        ]
        size = sum((dual * score).sum(axis=0) for dual, score in zip(duals, scores, strict=True))
        size = np.maximum(size / count, 1e-6)
        log_determinant = sum(np.log(root.diagonal()).sum() for root in roots)
        losses = np.log(size) / 2 + (log_determinant + log_jacobian) / count
        which = int(losses.argmin())
        if losses[which] > best.loss:
            weights = (weights + 2 * best.weights) / 3
            continue
        gain = best.loss - losses[which]
        best = Mix(weights * size[which], scalings[which], scalings, float(losses[which]))
        if gain < LEAST_GAIN:
            break
        chosen = [dual[:, which] / np.sqrt(size[which]) for dual in duals]
        weights = size[which] * _newton_step(blocks, roots, chosen, weights)
    return best


def _root(block: _Block, weights: np.ndarray) -> np.ndarray:
    """The Cholesky factor of the block's covariance."""
    size = len(block.sensors)
    space = weights.T.astype(np.float32) @ block.space.reshape(-1, size**2)
    covariance = np.einsum("kp,kp->p", space, block.time.reshape(-1, size**2)).astype(float)
    covariance[:: size + 1] += NUGGET * (1 + weights.sum())
    return cholesky(
        covariance.reshape(size, size).T, lower=True, overwrite_a=True, check_finite=False
    )


def _newton_step(
    blocks: list[_Block], roots: list[np.ndarray], duals: list[np.ndarray], weights: np.ndarray
) -> np.ndarray:
    """The minimiser of the loss's quadratic model."""
    gradient = np.zeros(weights.size)
    information = np.zeros((weights.size, weights.size))
    for block, root, dual in zip(blocks, roots, duals, strict=True):
        whiten = lapack.strtri(root.astype(np.float32), lower=True)[0]
        dual = dual.astype(np.float32)
        excess = whiten.T @ whiten - np.outer(dual, dual)
        pairs = (block.time * excess).reshape(-1, excess.size)
        gradient += (block.space.reshape(-1, excess.size) @ pairs.T).ravel()
        sensitivities = block.space.transpose(1, 0, 2) @ (block.time * dual).transpose(1, 2, 0)
        sensitivities = whiten @ sensitivities.reshape(len(dual), -1)
        information += sensitivities.T @ sensitivities
    unit = np.sqrt(information.diagonal()) + 1e-9
    root = np.linalg.cholesky(information / np.outer(unit, unit) + DAMPING * np.eye(len(unit)))
    floor = weights.ravel() / STEEPEST_FALL
    target = root.T @ ((STEEPEST_FALL - 1) * floor * unit) - solve_triangular(
        root, gradient / unit, lower=True
    )
    rise = nnls(root.T, target, maxiter=30 * len(unit))[0]
    return (floor + rise / unit).reshape(weights.shape)
