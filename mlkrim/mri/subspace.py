"""Fitting a series whose pixels' time profiles all lie in one known subspace."""

import numpy as np

from mlkrim.mri.blocks import map_blocks
from mlkrim.mri.encoding import Encoding
from mlkrim.utils.arrays import Array, as_reals, beside, contiguous, namespace, zeros_beside
from mlkrim.utils.linalg import conjugate_gradients, leading_svd

START_RANK = 16
START_RIDGE = 3e-3
START_COIL_STEPS = 10


def temporal_basis(navigators: np.ndarray, rank: int) -> tuple[np.ndarray, np.ndarray]:
    """The (frame, rank) leading singular vectors of (frame, feature) navigators, and values."""
    # The draw only starts an iteration, so it need not follow a problem's seed.
    _, values, rows = leading_svd(navigators.T, rank, np.random.default_rng(0))
    return rows.T.astype(np.complex64), values


def subspace_start(encoding: Encoding, navigators: np.ndarray) -> Array:
    """A first estimate: a ridge fit in the navigators' subspace, with the samples put back."""
    basis, values = temporal_basis(navigators, min(START_RANK, (len(navigators) + 1) // 2))
    fit = SubspaceFit(encoding, basis)
    # A component that is weak in the navigators is held closer to the time average.
    strengths = values / (values[:2].min() or 1)
    fit.weigh(START_RIDGE / np.clip(strengths, 1e-4, 1e2))
    images = fit.series(fit.solve(fit.still, START_COIL_STEPS))
    encoding.restore(images)
    return images


class SubspaceFit:
    """Minimises `||A (basis U) - y||^2 + sum_j weights[j] ||U_j - target_j||^2` over images U_j.

    With one coil this is one small system for each k-space location, or each line. With several,
    those systems precondition conjugate gradients. Only `rank` images are ever transformed, but
    off the grid, where the systems are approximate and every frame is.
    `still` is the U of a series that stays at the time average.
    """

    def __init__(self, encoding: Encoding, basis: np.ndarray) -> None:
        self._encoding = encoding
        self._xp = xp = namespace(encoding.samples)
        self._basis = basis = beside(basis, encoding.samples)
        frames, rank = basis.shape
        self.still = basis.conj().sum(axis=0)[:, None, None] * encoding.time_average()
        self._measured = self._project(encoding.adjoint(encoding.samples))
        sampled = encoding.sampled.reshape(frames, -1)
        outer = contiguous(basis.conj()[:, :, None] * basis[:, None, :])
        outer = as_reals(outer.reshape(frames, -1))
        self._grams = zeros_beside(basis, (sampled.shape[1], rank, rank))

        def accumulate(places: slice) -> None:
            sums = xp.astype(sampled[:, places].T, xp.float32) @ outer
            self._grams[places] = sums.view(xp.complex64).reshape(-1, rank, rank)

        map_blocks(accumulate, len(self._grams), frames, basis)
        self._inverses = xp.empty_like(self._grams)

    def weigh(self, weights: np.ndarray | float) -> None:
        """Set the weights for the solves that follow."""
        rank = self._grams.shape[1]
        self._weights = beside(np.full(rank, weights, np.float32), self._grams)[:, None, None]
        diagonal = self._xp.diag(self._weights.ravel())

        def invert(places: slice) -> None:
            self._inverses[places] = self._xp.linalg.inv(self._grams[places] + diagonal)

        map_blocks(invert, len(self._grams), rank * rank, self._grams)

    def series(self, images: Array) -> Array:
        """The (frame, ky, kx) series `basis U`."""
        return self._xp.tensordot(self._basis, images, axes=1)

    def _project(self, series: Array) -> Array:
        return self._xp.tensordot(self._basis.conj().T, series, axes=1)

    def solve(self, target: Array, steps: int) -> Array:
        """The (rank, ky, kx) minimiser. Several coils take `steps` steps from `target` to it."""
        right = self._measured + self._weights * target
        if self._encoding.maps is None and self._encoding.on_grid:
            return self._filter(self._inverses, right)
        normal = self._normal if self._encoding.on_grid else self._normal_off_grid
        return conjugate_gradients(
            normal, lambda images: self._filter(self._inverses, images), right, target, steps
        )[0]

    def _normal(self, images: Array) -> Array:
        encoding, total = self._encoding, self._weights * images
        assert encoding.maps is not None
        for coil in encoding.maps:
            seen = encoding.fold(coil * images)
            sets = images.shape[1] // seen.shape[1]
            grams = self._grams[: len(self._grams) // sets]
            total += coil.conj() * self._xp.tile(self._filter(grams, seen), (sets, 1))
        return total

    def _normal_off_grid(self, images: Array) -> Array:
        seen = self._encoding.adjoint(self._encoding.forward(self.series(images)))
        return self._weights * images + self._project(seen)

    def _filter(self, matrices: Array, images: Array) -> Array:
        """Multiply each k-space location's `rank` values by its own matrix."""
        spectra = self._encoding.spectrum(images).reshape(len(images), len(matrices), -1)
        mixed = matrices @ contiguous(spectra.swapaxes(0, 1))
        return self._encoding.from_spectrum(mixed.swapaxes(0, 1).reshape(images.shape))
