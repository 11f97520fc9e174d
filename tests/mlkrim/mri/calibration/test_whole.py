"""Calibration, through `reconstruct`, against the same method with the true maps or noise."""

import logging

import numpy as np
import pytest
from support.scans import body, coil_kspace, enhancing, error, random_lines, white

from baselines.mri.espirit import estimate_maps
from mlkrim import AdaptiveMRI, InputError, MRIProblem, reconstruct
from mlkrim.mri import blocks
from mlkrim.mri.fourier import to_images, to_kspace
from mlkrim.scans.prepared import prepare
from mlkrim.utils.notices import InputWarning
from runners.datasets.base import MRIData
from runners.datasets.mri import direct_dft
from runners.datasets.scanner import loop_maps, scanned
from runners.sampling.trajectories import GoldenAngle, Spiral

pytestmark = pytest.mark.filterwarnings("error::mlkrim.InputWarning")
QUICK = AdaptiveMRI(iterations=24)


def quick(*arrays, **settings):
    return reconstruct(*arrays, method=QUICK, **settings)


@pytest.mark.parametrize(("pattern", "allowed"), [("random", 1.25), ("lattice", 1.8)])
def test_maps_survive_changing_contrast(pattern, allowed):
    truth, maps = enhancing(), loop_maps(6, 48, 32)
    lattice = (np.arange(48)[:, None] - np.arange(12)[:, None, None, None]) % 3 == 0
    kspace = coil_kspace(truth, 6) + 0.005 * white((12, 6, 48, 32))
    kspace *= lattice if pattern == "lattice" else random_lines(12, 48, 0.2)
    averaged = estimate_maps(kspace, kspace.any(axis=1))
    ours, known = error(quick(kspace), truth), error(quick(kspace, None, maps), truth)
    assert ours < allowed * known
    assert ours < error(quick(kspace, None, averaged), truth)


def test_a_body_that_folds_over_gets_a_second_set_and_one_that_touches_the_edge_does_not():
    data = scanned(MRIData(body(8, 60, 32)), [60, 32], 8, coils=6, fold=0.3, true_maps=True)
    kspace = to_kspace(data.coil_images) * random_lines(8, 42)
    prepared = prepare(kspace, None, None, 0)
    ours = error(prepared.restore(QUICK.solve(prepared.problem).estimate), data.truth)
    assert prepared.problem.sets == 2
    assert ours < 1.3 * error(quick(kspace, None, data.sensitivities), data.truth)

    touching = body(8, 60, 32)[:, 10:50]
    kspace = coil_kspace(touching, 6) * random_lines(8, 40)
    assert error(quick(kspace), touching) < 1.25 * error(
        quick(kspace, None, loop_maps(6, 40, 32)), touching
    )


def test_coloured_noise_is_whitened_from_a_scan_or_from_the_data():
    truth, lines = body(8, 48, 40), random_lines(8, 48)
    factor = 0.02 * np.diag([1, 1, 6, 1, 1, 1]) @ np.linalg.cholesky(0.5 + 0.5 * np.eye(6))
    noise = np.einsum("ab,tbyx->tayx", factor, white((8, 6, 48, 40)))
    kspace = (coil_kspace(truth, 6) + noise) * lines
    as_white = MRIProblem.from_kspace(kspace, kspace.any(axis=1), loop_maps(6, 48, 40))
    ignored = error(QUICK.solve(as_white).estimate, truth)
    scanned = error(quick(kspace, noise=factor @ white((6, 2000), seed=1)), truth)
    assert scanned < 0.7 * ignored
    assert error(quick(kspace), truth) < 1.3 * scanned
    told, found = (
        quick(kspace, None, loop_maps(6, 48, 40), noise=own) for own in (factor @ factor.T, None)
    )
    assert error(found, truth) < 1.2 * error(told, truth) < ignored


@pytest.mark.parametrize("level", [0, 0.02])
@pytest.mark.parametrize("coils", [1, 12])
def test_given_maps_and_white_noise_leave_the_problem_as_it_is(level, coils):
    truth, lines = body(), random_lines(6, 32)
    kspace = (coil_kspace(truth, coils) + level * white((6, coils, 32, 28))) * lines
    maps = loop_maps(coils, 32, 28) if coils > 1 else None
    problem = prepare(kspace, None, maps, 0).problem
    assert np.array_equal(problem.samples, kspace.swapaxes(0, 1)[:, problem.mask])
    assert np.array_equal(problem.sensitivities, maps)


def test_many_coils_are_compressed_without_loss():
    truth = body()
    kspace = (coil_kspace(truth, 24) + 0.005 * white((6, 24, 32, 28))) * random_lines(6, 32)
    assert 8 <= prepare(kspace, None, None, 0).problem.coils <= 14
    assert prepare(kspace, None, None, 0, coils=5).problem.coils == 5
    assert error(quick(kspace), truth) < 1.1 * error(quick(kspace, coils=24), truth)
    assert error(quick(kspace, coils=1), truth) < 0.5


