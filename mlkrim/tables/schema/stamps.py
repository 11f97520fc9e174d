"""Time stamps, however they are spelled, as elapsed time."""

import datetime as dt
import re
import warnings
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from itertools import pairwise
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import numpy as np
from dateutil import parser

from mlkrim.tables.formats.cells import CLOCK, DOTTED_CLOCK, Kind, label, tidy
from mlkrim.tables.record.stamps import DAY, Stamps, from_wall_clock
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.numbers import read_numbers
from mlkrim.utils.errors import InputError
from mlkrim.utils.notices import listed, note

_ORIGIN = dt.datetime(1970, 1, 1)
_NUMERIC_DATE = re.compile(r"(?:[A-Za-z]{3,9},? )?(\d+)([-/.]) ?(\d+)[-/.] ?(\d+)[.,]?(.*)")
# Only differences between stamps matter, so a name shared by two zones does no harm.
_ZONE_HOURS = {
    **{"UTC": 0, "GMT": 0, "Z": 0, "WET": 0, "WEST": 1, "BST": 1, "CET": 1, "CEST": 2},
    **{"MEZ": 1, "MESZ": 2, "EET": 2, "EEST": 3, "MSK": 3, "IST": 5.5, "JST": 9, "KST": 9},
    **{"AEST": 10, "AEDT": 11, "NZST": 12, "NZDT": 13, "EST": -5, "EDT": -4, "CST": -6},
    **{"CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7},
}
_ZONES = {name: int(hours * 3600) for name, hours in _ZONE_HOURS.items()}
_ISO = re.compile(r"\d{4}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d(\.\d+)?)?Z?)?")
_MIDNIGHT = re.compile(r"[ T]00:00:00(\.0+)?$")
INTERVAL_END = re.compile(r"(?<=[\dZ])( - |/)\d+[-/.]\d+[-/.]\d+[ T]\d.*")
# Chinese dates; 31 01 2024; a week; an interval, which counts by its start;
# 18.00.00; 20240131:1300; 2024013113:00.
_RESPELLINGS = [
    (re.compile(pattern), spelling)
    for pattern, spelling in (
        (r"(\d+)年(\d+)月(\d+)日", r"\1-\2-\3"),
        (r"^(\d+) (\d\d?) (\d+)(?= \d\d?:|$)", r"\1-\2-\3"),
        (r"^(\d{4}) ?-?[Ww](\d\d)$", r"\1-W\2-1"),
        (INTERVAL_END.pattern, ""),
        (r"(?<=\d\d[ T])(\d\d?)\.(\d\d)\.(\d\d)$", r"\1:\2:\3"),
        (r"(?<=\d\d[ T])(\d\d?)\.(\d\d)$", r"\1:\2"),
        (r"^(\d{8})[:_]?(\d\d):?(\d\d)", r"\1T\2\3"),
    )
]
_SECONDS_IN = {"hour": 3600, "minute": 60, "second": 1}
# Plain numbers in this range, the years 1989 to 2096, are seconds since 1970.
EPOCH_SECONDS = (6e8, 4e9)
# An order of day and month is chosen if its stamps fill this much of their span, and others little.
EVEN_SHARE, SPARSE_SHARE = 0.75, 0.25


def read_stamps(
    grid: Grid,
    rows: np.ndarray,
    columns: Sequence[int],
    series: np.ndarray,
    parts: Sequence[str] = (),
) -> Stamps:
    """Read one column of times, or join several.

    `series` gives each row's sensor in a long table: each of them repeats an hour when the clocks
    go back. `parts` says what each column gives: date, clock, year, month, day, doy, hour, minute
    or second. By default numbers run from the year down, and text is a date and a clock.
    """
    kinds = grid.kinds[rows[:, None], columns]
    unreadable = (kinds <= Kind.MISSING) | (kinds == Kind.WORD)
    grid.refuse_any(unreadable, rows, columns, "is not a time: correct it or delete the row.")
    is_typed = len(columns) == 1 and not (grid.settings.timezone or grid.settings.transpose)
    if is_typed and (typed := grid.sheet.stamps(columns[0])):
        return typed.take(rows - 1)
    is_numeric = (kinds == Kind.NUMBER).all(axis=0)
    parsed: Sequence[dt.datetime | None]
    if len(columns) == 1 and is_numeric[0]:
        numbers = _numbers(grid, rows, columns[0])
        if (dates := compact_dates(numbers)) is None:
            is_epoch = EPOCH_SECONDS[0] < numbers.min() and numbers.max() < EPOCH_SECONDS[1]
            return Stamps(numbers, clocked=bool(is_epoch))
        parsed = dates.tolist()
    elif len(columns) == 1 and all(isinstance(c, dt.timedelta) for c in grid.cells[rows, columns]):
        spans = [cell.total_seconds() for cell in grid.cells[rows, columns]]
        if max(spans) >= DAY or series.any():
            return Stamps(np.array(spans), clocked=True)
        parsed = _from_text(grid, rows, columns)
    elif len(columns) <= 2 and not is_numeric.any():
        parsed = _from_text(grid, rows, columns)
    else:
        usual = ("year", "month", "day") if is_numeric[0] else ("date",)
        named = zip(parts or (*usual, *_SECONDS_IN), columns, strict=False)
        parsed = _from_parts(grid, rows, dict(named))
    if None in parsed:
        problem = "is not a valid time: correct it, or write it as 2024-01-31 13:00."
        grid.refuse(rows[[*map(bool, parsed)].index(False)], columns[0], problem)
    moments = [moment for moment in parsed if moment]
    if (kinds == Kind.CLOCK).all():
        seconds = _seconds(moments)
        days = np.zeros(len(rows))
        for own in np.split(np.argsort(series, kind="stable"), np.bincount(series).cumsum()[:-1]):
            days[own[1:]] = np.cumsum(np.diff(seconds[own]) < -DAY / 2)
        return Stamps(seconds + DAY * days, clocked=True)
    _move_late_midnights(grid, rows, moments, series)
    if grid.settings.timezone:
        moments = _localised(moments, grid.settings.timezone, series)
    zoned = [moment.tzinfo is not None for moment in moments]
    if any(zoned) and not all(zoned):
        problem = (
            "has no time zone while other rows have: name it, as in `timezone='Europe/Berlin'`."
        )
        grid.refuse(rows[zoned.index(False)], columns[0], problem)
    return from_datetimes(moments)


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


def from_datetimes(moments: Sequence[dt.datetime]) -> Stamps:
    """Seconds since 1970. Monthly stamps get equal months, and daily ones equal days."""
    wall = _seconds([moment.replace(tzinfo=None) for moment in moments])
    is_zoned = any(moment.tzinfo for moment in moments)
    dates = np.rint(wall * 1e6).astype("datetime64[us]")
    return from_wall_clock(dates, _seconds(moments) if is_zoned else wall)


def _seconds(moments: Sequence[dt.datetime]) -> np.ndarray:
    return np.array([m.timestamp() if m.tzinfo else (m - _ORIGIN).total_seconds() for m in moments])


def _numbers(grid: Grid, rows: np.ndarray, column: int) -> np.ndarray:
    return read_numbers(grid, rows, np.array([column]), "correct it or delete the row")[0][:, 0]


def _from_parts(grid: Grid, rows: np.ndarray, columns: dict[str, int]) -> list[dt.datetime | None]:
    """Join the columns of each part of the time."""
    texts = {
        part: _from_text(grid, rows, [column], part == "clock")
        for part, column in columns.items()
        if part in ("date", "clock") and (grid.kinds[rows, column] != Kind.NUMBER).any()
    }
    numbers = {p: _numbers(grid, rows, column) for p, column in columns.items() if p not in texts}
    seconds, has_seconds = np.zeros(len(rows)), "second" in numbers
    if "date" in texts:
        days = texts["date"]
    elif "date" in numbers:
        dates = compact_dates(numbers["date"])
        days = [None] * len(rows) if dates is None else dates.tolist()
    else:
        ones = np.ones(len(rows))
        year = numbers["year"] if "year" in numbers else _some_year(numbers) * ones
        year = np.where(year < 100, year + np.where(year < 69, 2000, 1900), year)
        days = _calendar_days(year, numbers.get("month", ones), numbers.get("day", ones)).tolist()
        day_of_year = numbers.get("doy", ones)
        seconds += DAY * ((np.floor(day_of_year) if "hour" in numbers else day_of_year) - 1)
    if "hour" in numbers:
        has_seconds |= numbers["hour"].max() > 2400
        numbers["hour"] = _hours(numbers["hour"], grid.cells[rows, columns["hour"]])
    seconds += sum(numbers[part] * size for part, size in _SECONDS_IN.items() if part in numbers)
    if not has_seconds and np.ptp(np.rint(seconds) % 60):  # a rounded decimal hour, such as 0.167
        seconds = np.rint(seconds / 60) * 60
    elif "second" not in numbers:
        seconds = np.rint(seconds)
    clocks = texts.get("clock", [_ORIGIN] * len(rows))
    return [*map(_moment, days, clocks, seconds.tolist())]


def _some_year(parts: dict[str, np.ndarray]) -> int:
    """For a calendar without years: a leap year only if it needs one."""
    if "doy" in parts:
        return 2000 if parts["doy"].max() > 365 else 2001
    return 2000 if ((parts["month"] == 2) & (parts.get("day", 1) == 29)).any() else 2001


def _moment(day: dt.datetime | None, clock: dt.datetime | None, more: float) -> dt.datetime | None:
    if day is None or clock is None:
        return None
    try:
        moment = day + (clock.replace(tzinfo=None) - _ORIGIN) + dt.timedelta(seconds=more)
    except OverflowError:
        return None
    return moment.replace(tzinfo=clock.tzinfo) if clock.tzinfo else moment


def is_hours_and_minutes(values: np.ndarray) -> bool:
    """Whether numbers are clocks such as 1330, or 133000."""
    if values.size and values.max() > 2400:
        return (
            bool((values % 100 < 60).all())
            and values.max() <= 240_000
            and is_hours_and_minutes(values // 100)
        )
    fit = (values % 1 == 0) & (values >= 0) & (values % 100 < 60)
    return bool(values.size and values.max() > 24 and fit.all())


def _hours(values: np.ndarray, cells: np.ndarray) -> np.ndarray:
    """Decimal hours, from those or from clocks written as 1330, 133000 or 13.30."""
    digits = len(cells[0]) if isinstance(cells[0], str) and cells[0].isdecimal() else 0
    if digits == 6 or (values.max() > 2400 and is_hours_and_minutes(values)):
        return values // 10_000 + values // 100 % 100 / 60 + values % 100 / 3600
    if digits == 4 or is_hours_and_minutes(values):
        return values // 100 + values % 100 / 60
    minutes = np.round(values % 1 * 100, 6)
    is_dotted = minutes.max() < 60 and not (minutes % 1).any() and (minutes % 25).any()
    if is_dotted and np.ptp(values) >= 1:
        return values // 1 + minutes / 60
    return values


def _calendar_days(year: np.ndarray, month: np.ndarray, day: np.ndarray) -> np.ndarray:
    """Dates, with NaT for those that no calendar has."""
    valid = (year >= 1) & (year <= 9999) & (month >= 1) & (month <= 12) & (day >= 1) & (day <= 31)
    months = np.where(valid, (year // 1 - 1970) * 12 + month - 1, 0).astype("datetime64[M]")
    dates = months.astype("datetime64[D]") + np.where(valid, day - 1, 0).astype(int).astype("m8[D]")
    valid &= dates.astype("datetime64[M]") == months
    return np.where(valid, dates, np.datetime64("NaT", "D")).astype("datetime64[s]")


def compact_dates(numbers: np.ndarray) -> np.ndarray | None:
    """Stamps from 202401 to 20240131130000 as dates, if every number is one."""
    digits = len(f"{numbers[0]:.0f}")
    century = numbers // 10.0 ** (digits - 2)
    # Seconds since 1970 have ten digits too, and begin with 18 from 2027 on.
    earliest = 19 if digits == 10 else 18
    if digits not in range(6, 15, 2) or (numbers % 1).any():
        return None
    if century.min() < earliest or century.max() > 20:
        return None
    full = numbers.astype(np.int64) * 10 ** (14 - digits) + (digits == 6) * 10**6
    month, day, hour, minute, second = (full // 10**place % 100 for place in (8, 6, 4, 2, 0))
    days = _calendar_days(full // 10**10, month, day)
    if np.isnat(days).any() or hour.max() > 24 or max(minute.max(), second.max()) > 59:
        return None
    return days + (3600 * hour + 60 * minute + second).astype("m8[s]")


def _from_text(
    grid: Grid, rows: np.ndarray, columns: Sequence[int], is_clock: bool = False
) -> list[dt.datetime | None]:
    block = [*map(tuple, grid.cells[rows[:, None], columns].tolist())]
    # A long table repeats its times. Zoned dates that compare as equal may differ as text.
    joined = cache(_joined) if isinstance(block[0][0], str) else _joined
    texts = [joined(cells, is_clock) for cells in block]
    distinct = list(dict.fromkeys(texts))
    short = (_respelled(text) for text in distinct if not text[:3].isdigit())
    unsure = [date for text in short if (date := _NUMERIC_DATE.match(text)) and len(date[1]) < 3]
    orders = [grid.settings.date_order] if grid.settings.date_order else _possible_orders(unsure)
    with warnings.catch_warnings(action="ignore"):
        readings: list[list[Any]] = [[_parse(text, o) for text in distinct] for o in orders]
    valid = [reading for reading in readings if None not in reading]
    if any(np.ptp(_seconds(one) - _seconds(other)) > 0 for one, other in pairwise(valid)):
        shares = sorted((_share_of_span(reading), n) for n, reading in enumerate(valid))
        if shares[-1][0] < EVEN_SHARE or shares[-2][0] > SPARSE_SHARE:
            text = next(t for t, *each in zip(distinct, *valid, strict=True) if len({*each}) > 1)
            grid.refuse(
                rows[texts.index(text)],
                columns[0],
                "is an ambiguous date: pass `date_order='dmy'` (day first), mdy (month first) "
                "or ymd.",
            )
        even = valid[shares[-1][1]]
        note(
            f"The dates of {grid.sheet.path} are read as {orders[readings.index(even)]}, the only "
            "order that gives even steps; `date_order` names another."
        )
        readings, orders = [even], [orders[readings.index(even)]]
    best = min(readings, key=lambda reading: reading.count(None))
    if unsure and (len(valid) == 1 or len(orders) == 1):
        grid.date_order = orders[readings.index(best)]
    lookup = dict(zip(distinct, best, strict=True))
    return [lookup[text] for text in texts]


def _share_of_span(moments: list[dt.datetime]) -> float:
    """How much of the time from the first stamp to the last is taken up by usual steps."""
    steps = np.diff(np.unique(_seconds(moments)))
    return float(np.quantile(steps, 0.5, method="lower") / steps.mean()) if steps.size else 0.0


def _joined(cells: tuple[Any, ...], is_clock: bool) -> str:
    if isinstance(cells[-1], dt.timedelta):
        start = cells[0] if isinstance(cells[0], dt.datetime) else _ORIGIN
        return str(start + cells[-1])
    texts = [tidy(label(cell)) for cell in cells]
    if (is_clock or len(texts) > 1) and DOTTED_CLOCK.fullmatch(texts[-1]):
        texts[-1] = texts[-1].replace(".", ":")
    if len(texts) == 1:
        return texts[0]
    date, clock = texts
    if clock.isdecimal():
        clock = f"{clock}:00" if len(clock) < 3 else f"{clock[:-2]}:{clock[-2:]}"
    return f"{_MIDNIGHT.sub('', date)} {clock}"


def _possible_orders(dates: list[re.Match[str]]) -> list[str]:
    orders = ["dmy"] if all(date[2] == "." for date in dates) else ["dmy", "mdy"]
    short_years = all(len(date[4]) < 3 for date in dates)
    if short_years and len({date[1] for date in dates}) < len({date[4] for date in dates}):
        orders.append("ymd")
    return orders


def _respelled(text: str) -> str:
    for pattern, spelling in _RESPELLINGS:
        text = pattern.sub(spelling, text)
    return text


def _parse(text: str, order: str) -> dt.datetime | None:
    if _ISO.fullmatch(text):
        with suppress(ValueError):
            return dt.datetime.fromisoformat(text)
    text = _respelled(text)
    if date := _NUMERIC_DATE.match(text):
        part = dict(zip("ymd" if len(date[1]) > 2 else order, date.group(1, 3, 4), strict=True))
        year = int(part["y"])
        year += 0 if len(part["y"]) > 2 else 2000 if year < 69 else 1900
        if int(part["m"]) > 12:
            return None
        text = f"{year:04}-{part['m']:0>2}-{part['d']:0>2}{date[5]}"
    elif quarter := re.fullmatch(r"(\d{4})[- ]?[Qq]([1-4])", text):
        text = f"{quarter[1]}-{3 * int(quarter[2]) - 2:02}-01"
    elif month := re.fullmatch(r"([A-Za-z]+)[-/ ](\d\d)", text):
        text = f"1 {month[1]} {month[2]}"
    elif not (CLOCK.fullmatch(text) or re.search(r"\d\D+\d|\d.*[A-Za-z]|[A-Za-z].*\d", text)):
        return None
    text, midnight = re.subn(r"(^|[ T])24:00", r"\g<1>00:00", text)
    try:
        try:
            moment = dt.datetime.fromisoformat(text)
        except ValueError:
            # dateutil reads UTC+1 the POSIX way, as an hour behind.
            text = re.sub(r"(UTC|GMT)(?=[+-]\d)", "", text)
            moment = parser.parse(text, default=_ORIGIN, tzinfos=_ZONES)
        moment.utcoffset()  # An impossible offset fails only when it is used.
        return moment + dt.timedelta(days=midnight)
    except (ValueError, OverflowError):
        return None


def _localised(moments: list[dt.datetime], name: str, series: np.ndarray) -> list[dt.datetime]:
    """Place local times in a zone. Of a repeated time, the file's order says which came first."""
    try:
        zone = ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise InputError(f"The time zone {name} is unknown: give one like Europe/Berlin.") from None
    seen: set[tuple[Any, dt.datetime]] = set()
    placed = list(moments)
    newest_first = np.subtract(*_seconds([moments[0], moments[-1]])) > 0
    for row in range(len(moments))[:: -1 if newest_first else 1]:
        if moments[row].tzinfo is None:
            entry = (series[row], moments[row])
            placed[row] = moments[row].replace(tzinfo=zone, fold=int(entry in seen))
            seen.add(entry)
    return placed
