"""Which columns and series the names in a schema file stand for, and so the facts of each."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from difflib import get_close_matches
from functools import cached_property, reduce
from itertools import combinations
from typing import NamedTuple

import numpy as np

from mlkrim.tables.formats import names
from mlkrim.tables.record.table import UNBOUNDED
from mlkrim.tables.schema.keys import JOINT
from mlkrim.tables.statement import Entry, Facts, Statement
from mlkrim.utils.notices import listed, note

UNNAMED = "unnamed"
# What a complete schema means by saying nothing.
PLAIN_NUMBER = Facts(
    kind="number", unit="", limits=UNBOUNDED, markers=(), suspects=(), blank="gap", codes=()
)
# In a wider key, a name is one label or all of them.
MOST_COMBINED = 4


class Target(NamedTuple):
    """A `column` (None for all) at the `sites` (None for all) that some of the `key` picks."""

    column: int | None
    key: tuple[int, ...] = ()
    sites: np.ndarray | None = None


def column_numbers(titles: Sequence[str]) -> dict[str, int]:
    """Every column goes by its place, as in "column 3", and the first of a title by that too."""
    numbers = {f"column {column + 1}": column for column in range(len(titles))}
    return numbers | {title: column for column, title in [*enumerate(titles)][::-1] if title}


def cure_for(name: str, known: Collection[str]) -> str:
    near = get_close_matches(name, [*known], 2)
    cure = f"write {' or '.join(map(repr, near))}" if near else f"give one of {listed(known)}"
    return f"the table has no {name[:60]!r}: {cure}"


class Entries:
    """A statement, matched to a table's `titles`.

    A long table also has the titles of its `key`, and its (site, key column) `labels`.
    """

    def __init__(
        self,
        statement: Statement,
        titles: Sequence[str],
        key: Sequence[str] = (),
        labels: np.ndarray | None = None,
    ) -> None:
        self.statement = statement
        self.labels = np.empty((1, 0), dtype=object) if labels is None else labels
        self._titles = titles
        self._key = key
        self._columns = column_numbers(titles)
        self.placed = [(e, target) for e in statement.entries if (target := self.find(e.name))]
        # The more an entry names, the more it counts.
        self.placed.sort(key=lambda pair: (len(pair[1].key), pair[1].column is not None))
        self.placed.sort(key=lambda pair: pair[0].is_own)
        self._ranks: dict[tuple[int | None, int | None], list[int]] = {}
        for rank, (_, target) in enumerate(self.placed):
            for site in [None] if target.sites is None else target.sites.tolist():
                self._ranks.setdefault((target.column, site), []).append(rank)
        self._facts: dict[tuple[int, ...], Facts] = {}

    @cached_property
    def _labelled(self) -> dict[str, Target]:
        """A label that two columns of the key share is the parameter's."""
        width = len(self._key)
        sizes = range(1, width + 1) if width <= MOST_COMBINED else (1, width)
        choices = [key for size in sizes for key in combinations(range(width), size)]
        choices.sort(key=lambda key: all(names.says(self._key[n], names.PARAMETER) for n in key))
        found: dict[str, Target] = {}
        for key in choices:
            sites: dict[str, list[int]] = {}
            for site, row in enumerate(self.labels[:, key].tolist()):
                sites.setdefault(JOINT.join(row), []).append(site)
            found |= {name: Target(None, key, np.array(own)) for name, own in sites.items()}
        return found

    def find(self, name: str) -> Target | None:
        """A name is a column, some labels of the key, or a column and then labels."""
        if name in self._columns:
            return Target(self._columns[name])
        if name in self._labelled:
            return self._labelled[name]
        parts = name.split(JOINT)
        for cut in range(1, len(parts)):
            title = JOINT.join(parts[:cut])
            target = self._labelled.get(JOINT.join(parts[cut:]))
            if target and title in self._columns:
                return target._replace(column=self._columns[title])
        return None

    def check_names(self, tells: bool = True) -> None:
        statement = self.statement
        used = [(entry.line, entry.name) for entry in statement.entries]
        used += [(line, name) for line, order in statement.orders for name in order]
        lacking = [(line, name) for line, name in used if not self.find(name)]
        if lacking and not statement.may_lack:
            line, name = lacking[0]
            cure = cure_for(name, [*filter(None, self._titles), *self._labelled] or self._columns)
            statement.refuse(line, f"{cure}, delete it, or add the line `absent_columns: skip`.")
        if lacking and tells:
            absent = listed(dict.fromkeys(name for _, name in lacking))
            note(f"In the schema but not in the table: {absent}.")

    @property
    def named_key(self) -> set[int]:
        """The key's columns whose labels are described apart. Dates and markers need not be."""
        return {
            column
            for entry, target in self.placed
            if replace(entry.facts, service=None, markers=None) != Facts()
            for column in target.key
        }

    def reaching(self, column: int, site: int = 0) -> list[Entry]:
        """The entries about one series, with the one that counts most last."""
        return [self.placed[rank][0] for rank in self._ranks_of(column, site)]

    def facts(self, column: int, site: int = 0) -> Facts:
        """All that is stated of one series. If a complete schema lacks it, its role is UNNAMED."""
        ranks = self._ranks_of(column, site)
        if ranks not in self._facts:
            self._facts[ranks] = self._merged([self.placed[rank] for rank in ranks])
        return self._facts[ranks]

    def _ranks_of(self, column: int, site: int) -> tuple[int, ...]:
        places = ((column, None), (None, site), (column, site))
        return tuple(sorted(rank for place in places for rank in self._ranks.get(place, ())))

    def _merged(self, placed: list[tuple[Entry, Target]]) -> Facts:
        statement = self.statement
        facts = reduce(
            _layered, (entry.facts for entry, _ in placed), statement.defaults or Facts()
        )
        if not statement.is_complete:
            return facts
        # A site's dates do not say what is measured there.
        is_named = statement.defaults is not None or any(
            not target.key or not entry.facts.service or entry.facts.kind
            for entry, target in placed
        )
        return facts.over(PLAIN_NUMBER) if is_named else Facts(role=UNNAMED)


def _layered(general: Facts, own: Facts) -> Facts:
    if own.kind and own.kind != general.kind:
        general = replace(general, turn=None, signed=None, codes=None)
    return own.over(replace(general, role=None) if own.kind else general)
