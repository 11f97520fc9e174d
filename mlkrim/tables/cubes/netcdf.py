"""Opening NetCDF files."""

import math
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from mlkrim.files.limits import require_array, require_file
from mlkrim.utils.errors import require
from mlkrim.utils.notices import reading

USUAL_CALENDARS = ("standard", "gregorian", "proleptic_gregorian")
MOST_TIMES = 10**8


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


def groups_of(path: Path) -> list[str]:
    import netCDF4

    with netCDF4.Dataset(path) as file:
        return [*file.groups]
