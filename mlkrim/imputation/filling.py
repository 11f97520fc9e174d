"""Filling one record: its values, bounds and draws, and the readings held out to judge them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import compress
from typing import Any

import numpy as np

from mlkrim.graph.holdout import nearest_readings
from mlkrim.graph.interpolation import interpolate_in_time
from mlkrim.graph.problem import GraphProblem
from mlkrim.graph.validation import Split, conformal_radius
from mlkrim.imputation.checks import check_fills
from mlkrim.imputation.coding import Bounds, Coding
from mlkrim.imputation.errors import Tested, linear_is_better
from mlkrim.imputation.gaps import gaps_to_fill
from mlkrim.imputation.methods import (
    NUMERICAL_FAILURES,
    FittedPart,
    changed,
    fallbacks,
    method_for,
    solve_and_keep,
)
from mlkrim.imputation.suspects import screen
from mlkrim.method import HeldOutReadings, Result
from mlkrim.tables.record.table import Record
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.errors import DivergedError, InputError, require
from mlkrim.utils.notices import listed, note, warn

FEWEST_TO_CHECK = 20
# Among more sites, a quantity has neighbours enough of its own.
MOST_SITES_TOGETHER = 350


@dataclass(eq=False)
class Filling:
    """(series, step) arrays, NaN wherever nothing was filled.

    Attributes:
        held_out: Hidden readings and their estimates. Angles are turned to lie nearest the truth.
        unchecked: The reason, if some part has none.
        faults: Each reading's kind of fault, as a number; None if there is none.
        tested: The errors of a model that was fitted on another stretch.
        fitted: The models, if every part has one.
    """

    estimate: np.ndarray
    bounds: Bounds | None = None
    draws: list[np.ndarray] = field(default_factory=list)
    held_out: list[HeldOutReadings] = field(default_factory=list)
    unchecked: str = ""
    faults: np.ndarray | None = None
    tested: Tested | None = None
    fitted: list[FittedPart] | None = None

    @classmethod
    def blank(cls, shape: tuple[int, ...], draws: int) -> "Filling":
        estimate, lower, upper, *drawn = np.full((3 + draws, *shape), np.nan)
        return cls(estimate, (lower, upper), drawn)

    def part(
        self, series: np.ndarray | slice, steps: np.ndarray | slice = slice(None)
    ) -> "Filling":
        """Some of a fitted model's filling."""

        def cut(whole: np.ndarray) -> np.ndarray:
            return whole[series][:, steps]

        return Filling(
            cut(self.estimate),
            self.bounds and (cut(self.bounds[0]), cut(self.bounds[1])),
            [*map(cut, self.draws)],
            faults=None if self.faults is None else cut(self.faults),
            tested=self.tested and Tested(self.tested.totals[:, series], cut(self.tested.classes)),
        )

    def with_part(self, where: Any, part: "Filling") -> "Filling":
        """With a fitted model's `part` put in at `where`, an index of (series, step) arrays."""
        pairs = zip(
            (self.estimate, *(self.bounds or ()), *self.draws),
            (part.estimate, *(part.bounds or ()), *part.draws),
            strict=False,
        )
        for whole, own in pairs:
            whole[where] = own
        faults = np.zeros(self.estimate.shape, np.int8) if self.faults is None else self.faults
        faults[where] = 0 if part.faults is None else part.faults
        return replace(self, faults=faults, held_out=[], unchecked="")


def fill(
    record: Record,
    plan: ImputeSettings,
    fitted: Sequence[FittedPart] | None = None,
    keeps_all: bool = False,
) -> Filling:
    """Fill with the `fitted` models, or learn. If it `keeps_all`, even parts without gaps learn."""
    trusted = record.trusted()
    faults = (
        None if plan.suspects == "ignore" else screen(record, trusted, plan.suspects == "refill")
    )
    if faults is not None:
        trusted = np.where(faults, np.nan, trusted)
    gaps = gaps_to_fill(record, trusted, plan)
    if faults is not None and plan.suspects == "refill":
        gaps |= (faults > 0) & record.wanted
    is_category = np.array([variable.meaning.kind == "category" for variable in record.by_series])
    useful = (gaps.any(axis=1) | ~np.isnan(trusted).all(axis=1)) & ~is_category
    together = [(part[useful[part]], None) for part in _together(record, plan)]
    parts = [
        _Part(record, series, trusted if len(series) == len(gaps) else trusted[series], plan, model)
        for series, model in ([(each.series, each) for each in fitted] if fitted else together)
        if gaps[series].any() or (keeps_all and series.size)
    ]
    if len(parts) == 1 and len(parts[0].series) == len(gaps):
        filling = parts[0].fill()
    else:
        filling = _fill_apart(parts, gaps.shape, plan)
    models = [part.fitted for part in parts if part.fitted]
    filling.faults, filling.fitted = faults, models if len(models) == len(parts) else None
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


