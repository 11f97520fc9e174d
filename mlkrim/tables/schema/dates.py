"""Dates and clocks that are written as text."""

import datetime as dt
import re
import warnings
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np
from dateutil import parser

from mlkrim.tables.formats.cells import CLOCK, DOTTED_CLOCK, UTC_CLOCK, each, label, tidy
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.intervals import interval_end
from mlkrim.utils.notices import note

ORIGIN = dt.datetime(1970, 1, 1)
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
_USUAL = re.compile(r"\d+[-/.]\d+[-/.]\d+([ T]\d+:[\d:.]+([+-][\d:]+| [AP]M)?)?")
_DOTTED_MINUTE = re.compile(r"\d\d?\.[0-5]\d")
_MIDNIGHT = re.compile(r"[ T]00:00:00(\.0+)?$")
# In order: Chinese dates; 31 01 2024; a week; the clock first; 2024-01-31_13-00-00 and the like;
# 31Jan2024:13:00; a zone in brackets; 01-2024; 2024M01; 2024M01D31; Q1 2024; 13h30; 13:30 Uhr;
# 18.00.00; 18.00; 20240131:1300 and 2024013113:00.
_RESPELLINGS = [
    (re.compile(pattern), spelling)
    for pattern, spelling in (
        (r"(\d+)年(\d+)月(\d+)日", r"\1-\2-\3"),
        (r"^(\d+) (\d\d?) (\d+)(?= \d\d?:|$)", r"\1-\2-\3"),
        (r"^(\d{4}) ?-?[Ww](\d\d)$", r"\1-W\2-1"),
        (r"^(\d\d?:\d\d(?::\d\d)?),? (\d+[-/.]\d\d?[-/.]\d+)$", r"\2 \1"),
        (r"^(\d{4})[-_:](\d\d)[-_:](\d\d)[-_ T](\d\d)[-_](\d\d)[-_](\d\d)$", r"\1-\2-\3 \4:\5:\6"),
        (r"^(\d{4})[-_:](\d\d)[-_:](\d\d)[-_ ](?=\d)", r"\1-\2-\3 "),
        (r"(?<=[A-Za-z]{3})(/?\d{4}):", r"\1 "),
        (r"\[[A-Za-z_/]+\]$", ""),
        (r"^(\d\d)-(\d{4})$", r"\2-\1-01"),
        (r"^(\d{4})[- ]?[Mm](\d\d?)$", r"\1-\2-01"),
        (r"^(\d{4})[Mm](\d\d)[Dd](\d\d)$", r"\1-\2-\3"),
        (r"^([QqHhSs]\d)[-/ ](\d{4})$", r"\2\1"),
        (r"(?:^|(?<=[ T]))(\d\d?)[Hh](\d\d)$", r"\1:\2"),
        (r"(?<=:\d\d) ?(?i:uhr|h|hrs)$", ""),
        (r"(?<=\d\d[ T])(\d\d?)\.(\d\d)\.(\d\d)$", r"\1:\2:\3"),
        (r"(?<=\d\d[ T])(\d\d?)\.(\d\d)$", r"\1:\2"),
        (r"^(\d{8})[:_]?(\d\d):?(\d\d)", r"\1T\2\3"),
    )
]
# An order of day and month is chosen if its stamps fill this much of their span, and others little.
EVEN_SHARE = 0.75
SPARSE_SHARE = 0.25


def seconds_of(moments: Sequence[dt.datetime]) -> np.ndarray:
    return np.array([m.timestamp() if m.tzinfo else (m - ORIGIN).total_seconds() for m in moments])


def from_text(
    grid: Grid, rows: np.ndarray, columns: Sequence[int], is_clock: bool = False
) -> list[dt.datetime | None]:
    block = [
        *zip(*(starts_of(grid.cells[rows, column]).tolist() for column in columns), strict=True)
    ]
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
    if any(np.ptp(seconds_of(one) - seconds_of(other)) > 0 for one, other in pairwise(valid)):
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
    if unsure and not valid:
        _refuse_two_orders(grid, rows, columns[0], texts)
    best = min(readings, key=lambda reading: reading.count(None))
    if unsure and (len(valid) == 1 or len(orders) == 1):
        grid.date_order = orders[readings.index(best)]
    lookup = dict(zip(distinct, best, strict=True))
    return [lookup[text] for text in texts]


