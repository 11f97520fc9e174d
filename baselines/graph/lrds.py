"""Low rank and differential smoothness (Mao et al. 2018)."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from mlkrim.graph.moves import LESS_SMOOTH, LESS_TEMPORAL, opening_moves
from mlkrim.graph.prepared import SobolevSettings
from mlkrim.graph.problem import GraphProblem
from mlkrim.graph.sobolev import SmoothingSystem
from mlkrim.method import Progress, Result, no_progress
from mlkrim.tuning.moves import Move
from mlkrim.utils.docstrings import with_inherited_attributes
from mlkrim.utils.errors import require
from mlkrim.utils.linalg import shrink_singular_values, squared_norm

# The step on X must be solved, not just begun, or ADMM crawls where the graph is stiff.
INNER_STEPS = 40
INNER_ACCURACY = 0.1
RELAXATION = 1.6
# ADMM's threshold, as a share of the signal's norm: this share needed the fewest iterations.
THRESHOLD_SHARE = 0.02


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class LRDS(SobolevSettings):
    """Low rank and differential smoothness. It minimises

        1/2 |observed (X - Y)|^2 + nuclear |X|_*
            + smoothness/2 tr(Delta' X' (L + epsilon I)^beta X Delta)

    by ADMM, for the readings Y. The history is the relative gap between ADMM's two copies of X. L
    is the graph's Laplacian, and Delta takes differences in time.

    Source: Mao et al. 2018.

    Attributes:
        nuclear: The weight of the nuclear norm, the sum of the singular values.
        max_iterations: The most ADMM iterations.
        tolerance: Stop when the history has fallen to this.
        keep_readings: Whether the readings are put back into X. The paper's rows are without.
    """

    version: ClassVar[int] = 2

    smoothness: float = 0.05
    nuclear: float = 1.0
    max_iterations: int = 300
    tolerance: float = 1e-3
    keep_readings: bool = True

    def __post_init__(self) -> None:
        super().__post_init__()
        require(
            self.nuclear > 0, f"nuclear={self.nuclear} must exceed 0: without it, use graphtrss."
        )

    def moves(self, problem: GraphProblem) -> list[Move]:
        """What `SelfTuning` tries, in order."""
        less_noise = Move({"nuclear": 0.1, "smoothness": 0.1})
        return [*opening_moves(problem), less_noise, LESS_SMOOTH, LESS_TEMPORAL]

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        prepared = self.prepare(problem)
        threshold = THRESHOLD_SHARE * np.sqrt(prepared.start.size)
        coupling = self.nuclear / threshold
        system = SmoothingSystem(
            self.smoothness_term(prepared), problem.observed, coupling, 1 + coupling
        )
        readings = prepared.start * problem.observed
        smooth, low_rank, dual = prepared.start.copy(), prepared.start, np.zeros_like(readings)
        history: list[float] = []
        for done in range(1, self.max_iterations + 1):
            pull = readings + coupling * (low_rank - dual)
            system.solve(smooth, pull, INNER_STEPS, INNER_ACCURACY)
            dual += low_rank + RELAXATION * (smooth - low_rank)
            previous, low_rank = low_rank, shrink_singular_values(dual, threshold)
            dual -= low_rank
            gap = max(squared_norm(smooth - low_rank), squared_norm(previous - low_rank))
            history.append(float(np.sqrt(gap / smooth.size)))
            progress(done, self.max_iterations)
            if history[-1] <= self.tolerance:
                break
        estimate = prepared.restore(smooth, self.keep_readings)
        return Result(estimate, history, history[-1] <= self.tolerance)
