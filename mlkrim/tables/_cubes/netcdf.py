"""NetCDF files. The output is a copy of the input in which only the gaps are written."""

import math
import shutil
import warnings
from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from mlkrim.atomic import atomic_path
from mlkrim.errors import require
from mlkrim.files.limits import require_array, require_file
from mlkrim.notices import reading
from mlkrim.tables._formats.opening import require_netcdf_name


def open_netcdf(path: Path) -> xr.Dataset:
    """The dataset, unpacked and with its fill values as NaN. Its variables load on first use."""
    import netCDF4

    require_file(path)
    with reading(path, "NetCDF"), warnings.catch_warnings(action="ignore"):
        with netCDF4.Dataset(path) as file:
            # xarray loads the coordinates of dimensions, and text, as it opens a file.
            for name, variable in file.variables.items():
                if name in file.dimensions or variable.dtype is str:
                    require_array(variable.shape, 16, f"{name} in {path}")
            if file.data_model.startswith("NETCDF3"):
                # The library would read the missing end of such a file as zeros.
                sizes = (math.prod(v.shape) * v.dtype.itemsize for v in file.variables.values())
                require(sum(sizes) <= path.stat().st_size, f"{path} is cut short: copy it again.")
        settings: dict[str, Any] = {"engine": "netcdf4", "decode_timedelta": False, "cache": False}
        try:
            return xr.open_dataset(path, **settings)
        except (ValueError, OverflowError):  # such as "months since"
            return xr.open_dataset(path, decode_times=False, **settings)


def write_changes(
    target: Path, source: Path, changes: Mapping[Hashable, np.ndarray], history: str
) -> None:
    """Copy `source`, and put in each variable the values of `changes` that are not NaN."""
    import netCDF4

    require_netcdf_name(target)
    with atomic_path(target) as scratch:
        shutil.copyfile(source, scratch)
        with netCDF4.Dataset(scratch, "r+") as file:
            file.set_auto_maskandscale(False)
            for name, values in changes.items():
                if (is_new := ~np.isnan(values)).any():
                    variable = file.variables[str(name)]
                    stored = variable[...]
                    stored[is_new] = _packed(values[is_new], variable)
                    variable[...] = stored
            file.history = history


def _packed(values: np.ndarray, variable: Any) -> np.ndarray:
    """Values as the variable stores them. None is left equal to a fill value."""
    attrs = {name: variable.getncattr(name) for name in variable.ncattrs()}
    values = (values - float(attrs.get("add_offset", 0))) / float(attrs.get("scale_factor", 1))
    dtype = stored = np.dtype(variable.dtype).newbyteorder("=")
    if dtype.kind == "f":
        return values.astype(dtype)
    if str(attrs.get("_Unsigned")).lower() == "true":
        dtype = np.dtype(f"u{dtype.itemsize}")
    marks = [v for name in ("_FillValue", "missing_value") for v in np.ravel(attrs.get(name, []))]
    taken = np.array([m for m in marks if not isinstance(m, str)]).astype(stored).view(dtype)
    limits = np.iinfo(dtype)
    whole = np.clip(np.rint(values), limits.min, limits.max).astype(dtype)
    inward = whole < limits.min / 2 + limits.max / 2
    while (clashes := np.isin(whole, taken)).any():
        whole[clashes & inward] += 1
        whole[clashes & ~inward] -= 1
    return whole.view(stored)


def write_dataset(target: Path, dataset: xr.Dataset) -> None:
    require_netcdf_name(target)
    dataset = dataset.copy()
    for variable in dataset.variables.values():
        encoding = variable.encoding
        if "_FillValue" in encoding:
            encoding.pop("missing_value", None)
        is_whole = np.dtype(encoding.get("dtype", float)).kind in "iu"
        if (
            is_whole
            and not {"_FillValue", "missing_value"} & {*encoding}
            and variable.isnull().any()
        ):
            variable.encoding = {}  # The type has no way to mark a gap.
    with atomic_path(target) as scratch, warnings.catch_warnings(action="ignore"):
        dataset.to_netcdf(scratch, engine="netcdf4")
