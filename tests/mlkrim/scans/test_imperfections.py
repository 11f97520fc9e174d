"""What real scanners add to k-space, and scans that are more than a plane."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.io import savemat
from support.scans import body, coil_kspace, enhancing, error, random_lines, white

from baselines.mri.zero_filled import ZeroFilled
from mlkrim import InputError, InputWarning, reconstruct
from mlkrim.mri.fourier import to_kspace
from mlkrim.scans.delays import without_delays
from mlkrim.scans.spikes import without_spikes
from runners.datasets.scanner import loop_maps

PLAIN = ZeroFilled()


def golden_spokes(frames, spokes, size):
    angles = np.pi * 0.6180339887 * np.arange(frames * spokes).reshape(frames, spokes, 1, 1)
    along = np.concatenate([np.sin(angles), np.cos(angles)], axis=-1)
    return along * np.arange(-size, size)[:, None] / 2, along


def exact_samples(images, points, coils=4):
    size = images.shape[-1]
    waves = np.exp(-2j * np.pi * points[..., None] * (np.arange(size) - size // 2) / size)
    seen = images[:, None] * loop_maps(coils, size, size)
    down, across = waves[..., 0, :], waves[..., 1, :]
    return np.einsum("tcyx,trsy,trsx->tcrs", seen, down, across, optimize=True) / size


@pytest.mark.parametrize("delay", [[[0.5, 0], [0, 0.25]], [[-0.9, 0.2], [0.2, -0.4]], [[0, 0]] * 2])
def test_all_three_terms_of_a_delay_are_found(delay):
    nominal, along = golden_spokes(6, 9, 32)
    true = nominal + along @ np.array(delay)
    kspace = exact_samples(enhancing(6, 32, 32), true)
    found = without_delays(kspace + 0.01 * white(kspace.shape), nominal)
    assert_allclose(found, true, atol=0.05 if np.any(delay) else 0)


def test_golden_spokes_need_no_file():
    points = golden_spokes(2, 25, 32)[0]
    kspace = exact_samples(body(2, 32, 32), points)
    named = reconstruct(kspace, trajectory="golden", method=PLAIN)
    assert error(named, reconstruct(kspace, trajectory=points, method=PLAIN)) < 1e-2


@pytest.mark.parametrize("frames", [1, 6])
@pytest.mark.parametrize("is_on_grid", [True, False])
def test_a_spike_is_bridged_and_nothing_else_changes(frames, is_on_grid):
    images = enhancing(6, 32, 32)[:frames]
    kspace = (
        coil_kspace(images)
        if is_on_grid
        else exact_samples(images, golden_spokes(frames, 9, 32)[0])
    )
    measured = np.ones(kspace[:, 0].shape, dtype=bool)
    assert without_spikes(kspace, measured, is_on_grid) is kspace
    hit = kspace.copy()
    hit[-1, :, 3, 7] += np.abs(kspace).max() / 3
    with pytest.warns(InputWarning, match=f"1 sample hit by RF spikes; frames: {frames - 1}"):
        mended = without_spikes(hit, measured, is_on_grid)
    assert np.count_nonzero((mended != kspace).any(axis=1)) == 1
    assert np.linalg.norm(mended - kspace) < 0.01 * np.linalg.norm(kspace)


def test_lines_that_no_frame_has_are_warned_of():
    kspace = to_kspace(body())
    kspace[:, 1::2] = 0
    with pytest.warns(InputWarning, match="cannot tell"):
        reconstruct(kspace, method=PLAIN)


@pytest.fixture
def volume():
    """(z, frame, y, x) images of a body that tapers."""
    y, x = np.ogrid[-1:1:32j, -1:1:28j]
    radii = np.sin(np.pi * (np.arange(8) + 0.5) / 8)[:, None, None, None]
    return body(4) * (y**2 + x**2 < radii**2)


def along_kz(planes):
    return np.fft.fftshift(np.fft.fft(np.fft.ifftshift(planes, 0), axis=0, norm="ortho"), 0)


def test_kz_is_told_from_slices(volume, tmp_path):
    slices = to_kspace(volume)[:, :, None]
    np.save(tmp_path / "slices.npy", slices)
    np.save(tmp_path / "volume.npy", along_kz(slices))
    assert error(reconstruct(tmp_path / "slices.npy", method=PLAIN), volume) < 1e-4
    with pytest.warns(InputWarning, match="read as a 3-D scan"):
        assert error(reconstruct(tmp_path / "volume.npy", method=PLAIN), volume) < 1e-4


def test_a_volume_under_sampled_along_kz_is_cut_across_its_readouts(volume, tmp_path):
    taken = np.random.default_rng(0).random((8, 4, 32, 1)) < 0.6
    taken[3:6, :, 13:20] = True
    kspace = along_kz(to_kspace(volume)) * taken
    savemat(tmp_path / "scan.mat", {"kspace": kspace.transpose(2, 3, 0, 1)})
    expected = np.fft.ifftn(np.fft.ifftshift(kspace, (0, 2, 3)), axes=(0, 2, 3), norm="ortho")
    images = reconstruct(tmp_path / "scan.mat", method=PLAIN)
    assert error(images, np.fft.fftshift(expected, (0, 2, 3))) < 1e-4
    with pytest.raises(InputError, match="under-sampled along every axis"):
        reconstruct(kspace * random_lines(4, 28).reshape(4, 1, 28), axes="ptyx")


def test_a_stack_of_stars_is_cut_along_kz():
    points = golden_spokes(2, 25, 32)[0]
    planes = np.array([exact_samples(gain * body(2, 32, 32), points) for gain in (1, 2)])
    stack = reconstruct(along_kz(planes), trajectory=points, axes="ptcyx", method=PLAIN)
    assert error(stack[1], reconstruct(planes[1], trajectory=points, method=PLAIN)) < 1e-2


def test_a_signal_that_decays_is_not_taken_for_an_axis_of_kspace(tmp_path):
    images = body(16) * np.exp(-np.arange(16))[:, None, None]
    savemat(tmp_path / "scan.mat", {"data": to_kspace(images).transpose(1, 2, 0)})
    assert error(reconstruct(tmp_path / "scan.mat", method=PLAIN), images) < 1e-4


def test_a_trajectory_named_k_is_not_reconstructed(tmp_path):
    savemat(tmp_path / "scan.mat", {"rawdata": white((16, 5, 3)), "k": white((16, 5))})
    with pytest.raises(InputError, match="its trajectory in k"):
        reconstruct(tmp_path / "scan.mat")
