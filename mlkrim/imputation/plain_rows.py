"""Floats under a model's own columns. Nothing has to be found out, which saves milliseconds."""

from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from mlkrim.imputation.learned import Learned
from mlkrim.imputation.opening import open_source
from mlkrim.tables.record.stamps import from_wall_clock
from mlkrim.tables.record.table import Record, flags_of
from mlkrim.tables.schema.summary import Schema
from mlkrim.tables.settings import ImputeSettings
from mlkrim.tables.source import Estimates, Source


def is_plain(table: Any, learned: Learned, settings: ImputeSettings) -> bool:
    """Whether `PlainRows` can stand for the table."""
    known = settings.known
    if known is None or known.key or not learned.is_known.all():
        return False
    if (
        settings.step
        or settings.absent_rows
        or settings.markers
        or settings.blanks
        or settings.totals
    ):
        return False
    if settings.schema and settings.schema.changes_cells:
        return False
    if any(getattr(settings, name) != learned.settings[name] for name in ("kinds", "limits")):
        return False
    if isinstance(table, pd.DataFrame):
        index = table.index
        is_timed = isinstance(index, pd.DatetimeIndex)
        if is_timed != known.is_timed or [*map(str, table.columns)] != learned.keys:
            return False
        is_in_order = index.is_monotonic_increasing and index.is_unique and not index.hasnans
        if is_timed and not is_in_order:
            return False
        values = table.to_numpy()
    elif type(table) is np.ndarray and not known.is_timed:
        values = table
    else:
        return False
    if values.dtype != np.float64 or values.shape[1:] != (len(learned.keys),) or not len(values):
        return False
    # A value this far out may be a marker, which only the full reader knows.
    low, high = learned.ranges
    return not ((values < 2 * low - high) | (values > 2 * high - low)).any()


class PlainRows:
    """A `Source` of `table`. `data` may be one row of it, and then comes back as one."""

    def __init__(self, data: Any, table: Any, like: Record, settings: ImputeSettings) -> None:
        self._data = data
        self._table = table
        self._settings = settings
        stamps = None
        if isinstance(table, pd.DataFrame) and isinstance(table.index, pd.DatetimeIndex):
            wall = table.index.tz_localize(None) if table.index.tz else table.index
            seconds = table.index.to_numpy("datetime64[us]").astype(np.int64) / 1e6
            stamps = from_wall_clock(wall.to_numpy("datetime64[us]"), seconds)
            stamps = replace(stamps, shown_in=table.index.tz)
        values = np.array(table, dtype=float).T
        wanted = np.ones(values.shape, dtype=bool)
        self.records = [replace(like, values=values, wanted=wanted, stamps=stamps)]

    @cached_property
    def _in_full(self) -> Source:
        return open_source(self._table, self._settings)

    @cached_property
    def schema(self) -> Schema:
        return self._in_full.schema

    def filled(self, estimates: Estimates) -> Any:
        (estimate,) = estimates
        return self._like(np.where(np.isnan(estimate), self.records[0].values, estimate))

    def flags(self, estimates: Estimates) -> Any:
        return self._like(flags_of(self.records[0].values, estimates[0], refills=True))

    def write(self, target: Path, estimates: Estimates, as_flags: bool = False) -> None:
        self._in_full.write(target, estimates, as_flags)

    def is_folder(self, target: Path) -> bool:
        return False

    def _like(self, cells: np.ndarray) -> Any:
        if isinstance(self._data, pd.Series):
            return pd.Series(cells[:, 0], self._data.index, name=self._data.name)
        if isinstance(self._data, pd.DataFrame):
            return pd.DataFrame(cells.T, self._data.index, self._data.columns)
        return cells.T.reshape(np.shape(self._data))
