"""Readings that look faulty: spikes, stuck sensors, steps and drift.

Each reading is judged by its residual from a prediction that leaves it out, on the scale of that
sensor's own usual residuals. What related sensors share is no fault.
"""

import numpy as np
from scipy.ndimage import binary_opening

from mlkrim.graph.faults.peers import Peers
from mlkrim.graph.faults.shifts import find_shifts
from mlkrim.graph.faults.spikes import find_offsets, find_spikes
from mlkrim.graph.faults.strays import find_strays
from mlkrim.graph.faults.stuck import find_stuck

FAULTS = ("", "spike", "stuck", "step", "drift", "marker", "catch-up")
# A marker, such as -9999, and a meter's catch-up are told by a table's kinds, and not found here.
SPIKE, STUCK, STEP, DRIFT, MARKER, CATCH_UP = range(1, len(FAULTS))
# So many stray readings in a row are a step, and fewer a spike.
LASTING = np.ones((1, 4), dtype=bool)


def find_faults(values: np.ndarray) -> np.ndarray:
    """For each (sensor, step) entry, the number of its kind among `FAULTS`; 0 if it is sound."""
    faults = np.zeros(values.shape, dtype=np.int8)
    faults[find_stuck(values)] = STUCK
    values = np.where(faults > 0, np.nan, values)
    peers = Peers.of(values)
    strays = find_strays(values, peers)
    faults[strays] = np.where(binary_opening(strays, LASTING)[strays], STEP, SPIKE)
    values[strays] = np.nan
    faults[find_spikes(values, peers)] = SPIKE
    values[faults > 0] = np.nan
    faults[find_offsets(values, peers)] = STEP
    values[faults > 0] = np.nan
    for sensor, steps, is_abrupt in find_shifts(values, peers):
        faults[sensor, steps] = STEP if is_abrupt else DRIFT
    return faults
