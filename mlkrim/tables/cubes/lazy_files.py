"""NetCDF, sets of NetCDF files and Zarr: opened lazily, and written whole or not at all."""

import shutil
import uuid
import warnings
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from pathlib import Path

import xarray as xr

from mlkrim.tables.cubes.axes import find_time
from mlkrim.tables.cubes.netcdf import PACKING, ROUNDING, open_netcdf
from mlkrim.tables.formats.readback import changed_reading
from mlkrim.tables.opening import is_netcdf, is_zarr, netcdf_set
from mlkrim.utils.atomic import atomic_path
from mlkrim.utils.errors import require
from mlkrim.utils.notices import reading

# Files are read in pieces of this many steps, rows and columns.
STEPS, SIDE = 8, 512
COMPRESSION = ("zlib", "complevel", "shuffle")
TIMES = ("units", "calendar")


def open_lazily(name: Path, time: Hashable) -> tuple[xr.Dataset, dict[str, int]]:
    """The dataset; and if it is a set, each file's name and number of steps, in order of time."""
    if is_zarr(name):
        require(name.is_dir(), f"{name} does not exist: check the name.")
        with reading(name, "Zarr"), warnings.catch_warnings(action="ignore"):
            return xr.open_zarr(name, decode_timedelta=False), {}
    if not (paths := netcdf_set(name)):
        require(
            is_netcdf(name),
            f"Tiles are for NetCDF and Zarr, and {name} is neither: leave out `memory`.",
        )
        return _in_pieces(open_netcdf(name), time), {}
    parts = {path.name: _in_pieces(open_netcdf(path), time) for path in paths}
    require(len(parts) == len(paths), f"Two files of {name} have one name: rename one.")
    clock = find_time(next(iter(parts.values())), time)
    with reading(name, "a set of NetCDF files on one grid"):
        parts = dict(sorted(parts.items(), key=lambda part: part[1][clock.name].values.min()))
        whole = xr.concat(
            [*parts.values()], clock.dims[0], "minimal", "minimal", "override", join="exact"
        )
    return whole, {file: part.sizes[clock.dims[0]] for file, part in parts.items()}


def _in_pieces(dataset: xr.Dataset, time: Hashable) -> xr.Dataset:
    """A file of one map may give its time as a single number."""
    for name in (name for name in ([time] if time else ["time"]) if name in dataset.variables):
        if dataset[name].ndim == 0:
            maps = [
                own
                for own in dataset.data_vars
                if dataset[own].dtype.kind == "f" and dataset[own].ndim >= 2
            ]
            grown = dataset[maps].assign_coords({name: dataset[name]}).chunk().expand_dims(name)
            dataset = dataset.drop_vars([*maps, name]).merge(grown, compat="override")
    steps = find_time(dataset, time).dims
    return dataset.chunk({dim: STEPS if dim in steps else SIDE for dim in dataset.dims})


def check_target(target: Path, is_set: bool) -> None:
    require(
        is_zarr(target)
        or is_netcdf(target)
        or (is_set and not target.suffix[1:].isalpha())
        or (is_set and target.suffix == ".filled"),
        f"{target} cannot hold a dataset's variables: end it in .nc or .zarr.",
    )
    require(target.parent.is_dir(), f"The folder {target.parent} does not exist: create it.")
    if target.is_dir():
        marks = [target / name for name in ("zarr.json", ".zgroup")]
        is_ours = (
            any(map(Path.exists, marks))
            if is_zarr(target)
            else all(map(is_netcdf, target.iterdir()))
        )
        require(is_ours, f"{target} is a folder that holds other things: name another.")


def write_lazily(
    target: Path,
    dataset: xr.Dataset,
    time: Hashable,
    files: dict[str, int],
    readings: dict[Hashable, xr.Variable],
) -> None:
    """`readings` are NaN in the gaps; the file must give them back before it replaces anything."""
    dataset = _for_writing(dataset, target)
    with (atomic_path if is_netcdf(target) else _atomic_folder)(target) as scratch:
        with warnings.catch_warnings(action="ignore"):
            if is_zarr(target):
                dataset.to_zarr(scratch)
            elif is_netcdf(target):
                dataset.to_netcdf(scratch, engine="netcdf4")
            else:
                scratch.mkdir()
                start = 0
                for file, count in files.items():
                    dataset.isel({time: slice(start, start := start + count)}).to_netcdf(
                        scratch / file
                    )
        if readings:
            with open_lazily(
                scratch, None if time in dataset.dims and time not in dataset.variables else time
            )[0] as back:
                for name, old in readings.items():
                    new = back[name].variable.chunk(dict(old.chunksizes)).astype(old.dtype)
                    if (old.notnull() & (new != old)).any().compute():
                        raise changed_reading(f"The readings of {name}")


def _for_writing(dataset: xr.Dataset, target: Path) -> xr.Dataset:
    """Each variable keeps its packing and its compression, but not the old file's chunks."""
    dataset, kept = dataset.copy(), (*PACKING, *TIMES, *COMPRESSION * (not is_zarr(target)))
    for name, variable in dataset.variables.items():
        encoding = {key: value for key, value in variable.encoding.items() if key in kept}
        if ROUNDING in variable.encoding:
            variable.attrs[ROUNDING] = variable.encoding[ROUNDING]
        if "_FillValue" in encoding:
            encoding.pop("missing_value", None)
        if variable.chunks and is_zarr(target):
            variable.data = variable.data.rechunk(variable.data.chunksize)
        elif variable.chunks and variable.ndim > 2 and name in dataset.data_vars:
            encoding["chunksizes"] = variable.data.chunksize
        variable.encoding = encoding
    return dataset


@contextmanager
def _atomic_folder(target: Path) -> Iterator[Path]:
    """Like `atomic_path`. What a killed run left is deleted first."""
    for old in target.parent.glob(f".*-unfinished.{target.name}"):
        shutil.rmtree(old)
    scratch, aside = (
        target.with_name(f".{uuid.uuid4().hex[:8]}-unfinished.{target.name}") for _ in "ab"
    )
    try:
        yield scratch
        if target.exists():
            target.rename(aside)
        scratch.rename(target)
    finally:
        for folder in (scratch, aside):
            shutil.rmtree(folder, ignore_errors=True)
