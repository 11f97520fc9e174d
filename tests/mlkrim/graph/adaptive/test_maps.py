"""Large networks under clouds."""

import pickle
from dataclasses import replace

import numpy as np
import pytest
from scipy.interpolate import griddata

from mlkrim.graph.adaptive import AdaptiveGraph, parallel
from mlkrim.graph.adaptive.gp.partition import split_fading
from mlkrim.graph.adaptive.maps.cloudy import is_cloudy
from mlkrim.graph.problem import GraphProblem
from runners.datasets.synthetic import cloudy_grid

SIDE, STORM = 26, 3
GRID = cloudy_grid(SIDE, 6, cloud=0.2)
# On one day the whole sea is warmer, and only its western edge is seen.
TRUTH = GRID.truth + 2 * (np.arange(6) == STORM)
SEEN = GRID.native.copy()
SEEN[:, STORM] = GRID.coordinates[:, 1] < 5
PROBLEM = GraphProblem(np.where(SEEN, TRUTH, np.nan), GRID.coordinates)


@pytest.fixture(scope="module")
def model():
    return AdaptiveGraph().fit(PROBLEM)


@pytest.fixture(scope="module")
def result(model):
    return model.predict(PROBLEM, draws=4)


def test_a_days_level_carries_under_a_cloud_with_no_seam(result):
    filled, truth = (each[:, STORM].reshape(SIDE, SIDE) for each in (result.estimate, TRUTH))
    assert abs((filled - truth)[:, 15:].mean()) < 0.8
    for axis in (0, 1):
        steps, true_steps = (np.abs(np.diff(each[:, 6:], axis=axis)) for each in (filled, truth))
        assert steps.max() < true_steps.max()


def test_it_beats_the_nearest_reading_of_the_same_day(result):
    cells = GRID.coordinates
    nearest = np.transpose(
        [griddata(cells[s], t[s], cells, "nearest") for t, s in zip(TRUTH.T, SEEN.T, strict=True)]
    )
    ours, simple = (np.abs(each - TRUTH)[~SEEN].mean() for each in (result.estimate, nearest))
    assert ours < simple


def test_draws_err_together_across_groups(result):
    errors = (result.draws - result.estimate)[:, :, STORM].reshape(-1, SIDE, SIDE)[:, :, 10:]
    assert np.corrcoef(errors[:, :-8].ravel(), errors[:, 8:].ravel())[0, 1] > 0.2


def test_workers_do_not_change_the_result(result, monkeypatch):
    monkeypatch.setattr(parallel, "FEWEST_ENTRIES_FOR_WORKERS", 0)
    again = AdaptiveGraph(draws=4, n_jobs=2).solve(PROBLEM)
    assert np.array_equal(again.estimate, result.estimate)
    assert np.array_equal(again.draws, result.draws)


def test_a_maps_model_is_small_and_fills_one_day(model):
    stored = pickle.dumps(model)
    assert len(stored) < 500 * SIDE**2
    day = replace(PROBLEM, values=PROBLEM.values[:, :1])
    errors = pickle.loads(stored).predict(day).estimate - TRUTH[:, :1]
    assert np.abs(errors[~SEEN[:, :1]]).mean() < 0.6 * TRUTH.std()


def test_only_clouds_make_a_map_cloudy():
    scattered = np.random.default_rng(0).random(SEEN.shape) < 0.3
    assert is_cloudy(GRID.coordinates, SEEN)
    assert not is_cloudy(GRID.coordinates, scattered)
    assert not is_cloudy(GRID.coordinates, scattered & (np.arange(6) != 2))


def test_the_groups_shares_of_each_sensor_sum_to_one():
    total = np.zeros(SIDE**2)
    for part in split_fading(GRID.coordinates, 60):
        total[part.sensors[: len(part.shares)]] += part.shares
    np.testing.assert_allclose(total, 1)


@pytest.mark.parametrize("steps", [1, 3])
def test_a_lasting_hole_is_filled_from_its_surroundings(steps):
    truth = GRID.truth[:, :steps] + GRID.coordinates[:, :1] / 2
    hole = np.linalg.norm(GRID.coordinates - [17, 13], axis=1) < 8
    problem = GraphProblem(np.where(hole[:, None], np.nan, truth), GRID.coordinates)
    errors = (AdaptiveGraph().solve(problem).estimate - truth)[hole]
    assert np.abs(errors).mean() < 0.5 * truth[hole].std()
