"""Each period's sum and mean, with a range for the sum; or the reason that it has none."""

from collections.abc import Sequence
from itertools import compress

import numpy as np
import pandas as pd

from mlkrim.imputation.even_table import EvenTable
from mlkrim.imputation.filling import Filling
from mlkrim.imputation.methods import FittedPart
from mlkrim.imputation.periods import Periods, longest_period
from mlkrim.imputation.summands import Summands
from mlkrim.tables.record import steps
from mlkrim.tables.record.meaning import PLAIN
from mlkrim.tables.record.stamps import DAY, HOUR, MONTH
from mlkrim.tables.record.table import Record, Variable
from mlkrim.tables.settings import CALENDAR_PERIODS, ImputeSettings, parse_span
from mlkrim.utils.errors import require
from mlkrim.utils.notices import argument, listed, note

SUMMED = (*PLAIN, "counter", "held")
# A period has no total if a larger share of its steps than this has no row.
MOST_ABSENT = 0.5
# Nor if more than this share is beyond a model's memory, or beyond a counter's readings.
MOST_UNSEEN = 0.05
_UNITS = ((MONTH, "month"), (DAY, "d"), (HOUR, "h"), (60, "min"), (1, "s"))

Reasons = dict[str, np.ndarray]
"""Each text, with the (series, period) entries that it is true of."""


def check_periods(record: Record, period: object) -> None:
    """Refuse totals that this record cannot have, before any work is done."""
    stamps = record.stamps
    require(
        stamps is None or steps.skipped_steps(stamps.times) is not None,
        "The times are uneven, so readings cannot be summed: put them on a grid, as with "
        "`step='1h'`.",
    )
    if period in CALENDAR_PERIODS:
        is_timed = period != "all"
        is_possible = not is_timed or (stamps is not None and stamps.dates is not None)
    else:
        is_timed = parse_span(period, "totals")[1]
        is_possible = not is_timed or bool(stamps and stamps.in_seconds)
    asked = argument("totals", str(period))
    require(is_possible, f"{asked} needs dates: give all, or a number of steps.")
    if is_timed and stamps:
        require(
            steps.usual_step(stamps.times) <= longest_period(period, 0),
            f"{asked} is shorter than the table's {_step_name(record)}: give a longer period.",
        )
    require(
        record.is_of_kind(*SUMMED).any(),
        "Angles and categories cannot be summed, so there are no `totals`: leave it out.",
    )


def period_totals(
    record: Record,
    filling: Filling,
    settings: ImputeSettings,
    fitted: Sequence[FittedPart] | None,
    within: np.ndarray | None = None,
) -> pd.DataFrame:
    """A row for each series and period. `within` are a batch's steps, amid a model's rows."""
    table = EvenTable.of(record, filling, settings, within)
    even = table.record
    periods = Periods.of(even.stamps, even.values.shape[1], settings.totals, table.given)
    summands = Summands(even, table.faults, table.written, periods.stamps_end)
    total, lower, upper = _sums(summands, periods, settings, fitted)
    lacks = _reasons_for_none(table, periods, settings.totals)
    lacks["too few readings to estimate its gaps"] = np.isnan(total + lower + upper)
    has_none = np.any(np.broadcast_arrays(*lacks.values()), axis=0)
    reasons = lacks | _remarks(table, periods)
    total = np.where(has_none, np.nan, total)

    kept = record.is_of_kind(*SUMMED) & record.is_inside
    if (skipped := ~kept & record.is_inside).any():
        note(f"Angles and categories are not summed: {listed(compress(record.names, skipped))}.")
    if periods.stamps_end and settings.totals != "all":
        note("The times run from a step after midnight to midnight, so each ends its step.")
    series, period = np.nonzero(np.broadcast_to(kept[:, None], total.shape))
    step = _step_name(even)
    units = [_sum_unit(variable, step) for variable in record.by_series]
    is_suspect = ~np.isnan(even.values) & np.isnan(summands.sound)
    columns = {
        "sensor": np.array(record.names, dtype=object)[series],
        "start": pd.Index([*map(even.time_of, periods.first)])[period],
        "end": pd.Index([*map(even.time_of, periods.stop - 1)])[period],
        "steps": periods.steps[period],
        "filled": periods.sums(table.missing) / periods.steps,
        "suspect": periods.sums(is_suspect) / periods.steps,
        "mean": total / periods.steps,
        "sum": total,
        "lower": np.minimum(lower, total),
        "upper": np.maximum(upper, total),
        "sum_unit": np.array(units, dtype=object)[series],
        "note": np.select([*reasons.values()], [*reasons], ""),
    }
    return pd.DataFrame({k: v[series, period] if v.ndim == 2 else v for k, v in columns.items()})


