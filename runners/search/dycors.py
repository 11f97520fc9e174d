"""Dynamic coordinate search (Regis and Shoemaker 2013): the next trial, near the best so far.

TPE finds a good region but seldom the bottom of it, and the less so the more settings there are.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from optuna.distributions import BaseDistribution, CategoricalDistribution, IntDistribution
from optuna.trial import FrozenTrial
from scipy.spatial.distance import cdist

from runners.config.tree import Tree

CANDIDATES = 300
# A step's standard deviation, as a share of the setting's range, at the start and at the end.
FIRST_STEP, LAST_STEP = 0.2, 0.05
# The weight of the predicted error against the distance from earlier trials, taken in turn.
GREEDS = (0.5, 0.8, 0.95, 1.0)
# Two choices lie as far apart as a third of a range.
CHOICE_DISTANCE = 1 / 3


def propose(
    space: dict[str, BaseDistribution], done: Sequence[FrozenTrial], spent: float, seed: int
) -> Tree:
    """The parameters to try, when the share `spent` of the budget is gone."""
    rng = np.random.default_rng(seed)
    best = min(done, key=lambda trial: trial.values[0]).params
    step = FIRST_STEP * (LAST_STEP / FIRST_STEP) ** spent
    chance = 0.6 - 0.4 * spent  # that a setting moves
    moves = rng.random((CANDIDATES, len(space))) < chance
    moves[np.arange(CANDIDATES), rng.integers(len(space), size=CANDIDATES)] = True
    candidates = [
        {
            path: _moved(space[path], best[path], step, rng) if moving else best[path]
            for path, moving in zip(space, row, strict=True)
        }
        for row in moves
    ]
    tried, new = (_points(space, some) for some in ([trial.params for trial in done], candidates))
    predicted = _surrogate(tried, np.array([trial.values[0] for trial in done]), new)
    nearest = cdist(new, tried).min(axis=1)
    greed = GREEDS[len(done) % len(GREEDS)]
    merit = greed * _unit_range(predicted) - (1 - greed) * _unit_range(nearest)
    merit[nearest < LAST_STEP / 2] += 2  # as good as tried
    return candidates[int(merit.argmin())]


def _surrogate(points: np.ndarray, errors: np.ndarray, at: np.ndarray) -> np.ndarray:
    """A cubic radial basis interpolant. Bad trials count as middling, or they would bend it."""
    finite = errors[np.isfinite(errors)]
    capped = np.minimum(errors, np.median(finite) if finite.size else 0)
    linear, linear_at = (np.column_stack([np.ones(len(some)), some]) for some in (points, at))
    size = linear.shape[1]
    system = np.block([[cdist(points, points) ** 3, linear], [linear.T, np.zeros((size, size))]])
    # Least squares, since trials repeat and some choices are untried: SciPy's class refuses both.
    weights = np.linalg.lstsq(system, np.append(capped, np.zeros(size)), rcond=1e-8)[0]
    return np.hstack([cdist(at, points) ** 3, linear_at]) @ weights


def _moved(limits: Any, value: float, step: float, rng: np.random.Generator) -> float:
    if isinstance(limits, CategoricalDistribution):
        return int(rng.integers(len(limits.choices)))
    share = np.clip(_share(limits, value) + step * rng.standard_normal(), 0, 1)
    low, high = limits.low, limits.high
    moved = low * (high / low) ** share if limits.log else low + (high - low) * share
    moved = float(np.clip(moved, low, high))
    return round(moved) if isinstance(limits, IntDistribution) else moved


def _share(limits: Any, value: Any) -> Any:
    """Where a value lies in its range, from 0 to 1."""
    scale = np.log if limits.log else np.asarray
    return (scale(value) - scale(limits.low)) / (scale(limits.high) - scale(limits.low) or 1)


def _points(space: dict[str, BaseDistribution], trials: Sequence[Tree]) -> np.ndarray:
    """A row for each trial, in the unit cube."""
    columns = []
    for path, limits in space.items():
        values = np.array([trial[path] for trial in trials])
        if isinstance(limits, CategoricalDistribution):
            columns.append(CHOICE_DISTANCE / np.sqrt(2) * np.eye(len(limits.choices))[values])
        else:
            columns.append(_share(limits, values))
    return np.column_stack(columns)


def _unit_range(values: np.ndarray) -> np.ndarray:
    return (values - values.min()) / (np.ptp(values) or 1)
