"""Blanks are filled unless they may mean that nothing happened; markers, unless they are real."""

import re
import warnings

import numpy as np
import pandas as pd
import pytest

import mlkrim
from mlkrim import InputError, InputWarning
from runners.cli import main

STEPS = 24 * 30
HOURS = pd.date_range("2024-03-01", periods=STEPS, freq="h", name="time")
HOUR = HOURS.hour.to_numpy()


def linear(table, **settings):
    return mlkrim.impute(table, method="linear", **settings)


def showers(seed=0):
    rng = np.random.default_rng(seed)
    weather = np.convolve(rng.normal(size=STEPS + 5), np.ones(6), "valid")
    return ((weather - 1.5).clip(0) ** 1.5).round(1)


def sunlight():
    days = np.random.default_rng(0).uniform(0.5, 1, STEPS // 24).repeat(24)
    return (900 * days * np.sin((HOUR - 5.5) * np.pi / 13).clip(0)).round()


def nothing_is_blank():
    rng = np.random.default_rng(1)
    is_on = rng.random(STEPS) < 0.4
    use = rng.uniform(3, 5, STEPS).round(2)
    return {
        "never written as zero": {"rain_mm": showers()},
        "fade towards zero": {"g17": showers()},
        "same hours": {"visitors": rng.poisson(80, STEPS) * ((HOUR > 8) & (HOUR < 19))},
        "the same hours": {"ac_power_w": sunlight()},
        "marked 'Off'": {"flow": use * is_on, "pump": np.where(is_on, "Running", "Off")},
        "total_kwh stands still": {"power": use * is_on, "total_kwh": 50 + (use * is_on).cumsum()},
    }


@pytest.mark.parametrize("reason", nothing_is_blank())
def test_blanks_that_may_mean_nothing_are_left_until_the_user_says(reason):
    truth = pd.DataFrame(nothing_is_blank()[reason], HOURS)
    name = truth.columns[0]
    table = truth.assign(**{name: truth[name].mask(truth[name] == 0)})
    with pytest.warns(InputWarning, match=rf"blanks of {name}.*{reason}.*`blank="):
        left = linear(table)
    assert left.values[name].equals(table[name])
    assert left.errors.loc[name, "left_empty"] == table[name].isna().sum()

    stated = linear(table, blank={name: 0}, suspects="ignore")
    assert (stated.values[name] == truth[name]).all()
    assert (stated.flags[name] == table[name].isna()).all()
    assert (linear(table, blank={name: "gap"}, ends="fill").values[name] > 0).all()


@pytest.mark.parametrize("seed", range(5))
def test_readings_that_were_lost_are_filled_however_many(seed):
    rng = np.random.default_rng(seed)
    smog = np.exp(np.convolve(rng.normal(size=STEPS + 9), np.ones(10) / 3, "valid"))
    power = sunlight() + 50
    is_down = np.arange(STEPS) // 40 % 4 == 2
    table = pd.DataFrame(
        {
            "s1": np.where(rng.random(STEPS) < 0.8, np.nan, smog),
            "rain_mm": np.where(rng.random(STEPS) < 0.6, np.nan, showers(seed)),
            "load_kwh": np.where(rng.random(STEPS) < 0.6, np.nan, smog),
            "co2": np.where(HOUR % 6, np.nan, 400 + smog),
            "temp": np.where(HOUR < 6, np.nan, 5 * smog),
            "power": np.where(is_down, np.nan, power),
            "meter_total": pd.Series(power.cumsum()).mask(is_down).ffill().to_numpy(),
            "remark": np.where(is_down, "no data", "ok"),
        },
        HOURS,
    )
    assert linear(table, ends="fill", check=False).values.notna().all(axis=None)


def test_a_stated_blank_leaves_marked_gaps_to_be_filled(tmp_path):
    (tmp_path / "in.csv").write_text("day,rain\n1,\n2,4\n3,NA\n4,6\n5,-9999\n6,8\n7,\n")
    assert (
        main(["impute", str(tmp_path / "in.csv"), "--blank", "rain=0", "--method", "linear"]) == 0
    )
    assert pd.read_csv(tmp_path / "in.filled.csv")["rain"].tolist() == [0, 4, 5, 6, 7, 8, 0]
    with pytest.raises(InputError, match="a number such as 0, or gap"):
        linear(tmp_path / "in.csv", blank="dry")


def test_rows_that_are_absent_are_the_blanks_of_a_log_that_has_none():
    rain = pd.Series(showers(), HOURS, name="rain_mm")
    log = rain[rain > 0]
    span = rain[log.index[0] : log.index[-1]]
    with pytest.warns(InputWarning, match="never written as zero"):
        assert linear(log, absent_rows="add").values.sum() == pytest.approx(rain.sum())
    assert (linear(log, absent_rows="add", blank=0, suspects="ignore").values == span).all()
    daily = linear(log, step="1d", blank=0, suspects="ignore").values
    np.testing.assert_allclose(daily, span.resample("1D").sum())


@pytest.mark.parametrize("causal", [False, True])
def test_a_model_keeps_the_doubt_and_takes_the_answer(causal):
    table = pd.DataFrame({"rain_mm": showers(), "temp": np.sin(np.arange(STEPS) / 4)}, HOURS)
    given = table.replace({"rain_mm": {0: np.nan}})
    with pytest.warns(InputWarning, match="nothing happened"):
        model = mlkrim.fit(given[:600], suspects="ignore")
        assert model.fill(given[600:], causal).values.equals(given[600:])
    assert model.fill(given[600:], causal, blank={"rain_mm": 0}).values.equals(table[600:])


@pytest.mark.parametrize(
    ("name", "low", "high", "code", "count", "is_gap"),
    [
        ("temp", -15, 30, -9999, 1, True),
        ("temp", -15, 30, -200, 3, True),
        ("flow", 0, 700, -99, 1, True),
        ("wspd", 0, 20, 99, 3, True),
        ("wave", 0, 4, 99, 1, True),
        ("flow", 0, 450, 999, 1, False),
        ("net_w", -130, 400, -200, 3, False),
        ("humidity", 20, 45, 99, 3, False),
        ("visibility", 100, 3000, 9999, 9, False),
    ],
)
@pytest.mark.filterwarnings("ignore::mlkrim.InputWarning")
def test_a_code_is_a_gap_only_if_it_cannot_be_a_reading(name, low, high, code, count, is_gap):
    wave = low + (high - low) * (1 + np.sin(np.arange(200) / 9)) / 2
    table = pd.DataFrame({name: wave}, HOURS[:200])
    table.iloc[50 : 50 + count] = code
    filled = linear(table)
    assert filled.flags[name].iloc[50] == is_gap
    assert filled.values[name].iloc[50] == pytest.approx(wave[50] if is_gap else code, rel=0.1)


def test_a_model_knows_its_tables_markers_in_a_single_row():
    table = pd.DataFrame({"co": 5 + np.sin(np.arange(200) / 9), "t": 3 + np.cos(HOUR[:200])})
    given = table.set_axis(HOURS[:200])
    given.iloc[[20, 90, 199], 0] = -200
    filled = mlkrim.fit(given[:199]).update(given[199:])
    assert filled.values["co"].iloc[0] == pytest.approx(table["co"][199], abs=0.3)


def test_gauges_that_have_only_ids_are_doubted_together():
    rng = np.random.default_rng(0)
    gauges = {f"T012{n}": showers(n) * rng.gamma(0.5, 2, STEPS).round(2) for n in range(8)}
    table = pd.DataFrame(gauges, HOURS).replace(0, np.nan)
    with pytest.warns(InputWarning, match="fade towards zero"):
        assert linear(table).errors["filled"].sum() == 0


def test_a_monitor_that_is_serviced_when_the_air_is_clean_is_filled():
    walk = np.convolve(np.random.default_rng(0).normal(size=STEPS + 47), np.ones(48) / 8, "valid")
    smog = 60 * np.exp(walk + 0.3 * np.sin((HOUR - 9) * np.pi / 12))
    is_serviced = (HOUR == 3) | ((smog < np.median(smog)) & (HOUR % 3 == 1))
    given = pd.Series(smog, HOURS, name="001020").mask(is_serviced)
    assert linear(given).values.notna().all()


def test_whole_days_that_were_lost_are_filled_though_they_end_in_quiet_nights():
    rng = np.random.default_rng(0)
    passers = 1 + rng.poisson(3 + sunlight()[:, None] / 4, (STEPS, 6))
    is_lost = (rng.random((STEPS // 24, 6)) < 0.3).repeat(24, axis=0)
    table = pd.DataFrame(passers, HOURS).add_prefix("door").mask(is_lost)
    assert linear(table, ends="fill").values.notna().all(axis=None)


def doubted(table, **settings):
    """The names in the one question that is asked, if any."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        linear(table, check=False, **settings)
    asked = [re.search(r"blanks of (.*?) may mean that", str(each.message)) for each in caught]
    return {name for found in asked if found for name in re.split(r", | and ", found[1])}


def inverter():
    """It logs a zero as it wakes and as it stops, and nothing in between."""
    sun = sunlight()
    is_awake = np.convolve(sun > 0, [1, 1, 1], "same") > 0
    logged = {
        "power": sun / 90,
        "voltage": np.where(sun > 0, 600 + sun / 9, 250 + HOUR),
        "inverter_temp": 20 + HOUR + sun / 300,
    }
    return pd.DataFrame(logged, HOURS)[is_awake].reindex(HOURS)


def test_what_stops_with_a_doubted_column_is_doubted_until_that_is_called_a_gap():
    assert doubted(inverter()) == {"power", "voltage"}
    assert doubted(inverter(), blank={"power": 0}) == {"voltage"}
    assert not doubted(inverter(), blank={"power": "gap"})


def test_a_stated_zero_casts_no_doubt_on_the_columns_of_the_same_outage():
    table = pd.DataFrame({"rain_mm": showers(), "g2": showers(1)}, HOURS)
    table[np.arange(STEPS) // 40 % 4 == 2] = np.nan
    assert not doubted(table, blank={"rain_mm": 0})


def test_blanks_are_doubted_where_what_a_column_follows_is_at_rest():
    rng = np.random.default_rng(0)
    is_on = (rng.random(STEPS // 5) < 0.5).repeat(5)
    amps = rng.uniform(6, 10, STEPS) * is_on + rng.normal(0, 0.05, STEPS)
    table = pd.DataFrame({"amps": amps, "q": 3 * amps + rng.normal(0, 1, STEPS)}, HOURS)
    assert doubted(table.assign(q=table["q"].where(is_on))) == {"q"}
    # It follows the pump, and is far from nothing when that stops.
    assert not doubted(table.assign(q=(200 + table["q"]).where(is_on)))
    assert not doubted(table.assign(q=table["q"].mask(rng.random(STEPS) < 0.6)))


def test_an_outage_is_filled_though_a_neighbour_is_at_rest_in_it():
    flow = np.where(np.arange(STEPS) // 120 == 3, 0.2, 20 + sunlight() / 50)
    table = pd.DataFrame({"upper": flow, "lower": np.where(flow > 1, 2 * flow, np.nan)}, HOURS)
    assert not doubted(table)


def snowy_year(seed):
    rng = np.random.default_rng(seed)
    days = pd.date_range("2021-01-01", periods=365, name="day")
    temp = 6 - 14 * np.cos((np.arange(365) - 20) / 58) + rng.normal(0, 3, 365)
    depth = np.zeros(365)
    for day in range(365):
        fall = rng.exponential(5) * (temp[day] < 0) * (rng.random() < 0.3)
        depth[day] = max(0.93 * depth[day - 1] + fall - max(temp[day], 0) - 0.2, 0)
    return pd.DataFrame({"temp": temp.round(1), "snow_depth": depth.round()}, days)


@pytest.mark.parametrize("seed", range(4))
def test_snow_that_is_blank_once_it_has_melted_is_doubted(seed):
    year = snowy_year(seed)
    depth = year["snow_depth"]
    assert doubted(year.assign(snow_depth=depth.mask(depth == 0))) == {"snow_depth"}
    is_written = (depth > 0) | (depth.shift() > 0)
    assert doubted(year.assign(snow_depth=depth.where(is_written))) == {"snow_depth"}


@pytest.mark.parametrize("seed", range(4))
def test_a_summer_that_was_lost_is_filled(seed):
    year = snowy_year(seed)
    year["g1"] = np.random.default_rng(seed).gamma(2, 30 - year["temp"].clip(upper=25))
    year.loc["2021-05":"2021-09", ["g1", "snow_depth"]] = np.nan
    assert not doubted(year)


def long_table(**series):
    table = pd.DataFrame(series, HOURS).melt(var_name="parameter", ignore_index=False)
    return table.reset_index()


def test_the_series_of_a_long_tables_column_get_one_verdict():
    rng = np.random.default_rng(0)
    is_lost = rng.random(STEPS) < 0.5
    day = np.where(showers() > 0, showers(), np.nan)
    night = np.where(is_lost, np.nan, rng.exponential(1, STEPS))
    both = {"day", "night"}
    assert doubted(long_table(day=day, night=night)) == both

    with_zeros = long_table(day=day, night=night.round())
    assert doubted(with_zeros) == {"day"}
    status = np.where(with_zeros["value"].isna(), "Geen verbruik", "Gevalideerd")
    assert doubted(with_zeros.assign(status=status)) == both


def test_a_long_tables_other_quantities_keep_their_own_verdicts():
    sparse = np.where(HOUR % 3, np.nan, np.random.default_rng(0).exponential(4, STEPS))
    rain = np.where(showers() > 0, showers(), np.nan)
    assert doubted(long_table(rain=rain, turbidity=sparse, temp=sparse + 1)) == {"rain"}


def test_the_question_gives_the_flag_for_each_doubted_column():
    with pytest.warns(InputWarning, match=r"Say `blank=\{'\w+': 0, '\w+': 0\}`"):
        linear(inverter())
