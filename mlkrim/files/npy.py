"""NumPy's array files. Nothing is ever unpickled."""

import math
from pathlib import Path

import numpy as np

from mlkrim.files.limits import require_file, require_size
from mlkrim.files.on_disk import in_memory, mapped, pieces
from mlkrim.utils.errors import require
from mlkrim.utils.notices import reading


def read_npy(path: Path) -> np.ndarray:
    return in_memory(open_npy(path), path)


def open_npy(path: Path) -> np.ndarray:
    """The array, left on disk."""
    require_file(path)
    with reading(path, "a NumPy array"), path.open("rb") as file:
        formats = np.lib.format
        old = formats.read_magic(file) == (1, 0)
        read_header = formats.read_array_header_1_0 if old else formats.read_array_header_2_0
        shape, is_fortran, dtype = read_header(file)
        require(
            dtype.kind in "biufc",
            f"{path} holds {'pickled objects' if dtype.hasobject else dtype}, not plain numbers: "
            "save it with np.save(path, np.asarray(data, dtype=float)), or as complex.",
        )
        require_size(shape, dtype.itemsize, path)
        require(
            path.stat().st_size >= file.tell() + math.prod(shape) * dtype.itemsize,
            f"{path} is cut short of its shape {shape}: copy it again.",
        )
        return mapped(file, shape, dtype, is_fortran)


def write_npy(target: Path, array: np.ndarray) -> None:
    require(not array.dtype.hasobject, f"{target} can hold only numbers.")
    header = np.lib.format.header_data_from_array_1_0(array)
    with target.open("wb") as file:
        np.lib.format.write_array_header_1_0(file, header)
        for piece in pieces(array.T if header["fortran_order"] else array):
            piece.tofile(file)
