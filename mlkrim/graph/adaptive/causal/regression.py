"""Fitting a group's `Dynamics`: a ridge regression of each sensor's next change.

Its three causes are every sensor's anomaly, its last change, and its way to its slow level.
"""

import numpy as np
from scipy.signal import lfilter

from mlkrim.graph.adaptive.causal.dynamics import SLOW_LEVEL_RATE, Dynamics

# How far the effects of the three causes may stray from those that all sensors share: those on the
# sensor itself, and those of all others together.
SELF_SPREADS = (0.03, 0.2, 0.2)
CROSS_SPREADS = (0.1, 0.15, 0.3)
LEAST_NOISE_VARIANCE = 1e-6


def fit_dynamics(filled: np.ndarray, seen: np.ndarray, *, fill_weight: float = 0.3) -> Dynamics:
    """From (sensor, step) anomalies without gaps.

    One that is not `seen` weighs `fill_weight`, and far less where most entries are gaps.
    """
    count = len(filled)
    slow = lfilter([0, SLOW_LEVEL_RATE], [1, SLOW_LEVEL_RATE - 1], filled)
    now = filled[:, 1:-1]
    changes = np.diff(filled)
    causes = np.array([now, changes[:, :-1], slow[:, 1:-1] - now])
    target = changes[:, 1:]
    # Stormy steps are weighed down, or a few of them would decide.
    storminess = np.mean(target**2 / (np.mean(target**2, axis=1, keepdims=True) + 1e-12), axis=0)
    weights = np.maximum(seen[:, 2:], fill_weight * seen.mean() ** 4) / (1 + storminess)

    effects = _shared_effects(causes, target, weights)
    causes = causes.reshape(3 * count, -1)
    for sensor, residuals in enumerate(target - effects @ causes):
        effects[sensor] += _departure(sensor, causes, residuals, weights[sensor])
    noise = _covariance(target - effects @ causes, weights)

    # From the causes' effects on the change, to the state's on the next anomaly.
    of_anomaly, of_change, of_slow = np.split(effects, 3, axis=1)
    of_now = np.eye(count) + of_anomaly + of_change - of_slow
    return _stable(Dynamics(np.hstack([of_now, -of_change, of_slow]), noise))


def _shared_effects(
    causes: np.ndarray, target: np.ndarray, weights: np.ndarray, *, no_pull_steps: int = 5000
) -> np.ndarray:
    """The effects of a sensor's own (cause, sensor, step) `causes`, and of their group's means.

    A short record overstates the pull to its mean, which the future need not share. So no pull
    weighs as `no_pull_steps`.
    """
    count, steps = target.shape
    group_means = np.broadcast_to(causes.mean(axis=1, keepdims=True), causes.shape)
    design = (np.vstack([causes, group_means]) * np.sqrt(weights)).reshape(6, -1)
    gram = design @ design.T
    ridge = np.tile([no_pull_steps / steps, 0, 0], 2) + 1e-3
    gram += np.diag(ridge * gram.diagonal() + 1e-6)
    moments = design @ np.ravel(target * np.sqrt(weights))
    of_self, of_group = np.linalg.solve(gram, moments).reshape(2, 3)
    return np.kron(of_self, np.eye(count)) + np.kron(of_group, np.ones((count, count))) / count


def _departure(
    sensor: int, causes: np.ndarray, residuals: np.ndarray, weight: np.ndarray
) -> np.ndarray:
    """How one sensor's effects differ from the shared ones, which left it these `residuals`."""
    count = len(causes) // 3
    spreads = np.repeat(CROSS_SPREADS, count) / np.sqrt(count)
    spreads[sensor::count] = SELF_SPREADS
    variance = 2 * weight @ residuals**2 / (weight.sum() + 1e-9) + LEAST_NOISE_VARIANCE
    weighted = causes * weight
    gram = weighted @ causes.T + np.diag(variance / spreads**2)
    return np.linalg.solve(gram, weighted @ residuals)


def _covariance(
    residuals: np.ndarray, weights: np.ndarray, *, uncorrelated_steps: float = 0.5
) -> np.ndarray:
    """Shrunk towards no correlation, which weighs as `uncorrelated_steps` for each sensor."""
    weighted = residuals * np.sqrt(weights)
    steps = weights.sum(axis=1)
    usual_variance = (np.sum(weighted**2) + 0.1) / (steps.sum() + 1)
    norms = np.linalg.norm(weighted, axis=1) + 1e-15
    deviations = np.sqrt((norms**2 + usual_variance) / (steps + 1))
    trust = steps.mean() / (steps.mean() + uncorrelated_steps * len(steps) + 1)
    correlations = trust * weighted @ weighted.T / np.outer(norms, norms)
    np.fill_diagonal(correlations, 1)
    covariance = np.outer(deviations, deviations) * correlations
    return covariance + LEAST_NOISE_VARIANCE * np.eye(len(steps))


def _stable(dynamics: Dynamics, *, slowest_decay: float = 0.9999) -> Dynamics:
    """With effects so small that every mode decays, and a long outage ends at the mean."""
    while True:
        radius = np.abs(np.linalg.eigvals(dynamics.transition())).max()
        if radius <= slowest_decay:
            return dynamics
        # The effects are only some rows of the transition, so one scaling may not be enough.
        dynamics = Dynamics(dynamics.effects * slowest_decay**2 / radius, dynamics.noise)
