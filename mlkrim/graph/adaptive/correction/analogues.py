"""The analogue method: a gap is like the steps at which its neighbours stood alike."""

import numpy as np
from scipy.spatial import KDTree

# An analogue is a step at which the sensor's forecast and this many neighbours stood as they do
# at the gap. The forecast counts this many times a neighbour.
ANALOGUE_NEIGHBOURS, FORECAST_WEIGHT = 3, 2
# This many analogues are sought, among at most this many readings, of a sensor that has enough.
ANALOGUES, MOST_READINGS, FEWEST_READINGS = 9, 4000, 200
# An analogue may be this share further off than the true nearest, which is far quicker to find.
SLACK = 1.0


def analogue_changes(
    series: np.ndarray,
    residuals: np.ndarray,
    seen: np.ndarray,
    closest: np.ndarray,
    sensor: np.ndarray,
    step: np.ndarray,
) -> np.ndarray:
    """(2, gap) changes to the kriged score: to the analogues' median, and by their usual error.

    They find what kriging cannot: a curved relation between sensors, or a regime of its own.
    The gaps are in order of `sensor`, and `closest` lists each sensor's neighbours.
    """
    changes = np.zeros((2, len(step)), dtype=np.float32)
    starts = np.searchsorted(sensor, np.arange(len(series) + 1))
    for own in np.flatnonzero((np.diff(starts) > 0) & (seen.sum(axis=1) >= FEWEST_READINGS)):
        rows, library = slice(starts[own], starts[own + 1]), np.flatnonzero(seen[own])
        library = library[:: len(library) // MOST_READINGS + 1]
        others = closest[own][closest[own] != own][:ANALOGUE_NEIGHBOURS]
        states = np.vstack([series[others], FORECAST_WEIGHT * (series[own] - residuals[own])]).T
        tree = KDTree(states[library], balanced_tree=False)
        alike = library[tree.query(states[step[rows]], ANALOGUES, eps=SLACK)[1]]
        values, errors = (
            np.sort(field[own, alike], axis=1)[:, ANALOGUES // 2] for field in (series, residuals)
        )
        changes[:, rows] = values - series[own, step[rows]], errors
    return changes
