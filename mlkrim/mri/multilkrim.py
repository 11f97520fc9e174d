"""MultiL-KRIM for dynamic MRI."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from mlkrim.factors import Chain, Step
from mlkrim.mri.factor_method import MRIFactorMethod
from mlkrim.mri.problem import MRIProblem
from mlkrim.mri.signal import Terms
from mlkrim.multilkrim import KERNEL_CHOICES, MultiLKRIMSettings
from mlkrim.tuning.moves import Move, Ranges
from mlkrim.utils.arrays import Array, zeros_beside
from mlkrim.utils.docstrings import with_inherited_attributes
from mlkrim.utils.errors import require


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class MRIMultiLKRIM(MRIFactorMethod, MultiLKRIMSettings):
    """MultiL-KRIM for dynamic MRI.

    With X the (pixel, frame) series, agreeing exactly with the measured k-space, it minimises

        1/2 |X - sum_m D1 ... DQ K B|^2 + sparsity |B|_1 + ridge/2 sum_q |Dq|^2
            + temporal_weight (1/2 |Z - Ft X|^2 + threshold |Z|_1)

    Each K is a kernel between landmarks, each column of each B sums to one, and Ft is the DFT in
    time. `sparsity` and `ridge` are scaled so that they carry over between sizes and kernels.

    Source: Nguyen and Slavakis, "Multilinear Kernel Regression and Imputation via Manifold
    Learning".

    Attributes:
        factor_model: If False, only temporal sparsity and the data are left.

    Example:
        >>> import numpy as np
        >>> from mlkrim import MRIProblem
        >>> from mlkrim.mri.fourier import to_kspace
        >>> y, x = np.ogrid[-16:16, -16:16]
        >>> truth = np.array([np.exp(-(x**2 + y**2) / (40 + 10 * np.sin(t))) for t in range(12)])
        >>> mask = np.random.default_rng(0).random((12, 32, 1)).repeat(32, axis=2) < 0.3
        >>> mask[:, 14:18] = True
        >>> problem = MRIProblem.from_kspace(to_kspace(truth), mask)
        >>> images = MRIMultiLKRIM(ranks=[4]).solve(problem).estimate
        >>> bool(np.linalg.norm(images - truth) < 0.1 * np.linalg.norm(truth))
        True
    """

    search: ClassVar[Ranges] = {
        "ranks.0": {"low": 1, "high": 50, "log": True},
        "ridge": {"low": 2e-4, "high": 3.0, "log": True},
        "threshold": {"low": 0.001, "high": 0.2, "log": True},
        "temporal_weight": {"low": 0.05, "high": 16.0, "log": True},
        "kernels.names": KERNEL_CHOICES,
        "max_iterations": {"choices": [300]},
    }

    ranks: Sequence[int] = (12,)
    sparsity: float = 1e-3
    ridge: float = 3e-3
    factor_model: bool = True

    def __post_init__(self) -> None:
        super().__post_init__()
        require(
            self.factor_model or self.temporal_weight > 0,
            "factor_model=false with temporal_weight=0 leaves nothing to fit: keep one of them.",
        )

    def width(self, landmarks: int) -> int:
        return len(self.kernels.names) * (*self.ranks, landmarks)[0]

    def idle_settings(self, problem: MRIProblem) -> set[str]:
        idle = super().idle_settings(problem) | self._idle_in_model()
        # Alone, temporal sparsity has nothing to be weighed against.
        of_model = {"kernels.names", "ranks.0", "ridge", "sparsity", "temporal_weight"}
        return idle if self.factor_model else idle | of_model

    def moves(self, problem: MRIProblem) -> list[Move]:
        """What `SelfTuning` tries, in order."""
        of_model = {"penalty.weight": 5, "ranks.0": 0.5, "ridge": 5}
        return [*(Move({path: step}) for path, step in of_model.items()), *super().moves(problem)]

    def terms(self) -> Terms:
        return replace(super().terms(), model_weight=float(self.factor_model), prior=self.prior)

    def start_chain(
        self, navigators: np.ndarray, start: Array, rng: np.random.Generator
    ) -> tuple[Chain, dict[str, float]]:
        if not self.factor_model:
            return _NoFactors(start), {}
        pixels, depth = len(start), len(self.ranks) + 1
        # The misfit grows as the pixel count, and Q balanced factors' penalty as its Qth root.
        # M kernels can share a component out among themselves, so their ridge is M times as high.
        ridge_unit = len(self.kernels.names) * pixels ** (1 - 1 / depth)
        chain = self.build_chain(navigators, start, rng, pixels, ridge_unit)
        return chain, self._kernel_details(chain)


class _NoFactors(Chain):
    """The model of rank zero."""

    free_factors = 1  # X itself, for schedules that share a step among the blocks

    def __init__(self, start: Array) -> None:
        pixels, frames = start.shape
        self.factors = []
        self._free = {}
        self._empty = zeros_beside(start, (pixels, 0)), zeros_beside(start, (0, frames))

    def split(self) -> tuple[Array, Array]:
        return self._empty

    def update(self, signal: Array, step: Step, in_turn: bool) -> None:
        """There is nothing to move."""
