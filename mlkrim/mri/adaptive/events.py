"""Brief events: small spots that one frame's samples demand, and that the filter would remove."""

import math

import numpy as np

from mlkrim.mri.blocks import map_blocks
from mlkrim.utils.arrays import (
    Array,
    beside,
    namespace,
)

# A spot is this many pixels wide, and is compared with the series in a window of this many.
SPOT, SURROUNDINGS = 3, 7
# The samples pull at it with this many times the usual energy there, and this share of the level.
STANDS_OUT, LEAST_PULL = 4.0, 1.0
# With fewer frames nothing can stand out from the others.
FEWEST_FRAMES = 6


class Events:
    """The entries of a series that the filter must leave alone. Once found, one stays."""

    def __init__(self, images: Array) -> None:
        self.entries = beside(np.zeros(0, dtype=np.int64), images)

    def look(self, pulls: Array, level: float) -> None:
        """`pulls` sum the samples' latest corrections, and `level` is the filter's in that unit."""
        if len(pulls) < FEWEST_FRAMES:
            return
        xp = namespace(pulls)
        energy = xp.empty(pulls.shape, dtype=xp.float32, device=pulls.device)

        def work(frames: slice) -> None:
            energy[frames] = _box_mean(pulls[frames].real ** 2 + pulls[frames].imag ** 2, SPOT)

        map_blocks(work, len(pulls), math.prod(pulls.shape[1:]), pulls)
        usual = _box_mean(energy.mean(axis=0), SURROUNDINGS)
        least = (STANDS_OUT * usual).clip(min=(LEAST_PULL * level) ** 2)
        (spots,) = xp.nonzero((energy > least).ravel())
        self.entries = xp.unique_values(xp.concat([self.entries, spots]))


def _box_mean(images: Array, side: int) -> Array:
    """The mean of the `side` x `side` pixels round each, with the edges mirrored."""
    height, width = images.shape[-2:]
    rows, columns = (np.pad(np.arange(n), side // 2, "symmetric") for n in (height, width))
    padded = images[..., beside(rows, images), :][..., beside(columns, images)]
    strips: Array = sum(padded[..., down : down + height, :] for down in range(side))
    return sum(strips[..., across : across + width] for across in range(side)) / side**2
