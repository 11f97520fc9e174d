"""An Arrow table as a pandas DataFrame that loses nothing, and the way back."""

import json
from contextlib import suppress
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import types

_UNNAMED_LEVEL = "__index_level_"
_DOES_NOT_FIT = (pa.ArrowInvalid, pa.ArrowTypeError, pa.ArrowNotImplementedError)


def index_fields(schema: pa.Schema, with_times: bool) -> list[int]:
    """The columns that were a pandas index; or else, `with_times`, those of times."""
    stored = (schema.pandas_metadata or {}).get("index_columns", [])
    fields = [place for place, field in enumerate(schema) if field.name in stored]
    if fields or not with_times:
        return fields
    return [place for place, field in enumerate(schema) if types.is_temporal(field.type)]


def to_pandas(table: pa.Table, index: list[int]) -> pd.DataFrame:
    """The columns numbered in `index` become the frame's index."""
    names = table.column_names
    others = [place for place in range(len(names)) if place not in index]
    frame = pd.DataFrame({place: _pandas_column(table[place]) for place in others})
    frame.columns = [names[place] for place in others]
    if index:
        levels = [table[place].to_pandas(date_as_object=False) for place in index]
        titles = [None if names[n].startswith(_UNNAMED_LEVEL) else names[n] for n in index]
        labels = pd.MultiIndex.from_arrays(levels, names=titles)
        frame = frame.reindex(range(len(table)))
        frame.index = labels if len(index) > 1 else labels.get_level_values(0)
    return frame


def from_pandas(frame: pd.DataFrame, like: pa.Schema, index: list[int], as_flags: bool) -> pa.Table:
    """Each column has its old type if that holds it. Any new columns follow the old ones."""
    columns = [column for _, column in frame.items()]
    for place in index:
        columns.insert(place, frame.index.get_level_values(index.index(place)).to_series())
    arrays = [*map(_arrow_column, columns)]
    for place, field in enumerate(like):
        is_flags = as_flags and arrays[place].type == pa.int8()
        if not is_flags:
            arrays[place] = _as_type(arrays[place], field.type)
    table = retyped(like, arrays[: len(like)])
    for column, array in zip(columns[len(like) :], arrays[len(like) :], strict=True):
        table = table.append_column(str(column.name), array)
    return table


def retyped(schema: pa.Schema, columns: list[Any]) -> pa.Table:
    """A table with the names and notes of `schema`, and the types of the `columns`."""
    fields = [
        field.with_type(data.type).with_nullable(field.nullable or data.null_count > 0)
        for field, data in zip(schema, columns, strict=True)
    ]
    metadata = schema.metadata
    if about := schema.pandas_metadata:
        # pandas would cast a column back to the type that its note gives.
        pairs = zip(fields, schema, strict=True)
        changed = {new.name: new.type for new, old in pairs if new.type != old.type}
        for entry in about["columns"]:
            if (kind := changed.get(entry.get("field_name"))) is not None:
                is_number = types.is_floating(kind) or types.is_integer(kind)
                name = np.dtype(kind.to_pandas_dtype()).name if is_number else "object"
                entry.update(pandas_type=name, numpy_type=name, metadata=None)
        metadata = metadata | {b"pandas": json.dumps(about).encode()}
    return pa.table(columns, schema=pa.schema(fields, metadata))


def _pandas_column(data: pa.ChunkedArray) -> Any:
    if types.is_null(data.type) or types.is_float16(data.type):
        data = data.cast(pa.float64())
    kind = data.type
    if types.is_floating(kind) or types.is_integer(kind):
        # A masked array tells a null from NaN, and keeps every digit of integers with nulls.
        masked = pd.arrays.IntegerArray if types.is_integer(kind) else pd.arrays.FloatingArray
        return masked(np.array(data.fill_null(0)), np.array(data.is_null()))
    if types.is_boolean(kind):
        return pd.array(data.to_pylist(), dtype="boolean")
    if types.is_nested(kind) or types.is_time(kind):
        return pd.arrays.ArrowExtensionArray(data)
    return data.to_pandas()


def _arrow_column(column: pd.Series) -> Any:
    try:
        return pa.array(column)
    except _DOES_NOT_FIT:
        cells = [None if pd.isna(cell) else cell for cell in column]
    # The column is mixed: filled values among decimals, or the ids of new sites among numbers.
    places = [-int(cell.as_tuple().exponent) for cell in cells if isinstance(cell, Decimal)]
    if places and not any(isinstance(cell, str) for cell in cells):
        most = max(places)
        return pa.array([None if cell is None else round(Decimal(cell), most) for cell in cells])
    return pa.array([None if cell is None else str(cell) for cell in cells])


def _as_type(data: Any, kind: pa.DataType) -> Any:
    if data.type == kind:
        return data
    if data.null_count == len(data):
        return pa.nulls(len(data), kind)
    if types.is_dictionary(kind) and not types.is_dictionary(data.type):
        data = _as_type(data, kind.value_type).dictionary_encode()
    with suppress(*_DOES_NOT_FIT):
        cast = data.cast(kind)
        # Arrow drops the hours of a date without a word.
        if not types.is_date(kind) or cast.cast(data.type).equals(data):
            return cast
    return data
