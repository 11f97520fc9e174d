"""Kernel ridge regression of patches on themselves: a batch of small solves.

The compiled form holds a patch as a real (2, n, m) array, real parts first: real products of this
size are faster than complex ones, and the loops over it vectorise.
"""

import numpy as np

from mlkrim.utils.arrays import Array, beside, compiled_on_host, namespace
from mlkrim.utils.compiling import njit
from mlkrim.utils.linalg import adjoint

ROUNDING = 1e-6
"""The least ridge, relative to the kernel's trace, that single precision can invert."""

LANES = 16
"""Rows are padded to a multiple of this, so that vector loops have no remainder."""

# Everything in fastmath except the promise of finite numbers: divergence must stay visible.
compiled = njit(nogil=True, error_model="numpy", fastmath={"contract", "reassoc"})


@compiled
def _fit_patches_compiled(
    pixels: np.ndarray, windows: np.ndarray, batch: np.ndarray, ridge: float
) -> None:
    _, lines, length = batch.shape
    patch = np.empty((2, windows.shape[1] * lines, length), np.float32)
    for frames in windows:
        for places in batch:
            for row in range(patch.shape[1]):
                frame, line = pixels[frames[row // lines]], places[row % lines]
                for j in range(length):
                    value = frame[line[j]]
                    patch[0, row, j], patch[1, row, j] = value.real, value.imag
            if not patch.any():  # as most of a second set of maps' picture is
                continue
            error = unexplained(patch, ridge)
            for row in range(patch.shape[1]):
                frame, line = pixels[frames[row // lines]], places[row % lines]
                for j in range(length):
                    frame[line[j]] -= complex(error[0, row, j], error[1, row, j])


@compiled_on_host(_fit_patches_compiled)
def fit_patches(pixels: Array, windows: np.ndarray, batch: np.ndarray, ridge: float) -> None:
    """Replace each patch A of (frame, pixel) `pixels` by `K (K + ridge I)^-1 A`, with `K = A A^H`.

    There is a patch for each row of frames in `windows` and each (line, column) matrix of pixels in
    `batch`. Its rows are the lines of each frame in turn.
    """
    xp = namespace(pixels)
    offsets = beside(windows.astype(np.int64) * pixels.shape[1], pixels)
    places = offsets[:, None, :, None, None] + beside(batch.astype(np.int64), pixels)[:, None]
    places = places.reshape(len(windows) * len(batch), -1, batch.shape[2])
    if places.shape[1] > places.shape[2]:
        places = places.mT  # the kernel of the columns gives the same fit, and is smaller
    entries = pixels.reshape(-1)
    patches = entries[places]
    kernels = patches @ adjoint(patches)
    traces = xp.linalg.diagonal(kernels).real.sum(axis=1)
    kernels *= 1 / (ROUNDING * traces).clip(min=ridge)[:, None, None]
    kernels += xp.eye(kernels.shape[1], dtype=xp.float32, device=pixels.device)
    # With so many right-hand sides, a GPU is quicker to invert than to solve.
    patches -= xp.linalg.inv(kernels) @ patches
    entries[places] = patches


@compiled
def unexplained(patch: np.ndarray, ridge: float) -> np.ndarray:
    """`A - K (K + ridge I)^-1 A` for the patch A and its own linear kernel `K = A A^H`."""
    if patch.shape[1] <= patch.shape[2]:
        return _unexplained_wide(patch, ridge)
    # The kernel of the columns gives the same fit, and here it is the smaller one.
    return _transposed(_unexplained_wide(_transposed(patch), ridge))


@compiled
def _transposed(patch: np.ndarray) -> np.ndarray:
    _, rows, columns = patch.shape
    result = np.empty((2, columns, rows), np.float32)
    for j in range(columns):
        for i in range(rows):
            result[0, j, i], result[1, j, i] = patch[0, i, j], patch[1, i, j]
    return result


@compiled
def _unexplained_wide(patch: np.ndarray, ridge: float) -> np.ndarray:
    """`(I + K / ridge)^-1 A`."""
    n = patch.shape[1]
    stacked = patch.reshape(2 * n, -1)
    products = np.dot(stacked, stacked.T)
    trace = 0.0
    for i in range(2 * n):
        trace += products[i, i]
    weight = np.float32(1 / max(ridge, ROUNDING * trace))

    real = np.zeros((n, -(-n // LANES) * LANES), np.float32)
    imag = np.zeros(real.shape, np.float32)
    for i in range(n):
        for j in range(n):
            real[i, j] = weight * (products[i, j] + products[n + i, n + j])
            imag[i, j] = weight * (products[n + i, j] - products[i, n + j])
        real[i, i] += 1
    _invert(real, imag)

    for i in range(n):
        for j in range(n):
            products[i, j] = products[n + i, n + j] = real[i, j]
            products[n + i, j], products[i, n + j] = imag[i, j], -imag[i, j]
    return np.dot(products, stacked).reshape(patch.shape)


@compiled
def _invert(real: np.ndarray, imag: np.ndarray) -> None:
    """Gauss-Jordan in place, without pivoting: the matrix is Hermitian positive definite.

    LAPACK spends several times longer than this on matrices so small.
    """
    n, padded = real.shape
    pivot_real, pivot_imag = np.empty(padded, np.float32), np.empty(padded, np.float32)
    column_real, column_imag = np.empty(n, np.float32), np.empty(n, np.float32)
    for k in range(n):
        reciprocal = np.float32(1) / real[k, k]
        real[k, k], imag[k, k] = 1, 0
        for j in range(padded):
            pivot_real[j], pivot_imag[j] = real[k, j] * reciprocal, imag[k, j] * reciprocal
        for i in range(n):
            column_real[i], column_imag[i] = real[i, k], imag[i, k]
            real[i, k] = imag[i, k] = 0
        for i in range(n):
            a, b = column_real[i], column_imag[i]
            for j in range(padded):
                real[i, j] -= a * pivot_real[j] - b * pivot_imag[j]
                imag[i, j] -= a * pivot_imag[j] + b * pivot_real[j]
        for j in range(padded):
            real[k, j], imag[k, j] = pivot_real[j], pivot_imag[j]
