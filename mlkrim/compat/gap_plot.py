"""A picture of a table's gaps and of how they were filled."""

from pathlib import Path

import numpy as np

from mlkrim.imputation._charts import plot_record
from mlkrim.method import Result
from mlkrim.tables._parsing.readings import Readings
from mlkrim.tables._table.record import Record


def plot_gaps(target: Path, readings: Readings, result: Result) -> None:
    """Draw every gap, then the sensors with the most gaps, each where it has many."""
    gaps = np.isnan(readings.values)
    record = Record(
        readings.values, gaps | True, readings.sensors, readings.stamps, readings.variables
    )
    estimate, *bounds = (
        np.where(gaps, a, np.nan) for a in (result.estimate, *(result.interval or ()))
    )
    plot_record(target, record, estimate, bounds)
