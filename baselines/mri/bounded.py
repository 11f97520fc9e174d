"""A first factor whose columns have bounded norms, as KRIM and BiLMDM have."""

import numpy as np

from mlkrim.factors import FreeFactor, Side, Step
from mlkrim.utils.arrays import Array, beside, namespace, to_host
from mlkrim.utils.linalg import adjoint, in_double

WARM_SWEEPS = 5
MOST_SWEEPS = 2000
# With more columns than frames the step is singular; single precision needs this much damping.
LEAST_PROXIMAL = 1e-5


class BoundedColumns(FreeFactor):
    """Every column has norm at most `bound`.

    The step is coordinate ascent on the columns' Lagrange multipliers, which needs only small
    Gram matrices: raising one multiplier by `rise` divides its column by `1 + rise * inverse`.
    """

    def __init__(self, value: Array, bound: float) -> None:
        super().__init__(value)
        self.bound = bound
        self._multipliers = np.zeros(len(self.value) * self.value.shape[2])

    def penalty(self) -> float:
        return 0.0

    def minimise(self, target: Array, left: Side | None, right: Side | None, step: Step) -> Array:
        assert left is None and right is not None, "a bounded factor starts a chain"
        xp = namespace(target)
        gram = to_host(right.gram)
        proximal = max(step.proximal, LEAST_PROXIMAL * float(gram.diagonal().real.mean()))
        pull = target @ right.wide + proximal * Side(self.value).wide
        products = in_double(to_host(adjoint(pull) @ pull))
        multipliers = self._multipliers
        inverse = np.linalg.inv(gram + np.diag(proximal + multipliers))
        for _ in range(MOST_SWEEPS if step.accuracy else WARM_SWEEPS):
            largest = 0.0
            for index in range(len(inverse)):
                column = inverse[:, index].copy()
                norm = np.sqrt(abs(np.vdot(column, products @ column)))
                own = column[index].real
                rise = max((norm / self.bound - 1) / own, -multipliers[index])
                multipliers[index] += rise
                inverse -= np.outer(column, column.conj() * (rise / (1 + rise * own)))
                largest = max(largest, abs(rise * own))
            if largest <= (step.accuracy or 1e-3):
                break
        solution = pull @ xp.astype(beside(inverse, pull), pull.dtype)
        solution *= self.bound / xp.linalg.vector_norm(solution, axis=0).clip(min=self.bound)
        return solution.reshape(len(solution), len(self.value), -1).swapaxes(0, 1)
