"""Making the fills keep the orders that a schema states, such as PM2.5 under PM10."""

import numpy as np

from mlkrim.tables.record.table import Record


def in_order(
    record: Record, readings: np.ndarray, values: np.ndarray, series: np.ndarray, step: np.ndarray
) -> np.ndarray:
    """The flat `values`, which stand in for the (series, step) `readings` at their own entries.

    A fill gives way to a reading, and two fills meet in the middle. No step here turns two values
    round, so bounds that are mended apart still lie about their estimate.
    """
    if record.orders is None:
        return values
    members = np.unique(record.orders)
    lower, upper = np.searchsorted(members, record.orders).T
    is_member = np.isin(series, members) & ~np.isnan(values)
    steps, place = np.unique(step[is_member], return_inverse=True)
    entries = np.searchsorted(members, series[is_member]), place
    fixed = readings[np.ix_(members, steps)]
    fixed[entries] = np.nan
    fills = np.full(fixed.shape, np.nan)
    fills[entries] = values[is_member]

    # The pairs include those that follow from others, so one pass reaches along any chain.
    def greatest_below(array: np.ndarray) -> np.ndarray:
        greatest = array.copy()
        np.fmax.at(greatest, upper, array[lower])
        return greatest

    def least_above(array: np.ndarray) -> np.ndarray:
        least = array.copy()
        np.fmin.at(least, lower, array[upper])
        return least

    low, high = np.array([record.by_series[n].bounds for n in members]).T[:, :, None]
    floor = greatest_below(np.where(np.isnan(fixed), low, fixed))
    ceiling = least_above(np.where(np.isnan(fixed), high, fixed))
    fills = fills.clip(floor, ceiling)
    fills = (greatest_below(fills) + least_above(fills)) / 2
    mended = values.copy()
    # Where readings leave no room within a column's own limits, the limits win.
    mended[is_member] = fills.clip(floor, ceiling).clip(low, high)[entries]
    return mended
