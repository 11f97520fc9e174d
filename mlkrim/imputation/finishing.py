"""The last stage: every rule that changes an estimate.

Held-out readings meet the same rules as the gaps, so the printed error is that of what is written.
"""

from dataclasses import dataclass, replace

import numpy as np

from mlkrim.graph.holdout import WHOLE_SENSOR
from mlkrim.imputation.catch_ups import count_once
from mlkrim.imputation.checks import is_barely_read, warn_of_doubtful_fills
from mlkrim.imputation.errors import linear_is_better
from mlkrim.imputation.filling import Bounds, Filling
from mlkrim.imputation.methods import series_wanting_mean
from mlkrim.imputation.orders import in_order
from mlkrim.imputation.screening import Screened, with_refills
from mlkrim.imputation.zeros import always_zero, could_be_always_zero
from mlkrim.method import HeldOutReadings
from mlkrim.tables.record.meaning import COPIED_IN_TIME, PLAIN
from mlkrim.tables.record.table import UNBOUNDED, Record
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.notices import warn


def finish(
    record: Record,
    screened: Screened,
    solution: Filling,
    settings: ImputeSettings,
    warns: bool = True,
) -> Filling:
    """The `solution` as it is written: NaN but in the gaps. Its arrays are changed in place."""
    faults = screened.faults
    if solution.faults is not None:
        faults = solution.faults if faults is None else np.maximum(faults, solution.faults)
    gaps = with_refills(record, screened.gaps, solution.faults, settings)
    is_filled = gaps & ~np.isnan(solution.estimate)
    series, step = np.nonzero(is_filled)

    rules = Rules.of(record, screened, settings)
    is_zero = rules.zeros_at(series, step)
    for array in solution.arrays:
        finished = rules.applied(array[is_filled], series, is_zero)
        array.fill(np.nan)
        array[is_filled] = finished
    held_out = [rules.on_held_out(cases) for cases in solution.held_out]

    if warns and series.size:
        warn_of_doubtful_fills(record, screened, solution.estimate, settings)
    count_once(record, screened.faults, solution)
    may_advise = warns and settings.method != "linear" and not settings.causal
    if may_advise and linear_is_better(record, held_out):
        warn("Linear interpolation did better on held-out readings: consider `method='linear'`.")
    if record.partly_known:
        for array in solution.arrays:
            record.partly_known.complete(array)
    for array in solution.arrays if record.orders is not None else ():
        array[is_filled] = in_order(record, rules.readings, array[is_filled], series, step)
    return replace(solution, held_out=held_out, faults=faults)


