"""From the blend's predicted scores to estimates, bounds and draws in the readings' units."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtr, ndtri

from mlkrim.graph.adaptive.correction.cases import DEAD_SENSOR, KINDS, Cases, HeldOut
from mlkrim.graph.adaptive.gp.scaling import Scaling
from mlkrim.graph.adaptive.uncertainty.draws import SPANS, normal_scores, persistence, persisting

# An error's distribution is kept as this many equally likely values.
RANKS = 400
RANK_LEVELS = (np.arange(RANKS) + 0.5) / RANKS
# Every so many of them are enough to tell how often a draw would be dry.
RANK_STRIDE = 8
# Its shape is learned apart in up to this many classes of width, each of at least this many
# cases: a dry day's rare error is many widths, and must not be drawn in a storm.
MOST_CLASSES, CASES_A_CLASS = 16, 1000
# With fewer cases than this, errors are taken as Gaussian.
FEWEST_CASES = 100
# No draw or bound lies further from its median than this many times the largest held-out error.
FURTHEST = 1.5
# Added to an interval's width, in the sensor's unit, since even a sure gap is sometimes wrong.
LEAST_WIDTH = 0.02
# How far the weight of each of the mean's terms is expected to stray from a Gaussian's.
WEIGHT_SPREADS = np.array([0.2, 0.2, 1, 0.5, 0.5])
# The weights are refitted only to cases from at least this many blocks of time.
FEWEST_BLOCKS = 5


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
        weights = np.tile(np.array([1, 1, 0, 0, 0]) / (2 * reach**2), (len(KINDS), 1))
        shapes = ndtri(RANK_LEVELS)[None] / reach
        return cls(weights, np.zeros(0), shapes, np.inf, np.zeros(len(SPANS)), np.zeros(1))


@dataclass(frozen=True)
class Readout:
    """For some sensors: their scaling, and their (2, sensor) least and greatest values.

    `resolution` is as in `limits.resolution`.
    """

    scaling: Scaling
    limits: np.ndarray
    estimate: str
    law: ErrorDistribution
    resolution: np.ndarray

    def summary(self, predictions: np.ndarray, cases: Cases, sensor: np.ndarray) -> np.ndarray:
        """(3, case) estimates and bounds, from the median and bounds in scores."""
        summary = self._readings(predictions, sensor)
        median = summary[0]
        summary = self._within_reach(summary, median, sensor)
        if self.estimate == "median":
            return summary
        terms = self._terms(predictions, cases, sensor)
        change = np.sum(self.law.mean_weights[cases.kind] * terms, axis=1)
        mean = self._within_reach(median + change * self.scaling.unit[sensor, 0], median, sensor)
        return np.array([mean, np.minimum(summary[1], mean), np.maximum(summary[2], mean)])

    def draws(
        self,
        predictions: np.ndarray,
        sensor: np.ndarray,
        step: np.ndarray,
        errors: np.ndarray,
        rng: np.random.Generator | None,
    ) -> np.ndarray:
        """(draw, case) values with each case's own distribution, correlated as Gaussian `errors`.

        With `rng`, they are also made to persist as long as the held-out errors did.
        """
        median = self._readings(predictions[:1], sensor)[0]
        below, above = self._sides(predictions, sensor)
        scores = normal_scores(errors)
        if rng:
            scores = persisting(scores, below + above, sensor, step, self.law.persistence, rng)
        ranks = np.minimum(ndtr(scores) * RANKS, RANKS - 1).astype(int)
        classes = np.digitize(below + above, self.law.class_edges)
        unit, least = self.scaling.unit[sensor, 0], self.limits[0, sensor]
        moves = _errors(self.law.shapes[classes, ranks], below, above) * unit
        drawn = self._within_reach(median + moves, median, sensor)
        dry_threshold = self.law.dry_threshold[classes] * unit * (self.resolution[sensor] > 0)
        # No gauge reads less than half of its own step either.
        is_dry = drawn < least + np.maximum(dry_threshold, self.resolution[sensor] / 2)
        return np.where(is_dry, least, drawn)

    def calibrated(self, held_out: HeldOut, predictions: np.ndarray) -> "Readout":
        """With its law fitted to the held-out cases and their out-of-fold `predictions`."""
        if len(held_out.truth) < FEWEST_CASES:
            return self
        sensor, cases = held_out.donor, held_out.cases
        truth, median = self._readings(np.array([held_out.truth, predictions[0]]), sensor)
        errors = (truth - median) / self.scaling.unit[sensor, 0]
        below, above = self._sides(predictions, sensor)
        excess, widths = errors / np.where(errors < 0, below, above), below + above
        count = int(np.clip(len(errors) // CASES_A_CLASS, 1, MOST_CLASSES))
        classes = np.array_split(np.argsort(widths, kind="stable"), count)
        edges = np.array([widths[rows[0]] for rows in classes[1:]])
        shapes = np.array([np.quantile(excess[rows], RANK_LEVELS) for rows in classes])
        scores = np.zeros((1, len(errors)))
        for rows in classes:
            scores[0, rows[np.argsort(excess[rows])]] = ndtri(
                (np.arange(len(rows)) + 0.5) / len(rows)
            )
        series = held_out.fold * len(self.resolution) + held_out.sensor
        lasting = [persistence(scores, widths, series, held_out.step, span) for span in SPANS]

        # Least squares with each case weighed by 1 / width makes the errors sum to zero.
        terms, weights = self._terms(predictions, cases, sensor), self.law.mean_weights.copy()
        for kind in KINDS:
            rows = cases.kind == kind
            block, weight = held_out.block[rows], 1 / (widths[rows] + LEAST_WIDTH)
            if kind != DEAD_SENSOR and len(np.unique(block)) >= FEWEST_BLOCKS:
                left = errors[rows] - terms[rows] @ weights[kind]
                weights[kind] += _shrunk_fit(terms[rows], left, weight, block)
        furthest = FURTHEST * float(np.abs(errors).max())
        dry_threshold = [
            self._dry_threshold(truth[rows], predictions[:, rows], sensor[rows], shape)
            for rows, shape in zip(classes, shapes, strict=True)
        ]
        law = ErrorDistribution(
            weights, edges, shapes, furthest, np.array(lasting), np.array(dry_threshold)
        )
        return replace(self, law=law)

    def _dry_threshold(
        self, truth: np.ndarray, predictions: np.ndarray, sensor: np.ndarray, shape: np.ndarray
    ) -> float:
        """`ErrorDistribution.dry_threshold`, from one class's held-out cases and its `shape`."""
        can_be_dry = self.resolution[sensor] > 0
        if not can_be_dry.any():
            return 0.0
        predictions, sensor = predictions[:, can_be_dry], sensor[can_be_dry]
        least, unit = self.limits[0, sensor], self.scaling.unit[sensor, 0]
        dry_share = np.mean(truth[can_be_dry] < least + self.resolution[sensor] / 2)
        heights = (self._readings(predictions[:1], sensor)[0] - least) / unit
        some = shape[RANK_STRIDE // 2 :: RANK_STRIDE, None]
        drawn = heights + _errors(some, *self._sides(predictions, sensor))
        return max(float(np.quantile(drawn, dry_share)), 0.0) if dry_share else 0.0

    def _sides(self, predictions: np.ndarray, sensor: np.ndarray) -> np.ndarray:
        """(2, case) distances to the bounds along the scale's tangent, in the sensors' units.

        On the scale itself, one wide bound would grow exponentially and swamp any total.
        """
        median, lower, upper = predictions.astype(float)
        slope = self.scaling.slope(median[:, None], sensor) / self.scaling.unit[sensor]
        return np.maximum(slope[:, 0] * [median - lower, upper - median], 1e-12)

    def _terms(self, predictions: np.ndarray, cases: Cases, sensor: np.ndarray) -> np.ndarray:
        """(case, term) steps from the median: to each bound, a constant, and to two krigings."""
        median, *kriged = self._readings(
            np.array([predictions[0], cases.base, cases.other]), sensor
        )
        moves = (self._within_reach(np.array(kriged), median, sensor) - median) / self.scaling.unit[
            sensor, 0
        ]
        below, above = self._sides(predictions, sensor)
        return np.column_stack([-below, above, np.full_like(above, LEAST_WIDTH), *moves])

    def _within_reach(
        self, values: np.ndarray, median: np.ndarray, sensor: np.ndarray
    ) -> np.ndarray:
        """`values` within the limits, and on a bent scale no further off than errors are."""
        if np.any(self.scaling.power != 1):
            size = np.abs(median - self.scaling.origin[sensor, 0])
            reach = np.maximum(self.law.furthest * self.scaling.unit[sensor, 0], size)
            values = np.clip(values, median - reach, median + reach)
        return np.clip(values, *self.limits[:, sensor])

    def _readings(self, scores: np.ndarray, sensor: np.ndarray) -> np.ndarray:
        return np.clip(
            self.scaling.inverse(scores.T.astype(float), sensor).T, *self.limits[:, sensor]
        )


def _errors(excess: np.ndarray, below: np.ndarray, above: np.ndarray) -> np.ndarray:
    return excess * np.where(excess < 0, below, above)


def _shrunk_fit(
    terms: np.ndarray, target: np.ndarray, weight: np.ndarray, block: np.ndarray
) -> np.ndarray:
    """Weighted least squares, shrunk towards 0 as far as the blocks disagree about it."""
    weighted = terms * weight[:, None]
    normal, moments = weighted.T @ terms, weighted.T @ target
    residuals = target - terms @ np.linalg.lstsq(normal, moments)[0]
    by_block = np.array([np.bincount(block, column * residuals) for column in weighted.T])
    by_block = by_block[:, np.unique(block)]
    noise = by_block.shape[1] * np.cov(by_block)
    prior = np.diag(WEIGHT_SPREADS**2)
    return (
        prior @ normal @ np.linalg.pinv(normal @ prior @ normal + noise, hermitian=True) @ moments
    )
