"""Cross-sensor covariance in each band of frequency, learned by EM about the kernel mix."""

from dataclasses import replace

import numpy as np
from scipy.ndimage import uniform_filter1d

from mlkrim.graph.adaptive.gp.kernels import NUGGET, band_powers
from mlkrim.graph.adaptive.gp.kriging import Kriging
from mlkrim.graph.adaptive.gp.spectrum import Spectrum
from mlkrim.graph.adaptive.gp.time_grid import PeriodicGrid
from mlkrim.utils.linalg import adjoint, in_double, inverse_roots, squared_norm

# In Fourier coefficients a sensor: the weight of the kernels in the correction common to all
# bands, the weight of that correction in a region's own, and a region's least size.
KERNEL_WEIGHT = 1.0
COMMON_WEIGHT = 6.0
REGION_SIZE = 2.0
# In coefficients: the weight of the expected variance in a sensor's own.
VARIANCE_WEIGHT = 40
# In coefficients: a region's least size however few the sensors, and the weight of no change in
# a band's level.
SMALLEST_REGION, LEVEL_WEIGHT = 48, 8
# One EM step lowers a band's level tenfold at most, since it rests on a single draw.
LEAST_CHANGE = 0.1
# The least variance of the correction in any direction, which keeps kriging well conditioned.
LEAST_VARIANCE = 0.02
# A band's least variance over its largest: what single precision can invert.
RESOLUTION = 2e-6
# With this many slots a sensor, one sensor may lead another: the correction is then complex. In
# coefficients, and more for each sensor: the weight of no lead.
LAG_STEPS, LAG_WEIGHT, LAG_WEIGHT_A_SENSOR = 50, 200, 10
# A stormy spell's weight is its variance to minus this power, so that a few storms do not decide
# the correlations. A spell is this many slots, pooled with this many usual readings.
TEMPERING, SPELL, SPELL_READINGS = 0.6, 3, 2
# Keeps a ratio to the target's variance finite.
LEAST_TARGET_VARIANCE = 1e-3


class BandCovariance:
    """The covariance of one group of sensors: the kernels' own, times a learned correction.

    The correction is the covariance of the Fourier coefficients once the kernels have whitened
    them. Each band has a level of its own, and a region of neighbouring bands shares the rest.
    """

    def __init__(self, space: np.ndarray, grid: PeriodicGrid) -> None:
        """`space` is (sensor, sensor, time kernel): each time kernel's weighted space kernels."""
        sensors, bins = len(space), np.bincount(grid.bands)
        covariances, snapshot = _kernel_covariances(space, grid)
        variances, axes = np.linalg.eigh(covariances)
        variances = np.maximum(variances, 0) + NUGGET + RESOLUTION * variances[:, -1:]
        self._whiten = ((axes / np.sqrt(variances)[:, None]) @ axes.mT).astype(np.float32)
        self.prior = Spectrum(grid.length, grid.bands, self._whiten @ self._whiten, snapshot)
        self.learned = self.prior

        self._counts = 2 * bins
        self._regions = _pool(self._counts, max(REGION_SIZE * sensors, SMALLEST_REGION))
        # Nothing is learned from the mean, nor from the Nyquist bin. Its coefficients are real, so
        # EM would shrink a small band that holds it at every step, and kriging would stall.
        self._counts[0] = 0
        self._counts[grid.bands[-1]] -= 2 * (grid.length % 2 == 0)
        self._levels = np.ones(len(bins))
        dtype = np.complex64 if grid.length >= LAG_STEPS * sensors else np.float32
        self._roots: np.ndarray = self._whiten.astype(dtype)
        self._axes = in_double(np.tile(np.eye(sensors, dtype=dtype), (self._regions[-1] + 1, 1, 1)))
        self._sizes = np.ones((len(self._axes), 1, sensors))

    def update(self, kriging: Kriging, mean: np.ndarray, rng: np.random.Generator) -> None:
        """One EM step from the conditional `mean`; a random draw stands for its uncertainty."""
        spectrum, sensors, dtype = self.learned, len(mean), self._roots.dtype
        noise = rng.standard_normal(mean.shape, dtype=np.float32)
        error = kriging.error(spectrum, spectrum.filter(noise, adjoint(self._roots)))
        scatter = np.zeros_like(self._axes)
        whitened = spectrum.filter(mean, self._roots)
        tempered = whitened * _tempering(whitened, ~kriging.gaps)
        by_band = zip(
            self._roots, *map(spectrum.waves, (whitened, tempered, error, noise)), strict=True
        )
        for band, (root, *all_waves) in enumerate(by_band):
            if not (count := self._counts[band]):
                continue
            plain, *waves = (each[:, :count] for each in all_waves)
            means, errors, noises = (each.view(dtype) for each in waves)
            means = means * (squared_norm(plain) / (squared_norm(means) + 1e-30)) ** 0.5
            expected = _expected_scatter(means, root @ errors, noises, count)
            variance = np.trace(expected).real
            change = max((variance + LEVEL_WEIGHT) / (count * sensors + LEVEL_WEIGHT), LEAST_CHANGE)
            self._levels[band] *= change
            scatter[self._regions[band]] += expected / change
        if not self._counts[spectrum.bands[-1]]:
            self._levels[spectrum.bands[-1]] = self._levels[spectrum.bands[-2]]
        counts = np.bincount(self._regions, self._counts)[:, None, None]
        factors = self._axes * self._sizes
        scatter = factors @ scatter @ adjoint(factors)

        common = _shrink(scatter.sum(axis=0).real, counts.sum(), np.eye(sensors), KERNEL_WEIGHT)
        corrections = _shrink(scatter.real, counts, common, COMMON_WEIGHT)
        if dtype.kind == "c":
            corrections = corrections + 1j * scatter.imag / (
                counts + LAG_WEIGHT + LAG_WEIGHT_A_SENSOR * sensors
            )
        variances, axes = np.linalg.eigh(corrections)
        self._axes, self._sizes = axes, np.sqrt(np.maximum(variances, LEAST_VARIANCE))[:, None]
        self._roots = self._roots_of(1)
        share = spectrum.length / (spectrum.length + sensors)
        snapshot = share * np.cov(mean + error) + (1 - share) * self.prior.snapshot
        precisions = adjoint(self._roots) @ self._roots
        self.learned = Spectrum(spectrum.length, spectrum.bands, precisions, snapshot)

    def shrunk(self, share: float) -> Spectrum:
        """The process with the correction, but not its levels, raised to a power from 0 to 1."""
        if share in (0, 1):
            return self.learned if share else self.prior
        roots = self._roots_of(share)
        return replace(self.learned, precisions=adjoint(roots) @ roots)

    def _roots_of(self, share: float) -> np.ndarray:
        """For each band, the matrix that whitens its coefficients."""
        corrections = adjoint(self._axes / self._sizes**share).astype(self._roots.dtype)
        roots = corrections[self._regions] @ self._whiten
        roots /= self._levels[:, None, None] ** 0.5
        roots[0] = self._whiten[0]
        return roots


