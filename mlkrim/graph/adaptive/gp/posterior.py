"""The process, conditioned on one group's readings."""

from collections.abc import Iterator

import numpy as np

from mlkrim.graph.adaptive.gp.kriging import Kriging
from mlkrim.graph.adaptive.gp.spectrum import Spectrum
from mlkrim.graph.adaptive.gp.time_grid import grid_slots, on_grid
from mlkrim.graph.interpolation import interpolate_in_time


class Posterior:
    """A group's (sensor, step) scores on the grid of a spectrum, and their latest filling.

    `start` is a (sensor, slot) guess, NaN where there is none.
    """

    def __init__(
        self,
        scores: np.ndarray,
        times: np.ndarray,
        spectrum: Spectrum,
        start: np.ndarray | None = None,
    ) -> None:
        self.scores = scores
        self.times = times
        self.slots = grid_slots(times)
        grid = on_grid(scores, self.slots, spectrum.length)
        self.kriging = Kriging(np.isnan(grid))
        self.filled = np.zeros_like(grid)
        self.known: np.ndarray = np.count_nonzero(~np.isnan(scores), axis=1) > 0
        if start is not None:
            grid = np.where(self.kriging.gaps, start, grid)
        if self.known.any():
            self.filled[:] = interpolate_in_time(grid, np.arange(spectrum.length, dtype=float))
        if not self.known.all():
            # Iteration is slow to find a dead sensor's mean, which costs almost no squares.
            self.filled[~self.known] = spectrum.regress(self.filled, ~self.known)
        self._solved_for: Spectrum | None = None

    def mean(self, spectrum: Spectrum, rough: bool = False) -> np.ndarray:
        """The (sensor, step) conditional mean, reached from the latest filling."""
        if spectrum is not self._solved_for:
            self.filled = self.kriging.mean(spectrum, self.filled, rough)
            # A rough solve is only a start for the next.
            self._solved_for = None if rough else spectrum
        return self.at_steps(self.filled)

    def at_steps(self, field: np.ndarray) -> np.ndarray:
        """A (sensor, slot) field as (sensor, step)."""
        return field.take(self.slots, axis=1)

    def residuals(self, spectrum: Spectrum) -> np.ndarray:
        """Leave-one-out: each reading less its prediction from the rest; 0 in gaps."""
        self.mean(spectrum)
        # With Q the precision, the residual at i is (Q f)_i / Q_ii. Taking Q_ii from the whole
        # grid treats the gaps as known, which spares a solve for each reading.
        gradient = spectrum.filter(self.filled, spectrum.precisions) * ~self.kriging.gaps
        return self.at_steps(gradient) / spectrum.instant.diagonal()[:, None].astype(np.float32)

    def spike_effect(
        self,
        spectrum: Spectrum,
        residuals: np.ndarray,
        *,
        deviations: float = 2.0,
        pooled_readings: int = 30,
    ) -> np.ndarray:
        """What spikes in the readings add to the conditional mean in the gaps.

        A spike is the part of a residual beyond so many standard `deviations`. In a sensor's
        variance, the group's counts as `pooled_readings`.
        """
        squares = residuals**2
        counts = np.count_nonzero(residuals, axis=1, keepdims=True)
        group_variance = squares.sum() / max(counts.sum(), 1)
        pooled_squares = squares.sum(axis=1, keepdims=True) + pooled_readings * group_variance
        bound = deviations * np.sqrt(pooled_squares / (counts + pooled_readings))
        spikes = np.zeros_like(self.filled)
        spikes[:, self.slots] = residuals - np.clip(residuals, -bound, bound)
        # Kriging is linear, so the spikes can be kriged apart from the rest.
        return self.at_steps(self.kriging.mean(spectrum, spikes, rough=True) - spikes)

    def errors(
        self, spectrum: Spectrum, count: int, seed: int, sensors: np.ndarray
    ) -> Iterator[np.ndarray]:
        """(sensor, step) draws of the conditional mean's error.

        Each of the `sensors` has the same noise in every group, so that overlapping groups agree.
        """
        streams = [np.random.default_rng([seed, sensor]) for sensor in sensors]
        for _ in range(count):
            noise = np.array([rng.standard_normal(spectrum.length, np.float32) for rng in streams])
            load = spectrum.filter(noise, spectrum.roots)
            yield self.at_steps(self.kriging.error(spectrum, load))
