"""Telling the user what was assumed about their data, short of refusing it."""

import logging
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import SupportsInt

from mlkrim.utils.errors import InputError

LOGGER = logging.getLogger("mlkrim.input")
MOST_LISTED = 12


class InputWarning(UserWarning):
    """The data can be used, but may not mean what it was taken to mean."""


@dataclass
class Notices:
    """What a run has said, and the names of the series whose fills it `doubted`."""

    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    doubted: set[str] = field(default_factory=set)


_KEPT: ContextVar[Notices | None] = ContextVar("notices", default=None)


def warn(message: str, doubted: Iterable[str] = ()) -> None:
    warnings.warn(message, InputWarning, stacklevel=3)
    if notices := _KEPT.get():
        notices.warnings.append(message)
        notices.doubted.update(doubted)


def note(message: str) -> None:
    LOGGER.info(message)
    if (notices := _KEPT.get()) and not LOGGER.disabled:
        notices.notes.append(message)


@contextmanager
def kept_in(notices: Notices | None) -> Iterator[None]:
    """Keep all that is said meanwhile, whether or not the user's filters show it."""
    token = _KEPT.set(notices)
    try:
        yield
    finally:
        _KEPT.reset(token)


@contextmanager
def quietly() -> Iterator[None]:
    """Hold back the notes and warnings of a trial whose work is done again."""
    unshown = warnings.catch_warnings(action="ignore", category=InputWarning)
    with without_notes(), unshown, kept_in(None):
        yield


@contextmanager
def without_notes() -> Iterator[None]:
    was_disabled, LOGGER.disabled = LOGGER.disabled, True
    try:
        yield
    finally:
        LOGGER.disabled = was_disabled


def listed(names: Iterable[object]) -> str:
    """Names for a one-line message."""
    texts = [*map(_printable, names)]
    rest = len(texts) - MOST_LISTED
    return ", ".join(texts[:MOST_LISTED]) + (f" and {rest:,} more" if rest > 0 else "")


def aligned(rows: Sequence[Sequence[str]]) -> str:
    """A table for a terminal. Columns that are empty below their heading are left out."""
    columns = [[*map(_printable, column)] for column in zip(*rows, strict=True) if any(column[1:])]
    padded = []
    for column in columns:
        width = max(map(len, column))
        padded.append([cell.ljust(width) for cell in column])
    return "\n".join("  ".join(row).rstrip() for row in zip(*padded, strict=True))


def _printable(name: object) -> str:
    """A user's text on one line, without the codes that a terminal would obey."""
    return "".join(c if c.isprintable() else "?" for c in " ".join(str(name).split()))


def counted(count: SupportsInt, noun: str) -> str:
    return f"{int(count):,} {noun}{'' if count == 1 else 's'}"


@contextmanager
def reading(path: object, kind: str) -> Iterator[None]:
    """Turn the many ways in which a library fails on a damaged file into one `InputError`."""
    try:
        yield
    except (InputError, MemoryError, PermissionError):
        raise
    except Exception as error:
        cause = " ".join(str(error).split())[:160] or type(error).__name__
        raise InputError(f"{path} cannot be read as {kind} ({cause}): save it again.") from error


def argument(name: str, value: object) -> str:
    """How a message names a setting: as Python, in backticks. The command respells it as a flag."""
    return f"`{name}={value!r}`"
