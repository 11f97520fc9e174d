"""Cross-sensor covariance in each band of frequency, learned by EM about the kernel mix."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.ndimage import uniform_filter1d

from mlkrim.graph.adaptive.gp.kernels import NUGGET, band_powers
from mlkrim.graph.adaptive.gp.kriging import Kriging
from mlkrim.graph.adaptive.gp.spectrum import Spectrum
from mlkrim.graph.adaptive.gp.time_grid import PeriodicGrid
from mlkrim.utils.linalg import adjoint, in_double, inverse_roots, squared_norm

# In Fourier coefficients a sensor: the weight of the kernels in the correction common to all
# bands, the weight of that correction in a region's, and a region's least size.
KERNEL_WEIGHT = 1.0
COMMON_WEIGHT = 6.0
REGION_SIZE = 2.0
# In coefficients: a region's least size however few the sensors.
SMALLEST_REGION = 48
# In coefficients: the weight of no change in a band's level.
LEVEL_WEIGHT = 8
# One EM step lowers a band's level tenfold at most, since it rests on a single draw.
LEAST_LEVEL_CHANGE = 0.1
# The least variance of the correction in any direction, which keeps kriging well conditioned.
LEAST_CORRECTION_VARIANCE = 0.02
# A band's least variance over its largest: what single precision can invert.
LEAST_VARIANCE_RATIO = 2e-6
# With this many slots a sensor, one sensor may lead another: the correction is then complex.
SLOTS_FOR_LEADS = 50
# In coefficients, and more for each sensor: the weight of no lead.
NO_LEAD_WEIGHT = 200
NO_LEAD_WEIGHT_A_SENSOR = 10


class _KernelCovariances(NamedTuple):
    """(sensor, sensor) covariances: one for each band, and that of one slot about the mean."""

    by_band: np.ndarray
    snapshot: np.ndarray


class BandCovariance:
    """The covariance of one group of sensors: the kernels', times a learned correction.

    The correction is the covariance of the Fourier coefficients once the kernels have whitened
    them. Each band has a level of its own, and a region of neighbouring bands shares the rest.

    Attributes:
        prior: The process that the kernels describe.
        learned: The process after the EM steps so far.
    """

    def __init__(self, space: np.ndarray, grid: PeriodicGrid) -> None:
        """`space` is (sensor, sensor, time kernel): each time kernel's weighted space kernels."""
        sensors = len(space)
        kernels = _kernel_covariances(space, grid)
        variances, axes = np.linalg.eigh(kernels.by_band)
        variances = np.maximum(variances, 0) + NUGGET + LEAST_VARIANCE_RATIO * variances[:, -1:]
        whiteners = ((axes / np.sqrt(variances)[:, None]) @ axes.mT).astype(np.float32)
        self._kernel_whiteners = whiteners
        self.prior = Spectrum(grid.length, grid.bands, whiteners @ whiteners, kernels.snapshot)
        self.learned = self.prior

        # Each bin has a real and an imaginary coefficient.
        self._counts = 2 * np.bincount(grid.bands)
        self._regions = _regions(self._counts, max(REGION_SIZE * sensors, SMALLEST_REGION))
        # Nothing is learned from the mean, nor from the Nyquist bin. Its coefficients are real, so
        # EM would shrink a small band that holds it at every step, and kriging would stall.
        self._counts[0] = 0
        if grid.length % 2 == 0:
            self._counts[grid.bands[-1]] -= 2
        self._levels = np.ones(len(self._counts))
        dtype = np.complex64 if grid.length >= SLOTS_FOR_LEADS * sensors else np.float32
        self._whiteners: np.ndarray = whiteners.astype(dtype)
        # Each region's correction, as its eigenvectors and the standard deviations along them.
        self._axes = in_double(np.tile(np.eye(sensors, dtype=dtype), (self._regions[-1] + 1, 1, 1)))
        self._deviations = np.ones((len(self._axes), 1, sensors))

    def update(self, kriging: Kriging, mean: np.ndarray, rng: np.random.Generator) -> None:
        """One EM step from the conditional `mean`; a random draw stands for its uncertainty."""
        spectrum = self.learned
        noise = rng.standard_normal(mean.shape, dtype=np.float32)
        error = kriging.error(spectrum, spectrum.filter(noise, adjoint(self._whiteners)))
        scatter = self._update_levels(mean, error, noise, ~kriging.gaps)
        self._update_corrections(scatter)
        self._whiteners = self._whiteners_for(1)

        # The kernels' snapshot counts as one slot for each sensor.
        share = spectrum.length / (spectrum.length + len(mean))
        snapshot = share * np.cov(mean + error) + (1 - share) * self.prior.snapshot
        precisions = adjoint(self._whiteners) @ self._whiteners
        self.learned = Spectrum(spectrum.length, spectrum.bands, precisions, snapshot)

    def shrunk(self, share: float) -> Spectrum:
        """The process with the correction, but not its levels, raised to a power from 0 to 1."""
        if share == 0:
            return self.prior
        if share == 1:
            return self.learned
        whiteners = self._whiteners_for(share)
        return replace(self.learned, precisions=adjoint(whiteners) @ whiteners)

    def _update_levels(
        self, mean: np.ndarray, error: np.ndarray, noise: np.ndarray, seen: np.ndarray
    ) -> np.ndarray:
        """Refit each band's level, and return each region's expected scatter about those levels.

        `error` is the draw of the mean's error that the white `noise` gave.
        """
        spectrum = self.learned
        dtype = self._whiteners.dtype
        whitened = spectrum.filter(mean, self._whiteners)
        plain_waves = spectrum.waves(whitened)
        tempered_waves = spectrum.waves(whitened * _tempering(whitened, seen))
        error_waves = spectrum.waves(error)
        noise_waves = spectrum.waves(noise)
        scatter = np.zeros_like(self._axes)
        for band, count in enumerate(self._counts):
            if not count:
                continue
            # As a complex view, each real coefficient pairs with its imaginary one.
            means = tempered_waves[band][:, :count].view(dtype)
            errors = self._whiteners[band] @ error_waves[band][:, :count].view(dtype)
            noises = noise_waves[band][:, :count].view(dtype)
            # Storms are weighed down in the correlations alone: the band keeps its power.
            power = squared_norm(plain_waves[band][:, :count])
            means = means * (power / (squared_norm(means) + 1e-30)) ** 0.5
            expected = _expected_scatter(means, errors, noises, count)
            change = (np.trace(expected).real + LEVEL_WEIGHT) / (count * len(mean) + LEVEL_WEIGHT)
            change = max(change, LEAST_LEVEL_CHANGE)
            self._levels[band] *= change
            scatter[self._regions[band]] += expected / change
        last_band = spectrum.bands[-1]
        if not self._counts[last_band]:  # it is the Nyquist bin alone
            self._levels[last_band] = self._levels[spectrum.bands[-2]]
        return scatter

    def _update_corrections(self, scatter: np.ndarray) -> None:
        """Shrink each region's correction towards the common one, and that towards none."""
        sensors = scatter.shape[-1]
        counts = np.bincount(self._regions, self._counts)[:, None, None]
        # The scatter is whitened by the last correction too, which is undone here.
        factors = self._axes * self._deviations
        scatter = factors @ scatter @ adjoint(factors)

        common = _shrink(scatter.sum(axis=0).real, counts.sum(), np.eye(sensors), KERNEL_WEIGHT)
        corrections = _shrink(scatter.real, counts, common, COMMON_WEIGHT)
        if np.iscomplexobj(self._whiteners):
            lead_counts = counts + NO_LEAD_WEIGHT + NO_LEAD_WEIGHT_A_SENSOR * sensors
            corrections = corrections + 1j * scatter.imag / lead_counts
        variances, self._axes = np.linalg.eigh(corrections)
        self._deviations = np.sqrt(np.maximum(variances, LEAST_CORRECTION_VARIANCE))[:, None]

    def _whiteners_for(self, share: float) -> np.ndarray:
        """For each band, the matrix that whitens its coefficients under `shrunk(share)`."""
        corrections = adjoint(self._axes / self._deviations**share).astype(self._whiteners.dtype)
        whiteners = corrections[self._regions] @ self._kernel_whiteners
        whiteners /= self._levels[:, None, None] ** 0.5
        whiteners[0] = self._kernel_whiteners[0]  # the mean's band is never corrected
        return whiteners


