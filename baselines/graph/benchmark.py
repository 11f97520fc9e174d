"""What a benchmark's protocol tells a method, beyond the readings."""

from dataclasses import dataclass

import numpy as np

from mlkrim.graph.problem import GraphProblem


@dataclass(frozen=True)
class Splits:
    """The first steps of the validation and test splits, and the length of a window."""

    validation: int
    test: int
    window: int

    def windows(self, start: int, stop: int) -> np.ndarray:
        """(window, step) indices of the whole windows that lie side by side from `start`."""
        count = (stop - start) // self.window
        return start + np.arange(count * self.window).reshape(count, self.window)


@dataclass(frozen=True, eq=False)
class BenchmarkProblem(GraphProblem):
    """A problem whose data set gives its sensors' `names`, `splits` in time or `training` steps."""

    names: tuple[str, ...] = ()
    splits: Splits | None = None
    training: np.ndarray | None = None


def names_of(problem: GraphProblem) -> tuple[str, ...]:
    return problem.names if isinstance(problem, BenchmarkProblem) else ()


def splits_of(problem: GraphProblem) -> Splits | None:
    return problem.splits if isinstance(problem, BenchmarkProblem) else None


def training_steps(problem: GraphProblem) -> np.ndarray:
    """The steps that a live method may learn from: the protocol's, or else the first half."""
    if isinstance(problem, BenchmarkProblem) and problem.training is not None:
        return problem.training
    steps = problem.values.shape[1]
    return np.arange(steps) <= max((steps - 1) // 2, problem.observed.any(axis=0).argmax())
