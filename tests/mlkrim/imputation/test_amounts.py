"""An amount's fills add up to what was lost, at every door."""

import numpy as np
import pandas as pd
import pytest
from scipy.ndimage import gaussian_filter

import mlkrim
from mlkrim import GraphProblem
from mlkrim.graph.adaptive import AdaptiveGraph
from tests.support import doors

pytestmark = pytest.mark.filterwarnings("ignore::mlkrim.InputWarning")


def daily_rain(steps, seed=0):
    rng = np.random.default_rng(seed)
    is_wet = np.convolve(rng.normal(size=steps + 2), np.ones(3), "valid") > 1
    days = pd.date_range("2020-01-01", periods=steps, name="time")
    return pd.DataFrame({"rain_mm": is_wet * rng.gamma(1.2, 6, steps)}, days).round(1)


def with_outages(table, length=8, every=24):
    given = table.copy()
    given[(np.arange(len(table)) + 16) % every < length] = np.nan
    return given


def share_of_usual(filled, given):
    """Outages hide the weather, so the readings' mean tells the sum better than one truth does."""
    return float(filled.to_numpy()[given.isna().to_numpy()].mean() / np.nanmean(given))


@pytest.mark.parametrize("door", [doors.whole, doors.command, doors.saved])
def test_a_gauge_keeps_its_rain(door):
    given = with_outages(daily_rain(1500), length=4, every=17)
    filled = door(given)
    assert 0.85 < share_of_usual(filled, given) < 1.15
    assert (filled.to_numpy() >= 0).all()


def test_the_past_alone_keeps_most_of_the_rain():
    """Its models learn from few hidden readings, so each record strays further."""
    tables = [with_outages(daily_rain(760, seed), length=4, every=17) for seed in range(4)]
    shares = [share_of_usual(doors.causal(given), given) for given in tables]
    assert 0.7 < np.mean(shares) < 1.3


def test_a_model_of_a_whole_record_keeps_the_rain_of_later_outages():
    truth = daily_rain(1000)
    given = with_outages(truth)
    model = mlkrim.fit(truth[:500])
    for filled in (model.fill(given[500:]), model.update(given[500:])):
        assert 0.75 < share_of_usual(filled.values, given[500:]) < 1.25


def test_a_short_record_keeps_its_rain():
    tables = [with_outages(daily_rain(150, seed), length=4, every=17) for seed in range(8)]
    assert 0.8 < np.mean([share_of_usual(doors.whole(given), given) for given in tables]) < 1.2


def test_a_dry_season_teaches_no_flood():
    truth = daily_rain(760)
    truth[:384] = 0.0
    truth.iloc[[100, 290]] = 0.3
    given = with_outages(truth, length=1, every=5)
    assert doors.causal(given).sum().item() < 1.2 * truth.sum().item()


def test_outages_that_start_at_one_hour_teach_no_bias():
    rng = np.random.default_rng(0)
    hours = np.arange(24 * 80)
    usual = 5 + 100 * np.sin(np.pi * hours / 24) ** 4
    counts = rng.poisson(usual * rng.gamma(8, 1 / 8, (2, len(hours)))).astype(float)
    gaps = (rng.random((2, 80)) < 0.2).repeat(24, axis=1)
    problem = GraphProblem(np.where(gaps, np.nan, counts), amounts=np.ones(2, dtype=bool))
    at_night = gaps & (usual < 10)
    filled = AdaptiveGraph().solve(problem).estimate
    assert filled[at_night].sum() == pytest.approx(counts[at_night].sum(), rel=0.15)


def test_tiles_keep_the_rain_of_a_map():
    rng = np.random.default_rng(0)
    clouds = gaussian_filter(rng.normal(size=(40, 12, 12)), (0, 1, 1))
    rain = np.where(clouds > 0.1, rng.gamma(1.2, 6, clouds.shape), 0).reshape(40, -1)
    truth = pd.DataFrame(rain, daily_rain(40).index)
    given = truth.mask(rng.random(truth.shape) < 0.3)
    gaps = given.isna().to_numpy()
    filled = doors.tiles(given, kinds="amount").to_numpy()[gaps]
    assert filled.mean() == pytest.approx(rain[~gaps].mean(), rel=0.1)
    assert filled.min() >= 0


def test_other_columns_keep_their_median_and_a_stated_estimate_wins():
    table = daily_rain(500)
    table["wind"] = np.random.default_rng(1).gamma(2, 2, len(table))
    given = with_outages(table)
    usual = mlkrim.impute(given, kinds={"wind": "number"})
    for estimate, same, other in (("median", "wind", "rain_mm"), ("mean", "rain_mm", "wind")):
        stated = mlkrim.impute(given, kinds={"wind": "number"}, estimate=estimate)
        np.testing.assert_allclose(stated.values[same], usual.values[same], 0.005, equal_nan=False)
        assert stated.errors["mae"][same] == pytest.approx(usual.errors["mae"][same], rel=0.005)
        assert np.abs(stated.values[other] - usual.values[other]).max() > 0.1


def test_the_printed_error_is_that_of_the_means():
    truth = daily_rain(3000)
    given = with_outages(truth)
    result = mlkrim.impute(given)
    real = (result.values - truth).abs()[given.isna()].mean()["rain_mm"]
    assert result.errors["mae"]["rain_mm"] == pytest.approx(real, rel=0.15)


def test_the_mean_of_any_sensor_and_its_draws_add_up():
    values = with_outages(daily_rain(1500)).to_numpy().T
    gaps = np.isnan(values)
    result = AdaptiveGraph(estimate="mean", draws=60).solve(GraphProblem(values))
    drawn = result.draws[:, gaps]
    assert result.estimate[gaps].mean() == pytest.approx(np.nanmean(values), rel=0.1)
    assert drawn.mean() == pytest.approx(result.estimate[gaps].mean(), rel=0.05)
    assert np.mean(drawn == 0) == pytest.approx(np.mean(values[~gaps] == 0), abs=0.1)


def test_only_an_amount_that_reads_below_zero_is_filled_below_it():
    class Sinking:
        def solve(self, problem, progress):
            return mlkrim.Result(np.full(problem.values.shape, -1.0))

    given = with_outages(daily_rain(60))
    given["net_kwh"] = given["rain_mm"] - 2
    filled = mlkrim.impute(given, method=Sinking(), kinds="amount", check=False).values
    assert filled[given["rain_mm"].isna()].drop_duplicates().to_numpy().tolist() == [[0, -1]]
