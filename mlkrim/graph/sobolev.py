"""The Sobolev term tr(Delta^T X^T S X Delta), and the linear systems that hold it.

Only arrays of X's size are ever formed.
"""

import numpy as np
from scipy import sparse

from mlkrim.utils.compiling import njit
from mlkrim.utils.errors import require

MOST_DENSE_SENSORS = 3000

_Rows = tuple[np.ndarray, np.ndarray, np.ndarray]


def sobolev_matrix(laplacian: sparse.csr_array, epsilon: float, beta: float) -> sparse.csr_array:
    """S = (L + epsilon I)^beta, which stays sparse for a whole `beta`."""
    size = laplacian.shape[0]
    shifted = sparse.csr_array(laplacian + epsilon * sparse.eye_array(size))
    if beta == int(beta):
        return sparse.csr_array(sparse.linalg.matrix_power(shifted, int(beta)))
    require(
        size <= MOST_DENSE_SENSORS,
        f"beta={beta} needs a dense matrix for {size} sensors: give a whole number.",
    )
    values, vectors = np.linalg.eigh(shifted.toarray())
    return sparse.csr_array((vectors * np.maximum(values, 0) ** beta) @ vectors.T)


class Smoothness:
    """The quadratic form 1/2 tr(Delta^T X^T `temporal` X Delta) + 1/2 tr(X^T `spatial` X).

    A squared difference between steps counts in inverse proportion to the time between them.
    """

    def __init__(
        self,
        temporal: sparse.csr_array,
        elapsed: np.ndarray,
        spatial: sparse.csr_array | None = None,
    ) -> None:
        self.temporal = temporal
        self.spatial = sparse.csr_array(temporal.shape) if spatial is None else spatial
        # links[t] joins steps t - 1 and t; the zeros at the ends spare the loops special cases.
        self.links = np.concatenate([[0.0], 1 / np.diff(elapsed), [0.0]])
        self.terms = (_rows(self.temporal), _rows(self.spatial), self.links)

    def value(self, signal: np.ndarray) -> float:
        return _form(self.terms, signal) / 2


class SmoothingSystem:
    """Solves (weights + H) X = B entry by entry, H being the Hessian of a `Smoothness`.

    Observed entries have `observed_weight`, or are held at their values if that is None.
    Conjugate gradients are preconditioned by each sensor's own tridiagonal system in time.
    """

    def __init__(
        self,
        smoothness: Smoothness,
        observed: np.ndarray,
        missing_weight: float,
        observed_weight: float | None = None,
    ) -> None:
        self._terms = smoothness.terms
        self._observed = np.ascontiguousarray(observed)
        self._weights = (float(missing_weight), float(observed_weight or 0))
        self._own = smoothness.temporal.diagonal().astype(float)
        self._pivots = _factorise(
            self._own,
            smoothness.spatial.diagonal().astype(float),
            smoothness.links,
            self._observed,
            self._weights,
            observed_weight is None,
        )
        self._work = np.empty((2, *observed.shape))

    def solve(
        self, signal: np.ndarray, pull: np.ndarray, steps: int, accuracy: float
    ) -> np.ndarray:
        """Improve `signal` in place until the residual has shrunk to `accuracy` of its first size.

        `pull` is B, and is overwritten. Returns the relative residual before each step.
        """
        system = (self._terms, self._observed, self._weights)
        preconditioner = (self._pivots, self._own, self._terms[2])
        return _conjugate_gradients(
            system, preconditioner, signal, pull, self._work, steps, accuracy
        )


def _rows(matrix: sparse.csr_array) -> _Rows:
    return (
        matrix.indptr.astype(np.int64),
        matrix.indices.astype(np.int64),
        matrix.data.astype(float),
    )


_compiled = njit(nogil=True, fastmath={"reassoc", "contract"}, error_model="numpy")


@_compiled
def _add_row(matrix: _Rows, row: int, signal: np.ndarray, out: np.ndarray) -> None:
    starts, columns, weights = matrix
    # Four edges to a pass, because reading and writing `out` is what costs.
    rest = starts[row + 1] - (starts[row + 1] - starts[row]) % 4
    for edge in range(starts[row], rest, 4):
        p, q, r, s = weights[edge], weights[edge + 1], weights[edge + 2], weights[edge + 3]
        a, b = signal[columns[edge]], signal[columns[edge + 1]]
        c, d = signal[columns[edge + 2]], signal[columns[edge + 3]]
        for step in range(len(out)):
            out[step] += p * a[step] + q * b[step] + r * c[step] + s * d[step]
    for edge in range(rest, starts[row + 1]):
        weight, source = weights[edge], signal[columns[edge]]
        for step in range(len(out)):
            out[step] += weight * source[step]


