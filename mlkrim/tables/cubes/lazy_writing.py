"""Writing a lazy source back: as copies of its files where the formats agree, and else anew."""

import datetime as dt
import uuid
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import dask.array as da
import numpy as np
import xarray as xr

from mlkrim.tables.cubes.joining import Member
from mlkrim.tables.cubes.lazy_files import LazySource
from mlkrim.tables.cubes.lazy_map import LazyMap
from mlkrim.tables.cubes.netcdf import groups_of, open_netcdf
from mlkrim.tables.cubes.packing import Packing
from mlkrim.tables.cubes.patching import Change, Region, write_changes
from mlkrim.tables.cubes.rewriting import require_writable, unpacked, write_dataset, zarr_format_of
from mlkrim.tables.opening import is_netcdf, is_zarr
from mlkrim.utils.atomic import atomic_folder
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import listed, note

SIGNATURE = "mlkrim impute filled"
# A file that is packed to its own range may cut a fill short by this share of that range.
MOST_CUT = 0.05


@dataclass(frozen=True, eq=False)
class Fills:
    """What is to be written into a map.

    Attributes:
        read: Gives any region of (step, row, column) values, NaN where nothing changes.
        readings: Lazy, with NaN but in the readings that must come back as they were.
    """

    map: LazyMap
    read: Callable[[Region], np.ndarray]
    readings: Any

    def lazy(self) -> Any:
        """In the map's own chunks. Others would share inputs, which Dask would hold all at once."""

        def block(block_info: dict) -> np.ndarray:
            return self.read(tuple(slice(*ends) for ends in block_info[None]["array-location"]))

        meta = np.empty((0, 0, 0))
        # Dask would otherwise name it by pickling all that `read` holds.
        name = f"fills-{uuid.uuid4().hex}"
        return da.map_blocks(block, name=name, chunks=self.map.values.chunks, meta=meta)


class _File(NamedTuple):
    """A file or a store of the input, and which of the source's steps it holds."""

    path: Path
    dataset: xr.Dataset
    steps: slice
    member: Member | None


class _Outgrown(Exception):
    """A file's fills lie well beyond what its packing holds."""


def is_folder_of_files(target: Path) -> bool:
    return not (is_netcdf(target) or is_zarr(target))


def with_history(dataset: xr.Dataset, names: Iterable[Hashable]) -> xr.Dataset:
    line = f"{dt.datetime.now(dt.UTC):%Y-%m-%dT%H:%M:%SZ}: {SIGNATURE} {listed(names)}"
    return dataset.assign_attrs(history=f"{dataset.attrs.get('history', '')}\n{line}".lstrip("\n"))


def require_target(source: LazySource, target: Path) -> None:
    """Refuse now whatever would otherwise fail, or lose something, after all the work."""
    is_folder_name = not target.suffix[1:].isalpha() or target.suffix == ".filled"
    require(
        not is_folder_of_files(target) or (source.is_set and is_folder_name),
        f"{target} cannot hold a dataset's variables: end it in .nc or .zarr.",
    )
    require_replaceable(source, target)
    if is_folder_of_files(target) or _is_copy(source, target):
        return
    for name, conflict in source.joined.conflicts.items():
        raise InputError(
            f"{listed([conflict])}, so one dataset cannot hold {name}: write a folder of files."
        )
    require_writable(target, source.dataset, zarr_format_of(source.dataset))


def require_replaceable(source: LazySource, target: Path) -> None:
    require(target.parent.is_dir(), f"The folder {target.parent} does not exist: create it.")
    inputs = [file.path.resolve() for file in _files(source)]
    place = target.resolve()
    require(
        not any(path.is_relative_to(place) or place.is_relative_to(path) for path in inputs),
        f"{target} is the input, which is read until the end: name another output.",
    )
    if is_netcdf(target) or not target.exists():
        return
    require(target.is_dir(), f"{target} is a file, where a folder is to go: name another.")
    if is_zarr(target):
        is_ours = any((target / mark).exists() for mark in ("zarr.json", ".zgroup"))
    else:
        names = {path.name for path in inputs}
        is_ours = all(path.name in names or _is_output(path) for path in target.iterdir())
    require(is_ours, f"{target} is a folder that holds other things: name another.")


def _is_output(path: Path) -> bool:
    if not is_netcdf(path):
        return False
    with open_netcdf(path) as dataset:
        return SIGNATURE in str(dataset.attrs.get("history"))


def write_filled(source: LazySource, target: Path, fills: Mapping[Hashable, Fills]) -> None:
    if is_folder_of_files(target):
        _write_folder(source, target, fills)
    elif _is_copy(source, target):
        _write_copy(source, next(_files(source)), target, fills)
    else:
        _write_anew(source, target, fills)


def write_flags(source: LazySource, target: Path, flags: Mapping[Hashable, xr.Variable]) -> None:
    """`flags` lie on the axes of the source's variables."""
    if not is_folder_of_files(target):
        dataset = flag_dataset(source.dataset, flags)
        write_dataset(target, dataset, None, zarr_format_of(source.dataset))
        return
    with atomic_folder(target) as folder:
        for file in _files(source):
            names = _names_in(file, flags)
            in_file = {name: _cut_to(file, name, flags[name], source) for name in names}
            write_dataset(folder / file.path.name, flag_dataset(file.dataset, in_file))


