"""A table from a file or from memory: its record and schema, and the way back from an estimate."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Protocol

import numpy as np
import pandas as pd

from mlkrim.tables.formats.cells import Kind, label
from mlkrim.tables.formats.frame import FrameSheet
from mlkrim.tables.formats.other_frames import AsPandas
from mlkrim.tables.formats.sheet import Edits
from mlkrim.tables.opening import open_sheet
from mlkrim.tables.record import steps
from mlkrim.tables.record.partly_known import PartlyKnown
from mlkrim.tables.record.table import Record
from mlkrim.tables.remedies import with_remedy
from mlkrim.tables.schema.columns import LABELS
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.known import header_row
from mlkrim.tables.schema.obeying import with_stated_reading
from mlkrim.tables.schema.readings import Readings, interpret, with_absent_times
from mlkrim.tables.schema.relations import with_relations
from mlkrim.tables.schema.rules import ColumnRules
from mlkrim.tables.schema.stating import table_document
from mlkrim.tables.schema.summary import Column, Schema, columns_of
from mlkrim.tables.settings import ImputeSettings, KnownTable
from mlkrim.tables.sites.network import ids_in, network_of
from mlkrim.tables.writing.edits import filling_edits, flag_edits
from mlkrim.tables.writing.filled import names_folder, plain_cells, write_filled, write_flags
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import counted, note, without_notes

Estimates = Sequence[np.ndarray]
"""For each record, (series, step) values for the gaps and suspects that are filled, else NaN."""


class Source(Protocol):
    """What was read, and how it is given back."""

    records: list[Record]

    @property
    def schema(self) -> Schema: ...

    def filled(self, estimates: Estimates) -> Any:
        """The data with its gaps filled, in the type that it came in."""

    def flags(self, estimates: Estimates) -> Any:
        """The same shape: 0 for a reading, 1 if filled, 2 if left empty, 3 if replaced."""

    def write(self, target: Path, estimates: Estimates, as_flags: bool = False) -> None:
        """Write either of those to a file."""

    def is_folder(self, target: Path) -> bool:
        """Whether `target` would be written as a folder."""


class TableSource:
    """A file, a folder, an array, or a frame or a series of pandas, Polars or Arrow."""

    def __init__(
        self,
        data: Any,
        settings: ImputeSettings,
        coords: Any = None,
        adjacency: Any = None,
        strict: bool = True,
    ) -> None:
        self.given = AsPandas(data)
        self.data = data = self.given.data
        is_file = isinstance(data, str | Path)
        require(is_file or not settings.transpose, "Transpose the table itself, with .T.")
        require(settings.where is None, "`where` names a variable of a NetCDF file or a Dataset.")
        is_array = not isinstance(data, str | Path | pd.DataFrame | pd.Series)
        settings = with_stated_reading(settings, is_file)
        if is_array and not (settings.schema and "time" in settings.schema.table):
            settings = replace(settings, time=settings.time or "none")
        sheet = open_sheet(data, settings) if is_file else FrameSheet(_as_frame(data))
        grid = Grid(sheet, settings)
        sensors = ids_in(coords, adjacency)
        if is_file and settings.known:
            grid = _with_known_delimiter(grid, data, settings.known)
        try:
            readings = interpret(grid, sensors, strict)
        except InputError as error:
            raise (with_remedy(error, data, grid) if is_file else error) from None
        readings = replace(readings, named=False) if is_array else readings
        absent_rows = settings.absent_rows or ("add" if _totals_need_rows(readings) else None)
        if absent_rows == "add":
            require(readings.stamps, "Rows cannot be added without a time: name it with `time`.")
            is_even = steps.skipped_steps(np.asarray(readings.times)) is not None
            if not readings.is_long or (is_even and readings.shares_times):
                readings = with_absent_times(readings)
        self.readings = readings
        self._has_told_of_markers = False
        self.adds_rows = _adds_rows(readings, absent_rows)
        wanted = (readings.rows >= 0) | self.adds_rows
        network = network_of(readings, coords, adjacency)
        record = Record(
            readings.values,
            wanted,
            readings.sensors,
            readings.stamps,
            readings.variables,
            network,
            partly_known=_partly_known(readings, wanted),
            unlisted=readings.rows < 0 if readings.is_long else None,
        )
        with without_notes():
            sites = readings.placement.sites
            rules = ColumnRules(readings.grid.settings, readings.layout, sites, readings.roles)
        if rules.entries:
            places = readings.columns[:, 0], readings.placement.site
            record = with_relations(record, rules.entries, *places)
        self.records = [record]
        document = table_document(readings, rules)
        absent = _absent_steps(readings)
        description = _description(readings, absent)
        self.schema = Schema(description, _columns(readings, record), document, absent)

    def filled(self, estimates: Estimates) -> Any:
        if isinstance(self.readings.grid.sheet, FrameSheet):
            self._tell_of_kept_markers(estimates[0])
        return self.given.back(self.table(estimates))

    def flags(self, estimates: Estimates) -> Any:
        return self.given.back(self.table(estimates, as_flags=True), as_flags=True)

    def table(self, estimates: Estimates, as_flags: bool = False) -> Any:
        """Either of those, still in pandas' type if it came in another library's."""
        edits = flag_edits if as_flags else filling_edits
        return self._edited(edits(self._without(estimates[0]), estimates[0], self.adds_rows))

    def write(self, target: Path, estimates: Estimates, as_flags: bool = False) -> None:
        write = write_flags if as_flags else write_filled
        if not as_flags and (self.is_folder(target) or self.readings.grid.sheet.writes(target)):
            self._tell_of_kept_markers(estimates[0])
        write(target, self._without(estimates[0]), estimates[0], self.adds_rows)

    def is_folder(self, target: Path) -> bool:
        return self.readings.grid.sheet.path.is_dir() and names_folder(target)

    def _tell_of_kept_markers(self, estimate: np.ndarray) -> None:
        """A gap that is left is not touched, so one that a number marks is not truly empty."""
        readings = self.readings
        settings = readings.grid.settings
        has_markers = settings.markers or any(v.markers for v in readings.variables)
        if self._has_told_of_markers or not (has_markers or settings.schema):
            return
        self._has_told_of_markers = True
        is_left = np.isnan(readings.values) & np.isnan(estimate) & (readings.rows >= 0)
        rows = readings.rows[is_left]
        columns = readings.columns[is_left]
        if (kept := np.flatnonzero(readings.grid.kinds[rows, columns] == Kind.NUMBER)).size:
            first = kept[rows[kept].argmin()]
            marker = label(readings.grid.column(columns[first])[rows[first]])
            note(
                f"Of the gaps that count as left empty, a marker stays as typed in "
                f"{counted(kept.size, 'cell')}, such as {marker} in "
                f"{readings.grid.line(rows[first])}."
            )

    def _without(self, estimate: np.ndarray) -> Readings:
        """The readings, less those that the estimate replaces."""
        values = self.readings.values
        if not (replaced := ~np.isnan(values) & ~np.isnan(estimate)).any():
            return self.readings
        return replace(self.readings, values=np.where(replaced, np.nan, values), replaced=replaced)

    def _edited(self, edits: Edits) -> Any:
        sheet = self.readings.grid.sheet
        if not isinstance(sheet, FrameSheet):
            names, *rows = plain_cells(self.readings, edits, needs_header=True)
            table = pd.DataFrame(rows, columns=names)
            return table.mask(table == "").infer_objects()
        table = sheet.edited(edits)
        if isinstance(self.data, pd.Series):
            return table.iloc[:, 0].rename(self.data.name)
        if isinstance(self.data, pd.DataFrame | str | Path):
            return table
        return table.to_numpy().reshape(-1, *np.shape(self.data)[1:])


def _with_known_delimiter(grid: Grid, name: Path | str, known: KnownTable) -> Grid:
    """A few rows may be too few to tell the separator."""
    if None in (grid.sheet.delimiter, known.delimiter) or grid.sheet.delimiter == known.delimiter:
        return grid
    other = Grid(open_sheet(name, replace(grid.settings, delimiter=known.delimiter)), grid.settings)
    fits = (
        header_row(other, known) is not None if known.has_names else other.shape[1] == known.width
    )
    return other if fits else grid


def _as_frame(data: Any) -> pd.DataFrame:
    if isinstance(data, pd.DataFrame | pd.Series):
        return pd.DataFrame(data)
    array = np.asanyarray(data)
    require(
        array.ndim in (1, 2) and array.dtype.kind in "biuf",
        f"The readings are {array.dtype} of shape {array.shape}: give numbers, (step, sensor).",
    )
    array = array if array.dtype.kind == "f" else array.astype(float)
    return pd.DataFrame(np.ma.filled(array, np.nan))


def _partly_known(readings: Readings, wanted: np.ndarray) -> PartlyKnown | None:
    """With the rows that are added, where those stand for a blank whose meaning was stated."""
    parts = [readings.partly_known]
    for variable in readings.variables:
        if isinstance(variable.blank, float) and variable.absent_is_blank:
            is_added = wanted[variable.series] & (readings.rows[variable.series] < 0)
            stated = PartlyKnown.stated(np.where(is_added, variable.blank, np.nan))
            parts.append(stated.renumbered(variable.series))
    return PartlyKnown.joined(parts)


def _totals_need_rows(readings: Readings) -> bool:
    """An amount's table adds up to its totals only with a row for every step."""
    settings = readings.grid.settings
    if settings.totals is None or settings.transpose or readings.times is None:
        return False
    if not any(variable.meaning.kind == "amount" for variable in readings.variables):
        return False
    skipped = steps.skipped_steps(readings.times)
    # A table that skips most steps is a log of events or of seasons, not one that lost rows.
    if skipped is None or skipped.sum() > len(readings.times) or not readings.shares_times:
        return False
    if skipped.any():
        note(
            f"Rows are added for the {counted(int(skipped.sum()), 'step')} that the times skip, so "
            "that amounts add up to their totals; `absent_rows='skip'` leaves them out."
        )
    return bool(skipped.any() or (readings.rows < 0).any())


