"""Solving a whole record at once, by a method that learns from it or by saved models."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import compress

import numpy as np

from mlkrim.graph.holdout import nearest_readings
from mlkrim.imputation.excursions import find_excursions, solve_undragged
from mlkrim.imputation.filling import Filling
from mlkrim.imputation.methods import FittedPart
from mlkrim.imputation.part import Part
from mlkrim.imputation.screening import Screened
from mlkrim.imputation.service import long_ends, note_left_empty
from mlkrim.imputation.stages import Solve, Way
from mlkrim.imputation.vouching import testable_rows, try_ends
from mlkrim.tables.record.meaning import COPIED_IN_TIME
from mlkrim.tables.record.table import Record
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.notices import listed, quietly, warn

# Among more sites, a quantity has neighbours enough of its own.
MOST_SITES_TOGETHER = 350


def learning(from_every_part: bool = False) -> Way:
    """Learn from the record itself. Parts with no gap are left out, unless `from_every_part`."""
    return Way(partial(_within_service, partial(_learn_and_solve, from_every_part)))


def with_models(fitted: Sequence[FittedPart]) -> Way:
    """Apply fitted models. It leaves out learning, and holds no reading out."""
    return Way(partial(_solve_with_models, fitted))


def _within_service(
    solve: Solve, record: Record, screened: Screened, settings: ImputeSettings
) -> Filling:
    """With `ends="auto"`, a long end is filled only as far as its trial vouches for."""
    ends = long_ends(record, screened) if settings.ends == "auto" else []
    gaps = screened.gaps.copy() if ends else screened.gaps
    for end in ends:
        gaps[end.series, end.gap[testable_rows(record, end) :]] = False
    within_reach = replace(screened, gaps=gaps)
    excursions = find_excursions(record, within_reach, settings)
    solution = solve_undragged(solve, record, within_reach, settings, excursions)
    if not ends:
        return solution

    # Models that have been learned need only fill again, in a fraction of the time.
    again = partial(_apply_models, solution.fitted) if solution.fitted else solve
    unchecked = replace(settings, check=False, draws=0, interval=None)
    linear = replace(unchecked, method="linear", estimate=None)
    with quietly():
        reaches, held_out = try_ends(
            record,
            excursions.set_aside(screened) if excursions else screened,
            ends,
            solve=lambda cut_short: again(record, cut_short, unchecked),
            interpolate=lambda cut_short: _learn_and_solve(False, record, cut_short, linear),
        )
    is_left = np.zeros_like(gaps)
    for end, reach in zip(ends, reaches, strict=True):
        is_left[end.series, end.gap[reach:]] = True
    solution.estimate[is_left] = np.nan
    where = "too far before a first reading or after a last for hidden readings to vouch for"
    note_left_empty(record, is_left & screened.gaps, where)
    return replace(solution, held_out=solution.held_out + (held_out if settings.check else []))


def _solve_with_models(
    fitted: Sequence[FittedPart], record: Record, screened: Screened, settings: ImputeSettings
) -> Filling:
    excursions = find_excursions(record, screened, settings)
    return solve_undragged(partial(_apply_models, fitted), record, screened, settings, excursions)


def _learn_and_solve(
    from_every_part: bool, record: Record, screened: Screened, settings: ImputeSettings
) -> Filling:
    has_gaps = np.asarray(screened.gaps.any(axis=1))
    takes_part = (has_gaps | (screened.extent.readings > 0)) & ~record.is_of_kind(*COPIED_IN_TIME)
    groups = [series[takes_part[series]] for series in _solved_together(record, settings)]
    parts = [
        Part(record, screened, series, settings)
        for series in groups
        if has_gaps[series].any() or (from_every_part and series.size)
    ]
    solution = _solve_parts(parts, record, screened, settings)
    models = [part.fitted for part in parts if part.fitted]
    return replace(solution, fitted=models if len(models) == len(parts) else None)


def _apply_models(
    fitted: Sequence[FittedPart], record: Record, screened: Screened, settings: ImputeSettings
) -> Filling:
    settings = replace(settings, check=False)
    parts = [
        Part(record, screened, model.series, settings, model)
        for model in fitted
        if screened.gaps[model.series].any()
    ]
    return replace(_solve_parts(parts, record, screened, settings), fitted=[*fitted])


def _solved_together(record: Record, settings: ImputeSettings) -> list[np.ndarray]:
    """The series of each problem. Only `adaptive` learns across quantities."""
    if record.network is None or not settings.is_adaptive:
        return record.parts()
    has_readings = ~np.isnan(record.values).all(axis=1)
    is_small = len(np.unique(record.network.site[has_readings])) <= MOST_SITES_TOGETHER
    return [np.arange(len(record.values))] if is_small else record.parts()


def _solve_parts(
    parts: list[Part], record: Record, screened: Screened, settings: ImputeSettings
) -> Filling:
    solution = _joined(parts, record, settings)
    has_gaps = screened.gaps.any(axis=1)
    for series in np.flatnonzero(record.is_of_kind(*COPIED_IN_TIME) & has_gaps):
        readings = screened.readings[series]
        is_held = record.by_series[series].meaning.kind == "held"
        copied = _last_reading(readings) if is_held else _nearest_reading(readings, record.times)
        for array in solution.arrays:
            array[series] = copied
    is_reset = record.is_of_kind("counter") & (screened.gaps & np.isnan(solution.estimate)).any(
        axis=1
    )
    if is_reset.any():
        names = listed(compress(record.names, is_reset))
        warn(f"The counters {names} are reset within some gaps: those are left empty.")
    return solution


def _joined(parts: list[Part], record: Record, settings: ImputeSettings) -> Filling:
    """Each part's solution in its series' rows. Other series are NaN."""
    solutions = [part.solve() for part in parts]
    if len(parts) == 1 and len(parts[0].series) == len(record.values):
        return solutions[0]
    draws = settings.draws or getattr(settings.method, "draws", 0)
    has_bounds = all(solution.bounds for solution in solutions)
    whole = Filling.blank(record.values.shape, draws, has_bounds)
    for part, solution in zip(parts, solutions, strict=True):
        whole.put(part.series, solution)
        whole.held_out += solution.held_out
        whole.unchecked = solution.unchecked or whole.unchecked
    return whole


def _last_reading(readings: np.ndarray) -> np.ndarray:
    """NaN before the first."""
    (before,), _ = nearest_readings(~np.isnan(readings[None]))
    return np.append(readings, np.nan)[before]


def _nearest_reading(readings: np.ndarray, times: np.ndarray | None) -> np.ndarray:
    """The reading nearest in time to each step; the earlier one of two."""
    times = np.arange(len(readings)) if times is None else times
    (before,), (after,) = nearest_readings(~np.isnan(readings[None]))
    # A step with no reading on one side points at this NaN, which is never the nearer.
    padded = np.append(times, np.nan)
    takes_later = (before < 0) | (padded[after] - times < times - padded[before])
    nearest = np.where(takes_later, after, before)
    return readings[np.minimum(nearest, len(readings) - 1)]
