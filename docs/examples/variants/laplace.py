from dataclasses import dataclass

import numpy as np

from mlkrim.kernels import Kernel


@dataclass(frozen=True)
class Laplace(Kernel):
    """exp(-d / width), with d the city-block distance over its mean."""

    width: float = 1.0

    def matrix(self, points: np.ndarray) -> np.ndarray:
        distances = np.array([np.abs(points - point).sum(axis=1) for point in points])
        return np.exp(-distances / (self.width * distances.mean() or 1))
