"""Cross-validation: krige each fold's hidden readings, and keep the errors for the blend."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from mlkrim.graph.adaptive.calibration import best_share
from mlkrim.graph.adaptive.correction.cases import Describer, HeldOut
from mlkrim.graph.adaptive.gp.covariance import BandCovariance
from mlkrim.graph.adaptive.gp.group import Group, KernelGroup
from mlkrim.graph.adaptive.gp.mean import LocalMean
from mlkrim.graph.adaptive.gp.posterior import Posterior
from mlkrim.graph.adaptive.gp.scaling import Scaling
from mlkrim.graph.adaptive.gp.sites import nearest_among
from mlkrim.graph.adaptive.gp.time_grid import grid_slots
from mlkrim.graph.adaptive.parallel import Workers
from mlkrim.graph.interpolation import interpolate_in_time

# EM starts from the kernels on the first fold; later folds and the final fit take one step each.
FIRST_FOLD_EM_STEPS = 3
# The first takes more if that would make fewer than this in all.
FEWEST_EM_STEPS = 6
# Errors near in time are correlated, so standard errors are taken over this many blocks of time.
TIME_BLOCKS = 30
# The share of EM's correction that is kept unless the first fold speaks clearly for another.
USUAL_EM_SHARE = 0.85
# Below this share EM is not worth its time.
LEAST_EM_SHARE = 0.25


@dataclass(frozen=True)
class Fold:
    """One group's part of a fold.

    Attributes:
        hidden: (member, step) readings to hide.
        helped: The steps at which some sensor of the whole network still reports.
        mean: The mean function, as found without the hidden readings.
    """

    number: int
    hidden: np.ndarray
    helped: np.ndarray
    mean: LocalMean


@dataclass(frozen=True)
class CrossValidation:
    """One group's readings, and the folds to hide in turn.

    Attributes:
        values: (member, step) readings.
        scalings: The members' scaling, then others to krige on too.
    """

    group: KernelGroup
    values: np.ndarray
    times: np.ndarray
    scalings: tuple[Scaling, ...]
    folds: list[Fold]
    describe: Describer

    def test_kernels(self) -> tuple[KernelGroup, list[HeldOut]]:
        """The group as it is, and each fold's held-out cases."""
        group = self.group.regridded(self.group.grid)
        held_out = []
        for fold in self.folds:
            if fold.hidden[: group.part.own].any():
                scores = np.where(fold.hidden, np.nan, self.scores(fold))
                posterior = Posterior(scores, self.times, group.prior)
                held_out += self._held_out(replace(group, known=posterior.known), posterior, fold)
        return self.group, held_out

    def learn(
        self, use_em: bool, rng: np.random.Generator, workers: Workers
    ) -> tuple[Group, list[HeldOut]]:
        """The group with its means and covariance learned, and each fold's held-out cases."""
        em = _CrossFittedEM(self, use_em, rng)
        # EM runs in order, while threads krige and describe the folds that it has passed.
        by_fold = workers.map(self._held_out, em.through_folds(), prefer="threads")
        held_out = [cases for of_fold in by_fold for cases in of_fold]
        return em.finish(), held_out

    def scores(self, fold: Fold) -> np.ndarray:
        """About the fold's mean function, with the readings that it hides still there."""
        return self.scalings[0].forward(self.values).astype(np.float32) - fold.mean.scores

    def time_block(self, step: np.ndarray) -> np.ndarray:
        return step * TIME_BLOCKS // len(self.times)

    def _held_out(self, group: Group, posterior: Posterior, fold: Fold) -> list[HeldOut]:
        """The cases in the group's core, if it has any. Those in its rim are other groups'."""
        member, step = np.nonzero(fold.hidden[: group.part.own])
        if not member.size:
            return []
        kriged = group.krige(posterior, self.scalings)
        cases = self.describe(kriged, fold.mean, member, step)
        # A sensor that is really dead has no scaling of its own, so neither may a hidden one.
        donor = nearest_among(self.group.space.points, group.known)[member]
        scaling = self.scalings[0]
        readings = self.values[member, step]
        # On a bent scale an error in score costs more, in the readings' unit, the higher it lies.
        cost = scaling.slope(cases.base[:, None].astype(float), donor) / scaling.unit[donor]
        if group.known.any():
            linear = interpolate_in_time(np.where(fold.hidden, np.nan, self.values), self.times)
        else:  # nothing is left to interpolate
            linear = scaling.inverse(kriged.series)
        held_out = HeldOut(
            cases,
            truth=scaling.forward(readings[:, None], donor)[:, 0].astype(np.float32),
            cost=cost[:, 0].astype(np.float32),
            block=self.time_block(step),
            sensor=group.part.sensors[member],
            donor=group.part.sensors[donor],
            step=step,
            linear=linear[member, step],
            fold=np.full(len(step), fold.number),
        )
        return [held_out]


