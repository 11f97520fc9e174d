"""The noise level of measured k-space, from the samples alone."""

import numpy as np

from mlkrim.mri.problem import MRIProblem

OUTER_SHARE = 0.05
"""The share of the samples, furthest from the centre, in which signal is taken to be weak."""

FEWEST_REPEATS = 100
MODE_SHARE, FEWEST_COILS, SAMPLES_A_COIL = 0.15, 3, 20


def noise_level(problem: MRIProblem) -> float:
    """The standard deviation of one complex sample's noise; signal can only raise the estimate.

    It is read from the outermost samples. Where the mask returns to the same places, differences
    between visits are used as well, since they cancel whatever does not move.
    """
    _, height, width = problem.mask.shape
    if problem.trajectory is not None:
        radius = np.hypot(*(problem.frequencies() / (height, width)).T)
        return _deviation(problem.samples[:, radius >= np.quantile(radius, 1 - OUTER_SHARE)])
    place = np.flatnonzero(problem.mask) % (height * width)
    radii = np.hypot(*np.ix_(*((np.arange(n) - n // 2) / n for n in (height, width))))
    radius = radii.astype(np.float32).ravel()[place]
    outer = np.flatnonzero(radius >= np.quantile(radius, 1 - OUTER_SHARE))
    outer = outer[np.argsort(place[outer], kind="stable")]
    samples = problem.samples[:, outer].astype(complex)
    level = _deviation(samples)
    repeated = np.diff(place[outer]) == 0
    if repeated.sum() >= FEWEST_REPEATS:
        level = min(level, _deviation(np.diff(samples)[:, repeated]) / 2**0.5)
    return level


def _deviation(values: np.ndarray) -> float:
    """From the median, which for the modulus of complex Gaussian noise is `sqrt(ln 2)` of it."""
    return float(np.median(np.abs(values)) / np.sqrt(np.log(2)))


def quietest_mode(problem: MRIProblem) -> float:
    """The noise in the mixture of coils that has least power; infinite if that tells nothing.

    With few frames the outermost samples hold much signal, which the coils largely share.
    """
    radius = np.hypot(*(problem.frequencies() / problem.mask.shape[1:]).T)
    samples = problem.samples[:, radius >= np.quantile(radius, 1 - MODE_SHARE)].astype(complex)
    coils, count = samples.shape
    if coils < FEWEST_COILS or count < SAMPLES_A_COIL * coils:
        return np.inf
    least = max(np.linalg.eigvalsh(samples @ samples.conj().T / count)[0], 0)
    # Chance alone puts the least eigenvalue this far below the variance (Marchenko and Pastur).
    return float(np.sqrt(least) / (1 - np.sqrt(coils / count)))
