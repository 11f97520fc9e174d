"""The linear algebra that methods share, real and complex alike."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import numpy as np

from mlkrim.utils.arrays import Array, beside, copy, is_on_host, namespace, on_host, to_host
from mlkrim.utils.resources import thread_count

LinearMap = Callable[[Array], Array]

# NumPy's own inverse is the quicker one up to this size.
SMALL_BLOCK = 12


def adjoint(matrices: Array) -> Array:
    """The conjugate transpose of a matrix, or of each matrix in a stack."""
    return matrices.conj().swapaxes(-1, -2)


def squared_norm(array: Array) -> float:
    if not is_on_host(array):
        return float(namespace(array).linalg.vector_norm(array)) ** 2
    flat = array.ravel(order="K")
    return float(np.vdot(flat, flat).real)


def in_double(array: Array) -> Array:
    xp = namespace(array)
    return xp.astype(array, xp.result_type(array.dtype, xp.float64), copy=False)


def squared_distances(points: np.ndarray, others: np.ndarray) -> np.ndarray:
    """Between each row of `points` and each row of `others`."""
    lengths, other_lengths = (np.sum(np.abs(rows) ** 2, axis=1) for rows in (points, others))
    return np.maximum(lengths[:, None] + other_lengths - 2 * (points @ adjoint(others)).real, 0)


def leading_svd(
    matrix: Array, rank: int, rng: np.random.Generator
) -> tuple[Array, np.ndarray, np.ndarray]:
    """About the first `rank` singular triplets, by subspace iteration; `matrix` is never copied.

    The left vectors stay beside `matrix`, and the rest is on the host.
    """
    xp = namespace(matrix)
    width = min(rank + 8, *matrix.shape)
    rows = xp.astype(beside(rng.standard_normal((width, matrix.shape[1])), matrix), matrix.dtype)
    for _ in range(3):
        columns = matrix @ adjoint(rows)
        rows = on_host(thin_svd, adjoint(columns) @ matrix)[2]
    columns = matrix @ adjoint(rows)
    rows = to_host(rows)
    gram = in_double(to_host(adjoint(columns) @ columns))
    rotation = np.linalg.eigh(gram)[1][:, ::-1][:, :rank]
    rows = adjoint(rotation) @ rows
    # Each vector's sign is arbitrary; fixing it keeps rounding from changing a solver's start.
    signs = np.sign(rows @ np.linspace(1, 2, rows.shape[1]) ** 2)
    signs[signs == 0] = 1
    columns = columns @ xp.astype(beside(rotation * signs, matrix), matrix.dtype)
    values = xp.linalg.vector_norm(columns, axis=0)
    columns /= values.clip(min=xp.finfo(values.dtype).tiny)
    return columns, in_double(to_host(values)), rows * signs.conj()[:, None]


def inverse_roots(blocks: np.ndarray) -> np.ndarray:
    """The inverse of each real matrix's Cholesky factor, by halves: products are far quicker."""
    half = blocks.shape[1] // 2
    if blocks.shape[1] <= SMALL_BLOCK:
        return np.linalg.inv(np.linalg.cholesky(blocks))
    first = inverse_roots(blocks[:, :half, :half])
    cross = blocks[:, half:, :half] @ first.mT
    second = inverse_roots(blocks[:, half:, half:] - cross @ cross.mT.copy())
    roots = np.zeros(blocks.shape)
    roots[:, :half, :half], roots[:, half:, half:] = first, second
    roots[:, half:, :half] = -second @ cross @ first
    return roots


