"""The runs of a sweep that need not be made again."""

import time
from collections.abc import Sequence

from mlkrim.utils.notices import counted, listed
from runners.config.job import Job
from runners.replay.reuse import verdicts
from runners.replay.sample import StoredRun
from runners.tracking.holdings import Finished, Holdings
from runners.tracking.records import Record
from runners.tracking.store import Store

Identity = tuple[str, str]


def identity(job: Job) -> Identity:
    return job.key, job.labels["study"]


def finished_before(jobs: Sequence[Job], store: Store) -> dict[Identity, Record]:
    """Their rows. Each run is put in its job's study."""
    holdings = Holdings(store, may_fail=True)
    with store.may_fail():
        holdings.log_ledger(job.key for job in jobs)
    found = [
        (job, finished)
        for job in jobs
        if not job.config.get("rerun")
        and (finished := holdings.latest(*identity(job)))
        and {*job.keep} <= {*(finished.record or {}).get("kept", ())}
    ]
    of_other_code = [pair for pair in found if pair[1].row["code"] != pair[0].code]
    accepted = [job for job, _ in of_other_code if job.config.get("accept_old")]
    if accepted:
        print(f"Other code made {_described(accepted)}: they are reused, as accept_old asks.")
    doubted = [pair for pair in of_other_code if not pair[0].config.get("accept_old")]
    checks = _checks(doubted)
    rows = {}
    for job, finished in found:
        if finished.attempt in checks:
            if not (check := checks[finished.attempt]):
                continue
            finished = holdings.note_check(finished, job.key, check)
        if holdings.hold(finished, job.labels):
            rows[identity(job)] = finished.row | job.labels
    return rows


def _checks(doubted: list[tuple[Job, Finished]]) -> dict[str, Record | None]:
    """For each attempt, the check that it passed, or None."""
    if not doubted:
        return {}
    by_attempt = {finished.attempt: StoredRun(job, finished.row) for job, finished in doubted}
    attempts = {run: attempt for attempt, run in by_attempt.items()}
    jobs = [run.job for run in attempts]
    print(f"Other code made {_described(jobs)}: replaying a sample.", flush=True)
    checks: dict[str, Record | None] = {}
    replayed = []
    for verdict in verdicts(attempts):
        replayed += verdict.witnesses
        keys = [witness.job.key for witness in verdict.witnesses]
        for run in verdict.runs:
            passed = {"code": run.job.code, "time": time.time(), "replayed": keys}
            checks[attempts[run]] = None if verdict.differences else passed
        if verdict.differences:
            job, again = verdict.witnesses[0].job, counted(len(verdict.runs), "run")
            print(f"  {job.cell}: {verdict.differences[0]}; {again} like it will be repeated.")
    share = sum(run.cost for run in replayed) / (sum(run.row["seconds"] for run in attempts) or 1)
    held = sum(check is not None for check in checks.values())
    print(
        f"Replayed {counted(len(replayed), 'run')}, {share:.1%} of their solving time: "
        f"{held} hold, and {len(checks) - held} do not.",
        flush=True,
    )
    return checks


def _described(jobs: Sequence[Job]) -> str:
    methods = listed(dict.fromkeys(job.method_label for job in jobs))
    return f"{counted(len(jobs), 'earlier run')} of {methods}"
