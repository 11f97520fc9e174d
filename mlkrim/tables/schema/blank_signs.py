"""The signs, in a column and beside it, that its blanks mean that nothing happened."""

from collections.abc import Iterator
from itertools import compress
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import chdtrc, ndtri

from mlkrim.tables.formats import names
from mlkrim.tables.formats.names import says
from mlkrim.tables.record.stamps import DAY, HOUR, Stamps
from mlkrim.tables.record.steps import usual_step
from mlkrim.tables.record.table import Variable
from mlkrim.tables.schema.blank_columns import FEWEST_BLANKS, MOST_ZEROS, MOSTLY, Column, Table
from mlkrim.tables.schema.blank_witnesses import Witnesses

# Rain is zero on this share of days even in a wet place.
LEAST_DRY_SHARE = 0.2
# They fade out if those beside a blank are the lower, beyond this chance in the whole table; or by
# this many standard errors on average, among this many columns or in one that is as skewed as rain.
CHANCE = 1e-3
FADING_TOGETHER = 1.5
FEWEST_TOGETHER = 4
FADING_SHOWERS = 2.0
SHOWER_SKEW = 1.5
# A long record shows even a slight tendency, so the lower one must be so this often.
LEAST_LOWER_SHARE = 0.53
# Snow melts slowly and falls at once. So where another column bears it out, only the last readings
# before blanks need be low: of this mean rank, at this chance, and so many usual changes from zero.
LAST_RANK = 0.3
LAST_CHANCE = 0.02
LAST_CHANGES = 1.5
# An hour of the day is seen to be always blank on this many days.
FEWEST_DAYS = 3


class Fading(NamedTuple):
    """How often a reading beside a blank is lower than another, and by how many standard errors."""

    lower_share: float
    errors: float
    is_showery: bool


def find_doubts(table: Table, variables: list[Variable], asked: list[int]) -> dict[int, str]:
    """Why the blanks may be no gaps, for those of the `asked` variables that show a sign."""
    counters = [variable for variable in variables if variable.meaning.kind == "counter"]
    witnesses = Witnesses(table, variables)
    doubts: dict[int, str] = {}
    fading: dict[int, Fading] = {}
    for number in asked:
        column = table.column_of(variables[number])
        if doubt := next(_doubts(table, variables[number], column, counters, witnesses), ""):
            doubts[number] = doubt
        elif found := _fading(table, column):
            fading[number] = found
    return doubts | dict.fromkeys(_fade_out(fading), "its readings fade towards zero beside them")


def _doubts(
    table: Table, variable: Variable, column: Column, counters: list[Variable], witnesses: Witnesses
) -> Iterator[str]:
    if not column.has_many_blanks:
        return
    for state, is_in_state in table.idle_states:
        is_idle = is_in_state[column.entries]
        both = np.count_nonzero(is_idle & column.is_blank)
        if both >= max(FEWEST_BLANKS, MOSTLY * np.count_nonzero(is_idle)):
            yield f"they are in the rows marked {state!r}"
    for counter in counters:
        if _stands_still(table, column, counter):
            yield f"{counter.name} stands still in them"
    if column.low < 0:  # little of what can be negative stops at zero
        return
    stamps = table.stamps and table.stamps.take(column.entries)
    is_dated = stamps is not None and stamps.in_seconds
    is_rain = variable.meaning.kind == "amount" and says(variable.name, names.RAIN)
    if is_rain and not column.writes_zeros and column.blank_share >= LEAST_DRY_SHARE:
        # A month without rain is rare, and so a table of months may well have no zero.
        steps = np.diff(np.unique(stamps.times)) if stamps and is_dated else np.zeros(0)
        if not steps.size or steps.min() <= DAY:
            yield "it is never written as zero"
    may_be_closed = variable.meaning.kind == "amount" or column.ends_near_zero
    if (
        stamps
        and is_dated
        and may_be_closed
        and column.is_edge.any()
        and _keeps_hours(column, stamps)
    ):
        yield "they come at the same hours every day"
    if name := witnesses.at_rest(column):
        yield f"{name}, which it follows, is near zero in them"
    if _runs_out(table, column) and (name := witnesses.out_of_range(column)):
        yield f"it runs down to zero before them, and {name} is outside its usual range in them"


