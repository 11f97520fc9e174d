"""A DataFrame as a sheet: its names are the first row, and its index the first columns."""

import datetime as dt
from collections.abc import Collection
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from pandas.api import types
from pandas.api.extensions import ExtensionArray

from mlkrim.files.limits import require_cells
from mlkrim.tables.formats import names
from mlkrim.tables.formats.cells import Kind, each, kind, label
from mlkrim.tables.formats.sheet import Edits, Sheet
from mlkrim.tables.record.stamps import Stamps, from_wall_clock
from mlkrim.tables.record.zones import Zone
from mlkrim.utils.errors import require


def is_time_level(level: pd.Index) -> bool:
    """Whether a level of an index gives the time or a part of it, and not the sensor."""
    is_dated = isinstance(level, pd.DatetimeIndex | pd.PeriodIndex | pd.TimedeltaIndex)
    return is_dated or names.says_only(label(level.name), names.TIME, names.CALENDAR, names.STEP)


def index_levels(index: pd.Index) -> tuple[list[int], list[int]]:
    """The levels of a MultiIndex that name the site, and those that give the time.

    If no type or name tells, the time is the last level.
    """
    levels = range(index.nlevels)
    time = [n for n in levels if is_time_level(index.get_level_values(n))] or [levels[-1]]
    return [level for level in levels if level not in time], time


class FrameSheet(Sheet):
    header = 1
    is_plain = True

    def __init__(self, frame: pd.DataFrame, path: Path = Path("The table")) -> None:
        require(frame.size, f"{path} is empty: give it rows and columns.")
        require_cells(len(frame), len(frame.columns), path)
        self.frame, index = frame, frame.index
        is_numbered = index.name is None and types.is_integer_dtype(index) and not _is_even(index)
        counts_rows = index.name is None and index.equals(pd.RangeIndex(len(index)))
        levels = 0 if counts_rows or (is_numbered and _has_dates(frame)) else index.nlevels
        self.index = tuple(range(levels))
        self.columns = [index.get_level_values(n) for n in self.index] + [
            _dense(column) for _, column in frame.items()
        ]
        titles = [label(index.names[n]) for n in self.index] + [*map(title_of, frame.columns)]
        if levels > 1:
            self.key, self.time = (tuple(part) for part in index_levels(index))
        elif levels and isinstance(index, pd.DatetimeIndex | pd.PeriodIndex | pd.TimedeltaIndex):
            self.time = (0,)
        self.path, self._titles = path, np.array(titles, dtype=object)
        self.lines, self.widths = np.arange(1, len(frame) + 2), np.full(len(frame) + 1, len(titles))

    @cached_property
    def cells(self) -> np.ndarray:  # type: ignore[override]
        """Only text, a refusal or a file of another format needs these."""
        return np.array([*map(self.column, range(len(self.columns)))]).T

    @property
    def shape(self) -> tuple[int, ...]:
        return len(self.frame) + 1, len(self.columns)

    @property
    def has_text(self) -> bool:
        return True

    def row(self, row: int) -> np.ndarray:
        return self.cells[row] if row else self._titles

    def column(self, column: int) -> np.ndarray:
        cells = np.empty(self.shape[0], dtype=object)
        cells[0], cells[1:] = self._titles[column], _cells(self.columns[column])
        return cells

    def numbers(self, column: int) -> np.ndarray | None:
        if (own := self._floats[column]) is None:
            return None
        return np.append(np.nan, own)

    @cached_property
    def _floats(self) -> list[np.ndarray | None]:
        return [*map(_as_floats, self.columns)]

    def stamps(self, column: int) -> Stamps | None:
        index = pd.Index(self.columns[column])
        index = index.to_timestamp() if isinstance(index, pd.PeriodIndex) else index
        if isinstance(index, pd.TimedeltaIndex):
            return Stamps(index.total_seconds().to_numpy(), clocked=True)
        if not isinstance(index, pd.DatetimeIndex):
            return None
        index = index.as_unit("us")
        zone = Zone(index.tz) if index.tz else None
        stamps = from_wall_clock(index.tz_localize(None).to_numpy(), index.asi8 / 1e6, zone)
        return replace(stamps, shown_in=index.tz)

    def classify(self, na: Collection[str]) -> np.ndarray:
        kinds = np.empty(self.shape, dtype=np.int8, order="F")
        kinds[0] = [Kind.WORD if title else Kind.BLANK for title in self._titles]
        for place, column in enumerate(self.columns):
            if (floats := self._floats[place]) is not None:
                kinds[1:, place] = np.where(np.isnan(floats), Kind.MISSING, Kind.NUMBER)
            elif types.is_datetime64_any_dtype(column):
                kinds[1:, place] = np.where(pd.isna(column), Kind.BLANK, Kind.DATE)
            else:
                kinds[1:, place] = each(lambda c: kind(c, na), self.column(place)[1:], np.int8)
        return kinds

    def line(self, row: int) -> str:
        return f"row {row - 1}"

    def where(self, row: int, column: int) -> str:
        return f"{self.path}, {self.line(row)}, {self._titles[column] or 'index'}"

    def writes(self, target: Path) -> bool:
        """A frame in memory has no format of its own."""
        return bool(self.path.suffix) and super().writes(target)

    def edited(self, edits: Edits) -> pd.DataFrame:
        """A new frame. Columns keep their types, except whole numbers that take filled values."""
        changes, levels = edits.by_column(), len(self.index)
        order = edits.order(self.shape[0])[1:] - 1 if len(edits.added) else None
        columns = {}
        for place in range(0 if order is not None else levels, len(self.columns)):
            new = self.columns[place].array
            if order is not None:
                added = np.maximum(edits.added[:, place] - 1, -1)
                new = new.take(np.append(np.arange(len(new)), added), allow_fill=True)
            if place in changes:
                rows, values, cells = changes[place]
                new = _with_values(new, rows - 1, values, edits) if len(rows) else new
                new = _with_cells(new, {row - 1: cells[row] for row in cells}) if cells else new
            columns[place] = _plain(new if order is None else new.take(order))
        index = [columns.pop(place) for place in range(levels) if place in columns]
        frame = pd.DataFrame(columns)
        for place, dtype in enumerate(self.frame.dtypes):
            if isinstance(dtype, pd.SparseDtype) and not edits.are_flags:
                column = frame.iloc[:, place]
                frame.isetitem(place, column.astype(pd.SparseDtype(column.dtype, dtype.fill_value)))
        frame.columns = self.frame.columns
        if order is None:
            frame.index = self.frame.index
        elif levels > 1:
            frame.index = pd.MultiIndex.from_arrays(index, names=self.frame.index.names)
        elif levels:
            frame.index = pd.Index(index[0], name=self.frame.index.name)
        return frame


