"""Writing a table back with its gaps filled, in its own format or another."""

from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from mlkrim.files.npy import write_npy
from mlkrim.tables.formats.cells import Kind, each, label, number
from mlkrim.tables.formats.delimited import TEXT_SUFFIXES, write_delimited
from mlkrim.tables.formats.matrix import ARRAY_SUFFIXES, ArraySheet
from mlkrim.tables.formats.packed import COMPRESSED, unpacked_name, write_packed
from mlkrim.tables.formats.readback import require_same
from mlkrim.tables.formats.sheet import Edits
from mlkrim.tables.schema.folder import FolderSheet
from mlkrim.tables.schema.readings import Readings
from mlkrim.tables.writing.edits import filling_edits, flag_edits
from mlkrim.utils.atomic import atomic_path, make_folder
from mlkrim.utils.errors import require
from mlkrim.utils.notices import note

TABLE_SUFFIXES = (*TEXT_SUFFIXES, ".xlsx", ".parquet", ".pq", *ARRAY_SUFFIXES)


def require_table_format(target: Path, source: Path) -> None:
    suffix, own = (unpacked_name(path).suffix.lower() for path in (target, source))
    if source.is_dir() and names_folder(target):
        return
    if target.suffix.lower() in (*COMPRESSED, ".zip"):
        is_text = suffix in TEXT_SUFFIXES or suffix not in TABLE_SUFFIXES
        is_zip = target.suffix.lower() == ".zip"
        require(is_text or is_zip, f"{target} names no packed text: end it in .csv.gz or .zip.")
        return
    require(
        suffix in TABLE_SUFFIXES or suffix == own or not own,
        f"{target} names no table format: end it in .csv, .tsv, .xlsx, .parquet, .npy or .mat.",
    )


def require_plain_table(target: Path) -> None:
    require(
        target.suffix.lower() in (*TEXT_SUFFIXES, ".xlsx", ".parquet", ".pq"),
        f"{target} cannot hold this table: write a .csv, .tsv, .xlsx or .parquet file.",
    )


def names_folder(target: Path) -> bool:
    """Whether the output of a folder is to be a folder, and not one table."""
    return target.is_dir() or target.suffix.lower() not in (*TABLE_SUFFIXES, *COMPRESSED, ".zip")


def write_filled(
    target: Path, readings: Readings, estimate: np.ndarray, add_rows: bool = False
) -> None:
    """Write the table with its gaps taken from the (sensor, step) `estimate`, where it has numbers.

    With `add_rows`, a long table gets a row, after its last, for each time and sensor it lacks.
    """
    edits = filling_edits(readings, estimate, add_rows)
    _write(target, readings, edits, estimate)


def write_flags(target: Path, readings: Readings, estimate: np.ndarray, add_rows: bool) -> None:
    """Write a table of the filled one's shape: 0 for a reading, 1 if filled, 2 if left empty."""
    _write(target, readings, flag_edits(readings, estimate, add_rows), estimate)


def _write(target: Path, readings: Readings, edits: Edits, estimate: np.ndarray) -> None:
    sheet, suffix = readings.grid.sheet, target.suffix.lower()
    require_table_format(target, sheet.path)
    if suffix in (*COMPRESSED, ".zip"):
        write_packed(target, sheet, edits, partial(_write_text, readings=readings, edits=edits))
    elif sheet.path.is_dir() and names_folder(target):
        if isinstance(sheet, FolderSheet):
            sheet.save(target, edits)
        else:  # a Parquet data set
            others = [*target.glob("*")] if target.is_dir() else []
            is_free = all(other.name == "part-0.parquet" for other in others)
            require(is_free, f"{target} holds other parts: name a new folder, or a .parquet file.")
            make_folder(target)
            with atomic_path(target / "part-0.parquet") as scratch:
                sheet.write(scratch, edits)
    else:
        with atomic_path(target) as scratch:
            if sheet.writes(target):
                sheet.write(scratch, edits)
            elif suffix in ARRAY_SUFFIXES:
                _write_matrix(scratch, readings, estimate, edits.are_flags)
            else:
                _write_cells(scratch, readings, edits)


def _write_cells(target: Path, readings: Readings, edits: Edits) -> None:
    suffix, layout = target.suffix.lower(), readings.layout
    lines = np.count_nonzero(readings.grid.kinds.any(axis=1))
    if lines > len(layout.rows) + len(layout.aside) + 1 and not edits.are_flags:
        note("The output has another format, so it lacks the lines that were not read as data.")
    cells = plain_cells(readings, edits, suffix in (".parquet", ".pq"))
    _save_cells(target, cells, None, _as_typed(readings, edits.are_flags))


def _write_text(target: Path, readings: Readings, edits: Edits) -> None:
    as_typed = _as_typed(readings, edits.are_flags)
    write_delimited(target, plain_cells(readings, edits), None, as_typed)


def _as_typed(readings: Readings | None, as_flags: bool) -> set[str]:
    """The words of the user's text file, which its filled copy repeats without an apostrophe.

    In any other format they were held as text, and must stay so. Flags are a table of our own.
    """
    if readings is None or as_flags or readings.grid.sheet.delimiter is None:
        return set()
    grid = readings.grid
    return {*grid.cells[grid.kinds > Kind.NUMBER], *readings.layout.names}


