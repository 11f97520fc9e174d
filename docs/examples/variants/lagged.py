from dataclasses import dataclass

import numpy as np

from mlkrim.graph.navigators import Navigator


@dataclass(frozen=True)
class Lagged(Navigator):
    """All sensors at one step, and `lag` steps before it."""

    lag: int = 12

    def cut(
        self, signal: np.ndarray, neighbours: np.ndarray, rng: np.random.Generator
    ) -> np.ndarray:
        return np.vstack([signal[:, self.lag :], signal[:, : -self.lag]]).T
