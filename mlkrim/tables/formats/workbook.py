"""Excel workbooks. Other sheets and cell styles are kept, and text never becomes a formula."""

import datetime as dt
import re
import warnings
import zipfile
from collections.abc import Iterator
from copy import copy
from functools import partial
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

import numpy as np
import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, MergedCell
from openpyxl.utils import get_column_letter
from openpyxl.utils.datetime import to_excel
from openpyxl.worksheet.cell_range import CellRange

from mlkrim.files.limits import require_cells, require_table_bytes
from mlkrim.tables.formats.cells import Kind, kind
from mlkrim.tables.formats.readback import require_same
from mlkrim.tables.formats.sheet import Edits, Sheet, rectangle
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed, note, reading
from mlkrim.utils.resources import require_memory

MAX_ROWS, MAX_COLUMNS = 1_048_576, 16_384
MEMORY_OVER_XML = 12
# What openpyxl does not carry over whole, and where a workbook keeps it.
LOST = {"charts": "xl/charts/", "slicers": "xl/slicers/", "form controls": "xl/ctrlProps/"}
_SHEET_PART = re.compile(r"xl/worksheets/sheet(\d+)\.xml")
_FORMULA_CELL = re.compile(r'<c r="(\w+)"([^>]*)>(<f[^>]*/>|<f[^>]*>[^<]*</f>)<v(?: ?/>|></v>)')


class WorkbookSheet(Sheet):
    def __init__(self, path: Path, settings: ImputeSettings) -> None:
        self.path = path
        with reading(path, "an xlsx workbook"), zipfile.ZipFile(path) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
            self.lost = {
                n for n, part in LOST.items() if any(part in f for f in archive.namelist())
            }
        require_table_bytes(unpacked, f"{path}, unpacked,")
        require_memory(MEMORY_OVER_XML * unpacked, str(path), "save it as CSV or Parquet")
        book = self._load()
        for page in book.worksheets:
            require_cells(page.max_row, page.max_column, f"Sheet {page.title} of {path}", 300)
        self.title = self._choose(book, settings.sheet)
        page = book[self.title]
        formulas = [cell for cell in _cells_of(page) if cell.data_type == "f"]
        cells = rectangle([[*map(_plain, row)] for row in page.values], path)
        self.unsaved = set()
        if formulas:
            saved = self._load(data_only=True)[self.title]
            for formula in formulas:
                cell = saved[formula.coordinate]
                if cell.value is not None or cell.data_type != "n":
                    cells[cell.row - 1, cell.column - 1] = _plain(cell.value)
                else:
                    self.unsaved.add((cell.row - 1, cell.column - 1))
        if len(formulas) > len(self.unsaved):
            note(f"Formulas in sheet {self.title} of {path} are taken as their saved values.")
        super().__init__(path, cells)

    def _load(self, data_only: bool = False) -> openpyxl.Workbook:
        has_macros = self.path.suffix.lower() == ".xlsm"
        with reading(self.path, "an xlsx workbook"), warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(self.path, data_only=data_only, keep_vba=has_macros)
        if has_macros:
            # openpyxl leaves its copy open for writing, which prints a traceback when it is freed.
            content = book.vba_archive.fp
            book.vba_archive.close()
            book.vba_archive = zipfile.ZipFile(content)
        return book

    def reopen(self, target: Path) -> np.ndarray:
        return _read_back(target, self.title)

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
        for cell in _cells_of(page):
            if cell.data_type == "f" and (cell.row - 1, cell.column - 1) not in self.unsaved:
                _put(cell, self.cells[cell.row - 1, cell.column - 1])
        order = edits.order(count)
        line = dict(zip(order.tolist(), range(1, len(order) + 1), strict=True))
        if len(edits.added):
            require(
                not self.unsaved,
                f"{self.path} has formulas with no saved value, which added rows would break: "
                "open it in a spreadsheet program and save it.",
            )
            _rearrange(page, self.cells, edits.added, order)
            _stretch_tables(page, edits, line)
        for (row, column), value in edits.cells.items():
            _put(page.cell(line[row], column + 1), value)
        for row, column, value in zip(edits.rows, edits.columns, edits.values, strict=True):
            cell = page.cell(line[row], int(column) + 1, float(value))
            if edits.are_flags:
                cell.number_format = "General"
        _save(book, target)
        if any(cell.data_type == "f" for each in book.worksheets for cell in _cells_of(each)):
            _restore_saved_values(target, self._load(data_only=True))
        if self.lost and not edits.are_flags:
            note(f"The output lacks the workbook's {listed(sorted(self.lost))}.")


def _cells_of(page: Any) -> Iterator[Any]:
    return (cell for row in page.iter_rows() for cell in row)


def _read_back(path: Path, title: str) -> np.ndarray:
    with warnings.catch_warnings(action="ignore"), path.open("rb") as file:
        page = openpyxl.load_workbook(file, read_only=True)[title]
        return rectangle(
            [[*map(_plain, row)] for row in page.iter_rows(1, None, 1, None, True)], path
        )


def _stretch_tables(page: Any, edits: Edits, line: dict[int, int]) -> None:
    """An Excel table and a filter end where their last row, or the last one added to it, now is."""
    after, count = np.broadcast_to(edits.after, len(edits.added)), max(line) + 1 - len(edits.added)
    ranges = [each for table in page.tables.values() for each in (table, table.autoFilter)]
    for each in (*ranges, page.auto_filter):
        if each is not None and each.ref:
            span = CellRange(each.ref)
            own = [*range(span.max_row), *(count + np.flatnonzero(after < span.max_row)).tolist()]
            span.max_row = max(line.get(row, span.min_row) for row in own)
            each.ref = span.coord


def _restore_saved_values(target: Path, saved: openpyxl.Workbook) -> None:
    """openpyxl writes a formula without its value, and pandas and R then read a blank."""

    def with_value(page: Any, found: re.Match[str]) -> str:
        cell = page[found[1]]
        value, kind = cell.value, {"s": "str", "d": "n"}.get(cell.data_type, cell.data_type)
        if value is None:
            return found[0]
        value = to_excel(value, saved.epoch) if cell.data_type == "d" else value
        text = escape(str(int(value) if isinstance(value, bool) else value))
        style = re.sub(r' t="\w+"', "", found[2])
        return f'<c r="{found[1]}"{style} t="{kind}">{found[3]}<v>{text}</v>'

    with zipfile.ZipFile(target) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            if number := _SHEET_PART.fullmatch(name):
                restore = partial(with_value, saved.worksheets[int(number[1]) - 1])
                content = _FORMULA_CELL.sub(restore, content.decode()).encode()
            archive.writestr(name, content)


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
    require_same(cells, _read_back(target, book.active.title))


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
        for cell in _cells_of(page):
            if isinstance(cell.value, float) and np.isfinite(cell.value):
                cell.value = repr(float(cell.value))
                cell.data_type = "n"
    book.save(target)
