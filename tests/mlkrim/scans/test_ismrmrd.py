import logging

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support.scans import body, coil_kspace, header, readouts, space, white, write_mrd

from mlkrim import InputError
from mlkrim.mri.fourier import to_images, to_kspace
from mlkrim.scans.scan import read_noise, read_slices
from mlkrim.utils.notices import InputWarning

PLANE = (16, 20)
PLAIN = header(space(PLANE))
REVERSED, NOISE, CALIBRATION = 22, 19, 20


def read_scan(path, slice_number=None):
    return next(read_slices(path, None, slice_number))


@pytest.fixture
def kspace():
    return coil_kspace(body(2, *PLANE), 2)


@pytest.fixture
def read(tmp_path):
    def written_and_read(xml, listed):
        write_mrd(tmp_path / "scan.h5", xml, listed)
        return read_scan(tmp_path / "scan.h5")

    return written_and_read


@pytest.mark.parametrize("first", [0, 6])
def test_reversed_readouts_count_their_centre_and_discards_as_stored(read, kspace, first):
    length, centre = 20 - first, 10 - first
    forward = {"center_sample": centre, "discard_pre": 1, "discard_post": 3}
    backward = {"center_sample": length - 1 - centre, "discard_pre": 3, "discard_post": 1}
    listed = [
        (samples[:, first:][:, ::-1], fields | backward | {"flag": REVERSED})
        if index % 2
        else (samples[:, first:], fields | forward)
        for index, (samples, fields) in enumerate(readouts(kspace))
    ]
    kept = (np.arange(20) > first) & (np.arange(20) < 17)
    assert_allclose(read(PLAIN, listed).kspace, kspace * kept)


@pytest.mark.parametrize(
    ("padding", "recon", "first"),
    [
        ((0, 0), space((16, 10), (64, 80)), 0),  # a coarser matrix cuts nothing off
        ((0, 10), space((32, 40), (64, 80)), 0),  # a finer one keeps no oversampling
        ((4, 0), space(PLANE), 0),
        ((4, 10), space(PLANE), 2),
    ],
)
def test_images_are_cropped_to_the_field_of_view(read, kspace, padding, recon, first):
    wide = to_kspace(np.pad(to_images(kspace), [(0, 0), (0, 0), *((n, n) for n in padding)]))
    listed = [(samples, fields | {"discard_pre": first}) for samples, fields in readouts(wide)]
    scan = read(header(space(wide.shape[2:]), recon), listed)
    assert_allclose(scan.crop(to_images(scan.kspace)), to_images(kspace), atol=0.05 * first + 1e-5)
    assert scan.voxel == (4, 4, 8)


@pytest.mark.parametrize(("mode", "encoding"), [("separate", 0), (None, 0), ("separate", 1)])
def test_a_separate_calibration_scan_stays_out_of_the_images(read, kspace, mode, encoding):
    even, central = np.tile(np.arange(16) % 2 == 0, (2, 1)), abs(np.arange(16) - 8) < 4
    lines = readouts(3 * kspace[:1], central, flag=CALIBRATION, encoding_space_ref=encoding)
    scan = read(header(space(PLANE), mode=mode, copies=2), lines + readouts(kspace, even))
    assert_allclose(scan.kspace, kspace * even[:, None, :, None])
    assert_allclose(scan.reference, 3 * kspace[0] * central[:, None], rtol=1e-6)


@pytest.mark.parametrize("mode", ["embedded", None])
def test_embedded_calibration_lines_join_their_frames(read, kspace, mode):
    even = np.tile(np.arange(16) % 2 == 0, (2, 1))
    listed = readouts(kspace, even) + readouts(kspace, ~even, flag=CALIBRATION)
    scan = read(header(space(PLANE), mode=mode), listed)
    assert scan.reference is None
    assert_allclose(scan.kspace, kspace)


def test_the_noise_scan_is_read_from_the_file_or_from_one_of_its_own(read, kspace, tmp_path):
    noise = white((2, 64))
    listed = [(part, {"flag": NOISE}) for part in np.hsplit(noise, 2)]
    assert_allclose(read(PLAIN, listed + readouts(kspace)).noise, noise)
    write_mrd(tmp_path / "noise.h5", PLAIN, listed)
    assert_allclose(read_noise(tmp_path / "noise.h5", 2), noise)


def test_an_incomplete_last_phase_borrows_from_its_neighbour(read, kspace):
    lines = np.ones((2, 16), bool)
    lines[1, 3:] = False
    with pytest.warns(InputWarning, match="Frame 1 has 19%"):
        scan = read(PLAIN, readouts(kspace, lines))
    assert_allclose(scan.kspace[1], np.hstack([kspace[1, :, :3], kspace[0, :, 3:]]))


def test_sets_that_become_frames_are_named(read, kspace, caplog):
    with caplog.at_level(logging.INFO, "mlkrim.input"):
        scan = read(PLAIN, readouts(kspace) + readouts(-kspace, set=1))
    assert "2 sets x 2 phases become 4 frames" in caplog.text
    assert_allclose(scan.kspace, np.concatenate([kspace, -kspace]))


