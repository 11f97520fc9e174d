"""Each variable's error, estimated from the held-out readings that are most like its gaps."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from mlkrim.graph.holdout import WHOLE_SENSOR, steps_to_reading
from mlkrim.imputation.filling import Filling
from mlkrim.method import HeldOutReadings
from mlkrim.tables.record.table import Record

# Entries are classed by the steps to their sensor's nearest reading. A sensor with none is apart.
DISTANCES = (2, 4, 8, 16, 48, 144, 432, 1296)
NO_READING = len(DISTANCES) + 1
CLASSES = NO_READING + 1
# A class with few cases is pooled with its neighbours, which count as this many at most.
BORROWED_CASES = 5
# The error is unknown with fewer held-out readings, or if most gaps are this many classes beyond.
FEWEST_READINGS = 5
MOST_CLASSES_AWAY = 2
# It is also unknown if more than this share of the gaps lie nearer to a reading than any case does.
MOST_NEARER_GAPS = 1 / 3
# Linear interpolation is clearly better by this ratio, and by so many standard errors over blocks.
CLEAR_RATIO = 1.05
CLEAR_ERRORS = 2
TIME_BLOCKS = 30
FEWEST_BLOCKS = 10
# And on at least this many steps, since one step's readings err together.
FEWEST_TO_ADVISE = 30


@dataclass(frozen=True, eq=False, kw_only=True)
class CausalCases(HeldOutReadings):
    """Readings predicted from the past alone: `since` steps after their sensor's last one."""

    since: np.ndarray


class ErrorTotals(NamedTuple):
    """(owner, class) sums over held-out cases. An owner is a series or a variable.

    Saved models hold these as one array, in this order.

    Attributes:
        readings: How many distinct readings; one may be a case in several folds.
        error, linear_error: The absolute errors of the method, and of its simple rival.
        covered: How many cases lay within their bounds; NaN if there were no bounds.
    """

    readings: np.ndarray
    cases: np.ndarray
    error: np.ndarray
    linear_error: np.ndarray
    covered: np.ndarray

    @classmethod
    def blank(cls, owners: int) -> "ErrorTotals":
        return cls(*np.zeros((len(cls._fields), owners, CLASSES)))

    def map(self, change: Callable[[np.ndarray], np.ndarray]) -> "ErrorTotals":
        return ErrorTotals(*(change(sums) for sums in self))


def error_table(record: Record, filling: Filling) -> pd.DataFrame:
    """A row for each variable. An error that cannot be estimated is NaN."""
    count = len(record.variables)
    is_filled = ~np.isnan(filling.estimate)
    filled = np.count_nonzero(is_filled, axis=1)
    left_empty = np.count_nonzero(record.gaps & ~is_filled, axis=1) * record.is_inside
    totals = ErrorTotals.blank(count)
    gaps = np.zeros((count, CLASSES))
    if filling.held_out or filling.tested:
        observed = ~np.isnan(record.values)
        if filling.faults is not None:
            observed &= filling.faults == 0
        if record.partly_known:  # these were not estimated, but served as readings
            observed[record.partly_known.informing] = True
            is_filled[record.partly_known.informing] = False
        series, step = np.nonzero(is_filled)
        if filling.classes is None:
            classes = _classes(observed, series, step)
        else:
            classes = filling.classes[series, step]
        gaps = _by_class(record.owners[series], classes, None, count)
        if filling.tested:
            for by_variable, by_series in zip(totals, filling.tested, strict=True):
                np.add.at(by_variable, record.owners, by_series)
        else:
            totals = _totals(filling.held_out, observed, record.owners, count)
        _lend_to_unread(totals, record)
    columns = {
        "unit": [variable.unit for variable in record.variables],
        "filled": np.bincount(record.owners, filled, count).astype(int),
        "left_empty": np.bincount(record.owners, left_empty, count).astype(int),
        **_errors_of_gaps(totals, gaps),
    }
    return pd.DataFrame(columns, [variable.name for variable in record.variables])


def series_totals(
    record: Record, held_out: Sequence[HeldOutReadings], readings: np.ndarray
) -> ErrorTotals:
    """The totals of each series. One with no reading gets those of its quantity's."""
    observed = ~np.isnan(readings)
    totals = _totals(held_out, observed, np.arange(len(readings)), len(readings))
    is_unread = ~observed.any(axis=1)
    for series in record.parts():
        for sums in totals:
            sums[series, NO_READING] = sums[series, NO_READING].sum() * is_unread[series]
    return totals


def classes_in(observed: np.ndarray) -> np.ndarray:
    """How hard each (series, step) entry would be to fill."""
    series, step = np.indices(observed.shape).reshape(2, -1)
    return _classes(observed, series, step).reshape(observed.shape)


def class_of(distance: np.ndarray) -> np.ndarray:
    """The class of entries so many steps from a reading."""
    return np.digitize(distance, DISTANCES)


def linear_is_better(record: Record, held_out: Sequence[HeldOutReadings]) -> bool:
    """Whether it beat the method on the series that have gaps, in many separate spells."""
    gaps = np.bincount(record.owners, np.count_nonzero(record.gaps, axis=1))
    method_loss = np.zeros(TIME_BLOCKS)
    linear_loss = np.zeros(TIME_BLOCKS)
    steps = 0
    for cases in held_out:
        error = np.abs(cases.estimate - cases.truth)
        linear_error = np.abs(cases.linear - cases.truth)
        # Each variable counts by its gaps, whatever its unit.
        owner = record.owners[cases.sensor]
        scale = np.bincount(owner, error + linear_error)[owner]
        weight = gaps[owner] / np.maximum(scale, np.finfo(float).tiny ** 0.5)
        if cases.fold is not None:
            weight[cases.fold == WHOLE_SENSOR] = 0
        steps += len(np.unique(cases.step[weight > 0]))
        block = cases.step * TIME_BLOCKS // record.values.shape[1]
        method_loss += np.bincount(block, weight * error, TIME_BLOCKS)
        linear_loss += np.bincount(block, weight * linear_error, TIME_BLOCKS)
    excess = (method_loss - linear_loss)[method_loss + linear_loss > 0]
    if len(excess) < FEWEST_BLOCKS or steps < FEWEST_TO_ADVISE:
        return False
    is_large = method_loss.sum() >= CLEAR_RATIO * linear_loss.sum()
    return bool(is_large and excess.mean() > CLEAR_ERRORS * excess.std() / np.sqrt(len(excess)))


