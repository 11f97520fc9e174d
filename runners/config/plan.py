"""The jobs that a sweep's overrides and its experiment's grids ask for."""

import pickle
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from typing import Any

from hydra import initialize_config_dir
from hydra.core.config_loader import ConfigLoader
from hydra.core.global_hydra import GlobalHydra
from hydra.types import RunMode
from omegaconf import DictConfig, OmegaConf

from mlkrim.utils.errors import require
from runners.config import environment
from runners.config.job import Job
from runners.config.loader import Overrides, job_config, seed_in, with_any_seed
from runners.config.overrides import METHOD_GROUPS, Grid, expanded, key_of
from runners.config.settle import Settler, as_job
from runners.config.tree import flatten
from runners.paths import CONF

# Giving one of these beside an experiment picks out a part of it.
SELECTORS = (
    "dataset",
    "sampling",
    "method",
    "variant",
    "sampling.ratio",
    "sampling.acceleration",
    "sampling.key",
)


@dataclass(frozen=True)
class Plan:
    """The jobs, in the order of their Hydra job numbers, and their pickled configs."""

    jobs: list[Job]
    composed: dict[Overrides, bytes]


def require_one_run(count: int) -> None:
    require(count == 1, f"That asks for {count} runs: add -m to sweep them.")


def make_plan(
    overrides: Sequence[str], config_dir: Path | None = None, use_tuned: bool = True
) -> Plan:
    """What `python -m runners.run -m` would run with these overrides, for use from Python."""
    require(
        config_dir is None or config_dir.is_dir(), f"--config-dir {config_dir} is not a folder."
    )
    environment.register()
    with environment.one_line_errors(), initialize_config_dir(str(CONF), "mlkrim", "1.3"):
        for_hydra = [line for line in overrides if key_of(line).startswith("hydra")]
        search = [f"hydra.searchpath=['file://{config_dir.resolve()}']"] if config_dir else []
        loader = GlobalHydra.instance().config_loader()
        master = loader.load_configuration("config", [*search, *for_hydra], RunMode.RUN)
        return plan_sweep(
            loader, master, [line for line in overrides if line not in for_hydra], use_tuned
        )


def plan_sweep(
    loader: ConfigLoader, master: DictConfig, arguments: Sequence[str], use_tuned: bool = True
) -> Plan:
    """Every job, with its settings checked."""
    plan, settler = Plan([], {}), Settler(loader, use_tuned)
    constant: dict[Overrides, Job] = {}
    for number, lines in enumerate(job_overrides(loader, master, arguments)):
        shared = with_any_seed(lines)
        if shared not in plan.composed:
            config = loader.load_sweep_config(master, list(shared))
            if _is_constant(config):
                constant[shared] = settler.settle(config)
            plan.composed[shared] = pickle.dumps(config)
        if job := constant.get(shared):
            seed = int(seed_in(lines) or job.seed)
            plan.jobs.append(replace(job, config=job.config | {"seed": seed}, overrides=lines))
        else:
            config = job_config(plan.composed[shared], lines)
            with as_job(config, number):
                plan.jobs.append(settler.settle(config))
    return plan


def job_overrides(
    loader: ConfigLoader, master: DictConfig, arguments: Sequence[str]
) -> list[tuple[str, ...]]:
    given = expanded(arguments, loader)
    found: list[tuple[str, ...]] = []
    for experiment in given.pop("experiment", [None]):
        chosen = [experiment] if experiment else []
        # Lists given on the command line are part of the experiment too.
        own = [line for key in ("common", "grids") for line in given.get(key, [])]
        grids = _grids(loader.load_sweep_config(master, [*chosen, *own]), loader)
        combinations = [(*chosen, *lines) for lines in _combinations(grids, given)]
        require(
            combinations,
            "No grid of the experiment has that combination: leave out one of the overrides.",
        )
        found += combinations
    return found


def checked_and_distinct(jobs: Iterable[Job]) -> list[Job]:
    """Load the data, refuse impossible settings, and drop jobs that repeat an earlier one."""
    distinct: dict[tuple[str, str], Job] = {}
    checked: set[str] = set()
    for job in jobs:
        if job.settings_key not in checked:
            job.check_on_data()
            checked.add(job.settings_key)
        distinct.setdefault((job.key, str(job.config["study"])), job)
    return list(distinct.values())


def _is_constant(config: DictConfig) -> bool:
    """Whether no value can depend on the seed or on Hydra's job. If one can, the job settles."""
    raw: Any = OmegaConf.to_container(config)
    values = flatten({key: raw[key] for key in raw.keys() - {"hydra", "common", "grids"}}).values()
    references = [f"${{{group}}}" for group in METHOD_GROUPS]
    return not any("${" in str(value) and value not in references for value in values)


def _combinations(grids: list[Grid], given: Grid) -> Iterator[tuple[str, ...]]:
    listed = {line for grid in grids for key in SELECTORS for line in grid.get(key, [])}
    for grid in grids:
        narrowed = {
            key: [line for line in lines if line not in listed or line in grid.get(key, [])]
            for key, lines in given.items()
        }
        yield from product(*(grid | narrowed).values())


def _grids(head: DictConfig, loader: ConfigLoader) -> list[Grid]:
    # Interpolations stay as they are, for each job to resolve.
    raw: Any = OmegaConf.to_container(head)
    params = raw["hydra"]["sweeper"].get("params") or {}
    common = [*raw.get("common", []), *(f"{key}={values}" for key, values in params.items())]
    return [expanded([*common, *grid], loader) for grid in raw.get("grids") or [[]]]
