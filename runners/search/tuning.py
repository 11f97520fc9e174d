"""Tuning a sweep's methods against the truth, each with the same budget."""

import os
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path

import numpy as np
import optuna
from hydra.core.config_loader import ConfigLoader
from joblib import Parallel, delayed
from omegaconf import DictConfig

from mlkrim.utils.errors import require
from runners.config.job import SEARCH_SEED, Job
from runners.config.plan import checked_and_distinct, plan_sweep
from runners.config.tree import Tree
from runners.config.tuned import parents_entry, save_tuned_settings, tuned_entry
from runners.methods import method_names
from runners.search.budget import Budget, Start
from runners.search.objective import has_fixed_mask
from runners.search.space import Space
from runners.search.study import Search
from runners.sweep.workers import exit_with


def tune(loader: ConfigLoader, config: DictConfig, arguments: Sequence[str]) -> None:
    """Tune every method, data set and sampling that a sweep of `arguments` would run."""
    jobs = plan_sweep(loader, config, [*arguments, "seed=0"], use_tuned=False).jobs
    budget = Budget.of(jobs[0])
    # Variants with the same settings are still two searches: one may pin what the other seeks.
    by_label = defaultdict(list)
    for job in jobs:
        by_label[job.method_label].append(job)
    series = defaultdict(list)
    for job in chain.from_iterable(map(checked_and_distinct, by_label.values())):
        if Space(job).ranges:
            series[job.dataset_name, job.setup, job.sampling_name, job.method_label].append(job)
    require(series, "Nothing to tune: the method has no search block, or all of it is overridden.")
    workers = Parallel(budget.workers, initializer=exit_with, initargs=(os.getpid(),))
    # Variants start from what their parents find, so they wait for them.
    for are_variants in (False, True):
        workers(
            delayed(tune_series)(jobs)
            for jobs in series.values()
            if _is_variant(jobs[0]) == are_variants
        )


def tune_series(jobs: Sequence[Job]) -> None:
    """Tune one method at each of its ratios, and store the winners."""
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    # The sparsest sampling is the hardest, so it goes last and inherits the most.
    jobs = sorted(jobs, key=lambda job: np.asarray(job.mask()).sum(), reverse=True)
    budget = Budget.of(jobs[0])
    if jobs[0].config["domain"] == "mri" and has_fixed_mask(jobs[0]):
        print(
            f"warning: {jobs[0].cell} has one mask, so its runs will be scored on the mask that "
            "tuned them. Tune a drawn sampling and borrow it, as with use_tuned=radial:8.",
            file=sys.stderr,
        )
    spaces = [*map(Space, jobs)]
    starts = [*map(_start, jobs, spaces)]
    if (first := budget.first_stage) and not any(start.parent for start in starts):
        found = _searched(jobs, spaces, first, starts)
        starts = [Start(settings, first.trials) for _, settings, _ in found]
    for search, settings, score in _searched(jobs, spaces, budget, starts):
        _save(search, budget, settings, score)


def _searched(
    jobs: Sequence[Job], spaces: Sequence[Space], budget: Budget, starts: Sequence[Start]
) -> Iterator[tuple[Search, Tree, float]]:
    """Each job's search, with its winner and that one's error. They share what they find.

    A search tries its start, and the previous ratio's best. It spends its last trials on the
    nearest other ratios' best.
    """
    searches = [
        Search(job, space, budget, start)
        for job, space, start in zip(jobs, spaces, starts, strict=True)
        if start.spent < budget.trials
    ]
    own_trials = [each.trials - min(len(searches) - 1, each.trials // 4) for each in searches]
    winners: list[Tree] = []
    for search, own in zip(searches, own_trials, strict=True):
        # What suits the parent may switch the variant's new part off, so the defaults are tried.
        defaults = [search.space.defaults] * bool(search.start.parent)
        search.carry_on(own, dict(enumerate([search.start.settings, *defaults, *winners[-1:]])))
        winners.append(search.ranking(own)[0])
    for place, (search, own) in enumerate(zip(searches, own_trials, strict=True)):
        nearest = sorted(range(len(searches)), key=lambda other: abs(other - place))[1:]
        hints = {own + turn: winners[other] for turn, other in enumerate(nearest)}
        search.carry_on(search.trials, hints)
        yield search, *search.winner()


def _is_variant(job: Job) -> bool:
    """A repeat of a method's search is no variant of it: it must learn nothing from the first."""
    changes = [word for word in job.variant.split() if not word.startswith(f"{SEARCH_SEED}=")]
    return bool(changes or job.parent)


def _start(job: Job, space: Space) -> Start:
    budget, changes = Budget.of(job), job.variant.split()
    if budget.carry_on and (stored := tuned_entry(job, changes=changes)):
        return Start(space.completed(stored.settings), stored.trials)
    if budget.from_parent and _is_variant(job) and (inherited := parents_entry(job, changes)):
        return Start(space.completed(inherited.settings), parent=inherited.label)
    return Start(space.defaults)


def _save(search: Search, budget: Budget, settings: Tree, score: float) -> None:
    job, space, start = search.job, search.space, search.start
    masks = max(budget.masks, budget.final_masks)
    outcome: Tree = {"trials": budget.trials, "masks": masks, "sampler": budget.sampler}
    if start.spent:
        outcome["carried_on_from"] = start.spent
    if start.parent:
        outcome |= {"sampler": "dycors", "parent": start.parent}
    outcome |= {"score": float(f"{score:.5g}"), "settings": settings}
    # So that a later edit of the user's own YAML is noticed.
    if job.name_of("method") not in method_names(job.config["domain"]):
        outcome["defaults"] = space.defaults
    elif space.own:
        outcome["defaults"] = {path: space.defaults[path] for path in space.own}
    path = save_tuned_settings(Path(budget.save_to), job, outcome)
    print(f"{job.cell}: {job.domain.headline} {score:.4g} with {settings} -> {path}", flush=True)
