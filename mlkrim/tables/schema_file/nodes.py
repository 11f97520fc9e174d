"""YAML as a tree of text with line numbers. No object is built, so `no` and `007` stay text."""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from typing import NoReturn

import yaml

from mlkrim.utils.errors import InputError

# The format itself nests five deep.
MOST_DEPTH = 8
_NULL = "tag:yaml.org,2002:null"


@dataclass(frozen=True)
class Node:
    """A value in the file that messages call `source`, under the key `title`."""

    source: str
    title: str
    value: yaml.Node

    @property
    def line(self) -> int:
        return int(self.value.start_mark.line) + 1

    @property
    def is_null(self) -> bool:
        return bool(self.value.tag == _NULL)

    @property
    def is_list(self) -> bool:
        return isinstance(self.value, yaml.SequenceNode)

    @property
    def is_mapping(self) -> bool:
        return isinstance(self.value, yaml.MappingNode)

    def refuse(self, problem: str) -> NoReturn:
        raise InputError(f"{self.source}, line {self.line}: {problem}")

    def text(self) -> str:
        if not isinstance(self.value, yaml.ScalarNode):
            self.refuse(
                f"{self.title} takes one value here: give one, in quotes if it has a : or [."
            )
        return str(self.value.value)

    def choice(self, choices: Collection[str], what: str = "") -> str:
        if (text := self.text()) not in choices:
            self.refuse(f"{text[:60]!r} is no {what or self.title}: {one_of(text, choices)}.")
        return text

    def boolean(self) -> bool:
        answers = {"true": True, "yes": True, "false": False, "no": False}
        if (answer := answers.get(self.text().lower())) is None:
            self.refuse(f"{self.title} is true or false: give one of those.")
        return answer

    def number(self) -> float:
        text = self.text()
        try:
            number = float(text.lower().replace(".inf", "inf"))
        except ValueError:
            number = math.nan
        if math.isnan(number):
            self.refuse(f"{text[:60]!r} in {self.title} is no number: give one such as 2.5.")
        return number

    def items(self) -> list["Node"]:
        """One value counts as a list of one, and nothing as an empty list."""
        if not self.is_list:
            return [] if self.is_null else [self]
        return [Node(self.source, self.title, item) for item in self.value.value]

    def texts(self) -> tuple[str, ...]:
        return tuple(item.text() for item in self.items())

    def pairs(self, keys: Collection[str] | None = None) -> Iterator[tuple["Node", "Node"]]:
        """Each key and its value. Without `keys`, any is allowed."""
        if self.is_null:
            return
        if not self.is_mapping:
            example = next(iter(keys or ["name"]))
            self.refuse(f"{self.title[:60]!r} needs keys and values, as in {{{example}: ...}}.")
        lines: dict[str, int] = {}
        for first, second in self.value.value:
            key = Node(self.source, "a key", first)
            name = key.text() if keys is None else key.choice(keys, "key here")
            if name in lines:
                key.refuse(f"{name[:60]!r} is also on line {lines[name]}: join the two.")
            lines[name] = key.line
            yield key, Node(self.source, name, second)


def one_of(text: str, choices: Collection[str]) -> str:
    """The cure for a word that is none of the `choices`."""
    near = get_close_matches(text, [*choices], 1, 0.7)
    return f"write {near[0]}" if near else f"give one of {', '.join(choices)}"


def root_of(text: str, source: str) -> Node:
    try:
        _require_plain(text, source)
        root = yaml.compose(text, yaml.SafeLoader)
    except yaml.MarkedYAMLError as error:
        # An open bracket or quote is noticed only on some later line.
        is_open = error.context_mark and any(w in str(error.context) for w in ("flow", "scanning"))
        mark = error.context_mark if is_open else error.problem_mark
        raise InputError(
            f"{source}, line {mark.line + 1 if mark else 1}: this is not valid YAML "
            f"({error.problem}): check its indent, brackets and quotes."
        ) from None
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise InputError(f"{source}, line {line}: this has a control code: delete it.") from None
    if root is None:
        raise InputError(f"{source}, line 1: the schema is empty: write one with `mlkrim schema`.")
    return Node(source, "the schema", root)


def _require_plain(text: str, source: str) -> None:
    """Aliases and deep nesting could make a small file take any time to read."""
    depth = 0
    for event in yaml.parse(text, yaml.SafeLoader):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if depth > MOST_DEPTH or isinstance(event, yaml.AliasEvent) or getattr(event, "tag", None):
            line = event.start_mark.line + 1 if event.start_mark else 1
            raise InputError(
                f"{source}, line {line}: a schema has no aliases, tags or "
                "deep nesting: write the value out, in quotes if it starts with * or !."
            )
