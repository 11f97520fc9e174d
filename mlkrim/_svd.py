"""A singular value decomposition that does not give up on a sound matrix."""

import numpy as np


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
