"""The time of each step."""

import datetime as dt
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from mlkrim.tables.record.zones import Zone

HOUR = 3600
DAY = 86_400
MONTH = 2_629_746
# Monthly stamps keep their place in the month to within this, as last working days do.
MONTHLY_SLACK = 4 * DAY


@dataclass(frozen=True)
class Stamps:
    """Each row's time as a number, and as a date on the file's own clock where it has dates.

    Without dates, the times are in a unit of the file's own unless `clocked` says seconds.

    Attributes:
        zone: The rules of the file's clock, where they are known.
        years: For a typical year, whose dates are put in one: each month's year in the file.
        shown_in: The zone that the user or the file names. Offsets that change count as UTC.
    """

    times: np.ndarray
    dates: np.ndarray | None = None
    clocked: bool = False
    zone: Zone | None = None
    years: tuple[int, ...] = ()
    shown_in: dt.tzinfo | None = None

    @property
    def in_seconds(self) -> bool:
        return self.clocked or self.dates is not None

    @property
    def wall(self) -> np.ndarray:
        """The times as the file's own clock shows them."""
        return self.times if self.dates is None else as_seconds(self.dates)

    def take(self, index: np.ndarray) -> "Stamps":
        dates = None if self.dates is None else self.dates[index]
        return replace(self, times=self.times[index], dates=dates)

    @cached_property
    def are_instants(self) -> bool:
        """Days and months are counted on the wall clock, so their `times` are not."""
        is_daily = len(self.times) > 1 and np.ptp(self.wall % DAY) == 0
        return bool(not is_daily and (self.times % MONTH).any())

    def moment(self, step: int) -> np.datetime64 | pd.Timestamp:
        """A step's date, in its zone if it has one."""
        assert self.dates is not None
        date = self.dates[step]
        if self.shown_in is None:
            return np.datetime64(date)
        if not self.are_instants:
            return pd.Timestamp(date).tz_localize(self.shown_in, True, "shift_forward")
        instant = pd.Timestamp(as_dates(self.times[step]), tz=dt.UTC)
        if self.shown_in is dt.UTC and (ahead := round(as_seconds(date) - self.times[step])):
            return instant.tz_convert(dt.timezone(dt.timedelta(seconds=ahead)))
        return instant.tz_convert(self.shown_in)


def as_seconds(dates: np.ndarray) -> np.ndarray:
    return dates.astype("datetime64[us]").astype(np.int64) / 1e6


def as_dates(seconds: np.ndarray) -> np.ndarray:
    return np.rint(seconds * 1e6).astype("datetime64[us]")


def from_wall_clock(dates: np.ndarray, seconds: np.ndarray, zone: Zone | None = None) -> Stamps:
    """The same from `dates` in microseconds on the local clock, and the true `seconds`.

    Monthly stamps get equal months, and daily ones equal days.
    """
    wall = as_seconds(dates)
    is_daily = np.ptp(dates.astype(np.int64) % (DAY * 10**6)) == 0
    if np.ptp(wall) == 0:
        return Stamps(seconds, dates, zone=zone)
    if _is_monthly(dates, wall):
        return Stamps(MONTH * months_of(dates).astype(float), dates)
    return Stamps(wall, dates) if is_daily else Stamps(seconds, dates, zone=zone)


def months_of(dates: np.ndarray) -> np.ndarray:
    """The month of each monthly stamp. In UTC, London's start at 00:00 or an hour before."""
    months = dates.astype("datetime64[M]")
    straddles = (dates == months).any()
    return (dates + np.timedelta64(1, "h")).astype("datetime64[M]") if straddles else months


def month_anchors(dates: np.ndarray) -> np.ndarray:
    """For monthly stamps, the start of their month or of the next: whichever they keep to."""
    starts = months_of(dates)
    ends = starts + np.timedelta64(1, "M")
    is_last_day = (ends - dates <= np.timedelta64(1, "D")).all()
    return ends if is_last_day or np.ptp(ends - dates) < np.ptp(dates - starts) else starts


def _is_monthly(dates: np.ndarray, wall: np.ndarray) -> bool:
    steps = np.abs(np.diff(wall))
    if ((steps > 0) & (steps < MONTH - 2 * MONTHLY_SLACK)).any():
        return False
    dates = np.unique(dates)
    anchors = month_anchors(dates)
    spread = np.ptp(as_seconds(dates) - as_seconds(anchors))
    if spread > MONTHLY_SLACK or not np.diff(anchors).astype(int).all():
        return False
    # A few steps of 30 days, or of four weeks, drift as little.
    steps = np.diff(as_seconds(dates))
    return bool(spread <= HOUR or (steps % steps.min()).any())
