"""The large scales of a map, which no one group of sensors can see under a cloud.

Nearby sensors are averaged into cells, and cells into larger ones, until one group holds them all.
From the coarsest layer down, each is kriged about the smooth field of the layer above it.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from mlkrim.graph.adaptive.gp import partition
from mlkrim.graph.adaptive.gp.group import KernelGroup, kernel_groups
from mlkrim.graph.adaptive.gp.kernels import SpaceKernels
from mlkrim.graph.adaptive.gp.likelihood import ScalingFamily, fit_mix
from mlkrim.graph.adaptive.gp.mean import LocalMean
from mlkrim.graph.adaptive.gp.posterior import Posterior
from mlkrim.graph.adaptive.gp.scaling import unscaled
from mlkrim.graph.adaptive.gp.time_grid import PeriodicGrid, grid_slots
from mlkrim.graph.adaptive.parallel import Workers

# Sensors in a cell: few enough that a group spans several cells each way.
SENSORS_A_CELL = 12
# Cells that are kriged together.
CELLS_A_GROUP = 100
# A cell has a reading if this share of the most sensors that it ever has report.
LEAST_COVER = 0.25
# The smooth field at a sensor is a weighted mean of this many cells.
NEAREST_CELLS = 8


class CellFields(NamedTuple):
    """`LocalMean`'s arrays on the finest cells, and the map from the cells to the sensors.

    Attributes:
        spread: (sensor, cell) weights of the smooth field.
        scores: (cell, step), with the gaps filled.
        support: (layer, cell, step) shares of the nearby cells that have a reading.
        errors: (draw, cell, step) draws of the error of `scores`.
    """

    spread: sparse.csr_array
    scores: np.ndarray
    support: np.ndarray
    errors: np.ndarray

    def at(self, sensors: np.ndarray) -> LocalMean:
        rows = self.spread[sensors]
        return LocalMean(
            scores=rows @ self.scores,
            support=_spread(rows, self.support),
            errors=_spread(rows, self.errors),
        )

    def smooth_field(self) -> np.ndarray:
        """The scores at every sensor."""
        return self.spread @ self.scores


@dataclass(frozen=True)
class Background:
    """One layer of cells, and the layers above it.

    Attributes:
        members: (cell, sensor) ones where the sensor lies in the cell.
        spread: (sensor, cell) weights of the smooth field.
        groups: They krige what the cells have beyond the layer `above`.
    """

    members: sparse.csr_array
    spread: sparse.csr_array
    groups: list[KernelGroup]
    above: "Background | None"

    @classmethod
    def fit(
        cls,
        scores: np.ndarray,
        points: np.ndarray,
        times: np.ndarray,
        grid: PeriodicGrid,
        rng: np.random.Generator,
    ) -> "Background":
        """Learn each layer's kernels from (sensor, step) scores."""
        cells = partition.cells(points, math.ceil(len(points) / SENSORS_A_CELL))
        starts = np.cumsum([0, *map(len, cells)])
        ones = np.ones(len(points), dtype=np.float32)
        members = sparse.csr_array((ones, np.concatenate(cells), starts))
        centres = members @ points / np.diff(starts)[:, None]
        means = _cell_means(members, scores)
        parts = partition.split_fading(centres, CELLS_A_GROUP)
        above = None
        if len(parts) > 1:  # no group sees all cells, so they are the sensors of a further layer
            above = cls.fit(means, centres, times, grid, rng)
            means -= above.given(means, times, grid, Workers()).smooth_field()
        groups = fit_groups(parts, means, centres, times, grid, rng)
        return cls(members, _smoother(points, centres), groups, above)

    def given(
        self,
        scores: np.ndarray,
        times: np.ndarray,
        grid: PeriodicGrid,
        workers: Workers,
        draws: int = 0,
        seed: int = 0,
    ) -> CellFields:
        """The large scales of any stretch of (sensor, step) scores."""
        means = _cell_means(self.members, scores)
        filled = np.zeros(means.shape, dtype=np.float32)
        errors = np.zeros((draws, *means.shape), dtype=np.float32)
        support = [~np.isnan(means)]
        layer_seed = seed + 1  # so that no two layers draw the same noise
        if self.above:
            coarser = self.above.given(means, times, grid, workers, draws, layer_seed)
            above = coarser.at(np.arange(len(means)))
            filled[:] = above.scores
            errors[:] = above.errors
            support.extend(above.support)
        rest = means - filled
        tasks = [
            (group, rest[group.part.sensors], times, grid, draws, layer_seed)
            for group in self.groups
        ]
        pool = workers if len(tasks) > 1 else Workers()
        for group, (mean, drawn) in zip(self.groups, pool.map(_krige, tasks), strict=True):
            shares = group.part.shares[:, None]
            filled[group.part.predicted] += shares * mean[: len(shares)]
            errors[:, group.part.predicted] += shares * drawn[:, : len(shares)]
        return CellFields(self.spread, filled, np.array(support, dtype=np.float32), errors)


