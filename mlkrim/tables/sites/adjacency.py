"""Reading the weights of the edges between sites from a file, a DataFrame or an array."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import sparse

from mlkrim.tables.formats.cells import Kind, label
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.numbers import read_numbers
from mlkrim.tables.sites.matching import is_counting, match_ids, order_by_ids, order_without_names
from mlkrim.tables.sites.opening import as_floats, is_array, open_grid
from mlkrim.utils.errors import require
from mlkrim.utils.notices import counted, listed, note

USUAL_VARIABLES = ("w", "a", "adj", "adjacency", "weights")
_IN_MEMORY = "The adjacency"


def read_adjacency(table: Any, sensors: Sequence[str], named: bool = True) -> Any:
    """(sensor, sensor) symmetric weights without self-loops, sparse if they were given so.

    An empty cell is no edge. The `sensors` are matched by id if they are `named`.
    """
    if is_array(table):
        return _undirected(_array_weights(table, len(sensors)), sensors, _IN_MEMORY)
    grid, rows = open_grid(table, _IN_MEMORY, USUAL_VARIABLES)
    return _undirected(_grid_weights(grid, rows, sensors, named), sensors, grid.sheet.path)


def ids_in_adjacency(table: Any) -> set[str]:
    """Every text that could be an id."""
    grid, rows = open_grid(table, _IN_MEMORY, USUAL_VARIABLES)
    edges = [*grid.sheet.row(rows[0]), *grid.column(0)] if grid.sheet.has_text else []
    return {*map(label, edges)}


def _array_weights(table: Any, count: int) -> Any:
    weights = as_floats(table, _IN_MEMORY)
    _require_square(weights.shape, count, _IN_MEMORY)
    entries = weights.data if sparse.issparse(weights) else weights
    entries[np.isnan(entries)] = 0
    require(
        np.isfinite(entries).all() and (entries >= 0).all(),
        f"{_IN_MEMORY} has a negative or an infinite weight: use 0 for no edge.",
    )
    return weights


def _grid_weights(grid: Grid, rows: np.ndarray, sensors: Sequence[str], named: bool) -> np.ndarray:
    source = grid.sheet.path
    if not grid.sheet.is_plain:
        filled = (grid.kinds[rows] != Kind.BLANK).sum(axis=1)
        is_title = (filled == 1) & (grid.kinds[rows, 0] == Kind.WORD)
        rows = rows[np.argmin(is_title) :]
    columns = np.arange(np.flatnonzero(grid.kinds[rows].any(axis=0))[-1] + 1)
    top, side = _label_edges(grid, rows, columns, sensors)
    across = [*map(label, grid.sheet.row(rows[0])[columns[side:]])] if top else []
    id_column = side - 1 if side > len(grid.sheet.index) else 0
    down = [*map(label, grid.column(id_column)[rows[top:]])] if side else []
    rows = rows[top:]
    columns = columns[side:]
    _require_square((len(rows), len(columns)), len(sensors), source)
    weights = np.nan_to_num(read_numbers(grid, rows, columns, "correct it or leave it empty")[0])
    grid.refuse_any(weights < 0, rows, columns, "is a negative weight: use 0 for no edge.")
    if not (across or down):
        if named:
            note(f"With no ids in {source}, its rows are taken in the order {listed(sensors)}.")
        return weights
    down, across = _ids_of_both_edges(down, across)
    if named:
        return weights[np.ix_(*(order_by_ids(sensors, ids, source) for ids in (down, across)))]
    if sorted(down) == sorted(across) and len({*down}) == len(down):
        weights = weights[:, match_ids(down, across)]
    order = order_without_names(down, source)
    return weights[np.ix_(order, order)]


def _ids_of_both_edges(down: list[str], across: list[str]) -> tuple[list[str], list[str]]:
    """An edge with no ids, or with mere row numbers, is in the other's order."""
    if {*down} == {*across}:
        return down, across
    if across and (not down or is_counting(down)):
        return across, across
    if not across or is_counting(across):
        return down, down
    return down, across


def _require_square(shape: tuple[int, ...], count: int, source: object) -> None:
    require(
        shape == (count, count),
        f"{source} is {' x '.join(map(str, shape)) or 'one number'} for "
        f"{counted(count, 'sensor')}: give a {count} x {count} matrix of weights.",
    )


def _undirected(weights: Any, sensors: Sequence[str], source: object) -> Any:
    if sparse.issparse(weights):
        weights = sparse.csr_array(weights - sparse.diags_array(weights.diagonal()))
        larger = sparse.csr_array(weights.maximum(weights.T))
    else:
        np.fill_diagonal(weights, 0)
        larger = np.maximum(weights, weights.T)
    if (larger - weights).max() > 1e-5 * larger.max():
        note(f"{source} is not symmetric: each pair of sensors gets the larger of its two weights.")
    if (isolated := larger.sum(axis=1) == 0).any():
        note(f"{source} has no edge that reaches {listed(np.array(sensors)[isolated])}.")
    return larger


def _label_edges(
    grid: Grid, rows: np.ndarray, columns: np.ndarray, sensors: Sequence[str]
) -> tuple[int, int]:
    """How many rows at the top, and columns at the side, hold ids."""
    if not grid.sheet.has_text:
        return 0, 0
    if grid.sheet.is_plain:
        # A frame's first row is its names. Its ids may be in a column, beside or for an index.
        levels = len(grid.sheet.index)
        has_id_column = len(columns) - levels == len(rows) == len(sensors) + 1
        return 1, levels + has_id_column

    def holds_ids(cells: np.ndarray, kinds: np.ndarray) -> bool:
        texts = [label(cell) for cell in cells]
        known = np.count_nonzero(match_ids(sensors, texts) >= 0)
        distinct = len(set(texts)) == len(texts) > 1
        return bool(
            2 * np.count_nonzero(kinds == Kind.WORD) > len(kinds)
            or (
                distinct and (2 * known > len(texts) + 1 or (len(texts) > 2 and is_counting(texts)))
            )
        )

    top = holds_ids(grid.cells[rows[0], columns[1:]], grid.kinds[rows[0], columns[1:]])
    side = holds_ids(grid.cells[rows[1:], 0], grid.kinds[rows[1:], 0])
    extra = len(rows) - len(columns)
    if extra in (1, -1) and min(len(rows), len(columns)) == len(sensors):
        edge = grid.cells[rows[0], columns] if extra == 1 else grid.cells[rows, 0]
        if len(set(edge)) == len(edge):
            return int(extra == 1), int(extra == -1)
    if extra == 0 and len(rows) == len(sensors) + 1 and grid.kinds[rows[0], 0] != Kind.NUMBER:
        return 1, 1
    fits = len(rows) == len(sensors) and grid.kinds[rows[0], 0] == Kind.NUMBER
    if extra == 0 and (fits or top != side) and (grid.kinds[rows] != Kind.WORD).all():
        return 0, 0
    return int(top), int(side)
