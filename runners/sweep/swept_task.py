"""What a sweep wraps round the application's task, in whichever process runs the job."""

import gc
import json
import logging
from contextlib import chdir, suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from hydra.core.hydra_config import HydraConfig
from hydra.types import TaskFunction
from omegaconf import DictConfig

from mlkrim.utils.atomic import write_text
from runners.application import RunFailed
from runners.config.job import Job
from runners.job.task import current_job, job_folder
from runners.sweep import summary
from runners.tracking import records
from runners.tracking.records import Record

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class SweptTask:
    """Runs a job once, and notes its start and end, since a launcher that breaks reports neither.

    Attributes:
        task: The application's task.
        notes: The folder of the notes, one for each job number.
        unusable: Attempts in the ledger that the sweep has decided to repeat.
        total: The number of jobs in the sweep.
    """

    task: TaskFunction
    notes: Path
    unusable: frozenset[str]
    total: int

    def __call__(self, config: DictConfig) -> Any:
        hydra = HydraConfig.get()
        number, home = int(hydra.job.num), hydra.runtime.cwd
        working = Path.cwd()
        with chdir(home):
            job = current_job(config)
            with records.lock(job.key):  # another sweep may hold the same job
                self._note(number, {"folder": str(job_folder())})
                record = self._finished_meanwhile(job) or self._run(config, working)
                self._note(number, outcome(record))
            print(f"[{number + 1}/{self.total}] {summary.one_line(job, record)}", flush=True)
        _exempt_libraries_from_collection()
        if record["status"] != records.OK:
            raise RunFailed(record["error"])
        return record["metrics"][job.domain.headline]

    def note_of(self, number: int) -> Record | None:
        """None if the job never started. Once it has ended, the note has a `status`."""
        path = self.notes / str(number)
        return json.loads(path.read_text()) if path.exists() else None

    def _note(self, number: int, note: Record) -> None:
        write_text(self.notes / str(number), json.dumps(note))

    def _finished_meanwhile(self, job: Job) -> Record | None:
        record = records.look_up(job.key)
        if not record or record["status"] != records.OK or record["attempt"] in self.unusable:
            return None
        if record.get("code") != job.code:
            return None
        log.info("Another process has finished this run, in %s.", record["folder"])
        return record

    def _run(self, config: DictConfig, working: Path) -> Record:
        with chdir(working), suppress(RunFailed):
            self.task(config)
        return json.loads((job_folder() / records.RESULT).read_text())


@cache
def _exempt_libraries_from_collection() -> None:
    """Configs make much garbage, and each collection would walk all that the first job imported."""
    gc.collect()
    gc.freeze()


def outcome(record: Record) -> Record:
    """A run's row, and where to look if it failed."""
    return records.as_row(record) | {
        key: record[key] for key in ("folder", "error") if key in record
    }
