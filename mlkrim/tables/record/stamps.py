"""The time of each step."""

from dataclasses import dataclass

import numpy as np

DAY, MONTH = 86_400, 2_629_746


@dataclass(frozen=True)
class Stamps:
    """Each row's time as a number, and as a date on the file's own clock where it has dates.

    Without dates, the times are in a unit of the file's own unless `clocked` says seconds.
    """

    times: np.ndarray
    dates: np.ndarray | None = None
    clocked: bool = False

    @property
    def in_seconds(self) -> bool:
        return self.clocked or self.dates is not None

    @property
    def wall(self) -> np.ndarray:
        """The times as the file's own clock shows them."""
        if self.dates is None:
            return self.times
        return self.dates.astype("datetime64[us]").astype(np.int64) / 1e6

    def take(self, index: np.ndarray) -> "Stamps":
        dates = None if self.dates is None else self.dates[index]
        return Stamps(self.times[index], dates, self.clocked)


def from_wall_clock(dates: np.ndarray, seconds: np.ndarray) -> Stamps:
    """The same from `dates` in microseconds on the local clock, and the true `seconds`."""
    wall = dates.astype(np.int64) / 1e6
    if np.ptp(dates.astype(np.int64) % (DAY * 10**6)) > 0 or np.ptp(wall) == 0:
        return Stamps(seconds, dates)
    days, months = dates.astype("datetime64[D]"), dates.astype("datetime64[M]")
    day = (days - months).astype(int)
    month_ends = ((days + np.timedelta64(1, "D")).astype("datetime64[M]") != months).all()
    monthly = np.ptp(day) == 0 or month_ends
    return Stamps(MONTH * months.astype(float) if monthly else wall, dates)
