"""Orders that the readings keep, such as PM2.5 under PM10, and that the fills then keep too."""

from collections.abc import Iterator

import numpy as np

from mlkrim.tables._table.record import Record

# One series lies under another if it does so in this share of at least this many joint readings.
KEPT, FEWEST_JOINT = 0.99, 100
# Pairs are sought among this many series at most, of a site or of a table without sites.
MOST_COMPARED = 60
# An order is looked for at this many steps first, since most pairs break it at once.
FIRST_STEPS = 500


def keep_orders(record: Record, readings: np.ndarray, fields: list[np.ndarray], draws: int) -> None:
    """Mend the estimate `fields[0]`, any bounds after it, and the last `draws`, in place.

    A fill gives way to a reading, and two fills meet in the middle.
    """
    pairs = [*_ordered_pairs(record, readings, ~np.isnan(fields[0]).all(axis=1))]
    bounds = fields[1 : len(fields) - draws]
    for field in (fields[0], *fields[len(fields) - draws :]):
        # Mending one pair may break another of a chain, such as PM1, PM2.5 and PM10.
        for lower, upper in pairs * 2:
            low, high = (
                np.where(np.isnan(field[n]), readings[n], field[n]) for n in (lower, upper)
            )
            is_filled = ~np.isnan(field[[lower, upper]])
            meeting = np.where(
                is_filled.all(axis=0), (low + high) / 2, np.where(is_filled[0], high, low)
            )
            for series, own in zip((lower, upper), is_filled & (low > high), strict=True):
                field[series, own] = meeting[own].clip(*record.by_series[series].bounds)
    for side, outward in zip(bounds, (np.minimum, np.maximum), strict=False):
        for lower, upper in pairs:
            side[lower] = np.where(side[lower] > readings[upper], readings[upper], side[lower])
            side[upper] = np.where(side[upper] < readings[lower], readings[lower], side[upper])
        for series in {*np.ravel(pairs).tolist()}:
            side[series] = outward(side[series], fields[0][series])


def _ordered_pairs(
    record: Record, readings: np.ndarray, has_fills: np.ndarray
) -> Iterator[tuple[int, int]]:
    """Each (lower, upper) pair of series. In a network, both are of one site."""
    if record.network and len(np.unique(record.network.quantity)) == 1:
        return
    is_number = np.array([each.meaning.kind == "number" for each in record.variables])
    usable = is_number[record.owners] & (np.sum(~np.isnan(readings), axis=1) >= FEWEST_JOINT)
    site = record.network.site if record.network else np.zeros(len(readings), dtype=int)
    order = np.flatnonzero(usable)[np.argsort(site[usable], kind="stable")]
    for own in np.split(order, np.flatnonzero(np.diff(site[order])) + 1):
        if not (1 < len(own) <= MOST_COMPARED and has_fills[own].any()):
            continue
        some = readings[own, :: readings.shape[1] // FIRST_STEPS + 1]
        above = np.count_nonzero(some[:, None] > some, axis=2)
        for pair in own[np.argwhere(above <= 3 * (1 - KEPT) * (above + above.T))].tolist():
            margin = readings[pair[1]] - readings[pair[0]]
            margin = margin[~np.isnan(margin)]
            # Equal readings, such as two gauges' dry days, speak for neither order.
            broken, kept = np.count_nonzero(margin < 0), np.count_nonzero(margin > 0)
            if kept >= FEWEST_JOINT and kept >= KEPT * (kept + broken) and has_fills[pair].any():
                yield pair[0], pair[1]
