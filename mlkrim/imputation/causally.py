"""Solving a record from the past alone.

This leaves out all that needs later rows: steps and drift are not found, no time of day is held at
zero, counters and categories keep their last value, and a gap that will prove too long for
`max_gap` is filled until it does. Nothing is filled before a sensor's first reading.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mlkrim.graph.adaptive.causal.following import MOST_FOLLOWED, FollowerFit, follow
from mlkrim.graph.adaptive.causal.tracker import Tracked
from mlkrim.graph.problem import GraphProblem
from mlkrim.imputation.coding import Coding
from mlkrim.imputation.errors import CausalCases, class_of
from mlkrim.imputation.filling import Bounds, Filling
from mlkrim.imputation.gaps import SLACK
from mlkrim.imputation.part import problem_of
from mlkrim.imputation.screening import Screened, with_refills
from mlkrim.imputation.service import note_left_empty, outlasts_service
from mlkrim.imputation.stages import Way
from mlkrim.method import HeldOutReadings, Result
from mlkrim.tables.record.meaning import COPIED_IN_TIME, PLAIN
from mlkrim.tables.record.table import Record
from mlkrim.tables.settings import ImputeSettings, parse_span
from mlkrim.utils.errors import require
from mlkrim.utils.notices import counted, note


class CausalProblem(NamedTuple):
    """`can_model` says which of the problem's rows a filter may follow."""

    problem: GraphProblem
    can_model: np.ndarray


def _learn_as_rows_come(record: Record, screened: Screened, settings: ImputeSettings) -> Filling:
    coding = coding_of(record, screened.readings)
    problem, can_model = causal_problem(record, coding, settings)
    count = np.count_nonzero(can_model & problem.observed.any(axis=1))
    require(
        count <= MOST_FOLLOWED,
        f"`causal` follows {MOST_FOLLOWED:,} series at most, and there are {count:,}: split the "
        "network, or leave it out.",
    )
    screens = settings.suspects != "ignore"
    with settings.stages("Filling") as progress:
        tracked, fitted = follow(problem, settings.share, can_model, screens, progress)
    solution = as_solution(record, screened, coding, tracked, settings, fitted.follower.tick)
    if settings.ends != "fill":
        is_left = outlasts_service(record) & ~np.isnan(solution.estimate)
        solution.estimate[is_left] = np.nan
        note_left_empty(record, is_left, "silent for longer than it had been in service")
    return replace(solution, held_out=held_out_of(fitted, coding))


FROM_THE_PAST = Way(_learn_as_rows_come)
"""With no model given, one is learned again and again from the rows so far."""


def coding_of(record: Record, readings: np.ndarray) -> Coding:
    """Counters and categories are passed through as plain numbers, to keep their last value."""
    variables = [
        replace(variable, meaning=replace(variable.meaning, kind="number"))
        if variable.meaning.kind == "counter"
        else variable
        for variable in record.by_series
    ]
    return Coding(readings, variables, None, by_rate=False)


def causal_problem(record: Record, coding: Coding, settings: ImputeSettings) -> CausalProblem:
    every = np.arange(len(record.values))
    can_model = record.is_of_kind(*PLAIN) | record.is_of_kind("angle")
    problem = problem_of(record, every, coding.series, coding.plain, settings)
    return CausalProblem(problem, can_model[coding.series])


def held_out_of(fitted: FollowerFit, coding: Coding) -> list[HeldOutReadings]:
    """The cases of the plain numbers. An angle's sine and cosine are not hidden together."""
    cases = fitted.held_out
    if cases is None or cases.interval is None or fitted.since is None:
        return []
    kept = ~np.isin(coding.series[cases.sensor], coding.angles)
    return [
        CausalCases(
            sensor=cases.sensor[kept],
            step=cases.step[kept],
            truth=cases.truth[kept],
            estimate=cases.estimate[kept],
            linear=cases.linear[kept],
            interval=Bounds(*(side[kept] for side in cases.interval)),
            since=fitted.since[kept],
        )
    ]


def as_solution(
    record: Record,
    screened: Screened,
    coding: Coding,
    tracked: Tracked,
    settings: ImputeSettings,
    tick: float,
) -> Filling:
    """A follower's rows as readings of their kinds. `tick` is the length of its steps."""
    # An angle is decoded from both of its rows, of which the filter may have taken one in.
    estimate, lower, upper = (
        np.where(np.isnan(plain), coding.plain, plain)
        for plain in (tracked.estimate, tracked.lower, tracked.upper)
    )
    solution = coding.decode_result(Result(estimate, interval=(lower, upper)))
    assert solution.bounds is not None
    is_category = record.is_of_kind(*COPIED_IN_TIME)
    never_falls = is_category | record.is_of_kind("counter")
    solution.bounds.lower[never_falls] = solution.estimate[never_falls]
    solution.bounds.upper[is_category] = solution.estimate[is_category]

    count = len(record.values)
    since = tracked.since[:count]
    faults = tracked.faults[:count].copy()
    faults[coding.angles] = 0  # a leap of the cosine alone says little
    gaps = with_refills(record, screened.gaps, faults, settings)
    if settings.max_gap is not None:
        limit, is_duration = parse_span(settings.max_gap, "max_gap")
        is_too_long = since > (limit / tick if is_duration else limit) + SLACK
        solution.estimate[is_too_long] = np.nan
        gaps = gaps & ~is_too_long
    if early := np.count_nonzero(gaps & np.isnan(solution.estimate)):
        note(f"Left empty: {counted(early, 'cell')} before a sensor's first reading.")
    return replace(solution, faults=faults if faults.any() else None, classes=class_of(since))