@dataclass(frozen=True, eq=False)
class Rules:
    """What a fill must obey. None turns two values round, so bounds stay about their estimate.

    Attributes:
        readings: The sound (series, step) readings.
        low, high: Each series' least and greatest fill.
        rhythmic: The series that may be zero at some times of day, as sunlight is at night.
        keeps_levels: For each series, whether it gets the nearest of its codes, if it has any.
    """

    record: Record
    readings: np.ndarray
    low: np.ndarray
    high: np.ndarray
    rhythmic: np.ndarray
    keeps_levels: np.ndarray

    @classmethod
    def of(cls, record: Record, screened: Screened, settings: ImputeSettings) -> "Rules":
        # A category's number may only stand for a word.
        limits = [
            UNBOUNDED if variable.meaning.kind in COPIED_IN_TIME else variable.bounds
            for variable in record.variables
        ]
        low, high = np.array(limits)[record.owners].T
        rhythmic = np.zeros(0, dtype=int)
        # These rules are learned from the whole record, which the past alone does not hold.
        if not settings.causal:
            is_number = record.is_of_kind(*PLAIN)
            is_held_in = is_number & is_barely_read(screened)
            seen = screened.extent.of_quantities(record)
            low, high = (
                np.where(is_held_in, edge.clip(low, high), limit)
                for edge, limit in ((seen.low, low), (seen.high, high))
            )
            is_never_negative = record.is_of_kind("amount") & (seen.low >= 0)
            low = np.where(is_never_negative, np.clip(0, low, high), low)
            if record.stamps and record.stamps.in_seconds:
                rhythmic = np.flatnonzero(is_number & could_be_always_zero(screened.readings))
        # Rounding would bias an estimate that is to give true totals.
        keeps_levels = ~series_wanting_mean(record, settings)
        return cls(record, screened.readings, low, high, rhythmic, keeps_levels)

    def applied(self, values: np.ndarray, series: np.ndarray, is_zero: np.ndarray) -> np.ndarray:
        """Flat `values`, each of one of the `series`, as they may be written."""
        values = np.where(is_zero, 0.0, values)
        self._round_to_levels(values, series)
        # The user's bounds come last, and so win.
        return values.clip(self.low[series], self.high[series])

    def zeros_at(self, series: np.ndarray, step: np.ndarray) -> np.ndarray:
        """Which entries fall at a time of day that is always zero, judged without themselves."""
        is_zero = np.zeros(len(series), dtype=bool)
        if self.record.stamps is None or not (asked := np.isin(series, self.rhythmic)).any():
            return is_zero
        entries = np.searchsorted(self.rhythmic, series[asked]), step[asked]
        others = self.readings[self.rhythmic]
        others[entries] = np.nan
        is_zero[asked] = always_zero(others, self.record.stamps.wall)[entries]
        return is_zero

    def on_held_out(self, cases: HeldOutReadings) -> HeldOutReadings:
        """The cases as they would have been written, had their readings been gaps."""
        folds = np.zeros(len(cases.step), dtype=int) if cases.fold is None else cases.fold
        is_zero = np.zeros(len(folds), dtype=bool)
        for fold in np.setdiff1d(folds, WHOLE_SENSOR) if self.rhythmic.size else ():
            in_fold = folds == fold
            is_zero[in_fold] = self.zeros_at(cases.sensor[in_fold], cases.step[in_fold])

        def finished(values: np.ndarray, centre: np.ndarray) -> np.ndarray:
            turns = self._whole_turns(centre, cases.sensor)
            values = self.applied(values - turns, cases.sensor, is_zero) + turns
            for fold in np.unique(folds) if self.record.orders is not None else ():
                own = folds == fold
                entries = cases.sensor[own], cases.step[own]
                values[own] = in_order(self.record, self.readings, values[own], *entries)
            return values

        return replace(
            cases,
            estimate=finished(cases.estimate, cases.estimate),
            linear=finished(cases.linear, cases.linear),
            interval=cases.interval
            and Bounds(*(finished(side, cases.estimate) for side in cases.interval)),
        )

    def _whole_turns(self, values: np.ndarray, series: np.ndarray) -> np.ndarray:
        """How far a held-out angle was turned out of its range, to lie nearest to its reading."""
        meanings = [variable.meaning for variable in self.record.variables]
        owner = self.record.owners[series]
        turn = np.array([meaning.turn for meaning in meanings])[owner]
        start = np.array([meaning.is_signed for meaning in meanings])[owner] * -turn / 2
        count = np.floor_divide(values - start, turn, out=np.zeros(len(turn)), where=turn > 0)
        return count * turn

    def _round_to_levels(self, values: np.ndarray, series: np.ndarray) -> None:
        variables = self.record.variables
        has_levels = np.array([bool(variable.levels) for variable in variables])
        if not has_levels.any():
            return
        owner = self.record.owners[series]
        coded = np.flatnonzero(has_levels[owner] & self.keeps_levels[series] & ~np.isnan(values))
        coded = coded[np.argsort(owner[coded], kind="stable")]
        numbers, starts = np.unique(owner[coded], return_index=True)
        for number, entries in zip(numbers, np.split(coded, starts)[1:], strict=True):
            levels = np.array(variables[number].levels)
            halfway = (levels[1:] + levels[:-1]) / 2
            values[entries] = levels[np.digitize(values[entries], halfway)]
