"""Samples off the Cartesian grid: their density, and their DFT in the form that `Encoding` takes.

A trajectory is (frame, readout, sample, 2): (ky, kx) in cycles across the field of view, and NaN
where a frame has fewer samples than the fullest.
"""

import math

import numpy as np

from mlkrim.mri.blocks import map_blocks
from mlkrim.mri.fourier import PLANE, dft, uncentred
from mlkrim.mri.nufft import NUFFT
from mlkrim.utils.arrays import Array, beside, namespace
from mlkrim.utils.devices import to_device

DENSITY_STEPS = 3
POOLED_DENSITY_STEPS = 10
POWER_STEPS = 8


def measured_points(trajectory: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The (entry, 2) frequencies that were measured, and where each frame's begin."""
    taken = ~np.isnan(trajectory[..., 0])
    return trajectory[taken], np.r_[0, taken.sum(axis=(1, 2)).cumsum()]


def nearest_mask(trajectory: np.ndarray, plane: tuple[int, ...]) -> np.ndarray:
    """A (frame, ky, kx) picture of a trajectory: true at the grid point nearest each sample."""
    points, starts = measured_points(trajectory)
    sizes = np.array(plane)
    places = np.clip(np.rint(points).astype(int) + sizes // 2, 0, sizes - 1)
    mask = np.zeros((len(trajectory), *plane), bool)
    mask[np.repeat(np.arange(len(mask)), np.diff(starts)), *places.T] = True
    return mask


def density_weights(
    points: Array, starts: np.ndarray, plane: tuple[int, ...], steps: int = DENSITY_STEPS
) -> Array:
    """The area of k-space that each sample stands for: 1 on a grid, and never much more.

    Pipe and Menon's iteration, `w <- w / (w * kernel)`. The kernel is the squared overlap of two
    samples' waves within the field of view, so gaps wider than the grid's are left unfilled.
    """
    xp = namespace(points)
    overlap = _Overlap(points, starts, plane)
    weights = xp.ones(len(points), dtype=xp.float32, device=points.device)

    def work(frames: slice) -> None:
        own = weights[overlap.nufft.entries(frames)]
        for _ in range(steps):
            own /= xp.maximum(overlap.nufft.forward(overlap.lags(own, frames), frames).real, own)

    map_blocks(work, len(starts) - 1, 4 * math.prod(plane), points)
    return weights


class _Overlap:
    """Convolution with sinc^2, as a product with a triangle on twice the field of view."""

    def __init__(self, points: Array, starts: np.ndarray, plane: tuple[int, ...]) -> None:
        self.nufft = NUFFT(2 * points, starts, tuple(2 * size for size in plane))
        window = 4 * np.outer(*(np.bartlett(2 * n + 1)[:-1] for n in plane))
        self.window = beside(window.astype(np.float32), points)

    def lags(self, weights: Array, frames: slice) -> Array:
        return self.nufft.adjoint(weights, frames) * self.window


class OffGridDFT:
    """One coil's DFT along a trajectory, with the members of those in `masked_dft`.

    Each sample is scaled by the root of its density weight, and each frame so that the operator's
    norm is 1. A gradient step then nearly projects onto the samples, as it does on the grid.

    Attributes:
        gains: For each frame, the factor that turns `adjoint` into density-compensated gridding.
    """

    def __init__(self, trajectory: np.ndarray, plane: tuple[int, ...], device: str) -> None:
        points, self._starts = measured_points(trajectory)
        self._points = points = to_device(points, device)
        self._xp = xp = namespace(points)
        self._plane = plane
        self._nufft = NUFFT(points, self._starts, plane)
        self.entries = self._nufft.entries
        self._roots = xp.sqrt(density_weights(points, self._starts, plane))
        self.gains = xp.concat(map_blocks(self._norms, len(trajectory), math.prod(plane), points))
        self._roots /= xp.repeat(xp.sqrt(self.gains), beside(np.diff(self._starts), points))

    def arrange(self, samples: Array) -> Array:
        return samples * self._roots

    def forward(self, block: Array, frames: slice) -> Array:
        return self._nufft.forward(block, frames) * self._roots[self.entries(frames)]

    def adjoint(self, samples: Array, frames: slice) -> Array:
        return self._nufft.adjoint(samples * self._roots[self.entries(frames)], frames)

    def pooled(self, samples: Array) -> Array:
        """Each coil's image of arranged (coil, entry) samples, gridded as if of one frame."""
        starts = self._starts[[0, -1]]
        weights = density_weights(self._points, starts, self._plane, POOLED_DENSITY_STEPS)
        nufft = NUFFT(self._points, starts, self._plane)
        factors = weights / self._roots
        return self._xp.concat([nufft.adjoint(coil * factors, slice(0, 1)) for coil in samples])

    def sampled(self) -> Array:
        """(frame, ky, kx), uncentred: the mask, from 0 to 1, that is most like this operator."""
        overlap = _Overlap(self._points, self._starts, self._plane)

        def work(frames: slice) -> Array:
            lags = overlap.lags(self._roots[self.entries(frames)] ** 2, frames)
            return dft(uncentred(lags), PLANE)[:, ::2, ::2].real.clip(min=0)

        masks = map_blocks(work, len(self.gains), 4 * math.prod(self._plane), self._points)
        return self._xp.concat(masks)

    def _norms(self, frames: slice) -> Array:
        """Each frame's largest eigenvalue, by power iteration from the same start; 1 at least."""
        xp = self._xp
        draw = np.random.default_rng(0).standard_normal(self._plane, np.float32)
        shape = (frames.stop - frames.start, *self._plane)
        block = xp.broadcast_to(beside(draw, self._points), shape)
        for _ in range(POWER_STEPS):
            block = self.adjoint(self.forward(block, frames), frames)
            norms = xp.linalg.vector_norm(block, axis=(1, 2))
            block /= norms.clip(min=xp.finfo(xp.float32).tiny)[:, None, None]
        return norms.clip(min=1)
