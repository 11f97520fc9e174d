"""Handing numbered jobs to whichever launcher the config names."""

import os
from collections.abc import Collection
from typing import Protocol

from hydra.core.plugins import Plugins
from hydra.plugins.launcher import Launcher
from hydra.types import HydraContext, TaskFunction
from omegaconf import DictConfig

from mlkrim.utils.errors import InputError, require_whole
from runners.application import RunFailed
from runners.config.hydra_internals import JobNumbers, failure_of
from runners.config.job import Job
from runners.sweep.workers import exit_with

# A launcher holds each finished job's config until its batch ends.
BATCH = 500


class Launching(Protocol):
    tries_alone: int
    """How often a job that was cut off is tried in a process of its own."""

    def launch(self, jobs: dict[int, Job], alone: Collection[int]) -> str:
        """Run the jobs and wait. Returns what went wrong outside the methods, if anything."""


def launching(context: HydraContext, task: TaskFunction, config: DictConfig) -> Launching:
    launcher = Plugins.instance().instantiate_launcher(
        hydra_context=context, task_function=task, config=config
    )
    if type(launcher).__module__.startswith("hydra_plugins.hydra_submitit_launcher"):
        from runners.sweep.packed import Packed

        return Packed(launcher, config.hydra.sweeper.runs_per_task)
    if hasattr(launcher, "joblib"):
        launcher.joblib |= {"initializer": exit_with, "initargs": (os.getpid(),)}
    size = config.hydra.sweeper.max_batch_size
    size = BATCH if size in (None, -1) else size
    require_whole("hydra.sweeper.max_batch_size", size)
    return InBatches(launcher, size)


class InBatches:
    tries_alone = 1

    def __init__(self, launcher: Launcher, size: int) -> None:
        self._launcher, self._size = launcher, size

    def launch(self, jobs: dict[int, Job], alone: Collection[int]) -> str:
        together = [number for number in jobs if number not in alone]
        batches = [[number] for number in jobs if number in alone]
        batches += [
            together[start : start + self._size] for start in range(0, len(together), self._size)
        ]
        trouble = ""
        for batch in batches:
            try:
                returns = self._launcher.launch(
                    [jobs[number].overrides for number in batch], JobNumbers(batch)
                )
            except Exception as error:  # a worker that dies takes the launcher with it
                trouble = _in_words(error)
                continue
            for returned in returns:
                failure = failure_of(returned)
                if failure and not isinstance(failure, RunFailed):
                    if isinstance(failure, OSError | InputError):  # such as a full disk
                        raise failure
                    trouble = _in_words(failure)
        return trouble


def _in_words(error: BaseException) -> str:
    return " ".join(f"{type(error).__name__}: {error}".split())
