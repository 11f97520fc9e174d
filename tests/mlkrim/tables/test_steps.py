"""`step` sums amounts, averages levels, holds settings, and asks when it cannot tell."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_allclose

import mlkrim
from mlkrim import InputError

TIMES = pd.date_range("2024-03-01", periods=12 * 24 * 10, freq="5min", name="time")
WAVE = 2 + np.sin(np.arange(len(TIMES)) / 50)
TABLE = pd.DataFrame({"load_kwh": WAVE / 12, "temp": 8 * WAVE}, TIMES)


def linear(table, **settings):
    return mlkrim.impute(table, method="linear", **settings)


@pytest.mark.parametrize("form", ["frame", "file", "dataset"])
def test_an_amount_is_summed_and_a_level_averaged(form, tmp_path):
    TABLE.to_csv(tmp_path / "in.csv")
    given = {"frame": TABLE, "file": tmp_path / "in.csv", "dataset": xr.Dataset(TABLE)}[form]
    hourly = linear(given, step="1h").values
    assert_allclose(hourly["load_kwh"], TABLE["load_kwh"].resample("1h").sum(), rtol=1e-5)
    assert_allclose(hourly["temp"], TABLE["temp"].resample("1h").mean(), rtol=1e-5)


@pytest.mark.parametrize("lacks", ["cells", "rows"])
@pytest.mark.parametrize(("step", "share"), [("1h", 0.02), ("1h", 0.4), ("1D", 0.1)])
def test_a_step_that_lacks_readings_is_not_summed_short(lacks, step, share):
    is_lost = np.random.default_rng(0).random(len(TIMES)) < share
    is_lost[1000:1100] = True
    is_lost[[0, -1]] = False
    truth = TABLE["load_kwh"]
    given = truth.mask(is_lost) if lacks == "cells" else truth[~is_lost]
    filled = linear(given, step=step)
    assert filled.values.sum() == pytest.approx(truth.sum(), rel=0.02)
    assert (filled.values >= given.resample(step).sum() - 1e-9).all()
    assert filled.flags.eq(1).tolist() == pd.Series(is_lost, TIMES).resample(step).max().tolist()


@pytest.mark.filterwarnings("ignore::mlkrim.InputWarning")
def test_a_storm_that_the_gauge_began_to_measure_is_kept():
    rain = pd.Series(0.0, TIMES, name="rain")
    rain.iloc[600:604] = 8
    rain.iloc[604:640] = np.nan
    assert linear(rain, step="1h").values.iloc[50] == 32


def test_a_partial_sum_that_is_left_empty_is_written_empty(tmp_path):
    given = TABLE.copy()
    given.iloc[604:700, 0] = np.nan
    given.to_csv(tmp_path / "in.csv")
    linear(tmp_path / "in.csv", step="1h", max_gap="2h").write(tmp_path / "out.csv")
    written = pd.read_csv(tmp_path / "out.csv")["load_kwh"]
    assert np.flatnonzero(written.isna()).tolist() == [*range(50, 59)]


@pytest.mark.parametrize("start", ["2023-03-24", "2023-10-27"])
def test_a_day_on_which_the_clocks_change_is_whole(start):
    hours = pd.date_range(start, periods=24 * 5 + 1, freq="h", tz="Europe/Berlin")
    energy = pd.Series(2 + np.sin(np.arange(len(hours))), hours, name="kwh")
    assert_allclose(linear(energy, step="1d").values[:4], energy.resample("1D").sum()[:4])


def test_it_asks_what_a_column_is_only_if_that_matters():
    table = TABLE.rename(columns={"load_kwh": "a"})
    for step in ("1h", "1min"):
        with pytest.raises(InputError, match=r"nothing tells which a is.*'a': 'amount'"):
            linear(table, step=step)
    assert linear(table, step="5min").values.equals(table)
    assert linear(table, step="1h", dry_run=True).schema["a"].kind == "number"
    summed = linear(table, step="1h", kinds={"a": "amount"}).values["a"]
    assert summed.sum() == pytest.approx(table["a"].sum())


def test_an_amount_is_not_split_over_shorter_steps():
    with pytest.raises(InputError, match="load_kwh is an amount over steps longer"):
        linear(TABLE, step="1min")


def test_rolling_sums_are_not_summed_again():
    showers = np.random.default_rng(0).gamma(0.1, 2, len(TIMES)).round(1)
    rolling = pd.Series(showers, TIMES, name="rain_24h").rolling("24h").sum()
    with pytest.raises(InputError, match="nothing tells"):
        linear(rolling, step="1h")


@pytest.mark.parametrize("causal", [False, True])
@pytest.mark.parametrize("readings", [[19.5, 21.0, 17.5, 18.0], ["eco", "high", "off", "low"]])
def test_a_held_value_keeps_its_last_reading(readings, causal):
    times = pd.to_datetime(["2024-01-01 09:00", "2024-01-04 07:00", "2024-01-04 19:00"])
    log = pd.DataFrame({"setting": readings}, times.append(pd.to_datetime(["2024-01-09 13:00"])))
    daily = mlkrim.impute(log, step="1d", kinds={"setting": "held"}, causal=causal).values
    assert daily["setting"].tolist() == [readings[0]] * 3 + [readings[2]] * 5 + [readings[3]]


def test_times_that_mark_the_ends_of_their_steps_give_whole_days():
    energy = TABLE["load_kwh"]
    ending = energy.shift(freq="5min")
    assert linear(ending, step="1d").values.to_dict() == pytest.approx(
        energy.resample("1D").sum().to_dict()
    )
    hourly = energy.resample("1h").sum().shift(freq="1h")
    assert linear(ending, step="1h").values.to_dict() == pytest.approx(hourly.to_dict())
