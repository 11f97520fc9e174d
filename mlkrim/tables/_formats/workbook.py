"""Excel workbooks. Other sheets and cell styles are kept, and text never becomes a formula."""

import datetime as dt
import warnings
import zipfile
from copy import copy
from pathlib import Path
from typing import Any

import numpy as np
import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, MergedCell
from openpyxl.utils import get_column_letter

from mlkrim.errors import require
from mlkrim.files.limits import require_cells, require_table_bytes
from mlkrim.notices import listed, note, reading
from mlkrim.resources import require_memory
from mlkrim.tables._formats.sheet import Edits, Sheet, rectangle
from mlkrim.tables._parsing.cells import Kind, kind
from mlkrim.tables._settings import ImputeSettings

MAX_ROWS, MAX_COLUMNS = 1_048_576, 16_384
MEMORY_OVER_XML = 12


class WorkbookSheet(Sheet):
    def __init__(self, path: Path, options: ImputeSettings) -> None:
        self.path = path
        with reading(path, "an xlsx workbook"), zipfile.ZipFile(path) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        require_table_bytes(unpacked, f"{path}, unpacked,")
        require_memory(MEMORY_OVER_XML * unpacked, str(path), "save it as CSV or Parquet")
        book = self._load()
        for page in book.worksheets:
            require_cells(page.max_row, page.max_column, f"Sheet {page.title} of {path}", 300)
        self.title = self._choose(book, options.sheet)
        page = book[self.title]
        formulas = [cell for row in page.iter_rows() for cell in row if cell.data_type == "f"]
        cells = rectangle([[*map(_plain, row)] for row in page.values], path)
        if formulas:
            note(f"Formulas in sheet {self.title} of {path} are taken as their saved values.")
            saved = self._load(data_only=True)[self.title]
            for formula in formulas:
                cell = saved[formula.coordinate]
                if cell.value is not None or cell.data_type != "n":
                    cells[cell.row - 1, cell.column - 1] = _plain(cell.value)
        super().__init__(path, cells)

    def _load(self, data_only: bool = False) -> openpyxl.Workbook:
        with reading(self.path, "an xlsx workbook"), warnings.catch_warnings(action="ignore"):
            return openpyxl.load_workbook(self.path, data_only=data_only)

    def _choose(self, book: openpyxl.Workbook, wanted: str | None) -> str:
        titles = [page.title for page in book.worksheets]
        require(
            wanted is None or wanted in titles,
            f"{self.path} has no sheet {wanted}: choose among {listed(titles)}.",
        )
        if wanted or len(titles) == 1:
            return wanted or titles[0]

        def numbers(title: str) -> int:
            return sum(kind(cell) == Kind.NUMBER for row in book[title].values for cell in row)

        title = max(titles, key=numbers)
        note(f"{self.path} has sheets {listed(titles)}: reading {title}; `sheet` picks another.")
        return title

    def where(self, row: int, column: int) -> str:
        return f"{self.path}, row {row + 1}, column {get_column_letter(column + 1)}"

    def save(self, target: Path, edits: Edits) -> None:
        book = self._load()
        page = book[self.title]
        count = len(self.cells)
        _require_fit(count + len(edits.added), self.cells.shape[1])
        for row in page.iter_rows():
            for cell in row:
                if cell.data_type == "f":
                    _put(cell, self.cells[cell.row - 1, cell.column - 1])
        order = edits.order(count)
        line = dict(zip(order.tolist(), range(1, len(order) + 1), strict=True))
        if len(edits.added):
            _rearrange(page, self.cells, edits.added, order)
        for (row, column), value in edits.cells.items():
            _put(page.cell(line[row], column + 1), value)
        for row, column, value in zip(edits.rows, edits.columns, edits.values, strict=True):
            cell = page.cell(line[row], int(column) + 1, float(value))
            if edits.are_flags:
                cell.number_format = "General"
        _save(book, target)


def _rearrange(page: Any, cells: np.ndarray, added: np.ndarray, order: np.ndarray) -> None:
    """Rewrite the page in the `order` of its old and `added` rows, with their styles."""
    styles = [[copy(cell._style) for cell in row] for row in page.iter_rows()]
    count, width = cells.shape
    for line, row in enumerate(order.tolist(), 1):
        sources = added[row - count].tolist() if row >= count else [row] * width
        for column, source in enumerate(sources) if row != line - 1 or row >= count else ():
            cell = page.cell(line, column + 1)
            if not isinstance(cell, MergedCell):
                _put(cell, cells[source, column] if source >= 0 else "")
                cell._style = copy(styles[source if source >= 0 else max(sources)][column])
    if len(order) < count:
        page.delete_rows(len(order) + 1, count - len(order))


def write_workbook(target: Path, cells: np.ndarray) -> None:
    _require_fit(*cells.shape)
    book = openpyxl.Workbook()
    for (row, column), value in np.ndenumerate(cells):
        _put(book.active.cell(row + 1, column + 1), value)
    _save(book, target)


def _require_fit(rows: int, columns: int) -> None:
    require(
        rows <= MAX_ROWS and columns <= MAX_COLUMNS,
        f"{rows:,} x {columns:,} cells do not fit in an xlsx sheet: write CSV or Parquet.",
    )


def _plain(value: Any) -> Any:
    if isinstance(value, bool):
        return str(value).upper()
    return "" if value is None else value


def _put(cell: Any, value: Any) -> None:
    if isinstance(value, dt.datetime) and value.tzinfo:
        value = value.isoformat()  # Excel has no time zones.
    if isinstance(value, str):
        cell.value = ILLEGAL_CHARACTERS_RE.sub("", value) or None
        cell.data_type = "s" if value else "n"
    else:
        cell.value = value


def _save(book: openpyxl.Workbook, target: Path) -> None:
    # openpyxl writes 16 digits, one short of what keeps every float as it is.
    for page in book.worksheets:
        for row in page.iter_rows():
            for cell in row:
                if isinstance(cell.value, float) and np.isfinite(cell.value):
                    cell.value = repr(float(cell.value))
                    cell.data_type = "n"
    book.save(target)
