"""One coil's sampled DFT of a block of frames, without shifts, in two interchangeable forms.

`arrange` turns a problem's samples into what `forward` would give for the true images, `entries`
says which of them belong to some frames, and `total` sums them over time on the k-space grid.
"""

import math

import numpy as np

from mlkrim.mri.fourier import centred, dft, inverse_dft, uncentred
from mlkrim.utils.arrays import (
    Array,
    add_at,
    beside,
    contiguous,
    namespace,
    to_host,
    zeros_beside,
)


def _uncentre(size: int, near: Array) -> tuple[Array, Array]:
    """Where each centred frequency sits in a plain DFT, and the factor that gives its value."""
    frequencies = np.arange(size) - size // 2
    phases = np.exp(-2j * np.pi * frequencies * (size // 2) / size)
    return beside(frequencies % size, near), beside(phases.astype(np.complex64), near)


def _invert_readout(lines: Array) -> Array:
    return centred(inverse_dft(uncentred(lines, (-1,)), (-1,)), (-1,))


class PointDFT:
    """Any mask: an FFT along `axes`, then a gather. Whole lines need no FFT along the readout.

    It works on the device of `mask`.
    """

    def __init__(self, mask: Array, axes: tuple[int, ...]) -> None:
        xp = namespace(mask)
        self._axes = axes
        self._plane = height, width = mask.shape[1:]
        frame, row, column = xp.nonzero(mask)
        rows, row_phases = _uncentre(height, mask)
        self._phases = row_phases[row]
        if len(axes) == 2:
            columns, column_phases = _uncentre(width, mask)
            self._phases *= column_phases[column]
            column = columns[column]
        self._places = (frame * height + rows[row]) * width + column
        frames = xp.arange(len(mask) + 1, device=mask.device)
        self._starts = to_host(xp.searchsorted(contiguous(frame), frames))

    def arrange(self, samples: Array) -> Array:
        if len(self._axes) == 1:
            samples = _invert_readout(samples.reshape(-1, self._plane[1])).ravel()
        return samples * self._phases

    def entries(self, frames: slice) -> slice:
        return slice(self._starts[frames.start], self._starts[frames.stop])

    def forward(self, block: Array, frames: slice) -> Array:
        return dft(block, self._axes).take(self._places_in(frames))

    def adjoint(self, samples: Array, frames: slice) -> Array:
        grid = zeros_beside(self._phases, (frames.stop - frames.start, *self._plane))
        grid.ravel()[self._places_in(frames)] = samples
        return inverse_dft(grid, self._axes, overwrite=True)

    def total(self, samples: Array) -> Array:
        grid = zeros_beside(self._phases, self._plane)
        add_at(grid.ravel(), self._places % math.prod(self._plane), samples)
        return grid

    def _places_in(self, frames: slice) -> Array:
        return self._places[self.entries(frames)] - frames.start * self._plane[0] * self._plane[1]


class LineDFT:
    """A few whole lines a frame: a product with just those rows of the DFT matrix.

    Frames with fewer lines than the fullest are padded with rows of zeros. It works on the device
    of `lines`.
    """

    def __init__(self, lines: Array, width: int) -> None:
        xp = namespace(lines)
        height = lines.shape[1]
        counts = lines.sum(axis=1)
        rows, phases = _uncentre(height, lines)
        measured = xp.nonzero(lines)[1]
        self._rows = rows[measured]
        self._phases = phases[measured]
        self._used = xp.arange(int(counts.max()), device=lines.device) < counts[:, None]
        self._plane = (height, width)
        matrix = dft(np.eye(height), (-1,)).astype(np.complex64)
        self._matrices = zeros_beside(phases, (*self._used.shape, height))
        self._matrices[self._used] = beside(matrix, lines)[self._rows]
        self._adjoints = self._matrices.conj().swapaxes(1, 2)

    def arrange(self, samples: Array) -> Array:
        lines = _invert_readout(samples.reshape(-1, self._plane[1]))
        padded = zeros_beside(self._phases, (*self._used.shape, self._plane[1]))
        padded[self._used] = lines * self._phases[:, None]
        return padded.ravel()

    def entries(self, frames: slice) -> slice:
        each = self._used.shape[1] * self._plane[1]
        return slice(frames.start * each, frames.stop * each)

    def forward(self, block: Array, frames: slice) -> Array:
        return (self._matrices[frames] @ block).ravel()

    def adjoint(self, samples: Array, frames: slice) -> Array:
        return self._adjoints[frames] @ samples.reshape(-1, self._used.shape[1], self._plane[1])

    def total(self, samples: Array) -> Array:
        grid = zeros_beside(self._phases, self._plane)
        add_at(grid, self._rows, samples.reshape(*self._used.shape, -1)[self._used])
        return grid
