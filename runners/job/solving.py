"""From a job to its scores, with nothing stored."""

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
    mask: np.ndarray
    result: Result
    cost: Cost
    scores: dict[str, float]


def solve(job: Job, progress: Progress = no_progress, working: Path = Path()) -> Solved:
    """The method alone runs in the folder `working`."""
    data, mask = job.data(), job.mask()
    problem = job.problem(data, mask, job.seed)
    with chdir(working):
        method = job.method()
        with gpu_memory_errors(), measuring() as cost:
            result = method.solve(problem, progress)
    result = checked_result(result, data)
    scores = job.domain.scores(data, mask, result)
    return Solved(mask, result, cost, {name: float(value) for name, value in scores.items()})
