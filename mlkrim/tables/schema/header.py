"""Finding a table's header, and where its data begin.

The data are the block of rows that share a shape. The header is the row of names that fits it.
"""

import re

import numpy as np

from mlkrim.tables.formats.cells import Kind, each, key, label, number
from mlkrim.tables.schema.grid import Grid
from mlkrim.utils.errors import require
from mlkrim.utils.notices import note

TIME_NAME = re.compile(
    r"(date|time|datetime|timestamp|timestep|epoch|unix|unixtime|step|year|datum|zeit|fecha)"
    r"(utc|gmt|local|s|ms|sec)?"
)
_SENSOR_DETAIL = re.compile(r"(lat|lon|lng|elev|alt|height|depth|unit|station|sensor).*|id|[xyz]")
COMMENT_MARKS = ("#", "%")
# Further above the data than this, a row of another length with numbers is a detail of the export.
NEAR_ROWS = 3
# A first row of whole numbers is compared with this many rows below it.
COMPARED_ROWS = 199
# Readings are taken as fractional if a smaller share than this are whole numbers.
FEW_WHOLE = 0.3
# A table of details above the data has under one in so many of the dated rows.
DETAILS_DIVISOR = 10


def find_header(grid: Grid, dates: int | None) -> tuple[int | None, int]:
    """The header's row, if there is one, and the first row of data; `dates` is their column."""
    stated, header = _stated_header(grid)
    if header is not None and grid.sheet.header:  # the format itself names its columns
        return header, header + 1
    clear, possible = _rows_like_data(grid, dates)
    has_numbers = (grid.kinds == Kind.NUMBER).any(axis=1)
    top = 0 if header is None else header + 1
    if not stated:
        top = _after_preamble(grid, clear) if dates is None else _after_details(grid, clear)
    anchors = top + np.flatnonzero((clear & has_numbers)[top:])
    start = int(anchors[0] if anchors.size else has_numbers.argmax())
    if not stated and dates is None and _is_id_row(grid, start):
        path = grid.sheet.path
        note(f"{path}: {grid.line(start)} is read as sensor ids; `header=0` makes it data.")
        return start, start + 1
    while start > top and possible[start - 1]:
        start -= 1
    if not stated:
        header = _best_names_above(grid, start, dates)
    return header, _first_readings(grid, header, start, top)


