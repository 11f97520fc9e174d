"""Times that are given in a column for each part, or as a number such as 2024013113."""

import datetime as dt
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from mlkrim.tables.formats.cells import MONTHS, Kind, each, label, tidy
from mlkrim.tables.record.stamps import DAY
from mlkrim.tables.schema.dates import ORIGIN, from_text
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.numbers import read_numbers
from mlkrim.utils.errors import require

SECONDS_IN = {"hour": 3600, "minute": 60, "second": 1}
# The parts that may be written as labels, such as M01, Q1, W05 or HE24.
LABELS = {
    "month": re.compile(r"m?(\d\d?)"),
    "quarter": re.compile(r"[qkt]?([1-4])"),
    "week": re.compile(r"(?:k?w|week ?)?(\d\d?)"),
    "hour": re.compile(r"(?:he? ?)?(\d\d?) ?h?"),
}
# Spreadsheets count days from here. These counts are the years 1954 to 2064.
SERIAL_ORIGIN = np.datetime64("1899-12-30", "s")
SERIAL_DAYS = (20_000, 60_000)


def labelled_part(cell: Any, part: str) -> float:
    """The number of a month, quarter, week or hour, or NaN."""
    text = tidy(label(cell)).casefold()
    if found := LABELS[part].fullmatch(text):
        return float(found[1])
    is_month = part == "month" and text[:3] in MONTHS and text.rstrip(".").isalpha()
    return MONTHS.index(text[:3]) + 1.0 if is_month else np.nan


def _part_numbers(grid: Grid, rows: np.ndarray, column: int, part: str) -> np.ndarray:
    if part not in LABELS or (grid.kinds[rows, column] == Kind.NUMBER).all():
        return time_numbers(grid, rows, column)
    values = each(partial(labelled_part, part=part), grid.column(column)[rows], float)
    problem = f"is no {part}: correct it or delete the row."
    grid.refuse_any(np.isnan(values)[:, None], rows, [column], problem)
    return values


def time_numbers(grid: Grid, rows: np.ndarray, column: int) -> np.ndarray:
    return read_numbers(grid, rows, np.array([column]), "correct it or delete the row")[0][:, 0]


def from_parts(grid: Grid, rows: np.ndarray, columns: dict[str, int]) -> list[dt.datetime | None]:
    """Join the columns of each part of the time."""
    texts = {
        part: from_text(grid, rows, [column], part == "clock")
        for part, column in columns.items()
        if part in ("date", "clock") and (grid.kinds[rows, column] != Kind.NUMBER).any()
    }
    numbers = {
        p: _part_numbers(grid, rows, column, p) for p, column in columns.items() if p not in texts
    }
    seconds = np.zeros(len(rows))
    has_seconds = "second" in numbers
    if "date" in texts:
        days = texts["date"]
    elif "date" in numbers:
        dates = numbered_dates(grid, numbers["date"], is_named=True)
        if (
            dates is None
            and SERIAL_DAYS[0] < numbers["date"].min() <= numbers["date"].max() < SERIAL_DAYS[1]
        ):
            dates = SERIAL_ORIGIN + numbers["date"].astype(int).astype("m8[D]")
        days = [None] * len(rows) if dates is None else dates.tolist()
    else:
        ones = np.ones(len(rows))
        year = numbers["year"] if "year" in numbers else _some_year(numbers) * ones
        year = _with_century(year)
        month = numbers.get("month", 3 * numbers.get("quarter", ones) - 2)
        days = _calendar_days(year, month, numbers.get("day", ones)).tolist()
        if "week" in numbers:
            seconds += DAY * _days_to_week(year, numbers["week"])
        day_of_year = numbers.get("doy", ones)
        seconds += DAY * ((np.floor(day_of_year) if "hour" in numbers else day_of_year) - 1)
    if "hour" in numbers:
        has_seconds |= numbers["hour"].max() > 2400
        numbers["hour"] = _hours(numbers["hour"], grid.cells[rows, columns["hour"]])
    seconds += sum(numbers[part] * size for part, size in SECONDS_IN.items() if part in numbers)
    if not has_seconds and np.ptp(np.rint(seconds) % 60):  # a rounded decimal hour, such as 0.167
        seconds = np.rint(seconds / 60) * 60
    elif "second" not in numbers:
        seconds = np.rint(seconds)
    clocks = texts.get("clock", [ORIGIN] * len(rows))
    return [*map(_moment, days, clocks, seconds.tolist())]


