"""Maps from the readings' units to a scale on which they are roughly Gaussian."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

# Where the power law takes over from a straight line, as a share of the typical reading.
KNEE = 0.5
# The origin is this low quantile, not the minimum, which may be an outlier.
ORIGIN_QUANTILE = 0.005
# Keeps the inverse of a wild score finite.
LARGEST_EXPONENT = 50
# The step, in scores, of the central difference that gives the slope.
SLOPE_STEP = 1e-4
# Entries transformed at once, which bounds the memory.
ENTRIES_AT_ONCE = 1_000_000
EVERY = slice(None)
Sensors = np.ndarray | slice


@dataclass(frozen=True)
class Scaling:
    """A signed Box-Cox transform between two affine maps. Arrays are (sensor, 1).

    A reading y has the score (box_cox((y - origin) / unit, power) - centre) / spread.
    """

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
        bent = scores * self.spread[sensors] + self.centre[sensors]
        ratio = _inverse_box_cox(bent, self._power(sensors))
        return ratio * self.unit[sensors] + self.origin[sensors]

    def of(self, sensors: np.ndarray) -> "Scaling":
        """The scaling of these sensors alone."""
        return Scaling(
            self._power(sensors),
            self.origin[sensors],
            self.unit[sensors],
            self.centre[sensors],
            self.spread[sensors],
        )

    def rescore(self, scores: np.ndarray, other: "Scaling") -> np.ndarray:
        """Scores on the `other` scale of the same family as scores on this one, all float32."""
        ratio = scores * other.spread.astype(np.float32) + other.centre.astype(np.float32)
        bent = _box_cox(_inverse_box_cox(ratio, other.power), self.power)
        return (bent - self.centre.astype(np.float32)) / self.spread.astype(np.float32)

    def slope(self, scores: np.ndarray, sensors: Sensors = EVERY) -> np.ndarray:
        """Change of reading for a unit change of score."""
        above = self.inverse(scores + SLOPE_STEP, sensors)
        below = self.inverse(scores - SLOPE_STEP, sensors)
        return (above - below) / (2 * SLOPE_STEP)

    def _power(self, sensors: Sensors) -> float | np.ndarray:
        return self.power[sensors] if isinstance(self.power, np.ndarray) else self.power


def side_by_side(scalings: list[Scaling], members: list[np.ndarray]) -> Scaling:
    """One scaling of all sensors, from those of each set of `members`."""
    powers, origin, unit, centre, spread = np.empty((5, sum(map(len, members)), 1))
    for scaling, sensors in zip(scalings, members, strict=True):
        powers[sensors] = scaling.power
        origin[sensors] = scaling.origin
        unit[sensors] = scaling.unit
        centre[sensors] = scaling.centre
        spread[sensors] = scaling.spread
    # A single power transforms all rows in one pass.
    power = powers.astype(np.float32) if np.ptp(powers) else float(powers[0, 0])
    return Scaling(power, origin, unit, centre, spread)


def fit_scaling(
    values: np.ndarray, powers: tuple[float, ...], donors: np.ndarray | None
) -> list[Scaling]:
    """For each power, standardise all sensors together, or each by its donor's readings."""
    if donors is None:
        samples = values[~np.isnan(values)][None]
        sample_of = np.zeros(len(values), dtype=int)
    else:
        used, sample_of = np.unique(donors, return_inverse=True)
        samples = values[used]
    count = min(samples.size // ENTRIES_AT_ONCE + 1, len(samples))
    by_chunk = [_fit_rows(chunk, powers) for chunk in np.array_split(samples, count)]
    by_power = zip(*by_chunk, strict=True)
    return [_concatenated(pieces).of(sample_of) for pieces in by_power]


def unscaled(sensors: int) -> Scaling:
    """The scaling that leaves scores as they are."""
    zeros = np.zeros((sensors, 1))
    ones = np.ones((sensors, 1))
    return Scaling(1.0, origin=zeros, unit=ones, centre=zeros, spread=ones)


def fences(
    values: np.ndarray, *, quantile: float = 0.01, margin: float = 0.5
) -> tuple[np.ndarray, np.ndarray]:
    """The bounds beyond which each sensor's readings are far out. Every sensor must have one.

    They lie beyond the `quantile` at either end, by a `margin` of the range between those.
    """
    last = (~np.isnan(values)).sum(axis=1) - 1  # NaN sorts after the readings
    rank = (quantile * last).astype(int)
    low, high = np.sort(values, axis=1)[np.arange(len(values)), [rank, last - rank]]
    # A sensor that nearly always reads one value gives no measure of what is far.
    reach = np.where(high > low, margin * (high - low), np.inf)
    return low - reach, high + reach


def _fit_rows(samples: np.ndarray, powers: tuple[float, ...]) -> list[Scaling]:
    """For each power, the scaling that standardises each row's readings."""
    seen = ~np.isnan(samples)
    rank = (ORIGIN_QUANTILE * (seen.sum(axis=1, keepdims=True) - 1)).astype(int)
    origin = np.take_along_axis(np.sort(samples, axis=1), rank, axis=1)
    unit = np.abs(samples - origin).mean(axis=1, keepdims=True, where=seen)
    unit_if_constant = np.where(origin != 0, np.abs(origin), 1)
    unit = np.where(unit > 0, unit, unit_if_constant)
    scalings = []
    for power in powers:
        bent = _box_cox((samples - origin) / unit, power)
        centre = bent.mean(axis=1, keepdims=True, where=seen)
        spread = bent.std(axis=1, keepdims=True, where=seen)
        scalings.append(Scaling(power, origin, unit, centre, np.where(spread > 0, spread, 1)))
    return scalings


def _concatenated(pieces: tuple[Scaling, ...]) -> Scaling:
    """Scalings of one power, row after row."""
    return Scaling(
        pieces[0].power,
        origin=np.concatenate([piece.origin for piece in pieces]),
        unit=np.concatenate([piece.unit for piece in pieces]),
        centre=np.concatenate([piece.centre for piece in pieces]),
        spread=np.concatenate([piece.spread for piece in pieces]),
    )


def _by_power(
    function: Callable[[np.ndarray, float], np.ndarray], rows: np.ndarray, powers: np.ndarray
) -> np.ndarray:
    """`function` of each row and its power, called once for each distinct power."""
    result = np.empty_like(rows)
    for power in np.unique(powers):
        has_power = powers[:, 0] == power
        result[has_power] = function(rows[has_power], float(power))
    return result


def _box_cox(ratio: np.ndarray, power: float | np.ndarray) -> np.ndarray:
    if isinstance(power, np.ndarray):
        return _by_power(_box_cox, ratio, power)
    if power == 1:
        return ratio
    # Mirrored about the origin, so that a reading below it has a score too.
    size = np.log1p(np.abs(ratio) / KNEE)
    return np.sign(ratio) * (np.expm1(power * size) if power else size)


def _inverse_box_cox(bent: np.ndarray, power: float | np.ndarray) -> np.ndarray:
    if isinstance(power, np.ndarray):
        return _by_power(_inverse_box_cox, bent, power)
    if power == 1:
        return bent
    size = np.log1p(np.abs(bent)) / power if power else np.abs(bent)
    return np.sign(bent) * KNEE * np.expm1(np.minimum(size, LARGEST_EXPONENT))
