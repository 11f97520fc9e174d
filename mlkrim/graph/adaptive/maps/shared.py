"""A model of a map that holds nothing of any one cell, and so fills every map of the same shape."""

import sys
from dataclasses import replace

import numpy as np

from mlkrim.graph.adaptive.fitted import AdaptiveModel
from mlkrim.graph.adaptive.geometry import Prior, Sample
from mlkrim.graph.adaptive.gp.likelihood import Families
from mlkrim.graph.adaptive.gp.time_grid import PeriodicGrid
from mlkrim.graph.adaptive.maps.background import Background
from mlkrim.graph.adaptive.maps.cloudy import CloudyMap
from mlkrim.graph.adaptive.uncertainty.limits import hard_limits, resolution


class SharedMap(CloudyMap):
    """One scale for all cells, and kernels alone."""

    fewest_steps_for_em = sys.maxsize

    def fit_prior(
        self, sample: Sample, families: Families, grid: PeriodicGrid, rng: np.random.Generator
    ) -> Prior:
        shared_scales = families[:1]
        return super().fit_prior(sample, shared_scales, grid, rng)


def for_any_cells(model: AdaptiveModel, values: np.ndarray) -> AdaptiveModel:
    """A `SharedMap`'s model of `values`, without which cells were land, constant or bounded."""
    count = len(values)
    pooled = values.reshape(1, -1)  # all readings as one sensor's
    limits = hard_limits(pooled)
    least, _ = limits
    assert isinstance(model.background, Background)
    return replace(
        model,
        constants=np.full(count, np.nan),
        limits=limits.repeat(count, axis=1),
        resolution=resolution(pooled, least).repeat(count),
        balance=model.balance and model.balance.pooled(),
        groups=_all_known(model.groups),
        background=_layers_all_known(model.background),
    )


def _all_known(groups: list) -> list:
    return [replace(group, known=np.ones_like(group.known)) for group in groups]


def _layers_all_known(layer: Background) -> Background:
    above = layer.above and _layers_all_known(layer.above)
    return replace(layer, groups=_all_known(layer.groups), above=above)
