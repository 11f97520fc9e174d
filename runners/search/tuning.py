"""Searching a method's settings with Optuna, against the truth on masks that no test uses."""

import math
import os
import sys
import time
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import chain
from pathlib import Path
from statistics import fmean
from typing import Any

import numpy as np
import optuna
from hydra.core.config_loader import ConfigLoader
from joblib import Parallel, delayed
from omegaconf import DictConfig
from optuna.storages.journal import JournalFileBackend, JournalFileOpenLock, JournalStorage
from optuna.trial import FrozenTrial, TrialState

from mlkrim.method import no_progress
from mlkrim.utils.devices import (
    gpu_memory_errors,
)
from mlkrim.utils.errors import DivergedError, InputError, require, require_whole
from runners.border import checked_result
from runners.config.job import Job
from runners.config.plan import checked_and_distinct, plan_sweep
from runners.config.tree import Tree, digest, value_at, with_values
from runners.config.tuned import save_tuned_settings, tuned_entry
from runners.datasets.base import Data, GraphData
from runners.domains import Graph
from runners.methods import method_names
from runners.paths import TUNING
from runners.replay.agreement import agree
from runners.search.dycors import propose
from runners.search.space import Space
from runners.sweep.workers import exit_with

RANDOM_SHARE = 0.3
FINALISTS = 4
SAMPLERS = ("tpe", "dycors")


def tune(loader: ConfigLoader, config: DictConfig, arguments: Sequence[str]) -> None:
    """Tune every method, data set and sampling that a sweep of `arguments` would run."""
    jobs = plan_sweep(loader, config, [*arguments, "seed=0"], use_tuned=False).jobs
    for name in ("trials", "masks", "final_masks", "workers"):
        require_whole(f"tune.{name}", _budget(jobs[0])[name])
    sampler = _budget(jobs[0])["sampler"]
    require(sampler in SAMPLERS, f"tune.sampler={sampler} is unknown: choose tpe or dycors.")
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

    Each search starts from the defaults, or from the stored settings if it carries on, and from the
    previous ratio's best. It spends its last trials on the nearest other ratios' best.
    """
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    # The sparsest sampling is the hardest, so it goes last and inherits the most.
    jobs = sorted(jobs, key=lambda job: np.asarray(job.mask()).sum(), reverse=True)
    budget = _budget(jobs[0])
    starts = {job.level: _start(job) for job in jobs}
    searches = [_Search(job, *starts[job.level]) for job in jobs if starts[job.level][1] > 0]
    winners: list[Tree] = []
    for search in searches:
        own = search.trials - min(len(searches) - 1, search.trials // 4)
        search.carry_on(own, dict(enumerate([search.start, *winners[-1:]])))
        winners.append(search.ranking(own)[0])
    for place, search in enumerate(searches):
        job, trials = search.job, search.trials
        own = trials - min(len(searches) - 1, trials // 4)
        nearest = sorted(range(len(searches)), key=lambda other: abs(other - place))[1:]
        search.carry_on(trials, {own + turn: winners[other] for turn, other in enumerate(nearest)})
        masks = max(budget["masks"], budget["final_masks"])
        settings, score = search.winner(trials, masks)
        outcome = {"trials": budget["trials"], "masks": masks, "sampler": budget["sampler"]}
        if trials < budget["trials"]:
            outcome["carried_on_from"] = budget["trials"] - trials
        outcome |= {"score": float(f"{score:.5g}"), "settings": settings}
        if job.name_of("method") not in method_names(job.config["domain"]):
            outcome["defaults"] = _defaults(job)  # so that a later edit of them is noticed
        path = save_tuned_settings(Path(budget["save_to"]), job, outcome)
        print(
            f"{job.cell}: {job.domain.headline} {score:.4g} with {settings} -> {path}", flush=True
        )


def _budget(job: Job) -> Tree:
    # A config that a release saved lacks these.
    return {"sampler": "tpe", "final_masks": 1, "carry_on": False} | job.config["tune"]


def _start(job: Job) -> tuple[Tree, int]:
    """The first trial's settings, and the trials that are still to be made."""
    budget, defaults = _budget(job), _defaults(job)
    stored = tuned_entry(job, changes=job.variant.split()) if budget["carry_on"] else None
    if stored is None:
        return defaults, budget["trials"]
    settings = {path: stored.settings.get(path, value) for path, value in defaults.items()}
    return settings, budget["trials"] - stored.trials


def _defaults(job: Job) -> Tree:
    return {path: value_at(job.config["method"], path) for path in Space(job).ranges}


def _study_name(job: Job, start: Tree) -> str:
    budget = _budget(job)
    # The first release tuned on a fixed mask itself, and such trials must not be resumed.
    within = ["within"] * _is_tuned_within(job)
    sampler = [budget["sampler"]] * (budget["sampler"] != "tpe")
    carried = [start] * (start != _defaults(job))
    return digest(job.settings_key, Space(job).ranges, budget["masks"], *within, *sampler, *carried)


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


