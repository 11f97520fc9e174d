"""Polars' and Arrow's frames, which are read as pandas' and given back as they came."""

import sys
from typing import Any

import pandas as pd

from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed


def is_other_frame(data: Any) -> bool:
    is_polars = _is_a(data, "polars", "DataFrame", "LazyFrame")
    return is_polars or _is_a(data, "pyarrow", "Table", "RecordBatch")


class AsPandas:
    """`data` in pandas' type if it is another library's frame, and otherwise as it was given.

    These libraries have no index. With `times_as_index`, the columns of times become one.
    """

    def __init__(self, data: Any, times_as_index: bool = False) -> None:
        self.data = data
        self.names: list[str] = []
        self._empty = None
        self._is_lazy = _is_a(data, "polars", "LazyFrame")
        self._is_series = _is_a(data, "polars", "Series")
        if not (self._is_series or is_other_frame(data)):
            return
        import pyarrow as pa

        from mlkrim.tables.formats import arrow

        data = data.collect() if self._is_lazy else data
        data = data.to_frame() if self._is_series else data
        is_arrow = isinstance(data, pa.Table | pa.RecordBatch)
        table = pa.table(data) if is_arrow else _arrow_from_polars(data)
        self._empty = data.slice(0, 0)
        self.names = table.column_names
        self._schema = table.schema
        self._index = arrow.index_fields(table.schema, times_as_index)
        frame = arrow.to_pandas(table, self._index)
        self.data = frame.squeeze("columns") if self._is_series else frame

    def back(self, result: Any, as_flags: bool = False) -> Any:
        """A `result` like `data`, perhaps with more rows and columns, in the given type."""
        if self._empty is None:
            return result
        import pyarrow as pa

        from mlkrim.tables.formats import arrow

        table = arrow.from_pandas(pd.DataFrame(result), self._schema, self._index, as_flags)
        if isinstance(self._empty, pa.Table):
            return table
        if isinstance(self._empty, pa.RecordBatch):
            columns = [column.combine_chunks() for column in table.columns]
            return pa.RecordBatch.from_arrays(columns, schema=table.schema)
        frame = _polars_from_arrow(table, self._empty.schema)
        if self._is_series and frame.width == 1:
            return frame.to_series()
        return frame.lazy() if self._is_lazy else frame


def _is_a(data: Any, library: str, *classes: str) -> bool:
    """Nothing is imported: a user who has such an object has imported its library."""
    module = sys.modules.get(library)
    return module is not None and isinstance(data, tuple(getattr(module, c) for c in classes))


def _arrow_from_polars(frame: Any) -> Any:
    lacking = ("Object", "Int128", "UInt128")
    names = [name for name, dtype in frame.schema.items() if str(dtype) in lacking]
    require(
        not names,
        f"Python objects and 128-bit integers cannot be read: cast or drop {listed(names)}.",
    )
    return frame.to_arrow()


def _polars_from_arrow(table: Any, schema: Any) -> Any:
    import polars as pl
    from pyarrow import types

    columns = []
    for name, data in zip(table.column_names, table.columns, strict=True):
        if not types.is_dictionary(data.type):
            columns.append(pl.Series(name, data))
            continue
        words = pl.Series(name, data.cast(data.type.value_type))
        dtype = schema[name]
        if isinstance(dtype, pl.Enum):
            # New sites, and values filled into numbers that are held as words, are new categories.
            categories = pl.concat([dtype.categories, words.drop_nulls()])
            dtype = pl.Enum(categories.unique(maintain_order=True))
        columns.append(words.cast(dtype))
    return pl.DataFrame({column.name: column for column in columns})
