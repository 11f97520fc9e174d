"""Reading the columns of readings, with the words among their numbers."""

from collections import Counter
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from mlkrim.tables.formats.cells import Kind, each, label, tidy
from mlkrim.tables.schema.compass import as_degrees, is_compass
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.keys import Sites
from mlkrim.tables.schema.layout import Layout
from mlkrim.tables.schema.markers import censored_value, marker_words
from mlkrim.tables.schema.numbers import read_numbers
from mlkrim.tables.schema.rules import ColumnRules
from mlkrim.utils.errors import InputError
from mlkrim.utils.notices import argument, counted, listed, note, warn


@dataclass(frozen=True, eq=False)
class Block:
    """How a table's readings are written.

    Attributes:
        decimal: The decimal mark.
        worded: (column of readings, site) whether a series holds words alone.
        labels: For each column of text that is filled, the cell of each code or whole degree.
        compasses: Those of them that hold points of the compass.
        words: For each (column of readings, site), how often each unknown word occurs.
    """

    decimal: str
    worded: np.ndarray
    labels: dict[int, np.ndarray] = field(default_factory=dict)
    words: dict[tuple[int, int], Counter[str]] = field(default_factory=dict)
    compasses: set[int] = field(default_factory=set)


def read_block(
    grid: Grid, layout: Layout, columns: list[int], sites: Sites, rules: ColumnRules, strict: bool
) -> tuple[np.ndarray, Block]:
    """(row, column of readings) floats, with any numeric markers still in them.

    Unknown words are refused if `strict`, and otherwise counted and warned of.
    """
    rows = layout.rows
    values, decimal = read_numbers(grid, rows, np.array(columns), None)
    block = Block(decimal, np.zeros((len(columns), len(sites.labels)), bool))
    if not grid.sheet.has_text:
        return values, block
    kinds = grid.kinds[rows[:, None], columns]
    unknown = np.zeros(kinds.shape, dtype=bool)
    censored: dict[str, int] = {}
    for place in np.flatnonzero((kinds > Kind.NUMBER).any(axis=0)).tolist():
        column, is_word = columns[place], kinds[:, place] > Kind.NUMBER
        cells, is_number = grid.column(column)[rows], kinds[:, place] == Kind.NUMBER
        texts = np.full(len(rows), "", dtype=object)
        texts[is_word] = each(lambda cell: tidy(label(cell)).casefold(), cells[is_word], object)
        for reach, marker in rules.markers_of(column):
            is_word &= ~(reach[sites.of_row] & pd.Index(texts).isin(marker_words([marker])))
        if rules.is_category(column):
            seen = is_word | is_number
            values[seen, place], block.labels[column] = pd.factorize(cells[seen])
            continue
        known = np.where(is_word | is_number, kinds[:, place], Kind.BLANK)
        if is_compass(layout.names[column], cells, known, rules.is_stated(column, "angle")):
            values[is_word, place], block.labels[column] = as_degrees(cells[is_word])
            block.compasses.add(column)
            continue
        stand_ins = each(censored_value, texts[is_word], float)
        values[is_word, place] = stand_ins
        if count := np.count_nonzero(~np.isnan(stand_ins)):
            censored[layout.name(column)] = int(count)
        is_word &= np.isnan(values[:, place])
        numbers, words = (np.bincount(sites.of_row, mask) for mask in (is_number, is_word))
        block.worded[place] = (words > 0) & (numbers == 0) & is_number.any()
        unknown[:, place] = is_word & ~block.worded[place, sites.of_row]
    if unknown.any():
        problem = _word_problem(grid, layout, columns, unknown)
        if strict:
            raise InputError(problem)
        warn(problem)
        for row, place in np.argwhere(unknown).tolist():
            counts = block.words.setdefault((place, sites.of_row[row]), Counter())
            counts[label(grid.cells[rows[row], columns[place]])] += 1
    _tell_of_censored(grid, censored)
    return values, block


def _word_problem(grid: Grid, layout: Layout, columns: list[int], unknown: np.ndarray) -> str:
    """Name every unknown word. One with a digit in it may be a reading, so a marker is no cure."""
    row, place = np.nonzero(unknown)
    cells = grid.cells[layout.rows[row], np.array(columns)[place]]
    words = [label(cell)[:60] for cell in pd.unique(cells)]
    markers = [word for word in words if not any(map(str.isdigit, word))]
    name = layout.names[columns[place[0]]] or str(columns[place[0]] + 1)
    cure = f"correct it, or copy the column as it is with {argument('ignore', name)}"
    if words[0] in markers:
        cure = (
            f"correct it, or pass {argument('na', words[0])} if it means that nothing was measured"
        )
    others = f" Nor are {listed(map(repr, words[1:]))}." if words[1:] else ""
    where = grid.where(layout.rows[row[0]], columns[place[0]])
    return f"{where}: {words[0]!r} is not a number: {cure}.{others}"


def _tell_of_censored(grid: Grid, censored: dict[str, int]) -> None:
    if not censored:
        return
    note(
        f"Traces, limits and marked values in {listed(censored)} "
        f"({counted(sum(censored.values()), 'cell')}) are readings, and stay as typed."
    )
    named = [m for name, m in grid.settings.markers if not name and not np.isnan(censored_value(m))]
    if named:
        warn(f"{argument('na', named)} is not applied: a trace or a detection limit is no gap.")
