"""From the blend's predicted scores to estimates, bounds and draws in the readings' units."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, ndtri

from mlkrim.graph.adaptive.correction.cases import KINDS, Cases
from mlkrim.graph.adaptive.estimates import Estimates
from mlkrim.graph.adaptive.gp.scaling import Scaling
from mlkrim.graph.adaptive.uncertainty.balance import Balance, RoughMeans
from mlkrim.graph.adaptive.uncertainty.draws import SPANS, normal_scores, persisting

# An error's distribution is kept as this many equally likely values.
RANKS = 400
RANK_LEVELS = (np.arange(RANKS) + 0.5) / RANKS
# A gap's expected draw is summed over the strata between these ranks. The top holds most rain.
STRATA = (4, 12, 28, *range(60, 360, 20), 360, 372, 382, 388, 392, 395, 397, 398, 399)
# Draws are stretched towards their mean by this factor at most, lest one exceed any storm.
MOST_STRETCH = 4
WETTEST_RANKS = 8
# Added to an interval's width, in the sensor's unit, since even a sure gap is sometimes wrong.
LEAST_WIDTH = 0.02


class Sides(NamedTuple):
    """Each case's distances from its median to its bounds, in its sensor's `Scaling.unit`."""

    below: np.ndarray
    above: np.ndarray

    @property
    def width(self) -> np.ndarray:
        return self.below + self.above

    def towards(self, errors: np.ndarray) -> np.ndarray:
        """The distance on the side of each error."""
        return np.where(errors < 0, self.below, self.above)


@dataclass(frozen=True)
class ErrorDistribution:
    """What held-out errors say of a gap's distribution, beyond its median and bounds.

    Attributes:
        mean_weights: (kind, term) weights of the terms that lead from the median to the mean.
        class_edges: The widths that part the classes of `shapes`.
        shapes: (class, rank) quantiles of an error over the distance to the bound on its side.
        furthest: The largest error that may be drawn. Like the widths, it is in `Scaling.unit`.
        persistence: How alike one sensor's errors are within each of `SPANS`.
        dry_threshold: For each class, how far above its sensor's least value a draw is taken as
            that value, so that draws are as often dry as held-out readings were.
    """

    mean_weights: np.ndarray
    class_edges: np.ndarray
    shapes: np.ndarray
    furthest: float
    persistence: np.ndarray
    dry_threshold: np.ndarray

    @classmethod
    def gaussian(cls, level: float) -> "ErrorDistribution":
        """For bounds that cover `level`. Its mean is Pearson and Tukey's three-point rule."""
        reach = ndtri((1 + level) / 2)
        to_bounds_alone = np.array([1, 1, 0, 0, 0]) / (2 * reach**2)
        return cls(
            mean_weights=np.tile(to_bounds_alone, (len(KINDS), 1)),
            class_edges=np.zeros(0),
            shapes=ndtri(RANK_LEVELS)[None] / reach,
            furthest=np.inf,
            persistence=np.zeros(len(SPANS)),
            dry_threshold=np.zeros(1),
        )


