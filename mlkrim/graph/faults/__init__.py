"""Readings that look faulty: spikes, stuck sensors, steps and drift.

Each reading is judged by its residual from a prediction that leaves it out, on the scale of that
sensor's own usual residuals. What related sensors share is no fault.
"""

import numpy as np
from scipy.ndimage import binary_opening

from mlkrim.graph.faults.peers import Peers
from mlkrim.graph.faults.shifts import find_shifts
from mlkrim.graph.faults.spikes import find_offsets, find_spikes
from mlkrim.graph.faults.stops import find_stops
from mlkrim.graph.faults.strays import find_strays
from mlkrim.graph.faults.stuck import find_stuck

FAULTS = ("", "spike", "stuck", "step", "drift", "marker", "catch-up")
# A marker, such as -9999, and a meter's catch-up are told by a table's kinds, and not found here.
SPIKE, STUCK, STEP, DRIFT, MARKER, CATCH_UP = range(1, len(FAULTS))
# So many stray readings in a row are a step, and fewer a spike.
LASTING = np.ones(4, dtype=bool)


def find_faults(values: np.ndarray, machines: np.ndarray | None = None) -> np.ndarray:
    """For each (sensor, step) entry, the number of its kind among `FAULTS`; 0 if it is sound.

    `machines` tells which sensors are known to measure something that can be switched off.
    """
    faults, peers = _judge(values)
    stops = {}
    for sensor in np.flatnonzero((faults >= STUCK).any(axis=1)).tolist():
        is_off = find_stops(values[sensor], machines is not None and machines[sensor])
        if faults[sensor, is_off].any() or (is_off.any() and STEP in faults[sensor]):
            stops[sensor] = is_off
    if stops:
        # Between two stops, the running itself looks like a step, so these are judged anew.
        # The other sensors are not: a stop may be what explains their own jumps.
        stopped = list(stops)
        running = values[[*stopped, *np.setdiff1d(peers.sensors[stopped], stopped)]]
        running[: len(stopped)][np.array([*stops.values()])] = np.nan
        faults[stopped] = _judge(running)[0][: len(stopped)]
    return faults


def _judge(values: np.ndarray) -> tuple[np.ndarray, Peers]:
    faults = np.zeros(values.shape, dtype=np.int8)
    faults[find_stuck(values)] = STUCK
    values = np.where(faults > 0, np.nan, values)
    peers = Peers.of(values)
    strays = find_strays(values, peers)
    for sensor in np.flatnonzero(strays.any(axis=1)).tolist():
        # Empty rows between its readings do not make a step into many spikes.
        is_stray = strays[sensor, ~np.isnan(values[sensor])]
        is_lasting = binary_opening(is_stray, LASTING)[is_stray]
        faults[sensor, strays[sensor]] = np.where(is_lasting, STEP, SPIKE)
    values[strays] = np.nan
    faults[find_spikes(values, peers)] = SPIKE
    values[faults > 0] = np.nan
    faults[find_offsets(values, peers)] = STEP
    values[faults > 0] = np.nan
    for sensor, steps, is_abrupt in find_shifts(values, peers):
        faults[sensor, steps] = STEP if is_abrupt else DRIFT
    return faults, peers
