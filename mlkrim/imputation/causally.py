"""Filling a record from the past alone, each series as its kind needs."""

import copy

import numpy as np

from mlkrim.graph.adaptive.causal.following import MOST_FOLLOWED, FollowerFit, follow
from mlkrim.graph.adaptive.causal.tracker import Tracked
from mlkrim.graph.problem import GraphProblem
from mlkrim.imputation.checks import keep_levels
from mlkrim.imputation.coding import Coding
from mlkrim.imputation.errors import Tested, class_of, class_totals
from mlkrim.imputation.filling import Filling, problem_of
from mlkrim.tables.record.table import Record
from mlkrim.tables.settings import ImputeSettings, parse_span
from mlkrim.utils.errors import require
from mlkrim.utils.notices import counted, note


def fill_causally(record: Record, plan: ImputeSettings) -> Filling:
    """With no model given, one is learned again and again from the rows so far."""
    coding = coding_of(record, record.trusted())
    problem, can_model = causal_problem(record, coding, plan.seed)
    require_few_enough(problem, can_model)
    with plan.stages("Filling") as progress:
        tracked, lesson = follow(
            problem, plan.share, can_model, plan.suspects != "ignore", plan.is_mean, progress
        )
    return as_filling(
        record, coding, tracked, tested_totals(lesson, coding), plan, lesson.follower.tick
    )


def coding_of(record: Record, values: np.ndarray) -> Coding:
    """Without the stamps: the hours at which a series is zero would be learned from later rows."""
    return Coding(values, record.by_series, None, by_rate=False)


def causal_problem(record: Record, coding: Coding, seed: int) -> tuple[GraphProblem, np.ndarray]:
    """The problem, and which rows a filter may model. Counters and codes keep their last value."""
    kinds = np.array([meaning.kind for meaning in coding.meanings])[coding.series]
    every = np.arange(len(record.values))
    problem = problem_of(record, every, coding.series, coding.plain, seed)
    return problem, np.isin(kinds, ("number", "angle"))


def require_few_enough(problem: GraphProblem, can_model: np.ndarray) -> None:
    count = np.count_nonzero(can_model & problem.observed.any(axis=1))
    require(
        count <= MOST_FOLLOWED,
        f"`causal` follows {MOST_FOLLOWED:,} series at most, and there are {count:,}: split the "
        "network, or leave it out.",
    )


def tested_totals(lesson: FollowerFit, coding: Coding) -> np.ndarray:
    """The held-out errors of the plain numbers, as `class_totals` gives them for each series."""
    count, cases = len(coding.values), lesson.held_out
    if cases is None or lesson.since is None:
        return class_totals(None, np.zeros(0, dtype=int), np.arange(count), count)
    totals = class_totals(cases, class_of(lesson.since), coding.series, count)
    totals[:, coding.angles] = 0
    return totals


def as_filling(
    record: Record,
    coding: Coding,
    tracked: Tracked,
    totals: np.ndarray,
    plan: ImputeSettings,
    tick: float,
) -> Filling:
    """A follower's rows as readings of their kinds, in the gaps that are to be filled."""
    count, held = len(record.values), copy.copy(coding)
    held.counters = []  # they keep their last value, and no later one bounds them
    plain = [np.where(np.isnan(field), coding.plain, field) for field in tracked[:3]]
    estimate = held.decode(plain[0])
    lower, upper = held.decode_bounds(plain[0], (plain[1], plain[2]), estimate)
    for series, meaning in enumerate(coding.meanings):
        if meaning.kind in ("counter", "category"):
            lower[series] = estimate[series]
        if meaning.kind == "category":
            upper[series] = estimate[series]
    faults, since = tracked.faults[:count].copy(), tracked.since[:count]
    faults[coding.angles] = 0
    gaps = record.gaps | ((faults > 0) & (plan.suspects == "refill"))
    if plan.max_gap is not None:
        limit, is_duration = parse_span(plan.max_gap, "max_gap")
        gaps &= since <= (limit / tick if is_duration else limit) + 0.1
    if early := np.count_nonzero(gaps & np.isnan(estimate)):
        note(f"Left empty: {counted(early, 'cell')} before a sensor's first reading.")
    fields = [np.where(gaps, field, np.nan) for field in (estimate, lower, upper)]
    keep_levels(record, fields, plan.is_mean)
    tested = Tested(totals, class_of(since))
    return Filling(fields[0], (fields[1], fields[2]), faults=faults, tested=tested)
