"""Each variable's error, estimated from the held-out readings that are most like its gaps."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from mlkrim.graph.holdout import WHOLE_SENSOR, steps_to_reading
from mlkrim.method import HeldOutReadings
from mlkrim.tables.record.table import Record

ERROR_COLUMNS = ("unit", "filled", "left_empty", "held_out", "mae", "linear_mae", "coverage")
# Entries are classed by the steps to their sensor's nearest reading. A sensor with none is apart.
DISTANCES = (2, 4, 8, 16, 48, 144, 432, 1296)
NO_READING = len(DISTANCES) + 1
# A class with few cases is pooled with its neighbours, which count as this many at most.
BORROWED_CASES = 5
# The error is unknown with fewer held-out readings, or if most gaps are this many classes beyond.
FEWEST_READINGS, MOST_CLASSES_AWAY = 5, 2
# Linear interpolation is clearly better by this ratio, and by so many standard errors over blocks.
CLEAR_RATIO, CLEAR_ERRORS, TIME_BLOCKS, FEWEST_BLOCKS = 1.05, 2, 30, 10
# And on at least this many steps, since one step's readings err together.
FEWEST_TO_ADVISE = 30


class Tested(NamedTuple):
    """A model's errors on another stretch.

    Attributes:
        totals: As `class_totals` gives them, for each series.
        classes: (series, step) how hard each entry of this stretch is.
    """

    totals: np.ndarray
    classes: np.ndarray


def error_table(
    record: Record,
    estimate: np.ndarray,
    held_out: Sequence[HeldOutReadings],
    tested: Tested | None = None,
    faults: np.ndarray | None = None,
) -> pd.DataFrame:
    """A row for each variable. An error that cannot be estimated is NaN."""
    count, owner = len(record.variables), record.owners
    is_filled = ~np.isnan(estimate)
    filled = np.count_nonzero(is_filled, axis=1)
    left = np.count_nonzero(record.gaps & ~is_filled, axis=1) * record.is_inside
    filled, left = (np.bincount(owner, each, count).astype(int) for each in (filled, left))
    readings, means = np.zeros(count, dtype=int), np.full((3, count), np.nan)
    if held_out or tested:
        series, step = np.nonzero(is_filled)
        if tested:
            classes, totals = tested.classes[series, step], np.zeros((5, count, NO_READING + 1))
            np.add.at(totals.swapaxes(0, 1), owner, tested.totals.swapaxes(0, 1))
        else:
            observed = ~np.isnan(record.values) & (True if faults is None else faults == 0)
            classes, totals = (
                _classes(observed, series, step),
                _totals(held_out, observed, owner, count),
            )
        wanted = _by_class(owner[series], classes, None, count)
        readings, means = _matched(_lent_to_dead(totals, record), wanted)
    columns = [[variable.unit for variable in record.variables], filled, left, readings, *means]
    names = [variable.name for variable in record.variables]
    return pd.DataFrame(dict(zip(ERROR_COLUMNS, columns, strict=True)), names)


def series_totals(
    record: Record, held_out: Sequence[HeldOutReadings], readings: np.ndarray
) -> np.ndarray:
    """`class_totals` for each series. One with no reading gets those of its quantity's."""
    observed, every = ~np.isnan(readings), np.arange(len(readings))
    totals = _totals(held_out, observed, every, len(every))
    is_dead = ~observed.any(axis=1)
    for own in record.parts():
        pooled = totals[:, own, NO_READING].sum(axis=1, keepdims=True)
        totals[:, own, NO_READING] = pooled * is_dead[own]
    return totals


def classes_in(observed: np.ndarray) -> np.ndarray:
    """How hard each (series, step) entry would be to fill."""
    return _classes(observed, *np.indices(observed.shape).reshape(2, -1)).reshape(observed.shape)


def class_of(distance: np.ndarray) -> np.ndarray:
    """The class of entries so many steps from a reading."""
    return np.digitize(distance, DISTANCES)


def _lent_to_dead(totals: np.ndarray, record: Record) -> np.ndarray:
    """Sensors that were left out whole speak for every variable of their quantity."""
    if record.network:
        quantity = record.network.quantity[[variable.series[0] for variable in record.variables]]
        for own in (quantity == each for each in np.unique(quantity)):
            totals[:, own, NO_READING] = totals[:, own, NO_READING].sum(axis=1, keepdims=True)
    return totals


