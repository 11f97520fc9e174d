"""Volumes from raw data, and what is written beside the images: DICOM, maps and likely errors."""

import shutil
import subprocess

import numpy as np
import pytest
from scipy.stats import spearmanr
from support.scans import (
    body,
    coil_kspace,
    enhancing,
    error,
    header,
    random_lines,
    readouts,
    space,
    white,
    write_mrd,
)

from mlkrim import AdaptiveMRI, InputError, InputWarning, reconstruct
from mlkrim.mri.fourier import to_kspace
from mlkrim.scans import planes
from runners.cli import main

QUICK = AdaptiveMRI(16)
PLACED = {
    "read_dir": (0, 1, 0),
    "phase_dir": (0, 0, -1),
    "slice_dir": (-1, 0, 0),
    "position": (5, 6, 7),
}


def along_kz(planes):
    return np.fft.fftshift(np.fft.fft(np.fft.ifftshift(planes, 0), axis=0, norm="ortho"), 0)


def write_volume(path, kspace, lines, **kind):
    xml = header(space((16, 16)).replace("<z>1<", "<z>4<"), **kind)
    parts = [readouts(kspace[p], lines[p], kspace_encode_step_2=p, **PLACED) for p in range(4)]
    write_mrd(path, xml, [each for part in parts for each in part])


@pytest.fixture
def slabs():
    return np.array([np.roll(body(3, 16, 16), z, axis=2) * (1 + z) for z in range(4)])


@pytest.mark.parametrize("along_kz_too", [False, True])
def test_an_ismrmrd_volume_keeps_its_anatomy_and_its_place(tmp_path, slabs, along_kz_too):
    lines = np.ones((4, 3, 16), bool)
    lines[0 if along_kz_too else slice(None), 1, 2] = False
    write_volume(tmp_path / "v.h5", along_kz(to_kspace(slabs))[:, :, None], lines)
    nibabel = pytest.importorskip("nibabel")
    images = reconstruct(tmp_path / "v.h5", method=QUICK, output=tmp_path / "v.nii")
    assert error(images, slabs) < 0.02
    affine = nibabel.load(tmp_path / "v.nii").affine
    np.testing.assert_allclose(affine @ [8, 8, 2, 1], [-5, -6, 7, 1], atol=1e-4)
    np.testing.assert_allclose(affine[:3, 2], [2, 0, 0])


def test_a_stack_of_stars_is_read_if_its_partitions_are_alike(tmp_path, slabs):
    angles = np.arange(26) * np.pi / 26
    spokes = (
        np.stack([np.sin(angles), np.cos(angles)], -1)[:, None] * np.arange(-8, 8, 0.5)[:, None]
    )
    down, across = np.exp(
        -2j * np.pi * np.moveaxis(spokes, -1, 0)[..., None] * np.arange(-8, 8) / 16
    )
    kspace = along_kz(np.einsum("zyx,rsy,rsx->zrs", slabs[:, 0], down, across) / 16)

    def write(turn):
        listed = [
            (
                kspace[p, r][None],
                {
                    "kspace_encode_step_2": p,
                    "traj": spokes[r - turn * p, :, ::-1].astype("f4") / 16,
                },
            )
            for p, r in np.ndindex(4, 26)
        ]
        write_mrd(tmp_path / "s.h5", header(space((16, 16)), trajectory="radial"), listed)
        return tmp_path / "s.h5"

    assert error(reconstruct(write(0), method=QUICK), slabs[:, :1]) < 0.15
    with pytest.raises(InputError, match="differ in their trajectories"):
        reconstruct(write(1))


def test_planes_side_by_side_give_the_same_volume(slabs, monkeypatch):
    kspace = along_kz(to_kspace(slabs)) * random_lines(3, 16, 0.6).reshape(3, 16, 1)
    alone = reconstruct(kspace, axes="ptyx", method=QUICK)
    for name, value in (("FEWEST_PLANES", 0), ("FEWEST_ENTRIES", 0), ("thread_count", lambda: 2)):
        monkeypatch.setattr(planes, name, value)
    np.testing.assert_allclose(reconstruct(kspace, axes="ptyx", method=QUICK), alone, atol=1e-5)


def test_dicom_is_read_by_others_with_its_scale_and_place(tmp_path, slabs):
    pydicom = pytest.importorskip("pydicom")
    write_volume(
        tmp_path / "v.h5", along_kz(to_kspace(slabs))[:, :, None], np.ones((4, 3, 16), bool)
    )
    reconstruct(tmp_path / "v.h5", output=(target := tmp_path / "v.dcm"))
    file = pydicom.dcmread(target)
    stored = file.pixel_array.reshape(slabs.shape)
    np.testing.assert_allclose(stored * float(file.RescaleSlope), abs(slabs), atol=1e-3)
    place = file.PerFrameFunctionalGroupsSequence[2 * 3].PlanePositionSequence[0]
    assert [*place.ImagePositionPatient] == [5, 6 - 32, 7 + 32]
    if not (shutil.which("dciodvfy") and shutil.which("dcmdump")):
        pytest.skip("dicom3tools and dcmtk, the independent readers, are not installed")
    verdict = subprocess.run(["dciodvfy", target], capture_output=True, text=True, check=False)
    assert "Error" not in verdict.stderr
    subprocess.run(["dcmdump", "+W", tmp_path, target], capture_output=True, check=True)
    assert (np.fromfile(tmp_path / "v.dcm.0.raw", "<u2") == stored.ravel()).all()


@pytest.fixture(scope="module")
def scan():
    truth = enhancing()
    kspace = coil_kspace(truth)
    lines = random_lines(*truth.shape[:2]).reshape(len(truth), 1, -1, 1)
    return (kspace + 0.003 * white(kspace.shape)) * lines, truth


@pytest.mark.parametrize("suffix", ["npy", "mat", "cfl"])
def test_saved_maps_give_the_same_images(scan, tmp_path, suffix):
    maps = tmp_path / f"maps.{suffix}"
    first = reconstruct(scan[0], method=QUICK, save_maps=maps)
    assert error(reconstruct(scan[0], sensitivities=maps, method=QUICK), first) < 0.005


def test_likely_errors_rank_and_cover_the_true_ones(scan, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    np.save("k.npy", scan[0])
    assert main(["recon", "k.npy", "-o", "x.npy", "--uncertainty", "u.npy"]) == 0
    likely, true = np.load("u.npy"), abs(abs(np.load("x.npy")) - abs(scan[1]))
    assert spearmanr(likely.ravel(), true.ravel()).statistic > 0.1
    assert np.mean(true < 1.52 * likely) > 0.75 and likely.mean() < 4 * true.mean()
    assert main(["recon", "k.npy", "-o", "x.npy", "--save-maps", "m.gif"]) == 2


def test_a_frame_that_moved_while_it_was_measured_is_named(scan):
    kspace = scan[0].copy()
    kspace[7, :, 24:] *= np.exp(0.3j * np.arange(-16, 16))
    with pytest.warns(InputWarning, match=r"distrust them: 7 \(from 0\)"):
        reconstruct(kspace, method=QUICK)
