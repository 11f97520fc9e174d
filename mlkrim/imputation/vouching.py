"""The trial of long ends: how far from its last reading a sensor's hidden readings are recovered.

The sensor is cut short at both ends of its service, and what was cut off is filled again.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mlkrim.imputation.checks import FEW_READINGS
from mlkrim.imputation.filling import Bounds, Filling
from mlkrim.imputation.screening import Screened
from mlkrim.imputation.service import LongEnd
from mlkrim.method import HeldOutReadings
from mlkrim.tables.record.meaning import COPIED_IN_TIME, Meaning
from mlkrim.tables.record.table import Record

# The share of the service that may be hidden at each end. The rest must still stand for the whole.
MOST_HIDDEN = 0.2
# A fill is vouched for while it errs by at most this share of what a constant would.
MOST_ERROR = 0.5


class Verdict(NamedTuple):
    """How many rows of each end are vouched for, and the cases that say so."""

    reaches: list[int]
    held_out: list[HeldOutReadings]


def testable_rows(record: Record, end: LongEnd) -> int:
    """How many rows of an end a trial could vouch for."""
    if not end.may_be_outage or record.by_series[end.series].meaning.kind in COPIED_IN_TIME:
        return 0
    return min(len(end.gap), int(MOST_HIDDEN * len(end.service)))


def try_ends(
    record: Record,
    screened: Screened,
    ends: Sequence[LongEnd],
    solve: Callable[[Screened], Filling],
    interpolate: Callable[[Screened], Filling],
) -> Verdict:
    """`solve` fills as the real gaps were filled, and `interpolate` as their simple rival does."""
    cuts = [_cuts(record, end) for end in ends]
    hidden = np.zeros(screened.readings.shape, dtype=bool)
    for end, steps in zip(ends, cuts, strict=True):
        hidden[end.series, steps] = True
    hidden &= ~np.isnan(screened.readings)
    if not hidden.any():
        return Verdict([0] * len(ends), [])
    readings = np.where(hidden, np.nan, screened.readings)
    has_ends = np.isin(np.arange(len(readings)), [end.series for end in ends])
    for end, steps in zip(ends, cuts, strict=True):
        if steps.size:
            # A series that is out in the real gap cannot help there, so it may not help here.
            is_out = np.isnan(screened.readings[:, end.gap[: steps.shape[1]]]).all(axis=1)
            readings[np.ix_(is_out & ~has_ends, steps.ravel())] = np.nan
    cut_short = replace(screened, readings=readings, gaps=hidden)
    trial = solve(cut_short)

    reaches = []
    is_case = np.zeros_like(hidden)
    for end, steps in zip(ends, cuts, strict=True):
        meaning = record.by_series[end.series].meaning
        truth = screened.readings[end.series]
        errors = np.abs(meaning.difference(trial.estimate[end.series, steps], truth[steps]))
        reach = 0
        if not np.isnan(errors).all():
            allowed = MOST_ERROR * _errors_of_constant(meaning, truth, steps)
            # The far end may lie in an easier season, so the near one must also pass alone.
            reach = min(_reach(errors, allowed), _reach(errors[:1], allowed[:, :1]))
        reaches.append(reach)
        is_case[end.series, steps] |= (reach > 0) & ~np.isnan(errors)
    if not is_case.any():
        return Verdict(reaches, [])
    linear = interpolate(cut_short).estimate
    return Verdict(reaches, [_cases(record, screened, trial, linear, is_case & ~np.isnan(linear))])


def _cuts(record: Record, end: LongEnd) -> np.ndarray:
    """(end of the service, row) steps to hide, from the nearest to what is kept to the furthest."""
    rows = testable_rows(record, end)
    return np.array([end.service[:rows][::-1], end.service[::-1][:rows][::-1]])


def _errors_of_constant(meaning: Meaning, readings: np.ndarray, steps: np.ndarray) -> np.ndarray:
    """(2, cut, row) errors of knowing nothing: as they usually are, and as they are at the `steps`.

    The fills must beat both, since any fill of a dry spell beats the first. The constant is the
    series' centre, or a counter's value at the cut.
    """
    known = readings[~np.isnan(readings)]
    if meaning.kind == "counter":
        rate = np.diff(known).clip(min=0).sum() / (np.ptp(steps) + 1)
        usual = rate * np.arange(1, steps.shape[1] + 1)
        cut = readings[steps]
        nearest = np.take_along_axis(cut, np.isnan(cut).argmin(axis=1)[:, None], axis=1)
        return np.array(np.broadcast_arrays(usual, np.abs(cut - nearest)))
    centre = np.median(known)
    if meaning.turn:
        centre = meaning.angle(np.angle(np.exp(1j * meaning.phase(known)).mean()))
    distances = np.abs(meaning.difference(readings, centre))
    return np.array(np.broadcast_arrays(np.nanmean(distances), distances[steps]))


def _reach(errors: np.ndarray, allowed: np.ndarray) -> int:
    """The most rows in which the (cut, row) `errors` are under both `allowed` ones, in sum.

    The further half of those rows must pass alone too, or the near ones would carry it.
    """
    is_tested = ~np.isnan(errors)
    excess = np.where(is_tested, errors - allowed, 0).sum(axis=1).cumsum(axis=1)
    cases = is_tested.sum(axis=0).cumsum()
    half = np.arange(len(cases)) // 2
    is_vouched = ((excess < 0) & (excess < excess[:, half])).all(axis=0)
    is_vouched &= cases - cases[half] >= FEW_READINGS
    return int(np.flatnonzero(is_vouched).max(initial=-1)) + 1


def _cases(
    record: Record, screened: Screened, trial: Filling, linear: np.ndarray, is_case: np.ndarray
) -> HeldOutReadings:
    series, step = np.nonzero(is_case)
    truth = screened.readings[is_case]
    turn = np.array([variable.meaning.turn for variable in record.variables])[record.owners[series]]

    def turns(guess: np.ndarray) -> np.ndarray:
        """What brings an angle nearest to its reading."""
        return turn * np.round((truth - guess) / np.where(turn > 0, turn, 1))

    shift = turns(trial.estimate[is_case])
    return HeldOutReadings(
        sensor=series,
        step=step,
        truth=truth,
        estimate=trial.estimate[is_case] + shift,
        linear=linear[is_case] + turns(linear[is_case]),
        interval=trial.bounds and Bounds(*(side[is_case] + shift for side in trial.bounds)),
    )
