"""The last step to the mean: what makes each sensor's fills add up to its hidden readings.

Most of a gauge's rain falls in a few storms that nothing foretells. A mean that is built from a
median and its bounds leaves them out, and one fit for all sensors cannot put them back.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mlkrim.graph.adaptive.calibration import FEWEST_TO_CALIBRATE, small_sample_factor
from mlkrim.graph.adaptive.gp.scaling import Scaling

# Gaps more than this many steps from a reading are balanced apart from the nearer ones.
NEAR_STEPS = 3
# A standard error needs cases from this many blocks of time.
FEWEST_BLOCKS = 4
# A bias of this many standard errors is taken out whole.
CLEAR_BIAS = 2.5
# A sensor that is no amount is moved only if it also falls short by this share of its unit. Less
# is more often the weather of a few long outages than skew.
LEAST_SHORTFALL = 0.15
# Hidden readings stand for all if their mean is within this many standard errors of that of all.
MOST_LUCK = 2
# The rows of `RoughMeans.terms`.
TERMS = range(3)
HEIGHT, PORTION, CONSTANT = TERMS
# A gap gains this many portions at most. If a dry season gave next to none to learn from, the gain
# would be without limit, and would flood the wet one.
MOST_PORTIONS = 2.5


class RoughMeans(NamedTuple):
    """Means that are yet to be balanced, in the readings' units, with a number for each case.

    Attributes:
        guide: An estimate that is near the sensor's least value only where the reading must be.
        distance: The steps to the sensor's nearest reading.
    """

    mean: np.ndarray
    median: np.ndarray
    guide: np.ndarray
    distance: np.ndarray
    sensor: np.ndarray

    @property
    def is_far(self) -> np.ndarray:
        return (self.distance > NEAR_STEPS).astype(int)

    def terms(self, shares: np.ndarray, scaling: Scaling) -> np.ndarray:
        """(term, case) numbers in `Scaling.unit`: the mean's height, a portion, and one.

        The mean keeps each sensor's share of the step from the median. A portion is none at night
        or in a dry spell, and little more in a storm than on a usual day.
        """
        origin = scaling.origin[self.sensor, 0]
        unit = scaling.unit[self.sensor, 0]
        mean = self.median + shares[self.sensor] * (self.mean - self.median)
        guide = np.maximum(self.guide - origin, 0)
        return np.array([(mean - origin) / unit, guide / (guide + unit), np.ones(len(unit))])


@dataclass(frozen=True)
class Balance:
    """What hidden readings asked for.

    Attributes:
        scaling: Its origin is about each sensor's least reading, and its unit the mean above that.
        shares: Each sensor's share of the step from its median to its rough mean.
        gains: (term, near and far, sensor) multiples of `RoughMeans.terms` to add.
    """

    scaling: Scaling
    shares: np.ndarray
    gains: np.ndarray

    def of(self, sensors: np.ndarray) -> "Balance":
        return Balance(self.scaling.of(sensors), self.shares[sensors], self.gains[..., sensors])

    def pooled(self) -> "Balance":
        """The same for every sensor, if they share a scaling."""
        count = len(self.shares)
        gains = self.gains.mean(axis=-1, keepdims=True).repeat(count, axis=-1)
        return Balance(self.scaling, np.full(count, self.shares.mean()), gains)

    def means(self, rough: RoughMeans) -> np.ndarray:
        terms = rough.terms(self.shares, self.scaling)
        heights = terms[HEIGHT] + np.sum(self.gains[:, rough.is_far, rough.sensor] * terms, axis=0)
        return self.scaling.origin[rough.sensor, 0] + heights * self.scaling.unit[rough.sensor, 0]


def fit_balance(
    rough: RoughMeans,
    truth: np.ndarray,
    block: np.ndarray,
    values: np.ndarray,
    scaling: Scaling,
    amounts: np.ndarray,
    pools: np.ndarray,
    shares: np.ndarray,
) -> Balance:
    """From the means of hidden readings, which were not fitted to them one by one.

    Args:
        rough: Those means.
        truth: The hidden readings.
        block: Cases in one block of time count as one piece of evidence.
        values: All (sensor, step) readings, from which those were drawn.
        scaling: As `Balance.scaling`.
        amounts: The sensors whose sums matter most. The others are moved only by a clear shortfall.
        pools: A label for each sensor. Those with one label share their gains.
        shares: As `Balance.shares`.
    """
    counts = np.count_nonzero(~np.isnan(values), axis=1)
    usual = np.nansum(values, axis=1) / np.maximum(counts, 1)
    # Where nothing foretells a reading, its median falls short of its mean by this much.
    skew = np.zeros(len(values))
    has_skew = amounts & (counts > 0)
    skew[has_skew] = usual[has_skew] - np.nanmedian(values[has_skew], axis=1)

    unit = scaling.unit[rough.sensor, 0]
    terms = rough.terms(shares, scaling)
    errors = (truth - scaling.origin[rough.sensor, 0]) / unit - terms[HEIGHT]
    anomalies = (truth - usual[rough.sensor]) / unit
    skews = skew[rough.sensor] / unit
    variance = np.nansum((values - usual[:, None]) ** 2, axis=1) / np.maximum(counts, 1)
    variances = variance[rough.sensor] / unit**2
    overall = np.ones(len(truth))
    for is_amount in np.unique(amounts[rough.sensor]):
        alike = amounts[rough.sensor] == is_amount
        overall[alike] = _unexplained(errors[alike], anomalies[alike], variances[alike].mean(), 1)

    gains = np.full((len(TERMS), 2, len(values)), np.nan)
    keys = 2 * pools[rough.sensor] + rough.is_far
    order = np.argsort(keys, kind="stable")
    distinct, starts = np.unique(keys[order], return_index=True)
    for key, rows in zip(distinct, np.split(order, starts)[1:], strict=True):
        blocks = len(np.unique(block[rows]))
        if blocks < FEWEST_BLOCKS:
            continue
        spread = variances[rows].mean()
        share = _unexplained(errors[rows], anomalies[rows], spread, overall[rows].mean())
        # Whether a storm was among the hidden readings is luck, which their mean beside that of
        # all readings shows. This control variate takes it out. It is no luck if gaps keep to one
        # hour of the day.
        is_luck = blocks * anomalies[rows].mean() ** 2 <= MOST_LUCK**2 * spread
        steadied = errors[rows] - is_luck * share * anomalies[rows]
        bias = _believed_mean(steadied, block[rows], share * skews[rows].mean())
        is_moved = amounts[rough.sensor[rows]].any() or bias > LEAST_SHORTFALL
        pool, is_far = divmod(key, 2)
        of_pool = _gains(bias * is_moved, terms[:, rows].mean(axis=1))
        gains[:, is_far, pools == pool] = of_pool[:, None]
    # Gaps at a distance that was not tested are most like those at the other.
    gains = np.where(np.isnan(gains), gains[:, ::-1], gains)
    is_tested = ~np.isnan(gains).any(axis=(0, 1))
    return Balance(scaling, np.where(is_tested, shares, 1), np.nan_to_num(gains))


def _gains(bias: float, usual_terms: np.ndarray) -> np.ndarray:
    """The multiples that add `bias` on average. Means that are too high are scaled down."""
    gains = np.zeros(len(TERMS))
    height, portion, _ = np.maximum(usual_terms, 1e-9)
    if bias < 0:
        gains[HEIGHT] = max(bias / height, -1)
    else:
        gains[PORTION] = min(bias / portion, MOST_PORTIONS)
        gains[CONSTANT] = bias - gains[PORTION] * portion
    return gains


def _unexplained(errors: np.ndarray, anomalies: np.ndarray, variance: float, usual: float) -> float:
    """The share of a reading's departure from its sensor's mean that the estimate misses.

    One more case, with the `variance` of all readings, has the `usual` share: the hidden readings
    may all be dry.
    """
    centred = anomalies - anomalies.mean()
    slope = (errors @ centred + usual * variance) / (centred @ centred + variance + 1e-12)
    return float(np.clip(slope, 0, 1))


def _believed_mean(errors: np.ndarray, block: np.ndarray, expected: float) -> float:
    """Their mean if it is clear; else shrunk, as one of the `expected` size would be."""
    bias = float(errors.mean())
    blocks = len(np.unique(block))
    doubt = np.sum(np.bincount(block, errors - bias) ** 2) / len(errors) ** 2
    doubt *= small_sample_factor(blocks) ** 2
    if len(errors) >= FEWEST_TO_CALIBRATE and bias**2 > CLEAR_BIAS**2 * doubt:
        return bias
    return float(bias * expected**2 / (expected**2 + doubt)) if expected else 0.0
