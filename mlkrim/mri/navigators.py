"""Navigator data for dynamic MRI: the part of k-space that every frame measures."""

from dataclasses import dataclass

import numpy as np

from mlkrim.mri.blocks import map_blocks
from mlkrim.mri.encoding import Encoding
from mlkrim.mri.fourier import to_kspace
from mlkrim.mri.problem import MRIProblem
from mlkrim.utils.arrays import beside, to_host
from mlkrim.utils.errors import require, require_whole

OFF_GRID_STEPS = 8
"""Steps towards the samples, enough for the well-sampled centre to settle."""


@dataclass(frozen=True)
class KspaceCenter:
    """One vector a frame: its samples, from every coil, on the `lines` central lines (upsilon).

    A line counts if every frame measures the same half of it or more, which admits a partial echo.
    Off the grid no line recurs, so the vector is the k-space of a first estimate of the frame,
    within `lines` of the centre, where every readout passes.
    """

    lines: int = 4

    def __post_init__(self) -> None:
        require_whole("navigator.lines", self.lines)

    def check(self, problem: MRIProblem) -> None:
        """Refuse a problem that has no navigators."""
        if problem.trajectory is None:
            self.region(problem)

    def region(self, problem: MRIProblem) -> np.ndarray:
        """The (ky, kx) entries that make up a navigator."""
        problem.require_grid("A method with navigator lines")
        _, height, width = problem.mask.shape
        first = max(0, height // 2 - self.lines // 2)
        centre = slice(first, first + self.lines)
        region = np.zeros((height, width), bool)
        region[centre] = problem.mask[:, centre].all(axis=0)
        region[2 * region.sum(axis=1) < width] = False
        require(
            region.any(),
            f"The mask has no navigator lines: none of the {self.lines} central lines of k-space "
            "is measured in every frame. Sample them, or use the adaptive method.",
        )
        return region

    def points(self, problem: MRIProblem, encoding: Encoding | None = None) -> np.ndarray:
        """(frame, feature) navigators, scaled to largest modulus 1.

        The problem's `encoding`, if it is at hand, saves making one off the grid.
        """
        if problem.trajectory is None:
            chosen = _entries_in(self.region(problem), problem.mask)
            frames = len(problem.mask)
            by_coil = problem.samples[:, chosen].reshape(problem.coils, frames, -1)
            navigators = by_coil.swapaxes(0, 1).reshape(frames, -1).astype(complex)
        else:
            navigators = self._estimated(encoding or Encoding(problem))
        return navigators / (np.abs(navigators).max() or 1.0)

    def _estimated(self, encoding: Encoding) -> np.ndarray:
        images = encoding.start()
        for _ in range(OFF_GRID_STEPS):
            encoding.restore(images)
        radius = np.hypot(*np.ix_(*(np.arange(n) - n // 2 for n in images.shape[1:])))
        centre = beside(radius <= self.lines, images)
        blocks = map_blocks(
            lambda at: to_host(to_kspace(images[at])[:, centre]), len(images), radius.size, images
        )
        return np.concatenate(blocks, dtype=complex)


def _entries_in(region: np.ndarray, mask: np.ndarray) -> np.ndarray:
    """Which samples lie in a `region` of a few lines. The other lines need only be counted."""
    first, last = np.flatnonzero(region.any(axis=1))[[0, -1]]
    lines = slice(first, last + 1)
    entries = []
    earlier = 0
    for frame in mask:
        start = earlier + np.count_nonzero(frame[:first])
        entries.append(start + np.flatnonzero(region[lines][frame[lines]]))
        earlier += int(np.count_nonzero(frame))
    return np.concatenate(entries)
