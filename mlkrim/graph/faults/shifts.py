"""Steps and drift: a sensor parts from its peers, at once or little by little.

As in the pairwise homogenisation of climate records, the residual is the median of those from each
peer alone, so that one faulty peer accuses nobody.
"""

from collections.abc import Iterator

import numpy as np

from mlkrim.graph.faults.peers import STRETCHES, Peers, median_of_known, outweigh

# A sensor is judged by this many peers, each at least this correlated with it.
FEWEST_PEERS, MOST_PEERS, LEAST_CORRELATION = 2, 5, 0.7
# Residuals are summed up by their medians in blocks of time, each of at least this many readings.
FEWEST_BLOCKS, MOST_BLOCKS, BLOCK_READINGS = 24, 100, 6
# A fault spans at least this many blocks, and leaves this share of them sound.
SHORTEST, LEAST_SOUND = 3, 0.3
# Its height is this many times what the medians otherwise stray by: a step's, and a drift's.
STEP_HEIGHT, DRIFT_HEIGHT, STRAY_QUANTILE = 4.5, 5.5, 0.9
# And this many times the spread of single residuals, and this share of the sensor's own spread,
# or of the peers' own move if that is more: no two sensors answer an event quite alike.
NOISE_HEIGHT, LEAST_HEIGHT = 2.5, 0.3
MOST_FAULTS = 3


def find_shifts(values: np.ndarray, peers: Peers) -> Iterator[tuple[int, np.ndarray, bool]]:
    """Each fault's sensor, the steps of its readings, and whether it came at once."""
    is_close = peers.correlations[:, :MOST_PEERS] >= LEAST_CORRELATION
    counts = np.count_nonzero(~np.isnan(values), axis=1)
    judged = (is_close.sum(axis=1) >= FEWEST_PEERS) & (counts >= FEWEST_BLOCKS * BLOCK_READINGS)
    if not judged.any():
        return
    # A wrong offset shows on the plain scale, and a wrong gain on the logarithm's.
    scales = [_standardised(values), _standardised(_logarithms(values))]
    for sensor in np.flatnonzero(judged).tolist():
        others = peers.sensors[sensor, :MOST_PEERS][is_close[sensor]]
        correlations = peers.correlations[sensor, :MOST_PEERS][is_close[sensor]]
        for scores in scales:
            residuals = _residuals(scores[sensor], scores[others])
            found = [*_shifts_in(scores[sensor], residuals)]
            for steps, is_abrupt in found:
                if not _is_shared(steps, residuals, scores[sensor] - scores[others], correlations):
                    yield sensor, steps, is_abrupt
            if found:
                break


def _is_shared(
    steps: np.ndarray, residuals: np.ndarray, differences: np.ndarray, correlations: np.ndarray
) -> bool:
    """Whether the peers that go along with a shift outweigh those that it parts from."""
    series = np.vstack([residuals, differences]).T
    shifts = median_of_known(series[steps]) - median_of_known(np.delete(series, steps, axis=0))
    parting = shifts[1:] * np.sign(shifts[0]) - abs(shifts[0]) / 2
    return bool(outweigh(correlations, parting < 0, parting >= 0))


def _logarithms(values: np.ndarray) -> np.ndarray:
    """NaN for a sensor that is not an amount, which starts near zero."""
    low, usual = np.fmin.reduce(values, axis=1), median_of_known(values.T)
    is_amount = (low >= 0) & (low < usual / 2)
    return np.log(np.where(is_amount[:, None], values + 0.1 * usual[:, None], np.nan))


def _standardised(values: np.ndarray) -> np.ndarray:
    """In units of the typical stretch's spread, which a fault in a few of them does not change."""
    spreads = [
        median_of_known(np.abs(some - median_of_known(some)))
        for some in np.array_split(values.T, STRETCHES)
    ]
    spread = 1.48 * median_of_known(np.array(spreads))
    return (values - median_of_known(values.T)[:, None]) / np.where(spread > 0, spread, np.nan)[
        :, None
    ]


