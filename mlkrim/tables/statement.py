"""What a schema file states, once it has been read. Saved models hold these classes."""

from dataclasses import dataclass, field, replace
from typing import Any, NoReturn

from mlkrim.utils.errors import InputError

FORMAT = 1
# In place of a value, this leaves a question open; before a kind, this leaves it in doubt.
ASK = "ask"
PROBABLY = "probably "

Period = tuple[str | None, str | None]
"""The first and the last time of a service, as they were typed. None is no end."""


@dataclass(frozen=True, kw_only=True)
class Facts:
    """What is stated of some readings. None is not stated. The manual explains each.

    Attributes:
        is_told: False if the kind is only probable.
    """

    role: str | None = None
    kind: str | None = None
    is_told: bool | None = None
    unit: str | None = None
    limits: tuple[float, float] | None = None
    markers: tuple[str, ...] | None = None
    suspects: tuple[float, ...] | None = None
    blank: float | str | None = None
    turn: float | None = None
    signed: bool | None = None
    codes: tuple[float, ...] | None = None
    service: tuple[Period, ...] | None = None

    def over(self, general: "Facts") -> "Facts":
        """These, and the `general` ones of which these say nothing."""
        return replace(general, **{name: v for name, v in vars(self).items() if v is not None})


@dataclass(frozen=True)
class Entry:
    """The facts under one name. It `is_own` unless it only stands in another's `also`."""

    name: str
    line: int
    facts: Facts
    is_own: bool = True


@dataclass(frozen=True, kw_only=True)
class Statement:
    """A schema file.

    Attributes:
        source: What messages call it.
        is_complete: Whether what it leaves out is meant to be absent, and so is not guessed.
        may_lack: Whether a table may lack columns that it names.
        table: How the table is read, by the file's keys.
        lines: The line of each of those keys, and of each section.
        defaults: The facts of every reading, unless its entry says otherwise.
        orders: Each order's line, and its names from the least to the greatest.
    """

    source: str
    is_complete: bool = False
    may_lack: bool = False
    table: dict[str, Any] = field(default_factory=dict)
    lines: dict[str, int] = field(default_factory=dict)
    defaults: Facts | None = None
    entries: tuple[Entry, ...] = ()
    orders: tuple[tuple[int, tuple[str, ...]], ...] = ()

    @property
    def all_facts(self) -> list[tuple[int, Facts]]:
        """Those of the defaults and of each entry, after their line."""
        defaults = [(self.lines["defaults"], self.defaults)] if self.defaults else []
        return [*defaults, *((entry.line, entry.facts) for entry in self.entries)]

    @property
    def changes_cells(self) -> bool:
        """Whether it says that some number or blank is not what it seems."""
        return bool(self.table.get("markers")) or any(
            facts.markers or facts.suspects or isinstance(facts.blank, float)
            for _, facts in self.all_facts
        )

    def refuse(self, line: int, problem: str) -> NoReturn:
        raise InputError(f"{self.source}, line {line}: {problem}")
