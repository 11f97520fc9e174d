"""The GPU's code against NumPy's results, on PyTorch's CPU tensors and on any GPU at hand."""

from dataclasses import replace

import numpy as np
import pytest

from baselines.mri import lrtc_tv
from baselines.mri.bilmdm import BiLMDM
from baselines.mri.krim import KRIM
from baselines.mri.ps_sparse import PSSparse
from baselines.mri.storm import SToRM
from baselines.mri.tddip import TDDIP
from baselines.mri.zero_filled import ZeroFilled
from mlkrim import AdaptiveMRI, MRIMultiLKRIM
from mlkrim.factors import sparse_affine
from mlkrim.kernels import DICTIONARY, Kernels
from mlkrim.mri import blocks, fused, nufft
from mlkrim.mri.adaptive import coarse
from mlkrim.mri.adaptive.events import Events
from mlkrim.mri.adaptive.method import PASSES
from mlkrim.mri.adaptive.patches import shrink
from mlkrim.mri.metrics import nrmse
from mlkrim.utils.arrays import to_host
from mlkrim.utils.devices import CPU_TENSORS, to_device
from runners.datasets.mri import measure
from runners.sampling.trajectories import GoldenAngle

torch = pytest.importorskip("torch")

FEW = {"max_iterations": 4, "tolerance": 0}
METHODS = {
    "mlkrim": MRIMultiLKRIM(ranks=[3], **FEW),
    "adaptive": AdaptiveMRI(iterations=8),
    "ps_sparse": PSSparse(rank=3, iterations=2),
    "zero_filled": ZeroFilled(),
    "krim": KRIM(rank=3, kernels=Kernels(DICTIONARY[2:4]), **FEW),
    "bilmdm": BiLMDM(rank=3, **FEW),
    "storm": SToRM(max_iterations=4),
    "lrtc_tv": lrtc_tv.LRTCTV(max_iterations=4),
    "tddip": TDDIP(channels=4, hidden_units=8, steps=3),
}
OFF_GRID = list(METHODS)[:4]
FORMS = {
    "seven kernels": {"kernels": Kernels(DICTIONARY), "ranks": [2]},
    "one factor": {"ranks": []},
    "three factors": {"ranks": [2, 4]},
    "the paper's schedule": {"schedule": "paper"},
    "no constraint": {"constrained": False},
    "no factors": {"factor_model": False},
    "no sparsity": {"temporal_weight": 0},
}


@pytest.fixture(params=[CPU_TENSORS, *["cuda"] * torch.cuda.is_available()])
def device(request, monkeypatch):
    """As strict as a GPU: no tensor turns into an array unasked, and none lacks its device."""

    def refuse(*_, **__):
        raise TypeError("a tensor met a NumPy array")

    monkeypatch.setattr(torch.Tensor, "__array__", refuse)
    monkeypatch.setattr(blocks, "DEVICE_BLOCK_ENTRIES", 4000)
    with torch.device("meta"):
        yield request.param


def assert_same_solve(method, problem, device):
    expected = method.solve(problem)
    found = method.solve(problem.on(device))
    assert type(found.estimate) is np.ndarray and found.estimate.dtype == np.complex64
    # A GPU's convolutions round to ten bits, and Adam's first steps follow each gradient's sign.
    tolerance = 0.05 if isinstance(method, TDDIP) and device == "cuda" else 1e-3
    assert nrmse(found.estimate, expected.estimate) < tolerance
    np.testing.assert_allclose(found.history, expected.history, rtol=tolerance)
    assert found.details.keys() == expected.details.keys()


@pytest.mark.parametrize("name", METHODS)
@pytest.mark.parametrize(("sampling", "coils"), [("cartesian", 1), ("radial", 3)])
def test_every_method_gives_numpys_result(name, sampling, coils, scan, device):
    assert_same_solve(METHODS[name], scan(sampling, coils)[1], device)


@pytest.mark.parametrize("name", OFF_GRID)
def test_off_the_grid(name, scan, device):
    data, _ = scan(coils=2)
    problem = measure(data, GoldenAngle(5).draw(data, np.random.default_rng(0)))
    assert_same_solve(METHODS[name], problem, device)


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_multilkrim(form, scan, device):
    assert_same_solve(replace(METHODS["mlkrim"], **FORMS[form]), scan()[1], device)


@pytest.mark.parametrize("name", ["mlkrim", "krim", "bilmdm"])
def test_a_series_of_one_block_takes_its_z_step_ahead(name, scan, device, monkeypatch):
    _, problem = scan(shape=(16, 25, 19))
    monkeypatch.setattr(blocks, "DEVICE_BLOCK_ENTRIES", problem.mask.size)
    several = {"kernels": Kernels(DICTIONARY[2:4])} if name == "mlkrim" else {}
    assert_same_solve(replace(METHODS[name], **several), problem, device)


