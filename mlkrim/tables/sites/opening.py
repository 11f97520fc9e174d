"""A table of positions or weights as a grid of cells, whether it is a file or is in memory."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from pandas.api import types
from scipy import sparse

from mlkrim.tables.formats.cells import Kind, each
from mlkrim.tables.formats.frame import FrameSheet, title_of
from mlkrim.tables.formats.other_frames import AsPandas, is_other_frame
from mlkrim.tables.opening import open_sheet
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.settings import ImputeSettings
from mlkrim.tables.sites.matching import degrees
from mlkrim.utils.errors import InputError, require


def is_given(table: Any) -> bool:
    return table is not None and not (isinstance(table, str) and not table)


def is_array(table: Any) -> bool:
    """Whether it is bare numbers in memory, which can have no labels."""
    return not (isinstance(table, str | Path | pd.DataFrame) or is_other_frame(table))


def open_grid(table: Any, name: str, usual: Sequence[str]) -> tuple[Grid, np.ndarray]:
    """The cells, and the rows that are not blank.

    Messages call a table in memory by `name`. `usual` are the likely names of a file's array.
    """
    settings = ImputeSettings()
    if not isinstance(table, str | Path):
        grid = Grid(FrameSheet(_as_frame(table, name), Path(name)), settings)
        return grid, np.arange(grid.shape[0])
    grid = Grid(open_sheet(table, settings, usual), settings)
    require(
        (grid.kinds == Kind.NUMBER).any() or np.isfinite(each(degrees, grid.cells, float)).any(),
        f"{table} has no numbers: check the file.",
    )
    return grid, np.flatnonzero(grid.kinds.any(axis=1))


def as_floats(table: Any, name: str) -> Any:
    """A copy of an array, dense or sparse as it was given. A masked entry is NaN."""
    if sparse.issparse(table):
        return sparse.csr_array(table, dtype=float, copy=True)
    try:
        return np.array(np.ma.filled(np.ma.asarray(table, dtype=float), np.nan))
    except (TypeError, ValueError):
        raise InputError(
            f"{name} is no array of numbers: give one, or a DataFrame or a file with ids."
        ) from None


def _as_frame(table: Any, name: str) -> pd.DataFrame:
    if is_array(table):
        array = as_floats(table, name)
        require(array.ndim in (1, 2), f"{name} has shape {array.shape}: give one row a sensor.")
        return pd.DataFrame(array)
    frame = AsPandas(table).data.copy(deep=False)
    # Among readings, true and false are labels. Here they are an edge or a covariate.
    for column in np.flatnonzero([*map(types.is_bool_dtype, frame.dtypes)]):
        frame.isetitem(column, frame.iloc[:, column].astype(float))
    index = frame.index
    if index.nlevels > 1:
        # A sensor may go by all the levels together, or by any one of them.
        levels = [*map(index.get_level_values, range(index.nlevels))]
        frame.index = pd.MultiIndex.from_arrays([[*map(title_of, index)], *levels])
    elif index.name is None and not index.equals(pd.RangeIndex(len(index))):
        # A sheet may leave out an index with no name, and this one may hold the ids.
        frame.index = index.rename("index")
    return frame
