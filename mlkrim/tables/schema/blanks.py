"""What a column's empty cells mean: lost readings, or that nothing happened.

Filling the second kind invents rain, energy or visitors. Only the user can say which it is, so
the data are searched for a reason to ask.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import ndtri

from mlkrim.tables.formats import names
from mlkrim.tables.formats.cells import Kind, label
from mlkrim.tables.formats.names import says
from mlkrim.tables.record.meaning import PLAIN
from mlkrim.tables.record.stamps import DAY, HOUR, Stamps
from mlkrim.tables.record.steps import skipped_steps, usual_step
from mlkrim.tables.record.table import Variable
from mlkrim.tables.schema.columns import Roles
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.rules import ColumnRules
from mlkrim.tables.schema.series import Series
from mlkrim.tables.statement import ASK

# With fewer blanks there is nothing to go by.
LEAST_BLANK_SHARE = 0.1
FEWEST_BLANKS = 10
# A column that writes zero in more of its readings has a way of saying "nothing" already.
MOST_ZEROS = 0.05
# Rain is zero on this share of days even in a wet place.
LEAST_DRY_SHARE = 0.2
# Two things go together if they do so in this share of their rows.
MOSTLY = 0.8
# They fade out if those beside a blank are the lower, beyond this chance in the whole table; or by
# this many standard errors on average, among this many columns or in one that is as skewed as rain.
CHANCE = 1e-3
FADING_TOGETHER = 1.5
FEWEST_TOGETHER = 4
FADING_SHOWERS = 2.0
SHOWER_SKEW = 1.5
# A long record shows even a slight tendency, so the lower one must be so this often.
LEAST_LOWER_SHARE = 0.53
# An hour of the day is seen to be always blank on this many days.
FEWEST_DAYS = 3
MOST_STATES = 16


@dataclass(frozen=True, eq=False)
class Table:
    """The entries of `series`, with the grid's row and the stamp of each.

    Attributes:
        was_empty: (column of readings, entry) which were NaN before markers were made gaps.
    """

    grid: Grid
    roles: Roles
    series: Series
    rows: np.ndarray
    stamps: Stamps | None
    was_empty: np.ndarray

    @cached_property
    def site(self) -> np.ndarray:
        return np.repeat(np.arange(self.sites), np.diff(self.series.starts))

    @property
    def sites(self) -> int:
        return len(self.series.starts) - 1

    @cached_property
    def skipped(self) -> np.ndarray:
        """For each site, how many rows of its even steps the table lacks."""
        counts = np.zeros(self.sites, dtype=int)
        for site in range(self.sites) if self.stamps else ():
            assert self.stamps is not None
            skipped = skipped_steps(self.stamps.times[self.series.entries(site)])
            counts[site] = 0 if skipped is None else skipped.sum()
        return counts

    @cached_property
    def idle_states(self) -> list[tuple[str, np.ndarray]]:
        """Each label such as "off" in a column of text, and its entries."""
        states = []
        for column in self.roles.copied:
            is_word = self.grid.kinds[self.rows, column] == Kind.WORD
            if not is_word.any():
                continue
            codes, cells = pd.factorize(np.where(is_word, self.grid.column(column)[self.rows], ""))
            for code, cell in enumerate(cells if len(cells) <= MOST_STATES else ()):
                if names.IDLE.fullmatch(" ".join(label(cell).casefold().replace("_", " ").split())):
                    states.append((label(cell), codes == code))
        return states

    def column_of(self, variable: Variable) -> "Column":
        place, sites = np.divmod(variable.series, self.sites)
        entries = np.concatenate([np.r_[self.series.entries(site)] for site in sites])
        is_blank = self.was_empty[place[0], entries]
        # A file that has both empty cells and marks such as NA means something by the difference.
        kinds = self.grid.kinds[self.rows[entries], self.roles.values[place[0]]]
        if (is_blank & (kinds == Kind.BLANK)).any():
            is_blank &= kinds == Kind.BLANK
        absent = 0 if is_blank.any() else int(self.skipped[sites].sum())
        values = self.series.values[place[0], entries]
        return Column(int(place[0]), entries, values, is_blank, absent)


@dataclass(frozen=True, eq=False)
class Column:
    """One variable's entries. `absent` rows stand for its blanks if it has no empty cell."""

    place: int
    entries: np.ndarray
    values: np.ndarray
    is_blank: np.ndarray
    absent: int

    @cached_property
    def is_read(self) -> np.ndarray:
        return ~np.isnan(self.values)

    @cached_property
    def readings(self) -> np.ndarray:
        return self.values[self.is_read]

    @cached_property
    def is_edge(self) -> np.ndarray:
        """Which readings lie beside a blank."""
        return self.is_read & (np.convolve(self.is_blank, [1, 0, 1], "same") > 0)

    @cached_property
    def low(self) -> float:
        return float(np.quantile(self.readings, 0.05))

    @cached_property
    def ends_near_zero(self) -> bool:
        """Whether the readings beside its blanks are within one usual change of zero.

        Smog is lower than usual when a monitor is serviced at night, and still far from none.
        """
        changes = np.abs(np.diff(self.values))
        changes = changes[~np.isnan(changes)]
        if not (changes.size and self.is_edge.any()) or self.writes_zeros or self.low < 0:
            return False
        return bool(np.median(self.values[self.is_edge]) <= changes.mean())

    @property
    def writes_zeros(self) -> bool:
        return bool(np.mean(self.readings == 0) > MOST_ZEROS)

    @property
    def blank_share(self) -> float:
        return (self.is_blank.sum() + self.absent) / (len(self.values) + self.absent)

    @cached_property
    def has_many_blanks(self) -> bool:
        is_many = self.is_blank.sum() + self.absent >= FEWEST_BLANKS
        return bool(is_many and self.blank_share >= LEAST_BLANK_SHARE and self.readings.size)


