"""Parquet tables. Columns keep their types, except whole numbers that take filled values."""

import json
import re
from contextlib import suppress
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import parquet

from mlkrim.files.limits import require_cells, require_table_bytes
from mlkrim.tables.formats.arrow import retyped
from mlkrim.tables.formats.cells import label
from mlkrim.tables.formats.readback import require_same
from mlkrim.tables.formats.sheet import Edits, Sheet
from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed, note, reading

PARQUET_SUFFIXES = (".parquet", ".pq")
# How Arrow, Dask and Spark name a data set's parts and partitions.
_PART = re.compile(r"(part[-.]\d.*|[0-9a-f]{32}-\d+)\.parquet|[^.=]+=[^=]*")


class ParquetSheet(Sheet):
    """The column names are the first row, and a pandas index comes first among the columns."""

    header = 1

    def __init__(self, path: Path) -> None:
        """`path` may be a data set: a folder of parts."""
        with reading(path, "Parquet"):
            parts = parquet.ParquetDataset(path)
            about = [parquet.read_metadata(file) for file in parts.files]
            groups = [each.row_group(n) for each in about for n in range(each.num_row_groups)]
            require_cells(sum(each.num_rows for each in about), len(parts.schema), path)
            require_table_bytes(sum(group.total_byte_size for group in groups), path)
            self.table = _with_its_index(parts.read() if path.is_dir() else _read_file(path))
            index = (self.table.schema.pandas_metadata or {}).get("index_columns", [])
            names = self.table.column_names
            self.fields = sorted(range(len(names)), key=lambda field: names[field] not in index)
            cells = np.empty((len(self.table) + 1, len(names)), dtype=object)
            for column, field in enumerate(self.fields):
                name = "" if names[field].startswith("__index_level_") else names[field]
                cells[:, column] = [name, *_cells(self.table[field], self.table.field(field))]
        codec = groups[0].column(0).compression if groups else "SNAPPY"
        self.compression = {"UNCOMPRESSED": "NONE", "LZ4_RAW": "LZ4"}.get(codec, codec)
        super().__init__(path, cells)

    def reopen(self, target: Path) -> np.ndarray:
        return ParquetSheet(target).cells

    def where(self, row: int, column: int) -> str:
        return f"{self.path}, row {row}, column {self.fields[column] + 1}"

    def writes(self, target: Path) -> bool:
        return target.suffix.lower() in PARQUET_SUFFIXES

    def save(self, target: Path, edits: Edits) -> None:
        count = len(self.table)
        order = edits.order(count + 1)[1:] - 1
        columns = list(self.table.columns)
        changes = edits.by_column()
        for column, field in enumerate(self.fields):
            sources = np.concatenate([np.arange(count), edits.added[:, column] - 1])
            data = columns[field].take(pa.array(sources, mask=sources < 0))
            rows, values, cells = changes.get(column, (edits.rows[:0], edits.values[:0], {}))
            if cells:
                data = _with_cells(data, cells, self.table.field(field))
            if len(rows) and edits.are_flags:
                flags = np.zeros(len(data), dtype=np.int8)
                flags[rows - 1] = values
                data = pa.array(flags)
            elif len(rows):
                data = _with_values(data, rows - 1, values, edits.decimal)
            columns[field] = data.take(order)
        table = retyped(self.table.schema, columns)
        pairs = zip(table.schema, self.table.schema, strict=True)
        changed = [new.name for new, old in pairs if new.type != old.type]
        if changed and not edits.are_flags:
            note(f"To hold their fills, these columns become floats: {listed(changed)}.")
        parquet.write_table(table, target, compression=self.compression)


def write_parquet(target: Path, cells: np.ndarray) -> None:
    """Write cells whose first row is the column names."""
    names = [label(name) or f"column {index + 1}" for index, name in enumerate(cells[0])]
    require(
        len(set(names)) == len(names),
        "Parquet needs a different name for each column: rename them, or write CSV.",
    )
    columns = []
    for column in cells[1:].T:
        values = [None if isinstance(cell, str) and not cell else cell for cell in column]
        try:
            columns.append(pa.array(values))
        except (pa.ArrowInvalid, pa.ArrowTypeError):
            columns.append(pa.array([None if value is None else str(value) for value in values]))
    parquet.write_table(pa.table(columns, names), target)
    require_same(cells[1:], ParquetSheet(target).cells[1:])


