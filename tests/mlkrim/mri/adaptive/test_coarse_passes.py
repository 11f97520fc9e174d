"""The early passes of `adaptive`, at half the resolution."""

import numpy as np
import pytest

from mlkrim import AdaptiveMRI, MRIProblem
from mlkrim.mri.adaptive import coarse
from mlkrim.mri.fourier import to_kspace
from mlkrim.mri.metrics import nrmse


def smooth_scan(height, width):
    y, x = np.ogrid[-(height // 2) : height - height // 2, -(width // 2) : width - width // 2]
    truth = np.array([np.exp(-((x - 3) ** 2 + y**2) / (30 + 8 * np.sin(t))) for t in range(16)])
    maps = np.array([np.exp(1j * x / 20) * (2 + y / 40), np.exp(-1j * y / 20) * (2 - x / 40)])
    return truth, maps, to_kspace(truth[:, None] * maps)


@pytest.mark.parametrize("plane", [(40, 44), (41, 46), (43, 42)])
def test_the_halved_problem_describes_the_same_body(plane, monkeypatch):
    monkeypatch.setattr(coarse, "SMALLEST_SIDE", 0)
    truth, maps, kspace = smooth_scan(*plane)
    small = coarse.halved(MRIProblem.from_kspace(kspace, np.ones(truth.shape, bool), maps))
    images = np.zeros(truth.shape, np.complex64)
    coarse.put_centre(images, AdaptiveMRI().solve(small).estimate, sets=1)
    assert nrmse(images, truth) < 0.02


def test_coarse_passes_lose_little(monkeypatch):
    truth, maps, kspace = smooth_scan(41, 46)
    mask = (np.random.default_rng(0).random((16, 41, 1)) < 0.2).repeat(46, axis=2)
    mask[:, 19:22] = True
    problem = MRIProblem.from_kspace(kspace, mask, maps)
    assert coarse.halved(problem) is None
    fine = AdaptiveMRI().solve(problem)
    monkeypatch.setattr(coarse, "SMALLEST_SIDE", 0)
    both = AdaptiveMRI().solve(problem)
    assert len(both.history) == 80 and both.history[0] != fine.history[0]
    assert nrmse(both.estimate, truth) < max(1.2 * nrmse(fine.estimate, truth), 0.005)
