"""Reading the sites' positions and covariates from a file, a DataFrame or an array."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from mlkrim.tables.formats.cells import Kind, each, key, label
from mlkrim.tables.schema.columns import SENSOR_NAME
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.layout import SUMMARY
from mlkrim.tables.schema.numbers import read_numbers
from mlkrim.tables.sites.matching import (
    axis_columns,
    degrees,
    is_counting,
    match_ids,
    order_without_names,
)
from mlkrim.tables.sites.opening import is_array, open_grid
from mlkrim.tables.sites.places import Places
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import counted, note

USUAL_VARIABLES = ("position", "positions", "coords", "coordinates")
HEADER_ROWS = 50
_IN_MEMORY = "The coordinates table"
# What pandas calls an index with no name: as it writes one, resets it, and reads it back.
_INDEX_TITLE = re.compile(r"|index|Unnamed: 0")


@dataclass(frozen=True, eq=False)
class _Column:
    """A column that is no position: ids, a covariate or remarks. `numbers` is NaN for words."""

    place: int
    title: str
    labels: list[str]
    numbers: np.ndarray
    is_words: bool
    is_index: bool

    @property
    def may_number_rows(self) -> bool:
        """Sorting or filtering a DataFrame leaves its old row numbers in the index."""
        return self.is_index and not self.is_words and bool(_INDEX_TITLE.fullmatch(self.title))

    @property
    def is_called_id(self) -> bool:
        return bool(SENSOR_NAME.fullmatch(key(self.title))) or (
            self.is_index and not self.may_number_rows
        )


def read_places(
    table: Any, sensors: Sequence[str], named: bool = True, geographic: bool | None = None
) -> Places:
    """The places of the `sensors`, which are matched by id if they are `named`.

    `geographic` overrules what the columns' names say.
    """
    sites = _SiteTable(table, _IN_MEMORY, geographic)
    ids = sites.id_column()
    if named and (matched := sites.matching_column(sensors)):
        sites.refuse_two_positions(matched)
        rows = match_ids(sensors, matched.labels)
        return sites.places(matched).arranged(rows, sensors, sites.name)
    require(
        len(sites.rows) == len(sensors),
        f"{sites.name} has {counted(len(sites.rows), 'position')} for "
        f"{counted(len(sensors), 'sensor')}, and no ids to match them by: give one row a sensor, "
        "in order.",
    )
    if ids and not named:
        rows = order_without_names(ids.labels, sites.name)
    else:
        note(f"{sites.name} has no ids to match, so its rows are taken in the sensors' order.")
        rows = np.arange(len(sensors))
    return sites.places(ids).arranged(rows, sensors, sites.name)


def read_targets(table: Any) -> Places:
    """Every site that is listed, for `at`."""
    sites = _SiteTable(table, "`at`", None)
    return sites.places(sites.id_column()).as_targets(sites.name)


def ids_in_positions(table: Any) -> set[str]:
    """Every text that could be an id."""
    grid, _ = open_grid(table, _IN_MEMORY, USUAL_VARIABLES)
    return {*map(label, grid.cells.ravel())} if grid.sheet.has_text else set()


class _SiteTable:
    """A row a site: its (row, axis) `points`, and the other `columns`, likeliest ids first."""

    def __init__(self, table: Any, name: str, geographic: bool | None) -> None:
        grid, rows = open_grid(table, name, USUAL_VARIABLES)
        self.grid = grid
        self.name = grid.sheet.path
        header = next((row for row in rows[:HEADER_ROWS] if axis_columns(grid.cells[row])[0]), None)
        says_degrees = False
        if is_array(table):
            axes = [*range(grid.shape[1])]
            rows = rows[1:]
        elif header is None:
            axes = _unnamed_axes(grid, rows)
        else:
            axes, says_degrees = axis_columns(grid.cells[header])
            rows = rows[rows > header]
        self.has_header = header is not None
        self.geographic = says_degrees if geographic is None else bool(geographic)
        self.rows = _rows_of_sites(grid, rows, axes)
        self.points = _points(grid, self.rows, axes, self.geographic)
        self.columns = [
            _column(grid, self.rows, axes, place, header)
            for place in range(grid.shape[1])
            if place not in axes and grid.kinds[self.rows, place].any()
        ]
        self.columns.sort(key=lambda column: (column.may_number_rows, not column.is_called_id))

    def id_column(self) -> _Column | None:
        """The ids, as far as the table alone can tell."""
        for column in self.columns:
            if column.is_called_id or column.is_words or not self.has_header:
                return column
            if column.may_number_rows and not is_counting(column.labels):
                return column
        return None

    def matching_column(self, sensors: Sequence[str]) -> _Column | None:
        """The column that names the most sensors; None if the rows are to be taken in order."""
        if not self.columns:
            return None
        counts = [np.sum(match_ids(sensors, column.labels) >= 0) for column in self.columns]
        ids = self.id_column()
        has_ids = ids is not None and (max(counts) > 0 or not ids.may_number_rows)
        if has_ids or max(counts) == len(sensors) or len(self.rows) != len(sensors):
            return self.columns[np.argmax(counts)]
        return None

    def refuse_two_positions(self, ids: _Column) -> None:
        first: dict[str, int] = {}
        for row, name in enumerate(ids.labels):
            earlier = first.setdefault(name, row)
            if name and not np.array_equal(self.points[earlier], self.points[row], equal_nan=True):
                line = self.grid.line(self.rows[earlier])
                problem = f"has another position in {line}: keep one of them."
                self.grid.refuse(self.rows[row], ids.place, problem)

    def places(self, ids: _Column | None) -> Places:
        others = {
            column.title: column.numbers
            for column in self.columns
            if column is not ids and not (column.is_index or column.is_called_id)
        }
        labels = ids.labels if ids else ()
        return Places.of_table(self.points, self.geographic, others, labels, self.name)


def _unnamed_axes(grid: Grid, rows: np.ndarray) -> list[int]:
    used = np.flatnonzero(grid.kinds.any(axis=0)).tolist()
    numeric = [column for column in used if (grid.kinds[rows, column] <= Kind.NUMBER).all()]
    may_have_ids = len(used) > 2 and numeric == used and grid.sheet.has_text
    if may_have_ids and all(label(cell).isdecimal() for cell in grid.cells[rows, used[0]]):
        numeric = numeric[1:]
    require(
        len(numeric) in (2, 3),
        f"{grid.sheet.path} names no coordinates: head its columns id, lat, lon or id, x, y.",
    )
    note(f"{grid.sheet.path} has no header, so it is read as x, y; lat, lon would mean degrees.")
    return numeric


def _rows_of_sites(grid: Grid, rows: np.ndarray, axes: list[int]) -> np.ndarray:
    """Rows of units and notes are left out. They have words, and no digit, for a position."""
    block = np.ix_(rows, np.array(axes))
    kinds = grid.kinds[block]
    has_digit = each(lambda cell: any(map(str.isdecimal, label(cell))), grid.cells[block], bool)
    rows = rows[has_digit.any(axis=1) | (kinds <= Kind.NUMBER).all(axis=1)]
    require(
        rows.size,
        f"{grid.sheet.path} has no positions: give numbers, in decimal degrees for lat, lon.",
    )
    if len(rows) > 2 and _is_total(grid, rows, axes):
        note(f"{grid.sheet.path}, {grid.line(rows[-1])}, is a total, and is left out.")
        return rows[:-1]
    return rows


def _is_total(grid: Grid, rows: np.ndarray, axes: list[int]) -> bool:
    """Whether the last row is called a sum and is one. A site too may be called Total or Summit."""
    if not any(SUMMARY.fullmatch(key(cell)) for cell in grid.cells[rows[-1]]):
        return False
    points, _ = read_numbers(grid, rows, np.array(axes), None)
    return np.allclose(np.nansum(points[:-1], axis=0), points[-1], rtol=1e-4)


def _points(grid: Grid, rows: np.ndarray, axes: list[int], geographic: bool) -> np.ndarray:
    block = np.ix_(rows, np.array(axes))
    points, _ = read_numbers(grid, rows, np.array(axes), None)
    is_word = grid.kinds[block] > Kind.NUMBER
    if not geographic:
        grid.refuse_any(is_word, rows, axes, "is not a number: give a decimal number.")
        return points
    points[is_word] = each(degrees, grid.cells[block][is_word], float)
    problem = "is not a number: give a decimal number, or degrees as in 47°10'30\"N."
    grid.refuse_any(is_word & np.isnan(points), rows, axes, problem)
    require(len(axes) > 1, f"{grid.sheet.path} has one column: give latitude and longitude.")
    for axis, (name, limit) in enumerate([("latitude", 90), ("longitude", 360)]):
        problem = f"is no {name}: are the two columns swapped?"
        grid.refuse_any(np.abs(points[:, [axis]]) > limit, rows, [axes[axis]], problem)
    return points


def _column(
    grid: Grid, rows: np.ndarray, axes: list[int], place: int, header: int | None
) -> _Column:
    title = "" if header is None else label(grid.cells[header, place])
    is_written_index = header is not None and place == 0 and bool(_INDEX_TITLE.fullmatch(title))
    is_index = is_written_index or place in grid.sheet.index
    if not (title or is_index):
        title = f"column {place + 1}"
    labels = [*map(label, grid.cells[rows, place])]
    numbers = _numbers_in(grid, rows, axes, place)
    is_words = np.isnan(numbers).all() and (grid.kinds[rows, place] == Kind.WORD).any()
    return _Column(place, title, labels, numbers, bool(is_words), is_index)


def _numbers_in(grid: Grid, rows: np.ndarray, axes: list[int], column: int) -> np.ndarray:
    """A column's numbers; all NaN if it is mostly words, or of no one spelling."""
    if (typed := grid.numbers(column)) is not None:
        return typed[rows]
    kinds = grid.kinds[rows, column]
    if np.count_nonzero(kinds == Kind.NUMBER) > np.count_nonzero(kinds > Kind.NUMBER):
        # The positions' decimal mark tells what 1.728 is, unless the column has another.
        for columns in ([column, *axes], [column]):
            with suppress(InputError):
                return read_numbers(grid, rows, np.array(columns), None)[0][:, 0]
    return np.full(len(rows), np.nan)
