"""One variable of a dataset as a lazy (step, row, column) cube, and its tiles as Dask's tasks."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import dask
import dask.array as da
import numpy as np
import xarray as xr

from mlkrim.imputation.tiles.model import FIELDS, TileModel
from mlkrim.imputation.tiles.tiling import Index, Tiling
from mlkrim.method import HeldOutReadings
from mlkrim.tables.cubes.axes import find_axes, find_positions
from mlkrim.tables.cubes.variables import GapRule, read_variable
from mlkrim.tables.record.table import FILLED, LEFT_EMPTY, READING, Variable
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed

# The sample is the best of this many tiles, spread over the cube, that have so many readings.
CANDIDATES, FEWEST_READINGS = 9, 500
SMALLEST_SIDE = 8


@dataclass(frozen=True, eq=False)
class Cube:
    """`readings` are NaN in every gap; the gaps that are `wanted` are to be filled."""

    array: xr.DataArray
    dims: tuple[Hashable, ...]
    readings: Any
    wanted: Any
    times: np.ndarray
    tiling: Tiling
    variable: Variable
    spacing: np.ndarray
    sample: tuple[Index, np.ndarray]

    @classmethod
    def of(
        cls,
        dataset: xr.Dataset,
        name: Hashable,
        time: xr.DataArray,
        plan: ImputeSettings,
        memory: float,
    ) -> "Cube":
        array = dataset[name]
        plane = [dim for dim in array.dims if dim not in time.dims and array.sizes[dim] > 1]
        require(
            len(plane) == 2
            and time.ndim == 1
            and min(map(array.sizes.get, plane)) >= SMALLEST_SIDE,
            f"Tiles are for a map over time, and {name} has the axes {listed(array.dims)}: choose "
            "another with `variable`, or leave out `memory`.",
        )
        dims = (*time.dims, *plane)
        corner = dataset.isel(dict.fromkeys(plane, slice(0, 2)))
        axes = find_axes(corner, corner[name], time)
        require(
            np.array_equal(axes.step, np.arange(time.size)),
            f"The times of {name} are out of order or repeated: sort them, and keep each once.",
        )
        stored = _in_order(array, dims)
        tiling = Tiling.within(stored.shape, memory)
        tile, values = _sample(stored, tiling, array, plan)
        cleaned = GapRule(array, values, plan).applied
        by_cell = values.reshape(len(values), -1).T.copy()
        variable = read_variable(array, by_cell, plan)
        require(
            variable.meaning.kind == "number",
            f"{name} is taken for a {variable.meaning.kind}, which is not filled in tiles: leave "
            f"it out with `variable`, or give `kinds={{'{name}': 'number'}}`.",
        )
        require(
            not variable.codes,
            f"{name} holds {listed(f'{code:g}' for code in variable.codes)}, which looks like the "
            "mark of a gap: if it is, name it with `na`.",
        )
        readings = stored.map_blocks(cleaned, dtype=np.float32)
        sample = tile, cleaned(values)
        wanted = _wanted(dataset, array, dims, readings, plan)
        spacing = _spacing(dataset, find_positions(corner, axes), plane)
        return cls(
            array, dims, readings, wanted, axes.stamps.times, tiling, variable, spacing, sample
        )

    def learn(self, plan: ImputeSettings) -> tuple[TileModel, HeldOutReadings | None]:
        tile, values = self.sample
        times = self.times[self.tiling.region(tile)[0]]
        with plan.stages(f"Learning {self.array.name}") as progress:
            return TileModel.learn(
                values, times, self.spacing, self.variable.bounds, plan, progress
            )

    def task(self, model: Any, tile: Index) -> Any:
        """A tile's fields, delayed. `model` may be delayed too, or lie on a cluster."""
        region = self.tiling.region(tile)
        wanted = self.wanted[region if len(self.wanted) > 1 else (slice(None), *region[1:])]
        return dask.delayed(TileModel.fill)(
            model, self.readings[region], wanted, self.times[region[0]]
        )

    def fields(self, model: TileModel) -> list[Any]:
        """The estimate and its bounds, which fill the tiles that they need when computed."""
        tiling, shared = self.tiling, dask.delayed(model, traverse=False)
        tasks = {tile: self.task(shared, tile) for tile in tiling.tiles()}
        blocks = np.empty(tiling.counts, dtype=object)
        for tile in tasks:
            region = tiling.block(tile)
            block = dask.delayed(tiling.blended)(region, [*map(tasks.get, tiling.reaching(region))])
            shape = (FIELDS, *(own.stop - own.start for own in region))
            blocks[tile] = da.from_delayed(block, shape, np.float32)
        return [*da.block(blocks.tolist())]

    def filled(self, field: Any) -> xr.DataArray:
        """The variable with `field` in its gaps, and all else as it was."""
        stored = _in_order(self.array, self.dims).rechunk(field.chunks)
        kind = stored.dtype if stored.dtype.kind == "f" else float
        whole = da.where(self.flags(field) == FILLED, field, stored).astype(kind)
        return self.array.copy(data=self.like_array(whole))

    def flags(self, field: Any) -> Any:
        is_gap, wanted = da.isnan(self.readings.rechunk(field.chunks)), self.wanted
        gaps = da.where(wanted & ~da.isnan(field), np.int8(FILLED), np.int8(LEFT_EMPTY))
        return da.where(is_gap, gaps, np.int8(READING)).rechunk(field.chunks)

    def like_array(self, cube: Any) -> Any:
        return (
            xr.Variable(self.dims, cube).set_dims(self.array.sizes).transpose(*self.array.dims).data
        )


