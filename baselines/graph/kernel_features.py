"""Gaussian kernels between a signal's rows or columns, for NBP, KGL and KRG."""

import numpy as np

from mlkrim.landmarks import farthest_first
from mlkrim.utils.linalg import squared_distances

# Beyond this many points the kernel is a Nystrom approximation, so its cost stays linear.
MOST_POINTS = 1000
SMALLEST_EIGENVALUE = 1e-8


def kernel_root(points: np.ndarray, rate: float) -> np.ndarray:
    """F with F F^T = K, for K = exp(-`rate` |p - p'|^2 / mean |p - p'|^2) between the rows.

    Writing K C as F G turns the kernel's own norm tr(C^T K C) into a plain ridge on G.
    """
    anchors = slice(None) if len(points) <= MOST_POINTS else farthest_first(points, MOST_POINTS)
    distances = squared_distances(points, points[anchors])
    kernel = np.exp(-rate / (distances.mean() or 1.0) * distances)
    values, vectors = np.linalg.eigh(kernel[anchors])
    kept = values > SMALLEST_EIGENVALUE * values[-1]
    if len(kernel) == len(values):
        return vectors[:, kept] * np.sqrt(values[kept])
    return kernel @ (vectors[:, kept] / np.sqrt(values[kept]))
