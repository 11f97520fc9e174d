"""The whole job of filling gaps: the schema, values, flags, bounds, draws and errors."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from mlkrim.graph.problem import GraphProblem
from mlkrim.imputation import solving
from mlkrim.imputation.filling import Filling
from mlkrim.imputation.opening import open_source, with_new_places
from mlkrim.imputation.result import Imputation, WholeImputation, place_in
from mlkrim.imputation.run import recorded
from mlkrim.imputation.stages import Way, fill
from mlkrim.imputation.suspects import warn_of_faults
from mlkrim.imputation.tiles.choice import is_lazy_map, require_libraries, wants_tiles
from mlkrim.imputation.totals import check_periods, period_totals
from mlkrim.method import Method, Stages, no_stages
from mlkrim.tables.schema.summary import Schema
from mlkrim.tables.schema_file.reading import statement_of
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.errors import InputError, require

__all__ = ["Imputation", "impute"]


@recorded
def impute(
    data: Any,
    *,
    coordinates: Any = None,
    adjacency: Any = None,
    at: Any = None,
    grid: float | str | None = None,
    where: str | None = None,
    method: str | Method[GraphProblem] = "adaptive",
    estimate: str | None = None,
    interval: float | None = None,
    draws: int = 0,
    suspects: str = "warn",
    totals: Any = None,
    causal: bool = False,
    max_gap: Any = None,
    ends: str = "auto",
    empty_columns: str | None = None,
    absent_rows: str | None = None,
    step: Any = None,
    schema: Path | str | Schema | None = None,
    na: Any = None,
    kinds: Mapping[Any, str] | str | None = None,
    bounds: Mapping[Any, Sequence[float | None]] | Sequence[float | None] | None = None,
    blank: Mapping[Any, float | str] | float | str | None = None,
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
    check: bool = True,
    dry_run: bool = False,
    seed: int = 0,
    n_jobs: int | None = None,
    memory: float | str | None = None,
    scheduler: Any = None,
    stages: Stages = no_stages,
    on_read: Callable[[Schema], None] | None = None,
) -> Imputation:
    """Fill the gaps in sensor readings, each column as its kind needs, as `mlkrim impute` does.

    Returns an `Imputation`: `values`, `flags`, `bounds` and `draws` in the type of `data`, the
    `errors` of each column, the `suspects`, any `totals`, and the `schema`.

    Args:
        data: A DataFrame (wide, long, or with a (site, time) MultiIndex), a Series, a (step,
            sensor) array, a DataArray, a Dataset, or the path of a file or a folder. Frames may
            be pandas', Polars' or Arrow's.
        coordinates: A (sensor, axis) array, or a DataFrame or file with ids and lat and lon, or x
            and y. Its other numeric columns, such as elevation, are the sites' covariates. A
            DataArray's own are used by default.
        adjacency: (sensor, sensor) weights: an array, a sparse matrix, a DataFrame or a file.
        at: New sites, given as `coordinates` are. They come back as further sensors.
        grid: The spacing of a grid over the network, in the coordinates' unit or as "5km". The
            result is then a Dataset of the estimates on that grid.
        where: A variable of a Dataset that is not zero in the cells to fill, even those that have
            no reading at any time.
        method: "adaptive"; "linear"; "mlkrim", which chooses its settings on held-out readings;
            or any method object.
        estimate: For "adaptive": "median", or "mean" for unbiased totals. By default amounts
            get the mean, and other columns the median.
        interval: The share of the missing readings that the bounds should cover; 0.9 by default.
        draws: For "adaptive": how many plausible complete tables to give.
        suspects: What to do with readings that look faulty. "warn" lists them and keeps them out
            of the fit; "refill" also replaces them; "ignore" trusts them.
        totals: The period to sum over: a duration such as "1d", or "month", "year" or "all".
        causal: Whether each row is filled from the past alone.
        max_gap: Longer gaps are left empty. A duration such as "6h", or a number of steps.
        ends: The gaps before a series' first reading and after its last. "auto" fills a few rows,
            and more only as far as hidden readings vouch for; "fill" fills all, and "leave" none.
        empty_columns: "fill" or "leave" the series with no reading. By default they are filled
            only if they have a position or an edge, and never in a DataArray or a Dataset.
        absent_rows: "add" or "skip" the rows that the table lacks. By default a long table gains
            them if it has no empty value.
        step: A duration such as "1h": the readings are first put on this grid: amounts summed,
            and levels averaged.
        schema: The path of a file from `mlkrim schema`, or an Imputation's `schema`. It takes the
            place of the guesses about the table, and the other parameters override it.
        na: Further markers of a gap: one, a list, or a mapping from columns to either. In
            this and the next two, the key None stands for every column.
        kinds: A mapping from columns to "number", "amount" (summed over its step), "held"
            (keeps its last value), "angle", "counter", "category" or "copy"; or one of these for
            every column.
        bounds: A mapping from columns to the (least, greatest) value to fill in, where None is no
            limit; or one pair for every column.
        blank: A mapping from columns to what an empty cell stands for: a number such as 0, or
            "gap"; or one of these for every column.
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
        check: Whether to estimate the errors, on readings hidden in the shape of the real gaps.
        dry_run: Whether to find the schema and fill nothing.
        seed: Seeds whatever the method draws at random.
        n_jobs: Workers, as in joblib: -1 is every core.
        memory: Fill a map in tiles, within this much memory, such as "2GB". The result is then
            lazy, as it is for a Dask-backed map, for Zarr and for a set of NetCDF files.
        scheduler: The address or the client of a Dask cluster, on which `write` fills the tiles.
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
    settings = ImputeSettings.of(
        schema=statement_of(schema), na=na, kinds=kinds, bounds=bounds, blank=blank,
        variable=variable, time=time, sensor=sensor, value=value, ignore=ignore,
        transpose=transpose, header=header, date_order=date_order, timezone=timezone,
        decimal=decimal, delimiter=delimiter, encoding=encoding, sheet=sheet,
        step=step, absent_rows=absent_rows, max_gap=max_gap, ends=ends,
        empty_columns=empty_columns, where=where, suspects=suspects, totals=totals, causal=causal,
        method=method, estimate=estimate, interval=interval, draws=draws,
        check=check, seed=seed, n_jobs=n_jobs, stages=stages,
    )  # fmt: skip
    require(
        not causal or (at is None and grid is None and where is None),
        "New places are estimated from the whole record: leave out `causal`.",
    )
    placed = {"coordinates": coordinates, "adjacency": adjacency, "at": at, "grid": grid}
    if tiled := _in_tiles(data, settings, placed, memory, scheduler, on_read, dry_run):
        return tiled
    source = open_source(data, settings, coordinates, adjacency, strict=not dry_run)
    source = with_new_places(source, at, grid)
    if on_read:
        on_read(source.schema)
    if dry_run:
        unfilled = [Filling(np.broadcast_to(np.nan, r.values.shape)) for r in source.records]
        return WholeImputation(source, unfilled, settings)
    if totals is not None:
        for record in source.records:
            check_periods(record, totals)
    way = _way(settings)
    fillings = []
    sums = []
    for record in source.records:
        filling = fill(record, settings, way)
        fillings.append(filling)
        warn_of_faults(record, filling.faults, suspects == "refill", place_in(source))
        if totals is not None:
            sums.append(period_totals(record, filling, settings, filling.fitted))
    summed = pd.concat(sums, ignore_index=True) if sums else None
    return WholeImputation(source, fillings, settings, summed)


