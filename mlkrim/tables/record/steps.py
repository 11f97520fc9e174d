"""Even steps in time: the ones that a record lacks, and a grid for one that has none."""

from dataclasses import replace

import numpy as np

from mlkrim.files.limits import require_cells
from mlkrim.tables.record.stamps import DAY, HOUR, MONTH, Stamps, as_dates, month_anchors
from mlkrim.tables.settings import parse_span
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import argument, note

# Times are even if this share of them lie within JITTER steps of a whole number of steps.
MOSTLY, JITTER = 0.9, 0.1
BYTES_A_READING = 40


def usual_step(times: np.ndarray) -> float:
    steps = np.diff(times)
    return float(np.quantile(steps, 0.5, method="lower")) if steps.size else 1.0


def skipped_steps(times: np.ndarray) -> np.ndarray | None:
    """How many steps are absent after each time but the last, or None if the times are uneven."""
    steps = np.diff(times) / usual_step(times)
    if steps.size and np.mean(np.abs(steps - np.maximum(np.rint(steps), 1)) <= JITTER) < MOSTLY:
        return None
    return np.maximum(np.rint(steps) - 1, 0).astype(int)


def with_absent_steps(stamps: Stamps, series: int) -> tuple[Stamps, np.ndarray]:
    """The stamps with the skipped ones put in, and the place of each old one among them."""
    skipped = skipped_steps(stamps.times)
    if skipped is None:
        raise InputError(
            "The times are uneven, so no row is absent: put them on a grid, as with `step='1h'`."
        )
    runs = np.append(skipped, 0) + 1
    require_cells(series, int(runs.sum()), "The table with its absent rows", BYTES_A_READING)
    places = np.cumsum(runs) - runs
    before = np.repeat(np.arange(len(runs)), runs)
    later = (np.arange(len(before)) - places[before]) * usual_step(stamps.times)
    times = stamps.times[before] + later
    if stamps.dates is None:
        return Stamps(times, None, stamps.clocked), places
    if not (stamps.times % MONTH).any():
        dates = _months_later(stamps.dates, before, np.rint(later / MONTH).astype(int))
    else:
        dates = as_dates(stamps.wall[before] + later)
        if stamps.zone and later.any():
            dates[later > 0] = as_dates(stamps.zone.wall(times[later > 0]))
    return replace(stamps, times=times, dates=dates), places


def _months_later(dates: np.ndarray, before: np.ndarray, later: np.ndarray) -> np.ndarray:
    """The dates `later` months after those at `before`."""
    anchors = month_anchors(dates)
    wanted = anchors[before] + later.astype("m8[M]")
    # A stamp in UTC moves with the season, so the same month of another year is the best model.
    models = np.full(12, -1)
    models[anchors.astype(int) % 12] = np.arange(len(dates))
    model = models[wanted.astype(int) % 12]
    model = np.where((model < 0) | (later == 0), before, model)
    return wanted.astype(dates.dtype) + (dates - anchors)[model]


def mark_ends(stamps: Stamps | None, steps: range) -> bool:
    """Whether the steps run as from 01:00 to 24:00, which is whole days only if they are ends."""
    if stamps is None or stamps.dates is None or len(steps) < 2:
        return False
    step = usual_step(stamps.times)
    first, last = stamps.wall[[steps[0], steps[-1]]] % DAY
    return bool(step <= 3 * HOUR and first == step and last == 0)


def on_grid(stamps: Stamps | None, step: object, series: int) -> tuple[Stamps, np.ndarray]:
    """Even stamps from midnight, `step` apart, and the one that each of `stamps` falls to."""
    if stamps is None:
        raise InputError("`step` needs a time column: name it with `time`.")
    size, is_duration = parse_span(step, "step")
    require(size > 0, "`step=0` is impossible: give one such as 1h.")
    require(
        stamps.in_seconds or not is_duration,
        "The times are plain numbers: give `step` in their unit, as a number.",
    )
    require(
        is_duration or stamps.dates is None,
        f"{argument('step', str(step))} needs a unit, as in 10min or 1h.",
    )
    # Days follow the file's clock. Shorter steps run evenly through a change of the clocks.
    offset = float((stamps.wall - stamps.times)[stamps.times.argmin()])
    by_wall = size >= DAY or not (stamps.times % MONTH).any()
    clock = stamps.wall if by_wall else stamps.times + offset
    distinct = stamps.take(np.unique(stamps.times, return_index=True)[1])
    interval = usual_step(distinct.times)
    are_ends = size > interval and mark_ends(distinct, range(len(distinct.times)))
    if are_ends:
        clock = clock - interval
    origin = clock.min() // DAY * DAY if stamps.in_seconds else 0.0
    position = (clock - origin) / size
    snaps = np.mean(np.abs(position - np.rint(position)) <= JITTER) >= MOSTLY
    slot = np.floor(position + (0.5 if snaps else 1e-9))
    count = int(np.ptp(slot)) + 1
    require_cells(series, count, f"The table in steps of {step}", BYTES_A_READING)
    which = "nearest to it" if snaps else "from then until the next"
    which = "that end within it" if are_ends else which
    note(f"Each step of {step} holds the mean, or an amount's sum, of the readings {which}.")
    # A day goes by its date. A shorter step is stamped at its end, as its readings were.
    first = slot.min() + (are_ends and size < DAY)
    grid = origin + size * (first + np.arange(count))
    slot = (slot - slot.min()).astype(int)
    if stamps.dates is None or by_wall:
        dates = None if stamps.dates is None else as_dates(grid)
        # Only a zone that is the file's own clock can label that clock's days.
        shown_in = stamps.zone.rules if stamps.zone and stamps.shown_in else None
        return Stamps(grid, dates, stamps.clocked, shown_in=shown_in), slot
    times = grid - offset
    if stamps.zone:
        return replace(stamps, times=times, dates=as_dates(stamps.zone.wall(times))), slot
    ahead = (stamps.wall - stamps.times)[latest_before(stamps.times, times)]
    return Stamps(times, as_dates(times + ahead), shown_in=stamps.shown_in), slot


def latest_before(times: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """The index of the latest of `times` at or before each `wanted` one, or else of the first."""
    order = np.argsort(times, kind="stable")
    return order[np.maximum(np.searchsorted(times[order], wanted, side="right") - 1, 0)]
