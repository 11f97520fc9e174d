"""Navigator points of a graph signal, cut from the readings with zeros in the gaps."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from mlkrim.utils.errors import require, require_whole

FEWEST_SNAPSHOTS = 100
# Landmarks chosen from a random draw this large are as good, and memory stays bounded.
MOST_PATCHES = 50_000


class Navigator(ABC):
    """A way to cut a signal into points. A subclass gives `cut`."""

    @abstractmethod
    def cut(
        self, signal: np.ndarray, neighbours: np.ndarray, rng: np.random.Generator
    ) -> np.ndarray:
        """Every point, one a row, of a (sensor, step) `signal` that has NaN in its gaps.

        `neighbours` is (sensor, k) indices, nearest first.
        """

    def points(
        self, signal: np.ndarray, observed: np.ndarray, neighbours: np.ndarray, seed: int
    ) -> np.ndarray:
        """The points that hold at least one number, with zeros for the rest."""
        points = self.cut(
            np.where(observed, signal, np.nan), neighbours, np.random.default_rng(seed)
        )
        require(
            np.ndim(points) == 2 and not np.isnan(points).all(),
            f"{type(self).__name__}.cut must give (point, feature) numbers, not all NaN: "
            "correct it, or sample more densely.",
        )
        return np.nan_to_num(points[~np.isnan(points).all(axis=1)], copy=False)


@dataclass(frozen=True)
class Snapshots(Navigator):
    """Nav1: all sensors at one step."""

    def cut(
        self, signal: np.ndarray, neighbours: np.ndarray, rng: np.random.Generator
    ) -> np.ndarray:
        return signal.T


@dataclass(frozen=True)
class Profiles(Navigator):
    """Nav2: one sensor at all steps."""

    def cut(
        self, signal: np.ndarray, neighbours: np.ndarray, rng: np.random.Generator
    ) -> np.ndarray:
        return signal


@dataclass(frozen=True)
class _Windowed(Navigator):
    """`reach` (delta t) is the number of steps taken on each side of a point's own."""

    reach: int = 1

    def __post_init__(self) -> None:
        require_whole("navigator.reach", self.reach, least=0)

    def windows(self, signal: np.ndarray) -> np.ndarray:
        """A (sensor, centre step, offset) view."""
        steps = signal.shape[1]
        require(
            2 * self.reach < steps,
            f"navigator.reach={self.reach} does not fit in {steps} steps: keep it under half.",
        )
        return sliding_window_view(signal, 2 * self.reach + 1, axis=1)


class Patches(_Windowed):
    """Nav3: one sensor's nearest neighbours, over `reach` steps on each side of one."""

    def cut(
        self, signal: np.ndarray, neighbours: np.ndarray, rng: np.random.Generator
    ) -> np.ndarray:
        windows = self.windows(signal)
        total = windows.shape[0] * windows.shape[1]
        chosen = np.sort(rng.choice(total, min(total, MOST_PATCHES), replace=False))
        sensor, step = np.divmod(chosen, windows.shape[1])
        return windows[neighbours[sensor], step[:, None]].reshape(len(chosen), -1)


class Windows(_Windowed):
    """Nav4: all sensors, over `reach` steps on each side of one."""

    def cut(
        self, signal: np.ndarray, neighbours: np.ndarray, rng: np.random.Generator
    ) -> np.ndarray:
        windows = self.windows(signal).swapaxes(0, 1)
        return windows.reshape(len(windows), -1)


def papers_choice(observed: np.ndarray) -> Navigator:
    """Snapshots, or patches when fewer than 100 snapshots hold a reading."""
    if observed.any(axis=0).sum() >= FEWEST_SNAPSHOTS:
        return Snapshots()
    return Patches(reach=1 if observed.shape[1] > 2 else 0)
