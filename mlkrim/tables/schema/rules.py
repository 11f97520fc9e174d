"""The series that each of the user's markers, kinds and bounds applies to."""

from collections.abc import Iterator, Sequence
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from mlkrim.tables.schema.columns import Roles
from mlkrim.tables.schema.entries import Entries
from mlkrim.tables.schema.keys import JOINT, Sites
from mlkrim.tables.schema.layout import Layout
from mlkrim.tables.schema.obeying import under_flags
from mlkrim.tables.settings import ImputeSettings
from mlkrim.tables.statement import Facts

Value = TypeVar("Value")


class Rule(NamedTuple, Generic[Value]):
    """A `value` for one `column` (None for all), at the sites that `reach` marks."""

    column: int | None
    reach: np.ndarray
    value: Value


class ColumnRules:
    """A rule names a column or, in a long table, a sensor or one label of its key.

    Attributes:
        named_key: The key's columns, from 0, whose labels have a kind or bounds of their own.
        entries: Those of the schema file, if there is one.
    """

    def __init__(
        self, settings: ImputeSettings, layout: Layout, sites: Sites, roles: Roles
    ) -> None:
        self._layout, self._sites, self._may_lack = layout, sites, settings.known is not None
        self.named_key: set[int] = set()
        self.kinds = [self._place(name, kind, "kinds") for name, kind in settings.kinds]
        self.bounds = [self._place(name, limits, "bounds") for name, limits in settings.limits]
        self.blanks = [self._place(name, meaning, "blank") for name, meaning in settings.blanks]
        self.markers = [self._place(name, marker, "na") for name, marker in settings.markers]
        self._known_kinds = len(settings.known.kinds) if settings.known else 0
        self.entries = None
        if settings.schema:
            key = [layout.names[column] for column in roles.key]
            self.entries = Entries(settings.schema, layout.names, key, sites.labels)
            self.entries.check_names(tells=not settings.known)
            self.named_key |= self.entries.named_key
            self.markers += self._stated_markers(roles.values)

    def facts(self, column: int, site: int) -> Facts:
        """What the schema file says of one series."""
        return self.entries.facts(column, site) if self.entries else Facts()

    def stated(self, column: int, site: int) -> Facts:
        """The same, under the caller's kinds and bounds, and over a model's kinds."""
        facts = self.facts(column, site)
        kinds = self.kinds[self._known_kinds :] if facts.kind or facts.role else self.kinds
        return under_flags(facts, chosen(kinds, column, site), chosen(self.bounds, column, site))

    def blank(self, column: int, site: int) -> float | str | None:
        """What an empty cell stands for, if that is stated."""
        given = chosen(self.blanks, column, site)
        return self.facts(column, site).blank if given is None else given

    def _stated_markers(self, columns: Sequence[int]) -> Iterator[Rule[str]]:
        count = len(self._sites.labels)
        for column in columns:
            reaches: dict[str, np.ndarray] = {}
            for site in range(count):
                for marker in self.facts(column, site).markers or ():
                    reaches.setdefault(marker, np.zeros(count, dtype=bool))[site] = True
            yield from (Rule(column, reach, marker) for marker, reach in reaches.items())

    def _place(self, name: str, value: Value, flag: str) -> Rule[Value]:
        everywhere = np.ones(len(self._sites.labels), dtype=bool)
        if not name:
            return Rule(None, everywhere, value)
        matches = self._sites.labels == name
        if name in self._sites.ids:
            matches[self._sites.ids.index(name)] = True
        if not matches.any() and (rule := self._of_parts(name, value, flag)):
            return rule
        if self._may_lack and not matches.any() and self._layout.find(name) < 0:
            return Rule(None, ~everywhere, value)
        if name in self._layout.names or not matches.any():
            return Rule(self._layout.column(name, flag), everywhere, value)
        if flag != "na":
            self.named_key.update(np.flatnonzero(matches.any(axis=0)).tolist())
        return Rule(None, np.asarray(matches.any(axis=1)), value)

    def _of_parts(self, name: str, value: Value, flag: str) -> Rule[Value] | None:
        """For a variable's name as it is shown: labels of the key, perhaps after a column."""
        labels = name.split(JOINT)
        if len(labels) < 2 or name in self._layout.names:
            return None
        column = (
            self._layout.names.index(labels.pop(0)) if labels[0] in self._layout.names else None
        )
        matches = np.array([self._sites.labels == label for label in labels])
        reach = np.asarray(matches.any(axis=2).all(axis=0))
        if not reach.any():
            return None
        if flag != "na":
            self.named_key.update(np.flatnonzero(matches.any(axis=(0, 1))).tolist())
        return Rule(column, reach, value)

    def markers_of(self, column: int) -> list[tuple[np.ndarray, str]]:
        """The markers that were given for this column or for some sites, and where they apply."""
        return [
            (reach, marker)
            for named, reach, marker in self.markers
            if named == column or (named is None and not reach.all())
        ]

    def is_category(self, column: int) -> bool:
        return self.is_stated(column, "category") or self.is_stated(column, "held")

    def is_stated(self, column: int, kind: str) -> bool:
        if flagged := [stated for named, _, stated in self.kinds if named == column]:
            return kind in flagged
        return all(self.facts(column, n).kind == kind for n in range(len(self._sites.labels)))


def chosen(rules: list[Rule[Value]], column: int, site: int) -> Value | None:
    """The rule of one series: the last that names it, or else the last for every column."""
    fitting = [s for s in rules if s.column in (None, column) and s.reach[site]]
    fitting.sort(key=lambda rule: rule.column is not None or not rule.reach.all())
    return fitting[-1].value if fitting else None
