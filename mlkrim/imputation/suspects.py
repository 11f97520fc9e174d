"""Readings that look faulty: finding them in a record, listing them, and telling of them."""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from mlkrim.graph.faults import FAULTS, MARKER, find_faults
from mlkrim.tables.record.table import Record
from mlkrim.utils.notices import counted, listed, warn

SUSPECT_COLUMNS = ("sensor", "start", "end", "kind", "readings")
# A map of more cells is not screened: they are judged one at a time.
MOST_SERIES = 2000
MOST_TOLD = 3


def screen(record: Record, readings: np.ndarray, refills: bool) -> np.ndarray | None:
    """Each entry's kind of fault, as `find_faults` gives it; None if there is none.

    Markers that the user did not name have their own warning, so they count only if it `refills`.
    """
    is_plain = np.array([v.meaning.kind == "number" and not v.levels for v in record.variables])
    judged = np.flatnonzero(is_plain[record.owners] & ~np.isnan(readings).all(axis=1))
    if not 0 < len(judged) <= MOST_SERIES:
        return None
    faults = np.zeros(readings.shape, dtype=np.int8)
    faults[judged] = find_faults(readings[judged])
    if refills:
        faults[np.isnan(readings) & ~np.isnan(record.values)] = MARKER
    return faults if faults.any() else None


def spells(record: Record, faults: np.ndarray | None) -> list[tuple[int, int, int, str, int]]:
    """Each run of one fault: its series, first and last step, kind, and number of readings."""
    found = []
    for series in () if faults is None else np.flatnonzero(faults.any(axis=1)).tolist():
        assert faults is not None
        steps = np.flatnonzero(~np.isnan(record.values[series]))
        kinds = faults[series, steps]
        for own in np.split(steps, np.flatnonzero(np.diff(kinds)) + 1):
            if kind := FAULTS[faults[series, own[0]]]:
                found.append((series, int(own[0]), int(own[-1]), kind, len(own)))
    return found


def suspect_table(records: Sequence[Record], faults: Sequence[np.ndarray | None]) -> pd.DataFrame:
    rows = [
        (record.names[series], record.time_of(first), record.time_of(last), *rest)
        for record, own in zip(records, faults, strict=True)
        for series, first, last, *rest in spells(record, own)
    ]
    return pd.DataFrame(rows, columns=SUSPECT_COLUMNS)


def warn_of_faults(
    record: Record, faults: np.ndarray | None, refills: bool, where: Callable[[int, int], str]
) -> None:
    """`where` names the place of a series' step in the user's file, if it can."""
    if not (found := spells(record, faults)):
        return
    told = []
    for series, first, _, kind, count in sorted(found, key=lambda spell: -spell[4])[:MOST_TOLD]:
        place = ", ".join(filter(None, (record.time_label(first), where(series, first))))
        length = f" for {counted(count, 'reading')} from" if count > 1 else " at"
        told.append(f"{listed([record.names[series]])} ({kind}){length} {place}")
    more = f"; and {len(found) - MOST_TOLD:,} more" if len(found) > MOST_TOLD else ""
    fate = (
        "They are replaced, and flagged 3."
        if refills
        else "They stay as typed, and inform no fill; `suspects='refill'` replaces them, and "
        "`suspects='ignore'` trusts them."
    )
    warn(f"Readings that look faulty: {'; '.join(told)}{more}. {fate}")
