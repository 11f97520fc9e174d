"""Overlapping tiles of one shape, which fade into each other."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

# A tile's most steps and longest side, and its (step, row, column) overlap with the next. Much of
# the work does not grow with the steps, so a tile takes all it can of them before it widens.
MOST_STEPS = 128
LONGEST_SIDE = 256
OVERLAPS = (6, 16, 16)
# In bytes: what the parent holds once it has learned, and a worker before it holds a tile, and
# then for each cell.
PARENT_BYTES = 6e8
WORKER_BYTES = 4e8
BYTES_A_CELL = 110
# A tile is sized so that this many workers and their parent fit, but has this many cells at least.
WORKERS = 2
LEAST_CELLS = 1e6

Index = tuple[int, ...]
Region = tuple[slice, ...]


@dataclass(frozen=True)
class Axis:
    """`starts` of tiles of `size` along an axis of this `length`."""

    length: int
    size: int
    starts: tuple[int, ...]

    @classmethod
    def cut(cls, length: int, largest: int, overlap: int) -> "Axis":
        """The fewest tiles, and the smallest that then cover the axis."""
        count = max(math.ceil((length - overlap) / (largest - overlap)), 1)
        size = min(math.ceil((length + (count - 1) * overlap) / count), length)
        starts = np.linspace(0, length - size, count).round().astype(int)
        return cls(length, size, tuple(starts.tolist()))

    def span(self, tile: int) -> slice:
        return slice(self.starts[tile], self.starts[tile] + self.size)

    def block(self, tile: int) -> slice:
        """From the tile's start to the next one's."""
        return slice(self.starts[tile], (*self.starts, self.length)[tile + 1])

    def reaching(self, span: slice) -> range:
        return range(
            bisect_right(self.starts, span.start - self.size), bisect_left(self.starts, span.stop)
        )

    def weights(self, tile: int) -> np.ndarray:
        """They fade smoothly across each overlap."""
        weights = np.ones(self.size)
        for other, direction in ((tile - 1, 1), (tile + 1, -1)):
            if 0 <= other < len(self.starts):
                shared = self.size - abs(self.starts[tile] - self.starts[other])
                weights[::direction][:shared] *= (
                    np.sin(np.pi / 2 * (np.arange(shared) + 0.5) / shared) ** 2
                )
        return weights


@dataclass(frozen=True)
class Tiling:
    """Of a (step, row, column) cube. It depends on the memory, and not on the workers."""

    axes: tuple[Axis, ...]

    @classmethod
    def within(cls, shape: tuple[int, ...], memory: float) -> "Tiling":
        cells = max(((memory - PARENT_BYTES) / WORKERS - WORKER_BYTES) / BYTES_A_CELL, LEAST_CELLS)
        side = min(LONGEST_SIDE, math.isqrt(int(cells / min(MOST_STEPS, shape[0]))))
        sizes = (MOST_STEPS, side, side)
        return cls(tuple(map(Axis.cut, shape, sizes, OVERLAPS)))

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(axis.size for axis in self.axes)

    @property
    def counts(self) -> tuple[int, ...]:
        return tuple(len(axis.starts) for axis in self.axes)

    def workers_within(self, memory: float) -> int:
        each = WORKER_BYTES + BYTES_A_CELL * math.prod(self.shape)
        return max(int((memory - PARENT_BYTES) / each), 1)

    def tiles(self) -> Iterator[Index]:
        return np.ndindex(self.counts)

    def region(self, tile: Index) -> Region:
        return tuple(map(Axis.span, self.axes, tile))

    def block(self, tile: Index) -> Region:
        return tuple(map(Axis.block, self.axes, tile))

    def reaching(self, region: Region) -> list[Index]:
        """The tiles that cover some of a region."""
        return [*product(*map(Axis.reaching, self.axes, region))]

    def blended(
        self, region: Region, results: Iterable[np.ndarray], fades: bool = True
    ) -> np.ndarray:
        """A region, from the (..., step, row, column) results of the tiles `reaching` it.

        A tile has no say where it is NaN. Unless it `fades`, the one of most weight has all.
        """
        total: np.ndarray = np.zeros(0)
        weight = total
        for tile, result in zip(self.reaching(region), results, strict=True):
            if not total.size:
                total = np.zeros((*result.shape[:-3], *shape_of(region)))
                weight = np.zeros_like(total)
            in_region: Any = (..., *shared_part(region, self.region(tile)))
            in_tile = shared_part(self.region(tile), region)
            steps, rows, columns = (
                axis.weights(place)[span]
                for axis, place, span in zip(self.axes, tile, in_tile, strict=True)
            )
            values = result[..., in_tile[0], in_tile[1], in_tile[2]]
            is_known = ~np.isnan(values)
            weights = is_known * (steps[:, None, None] * np.outer(rows, columns))
            if not fades:
                prevails = weights > weight[in_region]
                total[in_region][prevails] = 0
                weight[in_region][prevails] = 0
                weights *= prevails
            total[in_region] += weights * np.where(is_known, values, 0)
            weight[in_region] += weights
        blend = np.divide(total, weight, out=np.full_like(total, np.nan), where=weight > 0)
        # Tiles are kept in single precision, so this only takes off the division's rounding.
        return blend.astype(np.float32).astype(float)


def shape_of(region: Region) -> tuple[int, ...]:
    return tuple(span.stop - span.start for span in region)


def shared_part(region: Region, other: Region) -> Region:
    """What two regions share, counted from the corner of the first."""
    return tuple(
        slice(max(theirs.start - span.start, 0), min(span.stop, theirs.stop) - span.start)
        for span, theirs in zip(region, other, strict=True)
    )
