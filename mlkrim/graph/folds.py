"""Readings to hide from a method while its settings are chosen."""

from dataclasses import replace

import numpy as np

from mlkrim.graph.holdout import hold_out
from mlkrim.graph.problem import GraphProblem
from mlkrim.tuning.folds import Fold

SHARE = 0.15
FEWEST_READINGS = 50
# Further folds are drawn until so many readings are hidden, at so many steps.
ENOUGH_READINGS = 1500
ENOUGH_STEPS = 30
MOST_FOLDS = 5
MOST_ENTRIES = 250_000
FEWEST_STEPS = 200


def graph_folds(problem: GraphProblem) -> list[Fold]:
    """Readings in the shape of the real gaps, judged by their absolute errors."""
    if problem.observed.sum() < FEWEST_READINGS:
        return []
    problem = _typical_stretch(problem)
    masks = []
    ever_hidden = np.zeros_like(problem.observed)
    for draw in range(MOST_FOLDS):
        rng = np.random.default_rng([problem.seed, 2, draw])
        masks.append(hold_out(problem.observed, rng, SHARE))
        ever_hidden |= masks[-1]
        if ever_hidden.sum() >= ENOUGH_READINGS and ever_hidden.any(axis=0).sum() >= ENOUGH_STEPS:
            break
    # A sensor's hidden readings in a row are one outage.
    begins = ever_hidden & ~np.pad(ever_hidden, ((0, 0), (1, 0)))[:, :-1]
    outages = begins.cumsum().reshape(begins.shape)
    return [_fold(problem, hidden, outages) for hidden in masks if hidden.any()]


def _fold(problem: GraphProblem, hidden: np.ndarray, outages: np.ndarray) -> Fold:
    truth = problem.values[hidden]
    return Fold(
        replace(problem, values=np.where(hidden, np.nan, problem.values)),
        lambda estimate: np.abs(estimate[hidden] - truth),
        np.stack([np.nonzero(hidden)[1], outages[hidden]]),
    )


def _typical_stretch(problem: GraphProblem) -> GraphProblem:
    """Of a long record, a stretch with readings, and with gaps as common as in the whole."""
    sensors, steps = problem.values.shape
    length = max(MOST_ENTRIES // sensors, FEWEST_STEPS)
    if steps <= length:
        return problem
    totals = np.concatenate([[0], np.cumsum(problem.observed.sum(axis=0))])
    counts = totals[length:] - totals[:-length]
    first = int(np.argmin(np.where(counts, np.abs(counts - totals[-1] * length / steps), np.inf)))
    chosen = slice(first, first + length)
    return replace(problem, values=problem.values[:, chosen], times=problem.elapsed[chosen])
