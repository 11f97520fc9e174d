"""Series that are solved as one problem, and the readings that are held out to judge that."""

from dataclasses import replace
from typing import Any

import numpy as np

from mlkrim.graph.interpolation import interpolate_in_time
from mlkrim.graph.problem import GraphProblem
from mlkrim.graph.validation import Split, conformal_radius
from mlkrim.imputation.coding import Coding
from mlkrim.imputation.filling import Bounds, Filling
from mlkrim.imputation.finishing import Rules
from mlkrim.imputation.methods import (
    NUMERICAL_FAILURES,
    FittedPart,
    changed,
    fallbacks,
    method_for,
    series_wanting_mean,
    solve_and_keep,
)
from mlkrim.imputation.screening import Screened
from mlkrim.method import HeldOutReadings, Result
from mlkrim.tables.record.table import Record
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.errors import DivergedError, InputError, require
from mlkrim.utils.notices import note, warn

FEWEST_TO_CHECK = 20


def problem_of(
    record: Record,
    series: np.ndarray,
    rows: np.ndarray,
    values: np.ndarray,
    settings: ImputeSettings,
) -> GraphProblem:
    """The problem of some `series`. Each row of `values` comes from the one that `rows` names."""
    origin = series[rows]
    amounts = series_wanting_mean(record, settings)[origin]
    if record.network is None:
        return GraphProblem(values, times=record.times, seed=settings.seed, amounts=amounts)
    problem = record.network.problem(origin, values, record.times, settings.seed)
    # An angle's cosine and its sine, the later row, are each a quantity apart.
    is_sine = np.arange(len(rows)) >= len(series)
    labels = 3 * record.network.quantity[origin] + record.is_of_kind("angle")[origin] + is_sine
    return replace(problem, quantities=labels if np.ptp(labels) else None, amounts=amounts)


