"""Spells in which what a sensor measures is switched off. They are far from the rest, and true."""

import numpy as np
from scipy.ndimage import binary_dilation

# About nothing is this share of the running level: the median, or this quantile of a machine's.
NOTHING, RUNNING = 0.08, 0.9
# A stop has this many readings, and takes at most this many more to come or to go.
SHORTEST, RAMP = 4, 3
# A live sensor's reading changes in this share of a stop's steps. A dead one's does not.
ALIVE = 0.2
# Under this quantile of the other readings, one beside a stop is on its way down or up.
LOW_RUNNING = 0.02
# That quantile is this many times nothing, or the sensor does not run clear of it.
CLEAR = 2


def find_stops(series: np.ndarray, is_machine: bool) -> np.ndarray:
    """Booleans for one sensor's steps.

    Unless it `is_machine`, the sensor must show that it lives: by moving, and by coming back.
    """
    steps = np.flatnonzero(~np.isnan(series))
    sizes = np.abs(series[steps])
    nothing = NOTHING * np.quantile(sizes, RUNNING if is_machine else 0.5)
    is_low = sizes < nothing
    stops = np.zeros(len(series), dtype=bool)
    if not is_low.any():
        return stops
    low_running = np.quantile(sizes[~is_low], LOW_RUNNING)
    # For what passes through zero in its ordinary course, as a temperature does, zero is no state.
    if not is_machine and low_running < CLEAR * nothing:
        return stops
    is_stop = np.zeros(len(steps), dtype=bool)
    spells = np.flatnonzero(np.diff(is_low, prepend=False, append=False)).reshape(-1, 2)
    for first, end in spells[spells[:, 1] - spells[:, 0] >= SHORTEST].tolist():
        is_stop[first:end] = is_machine or (
            end < len(steps) and np.mean(np.diff(sizes[first:end]) != 0) >= ALIVE
        )
    stops[steps] = binary_dilation(is_stop, iterations=RAMP, mask=sizes < low_running)
    return stops