class Fading(NamedTuple):
    """How often a reading beside a blank is lower than another, and by how many standard errors."""

    lower_share: float
    errors: float
    is_showery: bool


def settle_blanks(
    table: Table, variables: list[Variable], rules: ColumnRules
) -> tuple[list[Variable], np.ndarray | None]:
    """The variables with what is stated or doubted of their blanks; and the stated values.

    Those are (column of readings, entry), and NaN in every other cell.
    """
    settings = table.grid.settings
    counters = [variable for variable in variables if variable.meaning.kind == "counter"]
    is_stated = rules.blanks or (settings.schema and settings.schema.changes_cells)
    stated = np.full(table.was_empty.shape, np.nan) if is_stated else None
    settled = []
    fading: dict[int, Fading] = {}
    for variable in variables:
        place, site = divmod(int(variable.series[0]), table.sites)
        meaning = rules.blank(table.roles.values[place], site)
        if variable.meaning.kind == "copy":
            settled.append(variable)
        elif meaning == "gap":
            settled.append(replace(variable, blank="gap"))
        elif meaning == ASK:
            settled.append(replace(variable, blank_doubt="the schema leaves that open"))
        elif meaning is not None and stated is not None:
            column = table.column_of(variable)
            stated[place, column.entries[column.is_blank]] = float(meaning)
            is_absent = not column.is_blank.any()
            settled.append(replace(variable, blank=float(meaning), absent_is_blank=is_absent))
        # A model has judged its own table, and the imputers take every NaN for a gap.
        elif settings.known or settings.as_matrix or not _can_be_nothing(variable):
            settled.append(variable)
        else:
            column = table.column_of(variable)
            doubt = next(_doubts(table, variable, column, counters), "")
            if not doubt and (found := _fading(table, column)):
                fading[len(settled)] = found
            settled.append(replace(variable, blank_doubt=doubt))
    for number in _fade_out(fading):
        doubt = "its readings fade towards zero beside them"
        settled[number] = replace(settled[number], blank_doubt=doubt)
    return settled, None if stated is None or np.isnan(stated).all() else stated


def _can_be_nothing(variable: Variable) -> bool:
    """Power stops when a machine does. Its temperature does not, though it may go unlogged."""
    if variable.meaning.kind not in PLAIN:
        return False
    if variable.meaning.kind == "amount":
        return True
    name = "" if names.is_station_code(variable.name) else variable.name
    is_condition = says(name, names.CONDITION, names.POLLUTANT) or names.TEMPERATURE.fullmatch(
        variable.unit
    )
    return variable.gaps >= FEWEST_BLANKS and (not is_condition or says(name, names.OUTPUT))


def _doubts(
    table: Table, variable: Variable, column: Column, counters: list[Variable]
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


def _stands_still(table: Table, column: Column, counter: Variable) -> bool:
    """Whether a counter rises while the column is read, and not while it is blank."""
    totals = table.series.values[counter.series[0] // table.sites, column.entries]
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
    width = max(usual_step(np.unique(stamps.wall)), DAY / 24)
    if 2 * width > DAY:
        return False
    hour = (stamps.wall % DAY // width).astype(int)
    rows = np.bincount(hour)
    blanks = np.bincount(hour, column.is_blank)
    is_closed = blanks >= (1 - MOST_ZEROS) * rows
    is_open = blanks < rows / 2
    has_days = np.ptp(stamps.wall) >= (FEWEST_DAYS - 1) * DAY
    return bool(has_days and is_open.any() and blanks[is_closed].sum() > blanks.sum() / 2)


def _fading(table: Table, column: Column) -> Fading | None:
    """Mann and Whitney's test of a column that comes near zero and does not write it; else None.

    Where readings are lost at random, as in sparse sampling, those beside a gap are like any.
    """
    if not (column.has_many_blanks and column.ends_near_zero):
        return None
    if column.blank_share < LEAST_DRY_SHARE:
        return None
    # Days that are lost whole end at midnight, when most things are low anyway.
    hour = np.zeros(len(column.entries))
    if table.stamps and table.stamps.in_seconds:
        hour = table.stamps.wall[column.entries] % DAY // HOUR
    alike = pd.Series(column.values).groupby([table.site[column.entries], hour])
    ranks = ((alike.rank() - 0.5) / alike.transform("count")).to_numpy()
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
