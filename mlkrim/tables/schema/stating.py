"""What was inferred of a table, in the terms of a schema file."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from mlkrim.tables.record.table import Variable
from mlkrim.tables.schema.entries import column_numbers
from mlkrim.tables.schema.keys import JOINT
from mlkrim.tables.schema.markers import LEAST_SURE_MARKER
from mlkrim.tables.schema.readings import Readings
from mlkrim.tables.schema.rules import ColumnRules
from mlkrim.tables.schema.summary import Column, document_with, facts_of
from mlkrim.tables.schema_file.writing import MOST_ALIKE, Document, Line, as_plain
from mlkrim.tables.statement import Facts

# YAML's keys have 1,024 characters at most, and an escape may take ten.
LONGEST_NAME = 100


def table_document(readings: Readings, rules: ColumnRules) -> Document:
    layout, roles = readings.layout, readings.roles
    numbers = column_numbers(layout.names)
    # A column with no name, or with an earlier one's, goes by its place.
    titles = [
        title if numbers.get(title) == n and len(title) <= LONGEST_NAME else f"column {n + 1}"
        for n, title in enumerate(layout.names)
    ]
    lines = {
        column: [Line(titles[column], {"role": "copied"}, reason)]
        for column, reason in roles.copied.items()
    }
    shared = _shared_markers(readings)
    for column, variable, sites in _placed(readings):
        variable = _with_markers(variable, shared, readings.values)
        name = _name(readings, variable, column, titles[column], numbers)
        own = lines.setdefault(column, [])
        own += _lines(readings, rules, variable, name, titles[column], column, sites)
    in_order = [line for column in sorted(lines) for line in lines[column]]
    return document_with(readings.grid.settings, _table(readings, titles), in_order)


def _placed(readings: Readings) -> Iterator[tuple[int, Variable, np.ndarray]]:
    """Each variable, between its column and its sites."""
    for variable in readings.variables:
        column = int(readings.columns[variable.series[0], 0])
        yield column, variable, readings.placement.site[variable.series]
    for column, variable in readings.left_alone:
        yield column, variable, variable.series % len(readings.placement.sites.labels)


def _shared_markers(readings: Readings) -> list[float]:
    """Those that so many columns use that the rest are spared them only by chance."""
    users = Counter(marker for variable in readings.variables for marker in variable.markers)
    return sorted(m for m, count in users.items() if count > MOST_ALIKE and m <= -LEAST_SURE_MARKER)


def _with_markers(variable: Variable, shared: list[float], values: np.ndarray) -> Variable:
    """With the `shared` markers that would change none of its readings, so that it is alike."""
    if not shared or variable.meaning.kind == "copy":
        return variable
    unused = [marker for marker in shared if marker not in values[variable.series]]
    return replace(variable, markers=dict.fromkeys(sorted({*variable.markers, *unused}), 0))


def _name(
    readings: Readings, variable: Variable, column: int, title: str, taken: dict[str, int]
) -> str:
    """The variable's name, with its column's `title` as the file must spell it."""
    if not readings.is_long:
        return title
    shown = readings.layout.names[column] or str(readings.roles.values.index(column) + 1)
    if variable.name == shown or variable.name.startswith(shown + JOINT):
        return title + variable.name.removeprefix(shown)
    return title + JOINT + variable.name if variable.name in taken else variable.name


def _lines(
    readings: Readings,
    rules: ColumnRules,
    variable: Variable,
    name: str,
    title: str,
    column: int,
    sites: np.ndarray,
) -> Iterator[Line]:
    """The variable's entry, and one for each site whose markers or service differ from that."""
    inferred = facts_of(variable)
    markers = rules.markers_of(column)
    by_site = {
        site: Facts(
            markers=tuple(
                dict.fromkeys([*(m for at, m in markers if at[site]), *(inferred.markers or ())])
            ),
            service=rules.facts(column, site).service or (),
        )
        for site in (sites.tolist() if markers or rules.entries else ())
    }
    usual = Facts(markers=inferred.markers or (), service=())
    if len({*by_site.values()}) == 1:
        usual = by_site[sites[0]]
    yield Line(name, as_plain(usual.over(inferred)), Column.of(variable, 0).evidence())
    for site, facts in by_site.items():
        if facts != usual:
            site_name = JOINT.join([title, *readings.placement.sites.labels[site]])
            yield Line(site_name, as_plain(facts))


def _table(readings: Readings, titles: Sequence[str]) -> dict[str, Any]:
    grid, roles, header = readings.grid, readings.roles, readings.layout.header
    settings, sheet = grid.settings, grid.sheet
    found: dict[str, Any] = {}
    # The files of a folder may each be written in their own way.
    if not (sheet.is_plain or sheet.path.is_dir() or sheet.key):
        encoding = getattr(sheet, "encoding", "utf")
        found["encoding"] = None if encoding.startswith(("utf", "ascii")) else encoding
        found["delimiter"] = sheet.delimiter
        found["decimal"] = sheet.delimiter and readings.decimal
        if sheet.has_text and sheet.header is None:
            lines = np.arange(1, grid.shape[0] + 1) if settings.transpose else sheet.lines
            found["header"] = 0 if header is None else int(lines[header])
    for key in ("encoding", "sheet", "delimiter", "decimal", "header"):
        if found.get(key) is None:
            found[key] = getattr(settings, key)
    parts = dict(zip((titles[column] for column in roles.time), roles.parts, strict=False))
    if len(roles.time) > 1 or [*parts.values()] == ["clock"]:
        found["time"] = parts or [titles[column] for column in roles.time]
    else:
        found["time"] = [titles[column] for column in roles.time] or "none"
    found |= {
        "sensor": [titles[column] for column in roles.key],
        "variable": [*settings.variable] or None,
        "transpose": settings.transpose or None,
        "date_order": grid.date_order or settings.date_order,
        "timezone": settings.timezone,
    }
    return {key: value for key, value in found.items() if value is not None}
