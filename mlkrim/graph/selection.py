"""MultiL-KRIM's settings for a user's own readings, chosen on readings hidden from it."""

from dataclasses import replace

import numpy as np

from mlkrim.graph.multilkrim import GraphMultiLKRIM
from mlkrim.graph.problem import GraphProblem
from mlkrim.graph.validation import Split
from mlkrim.method import Progress, no_progress
from mlkrim.utils.line_search import descend

FACTORS = {"epsilon": 5.0, "smoothness": 0.2, "ridge": 5.0, "ranks": 0.5}
FITS = 12
FEWEST_READINGS = 50
MOST_ENTRIES = 100_000
FEWEST_STEPS = 200


def choose_settings(problem: GraphProblem, progress: Progress = no_progress) -> GraphMultiLKRIM:
    """The settings that best fill a held-out part of the readings.

    The readings that `Split.of(problem)` hides play no part, so they still give an honest error.
    """
    start = GraphMultiLKRIM(distance="great_circle" if problem.geographic else "euclidean")
    if problem.observed.sum() < FEWEST_READINGS:
        return start
    split = Split.of(_typical_stretch(Split.of(problem).rest), stream=2)
    if not split.truth.size:
        return start

    def error(method: GraphMultiLKRIM) -> float:
        return float(split.misses(method.solve(split.rest).estimate).mean())

    return descend(start, FACTORS, error, FITS, progress)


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
