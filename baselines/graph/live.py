"""Methods that fill each step from the past alone, with a model of the training steps."""

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from baselines.graph.benchmark import training_steps
from mlkrim.graph.adaptive.causal.following import learn
from mlkrim.graph.adaptive.causal.last_values import LastValues
from mlkrim.graph.interpolation import interpolate_in_time
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import Progress, Result, no_progress
from mlkrim.utils.errors import require, require_weights

KALMAN_ROUNDS, MOST_KALMAN_SENSORS = 3, 300


@dataclass(frozen=True)
class LastValue:
    """A gap is its sensor's last reading, or before the first one its mean in training.

    Source: last observation carried forward.
    """

    version: ClassVar[int] = 1

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        held = LastValues.blank(len(problem.values)).advance(problem.values, 0.9).estimate
        return Result(_completed(held, problem))


@dataclass(frozen=True)
class Kalman:
    """A Kalman filter on x(t) = A x(t - 1) + noise, with each sensor standardised.

    A and the noise's covariance are fitted to the training steps, whose gaps are interpolated at
    first and then filled by the filter itself.

    Source: Kalman 1960, on a vector autoregression of order one.

    Attributes:
        ridge: The penalty on A - I, in steps.
        root: Whether a sensor with no negative training reading is modelled by its square root.
    """

    version: ClassVar[int] = 1

    ridge: float = 20.0
    root: bool = True

    def __post_init__(self) -> None:
        require_weights(ridge=self.ridge)

    def check(self, problem: GraphProblem) -> None:
        require(
            len(problem.values) <= MOST_KALMAN_SENSORS,
            f"kalman takes {MOST_KALMAN_SENSORS} sensors at most: choose adaptive_live.",
        )

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        self.check(problem)
        training = training_steps(problem)
        alive = problem.observed[:, training].any(axis=1)
        values, estimate = problem.values[alive], np.full(problem.values.shape, np.nan)
        is_rooted = self.root & ~(values[:, training] < 0).any(axis=1, keepdims=True)
        bent = np.where(is_rooted, np.sqrt(values.clip(0)), values)
        mean, spread = (
            each(bent[:, training], axis=1)[:, None] for each in (np.nanmean, np.nanstd)
        )
        scores = (bent - mean) / np.where(spread > 0, spread, 1)
        past, follows = scores[:, training], np.diff(np.flatnonzero(training)) == 1
        filled = interpolate_in_time(past, problem.elapsed[training])
        for turn in range(1, KALMAN_ROUNDS + 1):
            dynamics = self._dynamics(filled[:, :-1][:, follows], filled[:, 1:][:, follows])
            filled = kalman_filtered(scores if turn == KALMAN_ROUNDS else past, *dynamics)
            progress(turn, KALMAN_ROUNDS)
        filled = filled * spread + mean
        estimate[alive] = np.where(is_rooted, filled.clip(0) ** 2, filled)
        return Result(_completed(estimate, problem))

    def _dynamics(self, before: np.ndarray, after: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        identity = np.eye(len(before))
        gram = before @ before.T + (self.ridge + 1e-9) * identity
        transition = identity + np.linalg.solve(gram, before @ (after - before).T).T
        shocks = after - transition @ before
        return transition, shocks @ shocks.T / max(shocks.shape[1], 1)


def kalman_filtered(values: np.ndarray, transition: np.ndarray, noise: np.ndarray) -> np.ndarray:
    """The state's mean at each step, given exact readings up to it. It starts at N(0, I)."""
    filled, state, spread = np.empty(values.shape), np.zeros(len(values)), np.eye(len(values))
    for step, readings in enumerate(values.T):
        state, spread = transition @ state, transition @ spread @ transition.T + noise
        seen = ~np.isnan(readings)
        gain = np.linalg.solve(spread[np.ix_(seen, seen)] + 1e-8 * np.eye(seen.sum()), spread[seen])
        state, spread = state + (readings - state)[seen] @ gain, spread - gain.T @ spread[seen]
        filled[:, step] = state
    return filled


@dataclass(frozen=True)
class AdaptiveLive:
    """What `mlkrim.fit` learns from the training steps, and `Model.update` then does with each.

    Source: this project's method.

    Attributes:
        interval: The share of the missing readings that the bounds should cover.
    """

    version: ClassVar[int] = 1

    interval: float = 0.9

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        training, values, times = training_steps(problem), problem.values, problem.elapsed
        past = replace(problem, values=values[:, training], times=times[training])
        follower = learn(past, self.interval, np.ones(len(values), dtype=bool)).follower
        state = follower.blank_state(len(values))
        filled = follower.advance(state, values, times, screens=True)
        estimate, lower, upper = (_completed(field, problem) for field in filled[:3])
        return Result(estimate, interval=(lower, upper))


def _completed(estimate: np.ndarray, problem: GraphProblem) -> np.ndarray:
    """With the readings, and the mean in training wherever there is no estimate."""
    past = np.ma.masked_invalid(problem.values[:, training_steps(problem)])
    usual = past.mean(axis=1, keepdims=True).filled(past.mean())
    return np.where(problem.observed, problem.values, np.where(np.isnan(estimate), usual, estimate))