def _in_tiles(
    data: Any,
    settings: ImputeSettings,
    placed: dict[str, Any],
    memory: Any,
    scheduler: Any,
    on_read: Callable[[Schema], None] | None,
    dry_run: bool,
) -> Imputation | None:
    """None if it is filled whole, as a Dask-backed map is that asks for more than tiles can do."""
    if not ((must := wants_tiles(data, memory, scheduler)) or is_lazy_map(data)):
        return None
    try:
        require_libraries()
        from mlkrim.imputation.tiles.opening import disobeyed, impute_in_tiles

        names = [name for name in placed if placed[name] is not None] + disobeyed(settings)
        if names:
            raise InputError(
                f"This map is filled in tiles, which take no `{names[0]}`: leave it out, or give "
                "a NetCDF file that is small enough to fill whole."
            )
        return impute_in_tiles(data, settings, memory, scheduler, on_read, dry_run)
    except InputError:
        if must:
            raise
        return None


def _way(settings: ImputeSettings) -> Way:
    if settings.causal:
        from mlkrim.imputation.causally import FROM_THE_PAST  # it brings the compiler with it

        return FROM_THE_PAST
    # Totals are drawn from the models, also where only a skipped step is missing.
    return solving.learning(from_every_part=settings.totals is not None and settings.is_adaptive)
