"""Whether a kernel matrix holds any geometry."""

import numpy as np
from scipy.special import entr


def kernel_diagnostics(matrices: np.ndarray) -> dict[str, float]:
    """Numbers to log for (kernel, landmark, landmark) matrices of peak modulus 1.

    `kernel_distance` is |K - I| / |K|. `kernel_rank` is the effective rank: the exponential of
    the entropy of the singular values. The identity has 0, and the number of `landmarks`.
    Several kernels are numbered from 1.
    """
    size = matrices.shape[1]
    numbers: dict[str, float] = {"landmarks": size}
    for number, matrix in enumerate(matrices, start=1):
        suffix = f"_{number}" if len(matrices) > 1 else ""
        values = np.linalg.svd(matrix, compute_uv=False)
        distance = np.linalg.norm(matrix - np.eye(size)) / (np.linalg.norm(values) or 1)
        numbers[f"kernel_distance{suffix}"] = float(distance)
        numbers[f"kernel_rank{suffix}"] = float(np.exp(entr(values / (values.sum() or 1)).sum()))
    return numbers
