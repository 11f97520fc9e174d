"""A fitted filter for a whole network, which takes rows in order and remembers them."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mlkrim.graph.adaptive.causal import filter as outputs
from mlkrim.graph.adaptive.causal.correction import Correction
from mlkrim.graph.adaptive.causal.dynamics import Dynamics
from mlkrim.graph.adaptive.causal.filter import Filter
from mlkrim.graph.adaptive.gp.scaling import Scaling
from mlkrim.graph.faults import SPIKE, STUCK

# A sensor that stays away for more readings than this has moved, and is believed again.
LONGEST_SPIKE = 3
# Steps that are filtered before their gaps are corrected, which bounds the memory.
CHUNK = 2048
# A cycle's usual course has this many harmonics at most.
HARMONICS = 12


class Tracked(NamedTuple):
    """(sensor, step) arrays. The first three are NaN at readings that were taken in.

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

    def blank_memory(self) -> Memory:
        cycle, count = round(self.periods[0]) if self.periods else 1, len(self.profiles)
        filters = [Filter.start(len(members), cycle) for members in self.groups]
        return Memory(filters, np.full(count, np.nan), *np.zeros((2, count), dtype=int))

    def advance(
        self, memory: Memory, values: np.ndarray, times: np.ndarray, screens: bool, mean: bool
    ) -> Tracked:
        """Fill the next (sensor, step) rows, and put them in `memory`."""
        assert self.correction is not None
        filled = np.full((4, *values.shape), np.nan)
        faults = np.zeros(values.shape, dtype=np.int8)
        for start in range(0, len(times), CHUNK):
            steps = slice(start, start + CHUNK)
            told, faults[:, steps] = self.filtered(memory, values[:, steps], times[steps], screens)
            sensor, step = np.nonzero(told[outputs.SINCE] > 0)
            found = self.readings(self.correction.predict(told[:, sensor, step]), sensor, mean)
            filled[:3, sensor, start + step], filled[3, :, steps] = found, told[outputs.SINCE]
        return Tracked._make((*filled, faults))

    def readings(self, predictions: np.ndarray, sensor: np.ndarray, mean: bool) -> np.ndarray:
        """(3, case) estimates and bounds in the readings' units."""
        found = self.scaling.inverse(predictions.T, sensor).T
        found = np.clip(found, *self.limits[:, sensor])
        if mean:  # Pearson and Tukey's three-point rule
            found[0] += 0.185 * (found[1] + found[2] - 2 * found[0])
        return found

    def filtered(
        self, memory: Memory, values: np.ndarray, times: np.ndarray, screens: bool
    ) -> tuple[np.ndarray, np.ndarray]:
        """The filters' (output, sensor, step) outputs, and the (sensor, step) faults."""
        faults = np.zeros(values.shape, dtype=np.int8)
        # Summed entry by entry, so that rounding does not depend on how rows are batched.
        usual = np.einsum("sw,wt->st", self.profiles, waves(times, self.periods))
        anomalies = self.scaling.forward(values) - usual
        told = np.empty((len(times), len(outputs.OUTPUTS), len(values)))
        for step, time in enumerate(times.tolist()):
            elapsed = 1 if memory.time is None else max(round(time - memory.time), 1)
            row, least = anomalies[:, step].copy(), None
            if screens:
                least = self._least_spikes(memory)
                faults[self._stuck(memory, values[:, step]), step] = STUCK
                row[faults[:, step] > 0] = np.nan
            for members, own, dynamics, running in zip(
                self.groups, self.owned, self.dynamics, memory.filters, strict=True
            ):
                given = row[members], usual[members, step], elapsed, round(time)
                found, spikes = running.step(
                    dynamics, *given, None if least is None else least[members]
                )
                told[step][:, members[:own]] = found[:, :own]
                faults[members[spikes[spikes < own]], step] = SPIKE
            is_sound = ~np.isnan(row) & (faults[:, step] == 0)
            memory.doubted = np.where(is_sound, 0, memory.doubted + (faults[:, step] == SPIKE))
            memory.time = time
        return told.transpose(1, 2, 0), faults

    def _stuck(self, memory: Memory, row: np.ndarray) -> np.ndarray:
        seen = ~np.isnan(row)
        memory.run = np.where(seen, (row == memory.last) * memory.run + 1, memory.run)
        memory.last = np.where(seen, row, memory.last)
        is_resting = (row[:, None] == self.screen.resting).any(axis=1)
        return seen & (memory.run > self.screen.longest_run) & ~is_resting

    def _least_spikes(self, memory: Memory) -> np.ndarray:
        """In scores, about the middle of the scale."""
        middle = self.scaling.inverse(np.zeros((len(self.profiles), 1)))
        least = self.scaling.forward(middle + self.screen.least_spike[:, None])[:, 0]
        return np.where(memory.doubted < LONGEST_SPIKE, least, np.inf)


def waves(times: np.ndarray, periods: tuple[float, ...]) -> np.ndarray:
    """(wave, step): a constant, and the first harmonics of each cycle."""
    rates = [
        n / period for period in periods for n in range(1, min(int(period / 2), HARMONICS) + 1)
    ]
    phases = 2 * np.pi * np.outer(rates, times)
    return np.vstack([np.ones(len(times)), np.cos(phases), np.sin(phases)])