def _sums(
    summands: Summands,
    periods: Periods,
    settings: ImputeSettings,
    fitted: Sequence[FittedPart] | None,
) -> np.ndarray:
    """(series, period) totals, and the lower and upper ends of their ranges."""
    fields = summands.fields(settings, fitted)
    unbiased = next(fields)
    tails = np.array([1 - settings.share, 1 + settings.share]) / 2
    lower, upper = np.quantile([*map(periods.sums, fields)], tails, axis=0, method="weibull")
    # A spike may be a real flood, so the range reaches as far as any suspects could take the sum.
    doubts = summands.doubts(unbiased)
    lower += periods.sums(np.minimum(doubts, 0))
    upper += periods.sums(np.maximum(doubts, 0))
    # Sums of many floats are not quite round, and a counter's guesses are never quite zero.
    sums = np.array([periods.sums(summands.best(unbiased)), lower, upper])
    is_counter = summands.record.is_of_kind("counter")
    sums[:, is_counter] = sums[:, is_counter].round(7)
    return sums


def _reasons_for_none(table: EvenTable, periods: Periods, period: object) -> Reasons:
    record = table.record
    is_counter = record.is_of_kind("counter")[:, None]
    is_held = record.is_of_kind("held")[:, None]
    has_value = ~np.isnan(table.written)
    has_begun = np.logical_or.accumulate(has_value, axis=1)
    goes_on = np.logical_or.accumulate(has_value[:, ::-1], axis=1)[:, ::-1] | is_held

    def share(which: np.ndarray) -> np.ndarray:
        return np.asarray(periods.sums(which) / periods.steps)

    # The readings round a counter's gap give its rise, and a held value needs no row.
    needs_rows = ~is_counter & ~is_held
    is_unread = (share(table.missing.min(axis=0) < 1) == 0) & (period in CALENDAR_PERIODS)
    # `step` makes a whole step of the few readings that begin or end a record.
    is_outer = np.isin(np.arange(has_value.shape[1]), (table.given[0], table.given[-1]))
    is_stub = share(table.missing * (table.missing < 1) * is_outer) > MOST_ABSENT
    return {
        "the data cover only a part of it": ~periods.is_whole | is_stub,
        "the model holds only a part of it": share(table.is_unknown) > MOST_UNSEEN,
        "the sensor was not in service for all of it": share(~(has_begun & goes_on)) > 0,
        "a gap was left empty": share(table.is_left_empty & ~is_counter) > 0,
        "most of its rows are absent": share(~table.has_row & needs_rows) > MOST_ABSENT,
        "no sensor has a reading in it": is_unread & ~is_held,
        "the counter was not read at its edge": (
            _lacks_an_edge(table, periods) & (periods.steps * MOST_UNSEEN < 1) & (period != "all")
        ),
    }


def _remarks(table: EvenTable, periods: Periods) -> Reasons:
    """Where a sum is not simply that of the table."""
    record = table.record
    is_amount = record.is_of_kind("amount")[:, None]
    is_suspect = table.faults > 0
    is_typed = is_amount & is_suspect & (table.written == record.values)
    is_absent = ~table.has_row & record.is_of_kind(*PLAIN)[:, None]
    return {
        "with suspect readings as typed": periods.sums(is_typed) > 0,
        "with estimates in place of suspect readings": periods.sums(is_suspect) > 0,
        "with estimates for absent rows": periods.sums(is_absent) > 0,
        "from the first reading" if periods.stamps_end else "up to the last reading": (
            _lacks_an_edge(table, periods)
        ),
    }


def _lacks_an_edge(table: EvenTable, periods: Periods) -> np.ndarray:
    """A counter has one rise fewer than readings, so an outer period lacks that of one step."""
    is_outer = periods.first == 0 if periods.stamps_end else periods.stop == table.written.shape[1]
    return np.asarray(table.record.is_of_kind("counter")[:, None] & is_outer)


def _sum_unit(variable: Variable, step: str) -> str:
    if variable.meaning.kind in ("amount", "counter"):
        return variable.unit or "as the readings"
    return f"{variable.unit or 'readings'} x {step}"


def _step_name(record: Record) -> str:
    if not (record.stamps and record.stamps.in_seconds and record.values.shape[1] > 1):
        return "step"
    step = steps.usual_step(record.stamps.times)
    size, name = next((unit for unit in _UNITS if step % unit[0] == 0), _UNITS[-1])
    return f"{step / size:g} {name} step"
