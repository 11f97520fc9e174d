"""Judging a method without a truth, on readings that are hidden from it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from mlkrim.graph.holdout import hold_out
from mlkrim.graph.problem import GraphProblem
from mlkrim.utils.notices import listed, warn


@dataclass(frozen=True, eq=False)
class Split:
    """`rest` is a problem without the `hidden` entries, whose readings are `truth`."""

    rest: GraphProblem
    hidden: np.ndarray
    truth: np.ndarray

    @classmethod
    def of(cls, problem: GraphProblem) -> "Split":
        """Hide readings in the shape of the real gaps."""
        hidden = hold_out(problem.observed, np.random.default_rng([problem.seed, 1]))
        rest = replace(problem, values=np.where(hidden, np.nan, problem.values))
        return cls(rest, hidden, problem.values[hidden])

    def misses(self, estimate: np.ndarray) -> np.ndarray:
        return np.abs(estimate[self.hidden] - self.truth)


def conformal_radius(
    misses: np.ndarray, sensor: np.ndarray, spread: np.ndarray, share: float
) -> np.ndarray:
    """For each sensor, the multiple of its `spread` that covers `share` of all the `misses`."""
    spread = np.maximum(spread, 1e-6 * spread.max()) if spread.any() else np.ones_like(spread)
    level = min(1, share * (1 + 1 / len(misses)))
    return np.asarray(np.quantile(misses / spread[sensor], level, method="higher") * spread)


def warn_of_dead_sensors(problem: GraphProblem, sensors: Sequence[str]) -> None:
    """Name the sensors that have no reading, and say what their values will rest on."""
    dead = ~problem.observed.any(axis=1)
    placed = np.zeros_like(dead)
    if problem.coordinates is not None:
        placed |= ~np.isnan(problem.coordinates).any(axis=1)
    if problem.adjacency is not None:
        placed |= problem.adjacency @ (~dead).astype(float) > 0
    for which, basis in (
        (dead & placed, "their values come from the other sensors alone"),
        (dead & ~placed, "with no position or edge either, they get a typical sensor's values"),
    ):
        if which.any():
            warn(f"Sensors with no reading at all: {listed(np.array(sensors)[which])}; {basis}.")
