"""The centred unitary DFT at any frequencies, by Kaiser-Bessel gridding (Beatty et al., 2005).

The fast libraries are under the GPL or embed FFTW, which is.
"""

import numpy as np
from scipy import fft, special

from mlkrim.mri.fourier import dft, inverse_dft
from mlkrim.utils.arrays import (
    Array,
    add_at,
    beside,
    compiled_on_host,
    contiguous,
    is_on_host,
    namespace,
    zeros_beside,
)
from mlkrim.utils.compiling import njit
from mlkrim.utils.linalg import in_double

# Together these give a relative error near 1e-3, far below any scan's noise.
OVERSAMPLING = 1.25
WIDTH = 6

compiled = njit(nogil=True, fastmath={"contract", "reassoc"})


class NUFFT:
    """Takes (frame, ky, kx) images to their samples, each frame at frequencies of its own.

    Args:
        points: (entry, 2) frequencies (ky, kx), in cycles across the field of view, frame by frame.
            The transform works on their device.
        starts: Where each frame's entries begin, and where the last one's end.
        plane: The images' (ky, kx) size.
    """

    def __init__(self, points: Array, starts: np.ndarray, plane: tuple[int, ...]) -> None:
        xp = namespace(points)
        self._starts = starts
        self._grid = tuple(2 * fft.next_fast_len(_half_grid(size), real=True) for size in plane)
        self._inside = tuple(
            slice(grid // 2 - size // 2, grid // 2 - size // 2 + size)
            for size, grid in zip(plane, self._grid, strict=True)
        )
        firsts, taps, tapers = zip(*map(_axis, points.T, plane, self._grid), strict=True)
        self._corners = xp.astype(firsts[0] * (self._grid[1] + WIDTH) + firsts[1], xp.int32)
        self._taps = xp.stack(taps, axis=1)
        correction = 1 / np.outer(*tapers) / np.prod(plane) ** 0.5
        self._correction = beside(correction.astype(np.complex64), points)

    def entries(self, frames: slice) -> slice:
        """Which samples belong to `frames`."""
        return slice(self._starts[frames.start], self._starts[frames.stop])

    def forward(self, block: Array, frames: slice) -> Array:
        """The samples of `block`, the images of `frames`."""
        grid = zeros_beside(self._correction, (len(block), *self._grid))
        namespace(grid).multiply(block, self._correction, out=grid[:, *self._inside])
        columns = grid[..., self._inside[1]]  # the others are zero, and stay so
        columns[:] = dft(columns, (1,), "backward", overwrite=True)
        return _interpolate(dft(grid, (2,), "backward", overwrite=True), *self._plan(frames))

    def adjoint(self, samples: Array, frames: slice) -> Array:
        """The exact adjoint of `forward`."""
        grid = zeros_beside(self._correction, (frames.stop - frames.start, *self._grid))
        samples = contiguous(namespace(grid).astype(samples, grid.dtype, copy=False))
        _spread(samples, grid, *self._plan(frames))
        columns = inverse_dft(grid, (2,), "forward", overwrite=True)[..., self._inside[1]]
        images = inverse_dft(columns, (1,), "forward", overwrite=True)
        return images[:, self._inside[0]] * self._correction

    def _plan(self, frames: slice) -> tuple[np.ndarray, Array, Array]:
        own = self.entries(frames)
        starts = self._starts[frames.start : frames.stop + 1] - own.start
        return starts, self._corners[own], self._taps[own]


def _half_grid(size: int) -> int:
    return max(WIDTH, int(np.ceil(OVERSAMPLING * size / 2)))


def _axis(frequencies: Array, size: int, grid: int) -> tuple[Array, Array, np.ndarray]:
    """Each sample's first grid point and its weights, and the taper that they put on the image."""
    beta = np.pi * np.sqrt((WIDTH * (1 - size / grid / 2)) ** 2 - 0.8)
    xp = namespace(frequencies)
    bessel = special.i0 if is_on_host(frequencies) else xp.i0  # NumPy's own is far slower
    places = in_double(frequencies) * (grid / size)
    first = xp.astype(xp.floor(places - WIDTH / 2), xp.int64) + 1
    taps = xp.empty((len(first), WIDTH), dtype=xp.float32, device=first.device)
    for tap in range(WIDTH):
        inside = (1 - (2 * (first + tap - places) / WIDTH) ** 2).clip(min=0)
        # The image lies in the middle of the grid, which flips the sign of every other frequency.
        signs = 1 - 2 * ((first + tap) & 1)
        taps[:, tap] = signs * bessel(xp.sqrt(inside) * beta) / special.i0(beta)
    root = np.sqrt(beta**2 - (np.pi * WIDTH * (np.arange(size) - size // 2) / grid) ** 2)
    return first % grid, taps, WIDTH * np.sinh(root) / root / special.i0(beta)


@compiled
def _interpolate_compiled(
    grid: np.ndarray, starts: np.ndarray, corners: np.ndarray, taps: np.ndarray
) -> np.ndarray:
    frames, height, width = grid.shape
    samples = np.empty(len(corners), np.complex64)
    # A margin repeats the first rows and columns, so that no index wraps in the inner loops.
    padded = np.empty((height + WIDTH, width + WIDTH), np.complex64)
    flat = padded.reshape(-1)
    for frame in range(frames):
        for row in range(height + WIDTH):
            source = grid[frame, row % height]
            for column in range(width):
                padded[row, column] = source[column]
            for column in range(WIDTH):
                padded[row, width + column] = source[column]
        for entry in range(starts[frame], starts[frame + 1]):
            real = imag = np.float32(0)
            for i in range(WIDTH):
                first = np.uint64(corners[entry] + i * (width + WIDTH))
                row_real = row_imag = np.float32(0)
                for j in range(WIDTH):
                    value = flat[first + np.uint64(j)]
                    row_real += taps[entry, 1, j] * value.real
                    row_imag += taps[entry, 1, j] * value.imag
                real += taps[entry, 0, i] * row_real
                imag += taps[entry, 0, i] * row_imag
            samples[entry] = complex(real, imag)
    return samples


@compiled
def _spread_compiled(
    samples: np.ndarray, grid: np.ndarray, starts: np.ndarray, corners: np.ndarray, taps: np.ndarray
) -> None:
    frames, height, width = grid.shape
    padded = np.empty((height + WIDTH, width + WIDTH), np.complex64)
    parts, line = padded.reshape(-1).view(np.float32), np.empty(2 * WIDTH, np.float32)
    for frame in range(frames):
        parts[:] = 0
        for entry in range(starts[frame], starts[frame + 1]):
            for j in range(WIDTH):
                line[2 * j] = samples[entry].real * taps[entry, 1, j]
                line[2 * j + 1] = samples[entry].imag * taps[entry, 1, j]
            for i in range(WIDTH):
                first = np.uint64(2 * (corners[entry] + i * (width + WIDTH)))
                weight = taps[entry, 0, i]
                for j in range(2 * WIDTH):
                    parts[first + np.uint64(j)] += weight * line[j]
        for row in range(height + WIDTH):
            target = grid[frame, row % height]
            for column in range(width):
                target[column] += padded[row, column]
            for column in range(WIDTH):
                target[column] += padded[row, width + column]


@compiled_on_host(_interpolate_compiled)
def _interpolate(grid: Array, starts: np.ndarray, corners: Array, taps: Array) -> Array:
    """Each sample's weighted sum of the WIDTH x WIDTH points of `grid` round it."""
    flat = grid.reshape(-1)
    rows, columns = _neighbours(grid, starts, corners)
    return sum(
        taps[:, 0, tap] * (flat[rows[:, tap, None] + columns] * taps[:, 1]).sum(axis=1)
        for tap in range(WIDTH)
    )


@compiled_on_host(_spread_compiled)
def _spread(samples: Array, grid: Array, starts: np.ndarray, corners: Array, taps: Array) -> None:
    """Add the adjoint of `_interpolate` to the contiguous `grid`."""
    rows, columns = _neighbours(grid, starts, corners)
    lines = samples[:, None] * taps[:, 1]
    for tap in range(WIDTH):
        add_at(grid.reshape(-1), rows[:, tap, None] + columns, taps[:, 0, tap, None] * lines)


def _neighbours(grid: Array, starts: np.ndarray, corners: Array) -> tuple[Array, Array]:
    """(entry, WIDTH) each: where a sample's rows begin in the flat `grid`, and its columns."""
    xp = namespace(grid)
    _, height, width = grid.shape
    entries = xp.arange(len(corners), device=grid.device)
    frames = xp.searchsorted(beside(starts[1:], grid), entries, side="right")
    steps = xp.arange(WIDTH, device=grid.device)
    # A corner counts the margin of the compiled forms.
    rows = (corners[:, None] // (width + WIDTH) + steps) % height
    columns = (corners[:, None] % (width + WIDTH) + steps) % width
    return (frames[:, None] * height + rows) * width, columns