def shrink_singular_values(matrix: Array, threshold: float) -> Array:
    """U max(S - threshold, 0) V^H for `matrix` = U S V^H: the proximal map of the nuclear norm.

    It works through the smaller Gram matrix, in the precision of `matrix`.
    """
    if matrix.shape[0] > matrix.shape[1]:
        return shrink_singular_values(matrix.T, threshold).T
    xp = namespace(matrix)
    if is_on_host(matrix) and np.iscomplexobj(matrix):
        # NumPy halves the work of a real Gram matrix by itself, but not that of a complex one.
        from scipy import linalg

        upper = linalg.get_blas_funcs("herk", [matrix])(1.0, matrix.T, trans=2).conj()
        squares, vectors = linalg.eigh(upper, lower=False, driver="evd", check_finite=False)
    else:
        squares, vectors = xp.linalg.eigh(matrix @ adjoint(matrix))
    kept = squares > threshold**2
    basis = vectors[:, kept]
    shrunk = basis * (1 - threshold / xp.sqrt(squares[kept]))
    return xp.linalg.multi_dot([shrunk, adjoint(basis), matrix])


def conjugate_gradients(
    operator: LinearMap,
    preconditioner: LinearMap,
    right: Array,
    guess: Array | None,
    steps: int,
    tolerance: float = 1e-6,
    each_step: Callable[[Array], None] | None = None,
    settled: Callable[[int, float], bool] | None = None,
) -> tuple[Array, bool]:
    """Solve `operator(x) = right` for an array x of any shape; both maps are positive definite.

    SciPy's solver can stop only on the plain residual, which says little of kriging's error.

    Args:
        operator: The system's matrix, as a function.
        preconditioner: An approximation of its inverse.
        right: The right-hand side.
        guess: Where to start; None for zero.
        steps: The most steps to take.
        tolerance: Stop when the residual's norm is this share of that of `right`.
        each_step: Called with the solution after each step.
        settled: A stopping rule in place of `tolerance`. It is given the steps done and the
            residual's squared norm under the preconditioner.

    Returns:
        The solution, and whether the stopping rule was met.
    """
    xp = namespace(right)
    enough = 0.0 if settled else tolerance**2 * squared_norm(right)
    if guess is None or not right.any():
        solution = xp.zeros_like(right)
        residual = copy(right)
    else:
        solution = xp.astype(guess, xp.result_type(guess, right))
        residual = right - operator(solution)
    direction = xp.zeros_like(residual)
    previous = np.inf
    for done in range(steps):
        if not settled and squared_norm(residual) <= enough:
            return solution, True
        steepest = preconditioner(residual)
        energy = xp.vdot(residual.ravel(), steepest.ravel()).real
        if settled and settled(done, float(energy)):
            return solution, True
        direction *= energy / previous
        direction += steepest
        del steepest  # a whole MRI series may be held here
        image = operator(direction)
        curvature = xp.vdot(direction.ravel(), image.ravel()).real
        if curvature <= 0:  # rounding has taken over
            break
        solution += energy / curvature * direction
        residual -= energy / curvature * image
        previous = energy
        if each_step:
            each_step(solution)
    return solution, False


def eigh_on_threads(matrices: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """`numpy.linalg.eigh` of a stack, for cores that a GPU leaves idle."""
    if len(matrices) == 1 or matrices.shape[1] <= SMALL_BLOCK:
        return np.linalg.eigh(matrices)
    values, vectors = zip(*_threads().map(np.linalg.eigh, matrices), strict=True)
    return np.stack(values), np.stack(vectors)


@cache  # starting threads takes as long as they save
def _threads() -> ThreadPoolExecutor:
    return ThreadPoolExecutor(thread_count())


def thin_svd(matrix: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """U, s and V^H, as `numpy.linalg.svd` gives them with `full_matrices=False`.

    NumPy's driver is quick, but now and then fails to converge on a matrix of low rank, and a
    solver takes thousands of these. LAPACK's slower driver is then used.
    """
    try:
        return np.linalg.svd(matrix, full_matrices=False)
    except np.linalg.LinAlgError:
        if not np.isfinite(matrix).all():
            raise
        from scipy import linalg

        return linalg.svd(matrix, full_matrices=False, lapack_driver="gesvd")
