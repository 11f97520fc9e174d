import numpy as np
import pytest

from mlkrim.mri import blocks
from mlkrim.mri.encoding import Encoding
from mlkrim.mri.fourier import to_images, to_kspace
from mlkrim.mri.problem import MRIProblem
from mlkrim.mri.signal import from_temporal, temporal
from mlkrim.mri.subspace import SubspaceFit

SCANS = {
    "few lines": {"sampling": "cartesian"},
    "many lines": {"sampling": "cartesian", "shape": (3, 141, 10), "acceleration": 1.5},
    "radial": {"sampling": "radial"},
    "radial, even": {"sampling": "radial", "shape": (5, 24, 30)},
}


@pytest.fixture(params=[(name, coils) for name in SCANS for coils in (1, 3)], ids=str)
def measured(request, scan, monkeypatch):
    monkeypatch.setattr(blocks, "BLOCK_ENTRIES", 2500)
    name, coils = request.param
    data, problem = scan(coils=coils, **SCANS[name])
    return data, problem, Encoding(problem)


@pytest.mark.parametrize("operator", ["encoding", "spectrum", "kspace", "temporal"])
def test_every_operator_is_linear_and_has_its_adjoint(operator, measured, noise):
    *_, encoding = measured
    forward, adjoint = {
        "encoding": (encoding.forward, encoding.adjoint),
        "spectrum": (encoding.spectrum, encoding.from_spectrum),
        "kspace": (to_kspace, to_images),
        "temporal": (temporal, from_temporal),
    }[operator]
    x, other = noise(*encoding.shape), noise(*encoding.shape)
    y = noise(*forward(x).shape)
    assert forward(x).dtype == adjoint(y.copy()).dtype == np.complex64
    np.testing.assert_allclose(forward(x + 2j * other), forward(x) + 2j * forward(other), atol=1e-4)
    assert np.vdot(forward(x), y) == pytest.approx(np.vdot(x, adjoint(y.copy())), abs=2e-3)


def test_encoding_is_the_centred_dft(measured):
    data, problem, encoding = measured
    np.testing.assert_allclose(
        encoding.forward(data.truth / encoding.scale), encoding.samples, atol=1e-4
    )
    maps = np.ones(1) if data.sensitivities is None else data.sensitivities
    expected = sum(m.conj() * to_images(problem.zero_filled_kspace(c)) for c, m in enumerate(maps))
    np.testing.assert_allclose(
        encoding.finish(encoding.adjoint(encoding.samples)), expected, atol=1e-5
    )


def test_restore_puts_each_coils_samples_back(measured, noise):
    data, problem, encoding = measured
    images = noise(*encoding.shape)
    maps = np.ones(1) if data.sensitivities is None else data.sensitivities
    expected, misfit = 0, 0
    for coil, samples in zip(maps, problem.samples / encoding.scale, strict=True):
        kspace = to_kspace(images * coil)
        misfit += np.linalg.norm(kspace[problem.mask] - samples) ** 2
        kspace[problem.mask] = samples
        expected += coil.conj() * to_images(kspace)
    assert encoding.restore(images) == pytest.approx(misfit, rel=1e-4)
    np.testing.assert_allclose(images, expected, atol=1e-4)


def test_time_average_recovers_a_still_image(noise):
    image = noise(9, 7)
    mask = np.broadcast_to((np.arange(9) % 3 == np.arange(6)[:, None] % 3)[..., None], (6, 9, 7))
    kspace = np.broadcast_to(to_kspace(image), mask.shape)
    encoding = Encoding(MRIProblem.from_kspace(kspace, mask))
    np.testing.assert_allclose(encoding.time_average() * encoding.scale, image, atol=1e-5)


@pytest.mark.parametrize("coils", [1, 3])
@pytest.mark.parametrize("sampling", ["cartesian", "radial"])
def test_subspace_fit_matches_a_dense_solve(sampling, coils, scan, noise, dense):
    encoding = Encoding(scan(sampling, coils, (6, 11, 8), 2)[1])
    basis, target, weights = np.linalg.qr(noise(6, 2))[0], noise(2, 11, 8), np.array([0.1, 0.4])
    matrix = dense(lambda u: encoding.forward(np.tensordot(basis, u, 1)), target.shape)
    ridge = np.diag(np.repeat(weights, 88))
    expected = np.linalg.solve(
        matrix.conj().T @ matrix + ridge,
        matrix.conj().T @ encoding.samples.ravel() + ridge @ target.ravel(),
    )
    fit = SubspaceFit(encoding, basis)
    fit.weigh(weights)
    np.testing.assert_allclose(fit.solve(target, 50).ravel(), expected, atol=1e-3)
