"""Each solver step against an independent solution of the problem that it claims to solve."""

import cvxpy as cp
import numpy as np
import pytest
from scipy import linalg, sparse

from baselines.mri.bounded import BoundedColumns
from baselines.mri.embedding import affine_weights
from baselines.mri.lrtc_tv import LRTCTV
from baselines.mri.ps_sparse import THRESHOLDS, PSSparse
from baselines.mri.storm import SToRM
from mlkrim.factors import Side, Step
from mlkrim.mri import blocks
from mlkrim.mri.encoding import Encoding
from mlkrim.mri.navigators import KspaceCenter
from mlkrim.mri.problem import MRIProblem
from mlkrim.mri.signal import MRISignal, SimultaneousSignal, Terms

SHAPE = FRAMES, HEIGHT, WIDTH = 5, 3, 4
PIXELS = HEIGHT * WIDTH
DFT = linalg.dft(FRAMES, "sqrtn")
WEIGHT, THRESHOLD = 0.7, 0.4


@pytest.fixture
def tiny(noise, dense, monkeypatch):
    """A problem, its encoding, and the encoding as a matrix."""
    monkeypatch.setattr(blocks, "BLOCK_ENTRIES", 25)
    mask = noise(*SHAPE).real > 0.4
    mask[:, 1] = True
    problem = MRIProblem.from_kspace(noise(*SHAPE), mask)
    encoding = Encoding(problem)
    return problem, encoding, dense(encoding.forward, SHAPE).astype(complex)


def minimum(objective, constraints=()):
    return cp.Problem(cp.Minimize(objective), list(constraints)).solve(cp.CLARABEL)


def l1(expression):
    return cp.sum(cp.abs(expression))


def steps_by_cvxpy(tiny, start, model, spectrum, proximal):
    """The paper's Z and X sub-problems. With no `spectrum`, the X step sees the new Z."""
    _, encoding, matrix = tiny
    x, z = (cp.Variable((FRAMES, PIXELS), complex=True) for _ in range(2))
    near = 0 if spectrum is None else proximal * cp.sum_squares(z - spectrum) / 2
    minimum(WEIGHT * (cp.sum_squares(z - DFT @ start) / 2 + THRESHOLD * l1(z)) + near)
    seen = z.value if spectrum is None else spectrum
    squares = cp.sum_squares(x - model) + WEIGHT * cp.sum_squares(seen - DFT @ x)
    minimum(
        squares + proximal * cp.sum_squares(x - start),
        [matrix @ cp.vec(x, "C") == encoding.samples[0]],
    )
    return x.value, z.value


def cost(x, z, model):
    sparsity = np.linalg.norm(z - DFT @ x) ** 2 / 2 + THRESHOLD * np.abs(z).sum()
    return np.linalg.norm(x - model) ** 2 / 2 + WEIGHT * sparsity


def test_z_then_x_step(tiny, noise):
    start, left, right = noise(FRAMES, PIXELS), noise(PIXELS, 2), noise(2, FRAMES)
    model = (left @ right).T
    x, z = steps_by_cvxpy(tiny, start, model, None, 0)
    signal = MRISignal(tiny[1], start.reshape(SHAPE).copy(), Terms(WEIGHT, THRESHOLD))
    value, move = signal.update(left, right, Step(momentum=0.5))
    np.testing.assert_allclose(signal.images.reshape(x.shape), x, atol=1e-3)
    np.testing.assert_allclose(signal.matrix.T, x + 0.5 * (x - start), atol=1e-3)
    assert value == pytest.approx(cost(x, z, model), rel=1e-3)
    assert move == pytest.approx(np.linalg.norm(x - start) / np.linalg.norm(x), rel=1e-3)


def test_simultaneous_steps(tiny, noise):
    start, left, right = noise(FRAMES, PIXELS), noise(PIXELS, 2), noise(2, FRAMES)
    model, spectrum = (left @ right).T, noise(FRAMES, PIXELS)
    x, z = steps_by_cvxpy(tiny, start, model, spectrum, 0.3)
    x, z = start + 0.6 * (x - start), spectrum + 0.6 * (z - spectrum)
    signal = SimultaneousSignal(tiny[1], start.reshape(SHAPE).copy(), Terms(WEIGHT, THRESHOLD))
    signal.spectrum[:] = spectrum
    value, _ = signal.update(left, right, Step(proximal=0.3, size=0.6))
    np.testing.assert_allclose(signal.images.reshape(x.shape), x, atol=1e-3)
    np.testing.assert_allclose(signal.spectrum, z, atol=1e-3)
    assert value == pytest.approx(cost(x, z, model), rel=1e-3)