def _dense(column: pd.Series) -> pd.Series:
    return column.sparse.to_dense() if isinstance(column.dtype, pd.SparseDtype) else column


def _plain(array: ExtensionArray) -> Any:
    """pandas would take objects that are all text for its own type of text."""
    if not isinstance(array, pd.arrays.NumpyExtensionArray) or isinstance(
        array.dtype, pd.StringDtype
    ):
        return array
    return pd.Series(array, dtype=object) if array.dtype.kind == "O" else np.asarray(array)


def _is_even(index: pd.Index) -> bool:
    return len(np.unique(np.diff(index))) <= 1


def _has_dates(frame: pd.DataFrame) -> bool:
    return any(map(types.is_datetime64_any_dtype, frame.dtypes))


def title_of(name: Any) -> str:
    return " / ".join(map(label, name)) if isinstance(name, tuple) else label(name)


def _is_numeric(column: Any) -> bool:
    return types.is_float_dtype(column) or types.is_integer_dtype(column)


def _as_floats(column: Any) -> np.ndarray | None:
    if column.dtype == np.float64:
        return np.asarray(column.array)
    return column.to_numpy(dtype=float, na_value=np.nan) if _is_numeric(column) else None


def _cells(column: Any) -> np.ndarray:
    if types.is_integer_dtype(column) and not pd.isna(column).any():
        return np.asarray(column)
    if _is_numeric(column):
        return np.asarray(column.to_numpy(dtype=float, na_value=np.nan))
    index = pd.Index(column)
    index = index.to_timestamp() if isinstance(index, pd.PeriodIndex) else index
    if isinstance(index, pd.DatetimeIndex):
        cells = index.as_unit("us").to_pydatetime()
    elif isinstance(index, pd.TimedeltaIndex):
        cells = index.to_pytimedelta()
    else:
        # Booleans and nested values are labels, not readings.
        is_label = (bool, np.bool_, list, tuple, dict, set, np.ndarray)
        cells = np.array([str(c) if isinstance(c, is_label) else c for c in index], dtype=object)
    return np.where(index.isna(), "", cells)


def _with_values(
    array: ExtensionArray, rows: np.ndarray, values: np.ndarray, edits: Edits
) -> ExtensionArray:
    if edits.are_flags:
        array = pd.Series(np.zeros(len(array), dtype=np.int8)).array
    elif isinstance(array.dtype, pd.CategoricalDtype):
        filled = _with_values(pd.Series(np.asarray(array)).array, rows, values, edits)
        levels = pd.Index(filled).dropna().unique()
        levels = array.categories.append(levels.difference(array.categories))
        levels = levels.sort_values() if _is_numeric(levels) else levels
        return pd.Categorical(filled, levels, array.ordered)
    elif types.infer_dtype(array) == "string":
        values = np.array([repr(value).replace(".", edits.decimal) for value in values.tolist()])
    elif array.dtype.kind in "iu":
        is_nullable = not isinstance(array, pd.arrays.NumpyExtensionArray)
        limits = np.iinfo(array.dtype.numpy_dtype)
        if (values % 1).any() or values.min() < limits.min or values.max() > limits.max:
            array = pd.Series(array).astype("Float64" if is_nullable else float).array
    elif array.dtype.kind != "f":
        array = pd.Series(array).astype(object).array
    array = array.copy()
    array[rows] = values.astype(getattr(array.dtype, "numpy_dtype", object))
    return array


def _with_cells(array: ExtensionArray, cells: dict[int, Any]) -> ExtensionArray:
    column = pd.Series(array)
    values = column.to_numpy(dtype=object, copy=True)
    if types.infer_dtype(column) == "boolean":  # they were read as labels
        cells = {row: cell and str(cell) == "True" for row, cell in cells.items()}
    for row, cell in cells.items():
        values[row] = None if isinstance(cell, str) and not cell else cell
    if _is_numeric(column):
        return pd.to_numeric(pd.Series(values)).array
    if isinstance(column.dtype, pd.DatetimeTZDtype):
        # By way of UTC, since pandas misplaces the second of two equal local times.
        moments = pd.to_datetime([v if pd.isna(v) else v.astimezone(dt.UTC) for v in values])
        return pd.Series(moments).astype(column.dtype).array
    return pd.array(values, dtype=column.dtype)
