"""Searching a method's settings with Optuna, against the truth on masks that no test uses."""

import math
import os
import sys
import time
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path
from statistics import fmean

import numpy as np
import optuna
from hydra.core.config_loader import ConfigLoader
from joblib import Parallel, delayed
from omegaconf import DictConfig
from optuna.distributions import (
    BaseDistribution,
    CategoricalDistribution,
    FloatDistribution,
    IntDistribution,
)
from optuna.storages.journal import JournalFileBackend, JournalFileOpenLock, JournalStorage
from optuna.trial import TrialState

from mlkrim.errors import DivergedError, InputError, require, require_whole
from runners.config.job import Job
from runners.config.plan import checked_and_distinct, plan_sweep
from runners.config.tree import Tree, digest, overlaps_any, value_at, with_values
from runners.config.tuned import save_tuned_settings
from runners.datasets.base import Data, GraphData
from runners.domains import Graph
from runners.job.measure import measured_solve
from runners.methods import method_names
from runners.paths import TUNING
from runners.sweep.workers import exit_with

RANDOM_SHARE = 0.3
SIGNIFICANT_DIGITS = 3


class Space:
    """The `search` block of a method's YAML, less whatever the user has set.

    Optuna holds a choice by its position, so that a choice may be a list.
    """

    def __init__(self, job: Job) -> None:
        self.ranges: Tree = {
            path: limits
            for path, limits in job.config["method"].get("search", {}).items()
            if not overlaps_any(path, job.pinned)
        }
        self.distributions = {path: _distribution(path, self.ranges[path]) for path in self.ranges}

    def settings(self, drawn: Tree) -> Tree:
        """Method settings from Optuna's parameters, rounded so that what is saved is what ran."""
        settings = {}
        for path, value in drawn.items():
            if "choices" in self.ranges[path]:
                settings[path] = self.ranges[path]["choices"][value]
            else:
                settings[path] = (
                    value if isinstance(value, int) else float(f"{value:.{SIGNIFICANT_DIGITS}g}")
                )
        return settings

    def parameters(self, settings: Tree) -> Tree:
        """The nearest Optuna parameters to some settings; None counts as "no limit"."""
        drawn = {}
        for path, limits in self.ranges.items():
            value = settings[path]
            if "choices" not in limits:
                value = limits["high"] if value is None else value
                drawn[path] = min(max(value, limits["low"]), limits["high"])
            elif value in limits["choices"]:
                drawn[path] = limits["choices"].index(value)
        return drawn


def _distribution(path: str, limits: Tree) -> BaseDistribution:
    if "choices" in limits:
        return CategoricalDistribution(list(range(len(limits["choices"]))))
    require({"low", "high"} <= limits.keys(), f"search.{path} needs low and high, or choices.")
    whole = isinstance(limits["low"], int) and isinstance(limits["high"], int)
    kind = IntDistribution if whole else FloatDistribution
    return kind(limits["low"], limits["high"], log=limits.get("log", False))


def tune(loader: ConfigLoader, config: DictConfig, arguments: Sequence[str]) -> None:
    """Tune every method, data set and sampling that a sweep of `arguments` would run."""
    jobs = plan_sweep(loader, config, [*arguments, "seed=0"], use_tuned=False).jobs
    for name in ("trials", "masks", "workers"):
        require_whole(f"tune.{name}", jobs[0].config["tune"][name])
    # Variants with the same settings are still two searches: one may pin what the other seeks.
    by_label = defaultdict(list)
    for job in jobs:
        by_label[job.method_label].append(job)
    series = defaultdict(list)
    for job in chain.from_iterable(map(checked_and_distinct, by_label.values())):
        if Space(job).ranges:
            series[job.dataset_name, job.setup, job.sampling_name, job.method_label].append(job)
    require(series, "Nothing to tune: the method has no search block, or all of it is overridden.")
    workers = Parallel(
        jobs[0].config["tune"]["workers"], initializer=exit_with, initargs=(os.getpid(),)
    )
    workers(delayed(tune_series)(jobs) for jobs in series.values())


