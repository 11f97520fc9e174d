"""The analogue method: a gap is like the steps at which its neighbours stood alike."""

from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

# A sensor with fewer readings has no analogues worth the name.
FEWEST_IN_LIBRARY = 200
# One with more is thinned to this many, which bounds the time.
MOST_IN_LIBRARY = 4000


class AnalogueChanges(NamedTuple):
    """Changes to each gap's kriged score: to the analogues' median, and by their median error."""

    to_readings: np.ndarray
    by_errors: np.ndarray


def analogue_changes(
    series: np.ndarray,
    residuals: np.ndarray,
    seen: np.ndarray,
    closest: np.ndarray,
    sensor: np.ndarray,
    step: np.ndarray,
    *,
    count: int = 9,
    neighbours: int = 3,
    forecast_weight: float = 2,
    slack: float = 1.0,
) -> AnalogueChanges:
    """Analogues find what kriging cannot: a curved relation between sensors, or another regime.

    Args:
        series, residuals, seen: As in `Kriged`.
        closest: Each sensor's neighbours, in order.
        sensor, step: The gaps, in order of sensor.
        count: How many analogues each gap has.
        neighbours: How many sensors must stand as they do at the gap.
        forecast_weight: So must the sensor's forecast, which counts this many times a neighbour.
        slack: An analogue may be this share further off than the true nearest, which is far
            quicker to find.
    """
    to_readings = np.zeros(len(step), dtype=np.float32)
    by_errors = np.zeros(len(step), dtype=np.float32)
    starts = np.searchsorted(sensor, np.arange(len(series) + 1))
    has_gaps = np.diff(starts) > 0
    for target in np.flatnonzero(has_gaps & (seen.sum(axis=1) >= FEWEST_IN_LIBRARY)):
        gaps = slice(starts[target], starts[target + 1])
        library = np.flatnonzero(seen[target])
        library = library[:: len(library) // MOST_IN_LIBRARY + 1]
        others = closest[target][closest[target] != target][:neighbours]
        # A reading less its leave-one-out residual is what kriging would say in a gap there.
        forecast = series[target] - residuals[target]
        states = np.vstack([series[others], forecast_weight * forecast]).T
        tree = KDTree(states[library], balanced_tree=False)
        _, nearest = tree.query(states[step[gaps]], count, eps=slack)
        alike = library[nearest]
        to_readings[gaps] = _row_medians(series[target, alike]) - series[target, step[gaps]]
        by_errors[gaps] = _row_medians(residuals[target, alike])
    return AnalogueChanges(to_readings, by_errors)


def _row_medians(rows: np.ndarray) -> np.ndarray:
    """For short rows of odd length, where sorting is quicker than NumPy's median."""
    return np.sort(rows, axis=1)[:, rows.shape[1] // 2]
