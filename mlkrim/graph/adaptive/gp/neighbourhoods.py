"""Small blocks of readings that are near in space and time, for a composite likelihood."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import fft

from mlkrim.graph.adaptive.gp.kernels import SITE_DIGITS, SpaceKernels, time_spectra
from mlkrim.graph.adaptive.gp.scaling import fences
from mlkrim.graph.adaptive.gp.time_grid import PeriodicGrid

# Readings in a block: its Cholesky factor is still cheap, and it spans several lags and sites.
BLOCK_SIZE = 112
# Sensors in a block, in turn, when every sensor reports.
BLOCK_WIDTHS = (3, 9, 22, 55)
# A record affords a block for each so many readings, and at least this many.
READINGS_A_BLOCK = 2000
FEWEST_LIKELIHOOD_BLOCKS = 32
# A small one is covered only this many times over.
MOST_COVER = 3
# Two blocks in eight take scattered steps, to show the long lags and the cycles.
SCATTERED_BLOCKS = 2
SCATTERED_EVERY = 8
# The higher this power, the more widely they scatter.
SCATTER_POWER = 1.5


@dataclass(frozen=True)
class Block:
    """Some readings, and (kernel, reading, reading) values of the space and time kernels."""

    sensors: np.ndarray
    readings: np.ndarray
    space: np.ndarray
    time: np.ndarray


def draw_blocks(
    values: np.ndarray,
    slots: np.ndarray,
    space: SpaceKernels,
    grid: PeriodicGrid,
    most: int,
    rng: np.random.Generator,
) -> list[Block]:
    """Neighbourhoods of random readings, from a few sensors for long to many for a moment."""
    by_lag = fft.irfft(time_spectra(grid), grid.length).astype(np.float32)
    observed = ~np.isnan(values)
    live = np.flatnonzero(observed.any(axis=1))
    readings = np.flatnonzero(observed)
    density = len(readings) / (len(live) * observed.any(axis=0).sum())
    affordable = min(max(len(readings) // READINGS_A_BLOCK, FEWEST_LIKELIHOOD_BLOCKS), most)
    count = min(affordable, 1 + MOST_COVER * (len(readings) // BLOCK_SIZE))
    blocks = []
    for number in range(count):
        sensor, step = divmod(rng.choice(readings), values.shape[1])
        width = BLOCK_WIDTHS[number % len(BLOCK_WIDTHS)] / np.sqrt(density)
        # A short record fills its blocks with more sensors.
        width = max(width, BLOCK_SIZE * len(live) / len(readings))
        distance = np.linalg.norm(space.points[live] - space.points[sensor], axis=1)
        # Ties are broken at random, or a regular grid would always lean one way.
        by_distance = np.lexsort((rng.random(len(live)), distance.round(SITE_DIGITS)))
        near = live[by_distance[: int(width)]]
        remoteness = np.abs(slots - slots[step]) + 1.0
        if number % SCATTERED_EVERY < SCATTERED_BLOCKS:
            remoteness *= rng.random(len(slots)) ** SCATTER_POWER
        sensors, steps = _least_remote(observed, near, remoteness)
        lags = np.abs(slots[steps, None] - slots[steps])
        block = Block(
            sensors,
            readings=values[sensors, steps][:, None],
            space=_space_values(space, sensors),
            time=by_lag.take(lags, axis=1),
        )
        blocks.append(block)
    return _without_spikes(blocks, values)


def _least_remote(
    observed: np.ndarray, near: np.ndarray, remoteness: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The sensors and steps of a block's readings: those of `near` at the least remote steps."""
    # No block has more steps than readings, so the others need not be sorted.
    steps = np.flatnonzero(observed[near].any(axis=0))
    nearest = np.argpartition(remoteness[steps], min(BLOCK_SIZE, len(steps) - 1))
    steps = steps[nearest[:BLOCK_SIZE]]
    rows, columns = np.nonzero(observed[np.ix_(near, steps)])
    chosen = np.argsort(remoteness[steps[columns]], kind="stable")[:BLOCK_SIZE]
    return near[rows[chosen]], steps[columns[chosen]]


def _space_values(space: SpaceKernels, sensors: np.ndarray) -> np.ndarray:
    """(kernel, reading, reading) values, worked out once for each pair of distinct sensors."""
    distinct, index = np.unique(sensors, return_inverse=True)
    by_pair = space.of(distinct).among().reshape(len(distinct) ** 2, -1)
    by_kernel = by_pair.T.astype(np.float32, order="C")
    return by_kernel.take(index[:, None] * len(distinct) + index, axis=1)


def _without_spikes(blocks: list[Block], values: np.ndarray) -> list[Block]:
    """The likelihood is Gaussian, so one huge reading would choose a log scale for all the rest."""
    sensors = np.unique(np.concatenate([block.sensors for block in blocks]))
    low, high = fences(values[sensors])
    clipped = []
    for block in blocks:
        rows = sensors.searchsorted(block.sensors)
        readings = block.readings.clip(low[rows, None], high[rows, None])
        clipped.append(replace(block, readings=readings))
    return clipped
