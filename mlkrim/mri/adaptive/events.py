"""Brief events: small spots that one frame's samples demand, and that the filter would remove."""

import numpy as np
from scipy import ndimage

# A spot is this many pixels wide, and is compared with the series in a window of this many.
SPOT, SURROUNDINGS = 3, 7
# The samples pull at it with this many times the usual energy there, and this share of the level.
STANDS_OUT, LEAST_PULL = 4.0, 1.0
# With fewer frames nothing can stand out from the others.
FEWEST_FRAMES = 6


class Events:
    """The entries of a series that the filter must leave alone. Once found, one stays."""

    def __init__(self) -> None:
        self.entries = np.zeros(0, dtype=np.intp)

    def look(self, pulls: np.ndarray, level: float) -> None:
        """`pulls` sum the samples' latest corrections, and `level` is the filter's in that unit."""
        if len(pulls) < FEWEST_FRAMES:
            return
        energy = np.empty(pulls.shape, np.float32)
        for frame, own in zip(pulls, energy, strict=True):
            ndimage.uniform_filter(frame.real**2 + frame.imag**2, SPOT, output=own)
        usual = ndimage.uniform_filter(energy.mean(axis=0), SURROUNDINGS)
        least = np.maximum(STANDS_OUT * usual, (LEAST_PULL * level) ** 2)
        self.entries = np.union1d(self.entries, np.flatnonzero(energy > least))
