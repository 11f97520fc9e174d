"""Empty rows for the hour that spring skips, as in exports that give each day 24 hours."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mlkrim.tables.record.stamps import HOUR
from mlkrim.tables.record.steps import usual_step
from mlkrim.tables.record.zones import JUST_BEFORE, Zone
from mlkrim.tables.schema.clock_changes import SURE, named_zone, zones_changing_at

# An empty row is commoner than an absent one, and every zone has a chance to match it.
SURE_OF_EMPTY = 3 * SURE
# Where lone empty hours are commoner than this, one more says nothing.
COMMONEST = 0.03


class SkippedHours(NamedTuple):
    """`rows` says which rows lie in the hours that the `zone` skips."""

    zone: Zone
    rows: np.ndarray


def empty_skipped_hours(
    wall: np.ndarray, is_empty: np.ndarray, zone_name: str | None
) -> SkippedHours | None:
    """Those of the zone that is named, or of one that matches the empty rows beyond chance."""
    if is_empty.all() or not is_empty.any():
        return None
    times, time_of_row = np.unique(wall, return_inverse=True)
    # A longer step lies partly outside the hour.
    if len(times) < 2 or (step := usual_step(times)) > HOUR:
        return None
    is_read = np.zeros(len(times), dtype=bool)
    is_read[time_of_row[~is_empty]] = True
    if zone_name:
        zone = max(_both_lags(named_zone(zone_name)), key=lambda z: len(_empty(z, times, is_read)))
    elif (guess := _likeliest_zone(times, is_read, step)) is not None:
        zone = guess
    else:
        return None
    is_skipped = np.zeros(len(times), dtype=bool)
    for first, end in _empty(zone, times, is_read):
        is_skipped[first:end] = True
    return SkippedHours(zone, is_skipped[time_of_row]) if is_skipped.any() else None


def _likeliest_zone(times: np.ndarray, is_read: np.ndarray, step: float) -> Zone | None:
    runs = np.flatnonzero(np.diff(is_read, prepend=True, append=True)).reshape(-1, 2)
    runs = runs[np.abs((runs[:, 1] - runs[:, 0]) * step - HOUR) < step / 2]
    runs = runs[(runs[:, 0] > 0) & (runs[:, 1] < len(times))]
    hours = len(times) * step / HOUR
    if not 0 < len(runs) <= max(COMMONEST * hours, 1):
        return None
    lone_hours = {*map(tuple, runs.tolist())}
    best = None
    best_odds = np.log(SURE_OF_EMPTY)
    for rules, prior in zones_changing_at(times[runs[:, 0] - 1], step):
        for zone in _both_lags(rules):
            skipped = _skipped(zone, times)
            if any(is_read[first:end].any() for first, end in skipped):
                continue
            # An hour inside a longer outage is no evidence either way.
            matches = len(lone_hours.intersection(skipped))
            by_chance = (len(runs) - matches + 0.5) / hours
            odds = np.log(prior / 2 if zone.lag else prior) - matches * np.log(by_chance)
            if odds > best_odds:
                best = zone
                best_odds = odds
    return best


def _both_lags(zone: Zone) -> Iterator[Zone]:
    """For stamps that start their intervals, and for those that end them."""
    yield zone
    yield replace(zone, lag=JUST_BEFORE)


def _skipped(zone: Zone, times: np.ndarray) -> list[tuple[int, int]]:
    """The slice of the sorted `times` in each hour that the zone skips, if there are any."""
    moments, offsets = zone.changes(times)
    firsts = np.searchsorted(times, moments + offsets[:-1]).tolist()
    ends = np.searchsorted(times, moments + offsets[1:]).tolist()
    return [(first, end) for first, end in zip(firsts, ends, strict=True) if first < end]


def _empty(zone: Zone, times: np.ndarray, is_read: np.ndarray) -> list[tuple[int, int]]:
    return [(first, end) for first, end in _skipped(zone, times) if not is_read[first:end].any()]
