"""Between the library's parameters and the flags. Only the command knows how those are spelled."""

import ast
import re
import shlex
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from mlkrim.utils.errors import InputError

_RENAMED = {"kinds": "kind", "coordinates": "coords", "trajectory": "traj", "sensitivities": "sens"}
_SAME = """absent_rows adjacency axes blank bounds coils date_order decimal delimiter draws
empty_columns encoding ends estimate header ignore interval mask max_gap method na noise sensor
sheet size slice spokes step time timezone transpose uncentred value variable at grid where
suspects totals causal schema"""
FLAGS = {name: name.replace("_", "-") for name in _SAME.split()} | _RENAMED
_ARGUMENT = re.compile(rf"`({'|'.join(FLAGS)})(?:=(.+?))?`(?=[\s.,;:)]|$)")

READING = (
    "variable", "time", "sensor", "value", "ignore", "step", "transpose", "header", "date_order",
    "timezone", "decimal", "delimiter", "encoding", "sheet", "schema",
)  # fmt: skip


def as_flags(message: object) -> str:
    """A message of the library, with each `parameter=value` as the flag that sets it."""
    return _ARGUMENT.sub(_as_flag, str(message))


def _as_flag(match: re.Match[str]) -> str:
    flag, value = f"--{FLAGS[match[1]]}", match[2] or "True"
    with suppress(ValueError, SyntaxError):
        value = ast.literal_eval(value)
    if value is True:
        return flag
    if isinstance(value, tuple):
        return f"{flag} {(':' if match[1] == 'bounds' else ' ').join(map(str, value))}"
    pairs = value.items() if isinstance(value, dict) else [(None, value)]
    texts = (
        f"{column}={each}" if column else str(each)
        for column, own in pairs
        for each in (own if isinstance(own, list) else [own])
    )
    # A value that starts with a dash would pass for a flag.
    return " ".join(f"{flag}{'=' if text[:1] == '-' else ' '}{shlex.quote(text)}" for text in texts)


def reading_parameters(flags: Mapping[str, Any]) -> dict[str, Any]:
    """The parameters of `mlkrim.impute` for the flags that say how to read a table."""
    markers: dict[str | None, list[str]] = {}
    for column, marker in _by_column(flags.get("na", ())):
        markers.setdefault(column, []).append(marker)
    return {name: flags[name] for name in READING if name in flags} | {
        "na": markers,
        "kinds": dict(_by_column(flags.get("kind", ()))),
        "blank": dict(_by_column(flags.get("blank", ()))),
        "bounds": {column: _limits(text) for column, text in _by_column(flags.get("bounds", ()))},
    }


def _by_column(entries: Iterable[object]) -> Iterable[tuple[str | None, str]]:
    """Each COLUMN=SETTING, or SETTING for every column. "<=0.5" is a setting alone."""
    for entry in map(str, entries):
        column, _, setting = entry.rpartition("=")
        yield (column, setting) if column.strip("<>=") and setting else (None, entry)


def _limits(text: str) -> tuple[float | None, ...]:
    try:
        low, high = (float(limit) if limit else None for limit in text.split(":"))
    except ValueError:
        raise InputError(
            f"--bounds {text} is not LOW:HIGH: give one such as rh=0:100 or rain=0:"
        ) from None
    return low, high
