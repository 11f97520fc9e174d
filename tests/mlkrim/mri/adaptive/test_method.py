from dataclasses import replace

import numpy as np
import pytest

from mlkrim.mri.adaptive import AdaptiveMRI
from mlkrim.mri.fourier import to_images, to_kspace
from mlkrim.utils.errors import InputError
from runners.datasets.base import MRIData
from runners.datasets.mri import as_data, coil_maps, measure
from runners.datasets.phantom import cine
from runners.sampling.mri import Cartesian, Radial

QUICK = AdaptiveMRI(iterations=32)


@pytest.fixture(scope="module")
def truth():
    return cine(45, 38, 16, noise=0).truth


def sampled(truth, sampling=None, maps=None):
    data = MRIData(truth, maps)
    return measure(data, (sampling or Cartesian(4)).draw(data, np.random.default_rng(1000)))


def error(estimate, truth):
    return np.linalg.norm(estimate - truth) / np.linalg.norm(truth)


def zero_filled_error(problem, truth):
    return error(to_images(problem.zero_filled_kspace()), truth)


@pytest.mark.parametrize("sampling", [Cartesian(4), Cartesian(4, navigator_lines=0), Radial(4)])
def test_aliasing_goes_and_the_samples_stay(truth, sampling):
    problem = sampled(truth, sampling)
    images = QUICK.solve(problem).estimate
    assert images.dtype == np.complex64
    assert error(images, truth) < 0.3 * zero_filled_error(problem, truth)
    np.testing.assert_allclose(to_kspace(images)[problem.mask], problem.samples[0], atol=1e-4)


@pytest.mark.parametrize("frames", [1, 2, 3])
def test_a_few_frames_still_beat_zero_filling(truth, frames):
    few = truth[:frames]
    problem = sampled(few, Cartesian(2))
    assert error(QUICK.solve(problem).estimate, few) < 0.9 * zero_filled_error(problem, few)


@pytest.mark.parametrize("coils", [1, 3])
def test_full_sampling_is_inverted_exactly(truth, coils):
    maps = 7 * coil_maps(coils, *truth.shape[1:]) if coils > 1 else None
    assert error(QUICK.solve(sampled(truth, Cartesian(1), maps)).estimate, truth) < 1e-5


def test_uneven_maps_that_end_at_the_body_beat_one_coil(truth):
    body = np.abs(truth).max(axis=0) > 0.02
    maps = coil_maps(4, *body.shape) * body * np.linspace(20, 60, body.shape[1], dtype=np.float32)
    images = QUICK.solve(sampled(truth, maps=maps)).estimate
    assert not images[:, ~body].any()
    assert error(images, truth) < 0.7 * error(QUICK.solve(sampled(truth)).estimate, truth)


def test_coils_unfold_a_mask_that_never_changes(truth):
    mask = np.indices(truth.shape)[1] % 2 == 0
    problem = measure(MRIData(truth, coil_maps(4, *truth.shape[1:])), mask)
    assert error(AdaptiveMRI().solve(problem).estimate, truth) < 0.01


@pytest.mark.parametrize(("scale", "gain"), [(1e-20, 1), (1e20, 1), (1, 1e4)])
def test_units_do_not_matter(truth, scale, gain):
    problem = sampled(truth, maps=coil_maps(2, *truth.shape[1:]))
    scaled = replace(
        problem, samples=problem.samples * scale, sensitivities=problem.sensitivities * gain
    )
    assert error(QUICK.solve(scaled).estimate * gain / scale, QUICK.solve(problem).estimate) < 1e-3


def test_only_the_seed_changes_the_result(truth, monkeypatch):
    problem = sampled(truth)
    first = QUICK.solve(problem).estimate
    monkeypatch.setenv("OMP_NUM_THREADS", "2")
    np.testing.assert_allclose(QUICK.solve(problem).estimate, first, atol=1e-4)
    assert error(QUICK.solve(replace(problem, seed=1000)).estimate, first) > 1e-3


def test_frames_without_samples_are_interpolated(truth):
    mask = sampled(truth).mask.copy()
    mask[[0, 7, 8]] = False
    images = QUICK.solve(measure(MRIData(truth, None), mask)).estimate
    assert error(images[0], images[1]) < 0.02
    assert error(images[7], (2 * images[6] + images[9]) / 3) < 0.02


def test_silence_gives_black_images(truth):
    assert not QUICK.solve(sampled(0 * truth)).estimate.any()


def noisy(problem):
    noise = np.random.default_rng(1000).normal(0, 0.1, (*problem.samples.shape, 2)) @ [1, 1j]
    return replace(problem, samples=(problem.samples + noise).astype(np.complex64))


def test_feedback_does_not_amplify_noise(truth):
    problem = noisy(sampled(truth, Radial(4), coil_maps(4, *truth.shape[1:])))
    plain = error(replace(QUICK, feedback=False).solve(problem).estimate, truth)
    assert error(QUICK.solve(problem).estimate, truth) < 1.15 * plain


def test_noisy_data_gain_from_the_estimate_and_from_not_keeping_the_samples(truth):
    problem = noisy(sampled(truth))
    methods = [replace(QUICK, keep_samples=False), QUICK, replace(QUICK, estimate_noise=False)]
    filtered, default, deaf = (error(method.solve(problem).estimate, truth) for method in methods)
    assert filtered < default < deaf


def test_progress_and_history_follow_the_iterations(truth):
    calls = []
    result = QUICK.solve(sampled(truth), lambda *call: calls.append(call))
    assert calls == [(done, 32) for done in range(1, 33)]
    assert len(result.history) == 32
    assert result.history[-1] < 0.1 * result.history[0]


@pytest.mark.parametrize(
    "settings",
    [
        {"iterations": 0},
        {"iterations": 2.5},
        {"kernels": []},
        {"kernels": "motion"},
        {"kernels": ["gaussian"]},
        {"momentum": 1},
        {"momentum": "high"},
    ],
)
def test_impossible_settings_are_named(settings):
    with pytest.raises(InputError, match=next(iter(settings))):
        AdaptiveMRI(**settings)


def test_in_vivo_series(real_file):
    from scipy.io import loadmat

    data = as_data(np.moveaxis(loadmat(real_file("dce_mri.mat"))["Y"], -1, 0), coils=1)
    images = AdaptiveMRI().solve(sampled(data.truth, Radial(8))).estimate
    assert error(images, data.truth) < 0.14