def test_slices_come_one_at_a_time(tmp_path, kspace):
    path = tmp_path / "scan.h5"
    write_mrd(path, PLAIN, readouts(kspace, slice=2) + readouts(-kspace, slice=5))
    assert [scan.number for scan in read_slices(path)] == [2, 5]
    assert_allclose(read_scan(path, slice_number=5).kspace, -kspace)
    with pytest.raises(InputError, match="slices 2, 5"):
        read_scan(path, slice_number=0)


@pytest.mark.parametrize("unit", [1, 2, 1 / 16, 2 * np.pi / 16, 1 / 0.064, 2 * np.pi / 0.064])
def test_a_trajectory_is_read_in_any_usual_unit(read, unit):
    points = np.exp(1j * np.arange(5))[:, None] * (np.arange(32) - 16) / 2
    stored = unit * np.stack([points.real, points.imag, abs(points)], axis=-1).astype("f4")
    listed = [(white((2, 32)), {"traj": own, "phase": n // 3}) for n, own in enumerate(stored)]
    scan = read(header(space((5, 32), (64, 128)), space((16, 16)), "radial"), listed)
    assert (scan.size, scan.kspace.shape) == ((16, 16), (2, 2, 3, 32))
    found = scan.trajectory.reshape(6, 32, 2) @ (1j, 1)
    assert_allclose(found[:5], points, atol=1e-4)
    assert np.isnan(found[5]).all()


def test_spokes_without_their_trajectory_are_refused(read, kspace):
    with pytest.raises(InputError, match="`trajectory`"):
        read(header(space(PLANE), trajectory="radial"), readouts(kspace))


def test_a_whole_reversed_readout_is_placed_by_its_centre(read, kspace):
    turned = np.roll(kspace[..., ::-1], 1, axis=-1)  # its centre is then sample 10, as stored
    listed = [(samples, fields | {"flag": REVERSED}) for samples, fields in readouts(turned)]
    assert_allclose(read(PLAIN, listed).kspace[..., 1:], kspace[..., 1:])


def test_readouts_far_longer_than_the_header_says_are_refused(read, kspace):
    with pytest.raises(InputError, match="has 40 samples"):
        read(PLAIN, readouts(np.tile(kspace, 2)))


def test_echo_planar_data_is_refused_by_name(read, kspace):
    listed = [*readouts(kspace[:1], flag=REVERSED), *readouts(kspace[:1], flag=24)]
    with pytest.raises(InputError, match="echo-planar"):
        read(PLAIN, listed)


def test_further_encodings_are_warned_of(read, kspace):
    listed = [*readouts(kspace), *readouts(kspace, encoding_space_ref=1)]
    with pytest.warns(InputWarning, match="32 imaging readouts in further encodings"):
        read(header(space(PLANE), copies=2), listed)


def test_interleaved_slices_come_in_the_order_of_their_positions(tmp_path, kspace):
    listed = []
    for number, height in enumerate((0, 20, 10)):
        listed += readouts(kspace, slice=number, position=(0, 0, height), slice_dir=(0, 0, 1))
    write_mrd(tmp_path / "scan.h5", PLAIN, listed)
    assert [scan.number for scan in read_slices(tmp_path / "scan.h5")] == [0, 2, 1]


def test_radians_a_millimetre_are_known_and_a_radial_ball_is_refused(read):
    cycles = np.outer(np.arange(-10, 10), [0.6, 0.8, 0]).astype("f4")
    xml = header(space((20, 20)), trajectory="radial")
    stored = np.column_stack([np.arange(-10, 10), np.zeros(20)]).astype("f4") * 2 * np.pi / 80
    scan = read(xml, [(white((2, 20)), {"traj": stored})])
    assert_allclose(scan.trajectory[0, 0, :, 1], np.arange(-10, 10), atol=1e-4)
    with pytest.raises(InputError, match="radial ball"):
        read(xml, [(white((2, 20)), {"traj": np.roll(cycles, 1, axis=1)})])


@pytest.mark.parametrize(
    ("name", "shape"), [("gre.dat", (1, 2, 160, 160)), ("2024-02-06-160052.dat", (1, 16, 128, 128))]
)
def test_siemens_files_give_centred_kspace(real_file, name, shape):
    pytest.importorskip("twixtools")
    kspace = read_scan(real_file(name)).kspace
    peak = np.unravel_index(np.abs(kspace[0]).sum(axis=0).argmax(), shape[2:])
    assert kspace.shape == shape and np.abs(np.subtract(peak, shape[2] // 2)).max() <= 2


def test_other_makers_files_are_told_their_converter(tmp_path):
    (tmp_path / "P01234.7").write_bytes(b"raw")
    with pytest.raises(InputError, match="ge_to_ismrmrd"):
        read_scan(tmp_path / "P01234.7")
