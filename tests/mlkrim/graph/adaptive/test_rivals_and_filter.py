"""New places, trees, calibration and the filter, each against an independent solve."""

import numpy as np
import pytest
from sklearn.ensemble import HistGradientBoostingRegressor

from mlkrim import AdaptiveGraph, GraphProblem
from mlkrim.graph.adaptive.calibration import class_widening, clear_share, conformal_quantile
from mlkrim.graph.adaptive.causal.dynamics import Dynamics, observe
from mlkrim.graph.adaptive.places.variogram import Variogram
from mlkrim.graph.adaptive.trees import boost


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def test_a_stencil_solves_the_kriging_system(rng):
    variogram, places = Variogram(2, rng.normal(0, 0.5, 8), sill=2.0), rng.normal(size=(10, 3))
    usable = np.arange(9) != 4
    weights, variance = variogram.weights(places[None, 1:], places[:1], usable[None])
    joint, kept = variogram.among(places), 1 + np.flatnonzero(usable)
    system = np.block([[joint[np.ix_(kept, kept)], np.ones((8, 1))], [np.ones(8), 0]])
    expected = np.linalg.solve(system, np.append(joint[0, kept], 1))[:-1]
    np.testing.assert_allclose(weights[0], np.insert(expected, 4, 0), atol=1e-9)
    contrast = np.append(1, -weights[0])
    assert variance[0] == pytest.approx(2 * contrast @ joint @ contrast)


def test_the_trees_err_as_little_as_scikit_learns(rng):
    inputs = rng.uniform(-1, 1, (4, 4000))
    truth = np.sin(3 * inputs[0]) * inputs[1] + inputs[2] ** 2
    given, noisy = inputs[:, :3000], truth[:3000] + rng.normal(0, 0.2, 3000)
    ours = boost(given, noisy, rng, count=600, depth=4, rate=0.15).predict(inputs[:, 3000:])
    theirs = HistGradientBoostingRegressor().fit(given.T, noisy).predict(inputs[:, 3000:].T)
    assert np.std(ours - truth[3000:]) < 1.15 * np.std(theirs - truth[3000:])


def test_a_rival_gets_a_share_only_if_it_is_clearly_better(rng):
    missed, block = rng.normal(size=600), np.arange(600) // 50
    assert clear_share(missed, missed + rng.normal(0, 0.1, 600), block, 0) == 1
    assert clear_share(missed, rng.normal(size=600), block, 0) == 0


def test_a_conformal_quantile_covers_a_further_case(rng):
    samples = rng.exponential(size=(2000, 21))
    covered = [sample[0] <= conformal_quantile(sample[1:], 0.8) for sample in samples]
    assert np.mean(covered) == pytest.approx(0.8, abs=0.025)


@pytest.mark.parametrize(
    ("steps_a_spell", "most", "expected"), [(1, 9, 4**0.9), (9, 9, 2), (9, 3, 3**0.5)]
)
def test_a_class_is_widened_as_far_as_its_spells_speak(steps_a_spell, most, expected):
    spell = np.arange(90) // steps_a_spell
    factor = class_widening(
        np.full(90, 4.0), spell, 0.9, usual=1, usual_spells=10, limits=(0, most)
    )
    assert factor == pytest.approx(expected)


def test_a_driver_with_a_response_that_is_not_linear_is_used(rng):
    light = np.convolve(rng.normal(size=2011), np.ones(12) / 3, "valid")
    truth = np.array([np.cos(2 * light) + rng.normal(0, 0.1, 2000), light])
    values, is_out = truth.copy(), np.arange(2000) % 400 >= 340
    values[0, is_out] = np.nan
    misses = AdaptiveGraph().solve(GraphProblem(values)).estimate - truth
    assert np.abs(misses[0, is_out]).mean() < 0.3 * truth[0].std()


def test_the_filter_conditions_a_gaussian_and_skips_a_pause(rng):
    root = rng.normal(size=(9, 9))
    mean, spread, seen, misses = rng.normal(size=9), root @ root.T, np.array([0, 2]), np.ones(2)
    gain = spread[:, seen] @ np.linalg.inv(spread[np.ix_(seen, seen)])
    given = observe(mean, spread, seen, misses)
    np.testing.assert_allclose(given.mean, mean + gain @ misses, atol=1e-6)
    np.testing.assert_allclose(given.covariance, spread - gain @ spread[seen], atol=1e-6)
    dynamics, state = Dynamics(rng.normal(0, 0.2, (3, 9)), spread[:3, :3]), (mean, spread)
    for _ in range(11):
        state = dynamics.ahead(*state, 1)
    for at_once, by_step in zip(dynamics.ahead(mean, spread, 11), state, strict=True):
        np.testing.assert_allclose(at_once, by_step, atol=1e-9, equal_nan=False)
