"""New rows for a model, read as its own table was, and matched to its series."""

from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from mlkrim.tables.record.stamps import from_wall_clock
from mlkrim.tables.record.table import Record, flags_of
from mlkrim.tables.schema.keys import JOINT
from mlkrim.tables.schema.readings import Readings
from mlkrim.tables.schema.summary import Schema
from mlkrim.tables.settings import ImputeSettings, KnownTable
from mlkrim.tables.source import Estimates, Source, TableSource


def known_table(readings: Readings) -> KnownTable:
    """What was found out about a table, for reading the next one."""
    layout, roles, sheet = readings.layout, readings.roles, readings.grid.sheet

    def name(column: int) -> str:
        return layout.names[column] or str(column + 1)

    own = [column for column in range(len(layout.names)) if column not in sheet.index]
    kinds = {name(column): "copy" for column, _ in readings.left_alone}
    for variable in readings.variables:
        column = name(int(readings.columns[variable.series[0], 0]))
        # A long table's column may hold several kinds, which the model's own variables restore.
        is_mixed = kinds.get(column, variable.meaning.kind) != variable.meaning.kind
        kinds[column] = "number" if is_mixed else variable.meaning.kind
    return KnownTable(
        has_names=layout.header is not None,
        width=len(own),
        time=tuple(name(column) for column in roles.time if column in own),
        parts=tuple(roles.parts),
        is_timed=bool(roles.time),
        key=tuple(name(column) for column in roles.key if column in own),
        kinds=kinds,
        copied={name(column): why for column, why in roles.copied.items() if column in own},
        delimiter=sheet.delimiter,
        decimal=readings.decimal,
        date_order=readings.grid.date_order,
    )


def series_keys(source: Source) -> list[str]:
    """A name for each series that does not depend on which others are there."""
    if not isinstance(source, TableSource):
        return [*source.records[0].names]
    readings = source.readings
    titles = [readings.layout.names[c] or str(c + 1) for c in readings.columns[:, 0].tolist()]
    if not readings.is_long:
        return titles
    sites = readings.placement.sites.ids
    pairs = zip(titles, readings.placement.site.tolist(), strict=True)
    return [f"{title}{JOINT}{sites[site]}" for title, site in pairs]


def spelt_as(known: list[str], source: Source) -> list[str]:
    """The series' keys, each in the `known` spelling if it differs from that only in case."""
    keys, names = series_keys(source), {*known}
    absent = {key.casefold(): key for key in sorted(names - {*keys})}
    return [key if key in names else absent.pop(key.casefold(), key) for key in keys]


class PlainRows:
    """Floats under the model's own columns. Nothing has to be found out, which saves milliseconds.

    `data` may be one row, as a Series or an array; it then comes back as one.
    """

    def __init__(self, data: Any, table: Any, like: Record, plan: ImputeSettings) -> None:
        self._data, self._table, self._plan = data, table, plan
        stamps = None
        if isinstance(table, pd.DataFrame) and isinstance(index := table.index, pd.DatetimeIndex):
            wall = index.tz_localize(None) if index.tz else index
            seconds = index.to_numpy("datetime64[us]").astype(np.int64) / 1e6
            stamps = from_wall_clock(wall.to_numpy("datetime64[us]"), seconds)
        values = np.array(table, dtype=float).T
        self.records = [
            replace(like, values=values, wanted=np.ones(values.shape, bool), stamps=stamps)
        ]

    @cached_property
    def _in_full(self) -> TableSource:
        return TableSource(self._table, self._plan, None, None, None)

    @cached_property
    def schema(self) -> Schema:
        return self._in_full.schema

    def filled(self, estimates: Estimates) -> Any:
        return self._like(np.where(np.isnan(estimates[0]), self.records[0].values, estimates[0]))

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


def as_rows(data: Any, keys: list[str]) -> Any:
    """One row of a wide table, given as a Series or a flat array, as a table; else `data`."""
    if isinstance(data, pd.Series) and not isinstance(data.index, pd.DatetimeIndex | pd.MultiIndex):
        if len(keys) > 1 and {*map(str, data.index)} & {*keys}:
            index = [data.name] if isinstance(data.name, pd.Timestamp) else None
            table = pd.DataFrame(data.to_numpy()[None], index, data.index)
            return table.infer_objects() if data.dtype == object else table
    elif isinstance(data, np.ndarray | list) and np.shape(data) == (len(keys),) and len(keys) > 1:
        return np.array(data, dtype=float)[None]
    return data


def is_plain(table: Any, keys: list[str], limits: np.ndarray, plan: ImputeSettings) -> bool:
    """Whether `PlainRows` can stand for the table. A value beyond the `limits` may be a marker."""
    known = plan.known
    if known is None or known.key or plan.step or plan.absent_rows or plan.markers:
        return False
    if isinstance(table, pd.DataFrame):
        index = table.index
        is_timed = isinstance(index, pd.DatetimeIndex)
        if is_timed != known.is_timed or [*map(str, table.columns)] != keys:
            return False
        if is_timed and not (
            index.is_monotonic_increasing and index.is_unique and not index.hasnans
        ):
            return False
        values = table.to_numpy()
    else:
        if type(table) is not np.ndarray or known.is_timed or table.shape[1:] != (len(keys),):
            return False
        values = table
    if values.dtype != np.float64 or not len(values):
        return False
    return not ((values < limits[0]) | (values > limits[1])).any()
