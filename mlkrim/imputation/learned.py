"""What a saved model knows of its table and its network. The fields are the saved format."""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

import numpy as np

from mlkrim.graph.adaptive.causal.following import Follower
from mlkrim.imputation.errors import ErrorTotals
from mlkrim.imputation.extent import Extent
from mlkrim.imputation.methods import FittedPart
from mlkrim.tables.record.service import Service
from mlkrim.tables.record.table import Network, Record, Variable

# What stands for the range of a series that has none to leave.
ENDLESS = 1e30
_TOTALS = ("tested", "tested_causally")


@dataclass(frozen=True)
class Learned:
    """All that `fit` found, which never changes.

    Attributes:
        keys, names: Of each series, to match a batch with and to show.
        is_known: Which series the model can fill. The rest are filled as new ones are.
        ranges: (2, series) least and greatest readings.
        tested, tested_causally: Each series' held-out errors.
        service, orders: As in its record.
    """

    settings: dict[str, Any]
    keys: list[str]
    names: list[str]
    variables: list[Variable]
    network: Network | None
    is_map: bool
    is_known: np.ndarray
    ranges: np.ndarray
    parts: list[FittedPart]
    follower: Follower
    tested: ErrorTotals
    tested_causally: ErrorTotals
    service: Service = ()
    orders: np.ndarray | None = None

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> "Learned":
        totals: dict[str, Any] = {name: ErrorTotals(*stored[name]) for name in _TOTALS}
        return cls(**stored | totals)

    def as_stored(self) -> dict[str, Any]:
        stored = {field.name: getattr(self, field.name) for field in fields(self)}
        return stored | {name: np.array(stored[name]) for name in _TOTALS}

    @cached_property
    def places(self) -> dict[str, int]:
        """The number of each series that it can fill, by its key."""
        return {key: series for series, key in enumerate(self.keys) if self.is_known[series]}

    @cached_property
    def record(self) -> Record:
        """Its series, with no steps."""
        values = np.zeros((len(self.keys), 0))
        record = Record(
            values, values > 0, self.names, None, self.variables, self.network, self.is_map
        )
        return replace(record, service=self.service, orders=self.orders)

    @cached_property
    def extent(self) -> Extent:
        """It keeps no count of the readings, and is taken to have had enough."""
        low, high = self.ranges
        return Extent(np.where(self.is_known, np.inf, 0), low, high)
