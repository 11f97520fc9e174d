"""GraphTRSS (Giraldo et al. 2022)."""

from dataclasses import dataclass
from typing import ClassVar

from mlkrim.graph.moves import LESS_TEMPORAL, opening_moves
from mlkrim.graph.prepared import SobolevSettings
from mlkrim.graph.problem import GraphProblem
from mlkrim.graph.sobolev import SmoothingSystem
from mlkrim.method import Progress, Result, no_progress
from mlkrim.tuning.moves import Move
from mlkrim.utils.docstrings import with_inherited_attributes


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class GraphTRSS(SobolevSettings):
    """Time-varying graph signal recovery by Sobolev smoothness. It minimises

        1/2 |observed (X - Y)|^2
            + smoothness/2 tr(Delta' X' (L + epsilon I)^beta X Delta)

    by conjugate gradients, for the readings Y. The history is the relative residual. L is the
    graph's Laplacian, and Delta takes differences in time.

    Source: Giraldo et al. 2022.

    Attributes:
        max_iterations: The most conjugate-gradient steps.
        tolerance: Stop when the residual has fallen to this share of its first size.
        keep_readings: Whether the readings are put back into X. The paper's rows are without.
    """

    version: ClassVar[int] = 1

    smoothness: float = 0.05
    epsilon: float = 0.05
    max_iterations: int = 2000
    tolerance: float = 1e-5
    keep_readings: bool = True

    def moves(self, problem: GraphProblem) -> list[Move]:
        """What `SelfTuning` tries, in order."""
        return [*opening_moves(problem), LESS_TEMPORAL, Move({"smoothness": 0.1})]

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        prepared = self.prepare(problem)
        system = SmoothingSystem(self.smoothness_term(prepared), problem.observed, 0, 1)
        signal = prepared.start.copy()
        history = system.solve(
            signal, prepared.start * problem.observed, self.max_iterations, self.tolerance
        )
        estimate = prepared.restore(signal, self.keep_readings)
        return Result(estimate, history.tolist(), len(history) < self.max_iterations)
