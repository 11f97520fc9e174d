"""Sums by period."""

import numpy as np
import pandas as pd
import pytest

import mlkrim
from mlkrim import InputError

DAYS = pd.date_range("2021-01-01", periods=1095, name="date")


def rain(seed=0):
    rng = np.random.default_rng(seed)
    storms = rng.normal(size=(len(DAYS), 1)) + 0.7 * rng.normal(size=(len(DAYS), 5))
    truth = pd.DataFrame((4 * storms.clip(0) ** 2).round(1), DAYS)
    truth.columns = [f"rain{n} (mm)" for n in range(5)]
    return truth, truth.mask(rng.random(truth.shape) < 0.3)


@pytest.mark.parametrize("method", ["adaptive", "linear"])
def test_sums_are_unbiased_and_their_ranges_cover_whatever_fills_the_table(method):
    truth, given = rain()
    totals = mlkrim.impute(given, totals="month", method=method).totals
    true = truth.resample("MS").sum().T.to_numpy().ravel()
    assert totals["sum"].sum() == pytest.approx(true.sum(), rel=0.03)
    assert (
        0.83 < ((totals["lower"] <= true + 1e-9) & (true - 1e-9 <= totals["upper"])).mean() < 0.97
    )
    np.testing.assert_allclose(totals["filled"], given.isna().resample("MS").mean().T.stack())
    np.testing.assert_allclose(totals["mean"] * totals["steps"], totals["sum"])
    assert {*totals["sum_unit"]} == {"mm"}


def test_absent_rows_count_as_gaps_and_an_empty_gap_leaves_no_sum():
    truth = rain()[0][:365]
    given = truth.drop(DAYS[40:45])
    given.iloc[100:120, 0] = np.nan
    totals = mlkrim.impute(given, totals="month", max_gap="10d").totals.set_index(
        ["sensor", "start"]
    )
    first = totals.loc["rain0 (mm)"]
    assert first.loc["2021-02-01", ["steps", "filled"]].tolist() == [28, 5 / 28]
    assert first["sum"].isna().tolist() == [month in (3, 4) for month in range(12)]
    exact = first.loc["2021-01-01", ["sum", "lower", "upper"]].astype(float)
    np.testing.assert_allclose(exact, truth.iloc[:31, 0].sum())


@pytest.mark.parametrize(
    ("change", "period", "cause"),
    [
        (lambda table: table, "fortnightly", "no period"),
        (lambda table: table.reset_index(drop=True), "month", "needs dates"),
        (
            lambda table: table.set_axis(DAYS[0] + pd.to_timedelta(np.arange(99) ** 1.5, "h")),
            "all",
            "uneven",
        ),
    ],
)
def test_refusals(change, period, cause):
    with pytest.raises(InputError, match=cause):
        mlkrim.impute(change(rain()[1][:99]), totals=period)
