"""MATLAB's files, v4 to v7.3."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from scipy import io, sparse

from mlkrim.files.limits import require_array, require_file
from mlkrim.files.on_disk import as_numbers, from_hdf5
from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed, note, reading

MAX_MAT_BYTES = 2**32 - 2**10

_NUMERIC_CLASSES = {"double", "single", "logical", "sparse"} | {
    f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)
}


class MatFile:
    """A MAT file, v4 to v7.3. Arrays have the shapes that MATLAB shows."""

    def __init__(self, path: Path) -> None:
        require_file(path)
        self.path = path
        with reading(path, "a MAT file"):
            with path.open("rb") as file:
                start = file.read(520)
            self.is_hdf5 = b"\x89HDF" in (start[:4], start[512:516])
            self._contents = self._hdf5_contents() if self.is_hdf5 else io.whosmat(path)
        self.shapes = {
            name: shape for name, shape, kind in self._contents if kind in _NUMERIC_CLASSES
        }

    def _hdf5_contents(self) -> list[tuple[str, tuple[int, ...], str]]:
        import h5py

        with h5py.File(self.path) as file:
            own = [name for name in file if isinstance(file.get(name, getlink=True), h5py.HardLink)]
            return [
                (name, item.shape[::-1], bytes(item.attrs.get("MATLAB_class", b"double")).decode())
                for name in own
                if isinstance(item := file[name], h5py.Dataset) and "MATLAB_empty" not in item.attrs
            ]

    def choose(self, wanted: str | None, usual: Sequence[str] = ()) -> str:
        """The variable asked for, or else one with a usual name, or else clearly the largest."""
        names = listed(f"{name} {shape}" for name, shape in self.shapes.items())
        require(names, f"{self.path} holds no numeric array: save one outside any struct or cell.")
        if wanted is not None:
            require(wanted in self.shapes, f"{self.path} has no array {wanted}: it has {names}.")
            return wanted
        named = [name for name in self.shapes if name.casefold() in usual]
        ranked = sorted(named or self.shapes, key=lambda name: -math.prod(self.shapes[name]))
        sizes = [math.prod(self.shapes[name]) for name in ranked]
        require(
            len(ranked) == 1 or sizes[0] > sizes[1],
            f"{self.path} holds {names}: name one as {self.path}:{ranked[0]}.",
        )
        if len(self.shapes) > 1:
            note(f"{self.path} holds {names}: reading {ranked[0]}; {self.path}:NAME picks another.")
        return ranked[0]

    def read(self, name: str) -> np.ndarray:
        require_array(self.shapes[name], 16, f"{name} in {self.path}")
        with reading(self.path, "a MAT file"):
            if not self.is_hdf5:
                array = io.loadmat(self.path, variable_names=[name])[name]
                return array.toarray() if sparse.issparse(array) else array
            import h5py

            with h5py.File(self.path) as file:
                return as_numbers(file[name][()]).T

    def _open(self, name: str) -> np.ndarray:
        """The array, left on disk if it is a large one of v7.3."""
        if not self.is_hdf5:
            return self.read(name)
        import h5py

        with reading(self.path, "a MAT file"), h5py.File(self.path) as file:
            return from_hdf5(file[name], f"{name} in {self.path}").T

    def everything(self) -> dict[str, Any]:
        """The variables that can be written back."""
        if self.is_hdf5:
            return {name: self.read(name) for name in self.shapes}
        plain = {"char", "cell", "struct", *_NUMERIC_CLASSES}
        kept = {name: shape for name, shape, kind in self._contents if kind in plain}
        for name, shape in kept.items():
            require_array(shape, 16, f"{name} in {self.path}")
        with reading(self.path, "a MAT file"):
            content = io.loadmat(self.path, variable_names=list(kept))
        return {name: content[name] for name in kept}


def write_mat(target: Path, variables: Mapping[str, Any]) -> None:
    require(
        all(getattr(value, "nbytes", 0) <= MAX_MAT_BYTES for value in variables.values()),
        "An array is over the 4 GB that a MAT v5 file holds: write npy instead.",
    )
    io.savemat(str(target), variables, appendmat=False, long_field_names=True)
