"""Sampling patterns for sensor networks. `ratio` is always the share that is observed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from mlkrim.utils.errors import require, require_weights
from runners.datasets.base import GraphData


@dataclass(frozen=True)
class _ByRatio:
    ratio: float

    def __post_init__(self) -> None:
        require(
            isinstance(self.ratio, int | float) and 0 < self.ratio <= 1,
            f"sampling.ratio={self.ratio} is outside (0, 1]: give the share observed, such as 0.3.",
        )

    def share_of(self, total: int) -> Fraction:
        # Exact, because 100 * 0.07 exceeds 7 in floating point.
        return total * Fraction(str(self.ratio))

    def choose(self, total: int, rng: np.random.Generator) -> np.ndarray:
        return rng.permutation(total) < math.ceil(self.share_of(total))


@dataclass(frozen=True)
class Random(_ByRatio):
    """The paper's P1: at each step, `ceil(sensors * ratio)` sensors drawn afresh.

    With `among="readings"` it is the GraphTRSS authors' draw: `round(sensors * ratio)` of the
    sensors that have a reading. That shows more of a data set with gaps of its own.
    """

    among: str = "all"

    def __post_init__(self) -> None:
        super().__post_init__()
        require(
            self.among in ("all", "readings"),
            f"sampling.among={self.among} is unknown: choose all or readings.",
        )

    def draw(self, data: GraphData, rng: np.random.Generator) -> np.ndarray:
        share = self.share_of(len(data.truth))
        lots = rng.random(data.truth.shape)
        count = math.ceil(share)
        if self.among == "readings":
            lots[np.isnan(data.truth)] += 1
            count = max(1, math.floor(share + Fraction(1, 2)))
        return lots <= np.partition(lots, count - 1, axis=0)[count - 1]


class Snapshots(_ByRatio):
    """The paper's P2: every sensor at `ceil(steps * ratio)` steps."""

    def draw(self, data: GraphData, rng: np.random.Generator) -> np.ndarray:
        return np.broadcast_to(self.choose(data.truth.shape[1], rng), data.truth.shape)


class Sensors(_ByRatio):
    """Every step of `ceil(sensors * ratio)` sensors; the others are never seen."""

    def draw(self, data: GraphData, rng: np.random.Generator) -> np.ndarray:
        return np.broadcast_to(self.choose(len(data.truth), rng)[:, None], data.truth.shape)


class Stations(_ByRatio):
    """Like `Sensors`, but those at one position are seen or hidden together."""

    def draw(self, data: GraphData, rng: np.random.Generator) -> np.ndarray:
        require(
            data.coordinates is not None,
            "This data set has no positions, and so no stations: choose sampling=sensors.",
        )
        places, station = np.unique(np.asarray(data.coordinates), axis=0, return_inverse=True)
        kept = self.choose(len(places), rng)[station.ravel()]
        return np.broadcast_to(kept[:, None], data.truth.shape)


@dataclass(frozen=True)
class Peaks(_ByRatio):
    """Gaps that depend on the value: each sensor loses its highest readings, as if saturated.

    Normal noise of `blur` times the sensor's spread is added before they are ranked.
    """

    blur: float = 1.0

    def __post_init__(self) -> None:
        super().__post_init__()
        require_weights(blur=self.blur)

    def draw(self, data: GraphData, rng: np.random.Generator) -> np.ndarray:
        truth = np.ma.masked_invalid(data.truth)
        noise = self.blur * truth.std(axis=1, keepdims=True) * rng.normal(size=truth.shape)
        ranks = (truth + noise).filled(np.inf).argsort(axis=1, kind="stable").argsort(axis=1)
        kept = [math.ceil(self.share_of(int(count))) for count in truth.count(axis=1)]
        return ranks < np.array(kept)[:, None]


@dataclass(frozen=True)
class Blocks(_ByRatio):
    """Outages: each sensor keeps `ceil(steps * ratio)` steps and loses runs of `length`."""

    length: int = 24

    def __post_init__(self) -> None:
        super().__post_init__()
        require(self.length >= 1, f"sampling.length={self.length} is too short: give 1 or more.")

    def draw(self, data: GraphData, rng: np.random.Generator) -> np.ndarray:
        sensors, steps = data.truth.shape
        kept = math.ceil(self.share_of(steps))
        whole, rest = divmod(steps - kept, self.length)
        runs = np.array([1] * kept + [self.length] * whole + [rest])
        orders = (rng.permutation(len(runs)) for _ in range(sensors))
        return np.stack([np.repeat(order < kept, runs[order]) for order in orders])


@dataclass(frozen=True)
class Outages(Blocks):
    """Only the `sensors` of these names lose runs: the same ones, if they fail `together`."""

    sensors: Sequence[str] = ()
    together: bool = True

    def draw(self, data: GraphData, rng: np.random.Generator) -> np.ndarray:
        require(
            self.sensors and {*self.sensors} <= {*data.names},
            f"This data set has no sensors named {', '.join(self.sensors)}: choose "
            "dataset=tharandt, or sampling=blocks.",
        )
        working = super().draw(GraphData(data.truth[: 1 if self.together else None]), rng)
        return working | ~np.isin(data.names, self.sensors)[:, None]


class Native:
    """The input that the data set's own protocol gives."""

    def draw(self, data: GraphData, rng: np.random.Generator) -> np.ndarray:
        require(
            data.native is not None,
            "This data set withholds no readings of its own, so sampling=native has nothing to "
            "score: choose random, snapshots, blocks or sensors.",
        )
        return np.asarray(data.native)


@dataclass(frozen=True)
class Published:
    """A benchmark's own fixed mask. The data set's config passes `key` on to its loader."""

    key: str | None = None

    def draw(self, data: GraphData, rng: np.random.Generator) -> np.ndarray:
        require(
            data.native is not None,
            "This data set has no published mask: choose sampling=random, snapshots, blocks or "
            "sensors.",
        )
        return np.asarray(data.native)