def _adds_rows(readings: Readings, choice: str | None) -> bool:
    """By default, a long table gains rows if that is how it marks its gaps."""
    absent = readings.placement.rows < 0
    if not absent.any():
        return False
    if readings.placement.merged is not None or not readings.is_long:
        return choice != "skip"
    if not readings.shares_times and choice != "add":
        note("The sensors rarely share a time, so no row is added; `step` puts them on one grid.")
        return False
    has_blanks = np.isnan(readings.values[readings.rows >= 0]).any()
    adds = choice == "add" if choice else not (has_blanks or readings.grid.sheet.path.is_dir())
    what = f"The table has no row for {counted(int(absent.sum()), 'pair')} of time and sensor"
    if adds:
        note(f"{what}: rows are added for them; `absent_rows='skip'` leaves them out.")
    else:
        note(f"{what}: they stay out; `absent_rows='add'` fills them too.")
    return adds


def _absent_steps(readings: Readings) -> int:
    skipped = None if readings.times is None else steps.skipped_steps(readings.times)
    return int(skipped.sum()) if skipped is not None and readings.shares_times else 0


def _description(readings: Readings, absent: int) -> str:
    sensors, count = readings.values.shape
    roles, layout = readings.roles, readings.layout
    text = f"Read {counted(sensors, 'sensor')} x {counted(count, 'step')}"
    text += " from a long table" if readings.is_long else ""
    if readings.times is None:
        return f"{text} (no time column: rows are equal steps)."
    key = f"; sensor: {' and '.join(map(layout.name, roles.key))}" if roles.key else ""
    text += f" (time: {' and '.join(map(layout.name, roles.time))}{key})."
    if absent:
        text += f" The times skip {counted(absent, 'step')}, counted as elapsed time."
        if absent <= count:
            note("`absent_rows='add'` gives rows to the steps that the times skip.")
    return text


def _columns(readings: Readings, record: Record) -> list[Column]:
    """The file's columns. A long table's column of values is given by its variables."""
    roles, layout = readings.roles, readings.layout
    found: dict[int, list[Column]] = {}
    parts = roles.parts if len(roles.parts) > 1 else [""] * len(roles.time)
    for column, part in zip(roles.time, parts, strict=True):
        found[column] = [Column(layout.name(column), "time", reason=part)]
    for column in roles.key:
        found[column] = [Column(layout.name(column), "key")]
    for column, reason in roles.copied.items():
        gaps = (
            int(np.sum(readings.grid.kinds[layout.rows, column] <= Kind.MISSING))
            if reason not in LABELS and readings.grid.sheet.has_text
            else None
        )
        found[column] = [Column(layout.name(column), "copied", reason=reason, gaps=gaps)]
    for variable, shown in zip(record.variables, columns_of(record), strict=True):
        found.setdefault(int(readings.columns[variable.series[0], 0]), []).append(shown)
    for column, variable in readings.left_alone:
        found.setdefault(column, []).append(Column.of(variable, variable.gaps))
    return [shown for column in sorted(found) for shown in found[column]]
