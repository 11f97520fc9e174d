"""Reading a block of cells as numbers, with one decimal mark throughout."""

from itertools import takewhile

import numpy as np
import pandas as pd

from mlkrim.tables.formats.cells import Kind, label, number
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.markers import marker_values

_NATIVE = ("floating", "integer", "mixed-integer-float")


def read_numbers(
    grid: Grid,
    rows: np.ndarray,
    columns: np.ndarray,
    cure: str | None = "correct it, or pass `na={text!r}` if it marks a gap",
) -> tuple[np.ndarray, str]:
    """The (row, column) block as floats with NaN for gaps, and its decimal mark.

    Words are refused with `cure`; with none, they are NaN.
    """
    block = np.ix_(rows, columns)
    typed = [*takewhile(lambda own: own is not None, map(grid.numbers, columns))]
    is_typed = len(typed) == len(columns)
    cells = np.array(typed).take(rows, axis=1).T if is_typed else grid.cells[block]

    def refuse_first(faulty: np.ndarray, problem: str) -> None:
        if faulty.any():
            row, column = np.argwhere(faulty)[0]
            text = label(cells[row, column])[:60]
            grid.refuse(rows[row], columns[column], problem.format(text=text))

    decimal = "."
    if cells.dtype != object or pd.api.types.infer_dtype(cells.ravel("K")) in _NATIVE:
        values = cells.astype(float, copy=False)
    else:
        if cure:
            refuse_first(grid.kinds[block] > Kind.NUMBER, f"is not a number: {cure}.")
        codes, distinct = pd.factorize(cells.ravel())
        codes = codes.reshape(cells.shape)
        read = {mark: np.array([*(number(c, mark) for c in distinct), np.nan]) for mark in ".,"}
        valid = {mark: ~np.isnan(values) for mark, values in read.items()}
        only = {".": (valid["."] & ~valid[","])[codes], ",": (valid[","] & ~valid["."])[codes]}
        if grid.settings.decimal:
            decimal = grid.settings.decimal
        elif only["."].any() or only[","].any():
            decimal = "," if only[","].sum() > only["."].sum() else "."
        else:
            refuse_first(
                _doubtful(grid, read["."], read[","])[codes],
                "may have a decimal mark or a thousands separator: say which is the decimal mark "
                "with `decimal='.'` or `decimal=','`",
            )
        refuse_first(
            only["." if decimal == "," else ","],
            f"does not fit the decimal mark '{decimal}' of the other numbers: use one throughout.",
        )
        values = read[decimal][codes]
    if any(marker.strip("+-") == "inf" for marker in grid.na):
        values[np.isinf(values)] = np.nan
    refuse_first(np.isinf(values), "is infinite: correct it, or pass `na='inf'` if it marks a gap.")
    return values, decimal


def _doubtful(grid: Grid, with_point: np.ndarray, with_comma: np.ndarray) -> np.ndarray:
    """Cells such as 1,234 and 1.234, where neither the file's dialect nor its numbers decide."""
    commas, points = (
        np.abs(with_point) > np.abs(with_comma),
        np.abs(with_point) < np.abs(with_comma),
    )
    hundreds = (with_point == with_comma) & (np.abs(with_point) >= 100)
    delimiter = grid.sheet.delimiter
    return (commas & (delimiter != ",")) | (points & (delimiter != "," and hundreds.any()))


def blank_markers(grid: Grid, values: np.ndarray, decimal: str) -> None:
    """Make gaps, in place, of the numbers that the user named as markers for every column."""
    for column, marker in grid.settings.markers:
        if not column:
            values[np.isin(values, marker_values(marker, decimal))] = np.nan
