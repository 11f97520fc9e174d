"""Sensor positions and adjacencies from users' files, matched to the sensors by id."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from mlkrim.graph.problem import GraphProblem
from mlkrim.tables.formats.cells import Kind, each, key, label
from mlkrim.tables.formats.names import POSITION, says
from mlkrim.tables.opening import open_sheet
from mlkrim.tables.record.table import Network
from mlkrim.tables.schema.columns import CONSTANT, IDENTITY, SENSOR_NAME
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.keys import JOINT
from mlkrim.tables.schema.numbers import read_numbers
from mlkrim.tables.schema.readings import Readings
from mlkrim.tables.settings import ImputeSettings
from mlkrim.tables.sites import in_memory
from mlkrim.tables.sites.matching import (
    axis_columns,
    best_match,
    degrees,
    id_column,
    is_counting,
    match_ids,
    order_by_ids,
)
from mlkrim.tables.sites.places import Places
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import counted, listed, note, quietly

_POSITIONS = ("position", "positions", "coords", "coordinates")
_WEIGHTS = ("w", "a", "adj", "adjacency", "weights")


def ids_in(coords: Any, adjacency: Any) -> set[str] | None:
    """Every text in the tables of positions and weights that could be an id; None with neither."""
    given = [table for table in (coords, adjacency) if _is_given(table)]
    ids: set[str] = set()
    for table in given:
        if isinstance(table, str | Path):
            with quietly():
                cells = _open(table, _POSITIONS if table is coords else _WEIGHTS)[0].cells
            if cells.dtype == object:
                ids.update(
                    map(label, cells.ravel() if table is coords else [*cells[0], *cells[:, 0]])
                )
        elif isinstance(table, pd.DataFrame):
            labels = table.to_numpy().ravel() if table is coords else table.columns
            ids.update(map(label, [*table.index, *labels]))
    return ids if given else None


def _is_given(table: Any) -> bool:
    return table is not None and not (isinstance(table, str) and not table)


def network_of(readings: Readings, coords: Any, adjacency: Any) -> Network | None:
    """Match positions and weights, from files or in memory, with a table's sensors or sites."""
    if not (_is_given(coords) or _is_given(adjacency)):
        return None
    site = np.arange(len(readings.sensors))
    ids, quantity = readings.sensors, 0 * site
    if readings.is_long:
        own, rest = _site_ids(readings, ids_in(coords, adjacency) or set())
        site, distinct = pd.factorize(own[readings.placement.site])
        columns = readings.columns[:, 0].tolist()
        pairs = [
            f"{column} {other}"
            for column, other in zip(columns, rest[readings.placement.site], strict=True)
        ]
        ids, quantity = distinct.tolist(), pd.factorize(np.array(pairs))[0]
    return join_network(site, quantity, ids, readings.named, coords, adjacency)


def join_network(
    site: np.ndarray, quantity: np.ndarray, ids: list[str], named: bool, coords: Any, adjacency: Any
) -> Network:
    """The network of series at these sites, which have `ids`."""
    found, weights = None, None
    if not isinstance(coords, str | Path):
        found = in_memory.places_of(coords, None, ids if named else None)
    elif coords:
        found = read_places(coords, ids, named)
    points, geographic = (found.points, found.geographic) if found else (None, False)
    if not isinstance(adjacency, str | Path):
        weights = in_memory.weights(adjacency, ids if named else None)
    elif adjacency:
        weights = read_adjacency(adjacency, ids, named)
    # A problem checks the shapes and the weights.
    GraphProblem(np.zeros((len(ids), 1)), points, geographic, weights)
    covariates = found.covariates if found else {}
    return Network(site, quantity, points, geographic, weights, covariates, ids)


def targets_in(table: Any) -> Places:
    """Every site of a file, a DataFrame or an array of positions."""
    if isinstance(table, str | Path):
        return read_places(table, None, False).as_targets(table)
    found = in_memory.places_of(table, None, None, as_listed=True)
    assert found is not None
    return found.as_targets("`at`")


