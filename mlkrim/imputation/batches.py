"""New rows for a model, read as its own table was, and matched to its series."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from mlkrim.imputation.history import BY_COUNT, History
from mlkrim.imputation.learned import Learned
from mlkrim.imputation.opening import open_source
from mlkrim.imputation.plain_rows import PlainRows, is_plain
from mlkrim.tables.record.table import UNBOUNDED, Record, Variable
from mlkrim.tables.schema.keys import JOINT
from mlkrim.tables.schema.readings import Readings
from mlkrim.tables.settings import ImputeSettings, KnownTable
from mlkrim.tables.source import Source, TableSource
from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed, note, warn


@dataclass(frozen=True)
class Batch:
    """New rows, as the user gave them and as the model needs them.

    Attributes:
        record: It has all of the model's series, in the model's order.
        times: On the model's clock.
        in_source, in_model: The two numbers of each series that both have.
    """

    source: Source
    record: Record
    times: np.ndarray
    in_source: np.ndarray
    in_model: np.ndarray

    @property
    def wall(self) -> np.ndarray:
        stamps = self.record.stamps
        return self.times if stamps is None or stamps.dates is None else stamps.wall


def read_batch(rows: Any, learned: Learned, history: History, settings: ImputeSettings) -> Batch:
    table = _as_table(rows, learned.keys)
    if is_plain(table, learned, settings):
        plain = PlainRows(rows, table, learned.record, settings)
        (record,) = plain.records
        every = np.arange(len(learned.keys))
        return Batch(plain, record, _times(record, history), every, every)

    source = open_source(table, settings)
    require(len(source.records) == 1, "A model fills variables of the same dimensions alone.")
    (given,) = source.records
    places = _matched(learned, source)
    in_source = np.flatnonzero(places >= 0)
    in_model = places[in_source]
    values = np.full((len(learned.keys), given.values.shape[1]), np.nan)
    values[in_model] = given.values[in_source]
    wanted = np.zeros(values.shape, dtype=bool)
    wanted[in_model] = given.wanted[in_source]

    variables = [*learned.variables]
    has_new_bounds = settings.limits != learned.settings["limits"]
    for series, owner in zip(in_source, learned.record.owners[in_model], strict=True):
        variables[owner] = _told(variables[owner], given.by_series[series], has_new_bounds)
    record = replace(
        learned.record,
        values=values,
        wanted=wanted,
        stamps=given.stamps,
        variables=variables,
        partly_known=given.partly_known and given.partly_known.renumbered(places),
    )
    return Batch(source, record, _times(record, history), in_source, in_model)


def _told(fitted: Variable, given: Variable, has_new_bounds: bool) -> Variable:
    """The model's variable, with the batch's markers and any bounds that were stated for it."""
    if has_new_bounds and given.bounds not in (UNBOUNDED, fitted.bounds):
        fitted = replace(fitted, bounds=given.bounds)
    if fitted.blank_doubt and given.blank is not None:
        fitted = replace(fitted, blank_doubt="")
    if given.suspects.keys() - fitted.suspects.keys():
        fitted = replace(fitted, suspects=fitted.suspects | given.suspects)
    return fitted


def _matched(learned: Learned, source: Source) -> np.ndarray:
    """The model's number for each of the source's series, or -1."""
    keys = _spelt_as(learned.keys, series_keys(source))
    places = np.array([learned.places.get(key, -1) for key in keys])
    require(
        (places >= 0).any(),
        f"These rows have none of the model's series ({listed(learned.places)}): check the "
        "file, or fit a model on it.",
    )
    present = set(keys)
    if absent := [key for key in learned.places if key not in present]:
        note(f"These rows lack {listed(absent)}: the others are filled without.")
    known = set(learned.keys)
    if new := [key for key in keys if key not in known]:
        warn(f"The model does not know {listed(new)}: filled from these rows alone.")
    return places


def _spelt_as(known: list[str], keys: list[str]) -> list[str]:
    """Each key in its `known` spelling, if it differs from that only in case."""
    exact = set(known)
    absent = {key.casefold(): key for key in sorted(exact - set(keys))}
    return [key if key in exact else absent.pop(key.casefold(), key) for key in keys]


def _times(record: Record, history: History) -> np.ndarray:
    steps = record.values.shape[1]
    if history.clock == BY_COUNT and history.is_the_record(record.values):
        return history.times[: history.fitted][-steps:]
    times = history.times_of(record.stamps, steps)
    if steps > 2 and not np.diff(times).min() / history.step > 0.5:
        warn("These rows are closer in time than the model's: `step` puts them on its grid.")
    return times


def _as_table(data: Any, keys: list[str]) -> Any:
    """One row of a wide table, given as a Series or a flat array, as a table; else `data`."""
    if len(keys) == 1:
        return data
    if isinstance(data, np.ndarray | list) and np.shape(data) == (len(keys),):
        return np.array(data, dtype=float)[None]
    if not isinstance(data, pd.Series) or isinstance(data.index, pd.DatetimeIndex | pd.MultiIndex):
        return data
    if set(keys).isdisjoint(map(str, data.index)):
        return data
    index = [data.name] if isinstance(data.name, pd.Timestamp) else None
    table = pd.DataFrame(data.to_numpy()[None], index, data.index)
    return table.infer_objects() if data.dtype == object else table


def series_keys(source: Source) -> list[str]:
    """A name for each series that does not depend on which others are there."""
    if not isinstance(source, TableSource):
        return [*source.records[0].names]
    readings = source.readings
    titles = [_title(readings, column) for column in readings.columns[:, 0].tolist()]
    if not readings.is_long:
        return titles
    sites = readings.placement.sites.ids
    pairs = zip(titles, readings.placement.site.tolist(), strict=True)
    return [f"{title}{JOINT}{sites[site]}" for title, site in pairs]


def known_table(readings: Readings) -> KnownTable:
    """What was found out about a table, for reading the next one."""
    roles = readings.roles
    sheet = readings.grid.sheet
    titles = {
        column: _title(readings, column)
        for column in range(len(readings.layout.names))
        if column not in sheet.index
    }
    by_column: dict[str, list[Variable]] = {}
    for column, variable in readings.left_alone:
        by_column.setdefault(_title(readings, column), []).append(variable)
    for variable in readings.variables:
        column = int(readings.columns[variable.series[0], 0])
        by_column.setdefault(_title(readings, column), []).append(variable)
    kinds: dict[str, str] = {}
    for title, variables in by_column.items():
        # A long table's column may hold several kinds, and each then goes by its own name.
        by_name = {variable.name: variable.meaning.kind for variable in variables}
        distinct = set(by_name.values())
        kinds |= {title: distinct.pop()} if len(distinct) == 1 else {title: "number", **by_name}
    return KnownTable(
        has_names=readings.layout.header is not None,
        width=len(titles),
        time=tuple(titles[column] for column in roles.time if column in titles),
        parts=tuple(roles.parts),
        is_timed=bool(roles.time),
        key=tuple(titles[column] for column in roles.key if column in titles),
        kinds=kinds,
        copied={titles[column]: why for column, why in roles.copied.items() if column in titles},
        delimiter=sheet.delimiter,
        decimal=readings.decimal,
        date_order=readings.grid.date_order,
    )


def _title(readings: Readings, column: int) -> str:
    return readings.layout.names[column] or str(column + 1)
