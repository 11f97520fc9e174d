"""Totals by kind, of whole periods alone, through faults and changes of the clocks."""

import numpy as np
import pandas as pd
import pytest

import mlkrim

RANGE = ["sum", "lower", "upper"]


def load(days=10, start="2022-04-01", zone=None, name="use_kwh"):
    hours = pd.date_range(start, periods=24 * days, freq="h", tz=zone, name="time")
    noise = np.random.default_rng(days).normal(0, 0.2, len(hours))
    return pd.DataFrame({name: 5 + 2 * np.sin(hours.hour * np.pi / 12) + noise}, hours).round(2)


def summed(table, period="1d", **settings):
    return mlkrim.impute(table, totals=period, check=False, **settings)


def holds(totals, true):
    true = np.asarray(true)
    return bool(((totals["lower"] - 1e-6 <= true) & (true <= totals["upper"] + 1e-6)).all())


@pytest.mark.parametrize("method", ["adaptive", "linear"])
def test_an_amounts_table_gains_its_absent_rows_and_adds_up(method):
    given = load().rename(columns={"use_kwh": "use (kWh)"})
    given.iloc[30:40] = np.nan
    filled = summed(given.drop(given.index[100:130]), method=method)
    assert filled.values.index.equals(given.index)
    by_day = filled.values.resample("D").sum().iloc[:, 0]
    np.testing.assert_allclose(filled.totals["sum"], by_day, equal_nan=False)
    assert {*filled.totals["sum_unit"]} == {"kWh"}


def test_rows_stay_out_if_the_user_says_so():
    given = load()
    filled = summed(given.drop(given.index[96:125]), absent_rows="skip")
    assert len(filled.values) == len(given) - 29
    assert filled.totals["sum"].isna().tolist() == [day == 4 for day in range(10)]
    assert [*filled.totals["note"][4:6]] == [
        "most of its rows are absent",
        "with estimates for absent rows",
    ]


def test_a_period_that_is_not_covered_has_no_total_and_says_why():
    given = load(4).assign(late_kwh=lambda table: table["use_kwh"][30:])[3:-1]
    totals = summed(given, ends="leave").totals
    assert totals["sum"].notna().tolist() == [False, True, True, False, False, False, True, False]
    assert totals[RANGE].isna().nunique(axis=1).eq(1).all()
    assert "a part" in totals["note"][0] and "service" in totals["note"][5]


def test_stamps_that_end_their_hours_give_whole_days_and_no_stub():
    given = load(3)
    totals = summed(given.shift(1, "h")).totals
    np.testing.assert_allclose(totals["sum"], given["use_kwh"].resample("D").sum())


@pytest.mark.parametrize(("start", "count"), [("2020-01-01", 2), ("2020-02-01", 1)])
def test_years_of_monthly_readings(start, count):
    months = pd.date_range(start, "2021-12-01", freq="MS")
    given = pd.DataFrame({"use_kwh": 50.0 + np.arange(len(months)) % 7}, months)
    assert summed(given, "year").totals["sum"].count() == count


def test_a_counters_total_is_its_rise_across_gaps_resets_and_dropouts():
    use = load()["use_kwh"]
    register = 900 + use.cumsum() - use
    register[150:] -= register.iloc[149] + 1
    register.iloc[[*range(5, 15), *range(44, 52), *range(147, 154)]] = np.nan
    register.iloc[200] = 0
    totals = summed(register.to_frame("meter"), kinds="counter", interval=0.99).totals
    true = use.resample("D").sum().to_numpy()
    assert holds(totals[:-1], true[:-1])
    is_exact = (totals["upper"] - totals["lower"] < 1e-6).tolist()
    assert is_exact == [day not in (1, 2, 6, 9) for day in range(10)]
    assert totals["sum"][1:3].sum() == pytest.approx(true[1:3].sum())
    assert totals["sum"][9] == pytest.approx(true[9] - use.iloc[-1])


def test_a_counter_that_is_reset_daily_gives_each_days_last_reading():
    use = load()["use_kwh"]
    today = use.groupby(use.index.date).cumsum()
    today.iloc[68:76] = np.nan
    totals = summed(today.to_frame("meter"), kinds="counter", interval=0.99).totals
    true = use.resample("D").sum().to_numpy()
    np.testing.assert_allclose(totals["sum"].drop(2), np.delete(true, 2))
    assert holds(totals, true)


def test_a_held_value_is_summed_as_it_was_held():
    given = load(2).assign(setting=np.nan)
    given.iloc[[0, 18, 30], 1] = [10, 20, 40]
    totals = summed(given, kinds={"setting": "held"}).totals.set_index("sensor")
    assert totals.loc["setting", RANGE].to_numpy().tolist() == [[300] * 3, [840] * 3]


def test_a_level_is_averaged_without_its_stuck_readings():
    truth = load(name="flow (l/s)")
    given = truth.copy()
    given.iloc[100:220] = 3.5
    totals = summed(given, "all").totals
    assert totals["mean"][0] == pytest.approx(truth.mean().item(), rel=0.02)
    assert totals["suspect"][0] == 0.5 and holds(totals, given.sum())


