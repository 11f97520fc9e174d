"""How a variable's values are stored in a file: their type, scale and marks of a gap."""

from dataclasses import dataclass

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike

MARKS = ("_FillValue", "missing_value")
PACKING = ("dtype", "scale_factor", "add_offset", *MARKS, "_Unsigned")
VALID_RANGE = ("valid_range", "valid_min", "valid_max")
# To CF a remark on accuracy; netCDF4 takes it as an order to round whatever is written.
ROUNDING = "least_significant_digit"


@dataclass(frozen=True)
class Packing:
    """A value is `scale` times the stored number, plus `offset` (CF 8.1).

    Attributes:
        stored: The type in the file.
        meant: The type that those bytes stand for, which `_Unsigned` may make another.
        marks: The stored numbers that are declared to be gaps.
        unwritten: What NetCDF leaves where nothing was written, if no fill value is declared.
    """

    stored: np.dtype
    meant: np.dtype
    scale: float
    offset: float
    marks: tuple[float, ...]
    unwritten: tuple[int, ...]

    @classmethod
    def of(cls, array: xr.DataArray | xr.Variable) -> "Packing":
        encoding = array.encoding
        stored = np.dtype(encoding.get("dtype", float)).newbyteorder("=")
        meant = stored
        sign = {"true": "u", "false": "i"}.get(str(encoding.get("_Unsigned")).lower())
        if sign and stored.kind in "iu":
            meant = np.dtype(f"{sign}{stored.itemsize}")
        declared = array.attrs | encoding
        marks = [
            np.array(mark).astype(stored).view(meant).item()
            for key in MARKS
            for mark in np.ravel(declared.get(key, []))
            if isinstance(mark, np.number) and np.isfinite(mark)
        ]
        is_declared = "_FillValue" in declared or meant != stored
        return cls(
            stored,
            meant,
            float(np.ravel(encoding.get("scale_factor", 1))[0]),
            float(np.ravel(encoding.get("add_offset", 0))[0]),
            tuple(marks),
            () if is_declared else _default_fill(stored),
        )

    @property
    def is_whole(self) -> bool:
        return self.stored.kind in "iu"

    @property
    def span(self) -> np.ndarray:
        """The least and the greatest value that can be stored."""
        if not self.is_whole:
            return np.array([-np.inf, np.inf])
        limits = np.iinfo(self.meant)
        return np.sort(self.unpack([limits.min, limits.max]))

    def unpack(self, numbers: ArrayLike) -> np.ndarray:
        return self.scale * np.asarray(numbers, dtype=float) + self.offset

    def pack(self, values: np.ndarray) -> np.ndarray:
        """Values as the file stores them. None becomes a mark of a gap."""
        exact = self._scaled(values)
        numbers = self._nearest(exact)
        for mark in (*self.marks, *self.unwritten):
            clashes = numbers == mark
            numbers[clashes] = self._beside(mark, exact[clashes])
        return numbers.view(self.stored)

    def off_the_marks(self, values: np.ndarray) -> np.ndarray:
        """For a library to pack: values that it would store as gaps are moved as `pack` would."""
        clashes = ~np.isnan(values)
        numbers = self._nearest(self._scaled(values[clashes]))
        clashes[clashes] = np.isin(numbers, (*self.marks, *self.unwritten))
        # Beyond the span the packing is outdated, and will not be used.
        clashes &= (self.span[0] <= values) & (values <= self.span[1])
        moved = values.copy()
        moved[clashes] = self.unpack(self.pack(values[clashes]).view(self.meant))
        return moved

    def _scaled(self, values: np.ndarray) -> np.ndarray:
        return (values.astype(float) - self.offset) / self.scale

    def _nearest(self, exact: np.ndarray) -> np.ndarray:
        if not self.is_whole:
            return exact.astype(self.meant)
        limits = np.iinfo(self.meant)
        return np.clip(np.rint(exact), limits.min, limits.max).astype(self.meant)

    def _beside(self, mark: float, exact: np.ndarray) -> np.ndarray:
        """The nearest numbers that are no mark; of two, the greater."""
        if not self.is_whole:
            toward = np.where(exact < mark, -np.inf, np.inf).astype(self.meant)
            return np.nextafter(self.meant.type(mark), toward)
        taken = (*self.marks, *self.unwritten)
        limits = np.iinfo(self.meant)
        near = range(int(mark) + len(taken), int(mark) - len(taken) - 1, -1)
        free = [n for n in near if n not in taken and limits.min <= n <= limits.max]
        numbers = np.array(free, self.meant)
        return numbers[np.abs(numbers[:, None] - exact).argmin(axis=0)]


def _default_fill(stored: np.dtype) -> tuple[int, ...]:
    """NetCDF's for whole numbers. Bytes have none."""
    if stored.kind not in "iu" or stored.itemsize == 1:
        return ()
    limits = np.iinfo(stored)
    is_long = stored.itemsize == 8
    return (limits.min + 1 + is_long if stored.kind == "i" else limits.max - is_long,)
