"""The simple rivals and the fields' own standards, against closed forms and outside figures."""

from dataclasses import replace

import numpy as np
import pytest

from baselines.graph.adaptive_windows import AdaptiveByWindow
from baselines.graph.benchmark import BenchmarkProblem, Splits
from baselines.graph.dineof import DINEOF
from baselines.graph.mds import MDS
from baselines.graph.pypots import PyPOTS
from baselines.graph.seasonal import Seasonal
from baselines.graph.spline import Spline
from mlkrim.graph.problem import GraphProblem
from mlkrim.utils.errors import InputError
from runners.bench.outcome import Case


def with_gaps(truth, share=0.3):
    return np.where(np.random.default_rng(0).random(truth.shape) < share, np.nan, truth)


def scores(method, *overrides):
    case = Case("", *overrides)
    return case.job.domain.scores(case.data, case.mask, method.solve(case.problem))


def test_the_natural_spline_has_the_textbook_value_and_holds_its_ends():
    values = np.array([[np.nan, 0, np.nan, 1, np.nan, 0, np.nan]])
    estimate = Spline("natural").solve(GraphProblem(values)).estimate
    np.testing.assert_allclose(estimate, [[0, 0, 11 / 16, 1, 11 / 16, 0, 0]], atol=1e-12)


def test_pchip_never_overshoots():
    steps = np.repeat([[0.0, 5, 0]], 20, axis=1)
    estimate = Spline().solve(GraphProblem(with_gaps(steps))).estimate
    assert estimate.min() > -1e-9 and estimate.max() < 5 + 1e-9


def test_seasonal_finds_the_period_and_bridges_whole_cycles():
    angles = 2 * np.pi * np.arange(360) / 12 + np.arange(4)[:, None]
    truth = 3 + np.sin(angles) + 0.4 * np.cos(2 * angles)
    values = with_gaps(truth)
    values[:, 100:140] = np.nan
    result = Seasonal(ridge=0).solve(GraphProblem(values))
    assert result.details["period"] == 12
    np.testing.assert_allclose(result.estimate, truth, atol=1e-6)


@pytest.mark.parametrize("shape", [(60, 20), (20, 60)])
def test_dineof_completes_a_matrix_of_low_rank(shape):
    rng = np.random.default_rng(1)
    truth = rng.normal(size=(shape[0], 2)) @ rng.normal(size=(2, shape[1]))
    result = DINEOF(passes=0, tolerance=1e-6).solve(GraphProblem(with_gaps(truth, 0.15)))
    assert result.details["modes"] >= 2
    np.testing.assert_allclose(result.estimate, truth, atol=0.02)


def test_dineofs_filter_fills_a_blank_step_from_its_neighbours():
    truth = np.outer(np.linspace(-1, 1, 30), np.linspace(1, 2, 12))
    values = np.where(np.arange(12) == 6, np.nan, truth)
    misses = [
        np.abs(DINEOF(1, 0.25, passes).solve(GraphProblem(values)).estimate - truth).max()
        for passes in (0, 3)
    ]
    assert misses[0] > 1 and misses[1] < 0.05


def test_dineof_is_no_worse_than_pydineof_on_alboran(real_file):
    real_file("alboranSST_small.nc")
    # pyDINEOF, with up to three modes, has 0.655 on the 93% of the readings that it fills.
    assert 0.5 < scores(DINEOF(most_modes=3, passes=0), "dataset=alboran")["rmse_hidden"] < 0.655


def test_mds_takes_like_weather_first_and_else_the_same_hour():
    steps = np.arange(480)
    light = np.where(steps % 48 < 24, 0.0, 100.0 * (1 + steps // 48 % 2))
    values = np.array([light / 10 + (steps == 131), light, 0 * light, 0 * light])
    values[0, [30, 130]] = values[1, 130] = np.nan
    estimate = MDS().solve(BenchmarkProblem(values, names=("NEE", "Rg", "Tair", "VPD"))).estimate
    assert estimate[0, 30] == pytest.approx(10 + 1 / 94)  # four dim days, less the two gaps
    assert estimate[0, 130] == pytest.approx(10.25)  # an hour to either side


def test_mds_agrees_with_hesseflux_on_tharandt(real_file):
    real_file("Example_DETha98.txt")
    found = scores(MDS(), "dataset=tharandt", "sampling=flux_weeks")
    # hesseflux 5.0's gapfill, with the same tolerances and mask.
    assert (found["mae_NEE"], found["rmse_NEE"]) == pytest.approx((2.452, 3.633), rel=0.01)


@pytest.mark.parametrize("method", [MDS(), AdaptiveByWindow()])
def test_a_plain_table_is_refused(method, problem):
    with pytest.raises(InputError, match="dataset="):
        method.solve(problem)


def split_problem():
    truth = np.sin(np.arange(300) / 3 + np.arange(3)[:, None])
    return truth, BenchmarkProblem(with_gaps(truth, 0.2), splits=Splits(200, 240, 12))


def assert_windows_are_filled_alone(method):
    truth, problem = split_problem()
    moved = problem.values + (np.arange(300) >= 252)
    plain, other = (method.solve(each) for each in (problem, replace(problem, values=moved)))
    np.testing.assert_allclose(
        plain.estimate[:, 240:252], other.estimate[:, 240:252], atol=1e-5, equal_nan=False
    )
    assert np.abs(plain.estimate - truth)[:, 240:][~problem.observed[:, 240:]].mean() < 0.35


def test_adaptive_by_window_sees_no_other_test_window():
    assert_windows_are_filled_alone(AdaptiveByWindow())


def test_pypots_sees_no_other_test_window_and_refuses_what_it_lacks(problem):
    pytest.importorskip("pypots", reason="the pypots extra is not installed")
    small = {"d_model": 32, "d_k": 8, "d_ffn": 32, "learning_rate": 0.005}
    assert_windows_are_filled_alone(PyPOTS(options=small, epochs=150, patience=150))
    assert np.isfinite(PyPOTS(epochs=1).solve(problem).estimate).all()
    for method, cause in (
        (PyPOTS("Saits"), "choose .*SAITS"),
        (PyPOTS(options={"width": 3}), "no width"),
        (PyPOTS("TimesNet"), "needs n_kernels, top_k"),
    ):
        with pytest.raises(InputError, match=cause):
            method.check(problem)