@pytest.mark.parametrize("name", OFF_GRID)
def test_many_lines_two_sets_of_maps_and_shading(name, scan, noise, device, monkeypatch):
    monkeypatch.setattr(coarse, "SMALLEST_SIDE", 0)
    _, problem = scan(coils=4, shape=(16, 100, 8), acceleration=1.5)
    maps = np.stack([problem.sensitivities, 0.3 * noise(4, 100, 8)])
    maps[1, :, 20:80] = 0
    problem = replace(problem, sensitivities=maps, shading=abs(noise(100, 8)))
    assert_same_solve(METHODS[name], problem, device)


def test_an_empty_frame_is_interpolated(scan, device):
    _, problem = scan()
    kept = np.ones_like(problem.mask)
    kept[4] = False
    assert_same_solve(METHODS["adaptive"], problem.keeping(kept), device)


@pytest.mark.parametrize("name", METHODS)
def test_the_series_comes_to_the_host_once(name, scan, monkeypatch):
    sizes = []
    fetch = torch.Tensor.numpy

    def counted(tensor, **options):
        sizes.append(tensor.numel())
        return fetch(tensor, **options)

    monkeypatch.setattr(torch.Tensor, "numpy", counted)
    _, problem = scan()
    METHODS[name].solve(problem.on(CPU_TENSORS))
    assert [size for size in sizes if size >= problem.mask[0].size] == [problem.mask.size]


def assert_same_primitive(primitive, device, *arguments, on_host=()):
    """The compiled form and the array form return the same, and leave the same behind."""
    arrays = [at for at, given in enumerate(arguments) if isinstance(given, np.ndarray)]
    moved = list(arguments)
    for at in set(arrays) - set(on_host):
        moved[at] = to_device(arguments[at].copy(), device)
    found = primitive(*moved)
    expected = primitive(*arguments)
    if isinstance(found, tuple):
        found = np.array([float(total) for total in found])
    if expected is not None:
        np.testing.assert_allclose(to_host(found), expected, rtol=1e-4, atol=1e-5)
    for at in arrays:
        np.testing.assert_allclose(to_host(moved[at]), arguments[at], atol=1e-5)


def test_fused_steps_equal_their_array_forms(noise, device):
    values = noise(6, 10)
    values[0, 0] = 0
    assert_same_primitive(fused.shrink, device, values, 0.9)
    assert_same_primitive(fused.blend, device, noise(6, 4), noise(6, 4), 0.3, noise(6, 10), 5)
    assert_same_primitive(fused.advance, device, noise(6, 10), noise(6, 10), 0.7, 0.4)
    parts = (noise(30).astype(complex) for _ in range(4))
    assert_same_primitive(sparse_affine._threshold_step, device, *parts, 0.8, 0.6)
    ahead, multiplier, update = (noise(3, 12).view(np.float32) for _ in range(3))
    multiplier[:, -8:] = 0  # the last entries have no later neighbour
    assert_same_primitive(lrtc_tv._variation_step, device, ahead, multiplier, update, 8, 0.5, 1.2)


def test_gridding_equals_its_array_form(noise, device):
    points = np.random.default_rng(0).uniform(-6, 6, (40, 2))
    transform = nufft.NUFFT(points, np.array([0, 15, 15, 40]), (12, 9))
    plan = transform._plan(slice(0, 3))
    grid = noise(3, *transform._grid)
    assert_same_primitive(nufft._interpolate, device, grid, *plan, on_host=[1])
    assert_same_primitive(nufft._spread, device, noise(40), grid, *plan, on_host=[2])


@pytest.mark.parametrize("layout", sorted({layout for _, layout in PASSES}))
def test_the_patches_solves_equal_their_array_form(layout, noise, device):
    images = noise(67, 19, 21)
    images[:, :, :9] = 0
    moved = to_device(images.copy(), device)
    for series in (images, moved):
        shrink(series, layout, 0.7, np.random.default_rng(0))
    np.testing.assert_allclose(to_host(moved), images, atol=1e-4)


def test_a_brief_event_is_found(noise, device):
    pulls = noise(12, 20, 20)
    pulls[5, 8:11, :3] += 20
    pulls = to_device(pulls, device)
    events = Events(pulls)
    events.look(pulls, level=2.0)
    frames, rows, columns = np.unravel_index(to_host(events.entries), pulls.shape)
    assert set(frames) == {5} and set(rows) == set(range(7, 12)) and columns.max() <= 3
