"""The service dates and the orders of a schema file, put on a record's series."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np

from mlkrim.tables.record.partly_known import PartlyKnown
from mlkrim.tables.record.service import Service, misfit
from mlkrim.tables.record.table import Record
from mlkrim.tables.schema.entries import Entries, Target
from mlkrim.tables.statement import Period
from mlkrim.utils.notices import listed, note

UNORDERED = ("angle", "category")


def with_relations(
    record: Record, entries: Entries, columns: np.ndarray, sites: np.ndarray
) -> Record:
    """`columns` and `sites` give each series' place in the table."""
    service = _service(record, entries, columns, sites)
    pairs = {*_pairs(record, entries, columns, sites)}
    orders = np.array(sorted(_with_implied(pairs))) if pairs else None
    record = replace(record, service=service, orders=orders)
    if service and (known := record.partly_known):
        # Out of service, a blank does not mean that nothing happened.
        served = record.in_service[known.series, known.step] >= 0
        record = replace(record, partly_known=PartlyKnown(*(part[served] for part in known)))
    return record


def _service(record: Record, entries: Entries, columns: np.ndarray, sites: np.ndarray) -> Service:
    statement = entries.statement
    stated = [(line, facts) for line, facts in statement.all_facts if facts.service]
    for line, facts in stated:
        if problem := misfit(facts.service or (), record.stamps):
            statement.refuse(line, problem)
    groups: dict[tuple[Period, ...], list[int]] = {}
    places = zip(columns.tolist(), sites.tolist(), strict=True) if stated else ()
    for series, place in enumerate(places):
        if periods := entries.facts(*place).service:
            groups.setdefault(periods, []).append(series)
    return [(np.array(series), periods) for periods, series in groups.items()]


def _pairs(
    record: Record, entries: Entries, columns: np.ndarray, sites: np.ndarray
) -> Iterator[tuple[int, int]]:
    """Each (lower, upper) pair of series that differ in nothing but what their names say."""
    statement = entries.statement

    def series_of(target: Target) -> dict[tuple, int]:
        is_named = np.ones(len(columns), dtype=bool)
        if target.column is not None:
            is_named &= columns == target.column
        if target.sites is not None:
            is_named &= np.isin(sites, target.sites)
        rest = [n for n in range(entries.labels.shape[1]) if n not in target.key]
        by_column = target.column is None
        return {
            (columns[n] * by_column, *entries.labels[sites[n], rest]): n
            for n in np.flatnonzero(is_named).tolist()
        }

    for line, order in statement.orders:
        targets = {name: target for name in order if (target := entries.find(name))}
        filled = {name: target for name, target in targets.items() if series_of(target)}
        if left := [name for name in targets if name not in filled]:
            note(
                f"The order on line {line} passes over what is not filled with it: {listed(left)}."
            )
        for name, target in filled.items():
            kind = record.by_series[next(iter(series_of(target).values()))].meaning.kind
            if kind in UNORDERED:
                statement.refuse(
                    line, f"{name!r} is of the kind {kind}, which has no order: take it out."
                )
        # Every later name, since a site may lack those between.
        for lower, upper in combinations(filled.values(), 2):
            if (lower.key, lower.column is None) != (upper.key, upper.column is None):
                statement.refuse(line, "these are not alike: order columns, or labels of one.")
            below = series_of(lower)
            above = series_of(upper)
            yield from ((below[site], above[site]) for site in below.keys() & above.keys())


def _with_implied(pairs: set[tuple[int, int]]) -> set[tuple[int, int]]:
    """If a is under b and b under c, then a is under c, also where b has no value."""
    while True:
        above: dict[int, set[int]] = {}
        for lower, upper in pairs:
            above.setdefault(lower, set()).add(upper)
        implied = {(lower, top) for lower, upper in pairs for top in above.get(upper, ())}
        if implied <= pairs:
            return pairs
        pairs = pairs | implied
