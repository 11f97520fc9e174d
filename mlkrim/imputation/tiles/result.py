"""What `impute` returns for a map in tiles: lazy datasets, and a `write` that can be resumed."""

import datetime as dt
import shutil
from collections.abc import Callable, Hashable
from contextlib import nullcontext
from dataclasses import dataclass, fields, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import dask
import numpy as np
import pandas as pd
import xarray as xr
from joblib import effective_n_jobs

from mlkrim._version import __version__
from mlkrim.files.variables import file_and_variable
from mlkrim.imputation.result import Imputation, companions
from mlkrim.imputation.suspects import SUSPECT_COLUMNS
from mlkrim.imputation.tiles.choice import in_bytes
from mlkrim.imputation.tiles.model import TileModel
from mlkrim.imputation.tiles.running import TileFolder, cluster_of
from mlkrim.imputation.tiles.variable import Cube
from mlkrim.method import HeldOutReadings
from mlkrim.tables.cubes.axes import find_time
from mlkrim.tables.cubes.lazy_files import check_target, open_lazily, write_lazily
from mlkrim.tables.cubes.source import FLAG_ATTRIBUTES, UNNAMED
from mlkrim.tables.cubes.variables import choose_variables
from mlkrim.tables.opening import is_netcdf, is_zarr, netcdf_set
from mlkrim.tables.record.table import FILLED, LEFT_EMPTY
from mlkrim.tables.schema.markers import warn_of_suspects
from mlkrim.tables.schema.summary import Column, Schema
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import counted, listed

# The settings that tiles obey. Any other must be at its default.
OBEYED = (
    "markers kinds limits variable time value ignore where empty_columns estimate interval check "
    "seed n_jobs stages"
)
ERROR_COLUMNS = ("unit", "filled", "left_empty", "held_out", "mae", "linear_mae", "coverage")


def disobeyed(plan: ImputeSettings) -> list[str]:
    plan = replace(plan, suspects="warn") if plan.suspects == "ignore" else plan
    others = (field for field in fields(plan) if field.name not in OBEYED.split())
    return [field.name for field in others if getattr(plan, field.name) != field.default]


@dataclass(frozen=True, eq=False)
class Maps:
    """What was opened. `files` are a set's, and `origin` changes whenever the data does."""

    given: Any
    dataset: xr.Dataset
    time: xr.DataArray
    cubes: dict[Hashable, Cube]
    files: dict[str, int]
    origin: object
    schema: Schema

    @classmethod
    def open(cls, data: Any, plan: ImputeSettings, memory: float) -> "Maps":
        files: dict[str, int] = {}
        if isinstance(data, str | Path):
            path, named = (Path(data), None) if netcdf_set(data) else file_and_variable(data)
            plan = replace(plan, variable=(named,) if named else plan.variable)
            dataset, files = open_lazily(path, plan.time)
            paths = sorted(path.rglob("*")) if is_zarr(path) else netcdf_set(path) or [path]
            origin: object = [
                (str(p.resolve()), p.stat().st_size, p.stat().st_mtime_ns) for p in paths
            ]
        else:
            require(
                isinstance(data, xr.DataArray | xr.Dataset),
                "Tiles are for NetCDF, Zarr and xarray: leave out `memory` and `scheduler`.",
            )
            is_array = isinstance(data, xr.DataArray)
            dataset = data.to_dataset(name=data.name or UNNAMED) if is_array else data
            origin = dask.base.tokenize(dataset)
        time = find_time(dataset, plan.time).compute()
        chosen, copied = choose_variables(dataset, time, plan)
        if not (plan.variable or plan.value) and any(dataset[name].ndim > 2 for name in chosen):
            copied |= {name: "not a map" for name in chosen if dataset[name].ndim < 3}
        cubes = {n: Cube.of(dataset, n, time, plan, memory) for n in chosen if n not in copied}
        columns = [Column(str(time.name), "time")]
        for name, cube in cubes.items():
            columns.append(replace(Column.of(cube.variable, 0), gaps=None))
            warn_of_suspects(
                [(str(name), cube.variable.suspects)], cube.sample[1], "A tile", len(cubes) == 1
            )
        columns += [
            Column(str(n), "copied", reason=why) for n, why in copied.items() if n != time.name
        ]
        first = next(iter(cubes.values()))
        steps, *plane = first.readings.shape
        description = (
            f"Read {listed(cubes)} at {plane[0]:,} x {plane[1]:,} cells x {counted(steps, 'step')} "
            f"(time: {time.name}), in {counted(np.prod(first.tiling.counts), 'tile')}."
        )
        return cls(data, dataset, time, cubes, files, origin, Schema(description, columns))


