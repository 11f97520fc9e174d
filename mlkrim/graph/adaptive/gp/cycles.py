"""Finding a record's cycles in its periodogram."""

import numpy as np
from scipy import fft

# A shorter record has too few frequencies to show a peak above a background.
FEWEST_STEPS_FOR_CYCLES = 16
# The periodogram is padded this many times over, to place a peak between its own frequencies.
OVERSAMPLING = 8
# A cycle must repeat about three times.
FEWEST_REPEATS = 2.9
# Among the clear peaks, this little weight on power prefers a cycle to its aliases.
POWER_WEIGHT = 0.25
# A period is rounded if that moves the record's end by less than this share of a cycle.
MOST_SLIP = 0.4
# A week is looked for given this many days of at least this many steps.
FEWEST_DAYS = 17
SHORTEST_DAY = 4
WEEK = 7
# A sensor has a stride if, of at least so many intervals, this share are multiples of it.
FEWEST_INTERVALS = 20
LEAST_ON_STRIDE = 0.9


def find_periods(scores: np.ndarray) -> tuple[float, ...]:
    """The main cycle of (sensor, slot) scores with gaps, then a week of it if there is one."""
    steps = scores.shape[1]
    if steps < FEWEST_STEPS_FOR_CYCLES:
        return ()
    size = fft.next_fast_len(OVERSAMPLING * steps, real=True)
    power, aliased = _periodogram(scores, size)
    contrast = power / _background(power)
    repeats_enough = np.arange(len(power)) >= FEWEST_REPEATS * size / steps
    height = np.where(repeats_enough, contrast, 0)
    clear = _clear_height(height)
    height[2 * aliased > power] = 0
    peak = int(np.argmax(np.where(height > clear, height * power**POWER_WEIGHT, 0)))
    if peak == 0 or not _stands_above_drift(power, peak, size / steps):
        return ()

    period = size / peak * _harmonic_number(height, peak, clear)
    slip = abs(round(period) - period) * steps / period
    if slip < MOST_SLIP * period:
        period = round(period)
    could_be_days = steps >= FEWEST_DAYS * period and period >= SHORTEST_DAY
    if could_be_days and _shows_week(contrast, size, period, clear):
        return (period, WEEK * period)
    return (period,)


def _clear_height(height: np.ndarray, *, deviations: float = 8, least: float = 2) -> float:
    """The height over the background from which a peak is clear: so many standard `deviations`."""
    # This quantile is one deviation up. It grows as the sum has fewer independent sensors.
    deviation = np.quantile(height, 0.84) - 1
    return max(1 + deviations * deviation, least)


def _harmonic_number(
    height: np.ndarray, peak: int, clear: float, *, times_clear: float = 1.5, share: float = 0.02
) -> int:
    """Which harmonic the highest peak is.

    Its fundamental must be so many `times_clear`, and have this `share` of its height.
    """
    needed = max(times_clear * clear, share * height[peak])
    numbers = (2, 3, 4, 5, 6, 8)  # a seventh is left to the test for a week
    return max((number for number in numbers if height[round(peak / number)] > needed), default=1)


def _shows_week(
    contrast: np.ndarray, size: int, day: float, clear: float, *, margin: float = 0.25
) -> bool:
    """Several harmonics are averaged, so they need only a `margin` of a single peak's height."""
    harmonics = np.array([1, 2, 6, 8])  # the first two, and those beside the day
    bins = np.rint(harmonics * size / (WEEK * day)).astype(int)
    return bool(contrast[bins].mean() > 1 + margin * clear)


def _stands_above_drift(
    power: np.ndarray, peak: int, resolution: float, *, factor: float = 2.5
) -> bool:
    """Whether the peak is `factor` times the usual power in the octave below it.

    A drift's power rises so steeply to the slowest waves that its ripples pass for peaks.
    """
    slower = power[peak // 2 : max(round(peak - resolution), peak // 2 + 1)]
    return bool(power[peak] > factor * np.median(slower))


def _periodogram(scores: np.ndarray, size: int) -> tuple[np.ndarray, np.ndarray]:
    """The sensors' summed power, with zeros in the gaps, never quite zero; and its aliased part.

    A sensor that is read every so many slots shows each slow cycle again as several fast ones.
    """
    seen = ~np.isnan(scores)
    readings = np.where(seen, scores, 0)
    means = readings.sum(axis=1) / np.maximum(seen.sum(axis=1), 1)
    anomalies = (readings - means[:, None]) * seen
    # What all sensors share is often weather, and hides the cycle that sets them apart. Most of
    # their mean is taken out, but not all: the cycle may be shared too.
    anomalies -= seen * anomalies.sum(axis=0) / (1.25 * seen.sum(axis=0) + 2)
    power = np.full(size // 2 + 1, 1e-12)
    aliased = np.zeros_like(power)
    for series, is_seen in zip(anomalies, seen, strict=True):
        own = np.abs(fft.rfft(series, size)) ** 2
        power += own
        beyond_nyquist = slice(size // (2 * _stride(is_seen)) + OVERSAMPLING, None)
        aliased[beyond_nyquist] += own[beyond_nyquist]
    return power, aliased


def _stride(is_seen: np.ndarray) -> int:
    """The slots from one of a sensor's readings to the next, if they are regular; else one."""
    intervals = np.diff(np.flatnonzero(is_seen))
    if len(intervals) < FEWEST_INTERVALS:
        return 1
    usual = int(np.bincount(intervals).argmax())
    return usual if np.mean(intervals % usual == 0) >= LEAST_ON_STRIDE else 1


def _background(
    power: np.ndarray, *, knots: int = 24, ratio: float = 1.4, bins: int = 16
) -> np.ndarray:
    """A running median at so many `knots`, over a `ratio` of frequencies and some `bins` more."""
    centres = np.geomspace(bins, len(power), knots)
    medians = []
    for centre in centres:
        start = int(max(centre / ratio - bins, 0))
        stop = int(ratio * centre + bins)
        medians.append(np.median(power[start:stop]))
    return np.exp(np.interp(np.log(np.arange(len(power)) + 1), np.log(centres), np.log(medians)))
