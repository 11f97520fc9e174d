"""Whether data is filled in tiles. This imports nothing heavy unless the data is a dataset."""

import sys
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from mlkrim.files.limits import MAX_TABLE_CELLS
from mlkrim.files.variables import file_and_variable
from mlkrim.tables.opening import is_netcdf, is_zarr, netcdf_set
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import argument

# In bytes.
USUAL_MEMORY = 4e9
LEAST_MEMORY = 6e8
# A lazy map of fewer cells than this a step is filled whole, as a network is.
FEWEST_CELLS = 32 * 32


def wants_tiles(data: Any, memory: Any, scheduler: Any) -> bool:
    """Whether only tiles will do: they are asked for, or the files can be read in no other way."""
    if memory is not None or scheduler is not None:
        return True
    if not isinstance(data, str | Path):
        return False
    path = file_and_variable(data)[0]
    return is_zarr(path) or bool(netcdf_set(data)) or _is_too_large(path)


def is_lazy_map(data: Any) -> bool:
    xarray = sys.modules.get("xarray")
    if not (xarray and isinstance(data, xarray.DataArray | xarray.Dataset)):
        return False
    arrays = [data] if isinstance(data, xarray.DataArray) else data.data_vars.values()
    return any(
        array.chunks and array.ndim >= 3 and array.size >= FEWEST_CELLS * min(array.shape)
        for array in arrays
    )


def _is_too_large(path: Path) -> bool:
    if not (is_netcdf(path) and path.is_file() and find_spec("dask") and find_spec("netCDF4")):
        return False
    from mlkrim.tables.cubes.netcdf import open_netcdf

    with open_netcdf(path) as dataset:
        return any(each.ndim >= 3 and each.size > MAX_TABLE_CELLS for each in dataset.values())


def require_libraries() -> None:
    require(
        all(map(find_spec, ("dask", "distributed", "zarr", "xarray", "netCDF4"))),
        "Filling in tiles needs more libraries: pip install 'mlkrim[dask]'.",
    )


def memory_in_bytes(memory: Any) -> float:
    """From a size such as 2GB or 1.5 GiB, or a number of bytes."""
    from dask.utils import parse_bytes

    if memory is None:
        return USUAL_MEMORY
    try:
        size = parse_bytes(memory)
    except (AttributeError, OverflowError, ValueError) as error:
        raise InputError(
            f"{argument('memory', memory)} is no size: give one such as 2GB."
        ) from error
    require(
        size >= LEAST_MEMORY,
        f"{argument('memory', memory)} does not hold the program itself: give "
        f"{LEAST_MEMORY / 1e6:.0f}MB or more.",
    )
    return float(size)
