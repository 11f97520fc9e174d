"""A schema as short, commented YAML."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import yaml

from mlkrim.tables.statement import FORMAT, PROBABLY, Facts
from mlkrim.utils.notices import counted, listed

# More like columns than this share one entry.
MOST_ALIKE = 12
WIDTH = 100
# Comments line up after the entries that are no longer than this.
COMMENT_COLUMN = 64
_PLAIN = re.compile(r"[^\W\d][\w./()%°-]*( [\w./()%°-]+)*")
_NOT_TEXT = {"y", "n", "yes", "no", "on", "off", "true", "false", "null"}
_NUMBER = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?")
# What cancels each of the defaults.
_NONE: dict[str, Any] = {
    "unit": "",
    "limits": [None, None],
    "markers": [],
    "suspects": [],
    "codes": [],
    "service": [],
    "blank": "gap",
}


@dataclass(frozen=True)
class Line:
    """One name under `columns`, the facts about it as plain data, and the evidence."""

    name: str
    facts: dict[str, Any]
    why: str = ""
    also: Sequence[str] = ()


@dataclass(frozen=True, kw_only=True)
class Document:
    """All that a schema file will say.

    Attributes:
        questions: For some keys of the `table`, what has yet to be answered.
        is_tentative: Whether the columns' roles wait on those answers, and so are only comments.
    """

    table: dict[str, Any] = field(default_factory=dict)
    lines: Sequence[Line] = ()
    orders: Sequence[Sequence[str]] = ()
    may_lack: bool = False
    questions: Mapping[str, str] = field(default_factory=dict)
    is_tentative: bool = False


def as_plain(facts: Facts) -> dict[str, Any]:
    """The facts by the file's keys, less those that say nothing."""
    plain = {key: _as_lists(value) for key, value in vars(facts).items() if value is not None}
    if plain.pop("is_told", True) is False:
        plain["kind"] = PROBABLY + plain["kind"]
    if len(plain.get("service", ())) == 1:
        (plain["service"],) = plain["service"]
    return {key: value for key, value in plain.items() if value != _NONE.get(key)}


def _as_lists(value: Any) -> Any:
    if isinstance(value, tuple):
        return [*map(_as_lists, value)]
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    return value


def as_yaml(document: Document, description: str) -> str:
    text = [
        f"# {listed([description])}",
        "# Correct what is wrong, and give this file to `mlkrim impute` or `fit` as its schema.",
        f"format: {FORMAT}",
    ]
    if not document.is_tentative:
        text.append("complete: true  # nothing is guessed: what you delete stays deleted")
    if document.may_lack:
        text.append("absent_columns: skip")
    text.append("table:")
    for key, value in document.table.items():
        text.append(_commented(f"  {key}: {_flow(value)}", document.questions.get(key, "")))
    if document.is_tentative:
        text.append("# Answer above. Given this file as its schema, `mlkrim schema` adds columns.")
        return "\n".join(text) + "\n"
    text += _columns(document.lines)
    if document.orders:
        text += ["orders:", *(f"  - {_flow([*names])}" for names in document.orders)]
    else:
        text.append("# orders: [[pm25, pm10]]  # from least to greatest; the fills keep them")
    return "\n".join(text) + "\n"


def _columns(lines: Sequence[Line]) -> Iterator[str]:
    groups: dict[str, list[Line]] = {}
    for line in lines:
        groups.setdefault(repr(line.facts), []).append(line)
    readings = [own for own in groups.values() if own[0].facts.get("kind", "copy") != "copy"]
    usual = max(readings, key=len, default=[])
    cancelled = {}
    if len(usual) > MOST_ALIKE:
        defaults = groups.pop(repr(usual[0].facts))[0].facts
        cancelled = {key: _NONE[key] for key in defaults if key in _NONE}
        names = listed([usual[0].name, usual[1].name, "...", usual[-1].name])
        yield f"# For {counted(len(usual), 'column')} ({names}), and any new one."
        yield _commented(f"defaults: {_flow(defaults)}", _shared_reason(usual))
    shown = []
    for line in lines:
        alike = groups.get(repr(line.facts), [])
        facts = line.facts
        if facts.get("kind", "copy") != "copy":
            facts = facts | {key: none for key, none in cancelled.items() if key not in facts}
        if 0 < len(alike) <= MOST_ALIKE:
            shown.append(Line(line.name, facts, line.why))
        elif alike and line is alike[0]:
            others = [each.name for each in alike[1:]]
            shown.append(Line(line.name, facts, _shared_reason(alike), others))
    yield "columns:  # add unit, markers, limits: [0, null] or service: [2024-01-31, 2024-06-30]"
    heads = [f"  {_flow(line.name)}: {_flow(line.facts)}" for line in shown]
    width = max((len(head) for head in heads if len(head) <= COMMENT_COLUMN), default=0)
    for line, head in zip(shown, heads, strict=True):
        if line.also:
            yield _commented(f"{head[:-1]}, also: [", line.why)
            yield from _wrapped([*map(_flow, line.also)])
            yield "    ]}"
        else:
            yield _commented(head.ljust(width), line.why)


def _shared_reason(lines: Sequence[Line]) -> str:
    return "; ".join([*dict.fromkeys(line.why for line in lines if line.why)][:2])


def _wrapped(names: Sequence[str]) -> Iterator[str]:
    row = "   "
    for name in names:
        if row.strip() and len(row) + len(name) + 2 > WIDTH:
            yield row
            row = "   "
        row += f" {name},"
    yield row


def _commented(text: str, comment: str) -> str:
    return f"{text}  # {listed([comment])}" if comment else text.rstrip()


def _flow(value: Any) -> str:
    """A value on one line."""
    if isinstance(value, dict):
        pairs = (
            f"{_flow(key)}: {_bare(each) if key == 'markers' else _flow(each)}"
            for key, each in value.items()
        )
        return f"{{{', '.join(pairs)}}}"
    if isinstance(value, list):
        return f"[{', '.join(map(_flow, value))}]"
    if isinstance(value, str):
        if _PLAIN.fullmatch(value) and value.lower() not in _NOT_TEXT:
            return value
        return yaml.dump(value, default_style='"', allow_unicode=True, width=2**30).strip()
    return "null" if value is None else repr(value).lower().removesuffix(".0")


def _bare(value: Any) -> str:
    """The same for what is held as text but mostly is a number, and reads better as one."""
    if isinstance(value, list):
        return f"[{', '.join(map(_bare, value))}]"
    return value if _NUMBER.fullmatch(value) else _flow(value)
