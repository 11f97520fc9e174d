"""An approximate inverse of a `Spectrum`'s precision on the gaps of a (sensor, slot) field."""

from collections.abc import Callable

import numpy as np
from scipy.linalg import eigh

from mlkrim.graph.adaptive.gp.spectrum import Spectrum

# Added to a precision's diagonal, as a share of it, so that it can always be inverted.
PRECISION_JITTER = 1e-6
# A variance inflation factor above this costs single precision too many digits.
MOST_INFLATION = 300
# A preconditioner serves another spectrum if it makes the system at most this much stiffer.
MOST_MISMATCH = 12
# A level is left out unless some direction's variance is this many times what finer ones reach.
LEAST_LEVEL_GAIN = 4.0
# A field of fewer sensors and entries than these is solved sooner than compiled code is loaded.
FEWEST_SENSORS_TO_COMPILE = 40
FEWEST_ENTRIES_TO_COMPILE = 50_000


class Preconditioner:
    """Solves each slot exactly given the others, and adds slow waves in long gaps.

    A slow wave is a sum of hat functions in time, at several widths, as in the method of Bramble,
    Pasciak and Xu. Each width adds only the variance that narrower ones lack.
    """

    def __init__(self, spectrum: Spectrum, gaps: np.ndarray) -> None:
        self._spectrum = spectrum
        self._last_suited = spectrum
        finer = steadied(spectrum.instant)
        # None stands for a level that adds too little, and only passes residuals on.
        self._levels: list[SlotSolver | None] = [SlotSolver(gaps, finer)]
        width = 1
        while gaps.shape[1] >= 5:
            # A hat is used where all that it covers is gaps.
            gaps = np.logical_and.reduce(_under_hats(gaps))
            if not gaps.any():
                break
            width *= 3
            hat = 1 - np.abs(np.arange(1 - width, width)) / width
            mass = hat @ hat
            precision, gain = _no_stiffer(steadied(spectrum.precision_of(hat) / mass), finer)
            if gain < LEAST_LEVEL_GAIN:
                self._levels.append(None)
                continue
            self._levels.append(SlotSolver(gaps, mass * precision, mass * finer))
            finer = precision
        while self._levels[-1] is None:
            self._levels.pop()

    def suits(self, spectrum: Spectrum) -> bool:
        """Whether `spectrum` is so like its own that building another would not pay."""
        if spectrum is self._spectrum or spectrum is self._last_suited:
            return True
        built_for = steadied(self._spectrum.instant)
        ratios = eigh(steadied(spectrum.instant), built_for, eigvals_only=True)
        if ratios[-1] > MOST_MISMATCH * ratios[0]:
            return False
        self._last_suited = spectrum
        return True

    def __call__(self, residual: np.ndarray, level: int = 0) -> np.ndarray:
        solver = self._levels[level]
        result = solver(residual) if solver else np.zeros_like(residual)
        if level + 1 < len(self._levels):
            # A hat is (1, 2, 3, 2, 1) / 3. It gathers the residual, and spreads the solution back.
            far_left, left, middle, right, far_right = _under_hats(residual)
            gathered = middle + (far_left + far_right + 2 * (left + right)) / 3
            coarse = self(gathered, level + 1) / 3
            for columns, height in zip(_under_hats(result), (1, 2, 3, 2, 1), strict=True):
                columns += height * coarse
        return result


class SlotSolver:
    """For each column, the inverse of `precision` on its gaps, less that of `counted` if given."""

    def __init__(
        self, gaps: np.ndarray, precision: np.ndarray, counted: np.ndarray | None = None
    ) -> None:
        terms = [(1, precision)] if counted is None else [(1, precision), (-1, counted)]
        # A slot that is mostly gaps is cheaper to solve through its readings o: with C the
        # covariance, the inverse of the precision on the gaps is C - C_:o C_oo^-1 C_o:.
        is_sparse = 2 * gaps.sum(axis=0) > len(gaps)
        self._sparse = np.flatnonzero(is_sparse)
        self._sparse_gaps = gaps.compress(is_sparse, axis=1)
        self._sparse_have_readings = not self._sparse_gaps.all()
        self._by_gaps = _block_inverses(terms, gaps & ~is_sparse, np.dtype(np.float32))
        self._by_readings = []
        if is_sparse.any():
            for sign, matrix in terms:
                covariance = np.linalg.inv(matrix)
                # In a very smooth field that subtracts nearly equal numbers.
                is_smooth = (covariance.diagonal() * matrix.diagonal()).max() > MOST_INFLATION
                dtype = np.dtype(np.float64 if is_smooth else np.float32)
                blocks = _block_inverses([(sign, covariance)], ~self._sparse_gaps, dtype)
                self._by_readings.append((sign * covariance.astype(dtype), blocks))

    def __call__(self, residual: np.ndarray) -> np.ndarray:
        result = self._by_gaps(residual)
        if self._by_readings:
            load = residual.take(self._sparse, axis=1) * self._sparse_gaps
            total = 0
            for covariance, blocks in self._by_readings:
                term = covariance @ load
                if self._sparse_have_readings:
                    term -= covariance @ blocks(term)
                total = total + term
            for row, solved in zip(result, total * self._sparse_gaps, strict=True):
                row[self._sparse] = solved  # NumPy would go a column at a time, which is slower
        return result


def _block_inverses(
    terms: list[tuple[int, np.ndarray]], chosen: np.ndarray, dtype: np.dtype
) -> Callable[[np.ndarray], np.ndarray]:
    """For each column of `chosen`, the signed sum of the inverses of its parts of some matrices."""
    if len(chosen) >= FEWEST_SENSORS_TO_COMPILE or chosen.size >= FEWEST_ENTRIES_TO_COMPILE:
        from mlkrim.graph.adaptive.gp.blocks import BlockInverses

        return BlockInverses(terms, chosen, dtype)
    # Each column has its chosen rows first, and is padded with others, which get the identity.
    rows = np.argsort(~chosen.T, axis=1, kind="stable")[:, : chosen.sum(axis=0).max()]
    is_chosen = np.take_along_axis(chosen.T, rows, axis=1)
    pairs = is_chosen[:, :, None] & is_chosen[:, None]
    columns = chosen.shape[1]
    index = rows * columns + np.arange(columns)[:, None]  # into the flattened field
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
    """Exactly symmetric, and safely positive definite."""
    return (precision + precision.T) / 2 + PRECISION_JITTER * np.diag(precision.diagonal())


def _no_stiffer(precision: np.ndarray, bound: np.ndarray) -> tuple[np.ndarray, float]:
    """`precision`, lowered wherever it exceeds `bound`, and the most that it falls short of it."""
    ratios, axes = eigh(precision, bound, check_finite=False)
    ratios = ratios.clip(PRECISION_JITTER, 1)
    axes = bound @ axes  # these are orthonormal under `bound`, so this inverts their transpose
    return (axes * ratios) @ axes.T, 1 / ratios[0]


def _under_hats(field: np.ndarray) -> list[np.ndarray]:
    """Views of the five columns that each hat of the next level covers; hats are three apart."""
    span = 3 * ((field.shape[1] - 2) // 3)
    return [field[:, offset : offset + span : 3] for offset in range(5)]
