"""A typical year, whose months are each taken from another year, as the one year that it is."""

import calendar
from dataclasses import replace

import numpy as np

from mlkrim.tables.record.stamps import DAY, Stamps, as_dates, as_seconds, from_wall_clock
from mlkrim.utils.notices import note

# A record that runs over New Year has months of two years.
FEWEST_YEARS = 3
# Twelve months with so many times are a year, even in years that happen to rise.
FEWEST_TIMES = 300


def as_typical_year(stamps: Stamps, series: np.ndarray) -> Stamps | None:
    """The stamps moved into one year, or None if they are an ordinary record's."""
    wall = stamps.wall
    if np.ptp(wall) <= 366 * DAY:
        return None
    # A month's last stamp may be the midnight that ends it.
    for lag in (0, 1):
        months = as_dates(wall - lag).astype("datetime64[M]")
        year, month = np.divmod(months.astype(int), 12)
        years = np.zeros((series.max() + 1, 12), dtype=int)
        years[series, month] = year
        if (years[series, month] == year).all():
            break
    else:
        return None
    first = series == series[0]
    if len(np.unique(year[first])) < FEWEST_YEARS:
        return None
    since = wall - as_seconds(months)
    is_leap = bool(((month == 1) & (since - lag >= 28 * DAY)).any())
    own = (1970 + y for y in year[np.argsort(month, kind="stable")].tolist())
    common = next((y for y in own if calendar.isleap(y) == is_leap), 2000 if is_leap else 2001)
    moved = as_seconds((12 * (common - 1970) + month).astype("datetime64[M]")) + since
    if not _is_one_year(wall[first], moved[first], month[first]):
        return None
    note(f"Each month comes from another year, so the rows are read as one typical year, {common}.")
    found = from_wall_clock(as_dates(moved), moved)
    return replace(found, years=tuple((1970 + years[series[0]]).tolist()))


def _is_one_year(wall: np.ndarray, moved: np.ndarray, month: np.ndarray) -> bool:
    present = np.unique(month)
    if len(present) == 12 and len(np.unique(wall)) >= FEWEST_TIMES:
        return True
    steps = np.diff(wall)
    is_sorted = (steps >= 0).all() or (steps <= 0).all()
    return bool(np.ptp(present) < len(present) and (np.diff(moved) > 0).all() and not is_sorted)


def in_own_years(wall: np.ndarray, rows: Stamps) -> np.ndarray:
    """Times back in the year that their month has in the file, if its `rows` are a typical year."""
    years = rows.years
    if not years:
        return wall
    first, last = as_dates(np.array([rows.wall.min(), rows.wall.max()]))
    ends_months = last == last.astype("datetime64[M]") and first != first.astype("datetime64[M]")
    months = as_dates(wall - ends_months).astype("datetime64[M]")
    month = months.astype(int) % 12
    own = (12 * (np.array(years)[month] - 1970) + month).astype("datetime64[M]")
    return wall - as_seconds(months) + as_seconds(own)
