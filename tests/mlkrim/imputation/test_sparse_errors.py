"""The printed errors of a column that is read seldom, beside dense ones."""

import numpy as np
import pandas as pd
import pytest

import mlkrim
from mlkrim.graph.holdout import hold_out

STEPS = 1800
ROWS = np.arange(STEPS)


def walks(is_read):
    """Three random walks, and the same with `head` read at some rows and outages in `b`."""
    values = np.random.default_rng(0).normal(size=(STEPS, 3)).cumsum(axis=0)
    hours = pd.date_range("2024-01-01", periods=STEPS, freq="h")
    truth = pd.DataFrame(values, hours, ["head", "a", "b"])
    given = truth.copy()
    given.loc[~is_read, "head"] = np.nan
    given.loc[(ROWS + 20) % 40 < 6, "b"] = np.nan
    return truth, given


def linear_errors(truth, given):
    return (given.interpolate(limit_direction="both") - truth).abs()[given.isna()].mean()


@pytest.mark.parametrize("method", ["adaptive", "linear"])
@pytest.mark.parametrize("interval", [2, 6, 15])
def test_gaps_nearer_than_any_reading_can_be_hidden_have_no_known_error(interval, method):
    truth, given = walks(ROWS % interval == 0)
    errors = mlkrim.impute(given, method=method).errors
    assert errors.loc["head", ["mae", "linear_mae"]].isna().all()
    assert errors["linear_mae"]["b"] == pytest.approx(linear_errors(truth, given)["b"], rel=0.25)


def test_a_column_read_at_random_has_true_errors():
    truth, given = walks(np.random.default_rng(1).random(STEPS) < 0.2)
    result = mlkrim.impute(given)
    real = (result.values - truth).abs()[given.isna()].mean()["head"]
    linear = linear_errors(truth, given)["head"]
    assert result.errors["mae"]["head"] == pytest.approx(real, rel=0.25)
    assert result.errors["linear_mae"]["head"] == pytest.approx(linear, rel=0.25)


def test_a_sparse_sensor_loses_its_share_of_readings_and_no_more():
    _, given = walks(ROWS % 6 == 0)
    observed = given.notna().to_numpy().T
    hidden = hold_out(observed, np.random.default_rng(0))
    assert hidden[0].sum() == pytest.approx(0.1 * observed[0].sum(), abs=1)
    assert not (hidden & ~observed).any()
