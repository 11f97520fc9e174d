"""Maps from the readings' units to a scale on which they are roughly Gaussian."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

# Where the power law takes over from a straight line, as a share of the typical reading.
KNEE = 0.5
# The origin is this low quantile, not the minimum, which may be an outlier.
ORIGIN_QUANTILE = 0.005
# A reading is far out beyond this quantile at either end, by this share of the range between them.
FENCE_QUANTILE, FENCE_MARGIN = 0.01, 0.5
# Keeps the inverse of a wild score finite.
LARGEST_EXPONENT = 50
# The step, in scores, of the central difference that gives the slope.
SLOPE_STEP = 1e-4
# Entries transformed at once, which bounds the memory.
CHUNK = 1_000_000
EVERY = slice(None)
Sensors = np.ndarray | slice


@dataclass(frozen=True)
class Scaling:
    """A signed Box-Cox transform between two affine maps. Arrays are (sensor, 1)."""

    power: float | np.ndarray
    origin: np.ndarray
    unit: np.ndarray
    centre: np.ndarray
    spread: np.ndarray

    def forward(self, values: np.ndarray, sensors: Sensors = EVERY) -> np.ndarray:
        """Scores of `values`, whose rows belong to `sensors`."""
        ratio = (values - self.origin[sensors]) / self.unit[sensors]
        return (_box_cox(ratio, self._power(sensors)) - self.centre[sensors]) / self.spread[sensors]

    def inverse(self, scores: np.ndarray, sensors: Sensors = EVERY) -> np.ndarray:
        """The readings that have these scores."""
        ratio = scores * self.spread[sensors] + self.centre[sensors]
        return (
            _inverse_box_cox(ratio, self._power(sensors)) * self.unit[sensors]
            + self.origin[sensors]
        )

    def of(self, sensors: np.ndarray) -> "Scaling":
        """The scaling of these sensors alone."""
        columns = (self.origin, self.unit, self.centre, self.spread)
        return Scaling(self._power(sensors), *(column[sensors] for column in columns))

    def rescore(self, scores: np.ndarray, other: "Scaling") -> np.ndarray:
        """Scores on the `other` scale of the same family as scores on this one, all float32."""
        ratio = scores * other.spread.astype(np.float32) + other.centre.astype(np.float32)
        bent = _box_cox(_inverse_box_cox(ratio, other.power), self.power)
        return (bent - self.centre.astype(np.float32)) / self.spread.astype(np.float32)

    def slope(self, scores: np.ndarray, sensors: Sensors = EVERY) -> np.ndarray:
        """Change of reading for a unit change of score."""
        above, below = (self.inverse(scores + step, sensors) for step in (SLOPE_STEP, -SLOPE_STEP))
        return (above - below) / (2 * SLOPE_STEP)

    def _power(self, sensors: Sensors) -> float | np.ndarray:
        return self.power[sensors] if isinstance(self.power, np.ndarray) else self.power


def side_by_side(scalings: list[Scaling], members: list[np.ndarray]) -> Scaling:
    """One scaling of all sensors, from those of each set of `members`."""
    columns = np.empty((5, sum(map(len, members)), 1))
    for each, own in zip(scalings, members, strict=True):
        columns[0, own] = each.power
        columns[1:, own] = each.origin, each.unit, each.centre, each.spread
    power = columns[0].astype(np.float32) if np.ptp(columns[0]) else float(columns[0, 0, 0])
    return Scaling(power, *columns[1:])


def fit_scaling(
    values: np.ndarray, powers: tuple[float, ...], donors: np.ndarray | None
) -> list[Scaling]:
    """For each power, standardise all sensors together, or each by its donor's readings."""
    if donors is None:
        samples, donors = values[~np.isnan(values)][None], np.zeros(len(values), dtype=int)
    else:
        used, donors = np.unique(donors, return_inverse=True)
        samples = values[used]
    chunks = np.array_split(samples, min(samples.size // CHUNK + 1, len(samples)))
    table = np.concatenate([_moments(chunk, powers) for chunk in chunks], axis=2)
    return [
        Scaling(power, *columns[:, donors]) for power, columns in zip(powers, table, strict=True)
    ]


def unscaled(scores: np.ndarray) -> tuple[list[Scaling], float]:
    """For `fit_mix`: the family that leaves scores as they are, and no penalty."""
    zeros = np.zeros((len(scores), 1))
    return [Scaling(1.0, zeros, zeros + 1, zeros, zeros + 1)], 0.0


def fences(values: np.ndarray) -> np.ndarray:
    """(2, sensor) bounds beyond which a reading is far out. Every sensor must have a reading."""
    last = (~np.isnan(values)).sum(axis=1) - 1
    rank = (FENCE_QUANTILE * last).astype(int)
    low, high = np.sort(values, axis=1)[np.arange(len(values)), [rank, last - rank]]
    margin = np.where(high > low, FENCE_MARGIN * (high - low), np.inf)
    return np.array([low - margin, high + margin])


def _moments(samples: np.ndarray, powers: tuple[float, ...]) -> np.ndarray:
    """(power, 4, row, 1): the origin, unit, centre and spread of each row's readings."""
    seen = ~np.isnan(samples)
    rank = (ORIGIN_QUANTILE * (seen.sum(axis=1, keepdims=True) - 1)).astype(int)
    origin = np.take_along_axis(np.sort(samples, axis=1), rank, axis=1)
    unit = np.abs(samples - origin).mean(axis=1, keepdims=True, where=seen)
    unit = np.where(unit > 0, unit, np.where(origin != 0, np.abs(origin), 1))
    moments = []
    for power in powers:
        scores = _box_cox((samples - origin) / unit, power)
        centre = scores.mean(axis=1, keepdims=True, where=seen)
        spread = scores.std(axis=1, keepdims=True, where=seen)
        moments.append([origin, unit, centre, np.where(spread > 0, spread, 1)])
    return np.array(moments)


def _by_power(
    function: Callable[[np.ndarray, float], np.ndarray], rows: np.ndarray, powers: np.ndarray
) -> np.ndarray:
    found = np.empty_like(rows)
    for power in np.unique(powers):
        own = powers[:, 0] == power
        found[own] = function(rows[own], float(power))
    return found


def _box_cox(ratio: np.ndarray, power: float | np.ndarray) -> np.ndarray:
    if isinstance(power, np.ndarray):
        return _by_power(_box_cox, ratio, power)
    if power == 1:
        return ratio
    size = np.log1p(np.abs(ratio) / KNEE)
    return np.sign(ratio) * (np.expm1(power * size) if power else size)


def _inverse_box_cox(bent: np.ndarray, power: float | np.ndarray) -> np.ndarray:
    if isinstance(power, np.ndarray):
        return _by_power(_inverse_box_cox, bent, power)
    if power == 1:
        return bent
    size = np.log1p(np.abs(bent)) / power if power else np.abs(bent)
    return np.sign(bent) * KNEE * np.expm1(np.minimum(size, LARGEST_EXPONENT))
