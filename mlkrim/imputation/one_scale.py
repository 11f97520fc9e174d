"""Series of any units, for a method that measures all of them on one scale."""

from dataclasses import dataclass, replace

import numpy as np

from mlkrim.graph.problem import GraphProblem
from mlkrim.method import Method, Progress, Result, no_progress


@dataclass(frozen=True)
class OnOneScale:
    """Gives `method` series of equal spread, or one in pascals would drown those in degrees."""

    method: Method[GraphProblem]

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        levels, gains = _levels_and_gains(problem)
        scaled = self.method.solve(on_one_scale(problem), progress).estimate
        estimate = levels + (scaled - levels) / gains
        return Result(np.where(problem.observed, problem.values, estimate))


def on_one_scale(problem: GraphProblem) -> GraphProblem:
    """Each series keeps its mean, from which one with no reading takes its level."""
    levels, gains = _levels_and_gains(problem)
    return replace(problem, values=levels + (problem.values - levels) * gains)


def _levels_and_gains(problem: GraphProblem) -> tuple[np.ndarray, np.ndarray]:
    """(series, 1) means, and the factors that bring each spread to the median one."""
    counts = np.maximum(problem.observed.sum(axis=1, keepdims=True), 1)
    levels = np.nansum(problem.values, axis=1, keepdims=True) / counts
    spreads = np.sqrt(np.nansum((problem.values - levels) ** 2, axis=1, keepdims=True) / counts)
    # A constant's spread is only the rounding of its mean.
    varies = np.fmax.reduce(problem.values, axis=1) > np.fmin.reduce(problem.values, axis=1)
    gains = np.ones_like(spreads)
    if varies.any():
        gains[varies] = np.median(spreads[varies]) / spreads[varies]
        # Noise of the usual spread changes far more from step to step than a signal does, and
        # the smoothness term would hand those changes to its neighbours.
        changes = [_usual_change(series) for series in problem.values[varies]]
        roughness = np.array(changes)[:, None] / spreads[varies]
        gains[varies] *= np.minimum(np.median(roughness) / roughness, 1)
    return levels, gains


def _usual_change(series: np.ndarray) -> float:
    return float(np.sqrt(np.mean(np.diff(series[~np.isnan(series)]) ** 2)))