def kernel_spectrum(space: np.ndarray, grid: PeriodicGrid) -> Spectrum:
    """`BandCovariance(space, grid).prior`, without the cost of preparing for EM."""
    kernels = _kernel_covariances(space, grid)
    # The largest row sum bounds the largest eigenvalue, which is then not needed.
    largest = np.abs(kernels.by_band).sum(axis=2).max(axis=1)
    nuggets = NUGGET + LEAST_VARIANCE_RATIO * largest
    covariances = kernels.by_band + nuggets[:, None, None] * np.eye(len(space))
    whiteners = inverse_roots(covariances).astype(np.float32)
    return Spectrum(grid.length, grid.bands, whiteners.mT @ whiteners, kernels.snapshot)


def _kernel_covariances(space: np.ndarray, grid: PeriodicGrid) -> _KernelCovariances:
    bins = np.bincount(grid.bands)
    powers = band_powers(grid)
    snapshot = space @ (powers[:, 1:] @ bins[1:]) / bins.sum() + NUGGET * np.eye(len(space))
    return _KernelCovariances(np.tensordot(powers, space, (0, 2)), snapshot)


def _tempering(
    whitened: np.ndarray,
    seen: np.ndarray,
    *,
    power: float = 0.6,
    spell: int = 3,
    usual_readings: int = 2,
) -> np.ndarray:
    """For each slot, the root of its weight in the scatter: 1 unless it is stormy.

    A stormy `spell` of slots weighs as its variance to minus `power`, so that a few storms do not
    decide the correlations. That variance is pooled with so many `usual_readings`.
    """
    counts = seen.sum(axis=0).astype(float)
    squares = (whitened**2).sum(axis=0, dtype=float)
    squares *= counts.sum() / (squares.sum() + 1e-30)
    expected = uniform_filter1d(counts, spell) + usual_readings
    actual = uniform_filter1d(squares, spell) + usual_readings
    return (np.minimum(expected / actual, 1) ** (power / 2)).astype(np.float32)


