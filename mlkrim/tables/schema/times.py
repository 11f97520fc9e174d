"""Which columns give the time, and which part of it each gives."""

import re
from collections.abc import Collection, Mapping
from functools import partial

import numpy as np

from mlkrim.tables.formats import names
from mlkrim.tables.formats.cells import DOTTED_CLOCK, Kind, each, label
from mlkrim.tables.formats.names import says
from mlkrim.tables.schema.calendars import calendar_columns
from mlkrim.tables.schema.date_parts import (
    LABELS,
    compact_dates,
    is_hours_and_minutes,
    labelled_part,
    valid_orders,
)
from mlkrim.tables.schema.durations import is_duration, seconds_in
from mlkrim.tables.schema.header import TIME_NAME
from mlkrim.tables.schema.intervals import interval_end
from mlkrim.tables.schema.profile import Profile

# Each part's names, and its least and greatest value. "mm" is a month, and then a minute.
_PARTS = {
    "year": ("year|yr|yyyy|yy|jahr|ano|año|annee|année|anno|jaar", 0, 9999),
    "month": ("month|mo|mon|mm|monat|mes|mois|mese|maand", 1, 12),
    "quarter": ("quarter|qtr|quartal|trimestre", 1, 4),
    "week": ("week|wk|weekno|weekofyear|isoweek|woche|kw|semaine|semana", 0, 53),
    "day": ("day|dy|dd|da|dayofmonth|tag|dia|día|jour|giorno|dag", 1, 31),
    "doy": ("doy|dayofyear|jday|jd|julian|julianday|yday|day|jjj|ddd", 0, 367),
    "hour": (
        "hour|hr|hh|hhmm|hrmn|hourminute|time|stunde|hora|heure|ora|uur|utc|gmt|lst|[ecmp]st"
        "|(utc|lst|local|decimal|dec)(time|hour)|he|hour(ending|ofday|utc)|time(utc|lst|local)",
        0,
        24,
    ),
    "minute": ("minute|min|mm|mn|mi", 0, 59),
    "second": ("second|sec|ss", 0, 60),
}
_CALENDAR_ORDER = ("year", "month", "day", "hour", "minute", "second")
_STEP_NAME = re.compile(r"t|ts|day|hour|minute|second|week|month|period|frame|sample|elapsed")
_CLOCK_NAME = re.compile(r"hours?|hr|stunden?|uhrzeit|hora|heures?|ora|uur|interval|period")
_NO_CLOCK = re.compile(r"sun(shine|rise|set)?|daylight|daylength|duration|dauer")
ROW_NUMBER_NAME = re.compile(r"|index|idx|unnamed0|no|nr|row|id")
FEWEST_TO_TRUST = 8
# The shortest stamp, 20240131, that is taken for a date whatever its column is called.
SMALLEST_COMPACT = 19_000_000
SAMPLE_ROWS = 200
TRIED_CELLS = 12
MOSTLY = 0.8


def time_columns(table: Profile, free: list[int], has_key: bool) -> dict[int, str]:
    """The columns that give the time, each with its part: date, clock, year, doy, hour..."""
    wanted = table.grid.settings.time
    if wanted == "none":
        return {}
    if wanted is None and table.grid.sheet.time:
        return _stated(table, list(table.grid.sheet.time))
    if wanted is not None:
        return _stated(table, table.layout.columns(wanted, "time"))
    found = _by_form_and_name(table, free, has_key)
    is_numeric = all(table.mostly(column, Kind.NUMBER) for column in found)
    if found and (has_key or not is_numeric or table.distinct(*found) == len(table.rows)):
        return found
    return calendar_columns(table, free) or found


