"""The time and the key together. A guess at them that makes no sense gives way to the next."""

from dataclasses import dataclass, replace

import numpy as np

from mlkrim.tables.formats import names
from mlkrim.tables.formats.cells import Kind
from mlkrim.tables.schema.dates import is_readable
from mlkrim.tables.schema.hour_labels import question_key
from mlkrim.tables.schema.intervals import interval_end
from mlkrim.tables.schema.keys import FEWEST_REPEATS, REPEATED_TIMES, key_columns, names_a_key
from mlkrim.tables.schema.profile import Profile
from mlkrim.tables.schema.times import (
    TRIED_CELLS,
    is_a_count,
    is_clock,
    is_dated,
    time_columns,
)
from mlkrim.utils.notices import note

# More rows than this share without a time mean that the time has not been understood.
UNTIMED_SHARE = 0.2
MOST_GUESSES = 5
# Rows are one series if a row's change is this many times less than the column's spread.
SMOOTHER = 3


@dataclass(frozen=True)
class Guess:
    """The time's columns with the part that each gives, the key's, and whether they make sense."""

    time: dict[int, str]
    key: list[int]
    is_sound: bool = True


def time_and_key(table: Profile, free: list[int], given: list[int], has_key: bool) -> Guess:
    """The first sound guess among the `free` columns, or else the first. `given` starts the key."""
    is_stated = table.grid.settings.time or table.grid.sheet.time
    stated = time_columns(table, free, has_key) if is_stated else {}
    _pass_over_labels(table, [column for column in free if column not in stated])
    guess = _guess(table, free, given, has_key, free)
    if not guess.is_sound:
        guess = _next_guess(table, free, given, has_key, guess) or guess
    for column in guess.key:
        if column not in given:
            question_key(table, column, guess.time)
    if not is_stated and is_a_count(table, guess.time):
        name = table.layout.name(0)
        note(f"{name} counts upward and is read as the time; `time='none'` undoes that.")
    return guess


def _guess(
    table: Profile, free: list[int], given: list[int], has_key: bool, untried: list[int]
) -> Guess:
    settings = table.grid.settings
    time = time_columns(table, untried, has_key)
    others = [column for column in free if column not in time]
    found = key_columns(table, [*time], given, others) if time and settings.sensor is None else []
    guess = Guess(time, list(dict.fromkeys(given + found)))
    if not time or settings.time or table.grid.sheet.time:
        return guess
    return replace(guess, is_sound=not _blank_columns(table, guess) and not _repeats(table, guess))


def _next_guess(
    table: Profile, free: list[int], given: list[int], has_key: bool, first: Guess
) -> Guess | None:
    guess = first
    untried = free
    for _ in range(MOST_GUESSES):
        failed = _blank_columns(table, guess) or _last_part(guess)
        untried = [column for column in untried if column not in failed]
        guess = _guess(table, free, given, has_key, untried)
        if not guess.time:
            return None
        if guess.is_sound and _may_replace(table, first, guess):
            return guess
    return None


def _last_part(guess: Guess) -> list[int]:
    """A date may do with another clock, but the parts of a calendar stand or fall together."""
    return [column for column, part in guess.time.items() if part == "clock"] or [*guess.time]


def _may_replace(table: Profile, first: Guess, guess: Guess) -> bool:
    """Row numbers never repeat, so they would also pass for a long table's time, and mix it up."""
    if is_dated(table, guess.time):
        # A date without the clock that could not be read would need a nonsensical key.
        return set(guess.key) <= set(first.key) or not set(guess.time) <= set(first.time)
    if is_dated(table, first.time) and table.distinct(*first.time) > 1:
        return False
    if _blank_columns(table, first):
        return True
    stays = np.mean(np.diff(table.codes(*first.time)) == 0)
    return bool(stays > 0.5) and _is_one_series(table, [*first.time, *guess.time], guess.key)


def _is_one_series(table: Profile, time: list[int], key: list[int]) -> bool:
    """Whether most readings change little from each row to the next of its sensor."""
    order = np.argsort(table.codes(*key), kind="stable")
    smooth = []
    for column in np.flatnonzero(2 * table.counts[Kind.NUMBER] > len(table.rows)).tolist():
        values = table.numbers(column)[order]
        changes = np.abs(np.diff(values))
        if column not in (*time, *key) and (changes > 0).any():
            smooth.append(SMOOTHER * np.nanmean(changes) < np.nanstd(values))
    return 2 * sum(smooth) >= len(smooth) > 0


def _pass_over_labels(table: Profile, columns: list[int]) -> None:
    """Ids may look like dates. They are labels if they are so named, or are no dates after all."""
    for column in columns:
        if table.counts[Kind.DATE, column] and _is_label(table, column):
            table.take_as_words(column)


def _is_label(table: Profile, column: int) -> bool:
    name = table.names[column]
    is_typed = not table.grid.settings.transpose and table.grid.sheet.stamps(column)
    if is_typed or names.says(name, names.TIME) or table.mostly(column, Kind.NUMBER):
        return False
    if names_a_key(name):
        return True
    # A sensor's id recurs. A time that cannot be read stays the time, and is refused.
    texts = table.sample(column, TRIED_CELLS)
    is_unread = sum(not is_readable(text) for text in texts) > UNTIMED_SHARE * len(texts)
    return (
        is_unread and 2 * table.distinct(column) <= len(table.rows) and not _is_span(table, column)
    )


def _is_span(table: Profile, column: int) -> bool:
    return interval_end(table.cells(column)) is not None or is_clock(table, column)


def _blank_columns(table: Profile, guess: Guess) -> list[int]:
    blanks = table.counts[: Kind.NUMBER].sum(axis=0)
    return [column for column in guess.time if blanks[column] > UNTIMED_SHARE * len(table.rows)]


def _repeats(table: Profile, guess: Guess) -> bool:
    repeats = len(table.rows) - table.distinct(*guess.time, *guess.key)
    return repeats >= FEWEST_REPEATS and repeats > REPEATED_TIMES * len(table.rows)
