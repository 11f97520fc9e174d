"""Reading an output back before it replaces anything, so that no reading ever changes."""

from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from mlkrim.utils.errors import InputError


def changed_reading(where: str) -> InputError:
    return InputError(
        f"{where} would change on the way out, so that output is not written: try another format."
    )


def require_same(expected: np.ndarray, found: np.ndarray) -> None:
    if change := first_change(expected, found):
        raise changed_reading(f"Row {change[0] + 1}, column {change[1] + 1} of the table")


def first_change(expected: np.ndarray, found: np.ndarray) -> tuple[int, int] | None:
    """The row and column of the first cell that came back otherwise. Blanks may be left off."""
    if expected.dtype == found.dtype != object and expected.shape == found.shape:
        changes = np.argwhere((expected != found) & ~np.isnan(expected))
        return tuple(changes[0]) if len(changes) else None
    padded = np.full(expected.shape, "", dtype=object)
    rows, columns = np.minimum(expected.shape, found.shape)
    padded[:rows, :columns] = found[:rows, :columns]
    for row, column in np.argwhere((expected != padded) & (expected == expected)).tolist():
        if _is_lost(expected[row, column], padded[row, column]):
            return row, column
    return None


def _is_lost(cell: Any, back: Any) -> bool:
    """Numbers keep their value and text its letters. A format may spell times in its own way."""
    if isinstance(cell, Real | Decimal):
        try:
            return float(back) != float(cell)
        except (TypeError, ValueError):
            return True
    is_text = isinstance(cell, str) and cell.strip() != "" and cell.isprintable()
    return is_text and str(back).strip() not in (cell.strip(), f"'{cell}".strip())