def _save_cells(target: Path, cells: np.ndarray, delimiter: str | None, as_typed: set[str]) -> None:
    suffix = target.suffix.lower()
    if suffix == ".xlsx":
        from mlkrim.tables.formats.workbook import write_workbook

        write_workbook(target, cells)
    elif suffix in (".parquet", ".pq"):
        from mlkrim.tables.formats.parquet import write_parquet

        write_parquet(target, cells)
    else:
        write_delimited(target, cells, delimiter, as_typed)


def write_table(
    target: Path, table: pd.DataFrame, like: Readings | None = None, as_flags: bool = False
) -> None:
    """Write a new table. Text has the separator and decimal mark of the file it is `like`."""
    require_plain_table(target)
    delimiter = None
    if not isinstance(table.index, pd.RangeIndex):
        table = table.reset_index(allow_duplicates=True)
    cells = np.vstack([[*map(label, table.columns)], table.astype(object).where(table.notna(), "")])
    sheet = like.grid.sheet if like else None
    if like and sheet and sheet.delimiter not in (None, " ") and sheet.writes(target):
        delimiter, mark = sheet.delimiter, like.decimal
        for place, cell in np.ndenumerate(cells) if mark != "." else ():
            cells[place] = repr(cell).replace(".", mark) if isinstance(cell, float) else cell
    with atomic_path(target) as scratch:
        _save_cells(scratch, cells, delimiter, _as_typed(like, as_flags))


def _write_matrix(target: Path, readings: Readings, estimate: np.ndarray, as_flags: bool) -> None:
    """The numbers alone, in the file's order; a long table's are by time and sensor."""
    values = readings.values
    matrix = readings.flags(estimate) if as_flags else np.where(np.isnan(values), estimate, values)
    if not readings.is_long and readings.placement.merged is None and readings.rows.min() >= 0:
        matrix = matrix[:, np.argsort(readings.rows[0])]
    matrix = matrix if readings.grid.settings.transpose else matrix.T
    if target.suffix.lower() == ".npy":
        write_npy(target, matrix)
    else:
        from mlkrim.files.mat import write_mat

        write_mat(target, {"filled": matrix, "sensors": np.array(readings.sensors, dtype=object)})
    back = ArraySheet(target, "filled").cells
    require_same(matrix.astype(float, copy=False), back)


def plain_cells(readings: Readings, edits: Edits, needs_header: bool = False) -> np.ndarray:
    """The header and the data, with readings as numbers, for a format other than the file's."""
    grid, layout = readings.grid, readings.layout
    turned = grid.settings.transpose
    cells = _typed_cells(readings)
    order = np.arange(len(cells)) if turned else edits.order(len(cells))
    if len(edits.added):
        copies = cells[edits.added, np.arange(cells.shape[1])]
        cells = np.vstack([cells, np.where(edits.added < 0, "", copies)])
    as_in_sheet = cells.T if turned else cells
    as_in_sheet[edits.rows, edits.columns] = edits.values
    for place, cell in edits.cells.items():
        as_in_sheet[place] = cell
    cells = cells[
        order[np.isin(order, np.append(layout.rows, layout.aside)) | (order >= len(grid.cells))]
    ]
    used = np.array([bool(name) for name in layout.names]) | (cells != "").any(axis=0)
    if layout.header is not None:
        cells = np.vstack([np.array(layout.names, dtype=object), cells])
    cells = cells[:, used].T if turned else cells[:, used]
    if needs_header and not (readings.roles.time if turned else layout.header is not None):
        cells = np.vstack([np.arange(1, cells.shape[1] + 1).astype(str).astype(object), cells])
    return cells


def _typed_cells(readings: Readings) -> np.ndarray:
    """The grid with readings as numbers and gaps as blanks. Traces and categories stay text."""
    grid, placement = readings.grid, readings.placement
    cells = grid.cells.astype(object)
    exists = readings.rows >= 0
    rows, columns, values = (
        part[exists] for part in (readings.rows, readings.columns, readings.values)
    )
    gaps = np.isnan(values)
    cells[rows[gaps], columns[gaps]] = ""
    is_number = ~gaps & ~np.isin(columns, list(placement.labels))
    if grid.cells.dtype == object:
        is_number &= grid.kinds[rows, columns] == Kind.NUMBER
    cells[rows[is_number], columns[is_number]] = values[is_number]
    for row in readings.layout.aside:
        own = [
            c
            for c in readings.roles.values
            if grid.kinds[row, c] == Kind.NUMBER and c not in placement.labels
        ]
        cells[row, own] = [number(cell, readings.decimal) for cell in cells[row, own]]
    again, first = placement.repeats[:, :, None]
    cells[again, readings.roles.values] = cells[first, readings.roles.values]
    body = readings.layout.rows
    for column in dict.fromkeys(column for column, _ in readings.left_alone):
        own = body[grid.kinds[body, column] == Kind.NUMBER]
        cells[own, column] = each(
            partial(number, decimal=readings.decimal), cells[own, column], float
        )
    return cells
