"""A user's table of sensor readings, wide or long, and where each reading sits in its file."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace

import numpy as np

from mlkrim.files.limits import require_cells
from mlkrim.tables.formats.cells import Kind
from mlkrim.tables.formats.matrix import ArraySheet
from mlkrim.tables.record import steps
from mlkrim.tables.record.merging import require_told
from mlkrim.tables.record.partly_known import PartlyKnown
from mlkrim.tables.record.stamps import Stamps
from mlkrim.tables.record.table import REPLACED, Variable, flags_of
from mlkrim.tables.schema import blanks
from mlkrim.tables.schema.blank_columns import Table
from mlkrim.tables.schema.calendars import calendar_columns
from mlkrim.tables.schema.columns import ASKED, TEXT, Roles, roles_in
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.guesses import UNTIMED_SHARE
from mlkrim.tables.schema.keys import JOINT, Sites, interleaved_key, sites_of_rows
from mlkrim.tables.schema.known import find_as_known
from mlkrim.tables.schema.layout import Layout, find_layout
from mlkrim.tables.schema.markers import FEWEST_TO_JUDGE, LEAST_SURE_MARKER, warn_of_suspects
from mlkrim.tables.schema.numbers import blank_markers
from mlkrim.tables.schema.obeying import stated_roles
from mlkrim.tables.schema.profile import Profile
from mlkrim.tables.schema.row_times import row_times
from mlkrim.tables.schema.rules import ColumnRules
from mlkrim.tables.schema.series import Series, in_order
from mlkrim.tables.schema.stamps import InvalidTimesError, as_written
from mlkrim.tables.schema.values import read_block
from mlkrim.tables.schema.variables import VariableFinder, tell_of_kinds
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import listed, note, quietly, warn

# A time this many times further from the others than they span is suspect.
STRAY_TIME = 10
# Numbers that name the sensor are sought among this many first columns of readings.
KEY_COLUMNS = 4


@dataclass(frozen=True, eq=False)
class Placement:
    """How the series lie in the table's rows.

    Attributes:
        sites: The key's distinct labels. A wide table has one site.
        site: Each series' site.
        rows: (site, step) the row in the grid, or -1. With `step`, the first of several.
        stamps: The time of each row of data.
        repeats: (2, repeat) each row that repeats another, and that other.
        twin_gaps: As `Series` has them.
        labels: For each column of text that is filled as a category, the cell of each code.
        merged: With `step`, (series, step) whether the value differs from the one in its row.
    """

    sites: Sites
    site: np.ndarray
    rows: np.ndarray
    stamps: Stamps | None
    repeats: np.ndarray
    twin_gaps: np.ndarray
    labels: dict[int, np.ndarray]
    merged: np.ndarray | None = None


@dataclass(frozen=True, eq=False)
class Readings:
    """A table, understood.

    Attributes:
        values: (sensor, step) floats in time order, NaN in the gaps.
        sensors: The sensors' ids, or their columns' numbers from 1 if they are not `named`.
        stamps: Each step's time, if the table has a time column.
        rows: (sensor, step) each entry's row in `grid`; -1 where a long table has no such row.
        columns: (sensor, step) each entry's column in `grid`.
        decimal: The file's decimal mark.
        variables: The sensors by kind and unit.
        left_alone: The flags, codes and events, by the column that each is in. They are no sensors.
        replaced: (sensor, step) readings that have been made gaps, to be filled anew.
    """

    values: np.ndarray
    sensors: list[str]
    named: bool
    stamps: Stamps | None
    rows: np.ndarray
    columns: np.ndarray
    decimal: str
    grid: Grid
    layout: Layout
    roles: Roles
    placement: Placement
    variables: list[Variable]
    left_alone: list[tuple[int, Variable]] = field(default_factory=list)
    replaced: np.ndarray | None = None
    partly_known: PartlyKnown | None = None

    @property
    def times(self) -> np.ndarray | None:
        return self.stamps.times if self.stamps else None

    def flags(self, estimate: np.ndarray) -> np.ndarray:
        flags = flags_of(self.values, estimate)
        return flags if self.replaced is None else np.where(self.replaced, np.int8(REPLACED), flags)

    @property
    def is_long(self) -> bool:
        return self.roles.sensor is not None

    @property
    def shares_times(self) -> bool:
        """Whether a long table's sensors are read together, and not each at its own times."""
        rows = self.placement.rows
        return len(rows) == 1 or np.count_nonzero(rows >= 0) >= 1.5 * rows.shape[1]


