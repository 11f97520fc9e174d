from dataclasses import dataclass, replace

import numpy as np
import pytest

from mlkrim.graph import navigators
from mlkrim.graph.multilkrim import GraphMultiLKRIM
from mlkrim.graph.problem import GraphProblem
from mlkrim.kernels import DICTIONARY, Kernels
from mlkrim.landmarks import FuzzyCMeans, KMeans, MaxMin
from mlkrim.method import no_progress
from mlkrim.sca import PaperSchedule
from mlkrim.utils.errors import DivergedError, InputError
from runners.bench.outcome import Case
from runners.methods import load_method, method_names

# The others need a benchmark's names or splits, or minutes of training.
APART = {"adaptive_windows", "mds", "pypots"}
# These see only one step, or only the past, and have tests of their own.
APART |= {"kriging", "inverse_distance", "boosted_trees", "last_value", "kalman", "adaptive_live"}
GENERAL = sorted({*method_names("graph")} - APART)
every_method = pytest.mark.parametrize("name", GENERAL)
FORMS = {
    "M=7, Q=3": {"kernels": Kernels(DICTIONARY), "ranks": [2, 4], "landmarks": MaxMin(12)},
    "Q=1": {"ranks": []},
    "ridge on B": {"constrained": False},
    "profiles, k-means": {"navigator": navigators.Profiles(), "landmarks": KMeans()},
    "windows, c-means": {"navigator": navigators.Windows(), "landmarks": FuzzyCMeans(20)},
}


def error_over_sensor_means(estimate, field, problem):
    means = np.nanmean(problem.values, axis=1, keepdims=True)
    gaps = ~problem.observed
    return np.abs(estimate - field.truth)[gaps].mean() / np.abs(means - field.truth)[gaps].mean()


@every_method
def test_fills_gaps_keeps_readings_and_ignores_units(name, field, problem):
    method = load_method(name, "graph")
    estimate = method.solve(problem).estimate
    np.testing.assert_array_equal(estimate[problem.observed], field.truth[problem.observed])
    assert error_over_sensor_means(estimate, field, problem) < 0.65
    rescaled = replace(problem, values=100 * problem.values, coordinates=1e3 * problem.coordinates)
    np.testing.assert_allclose(method.solve(rescaled).estimate / 100, estimate, rtol=1e-5)


@every_method
@pytest.mark.parametrize(
    "values",
    [
        [[1.0, np.nan, 3.0]],
        [[1.0], [np.nan], [2.0]],
        [[5.0, np.nan, 5.0, 5.0], [5.0, 5.0, np.nan, 5.0]],
        [[1.0, 2.0], [3.0, 5.0]],
        [[1.0, np.nan, 2.0, 4.0], [np.nan] * 4, [2.0, np.nan, 1.0, 0.0]],
    ],
    ids=["one sensor", "one step", "constant", "no gaps", "dead sensor and step"],
)
def test_degenerate_tables_are_filled(name, values):
    values = np.array(values)
    estimate = load_method(name, "graph").solve(GraphProblem(values)).estimate
    assert (np.abs(estimate - np.nanmean(values)) < 6).all()


@pytest.mark.parametrize("form", FORMS)
def test_constraints_hold_at_the_end(form, field, problem):
    method = GraphMultiLKRIM(**FORMS[form])
    prepared = method.prepare(problem)
    chain = method.start_chain(prepared)
    result = method.fit_chain(prepared, chain, no_progress)
    assert result.history[-1] < result.history[0]
    assert error_over_sensor_means(result.estimate, field, problem) < 0.5
    if method.constrained:
        np.testing.assert_allclose(chain.factors[-1].value.sum(axis=1), 1, atol=1e-9)


@pytest.mark.parametrize("ranks", [[4], [3, 4]])
def test_the_fast_schedule_ends_no_higher_than_the_papers(problem, ranks):
    method = GraphMultiLKRIM(ranks=ranks, landmarks=MaxMin(15), tolerance=0, max_iterations=500)
    paper = replace(method, schedule="paper").solve(problem).history
    assert paper[-1] < paper[0]
    assert method.solve(problem).history[-1] <= paper[-1]


def test_annealing_ends_on_the_stated_problem_sooner(field, problem):
    method = GraphMultiLKRIM(ridge=0.05, sparsity=0.05, smoothness=0.01, schedule="annealed")
    prepared = method.prepare(problem)
    chain = method.start_chain(prepared)
    annealed = method.fit_chain(prepared, chain, no_progress)
    fast = replace(method, schedule="fast").solve(problem)
    assert [chain.factors[place].weight for place in (0, 1, 3)] == [0.05] * 3
    assert annealed.converged and len(annealed.history) < len(fast.history)
    assert annealed.history[-1] < 1.05 * fast.history[-1]


def test_the_default_schedule_waits_for_long_outages_to_settle(real_file):
    real_file("pm25_missing.txt")
    case = Case("", "dataset=aqi36")
    result = case.bundled("mlkrim").solve(case.problem)
    # The annealed schedule stops at 13.06.
    assert case.job.domain.scores(case.data, case.mask, result)["mae_hidden"] < 12.5


def test_convergence_is_reported(problem):
    assert GraphMultiLKRIM().solve(problem).converged
    cut_short = GraphMultiLKRIM(max_iterations=3).solve(problem)
    assert (cut_short.converged, len(cut_short.history)) == (False, 3)


def test_divergence_is_an_error(problem):
    with pytest.raises(DivergedError):
        GraphMultiLKRIM(schedule=PaperSchedule(decay=-50.0)).solve(problem)


def test_a_schedule_of_your_own_may_be_a_plain_dataclass(problem):
    @dataclass
    class Brief:
        max_iterations: int = 4
        tolerance: float = 0

        def iterate(self, signal, chain):
            return PaperSchedule().iterate(signal, chain)

    expected = GraphMultiLKRIM(schedule="paper", max_iterations=4).solve(problem).history
    assert np.array_equal(GraphMultiLKRIM(schedule=Brief()).solve(problem).history, expected)


def test_a_dead_sensor_follows_its_neighbours(field):
    values = field.truth.copy()
    values[3] = np.nan
    estimate = GraphMultiLKRIM().solve(GraphProblem(values, field.coordinates)).estimate
    assert (
        np.abs(estimate - field.truth)[3].mean()
        < np.abs(np.nanmean(values) - field.truth[3]).mean() / 2
    )


@pytest.mark.parametrize(
    "settings",
    [
        {"ranks": [0]},
        {"ranks": 5},
        {"ridge": -1},
        {"schedule": "slow"},
        {"distance": "city"},
        {"neighbours": 0},
    ],
)
def test_impossible_settings_are_named(settings):
    with pytest.raises(InputError, match=next(iter(settings))):
        GraphMultiLKRIM(**settings)
