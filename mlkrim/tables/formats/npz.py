"""NumPy's archives of arrays. Nothing is ever unpickled, and the other arrays are kept."""

import math
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from mlkrim.files.limits import require_array, require_unpacked
from mlkrim.tables.formats.matrix import ArraySheet
from mlkrim.tables.formats.packed import copy_members
from mlkrim.tables.formats.sheet import Edits
from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed, note, reading


def choose_array(
    path: Path, shapes: Mapping[str, tuple[int, ...]], wanted: str | None, usual: Sequence[str]
) -> str:
    """The array asked for, or else one with a usual name, or else clearly the largest."""
    names = listed(f"{name} {shape}" for name, shape in shapes.items())
    require(names, f"{path} holds no plain numbers, and pickled objects are never loaded.")
    if wanted is not None:
        require(wanted in shapes, f"{path} has no array {wanted}: it has {names}.")
        return wanted
    named = [name for name in shapes if name.casefold() in usual]
    sizes = sorted((math.prod(shapes[name]), name) for name in named or shapes)
    largest = sizes[-1][1]
    is_clear = len(sizes) == 1 or sizes[-1][0] > sizes[-2][0]
    require(is_clear, f"{path} holds {names}: name one as {path}:{largest}.")
    if len(shapes) > 1:
        note(f"{path} holds {names}: reading {largest}; {path}:NAME picks another.")
    return largest


class NpzSheet(ArraySheet):
    def __init__(self, path: Path, variable: str | None, usual: Sequence[str] = ()) -> None:
        with reading(path, "an npz archive"), zipfile.ZipFile(path) as archive:
            require_unpacked(sum(member.file_size for member in archive.infolist()), path)
            arrays = (name for name in archive.namelist() if name.endswith(".npy"))
            headers = {name.removesuffix(".npy"): _header(archive, name) for name in arrays}
            shapes = {name: shape for name, (shape, kind) in headers.items() if kind in "biuf"}
            self.variable = choose_array(path, shapes, variable, usual)
            require_array(shapes[self.variable], 16, f"{self.variable} in {path}")
            with archive.open(f"{self.variable}.npy") as file:
                self.hold(path, np.lib.format.read_array(file, allow_pickle=False), most_axes=3)

    def save(self, target: Path, edits: Edits) -> None:
        with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
            with archive.open(f"{self.variable}.npy", "w", force_zip64=True) as file:
                np.lib.format.write_array(file, self.edited(edits), allow_pickle=False)
            copy_members(self.path, archive)


def _header(archive: zipfile.ZipFile, name: str) -> tuple[tuple[int, ...], str]:
    formats = np.lib.format
    with archive.open(name) as file:
        is_old = formats.read_magic(file) == (1, 0)
        read = formats.read_array_header_1_0 if is_old else formats.read_array_header_2_0
        shape, _, dtype = read(file)
    return shape, dtype.kind
