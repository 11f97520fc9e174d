"""What `SelfTuning` tries with any method that has a Sobolev term, scaled from the readings."""

import numpy as np

from mlkrim.graph.problem import GraphProblem
from mlkrim.tuning.moves import Move

# Squaring the Laplacian makes the term several times heavier.
SECOND_POWER = Move({"beta": 2, "smoothness": 1 / 8})
LESS_SMOOTH = Move({"smoothness": 0.25})
LESS_TEMPORAL = Move({"epsilon": 0.1})
# The defaults suit readings whose squared change in one step is this share of their variance.
USUAL_CHANGE = 0.3


def opening_moves(problem: GraphProblem) -> list[Move]:
    """The form of the term. Slow readings want far more of its purely temporal part."""
    slowness = USUAL_CHANGE / max(_change_in_a_step(problem), 1e-6)
    if slowness < 10:
        return [SECOND_POWER]
    return [Move({"smoothness": slowness**0.5, "epsilon": slowness**0.5}), SECOND_POWER]


def affordable_rank(problem: GraphProblem) -> float:
    """About the rank at which two factors have as many unknowns as there are readings."""
    observed = problem.observed
    return float(1.2 * observed.sum() / (observed.any(axis=0).sum() + observed.any(axis=1).sum()))


def _change_in_a_step(problem: GraphProblem) -> float:
    """The variance that a random walk through the readings gains in a step, over their own."""
    change = variance = 0.0
    for values, seen in zip(problem.values, problem.observed, strict=True):
        if seen.sum() > 1:
            change += np.sum(np.diff(values[seen]) ** 2 / np.diff(problem.elapsed[seen]))
            variance += np.sum((values[seen] - values[seen].mean()) ** 2)
    return float(change / variance) if variance else USUAL_CHANGE
