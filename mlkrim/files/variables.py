"""Naming one of the arrays in a file that holds several."""

from pathlib import Path

WITH_VARIABLES = (".mat", ".npz", ".h5", ".hdf5", ".hdf", ".nc", ".nc4", ".cdf", ".netcdf")


def file_and_variable(
    name: Path | str, suffixes: tuple[str, ...] = WITH_VARIABLES
) -> tuple[Path, str | None]:
    """The file and the variable of `data.npz:variable`, if the file has one of the `suffixes`."""
    file, _, variable = str(name).rpartition(":")
    return (Path(file), variable) if file.lower().endswith(suffixes) else (Path(name), None)
