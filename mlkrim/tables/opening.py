"""Choosing the format that reads a file."""

import re
from collections.abc import Sequence
from pathlib import Path, PurePath

from mlkrim.files.limits import require_file, require_table_bytes
from mlkrim.files.variables import WITH_VARIABLES, file_and_variable
from mlkrim.tables.formats.delimited import TEXT_SUFFIXES, DelimitedSheet
from mlkrim.tables.formats.matrix import ARRAY_SUFFIXES, ArraySheet
from mlkrim.tables.formats.packed import COMPRESSED, decompress, unpacked_name, zip_members
from mlkrim.tables.formats.sheet import Sheet
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.errors import require
from mlkrim.utils.notices import note

NETCDF_SUFFIXES = (".nc", ".nc4", ".cdf", ".netcdf")
_HDF5_SUFFIXES = (".h5", ".hdf5", ".hdf")
_BOOK_SUFFIXES = (".xlsx", ".xlsm")
_PARQUET_SUFFIXES = (".parquet", ".pq")
_UNREAD_SUFFIXES = (".xls", ".xlsb", ".ods", ".numbers", ".json", ".pkl", ".pickle", ".tar", ".tgz")
_BINARY = (".npy", *WITH_VARIABLES, *_BOOK_SUFFIXES, *_PARQUET_SUFFIXES, *_UNREAD_SUFFIXES)


def is_netcdf(path: Path) -> bool:
    return path.suffix.lower() in NETCDF_SUFFIXES and not path.is_dir()


def is_zarr(path: Path) -> bool:
    return path.suffix.lower() == ".zarr"


def netcdf_set(name: Path | str) -> list[Path]:
    """The NetCDF files of a folder that holds no table, or of a pattern such as sst_*.nc."""
    if (path := Path(name)).is_dir():
        files = [each for each in path.iterdir() if not each.name.startswith(".")]
        if any(each.suffix.lower() in (".csv", ".tsv", ".xlsx", ".parquet") for each in files):
            return []
    else:
        files = [*path.parent.glob(path.name)] if "*" in path.name and not path.exists() else []
    return sorted(filter(is_netcdf, files))


def files_of(path: Path) -> list[Path]:
    """The files that are read for a file, a folder, a store or a pattern."""
    if path.is_dir() and (is_zarr(path) or _is_parquet_set(path)):
        return [each for each in path.rglob("*") if each.is_file()]
    return netcdf_set(path) or (_tables_in(path) if path.is_dir() else [path])


def require_netcdf_name(target: Path) -> None:
    require(is_netcdf(target), f"{target} cannot hold a dataset's variables: end it in .nc.")


def open_sheet(name: Path | str, settings: ImputeSettings, usual: Sequence[str] = ()) -> Sheet:
    """Open a table by its extension. `usual` are the likely names of a file's array."""
    path, variable = file_and_variable(name)
    if path.is_dir():
        return _open_folder(path, settings)
    require_file(path)
    suffix, variable = path.suffix.lower(), variable or next(iter(settings.variable), None)
    require(
        suffix not in _UNREAD_SUFFIXES + NETCDF_SUFFIXES,
        f"{path}: {suffix} files are not read as tables; save it as CSV, xlsx or Parquet.",
    )
    require(
        suffix in WITH_VARIABLES or not settings.variable,
        f"{path} has columns, not variables: choose them with `value`.",
    )
    if suffix == ".zip":
        return _open_zip(path, settings)
    if suffix in COMPRESSED:
        is_text = unpacked_name(path).suffix.lower() not in _BINARY
        require(is_text, f"{path} is not a packed text table: unpack it.")
        return DelimitedSheet(path, settings, decompress(path))
    if suffix in ARRAY_SUFFIXES:
        return ArraySheet(path, variable, usual)
    if suffix == ".npz":
        from mlkrim.tables.formats.npz import NpzSheet

        return NpzSheet(path, variable, usual)
    if suffix in _HDF5_SUFFIXES:
        from mlkrim.tables.formats.hdf5 import open_hdf5

        return open_hdf5(path, variable, usual)
    if suffix in _BOOK_SUFFIXES:
        from mlkrim.tables.formats.workbook import WorkbookSheet

        return WorkbookSheet(path, settings)
    if suffix in _PARQUET_SUFFIXES:
        from mlkrim.tables.formats.parquet import ParquetSheet

        return ParquetSheet(path)
    return DelimitedSheet(path, settings)


def _is_table(path: PurePath, suffixes: Sequence[str] = TEXT_SUFFIXES) -> bool:
    is_hidden = any(re.match(r"\.|__MACOSX|~\$|readme|licen[cs]e", p, re.I) for p in path.parts)
    return path.suffix.lower() in suffixes and not is_hidden


def _tables_in(path: Path) -> list[Path]:
    suffixes = (*TEXT_SUFFIXES, *COMPRESSED, ".xlsx", *_PARQUET_SUFFIXES)
    return [f for f in sorted(path.iterdir()) if f.is_file() and _is_table(Path(f.name), suffixes)]


def _is_parquet_set(path: Path) -> bool:
    if not next(path.rglob("*.parquet"), None):
        return False
    from mlkrim.tables.formats.parquet import is_data_set

    return is_data_set(path)


def _open_folder(path: Path, settings: ImputeSettings) -> Sheet:
    from mlkrim.tables.schema.folder import join_sheets

    if _is_parquet_set(path):
        from mlkrim.tables.formats.parquet import ParquetSheet

        return ParquetSheet(path)
    files = _tables_in(path)
    require(files, f"{path} holds no table: give a folder with a CSV file for each station.")
    require_table_bytes(sum(file.stat().st_size for file in files), path)
    return join_sheets(path, {file.name: open_sheet(file, settings) for file in files}, settings)


def _open_zip(path: Path, settings: ImputeSettings) -> Sheet:
    from mlkrim.tables.schema.folder import join_sheets

    contents = zip_members(path, _is_table, settings.sheet)
    if len(contents) > 1:
        note(f"The tables in {path} are taken as one a station; `sheet` picks a single one.")
        sheets: dict[str, Sheet] = {
            name: DelimitedSheet(Path(f"{path}/{name}"), settings, content)
            for name, content in contents.items()
        }
        return join_sheets(path, sheets, settings)
    [(name, content)] = contents.items()
    return DelimitedSheet(path, settings, content, name)
