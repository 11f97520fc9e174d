"""Nothing is invented outside a sensor's service, and an ordinary end is still filled."""

import logging

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import mlkrim

STEPS = 500
TIMES = pd.date_range("2024-01-01", periods=STEPS, freq="h", name="time")


def twins(seed=0):
    rng = np.random.default_rng(seed)
    weather = np.convolve(rng.normal(size=STEPS + 5), np.ones(6), "valid")
    return pd.DataFrame(20 + weather[:, None] + rng.normal(0, 0.2, (STEPS, 3)), TIMES, [*"abc"])


def without(table, rows, column="a"):
    given = table.copy()
    given.loc[given.index[rows], column] = np.nan
    return given


@pytest.mark.parametrize("rows", [slice(100, None), slice(400)])
def test_a_short_service_is_not_extended(rows, caplog):
    given = without(twins(), rows)
    with caplog.at_level(logging.INFO, "mlkrim.input"):
        filled = mlkrim.impute(given)
    assert (filled.flags["a"].iloc[rows] == 2).all()
    assert filled.errors.loc["a", ["filled", "left_empty"]].tolist() == [0, 400]
    (line,) = caplog.messages
    assert "400 cells of a" in line
    assert "`ends='fill'`" in line
    assert mlkrim.impute(given, ends="fill", method="linear").values.notna().all(axis=None)


def test_an_end_is_filled_as_far_as_twins_are_shown_to_tell_it():
    truth = twins()
    given = without(truth, slice(350, None))
    filled = mlkrim.impute(given, draws=1)
    assert filled.flags["a"].iloc[350:].tolist() == [1] * 70 + [2] * 80
    error = np.abs(filled.values - truth)["a"].to_numpy()[350:420].mean()
    assert filled.errors.loc["a", "mae"] == pytest.approx(error, rel=0.3)
    for table in (*filled.bounds, *filled.draws):
        assert table.isna().equals(filled.values.isna())
    assert mlkrim.impute(given, check=False).values.equals(filled.values)


@pytest.mark.parametrize(("method", "columns"), [("linear", "abc"), ("adaptive", "a")])
def test_an_end_that_the_method_cannot_tell_is_left(method, columns):
    given = without(twins(), slice(440, None))[[*columns]]
    assert mlkrim.impute(given, method=method).values["a"].iloc[450:].isna().all()


def test_sensors_that_stop_together_do_not_vouch_for_each_other():
    given = without(twins(), slice(440, None), [*"abc"])
    assert mlkrim.impute(given).values.iloc[450:].isna().all(axis=None)


def test_a_twin_that_is_out_in_most_of_the_gap_does_not_vouch_for_it():
    given = without(without(twins()[[*"ab"]], slice(420, None)), slice(422, 497), "b")
    assert mlkrim.impute(given).values["a"].iloc[430:].isna().all()


@pytest.mark.parametrize("rows", [slice(80), slice(-80, None)])
def test_a_slow_series_is_extended_only_by_more_than_its_last_reading(rows):
    rng = np.random.default_rng(0)
    swell = np.convolve(rng.normal(size=STEPS + 39), np.ones(40) / 15, "valid")
    level = 10 + np.arange(STEPS) / 50 + swell
    table = pd.DataFrame(level[:, None] + rng.normal(0, 0.02, (STEPS, 3)), TIMES, [*"abc"])
    given = without(table, rows)
    assert mlkrim.impute(given[["a"]]).values["a"].iloc[rows].count() <= 12
    np.testing.assert_allclose(mlkrim.impute(given).values["a"], table["a"], atol=0.2)


def test_a_calm_spell_beside_the_gap_does_not_undo_what_twins_tell():
    rng = np.random.default_rng(0)
    flow = twins()["a"].to_numpy().copy()
    flow[350:440] = 25
    table = pd.DataFrame(flow[:, None] + rng.normal(0, [0.01, 0.1, 0.1], (STEPS, 3)), TIMES)
    filled = mlkrim.impute(without(table, slice(440, None), 0), suspects="ignore").values
    np.testing.assert_allclose(filled[0], flow, atol=0.5)


def test_an_end_is_left_if_twins_miss_the_readings_next_to_it():
    given = without(twins(), slice(80))
    assert mlkrim.impute(given).values["a"].notna().all()
    given.iloc[80:92, 0] = 40 - given.iloc[80:92, 0] + 3
    assert mlkrim.impute(given, suspects="ignore").values["a"].iloc[:80].isna().all()


def traffic():
    """Counts that are zero in the quietest hours."""
    rate = 60 * np.sin(np.arange(STEPS) * np.pi / 24) ** 4
    counts = np.random.default_rng(0).poisson(rate[:, None], (STEPS, 4))
    return pd.DataFrame(counts, TIMES, ["north", "south", "east", "elsewhere"], dtype=float)


