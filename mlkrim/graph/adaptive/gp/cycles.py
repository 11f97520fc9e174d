"""Finding a record's cycles in its periodogram."""

import numpy as np
from scipy import fft

# A shorter record has too few frequencies to show a peak above a background.
FEWEST_STEPS = 16
# The periodogram is padded this many times over, to place a peak between its own frequencies.
OVERSAMPLING = 8
# What all sensors share is often weather, and hides the cycle that sets them apart. Their mean is
# taken out, shrunk as if it were divided by this many times their number, and this many more.
COMMON_DIVISOR, COMMON_PRIOR = 1.25, 2
# The background is a running median at this many knots, over this ratio of frequencies and this
# many bins more on each side.
KNOTS, KNOT_RATIO, KNOT_BINS = 24, 1.4, 16
# A cycle must repeat about three times.
FEWEST_REPEATS = 2.9
# A peak is clear this many standard deviations above the background, and at twice it at least.
# The quantile is one deviation up; it grows as the sum has fewer independent sensors.
CLEAR_DEVIATIONS, LEAST_CLEAR, ONE_DEVIATION = 8, 2, 0.84
# It must also be this many times the usual power in the octave below it.
ABOVE_DRIFT = 2.5
# Among the clear peaks, this little weight on power prefers a cycle to its aliases.
POWER_WEIGHT = 0.25
# The highest peak may be one of these harmonics. A seventh is left to the test for a week.
HARMONICS = (2, 3, 4, 5, 6, 8)
# Its fundamental must be this many times clear, and this share of its height.
FUNDAMENTAL_CLEAR, FUNDAMENTAL_SHARE = 1.5, 0.02
# A period is rounded if that moves the record's end by less than this share of a cycle.
MOST_SLIP = 0.4
# A week shows at these of its harmonics, given this many days of at least this many steps.
WEEK, WEEK_HARMONICS, FEWEST_DAYS, SHORTEST_DAY = 7, (1, 2, 6, 8), 17, 4
# Their mean needs only this share of a single peak's margin.
WEEK_MARGIN = 0.25


def find_periods(scores: np.ndarray) -> tuple[float, ...]:
    """The main cycle of (sensor, slot) scores with gaps, then a week of it if there is one."""
    steps = scores.shape[1]
    if steps < FEWEST_STEPS:
        return ()
    size = fft.next_fast_len(OVERSAMPLING * steps, real=True)
    power = _periodogram(scores, size)
    contrast = power / _background(power)
    height = np.where(np.arange(len(power)) >= FEWEST_REPEATS * size / steps, contrast, 0)
    clear = max(1 + CLEAR_DEVIATIONS * (np.quantile(height, ONE_DEVIATION) - 1), LEAST_CLEAR)
    peak = int(np.argmax(np.where(height > clear, height * power**POWER_WEIGHT, 0)))
    if peak == 0 or not _stands_above_drift(power, peak, size / steps):
        return ()
    needed = max(FUNDAMENTAL_CLEAR * clear, FUNDAMENTAL_SHARE * height[peak])
    order = max((k for k in HARMONICS if height[round(peak / k)] > needed), default=1)
    period = size / peak * order
    if abs(round(period) - period) * steps / period < MOST_SLIP * period:
        period = round(period)
    if steps >= FEWEST_DAYS * period and period >= SHORTEST_DAY:
        weekly = np.rint(np.array(WEEK_HARMONICS) * size / (WEEK * period)).astype(int)
        if contrast[weekly].mean() > 1 + WEEK_MARGIN * clear:
            return (period, WEEK * period)
    return (period,)


def _stands_above_drift(power: np.ndarray, peak: int, resolution: float) -> bool:
    """A drift's power rises so steeply to the slowest waves that its ripples pass for peaks."""
    slower = power[peak // 2 : max(round(peak - resolution), peak // 2 + 1)]
    return bool(power[peak] > ABOVE_DRIFT * np.median(slower))


def _periodogram(scores: np.ndarray, size: int) -> np.ndarray:
    """The sensors' summed power, with zeros in the gaps; never quite zero."""
    seen = ~np.isnan(scores)
    known = np.where(seen, scores, 0)
    known = (known - (known.sum(axis=1) / np.maximum(seen.sum(axis=1), 1))[:, None]) * seen
    known -= seen * known.sum(axis=0) / (COMMON_DIVISOR * seen.sum(axis=0) + COMMON_PRIOR)
    return sum((np.abs(fft.rfft(row, size)) ** 2 for row in known), np.full(size // 2 + 1, 1e-12))


def _background(power: np.ndarray) -> np.ndarray:
    knots = np.geomspace(KNOT_BINS, len(power), KNOTS)
    medians = [
        np.median(
            power[int(max(knot / KNOT_RATIO - KNOT_BINS, 0)) : int(KNOT_RATIO * knot + KNOT_BINS)]
        )
        for knot in knots
    ]
    return np.exp(np.interp(np.log(np.arange(len(power)) + 1), np.log(knots), np.log(medians)))
