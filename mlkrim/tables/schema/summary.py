"""The schema as it is shown: each column's role, kind, gaps and suspected markers."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from mlkrim.tables.record.table import Record, Variable
from mlkrim.tables.schema.markers import marker_text
from mlkrim.utils.notices import aligned, listed

HEADINGS = ("column", "role", "kind", "unit", "gaps", "suspected markers", "why")


@dataclass(frozen=True)
class Column:
    """One column, or one variable of a long table or a dataset.

    Attributes:
        role: time, key, reading or copied.
        kind: A reading's kind: number, angle, counter or category.
        reason: The evidence for the role or the kind.
        gaps: How many of its entries are missing.
        markers: Numbers and words that look like marks of a gap, and how often each occurs.
    """

    name: str
    role: str
    kind: str = ""
    unit: str = ""
    reason: str = ""
    gaps: int | None = None
    markers: dict[Any, int] = field(default_factory=dict)

    @classmethod
    def of(cls, variable: Variable, gaps: int) -> "Column":
        kind, reason = variable.meaning.kind, variable.meaning.reason
        if variable.blank_doubt:
            doubt = f"its blanks may be no gaps, as {variable.blank_doubt}"
            reason = "; ".join(filter(None, (reason, doubt)))
        role, kind = ("copied", "") if kind == "copy" else ("reading", kind)
        markers = dict(
            [*variable.markers.items(), *variable.suspects.items(), *variable.words.items()]
        )
        gaps -= sum(variable.words.values())
        return cls(variable.name, role, kind, variable.unit, reason, gaps, markers)

    def cells(self) -> list[str]:
        markers = listed(
            f"{marker if isinstance(marker, str) else marker_text(marker)} ({count:,})"
            for marker, count in self.markers.items()
        )
        gaps = "" if self.gaps is None else f"{self.gaps:,}"
        return [self.name, self.role, self.kind, self.unit, gaps, markers, self.reason]

    def as_dict(self) -> dict[str, Any]:
        described = {"kind": self.kind, "unit": self.unit, "reason": self.reason}
        return {
            "name": self.name,
            "role": self.role,
            **{name: text for name, text in described.items() if text},
            **({} if self.gaps is None else {"gaps": int(self.gaps)}),
        }


@dataclass(frozen=True)
class Schema:
    """What was read, in a sentence, and its columns in order. `schema[name]` is one of them."""

    description: str
    columns: Sequence[Column]

    def __getitem__(self, name: str) -> Column:
        return {column.name: column for column in self.columns}[name]

    def __str__(self) -> str:
        return aligned([HEADINGS, *(column.cells() for column in self.columns)])

    def as_dict(self) -> dict[str, Any]:
        """Plain data, such as JSON can hold."""
        columns = [column.as_dict() for column in self.columns]
        return {"description": self.description, "columns": columns}


def columns_of(record: Record) -> list[Column]:
    gaps = np.count_nonzero(record.gaps, axis=1) * record.is_inside
    return [
        Column.of(variable, int(gaps.take(variable.series).sum())) for variable in record.variables
    ]
