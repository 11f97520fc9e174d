"""Time stamps, however they are spelled, as elapsed time."""

import datetime as dt
import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from mlkrim.tables.formats import names
from mlkrim.tables.formats.cells import Kind, each
from mlkrim.tables.record.stamps import DAY, Stamps, as_dates, from_wall_clock
from mlkrim.tables.schema.clock_changes import across_clock_changes, in_zone, named_zone
from mlkrim.tables.schema.date_parts import (
    LABELS,
    SECONDS_IN,
    from_parts,
    numbered_dates,
    time_numbers,
)
from mlkrim.tables.schema.dates import from_text, seconds_of
from mlkrim.tables.schema.durations import is_duration, seconds_in
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.intervals import interval_end
from mlkrim.tables.schema.typical_year import as_typical_year
from mlkrim.utils.errors import InputError
from mlkrim.utils.notices import listed, note

# Plain numbers in this range, the years 1989 to 2096, are seconds since 1970.
EPOCH_SECONDS = (6e8, 4e9)
INVALID = "is not a valid time: correct it, or write it as 2024-01-31 13:00."
# A column so named is on a clock that never changes.
_FIXED_CLOCK = re.compile(r"utc|gmt|zulu|lst|standard")


class InvalidTimesError(InputError):
    """Some rows, marked in `which`, have a time that no calendar has."""

    def __init__(self, message: str, which: np.ndarray) -> None:
        super().__init__(message)
        self.which = which


def on_its_clock(
    grid: Grid,
    stamps: Stamps,
    is_local: bool,
    series: np.ndarray,
    parts: Sequence[str],
    titles: Sequence[str],
) -> Stamps:
    """The stamps as written, with a typical year or the clock's changes allowed for."""
    if stamps.dates is None:
        return stamps
    if typical := as_typical_year(stamps, series):
        return typical
    if name := grid.settings.timezone:
        stamps = in_zone(stamps, series, name) if is_local else stamps
        is_shown = is_local or stamps.are_instants
        return replace(stamps, shown_in=named_zone(name).rules) if is_shown else stamps
    if is_local and may_change(grid, parts, titles):
        return across_clock_changes(grid, stamps, series)
    return stamps


def may_change(grid: Grid, parts: Sequence[str], titles: Sequence[str]) -> bool:
    """Whether local times may be on a clock that changes, on dates that can be looked up."""
    has_year = not parts or not {"date", "year"}.isdisjoint(parts)
    is_fixed = any(names.says(title, _FIXED_CLOCK) for title in titles)
    return has_year and bool(grid.settings.timezone or not is_fixed)


def as_written(
    grid: Grid,
    rows: np.ndarray,
    columns: Sequence[int],
    series: np.ndarray,
    parts: Sequence[str],
    titles: Sequence[str] = (),
) -> tuple[Stamps, bool]:
    """The stamps, and whether they are local times, which do not give their zone.

    `series` gives each row's sensor in a long table: each of them repeats an hour when the clocks
    go back. `parts` says what each column gives: date, clock, year, quarter, month, week, day, doy,
    hour, minute or second. By default numbers run from the year down, and text is a date and a
    clock. `titles` are the columns' names.
    """
    kinds = grid.kinds[rows[:, None], columns]
    is_word = kinds == Kind.WORD
    is_word[:, [n for n, part in enumerate(parts[: len(columns)]) if part in LABELS]] = False
    if is_word[0, -1] and interval_end(grid.column(columns[-1])[rows]):
        is_word[:, -1] = False
    unreadable = (kinds <= Kind.MISSING) | is_word
    grid.refuse_any(unreadable, rows, columns, "is not a time: correct it or delete the row.")
    is_alone = len(columns) == 1
    if is_alone and not grid.settings.transpose and (typed := grid.sheet.stamps(columns[0])):
        return typed.take(rows - 1), typed.zone is None
    is_numeric = (kinds == Kind.NUMBER).all(axis=0)
    are_clocks = (kinds == Kind.CLOCK).all()
    parsed: Sequence[dt.datetime | None]
    if is_alone and is_numeric[0]:
        numbers = time_numbers(grid, rows, columns[0])
        is_named = any(names.says(title, names.DATE) for title in titles)
        stay_numbers = grid.settings.known and grid.settings.known.times_are_numbers
        dates = None if stay_numbers else numbered_dates(grid, numbers, is_named)
        if dates is None:
            is_epoch = EPOCH_SECONDS[0] < numbers.min() and numbers.max() < EPOCH_SECONDS[1]
            return Stamps(numbers, clocked=bool(is_epoch)), False
        parsed = dates.tolist()
    elif is_alone and are_clocks and (spans := _elapsed(grid, rows, columns[0], series)):
        return spans, False
    elif len(columns) <= 2 and not is_numeric.any() and {*parts} <= {"date", "clock"}:
        parsed = from_text(grid, rows, columns, is_clock=bool(are_clocks))
    else:
        usual = ("year", "month", "day") if is_numeric[0] else ("date",)
        named = zip(parts or (*usual, *SECONDS_IN), columns, strict=False)
        parsed = from_parts(grid, rows, dict(named))
    if None in parsed:
        which = np.array([moment is None for moment in parsed])
        raise InvalidTimesError(grid.fault(rows[which.argmax()], columns[0], INVALID), which)
    moments = [moment for moment in parsed if moment]
    if are_clocks:
        return _past_midnights(seconds_of(moments), series), False
    _move_late_midnights(grid, rows, moments, series)
    return _from_moments(grid, rows, columns[0], moments, series)