class _CrossFittedEM:
    """EM, carried from each fold to the next.

    The first fold, which EM has never seen, decides how much to keep of what EM learns. Each later
    fold begins with an EM step of its own, to forget the readings that it hides.
    """

    def __init__(self, validation: CrossValidation, use_em: bool, rng: np.random.Generator) -> None:
        self._validation = validation
        self._rng = rng
        self._covariance = BandCovariance(validation.group.mixed(), validation.group.grid)
        self._shrinkage = float(use_em)
        self._filled: np.ndarray | None = None

    def through_folds(self) -> Iterator[tuple[Group, Posterior, Fold]]:
        for fold in self._validation.folds:
            scores = self._validation.scores(fold)
            posterior = self._posterior(scores, fold.hidden)
            if not self._shrinkage:
                self._rough_mean(posterior)  # for the next fold to start from
            elif fold.number == 0:
                self._start(posterior, scores, fold)
            else:
                self._step(posterior)
            # The next fold starts from this filling, with the hidden readings put back.
            self._filled = posterior.filled.copy()
            self._filled[:, posterior.slots] = np.where(
                fold.hidden, scores, posterior.at_steps(posterior.filled)
            )
            yield self._group(posterior.known), posterior, fold

    def finish(self) -> Group:
        """The group for any stretch, with its sensors' means known."""
        assert self._filled is not None
        if self._shrinkage:
            fold = self._validation.folds[-1]
            nothing = np.zeros_like(fold.hidden)
            self._step(self._posterior(self._validation.scores(fold), hidden=nothing))
        group = self._group(self._validation.group.known)
        prior = group.prior.about_mean()
        learned = group.learned.about_mean() if self._shrinkage else prior
        level = self._filled.mean(axis=1)[:, None]
        return replace(group, prior=prior, learned=learned, level=level)

    def _start(self, posterior: Posterior, scores: np.ndarray, fold: Fold) -> None:
        """Run EM from the kernels, and let the fold's hidden readings judge it."""
        steps = max(FIRST_FOLD_EM_STEPS, FEWEST_EM_STEPS - len(self._validation.folds))
        by_kernels = self._step(posterior)
        for _ in range(steps - 1):
            self._step(posterior)
        change = self._rough_mean(posterior) - by_kernels
        self._shrinkage = self._shrinkage_of(change, scores - by_kernels, fold)
        if not self._shrinkage:
            self._covariance.learned = self._covariance.prior

    def _step(self, posterior: Posterior) -> np.ndarray:
        """One step of EM. Returns the conditional mean that it started from."""
        mean = self._rough_mean(posterior)
        self._covariance.update(posterior.kriging, posterior.filled, self._rng)
        return mean

    def _rough_mean(self, posterior: Posterior) -> np.ndarray:
        return posterior.mean(self._covariance.learned, rough=True)

    def _posterior(self, scores: np.ndarray, hidden: np.ndarray) -> Posterior:
        """A fold's posterior, begun from the last one's filling of the real gaps."""
        times = self._validation.times
        if self._filled is not None:
            # A rough solve that started from the hidden readings would stay too near them.
            member, step = np.nonzero(hidden)
            self._filled[member, grid_slots(times)[step]] = np.nan
        visible = np.where(hidden, np.nan, scores)
        return Posterior(visible, times, self._covariance.learned, self._filled)

    def _group(self, known: np.ndarray) -> Group:
        return Group(
            self._validation.group.part,
            prior=self._covariance.prior,
            learned=self._covariance.shrunk(self._shrinkage),
            shrinkage=self._shrinkage,
            known=known,
            level=np.zeros((len(known), 1), dtype=np.float32),
        )

    def _shrinkage_of(self, change: np.ndarray, residuals: np.ndarray, fold: Fold) -> float:
        """The share of EM's change to keep, or 0 if it is not worth further work."""
        _, step = np.nonzero(fold.hidden)
        # Other sensors have little to say of a step at which none reports.
        usual = USUAL_EM_SHARE * fold.helped[step].sum() / max(len(step), 1)
        block = self._validation.time_block(step)
        share = best_share(residuals[fold.hidden], change[fold.hidden], block, usual)
        return float(share) if share >= LEAST_EM_SHARE else 0.0
