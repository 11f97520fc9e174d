"""The periods that even steps fall into, and whether the steps cover them."""

from dataclasses import dataclass, replace
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from mlkrim.tables.record.stamps import DAY, HOUR, MONTH, Stamps, as_dates
from mlkrim.tables.record.steps import JITTER, MOSTLY, mark_ends, usual_step
from mlkrim.tables.record.zones import Zone
from mlkrim.tables.settings import CALENDAR_PERIODS, parse_span

# Weeks start on a Monday.
FIRST_MONDAY = 4 * DAY
# A usual step within so many seconds of whole minutes is meant as those.
MOST_WAVER = 10
_LONGEST = {"month": 31 * DAY, "year": 366 * DAY, "all": 0}


@dataclass(frozen=True, eq=False)
class Periods:
    """Runs of steps, each from its `first` up to its `stop`, which is the next one's first.

    Attributes:
        is_whole: False for one that begins before the steps do, or goes on after them.
        stamps_end: Whether a time marks the end of its step, and not the start.
    """

    first: np.ndarray
    stop: np.ndarray
    is_whole: np.ndarray
    stamps_end: bool

    @classmethod
    def of(cls, stamps: Stamps | None, count: int, period: object, given: range) -> "Periods":
        """Those that hold some of the `given` steps, among `count` in all."""
        stamps_end = mark_ends(stamps, given) or mark_ends(stamps, range(count))
        # One more step on each side shows whether the outer periods go on.
        place = np.arange(-1, count + 1)
        if period == "all":
            labels = (place >= given.start).astype(int) + (place >= given.stop)
        elif stamps and (period in CALENDAR_PERIODS or parse_span(period, "totals")[1]):
            labels = _by_the_clock(stamps, period, stamps_end)
        else:
            labels = (place - given.start) // max(round(parse_span(period, "totals")[0]), 1)
        changes = np.flatnonzero(np.diff(labels))
        edges = np.union1d(changes, [0, count])
        edges = edges[edges >= edges[edges <= given.start].max()]
        edges = edges[edges <= edges[edges >= given.stop].min()]
        is_edge = np.isin(edges, changes)
        return cls(edges[:-1], edges[1:], is_edge[:-1] & is_edge[1:], stamps_end)

    @property
    def steps(self) -> np.ndarray:
        return np.asarray(self.stop - self.first)

    def sums(self, values: np.ndarray) -> np.ndarray:
        """Over the last axis."""
        return np.add.reduceat(values[..., : self.stop[-1]], self.first, axis=-1, dtype=float)


def longest_period(period: object, step: float) -> float:
    """On the clock, in the unit of the `step`. "all" has no length of its own, and gets 0."""
    if period in CALENDAR_PERIODS:
        return _LONGEST[str(period)]
    length, is_duration = parse_span(period, "totals")
    return length if is_duration else length * step


def on_users_clock(stamps: Stamps | None) -> Stamps | None:
    """Times in UTC, say, as the zone that the user names shows them: its days are the periods."""
    if stamps is None or not isinstance(stamps.shown_in, ZoneInfo) or not stamps.are_instants:
        return stamps
    if stamps.zone and stamps.zone.rules == stamps.shown_in:
        return stamps
    zone = Zone(stamps.shown_in)
    return replace(stamps, dates=as_dates(zone.wall(stamps.times)), zone=zone)


def _without_jitter(clock: np.ndarray, step: float) -> tuple[np.ndarray, float]:
    """Both anew. A logger that is now early and now late means midnight by 23:59:58."""
    minutes = 60 * round(step / 60)
    step = minutes if abs(step - minutes) < min(JITTER * step, MOST_WAVER) else step
    late = (clock + step / 2) % step - step / 2
    is_near = np.abs(late) <= JITTER * step
    wavers = (late[is_near] >= 0).any() and is_near.mean() >= MOSTLY
    return np.where(is_near & wavers, clock - late, clock), step


def _by_the_clock(stamps: Stamps, period: object, stamps_end: bool) -> np.ndarray:
    """A number that changes with the period, for each step and for one more on each side."""
    step = usual_step(stamps.times)
    length = np.inf if period in CALENDAR_PERIODS else parse_span(period, "totals")[0]
    # The hour that the clocks repeat is two hours.
    clock = stamps.wall if length > HOUR else stamps.times + (stamps.wall - stamps.times)[0]
    if step < DAY:
        clock, step = _without_jitter(clock, step)
    before = clock[0] - step
    after = clock[-1] + step
    if stamps.dates is not None and step % MONTH == 0:
        months = pd.DateOffset(months=round(step / MONTH))
        before = (pd.Timestamp(stamps.dates[0]) - months).timestamp()
        after = (pd.Timestamp(stamps.dates[-1]) + months).timestamp()
    # An end is moved by less than a step, which could cross a change of the clocks.
    clock = np.concatenate([[before], clock, [after]]) - stamps_end * min(step, HOUR) / 2
    if period in CALENDAR_PERIODS:
        dates = np.floor(clock).astype("datetime64[s]")
        return dates.astype("datetime64[M]" if period == "month" else "datetime64[Y]").astype(int)
    return np.floor((clock - FIRST_MONDAY) / length + 1e-9).astype(int)
