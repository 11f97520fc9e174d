"""The time axis: an even grid for the steps, and its bands of frequency."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import fft

from mlkrim.graph.problem import GraphProblem

# Spectra change fastest at low frequencies, so each band ends this many times above its start,
# until it is this wide in cycles a slot.
BAND_RATIO = 1.5
WIDEST_BAND = 0.07
# Steps are even if their lower quartile is above this share of their median.
EVEN_STEPS = 0.75
# If they are not, the grid is finer than the median step, by this factor at most.
FINEST_GRID = 4
# Unobserved slots that keep the record's end from informing its start: an eighth of it, in limits.
PADDING_DIVISOR = 8
LEAST_PADDING = 16
MOST_PADDING = 64
# The first harmonics of a cycle have side bands this wide, for its drifting phase and size.
SIDE_BAND_HARMONICS = 2
SIDE_BAND = 0.08
# What a bin is to the cycles. Bins share a band only if they share a role.
BIN_ROLES = range(4)
PLAIN_BIN, SIDE_BIN, LONG_PEAK, SHORT_PEAK = BIN_ROLES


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


def grid_slots(elapsed: np.ndarray, *, slots_a_step: int = 8, spare_slots: int = 64) -> np.ndarray:
    """A distinct slot for each step, near its time in grid steps.

    To bound their cost, the longest pauses are shortened until the grid has no more than
    `slots_a_step` and the `spare_slots`.
    """
    pauses = np.diff(elapsed)
    longest = pauses.max(initial=1)
    while np.minimum(pauses, longest).sum() > slots_a_step * len(elapsed) + spare_slots:
        longest /= 2
    times = np.cumsum(np.append(0, np.minimum(pauses, longest)))
    slots = np.rint(times + 1e-6).astype(int)  # halves go up, and not to the even slot
    # A step whose slot is taken moves on to the next free one.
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
        cycles = fft.next_fast_len(int(np.ceil(least / periods[-1])))
        return cls(round(cycles * periods[-1]), periods)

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
        role = np.full(len(bins), PLAIN_BIN)
        if self.periods:
            harmonic, offset = self.harmonics(self.periods[0])
            has_side_bands = (harmonic > 0) & (harmonic <= SIDE_BAND_HARMONICS)
            role[has_side_bands & (offset < SIDE_BAND)] = SIDE_BIN
        # A day's peaks are among its week's, so they are marked last.
        for peak, period in zip((LONG_PEAK, SHORT_PEAK), reversed(self.periods), strict=False):
            harmonic, offset = self.harmonics(period)
            role[(harmonic > 0) & (offset == 0)] = peak
        _, bands = np.unique(len(BIN_ROLES) * np.digitize(bins, edges) + role, return_inverse=True)
        return bands

    def harmonics(self, period: float) -> tuple[np.ndarray, np.ndarray]:
        """Each bin's nearest harmonic of `period`, and its distance from it in harmonics."""
        position = np.arange(len(self.frequencies)) / round(self.length / period)
        return np.rint(position), np.abs(position - np.rint(position))
