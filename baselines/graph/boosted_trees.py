"""Boosted trees on the other sensors, the hour and the season."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from scipy.ndimage import uniform_filter1d
from sklearn.ensemble import HistGradientBoostingRegressor

from baselines.graph.seasonal import cycles_of
from mlkrim.graph.interpolation import interpolate_in_time
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import Progress, Result, no_progress
from mlkrim.utils.errors import require_counts

DAYS_A_YEAR = 365.25
# A driver reports in the target's gaps at least this share as often as the best one does.
LEAST_PRESENCE = 0.5


@dataclass(frozen=True)
class BoostedTrees:
    """Each sensor is regressed on its drivers, their means over the past day, and the time.

    Its drivers are the sensors most correlated with it, among those that go on while it is out.
    A sensor with too few readings for two leaves is interpolated in time.

    Source: scikit-learn's `HistGradientBoostingRegressor`.

    Attributes:
        day: Steps in a day; if None, the shortest cycle that the periodogram shows.
        drivers: How many other sensors a model may use.
        max_iter: Trees in a model.
        learning_rate: The weight of each.
        min_samples_leaf: The fewest readings in a leaf.
    """

    version: ClassVar[int] = 1

    day: float | None = None
    drivers: int = 12
    max_iter: int = 200
    learning_rate: float = 0.05
    min_samples_leaf: int = 40

    def __post_init__(self) -> None:
        require_counts(drivers=self.drivers, min_samples_leaf=self.min_samples_leaf)

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        values, observed, elapsed = problem.values, problem.observed, problem.elapsed
        estimate = interpolate_in_time(values, elapsed)
        day = self.day or min(cycles_of(problem), default=1.0)
        turns = 2 * np.pi * np.outer(elapsed / day, [1, 1 / DAYS_A_YEAR])
        clock = np.column_stack([elapsed, np.sin(turns), np.cos(turns)])
        span = max(round(day), 1)
        daily = uniform_filter1d(estimate, span, axis=1, origin=(span - 1) // 2).T
        centred = np.where(observed, values - estimate.mean(axis=1, keepdims=True), 0)
        sizes = np.sqrt(centred**2 @ observed.T)
        likeness = np.abs(centred @ centred.T) / np.maximum(sizes * sizes.T, 1e-300)
        for sensor, seen in enumerate(observed):
            if 2 * self.min_samples_leaf <= seen.sum() < len(seen):
                presence = observed[:, ~seen].mean(axis=1)
                usable = np.flatnonzero(presence > LEAST_PRESENCE * presence.max())
                usable = usable[likeness[sensor, usable] > 0]
                drivers = usable[np.argsort(-likeness[sensor, usable])[: self.drivers]]
                inputs = np.column_stack([values[drivers].T, daily[:, drivers], clock])
                trees = self._trees(problem.seed).fit(inputs[seen], values[sensor, seen])
                estimate[sensor, ~seen] = trees.predict(inputs[~seen])
            progress(sensor + 1, len(values))
        return Result(estimate)

    def _trees(self, seed: int) -> HistGradientBoostingRegressor:
        return HistGradientBoostingRegressor(
            max_iter=self.max_iter,
            learning_rate=self.learning_rate,
            min_samples_leaf=self.min_samples_leaf,
            max_features=0.5,
            early_stopping=False,
            random_state=seed,
        )
