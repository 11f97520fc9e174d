"""Positions and weights that are given as DataFrames or arrays."""

from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from mlkrim.errors import require
from mlkrim.notices import listed, warn
from mlkrim.tables._parsing.cells import label
from mlkrim.tables._sites.matching import (
    arrange_positions,
    axis_columns,
    best_match,
    degrees,
    is_counting,
    order_by_ids,
)


def positions(
    coordinates: Any, geographic: bool | None, names: list[str] | None
) -> tuple[np.ndarray | None, bool]:
    """The sensors' (sensor, axis) positions, and whether they are latitude and longitude."""
    if coordinates is None:
        return None, False
    if not isinstance(coordinates, pd.DataFrame):
        points = np.array(coordinates, dtype=float)
        return points.reshape(len(points), -1), bool(geographic)
    axes, named_geographic = axis_columns(list(coordinates.columns))
    require(axes, "The coordinates need columns named lat and lon, or x and y.")
    cells = coordinates.iloc[:, axes].map(lambda cell: _position(cell, named_geographic))
    points = cells.to_numpy(dtype=float, na_value=np.nan)
    others = [coordinates.iloc[:, c] for c in range(coordinates.shape[1]) if c not in axes]
    if not isinstance(coordinates.index, pd.RangeIndex):
        others.append(coordinates.index)
    if names and others:
        places = best_match(names, [[*map(label, ids)] for ids in others])[1]
        points = arrange_positions(points, places, names, "The coordinates table")
    elif others:
        points = points[_without_names([[*map(label, ids)] for ids in others], "coordinates")]
    return points, named_geographic if geographic is None else geographic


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
