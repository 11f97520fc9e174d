"""Finding the table in a sheet: its header, and its rows among titles, units and totals."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from mlkrim.tables.formats.cells import Kind, key, label, number
from mlkrim.tables.formats.names import unit_in
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.header import (
    COMMENT_MARKS,
    TIME_NAME,
    find_header,
    quotes_row_name,
    usual_width,
)
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import argument, counted, listed, note, warn

# So many rows show how the fields are written, as whether they are lined up.
LINED_UP_ROWS = 200
# Fewer short rows than this are damage, and not the way in which the file is written.
FEWEST_TRIMMED = 5
_RULE = re.compile(r"[-*/]{2,}")
SUMMARY = re.compile(r"(grand|sub)?(total|sum|summe|mean|average|avg|median|min|max|count|std).*")


@dataclass(frozen=True)
class Layout:
    """The rows of data, every column's name ("" for none), the names' row, and any unit row.

    The rows `aside` lie among the data, and are copied as they are. Those of them that are
    `unreal` have a time that never was.
    """

    rows: np.ndarray
    names: list[str]
    header: int | None
    units: Sequence[str] = ()
    aside: Sequence[int] = ()
    unreal: Sequence[int] = ()

    def without_unreal(self, rows: np.ndarray) -> "Layout":
        unreal = rows.tolist()
        kept = np.setdiff1d(self.rows, rows)
        return replace(self, rows=kept, aside=[*self.aside, *unreal], unreal=unreal)

    def name(self, column: int) -> str:
        return self.names[column] or f"column {column + 1}"

    def unit(self, column: int) -> str:
        return unit_in(self.names[column]) or (self.units[column] if self.units else "")

    def find(self, wanted: str) -> int:
        """The column with this name, or else with this number, or else -1."""
        if wanted not in self.names and (place := re.fullmatch(r"column (\d{1,9})", str(wanted))):
            return int(place[1]) - 1 if 1 <= int(place[1]) <= len(self.names) else -1
        for same in (label, key):
            found = [c for c, name in enumerate(self.names) if same(name) == same(wanted)]
            if found:
                return found[0]
        is_number = str(wanted).isdecimal() and 1 <= int(wanted) <= len(self.names)
        # Among the labels 0, 1, 2, a number from 1 would name a column that has another label.
        return int(wanted) - 1 if is_number and "0" not in self.names else -1

    def columns(self, wanted: str | Sequence[str] | None, flag: str) -> list[int]:
        """The columns in one or several lists with commas."""
        lists = wanted if isinstance(wanted, list | tuple) else [] if wanted is None else [wanted]
        names = ([text] if text in self.names else text.split(",") for text in map(str, lists))
        return [self.column(name, flag) for some in names for name in some]

    def column(self, wanted: str, flag: str) -> int:
        """The column with this name, or else with this number."""
        if (found := self.find(wanted)) >= 0:
            return found
        cures = [f"a number from 1 to {len(self.names)}"] * (self.find(str(len(self.names))) >= 0)
        cures += [f"one of {listed(filter(None, self.names))}"] * any(self.names)
        raise InputError(f"{argument(flag, wanted)} names no column: give {' or '.join(cures)}.")


def find_layout(grid: Grid) -> Layout:
    kinds, path = grid.kinds, grid.sheet.path
    numbers = (kinds == Kind.NUMBER).any(axis=1)
    require(
        numbers.any(),
        f"{path} has no numbers: give a table of readings, or name its separator with `delimiter`.",
    )
    dates = _date_column(kinds)
    _require_times_downward(grid)
    header, start = find_header(grid, dates)
    names = grid.labels(header) if header is not None else [""] * kinds.shape[1]
    rows = np.arange(start, len(kinds))
    doubtful = rows[np.isin(kinds[start:, 0], (Kind.BLANK, Kind.MISSING, Kind.WORD))]
    rows = np.setdiff1d(rows, [row for row in doubtful.tolist() if _is_aside(grid, row, header)])
    only_names = header is None and len(rows) == 1 and (kinds[rows] == Kind.WORD).any()
    require(
        rows.size and numbers[rows].any() and not only_names,
        f"{path} has no rows of numbers under its header.",
    )
    rows = _without_footer(grid, rows, dates)
    if header is not None and not grid.settings.transpose:
        names = _aligned_names(grid, rows, header, names)
    used = (kinds != Kind.BLANK).any(axis=1)
    skipped = np.setdiff1d(np.flatnonzero(used), [*rows, -1 if header is None else header])
    if skipped.size:
        note(f"Not read as data in {path}: {listed(map(grid.line, skipped))}.")
    return Layout(rows, names, header, _units(grid, header, rows[0]))


def _units(grid: Grid, header: int | None, start: int) -> list[str]:
    """The row under the names, if it is neither data nor numbers."""
    if header is None or header + 1 >= start:
        return []
    kinds, widths = grid.kinds[header + 1], grid.sheet.widths
    if grid.sheet.delimiter == " " and not grid.settings.transpose and np.ptp(widths[header:][:2]):
        return []
    if np.sum(kinds == Kind.NUMBER) >= np.sum(kinds == Kind.WORD):
        return []
    texts = zip(grid.labels(header + 1), kinds, strict=True)
    return [text.strip("[]()") if kind == Kind.WORD else "" for text, kind in texts]


def _require_times_downward(grid: Grid) -> None:
    stamps = np.isin(grid.kinds, (Kind.DATE, Kind.CLOCK))
    across, down = stamps.sum(axis=1).max(), stamps.sum(axis=0).max()
    require(
        across <= max(down, grid.kinds.any(axis=0).sum() / 2) or grid.settings.time == "none",
        f"{grid.sheet.path} has its times across a row: "
        f"{'leave out' if grid.settings.transpose else 'pass'} `transpose=True`.",
    )


def _date_column(kinds: np.ndarray) -> int | None:
    stamps = np.isin(kinds, (Kind.DATE, Kind.CLOCK)).sum(axis=0)
    rows = (kinds == Kind.NUMBER).any(axis=1).sum()
    return int(stamps.argmax()) if 2 * stamps.max() >= rows else None


def _is_aside(grid: Grid, row: int, header: int | None) -> bool:
    """An empty line, a comment, a rule under the header, or the header again."""
    kinds, first = grid.kinds[row], grid.cells[row, 0]
    if not kinds.any():
        return len(kinds) > 1 and (grid.settings.transpose or grid.sheet.widths[row] < 2)
    if row - 1 == header and all(set(label(cell)) == {"-"} for cell in grid.cells[row]):
        return not (grid.cells[row + 1 :] == first).any()
    if kinds[0] != Kind.WORD:
        is_alone = len(kinds) > 1 and not grid.settings.transpose and grid.sheet.widths[row] == 1
        return bool(is_alone and _RULE.fullmatch(label(first)))
    if label(first).startswith(("#", "```")) and not (kinds == Kind.NUMBER).any():
        return True
    if header is None or first != grid.cells[header, 0]:
        return False
    return list(grid.cells[row]) == list(grid.cells[header])


def _without_footer(grid: Grid, rows: np.ndarray, dates: int | None) -> np.ndarray:
    """Drop the bare separators, notes and totals below the data."""
    end = len(rows)
    last_numbers = np.flatnonzero((grid.kinds[rows] == Kind.NUMBER).any(axis=1))
    labelled = (grid.kinds[rows[last_numbers]] == Kind.WORD).mean(axis=0) > 0.5
    while end > 1:
        kinds = grid.kinds[rows[end - 1]]
        if dates is not None and kinds[dates] in (Kind.DATE, Kind.CLOCK):
            break
        words = np.flatnonzero(kinds == Kind.WORD)
        summary = words.size and SUMMARY.fullmatch(key(grid.cells[rows[end - 1], words[0]]))
        remark = not (kinds == Kind.NUMBER).any() and len(kinds) > 1 and not labelled[words].all()
        if kinds.any() and not summary and not (remark and len(words) <= 2):
            break
        end -= 1
    if dates is not None:
        return rows[:end][grid.kinds[rows[:end]].any(axis=1)]
    bare = [row for row in rows[end:] if not grid.kinds[row].any() and grid.sheet.widths[row]]
    if bare:
        note(f"{counted(len(bare), 'empty row')} at the end of {grid.sheet.path} stay empty.")
    return rows[:end]


def _names_by_place(grid: Grid, rows: np.ndarray, header: int, width: int) -> list[str]:
    """In columns that are lined up with spaces, each word names the column that lies under it."""
    full = rows[grid.sheet.widths[rows] == width]
    spans = np.array([grid.sheet.spans(row) for row in full[:: len(full) // LINED_UP_ROWS + 1]])
    if not spans.size:
        return []
    starts, ends = spans[:, :, 0].min(axis=0), spans[:, :, 1].max(axis=0)
    if (starts[1:] <= ends[:-1]).any():
        return []
    words: list[list[str]] = [[] for _ in range(width)]
    for word, (start, end) in zip(grid.labels(header), grid.sheet.spans(header), strict=False):
        overlap = np.minimum(ends, end) - np.maximum(starts, start)
        if overlap.max() < -len(word) or np.count_nonzero(overlap > 1) > 1:
            return []
        words[overlap.argmax()].append(word)
    return [*map(" ".join, words)]


def _starts_with_row_names(grid: Grid, rows: np.ndarray, names: list[str], width: int) -> bool:
    """Whether the header lacks a name for the first column, and not for the last."""
    if not (grid.sheet.widths[rows] == width + 1).all():
        return False
    first = [label(cell) for cell in grid.cells[rows, 0]]
    is_like_names = (grid.kinds[rows, 0] != Kind.NUMBER).all() or first[:3] == ["1", "2", "3"]
    # A last field that is always empty may be no more than a separator that ends each row.
    if is_like_names and grid.kinds[rows, width:].any():
        return True
    # A subset of a table keeps its rows' numbers.
    is_text = any(quotes_row_name(grid, row) for row in rows[:LINED_UP_ROWS])
    is_date = np.isin(grid.kinds[rows[0]], (Kind.DATE, Kind.CLOCK))
    times = [column for column, name in enumerate(names[:width]) if TIME_NAME.fullmatch(key(name))]
    names_next = any(is_date[column + 1] and not is_date[column] for column in times)
    is_text &= bool(grid.kinds[rows, width:].any())
    return len(set(first)) == len(first) and bool(is_text or names_next)


def _are_trimmed(grid: Grid, rows: np.ndarray, short: np.ndarray) -> bool:
    """Whether the file leaves off every row's last empty fields, and no field in the middle."""
    widths = grid.sheet.widths
    if grid.sheet.delimiter == " " or len(short) < FEWEST_TRIMMED:
        return False
    if (grid.kinds[rows, widths[rows] - 1] == Kind.BLANK).any():
        return False

    def numbers(some: np.ndarray, column: int) -> np.ndarray:
        cells = grid.cells[some[:: len(some) // LINED_UP_ROWS + 1], column]
        values = np.fmax([number(c, ".") for c in cells], [number(c, ",") for c in cells])
        return np.asarray(values[~np.isnan(values)])

    # A field that is lost in the middle moves another column's readings into the last place.
    for width in np.unique(widths[short]).tolist():
        last = numbers(short[widths[short] == width], width - 1)
        own = numbers(rows[widths[rows] > width], width - 1)
        if last.size and own.size and abs(np.median(last) - np.median(own)) > np.ptp(own):
            return False
    return True


def _aligned_names(grid: Grid, rows: np.ndarray, header: int, names: list[str]) -> list[str]:
    """Check the rows' lengths against the header's, which R leaves without its first field."""
    widths, width = grid.sheet.widths[rows], grid.sheet.widths[header]
    usual, is_spaced = usual_width(grid), grid.sheet.delimiter == " "
    if is_spaced and names[0] in COMMENT_MARKS and width == usual + 1:
        names, width = [*names[1:], ""], usual
    if _starts_with_row_names(grid, rows, names, width):
        return ["", *names[:-1]]
    if is_spaced and width != usual and (placed := _names_by_place(grid, rows, header, usual)):
        names, width = placed + [""] * (len(names) - usual), usual
    beyond = grid.kinds[rows, width:] != Kind.BLANK
    # A remark may end a row, unless a stray separator has pushed the row's last word out.
    last = grid.kinds[rows, width - 1 : width + 1]
    ends_in_words = 2 * np.count_nonzero(last[:, 0] == Kind.WORD) > len(rows)
    has_remark = (last[:, -1] == Kind.WORD) & (is_spaced or not ends_in_words)
    cure = "remove the extra separator, or quote the field that holds one"
    if len(rows) > 1 and beyond.any(axis=1).all():
        cure = "every row is longer, so add the name that the header lacks"
    grid.refuse_any(
        beyond & ~has_remark[:, None],
        rows,
        range(width, grid.kinds.shape[1]),
        f"lies beyond the header's {counted(width, 'column')}: {cure}.",
    )
    named = max(column for column, name in enumerate(names) if name) + 1 if any(names) else 0
    short = rows[(widths < named) & (widths > 0) & grid.kinds[rows].any(axis=1)]
    if short.size and not _are_trimmed(grid, rows, short):
        warn(
            f"{grid.sheet.path} has fewer fields than its header in "
            f"{listed(map(grid.line, short))}: the last ones are taken as gaps."
        )
    return names
