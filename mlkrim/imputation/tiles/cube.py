"""One variable in tiles: what it is, the sample to learn from, and its tiles as Dask's tasks."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial
from typing import Any, NamedTuple

import dask
import dask.array as da
import numpy as np
import pandas as pd
from joblib import effective_n_jobs

from mlkrim.imputation.errors import error_table
from mlkrim.imputation.filling import Filling
from mlkrim.imputation.methods import wants_mean
from mlkrim.imputation.tiles.model import TileModel
from mlkrim.imputation.tiles.survey import Faults, Survey
from mlkrim.imputation.tiles.tile import FIELDS, Tile, for_workers
from mlkrim.imputation.tiles.tiling import Index, Region, Tiling, shape_of, shared_part
from mlkrim.tables.cubes.gaps import GapRule
from mlkrim.tables.cubes.lazy_map import LazyMap
from mlkrim.tables.cubes.variables import count_extremes, describe_variable
from mlkrim.tables.record.meaning import is_code
from mlkrim.tables.record.table import Record, Variable, flags_of
from mlkrim.tables.schema.kinds import MOST_STATES
from mlkrim.tables.settings import ImputeSettings

# The sample is the best of this many tiles, spread over the map, that have so many readings.
CANDIDATES = 9
FEWEST_READINGS = 500


class Counts(NamedTuple):
    filled: int
    left_empty: int


class Learned(NamedTuple):
    """A model, and the row of the error table for the tile that it was learned from."""

    model: TileModel
    errors: pd.DataFrame


class Cube:
    """A map and its tiles. It is described by its sample at first, and by all of it on `survey`.

    Args:
        limits: The least and the greatest fill, if the variable's attributes do not tell them.
    """

    def __init__(
        self,
        lazy: LazyMap,
        sample: Index,
        limits: tuple[float, float],
        memory: float,
        settings: ImputeSettings,
    ) -> None:
        self.map = lazy
        self.sample = sample
        self.limits = limits
        self.settings = settings
        self.tiling = Tiling.within(lazy.shape, memory)
        self.workers = min(effective_n_jobs(settings.n_jobs), self.tiling.workers_within(memory))
        values = self._sample_by_cell()
        self.rule = GapRule(lazy.array, values, settings)
        self.variable = self._described(count_extremes(self.rule.readings_in(values)))

    def _sample_by_cell(self) -> np.ndarray:
        values = np.asarray(self.map.values[self.tiling.region(self.sample)])
        return values.reshape(len(values), -1).T

    def _described(self, extremes: Counter[float]) -> Variable:
        readings = self.rule.readings_in(self._sample_by_cell())
        variable = describe_variable(self.map.array, readings, extremes, self.rule, self.settings)
        low = max(variable.bounds[0], self.limits[0])
        high = min(variable.bounds[1], self.limits[1])
        return replace(variable, bounds=(low, high))

    @cached_property
    def survey(self) -> Survey:
        """It reads the whole map, and corrects `variable` by it."""
        assumed = self.variable
        survey = Survey.of(self.map.values, self.rule, assumed, self.tiling, self.settings)
        variable = self._described(survey.extremes)
        if variable.levels:
            # A sample may show only some of the levels, or be a quiet corner of a measured field.
            levels = tuple(sorted(survey.levels - {*variable.codes}))
            are_few = len(levels) <= max(len(variable.levels), MOST_STATES)
            are_whole = all(level.is_integer() for level in levels)
            variable = replace(variable, levels=levels if are_few and are_whole else ())
        self.variable = variable
        # Only the whole map can tell a marker from a reading, so they become gaps here.
        self.rule.markers += variable.markers
        has_other_codes = variable.markers or {*variable.codes} != {*assumed.codes}
        if has_other_codes or bool(variable.levels) != bool(assumed.levels):
            survey = Survey.of(self.map.values, self.rule, variable, self.tiling, self.settings)
        return survey

    def tile(self, region: Region) -> Tile:
        survey = self.survey
        steps = region[0]
        return Tile(
            variable=self.variable,
            rule=self.rule,
            stamps=self.map.stamps.take(np.arange(steps.start, steps.stop)),
            has_place=self.map.has_place[steps],
            faults=survey.faults.within(region),
            counts=survey.readings[region[1:]],
            low=survey.low,
            high=survey.high,
            settings=for_workers(self.settings),
        )

    def inputs(self, region: Region) -> tuple[Any, Any]:
        """A region's lazy values, and its mask if there is one."""
        return self.map.values[region], None if self.map.mask is None else self.map.mask[region]

    def _to_fill(self, region: Region) -> np.ndarray:
        return self.tile(region).sort(*dask.compute(*self.inputs(region))).to_fill

    @cached_property
    def has_gaps(self) -> bool:
        """Most often the sample tells, and the map need not be read again."""
        return bool(self._to_fill(self.tiling.region(self.sample)).any() or any(self.counts))

    @cached_property
    def counts(self) -> Counts:
        """A gap is filled if some tile that covers it has a reading."""
        wanted = filled = 0
        for block in map(self.tiling.block, self.tiling.tiles()):
            to_fill = self._to_fill(block)
            is_covered = np.zeros_like(to_fill)
            for tile in self.tiling.reaching(block):
                is_covered[shared_part(block, self.tiling.region(tile))] |= self.survey.is_read[
                    tile
                ]
            wanted += int(to_fill.sum())
            filled += int(to_fill[is_covered].sum())
        return Counts(filled, wanted - filled)

    def _sample_record(self) -> Record:
        region = self.tiling.region(self.sample)
        return self.tile(region).record(*dask.compute(*self.inputs(region)))

    @cached_property
    def learned(self) -> Learned:
        tile = self.tile(self.tiling.region(self.sample))
        record = self._sample_record()
        points = np.indices(self.tiling.shape[1:]).reshape(2, -1).T * self.map.spacing()
        settings = replace(self.settings, n_jobs=self.workers)
        with settings.stages(f"Learning {self.variable.name}") as progress:
            model = TileModel.learn(record, points, settings, progress)
        errors = error_table(record, tile.filling(model, record))
        return Learned(replace(model, held_out=None), errors)

    def errors(self) -> pd.DataFrame:
        """The counts are the whole map's, and the errors the sample's."""
        if not self.has_gaps:
            record = self._sample_record()
            return error_table(record, Filling.blank(record.values.shape, has_bounds=False))
        return self.learned.errors.assign(**self.counts._asdict())

    def task(self, model: Any, tile: Index) -> Any:
        """A tile's fields, delayed. `model` may be delayed too, or lie on a cluster."""
        region = self.tiling.region(tile)
        known = dask.delayed(self.tile(region), traverse=False)
        return dask.delayed(Tile.fields)(known, model, *self.inputs(region))

    @property
    def blend(self) -> Callable[[Region, Any], np.ndarray]:
        """Gives a region, from the results of the tiles that reach it."""
        return partial(_blended, self.tiling, self.variable.bounds, self._keeps_levels)

    @property
    def _keeps_levels(self) -> bool:
        return bool(self.variable.levels) and not wants_mean(self.variable, self.settings)

    @cached_property
    def fields(self) -> list[Any]:
        """The lazy estimate and its bounds, which fill the tiles that they need when computed."""
        if not self.has_gaps:
            return [da.full_like(self.map.values, np.nan, dtype=float)] * len(FIELDS)
        model = dask.delayed(self.learned.model, traverse=False)
        tasks = {tile: self.task(model, tile) for tile in self.tiling.tiles()}
        blend = dask.delayed(self.blend)
        blocks = np.empty(self.tiling.counts, dtype=object)
        for tile in tasks:
            region = self.tiling.block(tile)
            block = blend(region, [tasks[other] for other in self.tiling.reaching(region)])
            blocks[tile] = da.from_delayed(block, (len(FIELDS), *shape_of(region)), float)
        return [*da.block(blocks.tolist())]

    @property
    def readings(self) -> Any:
        """The lazy values, with NaN in the gaps."""
        return self.map.values.map_blocks(self.rule.readings_in, dtype=float)

    def kept_readings(self) -> Any:
        """Those of them that no fill may replace."""
        if self.settings.suspects != "refill":
            return self.readings
        sound = partial(_sound, self.survey.faults, self.variable.codes)
        return self.readings.map_blocks(sound, dtype=float, meta=np.empty((0, 0, 0)))

    def flags(self, estimate: Any) -> Any:
        readings = self.readings.rechunk(estimate.chunks)
        return da.map_blocks(partial(flags_of, refills=True), readings, estimate, dtype=np.int8)