def kernel_spectrum(space: np.ndarray, grid: PeriodicGrid) -> Spectrum:
    """`BandCovariance(space, grid).prior`, without the cost of preparing for EM."""
    covariances, snapshot = _kernel_covariances(space, grid)
    floor = NUGGET + RESOLUTION * np.abs(covariances).sum(axis=2).max(axis=1)
    roots = inverse_roots(covariances + floor[:, None, None] * np.eye(len(space))).astype(
        np.float32
    )
    return Spectrum(grid.length, grid.bands, roots.mT @ roots, snapshot)


def _kernel_covariances(space: np.ndarray, grid: PeriodicGrid) -> tuple[np.ndarray, np.ndarray]:
    """Those of each band, and that of one slot about the mean."""
    bins, powers = np.bincount(grid.bands), band_powers(grid)
    snapshot = space @ (powers[:, 1:] @ bins[1:]) / bins.sum() + NUGGET * np.eye(len(space))
    return np.tensordot(powers, space, (0, 2)), snapshot


def _tempering(whitened: np.ndarray, seen: np.ndarray) -> np.ndarray:
    """For each slot, the root of its weight in the scatter: 1 unless it is stormy."""
    counts, squares = seen.sum(axis=0).astype(float), (whitened**2).sum(axis=0, dtype=float)
    squares *= counts.sum() / (squares.sum() + 1e-30)
    expected, found = (uniform_filter1d(each, SPELL) + SPELL_READINGS for each in (counts, squares))
    return (np.minimum(expected / found, 1) ** (TEMPERING / 2)).astype(np.float32)


def _expected_scatter(
    means: np.ndarray, errors: np.ndarray, noises: np.ndarray, count: int
) -> np.ndarray:
    """The expected outer products of one band's whitened coefficients, given the readings.

    Whitened, the error is a projection of the noise, and the rest of the noise estimates the
    complementary projection. Mixing the two removes most of the draw's own randomness.
    """
    rest = noises - errors
    hidden = min(squared_norm(errors) / squared_norm(noises), 1)
    products = means @ adjoint(means) + (1 - hidden) * (errors @ adjoint(errors))
    products -= hidden * (rest @ adjoint(rest))
    # Real and imaginary parts each have half the variance.
    return 2 * products + hidden * count * np.eye(len(means))


def _shrink(
    scatter: np.ndarray, count: np.ndarray, target: np.ndarray, weight: float
) -> np.ndarray:
    """The covariance of `count` samples and `weight` a sensor with the target's correlations."""
    variances = np.einsum("...ii->...i", scatter).clip(min=0)[..., None]
    relative = variances / target.diagonal().clip(min=LEAST_TARGET_VARIANCE)[:, None]
    ratio = np.sqrt((relative + VARIANCE_WEIGHT) / (count + VARIANCE_WEIGHT))
    samples = weight * len(target)
    return (scatter + samples * target * ratio * ratio.mT) / (count + samples)


def _pool(sizes: np.ndarray, wanted: float) -> np.ndarray:
    """Join consecutive bands into regions of at least the `wanted` size."""
    regions, filled = np.zeros(len(sizes), dtype=int), 0
    for band in range(1, len(sizes)):
        filled += sizes[band - 1]
        starts = filled >= wanted and sizes[band:].sum() >= wanted / 2
        regions[band] = regions[band - 1] + starts
        filled *= not starts
    return regions
