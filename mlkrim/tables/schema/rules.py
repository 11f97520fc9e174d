"""The series that each of the user's markers, kinds and bounds applies to."""

from typing import Generic, NamedTuple, TypeVar

import numpy as np

from mlkrim.tables.schema.keys import Sites
from mlkrim.tables.schema.layout import Layout
from mlkrim.tables.settings import ImputeSettings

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
    """

    def __init__(self, settings: ImputeSettings, layout: Layout, sites: Sites) -> None:
        self._layout, self._sites, self._may_lack = layout, sites, settings.known is not None
        self.named_key: set[int] = set()
        self.kinds = [self._place(name, kind, "kinds") for name, kind in settings.kinds]
        self.bounds = [self._place(name, limits, "bounds") for name, limits in settings.limits]
        self.blanks = [self._place(name, meaning, "blank") for name, meaning in settings.blanks]
        self.markers = [self._place(name, marker, "na") for name, marker in settings.markers]

    def _place(self, name: str, value: Value, flag: str) -> Rule[Value]:
        everywhere = np.ones(len(self._sites.labels), dtype=bool)
        if not name:
            return Rule(None, everywhere, value)
        matches = self._sites.labels == name
        if name in self._sites.ids:
            matches[self._sites.ids.index(name)] = True
        if self._may_lack and not matches.any() and self._layout.find(name) < 0:
            return Rule(None, ~everywhere, value)
        if name in self._layout.names or not matches.any():
            return Rule(self._layout.column(name, flag), everywhere, value)
        if flag != "na":
            self.named_key.update(np.flatnonzero(matches.any(axis=0)).tolist())
        return Rule(None, np.asarray(matches.any(axis=1)), value)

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
        return any(named == column and stated == kind for named, _, stated in self.kinds)


def chosen(rules: list[Rule[Value]], column: int, site: int) -> Value | None:
    """The rule of one series: the last that names it, or else the last for every column."""
    fitting = [s for s in rules if s.column in (None, column) and s.reach[site]]
    fitting.sort(key=lambda rule: rule.column is not None or not rule.reach.all())
    return fitting[-1].value if fitting else None
