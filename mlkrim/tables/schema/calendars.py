"""Adjacent columns of whole numbers that count as a calendar does, whatever their names."""

import numpy as np

from mlkrim.tables.formats import names
from mlkrim.tables.formats.cells import Kind
from mlkrim.tables.schema.date_parts import compact_dates, is_hours_and_minutes
from mlkrim.tables.schema.profile import Profile

# The orders that are tried. "" is a day of the year beside the date, which adds nothing.
ORDERS = (
    ("year", "", "month", "day", "hour", "minute"),
    ("year", "month", "day", "hour", "minute", "second"),
    ("year", "doy", "hour", "minute"),
    ("date", "hour", "minute"),
    ("month", "day", "hour", "minute"),
    ("doy", "hour", "minute"),
)
# Each part's least and greatest value, and roughly its length in minutes.
PARTS = {
    "year": (1700, 2200, 366 * 1440),
    "month": (1, 12, 43_830),
    "day": (1, 31, 1440),
    "doy": (1, 366, 1440),
    "": (1, 366, 0),
    "hour": (0, 24, 60),
    "minute": (0, 59, 1),
    "second": (0, 60, 1 / 60),
}
# As in a leap year, so that every date is later than the one before.
MONTH_DAYS, LEAP_SLACK = (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31), 1
# Steps count as the usual one within this share of it, as months do.
EVEN = 0.1
# The time starts within the first columns.
FIRST_COLUMNS = 3
# Rows that show a calendar: few if it starts with a whole date, and more without a year.
FEWEST_ROWS = {"date": 3, "year": 8, "month": 40, "doy": 40}


def calendar_columns(table: Profile, free: list[int]) -> dict[int, str]:
    """The first such columns that rise from row to row, each with its part; or none."""
    for order in ORDERS:
        for first in free[:FIRST_COLUMNS] if len(table.rows) >= FEWEST_ROWS[order[0]] else ():
            if found := _rising_parts(table, dict(enumerate(order, first)), free):
                return found
    return {}


def _rising_parts(table: Profile, parts: dict[int, str], free: list[int]) -> dict[int, str]:
    found, minutes = {}, np.zeros(len(table.rows))
    for column, part in parts.items():
        if column not in free or (added := _minutes(table, column, part)) is None:
            break
        found[column], minutes = part, minutes + added
        if len(found) > 1 and part and _is_calendar(table, found, np.diff(minutes)):
            return {column: part for column, part in found.items() if part}
    return {}


def _minutes(table: Profile, column: int, part: str) -> np.ndarray | None:
    """What a column adds to the time, if it can be this part."""
    if table.counts[Kind.NUMBER, column] < len(table.rows):
        return None
    values = table.numbers(column)
    if part == "date":
        dates = compact_dates(values) if 10**7 < values[0] < 10**8 else None
        return None if dates is None else dates.astype(float) / 60
    if part == "hour" and is_hours_and_minutes(values):
        clock = values if values.max() <= 2400 else values // 100 + values % 100 / 60
        return 60 * (clock // 100) + clock % 100
    low, high, length = PARTS[part]
    if not ((low <= values) & (values <= high) & (values % 1 == 0)).all():
        return None
    return 1440 * _days_before(values) if part == "month" else values * length


def _days_before(months: np.ndarray) -> np.ndarray:
    return np.cumsum([0, *MONTH_DAYS])[months.astype(int) - 1]


def _is_calendar(table: Profile, found: dict[int, str], steps: np.ndarray) -> bool:
    first, last = min(found), max(found)
    if steps.min() <= 0:
        return False
    if found[first] == "date":
        return True
    if "" in found.values():
        if "day" not in found.values():
            return False
        doy, month, day = (table.numbers(first + n) for n in (1, 2, 3))
        if np.abs(_days_before(month) + day - doy).max() > LEAP_SLACK:
            return False
    is_usual = np.abs(steps / np.median(steps) - 1) < EVEN
    if found[first] == "year":
        return bool(is_usual.mean() > 0.5)
    # Without a year, two counters could pass for a calendar: the last must run on into the next.
    titles = [table.names[column] for column in found if names.words(table.names[column])]
    is_named = all(names.says(title, names.CALENDAR) for title in titles)
    carries = np.diff(table.numbers(last - 1)) != 0
    runs_on = is_usual[carries].mean() > 0.5 if carries.any() else table.numbers(last).max() > 100
    return bool(is_named and is_usual.mean() > 0.5 and runs_on)
