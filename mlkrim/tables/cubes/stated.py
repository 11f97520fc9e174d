"""A schema file's names, matched to a dataset's variables and stations."""

from collections.abc import Hashable, Iterable, Sequence

import numpy as np

from mlkrim.tables.record.table import Record
from mlkrim.tables.schema.entries import Entries
from mlkrim.tables.schema.relations import with_relations
from mlkrim.tables.schema_file.writing import Line, as_plain
from mlkrim.tables.statement import Facts, Statement


def station_lines(
    statement: Statement | None, variables: Iterable[Hashable], ids: Iterable[str]
) -> list[Line]:
    """The entries that name a station. Refuses any name that the dataset lacks."""
    if statement is None:
        return []
    labels = np.array([*dict.fromkeys(ids)], dtype=object)[:, None]
    entries = Entries(statement, [*map(str, variables)], ["station"], labels)
    entries.check_names()
    for line, facts in statement.all_facts:
        if facts.blank not in (None, "gap"):
            statement.refuse(line, "a dataset declares its gaps, so it takes no blank: delete it.")
    of_stations = [entry for entry, target in entries.placed if target.key]
    for entry in of_stations:
        if entry.facts != Facts(service=entry.facts.service):
            statement.refuse(
                entry.line, "a dataset's station takes only a service: say the rest of a variable."
            )
    return [Line(entry.name, as_plain(entry.facts)) for entry in of_stations]


def related(
    record: Record, statement: Statement, variables: Iterable[Hashable], ids: Sequence[str] | None
) -> Record:
    """The record with its service dates and orders. Its sites have `ids`, if they are stations."""
    titles = [*map(str, variables)]
    count = len(record.values) // len(record.variables)
    labels = np.array(ids or range(count), dtype=object)[:, None]
    entries = Entries(statement, titles, ["station"] if ids else [], labels)
    columns = np.repeat([titles.index(variable.name) for variable in record.variables], count)
    return with_relations(record, entries, columns, np.arange(len(columns)) % count)
