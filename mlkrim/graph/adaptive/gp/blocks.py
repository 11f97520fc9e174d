"""The inverses of many small parts of one matrix, compiled: LAPACK's overhead would dwarf them."""

import numpy as np

from mlkrim.utils.compiling import njit

# Rows are padded to a multiple of this, so that vector loops have no remainder.
LANES = 4

compiled = njit(nogil=True, error_model="numpy", fastmath={"contract", "reassoc"})


class BlockInverses:
    """For each column of `chosen`, the signed sum of the inverses of its parts of some matrices.

    A column that chooses the same rows as the one before it shares that one's block.
    """

    def __init__(
        self, terms: list[tuple[int, np.ndarray]], chosen: np.ndarray, dtype: np.dtype
    ) -> None:
        patterns = np.ascontiguousarray(chosen.T)
        counts = patterns.sum(axis=1)
        self._members = np.nonzero(patterns)[1].astype(np.uint32)
        self._starts = np.append(0, counts.cumsum())
        fresh = np.append(True, (patterns[1:] != patterns[:-1]).any(axis=1))
        ends = (counts**2 * fresh).cumsum()
        self._offsets = ends - counts**2
        self._inverses = np.empty(ends[-1], dtype)
        signs, matrices = (np.array(each, dtype=float) for each in zip(*terms, strict=True))
        _invert_blocks(*self._layout, np.flatnonzero(fresh), signs, matrices)

    @property
    def _layout(self) -> tuple[np.ndarray, ...]:
        return self._inverses, self._offsets, self._members, self._starts

    def __call__(self, field: np.ndarray) -> np.ndarray:
        """Each column's chosen entries times its block; the others are zero."""
        result = np.zeros(field.shape, field.dtype)
        if self._members.size:
            _multiply(*self._layout, np.ascontiguousarray(field), result)
        return result


@compiled
def _invert_blocks(
    inverses: np.ndarray,
    offsets: np.ndarray,
    members: np.ndarray,
    starts: np.ndarray,
    columns: np.ndarray,
    signs: np.ndarray,
    matrices: np.ndarray,
) -> None:
    for column in columns:
        own = members[starts[column] : starts[column + 1]]
        size = len(own)
        total = inverses[offsets[column] : offsets[column] + size * size]
        total[:] = 0
        for term in range(len(signs)):
            block = np.zeros((size + size % 2, -(-size // LANES) * LANES))
            for i in range(size):
                for j in range(size):
                    block[i, j] = matrices[term, own[i], own[j]]
            if size % 2:
                block[size, size] = 1
            _invert(block)
            for i in range(size):
                for j in range(size):
                    total[i * size + j] += signs[term] * block[i, j]


@compiled
def _invert(block: np.ndarray) -> None:
    """Gauss-Jordan in place on a positive definite matrix, two pivots in each pass over it."""
    size, padded = block.shape
    first, second = np.empty(padded), np.empty(padded)
    for k in range(0, size, 2):
        a, b, d = block[k, k], block[k, k + 1], block[k + 1, k + 1]
        determinant = a * d - b * b
        if not (a > 0 and determinant > 0):
            raise np.linalg.LinAlgError("A block is not positive definite.")
        a, b, d = d / determinant, -b / determinant, a / determinant
        block[k, k] = block[k + 1, k + 1] = 1
        block[k, k + 1] = block[k + 1, k] = 0
        for j in range(padded):
            first[j] = a * block[k, j] + b * block[k + 1, j]
            second[j] = b * block[k, j] + d * block[k + 1, j]
        for i in range(size):
            a, b = block[i, k], block[i, k + 1]
            block[i, k] = block[i, k + 1] = 0
            for j in range(padded):
                block[i, j] -= a * first[j] + b * second[j]
        for j in range(padded):
            block[k, j], block[k + 1, j] = first[j], second[j]


@compiled
def _multiply(
    inverses: np.ndarray,
    offsets: np.ndarray,
    members: np.ndarray,
    starts: np.ndarray,
    field: np.ndarray,
    result: np.ndarray,
) -> None:
    part = np.empty(len(field), field.dtype)
    for column in range(len(offsets)):
        own = members[starts[column] : starts[column + 1]]
        size = len(own)
        block = inverses[offsets[column] : offsets[column] + size * size].reshape(size, size)
        for i in range(size):
            part[i] = field[own[i], column]
        for i in range(size):
            total = part.dtype.type(0)
            for j in range(size):
                total += block[i, j] * part[j]
            result[own[i], column] = total
