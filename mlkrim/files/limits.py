"""Size limits, checked against what a file declares before its contents are allocated."""

import math
from collections.abc import Sequence
from pathlib import Path

from mlkrim.utils.errors import require
from mlkrim.utils.resources import require_memory

MAX_TABLE_BYTES = 2 * 10**9
MAX_TABLE_CELLS = 2 * 10**8
MAX_ARRAY_BYTES = 64 * 10**9

# A cell of a text table or a sheet is a Python string with its parsed value beside it.
BYTES_A_CELL = 100


def require_file(path: Path) -> None:
    require(not path.is_dir(), f"{path} is a folder: name a file.")
    require(path.exists(), f"{path} does not exist: check the name.")
    require(path.stat().st_size > 0, f"{path} is empty: save it again.")


def require_table_bytes(size: int, source: object) -> None:
    require(
        size <= MAX_TABLE_BYTES,
        f"{source} holds {size / 1e9:.1f} GB and the limit for a table is "
        f"{MAX_TABLE_BYTES / 1e9:.0f} GB: split it by period or by sensor.",
    )


def require_unpacked(size: int, source: object) -> None:
    """Refuse an archive that is known to unpack to `size` bytes or more."""
    cure = "split it by period or by sensor"
    require(
        size <= MAX_TABLE_BYTES,
        f"{source} unpacks to over {MAX_TABLE_BYTES / 1e9:g} GB, the limit for a table: {cure}.",
    )
    require_memory(2 * size, f"{source}, unpacked,", cure)


def require_cells(rows: int, columns: int, source: object, bytes_each: int = BYTES_A_CELL) -> None:
    what, cure = f"{source}, {rows:,} x {columns:,} cells,", "split it by period or by sensor"
    require(
        rows * columns <= MAX_TABLE_CELLS,
        f"{what} is over the limit of {MAX_TABLE_CELLS:,} cells: {cure}.",
    )
    require_memory(rows * columns * bytes_each, what, cure)


def require_array(shape: Sequence[int], bytes_each: int, source: object) -> None:
    require_memory(*require_size(shape, bytes_each, source))


def require_size(shape: Sequence[int], bytes_each: int, source: object) -> tuple[int, str, str]:
    """The limit that holds even on disk, where a small compressed file could fill it."""
    size = math.prod(map(int, shape)) * bytes_each
    what, cure = f"{source}, of shape {tuple(map(int, shape))},", "split it into smaller arrays"
    require(
        size <= MAX_ARRAY_BYTES,
        f"{what} is over the limit of {MAX_ARRAY_BYTES / 1e9:.0f} GB for an array: {cure}.",
    )
    return size, what, cure
