"""A source with new sites, which come back as further columns, rows or stations."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from mlkrim.tables.formats.cells import label
from mlkrim.tables.record.table import flags_of
from mlkrim.tables.sites.places import Places
from mlkrim.tables.sites.targets import models_of, placed_network, with_targets
from mlkrim.tables.source import Estimates, TableSource
from mlkrim.tables.writing.edits import output_places
from mlkrim.tables.writing.filled import write_table
from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed

if TYPE_CHECKING:
    from mlkrim.tables.cubes.source import CubeSource


class WithNewSites:
    def __init__(self, source: "TableSource | CubeSource", targets: Places) -> None:
        record, *more = source.records
        require(not more, "`at` needs variables of the same dimensions: choose with `variable`.")
        if taken := {*placed_network(record, "at").ids} & {*targets.ids}:
            require(
                False, f"The table already has {listed(sorted(taken))}: give other ids in `at`."
            )
        is_wide = isinstance(source, TableSource) and not source.readings.is_long
        if isinstance(source, TableSource):
            is_turned = source.readings.grid.settings.transpose
            require(not is_turned, "`at` cannot go with `transpose`: turn the table itself.")
        else:
            source.require_stations()
        self.source, self.targets, self.models = source, targets, models_of(record)
        self.records, self.schema = [with_targets(record, targets, is_wide)], source.schema

    def filled(self, estimates: Estimates) -> Any:
        return self._as_given(estimates, as_flags=False)

    def flags(self, estimates: Estimates) -> Any:
        return self._as_given(estimates, as_flags=True)

    def is_folder(self, target: Path) -> bool:
        require(not self.source.is_folder(target), "`at` writes one table: name a file to write.")
        return False

    def write(self, target: Path, estimates: Estimates, as_flags: bool = False) -> None:
        table = self._joined(estimates[0], as_flags)
        if isinstance(self.source, TableSource):
            write_table(target, pd.DataFrame(table), self.source.readings, as_flags)
        else:
            self.source.write_whole(target, table)

    def _as_given(self, estimates: Estimates, as_flags: bool) -> Any:
        table = self._joined(estimates[0], as_flags)
        if isinstance(self.source, TableSource):
            return self.source.given.back(table, as_flags)
        return table

    def _joined(self, estimate: np.ndarray, as_flags: bool) -> Any:
        old, new = np.split(estimate, [len(self.source.records[0].values)])
        new = flags_of(new * np.nan, new) if as_flags else new
        new = new.reshape(len(self.models), len(self.targets.ids), -1)
        if not isinstance(self.source, TableSource):
            cube = self.source.flags([old]) if as_flags else self.source.filled([old])
            return self.source.with_stations(cube, self.targets, self.models, new)
        table = self.source.table([old], as_flags)
        places = output_places(self.source.readings, old, self.source.adds_rows)
        if self.source.readings.is_long:
            return self._with_rows(self.source, table, places, new)
        frame = pd.DataFrame(table)
        step = np.full(len(frame), -1)
        step[places[0, places[0] >= 0]] = np.flatnonzero(places[0] >= 0)
        added = pd.DataFrame(new[0].T, columns=self.targets.ids).reindex(step).set_axis(frame.index)
        frame = pd.concat([frame, added], axis=1)
        return frame.to_numpy() if isinstance(table, np.ndarray) else frame

    def _with_rows(
        self, source: TableSource, table: Any, places: np.ndarray, new: np.ndarray
    ) -> Any:
        """A row for each new site and time, and each key that the imitated series have."""
        readings, ids = source.readings, self.targets.ids
        levels = len(readings.grid.sheet.index)
        flat = pd.DataFrame(table).reset_index(allow_duplicates=True) if levels else table

        def column(number: int) -> int:
            name, titles = readings.layout.names[number], [*map(label, flat.columns)]
            return titles.index(name) if name and name in titles else number

        known = {*placed_network(source.records[0], "at").ids}
        key = [*map(column, readings.roles.key)]
        site_column = max(key, key=lambda c: len(known & {*map(label, flat.iloc[:, c].unique())}))
        steps = np.flatnonzero((places >= 0).any(axis=0))
        times = flat.iloc[np.tile(places.max(axis=0)[steps], len(ids))]
        blocks: dict[tuple, dict[int, Any]] = {}
        for model, values in zip(self.models, new, strict=True):
            rest = {c: flat.iloc[places[model].max(), c] for c in key if c != site_column}
            block = blocks.setdefault(tuple(rest.values()), rest)
            block |= {c: times.iloc[:, c].array for c in map(column, readings.roles.time)}
            block[site_column] = np.repeat(ids, len(steps))
            block[column(readings.columns[model, 0])] = values[:, steps].ravel()
        numbered = flat.set_axis(range(flat.shape[1]), axis=1)
        whole = pd.concat([numbered, *map(pd.DataFrame, blocks.values())], ignore_index=True)
        if not levels:
            return whole.set_axis(flat.columns, axis=1)
        whole = whole.set_index([*range(levels)]).rename_axis(table.index.names)
        if isinstance(table, pd.Series):
            return whole.iloc[:, 0].rename(table.name)
        return whole.set_axis(table.columns, axis=1)
