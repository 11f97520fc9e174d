"""The suspects of a map in tiles, as a whole map lists them."""

from typing import NamedTuple

import numpy as np

from mlkrim.graph.faults import MARKER
from mlkrim.imputation.suspects import Spell, spells
from mlkrim.imputation.tiles.cube import Cube
from mlkrim.imputation.tiles.survey import series_of
from mlkrim.tables.record.table import Record

# The suspect cells' series are read in batches of this many values.
BATCH_VALUES = 5_000_000
# Markers may fill much of a map, and their list would then outgrow the memory.
MOST_SPELLS = 100_000


class Listing(NamedTuple):
    """`spells` of the series of a `record` that has only their names and times."""

    record: Record
    spells: list[Spell]


def list_suspects(cube: Cube) -> Listing:
    survey = cube.survey
    faults = survey.faults
    steps, *plane = cube.map.shape
    refills = cube.settings.suspects == "refill"
    faulty_cell = np.ravel_multi_index((faults.row, faults.column), plane)
    marked = np.flatnonzero(survey.has_marker) if refills else faulty_cell
    cells = np.union1d(faulty_cell, marked)

    listed: list[Spell] = []
    names: list[str] = []
    size = max(BATCH_VALUES // steps, 1)
    for start in range(0, len(cells), size):
        if len(listed) >= MOST_SPELLS:
            break
        batch = cells[start : start + size]
        rows, columns = np.divmod(batch, plane[1])
        series = series_of(cube.map.values, rows, columns, cube.rule)
        kinds = np.zeros(series.shape, dtype=np.int8)
        is_here = np.isin(faulty_cell, batch)
        row = np.searchsorted(batch, faulty_cell[is_here])
        kinds[row, faults.step[is_here]] = faults.kind[is_here]
        if refills:
            kinds[np.isin(series, cube.variable.codes)] = MARKER
        in_batch = spells(_record(cube, series, []), kinds)
        listed += [spell._replace(series=start + spell.series) for spell in in_batch]
        names += cube.map.names_of(batch)
    return Listing(_record(cube, np.empty((len(names), 0)), names), listed)


def _record(cube: Cube, values: np.ndarray, names: list[str]) -> Record:
    return Record(values, np.isnan(values), names, cube.map.stamps, [cube.variable])
