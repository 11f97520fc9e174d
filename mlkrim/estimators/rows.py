"""An imputer's table as the typed table of `mlkrim.impute`, with every column a plain number."""

from typing import Any

import numpy as np
import pandas as pd
from pandas.api import types

from mlkrim.tables.formats.cells import label
from mlkrim.tables.formats.frame import FrameSheet, index_levels
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.readings import interpret
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed

SETTINGS = ImputeSettings(kinds=(("", "number"),), as_matrix=True)
_DATED = (pd.DatetimeIndex, pd.PeriodIndex, pd.TimedeltaIndex)


def names_of(table: Any) -> list[str] | None:
    return [*map(label, table.columns)] if isinstance(table, pd.DataFrame) else None


class Rows:
    """The validated (row, column) `values` of `table`, whose index may give times and sites."""

    def __init__(self, table: Any, values: np.ndarray, has_sites: bool = True) -> None:
        frame = pd.DataFrame(
            values.astype(float), _index(table) if has_sites else None, names_of(table)
        )
        self._readings = readings = interpret(Grid(FrameSheet(frame), SETTINGS))
        self.times = readings.times
        self.sites = readings.placement.sites.ids if readings.is_long else []
        self._shape = values.shape

    def readings_at(self, sites: list[str] | None) -> np.ndarray:
        """(sensor, step), by column and then by the fitted `sites`."""
        values = self._readings.values
        whole = np.full((self._shape[1] * len(sites or [""]), values.shape[1]), np.nan)
        whole[self._sensors(sites)] = values
        return whole

    def like_table(self, estimate: np.ndarray, sites: list[str] | None) -> np.ndarray:
        """The way back from `readings_at`."""
        readings, table = self._readings, np.empty(self._shape)
        exists, first = readings.rows >= 0, readings.roles.values[0]
        own = estimate[self._sensors(sites)][exists]
        table[readings.rows[exists] - 1, readings.columns[exists] - first] = own
        again, earlier = readings.placement.repeats - 1
        table[again] = table[earlier]
        return table

    def _sensors(self, sites: list[str] | None) -> np.ndarray:
        if not sites:
            require(
                len(self.sites) < 2,
                "The index has sites, unlike the table seen in fit: give one site's rows.",
            )
            return np.arange(self._shape[1])
        places = pd.Index(sites).get_indexer(self.sites)
        require(
            self.sites and places.min() >= 0,
            f"The index must give the time and the sites seen in fit: {listed(sites)}.",
        )
        return np.ravel(np.arange(self._shape[1])[:, None] * len(sites) + places)


def _index(table: Any) -> pd.Index | None:
    """Times, or (site, time). Other labels say nothing of the spacing, and are dropped."""
    index = table.index if isinstance(table, pd.DataFrame) else None
    if not isinstance(index, pd.MultiIndex) or not (levels := index_levels(index)[0]):
        return index if isinstance(index, _DATED) else None
    moments = index.droplevel(levels)
    if not (isinstance(moments, _DATED) or types.is_numeric_dtype(moments)):
        moments = moments.factorize(sort=True)[0]
    names = [*(f"site {level}" for level in levels), "time"]
    return pd.MultiIndex.from_arrays([*map(index.get_level_values, levels), moments], names=names)
