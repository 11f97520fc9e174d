"""The gaps before a sensor's first reading and after its last: which lie outside its service.

A few missing rows are a gap like any other. A longer end is left empty, or is put on trial.
"""

from itertools import compress
from typing import NamedTuple

import numpy as np

from mlkrim.graph.holdout import nearest_readings
from mlkrim.imputation.checks import CHANCE, FEW_READINGS, FEWEST_TO_JUDGE
from mlkrim.imputation.screening import Screened
from mlkrim.tables.record.table import Record
from mlkrim.utils.notices import counted, listed, note

# A few rows are a quarter of the service, but within these limits.
LEAST_FEW_ROWS = 3
MOST_FEW_ROWS = 12
# Gaps of a length that a sensor has this often are its habit, as nights or winters may be.
RECURRENCES = 3


class LongEnd(NamedTuple):
    """A gap at one end of a series, too long to be filled on trust.

    Attributes:
        gap: Its steps, from the nearest to the furthest.
        service: The steps from the series' reading beside the gap to that at its other end.
        may_be_outage: Whether a trial may vouch for it. If not, the sensor was not in service.
    """

    series: int
    gap: np.ndarray
    service: np.ndarray
    may_be_outage: bool


def long_ends(record: Record, screened: Screened) -> list[LongEnd]:
    """Those of the series whose service only their readings can tell."""
    may_retire = _may_retire(record)
    if not may_retire.any():
        return []
    is_read = ~np.isnan(record.trusted())
    is_short = is_read[:, : LEAST_FEW_ROWS + 1].any(axis=1)
    is_short &= is_read[:, -LEAST_FEW_ROWS - 1 :].any(axis=1)
    candidates = np.flatnonzero(~is_short & is_read.any(axis=1) & may_retire)
    if not candidates.size:
        return []
    usual_density = _usual_density(is_read, record.wanted)
    ends = []
    for series in candidates.tolist():
        # In a long table each series may have rows at its own times.
        rows = np.flatnonzero(record.wanted[series] | is_read[series])
        read = np.flatnonzero(is_read[series, rows])
        service = rows[read[0] : read[-1] + 1]
        longest = _longest_ordinary(read, usual_density, CHANCE / len(is_read))
        before = rows[: read[0]][::-1]
        after = rows[read[-1] + 1 :]
        for gap, inwards in ((before, service), (after, service[::-1])):
            if len(gap) > longest and screened.gaps[series, gap].any():
                is_unlisted = record.unlisted is not None and record.unlisted[series, gap].all()
                may_be_outage = len(gap) <= len(service) and not is_unlisted
                ends.append(LongEnd(series, gap, inwards, may_be_outage))
    return ends


def outlasts_service(record: Record) -> np.ndarray:
    """From the past alone: the entries of gaps that have lasted longer than the service so far."""
    is_read = ~np.isnan(record.trusted())
    last, _ = nearest_readings(is_read)
    served = last - is_read.argmax(axis=1)[:, None] + 1
    count = is_read.cumsum(axis=1, dtype=np.int32)
    silent = np.arange(is_read.shape[1]) - last
    # The first readings do not tell how often a sensor reports, and a slow one is given longer.
    is_known = count >= FEW_READINGS
    longest = served * np.maximum(MOST_FEW_ROWS / count.clip(min=1), 1)
    return record.gaps & _may_retire(record)[:, None] & is_known & (silent > longest)


def note_left_empty(record: Record, is_left: np.ndarray, where: str) -> None:
    """`is_left` are (series, step) booleans."""
    if count := np.count_nonzero(is_left):
        names = listed(compress(record.names, np.asarray(is_left.any(axis=1))))
        note(f"Left empty: {counted(count, 'cell')} of {names}, {where}; `ends='fill'` fills them.")


def _may_retire(record: Record) -> np.ndarray:
    """Not a map's cell, which clouds hide; nor a value logged on change; nor a stated service."""
    is_stated = record.in_service[:, 0] != 0
    return ~record.is_of_kind("held") & ~is_stated & (not record.has_cells)


def _usual_density(is_read: np.ndarray, wanted: np.ndarray) -> float:
    """The share of its rows in service at which a typical series reports."""
    has_begun = np.logical_or.accumulate(is_read, axis=1)
    goes_on = np.logical_or.accumulate(is_read[:, ::-1], axis=1)[:, ::-1]
    intervals = np.count_nonzero(is_read, axis=1) - 1
    rows = np.count_nonzero(has_begun & goes_on & (wanted | is_read), axis=1) - 1
    has_interval = intervals > 0
    if not has_interval.any():
        return 1.0
    return float(np.median(intervals[has_interval] / rows[has_interval]))


def _longest_ordinary(read: np.ndarray, usual_density: float, chance: float) -> float:
    """The most rows that an end may lack without a sign that the sensor had gone.

    `read` are the numbers of the rows that have a reading.
    """
    intervals = np.sort(np.diff(read))
    few = np.clip((read[-1] - read[0] + 1) // 4, LEAST_FEW_ROWS, MOST_FEW_ROWS)
    recurring = intervals[-RECURRENCES] if len(intervals) >= RECURRENCES else 0
    density = 1 / intervals.mean() if intervals.size else 1.0
    if len(read) < FEWEST_TO_JUDGE:
        density = min(density, usual_density)
    # Sampling at random leaves a longer end than this with that `chance`.
    by_chance = np.log(chance) / np.log1p(-density) if density < 1 else 0
    return float(max(few, recurring, by_chance))
