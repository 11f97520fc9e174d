"""The method as its users meet it."""

import pickle
from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.distance import cdist
from sklearn.impute import KNNImputer

from mlkrim.graph.adaptive import AdaptiveGraph, method, parallel
from mlkrim.graph.interpolation import interpolate_in_time
from mlkrim.graph.metrics import interval_scores
from mlkrim.graph.problem import GraphProblem
from mlkrim.utils.errors import InputError
from runners.datasets.synthetic import sensor_field
from runners.sampling.graph import Blocks, Random, Sensors, Snapshots

FIELD = sensor_field(24, 300)


def sampled(sampling, data=FIELD):
    observed = sampling.draw(data, np.random.default_rng(1000))
    return GraphProblem(np.where(observed, data.truth, np.nan), data.coordinates)


def error(estimate, problem, truth=FIELD.truth):
    return np.abs(estimate - truth)[~problem.observed].mean()


def linear_error(problem, truth=FIELD.truth):
    return error(interpolate_in_time(problem.values, problem.elapsed), problem, truth)


def assert_sound(result, problem):
    lower, upper = result.interval
    assert np.isfinite([lower, upper]).all()
    assert ((lower <= result.estimate) & (result.estimate <= upper)).all()
    for array in (lower, result.estimate, upper):
        np.testing.assert_array_equal(array[problem.observed], problem.values[problem.observed])


@pytest.fixture(scope="module")
def model():
    problem = sampled(Random(0.7))
    return AdaptiveGraph().fit(replace(problem, values=problem.values[:, :240]))


@pytest.mark.parametrize("sampling", [Random(0.4), Snapshots(0.5), Blocks(0.7, 12)])
def test_it_beats_simple_methods_and_its_bounds_cover(sampling):
    problem = sampled(sampling)
    result = AdaptiveGraph().solve(problem)
    assert_sound(result, problem)
    neighbours = KNNImputer().fit_transform(problem.values.T).T
    assert error(result.estimate, problem) < min(linear_error(problem), error(neighbours, problem))
    assert (
        0.85 < interval_scores(result.interval, FIELD.truth, ~problem.observed)["coverage"] < 0.95
    )
    assert result.details["period"] == 24


@pytest.mark.parametrize("known", ["coordinates", "adjacency"])
def test_dead_sensors_are_estimated_from_their_place(known):
    problem = sampled(Sensors(0.8))
    if known == "adjacency":
        near = cdist(FIELD.coordinates, FIELD.coordinates) < 0.3
        problem = GraphProblem(problem.values, adjacency=near.astype(float))
    assert error(AdaptiveGraph().solve(problem).estimate, problem) < 0.7 * linear_error(problem)


@pytest.mark.parametrize("places", ["none", "some", "one"])
def test_missing_or_repeated_coordinates(places):
    some = np.where(np.arange(24)[:, None] % 3, FIELD.coordinates.round(1), np.nan)
    coordinates = {"none": None, "some": some, "one": np.ones((24, 2))}[places]
    problem = replace(sampled(Blocks(0.7, 12)), coordinates=coordinates)
    assert error(AdaptiveGraph().solve(problem).estimate, problem) < 0.4 * linear_error(problem)


def test_many_sensors_and_a_long_record_are_learned_in_parts(monkeypatch):
    monkeypatch.setattr(method, "MOST_SAMPLE_ENTRIES", 0)
    monkeypatch.setattr(method, "FEWEST_SAMPLE_STEPS", 80)
    data = sensor_field(160, 130)
    problem = sampled(Random(0.7), data)
    fitted = AdaptiveGraph().fit(problem)
    assert len(fitted.groups) > 1
    estimate = fitted.predict(problem).estimate
    assert error(estimate, problem, data.truth) < 0.5 * linear_error(problem, data.truth)


def test_results_follow_the_units():
    problem = GraphProblem(sampled(Random(0.7)).values[:5])
    units = np.array([1e-6, 1, 30, 1e4, 1e9])[:, None]
    first = AdaptiveGraph().solve(replace(problem, values=problem.values * units))
    second = AdaptiveGraph().solve(replace(problem, values=(problem.values + 273) / units))
    assert first.details["own_scales"]
    np.testing.assert_allclose(
        first.estimate / units, second.estimate * units - 273, atol=1e-3, equal_nan=False
    )


def test_uneven_times_are_elapsed_time():
    kept = np.flatnonzero(np.random.default_rng(1001).random(300) < 0.6)
    truth = np.sin(kept / 3 + np.arange(4)[:, None])
    values = np.where(sampled(Snapshots(0.7)).observed[:4, kept], truth, np.nan)
    timed, untimed = GraphProblem(values, times=3600.0 * kept), GraphProblem(values)
    errors = [error(AdaptiveGraph().solve(p).estimate, p, truth) for p in (timed, untimed)]
    assert errors[0] < 0.3 * errors[1]