def is_data_set(folder: Path) -> bool:
    """Whether a folder is one table in parts, and not a file a station."""
    entries = [entry for entry in folder.iterdir() if not entry.name.startswith((".", "_"))]
    are_parts = all(_PART.fullmatch(entry.name) for entry in entries)
    return bool(entries) and (are_parts or folder.suffix.lower() in PARQUET_SUFFIXES)


def _read_file(path: Path) -> pa.Table:
    with parquet.ParquetFile(path) as file:
        return file.read()


def _with_its_index(table: pa.Table) -> pa.Table:
    """pandas stores an even index as its ends alone. One that says something becomes a column."""
    about = table.schema.pandas_metadata or {}
    index = next(iter(about.get("index_columns", [])), None)
    if not isinstance(index, dict) or (index["name"], index["start"], index["step"]) == (
        None,
        0,
        1,
    ):
        return table
    values, name = np.arange(index["start"], index["stop"], index["step"]), index["name"]
    field = "__index_level_0__" if name is None or name in table.column_names else str(name)
    if len(values) != len(table):
        return table
    entry = {"name": name, "field_name": field, "pandas_type": "int64", "numpy_type": "int64"}
    about |= {"index_columns": [field], "columns": [*about["columns"], entry | {"metadata": None}]}
    metadata = {**table.schema.metadata, b"pandas": json.dumps(about).encode()}
    return table.append_column(field, pa.array(values)).replace_schema_metadata(metadata)


def _period(field: pa.Field) -> str | None:
    """The frequency of pandas' periods, which are stored as numbers."""
    about = field.metadata or {}
    if about.get(b"ARROW:extension:name") == b"pandas.period":
        return str(json.loads(about[b"ARROW:extension:metadata"])["freq"])
    return getattr(field.type, "freq", None)


def _cells(data: pa.ChunkedArray, field: pa.Field) -> list[Any]:
    if frequency := _period(field):
        periods = (
            v if v is None else pd.Period(ordinal=v, freq=frequency) for v in data.to_pylist()
        )
        return ["" if period is None else _period_text(period) for period in periods]
    # Booleans and nested values are labels, not readings.
    as_text = pa.types.is_boolean(data.type) or pa.types.is_nested(data.type)
    absent = np.nan if pa.types.is_floating(data.type) or pa.types.is_integer(data.type) else ""
    return [absent if v is None else str(v) if as_text else v for v in data.to_pylist()]


def _period_text(period: pd.Period) -> str:
    """A week is spelled as its two ends, and counts by the first."""
    return str(period).partition("/")[0]


def _with_cells(data: pa.ChunkedArray, cells: dict[int, Any], field: pa.Field) -> pa.Array:
    values = data.to_pylist()
    if frequency := _period(field):
        cells = {
            row: cell and pd.Period(str(cell), frequency).ordinal for row, cell in cells.items()
        }
    for row, cell in cells.items():
        values[row - 1] = None if cell == "" else cell
    if pa.types.is_boolean(data.type):
        return pa.array([None if value is None else str(value) == "True" for value in values])
    has_fractions = any(isinstance(cell, float) for cell in cells.values())
    return pa.array(values, pa.float64() if has_fractions else data.type)


def _with_values(
    data: pa.ChunkedArray, rows: np.ndarray, values: np.ndarray, mark: str
) -> pa.Array:
    cells = np.array(data.to_pylist(), dtype=object)
    if any(isinstance(cell, str) for cell in cells):
        cells[rows] = [repr(value).replace(".", mark) for value in values.tolist()]
        return pa.array(cells).cast(data.type)
    if pa.types.is_decimal(data.type):
        cells[rows] = [round(Decimal(value), data.type.scale) for value in values.tolist()]
        with suppress(pa.ArrowInvalid):  # a fill may have more digits than the type
            return pa.array(cells, data.type)
    cells[rows] = values
    numbers = pa.array([None if cell is None else float(cell) for cell in cells], pa.float64())
    return numbers.cast(data.type) if pa.types.is_floating(data.type) else numbers