def _in_order(array: xr.DataArray, dims: tuple[Hashable, ...]) -> Any:
    lone = [dim for dim in array.dims if dim not in dims]
    return array.variable.squeeze(lone).transpose(*dims).chunk().data


def _sample(
    stored: Any, tiling: Tiling, array: xr.DataArray, plan: ImputeSettings
) -> tuple[Index, np.ndarray]:
    """The tile to learn from: it has readings in most cells, and then about as many gaps."""
    tiles, best, tried = [*tiling.tiles()], None, 0
    for number in np.random.default_rng(plan.seed).permutation(len(tiles)):
        values = stored[tiling.region(tiles[number])].compute().astype(float)
        seen = ~np.isnan(GapRule(array, values, plan).applied(values))
        if seen.sum() >= FEWEST_READINGS:
            cover = seen.any(axis=0)
            merit = cover.mean() * np.sqrt(seen[:, cover].var() + 1e-4)
            best = (merit, tiles[number], values) if best is None or merit > best[0] else best
            if (tried := tried + 1) == CANDIDATES:
                break
    require(best, f"{array.name} has too few readings to learn from: check it, and `na`.")
    assert best is not None
    return best[1:]


def _wanted(
    dataset: xr.Dataset, array: xr.DataArray, dims: tuple, readings: Any, plan: ImputeSettings
) -> Any:
    """(1 or step, row, column). By default the cells that were ever seen; the rest are land."""
    if plan.where is None:
        return (~da.isnan(readings)).any(axis=0, keepdims=True) | (plan.empty_columns == "fill")
    known = [*map(str, dataset.variables)]
    require(
        plan.where in known,
        f"There is no variable {plan.where}: give `where` one of {listed(known)}.",
    )
    mask = dataset[plan.where]
    require(
        mask.dtype.kind in "biuf" and {*dims[1:]} <= {*mask.dims} <= {*array.dims},
        f"{plan.where} does not lie on the cells of {array.name}: give `where` a mask of numbers.",
    )
    mask = mask.fillna(0) != 0
    return _in_order(mask if dims[0] in mask.dims else mask.expand_dims(dims[0]), dims)


def _spacing(
    dataset: xr.Dataset, positions: tuple[list[xr.DataArray], bool], plane: list
) -> np.ndarray:
    """The rows' and the columns' relative distance apart, in the middle of the map."""
    found, is_geographic = positions
    if len(found) < 2 or any(each.ndim > 1 for each in found):
        return np.ones(2)
    axes = [dataset[each.name].to_numpy().astype(float) for each in found]
    steps = np.array([np.median(np.abs(np.diff(axis))) for axis in axes])
    steps[1] *= np.cos(np.radians(np.median(np.abs(axes[0])))) if is_geographic else 1
    steps = steps if found[0].dims[0] == plane[0] else steps[::-1]
    return steps / steps.max() if steps.all() else np.ones(2)
