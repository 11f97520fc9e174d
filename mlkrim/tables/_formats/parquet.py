"""Parquet tables. Columns keep their types, except whole numbers that take filled values."""

import json
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
from pyarrow import parquet

from mlkrim.errors import require
from mlkrim.files.limits import require_cells, require_table_bytes
from mlkrim.notices import reading
from mlkrim.tables._formats.sheet import Edits, Sheet
from mlkrim.tables._parsing.cells import label

PARQUET_SUFFIXES = (".parquet", ".pq")


class ParquetSheet(Sheet):
    """The column names are the first row, and a pandas index comes first among the columns."""

    header = 1

    def __init__(self, path: Path) -> None:
        with reading(path, "Parquet"), parquet.ParquetFile(path) as file:
            about = file.metadata
            require_cells(about.num_rows, about.num_columns, path)
            groups = map(about.row_group, range(about.num_row_groups))
            require_table_bytes(sum(group.total_byte_size for group in groups), path)
            self.table = file.read()
            index = (self.table.schema.pandas_metadata or {}).get("index_columns", [])
            names = self.table.column_names
            self.fields = sorted(range(len(names)), key=lambda field: names[field] not in index)
            cells = np.empty((len(self.table) + 1, len(names)), dtype=object)
            for column, field in enumerate(self.fields):
                name = "" if names[field].startswith("__index_level_") else names[field]
                cells[:, column] = [name, *_cells(self.table[field])]
        super().__init__(path, cells)

    def where(self, row: int, column: int) -> str:
        return f"{self.path}, row {row}, column {self.fields[column] + 1}"

    def writes(self, target: Path) -> bool:
        return target.suffix.lower() in PARQUET_SUFFIXES

    def save(self, target: Path, edits: Edits) -> None:
        count = len(self.table)
        order = edits.order(count + 1)[1:] - 1
        columns, retyped = list(self.table.columns), {}
        changes = edits.by_column()
        for column, field in enumerate(self.fields):
            sources = np.concatenate([np.arange(count), edits.added[:, column] - 1])
            data = columns[field].take(pa.array(sources, mask=sources < 0))
            rows, values, cells = changes.get(column, (edits.rows[:0], edits.values[:0], {}))
            if cells:
                data = _with_cells(data, cells)
            if len(rows) and edits.are_flags:
                flags = np.zeros(len(data), dtype=np.int8)
                flags[rows - 1] = values
                data = pa.array(flags)
            elif len(rows):
                data = _with_values(data, rows - 1, values, edits.decimal)
            if data.type != columns[field].type:
                retyped[self.table.column_names[field]] = data.type
            columns[field] = data.take(order)
        metadata = dict(self.table.schema.metadata or {})
        if pandas := self.table.schema.pandas_metadata:
            for entry in pandas["columns"]:
                if entry.get("field_name") in retyped:
                    name = np.dtype(retyped[entry["field_name"]].to_pandas_dtype()).name
                    entry.update(pandas_type=name, numpy_type=name, metadata=None)
            metadata[b"pandas"] = json.dumps(pandas).encode()
        parquet.write_table(pa.table(columns, self.table.column_names, metadata=metadata), target)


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


def _cells(data: pa.ChunkedArray) -> list[Any]:
    # Booleans and nested values are labels, not readings.
    as_text = pa.types.is_boolean(data.type) or pa.types.is_nested(data.type)
    absent = np.nan if pa.types.is_floating(data.type) or pa.types.is_integer(data.type) else ""
    return [absent if v is None else str(v) if as_text else v for v in data.to_pylist()]


def _with_cells(data: pa.ChunkedArray, cells: dict[int, Any]) -> pa.Array:
    values = data.to_pylist()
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
    cells[rows] = values
    numbers = pa.array([None if cell is None else float(cell) for cell in cells], pa.float64())
    return numbers.cast(data.type) if pa.types.is_floating(data.type) else numbers