def _by_form_and_name(table: Profile, free: list[int], has_key: bool) -> dict[int, str]:
    clocks = [column for column in free if is_clock(table, column)]
    dates = [c for c in free if table.mostly(c, Kind.DATE) and c not in clocks]
    numeric = [column for column in free if table.mostly(column, Kind.NUMBER)]
    spans = [
        column for column in clocks if any(map(is_duration, table.sample(column, TRIED_CELLS)))
    ]
    clocks = [column for column in clocks if column not in spans]
    parts = [
        c
        for c in free
        if table.mostly(c, Kind.NUMBER) or (table.mostly(c, Kind.WORD) and c not in clocks)
    ]
    if dates := dates or [column for column in numeric if _is_compact(table, column)]:
        most = max(map(table.distinct, dates)) if dates[1:] else 0
        date = max(dates, key=lambda column: _merit(table, column, most))
        if _has_clock(table, date):
            return {date: "date"}
        if spans and not clocks and table.distinct(date) == 1:  # the day on which a run began
            return _running(table, spans) or {date: "date"}
        return _with_clock(table, {date: "date"}, clocks, parts)
    if days := _day_parts(table, parts):
        return _with_clock(table, days, clocks, parts)
    if clocks:
        return {column: "date" for column in numeric if table.keys[column] == "date"} | {
            clocks[0]: "clock"
        }
    return _running(table, spans) or dict.fromkeys(
        _elapsed_time(table, numeric, len(free) > 1, has_key), "date"
    )


def _running(table: Profile, spans: list[int]) -> dict[int, str]:
    """The first column of durations that is an elapsed time, and not how long each thing took."""
    for column in spans:
        is_named = names.says_only(table.names[column], names.TIME, _STEP_NAME)
        if is_named or _keeps_direction(each(seconds_in, table.cells(column), float)):
            return {column: "clock"}
    return {}


def _keeps_direction(values: np.ndarray) -> bool:
    changes = np.diff(values[~np.isnan(values)])
    signs = np.sign(changes[changes != 0])
    return bool(signs.size and max(np.mean(signs > 0), np.mean(signs < 0)) >= MOSTLY)


def tells_time(table: Profile, column: int, time: Collection[int]) -> bool:
    """Whether a column beside the `time` gives it again, or the end of each interval."""
    counts = table.counts[:, column]
    if 2 * counts[[Kind.DATE, Kind.CLOCK]].sum() > counts[Kind.NUMBER :].sum():
        return True
    if not counts[Kind.NUMBER]:
        return False
    is_named = names.says_only(table.names[column], names.CALENDAR, names.TIME)
    if table.is_complete(column):
        return table.mostly(column, Kind.NUMBER) and (is_named or _is_compact(table, column))
    # With gaps it may be a reading, such as a response time; or the only true clock of the table.
    return is_named and is_dated(table, time) and _ticks(table.numbers(column))


def is_dated(table: Profile, time: Collection[int]) -> bool:
    """Whether these columns give dates or clocks, and not plain numbers."""
    first = min(time)
    return len(time) > 1 or not table.mostly(first, Kind.NUMBER) or _is_compact(table, first)


def _ticks(values: np.ndarray) -> bool:
    """Whether numbers run as a clock's do: one way, or round by a few fixed steps."""
    changes = np.diff(values)
    counts = np.sort(np.unique(changes[np.abs(changes) > 0].round(6), return_counts=True)[1])
    return bool(counts[-2:].sum() >= MOSTLY * counts.sum() > 0) or _keeps_direction(values)


def _merit(table: Profile, column: int, most: int) -> tuple[bool, ...]:
    """Of several dates, the time varies about as much as any, and starts each interval."""
    name = table.names[column]
    varies = most == 0 or 1.5 * table.distinct(column) > most
    return varies, not says(name, names.END), table.is_complete(column), says(name, names.TIME)


def _stated(table: Profile, columns: list[int]) -> dict[int, str]:
    """The parts of columns that the user named: by their names if these tell, or else in order."""
    if len(columns) == 1:
        return {columns[0]: "date"}
    clocks = [column for column in columns[1:] if is_clock(table, column, expected=True)]
    others = [column for column in columns if column not in clocks]
    if days := _day_parts(table, others):
        found = _with_clock(table, days, clocks, others)
        if len(found) == len(columns):
            return found
    order = list(_CALENDAR_ORDER)
    if not (table.numbers(others[0]) <= _PARTS["year"][2]).all():
        order[:3] = ["date"]
    elif len(others) > 1 and np.nanmax(table.numbers(others[1]), initial=0) > 12:
        order[1:3] = ["doy"]
    return dict(zip(others, order, strict=False)) | dict.fromkeys(clocks[:1], "clock")


