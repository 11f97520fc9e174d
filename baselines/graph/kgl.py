"""Kernel graph learning (Pu et al. 2021), with the graph given."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from baselines.graph.kernel_features import kernel_root
from baselines.graph.krg import KRG
from mlkrim.factors import Factor, Ridge
from mlkrim.utils.docstrings import with_inherited_attributes
from mlkrim.utils.errors import require_weights


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class KGL(KRG):
    """Kernel graph learning, with the graph given. It minimises

        1/2 |X - Kz G Ky|^2 + ridge/2 tr(G' Kz G Ky) + laplacian/2 tr(X' L X)
            + smoothness/2 tr(Delta' X' (L + epsilon I)^beta X Delta)

    X equals the readings where there are any. Kz and Ky are Gaussian kernels between the sensors
    and between the steps. L is the graph's Laplacian, and Delta takes differences in time.

    Source: Pu et al. 2021.

    Attributes:
        sensor_rate: How fast Kz falls off, in units of the mean squared distance between sensors.
    """

    version: ClassVar[int] = 1

    sensor_rate: float = 1.0

    def __post_init__(self) -> None:
        super().__post_init__()
        require_weights(sensor_rate=self.sensor_rate)

    def factors(self, start: np.ndarray) -> list[Factor]:
        sensors, steps = kernel_root(start, self.sensor_rate), kernel_root(start.T, self.step_rate)
        core = np.zeros((sensors.shape[1], steps.shape[1]))
        return [Factor(sensors), Ridge(core, self.ridge), Factor(steps.T)]
