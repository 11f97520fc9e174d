"""The whole job of filling gaps: the schema, values, flags, bounds, draws and errors."""

import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from mlkrim.errors import require
from mlkrim.graph.problem import GraphProblem
from mlkrim.imputation.filling import Filling, fill
from mlkrim.imputation.result import Imputation
from mlkrim.method import Method, Stages, no_stages
from mlkrim.notices import reading
from mlkrim.tables._formats.opening import file_and_variable, is_netcdf
from mlkrim.tables._parsing.source import Source, TableSource
from mlkrim.tables._schema.summary import Schema
from mlkrim.tables._settings import ImputeSettings

__all__ = ["Imputation", "impute"]


def impute(
    data: Any,
    *,
    coordinates: Any = None,
    adjacency: Any = None,
    method: str | Method[GraphProblem] = "adaptive",
    estimate: str | None = None,
    interval: float | None = None,
    draws: int = 0,
    max_gap: Any = None,
    ends: str = "fill",
    empty_columns: str | None = None,
    absent_rows: str | None = None,
    step: Any = None,
    na: Any = None,
    kinds: Mapping[Any, str] | str | None = None,
    bounds: Mapping[Any, Sequence[float | None]] | Sequence[float | None] | None = None,
    variable: str | Sequence[str] | None = None,
    time: str | Sequence[str] | None = None,
    sensor: str | Sequence[str] | None = None,
    value: str | Sequence[str] | None = None,
    ignore: str | Sequence[str] | None = None,
    transpose: bool | None = None,
    header: int | None = None,
    date_order: str | None = None,
    timezone: str | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    options: Any = None,
    check: bool = True,
    dry_run: bool = False,
    seed: int = 0,
    n_jobs: int | None = None,
    stages: Stages = no_stages,
    on_read: Callable[[Schema], None] | None = None,
) -> Imputation:
    """Fill the gaps in sensor readings, each column as its kind needs, as `mlkrim impute` does.

    Returns an `Imputation`: `values`, `flags`, `bounds` and `draws` in the type of `data`, the
    `errors` of each column, and the `schema`.

    Args:
        data: A DataFrame (wide, long, or with a (site, time) MultiIndex), a Series, a (step,
            sensor) array, a DataArray, a Dataset, or the path of a file or a folder.
        coordinates: A (sensor, axis) array, or a DataFrame or file with ids and lat and lon, or x
            and y. A DataArray's own are used by default.
        adjacency: (sensor, sensor) weights: an array, a sparse matrix, a DataFrame or a file.
        method: "adaptive"; "linear"; "mlkrim", which chooses its settings on held-out readings;
            or any method object.
        estimate: For "adaptive": "median" (the default), or "mean" for unbiased totals.
        interval: The share of the missing readings that the bounds should cover; 0.9 by default.
        draws: For "adaptive": how many plausible complete tables to give.
        max_gap: Longer gaps are left empty. A duration such as "6h", or a number of steps.
        ends: "leave" fills nothing before a series' first reading or after its last.
        empty_columns: "fill" or "leave" the series with no reading. By default they are filled
            only if they have a position or an edge, and never in a DataArray or a Dataset.
        absent_rows: "add" or "skip" the rows that the table lacks. By default a long table gains
            them if it has no empty value.
        step: A duration such as "1h": the readings are first averaged onto this grid.
        na: Further markers of a gap: one, a list, or a mapping from columns to either. In
            this and the next two, the key None stands for every column.
        kinds: A mapping from columns to "number", "angle", "counter", "category" or "copy"; or one
            of these for every column.
        bounds: A mapping from columns to the (least, greatest) value to fill in, where None is no
            limit; or one pair for every column.
        variable: The variables of a Dataset to fill; by default all that hold readings in time.
        time: The columns or the dimension of the time, or "none"; detected by default.
        sensor: The columns of a long table's key; detected by default.
        value: The columns of readings; detected by default.
        ignore: Columns to copy as they are.
        transpose: Whether a row of the file is a sensor.
        header: The file's line of names, from 1, or 0 for none; detected by default.
        date_order: "dmy", "mdy" or "ymd", for dates such as 01/02/2024.
        timezone: The zone of local times, such as "Europe/Berlin".
        decimal: The decimal mark of text, "." or ",".
        delimiter: The character between a text file's fields.
        encoding: A text file's encoding, such as "cp1250".
        sheet: The sheet of a workbook, or the table in a zip.
        options: The settings for reading as a `mlkrim.tables.options.TableOptions`, in the
            command's spelling. The parameters above take precedence.
        check: Whether to estimate the errors, on readings hidden in the shape of the real gaps.
        dry_run: Whether to find the schema and fill nothing.
        seed: Seeds whatever the method draws at random.
        n_jobs: Workers, as in joblib: -1 is every core.
        stages: Given the name of each stage, opens a function that is told of its progress.
        on_read: Called with the schema before anything is filled.

    Example:
        >>> import numpy as np, pandas as pd
        >>> phase = np.arange(200) / 5
        >>> truth = pd.DataFrame({"temp": np.sin(phase), "wind_dir": 20 * np.cos(phase) % 360})
        >>> table = truth.copy()
        >>> table.loc[50:54, "temp"] = table.loc[70:71, "wind_dir"] = np.nan
        >>> filled = impute(table)
        >>> filled.schema["wind_dir"].kind, int((filled.flags == 1).sum().sum())
        ('angle', 7)
        >>> bool((filled.values - truth)["temp"].abs().max() < 0.1)
        True
    """
    table = {
        "na": na, "kinds": kinds, "bounds": bounds, "variable": variable, "time": time,
        "sensor": sensor, "value": value, "ignore": ignore, "step": step, "transpose": transpose,
        "header": header, "date_order": date_order, "timezone": timezone, "decimal": decimal,
        "delimiter": delimiter, "encoding": encoding, "sheet": sheet,
    }  # fmt: skip
    given = {name: value for name, value in table.items() if value is not None}
    settings = ImputeSettings.of(
        **(options.as_parameters() if options else {}) | given,
        absent_rows=absent_rows, max_gap=max_gap, ends=ends, empty_columns=empty_columns,
        method=method, estimate=estimate, interval=interval, draws=draws,
        check=check, seed=seed, n_jobs=n_jobs, stages=stages,
    )  # fmt: skip
    source = _open(data, settings, (coordinates, adjacency, absent_rows), strict=not dry_run)
    if on_read:
        on_read(source.schema)
    if dry_run:
        fillings = [Filling(np.broadcast_to(np.nan, r.values.shape)) for r in source.records]
    else:
        fillings = [fill(record, settings) for record in source.records]
    return Imputation(source, fillings, settings.share)


def _open(data: Any, options: ImputeSettings, rest: tuple[Any, Any, Any], strict: bool) -> Source:
    xarray = sys.modules.get("xarray")
    path = None
    if isinstance(data, str | Path) and is_netcdf(file_and_variable(data)[0]):
        path, name = file_and_variable(data)
        require(
            find_spec("xarray") and find_spec("netCDF4"),
            f"{path} is NetCDF, which needs more libraries: pip install 'mlkrim[netcdf]'.",
        )
        from mlkrim.tables._cubes.netcdf import open_netcdf

        data, options = (
            open_netcdf(path),
            replace(options, variable=(name,) if name else options.variable),
        )
    elif not (xarray and isinstance(data, xarray.DataArray | xarray.Dataset)):
        return TableSource(data, options, *rest, strict)
    from mlkrim.tables._cubes.source import CubeSource

    with reading(path, "NetCDF") if path else nullcontext():
        return CubeSource(data, options, *rest, path)
