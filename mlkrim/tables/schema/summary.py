"""The schema as it is shown: each column's role, kind, gaps and suspected markers."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from mlkrim.tables.record.table import Record, Variable
from mlkrim.tables.schema.markers import marker_text
from mlkrim.tables.schema.obeying import facts_in_dataset
from mlkrim.tables.schema_file.writing import Document, Line, as_plain, as_yaml
from mlkrim.tables.settings import ImputeSettings
from mlkrim.tables.statement import ASK, FORMAT, Facts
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
        facts: All that decides how a reading is filled, as a schema file states it.
    """

    name: str
    role: str
    kind: str = ""
    unit: str = ""
    reason: str = ""
    gaps: int | None = None
    markers: dict[Any, int] = field(default_factory=dict)
    facts: Facts = field(default_factory=Facts)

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
        return cls(
            variable.name, role, kind, variable.unit, reason, gaps, markers, facts_of(variable)
        )

    def cells(self) -> list[str]:
        markers = listed(
            f"{marker if isinstance(marker, str) else marker_text(marker)} ({count:,})"
            for marker, count in self.markers.items()
        )
        gaps = "" if self.gaps is None else f"{self.gaps:,}"
        return [self.name, self.role, self.kind, self.unit, gaps, markers, self.reason]

    def evidence(self) -> str:
        """The comment on its entry in a schema file."""
        words = [marker for marker in self.markers if isinstance(marker, str)]
        facts = self.facts
        remarks = {
            self.reason: True,
            "give its blank as 0 or gap": facts.blank == ASK,
            "well-known markers": facts.markers,
            "number or amount? Sums need to know": facts.is_told is False,
            "fills are rounded to its codes": facts.codes,
            "suspects lie far from the rest: if they mark gaps, make them markers": facts.suspects,
            f"no numbers: {listed(words)}; list them as markers, or correct them": words,
        }
        return "; ".join(remark for remark, applies in remarks.items() if remark and applies)

    def as_dict(self) -> dict[str, Any]:
        described = {"kind": self.kind, "unit": self.unit, "reason": self.reason}
        return {
            "name": self.name,
            "role": self.role,
            **(as_plain(self.facts) if self.kind else {}),
            **{name: text for name, text in described.items() if text},
            **({"is_kind_sure": False} if self.facts.is_told is False else {}),
            **({} if self.gaps is None else {"gaps": int(self.gaps)}),
        }


@dataclass(frozen=True)
class Schema:
    """What was read, in a sentence, and its columns in order. `schema[name]` is one of them.

    Give it to `mlkrim.impute` as `schema=` to read another table in the same way.
    """

    description: str
    columns: Sequence[Column]
    document: Document = field(default_factory=Document, repr=False)
    absent_steps: int = field(default=0, repr=False, compare=False)

    def __getitem__(self, name: str) -> Column:
        return {column.name: column for column in self.columns}[name]

    def __str__(self) -> str:
        return aligned([HEADINGS, *(column.cells() for column in self.columns)])

    def as_dict(self) -> dict[str, Any]:
        """Plain data, such as JSON can hold."""
        document = self.document
        return {
            "format": FORMAT,
            "description": self.description,
            "table": document.table,
            "columns": [column.as_dict() for column in self.columns],
            "markers": {e.name: e.facts["markers"] for e in document.lines if "markers" in e.facts},
            "service": {e.name: e.facts["service"] for e in document.lines if "service" in e.facts},
            "orders": [[*names] for names in document.orders],
        }

    def as_yaml(self) -> str:
        """The text of a schema file, as `mlkrim schema` writes it."""
        return as_yaml(self.document, self.description)


def facts_of(variable: Variable) -> Facts:
    meaning = variable.meaning
    if meaning.kind == "copy":
        return Facts(kind="copy")
    is_angle = meaning.kind == "angle"
    return Facts(
        kind=meaning.kind,
        is_told=variable.is_told,
        unit=variable.unit,
        limits=variable.bounds,
        markers=tuple(map(marker_text, variable.markers)),
        blank=ASK if variable.blank_doubt else variable.blank,
        suspects=tuple(map(float, variable.suspects)),
        turn=float(meaning.turn) if is_angle else None,
        signed=meaning.is_signed if is_angle else None,
        codes=variable.levels,
    )


def document_with(settings: ImputeSettings, table: dict[str, Any], lines: list[Line]) -> Document:
    """What was inferred, and all that the caller's settings and schema said besides."""
    if markers := [marker for name, marker in settings.markers if not name]:
        table = table | {"markers": markers}
    if settings.schema is None:
        return Document(table=table, lines=lines)
    orders = [names for _, names in settings.schema.orders]
    return Document(table=table, lines=lines, orders=orders, may_lack=settings.schema.may_lack)


def dataset_schema(
    description: str, columns: Sequence[Column], settings: ImputeSettings, stations: Sequence[Line]
) -> Schema:
    """`stations` are the entries that give some of them a service."""
    lines = []
    for column in columns:
        if column.role == "copied":
            lines.append(Line(column.name, {"role": "copied"}, column.reason))
        elif column.role == "reading":
            stated = facts_in_dataset(settings, column.name)
            given = (marker for name, marker in settings.markers if name == column.name)
            markers = dict.fromkeys(
                [*(stated.markers or ()), *given, *(column.facts.markers or ())]
            )
            facts = replace(column.facts, markers=tuple(markers), service=stated.service)
            lines.append(Line(column.name, as_plain(facts), column.evidence()))
    table = {"time": [column.name for column in columns if column.role == "time"]}
    return Schema(description, columns, document_with(settings, table, [*lines, *stations]))


def columns_of(record: Record) -> list[Column]:
    gaps = np.count_nonzero(record.gaps, axis=1) * record.is_inside
    return [
        Column.of(variable, int(gaps.take(variable.series).sum())) for variable in record.variables
    ]
