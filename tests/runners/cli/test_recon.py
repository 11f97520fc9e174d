import re

import h5py
import numpy as np
import pytest
from numpy.testing import assert_allclose
from PIL import Image
from scipy.io import loadmat, savemat

from baselines.mri.espirit import estimate_maps
from mlkrim import reconstruct
from mlkrim.mri.fourier import to_images, to_kspace
from mlkrim.scans.formats.cfl import read_cfl, write_cfl
from mlkrim.utils.notices import InputWarning

PLAIN = "--method zero_filled"


def series(frames=6, height=26, width=20):
    y, x = np.ogrid[-1 : 1 : height * 1j, -1 : 1 : width * 1j]
    beat = np.sin(np.arange(frames))[:, None, None]
    body = np.exp(-((x**2 + y**2) ** 2) / 0.2) + 0.5 * beat * np.exp(
        -((x - 0.2) ** 2 + y**2) / 0.03
    )
    return (body * np.exp(0.5j * x)).astype(np.complex64)


def coil_maps(height=26, width=20):
    y, x = np.ogrid[-1 : 1 : height * 1j, -1 : 1 : width * 1j]
    corners = [(1, 1), (1, -1), (-1, 1), (-1, -1)]
    maps = np.array([np.exp(-((x - a) ** 2 + (y - b) ** 2) / 3 + 1j * a * y) for a, b in corners])
    return (maps / np.linalg.norm(maps, axis=0)).astype(np.complex64)


def lines(shape):
    mask = np.random.default_rng(1000).random((*shape[:2], 1)) < 0.4
    mask[:, shape[1] // 2 - 2 : shape[1] // 2 + 2] = True
    return np.broadcast_to(mask, shape)


def error(images, truth):
    return np.linalg.norm(images - truth) / np.linalg.norm(truth)


def save_v73(path, name, array):
    with h5py.File(path, "w", userblock_size=512) as file:
        file[name] = np.rec.fromarrays([array.T.real, array.T.imag], names="real,imag")
        file[name].attrs["MATLAB_class"] = np.bytes_("single")


@pytest.mark.parametrize("method", ["adaptive", "mlkrim"])
def test_the_methods_beat_zero_filling_in_the_datas_own_scale(mlkrim, method):
    truth = 1e-6 * series(16)
    kspace = to_kspace(truth) * lines(truth.shape)
    np.save("k.npy", kspace)
    mlkrim(f"recon k.npy --method {method} -o x.npy")
    assert error(np.load("x.npy"), truth) < 0.5 * error(to_images(kspace), truth)


def test_lines_along_either_axis_give_the_same_images():
    kspace = to_kspace(series()) * lines(series().shape)
    assert_allclose(
        reconstruct(kspace.swapaxes(1, 2)).swapaxes(1, 2), reconstruct(kspace), atol=1e-4
    )


def test_every_output_format_holds_the_images(mlkrim):
    nibabel = pytest.importorskip("nibabel")
    truth = series()
    np.save("k.npy", to_kspace(truth))
    mlkrim(f"recon k.npy {PLAIN} -o x.npy -o x.mat -o x.cfl -o x.nii.gz -o x.gif")
    assert_allclose(np.load("x.npy"), truth, atol=1e-5)
    assert_allclose(loadmat("x.mat")["images"], truth.transpose(1, 2, 0), atol=1e-5)
    assert read_cfl("x").shape == (20, 26, *[1] * 8, 6)
    assert_allclose(read_cfl("x").squeeze().T, truth, atol=1e-5)
    assert_allclose(nibabel.load("x.nii.gz").get_fdata()[:, :, 0].T, abs(truth), atol=1e-5)
    with Image.open("x.gif") as gif:
        assert (gif.n_frames, gif.size) == (6, (180, 234))


@pytest.mark.parametrize("form", ["npy", "mat", "v73"])
@pytest.mark.parametrize("width", [20, 26])
def test_masks_and_maps_come_from_files(mlkrim, form, width):
    truth, maps = series(width=width), coil_maps(width=width)
    mask, kspace = lines(truth.shape), to_kspace(truth[:, None] * maps)
    expected = (to_images(kspace * mask[:, None]) * maps.conj()).sum(axis=1)
    if form == "npy":
        for name, array in (("k", kspace), ("m", mask[..., 0]), ("s", maps)):
            np.save(name, array)
        files = "k.npy --mask m.npy --sens s.npy"
    else:
        arrays = {"k": (kspace * mask[:, None]).transpose(2, 3, 1, 0), "s": maps.transpose(1, 2, 0)}
        savemat("all.mat", arrays | {"mask": mask.transpose(1, 2, 0)})
        save_v73("v73.mat", "data", arrays["k"])
        files = f"{'v73' if form == 'v73' else 'all'}.mat --mask all.mat --sens all.mat:s"
    mlkrim(f"recon {files} {PLAIN} -o x.npy")
    assert_allclose(np.load("x.npy"), expected, atol=1e-4)


def test_maps_that_matlab_saved_as_v73_are_read(mlkrim, real_file):
    path = real_file("sens_32ch_v73.mat")
    with h5py.File(path) as file:
        maps = file["sens"][:, 0].view(complex).swapaxes(1, 2)
    truth = series(2, 64, 64) * (abs(maps).sum(axis=0) > 0)
    np.save("k.npy", to_kspace(truth[:, None] * maps))
    mlkrim(f"recon k.npy {PLAIN} -o x.npy --sens", path)
    assert error(np.load("x.npy"), truth) < 0.01


def test_ambiguous_axes_get_a_message_and_a_flag(mlkrim):
    kspace = to_kspace(series()[:, None] * coil_maps())
    savemat("k.mat", {"k": kspace.transpose(2, 3, 0, 1)})
    assert "ambiguous" in mlkrim("recon k.mat -o x.npy", status=2)
    np.save("k.npy", kspace[:, 0].transpose(1, 2, 0))
    assert "--axes yxt" in mlkrim("recon k.npy -o x.npy", status=2)
    write_cfl("k", kspace[:, 0].T)
    assert "--axes" in mlkrim("recon k.cfl -o x.npy", status=2)
    mlkrim(f"recon k --axes xyt {PLAIN} -o x.cfl")
    assert_allclose(read_cfl("x").T, to_images(kspace[:, 0]), atol=1e-5)


def test_uncentred_kspace_gets_a_warning_and_a_flag(mlkrim):
    truth = series(height=25)
    np.save("k.npy", np.fft.fft2(truth, norm="ortho"))
    assert "uncentred" in mlkrim(f"recon k.npy {PLAIN} -o x.npy")
    assert "warning" not in mlkrim(f"recon k.npy --uncentred {PLAIN} -o x.npy")
    assert_allclose(np.load("x.npy"), truth, atol=1e-5)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("k.npy -o k.npy", "--overwrite"),
        ("k.npy -o x.png", "no image format"),
        ("absent.npy -o x.npy", "does not exist"),
        ("k.npy --mask wrong.npy -o x.npy", r"\(7, 9\).*y = 26"),
        ("k.npy --axes yx -o x.npy", "names 2 axes"),
        ("zero.npy -o x.npy", "zero everywhere"),
        ("short.cfl -o x.npy", "bytes"),
        ("short.h5 -o x.npy", "cannot be read as ISMRMRD"),
    ],
)
def test_bad_input_gets_one_line_and_no_output(mlkrim, tmp_path, arguments, message):
    np.save("k.npy", to_kspace(series()))
    np.save("wrong.npy", np.ones((7, 9)))
    np.save("zero.npy", np.zeros((4, 8, 8), complex))
    write_cfl("short", np.ones((4, 4)))
    for name in ("short.cfl", "short.h5"):
        (tmp_path / name).write_bytes(b"too short")
    assert re.search(f"error: .*{message}", mlkrim(f"recon {arguments}", status=2))
    assert not list(tmp_path.glob("*x.*"))


