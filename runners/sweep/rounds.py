"""Launching jobs until each has an outcome, whatever happens to the processes that run them."""

import shutil
import sys
import uuid
from collections import Counter
from pathlib import Path
from typing import cast

from hydra.core.config_loader import ConfigLoader
from hydra.types import HydraContext, TaskFunction
from omegaconf import DictConfig

from mlkrim.utils.errors import InputError
from mlkrim.utils.notices import counted
from runners.config.job import Job
from runners.config.loader import PlannedLoader
from runners.config.plan import Plan
from runners.sweep.launching import launching
from runners.sweep.swept_task import SweptTask, outcome
from runners.tracking import records
from runners.tracking.records import Record
from runners.tracking.store import Store

KILLED = "The run was killed or cut off even when it ran alone: give it more memory or time."


def run_all(
    context: HydraContext, task: TaskFunction, config: DictConfig, jobs: dict[int, Job], plan: Plan
) -> dict[int, Record]:
    """Each job's outcome, by its number.

    Jobs that were cut off go again with those that never started. Each then runs alone in its
    process, so that one which kills its process, or outlasts the time limit, fails by itself.
    """
    scratch = Path(config.hydra.sweep.dir).resolve() / f".progress-{uuid.uuid4().hex[:8]}"
    on_disk = filter(None, (records.look_up(job.key) for job in jobs.values()))
    swept = SweptTask(
        task, scratch / "notes", frozenset(record["attempt"] for record in on_disk), len(plan.jobs)
    )
    loader = cast(
        ConfigLoader, PlannedLoader(context.config_loader, plan.composed, scratch / "configs")
    )
    launcher = launching(HydraContext(loader, context.callbacks), swept, config)
    outcomes: dict[int, Record] = {}
    cut_off: Counter[int] = Counter()
    try:
        while waiting := {number: job for number, job in jobs.items() if number not in outcomes}:
            if cut_off or outcomes:
                print(
                    f"Submitting again {counted(len(waiting), 'run')} that did not end.",
                    file=sys.stderr,
                )
            trouble = launcher.launch(waiting, alone=cut_off.keys())
            started = {number: note for number in waiting if (note := swept.note_of(number))}
            if not started:
                raise InputError(
                    f"No job started ({trouble or 'its task was cancelled'}): "
                    "check hydra.launcher, and give the same command again."
                )
            for number, note in started.items():
                if "status" in note:
                    outcomes[number] = note
                    continue
                cut_off[number] += 1
                if cut_off[number] > launcher.tries_alone:
                    outcomes[number] = _given_up(jobs[number], Path(note["folder"]), trouble)
            shutil.rmtree(swept.notes)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
    return outcomes


def _given_up(job: Job, folder: Path, trouble: str) -> Record:
    record = records.begin(job, folder) | records.failure(KILLED, f"{KILLED}\n{trouble}")
    records.save(record)
    Store().try_to_log(record)
    return outcome(record)
