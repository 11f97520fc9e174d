import dataclasses
import inspect

import numpy as np
import pytest
import yaml
from hydra.utils import get_class

from baselines.mri.bilmdm import BiLMDM
from baselines.mri.krim import KRIM
from baselines.mri.tddip import TDDIP, _generator, count_beats
from baselines.mri.zero_filled import ZeroFilled
from mlkrim import reconstruct
from mlkrim.kernels import DICTIONARY, Kernels
from mlkrim.landmarks import MaxMin
from mlkrim.mri import blocks
from mlkrim.mri.fourier import to_images, to_kspace
from mlkrim.mri.metrics import nrmse
from mlkrim.mri.multilkrim import MRIMultiLKRIM
from mlkrim.mri.navigators import KspaceCenter
from mlkrim.mri.problem import MRIProblem
from mlkrim.multilkrim import parameter_count
from mlkrim.utils import resources
from mlkrim.utils.errors import InputError
from runners.datasets.base import MRIData
from runners.datasets.mri import measure
from runners.datasets.phantom import cine
from runners.datasets.scanner import scanned
from runners.domains import MRI
from runners.paths import CONF
from runners.sampling.mri import Cartesian, Radial
from runners.sampling.trajectories import GoldenAngle

CONFIGS = [yaml.safe_load(path.read_text()) for path in sorted((CONF / "method").rglob("*.yaml"))]
TARGETS = {conf["name"]: conf["_target_"] for conf in CONFIGS if conf.get("domain") == "mri"}
del TARGETS["bart"]  # another program, with tests of its own
OFF_GRID = {"adaptive", "mlkrim", "ps_sparse", "zero_filled"}
LEAK = 1e-3  # above rounding, as the solvers amplify it
BRIEF = {"max_iterations": 10, "iterations": 6, "steps": 12, "channels": 4}


def brief(name):
    if name == "tddip":
        pytest.importorskip("torch")
    kind = get_class(TARGETS[name])
    return kind(**{key: BRIEF[key] for key in inspect.signature(kind).parameters if key in BRIEF})


@pytest.fixture
def leak(scan, noise):
    """How far a route from a truth to images moves when only unsampled k-space changes."""
    data, problem = scan("radial")
    other = data.truth + to_images(~problem.mask * noise(*problem.mask.shape))

    def moved(route):
        first, second = (route(MRIData(truth), problem.mask) for truth in (data.truth, other))
        assert first.shape == problem.mask.shape and first.dtype == np.complex64
        return nrmse(second, first)

    return moved


@pytest.mark.parametrize("name", TARGETS)
def test_no_method_in_a_study_sees_unsampled_kspace(name, leak):
    assert leak(lambda data, mask: brief(name).solve(MRI().pose(data, mask, 0)).estimate) < LEAK


def test_the_leak_test_catches_even_a_scale_taken_from_the_truth(leak):
    def scaled_to_the_truths_peak(data, mask):
        images = ZeroFilled().solve(MRI().pose(data, mask, 0)).estimate
        return images * (abs(data.truth).max() / abs(images).max())

    assert leak(scaled_to_the_truths_peak) > LEAK


def test_calibration_sees_no_unsampled_kspace(scan, noise):
    data, problem = scan(coils=4)
    kspace = to_kspace(data.truth[:, None] * data.sensitivities)
    other = np.where(problem.mask[:, None], kspace, 100 * noise(*kspace.shape))
    first, second = (reconstruct(k, problem.mask, method=ZeroFilled()) for k in (kspace, other))
    np.testing.assert_array_equal(first, second)


@pytest.mark.parametrize("name", sorted(set(TARGETS) - OFF_GRID))
def test_other_methods_refuse_a_trajectory(name, scan):
    data, _ = scan()
    problem = measure(data, GoldenAngle().draw(data, np.random.default_rng(1000)))
    with pytest.raises(InputError, match="needs Cartesian k-space"):
        brief(name).solve(problem)


