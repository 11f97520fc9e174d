"""Writing a copy of a NetCDF file or a Zarr store in which only the filled values differ."""

import math
import os
import shutil
import warnings
import zlib
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from mlkrim.tables.cubes.packing import ROUNDING, Packing
from mlkrim.tables.formats.readback import changed_reading
from mlkrim.tables.opening import is_zarr
from mlkrim.utils.atomic import atomic_folder, atomic_path

# A variable is read and written in slabs of at most this many cells.
SLAB_CELLS = 4_000_000

Region = tuple[slice, ...]


class Change(NamedTuple):
    """`values` gives any region of a variable, with NaN wherever it stays as it is."""

    values: Callable[[Region], np.ndarray]
    packing: Packing


def write_changes(
    target: Path, source: Path, changes: Mapping[Hashable, Change], history: str
) -> None:
    """Copy `source` with the `changes`. The copy is read back before it replaces anything."""
    names = [*map(str, changes)]
    with (atomic_folder if is_zarr(source) else atomic_path)(target) as scratch:
        copy = _copied_zarr if is_zarr(source) else _copied_netcdf
        with copy(source, scratch, names, history) as file:
            sums = [*map(_patch, (file[name] for name in names), changes.values())]
        with _as_stored(scratch) as file:
            for name, expected in zip(names, sums, strict=True):
                if any(_checksum(file[name][slab]) != crc for slab, crc in expected):
                    raise changed_reading(f"The readings of {name}")


def _patch(variable: Any, change: Change) -> list[tuple[Region, int]]:
    """Returns each slab that was written, and the checksum of what it should now hold."""
    checksums = []
    for slab in _slabs(variable.shape, _chunks_of(variable)):
        values = change.values(slab)
        is_new = ~np.isnan(values)
        if is_new.any():
            stored = np.array(variable[slab])
            stored[is_new] = change.packing.pack(values[is_new])
            checksums.append((slab, _checksum(stored)))
            variable[slab] = stored
    return checksums


def _checksum(stored: np.ndarray) -> int:
    # A NaN may come back with other bits, and is still the same gap.
    plain = np.where(np.isnan(stored), np.nan, stored) if stored.dtype.kind == "f" else stored
    return zlib.crc32(plain.tobytes())


def _chunks_of(variable: Any) -> Sequence[int]:
    if not hasattr(variable, "chunking"):
        return variable.shards or variable.chunks
    chunks = variable.chunking()
    return chunks if isinstance(chunks, list) else [1] * variable.ndim


def _slabs(shape: Sequence[int], chunks: Sequence[int]) -> Iterator[Region]:
    """Whole chunks if they fit, since each write to a part of one compresses all of it again."""
    sizes = [*map(min, chunks, shape)]
    while math.prod(sizes) > SLAB_CELLS:
        longest = int(np.argmax(sizes))
        sizes[longest] = math.ceil(sizes[longest] / 2)
    for axis in reversed(range(len(shape))):
        sizes[axis] = min(sizes[axis] * (SLAB_CELLS // math.prod(sizes)), shape[axis])
    spans = [
        [slice(start, min(start + size, length)) for start in range(0, length, size)]
        for length, size in zip(shape, sizes, strict=True)
    ]
    return product(*spans)


@contextmanager
def _as_stored(path: Path, mode: str = "r") -> Iterator[Any]:
    """The variables by name, which read and write the stored numbers."""
    if is_zarr(path):
        import zarr

        with warnings.catch_warnings(action="ignore"):
            yield zarr.open_group(path, mode=mode, use_consolidated=False)  # type: ignore[arg-type]
    else:
        import netCDF4

        with netCDF4.Dataset(path, mode) as file:  # type: ignore[arg-type]
            file.set_auto_maskandscale(False)
            yield file


@contextmanager
def _copied_netcdf(source: Path, copy: Path, names: list[str], history: str) -> Iterator[Any]:
    shutil.copyfile(source, copy)
    _rename_attribute(copy, names, ROUNDING, f"kept_{ROUNDING}")
    with _as_stored(copy, "r+") as file:
        yield file
        file.history = history
    _rename_attribute(copy, names, f"kept_{ROUNDING}", ROUNDING)


def _rename_attribute(path: Path, names: Iterable[str], old: str, new: str) -> None:
    with _as_stored(path, "r+") as file:
        for name in names:
            if old in file[name].ncattrs():
                file[name].renameAttribute(old, new)


@contextmanager
def _copied_zarr(source: Path, copy: Path, names: list[str], history: str) -> Iterator[Any]:
    import zarr

    # Not `copytree`, which would pass on the modes of a store that is read-only.
    for folder, _, files in os.walk(source, followlinks=True):
        twin = copy / Path(folder).relative_to(source)
        twin.mkdir(exist_ok=True)
        for file in files:
            shutil.copyfile(Path(folder, file), twin / file)
    with _as_stored(copy, "r+") as group:
        yield group
        group.attrs["history"] = history
        zarr.consolidate_metadata(copy)
