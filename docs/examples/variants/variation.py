from dataclasses import dataclass

import numpy as np

from mlkrim.penalties import Penalty


@dataclass(frozen=True, kw_only=True)
class Variation(Penalty):
    """Total variation in time, with its corner rounded over changes smaller than `corner`."""

    corner: float = 0.1

    @property
    def curvature(self) -> float:
        return 4 / self.corner

    def value(self, matrix: np.ndarray) -> float:
        return np.hypot(np.abs(np.diff(matrix)), self.corner).sum()

    def gradient(self, matrix: np.ndarray) -> np.ndarray:
        changes = np.diff(matrix)
        return -np.diff(changes / np.hypot(np.abs(changes), self.corner), prepend=0, append=0)
