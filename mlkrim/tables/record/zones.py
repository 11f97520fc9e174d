"""A time zone's clock changes, applied to whole arrays of seconds since 1970."""

import datetime as dt
from bisect import bisect_left
from dataclasses import dataclass

import numpy as np

WEEK = 7 * 86_400
# Clock changes are sought from 1900 to 2100.
EARLIEST = -2_208_988_800
LATEST = 4_102_444_800
# A stamp that ends its interval is on the clock of this many seconds before.
JUST_BEFORE = 1e-3
_EPOCH = dt.datetime(1970, 1, 1, tzinfo=dt.UTC)


@dataclass(frozen=True)
class Zone:
    """How a file's clock relates to elapsed time.

    Attributes:
        rules: The zone.
        lag: `JUST_BEFORE` if the stamps end their intervals, and else 0.
        origin: How far the elapsed times are ahead of UTC. It is 0 unless the zone is a guess.
    """

    rules: dt.tzinfo
    lag: float = 0.0
    origin: float = 0.0

    def offset(self, utc: float) -> float:
        moment = _EPOCH + dt.timedelta(seconds=min(max(utc, EARLIEST), LATEST))
        return (moment.astimezone(self.rules).utcoffset() or dt.timedelta()).total_seconds()

    def changes(self, around: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """When the clocks change in a span, in UTC; and the offsets before, between and after."""
        start = int(max(around.min(), EARLIEST)) - WEEK
        end = int(min(around.max(), LATEST)) + WEEK
        moments = []
        offsets = [self.offset(start)]
        for week in range(start, end, WEEK):
            if self.offset(week + WEEK) != offsets[-1]:
                seconds = range(week, week + WEEK)
                first = bisect_left(seconds, True, key=lambda t: self.offset(t) != offsets[-1])
                moments.append(week + first + self.lag)
                offsets.append(self.offset(week + WEEK))
        return np.array(moments, dtype=float), np.array(offsets)

    def wall(self, times: np.ndarray) -> np.ndarray:
        """What the clock shows at these times."""
        utc = times - self.origin
        moments, offsets = self.changes(utc)
        return utc + offsets[np.searchsorted(moments, utc, side="right")]

    def times(self, wall: np.ndarray, series: np.ndarray) -> np.ndarray:
        """The inverse, for rows in the file's order, which says which of two equal hours is first.

        `series` gives each row's sensor, since each of them repeats the hour.
        """
        moments, offsets = self.changes(wall)
        before = offsets[:-1]
        after = offsets[1:]
        period = np.searchsorted(moments + np.maximum(before, after), wall, side="right")
        next_period = np.searchsorted(moments + np.minimum(before, after), wall, side="right")
        twice = np.flatnonzero(offsets[next_period] < offsets[period])
        twice = twice[::-1] if wall[0] > wall[-1] else twice
        hour = period[twice] * (series.max() + 1) + series[twice]
        order = np.argsort(hour, kind="stable")
        distinct = np.unique(wall) if twice.size else wall
        for rows in np.split(twice[order], np.flatnonzero(np.diff(hour[order])) + 1):
            is_lone = len(rows) == 1
            period[rows] += (
                _is_late(distinct, wall[rows[0]]) if is_lone else _second_pass(wall[rows])
            )
        return wall - offsets[period] + self.origin


def _is_late(distinct: np.ndarray, time: float) -> bool:
    """Whether a repeated hour's only row is in its second pass: the step to it then looks short."""
    place = np.searchsorted(distinct, time)
    steps = np.diff(distinct[max(place - 1, 0) : place + 2])
    return bool(len(steps) == 2 and steps[1] - steps[0] > 1800)


def _second_pass(wall: np.ndarray) -> np.ndarray:
    """Which rows of a repeated hour follow the step back; or, if they are sorted, recur."""
    goes_back = np.diff(wall, prepend=-np.inf) < 0
    if goes_back.sum() == 1:
        return np.cumsum(goes_back) > 0
    recurs = np.ones(len(wall), dtype=bool)
    recurs[np.unique(wall, return_index=True)[1]] = False
    return recurs