def interpret(grid: Grid, sensors: Collection[str] | None = None, strict: bool = True) -> Readings:
    """Find the table in a grid of cells, and what each of its columns is.

    Unless `strict`, unknown words among numbers are only noted, for a look at the schema.
    """
    as_matrix = grid.settings.as_matrix
    find = _plain_matrix if isinstance(grid.sheet, ArraySheet) else _indexed if as_matrix else _find
    layout, roles = find(grid)
    rows, sites = layout.rows, sites_of_rows(grid, layout.rows, roles.key)
    rules = ColumnRules(grid.settings, layout, sites, roles)
    values, block = read_block(grid, layout, roles.values, sites, rules, strict)
    try:
        stamps, is_real = row_times(grid, layout, roles, sites.of_row, values)
        if not is_real.all():
            layout = layout.without_unreal(rows[~is_real])
            rows = layout.rows
            sites = replace(sites, of_row=sites.of_row[is_real])
            values = values[is_real]
        series = in_order(grid, rows, roles, sites, stamps, values)
    except InputError as error:
        if roles.is_sound:
            raise
        taken = " and ".join(map(layout.name, roles.time))
        raise InputError(
            f"{error} The time was taken from {taken}; `time` names another."
        ) from None
    del values
    layout = replace(layout, aside=[*layout.aside, *series.joined])
    was_empty = np.isnan(series.values)
    variables = VariableFinder(grid, layout, roles, sites, rules).find(series, block, sensors)
    tell_of_kinds(variables)
    entry_stamps = stamps and stamps.take(series.order)
    entries = Table(grid, roles, series, rows[series.order], entry_stamps, was_empty)
    variables, stated = blanks.settle_blanks(entries, variables, rules)
    numbers, kept, left = _series_to_fill(grid, layout, roles, series, variables)
    place, site = np.divmod(numbers, len(sites.labels))

    axis, step = _steps(grid, layout, roles, stamps, len(numbers))
    shape, step = (len(numbers), int(step.max()) + 1), step[series.order]
    require_cells(*shape, f"{grid.sheet.path} as sensors by steps", steps.BYTES_A_READING)
    site_rows = np.full((len(sites.labels), shape[1]), -1)
    # Backwards, so that the first of the rows that share a step is the one that stays.
    site_rows[sites.of_row[series.order[::-1]], step[::-1]] = rows[series.order[::-1]]
    if grid.settings.step and entry_stamps and axis:
        whole = series
        if stated is not None:
            whole = replace(series, values=np.where(np.isnan(stated), series.values, stated))
        values, partly_known, resampled = whole.merged(
            numbers, entry_stamps, step, axis, kept, grid.settings.step
        )
        require_told(resampled if strict else [])
        firsts = series.firsts(numbers, step, shape[1])
        merged = (values != firsts) & ~(np.isnan(values) & np.isnan(firsts))
    else:
        values = series.on_steps(numbers, step, shape[1])
        partly_known = merged = None
        if stated is not None:
            on_steps = replace(series, values=stated).on_steps(numbers, step, shape[1])
            partly_known = PartlyKnown.stated(on_steps)
    readings = Readings(
        values=values,
        sensors=_sensor_names(layout, roles, sites, place, site),
        named=layout.header is not None or bool(roles.key),
        stamps=axis,
        rows=_by_series(site_rows, site),
        columns=np.broadcast_to(np.array(roles.values)[place, None], shape),
        decimal=block.decimal,
        grid=grid,
        layout=layout,
        roles=roles,
        placement=Placement(
            sites, site, site_rows, stamps, series.repeats, series.twin_gaps, block.labels, merged
        ),
        variables=[*map(_with_far_suspects, kept)] if grid.settings.known else kept,
        left_alone=left,
        partly_known=partly_known,
    )
    _check(readings, series)
    return readings


def _with_far_suspects(variable: Variable) -> Variable:
    """A few rows cannot tell a marker such as 99 from a reading, and the model's screen can."""
    far = {value: n for value, n in variable.suspects.items() if abs(value) >= LEAST_SURE_MARKER}
    return replace(variable, suspects=far)


def _check(readings: Readings, series: Series) -> None:
    grid, path, values = readings.grid, readings.grid.sheet.path, readings.values
    has_readings = grid.settings.known or readings.partly_known or not np.isnan(values).all()
    require(has_readings, f"{path} has no reading at all: check it, and `na`.")
    suspects = []
    for variable in readings.variables:
        column = int(readings.columns[variable.series[0], 0])
        is_named = readings.layout.names[column] or readings.is_long
        suspects.append((variable.name if is_named else str(column + 1), variable.suspects))
    warn_of_suspects(suspects, series.values, path)
    has_semicolons = grid.sheet.delimiter == ";" and grid.cells.shape[1] > 1
    is_doubtful = has_semicolons and readings.decimal == "." and not grid.settings.decimal
    if is_doubtful and not (values % 1 > 0).any():
        note(
            f"{path} has only whole numbers, so filled ones get a point; "
            "`decimal=','` changes that."
        )


