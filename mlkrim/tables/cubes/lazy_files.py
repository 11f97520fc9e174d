"""NetCDF, sets of NetCDF files and Zarr, opened lazily as one dataset."""

import warnings
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from typing import Any

import dask
import numpy as np
import xarray as xr

from mlkrim.tables.cubes.axes import find_time
from mlkrim.tables.cubes.joining import Joined, Member, join
from mlkrim.tables.cubes.netcdf import open_netcdf
from mlkrim.tables.cubes.source import UNNAMED
from mlkrim.tables.cubes.variables import asked_variables, is_flag
from mlkrim.tables.opening import is_netcdf, is_zarr, netcdf_set
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import listed, reading

# Files are read in chunks of this many steps, and of this many rows and columns.
STEPS = 8
SIDE = 512
# Text and times, such as the bounds of the steps, are held in memory up to this size.
MOST_HELD = 10_000


@dataclass(frozen=True, eq=False)
class LazySource:
    """A dataset whose maps are read only when they are needed.

    Attributes:
        fingerprint: Changes whenever the data does.
        path: The one file or store that it came from, if any.
        members: The NetCDF files that it came from, in order of time.
    """

    joined: Joined
    time: xr.DataArray
    fingerprint: object
    path: Path | None = None
    members: Sequence[Member] = ()

    @classmethod
    def of(cls, data: Any, settings: ImputeSettings) -> "LazySource":
        require(
            isinstance(data, xr.DataArray | xr.Dataset),
            "Tiles are for NetCDF, Zarr and xarray: leave out `memory` and `scheduler`.",
        )
        if isinstance(data, xr.DataArray):
            data = data.to_dataset(name=data.name or UNNAMED)
        time = find_time(data, settings.time).compute()
        return cls(Joined(data), time, dask.base.tokenize(data))

    @classmethod
    def open(cls, name: Path, settings: ImputeSettings) -> "LazySource":
        if is_zarr(name):
            require(name.is_dir(), f"{name} does not exist: check the name.")
            with reading(name, "Zarr"), warnings.catch_warnings(action="ignore"):
                dataset = xr.open_zarr(name, decode_timedelta=False)
            time = find_time(dataset, settings.time).compute()
            return cls(Joined(dataset), time, _fingerprint(sorted(name.rglob("*"))), name)
        paths = netcdf_set(name)
        require(
            paths or is_netcdf(name),
            f"Tiles are for NetCDF and Zarr, and {name} is neither: leave out `memory`.",
        )
        members = _in_order([_open_member(path, settings.time) for path in paths or [name]])
        with reading(name, "a set of NetCDF files on one grid"):
            joined = join(members, settings)
        _require_maps_joined(joined, members, settings)
        time = joined.dataset[members[0].time.name].compute()
        fingerprint = _fingerprint([member.path for member in members])
        return cls(joined, time, fingerprint, None if paths else name, members)

    @property
    def dataset(self) -> xr.Dataset:
        return self.joined.dataset

    @property
    def is_set(self) -> bool:
        return bool(self.members) and self.path is None

    def has_place(self, name: Hashable) -> np.ndarray:
        """For each step, whether its file has a value of the variable for that step alone."""
        if not self.members:
            return np.ones(self.time.size, dtype=bool)
        counts = [member.time.size for member in self.members]
        return np.repeat([member.has_in_time(name) for member in self.members], counts)

    def settings_for_dataset(self, settings: ImputeSettings) -> ImputeSettings:
        """A variable that could not be joined need not be ignored: the dataset lacks it."""
        ignored = tuple(name for name in settings.ignore if name not in self.joined.conflicts)
        return replace(settings, ignore=ignored)


def _fingerprint(paths: Sequence[Path]) -> object:
    return [(str(path.resolve()), path.stat().st_size, path.stat().st_mtime_ns) for path in paths]


def _open_member(path: Path, wanted: Hashable) -> Member:
    dataset = open_netcdf(path)
    with reading(path, "NetCDF"):
        time = _time_of(dataset, wanted, path)
        require(time.ndim == 1, f"{path} holds stations, and no map: leave out `memory`.")
        require(time.size, f"{path} has no time step: leave it out of the set.")
        chunks = {dim: STEPS if dim in time.dims else SIDE for dim in dataset.dims}
        lazy = dataset.set_coords({time.name} & {*dataset.variables}).chunk(chunks)
        # A task for each scalar of each file would cost far more than holding them.
        for variable in lazy.variables.values():
            is_small = variable.dtype.kind not in "biuf" and variable.size <= MOST_HELD
            if variable.ndim < 2 or is_small:
                variable.load()
    return Member(path, lazy, time)


def _time_of(dataset: xr.Dataset, wanted: Hashable, path: Path) -> xr.DataArray:
    """A file of one map may give its time as a single number (CF 5.7)."""
    name = wanted or "time"
    if name in dataset.variables and dataset[name].ndim == 0:
        scalar = dataset.variables[name]
        dataset = xr.Dataset({name: (name, scalar.values[None], scalar.attrs, scalar.encoding)})
    try:
        return find_time(dataset, wanted).compute()
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def _in_order(members: list[Member]) -> list[Member]:
    first = members[0]
    for member in members:
        require(
            _clock(member) == _clock(first),
            f"{first.path.name} has the time {_clock(first)}, but {member.path.name} has "
            f"{_clock(member)}: give the files one kind of time.",
        )
    # Steps that are only counted follow each other in the order of the files' names.
    if first.time.name not in first.dataset.variables:
        return members
    members = sorted(members, key=lambda member: member.time.values.min())
    for earlier, later in pairwise(members):
        require(
            earlier.time.values.max() < later.time.values.min(),
            f"{earlier.path.name} and {later.path.name} overlap in time: give a pattern, such as "
            "'sst_*.nc', for files that have each time once.",
        )
    return members


def _clock(member: Member) -> str:
    """What must agree for times to be joined. Dates may have been counted in any units."""
    time = member.time
    example = time.values[0]
    kind = "dates" if time.dtype.kind == "M" else time.attrs.get("units", "numbers")
    return f"{time.name} along {time.dims[0]} ({getattr(example, 'calendar', kind)})"


def _require_maps_joined(
    joined: Joined, members: Sequence[Member], settings: ImputeSettings
) -> None:
    """Other variables may differ as they like: each file keeps its own."""
    asked = asked_variables(settings, [*map(str, joined.conflicts)])
    for name, conflict in joined.conflicts.items():
        member = next(member for member in members if name in member.dataset.variables)
        array = member.dataset[name]
        plane = [dim for dim in array.dims if dim not in member.time.dims and array.sizes[dim] > 1]
        is_map = len(plane) >= 2 and array.dtype.kind in "iuf" and member.has_in_time(name)
        is_reading = name in member.dataset.data_vars and not is_flag(array)
        is_chosen = name in asked if asked else is_map and is_reading
        if name == settings.where or (is_chosen and name not in settings.ignore):
            raise InputError(
                f"{listed([conflict])}: make the files agree, or fill each kind as a set apart."
            )
