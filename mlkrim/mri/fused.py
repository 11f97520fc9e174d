"""Elementwise steps on blocks of a series, each fused into one pass with the sums it needs."""

import numpy as np

from mlkrim.utils.compiling import njit


@njit(nogil=True, fastmath=True, error_model="numpy")
def shrink(values: np.ndarray, threshold: float) -> tuple[float, float]:
    """Soft-threshold a contiguous complex64 array in place.

    Returns the l1 norm of what is left and the squared norm of what was taken away.
    """
    parts = values.reshape(-1).view(np.float32)
    limit, tiny = np.float32(threshold), np.float32(1e-30)
    left = taken = np.float32(0)
    for index in range(len(parts) // 2):
        real, imaginary = parts[2 * index], parts[2 * index + 1]
        size = np.sqrt(real * real + imaginary * imaginary + tiny)
        cut = min(size, limit)
        factor = (size - cut) / size
        parts[2 * index], parts[2 * index + 1] = real * factor, imaginary * factor
        left += size - cut
        taken += cut * cut
    return float(left), float(taken)


@njit(nogil=True, fastmath=True)
def blend(
    model: np.ndarray, sparse: np.ndarray, share: float, out: np.ndarray, column: int
) -> float:
    """Write `model + share (sparse - model)` into `out`, from `column` on.

    All are contiguous complex64 matrices. Returns the squared distance between the first two.
    """
    rate, total = np.float32(share), 0.0
    for row in range(len(model)):
        first, second = model[row].view(np.float32), sparse[row].view(np.float32)
        result, gaps = out[row, column:].view(np.float32), np.float32(0)
        for index in range(len(first)):
            gap = second[index] - first[index]
            result[index] = first[index] + rate * gap
            gaps += gap * gap
        total += float(gaps)
    return total


@njit(nogil=True, fastmath=True)
def advance(
    ahead: np.ndarray, current: np.ndarray, size: float, momentum: float
) -> tuple[float, float]:
    """Move `current` by `size` of the way to `ahead`, then set `ahead` to `momentum` moves past it.

    Both are contiguous and complex64. Returns the squared norms of the move and of `current`.
    """
    goal, value = ahead.reshape(-1).view(np.float32), current.reshape(-1).view(np.float32)
    rate, carry = np.float32(size), np.float32(momentum)
    moved = energy = np.float32(0)
    for index in range(len(goal)):
        move = rate * (goal[index] - value[index])
        new = value[index] + move
        value[index], goal[index] = new, new + carry * move
        moved += move * move
        energy += new * new
    return float(moved), float(energy)