def flag_dataset(like: xr.Dataset, flags: Mapping[Hashable, xr.Variable]) -> xr.Dataset:
    return with_history(like.drop_vars([*like.data_vars]).assign(flags), flags)


def _is_copy(source: LazySource, target: Path) -> bool:
    return source.path is not None and is_zarr(source.path) == is_zarr(target)


def _files(source: LazySource) -> Iterator[_File]:
    if source.path and not source.members:
        yield _File(source.path, source.dataset, slice(0, source.time.size), None)
    start = 0
    for member in source.members:
        yield _File(member.path, member.dataset, slice(start, start + member.time.size), member)
        start += member.time.size


def _names_in(file: _File, names: Iterable[Hashable]) -> list[Hashable]:
    return [name for name in names if file.member is None or file.member.has_in_time(name)]


def _cut_to(file: _File, name: Hashable, whole: xr.Variable, source: LazySource) -> xr.Variable:
    """The file's part of a variable, on the axes that it has there."""
    (dim,) = source.time.dims
    dims = file.dataset[name].dims
    return whole.isel({dim: file.steps if dim in dims else file.steps.start}).transpose(*dims)


def _write_folder(source: LazySource, target: Path, fills: Mapping[Hashable, Fills]) -> None:
    outgrown = []
    with atomic_folder(target) as folder:
        for file in _files(source):
            try:
                _write_copy(source, file, folder / file.path.name, fills)
            except _Outgrown:
                _write_unpacked(source, file, folder / file.path.name, fills)
                outgrown.append(file.path.name)
    if outgrown:
        note(f"Written unpacked in {target.name}, to hold their fills: {listed(outgrown)}.")


def _write_copy(
    source: LazySource, file: _File, target: Path, fills: Mapping[Hashable, Fills]
) -> None:
    changes = {
        name: Change(partial(_in_slab, source, file, fills[name]), Packing.of(file.dataset[name]))
        for name in _names_in(file, fills)
    }
    write_changes(target, file.path, changes, with_history(file.dataset, changes).attrs["history"])


def _write_unpacked(
    source: LazySource, file: _File, target: Path, fills: Mapping[Hashable, Fills]
) -> None:
    _tell_of_groups(file)
    arrays = {}
    readings = {}
    for name in _names_in(file, fills):
        lazy = fills[name].map
        new = _cut_to(file, name, lazy.like_array(fills[name].lazy()), source)
        readings[name] = _cut_to(file, name, lazy.like_array(fills[name].readings), source)
        # These are the joined values, which need no valid range to tell their gaps.
        old = _cut_to(file, name, lazy.array.variable, source)
        values = new.clip(*_valid_range(source, file, name)).fillna(old)
        arrays[name] = file.dataset[name].copy(data=values.data)
    dataset = unpacked(file.dataset.assign(arrays), [*arrays])
    write_dataset(target, with_history(dataset, arrays), readings)


def _in_slab(source: LazySource, file: _File, fills: Fills, slab: Region) -> np.ndarray:
    """The fills for a slab of the file's own variable, whatever the order of its axes."""
    name = fills.map.array.name
    array = file.dataset[name]
    spans = dict(zip(array.dims, slab, strict=True))
    time, rows, columns = fills.map.dims
    steps = spans.get(time, slice(0, 1))
    steps = slice(file.steps.start + steps.start, file.steps.start + steps.stop)
    values = xr.Variable(fills.map.dims, fills.read((steps, spans[rows], spans[columns])))
    values = values if time in spans else values[0]
    numbers = values.set_dims(array.dims).to_numpy().clip(*_valid_range(source, file, name))
    # Where all files are stored alike, the fills already lie within what they can hold.
    if name in source.joined.valid:
        low, high = Packing.of(array).span
        slack = MOST_CUT * (high - low)
        if np.any((numbers < low - slack) | (numbers > high + slack)):
            raise _Outgrown
    return numbers


def _valid_range(source: LazySource, file: _File, name: Hashable) -> Iterable[float]:
    ranges: dict[Any, Any] = source.joined.valid.get(name, {})
    return ranges.get(file.member, (-np.inf, np.inf))


def _write_anew(source: LazySource, target: Path, fills: Mapping[Hashable, Fills]) -> None:
    for file in [*_files(source)][:1]:
        _tell_of_groups(file)
    if source.joined.dropped:
        note(f"These attributes differ by file, and are left out: {listed(source.joined.dropped)}.")
    arrays = {}
    readings = {}
    for name, each in fills.items():
        packing = Packing.of(each.map.array)
        arrays[name] = each.map.filled(each.lazy().map_blocks(packing.off_the_marks, dtype=float))
        readings[name] = each.map.like_array(each.readings.astype(arrays[name].dtype))
    dataset = with_history(source.dataset.assign(arrays), fills)
    write_dataset(target, dataset, readings, zarr_format_of(source.dataset))


def _tell_of_groups(file: _File) -> None:
    if is_netcdf(file.path) and (groups := groups_of(file.path)):
        note(f"The output is written anew, and lacks the groups {listed(groups)}.")