@pytest.mark.parametrize("name", sorted(set(TARGETS) - {"zero_filled", "tddip"}))
def test_methods_take_two_sets_of_maps(name):
    data = scanned(cine(36, 20, 12, phases=6), [36, 20], 12, coils=4, fold=0.3, true_maps=True)
    mask = Cartesian(2).draw(data, np.random.default_rng(1000))
    problem = MRIProblem.from_kspace(to_kspace(data.coil_images), mask, data.sensitivities)
    errors = [
        nrmse(abs(own.solve(problem).estimate), data.truth) for own in (brief(name), ZeroFilled())
    ]
    assert errors[0] < 0.9 * errors[1]


@pytest.mark.parametrize("factor", [2.0**-60, 2.0**50])
@pytest.mark.parametrize("name", TARGETS)
def test_units_change_only_the_units(name, factor, scan):
    _, problem = scan(coils=2)
    scaled = dataclasses.replace(problem, samples=problem.samples * factor)
    expected = brief(name).solve(problem).estimate
    assert nrmse(brief(name).solve(scaled).estimate / factor, expected) < 1e-3


@pytest.mark.parametrize(("sampling", "coils"), [("cartesian", 1), ("radial", 1), ("radial", 3)])
@pytest.mark.parametrize("name", sorted(set(TARGETS) - {"zero_filled", "tddip"}))
def test_methods_beat_zero_filling(name, sampling, coils, scan):
    data, problem = scan(sampling, coils, (24, 33, 27))
    floor = nrmse(ZeroFilled().solve(problem).estimate, data.truth)
    assert nrmse(brief(name).solve(problem).estimate, data.truth) < 0.7 * floor


@pytest.mark.parametrize("series", ["blank", "still", "two frames"])
@pytest.mark.parametrize("name", sorted(set(TARGETS) - {"tddip", "adaptive"}))
def test_degenerate_series_give_sane_images(name, series, scan):
    data, problem = scan()
    truth, mask = {
        "blank": (0 * data.truth, problem.mask),
        "still": (data.truth[[0] * 12], problem.mask),
        "two frames": (data.truth[:2], problem.mask[:2]),
    }[series]
    found = brief(name).solve(MRIProblem.from_kspace(to_kspace(truth), mask)).estimate
    assert np.linalg.norm(found - truth) <= 0.5 * np.linalg.norm(truth) + 1e-2


@pytest.mark.parametrize(
    "method",
    [
        MRIMultiLKRIM(ranks=[3, 5], max_iterations=25),
        MRIMultiLKRIM(ranks=[], max_iterations=25),
        MRIMultiLKRIM(kernels=Kernels(DICTIONARY), max_iterations=25),
        MRIMultiLKRIM(schedule="paper", max_iterations=25),
        MRIMultiLKRIM(constrained=False, spread=None, max_iterations=25),
        MRIMultiLKRIM(temporal_weight=0, max_iterations=25),
        MRIMultiLKRIM(factor_model=False, max_iterations=25),
        MRIMultiLKRIM(factor_model=False, schedule="paper", max_iterations=25),
        KRIM(kernels=Kernels(DICTIONARY), rank=2, max_iterations=25),
        KRIM(schedule="paper", max_iterations=25),
    ],
)
def test_variants_descend_and_keep_the_samples(method, scan):
    data, problem = scan("radial")
    result = method.solve(problem)
    assert result.history[-1] < result.history[0]
    np.testing.assert_allclose(
        to_kspace(result.estimate)[problem.mask], problem.samples[0], atol=1e-5
    )
    assert nrmse(result.estimate, data.truth) < 0.2


@pytest.mark.parametrize("name", sorted(set(TARGETS) - {"zero_filled", "tddip", "adaptive"}))
def test_maps_may_be_unnormalised_and_zero_outside_the_body(name, scan):
    data, problem = scan("radial", coils=3, shape=(24, 33, 27))
    maps = data.sensitivities * np.linspace(20, 60, 27, dtype=np.float32)
    maps[:, :2] = 0
    problem = measure(dataclasses.replace(data, sensitivities=maps), problem.mask)
    assert nrmse(brief(name).solve(problem).estimate[:, 2:], data.truth[:, 2:]) < 0.15


