"""How much each series has been seen to read."""

from typing import NamedTuple

import numpy as np

from mlkrim.tables.record.table import Record


class Extent(NamedTuple):
    """For each series, its number of readings, and the least and the greatest; NaN with none."""

    readings: np.ndarray
    low: np.ndarray
    high: np.ndarray

    @classmethod
    def of(cls, values: np.ndarray) -> "Extent":
        return cls(
            readings=np.count_nonzero(~np.isnan(values), axis=1),
            low=np.fmin.reduce(values, axis=1),
            high=np.fmax.reduce(values, axis=1),
        )

    def joined(self, other: "Extent | None") -> "Extent":
        """The counts are not added, since both may be of the same rows."""
        if other is None:
            return self
        return Extent(
            readings=np.maximum(self.readings, other.readings),
            low=np.fmin(self.low, other.low),
            high=np.fmax(self.high, other.high),
        )

    def of_quantities(self, record: Record) -> "Extent":
        """For each series, the extent of all that measure the same thing."""
        labels = record.owners if record.network is None else record.network.quantity
        distinct, quantity = np.unique(labels, return_inverse=True)
        low = np.full(len(distinct), np.nan)
        high = np.full(len(distinct), np.nan)
        np.fmin.at(low, quantity, self.low)
        np.fmax.at(high, quantity, self.high)
        readings = np.bincount(quantity, self.readings)
        return Extent(readings[quantity], low[quantity], high[quantity])
