"""A table that is read as an earlier one was, however few its rows or its readings."""

from dataclasses import replace

import numpy as np

from mlkrim.tables.formats.cells import Kind, key
from mlkrim.tables.schema.columns import Roles, roles_in
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.layout import Layout, find_layout
from mlkrim.tables.schema.profile import Profile
from mlkrim.tables.settings import KnownTable
from mlkrim.utils.errors import require
from mlkrim.utils.notices import counted, quietly

# The names are sought among this many first rows.
HEADER_ROWS = 300


def header_row(grid: Grid, known: KnownTable) -> int | None:
    """The row with most of the known names, if any has two or all of them."""
    names = {*map(key, (*known.time, *known.key, *known.kinds))}
    rows = range(min(grid.shape[0], HEADER_ROWS))
    counts = [len(names & {*map(key, grid.labels(row))}) for row in rows]
    return int(np.argmax(counts)) if max(counts, default=0) >= min(2, len(names)) else None


def find_as_known(grid: Grid, known: KnownTable) -> tuple[Layout, Roles]:
    """Sets the grid's settings to what is known, as far as this table has those columns."""
    layout, settings = _layout(grid, known), grid.settings
    width = len(layout.names) - len(grid.sheet.index)
    require(
        known.has_names or width == known.width,
        f"{grid.sheet.path} has {counted(width, 'column')} and no names, where the model's table "
        f"had {known.width}: give the same columns, in the same order.",
    )

    def present(names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(name for name in names if layout.find(name) >= 0)

    has_time = bool(known.time) and present(known.time) == known.time
    is_alike = grid.sheet.delimiter == known.delimiter and known.delimiter is not None
    grid.settings = replace(
        settings,
        time=known.time if has_time else None if known.is_timed else "none",
        sensor=present(known.key) if known.key or not known.is_timed else (),
        value=None,
        ignore=present(tuple(known.copied)),
        kinds=tuple(known.kinds.items()) + settings.kinds,
        date_order=settings.date_order or known.date_order,
        decimal=settings.decimal or (known.decimal if is_alike else None),
    )
    roles = roles_in(Profile(grid, layout))
    reasons = {layout.find(name): reason for name, reason in known.copied.items()}
    copied = {column: reasons.get(column, reason) for column, reason in roles.copied.items()}
    return layout, replace(roles, copied=copied, parts=known.parts if has_time else roles.parts)


def _layout(grid: Grid, known: KnownTable) -> Layout:
    if grid.sheet.is_plain:
        return Layout(np.arange(1, grid.shape[0]), grid.labels(0), 0, grid.sheet.units)
    header = header_row(grid, known) if known.has_names else None
    below = np.arange(0 if header is None else header + 1, grid.shape[0])
    if (grid.kinds[below] == Kind.NUMBER).any() or (known.has_names and header is None):
        if not grid.settings.transpose and (header is not None or not known.has_names):
            line = 0 if header is None else int(grid.sheet.lines[header])
            grid.settings = replace(grid.settings, header=line)
        with quietly():
            return find_layout(grid)
    rows = below[np.isin(grid.kinds[below], (Kind.DATE, Kind.CLOCK)).any(axis=1)]
    require(rows.size, f"{grid.sheet.path} has no rows under its header.")
    return Layout(rows, [""] * grid.shape[1] if header is None else grid.labels(header), header)
