"""A bare matrix in an npy or MAT file."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from mlkrim.files.npy import read_npy, write_npy
from mlkrim.tables.formats.sheet import Edits, Sheet
from mlkrim.utils.errors import require

ARRAY_SUFFIXES = (".npy", ".mat")


class ArraySheet(Sheet):
    """A matrix of floats, with no labels."""

    header = 0

    def __init__(self, path: Path, variable: str | None, usual: Sequence[str] = ()) -> None:
        self.mat = None
        if path.suffix.lower() == ".mat":
            from mlkrim.files.mat import MatFile

            self.mat = MatFile(path)
        self.variable = self.mat.choose(variable, usual) if self.mat else ""
        self.hold(path, self.mat.read(self.variable) if self.mat else read_npy(path))

    def hold(self, path: Path, array: np.ndarray, most_axes: int = 2) -> None:
        """Take `array` as the cells. Its first axis gives the rows, and the rest the columns."""
        require(
            1 <= array.ndim <= most_axes and array.size and array.dtype.kind in "biuf",
            f"{path} holds {array.dtype} of shape {array.shape}: give a real matrix.",
        )
        self.array = array
        Sheet.__init__(self, path, array.reshape(len(array), -1).astype(float, copy=False))

    def edited(self, edits: Edits) -> np.ndarray:
        copies = self.cells[edits.added, np.arange(self.cells.shape[1])]
        filled = np.vstack([self.cells, np.where(edits.added < 0, np.nan, copies)])
        filled[edits.rows, edits.columns] = edits.values
        for place, cell in edits.cells.items():
            filled[place] = cell
        filled = filled[edits.order(len(self.cells))] if len(edits.added) else filled
        dtype = self.array.dtype if self.array.dtype.kind == "f" else float
        return filled.reshape(-1, *self.array.shape[1:]).astype(dtype, copy=False)

    def reopen(self, target: Path) -> np.ndarray:
        return type(self)(target, self.variable).cells

    def save(self, target: Path, edits: Edits) -> None:
        if self.mat:
            from mlkrim.files.mat import write_mat

            write_mat(target, self.mat.everything() | {self.variable: self.edited(edits)})
        else:
            write_npy(target, self.edited(edits))
