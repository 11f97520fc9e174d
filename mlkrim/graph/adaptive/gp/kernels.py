"""The kernels in space and in time. The covariance is a non-negative mix of their products."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy import fft
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from mlkrim.graph.adaptive.gp.time_grid import SIDE_BAND, PeriodicGrid

# White variance that every covariance gets, so that it can be factorised.
NUGGET = 1e-5
# Matern ranges, from the distance between neighbours to at least LEAST_SPAN times that.
RANGES, LEAST_SPAN = 5, 4
# Weather and seas vary faster from north to south, by about this factor.
ANISOTROPY = 2.5
# Positions that agree to this many digits are one site.
SITE_DIGITS = 6
# The time kernels' memories run from one slot to this fraction of the grid, or a few slots.
MEMORY_DIVISOR, LEAST_LONG_MEMORY = 12, 4
# A short grid cannot tell many memories apart.
MEMORIES, FEW_MEMORIES, SHORT_GRID = 5, 2, 100


@dataclass(frozen=True)
class SpaceKernels:
    """Kernels between sensors: each sensor alone, then Matern 5/2 at several ranges.

    On a map each range comes twice, the second time shorter from north to south.

    Attributes:
        points: (sensor, axis) places.
        quantities: A label for what each sensor measures. If given, the kernels are zero between
            quantities.
        further: More Matern kernels, on other places of the same sensors.
    """

    points: np.ndarray
    ranges: np.ndarray
    quantities: np.ndarray | None = None
    further: tuple["SpaceKernels", ...] = ()

    @classmethod
    def spanning(cls, points: np.ndarray, quantities: np.ndarray | None = None) -> "SpaceKernels":
        """Ranges from the distance between neighbours to the network's width."""
        distinct = np.unique(points.round(SITE_DIGITS), axis=0)
        if len(distinct) < 2:
            return cls(points, np.ones(1), quantities)
        near = np.median(KDTree(distinct).query(distinct, 2)[0][:, 1])
        width = np.linalg.norm(np.ptp(distinct, axis=0))
        return cls(points, np.geomspace(near, max(width, LEAST_SPAN * near), RANGES), quantities)

    def of(self, sensors: np.ndarray) -> "SpaceKernels":
        """The same kernels for these sensors alone."""
        quantities = None if self.quantities is None else self.quantities[sensors]
        further = tuple(each.of(sensors) for each in self.further)
        return replace(self, points=self.points[sensors], quantities=quantities, further=further)

    def among(self) -> np.ndarray:
        """(sensor, sensor, kernel) values."""
        kernels = [kernel for each in (self, *self.further) for kernel in each._materns()]
        return np.moveaxis(np.concatenate([np.eye(len(self.points))[None], *kernels]), 0, 2)

    def _materns(self) -> list[np.ndarray]:
        axes = self.points.shape[1]
        scales = [np.ones(axes)]
        if axes in (2, 3):
            scales.append(np.append(np.ones(axes - 1), ANISOTROPY))
        is_same = 1 if self.quantities is None else self.quantities[:, None] == self.quantities
        stretched = (self.points * scale for scale in scales)
        return [is_same * self._matern(cdist(points, points)) for points in stretched]

    def _matern(self, distances: np.ndarray) -> np.ndarray:
        reach = distances * (np.sqrt(5) / self.ranges)[:, None, None]
        return (1 + reach + reach**2 / 3) * np.exp(-reach)


def time_spectra(grid: PeriodicGrid) -> np.ndarray:
    """(kernel, bin) spectra of the time kernels, each of unit variance."""
    bins = np.arange(len(grid.frequencies))
    sine = 2 * np.sin(np.pi * grid.frequencies)
    longest = max(grid.length / MEMORY_DIVISOR, LEAST_LONG_MEMORY)
    memories = np.geomspace(1, longest, MEMORIES if grid.length > SHORT_GRID else FEW_MEMORIES)
    white, constant = np.ones(len(bins)), 1.0 * (bins == 0)
    rough = [1 / (1 + (memory * sine) ** 2) for memory in memories[::2]]
    smooth = [1 / (1 + (memory * sine) ** 2) ** 2 for memory in memories[:-1]]
    cyclic = []
    for period in grid.periods:
        harmonic, offset = grid.harmonics(period)
        decay = (harmonic > 0) / np.maximum(harmonic, 1) ** 2
        cyclic.append(decay * (offset == 0))
        if period == grid.periods[0]:
            sinusoid = 1.0 * (harmonic == 1) * (offset == 0)
            drifting = decay / (1 + (2 * offset / SIDE_BAND) ** 2)
            cyclic += [sinusoid, drifting]
    spectra = np.array([white, constant, *rough, *smooth, *cyclic])
    return spectra / np.maximum(fft.irfft(spectra, grid.length)[:, :1], 1e-12)


@lru_cache(maxsize=2)  # every group of a map asks for the same
def band_powers(grid: PeriodicGrid) -> np.ndarray:
    """(kernel, band) means of `time_spectra`."""
    bins = np.bincount(grid.bands)
    return np.array([np.bincount(grid.bands, row) / bins for row in time_spectra(grid)])
