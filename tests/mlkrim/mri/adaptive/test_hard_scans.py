"""Brief events, and real k-space."""

import numpy as np
import pytest
from scipy.io import loadmat
from support.scans import coil_kspace, enhancing, error, random_lines, white

from mlkrim import AdaptiveMRI, MRIProblem, reconstruct
from mlkrim.mri.fourier import to_images
from mlkrim.scans.scan import read_slices
from runners.datasets.scanner import loop_maps


def test_a_spot_in_one_frame_reaches_the_image_and_hardly_the_others():
    truth, spot = enhancing(), np.zeros((12, 48, 32))
    spot[5, 20:22, 14:16] = 0.25
    mask = random_lines(12, 48, 0.15).reshape(12, 48, 1).repeat(32, axis=2)

    def images(series):
        kspace = coil_kspace(series) + 0.005 * white((12, 4, 48, 32))
        return AdaptiveMRI().solve(MRIProblem.from_kspace(kspace, mask, loop_maps(4, 48, 32)))

    added = (images(truth + spot).estimate - images(truth).estimate).real
    assert added[spot > 0].mean() > 0.7 * 0.25
    assert np.abs(np.delete(added, 5, axis=0)[:, 20:22, 14:16]).mean() < 0.12 * 0.25


def test_one_real_frame_with_every_fourth_line(real_file):
    pytest.importorskip("twixtools")
    kspace = next(read_slices(real_file("2024-02-06-160052.dat"))).kspace
    lines = (np.arange(128) % 4 == 0) | (np.abs(np.arange(128) - 63.5) < 12)
    truth = np.linalg.norm(to_images(kspace), axis=1)
    inside = truth > 0.1 * truth.max()
    # BART's ecalib and pics give 0.019.
    assert error(reconstruct(kspace * lines[:, None])[inside], truth[inside]) < 0.019


def test_a_real_series_cut_to_a_quarter(real_file):
    kspace = loadmat(real_file("t2mapping_urea_retrospective_data.mat"))["data"].T
    given, truth = kspace * random_lines(20, 70, 0.2).reshape(20, 70, 1), to_images(kspace)
    inside = np.abs(truth[0]) > 0.15 * np.abs(truth[0]).max()
    ours, zero_filled = (
        error(images[:, inside], truth[:, inside])
        for images in (reconstruct(given), to_images(given))
    )
    assert ours < 0.11 and ours < 0.5 * zero_filled
