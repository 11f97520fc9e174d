"""Gaps of which something is known: a blank whose meaning was stated, or part of a step's sum."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np


class PartlyKnown(NamedTuple):
    """Each such gap is what was `measured`, and the `missing` share of an estimate for all of it.

    Attributes:
        informs: Whether so little is missing that the measured part, scaled up, is that estimate.
            It then serves as a reading.
    """

    series: np.ndarray
    step: np.ndarray
    measured: np.ndarray
    missing: np.ndarray
    informs: np.ndarray

    @classmethod
    def stated(cls, values: np.ndarray) -> "PartlyKnown":
        """From (series, step) values, which are NaN where nothing was stated."""
        series, step = np.nonzero(~np.isnan(values))
        count = len(series)
        return cls(series, step, values[series, step], np.zeros(count), np.ones(count, dtype=bool))

    @classmethod
    def joined(cls, parts: Iterable["PartlyKnown | None"]) -> "PartlyKnown | None":
        present = [part for part in parts if part is not None and part.series.size]
        return cls(*map(np.concatenate, zip(*present, strict=True))) if present else None

    def renumbered(
        self, series: np.ndarray | None = None, steps: np.ndarray | None = None
    ) -> "PartlyKnown":
        """Each array gives the new number for an old one. A series that gets -1 is dropped."""
        moved = self._replace(
            series=self.series if series is None else series[self.series],
            step=self.step if steps is None else steps[self.step],
        )
        return PartlyKnown(*(column[moved.series >= 0] for column in moved))

    @property
    def informing(self) -> tuple[np.ndarray, np.ndarray]:
        """An index of (series, step) arrays."""
        return self.series[self.informs], self.step[self.informs]

    def put_readings(self, values: np.ndarray) -> None:
        values[self.informing] = (self.measured / (1 - self.missing))[self.informs]

    def complete(self, fills: np.ndarray) -> None:
        """Turn (series, step) estimates of whole gaps into what is written, in place."""
        entries = self.series, self.step
        fills[entries] = self.measured + self.missing * fills[entries]
        self.put_readings(fills)
