"""Sampling off the Cartesian grid: golden-angle spokes, and spirals."""

from dataclasses import dataclass

import numpy as np

from mlkrim.mri.off_grid import nearest_mask
from mlkrim.utils.errors import require_whole
from runners.datasets.base import MRIData
from runners.sampling.mri import GOLDEN_ANGLE

SAMPLES_A_CELL = 2
"""Along a readout, as scanners oversample it."""


@dataclass(frozen=True, eq=False)
class Trajectory:
    """(frame, readout, sample, 2) `points` for images of size `plane`, as `MRIProblem` has them.

    As an array it is the (frame, ky, kx) picture of the nearest grid points.
    """

    points: np.ndarray
    plane: tuple[int, ...]

    def __array__(self, dtype: np.dtype | None = None, copy: bool | None = None) -> np.ndarray:
        return np.asarray(nearest_mask(self.points, self.plane), dtype)


@dataclass(frozen=True)
class GoldenAngle:
    """`spokes` a frame through the centre, each a golden angle on from a random first."""

    spokes: int = 8

    def __post_init__(self) -> None:
        require_whole("sampling.spokes", self.spokes)

    def draw(self, data: MRIData, rng: np.random.Generator) -> Trajectory:
        frames, *plane = data.truth.shape
        samples = SAMPLES_A_CELL * max(plane)
        angles = rng.uniform(0, np.pi) + GOLDEN_ANGLE * np.arange(frames * self.spokes)
        spoke = (2 * np.arange(samples) + 1) / samples - 1
        return _rotated(spoke, angles.reshape(frames, -1), tuple(plane))


@dataclass(frozen=True)
class Spiral:
    """`arms` evenly spaced arms a frame, turned by a golden share of their gap from frame to frame.

    The radius grows as the square of the angle, so the centre is dense. `full_arms` of them would
    sample the edge of k-space fully.
    """

    arms: int = 3
    full_arms: int = 32

    def __post_init__(self) -> None:
        require_whole("sampling.arms", self.arms)
        require_whole("sampling.full_arms", self.full_arms)

    def draw(self, data: MRIData, rng: np.random.Generator) -> Trajectory:
        frames, *plane = data.truth.shape
        fine = np.linspace(0, 1, 64 * max(plane))
        curve = fine**2 * np.exp(2j * np.pi * fine * max(plane) / self.full_arms)
        lengths = np.r_[0, np.abs(np.diff(curve)).cumsum()]
        even = np.arange(0, lengths[-1], 2 / max(plane) / SAMPLES_A_CELL)
        turns = rng.random() + GOLDEN_ANGLE / np.pi * np.arange(frames)[:, None]
        angles = 2 * np.pi * (turns + np.arange(self.arms)) / self.arms
        return _rotated(np.interp(even, lengths, curve), angles, tuple(plane))


def _rotated(readout: np.ndarray, angles: np.ndarray, plane: tuple[int, ...]) -> Trajectory:
    """A readout of kx + i ky within the unit disc, at each (frame, readout) angle."""
    turned = np.exp(1j * angles)[..., None] * readout
    points = np.stack([turned.imag, turned.real], axis=-1) * np.array(plane) / 2
    return Trajectory(points.astype(np.float32), plane)
