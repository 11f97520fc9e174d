"""The scanner as a linear operator: coil maps, the 2-D DFT, then the mask or the trajectory.

Images keep their natural layout throughout. The shifts of the centred DFT are folded, once, into
the mask's layout and the samples' phase, so no loop shifts anything.
"""

import math
from collections.abc import Callable
from functools import cached_property, partial

import numpy as np

from mlkrim.mri.blocks import Outcome, map_blocks
from mlkrim.mri.fourier import dft, inverse_dft, uncentred
from mlkrim.mri.masked_dft import LineDFT, PointDFT
from mlkrim.mri.off_grid import OffGridDFT
from mlkrim.mri.problem import MRIProblem
from mlkrim.utils.arrays import Array, copy, namespace, to_host, zeros_beside
from mlkrim.utils.devices import to_device
from mlkrim.utils.errors import DivergedError, require
from mlkrim.utils.linalg import adjoint, in_double, squared_norm

MOST_LINES_FOR_PRODUCTS = 64
"""Up to this many whole lines a frame, multiplying by rows of the DFT matrix beats an FFT."""

WEAKEST_COVERAGE = 0.01
"""Pixels that the coils see less than this, relative to the best seen, are not amplified more."""

SET_RIDGE = 1e-3
"""Keeps the sets' pictures finite where their maps are parallel, or zero."""