@pytest.mark.parametrize("suspects", ["warn", "refill"])
def test_a_spike_may_be_real_so_the_range_holds_the_sum_with_it_and_without(suspects):
    truth = load()
    given = truth.copy()
    given.iloc[100] = 400
    filled = summed(given, "all", suspects=suspects, interval=0.99)
    assert filled.totals["sum"][0] == pytest.approx(filled.values.sum().item())
    assert holds(filled.totals, truth.sum()) and holds(filled.totals, given.sum() - 1)


@pytest.mark.parametrize("settings", [{}, {"suspects": "refill"}, {"absent_rows": "skip"}])
def test_what_a_meter_hands_over_after_a_silence_counts_once(settings):
    truth = load()
    given = truth.drop(truth.index[114:124])
    given.iloc[114] = truth[114:125].sum()
    filled = summed(given, interval=0.99, **settings)
    assert filled.suspects["kind"].tolist() == ["catch-up"]
    for total in (filled.values.sum().item(), filled.totals["sum"].sum()):
        assert total == pytest.approx(truth.sum().item())
    assert holds(filled.totals, truth["use_kwh"].resample("D").sum())


def test_a_level_that_wakes_with_a_wild_reading_is_no_catch_up():
    given = load(name="temp (degC)")
    given.iloc[100:116] = np.nan
    given.iloc[116] = 85
    assert summed(given).values[100:116].min().item() > 2


@pytest.mark.parametrize(("start", "hours"), [("2022-03-25", 23), ("2022-10-28", 25)])
@pytest.mark.parametrize("form", ["frame", "offsets", "local", "utc"])
def test_a_day_is_as_long_as_its_zone_makes_it(tmp_path, start, hours, form):
    truth = load(5, start, "Europe/Rome")
    truth.iloc[30] = 300
    given = truth.drop(truth.index[49:53]) if form == "frame" else tmp_path / "in.csv"
    tables = {"local": truth.tz_localize(None), "utc": truth.tz_convert("UTC")}
    tables.get(form, truth).to_csv(tmp_path / "in.csv")
    filled = summed(given, timezone="Europe/Rome" if form in tables else None)
    assert filled.totals["steps"][:4].tolist() == [24, 24, hours, 24]
    days = truth["use_kwh"].resample("D").sum()[:4]
    np.testing.assert_allclose(filled.totals["sum"][:4], days, rtol=0.02 * (form == "frame") + 1e-9)
    assert filled.suspects["start"].tolist() == [truth.index[30]]
    filled.write(tmp_path / "out.csv")
    assert [*pd.read_csv(tmp_path / "out.totals.csv")["start"][:4]] == [*map(str, days.index)]


def test_a_model_sums_the_rows_that_it_remembers_or_gives_no_total(tmp_path, monkeypatch):
    monkeypatch.setattr("mlkrim.imputation.history.MOST_STEPS_SEEN", 100)
    given = load(30)
    given.iloc[200] = 400
    mlkrim.fit(given[:-120]).save(tmp_path / "model")
    model = mlkrim.load(tmp_path / "model")
    assert "model" in model.fill(given[-24:], totals="month").totals["note"].item()
    assert model.update(given[-120:-24], totals="month").totals["sum"].isna().all()
    totals = model.update(given[-24:], totals="month").totals
    assert totals["sum"].item() == pytest.approx(given.sum().item())
    assert totals["lower"].item() < given.sum().item() - 390


def test_a_period_shorter_than_a_step_is_refused():
    with pytest.raises(mlkrim.InputError, match="shorter than the table's 1 h step"):
        summed(load(2), "10min")


def test_a_step_that_lacks_some_readings_keeps_the_others_and_gets_a_range():
    truth = load(20)
    given = truth[:-20].copy()
    given.iloc[[30, *range(100, 110)]] = np.nan
    filled = summed(given, step="1d")
    assert "a part" in filled.totals["note"][19]
    totals = filled.totals[:19]
    np.testing.assert_allclose(totals["sum"], filled.values["use_kwh"][:19], equal_nan=False)
    np.testing.assert_allclose(totals["filled"], given["use_kwh"].isna().resample("D").mean()[:19])
    assert np.flatnonzero(totals["upper"] > totals["lower"]).tolist() == [1, 4]


@pytest.mark.parametrize("episodes", [1, 6])
def test_one_long_episode_that_no_peer_shares_is_out_of_the_mean(episodes):
    truth = load(12, name="level (m)").assign(peer=lambda table: table["level (m)"] * 2)
    truth["peer"] += np.random.default_rng(0).normal(0, 0.3, len(truth))
    given = truth.copy()
    given.loc[np.arange(288) % (288 // episodes) >= 240 // episodes, "level (m)"] += 60
    mean = summed(given, "all").totals["mean"][0]
    assert mean == pytest.approx((truth if episodes == 1 else given)["level (m)"].mean(), rel=0.02)


@pytest.mark.parametrize("seconds", [np.arange(72) % 5 - 2, np.full(72, 3599)])
def test_a_clock_that_wavers_or_stamps_an_hours_last_second_keeps_its_days(seconds):
    given = load(3)
    totals = summed(given.set_axis(given.index + pd.to_timedelta(seconds, "s"))).totals
    np.testing.assert_allclose(totals["sum"], given["use_kwh"].resample("D").sum())


def test_all_of_a_counter_is_its_last_reading_less_its_first():
    register = load(3).cumsum()
    totals = summed(register, "all", kinds="counter").totals
    np.testing.assert_allclose(totals[RANGE], np.ptp(register.to_numpy()))
