"""Cutting a large network into overlapping groups, whose cost is cubic in their size."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

# A group is sized to hold about this many readings a step, within limits set by its cost.
READINGS_A_STEP = 30
SMALLEST, LARGEST = 100, 250
# A network up to this many times a group's size stays whole: two overlapping groups cost more.
WHOLE_NETWORK = 1.4
# The share of a group that is its own; the rest are sought among this many times its size.
OWN_SHARE, RIM_SEARCH = 2 / 3, 8
# A member whose weight has faded below this is not worth predicting.
LEAST_FADE = 0.2


class Part(NamedTuple):
    """Nearby sensors.

    Attributes:
        sensors: The members. The first `own` belong to this part alone; the rest inform them.
        shares: The weights, beside other parts', of the predictions of the first members.
    """

    sensors: np.ndarray
    own: int
    shares: np.ndarray

    @property
    def predicted(self) -> np.ndarray:
        return self.sensors[: len(self.shares)]


def split(points: np.ndarray, observed: np.ndarray) -> list[Part]:
    """Parts that predict their own sensors, larger where readings are sparse."""
    density = observed[:, observed.any(axis=0)].mean()
    return split_small(points, int(np.clip(READINGS_A_STEP / density, SMALLEST, LARGEST)))


def split_small(points: np.ndarray, size: int) -> list[Part]:
    """Parts of about `size` sensors that predict their own."""
    parts = _overlapping(points, size)
    return [Part(members, own, np.ones(own)) for members, own, _ in parts]


def split_fading(points: np.ndarray, size: int) -> list[Part]:
    """Parts whose predictions fade into each other's."""
    parts, total = [], np.zeros(len(points))
    for members, own, distance in _overlapping(points, size):
        fade = 1 - distance / (distance[-1] + 1e-12)
        parts.append(Part(members, own, fade[fade >= LEAST_FADE]))
        total[parts[-1].predicted] += parts[-1].shares
    return [part._replace(shares=part.shares / total[part.predicted]) for part in parts]


def is_large(points: np.ndarray) -> bool:
    """Whether the network is cut into groups, however sparse its readings."""
    return len(points) > WHOLE_NETWORK * LARGEST


def cells(points: np.ndarray, count: int) -> list[np.ndarray]:
    """The sensors in `count` compact cells of equal size."""
    return _bisect(points, np.arange(len(points)), count)


def _overlapping(points: np.ndarray, size: int) -> Iterator[tuple[np.ndarray, int, np.ndarray]]:
    """Each part's members, how many are its own, and their rising distances from those."""
    if len(points) <= WHOLE_NETWORK * size:
        yield np.arange(len(points)), len(points), np.zeros(len(points))
        return
    tree = KDTree(points)
    for core in cells(points, int(np.ceil(len(points) / (OWN_SHARE * size)))):
        near = tree.query(points[core].mean(axis=0), min(RIM_SEARCH * size, len(points)))[1]
        near = np.setdiff1d(near, core)
        distance = cdist(points[near], points[core]).min(axis=1)
        rim = np.argsort(distance, kind="stable")[: size - len(core)]
        yield np.append(core, near[rim]), len(core), np.append(np.zeros(len(core)), distance[rim])


def _bisect(points: np.ndarray, members: np.ndarray, parts: int) -> list[np.ndarray]:
    if parts == 1:
        return [members]
    widest = points[members].std(axis=0).argmax()
    ordered = members[np.argsort(points[members, widest], kind="stable")]
    half = parts // 2
    cut = len(members) * half // parts
    return _bisect(points, ordered[:cut], half) + _bisect(points, ordered[cut:], parts - half)
