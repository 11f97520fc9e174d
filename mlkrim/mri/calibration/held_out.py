"""Samples kept from a quick reconstruction, to see whether its model predicts them."""

from dataclasses import dataclass

import numpy as np

from mlkrim.mri.calibration.joint import JointFit
from mlkrim.mri.problem import MRIProblem

ONE_IN = 16
CENTRE = 2
"""Samples this near the middle of the grid are never held out: too much depends on each."""

MOST_MISFIT = 0.08
"""Sound scans leave up to 0.04 beyond their noise; slices as coils 0.12, and wrong maps 0.7."""

UNPREDICTED = 0.95
"""Of the error of predicting zero. Sound series give up to 0.7 beyond their noise."""

NEGLIGIBLE_ERROR = 0.03


@dataclass(frozen=True)
class Check:
    """How well a quick reconstruction fits. Each figure is an RMS over that of its samples.

    Attributes:
        error: Its error on the samples that were held out.
        strength: Those samples themselves, which is the error of predicting zero.
        misfit: Its error on the samples that it was given.
        noise: What noise alone would give, at most.
        frames: How many frames it had. A single one may have nothing to predict a line from.
    """

    error: float
    strength: float
    misfit: float
    noise: float
    frames: int

    @property
    def unfitted(self) -> float:
        """The part of `misfit` that noise cannot explain."""
        return max(self.misfit**2 - self.noise**2, 0) ** 0.5

    @property
    def fails(self) -> bool:
        """Whether the samples contradict the model."""
        allowed = max(UNPREDICTED * self.strength, NEGLIGIBLE_ERROR)
        unpredicted = self.frames > 1 and self.error**2 - self.noise**2 > allowed**2
        return self.unfitted > MOST_MISFIT or unpredicted


class HeldOut:
    """Splits a problem's samples. `rest` is the problem without those that are held out."""

    def __init__(self, problem: MRIProblem, noise: float) -> None:
        hidden = choose_hidden(problem, np.random.default_rng(problem.seed))
        self.rest = problem.keeping(~hidden)
        self._noise = noise
        self._hidden = problem.keeping(hidden) if hidden.any() else None

    def check(self, fit: JointFit) -> Check | None:
        """The figures of a fit to `rest`; None if there was too little to hold any out."""
        if self._hidden is None:
            return None
        (strength, error), (size, misfit) = (_rms(fit, own) for own in (self._hidden, self.rest))
        error, strength, misfit, noise = (
            x / (size or 1) for x in (error, strength, misfit, self._noise)
        )
        return Check(error, strength, misfit, noise, len(self.rest.mask))


def _rms(fit: JointFit, part: MRIProblem) -> tuple[float, float]:
    """Of some samples, and of their residual, in the problem's units."""
    samples, residual, noise_gain = fit.compare(part)
    return float(np.linalg.norm(samples)) / noise_gain, float(np.linalg.norm(residual)) / noise_gain


def choose_hidden(
    problem: MRIProblem, rng: np.random.Generator, one_in: int = ONE_IN
) -> np.ndarray:
    """Whole readouts if the scan has those, spread evenly over the distances from the centre."""
    measured = problem.measured
    _, height, width = measured.shape
    lines = measured.any(axis=2)
    if problem.trajectory is not None:
        distance = np.where(lines & (lines.sum(axis=1, keepdims=True) > 1), np.inf, 0)[..., None]
    elif 2 * measured.sum() >= lines.sum() * width:
        distance = (lines * np.abs(np.arange(height) - height // 2))[..., None]
    else:
        distance = measured * np.hypot(*np.ix_(*(np.arange(n) - n // 2 for n in (height, width))))
    candidates = rng.permutation(np.flatnonzero(distance > CENTRE))
    ranked = candidates[np.argsort(distance.ravel()[candidates], kind="stable")]
    hidden = np.zeros(distance.shape, bool)
    hidden.ravel()[ranked[one_in // 2 :: one_in]] = True
    return hidden & measured
