"""Grouping a table's series into variables, each with its kind, unit, bounds and markers."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from mlkrim.tables.formats import names
from mlkrim.tables.formats.cells import key, label
from mlkrim.tables.record.meaning import Meaning, is_code
from mlkrim.tables.record.table import UNBOUNDED, Variable
from mlkrim.tables.schema.amounts import find_summing
from mlkrim.tables.schema.columns import TEXT, Roles
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.keys import JOINT, Sites
from mlkrim.tables.schema.kinds import (
    FEW_READINGS,
    code_levels,
    counter_dropouts,
    find_meaning,
    is_unnamed_flag,
    stated_meaning,
)
from mlkrim.tables.schema.layout import Layout
from mlkrim.tables.schema.markers import (
    LEAST_SURE_MARKER,
    find_suspects,
    is_out_of_reach,
    is_sure_marker,
    marker_text,
    marker_values,
)
from mlkrim.tables.schema.obeying import NOT_IN_SCHEMA, as_stated, warn_of_unnamed
from mlkrim.tables.schema.rules import ColumnRules
from mlkrim.tables.schema.sample import Sample
from mlkrim.tables.schema.series import Series
from mlkrim.tables.schema.values import Block
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.notices import counted, listed, note, warn

_UNIT_NAME = re.compile(r"units?(ofmeasure(ment)?)?|uom|einheit")
OFTEN = 1 / 3
PERCENT = (0.0, 100.0)
_TOLD = {
    "amount": "Filled as amounts, so that their sums are unbiased: {}.",
    "angle": "Filled on the circle, as angles: {}.",
    "counter": "Filled as counters, which never fall: {}.",
    "category": "Filled with the nearest reading, as codes: {}.",
    "copy": "Left alone, as flags, codes or events: {}; `kinds` says otherwise.",
}


def describe(
    sample: Sample,
    series: np.ndarray,
    kind: str | None,
    bounds: tuple[float, float] | None,
    is_sensor: bool = False,
) -> Variable:
    """The variable whose readings are `sample`; `kind` and `bounds` are the user's, if any."""
    suspects = find_suspects(sample.readings)
    # What is often 0, or can be switched off, is not missing when it is 0.
    is_often_zero = suspects.get(0, 0) > OFTEN * len(sample.readings)
    if 0 in suspects and (is_often_zero or names.says(sample.name, names.AMOUNT, names.OUTPUT)):
        del suspects[0]
    if dropouts := counter_dropouts(sample):
        suspects[0] = dropouts
    gaps = sum(map(len, sample.series)) - len(sample.readings)
    if suspects:
        clean = [np.where(np.isin(own, list(suspects)), np.nan, own) for own in sample.series]
        sample = Sample(sample.name, sample.unit, clean)
    meaning = stated_meaning(kind, sample) if kind else find_meaning(sample, is_sensor)
    if meaning.kind in ("copy", "category", "held"):
        suspects = {value: count for value, count in suspects.items() if is_code(value)}
    elif meaning.kind == "angle":
        suspects = {value: count for value, count in suspects.items() if not 0 <= value <= 360}
    low, high = bounds or UNBOUNDED
    if bounds and (outside := np.sum((sample.readings < low) | (sample.readings > high))):
        warn(
            f"{sample.name} has {counted(outside, 'reading')} outside its bounds; none is changed."
        )
    if not bounds and names.says(sample.name, names.HUMIDITY) and _is_percent(sample.readings):
        low, high = PERCENT
    levels = () if kind or meaning.kind != "number" else code_levels(sample)
    is_told = True
    if not kind and meaning.kind == "number":
        summing = find_summing(sample)
        is_told = summing.is_told
        # A few whole numbers that are mostly zero may as well be a flag.
        if summing.is_amount and (is_told or not levels):
            meaning = Meaning("amount", summing.reason)
            levels = ()
    return Variable(
        sample.name,
        series,
        meaning,
        sample.unit,
        bounds=(low, high),
        suspects=suspects,
        gaps=gaps,
        levels=levels,
        is_told=is_told,
    )


