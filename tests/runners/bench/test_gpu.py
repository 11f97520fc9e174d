"""The GPU's benchmark, as far as it can be run without one."""

from dataclasses import replace

import cvxpy as cp
import numpy as np
import pytest

from mlkrim import MRIProblem
from mlkrim.mri.fourier import to_kspace
from runners.bench import gpu
from runners.bench.outcome import Case
from runners.bench.sigpy_tv import SigPyTV


def test_sigpy_is_given_the_problem_that_is_stated(noise, dense):
    shape = (4, 3, 4)
    mask = noise(*shape).real > 0
    problem = MRIProblem.from_kspace(noise(*shape), mask)
    matrix = dense(lambda images: to_kspace(images)[mask], shape).astype(complex)
    weight = 0.1 * np.linalg.norm(problem.samples) / mask.size**0.5
    places = np.arange(mask.size).reshape(shape)

    def objective(x):
        steps = [cp.sum(cp.abs(x - x[np.roll(places, 1, axis).ravel()])) for axis in range(3)]
        variation = steps[0] + 0.5 * (steps[1] + steps[2])
        return cp.sum_squares(matrix @ x - problem.samples[0]) / 2 + weight * variation

    unknown = cp.Variable(mask.size, complex=True)
    least = cp.Problem(cp.Minimize(objective(unknown))).solve(cp.CLARABEL)
    found = SigPyTV(0.1, 0.5, dual_step=0.3, iterations=300).solve(problem).estimate
    assert objective(cp.Constant(found.ravel())).value == pytest.approx(least, rel=2e-3)


def test_ours_and_sigpy_are_timed_to_the_same_error(monkeypatch):
    sizes = ("dataset.height=24", "dataset.width=8", "dataset.frames=8")
    case = Case("tiny", "dataset=phantom_small", "sampling.acceleration=3", *sizes)
    monkeypatch.setattr(gpu, "_case", lambda: case)
    monkeypatch.setattr(gpu, "find_spec", bool)
    monkeypatch.setattr(gpu, "ITERATIONS", 3)
    monkeypatch.setattr(gpu, "SIGPY", replace(gpu.SIGPY, iterations=20))
    outcome = gpu.beside_sigpy()
    lowest, *ratios = outcome.quantities
    assert len(ratios) == 3
    for ours, theirs in zip(outcome.measurements, outcome.measurements[1:], strict=False):
        if theirs.method == "SigPy":
            assert theirs.error <= 1.001 * max(ours.error, 1.01 * lowest.measured)