def _stands_still(table: Table, column: Column, counter: Variable) -> bool:
    """Whether a counter rises while the column is read, and not while it is blank."""
    totals = table.series.values[table.place_of(counter), column.entries]
    rises = np.diff(totals, prepend=np.nan)
    is_known = ~np.isnan(rises) & (np.diff(table.site[column.entries], prepend=-1) == 0)
    in_blanks = rises[is_known & column.is_blank]
    otherwise = rises[is_known & (column.values > 0)]
    if len(in_blanks) < FEWEST_BLANKS or not otherwise.size:
        return False
    # A logger that is down repeats its counter too, but that then catches up.
    is_first_after = is_known & column.is_read & np.append(False, column.is_blank[:-1])
    catches_up = rises[is_first_after].sum() > len(in_blanks) * otherwise.mean() / 2
    return bool(
        np.mean(in_blanks == 0) > MOSTLY and np.mean(otherwise > 0) > 0.5 and not catches_up
    )


def _keeps_hours(column: Column, stamps: Stamps) -> bool:
    """Whether most blanks lie at times of day that are nearly always blank."""
    width = max(usual_step(np.unique(stamps.wall)), HOUR)
    if 2 * width > DAY:
        return False
    hour = (stamps.wall % DAY // width).astype(int)
    rows = np.bincount(hour)
    blanks = np.bincount(hour, column.is_blank)
    is_closed = blanks >= (1 - MOST_ZEROS) * rows
    is_open = blanks < rows / 2
    has_days = np.ptp(stamps.wall) >= (FEWEST_DAYS - 1) * DAY
    return bool(has_days and is_open.any() and blanks[is_closed].sum() > blanks.sum() / 2)


def _ranks(table: Table, column: Column) -> np.ndarray:
    """From 0 to 1, among the readings of the same site and hour."""
    # Days that are lost whole end at midnight, when most things are low anyway.
    hour = np.zeros(len(column.entries))
    if table.stamps and table.stamps.in_seconds:
        hour = table.stamps.wall[column.entries] % DAY // HOUR
    alike = pd.Series(column.values).groupby([table.site[column.entries], hour])
    return ((alike.rank() - 0.5) / alike.transform("count")).to_numpy()


def _runs_out(table: Table, column: Column) -> bool:
    """Whether the last readings before its blanks are near zero, and low by Fisher's test."""
    is_last = column.is_read & np.append(column.is_blank[1:], False)
    if column.writes_zeros or column.blank_share < LEAST_DRY_SHARE or not is_last.any():
        return False
    if not np.median(column.values[is_last]) <= LAST_CHANGES * column.usual_change:
        return False
    ranks = _ranks(table, column)[is_last]
    chance = chdtrc(2 * len(ranks), -2 * np.log(ranks).sum())
    return bool(ranks.mean() < LAST_RANK and chance < LAST_CHANCE)


def _fading(table: Table, column: Column) -> Fading | None:
    """Mann and Whitney's test of a column that comes near zero and does not write it; else None.

    Where readings are lost at random, as in sparse sampling, those beside a gap are like any.
    """
    if not (column.has_many_blanks and column.ends_near_zero):
        return None
    if column.blank_share < LEAST_DRY_SHARE:
        return None
    ranks = _ranks(table, column)
    edges = ranks[column.is_edge]
    others = ranks[column.is_read & ~column.is_edge]
    if not others.size:
        return None
    lower_share = 0.5 + others.mean() - edges.mean()
    # Neighbouring readings are alike, so each tells about half as much as an independent one.
    error = np.sqrt(2 * (1 / len(edges) + 1 / len(others)) / 12)
    is_showery = column.readings.mean() > SHOWER_SKEW * np.median(column.readings)
    return Fading(lower_share, (lower_share - 0.5) / error, bool(is_showery))


def _fade_out(tested: dict[int, Fading]) -> list[int]:
    """Those of the `tested` columns that do. A network's gauges vouch for one another."""
    if not tested:
        return []
    lower_share, errors, is_showery = np.array([*tested.values()]).T
    is_clear = lower_share > LEAST_LOWER_SHARE
    fades = is_clear & (errors > -ndtri(CHANCE / len(tested)))
    if len(tested) < FEWEST_TOGETHER:
        fades |= is_clear & (is_showery > 0) & (errors > FADING_SHOWERS)
    elif errors.mean() > FADING_TOGETHER and lower_share.mean() > LEAST_LOWER_SHARE:
        fades[:] = True
    return [*compress(tested, fades)]