def is_clock(table: Profile, column: int, expected: bool = False) -> bool:
    """Whether the cells are times of day. 18.00.00 is one, though it looks like a date."""
    if table.mostly(column, Kind.WORD):
        is_named = expected or says(table.names[column], names.TIME, _CLOCK_NAME)
        return is_named and interval_end(table.cells(column)) is not None
    if not table.mostly(column, Kind.DATE):
        return table.mostly(column, Kind.CLOCK)
    texts = [label(cell) for cell in table.cells(column)[:SAMPLE_ROWS]]
    if not all(map(DOTTED_CLOCK.fullmatch, texts)):
        return False
    return expected or any(not 1 <= int(text.split(".")[1]) <= 12 for text in texts)


def _is_compact(table: Profile, column: int) -> bool:
    """Whether numbers are stamps such as 2024013113: by their name, or by their even steps."""
    typed = table.grid.numbers(column)
    row = table.rows[0]
    first = label(table.grid.cells[row, column] if typed is None else float(typed[row]))
    is_named = says(table.names[column], names.TIME)
    is_date = says(table.names[column], names.DATE)
    if not (is_date or (len(first) >= 6 and first[:2] in ("18", "19", "20"))):
        return False
    numbers = table.numbers(column)
    numbers = np.unique(numbers[~np.isnan(numbers)])
    if not numbers.size:
        return False
    if (dates := compact_dates(numbers)) is None:
        return is_date and bool(valid_orders(numbers))
    if is_named or is_date or len(dates) < 3:
        return is_named or is_date
    steps = np.diff(dates)
    is_even = 2 * np.count_nonzero(steps == steps.min()) > len(steps)
    is_total = says(table.names[column], names.RUNNING_TOTAL)
    return bool(numbers[0] > SMALLEST_COMPACT and is_even and not is_total)


def _has_clock(table: Profile, date: int) -> bool:
    texts = [label(cell) for cell in table.cells(date)[:SAMPLE_ROWS]]
    if table.mostly(date, Kind.NUMBER):
        return len(texts[0]) > len("20240131")
    return any(":" in re.sub(r"[ T]00:00:00(\.0+)?$", "", text) for text in texts)


def _part(table: Profile, part: str, columns: list[int], found: dict[int, str]) -> dict[int, str]:
    """The first free column that has this part's name and fits its range, if there is one."""
    pattern, low, high = _PARTS[part]
    for column in columns:
        is_text = table.mostly(column, Kind.WORD)
        is_named = re.fullmatch(pattern, table.keys[column]) or (
            is_text and table.keys[column] == "period"
        )
        if column not in found and is_named:
            values = _labelled(table, column, part) if is_text else table.numbers(column)
            values = values[~np.isnan(values)]
            fits = np.mean((low <= values) & (values <= high)) > 0.99 if values.size else False
            if fits or (part == "hour" and is_hours_and_minutes(values)):
                return {column: part}
    return {}


def _labelled(table: Profile, column: int, part: str) -> np.ndarray:
    """The numbers of labels such as Jan or Q1. One that is none is out of every range."""
    if part not in LABELS:
        return np.zeros(0)
    cells = table.cells(column)[table.kinds[:, column] > Kind.MISSING]
    return np.nan_to_num(each(partial(labelled_part, part=part), cells, float), nan=-1)


def _day_parts(table: Profile, columns: list[int]) -> dict[int, str]:
    """A year with a month and perhaps a day; or with a day of the year, a week or a quarter."""
    year = _part(table, "year", columns, {})
    if not year:
        return {}
    month = _part(table, "month", columns, year)
    day = _part(table, "day", columns, year) if month else {}
    day_of_year = {} if day else _part(table, "doy", columns, year)
    within = day_of_year or month | day
    for part in ("week", "quarter"):
        within = within or _part(table, part, columns, year)
    return year | within if within else {}


