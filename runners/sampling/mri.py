"""Sampling patterns for dynamic MRI. `acceleration` is all entries over sampled entries."""

from dataclasses import dataclass
from pathlib import Path
from zipfile import BadZipFile

import numpy as np

from mlkrim.mri.calibration.held_out import choose_hidden
from mlkrim.mri.problem import MRIProblem
from mlkrim.utils.errors import InputError, require, require_whole
from runners.datasets.base import MRIData

GOLDEN_ANGLE = np.pi * (np.sqrt(5) - 1) / 2
TOLERANCE = 0.03


@dataclass(frozen=True)
class _Accelerated:
    """The `navigator_lines` central lines are in every frame, and count toward `acceleration`."""

    acceleration: float = 8
    navigator_lines: int = 4

    def __post_init__(self) -> None:
        require(
            isinstance(self.acceleration, int | float) and 1 <= self.acceleration < np.inf,
            f"sampling.acceleration={self.acceleration} is impossible: give 1 or more, such as 8.",
        )
        require_whole("sampling.navigator_lines", self.navigator_lines, least=0)

    def navigators(self, height: int) -> slice:
        require(
            self.navigator_lines * self.acceleration <= height * (1 + TOLERANCE),
            f"{self.navigator_lines} navigator lines of {height} are already more than "
            f"sampling.acceleration={self.acceleration} allows: lower it, or "
            "sampling.navigator_lines.",
        )
        first = height // 2 - self.navigator_lines // 2
        return slice(first, first + self.navigator_lines)


class Cartesian(_Accelerated):
    """Whole lines, drawn afresh for each frame from a density that falls away from the centre.

    Frames differ by at most one line, so that the series as a whole has the acceleration asked.
    """

    def draw(self, data: MRIData, rng: np.random.Generator) -> np.ndarray:
        frames, height, width = data.truth.shape
        density = (1 + np.abs(np.arange(height) - height // 2) / (0.04 * height)) ** -1.5
        # Sorting exponential waiting times draws without replacement.
        waits = rng.exponential(size=(frames, height)) / density
        waits[:, self.navigators(height)] = -1
        totals = np.round(np.arange(frames + 1) * height / self.acceleration)
        counts = np.maximum(np.diff(totals), self.navigator_lines)
        lines = waits.argsort(axis=1).argsort(axis=1) < counts[:, None]
        return np.repeat(lines[..., None], width, axis=2)


@dataclass(frozen=True)
class Lattice:
    """Every `acceleration`-th line, one further on in each frame, with no navigator lines."""

    acceleration: int = 4

    def __post_init__(self) -> None:
        require_whole("sampling.acceleration", self.acceleration)

    def draw(self, data: MRIData, rng: np.random.Generator) -> np.ndarray:
        frames, height, width = data.truth.shape
        steps = np.arange(height) - np.arange(frames)[:, None] + rng.integers(self.acceleration)
        return np.repeat((steps % self.acceleration == 0)[..., None], width, axis=2)


@dataclass(frozen=True)
class HiddenLines:
    """What the scanner measured, less one line in `one_in`, spread over k-space but its centre."""

    one_in: int = 8

    def __post_init__(self) -> None:
        require_whole("sampling.one_in", self.one_in, least=2)

    def draw(self, data: MRIData, rng: np.random.Generator) -> np.ndarray:
        measured = getattr(data, "measured", None)
        require(measured is not None, "This data set is whole: choose sampling=cartesian.")
        assert measured is not None
        blank = MRIProblem(np.zeros((1, np.count_nonzero(measured)), np.complex64), measured)
        return measured & ~choose_hidden(blank, rng, self.one_in)


class Radial(_Accelerated):
    """Golden-angle spokes from a random first angle, rounded to the grid and run to its edge."""

    def draw(self, data: MRIData, rng: np.random.Generator) -> np.ndarray:
        mask = np.zeros(data.truth.shape, bool)
        mask[:, self.navigators(data.truth.shape[1])] = True
        angle, owed = rng.uniform(0, np.pi), 0.0
        for frame in mask:
            # What one frame leaves over or overdraws passes to the next.
            free = frame.size - np.count_nonzero(frame)
            owed += frame.size / self.acceleration - (frame.size - free)
            while free:
                spoke = _spoke(angle, *frame.shape)
                new = np.count_nonzero(~frame[spoke])
                if new > 2 * owed and owed < free:
                    break
                frame[spoke] = True
                angle, owed, free = angle + GOLDEN_ANGLE, owed - new, free - new
        return mask


def _spoke(angle: float, height: int, width: int) -> tuple[np.ndarray, np.ndarray]:
    """The grid points nearest a line through the centre, one for each step of its longer side."""
    direction = np.array([height * np.sin(angle), width * np.cos(angle)])
    reach = max(height, width) // 2
    offsets = np.outer(direction / np.abs(direction).max(), np.arange(-reach, reach + 1))
    rows, columns = np.round(offsets).astype(int) + np.array([[height // 2], [width // 2]])
    inside = (rows >= 0) & (rows < height) & (columns >= 0) & (columns < width)
    return rows[inside], columns[inside]


@dataclass(frozen=True)
class FromFile:
    """A fixed (frame, ky, kx) mask of centred k-space: a `.npy` file, or `key` in a `.npz`."""

    path: str | None = None
    key: str | None = None

    def draw(self, data: MRIData, rng: np.random.Generator) -> np.ndarray:
        require(self.path, "sampling=file needs a mask: give sampling.path=<.npy or .npz file>.")
        path = Path(str(self.path)).expanduser()
        require(path.is_file(), f"{path} does not exist: check sampling.path.")
        mask = self._read(path)
        require(
            mask.shape == data.truth.shape,
            f"The mask in {path.name} has shape {mask.shape}: "
            f"give (frame, ky, kx) = {data.truth.shape}.",
        )
        require(
            mask.dtype.kind in "biuf" and ((mask == 0) | (mask == 1)).all(),
            f"The mask in {path.name} holds other values than 0 and 1: mark samples with 1.",
        )
        return mask.astype(bool)

    def _read(self, path: Path) -> np.ndarray:
        try:
            with path.open("rb") as file:
                content = np.load(file)
                if isinstance(content, np.ndarray):
                    return content
                keys = content.files
                key = keys[0] if self.key is None and len(keys) == 1 else self.key
                if key in keys:
                    return np.asarray(content[key])
        except (OSError, ValueError, EOFError, BadZipFile) as error:
            raise InputError(f"{path} is not a NumPy array: save it with numpy.save.") from error
        raise InputError(f"{path.name} holds {', '.join(keys)}: choose one with sampling.key.")
