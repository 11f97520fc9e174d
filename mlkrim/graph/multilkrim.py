"""MultiL-KRIM for time-varying graph signals."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from mlkrim.factors import Chain
from mlkrim.graph.moves import LESS_SMOOTH, LESS_TEMPORAL, affordable_rank, opening_moves
from mlkrim.graph.navigators import Navigator, Profiles, Snapshots, Windows, papers_choice
from mlkrim.graph.prepared import GraphFactorSettings, Prepared
from mlkrim.graph.problem import GraphProblem
from mlkrim.graph.topology import strongest_neighbours
from mlkrim.method import Progress, Result, no_progress
from mlkrim.multilkrim import KERNEL_CHOICES, MultiLKRIMSettings
from mlkrim.tuning.moves import Move, Ranges
from mlkrim.utils.docstrings import with_inherited_attributes
from mlkrim.utils.errors import require


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class GraphMultiLKRIM(GraphFactorSettings, MultiLKRIMSettings):
    """MultiL-KRIM for time-varying graph signals.

    With X the (sensor, step) signal, equal to the readings where there are any, it minimises

        1/2 |X - sum_m D1 ... DQ K B|^2 + sparsity |B|_1 + ridge/2 sum_q |Dq|^2
            + smoothness/2 tr(Delta' X' (L + epsilon I)^beta X Delta)

    Each K is a kernel between landmarks, and each column of each B sums to one. L is the graph's
    Laplacian, and Delta takes differences in time.

    Source: Nguyen and Slavakis, "Multilinear Kernel Regression and Imputation via Manifold
    Learning".

    Attributes:
        navigator: How the signal is cut into points, among which the landmarks are chosen; if
            None, by the paper's rule.

    Example:
        >>> import numpy as np
        >>> from mlkrim import GraphProblem
        >>> truth = np.sin(np.arange(120) / 5 + np.linspace(0, 1, 8)[:, None])  # (sensor, step)
        >>> values = truth.copy()
        >>> values[3, 40:46] = np.nan
        >>> result = GraphMultiLKRIM(ranks=[4], ridge=0.1).solve(GraphProblem(values))
        >>> bool(np.abs(result.estimate - truth).max() < 0.2)
        True
    """

    version: ClassVar[int] = 1
    search: ClassVar[Ranges] = {
        "kernels.names": KERNEL_CHOICES,
        "kernels.width": {"low": 0.25, "high": 8.0, "log": True},
        "landmarks.at_most": {"low": 20, "high": 200, "log": True},
        "ranks.0": {"low": 2, "high": 100, "log": True},
        "ridge": {"low": 0.005, "high": 200.0, "log": True},
        "sparsity": {"low": 0.001, "high": 20.0, "log": True},
        "smoothness": {"low": 1e-4, "high": 20.0, "log": True},
        "epsilon": {"low": 0.001, "high": 50.0, "log": True},
        "beta": {"choices": [1, 2]},
        "neighbours": {"low": 2, "high": 20, "log": True},
        "schedule": {"choices": ["fast", "annealed"]},
    }

    navigator: Navigator | None = None
    ranks: Sequence[int] = (16,)
    sparsity: float = 1.5
    ridge: float = 5.0

    def __post_init__(self) -> None:
        GraphFactorSettings.__post_init__(self)
        MultiLKRIMSettings.__post_init__(self)
        require(
            self.navigator is None or isinstance(self.navigator, Navigator),
            "That navigator is not for graph signals: "
            "choose snapshots, profiles, patches or windows.",
        )

    def check(self, problem: GraphProblem) -> None:
        if self.navigator is not None or self.landmarks.count is not None:
            self.landmarks.count_for(len(self._navigator_points(self.prepare(problem))))

    def idle_settings(self, problem: GraphProblem) -> set[str]:
        idle = GraphFactorSettings.idle_settings(self, problem) | self._idle_in_model()
        navigator = self.navigator or papers_choice(problem.observed)
        if not isinstance(navigator, Snapshots | Profiles | Windows):
            return idle - {"neighbours"}  # its points may be made of them
        return idle if self.smoothness else idle | {"neighbours"}

    def moves(self, problem: GraphProblem) -> list[Move]:
        """What `SelfTuning` tries, in order. All the weights together stand for the noise."""
        less_noise = {"ridge": 0.2, "sparsity": 0.2, "smoothness": 0.2}
        rank = min(affordable_rank(problem), self.search["ranks.0"]["high"])
        richer = {
            "ranks.0": max(1, rank / (*self.ranks, rank)[0]),
            "landmarks.at_most": max(1, 1.3 * rank / self.landmarks.at_most),
            "schedule": "annealed",
        }
        return [
            *opening_moves(problem),
            Move(less_noise | richer | {"sparsity": 0.1}, once=True),
            Move({"penalty.weight": 5}),
            Move({"kernels.width": 2}),
            Move(less_noise),
            LESS_SMOOTH,
            Move({"sparsity": 0.1}),
            LESS_TEMPORAL,
            Move({"ranks.0": 0.5}),
            Move({"ridge": 0.2}),
        ]

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        prepared = self.prepare(problem)
        chain = self.start_chain(prepared)
        result = self.fit_chain(prepared, chain, progress, prior=self.prior)
        result.details |= self._kernel_details(chain)
        return result

    def start_chain(self, prepared: Prepared) -> Chain:
        """The factors before any iteration."""
        rng = np.random.default_rng(prepared.problem.seed)
        return self.build_chain(self._navigator_points(prepared), prepared.start, rng)

    def _navigator_points(self, prepared: Prepared) -> np.ndarray:
        problem = prepared.problem
        navigator = self.navigator or papers_choice(problem.observed)
        neighbours = strongest_neighbours(prepared.graph, self.neighbours)
        return navigator.points(prepared.start, problem.observed, neighbours, problem.seed)
