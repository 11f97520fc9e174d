from dataclasses import dataclass

import numpy as np

from runners.datasets.base import GraphData


@dataclass(frozen=True)
class Storms:
    """Every gauge loses its highest readings."""

    ratio: float

    def draw(self, data: GraphData, rng: np.random.Generator) -> np.ndarray:
        blurred = data.truth + 0.3 * np.nanstd(data.truth) * rng.standard_normal(data.truth.shape)
        return blurred <= np.nanquantile(blurred, self.ratio, axis=1, keepdims=True)
