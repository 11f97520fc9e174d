"""Tables that are found from the shape of their data."""

import numpy as np
import pandas as pd
import pytest

import mlkrim
from mlkrim import InputError, InputWarning

HOURS = pd.date_range("2031-01-11", periods=72, freq="h")
MONTHS = [(2030 + n // 12, n % 12 + 1, 400 + np.sin(n / 2)) for n in range(36)]


@pytest.fixture
def read(tmp_path):
    def read(*parts, **settings):
        lines = [line for part in parts for line in ([part] if isinstance(part, str) else part)]
        (tmp_path / "in.txt").write_text("\n".join(lines) + "\n")
        return mlkrim.impute(tmp_path / "in.txt", method="linear", check=False, **settings)

    return read


def roles(filled):
    return {column.name: column.role for column in filled.schema.columns}


def monthly(form="{:4d} {:4d} {:8.2f}"):
    return [form.format(*row) for row in MONTHS]


@pytest.mark.parametrize(
    "top",
    [
        ["# the year is", "year month  value"],
        ["# year month value"],
        ["3 1001", "Lab, 1 Some Road, 12345, Town", "1 1", "2030 01 01 2033", "year month  value"],
    ],
)
def test_the_header_is_the_row_that_fits_the_data(read, top):
    assert roles(read(top, monthly())) == {"year": "time", "month": "time", "value": "reading"}


def test_comments_that_fit_nothing_are_no_header_and_the_calendar_is_still_found(read):
    filled = read("# A record", "#   mean (as it was measured)", monthly())
    assert "1 sensor x 36 steps (time: column 1 and column 2)" in filled.schema.description


def test_names_go_to_the_columns_that_lie_under_them(read):
    rows = monthly("{:4d} {:4d} 24 {:8.2f} 24")
    assert read("year   mm    Air Temp", rows).values["Air Temp"][0] == 400


def test_a_remark_may_end_a_row(read, tmp_path):
    rows = monthly()
    rows[5], rows[-1] = "2030    6      ---", f"{rows[-1]}  Provisional"
    read("year   mm     tmax", rows).write(tmp_path / "out.txt")
    lines = (tmp_path / "out.txt").read_text().splitlines()
    assert lines[-1] == rows[-1] and 399 < float(lines[6].split()[2]) < 401


def test_rows_without_a_time_are_copied(read):
    rows = [f"{time},{n}.5" for n, time in enumerate(HOURS)]
    with pytest.warns(InputWarning, match="without a time.*line 12"):
        filled = read("time,glucose", rows[:10], ",180", rows[10:])
    assert filled.values["glucose"].astype(float)[9:12].tolist() == [9.5, 180, 10.5]
    assert filled.flags["glucose"][10] == 0


def test_events_may_share_the_time_of_a_reading(read):
    rows = [f"{time},,{n}.5," for n, time in enumerate(HOURS)]
    rows[20] = f"{HOURS[20]},,,"
    events = [f"{HOURS[5]},,,wake", f"{HOURS[5]},112,,"]
    values = read("time,meter (mg/dL),sensor,event", rows[:6], events, rows[6:]).values
    assert (values["sensor"][22], float(values.iloc[7, 1])) == (20.5, 112)


def test_a_key_is_what_makes_the_times_unique(read):
    rows = [f"{time},{poc},{n / 7 + poc}" for poc in (1, 3) for n, time in enumerate(HOURS)]
    assert roles(read("time,POC,dust", rows))["POC"] == "key"


def test_a_key_is_where_the_time_starts_again(read):
    late = pd.Timedelta(minutes=7)
    rows = [f"{50 + s},{t + s * late},{n / 7}" for s in range(4) for n, t in enumerate(HOURS)]
    assert roles(read("subject,time,level", rows))["subject"] == "key"


@pytest.mark.parametrize("form", ["%d %m %Y %H:%M", "%Y %m %d %H:%M"])
def test_dates_with_spaces_gain_rows_like_their_own(read, form):
    rows = [f"{time:{form}},{n}.5" for n, time in enumerate(HOURS) if n != 30]
    values = read("when,speed", rows, absent_rows="add").values
    assert values.iloc[30].tolist() == [f"{HOURS[30]:{form}}", 30.5]


def test_weeks_with_a_space(read):
    rows = [f"2030 W{week:02},{site},{week}.5" for site in "ab" for week in range(1, 30)]
    assert roles(read("week,site,flow", rows)) == {"week": "time", "site": "key", "flow": "reading"}


def test_a_midnight_that_carries_the_day_before(read):
    second = pd.Timedelta(seconds=1)
    rows = [f"{(t - second).date()} {t.time()},{n if n != 24 else ''}" for n, t in enumerate(HOURS)]
    assert read("time,level", rows[1:]).values["level"][23] == 24


def test_a_time_that_cannot_be_read_is_warned_of(read):
    with pytest.warns(InputWarning, match="stamp looks like the time"):
        read("stamp,level", [f"Y2031D{day}x,{day}.5" for day in range(20)])


def test_a_padded_id_is_copied_into_new_rows(read):
    rows = [f"002,{time},{n}.5" for n, time in enumerate(HOURS) if n != 9]
    assert set(read("filter,time,level", rows, absent_rows="add").values["filter"]) == {"002"}


def test_a_stray_time_is_refused_before_it_makes_a_grid(read):
    rows = [f"{time},1.5" for time in HOURS]
    with pytest.raises(InputError, match=r"line 74.*far from all"):
        read("time,level", rows, "2131-01-01 00:00:00,2", step="1h")


def test_a_table_that_is_sparse_throughout_holds_readings(read):
    rows = [f"{time},{'' if n != 5 else 2.5},{'' if n != 9 else 7}" for n, time in enumerate(HOURS)]
    with pytest.warns(InputWarning, match="next to no readings"):
        assert read("time,a,b", rows, ends="fill").values["b"].eq(7).all()


def test_a_refusal_names_the_setting_that_works(read):
    rows = [f"{time},{n % 2 + 0.5},{n / 7}" for n, time in enumerate(HOURS.repeat(2))]
    with pytest.raises(InputError, match="With `sensor='gain'` it reads as 2 sensors x 72 steps"):
        read("time,gain,level", rows)


@pytest.mark.parametrize(
    "start", ['<?xml version="1.0"?>', "100,NEM12,203101010000,A,B", "0123" + "7" * 40 + "FM-12+1"]
)
def test_other_kinds_of_file_are_told_so(read, start):
    with pytest.raises(InputError, match="no table that mlkrim reads"):
        read([start] * 3)


@pytest.mark.parametrize(
    ("top", "form"),
    [
        ([], "%Y %j %m %d %H %M"),
        ([], "77001 %Y%m%d %H%M"),
        (["month day hour level"], "%m %d %H"),
        (["Date Time level"], "%Y%m%d %H%M%S"),
        (["COSMOS ARM-1 36.605 -97.488 322.00 Probe"], "%Y/%m/%d %H:%M"),
        (["94255 2018 1000"], "%j %H%M"),
    ],
)
def test_columns_that_count_as_a_calendar_does_are_the_time(read, top, form):
    times = pd.date_range("2031-02-27", periods=90, freq="h").delete(50)
    filled = read(top, [f"{time:{form}} {np.sin(time.hour):.2f}" for time in times])
    assert "89 steps" in filled.schema.description and "skip 1 step," in filled.schema.description


def test_two_counters_are_no_calendar(read):
    rows = [f"{one} {other} {one / other}" for one in range(1, 9) for other in range(1, 11)]
    assert "no time column" in read(rows).schema.description


def test_a_detail_far_above_the_data_is_no_header(read):
    top = ["PERIODS,2,summer,winter", "DEPTHS,1,2,3,4,5,6,7", "COMMENT,a", "COMMENT,b", "DATA,x"]
    rows = monthly("{},{},{},1.5,2.5,3.5")
    assert "36 steps (time: column 1 and column 2)" in read(top, rows).schema.description