def fit_groups(
    parts: list[partition.Part],
    scores: np.ndarray,
    points: np.ndarray,
    times: np.ndarray,
    grid: PeriodicGrid,
    rng: np.random.Generator,
) -> list[KernelGroup]:
    """Groups with the kernels that suit one layer's `scores`."""
    space = SpaceKernels.spanning(points)
    as_they_are = ScalingFamily([unscaled(len(scores))])
    weights = fit_mix(scores, grid_slots(times), space, grid, [as_they_are], rng).weights
    return kernel_groups(parts, ~np.isnan(scores).all(axis=1), space, weights, grid)


def _krige(
    group: KernelGroup,
    scores: np.ndarray,
    times: np.ndarray,
    grid: PeriodicGrid,
    draws: int,
    seed: int,
) -> tuple[np.ndarray, np.ndarray]:
    """The (cell, step) conditional mean, and (draw, cell, step) draws of its error."""
    spectrum = group.regridded(grid).prior
    posterior = Posterior(scores, times, spectrum)
    mean = posterior.mean(spectrum)
    errors = list(posterior.errors(spectrum, draws, seed, group.part.sensors))
    return mean, np.reshape(errors, (draws, *mean.shape))


def _cell_means(members: sparse.csr_array, scores: np.ndarray) -> np.ndarray:
    """(cell, step) means, allowing for the usual offsets of the sensors that report."""
    seen = ~np.isnan(scores)
    readings = np.where(seen, scores, np.float32(0))
    counts = members @ seen.astype(np.float32)
    means = members @ readings / np.maximum(counts, 1)
    # Otherwise a cloud over a cell's warm half would read as a cooling.
    offsets = (readings - members.T @ means).sum(axis=1, where=seen) / (seen.sum(axis=1) + 1)
    means -= members @ (offsets[:, None].astype(np.float32) * seen) / np.maximum(counts, 1)
    enough = counts >= np.maximum(LEAST_COVER * counts.max(axis=1, keepdims=True), 1)
    return np.where(enough, means, np.nan)


def _smoother(points: np.ndarray, centres: np.ndarray) -> sparse.csr_array:
    """(point, centre) weights that sum to 1, and fade to 0 before a centre drops out of reach."""
    count = min(NEAREST_CELLS, len(centres) - 1)
    distance, nearest = KDTree(centres).query(points, count + 1)
    reach = distance[:, -1:] + 1e-12  # to the nearest centre that is left out
    weights = (1 - (distance[:, :-1] / reach) ** 2) ** 4 + 1e-9
    weights /= weights.sum(axis=1, keepdims=True)
    starts = count * np.arange(len(points) + 1)
    entries = (weights.ravel().astype(np.float32), nearest[:, :-1].ravel(), starts)
    return sparse.csr_array(entries, (len(points), len(centres)))


def _spread(rows: sparse.csr_array, fields: np.ndarray) -> np.ndarray:
    """(field, cell, step) arrays as (field, sensor, step)."""
    spread = np.empty((len(fields), rows.shape[0], fields.shape[2]), dtype=np.float32)
    for number, field in enumerate(fields):
        spread[number] = rows @ field
    return spread
