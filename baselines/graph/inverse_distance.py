"""Inverse distance weighting, with a lapse rate."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from scipy.spatial.distance import cdist

from baselines.graph.by_step import fill_by_step, patterns, require_positions
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import Progress, Result, no_progress
from mlkrim.utils.errors import require_weights


@dataclass(frozen=True)
class InverseDistance:
    """A gap is the mean of its step's readings, each weighted by distance^-power.

    Source: Shepard 1968.

    Attributes:
        power: How fast a reading's weight falls with distance.
        lapse: Whether each step's linear trend with the sites' covariates, such as their heights,
            is taken out first and put back after.
    """

    version: ClassVar[int] = 1

    power: float = 2.0
    lapse: bool = True

    def __post_init__(self) -> None:
        require_weights(power=self.power)

    def check(self, problem: GraphProblem) -> None:
        require_positions(problem, "inverse_distance")

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        self.check(problem)
        return Result(fill_by_step(problem, self._fill))

    def _fill(self, problem: GraphProblem, sites: np.ndarray) -> np.ndarray:
        distances = cdist(sites, sites)
        closeness = (distances / (distances.max() or 1) + 1e-9) ** -self.power
        filled, traits = problem.values.copy(), np.zeros((len(sites), 0))
        if self.lapse and problem.covariates is not None:
            traits = problem.covariates[:, ~np.isnan(problem.covariates).any(axis=0)]
        for seen, steps in patterns(problem.observed):
            readings, centred = filled[np.ix_(seen, steps)], traits - traits[seen].mean(axis=0)
            trend = centred @ np.linalg.lstsq(centred[seen], readings)[0]
            weights = closeness[np.ix_(~seen, seen)]
            weights /= weights.sum(axis=1, keepdims=True)
            filled[np.ix_(~seen, steps)] = trend[~seen] + weights @ (readings - trend[seen])
        return filled
