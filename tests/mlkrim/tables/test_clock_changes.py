"""Local times with no zone, months stamped in UTC, and typical years."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import mlkrim
from mlkrim import InputError
from tests.support.tables import read_readings

YEARS = [2012, 2016, 2006, 2019, 2008, 2015, 2005, 2011, 2018, 2007, 2013, 2009]


def local(start, days, zone="Europe/Berlin", step="1h"):
    count = pd.Timedelta(days=days) // pd.Timedelta(step)
    return pd.date_range(start, periods=count, freq=step, tz=zone).tz_localize(None)


def frame(times, name="time"):
    return pd.DataFrame({name: times, "temp": np.sin(np.arange(len(times)) / 9).round(3)})


@pytest.fixture
def path(tmp_path):
    return tmp_path / "in.csv"


@pytest.fixture
def steps(path):
    def steps(table, **settings):
        table.to_csv(path, index=False)
        return np.diff(read_readings(path, **settings).times)

    return steps


def filled(data, **settings):
    return mlkrim.impute(data, method="linear", check=False, **settings).values


@pytest.mark.parametrize(
    ("zone", "start", "step"),
    [
        ("Europe/Berlin", "2021-03-25", "1h"),
        ("Europe/Berlin", "2021-10-28", "1h"),
        ("Europe/Berlin", "2021-10-28", "3h"),
        ("Europe/Lisbon", "2021-03-25", "10min"),
        ("Europe/Helsinki", "2021-10-28", "15min"),
        ("America/Denver", "2004-04-01", "30min"),
        ("America/Chicago", "2022-11-03", "30min"),
        ("America/Sao_Paulo", "2017-02-15", "1h"),
        ("America/Santiago", "2022-09-08", "1h"),
        ("Australia/Adelaide", "2022-09-29", "2h"),
        ("Pacific/Auckland", "2022-03-31", "1h"),
    ],
)
@pytest.mark.parametrize("order", [1, -1])
def test_a_clock_change_leaves_the_steps_even(steps, zone, start, step, order):
    times = local(start, 6, zone, step)
    found = steps(frame(times)[::order])
    assert_array_equal(found, [pd.Timedelta(step).total_seconds()] * (len(times) - 1))


@pytest.mark.parametrize("start", ["2021-03-25", "2021-10-28"])
@pytest.mark.parametrize("settings", [{}, {"timezone": "Europe/Berlin"}])
def test_stamps_may_end_their_intervals(steps, start, settings):
    times = local(start, 6, step="15min") + pd.Timedelta("15min")
    assert set(steps(frame(times), **settings)) == {900}


def test_each_sensor_repeats_the_hour_in_sorted_rows_too(steps):
    table = frame(local("2021-10-28", 6, step="30min"))
    both = pd.concat([table.assign(station="a"), table.assign(station="b")])
    assert set(steps(both.sort_values("time", kind="stable"))) == {1800}


def test_a_drifting_log_keeps_its_order(path):
    times = local("2021-10-29", 4, step="7min")
    table = frame(
        times + pd.to_timedelta(np.random.default_rng(0).integers(0, 40, len(times)), "s")
    )
    table.to_csv(path, index=False)
    assert_array_equal(read_readings(path).values[0], table.temp)


@pytest.mark.parametrize("start", ["2021-03-25", "2021-10-28"])
@pytest.mark.parametrize("settings", [{"step": "1h"}, {"absent_rows": "add"}])
@pytest.mark.parametrize("is_file", [True, False])
def test_no_hour_is_invented_or_lost(path, start, settings, is_file):
    table = frame(local(start, 6))
    given = table.drop([10, 11, 12, 120, 121])
    given.to_csv(path, index=False)
    result = filled(path if is_file else given, **settings)
    assert_array_equal(pd.to_datetime(result.time), table.time)
    assert_allclose(result.temp, table.temp, atol=0.03, equal_nan=False)


def test_an_outage_over_the_second_change_gets_its_true_hours():
    table = frame(local("2021-03-25", 225))
    result = filled(table[table.time.dt.strftime("%m%d") != "1031"], absent_rows="add")
    assert_array_equal(result.time, table.time)


def test_an_ordinary_file_may_lack_or_repeat_a_row(steps):
    table = frame(pd.date_range("2021-03-25", periods=144, freq="h"))
    for time in ("2021-03-27 02:00", "2021-03-28 14:00"):
        assert steps(table[table.time != time]).max() == 7200
    lacking = table[table.time != "2021-03-28 02:00"]
    assert steps(lacking, timezone="UTC").max() == 7200
    assert steps(lacking.rename(columns={"time": "time_utc"})).max() == 7200
    assert len(filled(lacking.set_index("time").tz_localize("UTC"), absent_rows="add")) == 144
    autumn = frame(pd.date_range("2021-10-30", periods=288, freq="10min"))
    again = autumn[autumn.time == "2021-10-31 02:00"]
    assert_array_equal(steps(pd.concat([autumn, again]).sort_index()), [600] * 287)


def test_rows_that_are_exported_twice_are_no_clock_change(steps):
    table = frame(pd.date_range("2021-10-28", periods=144, freq="h"))
    assert_array_equal(steps(pd.concat([table[:100], table[50:]])), [3600] * 143)


def test_a_doubtful_change_asks_for_the_zone_where_hours_count(steps):
    table = frame(pd.date_range("2021-03-20", "2021-11-10", freq="h"))
    lacking = table[table.time != "2021-03-28 02:00"]
    assert steps(lacking).max() == 7200
    with pytest.raises(InputError, match=r"2021-03-28.*`timezone='Europe/Berlin'`.*'UTC'"):
        steps(lacking, absent_rows="add")


@pytest.mark.parametrize("zone", ["Europe/Berlin", "Europe/London", "America/Denver"])
def test_months_that_start_at_a_local_midnight_are_months_in_utc(path, zone):
    table = frame(pd.date_range("2020-01", periods=30, freq="MS", tz=zone).tz_convert("UTC"))
    table.drop([14, 15, 22]).to_csv(path, index=False)
    assert list(filled(path, absent_rows="add").time) == [*map(str, table.time)]


def test_last_working_days_are_months_and_steps_of_four_weeks_are_not(steps):
    assert len(set(steps(frame(pd.date_range("2020-01", periods=30, freq="BME"))))) == 1
    assert set(steps(frame(pd.date_range("2021-01-09", periods=3, freq="28D")))) == {28 * 86_400}


def typical(step="6h", shift="0h"):
    times = pd.date_range("2001-01-01", "2002-01-01", freq=step, inclusive="left")
    moved = pd.DatetimeIndex([time.replace(year=YEARS[time.month - 1]) for time in times])
    return frame(moved + pd.Timedelta(shift))


@pytest.mark.parametrize("shift", ["0h", "6h"])
def test_a_typical_year_is_one_year(path, shift):
    table = typical(shift=shift)
    table.assign(temp=table.temp.mask(table.index.isin([123, 124]))).to_csv(path, index=False)
    assert set(np.diff(read_readings(path).times)) == {6 * 3600}
    result = filled(path)
    assert_array_equal(pd.to_datetime(result.time), table.time)
    assert_allclose(result.temp, table.temp, atol=0.02, equal_nan=False)


@pytest.mark.parametrize("is_file", [True, False])
def test_new_rows_of_a_typical_year_keep_their_month_s_year(path, is_file):
    table = typical()
    given = table.drop([123, 124, 700])
    given.to_csv(path, index=False)
    data = path if is_file else given
    assert_array_equal(pd.to_datetime(filled(data, absent_rows="add").time), table.time)
    assert_array_equal(pd.to_datetime(filled(data, step="1d").time), table.time[::4])


def test_a_typical_year_may_end_each_month_at_midnight():
    table = typical(shift="6h")
    assert_array_equal(filled(table.drop([123, 700]), absent_rows="add").time, table.time)


def test_campaigns_in_different_years_are_no_typical_year(steps):
    starts = ("2015-04-01", "2017-05-01", "2018-06-01")
    times = np.concatenate([pd.date_range(start, periods=28) for start in starts])
    assert steps(frame(times)).max() > 700 * 86_400


@pytest.mark.parametrize("start", ["2021-03-23", "2021-10-26", "2021-10-28"])
def test_a_model_follows_local_times_through_a_change(start):
    table = frame(local(start, 7)).set_index("time")
    given = table.mask(np.arange(len(table))[:, None] % 12 == 8)
    day = (table.index - table.index[0]).days
    model = mlkrim.fit(given[day < 4])
    for later in (4, 5, 6):
        result = model.update(given[day == later]).values
        assert_allclose(result, table[day == later], atol=0.05, equal_nan=False)


@pytest.mark.parametrize(("start", "hours"), [("2021-03-25", 23), ("2021-10-28", 25)])
def test_the_day_of_a_change_sums_its_own_hours(start, hours):
    table = pd.DataFrame({"kwh": np.random.default_rng(0).random(144)}, local(start, 6))
    totals = mlkrim.impute(table, method="linear", check=False, totals="1d").totals
    day = table.kwh[(table.index - table.index[0]).days == 3]
    assert totals.steps.iloc[3] == len(day) == hours
    assert totals["sum"].iloc[3] == pytest.approx(day.sum())


@pytest.mark.parametrize(
    ("repeated", "cure"),
    [("2012-11-04 01:00", "America/New_York"), ("2012-11-06 13:00", "readings: keep the one")],
)
def test_a_clash_among_many_harmless_repeats_names_the_zone_that_explains_it(steps, repeated, cure):
    table = frame(pd.date_range("2012-10-20", "2012-11-20", freq="h"))
    clash = table[table.time == repeated].assign(temp=9.0)
    with pytest.raises(InputError, match=cure):
        steps(pd.concat([table, table[::3], clash]).sort_values("time"))
