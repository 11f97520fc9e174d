"""What every factor is, and what it is told when it takes a step."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mlkrim.utils.arrays import Array, copy, is_on_host, namespace, on_host
from mlkrim.utils.linalg import adjoint, eigh_on_threads, in_double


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

    def __init__(self, stack: Array) -> None:
        self.stack = stack

    @cached_property
    def wide(self) -> Array:
        """The kernels' blocks side by side: (outer, kernel * inner)."""
        return self.stack.swapaxes(0, 1).reshape(self.stack.shape[1], -1)

    @cached_property
    def gram(self) -> Array:
        return in_double(adjoint(self.wide) @ self.wide)

    @cached_property
    def gram_blocks(self) -> Array:
        """(kernel, kernel, inner, inner)."""
        kernels, _, inner = self.stack.shape
        return copy(self.gram.reshape(kernels, inner, kernels, inner).swapaxes(1, 2))

    @cached_property
    def is_diagonal(self) -> bool:
        """Whether the columns are orthogonal, so that no eigenvectors are needed."""
        sizes = abs(self.gram)
        present = sizes > 1e-13 * sizes.max()
        return bool(present.sum() == present.diagonal().sum())

    @cached_property
    def spectra(self) -> tuple[Array, Array | None]:
        """Eigenvalues and eigenvectors of each kernel's own Gram block; None if it is diagonal."""
        if self.is_diagonal:
            return self.gram.diagonal().real.reshape(len(self.stack), -1), None
        blocks = namespace(self.stack).einsum("mmij->mij", self.gram_blocks)
        eigh = np.linalg.eigh if is_on_host(blocks) else eigh_on_threads
        values, vectors = on_host(eigh, blocks)
        return values.clip(min=0), vectors


class Factor:
    """A fixed factor. `value` is (kernel, rows, columns); a matrix counts as one kernel."""

    def __init__(self, value: Array) -> None:
        self.value = value if value.ndim == 3 else value[None]


class FreeFactor(Factor, ABC):
    """A factor that the solver fits."""

    @abstractmethod
    def penalty(self) -> float:
        """The factor's own term of the objective."""

    @abstractmethod
    def minimise(self, target: Array, left: Side | None, right: Side | None, step: Step) -> Array:
        """The F that minimises 1/2 |target - sum_m left[m] F[m] right[m]^H|^2, the penalty and
        the proximal term. A side that is None is the identity.
        """
