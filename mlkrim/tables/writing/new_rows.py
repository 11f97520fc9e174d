"""The rows that a table gains: where they go, what they copy, and how their times are spelled."""

import datetime as dt
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from mlkrim.tables.formats import names
from mlkrim.tables.formats.cells import Kind
from mlkrim.tables.record.stamps import DAY, Stamps, as_dates
from mlkrim.tables.record.steps import latest_before, usual_step
from mlkrim.tables.schema.columns import TIME_DETAIL
from mlkrim.tables.schema.durations import is_duration, spell_duration
from mlkrim.tables.schema.intervals import interval_end
from mlkrim.tables.schema.kinds import NAMED_FLAG
from mlkrim.tables.schema.readings import Readings
from mlkrim.tables.schema.spelling import find_spellings
from mlkrim.tables.schema.typical_year import in_own_years
from mlkrim.utils.errors import InputError, require

SAMPLE_ROWS = 300


@dataclass(frozen=True, eq=False)
class NewRows:
    """The fields of `Edits` that add and drop rows, and the output's (site, step) `rows`."""

    rows: np.ndarray
    added: np.ndarray
    after: np.ndarray
    dropped: np.ndarray
    cells: dict[tuple[int, int], Any] = field(default_factory=dict)


def new_rows(readings: Readings, wanted: np.ndarray) -> NewRows:
    """Rows for the (site, step) pairs that are `wanted`. With `step`, every row is new."""
    grid, roles, old = readings.grid, readings.roles, readings.placement.rows
    body, replaces = readings.layout.rows, readings.placement.merged is not None
    step, site = np.nonzero((wanted | (old >= 0) if replaces else wanted & (old < 0)).T)
    added = np.full((len(step), grid.sheet.shape[1]), -1)
    if not len(step):
        return NewRows(old, added, step, step)
    require(not grid.settings.transpose, "Rows cannot be added to a transposed table.")
    rows = old.copy()
    rows[site, step] = grid.shape[0] + np.arange(len(step))
    added[:, roles.key] = old.max(axis=1)[site, None]
    constants = _constants(readings)
    for column, sources in constants.items():
        added[:, column] = sources[site]
    added = np.where(old[site, step, None] >= 0, old[site, step, None], added)

    details = [column for column, reason in roles.copied.items() if reason == TIME_DETAIL]
    clocks = [*roles.time, *(column for column in details if constants[column].min() < 0)]
    # A time that some row has is copied from it, and any other is spelled like the one before.
    models = old.max(axis=0)[step]
    is_new = (models < 0) | replaces
    cells: dict[tuple[int, int], Any] = {}
    if is_new.any():
        speller = _Speller(readings, step[is_new])
        models[is_new], lines = speller.models, rows[site, step][is_new].tolist()
        for column, texts in speller.columns(clocks).items():
            cells.update(((row, column), cell) for row, cell in zip(lines, texts, strict=True))
    added[:, clocks] = models[:, None]
    if replaces or (readings.is_long and not grid.sheet.key):
        unreal = np.array(readings.layout.unreal, dtype=int)
        dropped = np.union1d(body, unreal) if replaces else step[:0]
        return NewRows(rows, added, np.full(len(step), body[-1]), dropped, cells)
    return _among_neighbours(old, rows, site, step, added, cells)


def _among_neighbours(
    old: np.ndarray,
    rows: np.ndarray,
    site: np.ndarray,
    step: np.ndarray,
    added: np.ndarray,
    cells: dict[tuple[int, int], Any],
) -> NewRows:
    """Put each new row after the one before it in time, or above it where the newest come first."""
    present = np.where(old >= 0, np.arange(old.shape[1]), -1)
    before = np.maximum.accumulate(present, axis=1)[site, step]
    first, last = (old[np.arange(len(old)), end] for end in ((old >= 0).argmax(1), present.max(1)))
    newest_first = (first > last)[site]
    neighbour = np.where(before >= 0, old[site, before], first[site])
    after = neighbour - ((before >= 0) == newest_first)
    # Rows that follow the same row come out in the order in which they are added.
    order = np.argsort(np.where(newest_first, -step, step), kind="stable")
    base = rows[site[0], step[0]]
    renumbered = base + np.argsort(order)
    rows[site, step] = renumbered
    cells = {(int(renumbered[row - base]), column): cell for (row, column), cell in cells.items()}
    return NewRows(rows, added[order], after[order], step[:0], cells)


