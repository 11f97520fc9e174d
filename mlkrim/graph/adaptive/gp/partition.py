"""Cutting a large network into overlapping groups, whose cost is cubic in their size."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

# A group is sized to hold about this many readings a step, within limits set by its cost.
READINGS_A_STEP = 30
SMALLEST_GROUP = 100
LARGEST_GROUP = 250
# A network up to this many times a group's size stays whole: two overlapping groups cost more.
WHOLE_NETWORK = 1.4
# The share of a group that is its core. The rest is its rim, which other groups own.
CORE_SHARE = 2 / 3
# The rim is sought among this many times the group's size.
RIM_SEARCH = 8


class Part(NamedTuple):
    """Nearby sensors.

    Attributes:
        sensors: The members: the core, which belongs to this part alone, then the rim.
        own: The size of the core.
        shares: The weights, beside other parts', of the predictions of the first members.
    """

    sensors: np.ndarray
    own: int
    shares: np.ndarray

    @property
    def predicted(self) -> np.ndarray:
        return self.sensors[: len(self.shares)]


class _Neighbourhood(NamedTuple):
    """A core's sensors and then its rim's, with their rising distances from the core."""

    sensors: np.ndarray
    core_size: int
    distances: np.ndarray


def split(points: np.ndarray, observed: np.ndarray) -> list[Part]:
    """Parts that predict their own sensors, larger where readings are sparse."""
    density = observed[:, observed.any(axis=0)].mean()
    return split_small(
        points, int(np.clip(READINGS_A_STEP / density, SMALLEST_GROUP, LARGEST_GROUP))
    )


def split_small(points: np.ndarray, size: int) -> list[Part]:
    """Parts of about `size` sensors that predict their cores."""
    return [
        Part(near.sensors, near.core_size, shares=np.ones(near.core_size))
        for near in _overlapping(points, size)
    ]


def split_fading(points: np.ndarray, size: int, *, least_fade: float = 0.2) -> list[Part]:
    """Parts whose predictions fade into each other's, so that a map shows no seams.

    A member whose weight has faded below `least_fade` is not worth predicting.
    """
    parts = []
    total = np.zeros(len(points))
    for near in _overlapping(points, size):
        fade = 1 - near.distances / (near.distances[-1] + 1e-12)
        part = Part(near.sensors, near.core_size, shares=fade[fade >= least_fade])
        total[part.predicted] += part.shares
        parts.append(part)
    return [part._replace(shares=part.shares / total[part.predicted]) for part in parts]


def is_large(points: np.ndarray) -> bool:
    """Whether the network is cut into groups, however sparse its readings."""
    return len(points) > WHOLE_NETWORK * LARGEST_GROUP


def cells(points: np.ndarray, count: int) -> list[np.ndarray]:
    """The sensors in `count` compact cells of equal size."""
    return _bisect(points, np.arange(len(points)), count)


def _overlapping(points: np.ndarray, size: int) -> Iterator[_Neighbourhood]:
    if len(points) <= WHOLE_NETWORK * size:
        yield _Neighbourhood(np.arange(len(points)), len(points), np.zeros(len(points)))
        return
    tree = KDTree(points)
    for core in cells(points, int(np.ceil(len(points) / (CORE_SHARE * size)))):
        _, near = tree.query(points[core].mean(axis=0), min(RIM_SEARCH * size, len(points)))
        near = np.setdiff1d(near, core)
        distances = cdist(points[near], points[core]).min(axis=1)
        rim = np.argsort(distances, kind="stable")[: size - len(core)]
        yield _Neighbourhood(
            sensors=np.append(core, near[rim]),
            core_size=len(core),
            distances=np.append(np.zeros(len(core)), distances[rim]),
        )


def _bisect(points: np.ndarray, members: np.ndarray, parts: int) -> list[np.ndarray]:
    """Cut the members across their widest axis, again and again, into so many `parts`."""
    if parts == 1:
        return [members]
    widest = points[members].std(axis=0).argmax()
    ordered = members[np.argsort(points[members, widest], kind="stable")]
    half = parts // 2
    cut = len(members) * half // parts
    return _bisect(points, ordered[:cut], half) + _bisect(points, ordered[cut:], parts - half)