class TiledImputation(Imputation):
    """Its tables are Dask-backed, and nothing is filled until they are computed or written."""

    def __init__(self, maps: Maps, plan: ImputeSettings, memory: Any, scheduler: Any) -> None:
        super().__init__(maps, (), plan.share)  # type: ignore[arg-type]
        own = {"_maps": maps, "_plan": plan, "_memory": in_bytes(memory), "_scheduler": scheduler}
        vars(self).update(own, _counts={})

    _maps: Maps
    _plan: ImputeSettings
    _memory: float
    _scheduler: Any
    _counts: dict[Hashable, tuple[int, int]]

    def __repr__(self) -> str:
        return self.schema.description

    @cached_property
    def _learned(self) -> dict[Hashable, tuple[TileModel, HeldOutReadings | None]]:
        return {
            name: cube.learn(replace(self._plan, n_jobs=self._workers(cube)))
            for name, cube in self._maps.cubes.items()
        }

    def _workers(self, cube: Cube) -> int:
        return min(effective_n_jobs(self._plan.n_jobs), cube.tiling.workers_within(self._memory))

    @cached_property
    def _fields(self) -> dict[Hashable, list[Any]]:
        cubes = self._maps.cubes
        return {name: cube.fields(self._learned[name][0]) for name, cube in cubes.items()}

    def _filled(self, found: dict[Hashable, list[Any]], field: int) -> xr.Dataset:
        dataset, cubes = self._maps.dataset, self._maps.cubes
        line = f"{dt.datetime.now(dt.UTC):%Y-%m-%dT%H:%M:%SZ}: mlkrim impute filled {listed(cubes)}"
        history = f"{dataset.attrs.get('history', '')}\n{line}".lstrip("\n")
        arrays = {name: cube.filled(found[name][field]) for name, cube in cubes.items()}
        return dataset.assign(arrays).assign_attrs(history=history)

    def _flagged(self, found: dict[Hashable, list[Any]]) -> xr.Dataset:
        variables = {
            name: (cube.array.dims, cube.like_array(cube.flags(found[name][0])), FLAG_ATTRIBUTES)
            for name, cube in self._maps.cubes.items()
        }
        return xr.Dataset(variables, self._maps.dataset.coords, self._maps.dataset.attrs)

    def _as_given(self, dataset: xr.Dataset) -> Any:
        given = self._maps.given
        if not isinstance(given, xr.DataArray):
            return dataset
        return dataset[given.name or UNNAMED].rename(given.name)

    @cached_property
    def values(self) -> Any:
        return self._as_given(self._filled(self._fields, 0))

    @cached_property
    def flags(self) -> Any:
        return self._as_given(self._flagged(self._fields))

    @cached_property
    def bounds(self) -> tuple[Any, ...]:
        return tuple(self._as_given(self._filled(self._fields, side)) for side in (1, 2))

    @cached_property
    def draws(self) -> list[Any]:
        return []

    @cached_property
    def suspects(self) -> pd.DataFrame:
        return pd.DataFrame([], columns=SUSPECT_COLUMNS)

    @property
    def unchecked(self) -> str:
        return ""

    @property
    def is_one_quantity(self) -> bool:
        return False

    @cached_property
    def errors(self) -> pd.DataFrame:
        """The errors are those on the tile that the model was learned from."""
        rows = {}
        for name, cube in self._maps.cubes.items():
            counts = self._counts.get(name) or _counted(cube, None)
            cases, tested = self._learned[name][1], list[Any]((0, np.nan, np.nan, np.nan))
            if cases is not None and cases.interval is not None:
                (lower, upper), truth = cases.interval, cases.truth
                misses = (np.abs(each - truth).mean() for each in (cases.estimate, cases.linear))
                tested = [len(truth), *misses, np.mean((lower <= truth) & (truth <= upper))]
            rows[str(name)] = [cube.variable.unit, *counts, *tested]
        table = pd.DataFrame.from_dict(rows, "index", columns=ERROR_COLUMNS)
        return table[table["filled"] + table["left_empty"] > 0]

    def write(self, target: Path | str, flags: bool = False, bounds: bool = False) -> list[Path]:
        """Finished tiles wait in a folder beside `target`, so that a killed run can resume."""
        target, maps = Path(target), self._maps
        check_target(target, bool(maps.files))
        others = companions(target, flags, bounds, 0, not (is_netcdf(target) or is_zarr(target)))
        waiting = target.with_name(f".{target.name}.tiles")
        with cluster_of(self._scheduler) as client, dask.config.set(scheduler="synchronous"):
            cubes = {name: _with_land_known(cube) for name, cube in maps.cubes.items()}
            done = TiledImputation(replace(maps, cubes=cubes), self._plan, self._memory, None)
            found = {
                name: self._fill_into(waiting / str(number), name, cube, client)
                for number, (name, cube) in enumerate(cubes.items())
            }
            datasets = [done._flagged(found)] * flags + [
                done._filled(found, n) for n in (1, 2) * bounds
            ]
            readings = {
                name: cube.array.variable.where(cube.like_array(~np.isnan(cube.readings)))
                for name, cube in cubes.items()
            }
            dim = maps.time.dims[0]
            for path, dataset in zip(others, datasets, strict=True):
                write_lazily(path, dataset, dim, maps.files, {})
            self._counts.update({name: _counted(cubes[name], found[name][0]) for name in cubes})
            write_lazily(target, done._filled(found, 0), dim, maps.files, readings)
        shutil.rmtree(waiting)
        return [target, *others]

    def _fill_into(self, parent: Path, name: Hashable, cube: Cube, client: Any) -> list[Any]:
        plan = replace(self._plan, stages=None, n_jobs=None, check=True)  # type: ignore[arg-type]
        folder = TileFolder(parent, (__version__, self._maps.origin, name, plan, cube.tiling))
        model = self._learned[name][0]
        with self._plan.stages(f"Filling {name}") as progress:
            folder.fill(cube, model, client, self._workers(cube), progress)
        return folder.fields(cube)

    def write_report(self, target: Path | str, title: str = "") -> None:
        raise InputError("A map in tiles has no report or plot: draw the filled file itself.")

    def plot(self, target: Path | str) -> None:
        self.write_report(target)


def _with_land_known(cube: Cube) -> Cube:
    """Finding the cells that were ever seen reads everything, so it is done once."""
    if len(cube.wanted) > 1:
        return cube
    return replace(cube, wanted=dask.array.from_array(cube.wanted.compute(), (1, 512, 512)))


def _counted(cube: Cube, estimate: Any) -> tuple[int, int]:
    """The gaps that are filled, and those that are left. With no `estimate` yet, all are filled."""
    if estimate is None:
        return int((np.isnan(cube.readings) & cube.wanted).sum().compute()), 0
    flags = cube.flags(estimate)
    filled, left = dask.compute(
        (flags == FILLED).sum(), ((flags == LEFT_EMPTY) & cube.wanted).sum()
    )
    return int(filled), int(left)


def impute_in_tiles(
    data: Any,
    plan: ImputeSettings,
    memory: Any,
    scheduler: Any,
    on_read: Callable[[Schema], None] | None,
) -> TiledImputation:
    with (
        dask.config.set(scheduler="synchronous") if isinstance(data, str | Path) else nullcontext()
    ):
        maps = Maps.open(data, plan, in_bytes(memory))
    if on_read:
        on_read(maps.schema)
    return TiledImputation(maps, plan, memory, scheduler)
