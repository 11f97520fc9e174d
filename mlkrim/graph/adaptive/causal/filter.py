"""One group's filter at work: its state, and what it says of each step."""

from dataclasses import dataclass

import numpy as np

from mlkrim.graph.adaptive.causal.dynamics import Dynamics, observe

# Rates a reading of the running means: of a sensor's surprises, its slower ones, and the group's.
OWN_RATE, SLOW_RATE, GROUP_RATE = 0.15, 0.01, 0.3
# No one residual counts in those means as more standard deviations than this.
WILDEST = 8
# The steps since a reading that has never been.
NEVER = 1e4
# What `Filter.step` tells of each sensor. The correction reads them all.
OUTPUTS = (
    "estimate", "deviation", "since", "blank_for", "reporting", "last", "forecast", "slow",
    "a_cycle_ago", "bias", "own_size", "slow_size", "group_size", "group_move", "level", "phase",
)  # fmt: skip
ESTIMATE, DEVIATION, SINCE, BLANK_FOR, REPORTING, LAST = range(6)
OWN_SIZE, SLOW_SIZE, GROUP_SIZE = map(OUTPUTS.index, ("own_size", "slow_size", "group_size"))
# Those that are changes to the estimate.
CHANGES = slice(LAST, OUTPUTS.index("bias"))


@dataclass
class Filter:
    """All arrays have a fixed size, so a step costs the same however many came before.

    Attributes:
        mean, spread: The state of `Dynamics`, and its covariance.
        last, since: Each sensor's last anomaly that was read, and the steps since.
        recent: (phase, sensor) anomalies about the slow level, over the last cycle.
        bias: The running mean of each sensor's standardised residuals.
        sizes: (2, sensor) running means of their sizes, quick and slow.
        group_size: The same over all sensors.
    """

    mean: np.ndarray
    spread: np.ndarray
    last: np.ndarray
    since: np.ndarray
    recent: np.ndarray
    bias: np.ndarray
    sizes: np.ndarray
    group_size: float = 1.0

    @classmethod
    def start(cls, count: int, cycle: int) -> "Filter":
        zeros, spread = np.zeros(count), np.kron(0.9 + 0.1 * np.eye(3), np.eye(count))
        recent, sizes = np.zeros((cycle, count)), np.ones((2, count))
        return cls(np.zeros(3 * count), spread, zeros, zeros + NEVER, recent, zeros + 0, sizes)

    def step(
        self,
        dynamics: Dynamics,
        anomalies: np.ndarray,
        usual: np.ndarray,
        elapsed: int,
        time: int,
        least_spikes: np.ndarray | None = None,
    ) -> tuple[np.ndarray, np.ndarray]:
        """Take in one step's readings, as `anomalies` about the `usual` scores, NaN in the gaps.

        Returns:
            The (output, sensor) `OUTPUTS`; and the sensors whose residual was above `least_spikes`
            while the others' were small. Those readings are not taken in.
        """
        count = len(anomalies)
        forecast, spread = dynamics.ahead(self.mean, self.spread, elapsed)
        self.since += elapsed
        seen, spikes = np.flatnonzero(~np.isnan(anomalies)), np.zeros(0, dtype=int)
        self.mean, self.spread = forecast, spread
        while seen.size:
            misses = anomalies[seen] - forecast[seen]
            mean, left, residuals, sizes = observe(forecast, spread, seen, misses)
            surprises = residuals / sizes
            worst = int(np.abs(surprises).argmax())
            if least_spikes is None or not self._is_spike(
                seen, worst, misses, surprises, least_spikes
            ):
                self.mean, self.spread = mean, left
                self._learn(seen, surprises.clip(-WILDEST, WILDEST))
                break
            spikes, seen = np.append(spikes, seen[worst]), np.delete(seen, worst)
        estimate, slow, phase = self.mean[:count], self.mean[2 * count :], time % len(self.recent)
        self.last[seen], self.since[seen] = anomalies[seen], 0
        outputs = np.empty((len(OUTPUTS), count))
        told = (
            estimate + usual, np.sqrt(np.maximum(self.spread.diagonal()[:count], 1e-12)),
            self.since, self.since.min(), len(seen) / count, self.last - estimate,
            forecast[:count] - estimate, slow - estimate, self.recent[phase] + slow - estimate,
            self.bias, *self.sizes, self.group_size, np.mean(estimate - forecast[:count]),
            np.mean(estimate), phase,
        )  # fmt: skip
        for row, values in zip(outputs, told, strict=True):
            row[:] = values
        self.recent[phase] = estimate - slow
        return outputs, spikes

    def _is_spike(
        self,
        seen: np.ndarray,
        worst: int,
        misses: np.ndarray,
        surprises: np.ndarray,
        least_spikes: np.ndarray,
    ) -> bool:
        heights = np.abs(misses) / least_spikes[seen]
        if heights[worst] <= 1 or abs(surprises[worst]) <= WILDEST * max(self.group_size, 0.5):
            return False
        # An event that others share is no fault.
        return bool(np.count_nonzero(heights > heights[worst] / 4) <= max(1, len(seen) // 8))

    def _learn(self, seen: np.ndarray, surprises: np.ndarray) -> None:
        sizes = np.abs(surprises) * np.sqrt(np.pi / 2)
        self.bias[seen] += OWN_RATE * (surprises - self.bias[seen])
        self.sizes[:, seen] += [[OWN_RATE], [SLOW_RATE]] * (sizes - self.sizes[:, seen])
        self.group_size += (
            GROUP_RATE * len(seen) / (len(seen) + 2) * (sizes.mean() - self.group_size)
        )
