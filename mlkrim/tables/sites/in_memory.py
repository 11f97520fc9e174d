"""Positions and weights that are given as DataFrames or arrays."""

from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from mlkrim.tables.formats.cells import label
from mlkrim.tables.sites.matching import (
    axis_columns,
    best_match,
    degrees,
    id_column,
    is_counting,
    order_by_ids,
)
from mlkrim.tables.sites.places import Places
from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed, warn


def places_of(
    coordinates: Any, geographic: bool | None, names: list[str] | None, as_listed: bool = False
) -> Places | None:
    """The places of the sensors with these `names`; or all of them, `as_listed`."""
    if coordinates is None:
        return None
    if not isinstance(coordinates, pd.DataFrame):
        points = np.array(coordinates, dtype=float)
        return Places(points.reshape(len(points), -1), bool(geographic))
    axes, named_geographic = axis_columns(list(coordinates.columns))
    require(axes, "The coordinates need columns named lat and lon, or x and y.")
    cells = coordinates.iloc[:, axes].map(lambda cell: _position(cell, named_geographic))
    points = cells.to_numpy(dtype=float, na_value=np.nan)
    others = [coordinates.iloc[:, c] for c in range(coordinates.shape[1]) if c not in axes]
    numbers = [
        pd.to_numeric(own, errors="coerce").to_numpy(float, na_value=np.nan) for own in others
    ]
    labels = [[*map(label, own)] for own in others]
    titles = [label(own.name) for own in others]
    if not isinstance(coordinates.index, pd.RangeIndex):
        labels.append([*map(label, coordinates.index)])
        best: int | None = len(others)
    else:
        best = id_column(titles, numbers)
    rows = np.arange(len(points))
    if names and labels and not as_listed:
        matched, found = best_match(names, labels)
        if best is not None or (found >= 0).all():
            best, rows = matched, found
    elif best is not None and not as_listed:
        rows = _without_names(labels, "coordinates")
    source, ids = "The coordinates table", () if best is None else labels[best]
    columns = {titles[n]: numbers[n] for n in range(len(others)) if n != best}
    geographic = named_geographic if geographic is None else geographic
    places = Places.of_table(points, geographic, columns, ids, source)
    if as_listed or best is None:
        return places
    return places.arranged(rows, names or [ids[row] for row in rows], source)


def _without_names(candidates: list[list[str]], parameter: str) -> np.ndarray:
    """The order of labelled rows, for sensors that have only their places from 0."""
    places = [*map(str, range(len(candidates[0])))]
    if ids := next((ids for ids in candidates if {*ids} == {*places}), None):
        return np.argsort([*map(int, ids)])
    if labels := next(
        (ids for ids in candidates if len({*ids}) == len(ids) and not is_counting(ids)), None
    ):
        warn(
            f"The readings have no column names to match the ids in `{parameter}` with, so its "
            f"rows are taken in their order: {listed(labels)}. Give the readings as a DataFrame; "
            "in a pipeline, call set_output(transform='pandas')."
        )
    return np.arange(len(places))


def _position(cell: Any, geographic: bool) -> Any:
    if not (geographic and isinstance(cell, str)):
        return cell
    require(not np.isnan(value := degrees(cell)), f"{cell!r} is no position: give degrees.")
    return value


def weights(adjacency: Any, names: list[str] | None) -> Any:
    """An adjacency in the sensors' order, dense or sparse as it was given."""
    if adjacency is None:
        return None
    if sparse.issparse(adjacency):
        return sparse.csr_array(adjacency, dtype=float)
    if isinstance(adjacency, pd.DataFrame) and not names and len({*adjacency.shape}) == 1:
        adjacency = (
            adjacency.loc[:, adjacency.index] if {*adjacency} == {*adjacency.index} else adjacency
        )
        order = _without_names([[*map(label, adjacency.columns)]], "adjacency")
        adjacency = adjacency.iloc[order, order]
    if isinstance(adjacency, pd.DataFrame) and names and adjacency.shape == (len(names),) * 2:
        down, across = (
            order_by_ids(names, [*map(label, axis)], "The adjacency") for axis in adjacency.axes
        )
        numbered = isinstance(adjacency.index, pd.RangeIndex)
        adjacency = adjacency.iloc[across if numbered else down, across]
    return np.array(adjacency, dtype=float)
