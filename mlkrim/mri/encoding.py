"""The scanner as a linear operator: coil maps, the 2-D DFT, then the mask or the trajectory.

Images keep their natural layout throughout. The shifts of the centred DFT are folded, once, into
the mask's layout and the samples' phase, so no loop shifts anything.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from scipy import fft

from mlkrim.mri.blocks import Outcome, map_blocks
from mlkrim.mri.masked_dft import LineDFT, PointDFT
from mlkrim.mri.off_grid import OffGridDFT
from mlkrim.mri.problem import MRIProblem
from mlkrim.utils.errors import DivergedError, require
from mlkrim.utils.linalg import adjoint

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
    by the samples' density.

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
        self._mask = lines[..., None] if whole else problem.mask
        self._dft: LineDFT | PointDFT | OffGridDFT
        if problem.trajectory is not None:
            self._dft = OffGridDFT(problem.trajectory, self._plane)
        elif whole and lines.sum(axis=1).max() <= MOST_LINES_FOR_PRODUCTS:
            self._dft = LineDFT(lines, width)
        else:
            self._dft = PointDFT(problem.mask, self.axes)

        weighted = problem.samples if self.on_grid else map(self._dft.arrange, problem.samples)
        energy = sum(np.linalg.norm(coil.astype(complex)) ** 2 for coil in weighted)
        self.scale = float(np.sqrt(energy / problem.mask.size)) or 1.0
        self.samples = np.stack([self._dft.arrange(coil / self.scale) for coil in problem.samples])

        weights = self._dft.arrange(np.ones(problem.samples.shape[1], np.complex64))
        self.noise_gain = float(np.linalg.norm(weights)) * problem.coils**0.5 / self.scale

        self.maps: np.ndarray | None = None
        self.coverage = np.ones((1, 1), np.float32)
        if problem.sensitivities is not None:
            self.scale /= self.use_maps(problem.sensitivities)

    def use_maps(self, sensitivities: np.ndarray) -> float:
        """Take other maps of the same shape, and return the gain that they were divided by."""
        stacked = np.hstack(list(sensitivities)) if sensitivities.ndim == 4 else sensitivities
        coverage = np.square(np.abs(stacked), dtype=float).sum(axis=0)
        peak = float(coverage.max())
        require(0 < peak < np.inf, "The sensitivity maps are all zero or not finite: fix them.")
        self.maps = stacked / peak**0.5
        self.coverage = np.maximum(coverage / peak, WEAKEST_COVERAGE).astype(np.float32)
        self._conjugates = self.maps.conj()
        if self._sets == 1:
            self._combiners = self._conjugates / self.coverage
        else:
            self._combiners = _pseudo_inverse(self._by_set(self.maps)).reshape(self.maps.shape)
        return peak**0.5

    @cached_property
    def sampled(self) -> np.ndarray:
        """The mask in the layout of `spectrum`; (frame, ky, 1) if it is whole lines."""
        if isinstance(self._dft, OffGridDFT):
            return np.tile(self._dft.sampled(), (self._sets, 1))
        return np.tile(fft.ifftshift(self._mask, self.axes), (self._sets, 1))

    def forward(self, images: np.ndarray) -> np.ndarray:
        """A x: the (coil, entry) samples that `images` would give."""
        samples = np.empty_like(self.samples)

        def work(frames: slice) -> None:
            for coil, row in enumerate(samples[:, self._dft.entries(frames)]):
                row[:] = self._forward(images[frames], frames, coil)

        self._by_frames(work)
        return samples

    def adjoint(self, samples: np.ndarray) -> np.ndarray:
        """A^H y: (frame, ky, kx) images."""
        images = np.zeros(self.shape, np.complex64)

        def work(frames: slice) -> None:
            for coil, row in enumerate(samples[:, self._dft.entries(frames)]):
                seen = self._dft.adjoint(row, frames)
                images[frames] += (
                    seen if self.maps is None else self._spread(seen, self._conjugates[coil])
                )

        self._by_frames(work)
        return images

    def restore(self, images: np.ndarray, step: float = 1.0) -> float:
        """`restore_block` on the whole series, on every core."""
        return sum(self._by_frames(lambda frames: self.restore_block(images[frames], frames, step)))

    def restore_block(self, block: np.ndarray, frames: slice, step: float = 1.0) -> float:
        """Put the measured k-space back into `block`, the images of `frames`, in place.

        This is `x += step A^H (y - A x) / coverage`. With `step` 1 each coil's image is made to
        agree exactly with its samples and the coils are combined again; for one coil that is the
        projection onto `A x = y`. Returns `||y - A x||^2` as it was before.
        """
        misfits = self.misfits(block, frames)
        for coil, misfit in enumerate(misfits):
            correction = self._dft.adjoint(misfit if step == 1 else misfit * float(step), frames)
            block += self.combine(correction, coil)
        return sum(float(np.vdot(misfit, misfit).real) for misfit in misfits)

    def misfits(self, block: np.ndarray, frames: slice) -> list[np.ndarray]:
        """Each coil's `y - A x`, for `block`, the images of `frames`."""
        measured = self.samples[:, self._dft.entries(frames)]
        return [row - self._forward(block, frames, coil) for coil, row in enumerate(measured)]

    def coil_images(self, samples: np.ndarray, frames: slice) -> np.ndarray:
        """The adjoint, without the maps, of one coil's samples of `frames`."""
        return self._dft.adjoint(samples, frames)

    def combine(self, seen: np.ndarray, coil: int) -> np.ndarray:
        """One coil's term in the images that best explain all coils'. It overwrites `seen`."""
        return seen if self.maps is None else self._spread(seen, self._combiners[coil])

    def fold(self, images: np.ndarray) -> np.ndarray:
        """The sum of the sets' pictures."""
        return images if self._sets == 1 else self._by_set(images).sum(axis=-3)

    def _spread(self, seen: np.ndarray, weights: np.ndarray) -> np.ndarray:
        """The adjoint of `fold`, times `weights`. It overwrites `seen`."""
        if self._sets == 1:
            return np.multiply(seen, weights, out=seen)
        return (seen[:, None] * self._by_set(weights)).reshape(len(seen), *weights.shape)

    def gridded(self) -> np.ndarray:
        """The images with zeros wherever nothing was measured, and the coils combined."""
        if self._sets == 1:
            images = self.adjoint(self.samples)
            images /= self.coverage
        else:
            images = np.zeros(self.shape, np.complex64)
            self.restore(images)
        if isinstance(self._dft, OffGridDFT):
            images *= self._dft.gains[:, None, None]
        return images

    def coil_averages(self, samples: np.ndarray | None = None) -> np.ndarray:
        """Each coil's image of every k-space location's mean over the frames that measured it."""
        samples = self.samples if samples is None else samples
        if isinstance(self._dft, OffGridDFT):
            return self._dft.pooled(samples)
        counts = np.maximum(self.sampled[:, : self._plane[0]].sum(axis=0), 1).astype(np.float32)
        return self.from_spectrum(np.stack([self._dft.total(y) for y in samples]) / counts)

    def time_average(self) -> np.ndarray:
        """The (ky, kx) image that combines `coil_averages`."""
        means = np.tile(self.coil_averages(), (self._sets, 1))
        return means[0] if self.maps is None else (means * self._combiners).sum(axis=0)

    def start(self) -> np.ndarray:
        """A first estimate: the time average, with each frame's own samples put back."""
        images = np.repeat(self.time_average()[None], self.shape[0], axis=0)
        self.restore(images)
        return images

    def spectrum(self, images: np.ndarray) -> np.ndarray:
        """The unitary transform after which sampling is a product with `sampled`."""
        return fft.fftn(self._by_set(images), axes=self.axes, norm="ortho").reshape(images.shape)

    def from_spectrum(self, spectrum: np.ndarray) -> np.ndarray:
        """The inverse of `spectrum`."""
        return fft.ifftn(self._by_set(spectrum), axes=self.axes, norm="ortho").reshape(
            spectrum.shape
        )

    def finish(self, images: np.ndarray) -> np.ndarray:
        """Bring `images` back to the problem's units, in place, refusing any that diverged."""
        images *= self.scale
        if not all(np.isfinite(frame).all() for frame in images):
            raise DivergedError("The images stopped being finite: return to the default settings.")
        if self._sets > 1:
            images = np.stack([_joined(frame) for frame in self._by_set(images)])
        if self._shading is not None:
            images *= self._shading
        return images

    def _by_set(self, images: np.ndarray) -> np.ndarray:
        return images.reshape(*images.shape[:-2], -1, *self._plane)

    def _forward(self, block: np.ndarray, frames: slice, coil: int) -> np.ndarray:
        seen = block if self.maps is None else self.fold(block * self.maps[coil])
        return self._dft.forward(seen, frames)

    def _by_frames(self, work: Callable[[slice], Outcome]) -> list[Outcome]:
        return map_blocks(work, self.shape[0], self.shape[1] * self.shape[2])


def _pseudo_inverse(maps: np.ndarray) -> np.ndarray:
    """The weights, shaped like (coil, set, ky, kx) `maps`, that take coil images to the sets'."""
    adjoints = maps.conj().transpose(2, 3, 1, 0)
    grams = adjoints @ adjoint(adjoints) + SET_RIDGE * np.eye(maps.shape[1], dtype=np.float32)
    return np.ascontiguousarray((np.linalg.inv(grams) @ adjoints).transpose(3, 2, 0, 1))


def _joined(pictures: np.ndarray) -> np.ndarray:
    """The root sum of squares of (set, ky, kx) pictures, with the phase of the first."""
    return np.hypot.reduce(np.abs(pictures)) * np.exp(1j * np.angle(pictures[0]))
