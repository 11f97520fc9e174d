"""Docstrings that list inherited settings too, so that `help()` shows them all in one place."""

import inspect
import re
from dataclasses import fields
from typing import Any, TypeVar

Settings = TypeVar("Settings", bound=Any)

_SECTION = re.compile(r"^Attributes:\n(?: {4}.*(?:\n|$))+", re.MULTILINE)
_ENTRY = re.compile(r"^ {4}(\w+): .*(?:\n {8}.*)*", re.MULTILINE)


def with_inherited_attributes(cls: Settings) -> Settings:
    """Complete a dataclass's `Attributes:` section with its bases' entries for its fields."""
    entries: dict[str, str] = {}
    for owner in cls.__mro__:
        if section := _SECTION.search(inspect.cleandoc(owner.__doc__ or "")):
            for entry in _ENTRY.finditer(section[0]):
                entries.setdefault(entry[1], entry[0])
    names = {field.name for field in fields(cls)}
    listed = "".join(f"{entry}\n" for name, entry in entries.items() if name in names)
    cls.__doc__ = _SECTION.sub(
        lambda _: f"Attributes:\n{listed}", inspect.cleandoc(cls.__doc__ or "")
    )
    return cls
