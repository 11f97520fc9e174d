"""Ordinary kriging of each step."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from scipy.linalg import cho_factor, cho_solve
from scipy.optimize import minimize
from scipy.spatial.distance import cdist

from baselines.graph.by_step import fill_by_step, patterns, require_positions
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import Progress, Result, no_progress

# The likelihood is taken over this many steps, and this many readings of each, at most.
FITTED_STEPS, FITTED_READINGS = 200, 300


@dataclass(frozen=True)
class OrdinaryKriging:
    """A gap is the best linear unbiased prediction from its step's readings.

    The correlation is exp(-|A (s - s')|) with a nugget. It is fitted by maximum likelihood and
    shared by the steps, each of which has its own unknown mean.

    Source: Matheron 1963.

    Attributes:
        anisotropic: Whether A may stretch and shear the map, or is a multiple of I.
    """

    version: ClassVar[int] = 1

    anisotropic: bool = True

    def check(self, problem: GraphProblem) -> None:
        require_positions(problem, "kriging")

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        self.check(problem)
        return Result(fill_by_step(problem, self._fill))

    def _fill(self, problem: GraphProblem, sites: np.ndarray) -> np.ndarray:
        sites = sites / (sites.std(axis=0).mean() or 1)
        covariance = self._covariance(self._fit(problem, sites), sites)
        return kriged(problem.values, covariance)

    def _covariance(self, parameters: np.ndarray, sites: np.ndarray) -> np.ndarray:
        """`parameters` are the nugget's logarithm, A's log-diagonal, and its upper triangle."""
        axes = sites.shape[1]
        shape = np.exp(parameters[1]) * np.eye(axes)
        if self.anisotropic:
            shape = np.diag(np.exp(parameters[1 : 1 + axes]))
            shape[np.triu_indices(axes, 1)] = parameters[1 + axes :]
        points = sites @ shape.T
        return np.exp(-cdist(points, points)) + np.exp(parameters[0]) * np.eye(len(sites))

    def _fit(self, problem: GraphProblem, sites: np.ndarray) -> np.ndarray:
        rng, values = np.random.default_rng(problem.seed), problem.values
        varies = np.fmax.reduce(values, axis=0) > np.fmin.reduce(values, axis=0)
        steps = rng.permutation(np.flatnonzero(varies))[:FITTED_STEPS]
        some = rng.permutation(np.flatnonzero(problem.observed.any(axis=1)))[:FITTED_READINGS]
        sample = values[np.ix_(some, steps)]
        groups = [
            (seen, sample[np.ix_(seen, own)])
            for seen, own in patterns(~np.isnan(sample))
            if seen.sum() > 2
        ]
        count = sum(readings.size for _, readings in groups)

        def deviance(parameters: np.ndarray) -> float:
            covariance, squares, volume = self._covariance(parameters, sites[some]), 1e-300, 0.0
            for seen, readings in groups:
                factor = cho_factor(covariance[np.ix_(seen, seen)])
                residuals = readings - _mean_weights(factor) @ readings
                squares += np.sum(residuals * cho_solve(factor, residuals))
                volume += 2 * np.log(factor[0].diagonal()).sum() * readings.shape[1]
            return 100 * (np.log(squares) + volume / max(count, 1))

        axes = sites.shape[1] if self.anisotropic else 1
        bounds = [(-9, 4), *[(-5, 5)] * axes, *[(-30, 30)] * (axes * (axes - 1) // 2)]
        return minimize(deviance, np.append(-2, np.zeros(len(bounds) - 1)), bounds=bounds).x


def kriged(values: np.ndarray, covariance: np.ndarray) -> np.ndarray:
    """(sensor, step) `values`, with the gaps of each step that has a reading filled."""
    filled = values.copy()
    for seen, steps in patterns(~np.isnan(values)):
        if seen.all():
            continue
        factor, readings = cho_factor(covariance[np.ix_(seen, seen)]), values[np.ix_(seen, steps)]
        means = _mean_weights(factor) @ readings
        anomalies = covariance[np.ix_(~seen, seen)] @ cho_solve(factor, readings - means)
        filled[np.ix_(~seen, steps)] = means + anomalies
    return filled


def _mean_weights(factor: tuple[np.ndarray, bool]) -> np.ndarray:
    weights = cho_solve(factor, np.ones(len(factor[0])))
    return weights / weights.sum()
