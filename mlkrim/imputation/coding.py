"""From readings of each kind to plain numbers that any method can fill, and back."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from mlkrim.graph.holdout import WHOLE_SENSOR
from mlkrim.imputation import counters
from mlkrim.imputation.filling import Bounds, Filling
from mlkrim.imputation.zeros import always_zero
from mlkrim.method import HeldOutReadings, Result
from mlkrim.tables.record.stamps import Stamps
from mlkrim.tables.record.table import Variable

FEWEST_TO_CALIBRATE = 20
TINY = 1e-12


class Coding:
    """An angle becomes its cosine, with its sine as a further row. A counter may become its rate.

    Attributes:
        plain: (row, step) what the method is given.
        series: The series that each of those rows comes from.
        sine: The further row of each angle.
        widening: What each angle's bounds are stretched by.
    """

    def __init__(
        self,
        values: np.ndarray,
        variables: Sequence[Variable],
        stamps: Stamps | None,
        by_rate: bool,
    ) -> None:
        """`variables` has one entry for each row of (series, step) `values`."""
        self.values = values
        self.variables = variables
        self.by_rate = by_rate
        self.meanings = [variable.meaning for variable in variables]
        self.angles = self._of_kind("angle")
        self.counters = self._of_kind("counter")
        self.times = stamps.times if stamps else np.arange(values.shape[1], dtype=float)
        self.wall = stamps.wall if stamps and stamps.in_seconds else None
        self.series = np.append(np.arange(len(values)), self.angles).astype(int)
        self.sine = {series: len(values) + n for n, series in enumerate(self.angles)}
        self.widening = dict.fromkeys(self.angles, 1.0)

        self.plain = values[self.series] if self.angles or self.counters else values
        for series, sine in self.sine.items():
            phase = self.meanings[series].phase(values[series])
            self.plain[series] = np.cos(phase)
            self.plain[sine] = np.sin(phase)
        # A solar yield stands still at night, so a gap's rise is shared among its other hours.
        self._is_idle = np.zeros((len(self.counters), values.shape[1]), dtype=bool)
        if by_rate and self.counters:
            for series in self.counters:
                self.plain[series] = counters.rates(values[series], self.times)
            if self.wall is not None:
                self._is_idle = always_zero(self.plain[self.counters], self.wall)

    def _of_kind(self, kind: str) -> list[int]:
        return [series for series, meaning in enumerate(self.meanings) if meaning.kind == kind]

    def decode_result(self, result: Result) -> Filling:
        estimate = self.decode(result.estimate)
        bounds = result.interval and self._decode_bounds(result.estimate, result.interval, estimate)
        draws = [] if result.draws is None else [*map(self.decode, result.draws)]
        return Filling(estimate, bounds, draws)

    def decode(self, plain: np.ndarray) -> np.ndarray:
        """A (row, step) estimate or draw, as a new array of readings of their kinds."""
        decoded = np.array(plain[: len(self.values)], dtype=float)
        for series, sine in self.sine.items():
            decoded[series] = self.meanings[series].angle(np.arctan2(plain[sine], plain[series]))
        for series, is_idle in zip(self.counters, self._is_idle, strict=False):
            if self.by_rate:
                spans = np.diff(self.times, prepend=self.times[0])
                rises = np.where(is_idle, 0, decoded[series] * spans)
            else:
                rises = np.diff(decoded[series], prepend=decoded[series, 0])
            decoded[series] = counters.restore(self.values[series], rises, self.times, self.wall)
        return decoded

    def _decode_bounds(
        self, plain: np.ndarray, bounds: tuple[np.ndarray, np.ndarray], estimate: np.ndarray
    ) -> Bounds:
        """The method's `bounds` round its `plain` estimate, as bounds round the decoded one."""
        plain_lower, plain_upper = bounds
        lower = self.decode(plain_lower)
        upper = self.decode(plain_upper)
        for series, sine in self.sine.items():
            rows = [series, sine]
            reach = self._reach(series, plain[rows], plain_upper[rows] - plain_lower[rows])
            lower[series] = estimate[series] - reach
            upper[series] = estimate[series] + reach
        return self.confine(Bounds(lower, upper), estimate)

    def confine(self, bounds: Bounds, estimate: np.ndarray) -> Bounds:
        """Make bounds hold their estimate, in place. A counter lies between the ends of its gap."""
        lower, upper = bounds
        for series in self.counters:
            ends = counters.gap_ends(self.values[series])
            least, most = np.sort([lower[series], upper[series]], axis=0)
            lower[series] = np.where(np.isnan(ends.start), np.fmin(least, ends.end), ends.start)
            upper[series] = np.where(np.isnan(ends.end), np.fmax(most, ends.start), ends.end)
        np.fmin(lower, estimate, out=lower)
        np.fmax(upper, estimate, out=upper)
        return bounds

    def near(self, series: np.ndarray, truth: np.ndarray, guess: np.ndarray) -> np.ndarray:
        """Each `guess`, with an angle turned so that it is nearest to its `truth`."""
        guess = guess.copy()
        for angle in self.angles:
            cases = series == angle
            guess[cases] = self.meanings[angle].near(truth[cases], guess[cases])
        return guess

    def decode_cases(self, cases: HeldOutReadings) -> HeldOutReadings:
        """The method's held-out numbers as readings. An angle needs both of its rows hidden.

        Counters are left out: an error in a rate says little of the total.
        """
        estimate = cases.estimate.astype(float)
        linear = cases.linear.astype(float)
        lower, upper = (side.astype(float) for side in cases.interval or (estimate, estimate))
        kept = ~np.isin(self.series[cases.sensor], self.angles + self.counters)
        for series, sine in self.sine.items():
            pairs = _hidden_together(cases, series, sine)
            cosines, sines = pairs
            meaning = self.meanings[series]
            truth = self.values[series, cases.step[cosines]]
            reach = self._reach(series, estimate[pairs], upper[pairs] - lower[pairs])
            for guesses in (estimate, linear):
                angles = meaning.angle(np.arctan2(guesses[sines], guesses[cosines]))
                guesses[cosines] = meaning.near(truth, angles)
            lower[cosines] = estimate[cosines] - reach
            upper[cosines] = estimate[cosines] + reach
            kept[cosines] = True
        return HeldOutReadings(
            sensor=cases.sensor[kept],
            step=cases.step[kept],
            truth=self.values[cases.sensor[kept], cases.step[kept]],
            estimate=estimate[kept],
            linear=linear[kept],
            interval=cases.interval and Bounds(lower[kept], upper[kept]),
            fold=None if cases.fold is None else cases.fold[kept],
        )

    def calibrate(self, cases: HeldOutReadings, share: float) -> None:
        """Widen the angles' bounds until they cover `share` of the method's held-out `cases`.

        Bounds that suit a sine and a cosine, each alone, are too narrow for their angle.
        """
        cases = self.decode_cases(cases)
        if cases.interval is None:
            return
        _, upper = cases.interval
        reaches = np.maximum(upper - cases.estimate, TINY)
        needed = np.abs(cases.estimate - cases.truth) / reaches
        for series in self.angles:
            of_angle = needed[cases.sensor == series]
            if len(of_angle) >= FEWEST_TO_CALIBRATE:
                self.widening[series] = max(float(np.quantile(of_angle, share)), 1)

    def _reach(self, series: int, vector: np.ndarray, widths: np.ndarray) -> np.ndarray:
        """How far an angle may turn within the bounds of its (cosine and sine, entry) `vector`.

        The bounds are taken for an ellipse round the vector's tip, seen from the origin.
        """
        length = np.maximum(np.hypot(*vector), TINY)
        across = np.hypot(*(widths[::-1] / 2 * vector / length))
        along = np.hypot(*(widths / 2 * vector / length))
        tangent = np.arctan2(across, np.sqrt(np.maximum(length**2 - along**2, 0)))
        # Bounds that hold the origin allow any direction.
        radians = np.where(along >= length, np.pi, tangent * self.widening[series])
        return np.minimum(radians, np.pi) * self.meanings[series].turn / (2 * np.pi)


def _hidden_together(cases: HeldOutReadings, cosine_row: int, sine_row: int) -> np.ndarray:
    """(2, pair) numbers of the cases that are one angle's cosine and sine at one step."""
    # A sensor that was left out whole is another trial of the same step.
    moment = 2 * cases.step + (0 if cases.fold is None else cases.fold == WHOLE_SENSOR)
    cosines = np.flatnonzero(cases.sensor == cosine_row)
    sines = np.flatnonzero(cases.sensor == sine_row)
    sines = sines[~pd.Index(moment[sines]).duplicated()]
    partner = pd.Index(moment[sines]).get_indexer(moment[cosines])
    return np.array([cosines[partner >= 0], sines[partner[partner >= 0]]])