def test_bounded_columns(noise):
    target, right, before = 3 * noise(9, 8), noise(2, 8, 2), noise(2, 9, 2)
    factor = BoundedColumns(before, bound=3.0)
    found = factor.minimise(target, None, Side(right), Step(proximal=0.5, accuracy=1e-6))
    d = cp.Variable((9, 4), complex=True)
    minimum(
        cp.sum_squares(target - d @ Side(right).wide.conj().T)
        + 0.5 * cp.sum_squares(d - Side(before).wide),
        [cp.norm(d[:, column]) <= 3 for column in range(4)],
    )
    assert np.linalg.norm(d.value, axis=0).max() == pytest.approx(3, rel=1e-4)
    np.testing.assert_allclose(Side(found).wide, d.value, atol=2e-3)


def test_prestep_weights(noise):
    points = noise(9, 6).astype(complex) / 4
    w = cp.Variable((6, 6), complex=True)
    minimum(
        cp.sum_squares(points - points @ w) / 2 + 0.05 * l1(w),
        [cp.sum(w, axis=0) == 1, *(w[i, i] == 0 for i in range(6))],
    )
    found = affine_weights(points.conj().T @ points, 0.05, accuracy=1e-7)
    np.testing.assert_allclose(found, w.value, atol=1e-3)


def test_storm_solves_its_normal_equations(tiny):
    problem, encoding, matrix = tiny
    method = SToRM(smoothness=0.3, neighbours=2, max_iterations=100)
    laplacian = method.laplacian(problem)
    np.testing.assert_allclose(laplacian.sum(axis=1), 0, atol=1e-6)
    normal = matrix.conj().T @ matrix + 0.3 * sparse.kron(laplacian, np.eye(PIXELS)).toarray()
    expected = np.linalg.pinv(normal, rcond=1e-5) @ matrix.conj().T @ encoding.samples[0]
    found = method.solve(problem).estimate / encoding.scale
    np.testing.assert_allclose(found.ravel(), expected, atol=1e-3, equal_nan=False)


def test_ps_sparse_reaches_its_minimum(tiny):
    problem, encoding, matrix = tiny
    basis = np.linalg.svd(KspaceCenter().points(problem))[0][:, :2]

    def objective(x):
        misfit = cp.sum_squares(matrix @ cp.vec(x, "C") - encoding.samples[0])
        return misfit / 2 + 0.1 * l1(DFT @ x)

    best = minimum(objective(basis @ cp.Variable((2, PIXELS), complex=True)))
    found = PSSparse(2, 0.1, 200).solve(problem).estimate.reshape(FRAMES, -1) / encoding.scale
    rounding = 0.1 * THRESHOLDS[-1] / 2 * found.size
    assert best - 1e-3 <= objective(found).value <= best + rounding


def test_lrtc_tv_reaches_its_minimum(tiny):
    problem, encoding, matrix = tiny
    places = np.arange(matrix.shape[1]).reshape(SHAPE)

    def objective(x):
        total = 0
        for axis, (rank, variation) in enumerate([(1, 0.5), (0.3, 0.2), (0.3, 0.2)]):
            order = np.moveaxis(places, axis, 0).reshape(SHAPE[axis], -1)
            unfolding = cp.reshape(x[order.ravel()], order.shape, "C")
            total += rank * max(order.shape) ** 0.5 * cp.normNuc(unfolding)
            total += variation * l1(unfolding[1:] - unfolding[:-1])
        return total

    x = cp.Variable(places.size, complex=True)
    best = minimum(objective(x), [matrix @ x == encoding.samples[0]])
    method = LRTCTV(0.3, 0.2, 0.5, step=0.5, max_iterations=300, tolerance=0)
    found = method.solve(problem).estimate.ravel() / encoding.scale
    assert objective(cp.Constant(found)).value == pytest.approx(best, rel=1e-3)
