"""The last factor, with sparse columns that sum to one: the paper's B step."""

from functools import partial

import numpy as np

from mlkrim.factors.base import FreeFactor, Side, Step
from mlkrim.utils.arrays import (
    Array,
    add_scaled,
    compiled_on_host,
    contiguous,
    namespace,
    on_host,
    zeros_beside,
)
from mlkrim.utils.compiling import njit
from mlkrim.utils.linalg import adjoint, in_double, squared_norm, thin_svd

WARM_STEPS = 3
MOST_STEPS = 5000
# ADMM is quickest when its threshold is a few times the mean modulus of B's entries.
THRESHOLD_IN_MEAN_ENTRIES = 2.0


class SparseAffine(FreeFactor):
    """Penalty `weight` |B|_1, with every column of every kernel's block summing to one.

    The step is ADMM on all columns at once. Its quadratic half holds the constraint exactly,
    and costs two thin products because the Hessian is of low rank plus a multiple of I.
    """

    def __init__(self, value: Array, weight: float) -> None:
        super().__init__(value)
        self.weight = weight
        self._dual = zeros_beside(self.value, self.value.shape).reshape(-1, self.value.shape[2])

    def penalty(self) -> float:
        return self.weight * float(abs(self.value).sum())

    def minimise(self, target: Array, left: Side | None, right: Side | None, step: Step) -> Array:
        assert left is not None and right is None, "a sparse affine factor ends a chain"
        start = contiguous(self.value).reshape(self._dual.shape)
        threshold = THRESHOLD_IN_MEAN_ENTRIES * float(abs(start).mean())
        coupling = self.weight / threshold
        shift = step.proximal + coupling
        basis, damping, offset = on_host(
            partial(_quadratic_solution, shift=shift), left.stack, target
        )
        current = start
        for _ in range(MOST_STEPS if step.accuracy else WARM_STEPS):
            previous = current
            current = namespace(start).empty_like(start)
            old, dual, near, new = (part.ravel() for part in (previous, self._dual, start, current))
            dual_move = _threshold_step(old, dual, near, new, threshold, coupling / shift)
            current += basis @ (offset - damping * (adjoint(basis) @ current))
            if step.accuracy:
                moved = squared_norm(current - previous) + dual_move
                if moved <= step.accuracy**2 * squared_norm(current):
                    break
        return current.reshape(self.value.shape)


def _quadratic_solution(
    left: np.ndarray, target: np.ndarray, shift: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """W, w and c such that V + W (c - w W^H V) is the B with unit column sums that minimises
    |target - left B|^2 + shift |B - V|^2, where `left` is the stack of a `Side`.
    """
    kernels, _, landmarks = left.shape
    atoms = in_double(left)
    centres = atoms.mean(axis=2, keepdims=True)
    outer, gains, inner = thin_svd(Side(atoms - centres).wide)
    kept = gains > 1e-10 * gains[0]
    outer, gains, inner = outer[:, kept], gains[kept, None], inner[kept]
    sums = np.repeat(np.eye(kernels), landmarks, axis=0) / np.sqrt(landmarks)
    fitted = gains / (gains**2 + shift) * (adjoint(outer) @ (target - centres.sum(axis=0)))
    return (
        np.hstack([adjoint(inner), sums]),
        np.vstack([gains**2 / (gains**2 + shift), np.ones((kernels, 1))]),
        np.vstack([fitted, np.full((kernels, target.shape[1]), 1 / np.sqrt(landmarks))]),
    )


@njit(nogil=True, fastmath=True)
def _threshold_step_compiled(
    current: np.ndarray,
    dual: np.ndarray,
    start: np.ndarray,
    out: np.ndarray,
    threshold: float,
    share: float,
) -> float:
    move = 0.0
    for entry in range(len(out)):
        shifted = current[entry] + threshold * dual[entry]
        subgradient = shifted * (1 / max(threshold, abs(shifted)))
        change = subgradient - dual[entry]
        move += change.real**2 + change.imag**2
        dual[entry] = subgradient
        out[entry] = share * (shifted - 2 * threshold * subgradient) + (1 - share) * start[entry]
    return threshold**2 * move


@compiled_on_host(_threshold_step_compiled)
def _threshold_step(
    current: Array, dual: Array, start: Array, out: Array, threshold: float, share: float
) -> Array:
    """ADMM's l1 half. Updates `dual`, a subgradient of |B|, and returns its squared move.

    `out` is the point that the quadratic half stays near: `share` of ADMM's, the rest `start`.
    """
    shifted = current + threshold * dual
    subgradient = shifted / abs(shifted).clip(min=threshold)
    move = namespace(dual).linalg.vector_norm(subgradient - dual)
    dual[:] = subgradient
    add_scaled(shifted, -2 * threshold, subgradient, out=shifted)
    add_scaled(start, share, shifted - start, out=out)
    return (threshold * move) ** 2
