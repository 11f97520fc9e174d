"""The inverses of many small parts of one matrix, compiled: LAPACK's overhead would dwarf them."""

import numpy as np

from mlkrim.utils.compiling import njit

# Rows are padded to a multiple of this, so that vector loops have no remainder.
LANES = 4

compiled = njit(nogil=True, error_model="numpy", fastmath={"contract", "reassoc"})


class BlockInverses:
    """For each column of `chosen`, the signed sum of the inverses of its parts of some matrices.

    `terms` are (sign, matrix) pairs. The blocks differ in size, so they lie end to end in one
    array, and so do the rows that each column chooses.
    """

    def __init__(
        self, terms: list[tuple[int, np.ndarray]], chosen: np.ndarray, dtype: np.dtype
    ) -> None:
        patterns = np.ascontiguousarray(chosen.T)
        counts = patterns.sum(axis=1)
        self._members = np.nonzero(patterns)[1].astype(np.uint32)
        self._starts = np.append(0, counts.cumsum())
        # Through an outage each column chooses the rows of the one before it, and shares its block.
        is_new = np.append(True, (patterns[1:] != patterns[:-1]).any(axis=1))
        ends = np.where(is_new, counts**2, 0).cumsum()
        self._offsets = ends - counts**2
        self._inverses = np.empty(ends[-1], dtype)
        signs = np.array([sign for sign, _ in terms], dtype=float)
        matrices = np.array([matrix for _, matrix in terms], dtype=float)
        _invert_blocks(*self._packed, np.flatnonzero(is_new), signs, matrices)

    @property
    def _packed(self) -> tuple[np.ndarray, ...]:
        """The first arguments of the compiled functions."""
        return self._inverses, self._offsets, self._members, self._starts

    def __call__(self, field: np.ndarray) -> np.ndarray:
        """Each column's chosen entries times its block; the others are zero."""
        result = np.zeros(field.shape, field.dtype)
        if self._members.size:
            _multiply(*self._packed, np.ascontiguousarray(field), result)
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
        rows = members[starts[column] : starts[column + 1]]
        size = len(rows)
        total = inverses[offsets[column] : offsets[column] + size * size]
        total[:] = 0
        for term in range(len(signs)):
            # Pivots go in pairs, so an odd block gains a row of the identity.
            block = np.zeros((size + size % 2, -(-size // LANES) * LANES))
            for i in range(size):
                for j in range(size):
                    block[i, j] = matrices[term, rows[i], rows[j]]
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
    first_row = np.empty(padded)
    second_row = np.empty(padded)
    for k in range(0, size, 2):
        # The pivot is [[a, b], [b, d]].
        a = block[k, k]
        b = block[k, k + 1]
        d = block[k + 1, k + 1]
        determinant = a * d - b * b
        if not (a > 0 and determinant > 0):
            raise np.linalg.LinAlgError("A block is not positive definite.")
        inverse_a = d / determinant
        inverse_b = -b / determinant
        inverse_d = a / determinant
        # The pivot's columns are spent, so they take the identity's and become the inverse's.
        block[k, k] = block[k + 1, k + 1] = 1
        block[k, k + 1] = block[k + 1, k] = 0
        for j in range(padded):
            first_row[j] = inverse_a * block[k, j] + inverse_b * block[k + 1, j]
            second_row[j] = inverse_b * block[k, j] + inverse_d * block[k + 1, j]
        for i in range(size):
            first_factor = block[i, k]
            second_factor = block[i, k + 1]
            block[i, k] = block[i, k + 1] = 0
            for j in range(padded):
                block[i, j] -= first_factor * first_row[j] + second_factor * second_row[j]
        for j in range(padded):
            block[k, j] = first_row[j]
            block[k + 1, j] = second_row[j]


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
        rows = members[starts[column] : starts[column + 1]]
        size = len(rows)
        block = inverses[offsets[column] : offsets[column] + size * size].reshape(size, size)
        for i in range(size):
            part[i] = field[rows[i], column]
        for i in range(size):
            total = part.dtype.type(0)
            for j in range(size):
                total += block[i, j] * part[j]
            result[rows[i], column] = total