def usual_width(grid: Grid) -> int:
    """The fields in most of the later rows that have numbers."""
    if grid.settings.transpose:
        return grid.shape[1]
    numbered = np.flatnonzero((grid.kinds == Kind.NUMBER).any(axis=1))
    return int(np.bincount(grid.sheet.widths[numbered[len(numbered) // 2 :]]).argmax())


def quotes_row_name(grid: Grid, row: int) -> bool:
    """R quotes a row's name, even a number, and no number among its readings."""
    numbers = np.flatnonzero(grid.kinds[row] == Kind.NUMBER).tolist()
    if grid.settings.transpose or numbers[:1] != [0]:
        return False
    quoted = [grid.sheet.is_quoted(row, column) for column in numbers]
    return quoted[0] and not all(quoted)


def _after_preamble(grid: Grid, wordless: np.ndarray) -> int:
    """The last row of words above the block of one shape: numbers above that are a preamble's."""
    if grid.settings.transpose:
        return 0
    fits = wordless & (grid.sheet.widths == usual_width(grid))
    # Two in a row, since a line of a preamble may have as many numbers by chance.
    first = int(np.argmax(fits[:-1] & fits[1:])) if len(fits) > 1 else 0
    kinds = grid.kinds[:first]
    worded = np.flatnonzero((kinds == Kind.WORD).any(axis=1) & (kinds != Kind.NUMBER).all(axis=1))
    return int(worded[-1]) if worded.size else 0


def _after_details(grid: Grid, dated: np.ndarray) -> int:
    """The row of a new header that follows a short dated table of the station's details, or 0."""
    early = np.flatnonzero(dated)[: np.count_nonzero(dated) // DETAILS_DIVISOR + 1]
    span = np.arange(early[-1], early[0], -1) if early.size else early
    for row in span[~dated[span]].tolist():
        kinds = grid.kinds[row]
        is_names = np.isin(kinds, (Kind.BLANK, Kind.WORD)).all() and np.count_nonzero(kinds) > 1
        follows_empty = is_names and not grid.kinds[row - 1].any()
        if follows_empty and not (grid.cells[:row] == grid.cells[row]).all(axis=1).any():
            return row
    return 0


def _stated_header(grid: Grid) -> tuple[bool, int | None]:
    """Whether the user or the format says where the header is, and its row if there is one."""
    line, turned = grid.settings.header, grid.settings.transpose
    if line is None and not turned:
        line = grid.sheet.header
    if not line:
        return line is not None, None
    lines = np.arange(1, len(grid.kinds) + 1) if turned else grid.sheet.lines
    require(line in lines, f"`header={line}` is not a line of {grid.sheet.path}.")
    return True, int(np.searchsorted(lines, line))


def _rows_like_data(grid: Grid, dates: int | None) -> tuple[np.ndarray, np.ndarray]:
    """Which rows are clearly data, and which could be if they touch such rows."""
    kinds = grid.kinds
    if dates is not None:
        dated = np.isin(kinds[:, dates], (Kind.DATE, Kind.CLOCK))
        return dated, dated | (kinds == Kind.BLANK).all(axis=1)
    # Data has words only in the columns where the lower half of the table has them.
    numbered = np.flatnonzero((kinds == Kind.NUMBER).any(axis=1))
    lower = kinds[numbered[len(numbered) // 2 :]]
    numeric = (lower == Kind.NUMBER).sum(axis=0) > (lower > Kind.NUMBER).sum(axis=0)
    wordless = np.asarray((kinds[:, numeric] <= Kind.NUMBER).all(axis=1))
    if grid.settings.transpose:
        return wordless, wordless
    # "Sensors,36" above a wider table is a detail of the export.
    widths = grid.sheet.widths
    return wordless & (2 * widths > np.median(widths[numbered])), wordless


def _first_readings(grid: Grid, header: int | None, start: int, top: int) -> int:
    """`start`, or an earlier row of readings with a stray word: that is refused, not skipped."""
    top, fewest = (top, 2) if header is None else (header + 1, 1)
    for row in range(top, start):
        numbers, words = (np.sum(grid.kinds[row] == kind) for kind in (Kind.NUMBER, Kind.WORD))
        describes_sensors = _is_detail(grid, row) or _is_above_names(grid, row, start)
        widths = grid.sheet.widths
        is_remark = label(grid.cells[row, 0]).startswith(("# ", "##")) or (
            not grid.settings.transpose
            and words
            and not widths[start] / 2 <= widths[row] <= _widest(grid, start) + 1
        )
        if numbers >= max(words, fewest) and not (describes_sensors or is_remark):
            return row
    return start


def _is_detail(grid: Grid, row: int) -> bool:
    """Whether a row's first cell says what the others tell of each sensor, as "Unit:" does."""
    first = grid.cells[row, 0]
    return bool(_SENSOR_DETAIL.fullmatch(key(first))) or label(first).endswith(":")


def _is_above_names(grid: Grid, row: int, start: int) -> bool:
    """Whether a row starts with a word, and a full row of words parts it from the data."""
    words = np.count_nonzero(grid.kinds[row + 1 : start] == Kind.WORD, axis=1)
    return bool(grid.kinds[row, 0] == Kind.WORD and (words >= usual_width(grid)).any())


def _best_names_above(grid: Grid, start: int, dates: int | None) -> int | None:
    """The row above the data that tells the most columns apart; units and groups repeat."""
    kinds = grid.kinds
    used = (kinds[start:] != Kind.BLANK).any(axis=0).sum()
    numeric = (kinds[start:] == Kind.NUMBER).any(axis=0)
    is_spaced, width = grid.sheet.delimiter == " ", usual_width(grid)
    widest = _widest(grid, start)
    has_row_names = int(quotes_row_name(grid, start))

    def is_remark(row: int) -> bool:
        """Whether a row that does not fit the data is a comment or a detail of the export."""
        fields, is_far = _fields(grid, row), row < start - NEAR_ROWS
        if _is_comment(grid, row):
            own = fields if is_spaced else grid.sheet.widths[row]
            misfits = own != width and (is_spaced or is_far or own < used)
            return bool(misfits or fields > widest)
        if fields > widest and _holds_readings(grid, row, np.ones_like(numeric)):
            return True
        return bool(is_far and abs(fields - used) > 1 and (kinds[row] == Kind.NUMBER).any())

    candidates: list[int] = []
    for row in range(start - 1, -1, -1):
        filled = np.count_nonzero(kinds[row])
        if not filled and candidates:  # an empty line parts the header from the titles
            break
        spans_table = 2 * filled >= used and (filled > 1 or numeric[has_row_names:].sum() == 1)
        # Between spaces, a sentence has more fields than the table.
        is_prose = is_spaced and filled > used + 1 and bool(candidates)
        holds_readings = dates is None and _holds_readings(grid, row, numeric)
        if spans_table and not (is_prose or holds_readings or is_remark(row)):
            candidates.append(row)

    def is_labelled(row: int) -> bool:
        if _is_detail(grid, row):
            return label(grid.cells[row, 0]).endswith(":")
        return bool((kinds[row] == Kind.NUMBER).any()) and _is_above_names(grid, row, start)

    # Names may end a block of details, each with its label: a description, a unit, a scale.
    details = [row for row in range(min(candidates, default=start), start) if is_labelled(row)]

    def merit(row: int) -> tuple[int, ...]:
        names = grid.labels(row)
        names_time = any(TIME_NAME.fullmatch(key(name)) for name in names)
        distinct = len(set(names) - {""})
        is_full = 2 * distinct > used
        fits = is_spaced and is_full and _fields(grid, row) == width
        is_plain = fits and not _is_comment(grid, row)
        ends_details = bool(details and row > details[-1] and names[0]) and not _is_detail(
            grid, row
        )
        return names_time and is_full, is_plain, fits, distinct, names_time, ends_details, -row

    return max(candidates, key=merit, default=None)


def _widest(grid: Grid, start: int) -> int:
    return grid.shape[1] if grid.settings.transpose else int(grid.sheet.widths[start:].max())


def _is_comment(grid: Grid, row: int) -> bool:
    return label(grid.cells[row, 0]).startswith(COMMENT_MARKS)


def _fields(grid: Grid, row: int) -> int:
    """How many a row has, without a mark that makes it a comment."""
    return int(np.count_nonzero(grid.kinds[row])) - (grid.cells[row, 0] in COMMENT_MARKS)


def _holds_readings(grid: Grid, row: int, numeric: np.ndarray) -> bool:
    """Whether a row has numbers over the `numeric` columns, and one that could not be an id."""
    numbers = grid.kinds[row] == Kind.NUMBER
    all_ids = all(label(cell).isdecimal() for cell in grid.cells[row, numbers])
    return bool(numbers[numeric].any()) and not all_ids


def _is_id_row(grid: Grid, row: int) -> bool:
    """Whether a first row of numbers names the sensors rather than measures them."""
    columns = np.flatnonzero(grid.kinds[row] == Kind.NUMBER)
    texts = [label(cell) for cell in grid.cells[row, columns]]
    distinct_and_whole = all(map(str.isdecimal, texts)) and len(set(texts)) == len(texts)
    if not distinct_and_whole or (grid.kinds[row] == Kind.MISSING).any():
        return False
    compared = grid.cells[row + 1 : row + 1 + COMPARED_ROWS]
    below = each(lambda cell: number(cell, "."), compared[:, columns], float)
    if np.isnan(below).all() or _best_names_above(grid, row, None) is not None:
        return False

    ids = np.array(texts, dtype=float)
    index = each(lambda cell: number(cell, "."), compared[:, 0], float)
    low, high = np.fmin.reduce(below), np.fmax.reduce(below)
    several = len(ids) > 2
    heads_an_index = columns[0] == 1 and len(index) > 1 and (np.diff(index) == 1).all()
    zero_padded = any(len(text) > 1 and text.startswith("0") for text in texts)
    counts_up = several and ids[0] <= 1 and (np.diff(ids) == 1).all()
    above_fractions = several and np.mean(below[~np.isnan(below)] % 1 == 0) < FEW_WHOLE
    far_outside = (ids < 2 * low - high) | (ids > 2 * high - low)
    out_of_range = len(below) > 4 and far_outside.mean() > 0.5
    return bool(heads_an_index or zero_padded or counts_up or above_fractions or out_of_range)
