"""Successive convex approximation, shared by every factor model in both domains.

It minimises 1/2 |X - model|^2 + the factors' penalties + the domain's terms on X.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import Protocol

import numpy as np

from mlkrim.factors import Chain, Ridge, SparseAffine, Step
from mlkrim.method import Progress, no_progress
from mlkrim.utils.arrays import Array
from mlkrim.utils.errors import DivergedError, require, require_counts

# Momentum makes single iterations look calm by chance, so several in a row are asked for.
CALM_ITERATIONS = 3


class Signal(Protocol):
    """The block X, with its data constraint and the terms that involve no factor."""

    @property
    def matrix(self) -> Array:
        """X as (space, time), in any memory order, as the next factor step should see it."""

    def update(self, left: Array, right: Array, step: Step) -> tuple[float, float]:
        """Move X towards the model `left @ right`; return the new `cost` and X's relative move."""

    def cost(self, left: Array, right: Array) -> float:
        """1/2 |X - left @ right|^2 plus the domain's terms."""


class Schedule(Protocol):
    """An order of updates and a rule for step sizes."""

    @property
    def max_iterations(self) -> int: ...

    @property
    def tolerance(self) -> float: ...

    def iterate(self, signal: Signal, chain: Chain) -> Iterator[tuple[float, float]]:
        """Yield the objective and X's relative move after each iteration, without end."""


@dataclass(frozen=True)
class FastSchedule:
    """Blocks in turn, whole steps, and Nesterov momentum that is cut when the objective rises."""

    max_iterations: int = 300
    tolerance: float = 1e-3
    most_momentum: float = 0.95
    proximal: float = 1e-9

    def iterate(self, signal: Signal, chain: Chain) -> Iterator[tuple[float, float]]:
        return self._iterate(signal, chain, least_gain=0.0)

    def _iterate(
        self, signal: Signal, chain: Chain, least_gain: float
    ) -> Iterator[tuple[float, float]]:
        run, previous = 0, math.inf
        while True:
            momentum = min(run / (run + 3), self.most_momentum)
            chain.update(signal.matrix, Step(self.proximal), in_turn=True)
            cost, move = signal.update(*chain.split(), Step(momentum=momentum))
            objective = cost + chain.penalty()
            yield objective, move
            chain.extrapolate(momentum)
            run = run + 1 if objective <= previous * (1 - least_gain) else run // 2
            previous = objective


@dataclass(frozen=True)
class _AnnealedSchedule(FastSchedule):
    """The fast schedule, for penalties so weak that it would run to its limit.

    A weak ridge is slow to shrink the noise in the first guess, so the penalties start stronger.
    And momentum keeps B's inexact step astir, so it is cut once the objective all but stands.

    Attributes:
        first_ridge: The weakest ridge starts at this, in standard units...
        most_boost: ...or at this many times its own, since a factor that has shrunk to zero stays.
        easing: The iterations over which the penalties fall to their own weights.
        least_gain: Momentum is cut when the objective falls by less than this share.
    """

    first_ridge: float = 3.0
    most_boost: float = 8.0
    easing: int = 50
    least_gain: float = 2.5e-4

    def iterate(self, signal: Signal, chain: Chain) -> Iterator[tuple[float, float]]:
        penalised = [factor for factor in chain.factors if isinstance(factor, Ridge | SparseAffine)]
        weights = [factor.weight for factor in penalised]
        ridge = min((f.weight for f in penalised if isinstance(f, Ridge)), default=math.inf)
        boost = self.first_ridge / max(ridge, self.first_ridge / self.most_boost)
        iterations = self._iterate(signal, chain, self.least_gain)
        if boost > 1:
            for strength in np.geomspace(boost, 1, self.easing):
                for factor, weight in zip(penalised, weights, strict=True):
                    factor.weight = weight * float(strength)
                objective, _ = next(iterations)
                yield objective, math.inf  # not yet the problem that was set
        yield from iterations


@dataclass(frozen=True)
class PaperSchedule:
    """The paper's Algorithm 1: all blocks from the previous iterate, with a shrinking step.

    Attributes:
        first_size: gamma_0. It is lowered to 1.5 over the number of free factors if that is less:
            each of them corrects the whole misfit at once, so together they would overshoot.
        decay: zeta.
        signal_proximal: tau_X (and tau_Z).
        factor_proximal: tau_D and tau_B.
        accuracy: Relative tolerance of the sub-problems that have no closed form.
    """

    max_iterations: int = 10_000
    tolerance: float = 1e-5
    first_size: float = 0.9
    decay: float = 1e-3
    signal_proximal: float = 2.5
    factor_proximal: float = 1.0
    accuracy: float = 1e-3

    def iterate(self, signal: Signal, chain: Chain) -> Iterator[tuple[float, float]]:
        size = min(self.first_size, 1.5 / chain.free_factors)
        while True:
            size *= 1 - self.decay * size
            step = Step(self.factor_proximal, size, accuracy=self.accuracy)
            old_model = chain.split()
            chain.update(signal.matrix, step, in_turn=False)
            _, move = signal.update(*old_model, replace(step, proximal=self.signal_proximal))
            yield signal.cost(*chain.split()) + chain.penalty(), move / size


SCHEDULES: dict[str, Schedule] = {
    "fast": FastSchedule(),
    "annealed": _AnnealedSchedule(),
    "paper": PaperSchedule(),
}


@dataclass(frozen=True, kw_only=True)
class SCASettings:
    """The settings of the solver, for methods to inherit.

    Attributes:
        schedule: "fast"; "annealed", which is quicker but can stop before long outages have
            settled; "paper"; or a `Schedule` of your own.
        max_iterations: If None, the schedule's own.
        tolerance: Stop when X moves by less than this share of its norm; if None, the schedule's.
    """

    schedule: str | Schedule = "fast"
    max_iterations: int | None = None
    tolerance: float | None = None

    def __post_init__(self) -> None:
        require(
            hasattr(self.schedule, "iterate") or self.schedule in SCHEDULES,
            f"schedule={self.schedule} is unknown: choose {' or '.join(SCHEDULES)}.",
        )
        if self.max_iterations is not None:
            require_counts(max_iterations=self.max_iterations)

    def named_factors(self, chain: Chain) -> dict[str, Array]:
        """Each factor's (kernel, rows, columns) value, from left to right."""
        return {f"F{number}": each.value for number, each in enumerate(chain.factors, start=1)}

    def minimise(
        self, signal: Signal, chain: Chain, progress: Progress = no_progress
    ) -> tuple[list[float], bool]:
        """Fit `signal` and `chain` in place; return the objective's history and convergence."""
        schedule = SCHEDULES[self.schedule] if isinstance(self.schedule, str) else self.schedule
        limit = self.max_iterations or schedule.max_iterations
        tolerance = schedule.tolerance if self.tolerance is None else self.tolerance
        history: list[float] = []
        calm = 0
        try:
            with np.errstate(over="raise", invalid="raise"):
                for objective, move in islice(schedule.iterate(signal, chain), limit):
                    if not math.isfinite(objective):
                        raise FloatingPointError
                    history.append(objective)
                    progress(len(history), limit)
                    calm = calm + 1 if move <= tolerance else 0
                    if calm == CALM_ITERATIONS:
                        return history, True
        except (FloatingPointError, np.linalg.LinAlgError) as error:
            raise DivergedError(
                f"The solver diverged at iteration {len(history) + 1}: "
                "raise the ridge, or use less extreme weights."
            ) from error
        return history, False
