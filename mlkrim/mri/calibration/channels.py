"""Mixing the coils into channels with white noise, and into fewer of them."""

from typing import NamedTuple

import numpy as np

from mlkrim.mri.blocks import BLOCK_ENTRIES
from mlkrim.utils.linalg import adjoint

COLOURED_SPREAD = 5.0
"""The loudest mode's variance over the quietest's. White noise leaves residuals of up to 4."""

NOISY_SHARE = 0.08
"""Of the loudest mode's power, noise leaves 0.1 or more in the residual, and signal up to 0.03."""

QUIETEST = 1e-4
"""No mode's variance is taken as less than this share of the mean: a dead coil has none."""

FEWEST_COILS = 8
LOST_SHARE = 0.005
"""Compression may drop this share of the signal's energy."""


def covariance(samples: np.ndarray) -> np.ndarray:
    """(coil, coil), of (coil, entry) samples."""
    total = np.zeros((len(samples),) * 2, complex)
    for start in range(0, samples.shape[1], BLOCK_ENTRIES):
        part = samples[:, start : start + BLOCK_ENTRIES].astype(complex)
        total += part @ adjoint(part)
    return total / max(samples.shape[1], 1)


class NoiseBounds(NamedTuple):
    """Two covariances of the outermost samples, between which that of the noise lies.

    Attributes:
        residual: Of what a fit leaves of them. The images have absorbed some of the noise.
        total: Of the samples themselves, signal and all.
    """

    residual: np.ndarray
    total: np.ndarray

    def coloured(self) -> bool:
        """Whether the noise is clearly not white.

        With little noise the residual is detail that the fit left out, which is not white either,
        but is a small share of the total.
        """
        values, vectors = np.linalg.eigh(self.residual)
        total = (vectors[:, -1].conj() @ self.total @ vectors[:, -1]).real
        quietest = values[values > QUIETEST**2 * values[-1]].min(initial=np.inf)
        return bool(values[-1] > max(COLOURED_SPREAD * quietest, NOISY_SHARE * total))


def whitener(noise: np.ndarray) -> np.ndarray:
    """The matrix that makes noise of this covariance white, with its mean variance kept."""
    values, vectors = np.linalg.eigh(noise)
    relative = values / values.mean()
    # A mode without any noise is a dead or repeated coil, and has no signal to amplify.
    relative[relative < QUIETEST**2] = 1
    return vectors / np.sqrt(np.maximum(relative, QUIETEST)) @ adjoint(vectors)


def principal_coils(signal: np.ndarray, count: int | None) -> np.ndarray:
    """The (channel, coil) leading eigenvectors of the covariance `signal`.

    Without a `count`, as many as hold all but `LOST_SHARE` of the energy. The weakest mode is
    taken as noise, which every mode has and none need keep.
    """
    values, vectors = np.linalg.eigh(signal)
    if count is None:
        energies = (values - values[0]).cumsum()
        count = max(FEWEST_COILS, int(np.count_nonzero(energies > LOST_SHARE * energies[-1])))
    return adjoint(vectors[:, ::-1][:, :count])