def _together(record: Record, plan: ImputeSettings) -> list[np.ndarray]:
    """The series that are filled as one problem. Only `adaptive` learns across quantities."""
    network = record.network
    if network is None or not plan.is_adaptive:
        return record.parts()
    has_readings = ~np.isnan(record.values).all(axis=1)
    is_small = len(np.unique(network.site[has_readings])) <= MOST_SITES_TOGETHER
    return [np.arange(len(record.values))] if is_small else record.parts()


def _fill_apart(parts: list["_Part"], shape: tuple[int, ...], plan: ImputeSettings) -> Filling:
    """Fill each part's series, and join the results. Other series are NaN."""
    found = [part.fill() for part in parts]

    def joined(pick: Callable[[Any], np.ndarray]) -> np.ndarray:
        whole = np.full(shape, np.nan)
        for part, own in zip(parts, found, strict=True):
            whole[part.series] = pick(own)
        return whole

    filling = Filling(joined(lambda own: own.estimate))
    if all(own.bounds for own in found):
        filling.bounds = joined(lambda own: own.bounds[0]), joined(lambda own: own.bounds[1])
    for n in range(plan.draws or getattr(plan.method, "draws", 0)):
        filling.draws.append(joined(lambda own, n=n: own.draws[n]))  # type: ignore[misc]
    for series, own in zip((part.series for part in parts), found, strict=True):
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


def problem_of(
    record: Record, series: np.ndarray, rows: np.ndarray, values: np.ndarray, seed: int
) -> GraphProblem:
    """The problem of some `series`. Each row of `values` comes from the one that `rows` names."""
    if record.network is None:
        return GraphProblem(values, times=record.times, seed=seed)
    problem = record.network.problem(series[rows], values, record.times, seed)
    # An angle's cosine and its sine, the later row, are each a quantity apart.
    is_angle = np.array([each.meaning.kind == "angle" for each in record.variables])[record.owners]
    is_sine = np.arange(len(rows)) >= len(series)
    labels = (3 * record.network.quantity + is_angle)[series[rows]] + is_sine
    return replace(problem, quantities=labels) if np.ptp(labels) else problem


class _Part:
    """Series that are filled together, as one problem."""

    def __init__(
        self,
        record: Record,
        series: np.ndarray,
        values: np.ndarray,
        plan: ImputeSettings,
        fitted: FittedPart | None,
    ) -> None:
        self.record, self.series, self.plan = record, series, plan
        self.variables = [record.by_series[own] for own in series.tolist()]
        self.coding = self._coding(values)
        self.problem = self._problem(self.coding.series, self.coding.plain)
        self.method, self.fitted = method_for(plan, self.problem, fitted), fitted
        self.coding.widening |= fitted.widening if fitted else {}

    def _coding(self, values: np.ndarray) -> Coding:
        return Coding(values, self.variables, self.record.stamps, by_rate=self.plan.is_adaptive)

    def _problem(self, rows: np.ndarray, values: np.ndarray) -> GraphProblem:
        return problem_of(self.record, self.series, rows, values, self.plan.seed)

    def _solve(self, method: Any, coding: Coding, stage: str) -> tuple[Result, Filling]:
        try:
            with self.plan.stages(stage) as progress:
                problem = replace(self.problem, values=coding.plain)
                model, result = solve_and_keep(method, problem, progress)
        except InputError:
            raise
        except NUMERICAL_FAILURES as error:
            raise DivergedError(f"The method failed ({error}): try another.") from error
        if not np.isfinite(result.estimate).all():
            raise DivergedError("The method gave values that are not finite: try another.")
        if result.held_out and coding.angles:
            coding.calibrate(result.held_out, self.plan.share)
        if model and coding is self.coding:
            self.fitted = FittedPart(self.series, model, coding.widening)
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
