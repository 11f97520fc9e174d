"""Which columns are the time, in its rarer spellings and where the first guess is wrong."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import mlkrim
from mlkrim import InputError, InputWarning
from tests.support.tables import read_readings

HOURS = pd.date_range("2024-05-13", periods=72, freq="h")
QUARTERS = pd.date_range("2024-05-13", periods=192, freq="15min")
MONTHS = pd.date_range("2011-01", periods=30, freq="MS")
DAYS = pd.date_range("2023-12-10", periods=60)
WEEKS = pd.date_range("2020-09-07", periods=70, freq="7D").isocalendar().reset_index()
SPANS = pd.to_timedelta(np.arange(60) * 50, "min")


@pytest.fixture
def save(tmp_path):
    def save(without=(), **columns):
        table = pd.DataFrame(columns)
        table["level"] = (5 + np.sin(np.arange(len(table)) / 9)).round(3)
        table.drop(list(without)).to_csv(tmp_path / "in.csv", index=False)
        return tmp_path / "in.csv"

    return save


def roles(path, **settings):
    readings = read_readings(path, **settings)
    found = readings.roles
    parts = (found.time, found.key, found.values)
    return [[readings.layout.names[column] for column in part] for part in parts]


def ranges(times, joint, form="%H:%M", start=None):
    return times.strftime(start or form) + joint + times.shift(1).strftime(form)


SPELLINGS = {
    "range": {"day": HOURS.strftime("%d.%m.%Y"), "slot": ranges(HOURS, " - ")},
    "range like an offset": {"day": QUARTERS.date, "slot": ranges(QUARTERS, "-")},
    "range to 24:00": {"day": HOURS.date, "slot": [f"{h}:00\u2013{h + 1}:00" for h in HOURS.hour]},
    "range of hours": {"day": HOURS.date, "hours": ranges(HOURS, " - ", "%H")},
    "range with its date": {"time": ranges(HOURS, " - ", start="%Y-%m-%d %H:%M")},
    "tight range with its date": {"time": ranges(HOURS, "-", start="%d.%m.%Y %H:%M")},
    "range of dates": {"time": ranges(HOURS, " to ", "%Y-%m-%d %H:%M")},
    "range alone": {"time": ranges(QUARTERS, " - ")[:90]},
    "offset": {"time": HOURS.strftime("%Y-%m-%dT%H:%M-05:00")},
    "13h30": {"day": QUARTERS.date, "heure": QUARTERS.strftime("%Hh%M")},
    "1 PM": {"day": HOURS.date, "slot": HOURS.strftime("%I %p")},
    "2011M01": {"period": MONTHS.strftime("%YM%m")},
    "2011m1": {"period": [f"{month.year}m{month.month}" for month in MONTHS]},
    "2011 JAN": {"period": MONTHS.strftime("%Y %b").str.upper()},
    "Q1 2011": {"period": [f"Q{n % 4 + 1} {2011 + n // 4}" for n in range(30)]},
    "2011-S1": {"period": [f"{2011 + n // 2}-S{n % 2 + 1}" for n in range(30)]},
    "Jan": {"year": MONTHS.year, "month": MONTHS.strftime("%b")},
    "January 31": {"year": DAYS.year, "month": DAYS.strftime("%B"), "day": DAYS.day},
    "M01": {"year": MONTHS.year, "period": MONTHS.strftime("M%m")},
    "Q1": {"year": 2011 + np.arange(32) // 4, "quarter": ["Q1", "Q2", "Q3", "Q4"] * 8},
    "quarter": {"year": 2011 + np.arange(32) // 4, "quarter": [1, 2, 3, 4] * 8},
    "week": {"year": WEEKS.year, "week": WEEKS.week},
    "H24": {"date": HOURS.date, "hour": [f"H{hour + 1:02}" for hour in HOURS.hour]},
    **{form: {"date": DAYS.strftime(form)} for form in ("%d%m%Y", "%m%d%y", "%y%m%d", "%Y%j")},
    **{
        form: {"time": HOURS.strftime(form)}
        for form in ("%H:%M %d/%m/%Y", "%Y-%m-%d_%H-%M-%S", "%Y:%m:%d %H:%M", "%d%b%Y:%H:%M:%S")
    },
    "0 days": {"since": [*map(str, SPANS)]},
    "1 day,": {"since": [*map(str, SPANS.to_pytimedelta())][29:57]},
    "49:10:00": {"since": [f"{n * 50 // 60:02}:{n * 50 % 60:02}:00" for n in range(60)]},
    "PT50M": {"since": [span.isoformat() for span in SPANS]},
}


@pytest.mark.parametrize("columns", SPELLINGS.values(), ids=SPELLINGS)
def test_a_time_is_read_and_new_rows_spell_it_alike(save, columns):
    whole = pd.read_csv(save(**columns), dtype=str)[[*columns]]
    path = save(without=[5, 23, 24], **columns)
    assert roles(path) == [[*columns], [], ["level"]]
    filled = mlkrim.impute(path, method="linear", check=False, absent_rows="add")
    assert_array_equal(filled.values[[*columns]].astype(str), whole)


def test_how_long_things_took_is_no_time(save):
    took = [*map(str, np.random.default_rng(0).permutation(SPANS.to_list()))]
    with pytest.warns(InputWarning, match="took looks like the time"):
        assert roles(save(took=took))[0] == []
    assert roles(save(date=DAYS, sunshine=["05:30", "03:10", "07:45"] * 20))[0] == ["date"]
    assert roles(save(date=DAYS, took=took))[0] == ["date"]


def test_depth_ranges_stay_a_key(save):
    depths = [f"{n}-{n + 1}" for n in range(20)]
    path = save(date=np.repeat(MONTHS[:12], 20), depth=depths * 12)
    assert roles(path)[:2] == [["date"], ["depth"]]


def test_a_clock_that_cannot_be_read_does_not_become_the_key(save):
    path = save(date=HOURS.date, hour=[f"no. {hour} of 24" for hour in HOURS.hour])
    with pytest.raises(
        InputError, match="write hour as a number or as 13:00, or pass `sensor='hour'`"
    ):
        read_readings(path)
    assert roles(path, sensor="hour")[1] == ["hour"]


@pytest.mark.parametrize(
    "ids", [("20071004_10_3", "20071004_8_3"), ("20070231_12", "20071131_12"), ("7-77-1", "7-78-1")]
)
@pytest.mark.parametrize("settings", [{}, {"time": "year,month,day"}])
def test_ids_that_look_like_dates_are_the_key(save, ids, settings):
    path = save(point=np.repeat(ids, 20), year=2024, month=5, day=[*range(1, 21)] * 2)
    assert roles(path, **settings) == [["year", "month", "day"], ["point"], ["level"]]


def test_a_fixed_date_gives_way_to_the_calendar(save):
    path = save(issued="2025-02-17", year=MONTHS.year, month=MONTHS.month)
    assert roles(path)[0] == ["year", "month"]


def test_a_stage_number_gives_way_to_the_row_number(save):
    path = save(Index=np.arange(90), Step=np.repeat([1, 2, 3], [20, 40, 30]))
    assert roles(path)[:2] == [["Index"], []]


def test_row_numbers_do_not_hide_a_long_table_whose_key_is_lost(save):
    rng = np.random.default_rng(0)
    for time in (np.arange(30), HOURS[:30]):
        table = pd.DataFrame({"Index": np.arange(90), "Step": np.repeat(time, 3)})
        path = save(Index=[0])
        table.assign(level=np.tile([1, 5, 9], 30) + rng.random(90)).to_csv(path, index=False)
        with pytest.raises(InputError, match="taken from Step; `time` names another"):
            read_readings(path)


def test_a_second_clock_with_gaps_is_copied_and_a_timed_reading_is_not(save):
    gaps = np.arange(len(QUARTERS)) % 7 == 3
    hour = QUARTERS.hour + QUARTERS.minute / 60
    path = save(date=QUARTERS.date, time=QUARTERS.strftime("%H%M").where(~gaps, ""), hour=hour)
    assert roles(path) == [["date", "hour"], [], ["level"]]
    took = np.where(gaps, np.nan, np.random.default_rng(0).random(len(gaps)))
    assert roles(save(date=QUARTERS, time=took))[2] == ["time", "level"]


def test_a_spreadsheet_s_day_numbers_go_with_a_clock(save):
    days = (HOURS - pd.Timestamp("1899-12-30")).days
    assert_array_equal(read_readings(save(date=days, time=HOURS.time)).stamps.dates, HOURS)


def test_a_stage_s_stopwatch_is_filled_in_order(save):
    watch = 2.0 * np.concatenate([np.arange(count) for count in (25, 49, 37)])
    path = save(Index=np.arange(len(watch)), Time=np.where(watch % 12, np.nan, watch))
    assert_allclose(mlkrim.impute(path, check=False).values.Time, watch, equal_nan=False)


def test_day_and_month_in_one_number_may_need_their_order(save):
    path = save(date=MONTHS[:12].strftime("%d%m%Y"))
    with pytest.raises(InputError, match="`date_order"):
        read_readings(path)
    assert_array_equal(read_readings(path, date_order="dmy").stamps.dates, MONTHS[:12])