def with_sure_markers(variable: Variable, values: np.ndarray, settings: ImputeSettings) -> Variable:
    """Move the suspects that can only be marks of a gap to `markers`. `values` are its readings."""
    if not variable.codes or variable.meaning.kind == "copy" or settings.suspects == "ignore":
        return variable
    others = values[~np.isnan(values) & ~np.isin(values, variable.codes)]
    is_share = variable.unit.strip() == "%" or names.says(
        variable.name, names.HUMIDITY, names.SHARE
    )
    sure = []
    for code in variable.codes:
        # Visibility is reported as 9999 when it is unlimited.
        has_ceiling = (is_share and code <= 100) or names.says(variable.name, names.VISIBILITY)
        # The model's own screen judges a small code among a few new rows.
        may_judge = not settings.known or abs(code) >= LEAST_SURE_MARKER
        if may_judge and is_sure_marker(code, variable.suspects[code], others, has_ceiling):
            sure.append(code)
    return _with_markers(variable, sure)


def _with_huge_markers(
    variable: Variable, values: np.ndarray, settings: ImputeSettings
) -> Variable:
    """The same for suspects that are no well-known codes."""
    if variable.meaning.kind == "copy" or settings.suspects == "ignore":
        return variable
    others = values[~np.isnan(values) & ~np.isin(values, [*variable.suspects, *variable.markers])]
    huge = [
        value
        for value, count in variable.suspects.items()
        if not is_code(value) and is_out_of_reach(value, count, others, variable.name)
    ]
    return _with_markers(variable, huge)


def _with_markers(variable: Variable, sure: list[float]) -> Variable:
    markers = {code: variable.suspects[code] for code in sure}
    return replace(
        variable,
        markers=variable.markers | markers,
        suspects={value: n for value, n in variable.suspects.items() if value not in markers},
        gaps=variable.gaps + sum(markers.values()),
    )


def _tell_of_markers(variables: Sequence[Variable]) -> None:
    marked = [variable for variable in variables if variable.markers]
    if marked:
        codes = dict.fromkeys(marker_text(code) for v in marked for code in v.markers)
        cells = counted(sum(sum(variable.markers.values()) for variable in marked), "cell")
        note(
            f"Taken for gaps: {listed(codes)} in {listed(v.name for v in marked)} ({cells}); "
            "`suspects='ignore'` leaves them as they are."
        )


def _is_percent(readings: np.ndarray) -> bool:
    return bool(readings.size and PERCENT[0] <= readings.min() and readings.max() <= PERCENT[1])


def tell_of_kinds(variables: Sequence[Variable]) -> None:
    _tell_of_markers(variables)
    warn_of_unnamed(variables)
    guessed = [v for v in variables if v.meaning.reason not in ("as asked", NOT_IN_SCHEMA)]
    for kind, sentence in _TOLD.items():
        found = [v for v in guessed if v.meaning.kind == kind]
        if found:
            note(sentence.format(listed(variable.name for variable in found)))


