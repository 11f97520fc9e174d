"""From a schema file to what it states. Every mistake is refused with its line."""

import codecs
import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from mlkrim.files.limits import require_file
from mlkrim.tables.formats.cells import label
from mlkrim.tables.record.service import span_of
from mlkrim.tables.schema_file.nodes import Node, root_of
from mlkrim.tables.settings import DATE_ORDERS, KINDS
from mlkrim.tables.statement import ASK, FORMAT, PROBABLY, Entry, Facts, Period, Statement
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import listed

MOST_BYTES = 2_000_000
SECTIONS = ("format", "complete", "absent_columns", "table", "defaults", "columns", "orders")
TIME_PARTS = ("date", "clock", "year", "month", "day", "doy", "hour", "minute", "second")


def read_statement(path: Path) -> Statement:
    require_file(path)
    with path.open("rb") as file:
        content = file.read(MOST_BYTES + 1)
    require(
        len(content) <= MOST_BYTES,
        f"{path} is over {MOST_BYTES / 1e6:g} MB, which no schema needs: check the name, or put "
        "what columns share under `defaults`.",
    )
    # Windows' shell redirects text as UTF-16.
    is_wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return parse_statement(content.decode("utf-16" if is_wide else "utf-8-sig"), str(path))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line}: this is not UTF-8: save it as that.") from None


def parse_statement(text: str, source: str) -> Statement:
    root = root_of(text, source)
    if not root.is_mapping:
        root.refuse("this is no schema: write one with `mlkrim schema`.")
    # First, since a newer format may have any other keys.
    for _, node in root.pairs():
        if node.title == "format":
            _check_format(node)
    found: dict[str, Any] = {}
    lines: dict[str, int] = {}
    for key, node in root.pairs(SECTIONS):
        lines[node.title] = key.line
        match node.title:
            case "complete":
                found["is_complete"] = node.boolean()
            case "absent_columns":
                found["may_lack"] = node.choice(("refuse", "skip")) == "skip"
            case "table":
                found["table"] = _table(node, lines)
            case "defaults" if not node.is_null:
                found["defaults"] = _facts(node, [key for key in _FACTS if key != "role"])
            case "columns":
                found["entries"] = _entries(node)
            case "orders":
                found["orders"] = _orders(node)
    return Statement(source=source, lines=lines, **found)


def _check_format(node: Node) -> None:
    if not node.text().isdecimal() or node.number() < 1:
        node.refuse(f"the format is a whole number: write {FORMAT}.")
    if node.number() > FORMAT:
        node.refuse(f"format {node.text()} is newer than this mlkrim's {FORMAT}: upgrade mlkrim.")


def _table(section: Node, lines: dict[str, int]) -> dict[str, Any]:
    """Also adds to `lines`."""
    given = [
        node
        for _, node in section.pairs(_TABLE)
        if node.is_list or node.is_mapping or not (node.is_null or node.text() == ASK)
    ]
    lines |= {node.title: node.line for node in given}
    return {node.title: _TABLE[node.title](node) for node in given}


def _delimiter(node: Node) -> str:
    text = {"tab": "\t", "space": " "}.get(node.text(), node.text())
    if len(text) != 1:
        node.refuse('the delimiter is one character: give one such as ";", or tab.')
    return text


def _header(node: Node) -> int:
    if not node.text().isdecimal() or math.isinf(node.number()):
        node.refuse("the header is the line of the names: give its number, or 0 for none.")
    return int(node.number())


def _encoding(node: Node) -> str:
    name = node.text()
    try:
        "".encode(name)
    except (LookupError, ValueError):
        node.refuse(f"{name[:60]!r} is no encoding: give one such as cp1252.")
    return name


def _timezone(node: Node) -> str:
    name = node.text()
    try:
        ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        node.refuse(f"{name[:60]!r} is no time zone: give one such as Europe/Berlin.")
    return name


def _time(node: Node) -> dict[str, str]:
    """The time's columns, each with its part, or with "" if that is not stated."""
    if not node.is_mapping:
        return {} if not node.is_list and node.text() == "none" else dict.fromkeys(_names(node), "")
    parts = {label(key.text()): part.choice(TIME_PARTS, "part") for key, part in node.pairs()}
    given = {*parts.values()}
    if len(given) < len(parts) or (len(parts) > 1 and not given & {"date", "year", "month", "doy"}):
        node.refuse("these parts make no time: give a date, year, month or doy, and no part twice.")
    return parts


def _names(node: Node) -> tuple[str, ...]:
    return tuple(map(label, node.texts()))


def _entries(section: Node) -> tuple[Entry, ...]:
    entries = []
    for key, node in section.pairs():
        facts = _facts(node, [*_FACTS, "also"])
        entries.append(Entry(label(key.text()), key.line, facts))
        others = [name for _, each in node.pairs() if each.title == "also" for name in each.items()]
        entries += [Entry(label(name.text()), name.line, facts, is_own=False) for name in others]
    return tuple(entries)


