"""One job's search with Optuna, which is stored as it goes."""

import math
import time
from pathlib import Path
from statistics import fmean

import optuna
from optuna.storages.journal import JournalFileBackend, JournalFileOpenLock, JournalStorage
from optuna.trial import FrozenTrial, TrialState

from mlkrim.utils.errors import require
from runners.config.job import Job
from runners.config.tree import Tree, digest
from runners.paths import TUNING
from runners.replay.agreement import agree
from runners.search.budget import Budget, Start
from runners.search.dycors import propose
from runners.search.objective import Objective, is_tuned_within
from runners.search.space import Space

RANDOM_SHARE = 0.3
FINALISTS = 4


class Search:
    """`trials` are those that the budget has left at the start."""

    def __init__(self, job: Job, space: Space, budget: Budget, start: Start) -> None:
        self.job = job
        self.start = start
        self.trials = budget.trials - start.spent
        self.space = space
        self._budget = budget
        self._objective = Objective(job)
        TUNING.mkdir(parents=True, exist_ok=True)
        journal = TUNING / f"{self._name()}.log"
        self._study = _opened(journal)
        if self._done() and (job.config.get("rerun") or not self._still_holds()):
            journal.rename(journal.with_suffix(f".{time.time_ns()}.old"))
            self._study = _opened(journal)
        if not self._done():
            self._study.set_user_attr("code", job.code)

    def carry_on(self, trials: int, hints: dict[int, Tree]) -> None:
        """Search until there are `trials` trials; `hints` are settings by trial number."""
        space, study = self.space, self._study
        # The trials that a search carries on from have been its random ones.
        at_random = max(2, round(RANDOM_SHARE * self._budget.trials) - self.start.spent)
        while len(done := self._done()) < trials:
            # Seeding by the trial's number makes a resumed search go on as it would have. For
            # that, TPE must also take no notice of a trial that was abandoned.
            seed = int(digest(study.study_name, len(done)), 16) % 2**32
            study.sampler = optuna.samplers.TPESampler(
                seed=seed, n_startup_trials=at_random, multivariate=True, constant_liar=False
            )
            if len(done) in hints:
                self._enqueue(space.parameters(hints[len(done)]))
            elif self.start.parent:
                self._enqueue(self._near_the_best(done, at_random, seed))
            elif self._budget.sampler == "dycors" and len(done) >= at_random:
                spent = (len(done) - at_random) / (self.trials - at_random)
                self._enqueue(propose(space.distributions, done, spent, seed))
            trial = study.ask(space.distributions)
            settings = space.settings(trial.params)
            seen = (past.value for past in done if space.settings(past.params) == settings)
            study.tell(trial, next(seen, None) or self._score(settings))
        self._objective.forget_problems()

    def ranking(self, trials: int) -> list[Tree]:
        """The settings of the first `trials` trials, best first."""
        return [settings for settings, _ in self._scored(trials)]

    def winner(self) -> tuple[Tree, float]:
        """Of the best few trials, the best on the final masks, and its mean error on them."""
        finalists = self._scored(self.trials)[:FINALISTS]
        if self.start.parent:  # a variant never ends worse than it began
            first = self._done()[0]
            finalists.insert(0, (self.space.settings(first.params), first.values[0]))
        finals = [(settings, self._final_score(settings, score)) for settings, score in finalists]
        self._objective.forget_problems()
        return min(finals, key=lambda final: final[1])

    def _final_score(self, settings: Tree, score: float) -> float:
        searched, masks = self._budget.masks, self._budget.final_masks
        if masks <= searched:
            return score
        name = f"final {digest(settings, masks)}"
        if name not in self._study.user_attrs:
            further = self._objective.score(settings, range(searched, masks))
            self._study.set_user_attr(name, fmean([score, further], [searched, masks - searched]))
        return self._study.user_attrs[name]

    def _near_the_best(self, done: list[FrozenTrial], at_random: int, seed: int) -> Tree:
        """A variant's trial: its own settings are drawn at random first, and then all refined."""
        if len(done) > at_random or not self.space.own:
            return propose(self.space.distributions, done, len(done) / self.trials, seed)
        best = min(done, key=lambda trial: trial.values[0]).params
        return {path: value for path, value in best.items() if path not in self.space.own}

    def _enqueue(self, parameters: Tree) -> None:
        # A search that was killed may have left this very trial waiting.
        if not self._study.get_trials(deepcopy=False, states=[TrialState.WAITING]):
            self._study.enqueue_trial(parameters)

    def _name(self) -> str:
        job, budget, start = self.job, self._budget, self.start.settings
        # The first release tuned on a fixed mask itself, and such trials must not be resumed.
        within = ["within"] * is_tuned_within(job)
        sampler = [budget.sampler] * (budget.sampler != "tpe")
        carried = [start] * (start != self.space.defaults)
        return digest(
            job.settings_key, self.space.ranges, budget.masks, *within, *sampler, *carried
        )

    def _score(self, settings: Tree) -> float:
        return self._objective.score(settings, range(self._budget.masks))

    def _scored(self, trials: int) -> list[tuple[Tree, float]]:
        """Best first, with one trial of each score: the others differ in settings of no effect."""
        by_score: dict[float, Tree] = {}
        for trial in self._done()[:trials]:
            by_score.setdefault(trial.values[0], self.space.settings(trial.params))
        require(
            math.isfinite(min(by_score)),
            f"Every trial of {self.job.cell} failed{self._objective.failure}: "
            "change its search block.",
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
            agree(job, trial.values[0], self._score(self.space.settings(trial.params)))
            for trial in sample
        ):
            self._study.set_user_attr("code", job.code)
            return True
        print(f"{job.cell}: the earlier trials' results have changed, so the search starts again.")
        return False


def _opened(journal: Path) -> optuna.Study:
    backend = JournalFileBackend(str(journal), JournalFileOpenLock(str(journal)))
    return optuna.create_study(
        study_name=journal.stem, storage=JournalStorage(backend), load_if_exists=True
    )
