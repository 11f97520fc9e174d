"""A sheet opened for interpretation: its cells classed, and turned if rows are sensors."""

from functools import cached_property
from typing import NoReturn

import numpy as np
from numpy.typing import ArrayLike

from mlkrim.tables.formats.cells import Kind, label
from mlkrim.tables.formats.sheet import Sheet
from mlkrim.tables.schema.markers import censored_value, marker_words
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.errors import InputError


class Grid:
    def __init__(self, sheet: Sheet, settings: ImputeSettings) -> None:
        self.sheet = sheet
        self.settings = settings
        self.date_order: str | None = None  # set once dates such as 01/02/2024 have been read
        self.shape = sheet.shape[::-1] if settings.transpose else sheet.shape

    @cached_property
    def cells(self) -> np.ndarray:
        """A DataFrame makes these only when they are asked for, so `column` is the quicker."""
        return self.sheet.cells.T if self.settings.transpose else self.sheet.cells

    def column(self, column: int) -> np.ndarray:
        return self.cells[:, column] if self.settings.transpose else self.sheet.column(column)

    def numbers(self, column: int) -> np.ndarray | None:
        return None if self.settings.transpose else self.sheet.numbers(column)

    @cached_property
    def na(self) -> set[str]:
        """The user's markers for every column. A trace or a detection limit is never one."""
        markers = (marker for column, marker in self.settings.markers if not column)
        return {word for word in marker_words(markers) if np.isnan(censored_value(word))}

    @cached_property
    def kinds(self) -> np.ndarray:
        """Each cell's `Kind`. Title lines are blanked before turning, or they would be columns."""
        kinds = self.sheet.classify(self.na)
        if not self.settings.transpose:
            return kinds
        filled = (kinds != Kind.BLANK).sum(axis=1)
        kinds[: np.argmax(2 * filled >= filled.max())] = Kind.BLANK
        return kinds.T

    def labels(self, row: int) -> list[str]:
        cells = self.cells[row] if self.settings.transpose else self.sheet.row(row)
        return [
            label(cell) if found != Kind.BLANK else ""
            for cell, found in zip(cells, self.kinds[row], strict=True)
        ]

    def line(self, row: int) -> str:
        if self.settings.transpose:
            return f"column {row + 1}"
        return self.sheet.line(row)

    def where(self, row: int, column: int) -> str:
        return self.sheet.where(*((column, row) if self.settings.transpose else (row, column)))

    def refuse_any(
        self, wrong: np.ndarray, rows: ArrayLike, columns: ArrayLike, problem: str
    ) -> None:
        """Refuse the first cell that is `wrong` in the block of `rows` by `columns`, if any is."""
        if wrong.any():
            row, column = np.argwhere(wrong)[0]
            self.refuse(np.asarray(rows)[row], np.asarray(columns)[column], problem)

    def refuse(self, row: int, column: int, problem: str) -> NoReturn:
        raise InputError(self.fault(row, column, problem))

    def fault(self, row: int, column: int, problem: str) -> str:
        """The place and the text of a cell, then `problem`."""
        text = label(self.cells[row, column])[:60]
        return f"{self.where(row, column)}: {repr(text) if text else 'a blank'} {problem}"
