import numpy as np
import pytest
import yaml
from scipy import ndimage
from scipy.io import savemat

from mlkrim.mri.metrics import image_scores, nrmse
from mlkrim.mri.multilkrim import MRIMultiLKRIM
from mlkrim.utils.errors import InputError
from runners.datasets.base import MRIData
from runners.datasets.mri import coil_maps, from_mat, measure, mrxcat
from runners.datasets.phantom import cine
from runners.paths import CONF
from runners.sampling.mri import Cartesian, FromFile, Radial


def blank(*shape):
    return MRIData(np.broadcast_to(np.complex64(0), shape))


@pytest.mark.parametrize("pattern", [Cartesian, Radial])
@pytest.mark.parametrize("acceleration", [1, 2.5, 8, 20])
@pytest.mark.parametrize("shape", [(20, 154, 112), (9, 97, 121)])
def test_masks_have_the_acceleration_asked_and_navigators(pattern, acceleration, shape):
    mask = pattern(acceleration).draw(blank(*shape), np.random.default_rng(1000))
    assert mask.size / mask.sum() == pytest.approx(acceleration, rel=0.03)
    assert mask[:, shape[1] // 2 - 2 : shape[1] // 2 + 2].all()
    assert acceleration == 1 or (mask != mask[0]).any()


@pytest.mark.parametrize("acceleration", [0.5, "fast", float("nan"), 40])
def test_impossible_accelerations_are_refused(acceleration):
    with pytest.raises(InputError, match="acceleration"):
        Cartesian(acceleration).draw(blank(4, 64, 64), np.random.default_rng(1000))


def test_masks_from_files(tmp_path):
    data, rng = blank(2, 3, 4), np.random.default_rng(1000)
    mask = rng.random((2, 3, 4)) < 0.5
    np.save(tmp_path / "one.npy", mask.astype(float))
    np.savez(tmp_path / "many.npz", good=mask, small=mask[0], weights=2.0 * mask)
    (tmp_path / "text.npy").write_text("not an array")
    for name, key in [("one.npy", None), ("many.npz", "good")]:
        np.testing.assert_array_equal(FromFile(str(tmp_path / name), key).draw(data, rng), mask)
    for name, key, message in [
        ("many.npz", None, "good, small, weights"),
        ("many.npz", "small", "shape"),
        ("many.npz", "weights", "0 and 1"),
        ("text.npy", None, "not a NumPy array"),
        ("absent.npy", None, "does not exist"),
    ]:
        with pytest.raises(InputError, match=message):
            FromFile(str(tmp_path / name), key).draw(data, rng)


def test_phantom_beats_and_breathes():
    held, free = (cine(48, 40, 49, breathing=depth, noise=0).truth for depth in (0, 1))
    assert np.abs(free).max() == pytest.approx(1)
    assert nrmse(held[48], held[0]) < 1e-4 < 0.1 < nrmse(held[9], held[0])
    assert nrmse(free[48], free[0]) > 0.1
    values = np.linalg.svd(free.reshape(49, -1), compute_uv=False)
    assert values[7] > 1e-3 * values[0]


def test_coil_maps_have_unit_sum_of_squares():
    np.testing.assert_allclose(np.linalg.norm(coil_maps(5, 9, 12), axis=0), 1, atol=1e-6)


@pytest.mark.parametrize("name", ["cine.npy", "cine.mat", "cine.cpx"])
def test_mrxcat_formats(name, tmp_path):
    truth, maps = cine(10, 8, 3).truth, 2 * coil_maps(2, 10, 8)
    np.save(tmp_path / "cine.npy", 7 * truth)
    savemat(tmp_path / "cine.mat", {"images": np.moveaxis(truth, 0, -1)})
    savemat(tmp_path / "cine_par.mat", {"Par": {"acq_matrix": [8, 10, 1], "ncoils": 2}})
    (truth[:, None] * maps).tofile(tmp_path / "cine.cpx")
    maps.tofile(tmp_path / "cine.sen")
    np.testing.assert_allclose(mrxcat(str(tmp_path / name)).truth, truth, atol=1e-6)


def test_mrxcat_says_what_is_missing(tmp_path):
    with pytest.raises(InputError, match=r"dataset\.path"):
        mrxcat(None)
    (tmp_path / "cine.cpx").write_bytes(bytes(8))
    with pytest.raises(InputError, match=r"cine_par\.mat is missing"):
        mrxcat(str(tmp_path / "cine.cpx"))
    savemat(tmp_path / "cine_par.mat", {"Par": {"acq_matrix": [8, 10, 1], "ncoils": 1}})
    with pytest.raises(InputError, match=r"cine\.cpx"):
        mrxcat(str(tmp_path / "cine.cpx"))


def test_scores_against_their_definitions():
    truth = cine(40, 33, 3).truth
    estimate = ndimage.gaussian_filter(truth, (0, 1, 1))
    scores, ours, true = image_scores(estimate, truth), np.abs(estimate), np.abs(truth)

    def edges(images):
        return np.linalg.norm(
            [ndimage.gaussian_laplace(one, 1.5, mode="constant") for one in images]
        )

    assert scores["nrmse"] == pytest.approx(np.linalg.norm(estimate - truth) / np.linalg.norm(true))
    assert scores["hfen"] == pytest.approx(edges(ours - true) / edges(true), rel=0.01)
    assert scores["m1_truth"] == pytest.approx(true.var(axis=(1, 2)).mean(), rel=1e-5)
    steps = sum((np.diff(ours, axis=axis) ** 2).sum() for axis in (1, 2))
    assert scores["m2"] == pytest.approx(steps / 3, rel=1e-5)
    assert scores["ssim"] < 0.95 < image_scores(truth, truth)["ssim"]


def test_in_vivo_series_is_reconstructed(real_file):
    real_file("dce_mri.mat")
    settings = yaml.safe_load((CONF / "dataset" / "dce.yaml").read_text())["dataset"]
    data = from_mat(settings["file"], settings["variable"])
    problem = measure(data, Radial(8).draw(data, np.random.default_rng(1000)))
    result = MRIMultiLKRIM(ridge=0.1, temporal_weight=0.2).solve(problem)
    assert data.truth.shape == (20, 154, 112)
    assert nrmse(result.estimate, data.truth) < 0.189
