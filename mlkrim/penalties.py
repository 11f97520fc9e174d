"""A further term for MultiL-KRIM's objective: a penalty on a factor, or a prior on X."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from mlkrim.utils.arrays import Array, namespace
from mlkrim.utils.errors import require, require_weights
from mlkrim.utils.linalg import squared_norm

SIGNAL = "X"


@dataclass(frozen=True, kw_only=True)
class Penalty(ABC):
    """The term `weight` times `value` of a matrix. A subclass also gives its slope and its bend.

    The solver replaces the term by the paraboloid that touches it from above, at each iteration.
    So it joins whatever penalty or constraint the matrix has, under every schedule.

    Attributes:
        weight: At 0 the method is as it was.
        applies_to: "X", which is (space, time); "B", which is (landmark, time); or "D1", "D2" and
            so on, of which the first has a row for each sensor or pixel.
    """

    weight: float = 1.0
    applies_to: str = "B"

    def __post_init__(self) -> None:
        require_weights(**{"penalty.weight": self.weight})

    @abstractmethod
    def value(self, matrix: Array) -> float:
        """The term, without its weight."""

    @abstractmethod
    def gradient(self, matrix: Array) -> Array:
        """Of `value`, in the shape of `matrix`."""

    @property
    @abstractmethod
    def curvature(self) -> float:
        """A bound on the second derivative of `value` in any direction. A tight one is fastest."""

    @property
    def stiffness(self) -> float:
        """The paraboloid is this, over 2, times the squared distance from its `vertex`."""
        return self.weight * self.curvature

    def vertex(self, matrix: Array) -> Array:
        step = self.gradient(matrix) / self.curvature
        return matrix - namespace(matrix).astype(step, matrix.dtype, copy=False)

    def require_consistent(self, matrix: Array) -> None:
        """Refuse a term whose step from `matrix` gains less than its three members promise."""
        name = type(self).__name__
        require(self.curvature > 0, f"{name}.curvature is {self.curvature}: give a bound above 0.")
        gradient = self.gradient(matrix)
        require(
            getattr(gradient, "shape", None) == matrix.shape,
            f"{name}.gradient does not have its matrix's shape, {tuple(matrix.shape)}: correct it.",
        )
        before = self.value(matrix)
        promised = squared_norm(gradient) / (2 * self.curvature)
        require(
            before - self.value(self.vertex(matrix)) >= 0.99 * promised - 1e-4 * abs(before),
            f"A step down {name}.gradient does not lower its value as it should: "
            "correct the gradient, or raise the curvature.",
        )
