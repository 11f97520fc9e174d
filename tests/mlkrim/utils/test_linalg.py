import numpy as np
import pytest

from mlkrim.utils.linalg import conjugate_gradients, shrink_singular_values, thin_svd


@pytest.mark.parametrize("part", [np.real, np.asarray])
@pytest.mark.parametrize("shape", [(5, 9), (9, 5)])
def test_thresholding_matches_the_svd(noise, part, shape):
    matrix = part(noise(*shape))
    left, values, right = np.linalg.svd(matrix, full_matrices=False)
    expected = (left * np.maximum(values - values[2], 0)) @ right
    np.testing.assert_allclose(shrink_singular_values(matrix, values[2]), expected, atol=1e-4)


@pytest.mark.parametrize("warm", [False, True])
def test_conjugate_gradients_match_a_dense_solve(noise, warm):
    root, right = noise(12, 30).astype(complex), noise(12, 2).astype(complex)
    matrix = root @ root.conj().T
    guess = noise(12, 2) if warm else None
    maps = (matrix.__matmul__, lambda residual: residual / matrix.diagonal()[:, None])
    solution, converged = conjugate_gradients(*maps, right, guess, 50, 1e-10)
    np.testing.assert_allclose(solution, np.linalg.solve(matrix, right), atol=1e-9)
    assert converged and not conjugate_gradients(*maps, right, guess, 2, 1e-10)[1]


def _fail_to_converge(*_args, **_kwargs):
    raise np.linalg.LinAlgError("SVD did not converge")


def test_a_sound_matrix_is_decomposed_when_the_quick_driver_gives_up(monkeypatch):
    rng = np.random.default_rng(0)
    matrix = rng.standard_normal((9, 3)) @ rng.standard_normal((3, 7))
    expected = np.linalg.svd(matrix, compute_uv=False)
    monkeypatch.setattr(np.linalg, "svd", _fail_to_converge)
    left, values, right = thin_svd(matrix)
    np.testing.assert_allclose(values, expected, atol=1e-12)
    np.testing.assert_allclose(left * values @ right, matrix, atol=1e-12)


def test_a_matrix_that_has_blown_up_is_still_a_failure(monkeypatch):
    monkeypatch.setattr(np.linalg, "svd", _fail_to_converge)
    with pytest.raises(np.linalg.LinAlgError):
        thin_svd(np.full((3, 3), np.nan))
