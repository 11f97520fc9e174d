"""A file's cells as they stand, and the changes that fill its gaps."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from mlkrim.files.limits import require_cells
from mlkrim.tables.formats.cells import each, kind
from mlkrim.tables.formats.readback import changed_reading, first_change
from mlkrim.utils.notices import quietly

if TYPE_CHECKING:
    from mlkrim.tables.record.stamps import Stamps

TEXT_SUFFIXES = (".csv", ".tsv", ".tab", ".txt", ".dat")


@dataclass(frozen=True)
class Edits:
    """Numbers to put in cells, and rows to add.

    Attributes:
        rows, columns, values: One entry a cell. Added rows are numbered on from the sheet's last.
        decimals: For each value, the decimal places worth writing as text.
        decimal: The decimal mark for text.
        added: (new row, column) the row whose cell each new cell copies, or -1 for a blank.
        after: The row that the added rows follow, or one for each.
        cells: Text, dates or numbers to put at a (row, column) as they are.
        dropped: The rows that the output leaves out.
        are_flags: Whether the values are flags, which replace their columns whole.
    """

    rows: np.ndarray
    columns: np.ndarray
    values: np.ndarray
    decimals: np.ndarray
    decimal: str
    added: np.ndarray
    after: int | np.ndarray
    cells: dict[tuple[int, int], Any] = field(default_factory=dict)
    dropped: np.ndarray = field(default_factory=lambda: np.zeros(0, dtype=int))
    are_flags: bool = False

    def only(self, kept: np.ndarray) -> "Edits":
        """The same, with only some of the values."""
        names = ("rows", "columns", "values", "decimals")
        return replace(self, **{name: getattr(self, name)[kept] for name in names})

    def by_column(self) -> dict[int, tuple[np.ndarray, np.ndarray, dict[int, Any]]]:
        """For each column that changes: its rows, their values, and its `cells` by row."""
        order = np.argsort(self.columns, kind="stable")
        columns, starts = np.unique(self.columns[order], return_index=True)
        parts = zip(columns.tolist(), np.split(order, starts[1:]), strict=False)
        found: dict = {column: (self.rows[own], self.values[own], {}) for column, own in parts}
        for (row, column), cell in self.cells.items():
            found.setdefault(column, (self.rows[:0], self.values[:0], {}))[2][row] = cell
        return found

    def texts(self) -> Iterator[tuple[int, int, str]]:
        parts = (self.rows, self.columns, self.values, self.decimals)
        for row, column, value, places in zip(*(part.tolist() for part in parts), strict=True):
            text = repr(round(value, places) + 0.0).removesuffix(".0")
            yield row, column, text.replace(".", self.decimal)

    def order(self, rows: int) -> np.ndarray:
        """The output's rows, for a sheet that had `rows`."""
        places = np.broadcast_to(self.after, len(self.added)) + 1
        order = np.insert(np.arange(rows), places, rows + np.arange(len(self.added)))
        return order[~np.isin(order, self.dropped)] if len(self.dropped) else order


class Sheet:
    """A rectangle of cells that can write itself back with some of them changed.

    Attributes:
        cells: Text, numbers or dates; "" is a blank.
        lines: Each row's line in the file.
        widths: The fields that each row has in the file; 0 for an empty line.
        header: The line of the column names (0 for none), if the format says so.
        is_plain: Whether the first row holds the names and every other row is data.
        units: Each column's unit, if a plain sheet knows them.
        index, key, time: The columns that the format itself gives these roles.
    """

    line_word = "row"
    delimiter: str | None = None
    header: int | None = None
    is_plain = False
    units: Sequence[str] = ()
    index: Sequence[int] = ()
    key: Sequence[int] = ()
    time: Sequence[int] = ()

    def __init__(self, path: Path, cells: np.ndarray) -> None:
        self.path = path
        self.cells = cells
        self.lines = np.arange(1, len(cells) + 1)
        self.widths = np.full(len(cells), cells.shape[1])

    @property
    def shape(self) -> tuple[int, ...]:
        return self.cells.shape

    @property
    def has_text(self) -> bool:
        """Whether the cells are objects, and not a bare array of floats."""
        return self.cells.dtype == object

    def row(self, row: int) -> np.ndarray:
        return self.cells[row]

    def column(self, column: int) -> np.ndarray:
        return self.cells[:, column]

    def numbers(self, column: int) -> np.ndarray | None:
        """A float for each row, if the format holds the column as numbers."""
        return None

    def stamps(self, column: int) -> "Stamps | None":
        """A time for each row below the names, if the format holds the column as times."""
        return None

    def classify(self, na: Collection[str]) -> np.ndarray:
        """Each cell's `Kind`, given the user's markers."""
        return each(lambda cell: kind(cell, na), self.cells, np.int8)

    def has_cells(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """Whether these cells can be written. One file of a folder may lack a column."""
        return np.ones(len(rows), dtype=bool)

    def spans(self, row: int) -> list[tuple[int, int]]:
        """Where each field of a row starts and ends in its line, if the file is text."""
        return []

    def is_quoted(self, row: int, column: int) -> bool:
        return False

    def line(self, row: int) -> str:
        return f"{self.line_word} {self.lines[row]}"

    def where(self, row: int, column: int) -> str:
        return f"{self.path}, {self.line(row)}, column {column + 1}"

    def members(self, edits: Edits) -> dict[str, tuple["Sheet", Edits]]:
        """The files that this sheet came from in a folder or a zip, each with its own edits."""
        return {}

    def writes(self, target: Path) -> bool:
        """Whether `target` asks for this sheet's own format."""
        return target.suffix.lower() == self.path.suffix.lower()

    def write(self, target: Path, edits: Edits) -> None:
        """`save`, and refuse unless every cell that was not edited reads back as it was."""
        self.save(target, edits)
        if edits.are_flags:
            return
        new = np.full((len(edits.added), self.shape[1]), np.nan)
        expected = np.vstack([self.cells, new])
        expected[edits.rows, edits.columns] = np.nan
        for place in edits.cells:
            expected[place] = np.nan
        order = edits.order(self.shape[0])
        with quietly():
            change = first_change(expected[order], self.reopen(target))
        if change:
            raise changed_reading(self.where(order[change[0]], change[1]))

    def reopen(self, target: Path) -> np.ndarray:
        """The cells of a file that `save` wrote."""
        raise NotImplementedError

    def save(self, target: Path, edits: Edits) -> None:
        """Write the file again with `edits`, leaving the rest as it was."""
        raise NotImplementedError


def rectangle(rows: Sequence[Sequence[Any]], source: object) -> np.ndarray:
    """Rows of any lengths as one array, padded with blanks."""
    width = max(map(len, rows), default=0)
    require_cells(len(rows), width, source)
    cells = np.full((len(rows), width), "", dtype=object)
    for index, row in enumerate(rows):
        cells[index, : len(row)] = row
    return cells
