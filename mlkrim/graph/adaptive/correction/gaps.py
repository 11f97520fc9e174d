"""Some missing entries of one group, and what candidates and features share about them."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from scipy.ndimage import uniform_filter1d

from mlkrim.graph.adaptive.gp.group import Kriged
from mlkrim.graph.adaptive.gp.mean import LocalMean
from mlkrim.graph.holdout import nearest_readings

# The most strongly correlated sensors, whose readings are candidates.
NEIGHBOURS = 4
# The distance, in steps, to a reading that does not exist.
FAR = 1e3
# Windows, in steps, for the residuals' local size: a burst, a spell and a season.
VOLATILITY_WINDOWS = (7, 41, 301)
# The usual size of a standardised residual, which stands in where few are seen.
USUAL_RESIDUAL = np.float32(0.5)
# An error's scale is these shares of the kriging's own and of the candidates' disagreement.
KRIGING_SHARE = 0.5
DISAGREEMENT_SHARE = 0.25
# Keeps that scale above zero.
LEAST_VOLATILITY = 0.2
# Keeps a logarithm finite.
LEAST_REMOTENESS = 0.1
# Sensors with no partial correlation at all still share out their weights evenly.
LEAST_WEIGHT = np.float32(1e-6)

# A named family of candidates or of features: one or more arrays with a number for each gap.
Family = Callable[["Gaps"], list[np.ndarray]]


class Gaps:
    """The entries at (`sensor`, `step`), in order of sensor.

    Attributes:
        base: The kriged value of each.
        since, until: The time from the sensor's last reading, and to its next.
        left, right: The steps of those readings; the other one's where one does not exist.
        earlier, later: (sensor, step) steps of the nearest readings before and after each entry.
        lean: How far through its gap each entry lies, from 0 to 1.
        local: The `local` families' candidates by name, as (candidate, gap) changes to `base`.
    """

    def __init__(
        self,
        kriged: Kriged,
        mean: LocalMean,
        sensor: np.ndarray,
        step: np.ndarray,
        periods: tuple[float, ...],
        local: tuple[Family, ...],
    ) -> None:
        self.kriged = kriged
        self.mean = mean
        self.periods = periods
        self.sensor = sensor
        self.step = step
        times = kriged.times
        self._steps = len(times)
        self._row_start = sensor * len(times)  # a flat index is quicker than a pair of them
        self.base = self.at(kriged.series)
        self.earlier, self.later = nearest_readings(kriged.seen)
        before = self.at(self.earlier)
        after = self.at(self.later)
        none_before = before < 0
        none_after = after == len(times)
        self.since = np.where(none_before, FAR, times[step] - times[before])
        self.until = np.where(none_after, FAR, times.take(after, mode="clip") - times[step])
        self.left = np.where(none_before, np.where(none_after, step, after), before)
        self.right = np.where(none_after, self.left, after)
        self.lean = (self.since / (self.since + self.until)).astype(np.float32)
        self.local = self.evaluate(local)

    def evaluate(self, families: tuple[Family, ...]) -> dict[str, np.ndarray]:
        """Each family's (member, gap) values, by its name."""
        return {
            family.__name__: np.array(family(self), dtype=np.float32).reshape(-1, len(self.step))
            for family in families
        }

    def at(self, field: np.ndarray, step: np.ndarray | None = None) -> np.ndarray:
        """A (sensor, step) field at each gap, or at other steps of the same sensors."""
        if field.shape != self.kriged.seen.shape:
            # The mean function may have one row or column for all.
            return np.broadcast_to(field, self.kriged.seen.shape)[self.sensor, self.step]
        steps = self.step if step is None else step.clip(0, self._steps - 1)
        return field.take(self._row_start + steps)

    def line(self, sensor: np.ndarray) -> np.ndarray:
        """The straight line across each gap, in the series of `sensor`."""
        left = self.kriged.series[sensor, self.left]
        right = self.kriged.series[sensor, self.right]
        return left + self.lean * (right - left)

    @cached_property
    def scores(self) -> np.ndarray:
        """The (sensor, step) series with their levels, so that sensors can be compared."""
        return self.kriged.series + self.kriged.level[:, None]

    @cached_property
    def remoteness(self) -> np.ndarray:
        """Steps to the sensor's nearest reading."""
        return np.minimum(self.since, self.until).clip(min=LEAST_REMOTENESS)

    @cached_property
    def reporting(self) -> np.ndarray:
        """How many sensors have a reading at each gap's step."""
        return self.kriged.seen.sum(axis=0)[self.step]

    @cached_property
    def root_precision(self) -> np.ndarray:
        """One over each sensor's standard deviation, given all other entries."""
        return np.sqrt(self.kriged.precision.diagonal()).astype(np.float32)

    @cached_property
    def partial_correlations(self) -> np.ndarray:
        """Between sensors at one step, given all else. The diagonal is -1, so each ranks last."""
        sizes = np.outer(self.root_precision, self.root_precision)
        return (-self.kriged.precision / sizes).astype(np.float32)

    @cached_property
    def closest(self) -> np.ndarray:
        """For each sensor, all sensors by falling partial correlation."""
        return np.argsort(-self.partial_correlations, axis=1, kind="stable")

    @cached_property
    def neighbours(self) -> np.ndarray:
        """(neighbour, gap) sensors."""
        return self.closest.take(range(NEIGHBOURS), axis=1, mode="clip")[self.sensor].T

    @cached_property
    def neighbour_weights(self) -> np.ndarray:
        """(sensor, sensor) weights; each row sums to 1."""
        others = 1 - np.eye(len(self.closest), dtype=np.float32)
        weights = self.partial_correlations**2 * others + LEAST_WEIGHT
        return weights / weights.sum(axis=1, keepdims=True)

    @cached_property
    def support(self) -> np.ndarray:
        """(sensor, step) weighted shares of a sensor's neighbours that report."""
        return self.neighbour_weights @ self.kriged.seen.astype(np.float32)

    @cached_property
    def residual_sizes(self) -> np.ndarray:
        """(sensor, step) absolute leave-one-out residuals, in their standard deviations."""
        return np.abs(self.kriged.residuals) * self.root_precision[:, None]

    @cached_property
    def volatilities(self) -> list[np.ndarray]:
        """The mean of the sensor's `residual_sizes` in each of `VOLATILITY_WINDOWS`."""
        return [
            self.local_mean(self.residual_sizes, width, USUAL_RESIDUAL)
            for width in VOLATILITY_WINDOWS
        ]

    @cached_property
    def scale(self) -> np.ndarray:
        """A rough size of the error of `base`."""
        _, in_spell, _ = self.volatilities
        volatility = LEAST_VOLATILITY + in_spell
        changes = [change for family in self.local.values() for change in family]
        disagreement = sum(map(np.abs, changes)) / len(changes)
        kriging = KRIGING_SHARE / self.root_precision[self.sensor] * volatility
        return kriging + DISAGREEMENT_SHARE * disagreement

    @cached_property
    def deviation(self) -> np.ndarray:
        """Roughly the error's standard deviation if other steps told nothing."""
        marginal = self.kriged.covariance.diagonal()[self.sensor]
        conditional = 1 / np.linalg.inv(self.kriged.covariance).diagonal()[self.sensor]
        # It lies between the two, by the share of the neighbours that report.
        return np.sqrt(marginal + self.at(self.support) * (conditional - marginal))

    def local_mean(
        self, field: np.ndarray, width: int, fallback: np.ndarray | np.floating
    ) -> np.ndarray:
        """The mean of the seen entries round each gap, with `fallback` as one more entry."""

        def window_sum(entries: np.ndarray) -> np.ndarray:
            return self.at(uniform_filter1d(entries, width, axis=1, mode="constant")) * width

        total = window_sum(field * self.kriged.seen)
        count = window_sum(self.kriged.seen.astype(np.float32))
        return (total + fallback) / (count + 1)
