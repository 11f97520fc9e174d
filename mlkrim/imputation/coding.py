"""From readings of each kind to plain numbers that any method can fill, and back."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from mlkrim.graph.holdout import WHOLE_SENSOR
from mlkrim.imputation import counters
from mlkrim.imputation.zeros import always_zero
from mlkrim.method import HeldOutReadings
from mlkrim.tables.record.stamps import Stamps
from mlkrim.tables.record.table import Variable

Bounds = tuple[np.ndarray, np.ndarray]
FEWEST_TO_CALIBRATE = 20
TINY = 1e-12


class Coding:
    """An angle becomes its cosine, with its sine as a further row. A counter may become its rate.

    Attributes:
        plain: (row, step) what the method is given.
        series: The series that each of those rows comes from.
    """

    def __init__(
        self,
        values: np.ndarray,
        variables: Sequence[Variable],
        stamps: Stamps | None,
        by_rate: bool,
    ) -> None:
        """`variables` has one entry for each row of (series, step) `values`."""
        self.values, self.by_rate = values, by_rate
        self.meanings = [variable.meaning for variable in variables]
        self.angles, self.counters = (
            [n for n, meaning in enumerate(self.meanings) if meaning.kind == kind]
            for kind in ("angle", "counter")
        )
        self.low, self.high = np.array([variable.bounds for variable in variables]).T[:, :, None]
        self.times = stamps.times if stamps else np.arange(values.shape[1], dtype=float)
        self.wall = stamps.wall if stamps and stamps.in_seconds else None
        self.series = np.append(np.arange(len(values)), self.angles).astype(int)
        self.sine = {series: len(values) + n for n, series in enumerate(self.angles)}
        self.widening = dict.fromkeys(self.angles, 1.0)
        self.plain = values[self.series] if self.angles or self.counters else values
        for series, sine in self.sine.items():
            phase = self.meanings[series].phase(values[series])
            self.plain[series], self.plain[sine] = np.cos(phase), np.sin(phase)
        for series in self.counters if by_rate else ():
            self.plain[series] = counters.rates(values[series], self.times)
        self.zeros = np.zeros(values.shape, dtype=bool)
        if self.wall is not None:
            self.zeros = always_zero(self.plain[: len(values)], self.wall)
            self.zeros[self.angles + ([] if by_rate else self.counters)] = False

    def decode(self, field: np.ndarray) -> np.ndarray:
        """A (row, step) estimate or draw as readings that obey their kinds and bounds."""
        found = np.where(self.zeros, 0.0, field[: len(self.values)])
        for series, sine in self.sine.items():
            found[series] = self.meanings[series].angle(np.arctan2(field[sine], field[series]))
        for series in self.counters:
            row, spans = found[series], np.diff(self.times, prepend=self.times[0])
            rises = row * spans if self.by_rate else np.diff(row, prepend=row[0])
            found[series] = counters.restore(self.values[series], rises, self.times, self.wall)
        return np.clip(found, self.low, self.high, out=found)

    def decode_bounds(self, field: np.ndarray, bounds: Bounds, estimate: np.ndarray) -> Bounds:
        """The method's `bounds` round its `field`, as bounds round the decoded `estimate`."""
        lower, upper = map(self.decode, bounds)
        for series, sine in self.sine.items():
            rows = [series, sine]
            reach = self._reach(series, field[rows], bounds[1][rows] - bounds[0][rows])
            lower[series], upper[series] = estimate[series] - reach, estimate[series] + reach
        return self.confine((lower, upper), estimate)

    def confine(self, bounds: Bounds, estimate: np.ndarray) -> Bounds:
        """Make bounds obey the kinds, in place. A counter lies between the ends of its gap."""
        lower, upper = bounds
        for series in self.counters:
            *_, start, end = counters.gap_ends(self.values[series])
            sides = np.sort([lower[series], upper[series]], axis=0)
            lower[series] = np.where(np.isnan(start), np.fmin(sides[0], end), start)
            upper[series] = np.where(np.isnan(end), np.fmax(sides[1], start), end)
        zeros = self.zeros.copy()
        zeros[self.counters] = False
        for side, keep_estimate_inside in ((lower, np.fmin), (upper, np.fmax)):
            side[zeros] = 0
            keep_estimate_inside(np.clip(side, self.low, self.high, out=side), estimate, out=side)
        return lower, upper

    def near(self, series: np.ndarray, truth: np.ndarray, guess: np.ndarray) -> np.ndarray:
        """Each `guess`, with an angle turned so that it is nearest to its `truth`."""
        guess = guess.copy()
        for angle in self.angles:
            own = series == angle
            guess[own] = truth[own] + self.meanings[angle].difference(guess[own], truth[own])
        return guess

    def decode_cases(self, cases: HeldOutReadings) -> HeldOutReadings:
        """The method's held-out numbers as readings. An angle needs both of its rows hidden.

        Counters are left out: an error in a rate says little of the total.
        """
        bounds = cases.interval or (cases.estimate, cases.estimate)
        guesses = np.array([cases.estimate, cases.linear, *bounds])
        kept = ~np.isin(self.series[cases.sensor], self.angles + self.counters)
        moment = 2 * cases.step + (0 if cases.fold is None else cases.fold == WHOLE_SENSOR)
        for series, sine in self.sine.items():
            cosines, sines = (np.flatnonzero(cases.sensor == row) for row in (series, sine))
            sines = sines[~pd.Index(moment[sines]).duplicated()]
            partner = pd.Index(moment[sines]).get_indexer(moment[cosines])
            cosines, sines = cosines[partner >= 0], sines[partner[partner >= 0]]
            pairs, meaning = guesses[:, [cosines, sines]], self.meanings[series]
            truth = self.values[series, cases.step[cosines]]
            angles = meaning.angle(np.arctan2(pairs[:2, 1], pairs[:2, 0]))
            estimate, linear = truth + meaning.difference(angles, truth)
            reach = self._reach(series, pairs[0], pairs[3] - pairs[2])
            guesses[:, cosines] = estimate, linear, estimate - reach, estimate + reach
            kept[cosines] = True
        sensor, step = cases.sensor[kept], cases.step[kept]
        estimate, linear, *sides = np.clip(
            guesses[:, kept], self.low[sensor, 0], self.high[sensor, 0]
        )
        interval = (sides[0], sides[1]) if cases.interval else None
        truth, fold = self.values[sensor, step], None if cases.fold is None else cases.fold[kept]
        return HeldOutReadings(sensor, step, truth, estimate, linear, interval, fold)

    def calibrate(self, cases: HeldOutReadings, share: float) -> None:
        """Widen the angles' bounds until they cover `share` of the method's held-out `cases`.

        Bounds that suit a sine and a cosine, each alone, are too narrow for their angle.
        """
        cases = self.decode_cases(cases)
        for series in self.angles:
            own = cases.sensor == series
            if cases.interval and own.sum() >= FEWEST_TO_CALIBRATE:
                reach = np.maximum((cases.interval[1] - cases.estimate)[own], TINY)
                misses = np.abs(cases.estimate - cases.truth)[own]
                self.widening[series] = max(float(np.quantile(misses / reach, share)), 1)

    def _reach(self, series: int, vector: np.ndarray, widths: np.ndarray) -> np.ndarray:
        """How far an angle may turn within the bounds of its (cosine and sine, entry) `vector`."""
        length = np.maximum(np.hypot(*vector), TINY)
        across, along = (np.hypot(*(w / 2 * vector / length)) for w in (widths[::-1], widths))
        tangent = np.arctan2(across, np.sqrt(np.maximum(length**2 - along**2, 0)))
        # Bounds that hold the origin allow any direction.
        radians = np.where(along >= length, np.pi, tangent * self.widening[series])
        return np.minimum(radians, np.pi) * self.meanings[series].turn / (2 * np.pi)