def test_counts_stay_non_negative_and_constants_constant():
    rng = np.random.default_rng(1000)
    values = rng.poisson(0.3, (5, 200)).astype(float)
    values[0] = -7
    values[rng.random(values.shape) < 0.3] = np.nan
    result = AdaptiveGraph().solve(GraphProblem(values))
    assert (result.estimate[0] == -7).all()
    assert result.interval[0][1:].min() == 0
    assert np.median(result.estimate[1:][np.isnan(values[1:])]) < 0.1


@pytest.mark.parametrize("shape", [(1, 1), (1, 2), (2, 1), (2, 2), (1, 40), (3, 30), (9, 2)])
@pytest.mark.parametrize("missing", [0, 0.4])
@pytest.mark.parametrize("spread", [0, 1])
@pytest.mark.filterwarnings("error")
def test_tiny_problems(shape, missing, spread):
    rng = np.random.default_rng(1000)
    values = np.where(rng.random(shape) < missing, np.nan, spread * rng.normal(size=shape))
    values[0, 0] = 0
    problem = GraphProblem(values)
    result = AdaptiveGraph(estimate="mean" if missing else "median", draws=2).solve(problem)
    assert_sound(result, problem)
    assert np.isfinite(result.draws).all()


@pytest.mark.parametrize("steps", [slice(250, 251), slice(240, 300), slice(0, 300)])
def test_a_model_fills_another_stretch_in_which_sensors_are_missing(model, steps):
    truth = FIELD.truth[:, steps]
    problem = GraphProblem(np.where(np.arange(24)[:, None] % 6, truth, np.nan))
    result = pickle.loads(pickle.dumps(model)).predict(problem)
    assert_sound(result, problem)
    assert error(result.estimate, problem, truth) < 0.4 * linear_error(problem, truth)


@pytest.mark.parametrize("part", ["transform", "seasons", "covariance", "blend"])
def test_each_part_can_be_switched_off(part):
    problem = GraphProblem(np.exp(sampled(Random(0.7)).values[:6] / 2))
    result = AdaptiveGraph(**{part: False}).solve(problem)
    assert_sound(result, problem)
    details = result.details
    found = {
        "transform": details["power"] != 1,
        "seasons": "period" in details,
        "covariance": details["covariance_trust"],
        "blend": details["blend_trust"],
    }
    assert not found[part]


def test_bad_input_is_refused(model):
    with pytest.raises(InputError, match="interval=90"):
        AdaptiveGraph(interval=90)
    for setting in ({"estimate": "mode"}, {"draws": -1}, {"draws": 1.5}, {"n_jobs": 0}):
        with pytest.raises(InputError, match=f"{next(iter(setting))}="):
            AdaptiveGraph(**setting)
    with pytest.raises(InputError, match="ask for fewer"):
        AdaptiveGraph(draws=10**12).solve(sampled(Random(0.7)))
    with pytest.raises(InputError, match="fitted on 24 sensors"):
        model.predict(GraphProblem(np.ones((3, 5))))


def test_draws_keep_the_readings_and_held_out_errors_are_like_the_real_ones():
    problem = sampled(Random(0.7))
    result = AdaptiveGraph(estimate="mean", draws=3).solve(problem)
    assert result.draws.shape == (3, *problem.values.shape)
    assert (result.draws[:, problem.observed] == problem.values[problem.observed]).all()
    assert result.draws[:, ~problem.observed].std(axis=0).mean() > 0.05
    cases = result.held_out
    np.testing.assert_array_equal(cases.truth, problem.values[cases.sensor, cases.step])
    ours, linear = (np.abs(each - cases.truth).mean() for each in (cases.estimate, cases.linear))
    assert ours == pytest.approx(error(result.estimate, problem), rel=0.2)
    assert linear == pytest.approx(linear_error(problem), rel=0.2)


def test_folds_on_two_workers_give_the_same_result(monkeypatch):
    monkeypatch.setattr(parallel, "FEWEST_ENTRIES_FOR_WORKERS", 0)
    problem = GraphProblem(sampled(Blocks(0.7, 12)).values[:5])
    one, two = (AdaptiveGraph(n_jobs=n_jobs).solve(problem) for n_jobs in (1, 2))
    assert np.array_equal(one.estimate, two.estimate)


def test_held_out_errors_on_pure_noise_show_no_skill():
    rng = np.random.default_rng(1000)
    values = np.where(rng.random((6, 900)) < 0.7, rng.normal(size=(6, 900)), np.nan)
    cases = AdaptiveGraph().solve(GraphProblem(values)).held_out
    assert np.abs(cases.estimate - cases.truth).mean() > 0.97 * np.abs(cases.truth).mean()


def test_one_huge_spike_does_not_bend_the_scale():
    rng = np.random.default_rng(0)
    values = 10 * rng.normal(size=330) + 2 * rng.normal(size=(5, 330))
    values[:, 200] += 250
    values[rng.random(values.shape) < 0.2] = np.nan
    problem = GraphProblem(values)
    result = AdaptiveGraph().solve(problem)
    assert_sound(result, problem)
    assert result.details["power"] == 1
