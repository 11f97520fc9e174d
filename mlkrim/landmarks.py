"""Choosing a few landmark points to stand for all the navigator points (one point a row)."""

import warnings
from abc import ABC, abstractmethod
from dataclasses import dataclass, field

import numpy as np

from mlkrim.utils.errors import require, require_whole
from mlkrim.utils.linalg import squared_distances

DEFAULT_COUNT = 70


@dataclass(frozen=True)
class Landmarks(ABC):
    """A rule that picks landmarks. A subclass gives `pick`.

    Attributes:
        count: Exactly how many (N_l). If None, `at_most`, or every point if there are fewer.
        at_most: See `count`.
    """

    count: int | None = None
    at_most: int = field(default=DEFAULT_COUNT, kw_only=True)

    def __post_init__(self) -> None:
        require_whole("landmarks.at_most", self.at_most)
        if self.count is not None:
            require_whole("landmarks.count", self.count)

    def count_for(self, points: int) -> int:
        if self.count is None:
            return min(self.at_most, points)
        require(
            self.count <= points,
            f"landmarks.count={self.count} exceeds the {points} navigator points: "
            "ask for fewer, or choose a denser navigator.",
        )
        return self.count

    def select(self, points: np.ndarray, rng: np.random.Generator) -> np.ndarray:
        """The landmarks, one a row."""
        points = np.ascontiguousarray(points)
        # Distances between complex points are those between their real and imaginary parts.
        real = points.view(points.real.dtype)
        chosen = self.pick(real, self.count_for(len(points)), rng)
        require(
            np.shape(chosen)[1:] == real.shape[1:],
            f"{type(self).__name__}.pick gave the shape {np.shape(chosen)}: give the landmarks "
            f"themselves, as rows of {real.shape[1]} numbers.",
        )
        return np.ascontiguousarray(chosen, dtype=points.real.dtype).view(points.dtype)

    @abstractmethod
    def pick(self, points: np.ndarray, count: int, rng: np.random.Generator) -> np.ndarray:
        """`count` landmarks, one a row, for real (point, feature) `points`."""


def farthest_first(points: np.ndarray, count: int) -> np.ndarray:
    """Rows of real `points`, each as far as can be from those before it; the longest is first."""
    lengths = np.einsum("ij,ij->i", points, points)
    # Rounding settles ties by position, not by floating-point noise that varies with the units.
    resolution = 1e3 * np.finfo(points.dtype).eps * lengths.max() or 1.0
    gaps = lengths
    chosen = np.empty(count, dtype=int)
    for turn in range(count):
        chosen[turn] = latest = np.argmax(gaps >= gaps.max() - resolution)
        to_latest = lengths + lengths[latest] - 2 * (points @ points[latest])
        gaps = np.minimum(gaps, to_latest) if turn else to_latest
        gaps[latest] = -np.inf
    return chosen


class MaxMin(Landmarks):
    """The paper's L1: `count` points, each as far as can be from the nearest one before it."""

    def pick(self, points: np.ndarray, count: int, rng: np.random.Generator) -> np.ndarray:
        return points[farthest_first(points, count)]


class Shuffled(MaxMin):
    """A control: the max-min landmarks with all their entries shuffled, which stand for nothing."""

    def pick(self, points: np.ndarray, count: int, rng: np.random.Generator) -> np.ndarray:
        chosen = super().pick(points, count, rng)
        return rng.permutation(chosen.ravel()).reshape(chosen.shape)


class KMeans(Landmarks):
    """The paper's L2: the `count` centroids of k-means."""

    def pick(self, points: np.ndarray, count: int, rng: np.random.Generator) -> np.ndarray:
        from sklearn import cluster
        from sklearn.exceptions import ConvergenceWarning

        search = cluster.KMeans(count, n_init=1, max_iter=50, random_state=rng.integers(2**31))
        with warnings.catch_warnings():
            # Repeated points give repeated landmarks, which do no harm.
            warnings.simplefilter("ignore", ConvergenceWarning)
            return search.fit(points).cluster_centers_


@dataclass(frozen=True)
class FuzzyCMeans(Landmarks):
    """The paper's L3: fuzzy c-means centroids, started from the max-min landmarks.

    Attributes:
        count: Exactly how many (N_l). If None, `at_most`, or every point if there are fewer.
        at_most: See `count`.
        fuzziness: The memberships' exponent. The textbook 2 draws every centroid to the mean in
            many dimensions.
        iterations: Rounds of memberships and centroids.
    """

    fuzziness: float = 1.2
    iterations: int = 30

    def __post_init__(self) -> None:
        super().__post_init__()
        require(self.fuzziness > 1, f"landmarks.fuzziness={self.fuzziness} must exceed 1.")

    def pick(self, points: np.ndarray, count: int, rng: np.random.Generator) -> np.ndarray:
        centres = points[farthest_first(points, count)]
        for _ in range(self.iterations):
            distances = squared_distances(points, centres).astype(float)
            distances += 1e-12 * distances.max() or 1.0
            share = (distances.min(axis=1, keepdims=True) / distances) ** (1 / (self.fuzziness - 1))
            weights = (share / share.sum(axis=1, keepdims=True)) ** self.fuzziness
            centres = weights.T @ points / weights.sum(axis=0)[:, None]
        return centres
