"""Each period's sum and mean, with a range for the sum."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from mlkrim.imputation import solving
from mlkrim.imputation.filling import Filling
from mlkrim.imputation.methods import FittedPart
from mlkrim.imputation.stages import fill
from mlkrim.tables.record import steps
from mlkrim.tables.record.meaning import PLAIN
from mlkrim.tables.record.stamps import DAY, MONTH
from mlkrim.tables.record.table import Record
from mlkrim.tables.settings import CALENDAR_PERIODS, ImputeSettings, parse_span
from mlkrim.utils.errors import require
from mlkrim.utils.notices import argument, listed, note, quietly

# Plausible tables are drawn a few at a time, each batch with at most this many cells.
DRAWS = 99
FEWEST_AT_ONCE = 12
MOST_CELLS = 2e7
# Weeks start on a Monday.
FIRST_MONDAY = 4 * DAY
_UNITS = ((MONTH, "month"), (DAY, "d"), (3600, "h"), (60, "min"), (1, "s"))


def check_periods(record: Record, period: object) -> None:
    """Refuse totals that this record cannot have, before any work is done."""
    stamps = record.stamps
    require(
        stamps is None or steps.skipped_steps(stamps.times) is not None,
        "The times are uneven, so readings cannot be summed: put them on a grid, as with "
        "`step='1h'`.",
    )
    if period in CALENDAR_PERIODS:
        is_possible = period == "all" or (stamps is not None and stamps.dates is not None)
    else:
        is_possible = not parse_span(period, "totals")[1] or bool(stamps and stamps.in_seconds)
    require(
        is_possible,
        f"{argument('totals', str(period))} needs dates: give all, or a number of steps.",
    )
    require(
        record.is_of_kind(*PLAIN).any(),
        "No column holds plain numbers, so there are no `totals`.",
    )


def period_totals(
    record: Record,
    filling: Filling,
    settings: ImputeSettings,
    fitted: Sequence[FittedPart] | None,
    within: np.ndarray | None = None,
) -> pd.DataFrame:
    """A row for each series and period. `within` are the steps to sum, if not all."""
    sound = filling.sound(record)
    given = sound if settings.suspects == "refill" else record.trusted()
    is_left_empty = record.gaps & np.isnan(filling.estimate)
    record, place = _on_even_steps(replace(record, values=sound))
    readings = np.full(record.values.shape, np.nan)
    readings[:, place] = given
    is_gap = np.isnan(readings)
    is_suspect = ~is_gap & np.isnan(record.values)
    stated = np.nan_to_num(readings)
    # A gap that the user left empty leaves its period without a total.
    stated[:, place] += np.where(is_left_empty, np.nan, 0)

    summed = np.arange(record.values.shape[1])
    if within is not None:
        summed = summed[place[within].min() : place[within].max() + 1]
    labels = _periods(record, settings.totals)[summed]
    starts = np.flatnonzero(np.diff(labels, prepend=labels[0] - 1))

    def sums(field: np.ndarray) -> np.ndarray:
        return np.add.reduceat(field[:, summed], starts, axis=1)

    mean, *drawn = (
        sums(stated + np.where(is_gap, field, 0)) for field in _fields(record, settings, fitted)
    )
    tails = np.array([1 - settings.share, 1 + settings.share]) / 2
    lower, upper = np.quantile(drawn, tails, axis=0, method="weibull")
    counts = np.diff(starts, append=len(summed))
    kept = record.is_of_kind(*PLAIN) & record.is_inside
    if (skipped := ~record.is_of_kind(*PLAIN) & record.is_inside).any():
        note(f"Not plain numbers, so not summed: {listed(compress(record.names, skipped))}.")
    series = np.flatnonzero(kept).repeat(len(starts))

    def by_period(column: ArrayLike) -> np.ndarray:
        return np.tile(column, kept.sum())

    step = _step_name(record)
    units = [f"{variable.unit or 'readings'} x {step}" for variable in record.by_series]
    columns = {
        "sensor": np.array(record.names, dtype=object)[series],
        "start": by_period([record.time_of(each) for each in summed[starts]]),
        "end": by_period([record.time_of(each) for each in summed[starts + counts - 1]]),
        "steps": by_period(counts),
        "filled": sums(is_gap * 1.0) / counts,
        "suspect": sums(is_suspect * 1.0) / counts,
        "mean": mean / counts,
        "sum": mean,
        "lower": np.minimum(lower, mean),
        "upper": np.maximum(upper, mean),
        "sum_unit": np.array(units, dtype=object)[series],
    }
    return pd.DataFrame({k: v[kept].ravel() if v.ndim == 2 else v for k, v in columns.items()})


def _fields(
    record: Record, settings: ImputeSettings, fitted: Sequence[FittedPart] | None
) -> Iterator[np.ndarray]:
    """The unbiased estimate, and then the draws."""
    at_once = int(np.clip(MOST_CELLS / record.values.size, FEWEST_AT_ONCE, DRAWS))
    settings = replace(
        settings,
        method="adaptive",
        estimate="mean",
        interval=settings.share,
        check=False,
        causal=False,
        suspects="ignore",
        max_gap=None,
        ends="fill",
    )
    for done in range(0, DRAWS, at_once):
        batch = replace(settings, draws=min(at_once, DRAWS - done), seed=settings.seed + done)
        way = solving.with_models(fitted) if fitted else solving.learning(from_every_part=True)
        with quietly():
            filling = fill(record, batch, way)
        fitted = filling.fitted
        if done == 0:
            yield filling.estimate
        yield from filling.draws


def _on_even_steps(record: Record) -> tuple[Record, np.ndarray]:
    """The record with a gap at every step that it skips, and the places of its own steps."""
    stamps = record.stamps
    place = np.arange(record.values.shape[1])
    if stamps is not None:
        stamps, place = steps.with_absent_steps(stamps, len(record.values))
    values = np.full((len(record.values), place[-1] + 1), np.nan)
    values[:, place] = record.values
    return replace(record, values=values, wanted=np.ones(values.shape, bool), stamps=stamps), place


def _periods(record: Record, period: object) -> np.ndarray:
    """A number for each step, which changes where a period ends."""
    stamps = record.stamps
    count = record.values.shape[1]
    if period == "all":
        return np.zeros(count, dtype=int)
    if period in CALENDAR_PERIODS:
        assert stamps is not None and stamps.dates is not None
        return stamps.dates.astype(f"datetime64[{str(period)[0].upper()}]").astype(int)
    length, is_duration = parse_span(period, "totals")
    if not (is_duration and stamps):
        return np.arange(count) // max(round(length), 1)
    return np.floor((stamps.wall - FIRST_MONDAY) / length + 1e-9).astype(int)


def _step_name(record: Record) -> str:
    if not (record.stamps and record.stamps.in_seconds and record.values.shape[1] > 1):
        return "step"
    step = steps.usual_step(record.stamps.times)
    size, name = next((unit for unit in _UNITS if step % unit[0] == 0), _UNITS[-1])
    return f"{step / size:g} {name} step"