def with_absent_times(readings: Readings) -> Readings:
    """The readings with a step, which has no row yet, for each time that the table skips."""
    if readings.stamps is None:
        return readings
    placement = readings.placement
    stamps, places = steps.with_absent_steps(readings.stamps, len(readings.values))
    values = np.full((len(readings.values), len(stamps.times)), np.nan)
    rows = np.full((len(placement.rows), len(stamps.times)), -1)
    values[:, places], rows[:, places] = readings.values, placement.rows
    return replace(
        readings,
        values=values,
        stamps=stamps,
        rows=_by_series(rows, placement.site),
        columns=np.broadcast_to(readings.columns[:, :1], values.shape),
        placement=replace(placement, rows=rows),
        partly_known=readings.partly_known and readings.partly_known.renumbered(steps=places),
    )


def _plain_matrix(grid: Grid) -> tuple[Layout, Roles]:
    count, sensors = grid.cells.shape
    layout = Layout(np.arange(count), [""] * sensors, None)
    if sensors > count and not grid.settings.transpose:
        warn(
            f"{grid.sheet.path} is read as {count:,} time steps of {sensors:,} sensors: "
            "pass `transpose=True` if a row is a sensor."
        )
    stated_roles(grid, layout)
    wanted = grid.settings.time
    time = layout.columns(wanted, "time") if wanted != "none" else []
    copied = {layout.column(name, "ignore"): ASKED for name in grid.settings.ignore}
    values = [column for column in range(sensors) if column not in (*time, *copied)]
    require(values, f"{grid.sheet.path} has no column of readings: check `ignore`.")
    return layout, Roles(time, None, values, copied=copied)


def _indexed(grid: Grid) -> tuple[Layout, Roles]:
    sheet = grid.sheet
    values = [*range(len(sheet.index), grid.shape[1])]
    roles = Roles([*sheet.time], next(iter(sheet.key), None), values, sheet.key[1:])
    return Layout(np.arange(1, grid.shape[0]), grid.labels(0), 0), roles


def _find(grid: Grid) -> tuple[Layout, Roles]:
    if grid.settings.known:
        return find_as_known(grid, grid.settings.known)
    if grid.sheet.is_plain:
        layout = Layout(np.arange(1, grid.shape[0]), grid.labels(0), 0, grid.sheet.units)
    else:
        layout = find_layout(grid)
    table = Profile(grid, layout)
    if layout.header is None and grid.settings.header is None and _heads_a_calendar(table):
        layout = Layout(layout.rows[1:], grid.labels(layout.rows[0]), layout.rows[0])
        table = Profile(grid, layout)
    roles = roles_in(table)
    if roles.time and (untimed := _untimed_rows(table, roles)).size:
        warn(f"Rows without a time are copied as they are: {listed(map(grid.line, untimed))}.")
        layout = replace(layout, rows=np.setdiff1d(table.rows, untimed), aside=untimed.tolist())
        table = Profile(grid, layout)
        texts = {column: reason for column, reason in roles.copied.items() if reason == TEXT}
        with quietly():
            roles = roles_in(table)
        values = [column for column in roles.values if column not in texts]
        roles = replace(roles, values=values, copied=roles.copied | texts)
    if roles.time:
        is_settled = roles.key or (grid.settings.schema and grid.settings.sensor is not None)
        roles = roles if is_settled else _with_unnamed_key(table, roles)
        return replace(layout, rows=table.rows), roles
    if len(table.rows) < len(layout.rows) and not grid.sheet.is_plain:
        first = grid.line(np.setdiff1d(layout.rows, table.rows)[0])
        note(f"With no time column, empty rows such as {first} count as steps with no reading.")
    return layout, roles


def _heads_a_calendar(table: Profile) -> bool:
    """Whether the first row of numbers is a header: the rest count the time, and it does not."""
    free = [*range(len(table.names))]
    if table.grid.settings.time or len(table.rows) < 2 or calendar_columns(table, free):
        return False
    rest = Profile(table.grid, replace(table.layout, rows=table.rows[1:]))
    if found := bool(calendar_columns(rest, free)):
        note(f"{table.grid.line(table.rows[0])} is read as names; `header=0` makes it data.")
    return found


