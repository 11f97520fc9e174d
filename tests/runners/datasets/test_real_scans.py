import numpy as np
import pytest

from mlkrim.method import Result
from mlkrim.mri.fourier import to_images
from runners.datasets.real_scans import UnderSampledData
from runners.domains import MRI


@pytest.fixture
def scan():
    """A series' whole k-space, and a scan that measured every other line of it."""
    rng = np.random.default_rng(0)
    kspace = rng.normal(size=(3, 8, 6)) + 1j * rng.normal(size=(3, 8, 6))
    measured = np.zeros(kspace.shape, bool)
    measured[:, ::2] = True
    return kspace, UnderSampledData(to_images(kspace * measured), measured=measured)


def test_lines_that_the_scanner_never_measured_are_not_drawn_as_error(scan):
    kspace, data = scan
    shown = MRI().comparable(data, Result(to_images(kspace)))
    np.testing.assert_allclose(shown, data.truth, atol=1e-5)


def test_only_the_measured_lines_that_are_hidden_are_scored(scan):
    kspace, data = scan
    mask = data.measured.copy()
    mask[:, 2] = False
    estimate = np.zeros_like(kspace)
    estimate[:, 2] = 0.75 * kspace[:, 2]
    scores = MRI().scores(data, mask, Result(to_images(estimate)))
    assert scores["nrmse"] == pytest.approx(0.25, rel=1e-5)
