"""One group's filter at work: its state, and what it says of each step.

A reading's surprise is its residual, in standard deviations.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from mlkrim.graph.adaptive.causal.dynamics import Dynamics, observe

# The rates of the running means of surprises: a sensor's quick and slow ones, and the group's.
QUICK_RATE = 0.15
SLOW_RATE = 0.01
GROUP_RATE = 0.3
# No one surprise counts in those means as more than this.
LARGEST_SURPRISE = 8
# The steps since a reading that has never been.
NEVER = 1e4


class FilterOutputs(NamedTuple):
    """What the filter says of some entries. Saved trees read these by position: keep the order.

    Attributes:
        estimate, deviation: The score's conditional mean and standard deviation.
        since: The steps since the sensor's last reading.
        blank_for: The steps since any sensor's.
        reporting: The share of the group that has a reading.
        to_last: The change that would take the estimate to the last anomaly that was read.
        to_forecast: The same, to what was expected before this step's readings.
        to_slow_level: The same, to the slow level.
        to_last_cycle: The same, to where the sensor stood a cycle ago about that level.
        bias, quick_size, slow_size, group_size: The running means that `Filter` keeps.
        group_move: How far this step's readings moved the group's mean anomaly.
        group_anomaly: That mean.
        phase: The step's place in the cycle.
    """

    estimate: np.ndarray
    deviation: np.ndarray
    since: np.ndarray
    blank_for: Any
    reporting: Any
    to_last: np.ndarray
    to_forecast: np.ndarray
    to_slow_level: np.ndarray
    to_last_cycle: np.ndarray
    bias: np.ndarray
    quick_size: np.ndarray
    slow_size: np.ndarray
    group_size: Any
    group_move: Any
    group_anomaly: Any
    phase: Any

    def at(self, sensor: np.ndarray, step: np.ndarray) -> "FilterOutputs":
        """Some entries of (sensor, step) outputs."""
        return FilterOutputs(*(output[sensor, step] for output in self))

    def stacked(self) -> np.ndarray:
        """One step's outputs as (output, sensor), with those of the group repeated."""
        table = np.empty((len(self), len(self.estimate)))
        for row, output in zip(table, self, strict=True):
            row[:] = output
        return table


@dataclass
class Filter:
    """All arrays have a fixed size, so a step costs the same however many came before.

    Attributes:
        mean, spread: The state of `Dynamics`, and its covariance.
        last, since: Each sensor's last anomaly that was read, and the steps since.
        recent: (phase, sensor) anomalies about the slow level, over the last cycle.
        bias: The running mean of each sensor's surprises.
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
        return cls(
            mean=np.zeros(3 * count),
            # A sensor's three states go together, so that its first reading sets them all.
            spread=np.kron(0.9 + 0.1 * np.eye(3), np.eye(count)),
            last=np.zeros(count),
            since=np.full(count, NEVER),
            recent=np.zeros((cycle, count)),
            bias=np.zeros(count),
            sizes=np.ones((2, count)),
        )

    @property
    def slow_sizes(self) -> np.ndarray:
        return self.sizes[1]

    def step(
        self,
        dynamics: Dynamics,
        anomalies: np.ndarray,
        usual: np.ndarray,
        elapsed: int,
        time: int,
        least_spikes: np.ndarray | None = None,
    ) -> tuple[FilterOutputs, np.ndarray]:
        """Take in one step's readings, as `anomalies` about the `usual` scores, NaN in the gaps.

        Returns:
            The outputs, for each sensor or one for all, which the next step may overwrite; and the
            sensors that missed the forecast by over `least_spikes` while the others did not.
            Those readings are not taken in.
        """
        count = len(anomalies)
        self.mean, self.spread = dynamics.ahead(self.mean, self.spread, elapsed)
        forecast = self.mean[:count]
        seen, spikes = self._take_in(anomalies, least_spikes)
        self.last[seen] = anomalies[seen]
        self.since += elapsed
        self.since[seen] = 0

        estimate = self.mean[:count]
        slow_level = self.mean[2 * count :]
        phase = time % len(self.recent)
        outputs = FilterOutputs(
            estimate=estimate + usual,
            deviation=np.sqrt(np.maximum(self.spread.diagonal()[:count], 1e-12)),
            since=self.since,
            blank_for=self.since.min(),
            reporting=len(seen) / count,
            to_last=self.last - estimate,
            to_forecast=forecast - estimate,
            to_slow_level=slow_level - estimate,
            to_last_cycle=self.recent[phase] + slow_level - estimate,
            bias=self.bias,
            quick_size=self.sizes[0],
            slow_size=self.slow_sizes,
            group_size=self.group_size,
            group_move=np.mean(estimate - forecast),
            group_anomaly=np.mean(estimate),
            phase=phase,
        )
        self.recent[phase] = estimate - slow_level
        return outputs, spikes

    def _take_in(
        self, anomalies: np.ndarray, least_spikes: np.ndarray | None
    ) -> tuple[np.ndarray, np.ndarray]:
        """Condition the state. Returns the sensors that were taken in, and those that spiked."""
        seen = np.flatnonzero(~np.isnan(anomalies))
        spikes = np.zeros(0, dtype=int)
        # A spike makes its neighbours' readings surprising too, so only the worst goes each time.
        while seen.size:
            innovations = anomalies[seen] - self.mean[seen]
            conditioned = observe(self.mean, self.spread, seen, innovations)
            surprises = conditioned.residuals / conditioned.deviations
            worst = int(np.abs(surprises).argmax())
            if least_spikes is not None and self._is_spike(
                worst, surprises[worst], np.abs(innovations) / least_spikes[seen]
            ):
                spikes = np.append(spikes, seen[worst])
                seen = np.delete(seen, worst)
                continue
            self.mean = conditioned.mean
            self.spread = conditioned.covariance
            self._update_running_means(seen, surprises.clip(-LARGEST_SURPRISE, LARGEST_SURPRISE))
            break
        return seen, spikes

    def _is_spike(self, worst: int, surprise: float, heights: np.ndarray) -> bool:
        """`heights` are the innovations' sizes, each in its sensor's least spike."""
        if heights[worst] <= 1 or abs(surprise) <= LARGEST_SURPRISE * max(self.group_size, 0.5):
            return False
        # An event that others share is no fault.
        sharing = np.count_nonzero(heights > heights[worst] / 4)
        return bool(sharing <= max(1, len(heights) // 8))

    def _update_running_means(self, seen: np.ndarray, surprises: np.ndarray) -> None:
        sizes = np.abs(surprises) * np.sqrt(np.pi / 2)  # 1 on average, if they are standard normal
        self.bias[seen] += QUICK_RATE * (surprises - self.bias[seen])
        self.sizes[:, seen] += [[QUICK_RATE], [SLOW_RATE]] * (sizes - self.sizes[:, seen])
        # A step with few readings says less of the group.
        group_rate = GROUP_RATE * len(seen) / (len(seen) + 2)
        self.group_size += group_rate * (sizes.mean() - self.group_size)
