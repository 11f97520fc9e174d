"""Fills are checked before they are given, and their printed error can be believed."""

import numpy as np
import pandas as pd
import pytest

import mlkrim
from mlkrim import AdaptiveGraph, InputWarning
from mlkrim.graph.holdout import hold_out
from mlkrim.method import Result
from mlkrim.utils.errors import DivergedError

STEPS = np.arange(300)
WAVE = np.sin(STEPS / 7)


def noise(seed):
    return np.random.default_rng(seed).normal(size=len(STEPS))


def test_a_sensor_never_takes_its_level_from_another_quantity():
    table = pd.DataFrame({"temp": 10 + 3 * WAVE, "soil": 8 + 2 * WAVE + noise(0) / 5})
    table["pressure"] = 101_300 + 200 * noise(1)
    table.loc[50:, "soil"] = np.nan
    for method in ("adaptive", "linear"):
        errors = mlkrim.impute(table, method=method).errors
        assert not (errors.loc["soil", ["mae", "linear_mae"]] > 4).any()


def test_a_constant_column_is_not_imitated_as_a_dead_one():
    table = pd.DataFrame({"a": 50 + WAVE + noise(0) / 9, "b": 9 * WAVE, "c": 24.5, "d": 24.5})
    table.loc[100, "a"] = np.nan
    assert mlkrim.impute(table).errors.loc["a", "mae"] < 0.2


@pytest.mark.parametrize("seed", range(20))
def test_folds_leave_a_sensor_half_of_its_readings(seed):
    rng = np.random.default_rng(seed)
    observed = rng.integers(1, 100, (6, 1)) > np.arange(100)
    observed[0] = True
    assert (2 * hold_out(observed, rng).sum(axis=1) <= observed.sum(axis=1)).all()


def test_the_error_is_that_of_gaps_like_the_columns_own():
    truth = pd.DataFrame({n: np.cumsum(np.random.default_rng(n).normal(size=9000)) for n in (0, 1)})
    table = truth.copy()
    table.loc[::10, 0] = table.loc[np.arange(9000) % 300 > 270, 1] = np.nan
    filled = mlkrim.impute(table, method="linear", time="none")
    true = (filled.values - truth).abs().where(table.isna()).mean()
    np.testing.assert_allclose(filled.errors["mae"], true, rtol=0.3)


def test_a_lone_reading_is_named_and_stays_within_its_quantity():
    rows = pd.MultiIndex.from_product([list("abcd"), range(48)], names=["station", "step"])
    gust = 25 + 5 * np.random.default_rng(0).random(len(rows))
    table = pd.DataFrame({"gust": gust, "cloud": 300 * gust}, rows)
    table.iloc[1:48, 0] = np.nan
    with pytest.warns(InputWarning, match="next to no readings.*gust / a"):
        filled = mlkrim.impute(table, ends="fill")
    assert filled.values["gust"].between(25, 30).all()


def test_an_error_that_cannot_be_told_is_unknown():
    table = pd.DataFrame({"a": WAVE, "temp": np.where(STEPS % 90, np.nan, WAVE)})
    with pytest.warns(InputWarning, match="next to no readings"):
        assert mlkrim.impute(table).errors["mae"].isna().all()


def test_a_column_that_takes_a_default_in_the_gaps_drags_no_fill():
    vapour = 10 + 3 * WAVE + noise(0) / 2
    table = pd.DataFrame({"vapour": vapour, "capacity": 1005 + 0.6 * vapour})
    for start in (60, 140, 220):
        table.loc[start : start + 2] = np.nan, 1005
    filled = mlkrim.impute(table, suspects="ignore")
    np.testing.assert_allclose(filled.values["vapour"], vapour, atol=2)


def test_fills_far_outside_the_readings_are_named():
    class Overshooting:
        def solve(self, problem, progress=None):
            return Result(np.nan_to_num(problem.values, nan=9))

    with pytest.warns(InputWarning, match="far outside the readings"):
        mlkrim.impute(np.where(STEPS == 50, np.nan, WAVE), method=Overshooting(), check=False)


def test_gaps_at_a_ceiling_are_named_and_others_are_not(recwarn):
    mlkrim.impute(np.where(noise(0) > 1, np.nan, WAVE), method="linear")
    assert not recwarn.list
    with pytest.warns(InputWarning, match="adjoin the highest readings"):
        mlkrim.impute(np.where(WAVE > 0.6, np.nan, WAVE), method="linear")


def test_one_odd_row_among_constants_does_not_overflow():
    table = np.column_stack([np.abs(90 * WAVE).round() * (WAVE > 0), *np.full((3, 300), 21.0)])
    table[0], table[130, 0] = [1500, 0, 0, 0], np.nan
    assert np.isfinite(AdaptiveGraph().solve(mlkrim.GraphProblem(table.T)).estimate).all()


def test_a_failed_solver_gives_way_to_a_simpler_one(monkeypatch):
    def fail(*_):
        raise np.linalg.LinAlgError("singular")

    monkeypatch.setattr(AdaptiveGraph, "fit_and_fill", fail)
    with pytest.warns(InputWarning, match="takes its place") as told:
        assert mlkrim.impute(np.array([1, np.nan, 4])).values[1] == 2.5
    assert len(told) == 2
    with pytest.raises(DivergedError, match="singular"):
        mlkrim.impute(np.array([1, np.nan, 4]), method=AdaptiveGraph())


@pytest.mark.parametrize(
    "codes", [[5, 8], [1, 2, 3, 4, 10, 20, 21, 22, 23, 30, 33, 50, 51, 57, 60, 62, 80, 81, 91]]
)
def test_codes_never_become_fractions(codes):
    column = np.random.default_rng(0).choice(codes, 100).repeat(3)
    table = pd.DataFrame({"temp": WAVE, "xq": np.where(STEPS % 11 > 8, np.nan, column)})
    assert set(mlkrim.impute(table, method="linear").values["xq"]) <= {*codes}


def test_counts_are_not_taken_for_codes():
    counts = np.random.default_rng(0).poisson(np.exp(2 + 1.5 * np.sin(np.arange(3000) / 7)))
    assert mlkrim.impute(pd.DataFrame({"x": counts}), dry_run=True).schema["x"].kind == "number"


def test_a_counter_that_drops_to_zero_and_goes_on_is_doubted():
    total = np.where((STEPS > 50) & (STEPS < 57), 0, 1000 + np.cumsum(2 + WAVE))
    with pytest.warns(InputWarning, match="0 in total_kwh .6 cells"):
        mlkrim.impute(pd.DataFrame({"total_kwh": total}), dry_run=True)


def test_compass_points_are_filled_round_north():
    points = ["NW", "NNW", None, "NNE", "NE", "Calm", "NE", None, "SE"]
    table = pd.DataFrame({"wd": [*points, "N", "E"]})
    filled = mlkrim.impute(table, method="linear").values["wd"]
    assert filled.tolist()[:9] == ["NW", "NNW", "N", "NNE", "NE", "Calm", "NE", "E", "SE"]


def test_tens_of_degrees_are_filled_round_north():
    table = pd.DataFrame({"Dir of Peak Gust (10s deg)": [30, 33, 35, np.nan, 3, 20, 36]})
    assert mlkrim.impute(table, method="linear").values.iloc[3, 0] == pytest.approx(1)


def test_an_id_that_changes_is_not_filled():
    table = pd.DataFrame({"temp": WAVE, "unique_id": np.where(STEPS % 9, 7 * STEPS % 251, np.nan)})
    assert mlkrim.impute(table, dry_run=True).schema["unique_id"].role == "copied"
