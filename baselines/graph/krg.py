"""Kernel regression over graphs (Venkitaraman et al. 2019)."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from baselines.graph.kernel_features import kernel_root
from mlkrim.factors import Chain, Factor, Ridge
from mlkrim.graph.moves import LESS_TEMPORAL, opening_moves
from mlkrim.graph.prepared import GraphFactorSettings
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import Progress, Result, no_progress
from mlkrim.tuning.moves import Move
from mlkrim.utils.docstrings import with_inherited_attributes
from mlkrim.utils.errors import require_weights


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class KRG(GraphFactorSettings):
    """Kernel regression over graphs. It minimises

        1/2 |X - H Ky|^2 + ridge/2 tr(H Ky H') + laplacian/2 tr(X' L X)
            + smoothness/2 tr(Delta' X' (L + epsilon I)^beta X Delta)

    X equals the readings where there are any. Ky is a Gaussian kernel between the steps. L is the
    graph's Laplacian, and Delta takes differences in time.

    Source: Venkitaraman et al. 2019.

    Attributes:
        ridge: The weight of the coefficients' kernel norm.
        laplacian: The weight of smoothness over the graph at each step.
        step_rate: How fast Ky falls off, in units of the mean squared distance between steps.
    """

    version: ClassVar[int] = 1

    ridge: float = 0.1
    laplacian: float = 0.02
    step_rate: float = 1.0

    def __post_init__(self) -> None:
        super().__post_init__()
        require_weights(ridge=self.ridge, laplacian=self.laplacian, step_rate=self.step_rate)

    def factors(self, start: np.ndarray) -> list[Factor]:
        steps = kernel_root(start.T, self.step_rate)
        return [Ridge(np.zeros((len(start), steps.shape[1])), self.ridge), Factor(steps.T)]

    def moves(self, problem: GraphProblem) -> list[Move]:
        """What `SelfTuning` tries, in order."""
        return [
            *opening_moves(problem),
            Move({"ridge": 0.1}),
            Move({"smoothness": 8, "epsilon": 0.25}),
            Move({"beta": 2}),  # which shows its worth only once the term is heavy
            Move({"laplacian": 0.1}),
            Move({"step_rate": 0.1}),
            LESS_TEMPORAL,
        ]

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        prepared = self.prepare(problem)
        chain = Chain(self.factors(prepared.start))
        return self.fit_chain(prepared, chain, progress, spatial_weight=self.laplacian)
