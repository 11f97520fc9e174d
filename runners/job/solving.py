"""From a job to its scores, with nothing stored."""

import time
from contextlib import chdir
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from mlkrim.method import Progress, Result, no_progress
from mlkrim.utils.devices import gpu_memory_errors
from runners.border import checked_result
from runners.config.job import Job
from runners.job.measure import Cost, measuring


@dataclass(frozen=True, eq=False)
class Solved:
    """`history_seconds` is when each value of the result's history was reached."""

    mask: np.ndarray
    result: Result
    cost: Cost
    scores: dict[str, float]
    history_seconds: list[float]


def solve(job: Job, progress: Progress = no_progress, working: Path = Path()) -> Solved:
    """The method alone runs in the folder `working`."""
    data, mask = job.data(), job.mask()
    problem = job.problem(data, mask, job.seed)
    reached: dict[int, float] = {}

    def timed(done: int, total: int) -> None:
        if not done:  # a method that fits several times starts its count again
            reached.clear()
        reached[done] = time.perf_counter()
        progress(done, total)

    with chdir(working):
        method = job.method()
        with gpu_memory_errors(), measuring() as cost:
            result = method.solve(problem, timed)
            ended = time.perf_counter()
    result = checked_result(result, data)
    scores = {name: float(value) for name, value in job.domain.scores(data, mask, result).items()}
    # Counted back from the end, since compiling comes first and is left out.
    seconds = {done: max(cost.seconds - (ended - at), 0) for done, at in reached.items()}
    return Solved(mask, result, cost, scores, _times(len(result.history), seconds, cost.seconds))


def _times(iterations: int, reported: dict[int, float], total: float) -> list[float]:
    """Iterations that a method did not report are spaced evenly between those that it did."""
    known = {0: 0.0, iterations: total} | reported
    done = sorted(known)
    times = np.interp(np.arange(1, iterations + 1), done, [known[each] for each in done])
    return np.maximum.accumulate(times).round(4).tolist()
