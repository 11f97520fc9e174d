"""The fast schedule beside the paper's, from the same start on the same objective."""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from mlkrim.factors import Chain
from mlkrim.sca import FastSchedule, PaperSchedule, Schedule
from runners.bench.outcome import Case, Outcome

CASES = {"sst-0.1": ("sst", 0.1), "sst-0.3": ("sst", 0.3), "pm25-0.1": ("pm25", 0.1)}
# The schedules end in different local minima, whose errors differ a little either way.
MARGINS = (0, 0.01, 0.05)


@dataclass
class Watched:
    """A schedule that notes the seconds and the error after each iteration.

    The clock starts when it is made, and stands still while the error is taken.
    """

    schedule: Schedule
    error_of: Callable[[np.ndarray], float]
    max_iterations: int = PaperSchedule.max_iterations
    tolerance: float = PaperSchedule.tolerance
    started: float = field(default_factory=time.perf_counter)
    course: list[tuple[float, float]] = field(default_factory=list)

    def iterate(self, signal: Any, chain: Chain) -> Iterator[tuple[float, float]]:
        for outcome in self.schedule.iterate(signal, chain):
            paused = time.perf_counter()
            self.course.append((paused - self.started, self.error_of(signal.estimate)))
            self.started += time.perf_counter() - paused
            yield outcome

    def first_crossing(self, level: float) -> float:
        return next((seconds for seconds, error in self.course if error <= level), math.nan)


def compare(dataset: str, ratio: float) -> Outcome:
    name = f"schedules on {dataset}, random {ratio}"
    case = Case(name, f"dataset={dataset}", f"sampling.ratio={ratio}")
    method = case.bundled("mlkrim")
    case.measure("mlkrim", method, "default")
    at_default = case.history[-1]
    prepared, truth = method.prepare(case.problem), case.data.truth
    hidden = ~np.isnan(truth) & ~case.mask

    def watch(schedule: Schedule) -> tuple[Watched, float]:
        watched = Watched(schedule, lambda x: np.abs(prepared.restore(x) - truth)[hidden].mean())
        return watched, replace(method, schedule=watched).solve(case.problem).history[-1]

    (paper, papers_objective), (fast, objective) = watch(PaperSchedule()), watch(FastSchedule())
    case.report("fast objective over the paper's", objective / papers_objective)
    seconds, final = paper.course[-1]
    case.outcome.notes.append(
        f"{name}: the paper's schedule ends at MAE {final:.4g} after {seconds:.3g} s, and the fast "
        f"one gets down to {min(error for _, error in fast.course):.4g}. At its default tolerance "
        f"its objective is {at_default / papers_objective:.4f} of the paper's."
    )
    for margin in MARGINS:
        slow, quick = (each.first_crossing((1 + margin) * final) for each in (paper, fast))
        text = f"times sooner within {margin:.0%} of the paper schedule's final error"
        case.report(f"{text} ({quick:.3g} s against {slow:.3g} s)", slow / quick)
    return case.outcome
