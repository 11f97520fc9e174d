"""Which gaps are filled. The rest are left empty, and the user is told why."""

from itertools import compress

import numpy as np

from mlkrim.graph.holdout import nearest_readings
from mlkrim.tables.record.steps import usual_step
from mlkrim.tables.record.table import Record
from mlkrim.tables.settings import ImputeSettings, parse_span
from mlkrim.utils.errors import require
from mlkrim.utils.notices import argument, counted, listed, note, warn

# Clocks drift, so a gap may pass `max_gap` by this share of a step.
SLACK = 0.1


def gaps_to_fill(record: Record, trusted: np.ndarray, plan: ImputeSettings) -> np.ndarray:
    """(series, step) booleans. `trusted` are the values that may inform others."""
    gaps = record.gaps
    require(
        gaps.shape[1] > 1 or record.network or not gaps.any(),
        "The table has one time step, so there is nothing to fill from: pass `transpose=True` if a "
        "row is a sensor, or `coordinates` if these are places.",
    )
    alive = ~np.isnan(trusted).all(axis=1)
    if not alive.all():
        gaps[~alive & ~_dead_to_fill(record, alive, plan)] = False
    if plan.ends == "fill" and plan.max_gap is None:
        return gaps
    before, after = nearest_readings(~np.isnan(trusted))
    targets = np.zeros_like(alive) if record.asked is None else record.asked & ~alive
    of_targets, gaps[targets] = gaps[targets], False
    if plan.ends == "leave":
        _leave(
            gaps, (before < 0) | (after == gaps.shape[1]), "before a first reading or after a last"
        )
    if plan.max_gap is not None:
        _leave(
            gaps,
            _too_long(record, gaps, before, after, plan.max_gap),
            f"in gaps over {plan.max_gap}",
        )
    gaps[targets] = of_targets
    return gaps


def _leave(gaps: np.ndarray, which: np.ndarray, where: str) -> None:
    if count := np.count_nonzero(gaps & which):
        note(f"Left empty: {counted(count, 'cell')} {where}.")
    gaps &= ~which


def _dead_to_fill(record: Record, alive: np.ndarray, plan: ImputeSettings) -> np.ndarray:
    """A series with no reading is filled only from neighbours in space, or if the user asks."""
    placed = record.network.reaches(alive) if record.network else np.zeros_like(alive)
    asked = np.zeros_like(alive)
    for own in record.parts():
        asked[own] = plan.empty_columns == "fill" and alive[own].any()
    filled = asked | (placed & (plan.empty_columns is None and not record.is_map))
    named = np.zeros_like(alive) if record.asked is None else record.asked & placed
    filled |= named
    for variable in record.variables:
        filled[variable.series] &= variable.meaning.kind in ("number", "angle")
    dead = ~alive & record.gaps.any(axis=1) & ~(named & filled)
    if record.is_map and (count := np.count_nonzero(dead & ~filled)):
        note(
            f"Left empty: {counted(count, 'site')} with no reading at any time, such as land; "
            "`where` names a mask of those to fill."
        )
    for which, fate in (
        (filled & placed, "their values come from the other sensors alone"),
        (filled & ~placed, "with no position or edge either, they get a typical sensor's values"),
        (~filled & (not record.is_map), "they are left empty"),
    ):
        if (dead & which).any():
            names = listed(compress(record.names, dead & which))
            warn(f"Sensors with no reading at all: {names}; {fate}.")
    return filled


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
    common = usual_step(times)
    for series in np.flatnonzero(gaps.any(axis=1)):
        own = times if record.wanted[series].all() else times[record.wanted[series]]
        step = common if own is times or len(own) < 2 else usual_step(own)
        padded = np.concatenate([[own[0] - step], times, [own[-1] + step]])
        length = padded[after[series] + 1] - padded[before[series] + 1] - step
        too_long[series] = length > (limit if is_duration else limit * step) + SLACK * step
    return too_long
