"""The model X ~ sum_m D Kc B of KRIM and BiLMDM, with the pre-step that makes each Kc."""

import time
from abc import abstractmethod
from dataclasses import dataclass

import numpy as np

from baselines.mri.bounded import BoundedColumns
from mlkrim.factors import Chain, Factor, SparseAffine
from mlkrim.mri.factor_method import MRIFactorMethod
from mlkrim.mri.problem import MRIProblem
from mlkrim.tuning.moves import Move
from mlkrim.utils.arrays import (
    Array,
    beside,
    zeros_beside,
)
from mlkrim.utils.errors import require, require_counts, require_positive, require_weights
from mlkrim.utils.linalg import adjoint, leading_svd

MOST_STEPS = 500


def affine_weights(gram: np.ndarray, sparsity: float, accuracy: float = 1e-4) -> np.ndarray:
    """The W that minimises `1/2 |Phi - Phi W|^2 + sparsity |W|_1`, where `gram` is Phi^H Phi.

    Its columns sum to one and its diagonal is zero. The solver is ADMM.
    """
    size = len(gram)
    threshold = 0.1
    coupling = sparsity / threshold
    inverse = np.linalg.inv(gram + coupling * np.eye(size))
    correction = inverse.sum(axis=1, keepdims=True) / inverse.sum()
    solver = inverse - correction * inverse.sum(axis=0)
    offset, solver = solver @ gram + correction, coupling * solver
    weights, dual = np.zeros_like(gram), np.zeros_like(gram)
    for _ in range(MOST_STEPS):
        shifted = offset + solver @ (weights - dual) + dual
        before = weights + dual
        weights = shifted * (1 - threshold / np.maximum(np.abs(shifted), threshold))
        np.fill_diagonal(weights, 0)
        dual = shifted - weights
        if np.abs(shifted - before).max() <= accuracy:
            break
    return weights


def embed(gram: np.ndarray, rank: int, sparsity: float) -> np.ndarray:
    """(rank, landmark) coordinates that keep the landmarks' sparse affine relations."""
    centring = np.eye(len(gram)) - 1 / len(gram)
    # Affine combinations ignore the centre, so centring changes only the scale of `sparsity`.
    centred = centring @ (gram + adjoint(gram)) @ centring
    values, vectors = np.linalg.eigh(centred)
    values = np.maximum(values, 0)
    centred = (vectors * (values / (values.mean() or 1))) @ adjoint(vectors)
    residual = centring @ (np.eye(len(gram)) - affine_weights(centred, sparsity))
    # The constant vector is always first; it is moved last, lest rounding mix it with the next.
    form = residual @ adjoint(residual)
    return adjoint(np.linalg.eigh(form + (1 + np.trace(form).real) / len(gram))[1][:, :rank])


@dataclass(frozen=True, kw_only=True)
class EmbeddedModel(MRIFactorMethod):
    """The settings that KRIM and BiLMDM share.

    Attributes:
        rank: The rows (d) of each Kc.
        prestep_sparsity: The weight (lambda_W) of |W|_1 in the pre-step.
        sparsity: The weight (lambda_1) of |B|_1, for each pixel.
        bound: The largest norm of a column of D; at 1 a single column can hold the mean image.
    """

    rank: int = 8
    prestep_sparsity: float = 0.01
    sparsity: float = 1e-3
    bound: float = 1.0

    def __post_init__(self) -> None:
        super().__post_init__()
        require_weights(sparsity=self.sparsity)
        require_counts(rank=self.rank)
        require_positive(bound=self.bound, prestep_sparsity=self.prestep_sparsity)

    @abstractmethod
    def grams(self, landmarks: np.ndarray) -> np.ndarray:
        """The (kernel, landmark, landmark) inner products that the pre-step reduces."""

    def _kernel_details(self, grams: np.ndarray) -> dict[str, float]:
        return {}

    def check(self, problem: MRIProblem) -> None:
        problem.require_grid(type(self).__name__)
        super().check(problem)
        require(
            self.landmarks.count_for(len(problem.mask)) >= 2,
            "The pre-step relates landmarks to each other: give 2 or more, and as many frames.",
        )

    def moves(self, problem: MRIProblem) -> list[Move]:
        """What `SelfTuning` tries, in order."""
        return [Move({"rank": 0.5}), Move({"bound": 0.3}), *super().moves(problem)]

    def start_chain(
        self, navigators: np.ndarray, start: Array, rng: np.random.Generator
    ) -> tuple[Chain, dict[str, float]]:
        grams = self.grams(self.landmarks.select(navigators, rng))
        count, size = grams.shape[:2]
        rank = min(self.rank, size - 1)
        began = time.perf_counter()
        reduced = np.stack([embed(gram, rank, self.prestep_sparsity) for gram in grams])
        seconds = time.perf_counter() - began

        pixels, frames = start.shape
        bound = self.bound * (pixels * size) ** 0.5
        columns, values, rows = leading_svd(start, count * rank, rng)
        dictionary = zeros_beside(start, (count, pixels, rank))
        codes = np.zeros((count, rank, frames), complex)
        for component, value in enumerate(values):
            place, kernel = divmod(component, count)
            dictionary[kernel, :, place] = bound * columns[:, component]
            codes[kernel, place] = value / bound * rows[component]
        weights = 1 / size + adjoint(reduced) @ codes
        factors = [
            BoundedColumns(dictionary, bound),
            Factor(beside(reduced, start)),
            SparseAffine(beside(weights, start), self.sparsity * pixels),
        ]
        return Chain(factors), {"prestep_seconds": seconds} | self._kernel_details(grams)
