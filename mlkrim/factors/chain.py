"""A product of factors, and one pass of updates over them."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from mlkrim.factors.base import Factor, FreeFactor, Side, Step
from mlkrim.penalties import Penalty
from mlkrim.utils.arrays import (
    Array,
    namespace,
    on_host,
)
from mlkrim.utils.linalg import adjoint


class Chain:
    """The model sum_m F1[m] ... Fk[m]. Block-diagonal supermatrices stay stacks of blocks.

    Only the first factor need be in the signal's precision; the small ones are best in double.
    """

    _further: tuple[int, Penalty] | None = None

    def __init__(self, factors: Sequence[Factor]) -> None:
        self.factors = list(factors)
        self._free = {
            place: factor for place, factor in enumerate(factors) if isinstance(factor, FreeFactor)
        }
        self._settled = {place: factor.value for place, factor in self._free.items()}
        first, last = min(self._free), max(self._free)
        # These never change, so their Gram matrices and spectra are computed once.
        self._fixed_left = Side(self._product(0, first)) if first else None
        self._fixed_right = self._right_of(last)

    @property
    def free_factors(self) -> int:
        return len(self._free)

    @property
    def parameters(self) -> int:
        """The number of unknowns."""
        return sum(math.prod(factor.value.shape) for factor in self._free.values())

    def add_penalty(self, place: int, penalty: Penalty) -> None:
        """Give each block of the free factor at `place` a term beside its own."""
        penalty.require_consistent(self._free[place].value[0])
        self._further = place, penalty

    def penalty(self) -> float:
        total = sum(factor.penalty() for factor in self._free.values())
        if self._further:
            place, penalty = self._further
            total += penalty.weight * float(sum(map(penalty.value, self._free[place].value)))
        return total

    def split(self) -> tuple[Array, Array]:
        """Two matrices whose product is the model, cut where the chain is thinnest."""
        cut = min(range(1, len(self.factors)), key=lambda at: self.factors[at].value.shape[1])
        left, right = Side(self._product(0, cut)).wide, self._product(cut, len(self.factors))
        return left, namespace(left).astype(
            right.reshape(-1, right.shape[2]), left.dtype, copy=False
        )

    def update(self, signal: Array, step: Step, in_turn: bool) -> None:
        """Move each free factor towards its sub-problem's solution.

        With `in_turn` a factor sees the new values of those before it; otherwise all see the old.
        """
        xp = namespace(signal)
        moved = {}
        first, last = min(self._free), max(self._free)
        target, left = signal, self._fixed_left
        for place in range(first, last + 1):
            if factor := self._free.get(place):
                right = self._fixed_right if place == last else self._right_of(place)
                if right is not None and place == first and right.stack.dtype != signal.dtype:
                    right = Side(xp.astype(right.stack, signal.dtype))
                moved[place] = self._minimise(place, target, left, right, step)
                if step.size != 1:
                    moved[place] = factor.value + step.size * (moved[place] - factor.value)
                if in_turn:
                    factor.value = moved[place]
            if place < last:
                value = self.factors[place].value
                left = Side(value if left is None else left.stack @ value)
                if place == first:
                    target, left = _compress(target, left)
        for place, value in moved.items():
            self._free[place].value = value

    def extrapolate(self, momentum: float) -> None:
        """Carry each free factor on past its value, along its last move."""
        for place, factor in self._free.items():
            before, self._settled[place] = self._settled[place], factor.value
            if momentum:
                factor.value = factor.value + momentum * (factor.value - before)

    def _minimise(
        self, place: int, target: Array, left: Side | None, right: Side | None, step: Step
    ) -> Array:
        factor = self._free[place]
        if not self._further or self._further[0] != place:
            return factor.minimise(target, left, right, step)
        # The further term's paraboloid and the proximal term add up to one proximal term.
        penalty, value = self._further[1], factor.value
        proximal = step.proximal + penalty.stiffness
        vertex = namespace(value).stack([penalty.vertex(block) for block in value])
        factor.value = value + penalty.stiffness / proximal * (vertex - value)
        solution = factor.minimise(target, left, right, replace(step, proximal=proximal))
        factor.value = value
        return solution

    def _right_of(self, place: int) -> Side | None:
        end = len(self.factors)
        return Side(adjoint(self._product(place + 1, end))) if place + 1 < end else None

    def _product(self, start: int, stop: int) -> Array:
        values = [factor.value for factor in self.factors[start:stop]]
        xp = namespace(values[0])
        if values[0].shape[1] <= values[-1].shape[2]:
            return reduce(xp.matmul, values)
        return reduce(lambda right, left: left @ xp.astype(right, left.dtype), reversed(values))


def _compress(target: Array, left: Side) -> tuple[Array, Side]:
    """The same least-squares problem with a row for each of `left`'s columns, not the signal's."""
    xp = namespace(target)
    values, vectors = on_host(np.linalg.eigh, left.gram)
    floor = max(values[-1] * 10 * xp.finfo(target.dtype).eps, 1e-100)
    roots = xp.sqrt(values.clip(min=floor))[:, None]
    rotation = adjoint(vectors) * (values > floor)[:, None]
    stack = (roots * rotation).reshape(len(roots), len(left.stack), -1).swapaxes(0, 1)
    compressed = Side(stack)
    if len(stack) == 1:  # its Gram matrix is the one just decomposed
        compressed.spectra = (values * (values > floor))[None], vectors[None]
    return xp.matmul(rotation / roots, adjoint(left.wide) @ target), compressed