class _Search:
    """One job's search, which is stored as it goes."""

    def __init__(self, job: Job, start: Tree, trials: int) -> None:
        self.job, self.start, self.trials = job, start, trials
        self._space, self._budget = Space(job), _budget(job)
        self._posed, self._failure = cache(self._pose), ""
        if job.config["domain"] == "mri" and _has_fixed_mask(job):
            print(
                f"warning: {job.cell} has one mask, so its runs will be scored on the mask that "
                "tuned them. Tune a drawn sampling and borrow it, as with use_tuned=radial:8.",
                file=sys.stderr,
            )
        TUNING.mkdir(parents=True, exist_ok=True)
        journal = TUNING / f"{_study_name(job, start)}.log"
        self._study = _opened(journal)
        if self._done() and (job.config.get("rerun") or not self._still_holds()):
            journal.rename(journal.with_suffix(f".{time.time_ns()}.old"))
            self._study = _opened(journal)
        if not self._done():
            self._study.set_user_attr("code", job.code)

    def carry_on(self, trials: int, hints: dict[int, Tree]) -> None:
        """Search until there are `trials` trials; `hints` are settings by trial number."""
        space, study = self._space, self._study
        # The trials that a search carries on from have been its random ones.
        earlier = self._budget["trials"] - self.trials
        at_random = max(2, round(RANDOM_SHARE * self._budget["trials"]) - earlier)
        while len(done := self._done()) < trials:
            # Seeding by the trial's number makes a resumed search go on as it would have.
            seed = int(digest(study.study_name, len(done)), 16) % 2**32
            study.sampler = optuna.samplers.TPESampler(
                seed=seed, n_startup_trials=at_random, multivariate=True
            )
            if len(done) in hints:
                study.enqueue_trial(space.parameters(hints[len(done)]))
            elif self._budget["sampler"] == "dycors" and len(done) >= at_random:
                spent = (len(done) - at_random) / (self.trials - at_random)
                study.enqueue_trial(propose(space.distributions, done, spent, seed))
            trial = study.ask(space.distributions)
            settings = space.settings(trial.params)
            seen = (past.value for past in done if space.settings(past.params) == settings)
            study.tell(trial, next(seen, None) or self._score(settings))
        self._posed.cache_clear()

    def ranking(self, trials: int) -> list[Tree]:
        """The settings of the first `trials` trials, best first."""
        return [settings for settings, _ in self._scored(trials)]

    def winner(self, trials: int, masks: int) -> tuple[Tree, float]:
        """Of the best few trials, the best on `masks` masks, and its mean error on them."""
        searched = self._budget["masks"]
        finals = []
        for settings, score in self._scored(trials)[:FINALISTS]:
            name = f"final {digest(settings, masks)}"
            if masks > searched and name not in self._study.user_attrs:
                further = self._score(settings, range(searched, masks))
                mean = fmean([score, further], [searched, masks - searched])
                self._study.set_user_attr(name, mean)
            finals.append((settings, self._study.user_attrs.get(name, score)))
        self._posed.cache_clear()
        return min(finals, key=lambda final: final[1])

    def _scored(self, trials: int) -> list[tuple[Tree, float]]:
        """Best first, with one trial of each score: the others differ in settings of no effect."""
        by_score: dict[float, Tree] = {}
        for trial in self._done()[:trials]:
            by_score.setdefault(trial.values[0], self._space.settings(trial.params))
        require(
            math.isfinite(min(by_score)),
            f"Every trial of {self.job.cell} failed{self._failure}: change its search block.",
        )
        return [(by_score[score], score) for score in sorted(by_score)]

    def _done(self) -> list[FrozenTrial]:
        return self._study.get_trials(deepcopy=False, states=[TrialState.COMPLETE])

    def _still_holds(self) -> bool:
        """Whether today's code would have given the stored trials, by its first and its best."""
        job, done = self.job, self._done()
        if self._study.user_attrs.get("code") == job.code or job.config.get("accept_old"):
            return True
        sample = (done[0], min(done, key=lambda trial: trial.values[0]))
        if all(
            agree(job, trial.values[0], self._score(self._space.settings(trial.params)))
            for trial in sample
        ):
            self._study.set_user_attr("code", job.code)
            return True
        print(f"{job.cell}: the earlier trials' results have changed, so the search starts again.")
        return False

    def _pose(self, seed: int) -> tuple[tuple[Data, np.ndarray], Any]:
        task = _task(self.job, seed)
        return task, self.job.problem(*task, seed)

    @gpu_memory_errors()  # which end the search: they say nothing of a trial's settings
    def _score(self, settings: Tree, seeds: range | None = None) -> float:
        job = self.job
        values = {f"method.{path}": value for path, value in settings.items()}
        try:
            method = replace(job, config=with_values(job.config, values)).method()
            return fmean(
                job.domain.headline_score(
                    *task, checked_result(method.solve(problem, no_progress), task[0])
                )
                for task, problem in map(self._posed, seeds or range(self._budget["masks"]))
            )
        except (DivergedError, InputError) as error:
            self._failure = f" ({error})"
            return math.inf


def _opened(journal: Path) -> optuna.Study:
    backend = JournalFileBackend(str(journal), JournalFileOpenLock(str(journal)))
    return optuna.create_study(
        study_name=journal.stem, storage=JournalStorage(backend), load_if_exists=True
    )
