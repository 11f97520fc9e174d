"""`mlkrim recon` on trajectories, stacks of slices, noise scans and sets of maps."""

import re

import h5py
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.io import loadmat, savemat
from support.scans import (
    body,
    coil_kspace,
    error,
    header,
    random_lines,
    readouts,
    space,
    white,
    write_mrd,
)

from baselines.mri.zero_filled import ZeroFilled
from mlkrim import reconstruct
from mlkrim.mri.fourier import to_kspace
from mlkrim.mri.multilkrim import MRIMultiLKRIM
from mlkrim.scans.formats.cfl import read_cfl, write_cfl
from runners.datasets.base import MRIData
from runners.datasets.mri import direct_dft
from runners.datasets.scanner import loop_maps
from runners.sampling.trajectories import GoldenAngle

PLAIN = "--method zero_filled"
TRUTH = body(3, 24, 24)
STACK = np.stack([body(4, 20, 16), 2 * body(4, 20, 16)[:, ::-1]])


@pytest.fixture
def radial(mlkrim):
    """Three frames from three coils, so that only the data can tell those axes apart."""
    points = GoldenAngle(20).draw(MRIData(TRUTH), np.random.default_rng(1000)).points
    kspace = np.stack(list(map(direct_dft, TRUTH[:, None] * loop_maps(3, 24, 24), points)))
    np.save("k.npy", kspace)
    np.save("t.npy", points)
    return kspace, points


@pytest.mark.parametrize("form", ["npy", "run", "cfl", "mat", "mat, frames first", "h5"])
def test_trajectories_come_from_every_format(mlkrim, radial, form):
    kspace, points = radial
    files = "k.npy --traj t.npy"
    if form == "run":
        np.save("k.npy", np.concatenate(list(kspace), axis=1)[None])
        np.save("t.npy", np.concatenate(list(points)))
        files += " --spokes 20"
    elif form == "cfl":
        write_cfl("k", kspace.T.reshape(1, 48, 20, 3, *[1] * 6, 3))
        parts = np.concatenate([points.T[::-1], 0 * points.T[:1]])
        write_cfl("t", parts.reshape(3, 48, 20, *[1] * 7, 3))
        files = "k --traj t"
    elif form == "h5":
        listed = [
            (samples, {"traj": own[:, ::-1] / 24})
            for frame, spokes in zip(kspace, points, strict=True)
            for samples, own in zip(frame.swapaxes(0, 1), spokes, strict=True)
        ]
        write_mrd("k.h5", header(space((24, 24)), trajectory="goldenangle"), listed)
        files = "k.h5 --spokes 20"
    elif form.startswith("mat"):
        stored = kspace.T if form == "mat" else kspace.T.swapaxes(2, 3)
        savemat("k.mat", {"kdata": stored, "k": (points @ (1j, 1)).T / 24})
        files = "k.mat --traj k.mat --size 24 24"
    printed = mlkrim(f"recon {files} {PLAIN} -o x.npy")
    assert "3 frames of 20 readouts of 48 samples from 3 coils" in printed
    assert "Held-out check" in printed and "warning" not in printed
    assert error(np.load("x.npy"), TRUTH) < 0.2


def test_mlkrim_chooses_its_settings_along_a_trajectory(mlkrim, radial, monkeypatch):
    monkeypatch.setattr(MRIMultiLKRIM, "search", {"ranks.0": {"choices": [2, 12]}})
    np.save("s.npy", loop_maps(3, 24, 24))
    mlkrim("recon k.npy --traj t.npy --sens s.npy --method mlkrim -o x.npy")
    assert error(np.load("x.npy"), TRUTH) < 0.15


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("k.npy", "radial or spiral.*--traj"),
        ("k.mat", "radial or spiral.*--traj"),
        ("k.npy --spokes 5", "--traj"),
        ("k.npy --traj t.npy --method krim", "KRIM needs Cartesian"),
        ("k.npy --traj t.npy --spokes 99", "give 1 to 60"),
        ("k.npy --traj t.npy --size 0 24", "--size"),
        ("k.npy --traj t.npy --coils 0", "coils=0"),
        ("k.npy --traj short.npy", "does not fit the trajectory"),
        ("one.npy --traj first.npy", "--axes cyx or --axes tyx"),
        ("k.npy --traj per_pixel.npy", "give --size"),
        ("k.npy --traj huge.npy", "trajectory's reach"),
        ("k.npy --traj volume", "kz"),
        ("k.npy --traj t.npy --noise short.npy", "no axis for the scan's 3 coils"),
        ("k.npy --traj t.npy -o t.npy", "--overwrite"),
        ("coils_first.npy", "--axes ctyx"),
    ],
)
def test_what_cannot_work_gets_one_line_and_no_output(mlkrim, radial, tmp_path, arguments, message):
    kspace, points = radial
    savemat("k.mat", {"k": kspace.T})
    for name, array in {
        "short": points[0, :7],
        "per_pixel": points / 24,
        "huge": 1e6 * points,
    }.items():
        np.save(name, array)
    np.save("one.npy", kspace[0])
    np.save("first.npy", points[0])
    write_cfl("volume", np.ones((3, 48, 20)))
    np.save("coils_first.npy", coil_kspace(body(), 5).swapaxes(0, 1))
    assert re.search(f"error: .*{message}", mlkrim(f"recon {arguments} -o x.npy", status=2))
    assert not list(tmp_path.glob("*x.*"))