def best_sample(lazy: LazyMap, memory: float, settings: ImputeSettings) -> Index | None:
    """The tile to learn from: it has readings in most cells, and then about as many gaps."""
    tiling = Tiling.within(lazy.shape, memory)
    tiles = [*tiling.tiles()]
    merits = {}
    for number in np.random.default_rng(settings.seed).permutation(len(tiles)):
        values = np.asarray(lazy.values[tiling.region(tiles[number])])
        readings = GapRule(lazy.array, values, settings).readings_in(values)
        # Land that is marked -9999 would otherwise pass for the best of readings.
        markers = [*filter(is_code, count_extremes(readings))]
        is_read = ~np.isnan(readings) & ~np.isin(readings, markers)
        if is_read.sum() >= FEWEST_READINGS:
            is_sea = is_read.any(axis=0)
            merits[tiles[number]] = is_sea.mean() * np.sqrt(is_read[:, is_sea].var() + 1e-4)
            if len(merits) == CANDIDATES:
                break
    return max(merits, key=merits.__getitem__, default=None)


def _blended(
    tiling: Tiling, bounds: tuple[float, float], keeps_levels: bool, region: Region, results: Any
) -> np.ndarray:
    """A mean of levels is none, so those are taken from one tile. Rounding may pass a bound."""
    return tiling.blended(region, results, fades=not keeps_levels).clip(*bounds)


def _sound(
    faults: Faults, codes: list[float], readings: np.ndarray, block_info: dict
) -> np.ndarray:
    region = tuple(slice(*ends) for ends in block_info[0]["array-location"])
    sound = np.where(np.isin(readings, codes), np.nan, readings)
    sound[faults.within(region).places] = np.nan
    return sound
