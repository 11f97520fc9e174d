"""DINEOF: data-interpolating empirical orthogonal functions (Beckers and Rixen 2003)."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import ClassVar

import numpy as np
from scipy.linalg import eigh
from scipy.spatial import KDTree

from mlkrim.graph.holdout import hold_out
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import Progress, Result, no_progress
from mlkrim.utils.errors import require, require_counts, require_positive, require_whole

HIDDEN_SHARE = 0.03
# The search ends when this many further modes have not lowered the held-out error.
PATIENCE = 3


@dataclass(frozen=True)
class DINEOF:
    """Repeats X <- U_k S_k V_k' in the gaps, for the leading k modes of X less the readings' mean.

    The gaps start at that mean, and k rises from 1 to the count that best predicts hidden readings.
    A sensor with no reading, which DINEOF leaves empty, copies the nearest one that has some.

    Source: Beckers and Rixen 2003; the filter is that of Alvera-Azcarate et al. 2009.

    Attributes:
        most_modes: The largest k.
        diffusion: The strength (alpha) of one pass of the filter, which smooths the temporal
            covariance so that a nearly empty step follows its neighbours. In squared steps.
        passes: How often the filter is applied; 0 is off.
        tolerance: A mode has settled when the gaps move by this share of the readings' spread.
        max_iterations: The most iterations for each k.
    """

    version: ClassVar[int] = 1

    most_modes: int = 20
    diffusion: float = 0.01
    passes: int = 3
    tolerance: float = 1e-3
    max_iterations: int = 300

    def __post_init__(self) -> None:
        require_counts(most_modes=self.most_modes, max_iterations=self.max_iterations)
        require_whole("passes", self.passes, least=0)
        require_positive(tolerance=self.tolerance)
        require(
            0 <= self.diffusion <= 0.5,
            f"diffusion={self.diffusion} is unstable: give 0 to 0.5, and more passes if need be.",
        )

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        alive = problem.observed.sum(axis=1) > 0
        values = problem.values[alive]
        mean, spread = np.nanmean(values), np.nanstd(values) or 1.0
        scores, times = (values - mean) / spread, problem.elapsed
        hidden = hold_out(~np.isnan(scores), np.random.default_rng(problem.seed), HIDDEN_SHARE)
        errors: list[float] = []
        for filled in self._by_modes(np.where(hidden, np.nan, scores), times):
            errors.append(float(np.linalg.norm((filled - scores)[hidden])))
            progress(len(errors), self.most_modes)
            if len(errors) - np.argmin(errors) > PATIENCE:
                break
        modes = int(np.argmin(errors)) + 1
        filled = next(islice(self._by_modes(scores, times), modes - 1, None)) * spread + mean
        estimate = np.where(problem.observed, problem.values, _spread(filled, alive, problem))
        return Result(estimate, errors, details={"modes": modes})

    def _by_modes(self, scores: np.ndarray, times: np.ndarray) -> Iterator[np.ndarray]:
        """The filled scores for k = 1, 2, ..., each begun from the last."""
        gaps, filled = np.isnan(scores), np.nan_to_num(scores)
        enough = self.tolerance * np.sqrt(gaps.sum())
        for modes in range(1, max(min(self.most_modes, min(scores.shape) - 1), 1) + 1):
            for _ in range(self.max_iterations):
                temporal = _leading_rows(self._filtered(filled, times), modes)
                change = (filled @ temporal.T @ temporal - filled) * gaps
                filled += change
                if np.linalg.norm(change) <= enough:
                    break
            yield filled

    def _filtered(self, field: np.ndarray, times: np.ndarray) -> np.ndarray:
        """Diffusing each series in time diffuses their covariance along both of its axes."""
        rates = self.diffusion / np.maximum(np.diff(times), 1) ** 2
        for _ in range(self.passes):
            flow = np.diff(field, axis=1) * rates
            field = field + np.diff(flow, axis=1, prepend=0, append=0)
        return field


def _leading_rows(field: np.ndarray, count: int) -> np.ndarray:
    """The first right singular vectors, by way of the smaller Gram matrix."""
    is_wide = field.shape[0] < field.shape[1]
    gram = field @ field.T if is_wide else field.T @ field
    vectors = eigh(gram, subset_by_index=(len(gram) - count, len(gram) - 1))[1]
    return np.linalg.qr(field.T @ vectors)[0].T if is_wide else vectors.T


def _spread(filled: np.ndarray, alive: np.ndarray, problem: GraphProblem) -> np.ndarray:
    """A row for every sensor, from the rows of those that are `alive`."""
    whole = np.tile(filled.mean(axis=0), (len(alive), 1))
    whole[alive] = filled
    if problem.coordinates is not None:
        placed = np.isfinite(problem.coordinates).all(axis=1)
        donors, takers = alive & placed, ~alive & placed
        if donors.any() and takers.any():
            nearest = KDTree(problem.coordinates[donors]).query(problem.coordinates[takers])[1]
            whole[takers] = whole[donors][nearest]
    return whole