def _expected_scatter(
    means: np.ndarray, errors: np.ndarray, noises: np.ndarray, count: int
) -> np.ndarray:
    """The expected outer products of one band's whitened coefficients, given the readings.

    Whitened, the error is a projection of the noise, and the rest of the noise estimates the
    complementary projection. Mixing the two removes most of the draw's own randomness.
    """
    rest = noises - errors
    unknown_share = min(squared_norm(errors) / squared_norm(noises), 1)
    products = means @ adjoint(means) + (1 - unknown_share) * (errors @ adjoint(errors))
    products -= unknown_share * (rest @ adjoint(rest))
    # Real and imaginary parts each have half the variance.
    return 2 * products + unknown_share * count * np.eye(len(means))


def _shrink(
    scatter: np.ndarray,
    count: np.ndarray,
    target: np.ndarray,
    weight: float,
    *,
    variance_weight: int = 40,
) -> np.ndarray:
    """The covariance of `count` samples and `weight` a sensor with the target's correlations.

    The target is first rescaled to the samples' variances, in which its own count as
    `variance_weight` samples: a variance needs far fewer than a correlation matrix does.
    """
    variances = np.einsum("...ii->...i", scatter).clip(min=0)[..., None]
    relative = variances / target.diagonal().clip(min=1e-3)[:, None]
    rescaling = np.sqrt((relative + variance_weight) / (count + variance_weight))
    target_samples = weight * len(target)
    return (scatter + target_samples * target * rescaling * rescaling.mT) / (count + target_samples)


def _regions(sizes: np.ndarray, wanted: float) -> np.ndarray:
    """Each band's region: consecutive bands are joined until they have the `wanted` size."""
    regions = np.zeros(len(sizes), dtype=int)
    size_so_far = 0
    for band in range(1, len(sizes)):
        size_so_far += sizes[band - 1]
        regions[band] = regions[band - 1]
        # A small remainder stays with the last region.
        if size_so_far >= wanted and sizes[band:].sum() >= wanted / 2:
            regions[band] += 1
            size_so_far = 0
    return regions
