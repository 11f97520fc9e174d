"""A scan's slices are read, and their images kept, one at a time."""

import tracemalloc

import h5py
import numpy as np
import pytest

from baselines.mri.zero_filled import ZeroFilled
from mlkrim import reconstruct
from mlkrim.files import on_disk
from mlkrim.files.npy import read_npy, write_npy
from mlkrim.mri.fourier import to_kspace
from mlkrim.scans import axes
from mlkrim.scans.formats.cfl import read_cfl, write_cfl
from mlkrim.scans.scan import read_slices


@pytest.fixture(autouse=True)
def small_pieces(monkeypatch):
    monkeypatch.setattr(on_disk, "PIECE_BYTES", 5000)
    monkeypatch.setattr(axes, "MOST_COMPARED", 5000)


def stack(slices):
    """(slice, frame, ky, kx) images."""
    y, x = np.ogrid[-16:16, -12:12]
    widths = np.random.default_rng(0).uniform(20, 40, (slices, 3, 1, 1))
    return np.exp(-(x**2 + y**2) / widths + 0.1j * x).astype(np.complex64)


def saved(kspace, form, folder):
    """(slice, frame, coil, ky, kx) k-space in a file."""
    path = folder / f"scan.{form}"
    if form == "npy":
        np.save(path, kspace)
    elif form == "cfl":
        write_cfl(path, axes.rearrange(kspace, "ztcyx", axes.BART_LAYOUT))
    elif form == "h5":
        with h5py.File(path, "w") as file:
            file.create_dataset("kspace", data=kspace[:, 0], compression="gzip")
    else:
        records = kspace.swapaxes(0, 1).copy().view([("real", "f4"), ("imag", "f4")])
        with h5py.File(path, "w") as file:
            file.create_dataset("kspace_full", data=records, compression="gzip")
    return path


@pytest.mark.parametrize("form", ["npy", "cfl", "h5", "mat"])
def test_reading_holds_few_slices(form, tmp_path):
    kspace = to_kspace(stack(60)[:, :, None] * np.arange(1, 9)[:, None, None]).astype(np.complex64)
    kspace = kspace[:, :1] if form == "h5" else kspace
    path, count = saved(kspace, form, tmp_path), 0
    next(read_slices(path))  # imports
    tracemalloc.start()
    for scan, expected in zip(read_slices(path), kspace, strict=True):
        count += np.array_equal(scan.kspace, expected)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert count == 60
    assert peak < kspace.nbytes / 4


def test_images_that_wait_on_disk_are_written_and_returned(tmp_path):
    nibabel = pytest.importorskip("nibabel")
    truth = stack(5)
    path = saved(to_kspace(truth[:, :, None]), "npy", tmp_path)
    outputs = [tmp_path / name for name in ("a.npy", "a.cfl", "a.nii.gz")]
    images = reconstruct(path, np.ones((32, 24)), method=ZeroFilled(), output=outputs)
    np.testing.assert_allclose(images, truth, atol=1e-5)
    np.testing.assert_array_equal(np.load(outputs[0]), images)
    np.testing.assert_array_equal(read_cfl(outputs[1]).squeeze().T, images)
    magnitudes = nibabel.load(outputs[2]).get_fdata().transpose(2, 3, 1, 0)
    np.testing.assert_allclose(magnitudes, np.abs(images))
    images[0] = 0
    assert not images[0].any()


@pytest.mark.parametrize("shape", [(), (0, 3), (3000,), (7, 11, 13), (2, 3, 900)])
def test_any_array_survives_being_written_in_pieces(shape, tmp_path):
    array = np.random.default_rng(0).random(shape)
    for variant in map(np.asarray, (array, np.transpose(array), np.flip(array))):
        write_npy(tmp_path / "a.npy", variant)
        np.testing.assert_array_equal(np.load(tmp_path / "a.npy"), variant, strict=True)
        np.testing.assert_array_equal(read_npy(tmp_path / "a.npy"), variant, strict=True)


def test_a_callers_own_mapping_keeps_its_changes(tmp_path):
    np.save(tmp_path / "a.npy", np.zeros(5000))
    own = np.load(tmp_path / "a.npy", mmap_mode="c")
    own[:] = 1
    assert all(piece.all() for piece in on_disk.pieces(own))
    assert own.all()
