"""A factor with a Tikhonov penalty: the paper's D step."""

import numpy as np

from mlkrim.factors.base import FreeFactor, Side, Step
from mlkrim.utils.arrays import Array, namespace, on_host
from mlkrim.utils.linalg import adjoint, conjugate_gradients, squared_norm

WARM_STEPS = 4
MOST_STEPS = 1000


class Ridge(FreeFactor):
    """Penalty `weight`/2 |F|^2: solves L^H (L F R - X) R^H + weight F + tau (F - F_n) = 0."""

    def __init__(self, value: Array, weight: float) -> None:
        super().__init__(value)
        self.weight = weight

    def penalty(self) -> float:
        return self.weight / 2 * squared_norm(self.value)

    def minimise(self, target: Array, left: Side | None, right: Side | None, step: Step) -> Array:
        shift = self.weight + step.proximal
        right_side = _correlate(target, left, right) + step.proximal * self.value
        if left is not None and right is not None:
            solution = self._solve_between(left, right, right_side, shift, step.accuracy)
        elif left is not None:
            solution = _solve_one_side(left, right_side, shift)
        else:
            assert right is not None
            solution = adjoint(_solve_one_side(right, adjoint(right_side), shift))
        return namespace(solution).astype(solution, self.value.dtype, copy=False)

    def _solve_between(
        self, left: Side, right: Side, right_side: Array, shift: float, accuracy: float | None
    ) -> Array:
        if len(right_side) == 1:
            return _solve_uncoupled(left, right, right_side, shift)

        def normal(blocks: Array) -> Array:
            coupled = left.gram_blocks @ blocks @ right.gram_blocks.swapaxes(0, 1)
            return coupled.sum(axis=1) + shift * blocks

        xp = namespace(right_side)
        return conjugate_gradients(
            normal,
            lambda blocks: _solve_uncoupled(left, right, blocks, shift),
            xp.astype(right_side, xp.result_type(right_side, left.gram), copy=False),
            self.value,
            steps=MOST_STEPS if accuracy else WARM_STEPS,
            tolerance=accuracy or 1e-12,
        )[0]


def _correlate(target: Array, left: Side | None, right: Side | None) -> Array:
    """left[m]^H target right[m] for each kernel, taking the thinner side first."""
    if right is not None and (left is None or right.stack.shape[2] < left.stack.shape[2]):
        half = (target @ right.wide).reshape(len(target), len(right.stack), -1).swapaxes(0, 1)
        return half if left is None else adjoint(left.stack) @ half
    assert left is not None
    half = (adjoint(left.wide) @ target).reshape(len(left.stack), -1, target.shape[1])
    return half if right is None else half @ right.stack


def _solve_one_side(side: Side, right_side: Array, shift: float) -> Array:
    """(gram + shift) F = right_side, over all kernels at once."""
    if side.is_diagonal:
        diagonal = side.gram.diagonal().real.reshape(len(side.stack), -1)
        return right_side / (diagonal[:, :, None] + shift)
    inverse = on_host(lambda gram: np.linalg.inv(gram + shift * np.eye(len(gram))), side.gram)
    inverse = namespace(inverse).astype(inverse, right_side.dtype)
    return (inverse @ right_side.reshape(len(inverse), -1)).reshape(right_side.shape)


def _solve_uncoupled(left: Side, right: Side, right_side: Array, shift: float) -> Array:
    """Each kernel's own Sylvester equation, in the eigenvectors of its two Gram blocks."""
    (left_values, left_vectors), (right_values, right_vectors) = left.spectra, right.spectra
    if left_vectors is not None:
        right_side = adjoint(left_vectors) @ right_side
    if right_vectors is not None:
        right_side = right_side @ right_vectors
    solution = right_side / (left_values[:, :, None] * right_values[:, None, :] + shift)
    if left_vectors is not None:
        solution = left_vectors @ solution
    return solution if right_vectors is None else solution @ adjoint(right_vectors)