def _untimed_rows(table: Profile, roles: Roles) -> np.ndarray:
    untimed = table.rows[(table.kinds[:, roles.time] <= Kind.MISSING).all(axis=1)]
    is_few = len(untimed) <= UNTIMED_SHARE * len(table.rows) and not table.grid.sheet.is_plain
    return untimed if is_few else untimed[:0]


def _with_unnamed_key(table: Profile, roles: Roles) -> Roles:
    grid = table.grid
    texts = [column for column, reason in roles.copied.items() if reason == TEXT]
    unstated = roles.values[:KEY_COLUMNS] if roles.values[1:] and not grid.settings.value else []

    def times_of(rows: np.ndarray) -> np.ndarray:
        return as_written(grid, rows, roles.time, 0 * rows, roles.parts)[0].times

    def times() -> np.ndarray:
        try:
            return times_of(table.rows)
        except InvalidTimesError as error:  # those rows are judged once their readings are known
            found = np.zeros(len(table.rows))
            if not error.which.all():
                found[~error.which] = times_of(table.rows[~error.which])
            return found

    def numbers(column: int) -> np.ndarray:
        values = table.numbers(column).copy()
        blank_markers(grid, values, ".")
        return values

    if not (key := interleaved_key(table, texts + unstated, roles.values, times, numbers)):
        return roles
    copied = {column: reason for column, reason in roles.copied.items() if column not in key}
    values = [column for column in roles.values if column not in key]
    return replace(roles, sensor=key[0], values=values, copied=copied)


def _series_to_fill(
    grid: Grid, layout: Layout, roles: Roles, series: Series, variables: list[Variable]
) -> tuple[np.ndarray, list[Variable], list[tuple[int, Variable]]]:
    """Their numbers; their variables, numbered among them; and the others by column."""
    sites = len(series.starts) - 1
    kept = [variable for variable in variables if variable.meaning.kind != "copy"]
    left = [(roles.values[v.series[0] // sites], v) for v in variables if v.meaning.kind == "copy"]
    require(
        kept,
        f"{grid.sheet.path} has only flags, codes or events ({listed(v.name for v in variables)}): "
        "to fill one, say what it is with `kinds={'COLUMN': 'category'}`, or as a number.",
    )
    numbers = np.sort(np.concatenate([variable.series for variable in kept]))
    place, site = np.divmod(numbers, sites)
    first_rows = layout.rows[series.order[series.starts[site]]]
    numbers = numbers[grid.sheet.has_cells(first_rows, np.array(roles.values)[place])]
    renumbered = np.full(sites * len(roles.values), -1)
    renumbered[numbers] = np.arange(len(numbers))
    own = (renumbered[variable.series] for variable in kept)
    kept = [replace(v, series=n[n >= 0]) for v, n in zip(kept, own, strict=True) if n.max() >= 0]
    return numbers, kept, left


def _sensor_names(
    layout: Layout, roles: Roles, sites: Sites, place: np.ndarray, site: np.ndarray
) -> list[str]:
    titles = [layout.names[column] or str(column + 1) for column in roles.values]
    parts = [np.array(titles, dtype=object)[place]] if len(titles) > 1 or not roles.key else []
    parts += [np.array(sites.ids, dtype=object)[site]] if roles.key else []
    return [*map(JOINT.join, zip(*parts, strict=True))]


def _by_series(rows: np.ndarray, site: np.ndarray) -> np.ndarray:
    if len(rows) == 1:
        return np.broadcast_to(rows, (len(site), rows.shape[1]))
    return rows if np.array_equal(site, np.arange(len(rows))) else rows[site]


def _steps(
    grid: Grid, layout: Layout, roles: Roles, stamps: Stamps | None, series: int
) -> tuple[Stamps | None, np.ndarray]:
    """The steps' times in order, and each row's step."""
    settings = grid.settings
    if stamps is not None:
        times, first, step = np.unique(stamps.times, return_index=True, return_inverse=True)
        for end in _stray_ends(times):
            where = grid.where(layout.rows[first[end]], roles.time[0])
            doubt = f"{where}: this time is far from all the others; check it for a typing error."
            require(not settings.step and settings.absent_rows != "add", doubt)
            warn(doubt)
        if not settings.step:
            return stamps.take(first), step
    if settings.step:
        return steps.on_grid(stamps, settings.step, series)
    return None, np.arange(len(layout.rows))


def _stray_ends(times: np.ndarray) -> list[int]:
    ends = ((0, times[1:]), (-1, times[:-1])) if len(times) > FEWEST_TO_JUDGE else ()
    return [e for e, rest in ends if np.abs(rest - times[e]).min() > STRAY_TIME * np.ptp(rest)]
