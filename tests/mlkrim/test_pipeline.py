import numpy as np
import pytest
from scipy.spatial.distance import cdist, pdist, squareform
from sklearn.metrics.pairwise import polynomial_kernel, rbf_kernel

from mlkrim.kernels import DICTIONARY, Kernels, kernel_diagnostics
from mlkrim.landmarks import FuzzyCMeans, KMeans, MaxMin
from mlkrim.multilkrim import MultiLKRIMSettings, parameter_count
from mlkrim.utils.errors import InputError
from mlkrim.utils.linalg import leading_svd


@pytest.mark.parametrize(
    ("ranks", "one", "seven"),
    [((), 11_677_680, 81_743_760), ((8,), 1_357_472, 9_502_304), ((2, 8), 358_704, 2_510_928)],
)
def test_parameter_counts_match_the_papers_table(ranks, one, seven):
    assert [parameter_count(408 * 408, 360, 70, ranks, kernels) for kernels in (1, 7)] == [
        one,
        seven,
    ]


@pytest.mark.parametrize("ranks", [(), (3,), (2, 4), (30,)])
@pytest.mark.parametrize("names", [["gaussian_0.4"], DICTIONARY])
def test_a_built_model_has_that_many_unknowns(ranks, names):
    rng = np.random.default_rng(0)
    start = rng.normal(size=(12, 20))
    settings = MultiLKRIMSettings(landmarks=MaxMin(6), kernels=Kernels(names), ranks=ranks)
    chain = settings.build_chain(start.T, start, rng)
    assert chain.parameters == parameter_count(12, 20, 6, ranks, len(names))
    np.testing.assert_allclose(chain.factors[-1].value.sum(axis=1), 1)


def test_kernels_match_scikit_learn():
    points = np.random.default_rng(0).normal(size=(6, 4)) + 1
    scaled = points / np.abs(points).max()
    expected = [rbf_kernel(scaled, gamma=rate) for rate in (0.2, 0.4, 0.8)]
    expected += [
        polynomial_kernel(scaled, degree=r, gamma=1, coef0=scaled.mean()) for r in (1, 2, 3, 4)
    ]
    expected = [matrix / np.abs(matrix).max() for matrix in expected]
    for printed in (False, True):
        np.testing.assert_allclose(Kernels(DICTIONARY, printed).matrices(points), expected)


def test_complex_gaussians():
    points = np.random.default_rng(0).normal(size=(5, 6)).view(complex)
    points /= np.abs(points).max()
    default = Kernels(["gaussian_0.4"]).matrices(points)[0]
    np.testing.assert_allclose(default, rbf_kernel(points.view(float), gamma=0.4))
    printed = np.exp(-0.4 * np.sum((points[:, None] - points.conj()) ** 2, axis=2))
    found = Kernels(["gaussian_0.4"], printed_gaussian=True).matrices(points)[0]
    np.testing.assert_allclose(found, printed / np.abs(printed).max())


@pytest.mark.parametrize("seed", range(5))
def test_each_maxmin_landmark_is_the_farthest_from_those_before(seed):
    rng = np.random.default_rng(seed)
    points = rng.normal(size=(40, 3))
    chosen = MaxMin(8).select(points, rng)
    for count in range(1, 8):
        farthest = cdist(points, chosen[:count]).min(axis=1).argmax()
        np.testing.assert_array_equal(chosen[count], points[farthest])


@pytest.mark.parametrize("strategy", [MaxMin, KMeans, FuzzyCMeans])
@pytest.mark.parametrize("centres", [[0, 10, -10], [0, 10j, 10 + 10j]])
def test_a_landmark_lands_in_each_cluster(strategy, centres):
    rng = np.random.default_rng(0)
    points = np.repeat(centres, 20)[:, None] + rng.normal(0, 0.1, (60, 2))
    chosen = strategy(3).select(points, rng)
    assert np.abs(chosen[:, :1] - centres).min(axis=0).max() < 0.5


def test_only_an_explicit_count_can_be_too_many():
    assert MaxMin().count_for(9) == 9
    with pytest.raises(InputError, match="exceeds the 9 navigator points"):
        MaxMin(10).count_for(9)


def test_leading_svd_recovers_a_low_rank_matrix():
    rng = np.random.default_rng(0)
    matrix = rng.normal(size=(30, 6)).view(complex) @ rng.normal(size=(3, 50)).view(complex)
    columns, values, rows = leading_svd(matrix, 3, rng)
    np.testing.assert_allclose(values, np.linalg.svd(matrix)[1][:3])
    np.testing.assert_allclose(columns * values @ rows, matrix, atol=1e-9)


def test_the_median_gaussian_follows_the_landmarks_own_distances():
    points = np.random.default_rng(0).standard_normal((30, 400))
    distances = pdist(points, "sqeuclidean")
    expected = np.exp(-squareform(distances) / (2**2 * np.median(distances)))
    relative, printed = Kernels(["gaussian_median", "gaussian_0.8"], width=2).matrices(1e3 * points)
    np.testing.assert_allclose(relative, expected)
    found = kernel_diagnostics(np.stack([printed, np.ones((30, 30))]))
    assert [found["kernel_distance_1"], found["kernel_rank_1"]] == pytest.approx([0, 30], abs=1e-6)
    assert found["kernel_rank_2"] == pytest.approx(1)
