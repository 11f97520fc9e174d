from dataclasses import dataclass

import numpy as np

from mlkrim.landmarks import Landmarks


@dataclass(frozen=True)
class Leverage(Landmarks):
    """Points drawn by their share in the leading singular vectors."""

    directions: int = 10

    def pick(self, points: np.ndarray, count: int, rng: np.random.Generator) -> np.ndarray:
        vectors = np.linalg.svd(points, full_matrices=False)[0][:, : self.directions]
        shares = np.sum(vectors**2, axis=1, dtype=float) + 1e-9
        return points[rng.choice(len(points), count, replace=False, p=shares / shares.sum())]
