"""A table's columns, each examined at most once while their roles are sought."""

from functools import partial

import numpy as np
import pandas as pd

from mlkrim.tables.formats.cells import Kind, each, key, label, number
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.layout import Layout
from mlkrim.tables.schema.markers import censored_value


class Profile:
    """The rows of data that are not empty.

    Attributes:
        kinds: (row, column) each cell's `Kind`.
        counts: (kind, column) how many cells are of each kind.
        keys: The names without case, punctuation or unit.
    """

    def __init__(self, grid: Grid, layout: Layout) -> None:
        self.grid, self.layout, self.names = grid, layout, layout.names
        self.rows = layout.rows[grid.kinds[layout.rows].any(axis=1)]
        self.kinds = grid.kinds[self.rows]
        self.counts = np.array([np.bincount(own, minlength=len(Kind)) for own in self.kinds.T]).T
        self.keys = [key(name) for name in layout.names]
        self._numbers: dict[int, np.ndarray] = {}
        self._codes: dict[int, np.ndarray] = {}

    def cells(self, column: int) -> np.ndarray:
        return self.grid.column(column)[self.rows]

    def first(self, column: int) -> object:
        return self.grid.column(column)[self.rows[0]]

    def mostly(self, column: int, kind: Kind) -> bool:
        return bool(2 * self.counts[kind, column] > len(self.rows))

    def is_complete(self, column: int) -> bool:
        return not self.counts[: Kind.NUMBER, column].any()

    def take_as_words(self, column: int) -> None:
        """For a column of labels, some of which look like times."""
        own = self.kinds[:, column]
        own[own > Kind.NUMBER] = Kind.WORD
        self.counts[:, column] = np.bincount(own, minlength=len(Kind))

    def sample(self, column: int, count: int) -> list[str]:
        """The texts of up to `count` cells that are not blank, from all over the column."""
        rows = self.rows[self.kinds[:, column] > Kind.MISSING]
        return [*map(label, self.grid.column(column)[rows[:: -(-len(rows) // count) or 1]])]

    def numbers(self, column: int) -> np.ndarray:
        """The column's values, with either decimal mark."""
        if column not in self._numbers and (typed := self.grid.numbers(column)) is not None:
            self._numbers[column] = typed[self.rows]
        if column not in self._numbers:
            values = each(partial(number, decimal="."), self.cells(column), float)
            if (unread := np.isnan(values)).any():
                values[unread] = each(
                    partial(number, decimal=","), self.cells(column)[unread], float
                )
            self._numbers[column] = values
        return self._numbers[column]

    def codes(self, *columns: int) -> np.ndarray:
        """A number from 0 for each distinct combination of these columns' cells."""
        joint = np.zeros(len(self.rows), dtype=np.int64)
        for column in columns:
            if column not in self._codes:
                cells = self._comparable(column)
                # The two hours at which the clocks go back compare as equal, but differ as text.
                cells = cells.astype(str) if getattr(cells[0], "tzinfo", None) else cells
                self._codes[column] = pd.factorize(cells, use_na_sentinel=False)[0]
            joint = pd.factorize(joint * len(joint) + self._codes[column])[0]
        return joint

    def _comparable(self, column: int) -> np.ndarray:
        if not self.grid.settings.transpose and (stamps := self.grid.sheet.stamps(column)):
            return stamps.times[self.rows - 1]
        return self.cells(column) if self.grid.numbers(column) is None else self.numbers(column)

    def distinct(self, *columns: int) -> int:
        return int(self.codes(*columns).max(initial=-1)) + 1

    def rises(self, column: int, evenly: bool = False) -> bool:
        """Whether the column rises from row to row, as a clock or a row number does."""
        if self.counts[Kind.NUMBER, column] < len(self.rows):
            return False
        steps = np.diff(self.numbers(column))
        return bool(
            steps.size and (steps > 0).all() and (not evenly or np.allclose(steps, steps[0]))
        )

    def is_text(self, column: int) -> bool:
        """Whether the column holds labels. One or two words among numbers are markers or slips."""
        numbers, others = self.counts[Kind.NUMBER, column], self.counts[Kind.DATE :, column].sum()
        if others <= numbers:
            return False
        texts = [*map(label, pd.unique(self.cells(column)[self.kinds[:, column] > Kind.NUMBER]))]
        if not numbers:
            return not all(text[0] in "<>≤≥" and censored_value(text) >= 0 for text in texts)
        words = [text for text in texts if np.isnan(censored_value(text))]
        return len(words) > 2 and self.distinct(column) < 2 * len(words)
