"""When a file is refused, trying the likely settings to find one under which it is read."""

import warnings
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from mlkrim.tables.formats.cells import Kind
from mlkrim.tables.formats.delimited import DELIMITERS
from mlkrim.tables.formats.names import STEP, TIME, says_only
from mlkrim.tables.formats.sheet import Sheet
from mlkrim.tables.opening import open_sheet
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.layout import find_layout
from mlkrim.tables.schema.profile import Profile
from mlkrim.tables.schema.readings import interpret
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.errors import InputError
from mlkrim.utils.notices import InputWarning, argument, counted, quietly

# Each trial reads the table again, so they are as many as make this many cells in all.
MOST_CELLS = 2_000_000
# Headers are tried among the first lines, and keys among columns with few values.
HEADER_LINES, MOST_HEADERS, MOST_KEYS, ROWS_A_KEY = 200, 6, 4, 5
# A trial counts if it finds a time, and reads this share of the rows that have numbers.
LEAST_SHARE = 0.9


def with_remedy(error: InputError, name: Path | str, grid: Grid) -> InputError:
    """The refusal, followed by the first setting that reads the file cleanly, if one does."""
    most = MOST_CELLS // max(grid.shape[0] * grid.shape[1], 1)
    for _, (setting, value) in zip(range(most), _trials(grid), strict=False):
        given = argument(setting, value)
        if getattr(grid.settings, setting) in (None, False) and given not in str(error):
            settings = ImputeSettings.of(**{setting: value})
            settings = replace(grid.settings, **{setting: getattr(settings, setting)})
            with suppress(InputError, InputWarning), quietly(), warnings.catch_warnings():
                warnings.simplefilter("error", InputWarning)
                sheet = open_sheet(name, settings) if setting == "delimiter" else grid.sheet
                if found := _read(sheet, settings):
                    return InputError(f"{error} With {given} it reads as {found}.")
    return error


def _read(sheet: Sheet, settings: ImputeSettings) -> str:
    readings = interpret(grid := Grid(sheet, settings))
    numbered = np.count_nonzero((grid.kinds == Kind.NUMBER).any(axis=1))
    if readings.stamps is None or len(readings.layout.rows) < LEAST_SHARE * numbered:
        return ""
    sensors, steps = readings.values.shape
    return f"{counted(sensors, 'sensor')} x {counted(steps, 'step')}"


def _trials(grid: Grid) -> Iterator[tuple[str, Any]]:
    sheet, kinds = grid.sheet, grid.kinds[:HEADER_LINES]
    if not (sheet.header or grid.settings.transpose):
        is_names = (kinds == Kind.WORD).sum(axis=1) > (kinds == Kind.NUMBER).sum(axis=1)
        is_names &= ~np.isin(kinds, (Kind.DATE, Kind.CLOCK)).any(axis=1)
        for row in np.flatnonzero(is_names)[::-1][:MOST_HEADERS]:
            yield "header", int(sheet.lines[row])
        yield "header", 0
    for delimiter in DELIMITERS.replace(sheet.delimiter, "") if sheet.delimiter else ():
        yield "delimiter", delimiter
    yield "transpose", True
    try:
        with quietly():
            table = Profile(grid, find_layout(grid))
    except InputError:
        return
    names = [name or str(column + 1) for column, name in enumerate(table.names)]
    complete = [column for column in range(len(names)) if table.is_complete(column)]
    for column in complete:
        if table.mostly(column, Kind.DATE) or table.mostly(column, Kind.CLOCK):
            yield "time", names[column]
    keys = [c for c in complete if 1 < table.distinct(c) <= len(table.rows) / ROWS_A_KEY]
    for column in sorted(keys, key=table.distinct)[:MOST_KEYS]:
        yield "sensor", names[column]
    for column in complete:
        if says_only(table.names[column], TIME, STEP) and table.rises(column):
            yield "time", names[column]
