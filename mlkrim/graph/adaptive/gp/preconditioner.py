"""An approximate inverse of a `Spectrum`'s precision on the gaps of a (sensor, slot) field."""

from collections.abc import Callable

import numpy as np
from scipy.linalg import eigh

from mlkrim.graph.adaptive.gp.spectrum import Spectrum

# Added to a precision's diagonal, as a share of it, so that it can always be inverted.
JITTER = 1e-6
# A variance inflation factor above this costs single precision too many digits.
MOST_INFLATION = 300
# A preconditioner serves another spectrum if it makes the system at most this much stiffer.
MOST_MISMATCH = 12
# A level is left out unless some direction's variance is this many times what finer ones reach.
LEAST_GAIN = 4.0
# A field of fewer sensors and entries than these is solved sooner than compiled code is loaded.
FEW_SENSORS, FEW_ENTRIES = 40, 50_000


class Preconditioner:
    """Solves each slot exactly given the others, and adds slow waves in long gaps.

    A slow wave is a sum of hat functions in time, at several widths, as in the method of Bramble,
    Pasciak and Xu. Each width adds only the variance that narrower ones lack.
    """

    def __init__(self, spectrum: Spectrum, gaps: np.ndarray) -> None:
        self._spectrum, finer = spectrum, steadied(spectrum.instant)
        self._levels: list[SlotSolver | None] = [SlotSolver(gaps, finer)]
        self._suited, width = spectrum, 1
        while gaps.shape[1] >= 5:
            # A hat is used where all that it covers is gaps.
            gaps, width = np.logical_and.reduce(_under_hats(gaps)), 3 * width
            if not gaps.any():
                break
            hat = 1 - np.abs(np.arange(1 - width, width)) / width
            mass = hat @ hat
            precision, gain = _no_stiffer(steadied(spectrum.precision_of(hat) / mass), finer)
            if gain < LEAST_GAIN:
                self._levels.append(None)
                continue
            self._levels.append(SlotSolver(gaps, mass * precision, mass * finer))
            finer = precision
        while self._levels[-1] is None:
            self._levels.pop()

    def suits(self, spectrum: Spectrum) -> bool:
        """Whether `spectrum` is so like its own that building another would not pay."""
        if spectrum is not self._spectrum and spectrum is not self._suited:
            ratios = eigh(
                steadied(spectrum.instant), steadied(self._spectrum.instant), eigvals_only=True
            )
            if ratios[-1] > MOST_MISMATCH * ratios[0]:
                return False
            self._suited = spectrum
        return True

    def __call__(self, residual: np.ndarray, level: int = 0) -> np.ndarray:
        solver = self._levels[level]
        result = solver(residual) if solver else np.zeros_like(residual)
        if level + 1 < len(self._levels):
            first, second, middle, fourth, fifth = _under_hats(residual)
            third = self(middle + (first + fifth + 2 * (second + fourth)) / 3, level + 1) / 3
            for part, height in zip(_under_hats(result), (1, 2, 3, 2, 1), strict=True):
                part += height * third
        return result


class SlotSolver:
    """For each column, the inverse of `precision` on its gaps, less that of `counted` if given."""

    def __init__(
        self, gaps: np.ndarray, precision: np.ndarray, counted: np.ndarray | None = None
    ) -> None:
        terms = [(1, precision)] if counted is None else [(1, precision), (-1, counted)]
        # A slot that is mostly gaps is cheaper to solve through its readings. That subtracts
        # nearly equal numbers if the field is very smooth, and then needs double precision.
        sparse = 2 * gaps.sum(axis=0) > len(gaps)
        self._sparse, self._sparse_gaps = np.flatnonzero(sparse), gaps.compress(sparse, axis=1)
        self._by_gaps = _block_inverses(terms, gaps & ~sparse, np.dtype(np.float32))
        self._by_readings, self._sparse_have_readings = [], not self._sparse_gaps.all()
        for sign, matrix in terms if sparse.any() else []:
            covariance = np.linalg.inv(matrix)
            smooth = (covariance.diagonal() * matrix.diagonal()).max() > MOST_INFLATION
            dtype = np.dtype(np.float64 if smooth else np.float32)
            blocks = _block_inverses([(sign, covariance)], ~self._sparse_gaps, dtype)
            self._by_readings.append((sign * covariance.astype(dtype), blocks))

    def __call__(self, residual: np.ndarray) -> np.ndarray:
        result = self._by_gaps(residual)
        if self._by_readings:
            load, total = residual.take(self._sparse, axis=1) * self._sparse_gaps, 0
            for covariance, blocks in self._by_readings:
                free = covariance @ load
                if self._sparse_have_readings:
                    free -= covariance @ blocks(free)
                total = total + free
            for row, found in zip(result, total * self._sparse_gaps, strict=True):
                row[self._sparse] = found  # NumPy would go a column at a time, which is slower
        return result


def _block_inverses(
    terms: list[tuple[int, np.ndarray]], chosen: np.ndarray, dtype: np.dtype
) -> Callable[[np.ndarray], np.ndarray]:
    """For each column of `chosen`, the signed sum of the inverses of its parts of some matrices."""
    if len(chosen) >= FEW_SENSORS or chosen.size >= FEW_ENTRIES:
        from mlkrim.graph.adaptive.gp.blocks import BlockInverses

        return BlockInverses(terms, chosen, dtype)
    # Each column has its chosen rows first, and is padded with others, which get the identity.
    rows = np.argsort(~chosen.T, axis=1, kind="stable")[:, : chosen.sum(axis=0).max()]
    real = np.take_along_axis(chosen.T, rows, axis=1)
    pairs, index = (
        real[:, :, None] & real[:, None],
        rows * len(rows) + np.arange(len(rows))[:, None],
    )
    inverses = np.zeros(pairs.shape, dtype)
    for sign, matrix in terms:
        blocks = np.where(pairs, matrix[rows[:, :, None], rows[:, None]], np.eye(rows.shape[1]))
        inverses += sign * np.linalg.inv(blocks) * pairs

    def multiply(field: np.ndarray) -> np.ndarray:
        result = np.zeros(field.size, field.dtype)
        result[index] = (field.take(index)[:, None] @ inverses)[:, 0]
        return result.reshape(field.shape)

    return multiply


def steadied(precision: np.ndarray) -> np.ndarray:
    return (precision + precision.T) / 2 + JITTER * np.diag(precision.diagonal())


def _no_stiffer(precision: np.ndarray, bound: np.ndarray) -> tuple[np.ndarray, float]:
    """`precision`, lowered wherever it exceeds `bound`, and the most that it falls short of it."""
    ratios, axes = eigh(precision, bound, check_finite=False)
    ratios, axes = ratios.clip(JITTER, 1), bound @ axes
    return (axes * ratios) @ axes.T, 1 / ratios[0]


def _under_hats(field: np.ndarray) -> list[np.ndarray]:
    """Views of the five columns that each hat of the next level covers; hats are three apart."""
    span = 3 * ((field.shape[1] - 2) // 3)
    return [field[:, offset : offset + span : 3] for offset in range(5)]
