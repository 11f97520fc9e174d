"""A fitted filter for a whole network, which takes rows in order and remembers them."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from mlkrim.graph.adaptive.causal.correction import Correction
from mlkrim.graph.adaptive.causal.dynamics import Dynamics
from mlkrim.graph.adaptive.causal.filter import Filter, FilterOutputs
from mlkrim.graph.adaptive.estimates import Estimates
from mlkrim.graph.adaptive.gp.scaling import Scaling
from mlkrim.graph.adaptive.uncertainty.balance import Balance, RoughMeans
from mlkrim.graph.faults import SPIKE, STUCK

# A sensor that stays away for more readings than this has moved, and is believed again.
LONGEST_SPIKE = 3
# Steps that are filtered before their gaps are corrected, which bounds the memory.
STEPS_AT_ONCE = 2048


class Tracked(NamedTuple):
    """(sensor, step) arrays. The estimate and its bounds are NaN at readings that were taken in.

    Attributes:
        since: The steps since the sensor's last reading.
        faults: Each reading's kind of fault, or 0.
    """

    estimate: np.ndarray
    lower: np.ndarray
    upper: np.ndarray
    since: np.ndarray
    faults: np.ndarray


@dataclass(frozen=True)
class Screen:
    """For each sensor, what its sound readings allow.

    Attributes:
        least_spike: In the readings' unit.
        longest_run: Of one value, unless that is among its (sensor, value) `resting` ones.
    """

    least_spike: np.ndarray
    longest_run: np.ndarray
    resting: np.ndarray


@dataclass
class Memory:
    """All that changes as rows come in.

    Attributes:
        time: The last row's, in grid steps; None before the first.
        last, run: Each sensor's last reading, and how many in a row have equalled it.
        doubted: How many of its readings in a row were spikes.
    """

    filters: list[Filter]
    last: np.ndarray
    run: np.ndarray
    doubted: np.ndarray
    time: float | None = None


@dataclass(frozen=True)
class Tracker:
    """Times are in grid steps, from the origin of the record that it learned from.

    Attributes:
        profiles: (sensor, wave) weights of `waves`, which give the usual scores.
        groups: The members of each filter. It speaks for as many of the first as `owned` says.
        largest_sizes: The most that each sensor's slow mean surprise reached in that record.
        balance: What makes each sensor's means add up.
    """

    scaling: Scaling
    limits: np.ndarray
    periods: tuple[float, ...]
    profiles: np.ndarray
    groups: list[np.ndarray]
    owned: list[int]
    dynamics: list[Dynamics]
    screen: Screen
    correction: Correction | None = None
    largest_sizes: np.ndarray | float = np.inf
    balance: Balance | None = None

    def blank_memory(self) -> Memory:
        cycle = round(self.periods[0]) if self.periods else 1
        count = len(self.profiles)
        return Memory(
            filters=[Filter.start(len(members), cycle) for members in self.groups],
            last=np.full(count, np.nan),
            run=np.zeros(count, dtype=int),
            doubted=np.zeros(count, dtype=int),
        )

    def advance(
        self, memory: Memory, values: np.ndarray, times: np.ndarray, screens: bool
    ) -> Tracked:
        """Fill the next (sensor, step) rows, and put them in `memory`."""
        assert self.correction is not None
        filled = Estimates(*np.full((3, *values.shape), np.nan))
        since = np.empty(values.shape)
        faults = np.zeros(values.shape, dtype=np.int8)
        for start in range(0, len(times), STEPS_AT_ONCE):
            steps = slice(start, start + STEPS_AT_ONCE)
            filter_outputs, faults[:, steps] = self.filtered(
                memory, values[:, steps], times[steps], screens
            )
            since[:, steps] = filter_outputs.since
            sensor, step = np.nonzero(filter_outputs.since > 0)  # the gaps, and the faults
            predictions = self.correction.predict(filter_outputs.at(sensor, step))
            summary = self.readings(predictions, sensor)
            for field, at_gaps in zip(filled, summary, strict=True):
                field[sensor, start + step] = at_gaps
        return Tracked(*filled, since, faults)

    def readings(self, predictions: Estimates, sensor: np.ndarray) -> Estimates:
        """The cases' scores in the readings' units."""
        undone = self.scaling.inverse(np.transpose(predictions), sensor).T
        return Estimates(*np.clip(undone, *self.limits[:, sensor]))

    def means(self, rough: RoughMeans) -> np.ndarray:
        if self.balance is None:
            return rough.mean
        return np.clip(self.balance.means(rough), *self.limits[:, rough.sensor])

    def filtered(
        self, memory: Memory, values: np.ndarray, times: np.ndarray, screens: bool
    ) -> tuple[FilterOutputs, np.ndarray]:
        """The filters' outputs and the faults, all (sensor, step)."""
        faults = np.zeros(values.shape, dtype=np.int8)
        # Summed entry by entry, so that rounding does not depend on how rows are batched.
        usual = np.einsum("sw,wt->st", self.profiles, waves(times, self.periods))
        anomalies = self.scaling.forward(values) - usual
        by_step = np.empty((len(times), len(FilterOutputs._fields), len(values)))
        for step, time in enumerate(times.tolist()):
            elapsed = 1 if memory.time is None else max(round(time - memory.time), 1)
            row = anomalies[:, step].copy()
            least_spikes = None
            if screens:
                least_spikes = self._least_spikes(memory)
                is_stuck = self._stuck(memory, values[:, step])
                faults[is_stuck, step] = STUCK
                row[is_stuck] = np.nan
            for members, core_size, dynamics, running in zip(
                self.groups, self.owned, self.dynamics, memory.filters, strict=True
            ):
                least = None if least_spikes is None else least_spikes[members]
                outputs, spikes = running.step(
                    dynamics, row[members], usual[members, step], elapsed, round(time), least
                )
                # A group speaks for its core alone.
                by_step[step][:, members[:core_size]] = outputs.stacked()[:, :core_size]
                faults[members[spikes[spikes < core_size]], step] = SPIKE
            is_sound = ~np.isnan(row) & (faults[:, step] == 0)
            memory.doubted = np.where(is_sound, 0, memory.doubted + (faults[:, step] == SPIKE))
            memory.time = time
        return FilterOutputs(*by_step.transpose(1, 2, 0)), faults

    def _stuck(self, memory: Memory, row: np.ndarray) -> np.ndarray:
        """Count this row in each sensor's run of equal readings, and say which are too long."""
        seen = ~np.isnan(row)
        run_if_seen = np.where(row == memory.last, memory.run + 1, 1)
        memory.run = np.where(seen, run_if_seen, memory.run)
        memory.last = np.where(seen, row, memory.last)
        is_resting = (row[:, None] == self.screen.resting).any(axis=1)
        return seen & (memory.run > self.screen.longest_run) & ~is_resting

    def _least_spikes(self, memory: Memory) -> np.ndarray:
        """In scores, about the middle of the scale."""
        middle = self.scaling.inverse(np.zeros((len(self.profiles), 1)))
        least = self.scaling.forward(middle + self.screen.least_spike[:, None])[:, 0]
        return np.where(memory.doubted < LONGEST_SPIKE, least, np.inf)


def rough_means(
    summary: Estimates, since: np.ndarray, sensor: np.ndarray, level: float
) -> RoughMeans:
    """The means that medians and their bounds imply, all in the readings' units.

    This is Pearson and Tukey's three-point rule, with the weight that is exact for a reading that
    is a quadratic in a normal score. Narrow bounds say too little of the tails to go beyond them.
    """
    median, lower, upper = summary
    weight = min(0.5 / ndtri((1 + level) / 2) ** 2, 1)
    mean = median + weight * (lower + upper - 2 * median)
    return RoughMeans(mean, median, upper, since, sensor)


def waves(times: np.ndarray, periods: tuple[float, ...], *, most_harmonics: int = 12) -> np.ndarray:
    """(wave, step): a constant, and the first harmonics of each cycle."""
    frequencies = []
    for period in periods:
        harmonics = min(int(period / 2), most_harmonics)  # none beyond the Nyquist frequency
        frequencies += [number / period for number in range(1, harmonics + 1)]
    phases = 2 * np.pi * np.outer(frequencies, times)
    return np.vstack([np.ones(len(times)), np.cos(phases), np.sin(phases)])
