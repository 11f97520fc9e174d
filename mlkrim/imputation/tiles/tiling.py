"""Overlapping tiles of one shape, whose weights sum to one at every cell."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import permutations, product

import numpy as np

# A tile's most steps and longest side, and its (step, row, column) overlap with the next. Much of
# the work does not grow with the steps, so a tile takes all it can of them before it widens.
MOST_STEPS, LONGEST_SIDE, OVERLAPS = 128, 256, (6, 16, 16)
# In bytes: what the parent holds once it has learned, and a worker before it holds a tile, and
# then for each cell.
PARENT_BYTES, WORKER_BYTES, BYTES_A_CELL = 6e8, 4e8, 110
# A tile is sized so that this many workers and their parent fit, but has this many cells at least.
WORKERS, LEAST_CELLS = 2, 1e6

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
        return cls(
            length, size, tuple(np.linspace(0, length - size, count).round().astype(int).tolist())
        )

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
        weights = np.ones(self.size, dtype=np.float32)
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

    def blended(self, region: Region, found: Iterable[np.ndarray]) -> np.ndarray:
        """A region, from the (..., step, row, column) results of the tiles `reaching` it."""
        total = np.zeros(0, np.float32)
        for tile, fields in zip(self.reaching(region), found, strict=True):
            if not total.size:
                shape = (*fields.shape[:-3], *(own.stop - own.start for own in region))
                total = np.zeros(shape, np.float32)
            here, there = (
                tuple(map(_shared, first, second))
                for first, second in permutations((region, self.region(tile)))
            )
            steps, rows, columns = (
                axis.weights(place)[part]
                for axis, place, part in zip(self.axes, tile, there, strict=True)
            )
            weights = steps[:, None, None] * np.outer(rows, columns)
            leading = (slice(None),) * (fields.ndim - 3)
            total[leading + here] += weights * fields[leading + there]
        return total


def _shared(own: slice, other: slice) -> slice:
    """What two spans share, counted from the start of the first."""
    return slice(max(other.start - own.start, 0), min(own.stop, other.stop) - own.start)
