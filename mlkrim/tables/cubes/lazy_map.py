"""One variable of a dataset as a lazy (step, row, column) array, and the way back."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import dask.array as da
import numpy as np
import xarray as xr

from mlkrim.tables.cubes.axes import SMALLEST_SIDE, find_axes, find_positions, point_label
from mlkrim.tables.cubes.variables import mask_of
from mlkrim.tables.record.stamps import Stamps
from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed


@dataclass(frozen=True, eq=False)
class LazyMap:
    """A map over time.

    Attributes:
        dims: Those of `array` that are the steps, the rows and the columns.
        values: (step, row, column) as they were read, markers and all.
        has_place: Whether the output has a place for each step, as a file of a set may not.
        mask: (step, row, column) the entries that `where` asks for; or None.
        positions: The two variables that place the cells, if there are any.
    """

    array: xr.DataArray
    dims: tuple[Hashable, ...]
    values: Any
    stamps: Stamps
    has_place: np.ndarray
    mask: Any
    positions: list[xr.DataArray]
    is_geographic: bool

    @classmethod
    def of(
        cls,
        dataset: xr.Dataset,
        name: Hashable,
        time: xr.DataArray,
        has_place: np.ndarray,
        where: str | None,
    ) -> "LazyMap":
        array = dataset[name]
        plane = [dim for dim in array.dims if dim not in time.dims and array.sizes[dim] > 1]
        require(
            len(plane) == 2
            and time.ndim == 1
            and min(array.sizes[dim] for dim in plane) >= SMALLEST_SIDE,
            f"Tiles are for a map over time, and {name} has the axes {listed(array.dims)}: choose "
            "another with `variable`, or leave out `memory`.",
        )
        # A corner has the same times and names, and is within any limit on size.
        corner = dataset.isel(dict.fromkeys(plane, slice(0, 2)))
        axes = find_axes(corner, corner[name], time)
        require(
            np.array_equal(axes.step, np.arange(time.size)),
            f"The times of {name} are out of order or repeated: sort them, and keep each once.",
        )
        dims = (*time.dims, *plane)
        values = _in_order(array.variable, dims)
        mask = None
        if where is not None:
            asked = mask_of(dataset, where, array).variable.to_base_variable().chunk()
            mask = _in_order(asked.set_dims(array.sizes), dims).rechunk(values.chunks)
        placing, is_geographic = find_positions(corner, axes)
        positions = [dataset[each.name] for each in placing]
        return cls(array, dims, values, axes.stamps, has_place, mask, positions, is_geographic)

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(self.values.shape)

    def spacing(self) -> np.ndarray:
        """The rows' and the columns' relative distance apart, in the middle of the map."""
        if len(self.positions) < 2 or any(each.ndim > 1 for each in self.positions):
            return np.ones(2)
        axes = [each.to_numpy().astype(float) for each in self.positions]
        distances = np.array([np.median(np.abs(np.diff(axis))) for axis in axes])
        if self.is_geographic:
            distances[1] *= np.cos(np.radians(np.median(np.abs(axes[0]))))
        if self.positions[0].dims[0] != self.dims[1]:
            distances = distances[::-1]
        return distances / distances.max() if distances.all() else np.ones(2)

    def names_of(self, cells: np.ndarray) -> list[str]:
        """What a whole map calls these cells, which are numbered row by row."""
        labels = [*map(str, cells)]
        if self.positions:
            places = np.unravel_index(cells, self.shape[1:])
            points = dict.fromkeys(self.array.dims, 0) | {
                dim: xr.Variable("cell", place)
                for dim, place in zip(self.dims[1:], places, strict=True)
            }
            columns = [each.isel(points, missing_dims="ignore") for each in self.positions]
            labels = [*map(point_label, np.column_stack(np.broadcast_arrays(*columns)))]
        return [f"{self.array.name} / {label}" for label in labels]

    def like_array(self, cube: Any) -> xr.Variable:
        """(step, row, column) values on the axes of `array`."""
        return xr.Variable(self.dims, cube).set_dims(self.array.sizes).transpose(*self.array.dims)

    def filled(self, fills: Any) -> xr.DataArray:
        """The variable with the lazy `fills` that are not NaN, and all else as it was."""
        values = self.values.rechunk(fills.chunks)
        dtype = values.dtype if values.dtype.kind == "f" else float
        whole = da.where(da.isnan(fills), values, fills).astype(dtype)
        return self.array.copy(data=self.like_array(whole).data)


def _in_order(variable: xr.Variable, dims: tuple[Hashable, ...]) -> Any:
    lone = [dim for dim in variable.dims if dim not in dims]
    return variable.squeeze(lone).transpose(*dims).chunk().data
