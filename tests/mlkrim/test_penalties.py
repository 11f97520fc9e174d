from dataclasses import dataclass, replace

import numpy as np
import pytest
from scipy import sparse

from mlkrim import GraphMultiLKRIM, GraphProblem, MRIMultiLKRIM, MRIProblem
from mlkrim.factors import Chain, Factor, Ridge, Step
from mlkrim.graph.signal import GraphSignal
from mlkrim.graph.sobolev import Smoothness
from mlkrim.mri.fourier import to_kspace
from mlkrim.penalties import Penalty
from mlkrim.utils.errors import InputError


@dataclass(frozen=True, kw_only=True)
class Steady(Penalty):
    """Half the squared changes from one column to the next."""

    curvature: float = 4.0
    slope: float = 1.0

    def value(self, matrix):
        return np.linalg.norm(np.diff(matrix)) ** 2 / 2

    def gradient(self, matrix):
        return -self.slope * np.diff(np.diff(matrix), prepend=0, append=0)


def roughness(steps):
    differences = np.diff(np.eye(steps), axis=0)
    return differences.T @ differences


def graph_problem():
    rng = np.random.default_rng(0)
    truth = np.sin(np.arange(60) / 4 + np.linspace(0, 2, 9)[:, None])
    return GraphProblem(np.where(rng.random(truth.shape) < 0.5, truth, np.nan))


def mri_problem():
    y, x = np.ogrid[-8:8, -8:8]
    truth = np.array([np.exp(-(x**2 + y**2) / (20 + 5 * np.sin(t))) for t in range(10)])
    mask = (np.random.default_rng(0).random((10, 16, 1)) < 0.3).repeat(16, axis=2)
    mask[:, 6:10] = True
    return MRIProblem.from_kspace(to_kspace(truth), mask)


def test_a_penalised_factor_settles_at_the_dense_solution():
    rng = np.random.default_rng(0)
    left, target = rng.normal(size=(7, 3)), rng.normal(size=(7, 6))
    chain = Chain([Factor(left), Ridge(np.zeros((3, 6)), 0.5)])
    chain.add_penalty(1, Steady(weight=2))
    for _ in range(300):
        chain.update(target, Step(0.1), in_turn=True)
    system = np.kron(left.T @ left + 0.5 * np.eye(3), np.eye(6)) + 2 * np.kron(
        np.eye(3), roughness(6)
    )
    exact = np.linalg.solve(system, (left.T @ target).ravel()).reshape(3, 6)
    np.testing.assert_allclose(chain.factors[1].value[0], exact, atol=1e-8)
    assert chain.penalty() == pytest.approx(0.25 * np.sum(exact**2) + np.sum(np.diff(exact) ** 2))


def test_a_signal_with_a_prior_settles_at_the_dense_solution():
    rng = np.random.default_rng(0)
    start, model = rng.normal(size=(2, 1, 12))
    seen = np.arange(12) % 4 == 0
    smoothness = Smoothness(sparse.csr_array((1, 1)), np.arange(12.0))
    signal = GraphSignal(start, seen[None], smoothness, Steady(weight=3, applies_to="X"))
    for _ in range(400):
        signal.update(np.ones((1, 1)), model, Step())
    system = np.eye(12) + 3 * roughness(12)
    pull = model[0, ~seen] - system[np.ix_(~seen, seen)] @ start[0, seen]
    exact = np.linalg.solve(system[np.ix_(~seen, ~seen)], pull)
    np.testing.assert_allclose(signal.estimate[0, ~seen], exact, atol=1e-8)


@pytest.mark.parametrize("schedule", ["fast", "paper"])
@pytest.mark.parametrize("matrix", ["X", "B", "D1", "D2"])
@pytest.mark.parametrize(
    ("kind", "problem"), [(GraphMultiLKRIM, graph_problem()), (MRIMultiLKRIM, mri_problem())]
)
def test_a_penalty_lowers_its_own_term_and_none_is_as_before(kind, problem, matrix, schedule):
    method = kind(ranks=[3], schedule=schedule, max_iterations=40)
    plain, weightless, steady = (
        replace(method, penalty=penalty).solve(problem)
        for penalty in (None, *(Steady(weight=w, applies_to=matrix) for w in (0, 30)))
    )

    def term(result):
        if matrix != "X":
            return Steady().value(result.factors[matrix][0])
        is_series = result.estimate.ndim == 3
        return Steady().value(np.moveaxis(result.estimate, 0, -1) if is_series else result.estimate)

    np.testing.assert_array_equal(weightless.estimate, plain.estimate)
    assert term(steady) < term(plain) and steady.history[-1] < steady.history[0]


@pytest.mark.parametrize(
    ("penalty", "cause"),
    [
        (Steady(slope=-1), "correct the gradient"),
        (Steady(curvature=0.2), "raise the curvature"),
        (Steady(applies_to="D3"), "choose X or D1 or D2 or B"),
    ],
)
def test_a_faulty_penalty_is_named(penalty, cause):
    with pytest.raises(InputError, match=cause):
        GraphMultiLKRIM(penalty=penalty).solve(graph_problem())
