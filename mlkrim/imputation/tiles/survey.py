"""One pass over a whole map, piece by piece, for all that no tile can tell alone.

The pieces do not depend on the tiles, so neither do the land, the markers or the faults.
"""

from collections import Counter
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from mlkrim.graph.faults import SPIKE, find_faults
from mlkrim.graph.faults.maps import find_map_spikes, pieces, stretches
from mlkrim.imputation.screening import is_screened
from mlkrim.imputation.tiles.tiling import Region, Tiling, shared_part
from mlkrim.tables.cubes.gaps import GapRule
from mlkrim.tables.cubes.variables import count_extremes, joint_extremes
from mlkrim.tables.record.table import Variable
from mlkrim.tables.settings import ImputeSettings

# A cell's readings are counted in one byte, since only a count of few matters.
MOST_COUNTED = 255
# A variable with more distinct values has no levels.
MOST_LEVELS = 1000


class Faults(NamedTuple):
    """The faulty readings of a map, and the kind of each."""

    step: np.ndarray
    row: np.ndarray
    column: np.ndarray
    kind: np.ndarray

    @classmethod
    def joined(cls, parts: list["Faults"]) -> "Faults":
        nothing = cls(*np.zeros((len(cls._fields), 0), dtype=int))
        return cls(*map(np.concatenate, zip(nothing, *parts, strict=True)))

    def within(self, region: Region) -> "Faults":
        """Those of a region, counted from its corner."""
        is_inside = np.ones(len(self.kind), dtype=bool)
        for index, span in zip(self.places, region, strict=True):
            is_inside &= (span.start <= index) & (index < span.stop)
        step, row, column = (
            index[is_inside] - span.start for index, span in zip(self.places, region, strict=True)
        )
        return Faults(step, row, column, self.kind[is_inside])

    @property
    def places(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        return self.step, self.row, self.column


@dataclass(eq=False)
class Survey:
    """What a map holds.

    Attributes:
        readings: (row, column) each cell's number of readings that are no marker, up to 255.
        has_marker: (row, column) whether a cell holds a marker that the user has not named.
        is_read: For each tile, whether it has a sound reading.
        low, high: The least and the greatest sound reading.
        extremes: As `count_extremes` gives them.
        levels: The distinct readings, or enough of them to show that they are many.
        invalid: How many values are unwritten or outside the valid range.
    """

    readings: np.ndarray
    has_marker: np.ndarray
    is_read: np.ndarray
    faults: Faults
    extremes: Counter[float]
    levels: set[float]
    low: float = np.nan
    high: float = np.nan
    invalid: int = 0

    @classmethod
    def of(
        cls,
        values: Any,
        rule: GapRule,
        variable: Variable,
        tiling: Tiling,
        settings: ImputeSettings,
    ) -> "Survey":
        """Of lazy (step, row, column) `values`."""
        plane = values.shape[1:]
        survey = cls(
            readings=np.zeros(plane, dtype=np.uint8),
            has_marker=np.zeros(plane, dtype=bool),
            is_read=np.zeros(tiling.counts, dtype=bool),
            faults=Faults.joined([]),
            extremes=Counter(),
            levels=set(),
        )
        screens = settings.suspects != "ignore" and is_screened(variable)
        faults = []
        for region in pieces(values.shape):
            piece = np.array(values[region], dtype=float)
            survey.invalid += rule.blank(piece)
            survey._count(piece, region, variable)
            if screens:
                is_spike = find_map_spikes(piece)
                piece[is_spike] = np.nan
                step, row, column = (np.argwhere(is_spike) + [span.start for span in region]).T
                faults.append(Faults(step, row, column, np.full(len(step), SPIKE)))
            survey._note_sound(piece, region, tiling)
        if screens:
            faults += survey._faults_by_series(values, rule, variable)
        survey.faults = Faults.joined(faults)
        return survey

    def _count(self, piece: np.ndarray, region: Region, variable: Variable) -> None:
        """It also makes gaps of the markers, in place."""
        self.extremes = joint_extremes([self.extremes, count_extremes(piece)])
        is_marker = np.isin(piece, variable.codes)
        piece[is_marker] = np.nan
        is_reading = ~np.isnan(piece)
        cells = region[1:]
        self.has_marker[cells] |= is_marker.any(axis=0)
        counts = self.readings[cells] + is_reading.sum(axis=0)
        self.readings[cells] = np.minimum(counts, MOST_COUNTED)
        if variable.levels and len(self.levels) <= MOST_LEVELS:
            self.levels.update(np.unique(piece[is_reading])[: MOST_LEVELS + 1].tolist())

    def _note_sound(self, piece: np.ndarray, region: Region, tiling: Tiling) -> None:
        self.low = float(np.fmin.reduce(piece, axis=None, initial=self.low))
        self.high = float(np.fmax.reduce(piece, axis=None, initial=self.high))
        for tile in tiling.reaching(region):
            if not self.is_read[tile]:
                shared = piece[shared_part(region, tiling.region(tile))]
                self.is_read[tile] = not np.isnan(shared).all()

    def _faults_by_series(self, values: Any, rule: GapRule, variable: Variable) -> list[Faults]:
        """A map of few cells is also judged as a network is. These come last, and so prevail."""
        faults = []
        for steps in stretches(int(np.count_nonzero(self.readings)), len(values)):
            rows, columns = np.nonzero(self.readings)
            series = series_of(values[steps], rows, columns, rule)
            series[np.isin(series, variable.codes)] = np.nan
            kinds = find_faults(series)
            cell, step = np.nonzero(kinds)
            faults.append(Faults(step + steps.start, rows[cell], columns[cell], kinds[cell, step]))
        return faults


def series_of(values: Any, rows: np.ndarray, columns: np.ndarray, rule: GapRule) -> np.ndarray:
    """(cell, step) readings of some cells of a lazy map. Only pieces that hold any are read."""
    series = np.empty((len(rows), len(values)))
    for steps, row_span, column_span in pieces(values.shape):
        row = rows - row_span.start
        column = columns - column_span.start
        is_inside = (
            (row >= 0) & (rows < row_span.stop) & (column >= 0) & (columns < column_span.stop)
        )
        if is_inside.any():
            piece = np.asarray(values[steps, row_span, column_span])
            series[is_inside, steps] = piece[:, row[is_inside], column[is_inside]].T
    return rule.readings_in(series)
