"""The baselines for new places and for live filling, against dense solves and exact cases."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from baselines.graph.boosted_trees import BoostedTrees
from baselines.graph.inverse_distance import InverseDistance
from baselines.graph.kriging import OrdinaryKriging, kriged
from baselines.graph.live import AdaptiveLive, Kalman, LastValue, kalman_filtered
from mlkrim import GraphProblem, InputError
from mlkrim.graph.metrics import crps
from runners.datasets.networks import storm
from runners.datasets.synthetic import sensor_field
from runners.sampling.graph import Peaks, Stations

RNG = np.random.default_rng(0)
SITES = RNG.random((12, 2))


def test_kriging_solves_the_system_with_a_lagrange_multiplier():
    covariance, values = np.exp(-3 * cdist(SITES, SITES)) + 0.1 * np.eye(12), RNG.normal(size=12)
    values[0] = np.nan
    system = np.block([[covariance[1:, 1:], np.ones((11, 1))], [np.ones(11), 0]])
    weights = np.linalg.solve(system, np.append(covariance[0, 1:], 1))[:-1]
    assert kriged(values[:, None], covariance)[0, 0] == pytest.approx(weights @ values[1:])


def test_kriging_learns_the_bands_of_a_storm():
    data = storm(300)
    given = GraphProblem(
        np.where(np.arange(300)[:, None] < 120, data.truth, np.nan), data.coordinates
    )
    stretched, round_, plain = (
        np.square(method.solve(given).estimate - data.truth).mean()
        for method in (OrdinaryKriging(), OrdinaryKriging(anisotropic=False), InverseDistance())
    )
    assert stretched < round_ < plain


def test_inverse_distance_weights_and_lapse_rate():
    line = GraphProblem(np.array([[1.0], [np.nan], [6.0]]), np.array([[0.0], [1], [3]]))
    assert InverseDistance().solve(line).estimate[1, 0] == pytest.approx((1 + 6 / 4) / (1 + 1 / 4))
    heights = 2000 * RNG.random((12, 1))
    truth = np.arange(3) + heights * [-0.006, -0.004, 0.002]
    given = np.where(np.arange(12)[:, None] > 2, truth, np.nan)
    found = InverseDistance().solve(GraphProblem(given, SITES, covariates=heights))
    np.testing.assert_allclose(found.estimate, truth, atol=1e-9)


@pytest.mark.parametrize("method", [OrdinaryKriging(), InverseDistance()])
def test_quantities_stay_apart_and_positions_are_needed(method):
    values = np.repeat([[1.0], [100.0]], 6, axis=0) * np.ones(3)
    values[[0, 7], 0] = values[:, 1] = np.nan
    problem = GraphProblem(values, SITES, quantities=np.arange(12) // 6)
    np.testing.assert_allclose(method.solve(problem).estimate, values[:, [2, 2, 2]])
    with pytest.raises(InputError, match="position"):
        method.solve(GraphProblem(values))


def test_trees_learn_a_response_that_is_not_linear():
    light = RNG.uniform(0, 3, 600)
    truth = np.array([np.sin(3 * light) + light / 2, light])
    given = truth.copy()
    given[0, 300:400] = np.nan
    misses = BoostedTrees(min_samples_leaf=10).solve(GraphProblem(given)).estimate - truth
    assert np.abs(misses[0, 300:400]).mean() < 0.1


def test_the_filter_is_the_gaussian_conditioned_on_the_past():
    transition, noise = np.array([[0.8, 0.1], [-0.2, 0.7]]), np.array([[1, 0.5], [0.5, 2]])
    values = RNG.normal(size=(2, 5))
    values[0, 2:], values[1, 3] = np.nan, np.nan
    powers = [np.linalg.matrix_power(transition, lag) for lag in range(6)]
    mixing = np.block([[powers[t - s] * (s <= t) for s in range(6)] for t in range(1, 6)])
    shocks = np.kron(np.eye(6), noise)
    shocks[:2, :2] = np.eye(2)
    joint, flat = mixing @ shocks @ mixing.T, values.T.ravel()
    for step, found in enumerate(kalman_filtered(values, transition, noise).T):
        seen = np.flatnonzero(~np.isnan(flat[: 2 * step + 2]))
        weights = np.linalg.solve(joint[np.ix_(seen, seen)], flat[seen])
        np.testing.assert_allclose(found, joint[2 * step :][:2, seen] @ weights, atol=1e-6)


def test_live_methods_use_no_later_step_and_beat_the_last_value():
    truth = sensor_field(8, 400).truth
    problem = GraphProblem(np.where(RNG.random(truth.shape) < 0.15, np.nan, truth))
    changed, errors = replace(problem, values=problem.values + 9 * (np.arange(400) >= 300)), []
    for method in (LastValue(), Kalman(), AdaptiveLive()):
        found = method.solve(problem).estimate
        assert np.array_equal(found[:, :300], method.solve(changed).estimate[:, :300])
        errors.append(np.abs(found - truth)[:, 200:].mean())
    assert np.max(errors[1:]) < 0.8 * errors[0]


def test_crps_of_a_normal_forecast_is_the_known_value():
    # For N(m, 1) at its mean, 2 phi(0) - 1 / sqrt(pi); 19 quantiles of 20 overstate it a little.
    found = 10 * crps(RNG.normal(10, 1, (4000, 50)), np.full(50, 10.0))
    assert found == pytest.approx(np.sqrt(2 / np.pi) - 1 / np.sqrt(np.pi), rel=0.05)


def test_samplings_hide_whole_stations_and_peaks():
    data = sensor_field(10, 200)
    paired = replace(data, coordinates=data.coordinates[:5].repeat(2, axis=0))
    mask = Stations(0.6).draw(paired, RNG)
    assert mask.mean() == 0.6 and (mask[::2] == mask[1::2]).all()
    mask = Peaks(0.9, blur=0).draw(data, RNG)
    assert (mask == (data.truth <= np.sort(data.truth)[:, [179]])).all()
