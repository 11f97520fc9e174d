"""The changes to a sheet that fill its gaps, or that say which were filled."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from mlkrim.tables.formats.cells import Kind, each, number
from mlkrim.tables.formats.frame import FrameSheet
from mlkrim.tables.formats.sheet import Edits
from mlkrim.tables.record.table import FILLED, LEFT_EMPTY, READING, UNBOUNDED
from mlkrim.tables.schema.columns import LABELS
from mlkrim.tables.schema.markers import marker_values
from mlkrim.tables.schema.readings import Readings
from mlkrim.tables.writing.new_rows import NewRows, new_rows

DIGITS, MOST_DECIMALS = 6, 17
# Spreads are found for so many at a time, which bounds the memory of their temporary copies.
SENSORS_AT_ONCE = 32


def filling_edits(readings: Readings, estimate: np.ndarray, add_rows: bool) -> Edits:
    """Take each gap from the (sensor, step) `estimate`. Where that is NaN, the cell stays."""
    layout, placement = _output_rows(readings, estimate, add_rows), readings.placement
    rows = _rows_by_series(readings, layout)
    changed = np.isnan(readings.values) & ~np.isnan(estimate) & (rows >= 0)
    values = estimate[changed]
    if placement.merged is not None:
        changed |= placement.merged
        values = np.where(np.isnan(readings.values), estimate, readings.values)[changed]
    places = np.full(len(estimate), MOST_DECIMALS)
    if not isinstance(readings.grid.sheet, FrameSheet):
        places = _decimals(readings, estimate)
    decimals = np.repeat(places, np.count_nonzero(changed, axis=1))
    twins = _twin_fills(readings, estimate)
    edits = _edits(
        readings,
        layout,
        np.append(rows[changed], twins.rows),
        np.append(readings.columns[changed], twins.columns),
        np.append(values, twins.values),
        np.append(decimals, places[twins.series]),
    )
    if not placement.labels:
        return edits
    across = edits.rows if readings.grid.settings.transpose else edits.columns
    is_text = np.isin(across, list(placement.labels))
    cells = {
        (int(edits.rows[n]), int(edits.columns[n])): placement.labels[across[n]][
            int(edits.values[n])
        ]
        for n in np.flatnonzero(is_text)
    }
    return replace(edits.only(~is_text), cells=edits.cells | cells)


def flag_edits(readings: Readings, estimate: np.ndarray, add_rows: bool) -> Edits:
    """Put a flag in every cell but those that label the rows, such as the time and the key."""
    grid, roles = readings.grid, readings.roles
    layout = _output_rows(readings, estimate, add_rows)
    flagged = np.sort([*roles.values, *(c for c, why in roles.copied.items() if why not in LABELS)])
    aside = np.array(readings.layout.aside, dtype=int)
    body = np.setdiff1d(np.append(readings.layout.rows, aside), layout.dropped)
    lines = np.append(body, grid.shape[0] + np.arange(len(layout.added)))
    copied = layout.added[:, flagged] if len(layout.added) else np.zeros((0, len(flagged)), int)
    sources = np.vstack([np.repeat(body[:, None], len(flagged), axis=1), copied])
    flags = np.full(sources.shape, LEFT_EMPTY, dtype=np.int8)
    sensors = set() if readings.is_long else set(readings.columns[:, 0].tolist())
    every, copied_whole = np.arange(len(lines)), np.flatnonzero(np.isin(lines, aside))
    for place, column in enumerate(flagged.tolist()):
        if (some := copied_whole if column in sensors else every).size:
            origin = sources[some, place]
            flags[some[(origin >= 0) & _is_given(readings, origin, column)], place] = READING
    rows = _rows_by_series(readings, layout)
    exists = rows >= 0
    own = readings.flags(estimate)[exists]
    flags[
        np.searchsorted(lines, rows[exists]), np.searchsorted(flagged, readings.columns[exists])
    ] = own
    twins = _twin_fills(readings, estimate)
    flags[np.searchsorted(lines, twins.rows), np.searchsorted(flagged, twins.columns)] = FILLED
    if readings.placement.merged is None:
        again, first = np.searchsorted(lines, readings.placement.repeats)
        flags[again] = flags[first]
    down, across = np.repeat(lines, len(flagged)), np.tile(flagged, len(lines))
    edits = _edits(readings, layout, down, across, flags.ravel(), 0 * down, repeats=False)
    return replace(edits, are_flags=True)


def output_places(readings: Readings, estimate: np.ndarray, add_rows: bool) -> np.ndarray:
    """(series, step) places among the output's rows of data, or -1."""
    layout, count = _output_rows(readings, estimate, add_rows), readings.grid.shape[0]
    nothing = np.zeros(0, dtype=int)
    order = _edits(readings, layout, nothing, nothing, nothing, nothing).order(count)
    body = order[np.isin(order, [*readings.layout.rows, *readings.layout.aside]) | (order >= count)]
    places = np.full(count + len(layout.added) + 1, -1)
    places[body] = np.arange(len(body))
    return places[_rows_by_series(readings, layout)]


