"""The last reading as the estimate, for sensors that no filter follows."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from mlkrim.graph.adaptive.causal.tracker import Tracked


@dataclass
class LastValues:
    """Each sensor's last reading, the rows since, and the count and sum of its squared changes."""

    last: np.ndarray
    since: np.ndarray
    changes: np.ndarray
    squares: np.ndarray

    @classmethod
    def blank(cls, count: int) -> "LastValues":
        return cls(np.full(count, np.nan), np.zeros(count), np.zeros(count), np.zeros(count))

    def advance(self, values: np.ndarray, level: float) -> Tracked:
        """Fill the next (sensor, step) rows, with the bounds of a random walk."""
        seen = ~np.isnan(values)
        steps = np.arange(values.shape[1])
        latest = np.maximum.accumulate(np.where(seen, steps, -1), axis=1)
        none_yet = latest < 0  # in these rows, so the remembered reading stands
        held = np.where(none_yet, self.last[:, None], np.take_along_axis(values, latest, axis=1))
        since = steps - latest + np.where(none_yet, self.since[:, None], 0)

        # A random walk's variance grows with time, so each squared change is taken by the row.
        previous = np.column_stack([self.last, held[:, :-1]])
        rows_between = 1 + np.column_stack([self.since, since[:, :-1]])
        squares_a_row = (values - previous) ** 2 / rows_between
        changes = self.changes[:, None] + np.cumsum(~np.isnan(squares_a_row), axis=1)
        squares = self.squares[:, None] + np.nancumsum(squares_a_row, axis=1)
        reach = ndtri((1 + level) / 2) * np.sqrt(since * squares / np.maximum(changes, 1))

        self.last = held[:, -1].copy()
        self.since = since[:, -1].copy()
        self.changes = changes[:, -1].copy()
        self.squares = squares[:, -1].copy()
        estimate = np.where(seen, np.nan, held)
        faults = np.zeros(values.shape, np.int8)
        return Tracked(estimate, estimate - reach, estimate + reach, since, faults)