def _site_ids(readings: Readings, known: set[str]) -> tuple[np.ndarray, np.ndarray]:
    """For each site of a long table, the label that `known` ids match best, and its other labels.

    The label is the whole key, one of its columns, or a copied column that is fixed for the site.
    """
    sites, roles = readings.placement.sites, readings.roles
    whole = np.array(sites.ids, dtype=object)
    options = [(whole, np.full(len(whole), ""))]
    for n in range(len(roles.key)):
        rest = [JOINT.join(row) for row in np.delete(sites.labels, n, axis=1).tolist()]
        options.append((sites.labels[:, n], np.array(rest)))
    rows = readings.placement.rows.max(axis=1)
    for column, reason in roles.copied.items():
        labels = each(label, readings.grid.cells[rows, column], object)
        is_position = says(readings.layout.names[column], POSITION)
        if reason in (IDENTITY, CONSTANT) and len(set(labels)) == len(whole) and not is_position:
            options.append((labels, options[0][1]))
    spelled = {name.casefold().lstrip("0") for name in known}
    return max(options, key=lambda o: sum(name.casefold().lstrip("0") in spelled for name in o[0]))


def read_places(path: Path | str, sensors: Sequence[str] | None, named: bool) -> Places:
    """The places of the `sensors`, or all that are listed."""
    grid, rows = _open(path, _POSITIONS)
    header = next((row for row in rows[:50] if axis_columns(grid.cells[row])[0]), None)
    if header is not None:
        axes, geographic = axis_columns(grid.cells[header])
        rows = rows[rows > header]
    else:
        axes, geographic = _unnamed_axes(grid, rows), False
    # Rows of units and notes have no digit where the positions are.
    block = np.ix_(rows, np.array(axes))
    has_digit = each(lambda cell: any(map(str.isdecimal, label(cell))), grid.cells[block], bool)
    rows = rows[has_digit.any(axis=1) | (grid.kinds[block] <= Kind.MISSING).all(axis=1)]
    require(rows.size, f"{path} has no positions: give numbers, in decimal degrees for lat, lon.")
    block = np.ix_(rows, np.array(axes))
    positions, _ = read_numbers(grid, rows, np.array(axes), None)
    if (is_word := grid.kinds[block] > Kind.NUMBER).any() and geographic:
        positions[is_word] = each(degrees, grid.cells[block][is_word], float)
    cure = "give a decimal number" + (", or degrees as in 47°10'30\"N" if geographic else "")
    grid.refuse_any(is_word & np.isnan(positions), rows, axes, f"is not a number: {cure}.")
    if geographic:
        for axis, (name, limit) in enumerate([("latitude", 90), ("longitude", 360)]):
            problem = f"is no {name}: are the two columns swapped?"
            grid.refuse_any(np.abs(positions[:, [axis]]) > limit, rows, [axes[axis]], problem)
    others = [c for c in range(grid.cells.shape[1]) if c not in axes and grid.kinds[rows, c].any()]
    if header is not None:
        others.sort(key=lambda column: not SENSOR_NAME.fullmatch(key(grid.cells[header, column])))
    titles = [label(grid.cells[header, c]) if header is not None else "" for c in others]
    titles = [title or f"column {column + 1}" for title, column in zip(titles, others, strict=True)]
    numbers = [_numbers_in(grid, rows, column) for column in others]
    labels = [[label(cell) for cell in grid.cells[rows, column]] for column in others]
    best = id_column(titles, numbers) if header is not None or not others else 0
    places = None
    if sensors is not None and named and others:
        matched, found = best_match(sensors, labels)
        if best is not None or (found >= 0).all() or len(rows) != len(sensors):
            best, places = matched, found
    columns = {titles[n]: numbers[n] for n in range(len(others)) if n != best}
    ids = () if best is None else labels[best]
    table = Places.of_table(positions, geographic, columns, ids, path)
    if sensors is None:
        return table
    if places is None or best is None:
        require(
            len(rows) == len(sensors),
            f"{path} has {counted(len(rows), 'position')} for {counted(len(sensors), 'sensor')}, "
            "and no ids to match them by: give one row a sensor, in order.",
        )
        note(f"With no ids to match, the rows of {path} are taken in the sensors' order.")
        return table.arranged(np.arange(len(rows)), sensors, path)
    first: dict[str, int] = {}
    for index, name in enumerate(ids):
        earlier = first.setdefault(name, index)
        if name and not np.array_equal(positions[earlier], positions[index], equal_nan=True):
            problem = f"has another position in {grid.line(rows[earlier])}: keep one of them."
            grid.refuse(rows[index], others[best], problem)
    return table.arranged(places, sensors, path)