class _TwinFills(NamedTuple):
    rows: np.ndarray
    columns: np.ndarray
    series: np.ndarray
    values: np.ndarray


def _twin_fills(readings: Readings, estimate: np.ndarray) -> _TwinFills:
    """A gap in one of a time's twin rows takes the other's reading, or else that time's fill."""
    rows, columns, firsts = readings.placement.twin_gaps
    if not rows.size or readings.placement.merged is not None:
        return _TwinFills(rows[:0], columns[:0], rows[:0], np.zeros(0))
    series, step = np.nonzero(np.isin(readings.rows, firsts))
    cells = pd.MultiIndex.from_arrays([readings.rows[series, step], readings.columns[series, step]])
    entry = cells.get_indexer(pd.MultiIndex.from_arrays([firsts, columns]))
    entries = series[entry], step[entry]
    is_gap = np.isnan(readings.values[entries])
    values = np.where(is_gap, estimate[entries], readings.values[entries])
    # The first row gets its fills as any other row does.
    is_new = (entry >= 0) & ~np.isnan(values) & ~(is_gap & (rows == firsts))
    return _TwinFills(rows[is_new], columns[is_new], series[entry][is_new], values[is_new])


def _is_given(readings: Readings, rows: np.ndarray, column: int) -> np.ndarray:
    """Which cells of a column that is not filled hold something other than a mark of a gap."""
    grid, cells = readings.grid, readings.grid.column(column)[rows]
    given = grid.kinds[rows, column] > Kind.MISSING if cells.dtype == object else ~np.isnan(cells)
    for name, marker in grid.settings.markers:
        if not name or readings.layout.find(name) == column:
            values = each(lambda cell: number(cell, readings.decimal), cells, float)
            given &= ~np.isin(values, marker_values(marker, readings.decimal)) & (cells != marker)
    return given


def _output_rows(readings: Readings, estimate: np.ndarray, add_rows: bool) -> NewRows:
    """A long table gains only the rows that get a value, unless it is put on a grid."""
    placement = readings.placement
    wanted = np.full(placement.rows.shape, add_rows)
    if add_rows and readings.is_long and placement.merged is None:
        wanted[:] = False
        np.logical_or.at(wanted, placement.site, ~np.isnan(estimate))
    return new_rows(readings, wanted)


def _rows_by_series(readings: Readings, layout: NewRows) -> np.ndarray:
    if layout.rows is readings.placement.rows:
        return readings.rows
    return layout.rows[readings.placement.site]


def _edits(
    readings: Readings,
    layout: NewRows,
    rows: np.ndarray,
    columns: np.ndarray,
    values: np.ndarray,
    decimals: np.ndarray,
    repeats: bool = True,
) -> Edits:
    """With `repeats`, a row that repeats another gets the same changes."""
    again, first = readings.placement.repeats
    if repeats and again.size and readings.placement.merged is None:
        order = np.argsort(rows, kind="stable")
        spans = zip(
            *(np.searchsorted(rows[order], first, s) for s in ("left", "right")), strict=True
        )
        copies = [order[start:end] for start, end in spans]
        rows = np.append(rows, np.repeat(again, [*map(len, copies)]))
        taken = np.concatenate([np.arange(len(values)), *copies])
        columns, values, decimals = columns[taken], values[taken], decimals[taken]
    if readings.grid.settings.transpose:
        rows, columns = columns, rows
    changes = (layout.added, layout.after, layout.cells, layout.dropped)
    return Edits(rows, columns, values, decimals, readings.decimal, *changes)


def _decimals(readings: Readings, estimate: np.ndarray) -> np.ndarray:
    """Each sensor's decimal places.

    Digits are counted from its spread, so a large offset costs no precision. Rounding must not take
    a value past its bounds, or a counter past its next reading.
    """
    spread = np.zeros(len(estimate))
    for first in range(0, len(estimate), SENSORS_AT_ONCE):
        some = slice(first, first + SENSORS_AT_ONCE)
        known = np.where(np.isnan(estimate[some]), readings.values[some], estimate[some])
        known[np.isnan(known).all(axis=1)] = 0
        spread[some] = np.maximum(np.nanstd(known, axis=1), 1e-6 * np.nanmax(abs(known), axis=1))
    decimals = DIGITS - 1 - np.floor(np.log10(np.where(spread > 0, spread, 1))).astype(int)
    decimals = np.maximum(decimals, 0)
    for variable in readings.variables:
        if variable.bounds == UNBOUNDED and variable.meaning.kind in ("number", "amount", "angle"):
            continue
        exact = np.array(variable.bounds)
        if variable.meaning.kind in ("counter", "category", "held"):
            exact = np.append(exact, readings.values[variable.series])
        if (exact := exact[np.isfinite(exact)]).size:
            places = (n for n in range(MOST_DECIMALS) if (exact.round(n) == exact).all())
            needed = next(places, MOST_DECIMALS)
            decimals[variable.series] = np.maximum(decimals[variable.series], needed)
    return decimals