def _refuse_two_orders(grid: Grid, rows: np.ndarray, column: int, texts: list[str]) -> None:
    """Refuse dates of which some can only have the day first, and others only the month."""
    places = []
    is_day_first = []
    for place, text in enumerate(texts):
        date = _NUMERIC_DATE.match(text)
        if date and len(date[1]) < 3 and (int(date[1]) > 12) != (int(date[3]) > 12):
            places.append(place)
            is_day_first.append(int(date[1]) > 12)
    # A single one is a typing error.
    if min(is_day_first.count(True), is_day_first.count(False)) < 2:
        return
    if grid.settings.date_order == "ymd":
        return
    switch = is_day_first.index(not is_day_first[0])
    before = places[switch - 1]
    old, new = ("day", "month") if is_day_first[0] else ("month", "day")
    grid.refuse(
        rows[places[switch]],
        column,
        f"has the {new} first, but {texts[before]!r} in {grid.line(rows[before])} has the {old} "
        "first: the dates switch order between these lines. Write them all in one order, or fill "
        "each part as a file of its own.",
    )


def starts_of(cells: np.ndarray) -> np.ndarray:
    """A column's cells, without their ends if they are intervals."""
    if (end := interval_end(cells)) is None:
        return cells
    return each(lambda cell: end.sub("", tidy(label(cell))), cells, object)


def _share_of_span(moments: list[dt.datetime]) -> float:
    """How much of the time from the first stamp to the last is taken up by usual steps."""
    steps = np.diff(np.unique(seconds_of(moments)))
    return float(np.quantile(steps, 0.5, method="lower") / steps.mean()) if steps.size else 0.0


def _joined(cells: tuple[Any, ...], is_clock: bool) -> str:
    if isinstance(cells[-1], dt.timedelta):
        start = cells[0] if isinstance(cells[0], dt.datetime) else ORIGIN
        return str(start + cells[-1])
    texts = [tidy(label(cell)) for cell in cells]
    if is_clock or len(texts) > 1:
        if DOTTED_CLOCK.fullmatch(texts[-1]) or _DOTTED_MINUTE.fullmatch(texts[-1]):
            texts[-1] = texts[-1].replace(".", ":")
        elif texts[-1].isdecimal():
            clock = texts[-1]
            texts[-1] = f"{clock}:00" if len(clock) < 3 else f"{clock[:-2]}:{clock[-2:]}"
        elif ":" not in texts[-1] and (utc := UTC_CLOCK.fullmatch(texts[-1])):
            texts[-1] = f"{utc[1]}:{utc[2] or '00'}Z"
    if len(texts) == 1:
        return texts[0]
    date, clock = texts
    return f"{_MIDNIGHT.sub('', date)} {clock}"


def _possible_orders(dates: list[re.Match[str]]) -> list[str]:
    orders = ["dmy"] if all(date[2] == "." for date in dates) else ["dmy", "mdy"]
    short_years = all(len(date[4]) < 3 for date in dates)
    if short_years and len({date[1] for date in dates}) < len({date[4] for date in dates}):
        orders.append("ymd")
    return orders


def _respelled(text: str) -> str:
    if _USUAL.fullmatch(text):
        return text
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
    elif period := re.fullmatch(r"(\d{4})[- ]?([QKHS])([1-4])", text.upper()):
        months = 3 if period[2] in "QK" else 6
        text = f"{period[1]}-{months * (int(period[3]) - 1) + 1:02}-01"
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
            moment = parser.parse(text, default=ORIGIN, tzinfos=_ZONES)
        moment.utcoffset()  # An impossible offset fails only when it is used.
        return moment + dt.timedelta(days=midnight)
    except (ValueError, OverflowError):
        return None


def is_readable(text: str) -> bool:
    """Whether a text is a time in any order of day and month."""
    with warnings.catch_warnings(action="ignore"):
        return any(_parse(text, order) for order in ("dmy", "mdy", "ymd"))
