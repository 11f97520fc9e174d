"""What a column's empty cells mean: lost readings, or that nothing happened.

Filling the second kind invents rain, energy or visitors. Only the user can say which it is, so
the data are searched for a reason to ask.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mlkrim.tables.formats import names
from mlkrim.tables.formats.names import says
from mlkrim.tables.record.meaning import PLAIN
from mlkrim.tables.record.table import Variable
from mlkrim.tables.schema.blank_columns import FEWEST_BLANKS, Column, Table
from mlkrim.tables.schema.blank_signs import find_doubts
from mlkrim.tables.schema.rules import ColumnRules
from mlkrim.tables.statement import ASK

# Two columns are blank together if they agree in this share of the rows where either is.
TOGETHER = 0.95


def settle_blanks(
    table: Table, variables: list[Variable], rules: ColumnRules
) -> tuple[list[Variable], np.ndarray | None]:
    """The variables with what is stated or doubted of their blanks; and the stated values.

    Those are (column of readings, entry), and NaN in every other cell.
    """
    settings = table.grid.settings
    is_stated = rules.blanks or (settings.schema and settings.schema.changes_cells)
    stated = np.full(table.was_empty.shape, np.nan) if is_stated else None
    settled = []
    meanings = [
        rules.blank(table.roles.values[table.place_of(v)], int(v.series[0]) % table.sites)
        for v in variables
    ]
    # A model has judged its own table, and the imputers take every NaN for a gap.
    doubts = {} if settings.known or settings.as_matrix else _doubts(table, variables, meanings)
    for number, (variable, meaning) in enumerate(zip(variables, meanings, strict=True)):
        if variable.meaning.kind == "copy":
            settled.append(variable)
        elif meaning == "gap":
            settled.append(replace(variable, blank="gap"))
        elif meaning == ASK:
            settled.append(replace(variable, blank_doubt="the schema leaves that open"))
        elif meaning is not None and stated is not None:
            column = table.column_of(variable)
            stated[column.place, column.entries[column.is_blank]] = float(meaning)
            is_absent = not column.is_blank.any()
            settled.append(replace(variable, blank=float(meaning), absent_is_blank=is_absent))
        else:
            settled.append(replace(variable, blank_doubt=doubts.get(number, "")))
    return settled, None if stated is None or np.isnan(stated).all() else stated


def _doubts(
    table: Table, variables: list[Variable], meanings: list[float | str | None]
) -> dict[int, str]:
    """By the variable's number. Stating one column's 0 does not end the doubt that it spreads."""
    open_to_doubt = {
        number: variable
        for number, variable in enumerate(variables)
        if variable.meaning.kind in PLAIN and meanings[number] != "gap"
    }
    if all(meanings[number] is not None for number in open_to_doubt):
        return {}
    asked = [number for number, variable in open_to_doubt.items() if _can_be_nothing(variable)]
    doubts = find_doubts(table, variables, asked)
    doubted = [
        (replace(variables[number], blank_doubt=doubt), table.column_of(variables[number]))
        for number, doubt in doubts.items()
    ]
    for number, variable in open_to_doubt.items() if doubted else ():
        if number not in doubts and variable.gaps:
            column = table.column_of(variable)
            doubts[number] = next(_shared_doubts(table, variable, column, doubted), "")
    return doubts


def _shared_doubts(
    table: Table, variable: Variable, column: Column, doubted: list[tuple[Variable, Column]]
) -> Iterator[str]:
    """Blanks that have one cause get one verdict."""
    if not (column.is_blank.any() and column.readings.size) or column.low < 0:
        return
    # An inverter's voltage collapses with its power. The air's temperature is just not logged.
    can_stop = not _is_condition(variable) or column.is_lowest_at_edges
    for other, its_column in doubted:
        if column.place == its_column.place:
            if _is_same_quantity(variable, other) and (
                column.may_omit_zeros or table.marks_of(column) & table.marks_of(its_column)
            ):
                yield f"they share a column with {other.name} ({other.blank_doubt})"
        elif can_stop and _are_blank_together(column, its_column):
            yield f"they share their rows with {other.name} ({other.blank_doubt})"


def _are_blank_together(one: Column, other: Column) -> bool:
    if not np.array_equal(one.entries, other.entries):
        return False
    both = np.count_nonzero(one.is_blank & other.is_blank)
    return bool(both >= TOGETHER * np.count_nonzero(one.is_blank | other.is_blank))


def _is_same_quantity(one: Variable, other: Variable) -> bool:
    """A long table's one column may hold a meter's registers, or rain and wind."""
    is_alike = one.unit == other.unit and says(one.name, names.RAIN) == says(other.name, names.RAIN)
    return is_alike and not _is_condition(one)


def _can_be_nothing(variable: Variable) -> bool:
    if variable.meaning.kind == "amount":
        return True
    return variable.gaps >= FEWEST_BLANKS and not _is_condition(variable)


def _is_condition(variable: Variable) -> bool:
    """Power stops when a machine does. Its temperature does not, though it may go unlogged."""
    name = "" if names.is_station_code(variable.name) else variable.name
    if variable.meaning.kind == "amount" or says(name, names.OUTPUT):
        return False
    if names.TEMPERATURE.fullmatch(variable.unit):
        return True
    # The depth of snow, unlike that of a lake, is often none.
    return says(name, names.CONDITION, names.POLLUTANT) and not says(name, names.WEATHER)
