"""Reading a table as its schema file says. Whatever the caller also gives comes first."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mlkrim.tables.record.meaning import Meaning
from mlkrim.tables.record.table import Variable
from mlkrim.tables.schema.entries import UNNAMED, Entries, column_numbers, cure_for
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.layout import Layout
from mlkrim.tables.settings import ImputeSettings
from mlkrim.tables.statement import Facts
from mlkrim.utils.notices import listed, note, warn

NOT_IN_SCHEMA = "not in the schema"
_OF_TIMES = ("date_order", "timezone")
_OF_FILES = ("encoding", "sheet", "transpose", "variable")
# A model's later tables may be laid out otherwise, and it knows these itself.
_OF_LAYOUTS = ("delimiter", "decimal", "header")


class StatedRoles(NamedTuple):
    """Column numbers: the time with its parts if those are stated, the readings, the copied."""

    time: dict[int, str]
    readings: set[int]
    copied: set[int]


def with_stated_reading(settings: ImputeSettings, is_file: bool) -> ImputeSettings:
    """The settings, with what the schema says of the whole table where they say nothing."""
    if settings.schema is None:
        return settings
    table = settings.schema.table
    keys = [*_OF_TIMES, *_OF_FILES * is_file, *_OF_LAYOUTS * (is_file and not settings.known)]
    unset = ImputeSettings()
    # `is`, since header=0 is something.
    stated = {k: table[k] for k in keys if k in table and getattr(settings, k) is getattr(unset, k)}
    markers = tuple(("", marker) for marker in table.get("markers", ()))
    return replace(settings, **stated, markers=tuple(dict.fromkeys(markers + settings.markers)))


def for_dataset(settings: ImputeSettings, names: Sequence[str] | None = None) -> ImputeSettings:
    """The same for a dataset, of which a schema says only the time and the markers.

    `names` are those of its variables and dimensions, once it is open.
    """
    if settings.schema is None:
        return settings
    table = settings.schema.table
    markers = tuple(("", marker) for marker in table.get("markers", ()))
    time = next(iter(table.get("time", ())), None)
    if time and names and not settings.time and time not in names:
        settings.schema.refuse(settings.schema.lines["time"], f"{cure_for(time, names)}.")
    return replace(settings, time=settings.time or time, markers=markers + settings.markers)


def facts_in_dataset(settings: ImputeSettings, name: object) -> Facts:
    """What the schema says of one variable."""
    return Entries(settings.schema, [str(name)]).facts(0) if settings.schema else Facts()


def stated_roles(grid: Grid, layout: Layout) -> StatedRoles:
    """Also sets the grid's time and key to the schema's, unless the caller gave them."""
    settings = grid.settings
    statement = settings.schema
    if statement is None or settings.known:
        return StatedRoles({}, set(), set())
    numbers = column_numbers(layout.names)

    def found(key: str, own: Sequence[int]) -> tuple[str, ...] | None:
        """None if it is not stated, or if the table has an index in its place."""
        if key not in statement.table:
            return None
        if not (lacking := [name for name in statement.table[key] if name not in numbers]):
            return tuple(statement.table[key])
        if not own:
            known = [*filter(None, layout.names)] or numbers
            statement.refuse(statement.lines[key], f"{cure_for(lacking[0], known)}.")
        note(f"The table lacks the schema's {listed(lacking)}, so its index gives the {key}.")
        return None

    if settings.time is None and (time := found("time", grid.sheet.time)) is not None:
        settings = replace(settings, time=time or "none")
    if settings.sensor is None and settings.time != "none":
        settings = replace(settings, sensor=found("sensor", grid.sheet.key))
    grid.settings = settings

    parts = statement.table.get("time", {})
    has_parts = settings.time == tuple(parts) and all(parts.values())
    roles = StatedRoles({numbers[n]: parts[n] for n in parts} if has_parts else {}, set(), set())
    entries = Entries(statement, layout.names)
    for column in {target.column for _, target in entries.placed if target.column is not None}:
        own = entries.reaching(column)
        facts = entries.facts(column)
        is_read = statement.is_complete or any(e.facts.role or e.facts.kind for e in own)
        if facts.role == "copied":
            roles.copied.add(column)
        elif is_read and facts.kind != "copy" and not settings.value:
            roles.readings.add(column)
    return roles


def under_flags(facts: Facts, kind: str | None, limits: tuple[float, float] | None) -> Facts:
    """The schema's facts, with the `kind` and `limits` that the caller gave besides."""
    if kind:
        facts = replace(facts, role=None, kind=kind, is_told=None, codes=None)
    elif facts.role in ("copied", UNNAMED):
        facts = replace(facts, kind="copy")
    return replace(facts, limits=limits or facts.limits)


def as_stated(variable: Variable, facts: Facts, series: Sequence[np.ndarray]) -> Variable:
    """The variable, with the facts in place of what was guessed from its `series`."""
    meaning = variable.meaning
    if facts.role == UNNAMED:
        return replace(variable, meaning=Meaning("copy", NOT_IN_SCHEMA), suspects={})
    if meaning.kind == "angle":
        is_signed = meaning.is_signed if facts.signed is None else facts.signed
        meaning = replace(meaning, turn=facts.turn or meaning.turn, is_signed=is_signed)
        variable = replace(variable, meaning=meaning)
    if facts.codes is not None and meaning.kind == "number":
        variable = replace(variable, levels=facts.codes)
    if facts.is_told is not None:
        variable = replace(variable, is_told=facts.is_told)
    if facts.suspects is not None:
        counts = {v: sum(np.count_nonzero(own == v) for own in series) for v in facts.suspects}
        variable = replace(variable, suspects={value: int(n) for value, n in counts.items() if n})
    return variable


def warn_of_unnamed(variables: Sequence[Variable]) -> None:
    if unnamed := [each.name for each in variables if each.meaning.reason == NOT_IN_SCHEMA]:
        warn(f"Left alone, since the schema lacks them: {listed(unnamed)}. Give each an entry.")
