"""`adaptive`, held to what the published models of TSI-Bench may see."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from baselines.graph.benchmark import splits_of
from mlkrim.graph.adaptive import AdaptiveGraph
from mlkrim.graph.interpolation import interpolate_in_time
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import Progress, Result, no_progress
from mlkrim.utils.errors import require


@dataclass(frozen=True)
class AdaptiveByWindow:
    """Fits `AdaptiveGraph` on the training split, then fills each test window on its own.

    Only the test windows are scored, so the other steps are just interpolated.

    Source: this project's method, under the protocol of TSI-Bench (Du et al. 2024).
    """

    version: ClassVar[int] = 1

    def check(self, problem: GraphProblem) -> None:
        require(
            splits_of(problem),
            "adaptive_windows needs a benchmark's splits: choose dataset=etth1, italy_air or "
            "beijing_air, or the method adaptive.",
        )

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        self.check(problem)
        splits, values = splits_of(problem), problem.values
        assert splits
        training = values[:, : splits.validation]
        model = AdaptiveGraph().fit(GraphProblem(training, seed=problem.seed), progress)
        estimate = interpolate_in_time(values, problem.elapsed)
        for steps in splits.windows(splits.test, values.shape[1]):
            if problem.observed[:, steps].any():
                estimate[:, steps] = model.predict(GraphProblem(values[:, steps])).estimate
            else:
                estimate[:, steps] = np.nanmedian(training, axis=1, keepdims=True)
        return Result(estimate, details=model.details)
