"""The time of each row, less the empty rows for days and hours that never were."""

import re

import numpy as np

from mlkrim.tables.formats.cells import label
from mlkrim.tables.record.meaning import is_code
from mlkrim.tables.record.stamps import Stamps
from mlkrim.tables.schema.clock_changes import in_guessed_zone
from mlkrim.tables.schema.columns import Roles
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.layout import Layout
from mlkrim.tables.schema.numbers import blank_markers
from mlkrim.tables.schema.skipped_hours import empty_skipped_hours
from mlkrim.tables.schema.stamps import (
    INVALID,
    InvalidTimesError,
    as_written,
    may_change,
    on_its_clock,
)
from mlkrim.utils.errors import InputError
from mlkrim.utils.notices import listed, note

_FIXED_CLOCK = re.compile(r"\b(utc|gmt|lst|standard time)\b", re.I)
_LATE_DAY = re.compile(r"(?<!\d)(29|30|31)(?!\d)")
# A day of the year may be one too many as well.
LEAP_DAY = "366"


def row_times(
    grid: Grid, layout: Layout, roles: Roles, series: np.ndarray, values: np.ndarray
) -> tuple[Stamps | None, np.ndarray]:
    """The stamps of the rows whose time is real, and which rows those are.

    `series` gives each row's site, and `values` are (row, column of readings).
    """
    rows = layout.rows
    is_real = np.ones(len(rows), dtype=bool)
    if not roles.time:
        return None, is_real
    settings = grid.settings
    if settings.as_matrix and (numbers := grid.numbers(roles.time[0])) is not None:
        return Stamps(numbers[rows]), is_real
    titles = [layout.names[column] for column in roles.time]

    def read() -> tuple[Stamps, bool]:
        return as_written(grid, rows[is_real], roles.time, series[is_real], roles.parts, titles)

    try:
        stamps, is_local = read()
    except InvalidTimesError as error:
        is_real[error.which] = ~_is_padding(grid, rows[error.which], roles, values[error.which])
        if (wrong := rows[error.which & (is_real | ~is_real.any())]).size:
            raise InputError(grid.fault(wrong[0], roles.time[0], INVALID)) from None
        stamps, is_local = read()
        lines = listed(map(grid.line, rows[~is_real]))
        note(f"Rows with no reading, for days that never were, are copied as they are: {lines}.")

    skipped = None
    if is_local and not settings.as_matrix and may_change(grid, roles.parts, titles):
        skipped = empty_skipped_hours(stamps.wall, _is_empty(values)[is_real], settings.timezone)
    if skipped and (settings.timezone or not _states_fixed_clock(grid, layout)):
        places = np.flatnonzero(is_real)[skipped.rows]
        is_real[places] = False
        stamps = stamps.take(~skipped.rows)
        doubt = "" if settings.timezone else "; `timezone='UTC'` says that the clock never changes"
        note(
            f"Empty rows in the hour that clocks skip, as in {skipped.zone.rules}, are copied as "
            f"they are and count in no total: {listed(map(grid.line, rows[places]))}{doubt}."
        )
        if not settings.timezone:
            return in_guessed_zone(stamps, series[is_real], skipped.zone), is_real
    return on_its_clock(grid, stamps, is_local, series[is_real], roles.parts, titles), is_real


def _states_fixed_clock(grid: Grid, layout: Layout) -> bool:
    """Whether the lines above the data say so, as in "All times GMT"."""
    above = (text for row in range(layout.rows[0]) for text in grid.labels(row))
    return any(map(_FIXED_CLOCK.search, above))


def _is_empty(values: np.ndarray) -> np.ndarray:
    is_empty = np.isnan(values[:, 0])
    is_empty[is_empty] = np.isnan(values[is_empty]).all(axis=1)
    return is_empty


def _is_padding(grid: Grid, rows: np.ndarray, roles: Roles, values: np.ndarray) -> np.ndarray:
    """Which of these rows with invalid times only fill up a month, with blanks or markers."""
    blank_markers(grid, values, ".")
    codes = [*filter(is_code, np.unique(values[~np.isnan(values)]))]
    is_empty = (np.isnan(values) | np.isin(values, codes)).all(axis=1)
    times = [[*map(label, cells)] for cells in grid.cells[rows[:, None], roles.time]]
    is_late = [LEAP_DAY in texts or bool(_LATE_DAY.search(" ".join(texts))) for texts in times]
    return np.asarray(is_empty & is_late)
