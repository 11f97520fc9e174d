"""The paper's dictionary of kernels, evaluated between landmarks."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import entr

from mlkrim.utils.errors import require, require_positive
from mlkrim.utils.linalg import adjoint, in_double, squared_distances

GAUSSIAN_RATES = {f"gaussian_{rate}": rate for rate in (0.2, 0.4, 0.8)}
POLYNOMIAL_DEGREES = {f"polynomial_{degree}": degree for degree in (1, 2, 3, 4)}
DICTIONARY = (*GAUSSIAN_RATES, *POLYNOMIAL_DEGREES)
NO_KERNEL = "identity"
MEDIAN_GAUSSIAN = "gaussian_median"


@dataclass(frozen=True)
class Kernels:
    """Any set of kernels; the paper's M is their number.

    Attributes:
        names: From `DICTIONARY`, "gaussian_median", or "identity" for K = I. `gaussian_a` is
            exp(-a |l - l'|^2); `polynomial_r` is (l^H l' + c)^r, with c the mean of the landmarks'
            entries. Between long navigators `gaussian_a` is all but the identity.
        printed_gaussian: Use the paper's exp(-a (l - conj l')^T (l - conj l')), which is the same
            on real points and can grow without bound on complex ones.
        width: `gaussian_median` falls to 1/e at this many median distances between landmarks.
    """

    names: Sequence[str] = ("gaussian_0.8",)
    printed_gaussian: bool = False
    width: float = 1.0

    def __post_init__(self) -> None:
        require_positive(**{"kernels.width": self.width})
        known = (*DICTIONARY, MEDIAN_GAUSSIAN, NO_KERNEL)
        require(
            len(self.names) > 0 and all(name in known for name in self.names),
            f"kernels.names={self.names} is not a list drawn from {', '.join(known)}.",
        )
        object.__setattr__(self, "names", tuple(self.names))

    @property
    def has_width(self) -> bool:
        return MEDIAN_GAUSSIAN in self.names

    def matrices(self, landmarks: np.ndarray) -> np.ndarray:
        """(kernel, landmark, landmark). Landmarks and each matrix are scaled to peak modulus 1."""
        points = _unit_peak(in_double(landmarks))
        return np.stack([_unit_peak(self._matrix(name, points)) for name in self.names])

    def _matrix(self, name: str, points: np.ndarray) -> np.ndarray:
        if name == NO_KERNEL:
            return np.eye(len(points), dtype=points.dtype)
        if name in POLYNOMIAL_DEGREES:
            return (points.conj() @ points.T + points.mean()) ** POLYNOMIAL_DEGREES[name]
        if name == MEDIAN_GAUSSIAN:
            distances = squared_distances(points, points)
            # Repeated landmarks are apart by rounding alone, and must not set the scale.
            apart = distances[distances > 1e-12 * points.shape[1]]
            median = np.median(apart) if apart.size else 1.0
            return np.exp(-distances / (median * self.width**2)).astype(points.dtype)
        if self.printed_gaussian:
            squares = np.sum(points**2, axis=1)
            distances = squares[:, None] + squares.conj() - 2 * points @ adjoint(points)
            # The shift cancels in the scaling, and keeps the exponential from overflowing.
            distances -= distances.real.min()
        else:
            distances = squared_distances(points, points)
        return np.exp(-GAUSSIAN_RATES[name] * distances).astype(points.dtype)


class Kernel(ABC):
    """A kernel of your own, to stand in the place of `Kernels`. A subclass gives `matrix`."""

    @abstractmethod
    def matrix(self, points: np.ndarray) -> np.ndarray:
        """(landmark, landmark), for landmarks in rows: of peak modulus 1, and complex in MRI."""

    @property
    def names(self) -> tuple[str, ...]:
        return (type(self).__name__,)

    def matrices(self, landmarks: np.ndarray) -> np.ndarray:
        """As `Kernels.matrices`."""
        points = _unit_peak(in_double(landmarks))
        matrix = np.asarray(self.matrix(points))
        require(
            matrix.shape == (len(points), len(points)) and np.isfinite(matrix).all(),
            f"{self.names[0]}.matrix must give {len(points)} x {len(points)} finite numbers, "
            "one for each pair of landmarks: correct it.",
        )
        return _unit_peak(matrix.astype(points.dtype))[None]


def _unit_peak(array: np.ndarray) -> np.ndarray:
    return array / (np.abs(array).max() or 1.0)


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
