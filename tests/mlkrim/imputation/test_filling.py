"""Each kind of column is filled as it must be, and the flags say exactly what changed."""

import datetime as dt

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pandas.testing import assert_frame_equal, assert_series_equal

from mlkrim import AdaptiveGraph, InputError, impute
from mlkrim.utils.notices import InputWarning

nan = np.nan
STEPS = 24 * 8
TIMES = pd.date_range("2023-05-13", periods=STEPS, freq="h", name="time")


def station(seed, steps=STEPS):
    rng = np.random.default_rng(seed)
    day = np.sin((np.arange(steps) - 6.5) * np.pi / 12)
    sun = 300 * day.clip(0) * np.repeat(rng.uniform(0.4, 1, steps // 24), 24)
    return pd.DataFrame(
        {
            "temp": 15 + 5 * day + rng.normal(0, 0.3, steps),
            "rh": np.minimum(92 - 12 * day + rng.normal(0, 1, steps), 99.5),
            "sun": sun,
            "wind_dir": (25 * np.sin(np.arange(steps) / 9) + rng.normal(0, 5, steps)) % 360,
            "meter_kwh": 1000 + sun.cumsum() / 100,
            "pump_on": np.arange(steps) // 7 % 2.0,
        },
        TIMES[:steps],
    ).round(2)


def with_gaps(table, seed):
    rng = np.random.default_rng(seed)
    gaps = rng.random(table.shape) < 0.05
    for column in range(table.shape[1]):
        gaps[rng.integers(len(table) - 20) :, column][:20] = True
    gaps[:2, 0] = gaps[-3:, -2] = True
    return table.mask(gaps)


TRUTH = station(0)
GIVEN = with_gaps(TRUTH, 0)


@pytest.fixture(scope="module")
def filled():
    return impute(GIVEN, draws=2, bounds={"rh": (None, 96)}, ends="leave", estimate="mean")


def linear(data, **settings):
    return impute(data, method="linear", check=False, **settings)


def turn(angles):
    return abs((angles + 180) % 360 - 180)


@pytest.mark.filterwarnings("ignore:rh has")
def test_values_and_draws_obey_kinds_bounds_and_ends(filled):
    assert not filled.draws[0].equals(filled.draws[1])
    for table in (filled.values, *filled.draws):
        made = table.where(filled.flags == 1)
        assert_array_equal(table.isna(), filled.flags == 2)
        assert made["wind_dir"].dropna().between(0, 360, "left").all()
        assert turn(made["wind_dir"] - TRUTH["wind_dir"]).mean() < 30
        assert table["meter_kwh"].dropna().is_monotonic_increasing
        assert (made["sun"][TRUTH["sun"] == 0].dropna() == 0).all()
        assert made["rh"].max() <= 96
        assert made["pump_on"].isna().all()
        assert table["temp"][:2].isna().all() and table["meter_kwh"][-3:].isna().all()


def test_bounds_hold_the_values_and_mostly_the_truth(filled):
    lower, upper = filled.bounds
    gaps = filled.flags == 1
    assert ((lower <= filled.values) & (filled.values <= upper)).equals(filled.values.notna())
    truth = TRUTH.assign(wind_dir=lower["wind_dir"] + (TRUTH - lower)["wind_dir"] % 360)
    covered = ((lower <= truth + 0.01) & (truth - 0.01 <= upper))[gaps].drop(columns="rh")
    assert covered.astype(float).mean(axis=None) > 0.75


def test_each_error_is_in_its_columns_unit(filled):
    misses = abs(filled.values - TRUTH)[filled.flags == 1]
    misses["wind_dir"] = turn(misses["wind_dir"])
    names = ["temp", "wind_dir", "sun"]
    assert (filled.errors["mae"][names] / misses.mean()[names]).between(0.25, 4).all()
    assert "pump_on" not in filled.errors.index


def test_the_errors_take_no_second_fit_if_the_method_gives_them(monkeypatch):
    calls, solve = [], AdaptiveGraph.fit_and_fill
    monkeypatch.setattr(AdaptiveGraph, "fit_and_fill", lambda *a: calls.append(1) or solve(*a))
    errors = impute(GIVEN[["temp", "wind_dir"]][:96]).errors
    assert len(calls) == 1
    assert errors["mae"]["temp"] < 1 < errors["mae"]["wind_dir"] < 20


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("shape", ["wide", "long", "indexed"])
def test_readings_never_change_and_flags_match_what_did(seed, shape):
    rng = np.random.default_rng(seed)
    table = with_gaps(station(seed, 48), seed)
    columns = [*table.columns]
    if shape != "wide":
        other = with_gaps(station(seed + 9, 48), seed + 9)
        table = pd.concat({"Elm": table, "Oak": other}, names=["site"])
    table = (table.reset_index() if shape == "long" else table).sample(frac=1, random_state=seed)
    settings = {"max_gap": rng.choice([None, "3h", 10]), "ends": rng.choice(["fill", "leave"])}
    found = linear(table, **settings)
    assert_frame_equal(found.values.where(table.notna()), table, check_exact=True)
    expected = table.isna() * 1 + found.values.isna()
    assert_array_equal(found.flags[columns], expected[columns])
    assert found.errors["filled"].sum() == (expected == 1).sum().sum() > 0


def test_angles_cross_north_in_any_unit():
    for name, full in (("WD", 360), ("wind_dir_rad", 2 * np.pi), ("Wind Dir (10s deg)", 36)):
        table = pd.DataFrame({name: np.array([340, nan, 20, nan, 40]) * full / 360})
        assert_allclose(linear(table).values[name][1::2] * 360 / full, [0, 30], atol=0.01)
    signed = linear(pd.DataFrame({"heading": [170, nan, -150]})).values
    assert signed["heading"][1] == pytest.approx(-170)


def test_a_counter_meets_both_ends_and_a_gap_with_a_reset_stays_empty():
    daily = pd.Series(np.tile(np.arange(24.0), 4), TIMES[:96], name="energy_today")
    gaps = np.isin(np.arange(96), [3, 4, 23, 24, *range(55, 85)])
    with pytest.warns(InputWarning, match="reset"):
        found = linear(daily.mask(gaps)).values
    assert_series_equal(found, daily.mask(gaps & (np.arange(96) > 4)))


def test_rain_that_is_zero_by_chance_is_not_held_at_zero():
    rain = pd.Series(0.0, TIMES, name="rain")
    rain.iloc[[50, 51, 52]] = [4, nan, 6]
    assert linear(rain).values.iloc[51] == 5


def test_night_follows_the_season():
    times = pd.date_range("2023-01-01", "2023-06-30", freq="h")
    height = np.sin((times.hour - 6) * np.pi / 12) + (times.day_of_year - 90) / 200
    sun = pd.Series(100 * height.to_numpy().clip(0), times)
    found = linear(sun.mask((times.day == 20) & (times.hour > 2) & (times.hour < 12))).values
    assert found["2023-01-20 06:00"] == 0 < found["2023-06-20 06:00"]


def test_a_category_takes_the_nearest_reading():
    table = pd.DataFrame({"sky": ["fog", None, None, "sun"], "qc": [0, nan, nan, 2], "t": 1.5})
    found = linear(table, kinds={"sky": "category", "qc": "category"}).values
    assert found.to_numpy()[1:3, :2].tolist() == [["fog", 0], ["sun", 2]]


@pytest.mark.parametrize(("longest", "left"), [(2, 3), ("2h", 3), (dt.timedelta(hours=3), 0)])
def test_longer_gaps_are_left_whole(longest, left):
    series = pd.Series([1, nan, nan, 4, nan, nan, nan, 8], TIMES[:8])
    assert linear(series, max_gap=longest).values.isna().sum() == left


def test_skipped_times_count_towards_a_gaps_length():
    series = pd.Series([1, 2, 3, nan, 9, 10], TIMES[[0, 1, 2, 3, 9, 10]])
    assert linear(series, max_gap=5).values.isna().sum() == 1


def test_an_empty_column_is_filled_only_if_placed_or_asked():
    table = pd.DataFrame({"a": [10.0, 11], "silent": nan, "b": [12.0, 13]}, TIMES[:2])
    sites = pd.DataFrame({"x": [0, 1, 2], "y": 0}, table.columns)
    assert linear(table).values["silent"].isna().all()
    for settings, expected in (
        ({"coordinates": sites}, [11, 12]),
        ({"coordinates": sites, "empty_columns": "leave"}, [nan, nan]),
        ({"empty_columns": "fill"}, [11, 12]),
    ):
        with pytest.warns(InputWarning, match="no reading.*silent"):
            assert_array_equal(linear(table, **settings).values["silent"], expected)


def test_a_placed_site_is_filled_from_its_own_quantity():
    table = pd.DataFrame(
        {"time": TIMES[[0, 1] * 2], "site": [*"aabb"], "temp": [5, 6, nan, nan], "hpa": 1000.5}
    )
    sites = pd.DataFrame({"lat": ["47°10'30N", "47°11'N"], "lon": [2, 3]}, [*"ab"])
    with pytest.warns(InputWarning, match="no reading"):
        assert linear(table, coordinates=sites).values["temp"].tolist() == [5, 6, 5, 6]


def test_what_may_be_a_marker_stays_and_informs_no_neighbour():
    with pytest.warns(InputWarning, match="999"):
        found = linear(np.array([100, 200, 999, nan, 500, 600.0])).values
    assert found.tolist() == [100, 200, 999, 400, 500, 600]


@pytest.mark.parametrize(
    "times",
    [
        TIMES[:9],
        pd.date_range("2023-10-28 22:00", periods=9, freq="h", tz="Europe/Berlin"),
        pd.date_range("2023-03-22", periods=9, freq="D", tz="Europe/Berlin"),
        pd.date_range("2023-10-31", periods=9, freq="ME"),
        pd.period_range("2023-10", periods=9, freq="M"),
        pd.timedelta_range("0h", periods=9, freq="6h"),
        pd.Index(np.arange(2001, 2010), name="year"),
    ],
    ids=lambda times: str(times.dtype),
)
@pytest.mark.parametrize("order", [1, -1])
def test_absent_rows_are_added_in_their_place(times, order):
    whole = pd.DataFrame({"a": np.arange(9) * 1.5, "unit": "m"}, times)[::order]
    found = linear(whole.drop(times[4:6]), absent_rows="add")
    assert_frame_equal(found.values, whole, check_freq=False)
    assert found.flags["a"][found.flags["a"] == 1].index.sort_values().equals(times[4:6])


def test_a_step_gives_pandas_means_and_fills_the_empty_steps():
    rng = np.random.default_rng(0)
    times = (TIMES[0] + pd.to_timedelta(rng.exponential(25, 80).cumsum(), "min")).round("s")
    log = pd.DataFrame({"t": rng.normal(20, 1, 80), "WD": rng.choice([350.0, 10], 80)}, times)
    found = linear(log, step="1h").values
    assert_series_equal(found["t"], log["t"].resample("1h").mean().interpolate(), check_freq=False)
    assert turn(found["WD"]).max() <= 10


def test_times_that_drift_about_the_step_are_rounded_to_it():
    drift = pd.to_timedelta([2, -3, 1, -2], "s")
    found = linear(pd.Series([1.5, 2.5, 0.5, 4.5], TIMES[:4] + drift), step="1h").values
    assert found.to_dict() == dict(zip(TIMES, [1.5, 2.5, 0.5, 4.5], strict=False))


def test_a_frame_keeps_its_types_and_is_not_changed():
    columns = {
        "single": np.array([1, nan, 4], "float32"),
        "whole": pd.array([1, None, 4], "Int64"),
        "marked": [1, -9999, 4],
        "ok": [True, False, True],
        "kind": pd.Categorical([*"aba"]),
    }
    table = pd.DataFrame(columns, [7, 3, 9]).assign(when=TIMES[:3])
    before = table.copy()
    found = linear(table, na={"marked": -9999}).values
    assert found.iloc[1, :3].tolist() == [2.5] * 3
    assert [*map(str, found.dtypes[:3])] == ["float32", "Float64", "float64"]
    assert_frame_equal(found.iloc[:, 3:], table.iloc[:, 3:])
    assert_frame_equal(table, before)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"draws": 2}, "`draws` needs `method='adaptive'`"),
        ({"estimate": "mean"}, "`estimate` needs"),
        ({"max_gap": "soon"}, "not a length of time"),
        ({"max_gap": "2h"}, "number of steps"),
        ({"step": "1h"}, "needs a time column"),
        ({"bounds": {"a": (5, 1)}}, "lower limit first"),
        ({"kinds": {"a": "vector"}}, "unknown"),
    ],
)
def test_impossible_settings_are_refused(settings, message):
    with pytest.raises(InputError, match=message):
        linear(pd.DataFrame({"a": [1.5, nan, 2]}), **settings)


@pytest.mark.parametrize("method", ["adaptive", "linear"])
def test_a_column_that_usually_lies_under_another_is_not_filled_with_it(method):
    rng = np.random.default_rng(0)
    steps = np.arange(600)
    office = 20 + 4 * np.sin(steps * np.pi / 12) + rng.normal(0, 0.3, 600)
    table = pd.DataFrame({"office_kw": office, "plant_kw": rng.normal(200, 20, 600)})
    table.loc[400:402, "office_kw"] = np.nan
    table.loc[400:402, "plant_kw"] = [2.1, 1.4, 2.7]
    filled = impute(table, method=method).values
    np.testing.assert_allclose(filled["office_kw"][400:403], office[400:403], atol=2)