def test_a_dead_coil_and_the_units_change_nothing():
    truth = body()
    kspace = coil_kspace(truth) * random_lines(6, 32)
    expected = quick(kspace)
    noise = np.vstack([white((4, 4000)), np.zeros(4000)])
    assert error(quick(np.hstack([kspace, 0 * kspace[:, :1]]), noise=noise), expected) < 0.02
    for unit in (2.0**-50, 2.0**50):
        assert error(quick(kspace * unit) / unit, expected) < 1e-3


@pytest.mark.parametrize("coils", [1, 4])
def test_a_centre_off_the_middle_is_found(coils, caplog):
    truth = body()
    centred = coil_kspace(truth, coils) * random_lines(6, 32)
    moved = np.roll(centred, (-7, 4), (2, 3))
    with caplog.at_level(logging.INFO, "mlkrim.input"):
        images = quick(moved)
    assert "(-7, 4)" in caplog.text
    assert error(images, quick(centred)) < 1e-3
    if coils == 1:
        np.testing.assert_allclose(to_kspace(images) * (moved[:, 0] != 0), moved[:, 0], atol=1e-4)


def test_a_calibration_scan_of_another_contrast_gives_the_maps():
    truth = body(4, 48, 32)
    kspace = coil_kspace(truth, 6) * (np.arange(48)[:, None] % 2 == 0)
    reference = (
        50 * coil_kspace(abs(truth[:1]) ** 0.5, 6)[0] * (abs(np.arange(48) - 24) < 9)[:, None]
    )
    assert error(quick(kspace, reference=reference), truth) < 0.02


@pytest.mark.parametrize("fault", ["transposed maps", "slices as coils", "another trajectory"])
def test_data_that_contradict_the_model_get_a_warning(fault):
    truth, lines = body(6, 32, 32), random_lines(6, 32)
    spokes = GoldenAngle(10).draw(MRIData(truth), np.random.default_rng(1000)).points
    maps = loop_maps(4, 32, 32)
    slices = np.stack([truth, truth[:, ::-1], truth.swapaxes(1, 2)], axis=1)
    radial = np.stack(list(map(direct_dft, truth[:, None] * maps, spokes)))
    kspace, given, trajectory = {
        "transposed maps": (coil_kspace(truth) * lines, maps.swapaxes(1, 2), None),
        "slices as coils": (to_kspace(slices) * lines, None, None),
        "another trajectory": (radial, maps, spokes[::-1]),
    }[fault]
    with pytest.warns(InputWarning, match="do not fit the model"):
        prepare(kspace, None, given, 0, trajectory=trajectory)


def test_lines_too_weak_to_matter_raise_no_alarm():
    y, x = np.ogrid[-16:16, -16:16]
    blobs = np.array([np.exp(-(x**2 + y**2) / (40 + 10 * np.sin(t))) for t in range(12)])
    assert (
        prepare(to_kspace(blobs[:, None]) * random_lines(12, 32), None, None, 0).check.error < 0.01
    )


def test_the_held_out_figure_follows_the_noise():
    truth, lines = body(), random_lines(6, 32, 0.6)
    quiet, loud = (
        prepare((coil_kspace(truth) + level * white((6, 4, 32, 28))) * lines, None, None, 0).check
        for level in (0.001, 0.05)
    )
    assert quiet.misfit < quiet.error < 0.5 * loud.error
    assert loud.noise < loud.error < 2 * loud.noise and not loud.fails


@pytest.mark.parametrize("sampling", [GoldenAngle(8), Spiral(3, 12)])
def test_maps_are_estimated_along_a_trajectory_which_is_never_taken_for_a_grid(sampling):
    truth, maps = enhancing(8, 32, 32), loop_maps(4, 32, 32)
    points = sampling.draw(MRIData(truth), np.random.default_rng(1000)).points
    kspace = np.stack(list(map(direct_dft, truth[:, None] * maps, points)))
    known = error(quick(kspace, None, maps, trajectory=points), truth)
    assert error(quick(kspace, trajectory=points), truth) < 1.25 * known < 0.25
    with pytest.raises(InputError, match="radial or spiral"):
        quick(kspace)


def test_a_body_beyond_the_field_of_view_is_reconstructed_and_cut_off():
    truth = body(4, 36, 36)
    points = GoldenAngle(24).draw(MRIData(truth), np.random.default_rng(1000)).points
    kspace = np.stack(list(map(direct_dft, truth[:, None] * loop_maps(3, 36, 36), points)))
    images = quick(1.5 * kspace, trajectory=points / 1.5)
    assert error(images, truth[:, 6:30, 6:30]) < 0.1


def test_complete_data_are_inverted_and_threads_change_nothing(monkeypatch):
    kspace = coil_kspace(body())
    monkeypatch.setattr(blocks, "BLOCK_ENTRIES", 1000)
    alone = quick(kspace)
    assert error(alone, np.linalg.norm(to_images(kspace), axis=1)) < 0.005
    monkeypatch.setattr(blocks, "thread_count", lambda: 3)
    np.testing.assert_allclose(quick(kspace), alone, atol=1e-5)