def _lend_to_unread(totals: ErrorTotals, record: Record) -> None:
    """Sensors that were left out whole speak for every variable of their quantity."""
    if record.network is None:
        return
    quantity = record.network.quantity[[variable.series[0] for variable in record.variables]]
    for sums in totals:
        sums[:, NO_READING] = np.bincount(quantity, sums[:, NO_READING])[quantity]


def _classes(observed: np.ndarray, series: np.ndarray, step: np.ndarray) -> np.ndarray:
    distinct, row = np.unique(series, return_inverse=True)
    distance = steps_to_reading(observed[distinct], row, step)
    return np.where(distance == observed.shape[1], NO_READING, class_of(distance))


def _classes_of_cases(cases: HeldOutReadings, observed: np.ndarray) -> np.ndarray:
    """How hard each case was, with the rest of its fold hidden too."""
    if isinstance(cases, CausalCases):
        return class_of(cases.since)
    folds = np.zeros(len(cases.step), dtype=int) if cases.fold is None else cases.fold
    classes = np.full(len(folds), NO_READING)
    for fold in np.setdiff1d(folds, WHOLE_SENSOR):
        in_fold = folds == fold
        entries = cases.sensor[in_fold], cases.step[in_fold]
        rest = observed.copy()
        rest[entries] = False
        classes[in_fold] = _classes(rest, *entries)
    return classes


def _by_class(
    owner: np.ndarray, classes: np.ndarray, terms: np.ndarray | None, owners: int
) -> np.ndarray:
    """(owner, class) sums of the `terms`, or else counts."""
    return np.bincount(owner * CLASSES + classes, terms, owners * CLASSES).reshape(owners, CLASSES)


def _totals(
    held_out: Sequence[HeldOutReadings], observed: np.ndarray, owner: np.ndarray, owners: int
) -> ErrorTotals:
    """`owner` gives each series' row in the totals."""
    totals = ErrorTotals.blank(owners)
    for cases in held_out:
        classes = _classes_of_cases(cases, observed)
        covered = np.full(len(classes), np.nan)
        if cases.interval:
            lower, upper = cases.interval
            covered = (lower <= cases.truth) & (cases.truth <= upper)
        # A reading counts once among its sensor's gaps, and once more if that was left out whole.
        entry = cases.step * len(owner) + cases.sensor
        terms = ErrorTotals(
            readings=~pd.Index(2 * entry + (classes == NO_READING)).duplicated(),
            cases=np.ones(len(classes)),
            error=np.abs(cases.estimate - cases.truth),
            linear_error=np.abs(cases.linear - cases.truth),
            covered=covered,
        )
        for sums, term in zip(totals, terms, strict=True):
            sums += _by_class(owner[cases.sensor], classes, term, owners)
    return totals


def _errors_of_gaps(totals: ErrorTotals, gaps: np.ndarray) -> dict[str, np.ndarray]:
    """Each variable's means over its classes, weighted as its (variable, class) `gaps` are."""
    number = np.arange(CLASSES)
    away = np.abs(number[:, None] - number).astype(float)
    # A sensor that was hidden whole speaks only for one that has no reading.
    away[NO_READING, :NO_READING] = np.inf
    away[:NO_READING, NO_READING] = np.inf
    is_relevant = (number < NO_READING) | (gaps > 0)
    totals = totals.map(lambda sums: np.where(is_relevant, sums, 0))

    likeness = np.where(away > 0, 4.0**-away, 0)
    borrowed = BORROWED_CASES / np.maximum(totals.cases @ likeness, BORROWED_CASES)
    pooled = totals.map(lambda sums: sums + borrowed * (sums @ likeness))
    weights = gaps * (pooled.cases > 0)

    readings = totals.readings.sum(axis=1).astype(int) * gaps.any(axis=1)
    is_reached = totals.cases @ (away <= MOST_CLASSES_AWAY) > 0
    is_known = 2 * (gaps * is_reached).sum(axis=1) > gaps.sum(axis=1)
    is_known &= readings >= FEWEST_READINGS
    # A reading of every sixth row is hidden six rows from the next, and its gaps lie within three.
    # Nothing shows how much easier they are, nor whether the method or its rival gains more.
    is_nearer = (totals.cases.cumsum(axis=1) == 0) & (number < NO_READING)
    is_known &= (gaps * is_nearer).sum(axis=1) <= MOST_NEARER_GAPS * gaps.sum(axis=1)

    def mean(sums: np.ndarray) -> np.ndarray:
        of_class = sums / np.where(pooled.cases > 0, pooled.cases, 1)
        of_gaps = (weights * of_class).sum(axis=1) / np.maximum(weights.sum(axis=1), 1)
        return np.where(is_known, of_gaps, np.nan)

    return {
        "held_out": readings,
        "mae": mean(pooled.error),
        "linear_mae": mean(pooled.linear_error),
        "coverage": mean(pooled.covered),
    }
