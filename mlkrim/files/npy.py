"""NumPy's array files. Nothing is ever unpickled."""

from pathlib import Path

import numpy as np

from mlkrim.files.limits import require_file, require_size
from mlkrim.files.on_disk import in_memory, pieces
from mlkrim.utils.errors import require
from mlkrim.utils.notices import reading


def read_npy(path: Path) -> np.ndarray:
    return in_memory(open_npy(path), path)


def open_npy(path: Path) -> np.ndarray:
    """The array, left on disk."""
    require_file(path)
    with reading(path, "a NumPy array of plain numbers"):
        # This is np.load(mmap_mode="r"), less its turns to npz and pickle.
        array = np.lib.format.open_memmap(path, "r")
    require(
        array.dtype.kind in "biufc",
        f"{path} holds {array.dtype}, not plain numbers: save it with "
        "np.save(path, np.asarray(data, dtype=float)), or as complex.",
    )
    require_size(array.shape, array.itemsize, path)
    return np.asarray(array)


def write_npy(target: Path, array: np.ndarray) -> None:
    require(not array.dtype.hasobject, f"{target} can hold only numbers.")
    header = np.lib.format.header_data_from_array_1_0(array)
    with target.open("wb") as file:
        np.lib.format.write_array_header_1_0(file, header)
        for piece in pieces(array.T if header["fortran_order"] else array):
            piece.tofile(file)
