"""Multi-layer matrix factorisation (Cichocki and Zdunek 2007)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from mlkrim.factors import Chain, Ridge
from mlkrim.graph.moves import LESS_SMOOTH, LESS_TEMPORAL, affordable_rank, opening_moves
from mlkrim.graph.prepared import GraphFactorSettings
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import Progress, Result, no_progress
from mlkrim.multilkrim import balanced_factors, require_ranks
from mlkrim.tuning.moves import Move
from mlkrim.utils.docstrings import with_inherited_attributes
from mlkrim.utils.errors import require, require_weights
from mlkrim.utils.linalg import leading_svd


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class MMF(GraphFactorSettings):
    """Multi-layer matrix factorisation, with no kernel. It minimises

        1/2 |X - U1 ... UQ V|^2 + ridge/2 (sum_q |Uq|^2 + |V|^2)
            + smoothness/2 tr(Delta' X' (L + epsilon I)^beta X Delta)

    X equals the readings where there are any. L is the graph's Laplacian, and Delta takes
    differences in time.

    Source: Cichocki and Zdunek 2007.

    Attributes:
        ranks: The inner sizes of the product.
        ridge: The weight of the factors' squared norms.
    """

    version: ClassVar[int] = 1

    ranks: Sequence[int] = (16, 50)
    ridge: float = 3.0

    def __post_init__(self) -> None:
        super().__post_init__()
        require_ranks(self.ranks)
        require(self.ranks, "MMF needs at least one inner size: give ranks such as [10,10].")
        require_weights(ridge=self.ridge)

    def moves(self, problem: GraphProblem) -> list[Move]:
        """What `SelfTuning` tries, in order."""
        less_noise = {"ridge": 0.2, "smoothness": 0.2}
        rank = affordable_rank(problem)
        richer = {"ranks.0": max(1, rank / self.ranks[0]), "ranks.1": 100 if rank > 50 else 50}
        return [
            *opening_moves(problem),
            Move(less_noise | richer, once=True),
            Move(less_noise),
            LESS_SMOOTH,
            LESS_TEMPORAL,
            Move({"ranks.0": 0.5}),
            Move({"ridge": 0.2}),
        ]

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        prepared = self.prepare(problem)
        svd = leading_svd(prepared.start, min(self.ranks), np.random.default_rng(problem.seed))
        chain = Chain([Ridge(value, self.ridge) for value in balanced_factors(*svd, self.ranks)])
        return self.fit_chain(prepared, chain, progress)
