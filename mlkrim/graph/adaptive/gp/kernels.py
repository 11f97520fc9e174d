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
RANGES = 5
LEAST_SPAN = 4
# Weather and seas vary faster from north to south, by about this factor.
ANISOTROPY = 2.5
# Positions that agree to this many digits are one site.
SITE_DIGITS = 6
# The time kernels' memories run from one slot to this fraction of the grid, or a few slots.
MEMORY_DIVISOR = 12
LEAST_LONG_MEMORY = 4
MEMORIES = 5
# A grid of up to this many slots can tell only a few memories apart.
SHORT_GRID = 100
FEW_MEMORIES = 2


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
        distances, _ = KDTree(distinct).query(distinct, 2)
        near = np.median(distances[:, 1])  # each site's nearest is itself
        width = np.linalg.norm(np.ptp(distinct, axis=0))
        return cls(points, np.geomspace(near, max(width, LEAST_SPAN * near), RANGES), quantities)

    def of(self, sensors: np.ndarray) -> "SpaceKernels":
        """The same kernels for these sensors alone."""
        quantities = None if self.quantities is None else self.quantities[sensors]
        further = tuple(kernels.of(sensors) for kernels in self.further)
        return replace(self, points=self.points[sensors], quantities=quantities, further=further)

    def among(self) -> np.ndarray:
        """(sensor, sensor, kernel) values."""
        stacks = [np.eye(len(self.points))[None]]
        for kernels in (self, *self.further):
            stacks += kernels._materns()
        return np.moveaxis(np.concatenate(stacks), 0, 2)

    def _materns(self) -> list[np.ndarray]:
        """(range, sensor, sensor) values: of round kernels, and on a map of stretched ones."""
        axes = self.points.shape[1]
        scales = [np.ones(axes)]
        if axes in (2, 3):  # a plane or the globe
            scales.append(np.append(np.ones(axes - 1), ANISOTROPY))
        is_same = 1 if self.quantities is None else self.quantities[:, None] == self.quantities
        stretched = (self.points * scale for scale in scales)
        return [is_same * self._matern(cdist(points, points)) for points in stretched]

    def _matern(self, distances: np.ndarray) -> np.ndarray:
        scaled = distances * (np.sqrt(5) / self.ranges)[:, None, None]
        return (1 + scaled + scaled**2 / 3) * np.exp(-scaled)


def time_spectra(grid: PeriodicGrid) -> np.ndarray:
    """(kernel, bin) spectra of the time kernels, each of unit variance."""
    bins = np.arange(len(grid.frequencies))
    sine = 2 * np.sin(np.pi * grid.frequencies)
    longest = max(grid.length / MEMORY_DIVISOR, LEAST_LONG_MEMORY)
    memories = np.geomspace(1, longest, MEMORIES if grid.length > SHORT_GRID else FEW_MEMORIES)
    white = np.ones(len(bins))
    constant = (bins == 0).astype(float)
    # These are the Matern kernels 1/2 and 3/2 of discrete time.
    rough = [1 / (1 + (memory * sine) ** 2) for memory in memories[::2]]
    smooth = [1 / (1 + (memory * sine) ** 2) ** 2 for memory in memories[:-1]]
    cyclic = []
    for period in grid.periods:
        harmonic, offset = grid.harmonics(period)
        decay = (harmonic > 0) / np.maximum(harmonic, 1) ** 2
        cyclic.append(decay * (offset == 0))  # any shape that repeats exactly
        if period == grid.periods[0]:
            sinusoid = ((harmonic == 1) & (offset == 0)).astype(float)
            drifting = decay / (1 + (2 * offset / SIDE_BAND) ** 2)
            cyclic += [sinusoid, drifting]
    spectra = np.array([white, constant, *rough, *smooth, *cyclic])
    variances = fft.irfft(spectra, grid.length)[:, :1]
    return spectra / np.maximum(variances, 1e-12)


@lru_cache(maxsize=2)  # every group of a map asks for the same
def band_powers(grid: PeriodicGrid) -> np.ndarray:
    """(kernel, band) means of `time_spectra`."""
    bins = np.bincount(grid.bands)
    return np.array([np.bincount(grid.bands, row) / bins for row in time_spectra(grid)])
