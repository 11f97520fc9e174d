"""The MultiL-KRIM model X ~ sum_m D1 ... DQ K B, as both domains build it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from mlkrim.factors import Chain, Factor, Ridge, SparseAffine
from mlkrim.kernels import DICTIONARY, MEDIAN_GAUSSIAN, Kernel, Kernels, kernel_diagnostics
from mlkrim.landmarks import Landmarks, MaxMin, farthest_first
from mlkrim.penalties import SIGNAL, Penalty
from mlkrim.sca import SCASettings
from mlkrim.utils.arrays import Array, beside, namespace, to_host
from mlkrim.utils.errors import is_whole, require, require_weights
from mlkrim.utils.linalg import leading_svd, thin_svd

KERNEL_CHOICES = {"choices": [[name] for name in (MEDIAN_GAUSSIAN, *DICTIONARY)]}


def parameter_count(
    space: int, time: int, landmarks: int, ranks: Sequence[int], kernels: int
) -> int:
    """The paper's N_Q: the unknowns in the factors."""
    sizes = [space, *ranks, landmarks, time]
    return kernels * sum(rows * columns for rows, columns in pairwise(sizes))


def require_ranks(ranks: Sequence[int]) -> None:
    require(
        isinstance(ranks, Sequence) and all(map(is_whole, ranks)),
        f"ranks={ranks} is impossible: give a list of whole numbers, such as [10] or [4,10].",
    )


def balanced_factors(
    columns: Array, values: np.ndarray, rows: np.ndarray, ranks: Sequence[int]
) -> list[Array]:
    """Factors of least total norm with inner sizes `ranks` whose product is the given SVD."""
    if not ranks:
        scaled = namespace(columns).astype(columns * beside(values, columns), columns.dtype)
        return [_times(scaled, rows)]
    share = values ** (1 / (len(ranks) + 1))
    embed = [np.eye(rank, len(values), dtype=rows.dtype) for rank in ranks]
    return [
        _times(columns, (embed[0] * share).T),
        *((before * share) @ after.T for before, after in pairwise(embed)),
        (embed[-1] * share) @ rows,
    ]


def _times(columns: Array, small: np.ndarray) -> Array:
    """The product, in the precision of `columns` and on their device."""
    return columns @ namespace(columns).astype(beside(small, columns), columns.dtype)


@dataclass(frozen=True, kw_only=True)
class MultiLKRIMSettings(SCASettings):
    """The settings of the factor model.

    Attributes:
        landmarks: How the landmarks are chosen among the navigator points.
        kernels: The M kernels.
        ranks: The inner sizes d_1 ... d_{Q-1}; Q is one more than their number.
        sparsity: Weight of |B|_1 (lambda_1).
        ridge: Weight of the D factors' squared norms (lambda_2 on graphs, lambda_4 in MRI).
        constrained: If False, B has the ridge penalty in place of its l1 and sum-to-one terms.
        penalty: A further term of your own, on a factor or on X.
    """

    landmarks: Landmarks = field(default_factory=MaxMin)
    kernels: Kernels | Kernel = field(default_factory=Kernels)
    ranks: Sequence[int] = (8,)
    sparsity: float = 0.1
    ridge: float = 0.1
    constrained: bool = True
    penalty: Penalty | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        require_ranks(self.ranks)
        require_weights(sparsity=self.sparsity, ridge=self.ridge)
        if self.penalty is not None:
            require(
                isinstance(self.penalty, Penalty),
                "That penalty is no `mlkrim.penalties.Penalty`: make it a subclass of one.",
            )
            matrices = [SIGNAL, *(name for name in self.factor_names if name != "K")]
            require(
                self.penalty.applies_to in matrices,
                f"penalty.applies_to={self.penalty.applies_to} is not in this model: "
                f"choose {' or '.join(matrices)}.",
            )

    @property
    def factor_names(self) -> list[str]:
        return [*(f"D{number}" for number in range(1, len(self.ranks) + 2)), "K", "B"]

    @property
    def prior(self) -> Penalty | None:
        """The `penalty`, if it is on X."""
        penalty = self.penalty
        return penalty if penalty and penalty.weight and penalty.applies_to == SIGNAL else None

    def build_chain(
        self,
        navigators: np.ndarray,
        start: Array,
        rng: np.random.Generator,
        sparsity_unit: float = 1.0,
        ridge_unit: float = 1.0,
    ) -> Chain:
        """Landmarks, kernels, and factors that begin at the leading part of `start`'s SVD.

        `navigators` has a point a row, and `start` is a first estimate of X as (space, time).
        The units multiply `sparsity` and `ridge`, so a domain can make them independent of size.
        """
        kernels = self.kernels.matrices(self.landmarks.select(navigators, rng))
        count, size = kernels.shape[:2]
        rank = min((*self.ranks, size))
        columns, values, rows = leading_svd(start, count * rank, rng)
        starts = [
            # Dealing the components out in turn gives each kernel strong and weak ones.
            self._start(columns[:, m::count], values[m::count], rows[m::count], kernel)
            for m, kernel in enumerate(kernels)
        ]
        *dictionaries, weights = (
            namespace(start).stack([beside(block, start) for block in blocks])
            for blocks in zip(*starts, strict=True)
        )
        ridge = self.ridge * ridge_unit
        chain = Chain(
            [
                *(Ridge(value, ridge) for value in dictionaries),
                Factor(beside(kernels, start)),
                SparseAffine(weights, self.sparsity * sparsity_unit)
                if self.constrained
                else Ridge(weights, ridge),
            ]
        )
        if self.penalty and self.penalty.weight and not self.prior:
            chain.add_penalty(self.factor_names.index(self.penalty.applies_to), self.penalty)
        return chain

    def named_factors(self, chain: Chain) -> dict[str, Array]:
        numbered = super().named_factors(chain)
        if len(numbered) != len(self.factor_names):  # a subclass has built another chain
            return numbered
        return dict(zip(self.factor_names, numbered.values(), strict=True))

    def _idle_in_model(self) -> set[str]:
        idle = set() if self.constrained else {"sparsity"}
        if self.landmarks.count is not None:
            idle.add("landmarks.at_most")
        if not isinstance(self.kernels, Kernels):  # the user's own
            return idle | {"kernels.names", "kernels.width"}
        return idle if self.kernels.has_width else idle | {"kernels.width"}

    def _kernel_details(self, chain: Chain) -> dict[str, float]:
        *_, kernels, _weights = chain.factors
        return kernel_diagnostics(to_host(kernels.value))

    def _start(
        self, columns: Array, values: np.ndarray, rows: np.ndarray, kernel: np.ndarray
    ) -> list[Array]:
        """One kernel's D factors and B, with the most distinct steps standing at the landmarks."""
        size, steps = len(kernel), rows.shape[1]
        codes = values[:, None] * rows
        points = np.vstack([codes.real, codes.imag]).T
        atoms = rows[:, np.resize(farthest_first(points, min(size, steps)), size)]
        centre = atoms.mean(axis=1, keepdims=True)
        weights = 1 / size + np.linalg.pinv(atoms - centre, rcond=1e-6) @ (rows - centre)
        features = kernel @ weights
        tail = codes @ np.linalg.pinv(features, rcond=1e-6)
        rotation, gains, tail = thin_svd(tail)
        head = _times(columns, rotation)
        return [*balanced_factors(head, gains, tail, self.ranks), weights]
