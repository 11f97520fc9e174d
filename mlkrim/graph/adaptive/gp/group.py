"""The process of one group of nearby sensors, which are kriged together."""

from dataclasses import dataclass, replace

import numpy as np

from mlkrim.graph.adaptive.gp.covariance import kernel_spectrum
from mlkrim.graph.adaptive.gp.kernels import SpaceKernels
from mlkrim.graph.adaptive.gp.partition import Part
from mlkrim.graph.adaptive.gp.posterior import Posterior
from mlkrim.graph.adaptive.gp.scaling import Scaling
from mlkrim.graph.adaptive.gp.spectrum import Spectrum
from mlkrim.graph.adaptive.gp.time_grid import PeriodicGrid

# Undoing a log can make a score so large that its square overflows single precision.
LARGEST_SCORE = 1e4


@dataclass(frozen=True)
class Kriged:
    """What kriging made of one group's scores. Fields are (sensor, step).

    Attributes:
        seen: Where there is a reading.
        series: The readings and the kriged gaps, less each sensor's `level`.
        residuals: Leave-one-out: each reading less its prediction from all else; 0 in the gaps.
        known: Which sensors had a reading to learn from.
        precision: (sensor, sensor), of one step given all the others.
        covariance: (sensor, sensor), of one step alone.
        times: The steps' times in grid steps.
        alternatives: How `series` would change if spikes were kept, and on each other scale.
    """

    seen: np.ndarray
    series: np.ndarray
    residuals: np.ndarray
    level: np.ndarray
    known: np.ndarray
    precision: np.ndarray
    covariance: np.ndarray
    times: np.ndarray
    alternatives: list[np.ndarray]


@dataclass(frozen=True)
class Group:
    """What was learned of some sensors.

    Attributes:
        prior: The process that the kernels describe.
        learned: The process with the covariance that EM learned.
        shrinkage: The share of EM's change that `learned` keeps.
        known: Which members had a reading to learn from.
        level: (member, 1) scores that the processes vary about.
    """

    part: Part
    prior: Spectrum
    learned: Spectrum
    shrinkage: float
    known: np.ndarray
    level: np.ndarray

    def regridded(self, grid: PeriodicGrid) -> "Group":
        """The same group for a stretch of another length."""
        prior = self.prior.regridded(grid.length, grid.bands)
        learned = self.learned.regridded(grid.length, grid.bands) if self.shrinkage else prior
        return replace(self, prior=prior, learned=learned)

    def condition(self, scores: np.ndarray, times: np.ndarray) -> Posterior:
        """`scores` are about the mean function and the `level`."""
        return Posterior(scores, times, self.learned)

    def krige(self, posterior: Posterior, scalings: tuple[Scaling, ...]) -> Kriged:
        """`scalings` are the one that the scores are on, then others to krige on too."""
        scaling, *others = scalings
        mean = posterior.mean(self.learned)
        residuals = posterior.residuals(self.learned)
        spikes = posterior.spike_effect(self.learned, residuals)
        rescaled = [self._rescaled(posterior, scaling, other) - mean for other in others]
        covariance = self.learned.snapshot
        if not self.known.all():  # EM has learned nothing of a dead sensor
            mean = np.where(self.known[:, None], mean, posterior.mean(self.prior))
            covariance = self.prior.snapshot
        return Kriged(
            seen=~np.isnan(posterior.scores),
            series=mean - spikes,
            residuals=residuals,
            level=self.level[:, 0],
            known=self.known,
            precision=self.learned.instant,
            covariance=covariance,
            times=posterior.times,
            alternatives=[spikes, *rescaled],
        )

    def _rescaled(self, posterior: Posterior, scaling: Scaling, other: Scaling) -> np.ndarray:
        """The conditional mean of the readings on the `other` scale, in scores of `scaling`."""
        start = other.rescore(posterior.filled + self.level, scaling)
        start = start.clip(-LARGEST_SCORE, LARGEST_SCORE)
        level = start.mean(axis=1, keepdims=True)
        # The weights of kriging hardly depend on the scale, so the same covariance serves.
        mean = posterior.kriging.mean(self.learned, start - level, rough=True)
        return scaling.rescore(posterior.at_steps(mean) + level, other) - self.level


@dataclass(frozen=True)
class KernelGroup:
    """A group that the kernels alone describe. It keeps no matrices, so a map may have thousands.

    Attributes:
        space: The space kernels of the members alone.
        weights: (space kernel, time kernel) weights, fitted on `grid`.
    """

    part: Part
    known: np.ndarray
    space: SpaceKernels
    weights: np.ndarray
    grid: PeriodicGrid
    shrinkage: float = 0.0

    def mixed(self) -> np.ndarray:
        """(member, member, time kernel): each time kernel's weighted space kernels."""
        return self.space.among() @ self.weights

    def regridded(self, grid: PeriodicGrid) -> Group:
        """The group's matrices, for a stretch of any length."""
        prior = kernel_spectrum(self.mixed(), self.grid).regridded(grid.length, grid.bands)
        level = np.zeros((len(self.known), 1), dtype=np.float32)
        return Group(self.part, prior, prior, 0.0, self.known, level)


def kernel_groups(
    parts: list[Part],
    known: np.ndarray,
    space: SpaceKernels,
    weights: np.ndarray,
    grid: PeriodicGrid,
) -> list[KernelGroup]:
    """A group for each part of the network."""
    return [
        KernelGroup(part, known[part.sensors], space.of(part.sensors), weights, grid)
        for part in parts
    ]