def _constants(readings: Readings) -> dict[int, np.ndarray]:
    """For each copied column, each site's row that holds its one value, or -1.

    A flag describes a reading, so it is not carried to a row that has none.
    """
    grid, body, site = readings.grid, readings.layout.rows, readings.placement.sites.of_row
    codes = {column for column, v in readings.left_alone if v.meaning.reason == NAMED_FLAG}
    found = {}
    for column in {*readings.roles.copied, *codes} - {*readings.columns[:, 0].tolist()}:
        if names.says(readings.layout.names[column], names.QUALITY, names.VERDICT):
            found[column] = np.full(len(readings.placement.rows), -1)
            continue
        given = grid.kinds[body, column] != Kind.BLANK
        sources = np.full(len(readings.placement.rows), -1)
        sources[site[given]] = body[given]
        distinct = pd.Series(grid.cells[body[given], column]).groupby(site[given]).nunique()
        sources[distinct.index[distinct > 1]] = -1
        is_sparse = np.bincount(site, ~given) > np.bincount(site, given)
        found[column] = np.where(is_sparse, -1, sources)
    return found


class _Speller:
    """Writes the times of `steps`, each like the cells of its row in `models`."""

    def __init__(self, readings: Readings, steps: np.ndarray) -> None:
        assert readings.stamps and readings.placement.stamps
        self.readings, body = readings, readings.layout.rows
        self.old, self.new = readings.placement.stamps, readings.stamps.take(steps)
        self.old_step = usual_step(np.unique(self.old.times))
        self.new_step = usual_step(readings.stamps.times)
        by_wall = self.new_step >= DAY
        before = latest_before(*(s.wall if by_wall else s.times for s in (self.old, self.new)))
        self.models, self.of_model = body[before], self.old.take(before)
        self.sample = np.random.default_rng(0).permutation(len(body))[:SAMPLE_ROWS]

    def columns(self, clocks: list[int]) -> dict[int, list[Any]]:
        """The new cells of the time's columns, and of those that give it again or give its end."""
        time = self.readings.roles.time
        found = dict(zip(time, self._time(time), strict=True))
        for column in clocks[len(time) :]:
            kinds = self.readings.grid.kinds[self.readings.layout.rows, column]
            shifts = (0, 1, -1) if self.new.dates is not None and kinds.min() > Kind.MISSING else ()
            spellings = (self._spelled([column], shift) for shift in shifts)
            found[column] = next(filter(None, spellings), [[""] * len(self.models)])[0]
        return found

    def _time(self, columns: list[int]) -> list[list[Any]]:
        spelled = self._durations(columns) or self._intervals(columns) or self._spelled(columns, 0)
        distinct = len(np.unique(self.new.wall))
        if spelled and len({*map(str, zip(*spelled, strict=True))}) >= distinct:
            return spelled
        if len(columns) == 1 and self.new.dates is not None:
            is_text = isinstance(self.readings.grid.cells[self.models[0], columns[0]], str)
            return [[str(date) if is_text else date for date in _moments(self._written(self.new))]]
        titles = ", ".join(map(self.readings.layout.name, columns))
        raise InputError(
            f"New times cannot be written in the columns {titles}: use a longer `step`, or give "
            "the time in one column."
        )

    def _durations(self, columns: list[int]) -> list[list[Any]] | None:
        """New cells for elapsed times in text. The longest shows their form best."""
        readings = self.readings
        model = readings.grid.cells[
            readings.layout.rows[np.abs(self.old.times).argmax()], columns[0]
        ]
        if self.new.dates is not None or not is_duration(model):
            return None
        return [[spell_duration(time, model) for time in self.new.times.tolist()]]

    def _intervals(self, columns: list[int]) -> list[list[Any]] | None:
        """New cells where the last column gives each start and end, as in "13:00 - 14:00"."""
        cells = self.readings.grid.cells[self.readings.layout.rows, columns[-1]]
        if not ((end := interval_end(cells)) and (joint := end.search(cells[0]))):
            return None

        def start(cell: Any) -> Any:
            is_interval = isinstance(cell, str) and cell in intervals
            return end.sub("", cell) if is_interval else cell

        intervals = set(cells)
        starts = self._spelled(columns, 0, start)
        ends = self._spelled(columns[-1:], 1, lambda text: text[len(start(text) + joint[1]) :])
        if not (starts and ends):
            return None
        return [*starts[:-1], [*map(joint[1].join, zip(starts[-1], ends[0], strict=True))]]

    def _spelled(
        self, columns: list[int], shift: int, part: Callable[[Any], Any] = lambda cell: cell
    ) -> list[list[Any]] | None:
        """The columns' new cells, if `part` of the old ones gives the time `shift` steps later."""
        grid, body, pick = self.readings.grid, self.readings.layout.rows, np.frompyfunc(part, 1, 1)
        models = pick(grid.cells[self.models[:, None], columns].T)
        if not self._is_calendar(models):
            return self._shifted(models) if not shift else None
        sample = pick(grid.cells[body[self.sample, None], columns].T)
        moments = _moments(self._written(self.old)[self.sample] + shift * self.old_step)
        new = _moments(self._written(self.new) + shift * self.new_step)
        native = [isinstance(cells[0], dt.date | dt.time | dt.timedelta) for cells in models]
        rules = find_spellings([c for c, n in zip(sample, native, strict=True) if not n], moments)
        if rules is None:
            return None
        spell = iter(rules)
        return [
            self._native(cells, new, len(columns) == 1)
            if is_native
            else [*map(next(spell).spell, new, cells)]
            for cells, is_native in zip(models, native, strict=True)
        ]

    def _written(self, stamps: Stamps) -> np.ndarray:
        return in_own_years(stamps.wall, self.old)

    def _is_calendar(self, models: np.ndarray) -> bool:
        """Whether the cells are dates or clocks, and not plain numbers or durations."""
        first = models[0, 0]
        is_clock = isinstance(first, dt.time) or (isinstance(first, str) and ":" in first)
        return self.new.dates is not None or is_clock

    def _shifted(self, models: np.ndarray) -> list[list[Any]] | None:
        first, times = models[0, 0], self.new.times.tolist()
        if isinstance(first, dt.timedelta):
            return [[dt.timedelta(seconds=time) for time in times]]
        if not isinstance(first, str):
            return [[int(time) if time.is_integer() else time for time in times]]
        return [[f"{time:.15g}".replace(".", self.readings.decimal) for time in times]]

    def _native(self, models: np.ndarray, new: list[dt.datetime], alone: bool) -> list[Any]:
        """Dates and clocks that a workbook or a frame holds as such."""
        first = models[0]
        if isinstance(first, dt.time):
            return [moment.time() for moment in new]
        if isinstance(first, dt.timedelta):
            return [moment - dt.datetime.combine(moment, dt.time()) for moment in new]
        if not isinstance(first, dt.datetime):
            return [moment.date() for moment in new]
        if not alone:
            return [dt.datetime.combine(moment, dt.time()) for moment in new]
        if first.tzinfo and self.new_step < DAY:
            later = (self.new.times - self.of_model.times).tolist()
            return [
                (model.astimezone(dt.UTC) + dt.timedelta(seconds=span)).astimezone(model.tzinfo)
                for model, span in zip(models, later, strict=True)
            ]
        if zone := getattr(first.tzinfo, "zone", None):  # pytz keeps its offset when days are added
            models = np.array([model.astimezone(ZoneInfo(zone)) for model in models])
        later = (self._written(self.new) - self._written(self.of_model)).tolist()
        return [
            model + dt.timedelta(seconds=span) for model, span in zip(models, later, strict=True)
        ]


def _moments(wall: np.ndarray) -> list[dt.datetime]:
    return list(as_dates(wall).tolist())