def linear_is_better(record: Record, held_out: Sequence[HeldOutReadings]) -> bool:
    """Whether it beat the method on the series that have gaps, in many separate spells."""
    gains, count = np.zeros((2, TIME_BLOCKS)), 0
    gaps = np.count_nonzero(record.gaps, axis=1)
    for cases in held_out:
        misses = np.abs([cases.estimate - cases.truth, cases.linear - cases.truth])
        owner = record.owners[cases.sensor]
        weight = np.bincount(record.owners, gaps)[owner]
        weight /= np.maximum(
            np.bincount(owner, misses.sum(axis=0))[owner], np.finfo(float).tiny ** 0.5
        )
        weight *= True if cases.fold is None else cases.fold != WHOLE_SENSOR
        count += len(np.unique(cases.step[weight > 0]))
        block = cases.step * TIME_BLOCKS // record.values.shape[1]
        gains += [np.bincount(block, weight * each, TIME_BLOCKS) for each in misses]
    own, linear = gains[:, gains.any(axis=0)]
    if (
        len(own) < FEWEST_BLOCKS
        or count < FEWEST_TO_ADVISE
        or own.sum() < CLEAR_RATIO * linear.sum()
    ):
        return False
    return bool(np.mean(own - linear) > CLEAR_ERRORS * np.std(own - linear) / np.sqrt(len(own)))


def _classes(observed: np.ndarray, series: np.ndarray, step: np.ndarray) -> np.ndarray:
    rows, row = np.unique(series, return_inverse=True)
    distance = steps_to_reading(observed[rows], row, step)
    return np.where(distance == observed.shape[1], NO_READING, class_of(distance))


def _by_class(
    owner: np.ndarray, classes: np.ndarray, weights: np.ndarray | None, count: int
) -> np.ndarray:
    """(variable, class) sums."""
    width = NO_READING + 1
    return np.bincount(owner * width + classes, weights, count * width).reshape(count, width)


def _totals(
    held_out: Sequence[HeldOutReadings], observed: np.ndarray, owner: np.ndarray, count: int
) -> np.ndarray:
    totals = class_totals(None, owner[:0], owner, count)
    for cases in held_out:
        folds = np.zeros(len(cases.step), dtype=int) if cases.fold is None else cases.fold
        classes = np.full(len(folds), NO_READING)
        for fold in np.setdiff1d(folds, WHOLE_SENSOR):
            own, rest = folds == fold, observed.copy()
            rest[cases.sensor[own], cases.step[own]] = False
            classes[own] = _classes(rest, cases.sensor[own], cases.step[own])
        totals += class_totals(cases, classes, owner, count)
    return totals


def class_totals(
    cases: HeldOutReadings | None, classes: np.ndarray, owner: np.ndarray, count: int
) -> np.ndarray:
    """(5, owner, class): distinct readings; and over their cases the count, the absolute errors,
    the simple rival's, and the count within the bounds."""
    if cases is None:
        return np.zeros((5, count, NO_READING + 1))
    covered = np.full(len(classes), np.nan)
    if cases.interval:
        covered = (cases.interval[0] <= cases.truth) & (cases.truth <= cases.interval[1])
    entry = cases.step * len(owner) + cases.sensor
    is_first = ~pd.Index(2 * entry + (classes == NO_READING)).duplicated()
    misses = np.abs([cases.estimate - cases.truth, cases.linear - cases.truth])
    terms = (is_first, None, *misses, covered)
    return np.array([_by_class(owner[cases.sensor], classes, term, count) for term in terms])


def _matched(totals: np.ndarray, wanted: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each variable's held-out readings, and (3, variable) means over gaps like the `wanted`."""
    number = np.arange(NO_READING + 1)
    away = np.abs(number[:, None] - number).astype(float)
    away[NO_READING, :NO_READING] = away[:NO_READING, NO_READING] = np.inf
    # A sensor that was hidden whole speaks only for one that has no reading.
    totals[:, wanted[:, NO_READING] == 0, NO_READING] = 0
    nearby = totals[1:] @ np.where(away > 0, 4.0**-away, 0)
    pooled = totals[1:] + nearby * (BORROWED_CASES / np.maximum(nearby[0], BORROWED_CASES))
    is_reached = totals[1] @ (away <= MOST_CLASSES_AWAY) > 0
    weights = wanted * (pooled[0] > 0)
    readings = totals[0].sum(axis=1).astype(int) * wanted.any(axis=1)
    is_known = 2 * (wanted * is_reached).sum(axis=1) > wanted.sum(axis=1)
    is_known &= readings >= FEWEST_READINGS
    means = pooled[1:] / np.where(pooled[0] > 0, pooled[0], 1)
    means = (weights * means).sum(axis=2) / np.maximum(weights.sum(axis=1), 1)
    return readings, np.where(is_known, means, np.nan)
