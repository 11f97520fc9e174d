"""The trial of long ends: how far from its last reading a sensor's hidden readings are recovered.

The sensor is cut short at both ends of its service, and what was cut off is filled again.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mlkrim.graph.holdout import nearest_readings
from mlkrim.imputation.checks import FEW_READINGS
from mlkrim.imputation.exact_sums import rows_in_total
from mlkrim.imputation.filling import Bounds, Filling
from mlkrim.imputation.screening import Screened
from mlkrim.imputation.service import MOST_FEW_ROWS, LongEnd
from mlkrim.method import HeldOutReadings
from mlkrim.tables.record.meaning import COPIED_IN_TIME, Meaning
from mlkrim.tables.record.table import Record

# The share of the service that may be hidden at each end. The rest must still stand for the whole.
MOST_HIDDEN = 0.2
# A fill is vouched for while it errs by at most this share of what a constant would.
MOST_ERROR = 0.5
# And this share of what the last reading would, which is the harder rival in a slow series.
MOST_ERROR_OF_LAST = 2 / 3
# A calm spell may favour the last reading. An error of this share of its usual one passes there.
SLIGHT_ERROR = 0.25
# Another series is out where it lacks this share of the tried rows at a stretch.
OUTAGE = 0.25
# The last reading's usual error is measured at this many distances.
DISTANCES = 16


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
    for end, steps in zip(ends, cuts, strict=True):
        if steps.size:
            # A series that is out in the real gap cannot help there, so it may not help here.
            series, row = np.nonzero(_is_out(screened.readings[:, end.gap[: steps.shape[1]]]))
            readings[series, steps[:, row]] = np.nan
    cut_short = replace(screened, readings=readings, gaps=hidden)
    trial = solve(cut_short)

    # A total that drops a part may be screened as faulty for it, so sums are of what was typed.
    typed = record.trusted()
    reaches = []
    is_case = np.zeros_like(hidden)
    for end, steps in zip(ends, cuts, strict=True):
        meaning = record.by_series[end.series].meaning
        truth = screened.readings[end.series]
        errors = np.abs(meaning.difference(trial.estimate[end.series, steps], truth[steps]))
        reach = 0 if np.isnan(errors).all() else _reach(meaning, truth, steps, errors)
        if reach:
            reach = min(reach, rows_in_total(record, typed, end.series, end.gap))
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


def _is_out(readings: np.ndarray) -> np.ndarray:
    """Which (series, row) entries lie in an outage. The trial has scattered gaps of its own."""
    before, after = nearest_readings(~np.isnan(readings))
    return np.asarray(after - before - 1 > max(OUTAGE * readings.shape[1], FEW_READINGS))


def _reach(meaning: Meaning, readings: np.ndarray, steps: np.ndarray, errors: np.ndarray) -> int:
    """The most rows in which the (cut, row) `errors` beat every rival. The first cut is nearer."""
    constant = _errors_of_constant(meaning, readings, steps)
    # The far end may lie in an easier season, so the near one must also pass alone.
    is_vouched = _beats(errors, *MOST_ERROR * constant)
    is_vouched &= _beats(errors[:1], *MOST_ERROR * constant[:, :1])
    # A counter's constant is its last reading.
    if meaning.kind != "counter":
        usual, last = _errors_of_last_reading(meaning, readings, steps)
        is_vouched &= _beats(errors, MOST_ERROR_OF_LAST * last)
        is_vouched &= _beats(errors[:1], last[:1]) | _beats(errors[:1], SLIGHT_ERROR * usual)
    reach = int(np.flatnonzero(is_vouched).max(initial=-1)) + 1
    # The readings next to the gap are the most like it, and an average would drown them. They are
    # also the furthest from what was kept, so they cannot refute a short reach.
    beside = np.flatnonzero(~np.isnan(errors[0]))[-MOST_FEW_ROWS:]
    is_refuted = errors[0, beside].sum() > constant[:, 0, beside].sum(axis=1).max()
    return 0 if is_refuted and 2 * reach > steps.shape[1] else reach


def _errors_of_last_reading(
    meaning: Meaning, readings: np.ndarray, steps: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Of repeating the reading at the cut: by row as they usually are, and (cut, row) as here."""
    read = np.flatnonzero(~np.isnan(readings))
    kept = np.setdiff1d(read, steps)
    kept = kept if kept.size else read
    last = readings[kept[np.abs(kept - steps[:, :1]).argmin(axis=1)], None]
    distances = np.abs(steps[0] - steps[0, 0]) + 1
    measured = np.geomspace(1, distances[-1], DISTANCES)
    later = read[np.searchsorted(read, read + measured[:, None]).clip(max=len(read) - 1)]
    usual = np.abs(meaning.difference(readings[later], readings[read])).mean(axis=1)
    return np.interp(distances, measured, usual), np.abs(meaning.difference(readings[steps], last))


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


def _beats(errors: np.ndarray, *allowed: np.ndarray) -> np.ndarray:
    """For each row, whether the (cut, row) `errors` up to it are under all `allowed` ones, in sum.

    The further half of those rows must pass alone too, or the near ones would carry it.
    """
    is_tested = ~np.isnan(errors)
    excess = np.where(is_tested, [errors - one for one in allowed], 0).sum(axis=1).cumsum(axis=1)
    cases = is_tested.sum(axis=0).cumsum()
    half = np.arange(len(cases)) // 2
    is_under = ((excess < 0) & (excess < excess[:, half])).all(axis=0)
    return np.asarray(is_under & (cases - cases[half] >= FEW_READINGS))


def _cases(
    record: Record, screened: Screened, trial: Filling, linear: np.ndarray, is_case: np.ndarray
) -> HeldOutReadings:
    series, step = np.nonzero(is_case)
    truth = screened.readings[is_case]
    estimate = trial.estimate[is_case]
    linear = linear[is_case]
    for angle in np.flatnonzero(record.is_of_kind("angle") & is_case.any(axis=1)):
        own = series == angle
        for guesses in (estimate, linear):
            guesses[own] = record.by_series[angle].meaning.near(truth[own], guesses[own])
    shift = estimate - trial.estimate[is_case]
    return HeldOutReadings(
        sensor=series,
        step=step,
        truth=truth,
        estimate=estimate,
        linear=linear,
        interval=trial.bounds and Bounds(*(side[is_case] + shift for side in trial.bounds)),
    )
