"""NetCDF files. The output is a copy of the input in which only the gaps are written."""

import math
import shutil
import warnings
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from mlkrim.files.limits import require_array, require_file
from mlkrim.tables.cubes.variables import VALID_RANGE, default_fill
from mlkrim.tables.formats.readback import changed_reading
from mlkrim.tables.opening import require_netcdf_name
from mlkrim.utils.atomic import atomic_path
from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed, note, reading

USUAL_CALENDARS = ("standard", "gregorian", "proleptic_gregorian")
MOST_TIMES = 10**8
# To CF a remark on accuracy; netCDF4 takes it as an order to round whatever is written.
ROUNDING = "least_significant_digit"
PACKING = ("dtype", "scale_factor", "add_offset", "_FillValue", "missing_value", "_Unsigned")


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
            # xarray would decode the padding of other calendars' times as real ones.
            is_padded = any(
                getattr(variable, "calendar", "standard").lower() not in USUAL_CALENDARS
                and np.ma.is_masked(variable[...])
                for variable in file.variables.values()
                if variable.size <= MOST_TIMES
            )
            if file.data_model.startswith("NETCDF3"):
                # The library would read the missing end of such a file as zeros.
                sizes = (math.prod(v.shape) * v.dtype.itemsize for v in file.variables.values())
                require(sum(sizes) <= path.stat().st_size, f"{path} is cut short: copy it again.")
        settings: dict[str, Any] = {"engine": "netcdf4", "decode_timedelta": False, "cache": False}
        try:
            return xr.open_dataset(path, decode_times=not is_padded, **settings)
        except (ValueError, OverflowError):  # such as "months since"
            return xr.open_dataset(path, decode_times=False, **settings)


def write_changes(
    target: Path, source: Path, changes: Mapping[Hashable, np.ndarray], history: str
) -> None:
    """Copy `source`, and put in each variable the values of `changes` that are not NaN."""
    import netCDF4

    require_netcdf_name(target)
    new = {str(name): values for name, values in changes.items() if not np.isnan(values).all()}
    with atomic_path(target) as scratch:
        shutil.copyfile(source, scratch)
        _rename_attribute(scratch, new, ROUNDING, f"kept_{ROUNDING}")
        with netCDF4.Dataset(scratch, "r+") as file:
            file.set_auto_maskandscale(False)
            for name, values in new.items():
                stored, is_new = file[name][...], ~np.isnan(values)
                stored[is_new] = _packed(values[is_new], file[name])
                file[name][...] = stored
            file.history = history
        _rename_attribute(scratch, new, f"kept_{ROUNDING}", ROUNDING)
        with netCDF4.Dataset(source) as before, netCDF4.Dataset(scratch) as after:
            for file in (before, after):
                file.set_auto_maskandscale(False)
            for name, values in new.items():
                old, back = (file[name][...][np.isnan(values)] for file in (before, after))
                if not np.array_equal(old, back, equal_nan=True):
                    raise changed_reading(f"The readings of {name}")


def _rename_attribute(path: Path, names: Iterable[str], old: str, new: str) -> None:
    import netCDF4

    with netCDF4.Dataset(path, "r+") as file:
        for name in names:
            if old in file[name].ncattrs():
                file[name].renameAttribute(old, new)


def groups_of(path: Path) -> list[str]:
    import netCDF4

    with netCDF4.Dataset(path) as file:
        return [*file.groups]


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
    marks += [] if "_FillValue" in attrs else default_fill(stored)
    taken = np.array([m for m in marks if not isinstance(m, str)]).astype(stored).view(dtype)
    limits = np.iinfo(dtype)
    whole = np.clip(np.rint(values), limits.min, limits.max).astype(dtype)
    inward = whole < limits.min / 2 + limits.max / 2
    while (clashes := np.isin(whole, taken)).any():
        whole[clashes & inward] += 1
        whole[clashes & ~inward] -= 1
    return whole.view(stored)


def write_dataset(target: Path, dataset: xr.Dataset, readings: xr.Dataset | None = None) -> None:
    """A variable whose packing would change the values that it shares with `readings` loses it."""
    require_netcdf_name(target)
    dataset = dataset.copy()
    for variable in dataset.variables.values():
        encoding = variable.encoding
        if ROUNDING in encoding:
            variable.attrs[ROUNDING] = encoding.pop(ROUNDING)
        if "_FillValue" in encoding:
            encoding.pop("missing_value", None)
        is_whole = np.dtype(encoding.get("dtype", float)).kind in "iu"
        if (
            is_whole
            and not {"_FillValue", "missing_value"} & {*encoding}
            and variable.isnull().any()
        ):
            variable.encoding = {}  # The type has no way to mark a gap.
    with atomic_path(target) as scratch:
        if lost := _write_and_compare(scratch, dataset, readings):
            note(f"To keep their readings, these are written unpacked: {listed(lost)}.")
            for name in lost:
                for key in PACKING:
                    dataset[name].encoding.pop(key, None)
                for key in VALID_RANGE:  # it is in the packed units
                    dataset[name].attrs.pop(key, None)
            if lost := _write_and_compare(scratch, dataset, readings):
                raise changed_reading(f"The readings of {listed(lost)}")


def _write_and_compare(path: Path, dataset: xr.Dataset, readings: xr.Dataset | None) -> list[str]:
    """Returns the variables whose readings come back changed."""
    with warnings.catch_warnings(action="ignore"):
        dataset.to_netcdf(path, engine="netcdf4")
    lost = []
    with open_netcdf(path) as back:
        for name, old in readings.data_vars.items() if readings is not None else ():
            if old.dtype.kind in "iuf" and back[name].dtype.kind in "iuf":
                is_reading = old.to_numpy() == dataset[name].to_numpy()
                same = back[name].to_numpy()[is_reading].astype(old.dtype)
                lost += [str(name)] * (not np.array_equal(same, old.to_numpy()[is_reading]))
    return lost
