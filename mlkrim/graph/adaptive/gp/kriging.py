"""The conditional mean of a `Spectrum`'s process in the gaps of a (sensor, slot) field."""

from collections.abc import Callable

import numpy as np

from mlkrim.graph.adaptive.gp.preconditioner import Preconditioner
from mlkrim.graph.adaptive.gp.spectrum import Spectrum
from mlkrim.utils.linalg import conjugate_gradients

# Residuals in units of the kriging error: for the estimate, for steps towards it, and for draws.
TOLERANCE = 0.008
ROUGH_TOLERANCE = 0.03
DRAW_TOLERANCE = 0.08
# Reached only inside very long gaps of very smooth series.
MOST_CG_ITERATIONS = 400
# A well-conditioned system is solved in about this many iterations.
QUICK_ITERATIONS = 6


class Kriging:
    """Conjugate gradients on the precision matrix restricted to the gaps.

    With Q the precision, u the gaps and o the readings, the mean solves Q_uu f_u = -Q_uo f_o. The
    right-hand side of such a system is called its load.
    """

    def __init__(self, gaps: np.ndarray) -> None:
        self.gaps = gaps
        self._built: Preconditioner | None = None

    def mean(self, spectrum: Spectrum, start: np.ndarray, rough: bool = False) -> np.ndarray:
        """`start`, which holds the readings, with the conditional mean in its gaps."""
        # Solving for the change from `start` lets a good guess save iterations.
        load = -spectrum.filter(start, spectrum.precisions)
        return start + self._solve(spectrum, load, ROUGH_TOLERANCE if rough else TOLERANCE)

    def error(self, spectrum: Spectrum, load: np.ndarray) -> np.ndarray:
        """A draw of the mean's error, if `load` is a draw whose covariance is the precision."""
        return self._solve(spectrum, load, DRAW_TOLERANCE)

    def _preconditioner(self, spectrum: Spectrum) -> Callable[[np.ndarray], np.ndarray]:
        """One that was built for a similar spectrum serves again."""
        if self._built is None or not self._built.suits(spectrum):
            self._built = None  # two might not fit in memory
            self._built = Preconditioner(spectrum, self.gaps)
        return self._built

    def _solve(self, spectrum: Spectrum, load: np.ndarray, tolerance: float) -> np.ndarray:
        precondition = self._preconditioner(spectrum)
        enough = tolerance**2 * np.count_nonzero(self.gaps)

        def precision(field: np.ndarray) -> np.ndarray:
            image = spectrum.filter(field, spectrum.precisions)
            image *= self.gaps
            return image

        def settled(done: int, energy: float) -> bool:
            # Slow convergence shows that a small residual may hide a large, slow error.
            return bool(energy * (1 + (done / QUICK_ITERATIONS) ** 2) <= enough)

        solution, _ = conjugate_gradients(
            precision, precondition, load * self.gaps, None, MOST_CG_ITERATIONS, settled=settled
        )
        return solution
