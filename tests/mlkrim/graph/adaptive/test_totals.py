"""The mean, and draws, on skewed readings."""

import numpy as np
import pytest
from scipy import stats

from mlkrim.graph.adaptive import AdaptiveGraph
from mlkrim.graph.adaptive.uncertainty.draws import normal_scores
from mlkrim.graph.problem import GraphProblem
from runners.bench.adaptive_graph import total_coverage
from runners.datasets.synthetic import sensor_field
from runners.sampling.graph import Blocks

FIELD = sensor_field(12, 1500, noise=0.8)
WEATHER = FIELD.truth - FIELD.truth.mean(axis=1, keepdims=True)
RAIN = np.round(np.expm1(np.maximum(WEATHER, 0) / 1.5), 1)
HIDDEN = ~Blocks(0.7, 20).draw(FIELD, np.random.default_rng(1000))
PROBLEM = GraphProblem(np.where(HIDDEN, np.nan, RAIN), FIELD.coordinates)


@pytest.fixture(scope="module")
def result():
    return AdaptiveGraph(estimate="mean", draws=40).solve(PROBLEM)


def test_the_mean_sums_to_the_truth_where_the_median_runs_low(result):
    median = AdaptiveGraph().solve(PROBLEM).estimate
    assert median[HIDDEN].sum() < 0.93 * RAIN[HIDDEN].sum()
    assert result.estimate[HIDDEN].sum() == pytest.approx(RAIN[HIDDEN].sum(), rel=0.05)
    lower, upper = result.interval
    assert ((lower <= result.estimate) & (result.estimate <= upper)).all()


def test_the_draws_cover_totals_and_have_dry_days(result):
    assert 0.82 < total_coverage(result.draws, RAIN, HIDDEN, 30) < 0.96
    assert result.draws.min() == 0
    assert (result.draws[:, HIDDEN] == 0).mean() == pytest.approx((RAIN == 0).mean(), abs=0.04)


@pytest.mark.parametrize("offsets", [0, 0.8])
def test_draws_err_together_in_time_as_the_estimate_does(offsets):
    slow = np.random.default_rng(1001).normal(0, offsets, (6, 15)).repeat(100, axis=1)
    truth, hidden = WEATHER[:6] + slow, HIDDEN[:6]
    result = AdaptiveGraph(draws=12).solve(GraphProblem(np.where(hidden, np.nan, truth)))
    pairs = hidden[:, 1:] & hidden[:, :-1]

    def persistence(table):
        errors = table - result.estimate
        return np.corrcoef(errors[:, 1:][pairs], errors[:, :-1][pairs])[0, 1]

    drawn = np.mean([persistence(draw) for draw in result.draws])
    assert drawn == pytest.approx(persistence(truth), abs=0.1)


def test_scores_are_standard_normal_whatever_the_errors_size():
    rng = np.random.default_rng(1000)
    errors = rng.normal(size=(4, 5000)) * rng.lognormal(0, 3, 5000)
    assert stats.kstest(normal_scores(errors)[0], "norm").pvalue > 0.01
