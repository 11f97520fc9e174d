"""What a search minimises: a job's error against the truth, on masks that no test uses."""

import math
from collections.abc import Iterable
from dataclasses import replace
from statistics import fmean
from typing import Any

import numpy as np

from mlkrim.method import no_progress
from mlkrim.utils.devices import gpu_memory_errors
from mlkrim.utils.errors import DivergedError, InputError
from runners.border import checked_result
from runners.config.job import SEARCH_SEED, Job
from runners.config.tree import Tree
from runners.datasets.base import Data, GraphData
from runners.domains import Graph

# Searches with different seeds share no mask, unless each uses more than this many.
MASKS_APART = 1000


def has_fixed_mask(job: Job) -> bool:
    return np.array_equal(np.asarray(job.mask("tuning")), np.asarray(job.mask()))


def is_tuned_within(job: Job) -> bool:
    return job.config["domain"] == "graph" and has_fixed_mask(job)


def tuning_task(job: Job, seed: int) -> tuple[Data, np.ndarray]:
    """The data and the mask of one trial."""
    data, mask = job.data(), replace(job, config=job.config | {"seed": seed}).mask("tuning")
    if isinstance(data, GraphData) and is_tuned_within(job):
        return Graph().within(data, mask, seed)
    return data, mask


class Objective:
    """Settings that fail score infinity, and `failure` says why the latest of them did."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._posed: dict[int, tuple[tuple[Data, np.ndarray], Any]] = {}
        self.failure = ""

    @gpu_memory_errors()  # which end the search: they say nothing of a trial's settings
    def score(self, settings: Tree, masks: Iterable[int]) -> float:
        """The mean error on the masks with these numbers."""
        try:
            method = self._job.with_settings(settings).method()
            return fmean(
                self._job.domain.headline_score(
                    *task, checked_result(method.solve(problem, no_progress), task[0])
                )
                for task, problem in map(self._pose, masks)
            )
        except (DivergedError, InputError) as error:
            self.failure = f" ({error})"
            return math.inf

    def forget_problems(self) -> None:
        """Free their memory while other searches run."""
        self._posed.clear()

    def _pose(self, mask: int) -> tuple[tuple[Data, np.ndarray], Any]:
        if mask not in self._posed:
            seed = mask + MASKS_APART * self._job.config["method"].get(SEARCH_SEED, 0)
            task = tuning_task(self._job, seed)
            self._posed[mask] = task, self._job.problem(*task, seed)
        return self._posed[mask]
