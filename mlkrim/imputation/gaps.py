"""Which gaps are filled. The rest are left empty, and the user is told why."""

from itertools import compress

import numpy as np

from mlkrim.graph.holdout import nearest_readings
from mlkrim.imputation.extent import Extent
from mlkrim.tables.record.meaning import PLAIN
from mlkrim.tables.record.steps import usual_step
from mlkrim.tables.record.table import Record
from mlkrim.tables.settings import ImputeSettings, parse_span
from mlkrim.utils.errors import require
from mlkrim.utils.notices import argument, counted, listed, note, warn

# Clocks drift, so a gap may pass `max_gap` by this share of a step.
SLACK = 0.1


def gaps_to_fill(
    record: Record, readings: np.ndarray, settings: ImputeSettings, earlier: Extent | None
) -> np.ndarray:
    """(series, step) booleans. `earlier` is what a model learned from, if that is not in here."""
    gaps = record.gaps
    is_read = ~np.isnan(readings).all(axis=1)
    # A model needs no reading here to fill a series, and no second step.
    if earlier is None:
        require(
            gaps.shape[1] > 1 or record.network or not gaps.any(),
            "The table has one time step, so there is nothing to fill from: pass `transpose=True` "
            "if a row is a sensor, or `coordinates` if these are places.",
        )
        if not is_read.all():
            gaps[~is_read & ~_unread_to_fill(record, is_read, settings)] = False
    if settings.ends != "leave" and settings.max_gap is None:
        return gaps

    # A new site is all one gap, and was asked for.
    is_new_site = np.zeros_like(is_read) if record.asked is None else record.asked & ~is_read
    at_new_sites = gaps[is_new_site]
    gaps[is_new_site] = False
    before, after = nearest_readings(~np.isnan(readings))
    if settings.ends == "leave":
        is_at_end = (before < 0) | (after == gaps.shape[1])
        _leave(gaps, is_at_end, "before a first reading or after a last")
    if settings.max_gap is not None:
        is_too_long = _too_long(record, gaps, before, after, settings.max_gap)
        _leave(gaps, is_too_long, f"in gaps over {settings.max_gap}")
    gaps[is_new_site] = at_new_sites
    return gaps


def in_stated_service(record: Record, gaps: np.ndarray) -> np.ndarray:
    """The `gaps`, less those outside the service dates that a schema states."""
    if record.service:
        _leave(gaps, record.in_service < 0, "outside the schema's service dates")
    return gaps


def _leave(gaps: np.ndarray, which: np.ndarray, where: str) -> None:
    if count := np.count_nonzero(gaps & which):
        note(f"Left empty: {counted(count, 'cell')} {where}.")
    gaps &= ~which


def _unread_to_fill(record: Record, is_read: np.ndarray, settings: ImputeSettings) -> np.ndarray:
    """A series with no reading is filled only from neighbours in space, or if the user asks."""
    is_placed = record.network.reaches(is_read) if record.network else np.zeros_like(is_read)
    is_named = np.zeros_like(is_read) if record.asked is None else record.asked & is_placed
    is_filled = is_named.copy()
    if settings.empty_columns == "fill":
        for series in record.parts():
            is_filled[series] |= is_read[series].any()
    elif settings.empty_columns is None and not record.is_map:
        is_filled |= is_placed
    is_filled &= record.is_of_kind(*PLAIN) | record.is_of_kind("angle")

    is_news = ~is_read & record.gaps.any(axis=1) & ~(is_named & is_filled)
    if record.is_map and (count := np.count_nonzero(is_news & ~is_filled)):
        note(
            f"Left empty: {counted(count, 'site')} with no reading at any time, such as land; "
            "`where` names a mask of those to fill."
        )
    fates = {
        "their values come from the other sensors alone": is_filled & is_placed,
        "with no position or edge either, they get a typical sensor's values": (
            is_filled & ~is_placed
        ),
        "they are left empty": ~is_filled & (not record.is_map),
    }
    for fate, which in fates.items():
        if (is_news & which).any():
            names = listed(compress(record.names, is_news & which))
            # Without positions nobody expects an empty column to be filled.
            tell = warn if record.network or (is_filled & which).any() else note
            tell(f"Sensors with no reading at all: {names}; {fate}.")
    return is_filled


def _too_long(
    record: Record, gaps: np.ndarray, before: np.ndarray, after: np.ndarray, longest: object
) -> np.ndarray:
    """A gap is as long as the time between its readings, less one of the series' usual steps."""
    limit, is_duration = parse_span(longest, "max_gap")
    require(
        not is_duration or (record.stamps and record.stamps.in_seconds),
        f"{argument('max_gap', str(longest))} needs dates or clock times: give a number of "
        "steps, such as 12.",
    )
    times = np.arange(gaps.shape[1], dtype=float) if record.times is None else record.times
    too_long = np.zeros_like(gaps)
    common_step = usual_step(times)
    for series in np.flatnonzero(gaps.any(axis=1)):
        # In a long table each series may have rows at its own times.
        listed_times = times[record.wanted[series]]
        step = usual_step(listed_times) if 1 < len(listed_times) < len(times) else common_step
        # A gap at an end is measured as if a reading lay one step beyond it.
        padded = np.concatenate([[listed_times[0] - step], times, [listed_times[-1] + step]])
        length = padded[after[series] + 1] - padded[before[series] + 1] - step
        too_long[series] = length > (limit if is_duration else limit * step) + SLACK * step
    return too_long