def _numbers_in(grid: Grid, rows: np.ndarray, column: int) -> np.ndarray:
    """A column's numbers; all NaN if it is mostly words, or of no one spelling."""
    kinds = grid.kinds[rows, column]
    if np.count_nonzero(kinds == Kind.NUMBER) > np.count_nonzero(kinds > Kind.NUMBER):
        with suppress(InputError):
            return read_numbers(grid, rows, np.array([column]), None)[0][:, 0]
    return np.full(len(rows), np.nan)


def read_adjacency(path: Path | str, sensors: Sequence[str], named: bool = True) -> np.ndarray:
    """(sensor, sensor) symmetric weights without self-loops; an empty cell is no edge."""
    grid, rows = _open(path, _WEIGHTS)
    filled = (grid.kinds[rows] != Kind.BLANK).sum(axis=1)
    is_title = (filled == 1) & (grid.kinds[rows, 0] == Kind.WORD)
    rows = rows[np.argmin(is_title) :]
    columns = np.arange(np.flatnonzero(grid.kinds[rows].any(axis=0))[-1] + 1)
    top, side = _label_edges(grid, rows, columns, sensors)
    across = [label(cell) for cell in grid.cells[rows[0], columns[side:]]] if top else None
    down = [label(cell) for cell in grid.cells[rows[top:], 0]] if side else None
    rows, columns = rows[top:], columns[side:]
    count = len(sensors)
    require(
        len(rows) == len(columns) == count,
        f"The adjacency in {path} is {len(rows)} x {len(columns)} for {counted(count, 'sensor')}: "
        f"give a {count} x {count} matrix.",
    )
    weights = np.nan_to_num(read_numbers(grid, rows, columns, "correct it or leave it empty")[0])
    grid.refuse_any(weights < 0, rows, columns, "is a negative weight: use 0 for no edge.")
    if named and (ids := across or down):
        weights = weights[
            np.ix_(order_by_ids(sensors, down or ids, path), order_by_ids(sensors, ids, path))
        ]
    elif named:
        note(f"With no ids in {path}, its rows are taken in the order {listed(sensors)}.")
    np.fill_diagonal(weights, 0)
    if not np.allclose(weights, weights.T):
        note(f"{path} is not symmetric: each pair of sensors gets the larger of its two weights.")
    weights = np.maximum(weights, weights.T)
    if (isolated := ~weights.any(axis=1)).any():
        note(f"No edge in {path} reaches {listed(np.array(sensors)[isolated])}.")
    return weights


def _open(path: Path | str, usual: Sequence[str]) -> tuple[Grid, np.ndarray]:
    options = ImputeSettings()
    grid = Grid(open_sheet(path, options, usual), options)
    has_numbers = (grid.kinds == Kind.NUMBER).any() or not np.isnan(
        each(degrees, grid.cells, float)
    ).all()
    require(has_numbers, f"{path} has no numbers: check the file.")
    return grid, np.flatnonzero(grid.kinds.any(axis=1))


def _unnamed_axes(grid: Grid, rows: np.ndarray) -> list[int]:
    used = np.flatnonzero(grid.kinds.any(axis=0)).tolist()
    numeric = [c for c in used if (grid.kinds[rows, c] <= Kind.NUMBER).all()]
    if len(used) > 2 and len(numeric) == len(used) and grid.cells.dtype == object:
        numeric = numeric[all(label(cell).isdecimal() for cell in grid.cells[rows, used[0]]) :]
    if len(numeric) not in (2, 3):
        raise InputError(
            f"{grid.sheet.path} names no coordinates: head its columns id, lat, lon or id, x, y."
        )
    note(f"{grid.sheet.path} has no header, so it is read as x, y; lat, lon would mean degrees.")
    return numeric


def _label_edges(
    grid: Grid, rows: np.ndarray, columns: np.ndarray, sensors: Sequence[str]
) -> tuple[int, int]:
    """Whether the first row, and the first column, hold ids: 1 or 0 each."""
    if grid.cells.dtype != object:
        return 0, 0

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
