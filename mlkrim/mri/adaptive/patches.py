"""One pass of the local-kernel filter: cut the series into patches and shrink each in place."""

from itertools import product
from typing import NamedTuple

import numpy as np

from mlkrim.mri.adaptive.ridge import fit_patches
from mlkrim.mri.blocks import BLOCK_ENTRIES, map_blocks
from mlkrim.utils.arrays import Array


class Layout(NamedTuple):
    """How a patch is unfolded into the matrix whose rows its kernel compares.

    A patch is about `side` x `side` cells of `cell` x `cell` pixels, in at most `frames` frames.
    The matrix has a column for each cell, holding its pixels in every frame. If `within_cells`, it
    has a column for each pixel of a cell instead, holding that pixel of every cell and frame.
    """

    side: int
    cell: int
    frames: int
    within_cells: bool = False


def shrink(images: Array, layout: Layout, level: float, rng: np.random.Generator) -> None:
    """Replace every patch of a randomly placed grid by its kernel ridge fit.

    `images` is C-ordered complex64; `level` is the standard deviation of the error to remove.
    """
    count, height, width = images.shape
    frames = _ring(count, 1, rng)[:, 0]
    rows = _ring(height, layout.cell, rng) * width
    columns = _ring(width, layout.cell, rng)
    windows = _runs(frames, -(-count // layout.frames))
    strip_count = max(round(len(rows) / layout.side), 1)
    batches = [
        _places(strips, groups, layout.within_cells)
        for strips in _runs(rows, strip_count)
        for groups in _runs(columns, round(len(columns) / layout.side))
    ]
    pixels = images.reshape(count, -1)

    def work(share: slice) -> None:
        for places, times in product(batches, windows):
            patches, lines, length = places.shape
            own = places[patches * share.start // strip_count : patches * share.stop // strip_count]
            # The largest eigenvalue that an error of this level would give the kernel by itself.
            ridge = (level * ((times.shape[1] * lines) ** 0.5 + length**0.5)) ** 2
            if len(own):
                fit_patches(pixels, times, own, ridge)

    map_blocks(work, strip_count, max(BLOCK_ENTRIES, count * height * width // strip_count), images)


def _ring(size: int, cell: int, rng: np.random.Generator) -> np.ndarray:
    """(cell, member) indices along an axis whose ends are joined, from a random start.

    Indices that do not fill a last cell sit this pass out.
    """
    cell = min(cell, size)
    ring = np.roll(np.arange(size, dtype=np.uint32), rng.integers(size))
    return ring[: size - size % cell].reshape(-1, cell)


def _runs(items: np.ndarray, parts: int) -> list[np.ndarray]:
    """`items` cut into nearly equal runs, as one (run, item, ...) stack for each length."""
    edges = np.linspace(0, len(items), max(parts, 1) + 1).round().astype(int)
    lengths = np.diff(edges)
    return [
        items[edges[:-1][lengths == length, None] + np.arange(length)]
        for length in sorted(set(lengths.tolist()))
    ]


def _places(strips: np.ndarray, groups: np.ndarray, within_cells: bool) -> np.ndarray:
    """(patch, line, column): where in a flat frame each entry of that frame's rows comes from.

    `strips` and `groups` are (run, cell, member), down the frame and across it.
    """
    places = strips[:, None, :, None, :, None] + groups[None, :, None, :, None, :]
    places = places.reshape(len(strips) * len(groups), strips.shape[1] * groups.shape[1], -1)
    return np.ascontiguousarray(places if within_cells else places.swapaxes(1, 2))
