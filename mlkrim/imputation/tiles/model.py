"""The way through for tiles: one model is learned from a sample, and solves each tile.

Screening and finishing are a whole map's. Left out are draws, all that a model could learn of one
cell, and the warnings about single series, which a tile sees too little of to judge.
"""

from dataclasses import dataclass, replace

import numpy as np

from mlkrim.graph.adaptive import AdaptiveGraph, AdaptiveModel
from mlkrim.graph.adaptive.maps.shared import SharedMap, for_any_cells
from mlkrim.graph.adaptive.parallel import one_thread
from mlkrim.graph.problem import GraphProblem
from mlkrim.imputation.extent import Extent
from mlkrim.imputation.filling import Bounds, Filling
from mlkrim.imputation.methods import series_wanting_mean
from mlkrim.imputation.screening import Screened
from mlkrim.imputation.stages import Way
from mlkrim.method import HeldOutReadings, Progress
from mlkrim.tables.record.table import Record
from mlkrim.tables.settings import ImputeSettings


@dataclass(frozen=True)
class TileModel:
    """One variable's model.

    Attributes:
        level: The sample's mean, if other tiles are to be moved to it.
        held_out: Readings of the sample that it was tested on, which speak for the sample alone.
    """

    model: AdaptiveModel
    level: float | None
    held_out: HeldOutReadings | None = None

    @classmethod
    def learn(
        cls, sample: Record, points: np.ndarray, settings: ImputeSettings, progress: Progress
    ) -> "TileModel":
        """From the sound readings of a tile, whose cells lie at `points`."""
        estimate = settings.estimate or "median"
        method = AdaptiveGraph(settings.share, estimate=estimate, n_jobs=settings.n_jobs)
        amounts = series_wanting_mean(sample, settings)
        problem = GraphProblem(
            sample.values, points, times=sample.times, seed=settings.seed, amounts=amounts
        )
        with one_thread():
            model, held_out = method.fit_stations(problem, progress, SharedMap())
        model = for_any_cells(model, sample.values)
        # An amount, or a quantity with hard limits, has a zero that may not be moved.
        is_free = model.details["power"] == 1 and np.isinf(model.limits).all()
        level = float(np.nanmean(sample.values)) if is_free else None
        return cls(model, level, held_out if settings.check else None)

    def way(self, whole_map: Extent) -> Way:
        return Way(self._solve, earlier=whole_map, warns=False)

    def _solve(self, record: Record, screened: Screened, settings: ImputeSettings) -> Filling:
        readings = screened.readings
        has_gaps = np.asarray(screened.gaps.any(axis=1))
        held_out = [self.held_out] if self.held_out else []
        # A tile with no reading knows nothing.
        if not has_gaps.any() or np.isnan(readings).all():
            return replace(Filling.blank(readings.shape), held_out=held_out)
        shift = 0 if self.level is None else np.nanmean(readings) - self.level
        groups = [group for group in self.model.groups if has_gaps[group.part.predicted].any()]
        amounts = series_wanting_mean(record, settings)
        problem = GraphProblem(
            readings - shift, times=record.times, seed=settings.seed, amounts=amounts
        )
        result = replace(self.model, groups=groups).predict(problem)
        assert result.interval is not None
        solution = Filling(result.estimate, Bounds(*result.interval), held_out=held_out)
        for array in solution.arrays:
            array += shift
        return solution
