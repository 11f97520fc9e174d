"""The imputers' own way from a DataFrame to (sensor, step) values."""

from typing import Any

import numpy as np
import pandas as pd
from pandas.api import types

from mlkrim.errors import InputError, require
from mlkrim.notices import listed
from mlkrim.tables._formats.frame import index_levels
from mlkrim.tables._parsing.cells import label
from mlkrim.tables._schema.stamps import from_datetimes


def sensor_names(table: Any) -> list[str] | None:
    return [*map(label, table.columns)] if isinstance(table, pd.DataFrame) else None


def refuse_time_columns(table: Any) -> None:
    if isinstance(table, pd.DataFrame):
        timed = table.select_dtypes(["datetime", "datetimetz"]).columns
        if len(timed):
            raise InputError(
                f"The column {timed[0]} holds times: move it with set_index({timed[0]!r})."
            )


def in_time_order(
    table: Any, values: np.ndarray
) -> tuple[np.ndarray, np.ndarray | None, np.ndarray]:
    """A table's `values` as (sensor, step), the steps' times if it has any, and each row's step."""
    times, step = _times(table), np.arange(len(values))
    if times is not None:
        times, first, step = np.unique(times, return_index=True, return_inverse=True)
        if len(times) < len(values):
            repeated = table.index[np.setdiff1d(np.arange(len(values)), first)[0]]
            raise InputError(f"The index repeats {repeated}: keep one row a time, or add a zone.")
        values = values[first]
    return np.ascontiguousarray(values.T, dtype=float), times, step


def site_labels(table: Any) -> list[str] | None:
    """Each row's site, if the table has a (site, time) MultiIndex."""
    index = table.index if isinstance(table, pd.DataFrame) else None
    if not isinstance(index, pd.MultiIndex) or not (levels := index_levels(index)[0]):
        return None
    labels = ([*map(label, index.get_level_values(level))] for level in levels)
    return [*map(" / ".join, zip(*labels, strict=True))]


def by_site(
    table: pd.DataFrame, values: np.ndarray, sites: list[str]
) -> tuple[np.ndarray, np.ndarray | None, tuple[np.ndarray, np.ndarray]]:
    """A (site, time) table's `values` as (sensor, step), the times, and each cell's place."""
    labels = site_labels(table) or []
    site = pd.Index(sites).get_indexer(labels)
    require(
        labels and (site >= 0).all(),
        f"The index must give the time and the sites seen in fit: {listed(sites)}.",
    )
    moments = table.index.droplevel(index_levels(table.index)[0])
    times = _times(pd.DataFrame(index=moments))
    if times is None and types.is_numeric_dtype(moments):
        times = moments.to_numpy(dtype=float)
    if times is None:
        step = moments.factorize(sort=True)[0]
    else:
        times, step = np.unique(times, return_inverse=True)
    if (repeated := pd.MultiIndex.from_arrays([site, step]).duplicated()).any():
        raise InputError(f"The index repeats {table.index[repeated.argmax()]}: keep one row of it.")
    places = (np.arange(values.shape[1]) * len(sites) + site[:, None], step[:, None])
    readings = np.full((values.shape[1] * len(sites), step.max() + 1), np.nan)
    readings[places] = values
    return readings, times, places


def _times(table: Any) -> np.ndarray | None:
    index = table.index if isinstance(table, pd.DataFrame) else None
    if isinstance(index, pd.PeriodIndex):
        index = index.to_timestamp()
    if not isinstance(index, pd.DatetimeIndex | pd.TimedeltaIndex):
        return None
    require(not index.hasnans, "The index has a missing time: drop that row.")
    if isinstance(index, pd.TimedeltaIndex):
        return index.total_seconds().to_numpy()
    return from_datetimes(index.to_pydatetime()).times
