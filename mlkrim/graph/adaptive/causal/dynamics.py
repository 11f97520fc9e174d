"""How a group's anomalies move from one step to the next, and a Kalman filter on that."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import lapack
from scipy.signal import lfilter

# The slow level follows the anomalies at this rate a step.
SLOW_RATE = 0.06
# How far the effects of a level, a change and a slow level may stray from those that all sensors
# share: a sensor's own, and the others' together.
OWN_SPREADS, OTHER_SPREADS = (0.03, 0.2, 0.2), (0.1, 0.15, 0.3)
# A filled entry weighs this much beside a reading, and far less where most entries are gaps.
FILL_WEIGHT = 0.3
# In steps: the weight of no pull to the mean.
MEAN_STEPS = 5000
# In steps a sensor: the weight of no correlation.
UNCORRELATED_STEPS = 0.5
# Every mode decays, so that a long outage ends at the mean.
SLOWEST_DECAY = 0.9999
LEAST_VARIANCE = 1e-6
# After a longer pause than this the filter has forgotten all.
LONGEST_PAUSE = 1 << 14


@dataclass(frozen=True)
class Dynamics:
    """The state is each sensor's anomaly, its previous one, and its slow level.

    Attributes:
        effects: (sensor, state) weights that give the next anomalies.
        noise: (sensor, sensor) covariance of what they leave.
    """

    effects: np.ndarray
    noise: np.ndarray

    def moved(self, states: np.ndarray) -> np.ndarray:
        """The transition of a state, or of each column."""
        count = len(self.effects)
        now, slow = states[:count], states[2 * count :]
        return np.concatenate([self.effects @ states, now, slow + SLOW_RATE * (now - slow)])

    def ahead(
        self, mean: np.ndarray, spread: np.ndarray, steps: int
    ) -> tuple[np.ndarray, np.ndarray]:
        """The state's mean and covariance so many steps on, in time that grows as their log."""
        count = len(self.effects)
        if steps == 1:
            spread = self.moved(self.moved(spread).T)
            spread[:count, :count] += self.noise
            return self.moved(mean), spread
        move, added = self.moved(np.eye(3 * count)), np.zeros_like(spread)
        added[:count, :count] = self.noise
        for bit in reversed(f"{min(steps, LONGEST_PAUSE):b}"):
            if bit == "1":
                mean, spread = move @ mean, move @ spread @ move.T + added
            move, added = move @ move, move @ added @ move.T + added
        return mean, spread


def observe(
    mean: np.ndarray, spread: np.ndarray, seen: np.ndarray, misses: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """Condition on readings that `miss` the mean at the `seen` sensors.

    Returns:
        The new mean and covariance; and each reading's residual from the past and the step's other
        readings, with its standard deviation.
    """
    rows = spread[seen]
    block = rows[:, seen]
    block.flat[:: len(seen) + 1] *= 1 + 1e-9
    root, failed = lapack.dpotrf(block, lower=True)
    if failed:
        raise np.linalg.LinAlgError("The filter's covariance is not positive.")
    whiten = lapack.dtrtri(root, lower=True)[0]
    gains, surprises = whiten @ rows, whiten @ misses
    precision = np.einsum("ij,ij->j", whiten, whiten)
    residuals = surprises @ whiten / precision
    left = spread - gains.T @ gains
    return mean + surprises @ gains, (left + left.T) / 2, residuals, precision**-0.5


def fit_dynamics(filled: np.ndarray, seen: np.ndarray) -> Dynamics:
    """A ridge regression of each sensor's next change, on (sensor, step) anomalies."""
    count = len(filled)
    slow = lfilter([0, SLOW_RATE], [1, SLOW_RATE - 1], filled)
    now, changes = filled[:, 1:-1], np.diff(filled)
    causes, target = np.array([now, changes[:, :-1], slow[:, 1:-1] - now]), changes[:, 1:]
    # Stormy steps are weighed down, or a few of them would decide.
    sizes = np.mean(target**2 / (np.mean(target**2, axis=1, keepdims=True) + 1e-12), axis=0)
    weights = np.maximum(seen[:, 2:], FILL_WEIGHT * seen.mean() ** 4) / (1 + sizes)

    # What all share: the effects of a sensor's own past, and of the group's mean.
    shared = np.vstack([causes, np.broadcast_to(causes.mean(axis=1, keepdims=True), causes.shape)])
    shared = (shared * np.sqrt(weights)).reshape(6, -1)
    gram = shared @ shared.T
    # A short record overstates the pull to its own mean, which the future need not share.
    doubts = np.tile([MEAN_STEPS / target.shape[1], 0, 0], 2) + 1e-3
    gram += np.diag(doubts * gram.diagonal() + 1e-6)
    own, common = np.linalg.solve(gram, shared @ np.ravel(target * np.sqrt(weights))).reshape(2, 3)
    effects = np.kron(own, np.eye(count)) + np.kron(common, np.ones((count, count))) / count

    causes = causes.reshape(3 * count, -1)
    for sensor, (left, weight) in enumerate(zip(target - effects @ causes, weights, strict=True)):
        spreads = np.repeat(OTHER_SPREADS, count) / np.sqrt(count)
        spreads[sensor::count] = OWN_SPREADS
        variance = 2 * weight @ left**2 / (weight.sum() + 1e-9) + LEAST_VARIANCE
        weighed = causes * weight
        gram = weighed @ causes.T + np.diag(variance / spreads**2)
        effects[sensor] += np.linalg.solve(gram, weighed @ left)
    noise = _covariance(target - effects @ causes, weights)
    level, change, slowly = np.split(effects, 3, axis=1)
    effects = np.hstack([np.eye(count) + level + change - slowly, -change, slowly])
    while True:
        fastest = np.abs(np.linalg.eigvals(Dynamics(effects, noise).moved(np.eye(3 * count)))).max()
        if fastest <= SLOWEST_DECAY:
            return Dynamics(effects, noise)
        effects = effects * SLOWEST_DECAY**2 / fastest


def _covariance(residuals: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Shrunk towards no correlation, as far as the steps are few."""
    weighed, totals = residuals * np.sqrt(weights), weights.sum(axis=1)
    usual = (np.sum(weighed**2) + 0.1) / (totals.sum() + 1)
    lengths = np.linalg.norm(weighed, axis=1) + 1e-15
    sizes = np.sqrt((lengths**2 + usual) / (totals + 1))
    trust = totals.mean() / (totals.mean() + UNCORRELATED_STEPS * len(totals) + 1)
    correlations = trust * weighed @ weighed.T / np.outer(lengths, lengths)
    np.fill_diagonal(correlations, 1)
    return np.outer(sizes, sizes) * correlations + LEAST_VARIANCE * np.eye(len(totals))


def filtered(dynamics: Dynamics, anomalies: np.ndarray, elapsed: np.ndarray) -> np.ndarray:
    """(sensor, step) anomalies with their gaps filled from the past."""
    count, filled = len(anomalies), np.empty(anomalies.T.shape)
    mean, spread = np.zeros(3 * count), np.eye(3 * count)
    for out, row, steps in zip(filled, anomalies.T, elapsed.tolist(), strict=True):
        mean, spread = dynamics.ahead(mean, spread, steps)
        if (seen := np.flatnonzero(~np.isnan(row))).size:
            mean, spread = observe(mean, spread, seen, row[seen] - mean[seen])[:2]
        out[:] = mean[:count]
    return filled.T
