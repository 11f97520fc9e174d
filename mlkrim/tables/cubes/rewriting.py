"""Writing a dataset anew, as NetCDF or Zarr, whether it is in memory or backed by Dask."""

import json
import tempfile
import warnings
from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from mlkrim.tables.cubes.netcdf import open_netcdf
from mlkrim.tables.cubes.packing import MARKS, PACKING, ROUNDING, VALID_RANGE
from mlkrim.tables.formats.readback import changed_reading
from mlkrim.tables.opening import is_zarr
from mlkrim.utils.atomic import atomic_folder, atomic_path
from mlkrim.utils.errors import InputError
from mlkrim.utils.notices import listed, note

# The parts of a variable's encoding that say what it means, and those that suit one format alone.
MEANING = (*PACKING, "units", "calendar", "grid_mapping", "bounds")
FOR_NETCDF = ("zlib", "complevel", "shuffle", "char_dim_name")
FOR_ZARR = ("compressors", "filters", "fill_value")


def write_dataset(
    target: Path,
    dataset: xr.Dataset,
    readings: Mapping[Hashable, xr.Variable] | None = None,
    zarr_format: int | None = None,
) -> None:
    """A variable whose packing would change its `readings`, NaN elsewhere, is written unpacked."""
    dataset = _for_writing(dataset, target)
    with (atomic_folder if is_zarr(target) else atomic_path)(target) as scratch:
        _write(scratch, dataset, zarr_format)
        if lost := _changed(scratch, readings or {}):
            note(f"To keep their readings, these are written unpacked: {listed(lost)}.")
            _write(scratch, unpacked(dataset, lost), zarr_format)
            if lost := _changed(scratch, readings or {}):
                raise changed_reading(f"The readings of {listed(lost)}")


def require_writable(target: Path, dataset: xr.Dataset, zarr_format: int | None) -> None:
    """Try a corner of the dataset, so that what the format cannot hold is known before the work."""
    corner = dataset.isel(dict.fromkeys(dataset.dims, slice(1)))
    with tempfile.TemporaryDirectory() as folder:
        try:
            write_dataset(Path(folder, target.name), corner, None, zarr_format)
        except (AttributeError, RuntimeError, TypeError, ValueError) as error:
            cause = " ".join(str(error).split())[:160]
            raise InputError(
                f"{target} cannot hold this dataset ({cause}): write it in the input's format."
            ) from error


def unpacked(dataset: xr.Dataset, names: list[Hashable]) -> xr.Dataset:
    dataset = dataset.copy()
    for name in names:
        for key in (*PACKING, "fill_value"):
            dataset[name].encoding.pop(key, None)
        for key in VALID_RANGE:  # it is in the packed units
            dataset[name].attrs.pop(key, None)
    return dataset


def zarr_format_of(dataset: xr.Dataset) -> int | None:
    """The version of Zarr that it was read from, if any: only the third has serializers."""
    for variable in dataset.variables.values():
        if "compressors" in variable.encoding:
            return 3 if "serializer" in variable.encoding else 2
    return None


def _for_writing(dataset: xr.Dataset, target: Path) -> xr.Dataset:
    """Each variable keeps its packing and its compression, but not the old file's chunks."""
    dataset = dataset.copy()
    kept = (*MEANING, *(FOR_ZARR if is_zarr(target) else FOR_NETCDF))
    for name, variable in dataset.variables.items():
        encoding = {key: value for key, value in variable.encoding.items() if key in kept}
        if ROUNDING in variable.encoding:
            variable.attrs[ROUNDING] = variable.encoding[ROUNDING]
        if "_FillValue" in encoding:
            encoding.pop("missing_value", None)
        is_whole = np.dtype(encoding.get("dtype", float)).kind in "iu"
        # A lazy variable is not searched for gaps, which would compute it twice.
        may_have_gaps = variable.dtype.kind == "f" if variable.chunks else variable.isnull().any()
        if is_whole and may_have_gaps and not {*MARKS} & {*encoding, *variable.attrs}:
            encoding = {}  # The type has no way to mark a gap.
        if variable.chunks and is_zarr(target):
            variable.data = variable.data.rechunk(variable.data.chunksize)
        elif variable.chunks and variable.ndim > 2 and name in dataset.data_vars:
            encoding["chunksizes"] = variable.data.chunksize
        variable.encoding = encoding
    if not is_zarr(target):
        for owner in (dataset, *dataset.variables.values()):
            owner.attrs = {key: _for_netcdf(value) for key, value in owner.attrs.items()}
    return dataset


def _for_netcdf(attribute: Any) -> Any:
    """Zarr's attributes are any JSON. What is not text, a number or a list of either stays JSON."""
    items = attribute if isinstance(attribute, list | tuple) else [attribute]
    is_nested = any(isinstance(item, dict | list | tuple | bool | None) for item in items)
    is_mixed = len({isinstance(item, str) for item in items}) > 1
    return json.dumps(attribute, default=str) if is_nested or is_mixed else attribute


def _write(path: Path, dataset: xr.Dataset, zarr_format: int | None) -> None:
    with warnings.catch_warnings(action="ignore"):
        if is_zarr(path):
            dataset.to_zarr(path, mode="w", zarr_format=zarr_format)
        else:
            dataset.to_netcdf(path, engine="netcdf4")


def _changed(path: Path, readings: Mapping[Hashable, xr.Variable]) -> list[Hashable]:
    """The variables whose readings the file gives back otherwise."""
    changed = []
    with warnings.catch_warnings(action="ignore"):
        written = xr.open_zarr(path, decode_times=False) if is_zarr(path) else open_netcdf(path)
    with written:
        for name, old in readings.items():
            new = written[name].variable
            new = new.chunk(dict(old.chunksizes)) if old.chunks else new
            if new.dtype.kind in "iuf" and (old.notnull() & (new.astype(old.dtype) != old)).any():
                changed.append(name)
    return changed
