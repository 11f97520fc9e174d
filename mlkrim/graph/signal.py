"""The block X of a graph problem: the paper's X step."""

import numpy as np

from mlkrim.factors import Step
from mlkrim.graph.sobolev import SmoothingSystem, Smoothness
from mlkrim.penalties import Penalty
from mlkrim.utils.linalg import squared_norm

WARM_STEPS = 2
MOST_STEPS = 2000


class GraphSignal:
    """X, smooth over the graph and in time, and equal to `start` wherever `observed`."""

    def __init__(
        self,
        start: np.ndarray,
        observed: np.ndarray,
        smoothness: Smoothness,
        prior: Penalty | None = None,
    ) -> None:
        if prior:
            prior.require_consistent(start)
        self._prior = prior
        self.estimate = start.copy()
        self.matrix = start.copy()
        self._observed = observed
        self._smoothness = smoothness
        self._systems: dict[float, SmoothingSystem] = {}

    def update(self, left: np.ndarray, right: np.ndarray, step: Step) -> tuple[float, float]:
        if step.proximal not in self._systems:
            weight = 1 + step.proximal + (self._prior.stiffness if self._prior else 0)
            system = SmoothingSystem(self._smoothness, self._observed, weight)
            self._systems = {step.proximal: system}
        pull = left @ right
        if step.proximal:
            pull += step.proximal * self.matrix
        if self._prior:
            pull += self._prior.stiffness * self._prior.vertex(self.matrix)
        steps = MOST_STEPS if step.accuracy else WARM_STEPS
        self._systems[step.proximal].solve(self.matrix, pull, steps, step.accuracy or 1e-12)
        del pull
        # The two buffers swap roles, so that no third array of X's size is needed.
        new, move = self.matrix, np.subtract(self.matrix, self.estimate, out=self.estimate)
        if step.size != 1:
            new -= (1 - step.size) * move
            move *= step.size
        relative_move = np.sqrt(squared_norm(move) / (squared_norm(new) or 1))
        move *= step.momentum
        move += new
        self.estimate, self.matrix = new, move
        return self.cost(left, right), float(relative_move)

    def cost(self, left: np.ndarray, right: np.ndarray) -> float:
        misfit = left @ right
        misfit -= self.estimate
        further = self._prior.weight * self._prior.value(self.estimate) if self._prior else 0
        return squared_norm(misfit) / 2 + self._smoothness.value(self.estimate) + float(further)