def test_images_given_in_place_of_kspace_get_a_warning(mlkrim):
    np.save("k.npy", series())
    assert "look like images" in mlkrim(f"recon k.npy {PLAIN} -o x.npy")


def test_maps_are_estimated_despite_positions_never_sampled():
    truth, maps = series(8, 48, 40), coil_maps(48, 40)
    mask = lines(truth.shape).copy()
    mask[0], mask[:, 1:16:2], mask[:, 33::2] = True, False, False
    kspace = to_kspace(truth[:, None] * maps) * mask[:, None]
    agreement = abs((estimate_maps(kspace, mask) * maps.conj()).sum(axis=0))
    assert agreement[abs(truth[0]) > 0.2].min() > 0.995
    mask[:, 1::2] = False
    with pytest.warns(InputWarning, match="calibrate"):
        assert np.isfinite(estimate_maps(kspace, mask)).all()


@pytest.mark.parametrize("size", [(154, 112), (30, 30), (15, 22)])
def test_bart_finds_its_own_orientation_and_sign_in_our_output(mlkrim, tool, size):
    write_cfl("truth", series(3, *size[::-1]).T.reshape(*size, *[1] * 8, 3))
    tool("bart fft -u 3 truth k")
    mlkrim(f"recon k.cfl {PLAIN} -o x.cfl")
    assert float(tool("bart nrmse truth x")) < 1e-5


def test_barts_coils_masks_and_maps_are_read(mlkrim, tool):
    for line in ("phantom -x 32 -k -s 4 one", "repmat 10 3 one k", "ecalib -m 1 -c 0 one maps"):
        tool(f"bart {line}")
    for line in ("pattern k mask", "fft -u -i 3 k coils", "fmac -C -s 8 coils maps truth"):
        tool(f"bart {line}")
    mlkrim(f"recon k --mask mask --sens maps {PLAIN} -o x.cfl")
    assert float(tool("bart nrmse truth x")) < 1e-3
    mlkrim(f"recon k {PLAIN} -o own.cfl")
    assert error(abs(read_cfl("own")), abs(read_cfl("truth"))) < 0.03


def test_an_interleaved_ismrmrd_scan_gives_its_phantom(mlkrim, tool):
    tool("ismrmrd_generate_cartesian_shepp_logan -m 48 -c 4 -r 2 -a 2 -n 0.001 -C -o scan.h5")
    assert "4 frames of 48 x 48 from 4 coils" in mlkrim("recon scan.h5 -o x.npy")
    with h5py.File("scan.h5") as file:
        phantom, maps = (
            file[f"dataset/{name}"][0].view(np.complex64) for name in ("phantom", "csm")
        )
    assert error(abs(np.load("x.npy")[0]), np.linalg.norm(phantom * maps, axis=0)) < 0.05


@pytest.mark.parametrize("method", ["adaptive", "mlkrim"])
def test_another_device_gives_the_same_images(method, mlkrim, monkeypatch):
    torch = pytest.importorskip("torch")
    truth = series()
    np.save("k.npy", to_kspace(truth[:, None] * coil_maps()) * lines(truth.shape)[:, None])
    line = f"recon k.npy --axes tcyx --method {method}"
    mlkrim(f"{line} -o here.npy")
    mlkrim(f"{line} -o there.npy --device torch-cpu")
    assert 0 < error(np.load("there.npy"), np.load("here.npy")) < 5e-3
    monkeypatch.setattr(torch.cuda, "is_available", lambda: False)
    assert len(mlkrim(f"{line} -o none.npy --device cuda", status=2).splitlines()) == 1
