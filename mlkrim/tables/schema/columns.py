"""Each column's role: it gives the time, is part of the key, holds readings, or is copied."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from mlkrim.tables.formats import names
from mlkrim.tables.formats.cells import Kind, label, number
from mlkrim.tables.formats.names import says, says_only
from mlkrim.tables.record.meaning import is_code
from mlkrim.tables.schema.compass import is_compass
from mlkrim.tables.schema.guesses import time_and_key
from mlkrim.tables.schema.keys import names_a_key
from mlkrim.tables.schema.kinds import NAMED_FLAG
from mlkrim.tables.schema.obeying import stated_roles
from mlkrim.tables.schema.profile import Profile
from mlkrim.tables.schema.times import FEWEST_TO_TRUST, ROW_NUMBER_NAME, looks_like_time, tells_time
from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed, note, warn

SENSOR_NAME = re.compile(
    r"(sensor|station|site|node|device|location|meter|channel|series|detector|variable|tag)"
    r"(id|name|code|no|number)?|id|uniqueid|name|code"
)
VALUE_NAME = re.compile(r"value|val|reading|measurement|observation")
_WITH_UNIT = re.compile(r"[+-]?[\d.,]+ ?([^\d\s.,]\S*)")
_PADDED = re.compile(r"0\d*[1-9]\d*")
_RECORD_NAME = re.compile(r"record|rec|recno|recnbr|recordid|seq|entryid")
_REMARK = re.compile(
    r"(remark|comment|note|annotation|event|message|opmerking|bemerkung|kommentar|remarque"
    r"|commentaire|comentario)(s|en)?|text|description|observaciones|observacoes"
)
# No reading has so many digits and never changes in the last of them.
SMALLEST_SERIAL = 10**7

# Why a column is copied. The first four only label their rows.
TIME_DETAIL, ROW_NUMBER, IDENTITY, CONSTANT = "a time", "row numbers", "an id", "a fixed detail"
LABELS = (TIME_DETAIL, ROW_NUMBER, IDENTITY, CONSTANT)
TEXT, ASKED, NOT_THE_VALUE = "text", "as asked", "not the value"


@dataclass(frozen=True)
class Roles:
    """Column numbers.

    Attributes:
        time: The columns that give the time.
        sensor: The first column of a long table's key.
        values: The columns of readings.
        more_key: The key's other columns.
        parts: What each `time` column gives, such as year, doy and hour.
        copied: The reason for each column that is copied as it is.
        is_sound: False if no guess at the time made sense, and `time` is only the likeliest.
    """

    time: list[int]
    sensor: int | None
    values: list[int]
    more_key: Sequence[int] = ()
    parts: Sequence[str] = ()
    copied: dict[int, str] = field(default_factory=dict)
    is_sound: bool = True

    @property
    def key(self) -> list[int]:
        return [] if self.sensor is None else [self.sensor, *self.more_key]


def roles_in(table: Profile) -> Roles:
    grid, layout = table.grid, table.layout
    in_schema = stated_roles(grid, layout)
    settings, path = grid.settings, grid.sheet.path
    stated = {layout.find(name): kind for name, kind in settings.kinds if name}
    ignored = [layout.column(name, "ignore") for name in settings.ignore]
    copied = dict.fromkeys(ignored + [c for c in stated if stated[c] == "copy" and c >= 0], ASKED)
    chosen = layout.columns(settings.value, "value")
    forced = {column for column in stated if column not in copied} | {*chosen}
    forced |= in_schema.readings - {*copied}
    key = layout.columns(settings.sensor, "sensor") + list(grid.sheet.key)
    used = table.kinds.any(axis=0)
    last = max((c for c, name in enumerate(layout.names) if name or used[c]), default=-1)
    free = [
        column
        for column in range(last + 1)
        if column not in copied and (layout.header is None or layout.names[column] or used[column])
    ]
    is_guessed = settings.time is None or settings.sensor is None
    settled = {*forced, *key, *(in_schema.copied if is_guessed else ())}
    open_to = [column for column in free if column not in settled]
    has_key = bool(key) or any(map(SENSOR_NAME.fullmatch, table.keys))
    guess = time_and_key(table, open_to, key, has_key)
    time = in_schema.time or guess.time
    require(time or not key, f"{path} has no time column to go with `sensor`: pass `time`.")
    doubtful = () if time or settings.time else (c for c in open_to if looks_like_time(table, c))
    if (column := next(iter(doubtful), None)) is not None:
        warn(
            f"{layout.name(column)} looks like the time but cannot be read as one, so rows are "
            "taken as equal steps of one series: write it as 2024-01-31 13:00, or pass "
            "`time='none'`."
        )
    key = guess.key
    free = [column for column in free if column not in time and column not in key]

    for column in free:
        if column not in forced and (reason := _reason_to_copy(table, column, [*time], key)):
            copied[column] = reason
        elif column in in_schema.copied and column not in forced:
            copied[column] = ASKED
    values = [column for column in free if column not in copied]
    if key and not chosen:
        chosen = [column for column in values if VALUE_NAME.fullmatch(table.keys[column])]
    if not chosen and any(says(layout.names[column], names.PARAMETER) for column in key):
        chosen = [column for column in values if says(layout.names[column], VALUE_NAME)]
    if chosen:
        copied |= {c: NOT_THE_VALUE for c in values if c not in chosen and c not in forced}
        values = [column for column in values if column not in copied]
    if unasked := [column for column, reason in copied.items() if reason != ASKED]:
        note(f"Copied as they are, not being readings: {listed(map(layout.name, unasked))}.")
    require(values, f"{path} has no column of readings: check its separator and `ignore`.")
    if layout.header is None and not key and last + 1 < len(used):
        note(f"The last column of {path} is empty and has no name, so it is not a sensor.")
    sensor = key[0] if key else None
    return Roles([*time], sensor, values, key[1:], [*time.values()], copied, guess.is_sound)


def _reason_to_copy(table: Profile, column: int, time: list[int], key: list[int]) -> str:
    name, has_words = table.names[column], table.counts[Kind.DATE :, column].any()
    if column in table.grid.sheet.index:
        return IDENTITY
    if time and tells_time(table, column, time):
        return TIME_DETAIL
    is_identity = names_a_key(name) or says_only(name, names.IDENTIFIER, names.SITE)
    is_identity |= says(name, names.SITE) and says(name, names.IDENTIFIER)
    if has_words and says(name, names.FLAG) and not is_identity:
        return NAMED_FLAG
    is_value = key and (VALUE_NAME.fullmatch(table.keys[column]) or table.keys[column] == "state")
    if table.is_text(column) and is_compass(name, table.cells(column), table.kinds[:, column]):
        return ""
    if table.is_text(column) and not (is_value and table.counts[Kind.NUMBER, column]):
        if table.is_complete(column) and _is_fixed(table, column, key):
            return CONSTANT
        texts = [
            label(cell) for cell in table.cells(column)[table.kinds[:, column] == Kind.WORD][:20]
        ]
        units = {match[1] if (match := _WITH_UNIT.fullmatch(text)) else "" for text in texts}
        if len(units) == 1 and all(units) and len(set(texts)) > 2:
            warn(f"{name} has a unit in each cell, so it is copied: move the unit to the header.")
        return TEXT
    if _numbers_rows(table, column):
        return ROW_NUMBER
    if not table.counts[Kind.NUMBER, column]:
        is_remark = says(name, _REMARK, names.FLAG) and not table.layout.unit(column)
        return TEXT if is_remark and not has_words and not is_value else ""
    if not is_value and len(table.names) > len(time) + len(key) + 1 and _is_serial(table, column):
        return IDENTITY
    is_padded = table.grid.numbers(column) is None and _PADDED.fullmatch(str(table.first(column)))
    if (is_identity or is_padded or says(name, names.ID)) and _is_fixed(table, column, key):
        return IDENTITY
    if says_only(name, names.POSITION, names.SITE) and _is_fixed(table, column, key):
        return CONSTANT
    differs_by_sensor = key and table.is_complete(column) and table.distinct(column) > 1
    if differs_by_sensor and not is_value and not says(name, names.CONDITION, names.AMOUNT):
        return CONSTANT if _is_fixed(table, column, key) else ""
    return ""


def _is_serial(table: Profile, column: int) -> bool:
    """Whether every row has the same long whole number, as a meter's or an account's is."""
    typed = table.grid.numbers(column)
    first = number(table.first(column), ".") if typed is None else float(typed[table.rows[0]])
    if not (first >= SMALLEST_SERIAL and first.is_integer()) or is_code(first):
        return False
    is_quantity = says(table.names[column], names.RUNNING_TOTAL, names.CONDITION, names.AMOUNT)
    is_long = len(table.rows) >= FEWEST_TO_TRUST
    return is_long and not is_quantity and bool((table.numbers(column) == first).all())


def _numbers_rows(table: Profile, column: int) -> bool:
    """Whether a column counts the rows. It may have blanks, where rows were added."""
    if _RECORD_NAME.fullmatch(table.keys[column]):
        return True
    if not table.names[column]:
        if column == 0 and table.layout.header is not None and table.is_complete(column):
            # A table that was filtered or sorted keeps the numbers that its rows had.
            is_whole = not (table.numbers(column) % 1).any()
            if is_whole and table.distinct(column) == len(table.rows):
                return True
        return column == 0 and table.rises(column, evenly=True)
    if not ROW_NUMBER_NAME.fullmatch(table.keys[column]):
        return False
    numbers = table.numbers(column)
    steps = np.diff(numbers[~np.isnan(numbers)])
    # "NO" is also a gas, and "index" a reading.
    return bool(steps.size and np.mean(steps == 1) > 0.5 and not (steps % 1).any())


def _is_fixed(table: Profile, column: int, key: list[int]) -> bool:
    """Whether each sensor has one value in this column, and rows enough to show it."""
    site = table.codes(*key)
    given = table.kinds[:, column] > Kind.MISSING
    values = table.codes(column)[given]
    if not table.counts[Kind.DATE :, column].any():
        values = table.numbers(column)[given]
    first = np.zeros(site.max() + 1, dtype=values.dtype)
    first[site[given]] = values
    is_mostly_given = 2 * np.count_nonzero(given) > len(site)
    return bool(
        is_mostly_given and 2 * len(first) <= len(site) and (first[site[given]] == values).all()
    )
