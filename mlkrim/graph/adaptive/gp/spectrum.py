"""A stationary Gaussian process of several sensors on a periodic grid of time slots."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import fft

from mlkrim.utils.linalg import adjoint, in_double


class _BandOrder(NamedTuple):
    """How to put each band's bins side by side: a cycle's peaks interrupt the bands round them.

    Attributes:
        sort: The bins in order of band.
        unsort: The inverse of that order.
        columns: Each band's place among the sorted real and imaginary coefficients.
    """

    sort: np.ndarray
    unsort: np.ndarray
    columns: list[slice]


@dataclass(frozen=True)
class Spectrum:
    """One inverse covariance of the sensors for each band of frequency.

    Attributes:
        length: The grid's slots.
        bands: The band of each bin of the real FFT. Bin 0, the mean, is in band 0.
        precisions: (band, sensor, sensor) Hermitian matrices; real if no sensor leads another.
        snapshot: The (sensor, sensor) covariance of one slot about the mean.
    """

    length: int
    bands: np.ndarray
    precisions: np.ndarray
    snapshot: np.ndarray

    @cached_property
    def instant(self) -> np.ndarray:
        """The (sensor, sensor) precision of one slot given all the others."""
        # Each bin but the mean and the Nyquist one stands for a negative frequency too.
        both_signs = np.append(self.bands, self.bands[1 : (self.length + 1) // 2])
        counts = np.bincount(both_signs, minlength=len(self.precisions))
        return np.tensordot(counts / self.length, self.precisions.real, 1)

    def precision_of(self, pulse: np.ndarray) -> np.ndarray:
        """The (sensor, sensor) precision of the heights of a `pulse` in time, given all else."""
        power = np.abs(fft.rfft(pulse, self.length)) ** 2
        power[1 : (self.length + 1) // 2] *= 2  # for the negative frequencies
        shares = np.bincount(self.bands, power, len(self.precisions)) / self.length
        return np.tensordot(shares, self.precisions.real, 1)

    def waves(self, field: np.ndarray) -> list[np.ndarray]:
        """For each band, a (sensor, slot) field's real and imaginary Fourier coefficients."""
        order = self._band_order
        coefficients = fft.rfft(field, norm="ortho").take(order.sort, axis=1).view(field.dtype)
        return [coefficients[:, columns] for columns in order.columns]

    def filter(self, field: np.ndarray, matrices: np.ndarray) -> np.ndarray:
        """Multiply a (sensor, slot) field by one matrix in each band."""
        order = self._band_order
        products = np.empty((matrices.shape[1], 2 * len(self.bands)), dtype=np.float32)
        for matrix, waves, columns in zip(matrices, self.waves(field), order.columns, strict=True):
            # A real matrix acts on real and imaginary parts alike, which halves the cost.
            np.matmul(matrix, waves.view(matrix.dtype), out=products[:, columns].view(matrix.dtype))
        by_bin = products.view(np.complex64).take(order.unsort, axis=1)
        return fft.irfft(by_bin, self.length, norm="ortho")

    @cached_property
    def roots(self) -> np.ndarray:
        """For each band, a matrix that gives white noise the precision as its covariance."""
        eigenvalues, axes = np.linalg.eigh(in_double(self.precisions))
        roots = (axes * np.sqrt(eigenvalues.clip(min=0))[:, None]) @ adjoint(axes)
        return roots.astype(self.precisions.dtype)

    def regress(self, field: np.ndarray, absent: np.ndarray) -> np.ndarray:
        """The conditional mean of the `absent` sensors' whole series, given the others'."""
        # The same sensors are absent in every slot, so each band can be solved apart.
        rows = in_double(self.precisions[:, absent])
        matrices = np.zeros_like(self.precisions)
        matrices[:, absent] = -np.linalg.solve(rows[:, :, absent], rows * ~absent)
        return self.filter(field, matrices)[absent]

    def about_mean(self) -> "Spectrum":
        """The process once its mean is known: the mean then varies like the slowest wave."""
        precisions = self.precisions.copy()
        precisions[0] = precisions[self.bands[1]]
        return replace(self, precisions=precisions)

    def regridded(self, length: int, bands: np.ndarray) -> "Spectrum":
        """The same process on another grid; a shorter one is given its own `bands`."""
        if length >= self.length:
            nearest = np.rint(np.arange(len(bands)) * self.length / length).astype(int)
            return replace(self, length=length, bands=self.bands.take(nearest, mode="clip"))
        # Several bins now fall into one. Their covariances are averaged, which keeps the variance.
        nearest = np.rint(np.arange(len(self.bands)) * length / self.length).astype(int)
        shares = np.zeros((bands.max() + 1, len(self.precisions)))
        np.add.at(shares, (bands.take(nearest, mode="clip"), self.bands), 1)
        shares /= shares.sum(axis=1, keepdims=True)
        covariances = np.tensordot(shares, np.linalg.inv(in_double(self.precisions)), 1)
        precisions = np.linalg.inv(covariances).astype(self.precisions.dtype)
        return Spectrum(length, bands, precisions, self.snapshot)

    @cached_property
    def _band_order(self) -> _BandOrder:
        order = np.argsort(self.bands, kind="stable")
        widths = 2 * np.bincount(self.bands, minlength=len(self.precisions))
        ends = widths.cumsum()
        columns = [slice(end - width, end) for end, width in zip(ends, widths, strict=True)]
        return _BandOrder(order, np.argsort(order), columns)
