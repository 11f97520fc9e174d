"""Frames and pixels that no sample bears on, and that the filter alone would let drift."""

import numpy as np

from mlkrim.mri.problem import MRIProblem
from mlkrim.utils.arrays import Array
from mlkrim.utils.devices import to_device


class Unmeasured:
    """Frames with an empty mask, and pixels where every coil's map is zero."""

    def __init__(self, problem: MRIProblem) -> None:
        measured = problem.mask.any(axis=(1, 2))
        self._measured, self._empty = np.flatnonzero(measured), np.flatnonzero(~measured)
        maps = problem.sensitivities
        seen = None if maps is None else maps.any(axis=-3).reshape(-1, maps.shape[-1])
        self._seen = None if seen is None or seen.all() else to_device(seen, problem.device)

    def fill(self, images: Array) -> None:
        """Interpolate such frames linearly in time and zero such pixels, in place."""
        for frame in self._empty:
            position = float(np.interp(frame, self._measured, np.arange(len(self._measured))))
            before = images[self._measured[int(position)]]
            after = images[self._measured[int(np.ceil(position))]]
            images[frame] = before + position % 1 * (after - before)
        if self._seen is not None:
            images *= self._seen