class Encoding:
    """The operator A of a problem, and its samples y, in units where the images' RMS is about 1.

    A method works in those units and returns `encoding.finish(images)`. With several sets of maps,
    its images hold one picture for each set, stacked along ky. Off the grid, A and y are weighted
    by the samples' density. All arrays are on the problem's device, but for what `finish` returns.

    Attributes:
        shape: (frame, ky, kx), with ky times the number of sets.
        samples: (coil, entry) y, in the same layout as `forward` gives.
        maps: (coil, ky, kx) sensitivities whose sum of squares is at most 1; None for one coil.
        coverage: (ky, kx) sum of squares of `maps`, kept away from zero; 1 for one coil.
        axes: The axes that `spectrum` transforms: only ky if the mask is whole lines.
        on_grid: Whether sampling is exactly a product with `sampled`.
        noise_gain: The norm that noise of deviation 1, in the problem's units, has in `samples`.
        scale: What an image of 1 stands for, in the problem's units.
    """

    def __init__(self, problem: MRIProblem) -> None:
        frames, height, width = problem.mask.shape
        self._sets, self._plane = problem.sets, (height, width)
        self.shape: tuple[int, ...] = (frames, self._sets * height, width)
        self.on_grid, self._shading = problem.trajectory is None, problem.shading
        lines = np.asarray(problem.mask.any(axis=2))
        whole = self.on_grid and np.count_nonzero(lines) * width == problem.samples.shape[1]
        self.axes = (-2,) if whole else (-2, -1)
        self._to_device = partial(to_device, device=problem.device)
        self._mask = self._to_device(lines[..., None] if whole else problem.mask)
        self._dft: LineDFT | PointDFT | OffGridDFT
        if problem.trajectory is not None:
            self._dft = OffGridDFT(problem.trajectory, self._plane, problem.device)
        elif whole and lines.sum(axis=1).max() <= MOST_LINES_FOR_PRODUCTS:
            self._dft = LineDFT(self._mask[..., 0], width)
        else:
            self._dft = PointDFT(self._to_device(problem.mask) if whole else self._mask, self.axes)

        samples = self._to_device(problem.samples.astype(np.complex64, copy=False))
        self._xp = xp = namespace(samples)
        weighted = samples if self.on_grid else map(self._dft.arrange, samples)
        energy = sum(squared_norm(in_double(coil)) for coil in weighted)
        self.scale = math.sqrt(energy / problem.mask.size) or 1.0
        self.samples = xp.stack([self._dft.arrange(coil / self.scale) for coil in samples])

        weights = self._dft.arrange(xp.ones_like(samples[0]))
        self.noise_gain = math.sqrt(squared_norm(weights) * problem.coils) / self.scale

        self.maps: Array | None = None
        self.coverage = self._to_device(np.ones((1, 1), np.float32))
        if problem.sensitivities is not None:
            self.scale /= self.use_maps(problem.sensitivities)

    def use_maps(self, sensitivities: np.ndarray) -> float:
        """Take other maps of the same shape, and return the gain that they were divided by."""
        stacked = np.hstack(list(sensitivities)) if sensitivities.ndim == 4 else sensitivities
        coverage = np.square(np.abs(stacked), dtype=float).sum(axis=0)
        peak = float(coverage.max())
        require(0 < peak < np.inf, "The sensitivity maps are all zero or not finite: fix them.")
        maps = stacked / peak**0.5
        coverage = np.maximum(coverage / peak, WEAKEST_COVERAGE).astype(np.float32)
        conjugates = maps.conj()
        if self._sets == 1:
            combiners = conjugates / coverage
        else:
            combiners = _pseudo_inverse(self._by_set(maps)).reshape(maps.shape)
        self.maps = self._to_device(maps)
        self.coverage = self._to_device(coverage)
        self._conjugates = self._to_device(conjugates)
        self._combiners = self._to_device(combiners)
        return peak**0.5

    @cached_property
    def sampled(self) -> Array:
        """The mask in the layout of `spectrum`; (frame, ky, 1) if it is whole lines."""
        if isinstance(self._dft, OffGridDFT):
            return self._xp.tile(self._dft.sampled(), (self._sets, 1))
        return self._xp.tile(uncentred(self._mask, self.axes), (self._sets, 1))

    def forward(self, images: Array) -> Array:
        """A x: the (coil, entry) samples that `images` would give."""
        samples = self._xp.empty_like(self.samples)

        def work(frames: slice) -> None:
            for coil, row in enumerate(samples[:, self._dft.entries(frames)]):
                row[:] = self._forward(images[frames], frames, coil)

        self._by_frames(work)
        return samples

    def adjoint(self, samples: Array) -> Array:
        """A^H y: (frame, ky, kx) images."""
        images = zeros_beside(self.samples, self.shape)

        def work(frames: slice) -> None:
            for coil, row in enumerate(samples[:, self._dft.entries(frames)]):
                seen = self._dft.adjoint(row, frames)
                images[frames] += (
                    seen if self.maps is None else self._spread(seen, self._conjugates[coil])
                )

        self._by_frames(work)
        return images

    def restore(self, images: Array, step: float = 1.0) -> float:
        """`restore_block` on the whole series, on every core."""
        return sum(self._by_frames(lambda frames: self.restore_block(images[frames], frames, step)))

    def restore_block(self, block: Array, frames: slice, step: float = 1.0) -> float:
        """Put the measured k-space back into `block`, the images of `frames`, in place.

        This is `x += step A^H (y - A x) / coverage`. With `step` 1 each coil's image is made to
        agree exactly with its samples and the coils are combined again; for one coil that is the
        projection onto `A x = y`. Returns `||y - A x||^2` as it was before.
        """
        misfits = self.misfits(block, frames)
        for coil, misfit in enumerate(misfits):
            correction = self._dft.adjoint(misfit if step == 1 else misfit * float(step), frames)
            block += self.combine(correction, coil)
        return sum(map(squared_norm, misfits))

    def misfits(self, block: Array, frames: slice) -> list[Array]:
        """Each coil's `y - A x`, for `block`, the images of `frames`."""
        measured = self.samples[:, self._dft.entries(frames)]
        return [row - self._forward(block, frames, coil) for coil, row in enumerate(measured)]

    def coil_images(self, samples: Array, frames: slice) -> Array:
        """The adjoint, without the maps, of one coil's samples of `frames`."""
        return self._dft.adjoint(samples, frames)

    def combine(self, seen: Array, coil: int) -> Array:
        """One coil's term in the images that best explain all coils'. It overwrites `seen`."""
        return seen if self.maps is None else self._spread(seen, self._combiners[coil])

    def fold(self, images: Array) -> Array:
        """The sum of the sets' pictures."""
        return images if self._sets == 1 else self._by_set(images).sum(axis=-3)

    def _spread(self, seen: Array, weights: Array) -> Array:
        """The adjoint of `fold`, times `weights`. It overwrites `seen`."""
        if self._sets == 1:
            seen *= weights
            return seen
        return (seen[:, None] * self._by_set(weights)).reshape(len(seen), *weights.shape)

    def gridded(self) -> Array:
        """The images with zeros wherever nothing was measured, and the coils combined."""
        if self._sets == 1:
            images = self.adjoint(self.samples)
            images /= self.coverage
        else:
            images = zeros_beside(self.samples, self.shape)
            self.restore(images)
        if isinstance(self._dft, OffGridDFT):
            images *= self._dft.gains[:, None, None]
        return images

    def coil_averages(self, samples: Array | None = None) -> Array:
        """Each coil's image of every k-space location's mean over the frames that measured it."""
        samples = self.samples if samples is None else samples
        if isinstance(self._dft, OffGridDFT):
            return self._dft.pooled(samples)
        xp = self._xp
        counts = xp.astype(self.sampled[:, : self._plane[0]].sum(axis=0).clip(min=1), xp.float32)
        return self.from_spectrum(xp.stack([self._dft.total(y) for y in samples]) / counts)

    def time_average(self) -> Array:
        """The (ky, kx) image that combines `coil_averages`."""
        means = self._xp.tile(self.coil_averages(), (self._sets, 1))
        return means[0] if self.maps is None else (means * self._combiners).sum(axis=0)

    def start(self) -> Array:
        """A first estimate: the time average, with each frame's own samples put back."""
        images = copy(self._xp.broadcast_to(self.time_average(), self.shape))
        self.restore(images)
        return images

    def spectrum(self, images: Array) -> Array:
        """The unitary transform after which sampling is a product with `sampled`."""
        return dft(self._by_set(images), self.axes).reshape(images.shape)

    def from_spectrum(self, spectrum: Array) -> Array:
        """The inverse of `spectrum`."""
        return inverse_dft(self._by_set(spectrum), self.axes).reshape(spectrum.shape)

    def finish(self, images: Array) -> np.ndarray:
        """Bring `images` back to the problem's units and to the host, refusing any that diverged.

        They are overwritten.
        """
        images *= self.scale
        if not all(self._by_frames(lambda at: bool(self._xp.isfinite(images[at]).all()))):
            raise DivergedError("The images stopped being finite: return to the default settings.")
        images = to_host(images)
        if self._sets > 1:
            images = np.stack([_joined(frame) for frame in self._by_set(images)])
        if self._shading is not None:
            images *= self._shading
        return images

    def _by_set(self, images: Array) -> Array:
        return images.reshape(*images.shape[:-2], -1, *self._plane)

    def _forward(self, block: Array, frames: slice, coil: int) -> Array:
        seen = block if self.maps is None else self.fold(block * self.maps[coil])
        return self._dft.forward(seen, frames)

    def _by_frames(self, work: Callable[[slice], Outcome]) -> list[Outcome]:
        return map_blocks(work, self.shape[0], self.shape[1] * self.shape[2], near=self.samples)


def _pseudo_inverse(maps: np.ndarray) -> np.ndarray:
    """The weights, shaped like (coil, set, ky, kx) `maps`, that take coil images to the sets'."""
    adjoints = maps.conj().transpose(2, 3, 1, 0)
    grams = adjoints @ adjoint(adjoints) + SET_RIDGE * np.eye(maps.shape[1], dtype=np.float32)
    return np.ascontiguousarray((np.linalg.inv(grams) @ adjoints).transpose(3, 2, 0, 1))


def _joined(pictures: np.ndarray) -> np.ndarray:
    """The root sum of squares of (set, ky, kx) pictures, with the phase of the first."""
    return np.hypot.reduce(np.abs(pictures)) * np.exp(1j * np.angle(pictures[0]))
