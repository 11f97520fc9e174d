"""PS-Sparse (Zhao et al. 2012): a temporal subspace from the navigators, and x-f sparsity."""

import math
from dataclasses import dataclass
from typing import ClassVar

from mlkrim.method import Progress, Result, no_progress
from mlkrim.mri.blocks import map_blocks
from mlkrim.mri.encoding import Encoding
from mlkrim.mri.fourier import dft
from mlkrim.mri.fused import shrink
from mlkrim.mri.memory import require_room
from mlkrim.mri.navigators import KspaceCenter
from mlkrim.mri.problem import MRIProblem
from mlkrim.mri.subspace import SubspaceFit, temporal_basis
from mlkrim.utils.arrays import (
    Array,
    beside,
    namespace,
)
from mlkrim.utils.errors import require_counts, require_positive
from mlkrim.utils.linalg import squared_norm

THRESHOLDS = (0.3, 0.08, 0.02)
"""The continuation: at each stage the l1 norm is rounded off below this modulus."""

COIL_STEPS = 2


@dataclass(frozen=True)
class PSSparse:
    """Minimises `1/2 ||A(U V) - y||^2 + sparsity ||U V Ft||_1` over U.

    V is the navigators' `rank` leading singular vectors. Half-quadratic splitting takes
    `iterations` steps, with Nesterov's momentum, at each stage of the continuation.

    Source: Zhao et al. 2012.

    Attributes:
        rank: The size of the temporal subspace.
        sparsity: The weight (mu) of the l1 norm of the x-f spectrum.
        iterations: The steps at each stage.
    """

    rank: int = 12
    sparsity: float = 3e-3
    iterations: int = 20
    version: ClassVar[int] = 1
    uses_device: ClassVar[bool] = True

    def __post_init__(self) -> None:
        require_counts(rank=self.rank, iterations=self.iterations)
        require_positive(sparsity=self.sparsity)

    def check(self, problem: MRIProblem) -> None:
        KspaceCenter().check(problem)
        rank = min(self.rank, len(problem.mask))
        require_room(problem, "PS-Sparse", series=1.5, images=2 * rank**2 + 12 * rank)

    def solve(self, problem: MRIProblem, progress: Progress = no_progress) -> Result:
        self.check(problem)
        encoding = Encoding(problem)
        basis, _ = temporal_basis(KspaceCenter().points(problem, encoding), self.rank)
        spectral_basis = beside(dft(basis, (0,)), encoding.samples)
        fit = SubspaceFit(encoding, basis)
        current = fit.still
        history: list[float] = []
        for threshold in THRESHOLDS:
            fit.weigh(self.sparsity / threshold)
            ahead = current
            for step in range(self.iterations):
                previous = current
                current = fit.solve(_sparsified(ahead, spectral_basis, threshold), COIL_STEPS)
                change = current - previous
                ahead = current + step / (step + 3) * change
                history.append(math.sqrt(squared_norm(change) / (squared_norm(current) or 1)))
                progress(len(history), len(THRESHOLDS) * self.iterations)
        images = encoding.finish(fit.series(current))
        details: dict[str, float] = {"parameters": math.prod(current.shape)}
        return Result(images, history, history[-1] < 1e-3, details=details)


def _sparsified(images: Array, spectral_basis: Array, threshold: float) -> Array:
    """Soft-threshold the x-f spectrum that `images` stand for, and return to the subspace."""
    columns, adjoint = images.reshape(len(images), -1), spectral_basis.conj().T

    def work(pixels: slice) -> Array:
        spectrum = spectral_basis @ columns[:, pixels]
        shrink(spectrum, threshold)
        return adjoint @ spectrum

    blocks = map_blocks(work, columns.shape[1], len(spectral_basis), images)
    return namespace(images).concat(blocks, axis=1).reshape(images.shape)
