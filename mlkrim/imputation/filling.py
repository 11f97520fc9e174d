"""Filling one record: its values, bounds and draws, and the readings held out to judge them."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import compress
from typing import Any

import numpy as np

from mlkrim.errors import DivergedError, InputError, require
from mlkrim.graph.holdout import nearest_readings
from mlkrim.graph.interpolation import interpolate_in_time
from mlkrim.graph.problem import GraphProblem
from mlkrim.graph.validation import Split, conformal_radius
from mlkrim.imputation._checks import check_fills
from mlkrim.imputation._errors import linear_is_better
from mlkrim.imputation._methods import NUMERICAL_FAILURES, changed, fallbacks, method_for
from mlkrim.imputation.coding import Bounds, Coding
from mlkrim.imputation.gaps import gaps_to_fill
from mlkrim.method import HeldOutReadings, Result
from mlkrim.notices import listed, note, warn
from mlkrim.tables._settings import ImputeSettings
from mlkrim.tables._table.record import Record

FEWEST_TO_CHECK = 20


@dataclass(eq=False)
class Filling:
    """(series, step) arrays, NaN wherever nothing was filled.

    Attributes:
        held_out: Hidden readings and their estimates. Angles are turned to lie nearest the truth.
        unchecked: The reason, if some part has none.
    """

    estimate: np.ndarray
    bounds: Bounds | None = None
    draws: list[np.ndarray] = field(default_factory=list)
    held_out: list[HeldOutReadings] = field(default_factory=list)
    unchecked: str = ""


def fill(record: Record, plan: ImputeSettings) -> Filling:
    trusted = record.trusted()
    gaps = gaps_to_fill(record, trusted, plan)
    is_category = np.array([variable.meaning.kind == "category" for variable in record.by_series])
    useful = (gaps.any(axis=1) | ~np.isnan(trusted).all(axis=1)) & ~is_category
    parts = [series for part in record.parts() if gaps[series := part[useful[part]]].any()]
    if len(parts) == 1 and len(parts[0]) == len(gaps):
        filling = _Part(record, parts[0], trusted, plan).fill()
    else:
        filling = _fill_apart(record, parts, trusted, plan)
    fields = [filling.estimate, *(filling.bounds or ()), *filling.draws]
    for series in np.flatnonzero(is_category & gaps.any(axis=1)):
        for whole in fields:
            whole[series] = _nearest(trusted[series], record.times)
    is_unknown = np.isnan(filling.estimate)
    if (resets := np.ravel((gaps & is_unknown).any(axis=1))).any():
        names = listed(compress(record.names, resets))
        warn(f"The counters {names} are reset within some gaps: those are left empty.")
    for whole in fields:
        whole[~gaps | is_unknown] = np.nan
    check_fills(record, trusted, fields, keeps_totals=plan.is_mean)
    if plan.method != "linear" and linear_is_better(record, filling.held_out):
        warn("Linear interpolation did better on held-out readings: consider `method='linear'`.")
    return filling


def _fill_apart(
    record: Record, parts: list[np.ndarray], values: np.ndarray, plan: ImputeSettings
) -> Filling:
    """Fill each part's series, and join the results. Other series are NaN."""
    found = [_Part(record, series, values[series], plan).fill() for series in parts]

    def joined(pick: Callable[[Any], np.ndarray]) -> np.ndarray:
        whole = np.full(values.shape, np.nan)
        for series, own in zip(parts, found, strict=True):
            whole[series] = pick(own)
        return whole

    filling = Filling(joined(lambda own: own.estimate))
    if all(own.bounds for own in found):
        filling.bounds = joined(lambda own: own.bounds[0]), joined(lambda own: own.bounds[1])
    for n in range(plan.draws or getattr(plan.method, "draws", 0)):
        filling.draws.append(joined(lambda own, n=n: own.draws[n]))  # type: ignore[misc]
    for series, own in zip(parts, found, strict=True):
        filling.held_out += [replace(cases, sensor=series[cases.sensor]) for cases in own.held_out]
        filling.unchecked = own.unchecked or filling.unchecked
    return filling


def _nearest(readings: np.ndarray, times: np.ndarray | None) -> np.ndarray:
    """The reading nearest in time to each step; the earlier one of two."""
    times = np.arange(len(readings)) if times is None else times
    before, after = (side[0] for side in nearest_readings(~np.isnan(readings[None])))
    padded = np.append(times, np.nan)
    takes_later = (before < 0) | (padded[after] - times < times - padded[before])
    return readings[np.where(takes_later, after, before).clip(max=len(readings) - 1)]