def _elapsed(grid: Grid, rows: np.ndarray, column: int, series: np.ndarray) -> Stamps | None:
    """A column of durations. None if they could be times of day, which start again at midnight."""
    cells = grid.column(column)[rows]
    is_typed = isinstance(cells[0], dt.timedelta)
    if not (is_typed or each(is_duration, cells, bool).any()):
        return None
    spans = each(seconds_in, cells, float)
    problem = "is not a duration: correct it, or write it as 1 days 02:30:00."
    grid.refuse_any(np.isnan(spans)[:, None], rows, [column], problem)
    return (
        None if is_typed and spans.max() < DAY and not series.any() else Stamps(spans, None, True)
    )


def _past_midnights(seconds: np.ndarray, series: np.ndarray) -> Stamps:
    """Times of day, with a day added wherever a sensor's clock starts again."""
    days = np.zeros(len(seconds))
    for own in np.split(np.argsort(series, kind="stable"), np.bincount(series).cumsum()[:-1]):
        days[own[1:]] = np.cumsum(np.diff(seconds[own]) < -DAY / 2)
    return Stamps(seconds + DAY * days, clocked=True)


def _from_moments(
    grid: Grid, rows: np.ndarray, column: int, moments: list[dt.datetime], series: np.ndarray
) -> tuple[Stamps, bool]:
    is_local = np.array([moment.tzinfo is None for moment in moments])
    seconds = seconds_of(moments)
    if is_local.all():
        return from_wall_clock(as_dates(seconds), seconds), True
    dates = as_dates(seconds_of([moment.replace(tzinfo=None) for moment in moments]))
    if is_local.any():
        if not grid.settings.timezone:
            cure = "name it, as in `timezone='Europe/Berlin'`"
            problem = f"has no time zone while other rows have: {cure}."
            grid.refuse(rows[is_local.argmax()], column, problem)
        zone = named_zone(grid.settings.timezone)
        seconds[is_local] = zone.times(seconds[is_local], series[is_local])
    stamps = from_wall_clock(dates, seconds)
    if np.ptp(stamps.wall - seconds) < 1:
        return replace(stamps, shown_in=moments[is_local.argmin()].tzinfo), False
    # Days and months have lost their offsets, which changed, and are truer as plain dates.
    return replace(stamps, shown_in=dt.UTC if stamps.are_instants else None), False


def _move_late_midnights(
    grid: Grid, rows: np.ndarray, moments: list[dt.datetime], series: np.ndarray
) -> None:
    """A midnight between the end of its own day and the start of the next belongs to the next."""
    day = dt.timedelta(days=1)
    moved: list[int] = []
    for n in (n for n, moment in enumerate(moments) if n and moment.time() == dt.time()):
        midnight, before = (moments[row].replace(tzinfo=None) for row in (n, n - 1))
        if series[n - 1] == series[n] and midnight + day / 2 <= before < midnight + day:
            is_last = n + 1 == len(moments) or series[n + 1] != series[n]
            after = midnight if is_last else moments[n + 1].replace(tzinfo=None)
            is_rising = n > 1 and moments[n - 2].replace(tzinfo=None) < before
            if is_rising and (bool(moved) if is_last else day < after - midnight <= 1.5 * day):
                moved.append(n)
    # In a shuffled table a few midnights would lie so by chance.
    midnights = sum(moment.time() == dt.time() for moment in moments) if moved else 0
    if 2 * len(moved) >= midnights > 0:
        for n in moved:
            moments[n] += day
        note(
            f"A midnight that ends its day is read as 24:00: {listed(map(grid.line, rows[moved]))}."
        )
