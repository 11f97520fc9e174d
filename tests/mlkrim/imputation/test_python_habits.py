"""`mlkrim.impute` takes what Python users have, and gives it back in the same types."""

import datetime as dt

import numpy as np
import pandas as pd
import pytest

import mlkrim
from mlkrim import InputError

TABLE = pd.DataFrame(
    {"a": np.round(20 + 5 * np.sin(np.arange(60) / 6), 2), "b": np.cos(np.arange(60) / 7)},
    pd.date_range("2024-01-01", periods=60),
)
TABLE.iloc[10, 0] = np.nan
BETWEEN = (TABLE["a"].iloc[9] + TABLE["a"].iloc[11]) / 2


def linear(data, **settings):
    return mlkrim.impute(data, **{"method": "linear", "check": False} | settings)


@pytest.mark.parametrize(
    "step",
    [pd.Timedelta("14D"), np.timedelta64(2, "W"), dt.timedelta(14), pd.offsets.Hour(336), "14D"],
    ids=repr,
)
def test_a_length_of_time_in_any_form(step):
    assert linear(TABLE, step=step, kinds="number").values.index.equals(TABLE.index[::14])


def test_numpy_scalars_are_numbers():
    filled = mlkrim.impute(TABLE, interval=np.float32(0.9), draws=np.int8(2), seed=np.int64(1))
    assert isinstance(filled, mlkrim.Imputation) and (filled.share, len(filled.draws)) == (0.9, 2)


@pytest.mark.parametrize(
    "dtype",
    ["string", "category", "Sparse[float64]", "Float32", "float32", "object", "float64[pyarrow]"],
)
def test_a_column_keeps_its_type(dtype):
    given = TABLE.astype({"a": dtype})
    filled = linear(given).values["a"]
    assert filled.dtype.name == given["a"].dtype.name
    assert float(filled.iloc[10]) == pytest.approx(BETWEEN)
    assert filled.iloc[11:].tolist() == given["a"].iloc[11:].tolist()


def test_a_method_need_not_be_a_dataclass():
    class Own:
        n_jobs = 1

        def solve(self, problem, progress):
            return mlkrim.Result(np.nan_to_num(problem.values, nan=self.n_jobs + 19))

    method = Own()
    assert linear(TABLE, method=method, n_jobs=2).values["a"].iloc[10] == 21
    assert method.n_jobs == 1


def test_an_arrays_columns_count_from_zero_alone():
    array = TABLE[["b", "b", "a"]].to_numpy()
    assert linear(array, bounds={2: (None, 21)}).values[10, 2] == 21
    with pytest.raises(InputError, match="`bounds='3'` names no column: give one of 0, 1, 2"):
        linear(array, bounds={3: (None, 21)})


def test_a_columns_name_may_hold_any_character():
    table = TABLE.set_axis(["x=1, <y>", "b"], axis=1).fillna(-1.5)
    filled = linear(table, na={"x=1, <y>": -1.5}, value=["x=1, <y>"])
    assert filled.values.iloc[10, 0] == pytest.approx(BETWEEN)


def test_numbers_and_times_never_become_cells():
    filled = linear(TABLE.tz_localize("Europe/Berlin"))
    assert filled.values.notna().all(axis=None) and filled.flags.sum().sum() == 1
    assert "cells" not in vars(filled.source.readings.grid.sheet)
