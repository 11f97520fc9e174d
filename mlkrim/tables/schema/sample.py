"""A column as its kind is judged from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mlkrim.tables.formats import names
from mlkrim.tables.formats.names import says


@dataclass(frozen=True, eq=False)
class Sample:
    """A column's name and unit, and its series: each in time order, with NaN in the gaps."""

    name: str
    unit: str
    series: Sequence[np.ndarray]

    @cached_property
    def runs(self) -> list[np.ndarray]:
        return [values[~np.isnan(values)] for values in self.series]

    @cached_property
    def readings(self) -> np.ndarray:
        return np.concatenate(self.runs) if self.runs[1:] else self.runs[0]

    @cached_property
    def changes(self) -> np.ndarray:
        return np.concatenate([run[1:] - run[:-1] for run in self.runs])

    @cached_property
    def is_measured(self) -> bool:
        """Whether the name or the unit is that of an ordinary quantity."""
        return self.has_physical_unit or says(self.name, names.CONDITION, names.AMOUNT)

    @cached_property
    def has_physical_unit(self) -> bool:
        return bool(names.PHYSICAL_UNIT.fullmatch(self.unit))
