"""The periods in which a sensor is stated to have been in service."""

import datetime as dt
import math
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mlkrim.tables.record.stamps import DAY, Stamps
from mlkrim.tables.statement import Period
from mlkrim.utils.errors import InputError, require

Service = Sequence[tuple[np.ndarray, tuple[Period, ...]]]
"""Some series, and their periods. A series that is in none has no stated service."""

_DATE = re.compile(r"\d{4}-\d\d-\d\d(?P<clock>[ T]\d\d:\d\d(:\d\d(\.\d+)?)?)?")
_ORIGIN = dt.datetime(1970, 1, 1)
_INSTANT = 1e-3


class Span(NamedTuple):
    """A period's first and last time on the table's own clock, and whether each end is a date."""

    first: float
    last: float
    are_dates: set[bool]


def span_of(period: Period) -> Span:
    start, end = period
    first = -math.inf if start is None else _time(start, 0)
    # A last day counts whole.
    last = math.inf if end is None else _time(end, DAY - _INSTANT)
    are_dates = {bool(_DATE.fullmatch(text)) for text in period if text is not None}
    require(len(are_dates) < 2, "the service has a date and a number: give two of one sort.")
    require(first <= last, "the service ends before it starts: give the earlier time first.")
    return Span(first, last, are_dates)


def _time(text: str, time_of_day: float) -> float:
    try:
        if date := _DATE.fullmatch(text):
            seconds = (dt.datetime.fromisoformat(text) - _ORIGIN).total_seconds()
            return seconds if date["clock"] else seconds + time_of_day
        if math.isfinite(number := float(text)):
            return number
    except ValueError:
        pass
    raise InputError(
        f"{text[:60]!r} is no date: write it as 2024-01-31 or 2024-01-31 13:00, with no zone."
    )


def misfit(periods: Sequence[Period], stamps: Stamps | None) -> str:
    """Why these periods cannot be compared with the table's times; "" if they can."""
    are_dates = {sort for period in periods for sort in span_of(period).are_dates}
    if stamps is None:
        return "a service needs the table's time: name its column under `table`."
    if stamps.dates is not None:
        return "the table has dates: give the service as 2024-01-31." * (False in are_dates)
    # Seconds since 1970 can meet dates; a clock alone, or a count of steps, cannot.
    is_epoch = stamps.clocked and stamps.times[0] > 365 * DAY
    is_unfit = True in are_dates and not is_epoch
    return "the table's times are no dates: give the service in their numbers." * is_unfit


def in_service(service: Service, stamps: Stamps | None, shape: tuple[int, ...]) -> np.ndarray:
    """As `Record.in_service`."""
    if not service:
        return np.broadcast_to(np.int8(0), shape)
    found = np.zeros(shape, dtype=np.int8)
    for series, periods in service:
        require(stamps, "The schema gives service dates, so these rows need their times.")
        assert stamps is not None
        wall = stamps.wall
        inside = [(span.first <= wall) & (wall <= span.last) for span in map(span_of, periods)]
        found[series] = np.where(np.any(inside, axis=0), 1, -1)
    return found