class _Part:
    """Series that are filled together, as one problem."""

    def __init__(
        self, record: Record, series: np.ndarray, values: np.ndarray, plan: ImputeSettings
    ) -> None:
        self.record, self.series, self.plan = record, series, plan
        self.variables = [record.by_series[own] for own in series.tolist()]
        self.coding = self._coding(values)
        self.problem = self._problem(self.coding.series, self.coding.plain)
        self.method = method_for(plan, self.problem)

    def _coding(self, values: np.ndarray) -> Coding:
        return Coding(values, self.variables, self.record.stamps, by_rate=self.plan.is_adaptive)

    def _problem(self, rows: np.ndarray, values: np.ndarray) -> GraphProblem:
        times, seed = self.record.times, self.plan.seed
        if self.record.network is None:
            return GraphProblem(values, times=times, seed=seed)
        return self.record.network.problem(self.series[rows], values, times, seed)

    def _solve(self, method: Any, coding: Coding, stage: str) -> tuple[Result, Filling]:
        try:
            with self.plan.stages(stage) as progress:
                result = method.solve(replace(self.problem, values=coding.plain), progress)
        except InputError:
            raise
        except NUMERICAL_FAILURES as error:
            raise DivergedError(f"The method failed ({error}): try another.") from error
        if not np.isfinite(result.estimate).all():
            raise DivergedError("The method gave values that are not finite: try another.")
        if result.held_out and coding.angles:
            coding.calibrate(result.held_out, self.plan.share)
        estimate = coding.decode(result.estimate)
        bounds = result.interval and coding.decode_bounds(
            result.estimate, result.interval, estimate
        )
        draws = [] if result.draws is None else [*map(coding.decode, result.draws)]
        return result, Filling(estimate, bounds, draws)

    def _solve_or_simplify(self) -> tuple[Result, Filling]:
        for name, simpler in fallbacks(self.plan, self.method):
            try:
                return self._solve(self.method, self.coding, "Filling")
            except DivergedError:
                warn(f"The method failed on these readings, so {name} takes its place.")
                self.method = simpler
        return self._solve(self.method, self.coding, "Filling")

    def fill(self) -> Filling:
        plan, coding = self.plan, self.coding
        result, filling = self._solve_or_simplify()
        needs_bounds = plan.interval is not None and filling.bounds is None
        if not (plan.check or needs_bounds):
            return replace(filling, unchecked="The error was not estimated.")
        fills_counter = np.isnan(coding.values[coding.counters]).any()
        if result.held_out and not (needs_bounds or fills_counter):
            return replace(filling, held_out=[coding.decode_cases(result.held_out)])
        if np.count_nonzero(~np.isnan(coding.values)) < FEWEST_TO_CHECK:
            require(not needs_bounds, "There are too few readings to give this method an interval.")
            return replace(filling, unchecked="There are too few readings to estimate the error.")
        try:
            return self._checked(filling)
        except (InputError, DivergedError) as error:
            if needs_bounds:
                raise
            return replace(filling, unchecked=f"The error could not be estimated: {error}")

    def _checked(self, filling: Filling) -> Filling:
        """Fill again without some readings, and compare."""
        hidden = self._hidden()
        coding = self._coding(np.where(hidden, np.nan, self.coding.values))
        method = changed(self.method, draws=0)
        trial = self._solve(method, coding, "Estimating the error")[1]
        simple = Coding(coding.values, self.variables, None, by_rate=False)
        linear = simple.decode(interpolate_in_time(simple.plain, self.problem.elapsed))
        series, step = places = np.nonzero(hidden & ~np.isnan(trial.estimate + linear))
        require(series.size, "no reading could be hidden.")
        truth = self.coding.values[places]
        estimate = coding.near(series, truth, trial.estimate[places])
        turned = estimate - trial.estimate[places]
        sides = trial.bounds and (
            trial.bounds[0][places] + turned,
            trial.bounds[1][places] + turned,
        )
        cases = HeldOutReadings(
            series, step, truth, estimate, coding.near(series, truth, linear[places]), sides
        )
        bounds = filling.bounds or self._conformal_bounds(cases, filling.estimate)
        return replace(filling, bounds=bounds, held_out=[cases])

    def _hidden(self) -> np.ndarray:
        """Readings to hide. A series keeps some, unless its neighbours in space can stand in."""
        split = Split.of(self._problem(np.arange(len(self.series)), self.coding.values))
        if self.record.network and not self.coding.counters:
            return split.hidden
        return split.hidden & split.rest.observed.any(axis=1, keepdims=True)

    def _conformal_bounds(self, cases: HeldOutReadings, estimate: np.ndarray) -> Bounds:
        """Plain numbers share one multiple of their spreads. Each other series has its own."""
        if self.plan.interval:
            note("The method has no bounds of its own, so they are set by its held-out errors.")
        misses, spread = np.abs(cases.estimate - cases.truth), np.nanstd(estimate, axis=1)
        special = self.coding.angles + self.coding.counters

        def radius(own: np.ndarray) -> np.ndarray:
            own = own if own.any() else ~own
            return conformal_radius(misses[own], cases.sensor[own], spread, self.plan.share)

        reach = radius(~np.isin(cases.sensor, special))[:, None]
        for series in special:
            reach[series] = radius(cases.sensor == series)[series]
        return self.coding.confine((estimate - reach, estimate + reach), estimate)