class Part:
    """Some `series` of a record. Once they are solved, `fitted` is their model, if there is one."""

    def __init__(
        self,
        record: Record,
        screened: Screened,
        series: np.ndarray,
        settings: ImputeSettings,
        fitted: FittedPart | None = None,
    ) -> None:
        self.record = record
        self.screened = screened
        self.series = series
        self.settings = settings
        self.fitted = fitted
        is_whole = len(series) == len(record.values)
        self.coding = self._coding(screened.readings if is_whole else screened.readings[series])
        self.problem = self._problem(self.coding.series, self.coding.plain)
        self.method = method_for(settings, self.problem, fitted)
        if fitted:
            self.coding.widening |= fitted.widening

    def solve(self) -> Filling:
        """The arrays have a row for each of its series. Held-out cases have the record's rows."""
        coding = self.coding
        result, solution = self._solve_or_simplify()
        needs_bounds = self.settings.interval is not None and solution.bounds is None
        if not (self.settings.check or needs_bounds):
            return replace(solution, unchecked="The error was not estimated.")
        # A method's own folds hide a counter's rates, and an error in those says little of it.
        fills_counter = np.isnan(coding.values[coding.counters]).any()
        if result.held_out and not (needs_bounds or fills_counter):
            cases = coding.decode_cases(result.held_out)
            return replace(solution, held_out=[replace(cases, sensor=self.series[cases.sensor])])
        if np.count_nonzero(~np.isnan(coding.values)) < FEWEST_TO_CHECK:
            require(not needs_bounds, "There are too few readings to give this method an interval.")
            return replace(solution, unchecked="There are too few readings to estimate the error.")
        try:
            cases = self._held_out()
        except (InputError, DivergedError) as error:
            if needs_bounds:
                raise
            return replace(solution, unchecked=f"The error could not be estimated: {error}")
        bounds = solution.bounds or self._conformal_bounds(cases, solution.estimate)
        return replace(solution, bounds=bounds, held_out=[cases])

    def _coding(self, values: np.ndarray) -> Coding:
        variables = [self.record.by_series[series] for series in self.series.tolist()]
        return Coding(values, variables, self.record.stamps, by_rate=self.settings.is_adaptive)

    def _problem(self, rows: np.ndarray, values: np.ndarray) -> GraphProblem:
        return problem_of(self.record, self.series, rows, values, self.settings)

    def _solve_or_simplify(self) -> tuple[Result, Filling]:
        for name, simpler in fallbacks(self.settings, self.method):
            try:
                return self._solve(self.method, self.coding, "Filling")
            except DivergedError:
                warn(f"The method failed on these readings, so {name} takes its place.")
                self.method = simpler
        return self._solve(self.method, self.coding, "Filling")

    def _solve(self, method: Any, coding: Coding, stage: str) -> tuple[Result, Filling]:
        try:
            with self.settings.stages(stage) as progress:
                problem = replace(self.problem, values=coding.plain)
                model, result = solve_and_keep(method, problem, progress)
        except InputError:
            raise
        except NUMERICAL_FAILURES as error:
            raise DivergedError(f"The method failed ({error}): try another.") from error
        if not np.isfinite(result.estimate).all():
            raise DivergedError("The method gave values that are not finite: try another.")
        if result.held_out and coding.angles:
            coding.calibrate(result.held_out, self.settings.share)
        is_trial = coding is not self.coding
        if model and not is_trial:
            self.fitted = FittedPart(self.series, model, coding.widening)
        return result, coding.decode_result(result)

    def _held_out(self) -> HeldOutReadings:
        """Solve again without some readings."""
        hidden = self._hidden()
        coding = self._coding(np.where(hidden, np.nan, self.coding.values))
        _, trial = self._solve(changed(self.method, draws=0), coding, "Estimating the error")
        simple = Coding(coding.values, coding.variables, None, by_rate=False)
        linear = simple.decode(interpolate_in_time(simple.plain, self.problem.elapsed))
        entries = np.nonzero(hidden & ~np.isnan(trial.estimate) & ~np.isnan(linear))
        row, step = entries
        require(row.size, "no reading could be hidden.")
        truth = self.coding.values[entries]
        estimate = coding.near(row, truth, trial.estimate[entries])
        turns = estimate - trial.estimate[entries]
        return HeldOutReadings(
            sensor=self.series[row],
            step=step,
            truth=truth,
            estimate=estimate,
            linear=coding.near(row, truth, linear[entries]),
            interval=trial.bounds and Bounds(*(side[entries] + turns for side in trial.bounds)),
        )

    def _hidden(self) -> np.ndarray:
        """Readings to hide. A series keeps some, unless its neighbours in space can stand in."""
        split = Split.of(self._problem(np.arange(len(self.series)), self.coding.values))
        if self.record.network and not self.coding.counters:
            return split.hidden
        return split.hidden & split.rest.observed.any(axis=1, keepdims=True)

    def _conformal_bounds(self, cases: HeldOutReadings, estimate: np.ndarray) -> Bounds:
        """Plain numbers share one multiple of their spreads. Each other series has its own."""
        if self.settings.interval:
            note("The method has no bounds of its own, so they are set by its held-out errors.")
        # The bounds are to cover the errors of what is written.
        cases = Rules.of(self.record, self.screened, self.settings).on_held_out(cases)
        row = np.searchsorted(self.series, cases.sensor)
        misses = np.abs(cases.estimate - cases.truth)
        spread = np.nanstd(estimate, axis=1)
        special = self.coding.angles + self.coding.counters

        def radius(is_alike: np.ndarray) -> np.ndarray:
            chosen = is_alike if is_alike.any() else slice(None)
            return conformal_radius(misses[chosen], row[chosen], spread, self.settings.share)

        reach = radius(~np.isin(row, special))[:, None]
        for series in special:
            reach[series] = radius(row == series)[series]
        return self.coding.confine(Bounds(estimate - reach, estimate + reach), estimate)
