"""Readings that share a step of a grid, as one value: each kind in its own way."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mlkrim.tables.record.partly_known import PartlyKnown
from mlkrim.tables.record.stamps import Stamps
from mlkrim.tables.record.steps import JITTER, latest_before, skipped_steps, usual_step
from mlkrim.tables.record.table import Variable
from mlkrim.tables.settings import parse_span
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import argument, listed

# With this many readings a step on average, the grid does more than tidy the times.
COARSER = 1.05
# Steps are finer than the readings' if those are this many times as long.
FINER = 1.5
# A step that lacks no more than this share of its readings is scaled up, and not estimated.
LITTLE_MISSING = 0.1


class Merged(NamedTuple):
    """(series, step) values. `resamples` if the sum and the mean would tell different stories."""

    values: np.ndarray
    partly_known: PartlyKnown | None
    resamples: bool


def merge(
    values: np.ndarray,
    stamps: Stamps,
    slot: np.ndarray,
    grid: Stamps,
    variable: Variable,
    step: object,
) -> Merged:
    """(series, entry) `values`, at `stamps` in order, onto the step of `grid` that `slot` gives.

    Without a `step`, the grid only adds the times that the stamps skip.
    """
    taken, starts = np.unique(slot, return_index=True)
    is_reading = ~np.isnan(values) & ~np.isin(values, variable.codes)
    counts = np.add.reduceat(is_reading, starts, axis=1, dtype=int)
    merged = np.full((len(values), len(grid.times)), np.nan)
    merged[:, taken] = _one_value(values, is_reading, starts, counts, variable)
    if step is None:
        return Merged(merged, None, resamples=False)

    length, _ = parse_span(step, "step")
    is_even = len(stamps.times) > 2 and skipped_steps(stamps.times) is not None
    interval = usual_step(stamps.times) if is_even else None
    is_finer = interval is not None and interval > FINER * length
    resamples = bool(is_finer or counts.sum() > COARSER * np.count_nonzero(counts))
    if variable.meaning.kind != "amount":
        return Merged(merged, None, resamples)
    # Rows that are written only when something happened may lie far apart, at any step.
    if variable.blank_doubt:
        return Merged(merged, None, resamples)
    lacks_nothing = variable.absent_is_blank
    require(
        lacks_nothing or not (is_finer and variable.is_told),
        f"{listed([variable.name])} is an amount over steps longer than "
        f"{argument('step', str(step))}, and nothing tells how it was spread within them: give "
        "a longer step, or `ignore` it.",
    )
    expected = np.diff(starts, append=len(slot))
    if interval and not lacks_nothing:
        fitting = np.floor(_durations(stamps, grid, length)[taken] / interval + JITTER)
        expected = np.maximum(expected, fitting)
    return Merged(merged, _set_aside_partial_sums(merged, taken, 1 - counts / expected), resamples)


def require_told(resampled: Sequence[Variable]) -> None:
    """Ask for the kind of each variable that may be an amount or a level."""
    if untold := [variable.name for variable in resampled if not variable.is_told]:
        # A kind with no column is for all of them.
        column = None if len(untold) == len(resampled) > 1 else untold[0]
        raise InputError(
            f"`step` sums an amount, such as rain, and averages a level, and nothing tells which "
            f"{listed(untold)} {'are' if untold[1:] else 'is'}: say "
            f"{argument('kinds', {column: 'amount'})} or {argument('kinds', {column: 'number'})}."
        )


def _one_value(
    values: np.ndarray,
    is_reading: np.ndarray,
    starts: np.ndarray,
    counts: np.ndarray,
    variable: Variable,
) -> np.ndarray:
    """For each run of entries that begins at `starts`.

    An amount is summed, a level averaged, and an angle averaged on the circle. A held value keeps
    its last reading, and the other kinds their first. A suspected marker takes no part, and stays
    if its run has nothing else.
    """
    meaning = variable.meaning
    entry = np.arange(values.shape[1])
    if meaning.kind == "held":
        chosen = np.maximum.reduceat(np.where(is_reading, entry, 0), starts, axis=1)
    else:
        chosen = np.minimum.reduceat(np.where(is_reading, entry, entry[-1]), starts, axis=1)
    single = np.where(counts > 0, np.take_along_axis(values, chosen, axis=1), values[:, starts])

    def total(terms: np.ndarray) -> np.ndarray:
        return np.add.reduceat(np.where(is_reading, terms, 0.0), starts, axis=1)

    if meaning.kind == "amount":
        several = total(values)
    elif meaning.kind == "number":
        several = total(values) / np.maximum(counts, 1)
    elif meaning.kind == "angle":
        phase = meaning.phase(values)
        several = meaning.angle(np.arctan2(total(np.sin(phase)), total(np.cos(phase))))
    else:
        return single
    return np.where(counts > 1, several, single)


def _durations(stamps: Stamps, grid: Stamps, length: float) -> np.ndarray:
    """How long each step really is: a day on which the clocks change has 23 or 25 hours."""
    edges = np.append(grid.times, grid.times[-1] + length)
    if np.array_equal(grid.times, grid.wall):
        edges = edges - (stamps.wall - stamps.times)[latest_before(stamps.wall, edges)]
    return np.diff(edges)


def _set_aside_partial_sums(
    merged: np.ndarray, taken: np.ndarray, missing: np.ndarray
) -> PartlyKnown:
    """A sum that lacks some of its readings is too low, so it becomes a gap in `merged`."""
    series, place = np.nonzero((missing > 0) & (missing < 1))
    step = taken[place]
    # Where most steps lack more than a little, the better half must serve to learn from.
    typical = np.ma.median(np.ma.masked_equal(missing, 1), axis=1).filled(0)
    informs = missing[series, place] <= np.maximum(typical, LITTLE_MISSING)[series]
    partly_known = PartlyKnown(series, step, merged[series, step], missing[series, place], informs)
    merged[series, step] = np.nan
    return partly_known