@pytest.mark.parametrize("coils", [1, 3])
def test_cmrxrecons_slices_are_all_reconstructed(mlkrim, coils):
    if coils == 1:
        savemat("k.mat", {"kspace_single_full": to_kspace(STACK).transpose(3, 2, 0, 1)})
    else:
        kspace = np.stack([coil_kspace(own, coils) for own in STACK])
        savemat("k.mat", {"kspace_full": kspace.transpose(4, 3, 2, 0, 1)})
    mlkrim(f"recon k.mat {PLAIN} -o x.npy -o x.mat -o x.cfl -o x.gif")
    images = np.load("x.npy")
    assert error(images, STACK) < 0.01
    assert_allclose(loadmat("x.mat")["images"], images.transpose(3, 2, 0, 1))
    assert read_cfl("x").shape == (16, 20, *[1] * 8, 4, 1, 1, 2)
    mlkrim(f"recon k.mat --slice 1 {PLAIN} -o one.npy")
    assert_allclose(np.load("one.npy"), images[1])
    assert "slices 0 to 1" in mlkrim("recon k.mat --slice 2 -o one.npy", status=2)


def test_each_slice_takes_its_own_maps(mlkrim):
    maps = np.stack([loop_maps(3, 20, 16), loop_maps(3, 20, 16)[::-1]])
    np.save("k.npy", to_kspace(STACK[:, :, None] * maps[:, None]))
    np.save("s.npy", maps)
    mlkrim(f"recon k.npy --sens s.npy {PLAIN} -o x.npy")
    assert_allclose(np.load("x.npy"), STACK, atol=1e-4)


def test_fastmris_slices_are_cropped_as_its_header_says(mlkrim):
    slices = STACK[:, 0]
    with h5py.File("k.h5", "w") as file:
        file["kspace"] = coil_kspace(np.pad(slices, [(0, 0), (10, 10), (2, 2)]), 3)
        file["ismrmrd_header"] = header(space((20, 40)), space((16, 20)))
    mlkrim(f"recon k.h5 {PLAIN} -o x.npy")
    assert error(np.load("x.npy"), slices[:, None]) < 0.01


def test_nifti_has_true_units_and_a_true_orientation_or_none(mlkrim):
    nibabel = pytest.importorskip("nibabel")
    sagittal = {"read_dir": (0, 0, 1), "phase_dir": (0, 1, 0), "slice_dir": (-1, 0, 0)}
    xml, kspace = header(space((20, 16), (60, 32))), to_kspace(STACK[:, :, None])
    for name, directions in {"placed": sagittal, "unplaced": {}}.items():
        listed = [
            readout
            for z in (0, 1)
            for readout in readouts(kspace[z], slice=z, position=(5 - 10 * z, 6, 7), **directions)
        ]
        write_mrd(f"{name}.h5", xml, listed)
        mlkrim(f"recon {name}.h5 {PLAIN} -o {name}.nii")
    np.save("k.npy", kspace[0])
    mlkrim(f"recon k.npy {PLAIN} -o bare.nii")
    placed, unplaced, bare = (nibabel.load(f"{n}.nii") for n in ("placed", "unplaced", "bare"))
    assert_allclose(placed.get_fdata(), abs(STACK).transpose(3, 2, 0, 1), atol=1e-5)
    assert nibabel.aff2axcodes(placed.affine) == ("S", "P", "R")
    assert_allclose(placed.affine @ (8, 10, 1, 1), (5, -6, 7, 1), atol=1e-4)
    assert placed.header.get_zooms() == (2, 3, 10, 0)
    assert unplaced.header.get_zooms() == (2, 3, 8, 0)
    described = [
        (own.header["sform_code"], own.header["qform_code"], own.header.get_xyzt_units()[0])
        for own in (placed, unplaced, bare)
    ]
    assert described == [(1, 1, "mm"), (0, 0, "mm"), (0, 0, "unknown")]


def test_noise_comes_as_samples_or_as_their_covariance(mlkrim):
    noise = np.array([[1], [4], [1], [2]]) * white((4, 500))
    np.save("k.npy", coil_kspace(body()) * random_lines(6, 32))
    np.save("samples.npy", noise.T)
    savemat("covariance.mat", {"noise": noise @ noise.conj().T})
    assert "whitened" in mlkrim(f"recon k.npy --noise samples.npy --coils 3 {PLAIN} -o x.npy")
    assert "4 coils are compressed to 3" in mlkrim(
        f"recon k.npy --noise covariance.mat --coils 3 {PLAIN} -o y.npy"
    )
    assert error(np.load("x.npy"), np.load("y.npy")) < 1e-3


def test_both_of_ecalibs_sets_are_used(mlkrim, tool):
    coil_images = body(2, 48, 32)[:, None] * loop_maps(6, 48, 32)
    folded = coil_images[:, :, 8:40] + np.concatenate(
        [coil_images[:, :, 40:], 0 * coil_images[:, :, :16], coil_images[:, :, :8]], axis=2
    )
    write_cfl("k", to_kspace(folded).T.reshape(32, 32, 1, 6, *[1] * 6, 2))
    tool("bart slice 10 0 k first")
    tool("bart ecalib first maps")
    assert "2 sets" in mlkrim("recon k --sens maps -o x.npy")
    assert error(np.load("x.npy"), np.linalg.norm(folded, axis=1)) < 0.03


def test_the_function_does_what_the_command_does(mlkrim):
    kspace = coil_kspace(TRUTH, 2)
    np.save("k.npy", np.stack([kspace, 2 * kspace]))
    mlkrim("recon k.npy --axes ztcyx --method zero_filled -o command.npy")
    images = reconstruct("k.npy", axes="ztcyx", method=ZeroFilled(), output="function.npy")
    assert images.shape == (2, *TRUTH.shape)
    for name in ("command.npy", "function.npy"):
        np.testing.assert_array_equal(np.load(name), images)
    one = reconstruct(np.load("k.npy"), axes="ztcyx", slice=1, method=ZeroFilled())
    np.testing.assert_array_equal(one, images[1])
