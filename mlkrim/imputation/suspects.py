"""Readings that look faulty: listing them, and telling of them."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from mlkrim.graph.faults import CATCH_UP, FAULTS
from mlkrim.tables.record.table import Record
from mlkrim.utils.notices import counted, listed, warn

SUSPECT_COLUMNS = ("sensor", "start", "end", "kind", "readings")
MOST_TOLD = 3


class Spell(NamedTuple):
    """A run of one series' readings, from its `first` step to its `last`, with one fault."""

    series: int
    first: int
    last: int
    kind: str
    readings: int


def spells(record: Record, faults: np.ndarray | None) -> list[Spell]:
    if faults is None:
        return []
    faulty = []
    for series in np.flatnonzero(faults.any(axis=1)).tolist():
        # A gap does not end a spell.
        steps = np.flatnonzero(~np.isnan(record.values[series]))
        changes = np.flatnonzero(np.diff(faults[series, steps])) + 1
        for run in np.split(steps, changes):
            if kind := FAULTS[faults[series, run[0]]]:
                faulty.append(Spell(series, int(run[0]), int(run[-1]), kind, len(run)))
    return faulty


def suspect_table(records: Sequence[Record], faults: Sequence[np.ndarray | None]) -> pd.DataFrame:
    rows = [
        row
        for record, of_record in zip(records, faults, strict=True)
        for row in spell_rows(record, spells(record, of_record))
    ]
    return pd.DataFrame(rows, columns=SUSPECT_COLUMNS)


def spell_rows(record: Record, faulty: Sequence[Spell]) -> list[tuple]:
    return [
        (
            record.names[spell.series],
            record.time_of(spell.first),
            record.time_of(spell.last),
            spell.kind,
            spell.readings,
        )
        for spell in faulty
    ]


def warn_of_faults(
    record: Record,
    faults: np.ndarray | None,
    refills: bool,
    where: Callable[[int, int], str] = lambda series, step: "",
) -> None:
    """`where` names the place of a series' step in the user's file, if it can."""
    untold = [spell for spell in spells(record, faults) if refills or not _is_told(record, spell)]
    warn_of_spells(record, untold, refills, where)


def _is_told(record: Record, spell: Spell) -> bool:
    """Whether its readings were already warned of, as values that may mark a gap."""
    marks = record.variables[record.owners[spell.series]].suspects
    values = record.values[spell.series, spell.first : spell.last + 1]
    return bool(marks and np.isin(values[~np.isnan(values)], list(marks)).all())


def warn_of_spells(
    record: Record,
    faulty: Sequence[Spell],
    refills: bool,
    where: Callable[[int, int], str] = lambda series, step: "",
) -> None:
    longest_first = sorted(faulty, key=lambda spell: -spell.readings)
    if not longest_first:
        return
    examples = []
    for spell in longest_first[:MOST_TOLD]:
        places = record.time_label(spell.first), where(spell.series, spell.first)
        length = f"for {counted(spell.readings, 'reading')} from" if spell.readings > 1 else "at"
        name = listed([record.names[spell.series]])
        examples.append(f"{name} ({spell.kind}) {length} {', '.join(filter(None, places))}")
    if len(longest_first) > MOST_TOLD:
        examples.append(f"and {len(longest_first) - MOST_TOLD:,} more")
    fate = (
        "They are replaced, and flagged 3."
        if refills
        else "They stay as typed, and inform no fill; `suspects='refill'` replaces them, and "
        "`suspects='ignore'` trusts them."
    )
    if not refills and any(spell.kind == FAULTS[CATCH_UP] for spell in faulty):
        fate += " A catch-up holds all of the gap before it, so that is filled with zeros."
    warn(f"Readings that look faulty: {'; '.join(examples)}. {fate}")