class VariableFinder:
    """A variable is a column of readings, or its part under some labels of a long table's key."""

    def __init__(
        self, grid: Grid, layout: Layout, roles: Roles, sites: Sites, rules: ColumnRules
    ) -> None:
        self.grid, self.layout, self.roles = grid, layout, roles
        self.sites, self.rules = sites, rules
        self.grouping = self._grouping()
        units = [c for c in roles.copied if _UNIT_NAME.fullmatch(key(layout.names[c]))]
        self.unit_column = units[0] if units and roles.key else None

    def _grouping(self) -> list[int]:
        """The key's columns, from 0, whose labels may stand for different quantities."""
        titles = [self.layout.names[column] for column in self.roles.key]
        found = {n for n, title in enumerate(titles) if names.says(title, names.PARAMETER)}
        first, *more = (self.layout.names[column] for column in self.roles.values)
        is_quantity = names.says(first, names.CONDITION, names.AMOUNT, names.DIRECTION)
        are_places = all(names.says(title, names.POSITION, names.LEVEL) for title in titles)
        if not (found or more or is_quantity or are_places):
            return [*range(len(titles))]
        return sorted(found | self.rules.named_key)

    def find(self, series: Series, block: Block, sensors: Collection[str] | None) -> list[Variable]:
        """Make gaps of the markers in `series`, in place, and describe what is left.

        `sensors` are the ids in a table of positions or weights, if there is one.
        """
        labels = [JOINT.join(row) for row in self.sites.labels[:, self.grouping].tolist()]
        groups = pd.Series(labels).groupby(labels, sort=False).indices
        all_are_sensors = sensors is not None and not self.roles.key
        all_are_sensors &= not set(sensors or ()) & set(self.layout.names) - {""}
        variables = []
        doubted: dict[float, list[str]] = {}
        for place, column in enumerate(self.roles.values):
            for group, members in groups.items():
                name = self._name(place, group)
                own = [series.of(place, site) for site in members]
                for marker in self._blank_markers(own, members, column, block.decimal):
                    doubted.setdefault(marker, []).append(name)
                numbered = place * len(labels) + members
                if block.worded[place, members].all():
                    variables.append(Variable(name, numbered, Meaning("copy", TEXT)))
                    continue
                unit = self.layout.unit(column)
                if self.unit_column is not None and group:
                    row = self.layout.rows[series.order[series.starts[members[0]]]]
                    unit = label(self.grid.cells[row, self.unit_column])
                is_sensor = (
                    all_are_sensors or name.isdecimal() or (group or name) in (sensors or ())
                )
                stated = self.rules.stated(column, members[0])
                sample = Sample(name, unit if stated.unit is None else stated.unit, own)
                variable = describe(sample, numbered, stated.kind, stated.limits, is_sensor)
                variable = as_stated(variable, stated, own)
                if column in block.compasses and stated.kind in (None, "angle"):
                    meaning = Meaning("angle", "points of the compass", 360.0)
                    variable = replace(variable, meaning=meaning, suspects={}, levels=())
                if variable.suspects and stated.markers is None:
                    values = np.concatenate(own)
                    variable = with_sure_markers(variable, values, self.grid.settings)
                    variable = _with_huge_markers(variable, values, self.grid.settings)
                    for readings in own:
                        readings[np.isin(readings, [*variable.markers])] = np.nan
                for site in members if block.words else ():
                    variable.words.update(
                        Counter(variable.words) + block.words.get((place, site), Counter())
                    )
                variables.append(variable)
        for marker, where in doubted.items():
            text = marker_text(marker)
            warn(
                f"`na={text}` also makes gaps in {listed(where)}, where {text} could be a reading: "
                f"give the marker for each column that uses it, as `na={{'COLUMN': {text}}}`."
            )
        return _with_peers(variables)

    def _name(self, place: int, group: str) -> str:
        column = self.roles.values[place]
        title = self.layout.names[column] or str(column + 1)
        if not group:
            return title
        is_plain = len(self.roles.values) == 1 and names.says_only(title, names.VALUE)
        return group if is_plain else f"{title}{JOINT}{group}"

    def _blank_markers(
        self, own: list[np.ndarray], members: np.ndarray, column: int, decimal: str
    ) -> list[float]:
        """Returns the codes such as 99 that were given for every column and look real in this."""
        doubted = []
        for named, reach, marker in self.rules.markers:
            if named not in (None, column):
                continue
            values = marker_values(marker, decimal)
            codes = {value for value in values if value > 0 and is_code(value)}
            if codes and named is None and reach.all():
                readings = np.concatenate(own)
                found = codes.intersection(readings[np.isin(readings, list(codes))].tolist())
                doubted += sorted(found - find_suspects(readings).keys())
            for readings, site in zip(own, members, strict=True):
                if reach[site]:
                    readings[np.isin(readings, values)] = np.nan
        return doubted


def _is_ordinary(variable: Variable) -> bool:
    return variable.meaning == Meaning() or variable.meaning.kind == "amount"


def _with_peers(variables: list[Variable]) -> list[Variable]:
    """Of gauge1, gauge2 and gauge3, one with few values is a quiet gauge and not a flag."""

    def family(variable: Variable) -> str:
        return re.sub(r"\d+", "", variable.name)

    ordinary = {family(variable) for variable in variables if _is_ordinary(variable)}
    if all(v.meaning.reason in (FEW_READINGS, "no reading") for v in variables):
        ordinary = {*map(family, variables)}  # the whole table is sparse, so these are no events
    return [
        replace(v, meaning=Meaning()) if is_unnamed_flag(v.meaning) and family(v) in ordinary else v
        for v in variables
    ]
