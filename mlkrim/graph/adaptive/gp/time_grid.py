"""The time axis: an even grid for the steps, and its bands of frequency."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import fft

from mlkrim.graph.problem import GraphProblem

# Spectra change fastest at low frequencies, so each band ends this many times above its start,
# until it is this wide in cycles a slot.
BAND_RATIO, WIDEST_BAND = 1.5, 0.07
# Steps are even if their lower quartile is above this share of their median. If not, the grid is
# finer than the median step, by FINEST_GRID at most.
EVEN_STEPS, FINEST_GRID = 0.75, 4
# The grid has at most this many slots a step, and a few more, which bounds the cost of pauses.
SLOTS_A_STEP, SPARE_SLOTS = 8, 64
# Unobserved slots that keep the record's end from informing its start: an eighth of it, in limits.
PADDING_DIVISOR, LEAST_PADDING, MOST_PADDING = 8, 16, 64
# The first harmonics of a cycle have side bands this wide, for its drifting phase and size.
SIDE_BAND_HARMONICS, SIDE_BAND = 2, 0.08


@dataclass(frozen=True)
class Clock:
    """Converts times to grid steps.

    Attributes:
        tick: The grid's step in the unit of the times, if there were any.
        usual: The usual time between steps, in grid steps.
    """

    tick: float | None = None
    usual: float = 1.0

    @classmethod
    def of(cls, problem: GraphProblem) -> "Clock":
        """The grid's step is the usual one, or finer if many steps are closer than that."""
        if problem.times is None or len(problem.times) < 2:
            return cls()
        short, usual = np.quantile(np.diff(problem.times), [0.25, 0.5], method="lower")
        tick = usual if short > EVEN_STEPS * usual else max(short, usual / FINEST_GRID)
        return cls(float(tick), float(usual / tick))

    def read(self, problem: GraphProblem) -> np.ndarray:
        """Each step's time since the first."""
        if problem.times is None or self.tick is None:
            return problem.elapsed * self.usual
        return (problem.times - problem.times[0]) / self.tick


def grid_slots(elapsed: np.ndarray) -> np.ndarray:
    """A distinct slot for each step, near its time in grid steps.

    The longest pauses are shortened if the grid would be over eight times the steps.
    """
    pauses = np.diff(elapsed)
    longest = pauses.max(initial=1)
    while np.minimum(pauses, longest).sum() > SLOTS_A_STEP * len(elapsed) + SPARE_SLOTS:
        longest /= 2
    slots = np.rint(np.cumsum(np.append(0, np.minimum(pauses, longest))) + 1e-6).astype(int)
    order = np.arange(len(slots))
    return np.maximum.accumulate(slots - order) + order


def on_grid(scores: np.ndarray, slots: np.ndarray, length: int) -> np.ndarray:
    """(sensor, step) scores as (sensor, slot), NaN in the slots that hold no step."""
    grid = np.full((len(scores), length), np.nan, dtype=np.float32)
    grid[:, slots] = scores
    return grid


@dataclass(frozen=True)
class PeriodicGrid:
    """The slots, padded so that they may wrap around: the FFT then diagonalises time.

    This is circulant embedding. `periods` are those of the record's cycles, in slots.
    """

    length: int
    periods: tuple[float, ...]

    @classmethod
    def around(cls, slots: int, periods: tuple[float, ...]) -> "PeriodicGrid":
        """A grid with room for `slots` that holds a whole number of cycles."""
        least = slots + int(np.clip(slots // PADDING_DIVISOR, LEAST_PADDING, MOST_PADDING))
        if not periods:
            return cls(fft.next_fast_len(least, real=True), periods)
        return cls(
            round(fft.next_fast_len(int(np.ceil(least / periods[-1]))) * periods[-1]), periods
        )

    @cached_property
    def frequencies(self) -> np.ndarray:
        """Cycles a slot, for each bin of the real FFT."""
        return fft.rfftfreq(self.length)

    @cached_property
    def bands(self) -> np.ndarray:
        """Each bin's band. Bands widen with frequency; a cycle's peaks are bands of their own."""
        bins = np.arange(len(self.frequencies))
        edges = [0.0, 1.0]
        while edges[-1] < len(bins):
            width = min(edges[-1] * (BAND_RATIO - 1), WIDEST_BAND * self.length)
            edges.append(edges[-1] + max(width, 1))
        kind = np.zeros(len(bins), dtype=int)
        if self.periods:
            harmonic, offset = self.harmonics(self.periods[0])
            kind[(harmonic > 0) & (harmonic <= SIDE_BAND_HARMONICS) & (offset < SIDE_BAND)] = 1
        for rank, period in enumerate(reversed(self.periods)):
            harmonic, offset = self.harmonics(period)
            kind[(harmonic > 0) & (offset == 0)] = 2 + rank
        return np.unique(4 * np.digitize(bins, edges) + kind, return_inverse=True)[1]

    def harmonics(self, period: float) -> tuple[np.ndarray, np.ndarray]:
        """Each bin's nearest harmonic of `period`, and its distance from it in harmonics."""
        position = np.arange(len(self.frequencies)) / round(self.length / period)
        return np.rint(position), np.abs(position - np.rint(position))