def looks_like_time(table: Profile, column: int) -> bool:
    """Whether a column that was not read as the time has its name, or is text full of digits."""
    if table.mostly(column, Kind.NUMBER):
        return names.says_only(table.names[column], names.TIME)
    if not table.is_text(column) or 20 * table.distinct(column) < len(table.rows):
        return False
    texts = [label(cell) for cell in table.cells(column)[:SAMPLE_ROWS]]
    is_named = says(table.names[column], names.TIME, names.CALENDAR)
    return is_named or all(re.search(r"(19|20)\d\d|\d\D+\d+\D+\d", text) for text in texts)


def is_unread_clock(table: Profile, column: int) -> bool:
    """Whether a column of text is named as a time of day, and has a number in each cell."""
    if not (table.mostly(column, Kind.WORD) and table.distinct(column) >= FEWEST_TO_TRUST):
        return False
    is_named = names.says_only(table.names[column], names.TIME, _CLOCK_NAME)
    return is_named and all(re.search(r"\d", text) for text in table.sample(column, TRIED_CELLS))


def names_a_clock(name: str) -> bool:
    return says(name, _CLOCK_NAME) or "time" in names.words(name)


def gives_days(table: Profile, time: Mapping[int, str]) -> bool:
    """Whether these columns give a date, and no time of day."""
    *_, (column, finest) = time.items()
    if finest == "date":
        return is_dated(table, time) and not _has_clock(table, column)
    return finest in ("day", "doy")


def _with_clock(
    table: Profile, days: dict[int, str], clocks: list[int], numeric: list[int]
) -> dict[int, str]:
    """Add the time of day, from the columns that follow the date if there are several."""
    if {*days.values()} <= {"year", "quarter", "month", "week"}:
        return days
    clocks = [column for column in clocks if not says(table.names[column], _NO_CLOCK)]
    last = max(days)

    def place(column: int) -> tuple[bool, bool, int]:
        return not table.is_complete(column), column < last, column

    if clocks:
        return days | {min(clocks, key=place): "clock"}
    found = dict(days)
    # "HR" may be a humidity, and "min" a temperature, unless the time would repeat without them.
    ordered = sorted(numeric, key=place)
    for part in ("hour", "minute", "second"):
        repeats = table.distinct(*found) < len(table.rows)
        sure = [c for c in ordered if _is_sure(table, c, part, repeats, max(found))]
        if not (more := _part(table, part, sure, found)):
            break
        found |= more
    return found


def _is_sure(table: Profile, column: int, part: str, repeats: bool, previous: int) -> bool:
    if not re.fullmatch(_PARTS[part][0], table.keys[column]):
        return False
    if part == "minute" and (table.numbers(column) % 1 > 0).any():
        return False
    follows = table.keys[column] in (part, "hh", "time") or (
        part != "hour" and column == previous + 1
    )
    return repeats or (follows and table.is_complete(column))


def _elapsed_time(table: Profile, numeric: list[int], has_others: bool, has_key: bool) -> list[int]:
    """A column of plain numbers that gives the time in a unit of its own."""
    for column in numeric:
        if TIME_NAME.fullmatch(table.keys[column]):
            return [column]
    for column in numeric:
        is_step = _STEP_NAME.fullmatch(table.keys[column])
        if _names_a_time(table, column) and (
            table.rises(column) or (is_step and column == 0 and has_key)
        ):
            return [column]
    if 0 in numeric and has_others:
        is_named = table.layout.header is not None and ROW_NUMBER_NAME.fullmatch(table.keys[0])
        is_long = len(table.rows) >= FEWEST_TO_TRUST
        if (is_named or is_long) and table.rises(0, evenly=not is_named):
            return [0]
    return []


def is_a_count(table: Profile, time: Collection[int]) -> bool:
    """Whether the time is a first column that nothing but its rising marks as one."""
    return [*time] == [0] and not is_dated(table, time) and not _names_a_time(table, 0)


def _names_a_time(table: Profile, column: int) -> bool:
    key = table.keys[column]
    is_named = TIME_NAME.fullmatch(key) or _STEP_NAME.fullmatch(key)
    return bool(is_named) or names.says_only(table.names[column], names.TIME, _STEP_NAME)
