"""How a group's anomalies move from one step to the next, and a Kalman filter on that."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

# The slow level follows the anomalies at this rate a step.
SLOW_LEVEL_RATE = 0.06
# After a longer pause than this the filter has forgotten all.
LONGEST_PAUSE = 1 << 14


@dataclass(frozen=True)
class Dynamics:
    """The state is each sensor's anomaly, then each one's previous anomaly, then its slow level.

    Attributes:
        effects: (sensor, state) weights that give the next anomalies.
        noise: (sensor, sensor) covariance of what they leave.
    """

    effects: np.ndarray
    noise: np.ndarray

    def moved(self, states: np.ndarray) -> np.ndarray:
        """The transition of a state, or of each column. Most of its matrix would be zeros."""
        count = len(self.effects)
        now = states[:count]
        slow = states[2 * count :]
        return np.concatenate([self.effects @ states, now, slow + SLOW_LEVEL_RATE * (now - slow)])

    def transition(self) -> np.ndarray:
        return self.moved(np.eye(self.effects.shape[1]))

    def ahead(
        self, mean: np.ndarray, covariance: np.ndarray, steps: int
    ) -> tuple[np.ndarray, np.ndarray]:
        """The state's mean and covariance so many steps on, in time that grows as their log."""
        count = len(self.effects)
        if steps == 1:
            covariance = self.moved(self.moved(covariance).T)
            covariance[:count, :count] += self.noise
            return self.moved(mean), covariance
        # Repeated squaring: `transition` and `noise` are those of 1, 2, 4... steps in turn.
        transition = self.transition()
        noise = np.zeros_like(covariance)
        noise[:count, :count] = self.noise
        for bit in reversed(f"{min(steps, LONGEST_PAUSE):b}"):
            if bit == "1":
                mean = transition @ mean
                covariance = transition @ covariance @ transition.T + noise
            noise = transition @ noise @ transition.T + noise
            transition = transition @ transition
        return mean, covariance


class Conditioned(NamedTuple):
    """The state given one step's readings.

    Attributes:
        residuals: Each reading less its prediction from the past and the step's other readings.
        deviations: The standard deviation of each residual.
    """

    mean: np.ndarray
    covariance: np.ndarray
    residuals: np.ndarray
    deviations: np.ndarray


def observe(
    mean: np.ndarray, covariance: np.ndarray, seen: np.ndarray, innovations: np.ndarray
) -> Conditioned:
    """Condition on exact readings, which exceed the mean by `innovations` at the `seen` sensors."""
    rows = covariance[seen]
    block = rows[:, seen]
    block.flat[:: len(seen) + 1] *= 1 + 1e-9  # jitter on the diagonal
    # LAPACK is called directly, since SciPy's checks would cost more than so small a factor.
    factor, failed = lapack.dpotrf(block, lower=True)
    if failed:
        raise np.linalg.LinAlgError("The filter's covariance is not positive.")
    whiten, _ = lapack.dtrtri(factor, lower=True)
    gains = whiten @ rows
    whitened = whiten @ innovations
    precisions = np.einsum("ij,ij->j", whiten, whiten)
    remaining = covariance - gains.T @ gains
    return Conditioned(
        mean=mean + whitened @ gains,
        covariance=(remaining + remaining.T) / 2,
        residuals=whitened @ whiten / precisions,
        deviations=precisions**-0.5,
    )


def filtered(dynamics: Dynamics, anomalies: np.ndarray, elapsed: np.ndarray) -> np.ndarray:
    """(sensor, step) anomalies with their gaps filled from the past."""
    count = len(anomalies)
    filled = np.empty(anomalies.T.shape)
    mean = np.zeros(3 * count)
    covariance = np.eye(3 * count)
    for out, row, steps in zip(filled, anomalies.T, elapsed.tolist(), strict=True):
        mean, covariance = dynamics.ahead(mean, covariance, steps)
        seen = np.flatnonzero(~np.isnan(row))
        if seen.size:
            mean, covariance, _, _ = observe(mean, covariance, seen, row[seen] - mean[seen])
        out[:] = mean[:count]
    return filled.T
