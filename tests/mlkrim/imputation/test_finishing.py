"""The printed error is that of the values written, whatever rule changed them."""

import numpy as np
import pandas as pd
import pytest

import mlkrim
from mlkrim.imputation.finishing import Rules
from mlkrim.imputation.opening import open_source
from mlkrim.imputation.screening import screen
from mlkrim.method import HeldOutReadings
from mlkrim.tables.settings import ImputeSettings

pytestmark = pytest.mark.filterwarnings("ignore::mlkrim.InputWarning")

STEPS = 24 * 60
HOURS = pd.date_range("2024-03-01", periods=STEPS, freq="h", name="time")
DAY = np.sin((np.arange(STEPS) - 6.5) * np.pi / 12)


def with_gaps(truth):
    gaps = np.random.default_rng(1).random(truth.shape) < 0.2
    gaps[0] = False
    return truth.mask(gaps)


def true_error(filled, truth, given):
    return (filled.values - truth).abs().to_numpy()[given.isna()].mean()


def saved(given, causal=False, **settings):
    return mlkrim.fit(given[: STEPS // 2], **settings).fill(given[STEPS // 2 :], causal)


WAYS = {
    "adaptive": mlkrim.impute,
    "linear": lambda given, **settings: mlkrim.impute(given, method="linear", **settings),
    "causal": lambda given, **settings: mlkrim.impute(given, causal=True, **settings),
    "saved": saved,
    "followed": lambda given, **settings: saved(given, True, **settings),
}


@pytest.mark.parametrize("way", WAYS)
def test_bounds_that_cut_into_the_readings_show_in_the_error(way):
    noise = np.random.default_rng(0).normal(0, 0.1, STEPS)
    truth = pd.DataFrame({"temp": 10 + 8 * DAY + noise}, HOURS)
    given = with_gaps(truth)
    filled = WAYS[way](given, bounds=(8, 12))
    rows = filled.values.index
    real = true_error(filled, truth.loc[rows], given.loc[rows])
    assert real > 3
    assert filled.errors.loc["temp", "mae"] == pytest.approx(real, rel=0.2)
    assert way == "linear" or filled.errors.loc["temp", "coverage"] < 0.3


class Offset:
    """Linear interpolation, always a little too high."""

    def solve(self, problem, progress):
        filled = pd.DataFrame(problem.values.T).interpolate(limit_direction="both")
        return mlkrim.Result(filled.to_numpy().T + 0.4)


def test_rounding_to_codes_shows_in_the_error():
    codes = np.random.default_rng(0).choice([3.0, 4, 5, 6], STEPS // 120).repeat(120)
    truth = pd.DataFrame({"xq": codes}, HOURS)
    given = with_gaps(truth)
    filled = mlkrim.impute(given, method=Offset())
    assert true_error(filled, truth, given) < 0.05
    assert filled.errors.loc["xq", "mae"] < 0.05


def test_nights_held_at_zero_show_in_the_error():
    truth = pd.DataFrame({"sun": DAY.clip(0) / 10}, HOURS)
    given = with_gaps(truth)
    filled = mlkrim.impute(given, method=Offset())
    real = true_error(filled, truth, given)
    assert real < 0.25
    assert filled.errors.loc["sun", "mae"] == pytest.approx(real, rel=0.25)


def test_a_held_out_reading_does_not_vouch_for_its_own_hour():
    """Midnight has one reading that is not zero. As a gap it would have been filled with zero."""

    table = pd.DataFrame({"pump": DAY.clip(0)}, HOURS)
    table.iloc[24 * 30] = 0.7
    settings = ImputeSettings(suspects="ignore")
    (record,) = open_source(table, settings).records
    value = np.array([0.7])
    cases = HeldOutReadings(np.array([0]), np.array([24 * 30]), value, value, value)
    rules = Rules.of(record, screen(record, settings), settings)
    assert rules.on_held_out(cases).estimate.tolist() == [0]


def test_bounds_on_an_angle_do_not_cut_its_error_at_north():
    turns = 10 * np.sin(np.arange(STEPS) / 9) + np.random.default_rng(0).normal(0, 4, STEPS)
    given = with_gaps(pd.DataFrame({"wind_dir": turns % 360}, HOURS))
    free, bounded = (
        mlkrim.impute(given, method="linear", bounds=bounds).errors for bounds in (None, (0, 360))
    )
    assert bounded.loc["wind_dir", "mae"] == pytest.approx(free.loc["wind_dir", "mae"])


def test_a_model_claims_no_error_for_fills_unlike_those_of_its_fit():
    truth = pd.DataFrame({"a": 10 + 8 * DAY, "b": 3 * DAY}, HOURS)
    given = with_gaps(truth + np.random.default_rng(0).normal(0, 0.1, truth.shape))
    model = mlkrim.fit(given[:400])
    filled = model.fill(given[400:], bounds={"a": (8, 12), "b": (-9, 9)})
    assert filled.errors["mae"].isna().tolist() == [True, False]
    assert "`bounds`" in filled.unchecked
    assert model.fill(given[400:], estimate="mean").errors["mae"].isna().all()


@pytest.mark.parametrize("causal", [False, True])
@pytest.mark.parametrize("is_saved", [False, True])
def test_refill_replaces_a_marker_in_every_way(is_saved, causal):
    table = pd.DataFrame({"a": 10 + 8 * DAY, "b": 3 * DAY}, HOURS)[:300]
    table += np.random.default_rng(0).normal(0, 0.1, table.shape)
    table *= 25  # 999 is then too near the readings to be taken for a gap unasked
    given = table.copy()
    given.iloc[280, 0] = 999
    if is_saved:
        filled = mlkrim.fit(given[:240]).fill(given[240:], causal, suspects="refill")
    else:
        filled = mlkrim.impute(given, causal=causal, suspects="refill")
    assert filled.values.loc[HOURS[280], "a"] == pytest.approx(table.iloc[280, 0], abs=30)
    assert filled.flags.loc[HOURS[280], "a"] == 3
    assert filled.suspects["kind"].tolist() == ["marker"]


@pytest.mark.parametrize("interval", [0.7, 0.9, 0.98])
def test_the_causal_mean_does_not_depend_on_the_interval(interval):
    truth = pd.DataFrame(np.random.default_rng(0).gamma(1, 5, (STEPS, 3)), HOURS, [*"abc"])
    given = with_gaps(truth)
    filled = mlkrim.impute(given, causal=True, estimate="mean", interval=interval)
    later = filled.values.where(given.isna())[STEPS // 2 :]
    assert later.mean(axis=None) == pytest.approx(5, rel=0.1)