@_compiled
def _hessian_row(
    terms: tuple, row: int, signal: np.ndarray, padded: np.ndarray, out: np.ndarray
) -> None:
    temporal, spatial, links = terms
    padded[:] = 0
    _add_row(temporal, row, signal, padded[1:-1])
    for step in range(len(out)):
        here = padded[step + 1]
        out[step] = links[step] * (here - padded[step]) + links[step + 1] * (
            here - padded[step + 2]
        )
    _add_row(spatial, row, signal, out)


@_compiled
def _form(terms: tuple, signal: np.ndarray) -> float:
    sensors, steps = signal.shape
    padded, image, total = np.empty(steps + 2), np.empty(steps), 0.0
    for row in range(sensors):
        _hessian_row(terms, row, signal, padded, image)
        for step in range(steps):
            total += image[step] * signal[row, step]
    return total


@_compiled
def _apply(system: tuple, signal: np.ndarray, out: np.ndarray) -> float:
    """out = A signal; returns <signal, out>."""
    terms, observed, (missing_weight, observed_weight) = system
    sensors, steps = signal.shape
    padded, total = np.empty(steps + 2), 0.0
    for row in range(sensors):
        image, own, seen = out[row], signal[row], observed[row]
        _hessian_row(terms, row, signal, padded, image)
        for step in range(steps):
            image[step] += (observed_weight if seen[step] else missing_weight) * own[step]
            total += image[step] * own[step]
    return total


@_compiled
def _factorise(
    own: np.ndarray,
    spatial: np.ndarray,
    links: np.ndarray,
    observed: np.ndarray,
    weights: tuple[float, float],
    hold_observed: bool,
) -> np.ndarray:
    """Inverse pivots of the tridiagonal systems. A zero pivot cuts a held entry out."""
    pivots = np.empty(observed.shape)
    for row in range(observed.shape[0]):
        pivot = 0.0
        for step in range(observed.shape[1]):
            seen = observed[row, step]
            before, after = own[row] * links[step], own[row] * links[step + 1]
            rest = (weights[1] if seen else weights[0]) + spatial[row] + after
            remainder = rest + before * (1 - before * pivot)
            # A sensor with no reading and no weight has a free level: its last entry fixes it.
            singular = remainder <= 1e-9 * before
            pivot = 0.0 if (seen and hold_observed) or singular else 1 / remainder
            pivots[row, step] = pivot
    return pivots


@_compiled
def _precondition(preconditioner: tuple, residual: np.ndarray, out: np.ndarray) -> float:
    """out = M^-1 residual; returns <residual, out>."""
    pivots, own, links = preconditioner
    sensors, steps = residual.shape
    total = 0.0
    for row in range(sensors):
        pivot, source, image, carried = pivots[row], residual[row], out[row], 0.0
        for step in range(steps):
            image[step] = pivot[step] * own[row] * links[step]
        for step in range(steps):
            carried = image[step] * carried + pivot[step] * source[step]
            image[step] = carried
        carried = 0.0
        for step in range(steps - 1, -1, -1):
            carried = image[step] + pivot[step] * own[row] * links[step + 1] * carried
            image[step] = carried
            total += carried * source[step]
    return total


@_compiled
def _conjugate_gradients(
    system: tuple,
    preconditioner: tuple,
    signal: np.ndarray,
    residual: np.ndarray,
    work: np.ndarray,
    steps: int,
    accuracy: float,
) -> np.ndarray:
    """`linalg.conjugate_gradients` with its passes fused, which makes whole fits a tenth faster."""
    direction, image = work[0], work[1]
    x, r, p, q = signal.ravel(), residual.ravel(), direction.ravel(), image.ravel()
    _apply(system, signal, image)
    for entry in range(len(r)):
        r[entry] -= q[entry]
    first = size = _precondition(preconditioner, residual, direction)
    history = np.empty(steps)
    for done in range(steps):
        if size <= accuracy**2 * first or size < 1e-280:
            return history[:done]
        history[done] = np.sqrt(size / first)
        stride = size / _apply(system, direction, image)
        for entry in range(len(r)):
            x[entry] += stride * p[entry]
            r[entry] -= stride * q[entry]
        if done == steps - 1:
            break
        previous, size = size, _precondition(preconditioner, residual, image)
        carry = size / previous
        for entry in range(len(r)):
            p[entry] = q[entry] + carry * p[entry]
    return history
