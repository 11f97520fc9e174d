"""One tile as a record: what is known of it beforehand, and its way through `fill`."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from mlkrim.imputation.extent import Extent
from mlkrim.imputation.filling import Filling
from mlkrim.imputation.stages import fill
from mlkrim.imputation.tiles.model import TileModel
from mlkrim.imputation.tiles.survey import Faults
from mlkrim.method import no_stages
from mlkrim.tables.cubes.gaps import GapRule
from mlkrim.tables.record.stamps import Stamps
from mlkrim.tables.record.table import Record, Variable
from mlkrim.tables.settings import ImputeSettings

# A tile's result is (field, step, row, column), with these fields.
FIELDS = ESTIMATE, LOWER, UPPER = range(3)


class Sorted(NamedTuple):
    """(step, row, column) sound `readings`, NaN elsewhere, and the entries that are `to_fill`."""

    readings: np.ndarray
    to_fill: np.ndarray


@dataclass(frozen=True, eq=False)
class Tile:
    """All that a worker needs to fill a region, but for its values and the model.

    Attributes:
        has_place: Whether the output has a place for each step.
        counts: (row, column) each cell's readings in the whole map.
        low, high: The least and the greatest sound reading of the whole map.
    """

    variable: Variable
    rule: GapRule
    stamps: Stamps
    has_place: np.ndarray
    faults: Faults
    counts: np.ndarray
    low: float
    high: float
    settings: ImputeSettings

    def sort(self, values: np.ndarray, mask: np.ndarray | None) -> Sorted:
        """`mask` holds the entries that `where` asks for, if it was given."""
        readings = self.rule.readings_in(values)
        is_gap = np.isnan(readings)
        is_suspect = np.isin(readings, self.variable.codes)
        is_suspect[self.faults.places] = True
        readings[is_suspect] = np.nan
        # Unless the user says otherwise, a cell that is never read is land.
        if mask is None and self.settings.empty_columns != "fill":
            is_gap &= self.counts > 0
        to_fill = is_gap | is_suspect if self.settings.suspects == "refill" else is_gap
        to_fill &= self.has_place[:, None, None]
        return Sorted(readings, to_fill if mask is None else to_fill & mask)

    def record(self, values: np.ndarray, mask: np.ndarray | None) -> Record:
        readings, to_fill = map(_by_cell, self.sort(values, mask))
        cells = len(readings)
        variable = replace(self.variable, series=np.arange(cells), suspects={})
        return Record(readings, to_fill, [variable.name] * cells, self.stamps, [variable])

    def filling(self, model: TileModel, record: Record) -> Filling:
        counts = self.counts.ravel().astype(int)
        whole_map = Extent(counts, np.full(len(counts), self.low), np.full(len(counts), self.high))
        # The record's faults are out already: they were judged on the whole map.
        return fill(record, replace(self.settings, suspects="ignore"), model.way(whole_map))

    def fields(self, model: TileModel, values: np.ndarray, mask: np.ndarray | None) -> np.ndarray:
        """The finished estimate and its bounds, NaN wherever nothing is filled."""
        filling = self.filling(model, self.record(values, mask))
        fields = np.empty((len(FIELDS), *values.shape), dtype=np.float32)
        for field, array in zip(fields, filling.arrays, strict=True):
            field[:] = array.T.reshape(values.shape)
        return fields


def for_workers(settings: ImputeSettings) -> ImputeSettings:
    """Without what only this process has, or what does not bear on a tile's values."""
    return replace(settings, stages=no_stages, n_jobs=None, check=True)


def _by_cell(cube: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(cube.reshape(len(cube), -1).T)
