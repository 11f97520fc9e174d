"""A sweep that resumes."""

from collections.abc import Sequence
from pathlib import Path

from hydra.types import HydraContext, TaskFunction
from omegaconf import DictConfig, OmegaConf

from mlkrim.utils.errors import require_whole
from mlkrim.utils.notices import counted
from runners.application import RunFailed
from runners.config.job import Job
from runners.config.plan import Plan, checked_and_distinct, plan_sweep
from runners.sweep import summary
from runners.sweep.earlier import finished_before, identity
from runners.sweep.rounds import run_all
from runners.tracking import overview, records
from runners.tracking.holdings import Holdings
from runners.tracking.records import Record
from runners.tracking.store import Store


def sweep(
    context: HydraContext, task: TaskFunction, config: DictConfig, arguments: Sequence[str]
) -> None:
    """Run the jobs that have not finished before; raise `RunFailed` at the end if any failed."""
    require_whole("hydra.sweeper.runs_per_task", config.hydra.sweeper.runs_per_task)
    # Read first, so that every job's copy of the config has this moment's ${now:...}.
    folder = Path(config.hydra.sweep.dir)
    plan = plan_sweep(context.config_loader, config, arguments)
    jobs = checked_and_distinct(plan.jobs)
    folder.mkdir(parents=True, exist_ok=True)
    OmegaConf.save(config, folder / "multirun.yaml")

    store = Store()
    rows = finished_before(jobs, store)
    rest = [job for job in jobs if identity(job) not in rows]
    print(
        f"{counted(len(jobs), 'run')}: {len(rows)} finished before, {len(rest)} to do.", flush=True
    )
    if rest:
        waiting = _numbered(rest, plan)
        ran = run_all(context, task, config, waiting, plan)
        outcomes = {waiting[number].key: row for number, row in ran.items()}
        rows |= {identity(job): outcomes[job.key] | job.labels for job in rest}
        _log_the_rest(rest, rows, store)
    table = [rows[identity(job)] for job in jobs]
    overview.try_to_organise(store, table)
    summary.print_sweep(jobs, table, folder, store)
    if any(row["status"] != records.OK for row in table):
        context.callbacks.on_multirun_end(config=config, config_name=config.hydra.job.config_name)
        raise RunFailed


def _numbered(jobs: Sequence[Job], plan: Plan) -> dict[int, Job]:
    """By Hydra's job number. A run that several studies ask for is made once."""
    numbers = {id(job): number for number, job in enumerate(plan.jobs)}
    first: dict[str, Job] = {}
    for job in jobs:
        first.setdefault(job.key, job)
    return {numbers[id(job)]: job for job in first.values()}


def _log_the_rest(jobs: Sequence[Job], rows: dict[tuple[str, str], Record], store: Store) -> None:
    """Log what the workers could not, and give a run to each further study that asked for it."""
    holdings = Holdings(store, may_fail=True)
    with store.may_fail():
        holdings.log_ledger(job.key for job in jobs)
    for job in jobs:
        found = holdings.latest(*identity(job))
        if found and rows[identity(job)]["status"] == records.OK:
            holdings.hold(found, job.labels)
