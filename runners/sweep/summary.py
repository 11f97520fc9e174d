"""What a run or a sweep prints."""

import sys
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from statistics import fmean, median, stdev

from mlkrim.utils.devices import (
    CPU,
)
from runners.config.job import Job
from runners.paths import RESULTS_TABLE
from runners.tracking import records
from runners.tracking.records import Record
from runners.tracking.settings import write_settings
from runners.tracking.store import Store
from runners.tracking.table import write_table


def _shown(job: Job, metrics: Record) -> str:
    """A benchmark's own mask comes with its own score."""
    has_own = job.name_of("sampling") in ("native", "published") and "mae_hidden" in metrics
    return "mae_hidden" if has_own else job.domain.headline


def one_line(job: Job, record: Record) -> str:
    if record["status"] != records.OK:
        return f"{job.cell} seed {job.seed}: FAILED, {record['error']}"
    metric = _shown(job, record["metrics"])
    score, seconds = record["metrics"][metric], record["seconds"]
    return f"{job.cell} seed {job.seed}: {metric} {score:.4g}, {seconds:.2f} s"


def print_run(job: Job, record: Record, store: Store) -> None:
    folder = Path(record["folder"])
    if record["status"] != records.OK:
        print(f"{one_line(job, record)} (see {folder / records.TRACEBACK})", file=sys.stderr)
        return
    details = record["details"]
    print(f"{job.cell}, seed {job.seed}" + (f" (tuned: {job.tuning})" if job.tuning else ""))
    for name, value in record["metrics"].items():
        print(f"  {name:<22}{value:.4g}")
    print(f"  {'time':<22}{_time(record['seconds'], record['device'])}")
    print(f"  {'peak memory':<22}{details['peak_memory_mb']:.0f} MB")
    if details["iterations"]:
        state = "converged" if record["converged"] else "stopped at the limit"
        print(f"  {'iterations':<22}{details['iterations']:.0f}, {state}")
    print(f"Result: {folder / records.RESULT}\n{store.whereabouts()}")


def _median_times(rows: Sequence[Record]) -> str:
    """One for each device."""
    by_device = defaultdict(list)
    for row in rows:
        by_device[row["device"] or CPU].append(row["seconds"])
    return ", ".join(_time(median(times), device) for device, times in by_device.items())


def _time(seconds: float, device: str) -> str:
    return f"{seconds:.2f} s" + (f" on {device}" if device != CPU else "")


def print_sweep(jobs: Sequence[Job], rows: Sequence[Record], folder: Path, store: Store) -> None:
    """Print each cell's mean and every failure, and write the sweep's own table."""
    cells = defaultdict(list)
    for job, row in zip(jobs, rows, strict=True):
        if row["status"] == records.OK:
            # Code that is edited while a sweep runs would otherwise be averaged with the old.
            code = "" if job.config.get("accept_old") else row["code"]
            cells[job.cell, _shown(job, row), row["settings_key"], code, row["study"]].append(row)
    width = max((len(cell) for cell, *_ in cells), default=0)
    print()
    for (cell, metric, *_), runs in cells.items():
        scores = [run[metric] for run in runs]
        spread = f" +- {stdev(scores):.2g}" if len(scores) > 1 else ""
        score = f"{metric} {fmean(scores):.4g}{spread}"
        print(f"{cell:<{width}}  {score:<28} n={len(runs):<3} {_median_times(runs)}")
    table = folder / RESULTS_TABLE
    write_table(
        [{key: row[key] for key in row.keys() - {"folder", "error"}} for row in rows], table
    )
    write_settings({job.settings_key: job.settings for job in jobs}, table)
    print(f"\nTable: {table}\n{store.whereabouts()}", flush=True)
    failed = [
        (job, row) for job, row in zip(jobs, rows, strict=True) if row["status"] != records.OK
    ]
    if failed:
        print(f"\n{len(failed)} failed; the same command tries them again:", file=sys.stderr)
    for job, row in failed:
        print(
            f"  {one_line(job, row)} (see {Path(row['folder']) / records.TRACEBACK})",
            file=sys.stderr,
        )
