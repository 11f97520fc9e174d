"""The results table: a row a run, as a CSV file or a DataFrame."""

import io
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from mlkrim.files.encoding import decode
from mlkrim.tables.formats.cells import as_spreadsheet_text
from mlkrim.utils.atomic import write_text
from mlkrim.utils.devices import (
    CPU,
)
from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import listed
from runners.tracking.records import LABELS, OK, ORIGINS, Record

TEXT = [label for label in (*LABELS, *ORIGINS) if label not in ("level", "seed")]
_APOSTROPHE = r"^'(?=\s*[-=+@'])"  # one that keeps text from being run as a formula


def as_table(rows: Sequence[Record] | pd.DataFrame) -> pd.DataFrame:
    """One row for each run: the latest that finished, or else the latest that failed."""
    return _each_run_once(_typed(rows))


def current(rows: Sequence[Record]) -> pd.DataFrame:
    """`as_table` of rows given oldest first, less the runs that later code has all repeated."""
    table = _typed(rows).sort_values("status", key=lambda status: status == OK, kind="stable")
    latest = ~table.duplicated(["settings_key", "seed"], keep="last")
    kept = latest.groupby([table["settings_key"], table["code"]]).transform("any")
    return _each_run_once(table[kept.astype(bool)])


def chosen_rows(table: pd.DataFrame, methods: str | None, datasets: str | None) -> pd.DataFrame:
    """The rows that --methods and --datasets ask for, each a list with commas."""
    for column, given in (("method", methods), ("dataset", datasets)):
        if given is not None:
            names, present = [name.strip() for name in given.split(",")], sorted({*table[column]})
            absent = [name for name in names if name not in present]
            require(
                not absent,
                f"There is no run of the {column} '{listed(absent)}': give --{column}s from "
                f"{', '.join(listed([name]) for name in present)}.",
            )
            table = table[table[column].isin(names)]
    return table


def _typed(rows: Sequence[Record] | pd.DataFrame) -> pd.DataFrame:
    table = pd.DataFrame(rows) if len(rows) else pd.DataFrame(columns=list(LABELS))
    table = table.assign(**{name: "" for name in ORIGINS if name not in table})
    table[TEXT] = table[TEXT].fillna("").astype(str)
    table["device"] = table["device"].replace("", CPU)
    table["level"] = pd.to_numeric(table["level"]).astype(float)
    table["seed"] = pd.to_numeric(table["seed"]).astype(int)
    return table


def _each_run_once(table: pd.DataFrame) -> pd.DataFrame:
    table = table.sort_values("status", key=lambda status: status == OK, kind="stable")
    table = table.drop_duplicates(["settings_key", "code", "seed"], keep="last")
    columns = [*LABELS, *ORIGINS, *sorted(set(table.columns) - {*LABELS, *ORIGINS})]
    # The copy joins the columns' blocks, of which pandas warns above a hundred.
    return table[columns].sort_values(list(LABELS), kind="stable", ignore_index=True).copy()


def write_table(rows: Sequence[Record] | pd.DataFrame, path: Path) -> None:
    table = as_table(rows)
    table[TEXT] = table[TEXT].map(as_spreadsheet_text)
    write_text(path, table.to_csv(index=False, float_format="%.7g"))


def read_table(path: Path) -> pd.DataFrame:
    cure = "give a results table as a sweep or runners.report writes it"
    try:
        text = decode(path, None).text
        separator = max(",;\t", key=text.partition("\n")[0].count)
        table = pd.read_csv(
            io.StringIO(text),
            sep=separator,
            dtype=str,
            keep_default_na=False,
            na_values=[""],
            skipinitialspace=True,
        )
        table.columns = [_column_name(name) for name in table.columns]
        # Spreadsheets add trailing separators, and people add totals; a run always has a key.
        table = table.loc[:, ~table.columns.str.startswith("unnamed")]
        missing = [label for label in LABELS if label not in table]
        require(not missing, f"it has no column {', '.join(missing)}")
        table = table.dropna(subset=["settings_key", "seed"]).copy()
        for column in table.columns:
            if column in TEXT:
                table[column] = table[column].fillna("").str.replace(_APOSTROPHE, "", regex=True)
            elif column not in LABELS and _is_remark(table[column]):
                del table[column]
            else:
                table[column] = pd.to_numeric(table[column])
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {path} ({' '.join(str(error).split())}): {cure}.") from error
    return as_table(table)


def _column_name(typed: str) -> str:
    name = typed.strip()
    is_recased = name.isupper() or name in (name.title(), name.capitalize())
    return name.lower() if is_recased else name


def _is_remark(column: pd.Series) -> bool:
    """Whether it is words that someone added, and not numbers in a spelling that we cannot read."""
    return bool(column.notna().any() and not column.str.match(r"\s*[-+.]?\d", na=False).any())