def _residuals(own: np.ndarray, others: np.ndarray) -> np.ndarray:
    differences = own - others
    differences -= median_of_known(differences.T)[:, None]
    count = np.count_nonzero(~np.isnan(differences), axis=0)
    # Two peers have no majority, so the nearer one is believed.
    differences = np.vstack([differences, np.where(count % 2, np.nan, 0)])
    return np.where(count >= FEWEST_PEERS, median_of_known(differences), np.nan)


def _shifts_in(own: np.ndarray, residuals: np.ndarray) -> Iterator[tuple[np.ndarray, bool]]:
    steps = np.flatnonzero(~np.isnan(residuals))
    for _ in range(MOST_FAULTS):
        size = max(len(steps) // MOST_BLOCKS, BLOCK_READINGS)
        if (count := len(steps) // size) < FEWEST_BLOCKS:
            return
        series = residuals[steps]
        blocks = series[: count * size].reshape(count, size)
        medians = np.median(blocks, axis=1)
        first, last, is_abrupt, height, left = _best_shape(medians)
        spreads = 1.48 * np.median(np.abs(blocks - medians[:, None]), axis=1)
        noise = max(np.median(spreads), np.median(spreads[first:last]))
        stray = np.quantile(np.abs(left), STRAY_QUANTILE)
        least = (STEP_HEIGHT if is_abrupt else DRIFT_HEIGHT) * stray
        shared = abs(np.median((own - residuals)[steps[first * size : last * size]]))
        if abs(height) < max(least, NOISE_HEIGHT * noise, LEAST_HEIGHT * max(shared, 1)):
            return
        sound = np.median(np.delete(medians, slice(first, last)))
        is_off = (series - sound) / height > 0.5
        start = _edge(is_off, first * size, size) if is_abrupt and first else first * size
        stop = _edge(~is_off, last * size, size) if last < count else len(steps)
        yield steps[start:stop], is_abrupt
        steps = np.delete(steps, slice(start, stop))


def _best_shape(medians: np.ndarray) -> tuple[int, int, bool, float, np.ndarray]:
    """The box, or the ramp from zero, that fits best: its blocks, whether it is a box, its height
    and what it leaves.
    """
    count, place = len(medians), np.arange(len(medians))
    centred = medians - medians.mean()
    sums, moments = (np.append(0, np.cumsum(each)) for each in (centred, centred * place))
    first, last = np.triu_indices(count + 1, SHORTEST)
    is_possible = last - first <= (1 - LEAST_SOUND) * count
    first, last = first[is_possible], last[is_possible]
    span, total = last - first, sums[last] - sums[first]
    # Each shape's product with the medians, its sum, and its sum of squares.
    box = total, span, span
    ramp = (
        (moments[last] - moments[first] - (first - 1) * total) / span,
        (span + 1) / 2,
        (span + 1) * (2 * span + 1) / (6 * span),
    )
    product, size, squares = np.swapaxes([box, ramp], 0, 1)
    heights = product / (squares - size**2 / count)
    # A box over most of the record is the same as one over the rest, which is then the fault.
    gains = heights * product * [span <= count / 2, span > 0]
    is_ramp, best = divmod(int(gains.argmax()), len(span))
    start, stop, height = int(first[best]), int(last[best]), float(heights[is_ramp, best])
    left = medians.copy()
    left[start:stop] -= height * (np.linspace(0, 1, stop - start + 1)[1:] if is_ramp else 1)
    return start, stop, not is_ramp, height, left - np.median(left)


def _edge(is_after: np.ndarray, near: int, reach: int) -> int:
    """The place, within `reach` of `near`, that best parts the false entries from the true."""
    start = max(near - reach, 0)
    return start + int(np.argmin(np.cumsum(np.append(0, is_after[start : near + reach] - 0.5))))
