"""Nonparametric basis pursuit (Bazerque and Giannakis 2013)."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from baselines.graph.kernel_features import kernel_root
from mlkrim.factors import Chain, Factor, Ridge
from mlkrim.graph.moves import LESS_SMOOTH, LESS_TEMPORAL, affordable_rank, opening_moves
from mlkrim.graph.prepared import GraphFactorSettings
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import Progress, Result, no_progress
from mlkrim.multilkrim import balanced_factors, require_ranks
from mlkrim.tuning.moves import Move
from mlkrim.utils.docstrings import with_inherited_attributes
from mlkrim.utils.errors import require_weights
from mlkrim.utils.linalg import leading_svd


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class NBP(GraphFactorSettings):
    """Nonparametric basis pursuit. It minimises

        1/2 |X - Kz B C Ky|^2 + ridge/2 (tr(B' Kz B) + tr(C Ky C'))
            + smoothness/2 tr(Delta' X' (L + epsilon I)^beta X Delta)

    X equals the readings where there are any. Kz and Ky are Gaussian kernels between the sensors
    and between the steps. L is the graph's Laplacian, and Delta takes differences in time.

    Source: Bazerque and Giannakis 2013.

    Attributes:
        rank: The inner size of B C.
        ridge: The weight of the kernel norms of B and C.
        sensor_rate: How fast Kz falls off, in units of the mean squared distance between sensors.
        step_rate: How fast Ky falls off, in units of the mean squared distance between steps.
    """

    version: ClassVar[int] = 1

    rank: int = 16
    ridge: float = 2.0
    sensor_rate: float = 2.0
    step_rate: float = 5.0

    def __post_init__(self) -> None:
        super().__post_init__()
        require_ranks([self.rank])
        require_weights(ridge=self.ridge, sensor_rate=self.sensor_rate, step_rate=self.step_rate)

    def moves(self, problem: GraphProblem) -> list[Move]:
        """What `SelfTuning` tries, in order."""
        less_noise = {"ridge": 0.2, "smoothness": 0.2}
        richer = {"rank": max(1, affordable_rank(problem) / self.rank)}
        return [
            *opening_moves(problem),
            Move(less_noise | richer, once=True),
            Move(less_noise),
            LESS_SMOOTH,
            Move({"sensor_rate": 4, "step_rate": 4}),
            LESS_TEMPORAL,
            Move({"rank": 0.5}),
        ]

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        prepared = self.prepare(problem)
        sensors = kernel_root(prepared.start, self.sensor_rate)
        steps = kernel_root(prepared.start.T, self.step_rate)
        svd = leading_svd(prepared.start, self.rank, np.random.default_rng(problem.seed))
        left, right = balanced_factors(*svd, [self.rank])
        chain = Chain(
            [
                Factor(sensors),
                Ridge(_coefficients(sensors, left), self.ridge),
                Ridge(_coefficients(steps, right.T).T, self.ridge),
                Factor(steps.T),
            ]
        )
        return self.fit_chain(prepared, chain, progress)


def _coefficients(features: np.ndarray, target: np.ndarray) -> np.ndarray:
    """A damped fit, which takes the features to be orthogonal: near enough for a start."""
    return features.T @ target / (np.sum(features**2, axis=0)[:, None] + 0.1)