@pytest.mark.parametrize(
    ("name", "setting", "value"),
    [
        ("mlkrim", "threshold", -1),
        ("krim", "rank", 2.5),
        ("bilmdm", "schedule", "paper"),
        ("ps_sparse", "sparsity", 0),
        ("storm", "width", "wide"),
        ("lrtc_tv", "step", float("nan")),
        ("tddip", "steps", 0),
    ],
)
def test_impossible_settings_are_named(name, setting, value):
    with pytest.raises(InputError, match=setting):
        get_class(TARGETS[name])(**{setting: value})


def test_details(scan):
    _, problem = scan()
    ours = MRIMultiLKRIM(ranks=[2, 4], landmarks=MaxMin(9), max_iterations=1).solve(problem)
    assert ours.details["parameters"] == parameter_count(25 * 19, 12, 9, [2, 4], 1)
    assert KRIM(max_iterations=1).solve(problem).details["prestep_seconds"] > 0


def test_bilmdm_returns_its_model(scan):
    images = BiLMDM(rank=3, max_iterations=5).solve(scan()[1]).estimate
    assert np.linalg.matrix_rank(images.reshape(12, -1), rtol=1e-5) == 3


def test_threads_change_nothing(scan, monkeypatch):
    _, problem = scan("radial", coils=2)
    monkeypatch.setattr(blocks, "BLOCK_ENTRIES", 1000)
    alone = brief("mlkrim").solve(problem).estimate
    monkeypatch.setattr(blocks, "thread_count", lambda: 3)
    np.testing.assert_allclose(brief("mlkrim").solve(problem).estimate, alone, atol=1e-5)


def test_tddips_count_of_weights_is_that_of_its_network():
    pytest.importorskip("torch")
    network = _generator(5, 7, 40, 28)
    count = TDDIP(channels=5, hidden_units=7).parameter_count(40, 28)
    assert count == sum(weights.numel() for weights in network.parameters())


def test_tddip_learns(scan):
    method = dataclasses.replace(brief("tddip"), channels=8, steps=150, learning_rate=0.01)
    data, problem = scan(shape=(12, 16, 14), acceleration=2)
    result = method.solve(problem)
    assert nrmse(result.estimate, data.truth) < 0.4
    assert result.details["parameters"] > 512**2


def test_beats_are_counted_despite_breathing():
    data = cine(32, 32, 120, phases=12)
    problem = measure(data, Cartesian(4).draw(data, np.random.default_rng(1000)))
    assert count_beats(problem) == pytest.approx(10, abs=0.1)


@pytest.mark.parametrize("name", ["mlkrim", "krim", "bilmdm", "ps_sparse", "storm", "tddip"])
def test_a_mask_without_navigators_is_refused(name, scan):
    data, _ = scan()
    mask = Radial(4, navigator_lines=0).draw(data, np.random.default_rng(1000))
    with pytest.raises(InputError, match="no navigator lines"):
        brief(name).check(measure(data, mask))


def test_navigators_are_the_measured_centre_of_a_partial_echo(scan):
    data, problem = scan()
    mask = problem.mask & (np.arange(19) >= 5)
    centre = to_kspace(data.truth)[:, 10:14, 5:].reshape(12, -1)
    points = KspaceCenter().points(measure(data, mask))
    np.testing.assert_allclose(points, centre / np.abs(centre).max(), atol=1e-6)


@pytest.mark.parametrize("name", TARGETS)
def test_a_job_that_cannot_fit_is_refused(name, scan, monkeypatch):
    method, (_, problem) = brief(name), scan()
    scarce = resources.psutil.virtual_memory()._replace(available=1000)
    monkeypatch.setattr(resources.psutil, "virtual_memory", lambda: scarce)
    with pytest.raises(InputError, match="GB of memory"):
        method.check(problem)
