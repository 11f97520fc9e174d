"""Cross-validation: krige each fold's hidden readings, and keep the errors for the blend."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from mlkrim.graph.adaptive.correction.blend import best_share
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
# The first takes more if that would make fewer than EM_STEPS in all.
FIRST_EM_STEPS, EM_STEPS = 3, 6
# Errors near in time are correlated, so standard errors are taken over this many blocks of time.
TIME_BLOCKS = 30
# The share of EM's correction that is kept unless the first fold speaks clearly for another.
USUAL_SHRINKAGE = 0.85
# Below this share EM is not worth its time.
LEAST_SHRINKAGE = 0.25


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
        group, held_out = self.group.regridded(self.group.grid), []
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
        by_fold = workers.map(self._held_out, em.through_folds(), prefer="threads")
        held_out = [cases for found in by_fold for cases in found]
        return em.finish(), held_out

    def scores(self, fold: Fold) -> np.ndarray:
        return self.scalings[0].forward(self.values).astype(np.float32) - fold.mean.scores

    def time_block(self, step: np.ndarray) -> np.ndarray:
        return step * TIME_BLOCKS // len(self.times)

    def _held_out(self, group: Group, posterior: Posterior, fold: Fold) -> list[HeldOut]:
        member, step = np.nonzero(fold.hidden[: group.part.own])
        if not member.size:
            return []
        kriged = group.krige(posterior, self.scalings)
        cases = self.describe(kriged, fold.mean, member, step)
        # A sensor that is really dead has no scaling of its own, so neither may a hidden one.
        donor = nearest_among(self.group.space.points, group.known)[member]
        scaling, readings = self.scalings[0], self.values[member, step]
        cost = scaling.slope(cases.base[:, None].astype(float), donor) / scaling.unit[donor]
        rest = np.where(fold.hidden, np.nan, self.values)
        linear = (
            interpolate_in_time(rest, self.times)
            if group.known.any()
            else scaling.inverse(kriged.series)
        )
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
        self._validation, self._rng = validation, rng
        self._covariance = BandCovariance(validation.group.mixed(), validation.group.grid)
        self._shrinkage = float(use_em)
        self._filled: np.ndarray | None = None

    def through_folds(self) -> Iterator[tuple[Group, Posterior, Fold]]:
        validation = self._validation
        for fold in validation.folds:
            scores = validation.scores(fold)
            posterior = self._posterior(scores, fold.hidden)
            first_mean = posterior.mean(self._covariance.learned, rough=True)
            if self._shrinkage:
                self._covariance.update(posterior.kriging, posterior.filled, self._rng)
            if self._shrinkage and fold.number == 0:
                for _ in range(max(FIRST_EM_STEPS, EM_STEPS - len(validation.folds)) - 1):
                    posterior.mean(self._covariance.learned, rough=True)
                    self._covariance.update(posterior.kriging, posterior.filled, self._rng)
                change = posterior.mean(self._covariance.learned, rough=True) - first_mean
                self._shrinkage = self._shrinkage_of(change, scores - first_mean, fold)
                if not self._shrinkage:
                    self._covariance.learned = self._covariance.prior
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
            posterior = self._posterior(self._validation.scores(fold), np.zeros_like(fold.hidden))
            posterior.mean(self._covariance.learned, rough=True)
            self._covariance.update(posterior.kriging, posterior.filled, self._rng)
        group = self._group(self._validation.group.known)
        prior = group.prior.about_mean()
        learned = group.learned.about_mean() if self._shrinkage else prior
        return replace(
            group, prior=prior, learned=learned, level=self._filled.mean(axis=1)[:, None]
        )

    def _posterior(self, scores: np.ndarray, hidden: np.ndarray) -> Posterior:
        """A fold's posterior, begun from the last one's filling of the real gaps."""
        times = self._validation.times
        if self._filled is not None:
            member, step = np.nonzero(hidden)
            self._filled[member, grid_slots(times)[step]] = np.nan
        return Posterior(
            np.where(hidden, np.nan, scores), times, self._covariance.learned, self._filled
        )

    def _group(self, known: np.ndarray) -> Group:
        group, prior = self._validation.group, self._covariance.prior
        learned = self._covariance.shrunk(self._shrinkage)
        level = np.zeros((len(known), 1), dtype=np.float32)
        return Group(group.part, prior, learned, self._shrinkage, known, level)

    def _shrinkage_of(self, change: np.ndarray, residuals: np.ndarray, fold: Fold) -> float:
        """The share of EM's change to keep, or 0 if it is not worth further work."""
        step = np.nonzero(fold.hidden)[1]
        # Other sensors have little to say of a step at which none reports.
        default = USUAL_SHRINKAGE * fold.helped[step].sum() / max(len(step), 1)
        block = self._validation.time_block(step)
        share = best_share(residuals[fold.hidden], change[fold.hidden], block, default)
        return float(share) if share >= LEAST_SHRINKAGE else 0.0
