"""An imputer's table as a record of plain numbers, and back."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from pandas.api import types

from mlkrim.tables.formats.cells import label
from mlkrim.tables.formats.frame import FrameSheet, index_levels
from mlkrim.tables.record.table import Network, Record, Variable
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.readings import interpret
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed

_DATED = (pd.DatetimeIndex, pd.PeriodIndex, pd.TimedeltaIndex)


def names_of(table: Any) -> list[str] | None:
    return [*map(label, table.columns)] if isinstance(table, pd.DataFrame) else None


def index_of(table: Any) -> pd.Index | None:
    """Times, or (site, time). Other labels say nothing of the spacing, and are dropped."""
    index = table.index if isinstance(table, pd.DataFrame) else None
    if not isinstance(index, pd.MultiIndex) or not (levels := index_levels(index)[0]):
        return index if isinstance(index, _DATED) else None
    moments = index.droplevel(levels)
    if not (isinstance(moments, _DATED) or types.is_numeric_dtype(moments)):
        moments = moments.factorize(sort=True)[0]
    names = [*(f"site {level}" for level in levels), "time"]
    return pd.MultiIndex.from_arrays([*map(index.get_level_values, levels), moments], names=names)


class Rows:
    """Validated (row, column) `values`, whose `index` may give times and sites."""

    def __init__(
        self,
        values: np.ndarray,
        index: pd.Index | None,
        columns: list[str] | None,
        settings: ImputeSettings,
    ) -> None:
        frame = pd.DataFrame(values.astype(float), index, columns)
        self._readings = interpret(Grid(FrameSheet(frame), settings))
        self._shape = values.shape
        self.sites = self._readings.placement.sites.ids if self._readings.is_long else []

    def record(self, sites: list[str] | None, network: Network | None) -> Record:
        """Its series go by column, and then by the fitted `sites`, which these rows may lack."""
        readings = self._readings
        series = self._series(sites)
        count = self._shape[1] * max(len(sites or ()), 1)
        values = np.full((count, readings.values.shape[1]), np.nan)
        values[series] = readings.values
        wanted = np.zeros(values.shape, dtype=bool)
        wanted[series] = readings.rows >= 0
        names = np.full(count, "", dtype=object)
        names[series] = readings.sensors
        variables = [replace(each, series=series[each.series]) for each in readings.variables]
        if (absent := np.setdiff1d(np.arange(count), series)).size:
            variables.append(Variable("", absent))
        return Record(values, wanted, names.tolist(), readings.stamps, variables, network)

    def like_table(self, values: np.ndarray, sites: list[str] | None) -> np.ndarray:
        """The way back from the (series, step) of `record`."""
        readings = self._readings
        exists = readings.rows >= 0
        # The sheet has a row of names, and the index's columns, before the values.
        rows = readings.rows[exists] - 1
        columns = readings.columns[exists] - readings.roles.values[0]
        table = np.empty(self._shape)
        table[rows, columns] = values[self._series(sites)][exists]
        again, earlier = readings.placement.repeats - 1
        table[again] = table[earlier]
        return table

    def _series(self, sites: list[str] | None) -> np.ndarray:
        columns = np.arange(self._shape[1])
        if not sites:
            require(
                len(self.sites) < 2,
                "The index has sites, unlike the table seen in fit: give one site's rows.",
            )
            return columns
        places = pd.Index(sites).get_indexer(self.sites)
        require(
            self.sites and places.min() >= 0,
            f"The index must give the time and the sites seen in fit: {listed(sites)}.",
        )
        return np.ravel(columns[:, None] * len(sites) + places)
