"""The key of a long table: the columns that say which sensor a row belongs to."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from mlkrim.tables.formats import names
from mlkrim.tables.formats.cells import Kind, each, label, tidy
from mlkrim.tables.formats.names import says, says_only
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.profile import Profile
from mlkrim.utils.notices import listed, warn

_NUMBERED = re.compile(r".*id|stn|station|site|no|nr|number|code")
_VAGUE_NAME = re.compile(r"id|uniqueid|itemid|name|tag(id|name)?|table|symbol|ticker")
# A table is long if over this share of its rows repeat a time.
REPEATED_TIMES = 0.2
# A column could part fewer repeats than this by chance.
FEWEST_REPEATS = 10
# Labels of an unknown name are a key if each label's readings are this much smoother than all.
SMOOTHER = 3
COMPARED_COLUMNS = 5
# Numbers of an unsure name are a key only if one in so many pairs of time and sensor has a row.
SPARSEST = 5
JOINT = " / "


@dataclass(frozen=True, eq=False)
class Sites:
    """A table's distinct keys in order: (site, key column) `labels`, and each row's site."""

    labels: np.ndarray
    of_row: np.ndarray

    @property
    def ids(self) -> list[str]:
        return [JOINT.join(row) for row in self.labels.tolist()]


def names_a_key(name: str) -> bool:
    """Whether a name is such as "station_id" or "parameter", and not "sensor_temp" or "Site 2"."""
    tables = (names.SITE, names.PARAMETER)
    is_numbered = any(map(str.isdigit, name))
    return not is_numbered and says(name, *tables) and says_only(name, *tables, names.IDENTIFIER)


def key_columns(table: Profile, time: list[int], given: list[int], free: list[int]) -> list[int]:
    """The key beyond its `given` columns: those so named, and any that part the rows of a time."""
    rows = len(table.rows)
    ranks = {c: rank for c in free if (rank := _rank(table, c)) and table.distinct(c) > 1}
    key = list(given)
    times = table.distinct(*time, *given) if ranks else rows
    is_long = rows - times > REPEATED_TIMES * rows

    def merit(column: int) -> tuple[int, int, int, str]:
        separated = table.distinct(*time, column) if is_long else 0
        return ranks[column], -separated, table.distinct(column), table.names[column]

    for column in sorted(ranks, key=merit):
        sensors = table.distinct(*key, column)
        is_text = table.mostly(column, Kind.WORD)
        # "meter" may be a column of readings, so numbers need a name such as "meter_id".
        is_sure = ranks[column] == 1 and (is_text or says(table.names[column], _NUMBERED))
        is_sure |= ranks[column] == 2 and is_text and not key
        before = table.distinct(*time, *key)
        separates = is_long and table.distinct(*time, *key, column) - before > (rows - times) / 100
        # Readings called "level" would also part the rows, but each value would fill few times.
        separates &= ranks[column] <= 2 or sensors <= rows / 2
        separates &= ranks[column] <= 2 or is_text or sensors * times <= SPARSEST * rows
        if separates or (is_sure and table.distinct(*key) < sensors < rows / 2):
            key.append(column)
    if is_long and key and 2 * (rows - table.distinct(*time, *key)) >= rows - times:
        key = [column for column in key if ranks.get(column) == 1]
    key += _completing(table, [*time, *key], [column for column in free if column not in key])
    return sorted(set(key) - set(given))


def _completing(table: Profile, known: list[int], free: list[int]) -> list[int]:
    """A column of any name whose few values are just what makes the repeated times unique."""
    rows = len(table.rows)
    repeats = rows - table.distinct(*known)
    if repeats < FEWEST_REPEATS or table.distinct(*known, *free) < rows:
        return []
    most = SPARSEST * np.bincount(table.codes(*known)).max()
    fitting = [
        column
        for column in free
        if table.is_complete(column)
        and not says(
            table.names[column], names.CONDITION, names.AMOUNT, names.VALUE, names.CALENDAR
        )
        and table.distinct(column) <= min(most, rows / FEWEST_REPEATS)
        and table.distinct(*known, column) == rows
        and (table.mostly(column, Kind.WORD) or _is_whole(table, column))
    ]
    return sorted(fitting, key=table.distinct)[:1] if len(free) > 1 else []


def _rank(table: Profile, column: int) -> int:
    """How likely a column is to be a key, from 1 (most) to 4; or 0 if it cannot be one."""
    name, is_text = table.names[column], table.mostly(column, Kind.WORD)
    if not (is_text or table.is_complete(column)):
        return 0
    if names_a_key(name):
        return 1 if is_text or not (table.numbers(column) % 1 > 0).any() else 4
    if _VAGUE_NAME.fullmatch(table.keys[column]):
        return 2
    if is_text:
        return 4 if says(name, names.FLAG) else 3
    is_id = says(name, names.ID) or table.keys[column] == "code"
    return 4 if is_id or says_only(name, names.POSITION, names.LEVEL) else 0


def interleaved_key(
    table: Profile,
    columns: list[int],
    readings: list[int],
    times: Callable[[], np.ndarray],
    numbers: Callable[[int], np.ndarray],
) -> list[int]:
    """A column of labels, whatever its name, whose sensors take turns and never share a time.

    Either the file lists them one after another, or the `numbers` of `readings` tell them apart.
    """
    rows = len(table.rows)
    for column in columns:
        is_text = table.mostly(column, Kind.WORD)
        if not table.is_complete(column) or not (is_text or _is_whole(table, column)):
            continue
        labels, count = table.codes(column), table.distinct(column)
        if count > rows / 3:
            continue
        many_turns, turns = max(2 * count, rows / 10), np.count_nonzero(np.diff(labels))
        if (
            0 < turns < count
            and np.count_nonzero(np.diff(labels[np.argsort(times())])) >= many_turns
        ):
            return [column]
        if turns >= many_turns and (is_text or says(table.names[column], names.ID)):
            order = np.argsort(labels, kind="stable")
            compared = [numbers(c) for c in readings[:COMPARED_COLUMNS] if c != column]
            own = np.array([_roughness(values[order], labels[order]) for values in compared])
            mixed = np.array([_roughness(values, 0 * labels) for values in compared])
            if 2 * np.count_nonzero((own > 0) & (SMOOTHER * own < mixed)) > len(own):
                return [column]
    return []


def _is_whole(table: Profile, column: int) -> bool:
    return not (table.numbers(column) % 1).any()


def _roughness(values: np.ndarray, labels: np.ndarray) -> float:
    """The mean change between successive readings of one label."""
    seen = ~np.isnan(values)
    changes = np.abs(np.diff(values[seen]))[np.diff(labels[seen]) == 0]
    return float(changes.mean()) if changes.size else np.inf


def sites_of_rows(grid: Grid, rows: np.ndarray, key: Sequence[int]) -> Sites:
    """The ids are sorted, so that the rows' order has no effect."""
    if not key:
        return Sites(np.empty((1, 0), dtype=object), np.zeros(len(rows), dtype=int))
    blank = (grid.kinds[rows[:, None], key] == Kind.BLANK).all(axis=1, keepdims=True)
    grid.refuse_any(blank, rows, key, "is no sensor id: give one or delete the row.")
    labels = np.column_stack([each(label, grid.column(column)[rows], object) for column in key])
    joint = np.zeros(len(rows), dtype=np.int64)
    for column in labels.T:
        joint = pd.factorize(joint * len(rows) + pd.factorize(column)[0])[0]
    distinct = labels[np.unique(joint, return_index=True)[1]]
    order = sorted(range(len(distinct)), key=lambda site: [*map(_natural, distinct[site])])
    _warn_of_slips(grid, distinct[order])
    return Sites(distinct[order], np.argsort(order)[joint])


def _warn_of_slips(grid: Grid, labels: np.ndarray) -> None:
    for column in labels.T:
        spellings: dict[str, list[str]] = {}
        for text in dict.fromkeys(column):
            spellings.setdefault(tidy(text).casefold().rstrip(".,;"), []).append(text)
        if alike := [text for texts in spellings.values() if texts[1:] for text in texts]:
            warn(
                f"{grid.sheet.path} has ids that look alike and are read as different sensors: "
                f"{listed(map(repr, alike))}. Spell each sensor's id in one way."
            )


def _natural(text: str) -> tuple[str, str]:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), text), text
