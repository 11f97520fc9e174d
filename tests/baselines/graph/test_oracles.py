"""The graph solvers against dense and general convex solves."""

import cvxpy as cp
import numpy as np
import pytest
from scipy.linalg import fractional_matrix_power

from baselines.graph.graphtrss import GraphTRSS
from baselines.graph.kernel_features import kernel_root
from baselines.graph.kgl import KGL
from baselines.graph.krg import KRG
from baselines.graph.lrds import LRDS
from mlkrim.factors import Step
from mlkrim.graph.prepared import SobolevSettings
from mlkrim.graph.problem import GraphProblem
from mlkrim.graph.signal import GraphSignal


@pytest.fixture
def small(problem):
    return GraphProblem(
        problem.values[:6, :9], problem.coordinates[:6], times=np.cumsum([1, 1, 3] * 3)
    )


def dense_terms(settings, prepared):
    """L, and the matrices with Sobolev term 1/2 |root X delta|^2."""
    weights = prepared.graph.toarray()
    laplacian = np.diag(weights.sum(axis=1)) - weights
    shifted = laplacian + settings.epsilon * np.eye(len(weights))
    root = np.sqrt(settings.smoothness) * fractional_matrix_power(shifted, settings.beta / 2).real
    elapsed = prepared.problem.elapsed
    return laplacian, root, np.diff(np.eye(len(elapsed))) / np.sqrt(np.diff(elapsed))


def assert_solves(method, small, extra_terms, hard):
    prepared = method.prepare(small)
    laplacian, root, delta = dense_terms(method, prepared)
    x = cp.Variable(small.values.shape)
    misfit = cp.multiply(small.observed, x - prepared.start)
    cost = cp.sum_squares(root @ x @ delta) / 2 + extra_terms(x, prepared, laplacian)
    if hard:
        cp.Problem(cp.Minimize(cost), [misfit == 0]).solve(cp.CLARABEL)
    else:
        cp.Problem(cp.Minimize(cost + cp.sum_squares(misfit) / 2)).solve(cp.CLARABEL)
    expected = prepared.restore(x.value)
    np.testing.assert_allclose(method.solve(small).estimate, expected, atol=2e-3, equal_nan=False)


@pytest.mark.parametrize("beta", [1, 2, 1.5])
def test_x_step_matches_the_dense_solve(small, beta):
    settings, tau, size = SobolevSettings(beta=beta, smoothness=2.0), 0.7, 0.6
    prepared = settings.prepare(small)
    rng = np.random.default_rng(0)
    left, right = rng.normal(size=(6, 2)), rng.normal(size=(2, 9))
    signal = GraphSignal(prepared.start, small.observed, settings.smoothness_term(prepared))
    cost, _ = signal.update(left, right, Step(tau, size, accuracy=1e-12))

    _, root, delta = dense_terms(settings, prepared)
    system = np.kron(root @ root, delta @ delta.T) + (1 + tau) * np.eye(54)
    free, best = ~small.observed.ravel(), prepared.start.ravel().copy()
    pull = (left @ right + tau * prepared.start).ravel() - system[:, ~free] @ best[~free]
    best[free] = np.linalg.solve(system[free][:, free], pull[free])
    expected = prepared.start + size * (best.reshape(6, 9) - prepared.start)
    np.testing.assert_allclose(signal.estimate, expected, atol=1e-8)
    assert 2 * cost == pytest.approx(
        np.sum((expected - left @ right) ** 2) + np.sum((root @ expected @ delta) ** 2)
    )


def test_graphtrss(small):
    assert_solves(GraphTRSS(smoothness=0.5, tolerance=1e-9), small, lambda *_: 0, hard=False)


def test_lrds(small):
    method = LRDS(nuclear=0.6, tolerance=1e-7, max_iterations=5000)
    assert_solves(method, small, lambda x, *_: 0.6 * cp.normNuc(x), hard=False)


@pytest.mark.parametrize("kind", [KRG, KGL])
def test_kernel_regressions(small, kind):
    method = kind(tolerance=1e-8, max_iterations=3000)

    def model_terms(x, prepared, laplacian):
        steps = kernel_root(prepared.start.T, method.step_rate)
        sensors = kernel_root(prepared.start, method.sensor_rate) if kind is KGL else np.eye(6)
        core = cp.Variable((sensors.shape[1], steps.shape[1]))
        spatial = sum(cp.quad_form(x[:, step], cp.psd_wrap(laplacian)) for step in range(9))
        fit = cp.sum_squares(x - sensors @ core @ steps.T)
        return (fit + method.ridge * cp.sum_squares(core) + method.laplacian * spatial) / 2

    assert_solves(method, small, model_terms, hard=True)


@pytest.mark.parametrize("count", [30, 1100])
def test_kernel_root_factors_the_gaussian_kernel(count):
    points = np.random.default_rng(0).normal(size=(count, 2))
    distances = np.sum((points[:, None] - points) ** 2, axis=2)
    root = kernel_root(points, 1.5)
    np.testing.assert_allclose(
        root @ root.T, np.exp(-1.5 * distances / distances.mean()), atol=0.02
    )


@pytest.mark.parametrize("seed", range(8))
def test_graphtrss_keeps_a_dead_sensors_free_level_near_its_neighbours(field, seed):
    seen = np.random.default_rng(seed).random(field.truth.shape) < 0.2
    seen[seed] = False
    problem = GraphProblem(np.where(seen, field.truth, np.nan), field.coordinates)
    estimate = GraphTRSS(smoothness=0.3, epsilon=0.03, beta=2).solve(problem).estimate
    assert np.abs(estimate - field.truth)[seed].mean() < 2 * field.truth.std()
