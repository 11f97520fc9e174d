"""MultiL-KRIM for time-varying graph signals."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from mlkrim.factors import Chain
from mlkrim.graph.navigators import Navigator, Profiles, Snapshots, Windows, papers_choice
from mlkrim.graph.prepared import GraphFactorSettings, Prepared
from mlkrim.graph.problem import GraphProblem
from mlkrim.graph.topology import strongest_neighbours
from mlkrim.method import Progress, Result, no_progress
from mlkrim.multilkrim import MultiLKRIMSettings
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

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        prepared = self.prepare(problem)
        chain = self.start_chain(prepared)
        result = self.fit_chain(prepared, chain, progress)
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
