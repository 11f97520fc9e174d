"""What every factor is, and what it is told when it takes a step."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mlkrim.utils.linalg import adjoint, in_double


@dataclass(frozen=True)
class Step:
    """How one block is to move in one iteration.

    Attributes:
        proximal: Weight (tau) of the squared distance from the block's present value.
        size: The share (gamma) of the way to the sub-problem's solution that is taken.
        momentum: The next iteration starts this many times the move beyond the new value.
        accuracy: Relative tolerance of an iterative sub-problem. If None, a few warm-started
            inner steps are taken, and later iterations carry on from them.
    """

    proximal: float = 0.0
    size: float = 1.0
    momentum: float = 0.0
    accuracy: float | None = None


class Side:
    """The product of all that stands on one side of a factor, as (kernel, outer, inner).

    `inner` meets the factor. A right-hand side is held as its adjoint, so both sides look alike.
    """

    def __init__(self, stack: np.ndarray) -> None:
        self.stack = stack

    @cached_property
    def wide(self) -> np.ndarray:
        """The kernels' blocks side by side: (outer, kernel * inner)."""
        return self.stack.transpose(1, 0, 2).reshape(self.stack.shape[1], -1)

    @cached_property
    def gram(self) -> np.ndarray:
        return in_double(adjoint(self.wide) @ self.wide)

    @cached_property
    def gram_blocks(self) -> np.ndarray:
        """(kernel, kernel, inner, inner)."""
        kernels, _, inner = self.stack.shape
        return self.gram.reshape(kernels, inner, kernels, inner).transpose(0, 2, 1, 3).copy()

    @cached_property
    def is_diagonal(self) -> bool:
        """Whether the columns are orthogonal, so that no eigenvectors are needed."""
        sizes = np.abs(self.gram)
        present = sizes > 1e-13 * sizes.max()
        return bool(present.sum() == present.trace())

    @cached_property
    def spectra(self) -> tuple[np.ndarray, np.ndarray | None]:
        """Eigenvalues and eigenvectors of each kernel's own Gram block; None if it is diagonal."""
        if self.is_diagonal:
            return self.gram.diagonal().real.reshape(len(self.stack), -1), None
        values, vectors = np.linalg.eigh(np.einsum("mmij->mij", self.gram_blocks))
        return np.maximum(values, 0), vectors


class Factor:
    """A fixed factor. `value` is (kernel, rows, columns); a matrix counts as one kernel."""

    def __init__(self, value: np.ndarray) -> None:
        self.value = value if value.ndim == 3 else value[None]


class FreeFactor(Factor, ABC):
    """A factor that the solver fits."""

    @abstractmethod
    def penalty(self) -> float:
        """The factor's own term of the objective."""

    @abstractmethod
    def minimise(
        self, target: np.ndarray, left: Side | None, right: Side | None, step: Step
    ) -> np.ndarray:
        """The F that minimises 1/2 |target - sum_m left[m] F[m] right[m]^H|^2, the penalty and
        the proximal term. A side that is None is the identity.
        """
