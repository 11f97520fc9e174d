"""Arrays that stay on disk, so that only the part in use takes memory."""

import math
import mmap
import tempfile
from collections.abc import Iterator
from itertools import product
from typing import IO, Any

import numpy as np

from mlkrim.files.limits import require_array, require_size

PIECE_BYTES = 2**24


class _Mapping(mmap.mmap):
    """Ours, so its pages can be dropped. Another that is writable may hold unsaved changes."""


def mapped(
    file: IO[bytes], shape: tuple[int, ...], dtype: np.dtype, is_fortran: bool = False
) -> np.ndarray:
    """The array that starts at the file's position. It outlives the open file."""
    if not math.prod(shape):
        return np.empty(shape, dtype)
    access = mmap.ACCESS_WRITE if file.writable() else mmap.ACCESS_READ
    mapping = _Mapping(file.fileno(), 0, access=access)
    return np.ndarray(shape, dtype, mapping, file.tell(), order="F" if is_fortran else "C")


class Stack:
    """Arrays of one shape and type, gathered one by one.

    If `may_spill`, they move to a temporary file once there are several that fill a piece.
    """

    def __init__(self, may_spill: bool) -> None:
        self.part_shape: tuple[int, ...] | None = None
        self._may_spill, self._count = may_spill, 0
        self._parts: list[np.ndarray] = []
        self._file: IO[bytes] | None = None

    def append(self, part: np.ndarray) -> None:
        self.part_shape, self._dtype = part.shape, part.dtype
        self._count += 1
        self._parts.append(part)
        if self._may_spill and self._count > 1 and self._count * part.nbytes > PIECE_BYTES:
            self._file = self._file or tempfile.TemporaryFile()  # noqa: SIM115
            while self._parts:
                np.ascontiguousarray(self._parts.pop(0)).tofile(self._file)

    def array(self) -> np.ndarray:
        """The parts along a first axis. A temporary file lasts as long as this does."""
        if self._file is None:
            return np.stack(self._parts) if self._count > 1 else self._parts[0][None]
        with self._file as file:
            file.seek(0)
            return mapped(file, (self._count, *(self.part_shape or ())), self._dtype)


def from_hdf5(dataset: Any, source: object) -> np.ndarray:
    """An HDF5 data set, which may be compressed. A large one is unpacked into a temporary file."""
    require_size(dataset.shape, dataset.dtype.itemsize, source)
    if dataset.nbytes <= PIECE_BYTES:
        return as_numbers(dataset[()])
    with tempfile.TemporaryFile() as file:
        for piece in map(as_numbers, pieces(dataset)):
            piece.tofile(file)
        file.seek(0)
        return mapped(file, dataset.shape, piece.dtype)


def as_numbers(array: np.ndarray) -> np.ndarray:
    """MATLAB keeps complex numbers in HDF5 as records."""
    return array["real"] + 1j * array["imag"] if array.dtype.names else array


def pieces(array: Any) -> Iterator[np.ndarray]:
    """Small contiguous arrays that hold the entries of `array` in C order."""
    shape = array.shape
    for axis in range(len(shape)):
        if step := PIECE_BYTES // max(math.prod(shape[axis + 1 :]) * array.dtype.itemsize, 1):
            for index, start in product(np.ndindex(shape[:axis]), range(0, shape[axis], step)):
                piece = array[*index, start : start + step]
                yield np.ascontiguousarray(in_memory(piece, "A piece"))
            return
    yield np.asarray(array)


def in_memory(array: np.ndarray, source: object) -> np.ndarray:
    """A copy of an array that is on disk, if there is room for it. Any other is returned."""
    owner: Any = array
    while isinstance(owner, np.ndarray):
        owner = owner.base
    is_read_only = isinstance(owner, mmap.mmap) and memoryview(owner).readonly
    if not (is_read_only or isinstance(owner, _Mapping)):
        return array
    require_array(array.shape, array.itemsize, source)
    copy = np.array(array)
    if hasattr(mmap, "MADV_DONTNEED"):
        owner.madvise(mmap.MADV_DONTNEED)
    return copy
