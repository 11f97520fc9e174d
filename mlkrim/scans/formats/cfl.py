"""BART's pair of files: sizes in `.hdr`, column-major complex64 values in `.cfl`."""

import codecs
import math
from pathlib import Path

import numpy as np

from mlkrim.files.limits import require_file, require_size
from mlkrim.files.on_disk import in_memory, mapped, pieces
from mlkrim.utils.atomic import atomic_path
from mlkrim.utils.errors import require

AXES = 16
_VALUE = np.dtype("<c8")


def cfl_pair(path: Path | str) -> tuple[Path, Path]:
    """The values' and the header's paths, from either one or from the bare name BART takes."""
    path = Path(path)
    stem = path.stem if path.suffix.lower() in (".cfl", ".hdr") else path.name
    return path.with_name(f"{stem}.cfl"), path.with_name(f"{stem}.hdr")


def read_cfl(path: Path | str) -> np.ndarray:
    """The array in BART's axis order, without trailing axes of length 1."""
    return in_memory(open_cfl(path), path)


def open_cfl(path: Path | str) -> np.ndarray:
    """That array, left on disk."""
    values, header = cfl_pair(path)
    require_file(values)
    require_file(header)
    lines = [line.strip() for line in _text(header.read_bytes()).splitlines()]
    if "# Dimensions" in lines:
        lines = lines[lines.index("# Dimensions") :]
    sizes = next((line.split() for line in lines if line and not line.startswith("#")), [])
    require(
        sizes and all(size.isdecimal() and int(size) > 0 for size in sizes),
        f"{header} is not a BART header: it should list the sizes under '# Dimensions'.",
    )
    shape = [int(size) for size in sizes]
    while len(shape) > 1 and shape[-1] == 1:
        shape.pop()
    require_size(shape, _VALUE.itemsize, values)
    expected = math.prod(shape) * _VALUE.itemsize
    require(
        values.stat().st_size == expected,
        f"{values} has {values.stat().st_size:,} bytes and its header asks for {expected:,}: "
        "copy both files again.",
    )
    with values.open("rb") as file:
        return mapped(file, tuple(shape), _VALUE, is_fortran=True)


def write_cfl(path: Path | str, array: np.ndarray) -> None:
    """Write an array whose axes are already in BART's order."""
    values, header = cfl_pair(path)
    sizes = [*array.shape, *[1] * (AXES - array.ndim)]
    with atomic_path(header) as header_scratch, atomic_path(values) as values_scratch:
        with values_scratch.open("wb") as file:
            for piece in pieces(array.T):
                piece.astype(_VALUE, copy=False).tofile(file)
        header_scratch.write_text(f"# Dimensions\n{' '.join(map(str, sizes))}\n")


def _text(content: bytes) -> str:
    """Only ASCII matters in a header, but an editor may have saved it with a byte-order mark."""
    is_wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return content.decode("utf-16" if is_wide else "utf-8-sig", errors="replace")
