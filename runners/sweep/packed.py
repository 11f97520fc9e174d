"""Hydra's submitit launchers with several jobs to a task, and one job array to a round."""

import math
import os
import signal
import subprocess
import time
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, fields
from types import FrameType
from typing import Any

import submitit
from hydra_plugins.hydra_submitit_launcher.config import BaseQueueConf

from mlkrim.utils.errors import InputError
from mlkrim.utils.notices import counted
from runners.config.hydra_internals import is_local, job_runner
from runners.config.job import Job
from runners.sweep.workers import exit_with

POLL_SECONDS = 1
# Asking SLURM is needed only for tasks that end without a word, and clusters dislike it.
QUEUE_SECONDS = 15
# The warning is ignored. The local executor ends a task this long after it.
WARNING_SECONDS = 5


class CutOff(BaseException):
    """The task's time is up, or it was pre-empted or cancelled. No method may catch this."""


@dataclass(frozen=True)
class Pack:
    """One task: it runs its jobs in turn, each as Hydra's launcher would."""

    run_job: Callable[[int, Sequence[str]], object]
    parent: int | None

    def __call__(self, jobs: Sequence[tuple[int, Sequence[str]]]) -> None:
        if self.parent:
            exit_with(self.parent)
        # submitit would requeue the task at its warning, which SLURM may send a minute early,
        # and would ignore the end itself.
        signal.signal(getattr(signal, f"SIG{submitit.JobEnvironment.USR_SIG}"), signal.SIG_IGN)
        signal.signal(signal.SIGTERM, _cut_off)
        try:
            for number, overrides in jobs:
                self.run_job(number, overrides)
        except CutOff:
            print("Cut off; the sweep submits the unfinished runs again.", flush=True)
        finally:
            signal.signal(signal.SIGTERM, signal.SIG_IGN)


def _cut_off(number: int, frame: FrameType | None) -> None:
    raise CutOff


class Packed:
    def __init__(self, launcher: Any, runs_per_task: int) -> None:
        self._launcher, self._runs_per_task = launcher, runs_per_task
        self._is_local = is_local(launcher)
        # A second try tells a run that is too long from one that was pre-empted.
        self.tries_alone = max(2, launcher.params.get("max_num_timeout", 0))

    def launch(self, jobs: dict[int, Job], alone: Collection[int]) -> str:
        numbered = [(number, job.overrides) for number, job in jobs.items()]
        together = [entry for entry in numbered if entry[0] not in alone]
        count = self._task_count(len(together))
        # Dealt out in turn, so that a slow method's runs do not all fall to one task.
        packs = [together[first::count] for first in range(count)]
        packs += [[entry] for entry in numbered if entry[0] in alone]
        pack = Pack(job_runner(self._launcher), os.getpid() if self._is_local else None)
        try:
            tasks = self._executor().map_array(pack, packs)
        except (RuntimeError, ValueError) as error:
            cause = " ".join(str(error).split())
            raise InputError(
                f"Cannot submit ({cause}): check the hydra.launcher settings."
            ) from error
        print(
            f"Submitted {counted(len(jobs), 'run')} as {counted(len(tasks), 'task')}.",
            flush=True,
        )
        try:
            self._wait(tasks)
        except KeyboardInterrupt:
            for task in tasks:
                task.cancel(check=False)
            raise
        return f"see {tasks[0].paths.stderr}"

    def _task_count(self, runs: int) -> int:
        if self._is_local:
            return min(runs, os.cpu_count() or 1)
        return min(
            math.ceil(runs / self._runs_per_task), self._launcher.params["array_parallelism"]
        )

    def _executor(self) -> submitit.Executor:
        settings = {
            name: value for name, value in self._launcher.params.items() if value is not None
        }
        folder = settings.pop("submitit_folder")
        settings.pop("max_num_timeout", None)
        settings["signal_delay_s"] = WARNING_SECONDS
        executor: submitit.Executor
        if self._is_local:
            executor = submitit.LocalExecutor(folder)
        else:
            executor = submitit.AutoExecutor(folder, "slurm")
            common = {field.name for field in fields(BaseQueueConf)}
            settings = {
                name if name in common else f"slurm_{name}": value
                for name, value in settings.items()
            }
        executor.update_parameters(**settings)
        return executor

    def _wait(self, tasks: Sequence[submitit.Job]) -> None:
        # submitit learns of a killed task from SLURM's accounting, which a cluster may lack.
        asked = time.monotonic()
        while not all(
            task.done() if self._is_local else task.paths.result_pickle.exists() for task in tasks
        ):
            time.sleep(POLL_SECONDS)
            if not self._is_local and time.monotonic() > asked + QUEUE_SECONDS:
                asked = time.monotonic()
                if not _is_queued(tasks[0].job_id.partition("_")[0]):
                    return


def _is_queued(array: str) -> bool:
    """Whether any task of the array waits or runs; yes, if SLURM cannot say just now."""
    asked = subprocess.run(
        ["squeue", "--noheader", "--jobs", array], capture_output=True, text=True, check=False
    )
    return (
        bool(asked.stdout.strip())
        if asked.returncode == 0
        else "Invalid job id" not in asked.stderr
    )