def _days_to_week(year: np.ndarray, week: np.ndarray) -> np.ndarray:
    """From New Year to each ISO week's Monday. Weeks of another numbering count from New Year."""

    def first_monday(year: np.ndarray) -> np.ndarray:
        fourth = (year - 1970).astype("datetime64[Y]").astype("datetime64[D]").astype(int) + 3
        return fourth - (fourth + 3) % 7

    year = year.astype(int)
    mondays = first_monday(year) + 7 * (week - 1)
    if (mondays >= first_monday(year + 1)).any():
        return 7 * (week - 1)
    return mondays - (year - 1970).astype("datetime64[Y]").astype("datetime64[D]").astype(int)


def _some_year(parts: dict[str, np.ndarray]) -> int:
    """For a calendar without years: a leap year only if it needs one."""
    if "doy" in parts:
        return 2000 if parts["doy"].max() > 365 else 2001
    return 2000 if ((parts["month"] == 2) & (parts.get("day", 1) == 29)).any() else 2001


def _moment(day: dt.datetime | None, clock: dt.datetime | None, more: float) -> dt.datetime | None:
    if day is None or clock is None:
        return None
    try:
        moment = day + (clock.replace(tzinfo=None) - ORIGIN) + dt.timedelta(seconds=more)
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


def numbered_dates(grid: Grid, numbers: np.ndarray, is_named: bool) -> np.ndarray | None:
    """Numbers as dates. Forms such as 31012024, 240131 and 2024031 need a column named as a date.

    Of several orders that give valid dates, the true one spans the least time; but the first
    days of twelve months would pass for twelve days.
    """
    if (dates := compact_dates(numbers)) is not None or not is_named:
        return dates
    if not (valid := valid_orders(numbers)):
        return None
    order = grid.settings.date_order or ""
    if order not in valid:
        order = min(valid, key=lambda order: np.ptp(valid[order]))
        rival = valid.get({"dmy": "mdy", "mdy": "dmy"}.get(order, ""), valid[order])
        require(
            not np.ptp(rival - valid[order]).astype(int),
            f"{grid.sheet.path} has ambiguous dates, such as {numbers[-1]:.0f}: pass "
            "`date_order='dmy'` (day first), mdy (month first) or ymd.",
        )
    grid.date_order = order
    return valid[order]


def valid_orders(numbers: np.ndarray) -> dict[str, np.ndarray]:
    """The dates that numbers such as 31012024 are, in each order that suits them all."""
    return {order: days for order, days in _in_each_order(numbers) if not np.isnat(days).any()}


def _in_each_order(numbers: np.ndarray) -> Iterator[tuple[str, np.ndarray]]:
    if (numbers % 1).any() or not 10**5 <= numbers.max() < 10**8:
        return
    if numbers.min() > 1_900_000 and numbers.max() < 2_100_000:
        day = numbers % 1000
        days = _calendar_days(numbers // 1000, 1 + 0 * day, np.where(day <= 366, 1, 0))
        yield "ymd", days + (day - 1).astype(int).astype("m8[D]")
    if numbers.max() >= 10**6:
        first = numbers // 10**6
        second = numbers // 10**4 % 100
        year = numbers % 10**4
        year = np.where((year >= 1800) & (year <= 2100), year, 0)
    else:
        first = numbers // 10**4
        second = numbers // 100 % 100
        last = numbers % 100
        yield "ymd", _calendar_days(_with_century(first), second, last)
        year = _with_century(last)
    yield "dmy", _calendar_days(year, second, first)
    yield "mdy", _calendar_days(year, first, second)


def _with_century(year: np.ndarray) -> np.ndarray:
    return np.where(year < 100, year + np.where(year < 69, 2000, 1900), year)
