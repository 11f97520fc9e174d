from dataclasses import replace

import numpy as np
import pytest

from mlkrim.utils.errors import InputError
from runners.bench.bart import BartPics, bart_installed
from runners.datasets.base import MRIData
from runners.datasets.mri import coil_maps, measure
from runners.datasets.phantom import cine
from runners.datasets.scanner import pose, scanned
from runners.sampling.mri import Cartesian
from runners.sampling.trajectories import GoldenAngle

needs_bart = pytest.mark.skipif(not bart_installed(), reason="BART is not installed")


def error_of(method, data, acceleration):
    mask = Cartesian(acceleration, 2).draw(data, np.random.default_rng(1000))
    result = method.solve(measure(data, mask))
    assert result.details["solver_seconds"] > 0
    return np.linalg.norm(result.estimate - data.truth) / np.linalg.norm(data.truth)


@needs_bart
@pytest.mark.parametrize("plane", [(16, 24), (18, 16), (16, 18), (18, 22), (17, 19)])
@pytest.mark.parametrize("coils", [1, 3])
def test_images_come_back_in_our_orientation_sign_and_scale(plane, coils):
    maps = 5 * coil_maps(coils, *plane) if coils > 1 else None
    data = MRIData(40 * cine(*plane, frames=4).truth, maps)
    assert error_of(BartPics(weight=1e-6, iterations=15), data, acceleration=1) < 1e-3


@needs_bart
@pytest.mark.parametrize("regulariser", ["llr", "tv"])
def test_each_regulariser_shares_samples_between_frames(regulariser):
    data = MRIData(np.repeat(cine(24, 24, 2).truth[:1], 12, axis=0), None)
    zero_filled = error_of(BartPics("llr", weight=0), data, acceleration=2)
    assert error_of(BartPics(regulariser, weight=0.03), data, acceleration=2) < 0.5 * zero_filled


@needs_bart
@pytest.mark.parametrize(
    ("sampling", "settings"),
    [(Cartesian(2), {"correlated": True, "offset": 6, "snr": 40}), (GoldenAngle(24), {})],
)
def test_bart_calibrates_a_raw_scan_itself(sampling, settings):
    data = scanned(cine(32, 28, 3), [32, 28], 3, margin=3, coils=4, **settings)
    problem = pose(data, sampling.draw(data, np.random.default_rng(1000)), 0)
    blind = replace(problem, samples=0 * problem.samples, sensitivities=0 * problem.sensitivities)
    images = BartPics(weight=1e-3, iterations=50).solve(blind).estimate
    assert np.linalg.norm(images - data.truth) < 0.2 * np.linalg.norm(data.truth)


def test_a_failure_of_the_program_is_reported_in_its_own_words(monkeypatch, tmp_path):
    program = tmp_path / "bart"
    program.write_text("#!/bin/sh\necho starting >&2\necho no such tool >&2\nexit 3\n")
    program.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(RuntimeError, match="status 3: no such tool"):
        error_of(BartPics(), cine(16, 16, 2), acceleration=2)


def test_the_program_gets_our_threads_and_its_blas_adds_none(monkeypatch, tmp_path):
    program = tmp_path / "bart"
    program.write_text('#!/bin/sh\necho "$OMP_NUM_THREADS of $OPENBLAS_NUM_THREADS" >&2\nexit 1\n')
    program.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("OMP_NUM_THREADS", "3")
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "3")
    with pytest.raises(RuntimeError, match="3 of 1"):
        error_of(BartPics(), cine(16, 16, 2), acceleration=2)


def test_a_missing_program_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(InputError, match="BART is not installed"):
        error_of(BartPics(), cine(16, 16, 2), acceleration=2)


@pytest.mark.parametrize("settings", [{"regulariser": "l1"}, {"weight": -1}, {"block": 0}])
def test_impossible_settings_are_named(settings):
    with pytest.raises(InputError, match=next(iter(settings))):
        BartPics(**settings)
