"""What Hydra calls for each job."""

import logging
from contextlib import chdir
from pathlib import Path
from typing import Any

from hydra.core.global_hydra import GlobalHydra
from hydra.core.hydra_config import HydraConfig
from hydra.experimental.callback import Callback
from hydra.types import RunMode
from omegaconf import DictConfig, OmegaConf, open_dict

from mlkrim.method import no_stages
from mlkrim.utils.errors import require
from runners.application import Refused, RunFailed
from runners.config.hydra_internals import copy_unresolved
from runners.config.job import Job
from runners.config.overrides import METHOD_GROUPS, overrides_of
from runners.config.plan import job_overrides, require_one_run
from runners.config.settle import Settler, as_job, is_settled, job_of, resolved
from runners.config.tree import escaped
from runners.job.execute import execute
from runners.progress import progress_bar
from runners.sweep import summary
from runners.tracking import records
from runners.tracking.store import Store

STUDY_SWEEPER = "hydra_plugins.mlkrim_sweepers.StudySweeper"

log = logging.getLogger(__name__)


class SingleRun(Callback):
    """Settles and checks a single run before Hydra makes its folder and saves its config."""

    def on_run_start(self, config: DictConfig, **kwargs: Any) -> None:
        try:
            settle_single_run(config).check_on_data()
        except Exception as error:
            raise Refused from error


def settle_single_run(config: DictConfig) -> Job:
    loader, given = GlobalHydra.instance().config_loader(), overrides_of(config, "task")
    if config.get("common") or config.get("grids"):
        lines = job_overrides(loader, config, given)
        require_one_run(len(lines))
        copy_unresolved(loader.load_sweep_config(config, list(lines[0])), config)
    with as_job(config):
        return Settler(loader).settle(config)


def run_task(config: DictConfig) -> float:
    """Run the job of `config`, record it, and return its error."""
    hydra, working = HydraConfig.get(), Path.cwd()
    is_alone = hydra.mode != RunMode.MULTIRUN
    # One store and one ledger serve every job, so only the method itself sees `hydra.job.chdir`.
    with chdir(hydra.runtime.cwd):
        job = current_job(config)
        log.info(
            "%s, seed %s, code %s, tuned: %s", job.cell, job.seed, job.code, job.tuning or "no"
        )
        _save_as_run(config)
        with progress_bar(job.cell) if is_alone else no_stages(job.cell) as progress:
            record = execute(job, job_folder(), progress, working)
        log.info("%s\n%s", summary.one_line(job, record), record.get("traceback", ""))
        store = Store()
        store.try_to_log(record)
        if is_alone or not _is_under_study_sweeper():
            from runners.tracking.overview import try_to_organise

            try_to_organise(store, [record])
            summary.print_run(job, record, store)
    if record["status"] != records.OK:
        raise RunFailed(record["error"])
    return record["metrics"][job.domain.headline]


def current_job(config: DictConfig) -> Job:
    """The running job. If nothing has settled its config yet, that is done here, in place."""
    lines: Any = OmegaConf.to_container(HydraConfig.get().overrides.task)
    if is_settled(config, lines):
        return job_of(resolved(config), lines)
    require(
        _is_under_study_sweeper() or not (config.get("common") or config.get("grids")),
        "Only the sweeper `study` reads an experiment's grids: sweep with -m hydra/sweeper=study.",
    )
    with open_dict(config):
        config.hydra = HydraConfig.get()
    try:
        return Settler(GlobalHydra.instance().config_loader()).settle(config)
    finally:
        with open_dict(config):
            del config["hydra"]


def job_folder() -> Path:
    """Relative if it lies in the working folder, which may then be moved."""
    folder = Path(HydraConfig.get().runtime.output_dir)
    return folder.relative_to(Path.cwd()) if folder.is_relative_to(Path.cwd()) else folder


def _is_under_study_sweeper() -> bool:
    hydra = HydraConfig.get()
    return hydra.mode == RunMode.MULTIRUN and hydra.sweeper["_target_"] == STUDY_SWEEPER


def _save_as_run(config: DictConfig) -> None:
    """Save the config with its resolvers' answers, which a later run could not repeat."""
    if (subdir := HydraConfig.get().output_subdir) is None:
        return
    tree = escaped(resolved(config))
    for group in METHOD_GROUPS:
        if group in tree and tree["method"].get(group, ()) == tree[group]:
            tree["method"][group] = f"${{{group}}}"
    records.write_yaml(job_folder() / subdir / records.CONFIG, tree)