@pytest.mark.filterwarnings("ignore:Readings that look faulty")
@pytest.mark.parametrize("silent", [["north"], ["north", "south"]])
@pytest.mark.parametrize("rows", [slice(60), slice(440, None)])
def test_a_part_that_its_total_goes_on_without_is_left(rows, silent):
    given = without(traffic(), rows, silent)
    given["total"] = given[["north", "south", "east"]].sum(axis=1)
    assert mlkrim.impute(given).values[silent].iloc[rows].isna().all(axis=None)


@pytest.mark.filterwarnings("ignore:Readings that look faulty")
def test_a_part_is_filled_until_its_total_drops_it():
    truth = traffic()
    truth["total"] = without(truth, slice(468, None), "north")[["north", "south"]].sum(axis=1)
    filled = mlkrim.impute(without(truth, slice(440, None), "north")).values["north"]
    assert filled.iloc[:468].notna().all()
    assert filled.iloc[468:].isna().all()


@pytest.mark.parametrize("silent", ["north", "total"])
def test_the_end_of_a_sum_that_still_holds_is_filled(silent):
    truth = traffic()
    truth["total"] = truth["north"] + truth["south"]
    filled = mlkrim.impute(without(truth, slice(440, None), silent)).values
    assert np.abs(filled - truth)[silent].iloc[440:].mean(skipna=False) < 2


@pytest.mark.filterwarnings("ignore:These have next to no readings")
def test_a_few_rows_and_sparse_sampling_are_filled():
    noise = np.random.default_rng(0).normal(size=(STEPS, 60))
    ragged = without(pd.DataFrame(noise, TIMES), np.r_[:4, -12:0], 0)
    sparse = np.where(np.random.default_rng(1).random(noise.shape) < 0.05, noise, np.nan)
    daily = np.where(np.arange(STEPS)[:, None] % 24 == 23, noise, np.nan)
    for given in (ragged, sparse, sparse[:100], daily):
        is_read = ~np.isnan(np.asarray(given)).all(axis=0)
        filled = mlkrim.impute(np.asarray(given)[:, is_read], method="linear", check=False)
        assert np.isfinite(filled.values).all()


def test_a_counter_goes_on_only_if_its_rise_can_be_told():
    rng = np.random.default_rng(0)
    steady = rng.uniform(0.9, 1.1, STEPS)
    bursts = 50 * (rng.random(STEPS) < 0.03)
    table = pd.DataFrame({"steady": steady.cumsum(), "bursts": bursts.cumsum() * 1.0}, TIMES)
    filled = mlkrim.impute(without(table, slice(440, None), [*table]), kinds="counter").values
    np.testing.assert_allclose(filled["steady"], table["steady"], atol=3)
    assert filled["bursts"].iloc[450:].isna().all()


def test_a_long_table_gains_no_rows_outside_a_service():
    given = without(without(twins(), slice(440, None)), slice(200, 203), "b")
    long = given.rename_axis(columns="station").unstack().dropna().rename("temp").reset_index()
    rows = mlkrim.impute(long).values.groupby("station")["temp"].agg(["size", "count"])
    assert rows["size"].tolist() == rows["count"].tolist() == [440, STEPS, STEPS]


def test_the_past_alone_fills_no_longer_than_the_service_so_far():
    given = without(twins(), slice(40, None)).iloc[:150]
    assert mlkrim.impute(given, causal=True).values["a"].count() == 80
    assert mlkrim.impute(given, causal=True, ends="fill").values["a"].count() == 150


def test_a_stated_service_is_filled_whole(tmp_path):
    (tmp_path / "schema.yaml").write_text("columns: {a: {service: [null, 2024-01-10]}}")
    given = without(twins(), slice(40, None))
    filled = mlkrim.impute(given, method="linear", schema=tmp_path / "schema.yaml")
    assert filled.values["a"].count() == 240


def test_models_imputers_maps_and_held_values_are_filled_to_their_ends():
    given = without(twins(), slice(40, None)).iloc[:150]
    assert mlkrim.fit(given).fill(given).values.notna().all(axis=None)
    assert mlkrim.AdaptiveImputer().fit_transform(given).notna().all(axis=None)
    assert mlkrim.impute(given, kinds={"a": "held"}).values.notna().all(axis=None)
    axes = {"time": given.index, "y": range(3), "x": range(3)}
    cube = xr.DataArray(np.repeat(given.to_numpy()[:, :, None], 3, axis=2), axes, name="temp")
    assert mlkrim.impute(cube, method="linear").values.notnull().all()


def test_a_meter_that_is_mostly_idle_is_not_carried_on_as_if_it_always_were():
    rng = np.random.default_rng(0)
    hours = pd.date_range("2024-01-01", periods=3000, freq="h")
    meter = pd.Series(((rng.random(3000) < 0.25) * rng.gamma(2, 1, 3000)).cumsum(), hours)
    given = (500 + meter).rename("gas_total").mask(np.arange(3000) >= 2700)
    filled = mlkrim.impute(given, ends="fill").values
    rise = filled.iloc[-1] - filled.iloc[2699]
    assert rise == pytest.approx(meter.iloc[-1] - meter.iloc[2699], rel=0.3)