def tune_series(jobs: Sequence[Job]) -> None:
    """Tune one method at each of its ratios, sharing what is found between them.

    Each search starts from the defaults and the previous ratio's best, and spends its last trials
    on the nearest other ratios' best.
    """
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    # The sparsest sampling is the hardest, so it goes last and inherits the most.
    jobs = sorted(jobs, key=lambda job: np.asarray(job.mask()).sum(), reverse=True)
    budget = {name: jobs[0].config["tune"][name] for name in ("trials", "masks")}
    shared = min(len(jobs) - 1, budget["trials"] // 4)
    own = budget["trials"] - shared
    winners: list[Tree] = []
    studies = []
    for job in jobs:
        if job.config["domain"] == "mri" and _has_fixed_mask(job):
            print(
                f"warning: {job.cell} has one mask, so its runs will be scored on the mask that "
                "tuned them. Tune a drawn sampling and borrow it, as with use_tuned=radial:8.",
                file=sys.stderr,
            )
        study = _study(job)
        studies.append(study)
        winners.append(
            _search(job, study, own, dict(enumerate([_defaults(job), *winners[-1:]])))[0]
        )
    for place, job in enumerate(jobs):
        nearest = sorted(range(len(jobs)), key=lambda other: abs(other - place))[1:]
        hints = {own + turn: winners[other] for turn, other in enumerate(nearest)}
        settings, score = _search(job, studies[place], budget["trials"], hints)
        outcome = {**budget, "score": float(f"{score:.5g}"), "settings": settings}
        if job.name_of("method") not in method_names(job.config["domain"]):
            outcome["defaults"] = _defaults(job)  # so that a later edit of them is noticed
        path = save_tuned_settings(Path(job.config["tune"]["save_to"]), job, outcome)
        print(
            f"{job.cell}: {job.domain.headline} {score:.4g} with {settings} -> {path}", flush=True
        )


def _defaults(job: Job) -> Tree:
    return {path: value_at(job.config["method"], path) for path in Space(job).ranges}


def _study_name(job: Job) -> str:
    # The first release tuned on a fixed mask itself, and such trials must not be resumed.
    within = ["within"] * _is_tuned_within(job)
    return digest(job.settings_key, Space(job).ranges, job.config["tune"]["masks"], *within)


def _has_fixed_mask(job: Job) -> bool:
    return np.array_equal(np.asarray(job.mask("tuning")), np.asarray(job.mask()))


def _is_tuned_within(job: Job) -> bool:
    return job.config["domain"] == "graph" and _has_fixed_mask(job)


def _task(job: Job, seed: int) -> tuple[Data, np.ndarray]:
    """The data and the mask of one trial."""
    data, mask = job.data(), replace(job, config=job.config | {"seed": seed}).mask("tuning")
    if isinstance(data, GraphData) and _is_tuned_within(job):
        return Graph().within(data, mask, seed)
    return data, mask


def _study(job: Job) -> optuna.Study:
    """The job's stored search. One that other code made is set aside, unless it is accepted."""
    TUNING.mkdir(parents=True, exist_ok=True)
    journal = TUNING / f"{_study_name(job)}.log"

    def opened() -> optuna.Study:
        backend = JournalFileBackend(str(journal), JournalFileOpenLock(str(journal)))
        return optuna.create_study(
            study_name=journal.stem, storage=JournalStorage(backend), load_if_exists=True
        )

    study = opened()
    # The first release stamped no search, and those go on where they stopped.
    is_stale = study.user_attrs.get("code", job.code) != job.code and not job.config.get(
        "accept_old"
    )
    if is_stale:
        print(f"{job.cell}: other code made the earlier trials, so the search starts again.")
    if is_stale or (job.config.get("rerun") and study.trials):
        journal.rename(journal.with_suffix(f".{time.time_ns()}.old"))
        study = opened()
    if not study.trials:
        study.set_user_attr("code", job.code)
    elif "code" not in study.user_attrs:
        print(f"{job.cell}: going on from trials of unrecorded code; rerun=true starts again.")
    return study


def _search(
    job: Job, study: optuna.Study, trials: int, hints: dict[int, Tree]
) -> tuple[Tree, float]:
    """Carry the job's search on to `trials` trials; `hints` are settings by trial number."""
    space, budget = Space(job), job.config["tune"]
    tasks = [_task(job, seed) for seed in range(budget["masks"])]
    problems = [job.domain.pose(*task, seed) for seed, task in enumerate(tasks)]

    def score(settings: Tree) -> float:
        values = {f"method.{path}": value for path, value in settings.items()}
        try:
            method = replace(job, config=with_values(job.config, values)).method()
            return fmean(
                job.domain.headline_score(*task, measured_solve(method, problem)[0])
                for task, problem in zip(tasks, problems, strict=True)
            )
        except (DivergedError, InputError):
            return math.inf

    while len(done := study.get_trials(deepcopy=False, states=[TrialState.COMPLETE])) < trials:
        # Seeding by the trial's number makes a resumed search go on as it would have.
        study.sampler = optuna.samplers.TPESampler(
            seed=int(digest(study.study_name, len(done)), 16) % 2**32,
            n_startup_trials=max(2, round(RANDOM_SHARE * budget["trials"])),
            multivariate=True,
        )
        if len(done) in hints:
            study.enqueue_trial(space.parameters(hints[len(done)]))
        trial = study.ask(space.distributions)
        settings = space.settings(trial.params)
        seen = (past.value for past in done if space.settings(past.params) == settings)
        study.tell(trial, next(seen, None) or score(settings))
    best = min(done[:trials], key=lambda trial: trial.values[0])
    require(
        math.isfinite(best.values[0]), f"Every trial of {job.cell} failed: change its search block."
    )
    return space.settings(best.params), best.values[0]
