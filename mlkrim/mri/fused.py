"""Elementwise steps on blocks of a series, with the sums that they need.

Each has a compiled form for the host, which takes one pass over contiguous complex64 arrays.
"""

import numpy as np

from mlkrim.utils.arrays import Array, add_scaled, compiled_on_host, namespace
from mlkrim.utils.compiling import njit
from mlkrim.utils.linalg import squared_norm


@njit(nogil=True, fastmath=True, error_model="numpy")
def _shrink_compiled(values: np.ndarray, threshold: float) -> tuple[float, float]:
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


@compiled_on_host(_shrink_compiled)
def shrink(values: Array, threshold: float) -> tuple[Array, Array]:
    """Soft-threshold in place.

    Returns the l1 norm of what is left and the squared norm of what was taken away. On a device
    they stay there, so that the host need not wait for them.
    """
    size = abs(values)
    cut = size.clip(max=threshold)
    left = size - cut
    values *= left / size.clip(min=1e-30)
    return left.sum(), namespace(cut).linalg.vector_norm(cut) ** 2


@njit(nogil=True, fastmath=True)
def _blend_compiled(
    model: np.ndarray, sparse: np.ndarray, share: float, out: np.ndarray, column: int
) -> float:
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


@compiled_on_host(_blend_compiled)
def blend(model: Array, sparse: Array, share: float, out: Array, column: int) -> float:
    """Write `model + share (sparse - model)` into the matrix `out`, from `column` on.

    Returns the squared distance between the first two.
    """
    gap = sparse - model
    add_scaled(model, share, gap, out=out[:, column : column + model.shape[1]])
    return squared_norm(gap)


@njit(nogil=True, fastmath=True)
def _advance_compiled(
    ahead: np.ndarray, current: np.ndarray, size: float, momentum: float
) -> tuple[float, float]:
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


@compiled_on_host(_advance_compiled)
def advance(ahead: Array, current: Array, size: float, momentum: float) -> tuple[float, float]:
    """Move `current` by `size` of the way to `ahead`, then set `ahead` to `momentum` moves past it.

    Returns the squared norms of the move and of `current`.
    """
    gap = ahead - current
    if size == 1:  # a copy reads less
        current[:] = ahead
    else:
        add_scaled(current, size, gap, out=current)
    add_scaled(current, size * momentum, gap, out=ahead)
    return size**2 * squared_norm(gap), squared_norm(current)