def _facts(entry: Node, keys: list[str]) -> Facts:
    given = {node.title: node for _, node in entry.pairs(keys) if node.title in _FACTS}
    stated = {key: _FACTS[key](node) for key, node in given.items() if not node.is_null}
    if kind := stated.get("kind"):
        stated |= {"kind": kind.removeprefix(PROBABLY), "is_told": not kind.startswith(PROBABLY)}
        if stated.get("role") == "copied" and kind != "copy":
            given["kind"].refuse("a copied column has no kind: delete `role: copied`, or the kind.")
    return Facts(**stated)


def _kind(node: Node) -> str:
    is_probable = node.text() in (f"{PROBABLY}number", f"{PROBABLY}amount")
    return node.text() if is_probable else node.choice(KINDS)


def _role(node: Node) -> str:
    if node.text() in ("time", "key"):
        node.refuse("the time and the key are named under `table`, as time: and sensor:.")
    return node.choice(("reading", "copied"))


def _limits(node: Node) -> tuple[float, float]:
    if len(ends := node.items()) != 2:
        node.refuse("limits are a pair: give one such as [0, 100] or [0, null].")
    low = -math.inf if ends[0].is_null else ends[0].number()
    high = math.inf if ends[1].is_null else ends[1].number()
    if low > high or math.inf in (low, -high):
        node.refuse(f"the limits {low:g} and {high:g} leave no value: give the lower one first.")
    return low, high


def _numbers(node: Node) -> tuple[float, ...]:
    numbers = [item.number() for item in node.items()]
    if not all(map(math.isfinite, numbers)):
        node.refuse(f"{node.title} cannot be infinite: delete that one.")
    return tuple(dict.fromkeys(numbers))


def _blank(node: Node) -> float | str:
    with suppress(InputError):
        if math.isfinite(node.number()):
            return node.number()
    return node.choice(("gap", "0", ASK), "meaning of a blank")


def _turn(node: Node) -> float:
    if not 0 < node.number() < math.inf:
        node.refuse("a full turn is above 0: give one such as 360.")
    return node.number()


def _service(node: Node) -> tuple[Period, ...]:
    items = node.items()
    return tuple(map(_period, items if all(item.is_list for item in items) else [node]))


def _period(node: Node) -> Period:
    if len(ends := node.items()) != 2:
        node.refuse(
            "a service has two ends: give them as [2024-01-31, 2024-06-30], or one as null."
        )
    first, last = (None if end.is_null else end.text() for end in ends)
    try:
        span_of((first, last))
    except InputError as error:
        node.refuse(str(error))
    return first, last


def _orders(section: Node) -> tuple[tuple[int, tuple[str, ...]], ...]:
    orders = []
    under: dict[str, set[str]] = {}
    items = section.items()
    for node in items if not items or any(item.is_list for item in items) else [section]:
        names = _names(node) if node.is_list else ()
        if len(names) < 2:
            node.refuse("an order lists columns from least to greatest, as in - [pm25, pm10].")
        for lower, upper in pairwise(names):
            under.setdefault(upper, set()).add(lower)
        try:
            TopologicalSorter(under).prepare()
        except CycleError as error:
            node.refuse(f"the orders go in a circle ({listed(error.args[1])}): take one step out.")
        orders.append((node.line, names))
    return tuple(orders)


def statement_of(schema: Any) -> Statement | None:
    """From what `mlkrim.impute` takes as its `schema`."""
    if schema is None:
        return None
    if isinstance(schema, str | Path):
        return read_statement(Path(schema))
    require(
        hasattr(schema, "as_yaml"),
        f"schema= is a {type(schema).__name__}: give a file's path, or an Imputation's .schema.",
    )
    # Nobody typed its names, so one that a table lacks is no slip.
    return replace(parse_statement(schema.as_yaml(), "The schema"), may_lack=True)


_TABLE: dict[str, Callable[[Node], Any]] = {
    "time": _time,
    "sensor": _names,
    "delimiter": _delimiter,
    "decimal": lambda node: node.choice((".", ","), "decimal mark"),
    "header": _header,
    "encoding": _encoding,
    "sheet": Node.text,
    "variable": Node.texts,
    "transpose": Node.boolean,
    "date_order": lambda node: node.choice(DATE_ORDERS, "order of dates"),
    "timezone": _timezone,
    "markers": Node.texts,
}
_FACTS: dict[str, Callable[[Node], Any]] = {
    "kind": _kind,
    "role": _role,
    "unit": Node.text,
    "limits": _limits,
    "markers": Node.texts,
    "suspects": _numbers,
    "blank": _blank,
    "turn": _turn,
    "signed": Node.boolean,
    "codes": lambda node: tuple(sorted(_numbers(node))),
    "service": _service,
}