@dataclass(frozen=True)
class Readout:
    """What turns some sensors' predicted scores into readings. `sensor` is that of each case.

    Attributes:
        limits: As `limits.hard_limits` gives them.
        wants_mean: For each sensor, whether its estimate is the mean, and not the median.
        resolution: As `limits.resolution` gives it.
        balance: What makes the means add up, if any reading could be hidden.
    """

    scaling: Scaling
    limits: np.ndarray
    wants_mean: np.ndarray
    distribution: ErrorDistribution
    resolution: np.ndarray
    balance: Balance | None = None

    def summary(self, predictions: Estimates, cases: Cases, sensor: np.ndarray) -> Estimates:
        """Estimates and bounds in the readings' units, from the median and bounds in scores."""
        # A rising transform keeps quantiles, so the median and the bounds need only be undone.
        undone = Estimates(*self.readings(predictions, sensor))
        median = undone.estimate
        summary = Estimates(*self._within_reach(np.array(undone), median, sensor))
        wants_mean = self.wants_mean[sensor]
        if not wants_mean.any():
            return summary
        rough = self.rough_means(predictions, cases, sensor)
        mean = rough.mean
        if self.balance:
            mean = np.clip(self.balance.means(rough), *self.limits[:, sensor])
        return summary.with_estimate(np.where(wants_mean, mean, summary.estimate))

    def rough_means(self, predictions: Estimates, cases: Cases, sensor: np.ndarray) -> RoughMeans:
        median, other = self.readings([predictions.estimate, cases.other], sensor)
        terms = self.mean_terms(predictions, cases, sensor)
        change = np.sum(self.distribution.mean_weights[cases.kind] * terms, axis=1)
        mean = self._within_reach(median + change * self.unit(sensor), median, sensor)
        return RoughMeans(mean, median, other, cases.remoteness, sensor)

    def draws(
        self,
        predictions: Estimates,
        estimate: np.ndarray,
        sensor: np.ndarray,
        step: np.ndarray,
        errors: np.ndarray,
        rng: np.random.Generator | None,
    ) -> np.ndarray:
        """(draw, case) values with each case's own distribution, correlated as Gaussian `errors`.

        This is a Gaussian copula. With `rng`, the draws are also made to persist as long as the
        held-out errors did. Where the `estimate` is a balanced mean, it is theirs too.
        """
        distribution = self.distribution
        (median,) = self.readings([predictions.estimate], sensor)
        sides = self.sides(predictions, sensor)
        scores = normal_scores(errors)
        if rng:
            scores = persisting(scores, sides.width, sensor, step, distribution.persistence, rng)
        ranks = np.minimum(ndtr(scores) * RANKS, RANKS - 1).astype(int)
        classes = np.digitize(sides.width, distribution.class_edges)
        unit = self.unit(sensor)
        least, _ = self.limits[:, sensor]
        resolution = self.resolution[sensor]
        dry_threshold = np.where(resolution > 0, distribution.dry_threshold[classes] * unit, 0)
        # No gauge reads less than half of its own step either.
        least_wet = least + np.maximum(dry_threshold, resolution / 2)

        def at_excess(excess: np.ndarray) -> np.ndarray:
            values = median + excess * sides.towards(excess) * unit
            values = self._within_reach(values, median, sensor)
            return np.where(values < least_wet, least, values)

        drawn = at_excess(distribution.shapes[classes, ranks])
        wants_mean = self.wants_mean[sensor]
        if not (self.balance and wants_mean.any()):
            return drawn
        expected = np.zeros(len(step))
        for stratum in np.split(distribution.shapes, STRATA, axis=1):
            expected += at_excess(stratum.mean(axis=1)[classes]) * stratum.shape[1] / RANKS
        return np.where(wants_mean, self._moved(drawn, ranks, expected, estimate, sensor), drawn)

    def unit(self, sensor: np.ndarray) -> np.ndarray:
        return self.scaling.unit[sensor, 0]

    def readings(self, scores: Sequence[np.ndarray], sensor: np.ndarray) -> np.ndarray:
        """Each array of the cases' `scores` as a row of readings, within the limits."""
        by_case = np.array(scores, dtype=float).T
        return np.clip(self.scaling.inverse(by_case, sensor).T, *self.limits[:, sensor])

    def sides(self, predictions: Estimates, sensor: np.ndarray) -> Sides:
        """Measured along the scale's tangent at the median.

        On the scale itself, one wide bound would grow exponentially and swamp any total.
        """
        median, lower, upper = predictions
        slope = self.scaling.slope(median[:, None], sensor)[:, 0] / self.unit(sensor)
        return Sides(
            below=np.maximum(slope * (median - lower), 1e-12),
            above=np.maximum(slope * (upper - median), 1e-12),
        )

    def mean_terms(self, predictions: Estimates, cases: Cases, sensor: np.ndarray) -> np.ndarray:
        """(case, term) steps from the median: to each bound, a constant, and to two krigings."""
        median, *kriged = self.readings([predictions.estimate, cases.base, cases.other], sensor)
        reachable = self._within_reach(np.array(kriged), median, sensor)
        to_kriged = (reachable - median) / self.unit(sensor)
        sides = self.sides(predictions, sensor)
        constant = np.full_like(median, LEAST_WIDTH)
        return np.column_stack([-sides.below, sides.above, constant, *to_kriged])

    def _moved(
        self,
        drawn: np.ndarray,
        ranks: np.ndarray,
        expected: np.ndarray,
        mean: np.ndarray,
        sensor: np.ndarray,
    ) -> np.ndarray:
        """Draws whose mean is `expected`, moved to have `mean`.

        Above a floor they are stretched, so that the dry ones stay dry. What that still lacks falls
        in the wettest ranks. With no floor they are shifted.
        """
        least, greatest = self.limits[:, sensor]
        has_floor = self.resolution[sensor] > 0
        floor = np.where(has_floor, least, 0)
        height = np.maximum(expected - floor, 1e-9 * self.unit(sensor))
        stretch = np.minimum((mean - floor) / height, MOST_STRETCH)
        lacking = mean - floor - stretch * height
        showers = (ranks >= RANKS - WETTEST_RANKS) * lacking * RANKS / WETTEST_RANKS
        stretched = floor + stretch * (drawn - floor) + showers
        return np.clip(np.where(has_floor, stretched, drawn + mean - expected), least, greatest)

    def _within_reach(
        self, values: np.ndarray, median: np.ndarray, sensor: np.ndarray
    ) -> np.ndarray:
        """`values` within the limits, and on a bent scale no further off than errors are."""
        if np.any(self.scaling.power != 1):
            # A peak above any that was held out may still err by its whole height.
            height = np.abs(median - self.scaling.origin[sensor, 0])
            reach = np.maximum(self.distribution.furthest * self.unit(sensor), height)
            values = np.clip(values, median - reach, median + reach)
        return np.clip(values, *self.limits[:, sensor])
