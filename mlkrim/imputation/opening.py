"""Whatever the user gives, as a source of records."""

import sys
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from mlkrim.files.variables import file_and_variable
from mlkrim.tables.new_sites import WithNewSites
from mlkrim.tables.opening import is_netcdf
from mlkrim.tables.settings import ImputeSettings
from mlkrim.tables.sites.positions import read_targets
from mlkrim.tables.source import Source, TableSource
from mlkrim.utils.errors import require
from mlkrim.utils.notices import reading

MOST_BYTES_LOADED = 10**9


def open_source(
    data: Any,
    settings: ImputeSettings,
    coordinates: Any = None,
    adjacency: Any = None,
    strict: bool = True,
) -> Source:
    xarray = sys.modules.get("xarray")
    path = None
    if isinstance(data, str | Path) and is_netcdf(file_and_variable(data)[0]):
        path, name = file_and_variable(data)
        require(
            find_spec("xarray") and find_spec("netCDF4"),
            f"{path} is NetCDF, which needs more libraries: pip install 'mlkrim[netcdf]'.",
        )
        from mlkrim.tables.cubes.netcdf import open_netcdf

        data = open_netcdf(path)
        settings = replace(settings, variable=(name,) if name else settings.variable)
    elif not (xarray and isinstance(data, xarray.DataArray | xarray.Dataset)):
        return TableSource(data, settings, coordinates, adjacency, strict)
    from mlkrim.tables.cubes.source import CubeSource

    if path is None:
        return CubeSource(data, settings, coordinates, adjacency, path, strict)
    with reading(path, "NetCDF"), data:
        source = CubeSource(data, settings, coordinates, adjacency, path, strict)
        # HDF5 crashes if a file with text is read again while a result still holds it open.
        has_text = any(each.dtype.kind in "OU" for each in data.variables.values())
        if has_text and data.nbytes <= MOST_BYTES_LOADED:
            data.load()
    return source


def with_new_places(source: Any, at: Any, grid: float | str | None) -> Source:
    require(at is None or grid is None, "`at` and `grid` cannot go together: leave one out.")
    if grid is not None:
        require(find_spec("xarray"), "`grid` needs more libraries: pip install 'mlkrim[netcdf]'.")
        from mlkrim.tables.cubes.mapped import Mapped

        return Mapped(source, grid)
    return source if at is None else WithNewSites(source, read_targets(at))
