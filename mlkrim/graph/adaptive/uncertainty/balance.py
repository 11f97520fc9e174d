"""The last step to the mean: what makes each sensor's fills add up to its hidden readings.

Most of a gauge's rain falls in a few storms that nothing foretells. A mean that is built from a
median and its bounds leaves them out, and one fit for all sensors cannot put them back.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mlkrim.graph.adaptive.calibration import FEWEST_TO_CALIBRATE
from mlkrim.graph.adaptive.gp.scaling import Scaling

# Gaps more than this many steps from a reading are balanced apart from the nearer ones.
NEAR_STEPS = 3
# A standard error needs cases from this many blocks of time.
FEWEST_BLOCKS = 4
# A bias of this many standard errors is taken out whole.
CLEAR_BIAS = 2.5
# A skewed amount keeps this share of the step from its median to its rough mean. A few storms set
# that step's weights, and the top-up does the rest with less squared error.
ROUGH_SHARE = 0.5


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

    def shortened(self, shares: np.ndarray) -> np.ndarray:
        """The means, with each sensor's share of the step from the median."""
        return self.mean - (1 - shares[self.sensor]) * (self.mean - self.median)

    def portions(self, scaling: Scaling) -> np.ndarray:
        """How a top-up is shared: none at night or in a dry spell, and little more in a storm."""
        unit = scaling.unit[self.sensor, 0]
        height = np.maximum(self.guide - scaling.origin[self.sensor, 0], 0)
        return unit * height / (height + unit)


@dataclass(frozen=True)
class Balance:
    """What hidden readings asked for.

    Attributes:
        shares: Each sensor's share of the step from its median to its rough mean.
        gains: (near and far, sensor) multiples of `RoughMeans.portions` to add.
    """

    shares: np.ndarray
    gains: np.ndarray

    def of(self, sensors: np.ndarray) -> "Balance":
        return Balance(self.shares[sensors], self.gains[:, sensors])

    def pooled(self) -> "Balance":
        """The same for every sensor."""
        count = len(self.shares)
        gains = self.gains.mean(axis=1, keepdims=True).repeat(count, axis=1)
        return Balance(np.full(count, self.shares.mean()), gains)

    def means(self, rough: RoughMeans, scaling: Scaling) -> np.ndarray:
        top_up = self.gains[rough.is_far, rough.sensor] * rough.portions(scaling)
        return rough.shortened(self.shares) + top_up


def fit_balance(
    rough: RoughMeans,
    truth: np.ndarray,
    block: np.ndarray,
    values: np.ndarray,
    scaling: Scaling,
    amounts: np.ndarray,
    pools: np.ndarray,
) -> Balance:
    """From the means of hidden readings, which were not fitted to them one by one.

    Args:
        rough: Those means.
        truth: The hidden readings.
        block: Cases in one block of time count as one piece of evidence.
        values: All (sensor, step) readings, from which those were drawn.
        scaling: That of the sensors.
        amounts: The sensors whose sums matter most. The others are moved only by a clear bias.
        pools: A label for each sensor. Those with one label share their gains.
    """
    counts = np.count_nonzero(~np.isnan(values), axis=1)
    usual = np.nansum(values, axis=1) / np.maximum(counts, 1)
    # Where nothing foretells a reading, its median falls short of its mean by this much.
    skew = np.zeros(len(values))
    has_skew = amounts & (counts > 0)
    skew[has_skew] = usual[has_skew] - np.nanmedian(values[has_skew], axis=1)
    is_bent = np.ravel(scaling.power) != 1
    shares = np.where(amounts & is_bent, ROUGH_SHARE, 1)

    unit = scaling.unit[rough.sensor, 0]
    errors = (truth - rough.shortened(shares)) / unit
    anomalies = (truth - usual[rough.sensor]) / unit
    skews = skew[rough.sensor] / unit
    portions = rough.portions(scaling) / unit

    gains = np.full((2, len(values)), np.nan)
    keys = 2 * pools[rough.sensor] + rough.is_far
    order = np.argsort(keys, kind="stable")
    distinct, starts = np.unique(keys[order], return_index=True)
    for key, rows in zip(distinct, np.split(order, starts)[1:], strict=True):
        if portions[rows].any() and len(np.unique(block[rows])) >= FEWEST_BLOCKS:
            pool, is_far = divmod(key, 2)
            bias = _bias(errors[rows], anomalies[rows], block[rows], skews[rows].mean())
            gains[is_far, pools == pool] = bias / portions[rows].mean()
    # Gaps at a distance that was not tested are most like those at the other.
    gains = np.where(np.isnan(gains), gains[::-1], gains)
    is_tested = ~np.isnan(gains[0])
    return Balance(np.where(is_tested, shares, 1), np.nan_to_num(gains))


def _bias(errors: np.ndarray, anomalies: np.ndarray, block: np.ndarray, skew: float) -> float:
    """The mean error, as far as it is believed. The `skew` says how much is to be expected."""
    # Whether a storm was among the hidden readings is luck, which their mean beside that of all
    # readings shows. This control variate takes it out.
    variance = anomalies.var()
    slope = np.mean((errors - errors.mean()) * anomalies) / variance if variance > 1e-12 else 1
    unexplained = np.clip(slope, 0, 1)
    errors = errors - unexplained * anomalies
    bias = float(errors.mean())
    blocks = len(np.unique(block))
    doubt = np.sum(np.bincount(block, errors - bias) ** 2) / len(errors) ** 2
    doubt *= blocks / (blocks - 1)
    if len(errors) >= FEWEST_TO_CALIBRATE and bias**2 > CLEAR_BIAS**2 * doubt:
        return bias
    expected = (unexplained * skew) ** 2
    return float(bias * expected / (expected + doubt)) if expected else 0.0
