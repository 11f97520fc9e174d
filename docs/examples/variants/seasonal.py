from dataclasses import dataclass

import numpy as np

from mlkrim.penalties import Penalty


@dataclass(frozen=True, kw_only=True)
class Seasonal(Penalty):
    """Half the squared distance of each column from the mean of those at its point of the cycle."""

    period: int = 12
    curvature = 1.0

    def value(self, matrix: np.ndarray) -> float:
        return np.linalg.norm(self.gradient(matrix)) ** 2 / 2

    def gradient(self, matrix: np.ndarray) -> np.ndarray:
        in_phase = np.eye(self.period)[np.arange(matrix.shape[1]) % self.period]
        return matrix - (matrix @ in_phase / in_phase.sum(axis=0)) @ in_phase.T
