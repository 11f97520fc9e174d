"""One variable's model: learned from one tile, and applied to each."""

from dataclasses import dataclass, replace

import numpy as np

from mlkrim.graph.adaptive import AdaptiveGraph, AdaptiveModel
from mlkrim.graph.adaptive.maps.shared import SharedMap, for_any_cells
from mlkrim.graph.adaptive.parallel import one_thread
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import HeldOutReadings, Progress
from mlkrim.tables.settings import ImputeSettings

# The estimate and its two bounds.
FIELDS = 3


@dataclass(frozen=True)
class TileModel:
    """`level` is the sample's mean, if other tiles are to be moved to it; else None."""

    model: AdaptiveModel
    level: float | None
    limits: tuple[float, float]
    seed: int

    @classmethod
    def learn(
        cls,
        sample: np.ndarray,
        times: np.ndarray,
        spacing: np.ndarray,
        limits: tuple[float, float],
        plan: ImputeSettings,
        progress: Progress,
    ) -> tuple["TileModel", HeldOutReadings | None]:
        """From (step, row, column) readings, whose rows and columns have this `spacing`."""
        values = _by_cell(sample)
        points = np.indices(sample.shape[1:]).reshape(2, -1).T * spacing
        method = AdaptiveGraph(plan.share, estimate=plan.estimate or "median", n_jobs=plan.n_jobs)
        problem = GraphProblem(values, points, times=times, seed=plan.seed)
        with one_thread():
            model, held_out = method.fit_stations(problem, progress, SharedMap())
        model = for_any_cells(model, values)
        is_free = model.details["power"] == 1 and np.isinf(model.limits).all()
        return cls(
            model, float(np.nanmean(values)) if is_free else None, limits, plan.seed
        ), held_out

    def fill(self, readings: np.ndarray, wanted: np.ndarray, times: np.ndarray) -> np.ndarray:
        """(field, step, row, column). A tile with no reading gives NaN, since it knows nothing."""
        values = _by_cell(readings)
        has_gaps = (np.isnan(readings) & wanted).any(axis=0).ravel()
        if not has_gaps.any() or np.isnan(values).all():
            return np.full((FIELDS, *readings.shape), np.nan if has_gaps.any() else 0, np.float32)
        shift = 0 if self.level is None else np.nanmean(values) - self.level
        groups = [group for group in self.model.groups if has_gaps[group.part.predicted].any()]
        problem = GraphProblem(values - shift, times=times, seed=self.seed)
        result = replace(self.model, groups=groups).predict(problem)
        assert result.interval is not None
        fields = np.array([result.estimate, *result.interval], np.float32) + np.float32(shift)
        return fields.clip(*self.limits).swapaxes(1, 2).reshape(FIELDS, *readings.shape)


def _by_cell(cube: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(cube.reshape(len(cube), -1).T, dtype=float)
