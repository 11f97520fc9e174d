"""Polars' and Arrow's frames are filled as pandas' are, and come back as they came."""

import datetime as dt
import pickle
import subprocess
import sys
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from polars.testing import assert_frame_equal, assert_series_equal

import mlkrim
from mlkrim import InputError
from mlkrim.tables.formats.other_frames import AsPandas

STEPS = np.arange(60)
HOURS = pd.date_range("2024-03-30", periods=60, freq="h", tz="Europe/Berlin")
WEATHER = pd.DataFrame(
    {"time": HOURS, "temp": np.sin(STEPS / 5), "wind_dir": (341 + 2.0 * STEPS) % 360}
)
WEATHER.loc[9:10, ["temp", "wind_dir"]] = np.nan
SITES = pd.DataFrame({"id": ["c", "a", "b"], "x": [0, 0, 1], "y": [1, 0, 0], "height": [3, 1, 2]})
NETWORK = pd.DataFrame(
    {"time": HOURS} | {name: WEATHER["temp"] + n for n, name in enumerate("abc")}
)
FORMS = {
    "polars": pl.from_pandas,
    "lazy": lambda frame: pl.from_pandas(frame).lazy(),
    "table": pa.Table.from_pandas,
    "batch": pa.RecordBatch.from_pandas,
}


@pytest.fixture(params=FORMS)
def convert(request):
    return FORMS[request.param]


def as_pandas(table):
    return (table.collect() if isinstance(table, pl.LazyFrame) else table).to_pandas()


def assert_like(found, given, expected):
    assert type(found) is type(given)
    pd.testing.assert_frame_equal(as_pandas(found), expected, check_dtype=False)


def linear(data, **settings):
    return mlkrim.impute(data, method="linear", check=False, **settings)


def test_values_flags_bounds_and_draws_are_those_of_pandas(convert):
    given = convert(WEATHER)
    found, expected = (mlkrim.impute(data, draws=1, check=False) for data in (given, WEATHER))
    assert_allclose(as_pandas(found.values)["wind_dir"][9:11], [359, 1], atol=0.5)
    assert_like(found.values, given, expected.values)
    assert_like(found.flags, given, expected.flags)
    assert_like(found.bounds[1], given, expected.bounds[1])
    assert_like(found.draws[0], given, expected.draws[0])


def test_a_model_is_fitted_and_updated_with_them(convert):
    rows = NETWORK[50:].assign(a=np.nan).reset_index(drop=True)
    model = mlkrim.fit(convert(NETWORK[:50]))
    expected = mlkrim.fit(NETWORK[:50])
    assert_like(model.fill(convert(rows)).values, convert(rows), expected.fill(rows).values)
    # A column of one null has no type yet.
    row = pl.from_pandas(rows[:1]).with_columns(a=None)
    fill = expected.update(rows[:1]).values["a"][0]
    assert model.update(row).values["a"].to_list() == [pytest.approx(fill)]


def test_they_give_positions_edges_and_new_sites(convert):
    edges = pd.DataFrame({"id": [*"cab"], "a": [2, 0, 1], "b": [0, 1, 0], "c": [0, 2, 0]})
    at = pd.DataFrame({"id": ["new"], "x": [0.5], "y": [0.5], "height": [2]})
    for given in ({"coordinates": SITES, "at": at}, {"adjacency": edges}):
        converted = {name: convert(table) for name, table in given.items()}
        found = mlkrim.impute(convert(NETWORK), check=False, **converted)
        expected = mlkrim.impute(NETWORK, check=False, **given)
        assert_like(found.values, convert(NETWORK), expected.values)
        assert_like(found.flags, convert(NETWORK), expected.flags)


def typed_columns(count):
    steps = range(count)
    return pl.DataFrame(
        {
            "single": pl.Series([None if n == 2 else n / 4 for n in steps], dtype=pl.Float32),
            "whole": pl.Series([None if n == 2 else 7 * n for n in steps], dtype=pl.UInt16),
            "price": pl.Series([None if n == 2 else Decimal(n) / 4 for n in steps]),
            "remark": [None if n % 3 else "ok" for n in steps],
            "serial": [None if n == 4 else 2**60 + n for n in steps],
            "kind": pl.Series([None if n == 4 else "x" for n in steps], dtype=pl.Categorical),
            "grade": pl.Series(["low"] * count, dtype=pl.Enum(["high", "low"])),
            "is_on": [None if n == 4 else n % 2 == 0 for n in steps],
            "tags": [None if n == 4 else [n, 1] for n in steps],
            "pair": [{"n": n} for n in steps],
            "raw": [b"\xff"] * count,
            "spare": [[None, np.nan, 1.5][n % 3] for n in steps],
            "nothing": [None] * count,
        }
    )


TIMES = {
    "zoned": pl.Series(HOURS[16:36]).dt.cast_time_unit("ns"),
    "naive": pl.Series(HOURS[:20].tz_localize(None)).dt.cast_time_unit("ms"),
    "date": pl.Series([dt.date(2024, 1, 1 + n) for n in range(20)]),
    "duration": pl.Series([dt.timedelta(minutes=n) for n in range(20)], dtype=pl.Duration("ms")),
    "clock": pl.Series([dt.time(n) for n in range(20)]),
    "count": pl.Series(range(20), dtype=pl.Int32),
}


