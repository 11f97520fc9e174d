"""The mean function: the part of the scores that is explained before the process sees them."""

from typing import NamedTuple, Protocol

import numpy as np

from mlkrim.graph.adaptive.gp.time_grid import PeriodicGrid
from mlkrim.graph.adaptive.parallel import Workers


class LocalMean(NamedTuple):
    """The mean at some sensors. An axis of length 1 stands for all.

    Attributes:
        scores: (sensor, step).
        support: (measure, sensor, step) measures of how much data the mean rests on.
        errors: (draw, sensor, step) draws of its error.
    """

    scores: np.ndarray
    support: np.ndarray
    errors: np.ndarray


class MeanField(Protocol):
    """The mean over one stretch of time. It may be far smaller than the record."""

    def at(self, sensors: np.ndarray) -> LocalMean: ...


class MeanFunction(Protocol):
    def given(
        self,
        scores: np.ndarray,
        times: np.ndarray,
        grid: PeriodicGrid,
        workers: Workers,
        draws: int = 0,
        seed: int = 0,
    ) -> MeanField:
        """The mean, from (sensor, step) scores. A fold's hidden readings are not among them."""


class ZeroMean:
    """Leaves everything to the process."""

    def given(self, *arguments: object, **keywords: object) -> "ZeroMean":
        return self

    def at(self, sensors: np.ndarray) -> LocalMean:
        return LocalMean(
            scores=np.zeros((1, 1), dtype=np.float32),
            support=np.zeros((0, 1, 1), dtype=np.float32),
            errors=np.zeros((1, 1, 1), dtype=np.float32),
        )
