"""Running one job, and keeping its outcome whatever happens."""

import traceback
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

import numpy as np

from mlkrim.method import Progress, no_progress
from mlkrim.utils.arrays import to_host
from mlkrim.utils.atomic import atomic_path
from mlkrim.utils.devices import (
    CPU,
)
from runners.config.job import Job
from runners.job.preview import save_previews
from runners.job.solving import Solved, solve
from runners.replay.miniature import SLOW_SECONDS, miniature_scores
from runners.tracking import records
from runners.tracking.records import Record


def execute(
    job: Job, folder: Path, progress: Progress = no_progress, working: Path = Path()
) -> Record:
    """Solve in the folder `working`, score and save. A failure is a record with no metrics."""
    record = records.begin(job, folder)
    try:
        solved, data = solve(job, progress, working), job.data()
        result, metrics = solved.result, solved.scores
        estimate = job.domain.comparable(data, result)
        save_previews(job, folder, data.truth, estimate, np.asarray(solved.mask))
        _keep(job, solved, folder)
        details = asdict(solved.cost) | {"iterations": len(result.history)}
        # What is quick on a GPU may be slow on the CPU that replays it.
        if solved.cost.seconds > SLOW_SECONDS or job.device != CPU:
            with suppress(Exception):  # not every method can work on so little
                details |= miniature_scores(job, working)
        # A method's own numbers never stand in for a label, a score or a measurement.
        taken = {*record, *metrics, *details}
        details |= {
            f"detail_{name}" if name in taken else str(name): value
            for name, value in result.details.items()
        }
        record |= {
            "status": records.OK,
            "seconds": details.pop("seconds"),
            "metrics": metrics,
            "converged": bool(result.converged),
            "details": {name: float(value) for name, value in details.items()},
            "history": [float(value) for value in result.history],
            "history_seconds": solved.history_seconds,
            "kept": job.keep,
        }
    except (Exception, SystemExit) as error:
        record |= records.failure(f"{type(error).__name__}: {error}", traceback.format_exc())
    records.save(record)
    return record


def _keep(job: Job, solved: Solved, folder: Path) -> None:
    arrays = {
        "estimate": {"estimate": solved.result.estimate, "mask": np.asarray(solved.mask)},
        "factors": getattr(solved.result, "factors", {}),
    }
    for name in job.keep:
        if arrays[name]:
            with atomic_path(folder / records.KEPT[name]) as scratch:
                on_host = {key: to_host(value) for key, value in arrays[name].items()}
                np.savez(scratch, allow_pickle=False, **on_host)
