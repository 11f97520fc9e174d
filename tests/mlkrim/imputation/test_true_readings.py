"""Plateaus, cloudbursts and stops are true, while the faults that resemble them are found."""

import numpy as np
import pandas as pd
import pytest

import mlkrim
from mlkrim import InputWarning
from mlkrim.graph.faults import DRIFT, SPIKE, STEP, STUCK, find_faults

DAY = np.sin(np.arange(1440) * np.pi / 12)
HOURS = pd.date_range("2024-06-01", periods=len(DAY), freq="h")


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def faults_of(series):
    return find_faults(series[None])[0]


def in_every_other_row(values):
    spread = np.repeat(values, 2, axis=-1)
    spread[..., 1::2] = np.nan
    return spread


def test_a_schedule_may_hold_for_long_but_not_for_ever(rng):
    lengths = np.full(700, 2)
    lengths[50::100], lengths[300] = 6, 28
    flow = in_every_other_row(np.repeat(rng.normal(0, 900, 700).round(), lengths))
    assert not faults_of(flow).any()
    flow[2000:2600:2] = 123
    assert (faults_of(flow)[2000:2600:2] == STUCK).all()


def test_plateaus_at_many_levels_are_a_habit_and_a_lone_one_is_stuck(rng):
    flow = 1000 + 500 * DAY + rng.normal(0, 60, len(DAY))
    flow[100:120] = 1400
    assert (faults_of(flow)[100:120] == STUCK).all()
    for start in range(200, 900, 100):
        flow[start : start + rng.integers(12, 30)] = 1100 + start / 2
    assert not faults_of(flow).any()
    flow[1000:1300] = 900
    assert (faults_of(flow)[1000:1300] == STUCK).all()


def test_a_night_just_above_zero_is_a_night(rng):
    output = np.maximum(DAY, 0).round(6) * rng.uniform(500, 4000, len(DAY))
    output[252:265] = 3
    assert not faults_of(output).any()


def test_what_a_twin_shares_is_no_drift(rng):
    noise = rng.normal(size=(6, len(DAY))) * np.array([[0.03, 0.03, 0.3, 0.3, 0.3, 0.3]]).T
    values, fall = 20 + DAY + noise, np.linspace(0, 4, 300)
    values[0, -300:] -= fall
    assert np.mean(find_faults(values)[0, -300:] == DRIFT) > 0.8
    values[1, -300:] -= fall
    assert not find_faults(values).any()


def test_the_wettest_days_are_true_and_a_mistyped_one_is_not(rng):
    rain = (8 * rng.weibull(0.7, 20_000)).round(1) * (rng.random(20_000) < 0.35)
    rain[[5000, 15_000]] = rain.max() * np.array([1.5, 2])
    assert not faults_of(rain).any()
    rain[9000] = 5 * rain.max()
    assert np.flatnonzero(faults_of(rain)).tolist() == [9000]


def test_800_among_ones_is_a_spike(rng):
    used = rng.lognormal(0, 0.9, 1000).round(2)
    used[400] = 800
    assert faults_of(used)[400] == SPIKE


def test_the_deepest_of_a_few_dips_from_a_ceiling_is_true():
    factor = np.ones(2000)
    factor[100::150] -= 0.004 * np.array([1, 1, 2, 1, 17, 1, 4, 1, 3, 1, 1, 1, 1])
    assert not faults_of(factor).any()
    factor[1000] = 0
    assert np.flatnonzero(faults_of(factor)).tolist() == [1000]


@pytest.mark.parametrize("sensors", [1, 4])
@pytest.mark.parametrize("starts", [[600], [300, 800]])
@pytest.mark.parametrize("length", [48, 216])
def test_a_load_that_is_switched_off_is_true(rng, sensors, starts, length):
    load = 200 + 15 * DAY + rng.normal(0, 3, (sensors, len(DAY)))
    for start in starts:
        load[0, start : start + length] = rng.uniform(1, 3, length)
    load[0, starts[0] - 1] = 90
    assert not find_faults(load).any()
    load[0, 1200] = 2000
    assert np.argwhere(find_faults(load)).tolist() == [[0, 1200]]


@pytest.mark.parametrize(("name", "off"), [("load", [1, 2, 3]), ("load_kW", [0])])
@pytest.mark.filterwarnings("ignore:.*far from the other readings")
def test_a_mean_counts_the_stop(rng, name, off):
    load = 200 + rng.normal(0, 5, len(DAY))
    load[600:816] = rng.choice(off, 216)
    given = pd.DataFrame({name: load}, HOURS)
    given.iloc[[100, 700]] = np.nan
    filled = mlkrim.impute(given, totals="all")
    assert filled.suspects.empty
    assert filled.totals["mean"][0] == pytest.approx(load.mean(), abs=0.5)


def test_a_step_is_one_in_every_other_row_too(rng):
    level = 200 + rng.normal(0, 3, len(DAY))
    level[600:680] -= 100
    assert (faults_of(in_every_other_row(level))[1200:1360:2] == STEP).all()


def test_zeros_that_may_mark_a_gap_are_warned_of_once(rng):
    volume = 30_000 + 1000 * DAY + rng.normal(0, 300, len(DAY))
    volume[[200, 900]], volume[50] = 0, np.nan
    with pytest.warns(InputWarning) as warned:
        filled = mlkrim.impute(pd.DataFrame({"volume": volume}, HOURS), method="linear")
    assert len(warned) == 1 and len(filled.suspects) == 2