@pytest.mark.parametrize("times", TIMES)
@pytest.mark.parametrize("library", ["polars", "arrow"])
def test_every_column_keeps_its_type_and_all_but_its_gaps(times, library):
    whole = typed_columns(20).with_columns(time=TIMES[times])
    filled = ["single", "whole", "price"]
    expected = whole.with_columns(
        pl.col("single", "price").fill_null(0.5).cast(whole["price"].dtype)
    )
    expected = expected.with_columns(whole["single"].fill_null(0.5), whole["whole"].fill_null(14))
    given = whole if library == "polars" else whole.to_arrow()
    result = linear(given, value=filled, time="time")
    assert result.values.schema == given.schema
    assert_frame_equal(pl.DataFrame(result.values), expected, check_exact=True)
    flags = pl.DataFrame(result.flags)
    assert_series_equal(flags["time"], whole["time"])
    assert_series_equal(flags["single"], whole["single"].is_null().cast(pl.Int8))

    lacking = pl.concat([whole[:7], whole[8:]])
    given = lacking if library == "polars" else lacking.to_arrow()
    added = linear(given, value=filled, time="time", absent_rows="add").values
    assert added.schema == given.schema
    added = pl.DataFrame(added)
    assert_frame_equal(added["time", *filled], expected["time", *filled])
    assert_frame_equal(added[8:], expected[8:], check_exact=True)


def test_a_gap_that_is_left_stays_null_or_nan():
    given = pl.Series("level", [None, np.nan, 1.5, None, np.nan, 4.5, np.nan, None])
    expected = pl.Series("level", [None, np.nan, 1.5, 2.5, 3.5, 4.5, np.nan, None])
    result = linear(given, ends="leave")
    assert_series_equal(result.values, expected)
    assert result.flags.to_list() == [2, 2, 0, 1, 1, 0, 2, 2]
    assert_series_equal(pickle.loads(pickle.dumps(linear(given, ends="leave"))).values, expected)


def test_whole_numbers_become_floats_to_hold_a_fraction():
    table = pa.Table.from_pandas(pd.DataFrame({"level": pd.array([10, None, 13, 29, 17])}))
    assert linear(table).values.to_pandas()["level"].tolist() == [10, 11.5, 13, 29, 17]


def test_true_and_false_are_filled_as_categories():
    given = pl.DataFrame({"level": np.arange(6) + 0.5, "is_on": [True, None, True] + [False] * 3})
    found = linear(given, kinds={"is_on": "category"}).values
    assert found["is_on"].to_list() == [True] * 3 + [False] * 3


def test_days_become_times_to_hold_a_shorter_step():
    given = pl.DataFrame({"day": TIMES["date"], "level": np.arange(20) + 0.5})
    found = linear(given, step="12h").values
    assert found.row(1) == (dt.datetime(2024, 1, 1, 12), 1.0)


@pytest.mark.parametrize("kind", [pl.String, pl.Categorical(), pl.Enum([*"cba"])])
def test_a_long_table_gains_rows_and_sites_in_its_own_types(kind):
    long = NETWORK.melt("time", var_name="site").dropna()[1:]
    given = pl.from_pandas(long).cast({"site": kind, "value": pl.Float32})
    at = pd.DataFrame({"id": ["new"], "x": [0.5], "y": [0.5], "height": [2]})
    found, expected = (
        mlkrim.impute(data, coordinates=SITES, at=at, check=False).values for data in (given, long)
    )
    wider = pl.Enum([*"cba", "new"]) if kind == pl.Enum else kind
    assert found.schema == {**given.schema, "site": wider}
    assert found["site"].to_list() == expected["site"].tolist()
    assert_allclose(found["value"], expected["value"], atol=1e-3, equal_nan=False)


@pytest.mark.parametrize("rows", [slice(None), slice(20, None)])
@pytest.mark.parametrize("index", ["time", None])
def test_the_index_that_arrow_keeps_for_pandas_is_no_sensor(rows, index):
    frame = WEATHER.drop(index=[30])[rows]
    frame = frame.set_index(index) if index else frame
    found = linear(pa.Table.from_pandas(frame), absent_rows="add")
    expected = linear(frame, absent_rows="add")
    assert found.source.records[0].names == ["temp", "wind_dir"]
    assert_array_equal(found.values.to_pandas(), expected.values)
    assert_array_equal(found.values.to_pandas().index, expected.values.index)


def test_times_may_be_asked_for_as_the_index():
    given = pl.DataFrame({"level": np.arange(20.0), "day": TIMES["date"]})
    frame = AsPandas(given, times_as_index=True)
    assert isinstance(frame.data.index, pd.DatetimeIndex)
    assert_frame_equal(frame.back(frame.data), given)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (pl.DataFrame(), "is empty"),
        (pa.table({"a": pa.array([], pa.float64())}), "is empty"),
        (pl.DataFrame({"a": [1.5], "b": [object()]}), "cast or drop b"),
    ],
)
def test_a_frame_that_cannot_be_read_is_refused(given, message):
    with pytest.raises(InputError, match=message):
        linear(given)


def test_polars_is_not_imported_for_other_data():
    program = (
        "import sys, mlkrim, pyarrow\n"
        "mlkrim.impute(pyarrow.table({'a': [1.5, None, 3]}), method='linear').values\n"
        "assert 'polars' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
