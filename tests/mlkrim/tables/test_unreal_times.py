"""Clocks that could pass for a key, dates that switch order, and times that never were."""

import logging

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

import mlkrim
from mlkrim import InputError, InputWarning
from tests.support.tables import read_readings

QUICK = {"method": "linear", "check": False}


@pytest.fixture
def saved(tmp_path):
    def saved(table, above=""):
        path = tmp_path / "in.csv"
        path.write_text(above + table.to_csv(index=False))
        return path

    return saved


def wave(count):
    return (10 + np.sin(np.arange(count) / 9)).round(3)


def by_day(name, labels, days=12):
    dates = pd.date_range("2024-01-01", periods=days).strftime("%Y/%m/%d").repeat(len(labels))
    return pd.DataFrame({"date": dates, name: labels * days, "temp": wave(len(dates))})


def hourly(start, days, empty, step="1h"):
    times = pd.date_range(start, pd.Timestamp(start) + pd.Timedelta(days=days), freq=step)[:-1]
    table = pd.DataFrame({"time": times, "rain": wave(len(times))})
    table.loc[times.isin(pd.to_datetime(empty)), "rain"] = np.nan
    return table


@pytest.mark.parametrize("form", ["{:02}00 UTC", "{:02}Z", "{:02}30Z", "{:02}:00 GMT"])
def test_a_weather_services_clock_is_read_and_spelled(saved, form):
    table = by_day("Hora UTC", [*map(form.format, range(24))])
    path = saved(table.drop(index=30))
    filled = mlkrim.impute(path, absent_rows="add", **QUICK).values
    assert_array_equal(filled["Hora UTC"], table["Hora UTC"])


@pytest.mark.parametrize(
    ("name", "labels"),
    [("Termin", ["7 Uhr", "14 Uhr", "21 Uhr"]), ("Hora local", ["a07", "a13", "a19"])],
)
def test_a_key_that_is_said_to_be_a_clock_is_refused(saved, name, labels):
    path = saved(by_day(name, labels))
    with pytest.raises(InputError, match="a part of the time"):
        read_readings(path)
    assert len(read_readings(path, sensor=name).sensors) == 3


@pytest.mark.parametrize(
    "labels",
    [[f"P{n}" for n in range(1, 49)], [f"{n:02}00 BRT" for n in range(0, 24, 3)], [*range(24)]],
)
def test_a_key_that_divides_a_day_is_questioned(saved, labels):
    with pytest.warns(InputWarning, match="divide a day"):
        read_readings(saved(by_day("slot", labels)))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("name", "count"), [("station", 24), ("plot", 6)])
def test_numbered_sensors_are_no_clock(saved, name, count):
    path = saved(by_day(name, [f"S{n + 1}" for n in range(count)]))
    assert len(read_readings(path).sensors) == count


def test_dates_that_switch_order_are_refused_with_both_lines(saved):
    days = pd.date_range("2018-12-01", "2019-01-31")
    dates = np.where(days.year == 2018, days.strftime("%m/%d/%Y"), days.strftime("%d/%m/%Y"))
    with pytest.raises(InputError, match=r"line 45.* day first.* line 32 has the month first"):
        read_readings(saved(pd.DataFrame({"date": dates, "temp": wave(len(days))})))


@pytest.mark.parametrize("is_frame", [False, True])
@pytest.mark.parametrize(
    ("empty", "step"),
    [
        (["2021-03-14 02:00"], "1h"),
        (["2021-03-14 03:00"], "1h"),
        (["2021-03-28 02:00", "2021-03-28 02:30"], "30min"),
    ],
)
def test_an_empty_row_for_a_skipped_hour_is_left(saved, caplog, empty, step, is_frame):
    table = hourly("2021-03-01", 60, [*empty, "2021-04-02 11:00"], step)
    data = table.set_index("time") if is_frame else saved(table)
    with caplog.at_level(logging.INFO, "mlkrim.input"):
        result = mlkrim.impute(data, **QUICK)
    is_skipped = table["time"].isin(pd.to_datetime(empty))
    assert_array_equal(result.values["rain"].isna(), is_skipped)
    assert_array_equal(result.flags["rain"] == 2, is_skipped)
    assert "hour that clocks skip" in caplog.text


def test_a_named_zones_skipped_hour_is_in_no_total_and_on_no_grid(saved):
    table = hourly("2021-03-13", 3, ["2021-03-14 02:00"])
    settings = {"timezone": "America/Los_Angeles", **QUICK}
    totals = mlkrim.impute(saved(table), totals="1d", **settings).totals
    assert totals["steps"].tolist() == [24, 23, 24]
    assert totals["sum"].sum() == pytest.approx(table["rain"].sum())
    assert len(mlkrim.impute(saved(table), step="1d", **settings).values) == 3


@pytest.mark.parametrize("reason", ["chance", "outage", "title", "flag", "another spring"])
def test_an_empty_hour_is_otherwise_a_gap(saved, reason):
    table = hourly("2021-03-01", 400 if reason == "another spring" else 30, ["2021-03-14 02:00"])
    if reason == "chance":
        table.loc[5::40, "rain"] = np.nan
    if reason == "outage":
        table.loc[310:320, "rain"] = np.nan
    path = saved(table, "All times GMT\n" * (reason == "title"))
    zone = {"timezone": "UTC"} if reason == "flag" else {}
    assert mlkrim.impute(path, **zone, **QUICK).values["rain"].notna().all()


@pytest.mark.parametrize("padding", ["", "***", "-9999"])
@pytest.mark.parametrize("form", ["year,month,day", "date"])
def test_a_day_that_never_was_is_copied_if_it_has_no_reading(tmp_path, form, padding):
    days = [f"1900-{month:02}-{day:02}" for month in (1, 2, 3) for day in range(1, 32)]
    days = days if form == "date" else [day.replace("-", ",") for day in days]
    cells = [*map(str, wave(93))]
    cells[59:62] = [padding] * 3
    cells[10] = ""
    path = tmp_path / "in.csv"

    def save():
        rows = map(",".join, zip(days, cells, strict=True))
        path.write_text("\n".join([f"{form},temp", *rows]))
        return path.read_text().splitlines()

    lines = save()
    mlkrim.impute(path, **QUICK).write(tmp_path / "out.csv", flags=True)
    written = (tmp_path / "out.csv").read_text().splitlines()
    assert [n for n, line in enumerate(lines) if line != written[n]] == [11]
    cells[60] = "10.5"
    save()
    with pytest.raises(InputError, match=r"line 62.*not a valid time"):
        read_readings(path)
