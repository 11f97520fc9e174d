"""Generated sensor fields: a first run needs no network, and a benchmark can have any size."""

import numpy as np
from scipy import fft

from mlkrim.utils.errors import require
from runners.datasets.base import GraphData

WAVES = 48
# Amplitude, spatial range (the sites fill a unit square), and correlation between steps.
WEATHER = ((1.5, 0.5, 0.95), (0.6, 0.15, 0.7))
WALKS = 6
# The same for a grid's eddies, with ranges in cells; then the sizes and ranges of its clouds.
EDDIES = ((1.0, 20, 0.9), (0.4, 5, 0.8), (0.15, 1.5, 0.6))
CLOUDS = ((1.0, 12), (0.3, 2))


def sensor_field(
    sensors: int = 60, steps: int = 300, period: float = 24.0, noise: float = 0.1, seed: int = 0
) -> GraphData:
    """A temperature-like field: a gradient, a travelling cycle, two scales of weather, noise."""
    require(min(sensors, steps) >= 2, "A synthetic field needs at least 2 sensors and 2 steps.")
    rng = np.random.default_rng(seed)
    sites = rng.random((sensors, 2))
    east, north = sites.T[:, :, None]
    field = (1 + 2 * north) * np.sin(2 * np.pi * np.arange(steps) / period + 1.5 * east)
    field += 20 - 6 * north
    for amplitude, reach, memory in WEATHER:
        phases = sites @ rng.normal(0, 1 / reach, (2, WAVES)) + rng.uniform(0, 2 * np.pi, WAVES)
        weights = np.sqrt(1 - memory**2) * rng.normal(size=(WAVES, steps))
        for step in range(1, steps):  # scipy.signal would add half a second to every start
            weights[:, step] += memory * weights[:, step - 1]
        field += (amplitude * np.sqrt(2 / WAVES) * np.cos(phases)) @ weights
    field += rng.normal(0, noise, field.shape)
    return GraphData(field, sites)


def drifting_table(sensors: int = 100, steps: int = 2000, seed: int = 0) -> GraphData:
    """Mixtures of a few random walks, with unit noise: highly correlated, and with no mean."""
    require(min(sensors, steps) >= 2, "A drifting table needs at least 2 sensors and 2 steps.")
    rng = np.random.default_rng(seed)
    table = rng.normal(size=(steps, WALKS)).cumsum(axis=0) @ rng.normal(size=(WALKS, sensors))
    return GraphData(np.ascontiguousarray((table + rng.normal(size=table.shape)).T))


def cloudy_grid(
    side: int = 100, steps: int = 20, cloud: float = 0.4, noise: float = 0.05, seed: int = 0
) -> GraphData:
    """A square map of drifting eddies. Its own mask hides the share `cloud` under clouds."""
    require(min(side, steps) >= 2, "A cloudy grid needs a side and steps of at least 2.")
    require(0 < cloud < 1, f"dataset.cloud={cloud} is outside (0, 1): give the share hidden.")
    rng = np.random.default_rng(seed)
    truth = rng.normal(20, noise, (side**2, steps))
    for amplitude, reach, memory in EDDIES:
        truth += amplitude * _smooth_maps(side, steps, reach, memory, rng)
    sky = np.zeros_like(truth, dtype=np.float32)
    for size, reach in CLOUDS:
        sky += size * _smooth_maps(side, steps, reach, 0, rng)
    clear = sky > np.quantile(sky, cloud)
    cells = np.indices((side, side), dtype=float).reshape(2, -1).T
    return GraphData(truth, cells, native=clear, native_scored=~clear)


def _smooth_maps(
    side: int, steps: int, reach: float, memory: float, rng: np.random.Generator
) -> np.ndarray:
    """(cell, step) noise of unit variance, smooth over `reach` cells."""
    frequencies = np.hypot(fft.fftfreq(side)[:, None], fft.rfftfreq(side))
    gains = np.exp(-2 * (np.pi * reach * frequencies) ** 2).astype(np.float32)
    maps = fft.irfft2(
        fft.rfft2(rng.standard_normal((steps, side, side), np.float32)) * gains, (side, side)
    )
    for step in range(1, steps):
        maps[step] = memory * maps[step - 1] + np.sqrt(1 - memory**2) * maps[step]
    return (maps / maps.std()).reshape(steps, -1).T
