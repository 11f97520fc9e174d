"""The numerics, each against an independent calculation."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.linalg import circulant

from mlkrim.graph.adaptive.correction import mlp
from mlkrim.graph.adaptive.correction.analogues import analogue_changes
from mlkrim.graph.adaptive.correction.training import Batch, backpropagate
from mlkrim.graph.adaptive.gp import kriging, partition
from mlkrim.graph.adaptive.gp.blocks import BlockInverses
from mlkrim.graph.adaptive.gp.covariance import BandCovariance, kernel_spectrum
from mlkrim.graph.adaptive.gp.cycles import find_periods
from mlkrim.graph.adaptive.gp.kernels import SpaceKernels, time_spectra
from mlkrim.graph.adaptive.gp.likelihood import ScalingFamily, fit_mix
from mlkrim.graph.adaptive.gp.posterior import Posterior
from mlkrim.graph.adaptive.gp.preconditioner import Preconditioner, SlotSolver, _block_inverses
from mlkrim.graph.adaptive.gp.scaling import fit_scaling
from mlkrim.graph.adaptive.gp.time_grid import PeriodicGrid, grid_slots
from mlkrim.utils.linalg import inverse_roots
from runners.datasets.synthetic import drifting_table


@pytest.fixture
def rng():
    return np.random.default_rng(1000)


def random_process(rng, sensors, grid):
    space = SpaceKernels.spanning(rng.random((sensors, 2))).among()
    weights = rng.random((space.shape[2], len(time_spectra(grid)))) / 50
    return BandCovariance(space @ weights, grid)


def dense_covariance(spectrum):
    by_lag = np.fft.irfft(np.linalg.inv(spectrum.precisions)[spectrum.bands], spectrum.length, 0)
    sensors = range(by_lag.shape[1])
    return np.block([[circulant(by_lag[:, i, j]) for j in sensors] for i in sensors])


@pytest.mark.parametrize("missing", [0.2, 0.8])
def test_kriging_matches_a_dense_solve(rng, monkeypatch, missing):
    monkeypatch.setattr(kriging, "TOLERANCE", 1e-5)
    spectrum = random_process(rng, 6, PeriodicGrid(36, (12,))).prior
    gaps = rng.random((6, 36)) < missing
    gaps[:, 5] = True
    field = (rng.normal(size=gaps.shape) * ~gaps).astype(np.float32)
    dense, seen = dense_covariance(spectrum), ~gaps.ravel()
    expected = dense[:, seen] @ np.linalg.solve(dense[np.ix_(seen, seen)], field[~gaps])
    found = kriging.Kriging(gaps).mean(spectrum, field)
    np.testing.assert_allclose(found.ravel(), expected, atol=2e-3, equal_nan=False)


def test_a_shorter_circle_keeps_the_covariance_of_a_step(rng):
    spectrum = random_process(rng, 3, PeriodicGrid(400, ())).prior.about_mean()
    short = spectrum.regridded(20, PeriodicGrid(20, ()).bands)
    np.testing.assert_allclose(
        dense_covariance(short)[::20, ::20],
        dense_covariance(spectrum)[::400, ::400],
        rtol=0.15,
        equal_nan=False,
    )


def test_em_finds_a_correlation_that_the_kernels_lack(rng):
    grid = PeriodicGrid(2000, ())
    space = np.zeros((3, 3, len(time_spectra(grid))))
    space[:, :, 0] = np.eye(3)
    truth = np.array([[1, -0.8, 0], [-0.8, 1, 0], [0, 0, 1]])
    gaps = rng.random((3, 2000)) < 0.3
    field = (np.linalg.cholesky(truth) @ rng.normal(size=gaps.shape) * ~gaps).astype(np.float32)
    covariance = BandCovariance(space, grid)
    solver = kriging.Kriging(gaps)
    for _ in range(8):
        covariance.update(solver, solver.mean(covariance.learned, field), rng)
    np.testing.assert_allclose(np.linalg.inv(covariance.learned.instant), truth, atol=0.15)


@pytest.mark.parametrize(("bend", "power"), [(np.positive, 1), (np.exp, 0)])
def test_the_likelihood_finds_the_scale_and_the_noise(rng, bend, power):
    values = bend(0.8 * rng.normal(size=300) + 0.6 * rng.normal(size=(20, 300)))
    space, grid = SpaceKernels.spanning(rng.random((20, 2))), PeriodicGrid.around(300, ())
    scalings = fit_scaling(values, (1.0, 0.0), None)
    mix = fit_mix(values, np.arange(300), space, grid, [ScalingFamily(scalings)], rng)
    assert mix.scaling.power == power
    assert mix.weights[:2, 0].sum() == pytest.approx(0.36, abs=0.1)


def test_scalings_invert(rng):
    values = rng.normal(size=(3, 400)) ** 3
    for scaling in fit_scaling(values, (1.0, 0.5, 0.0), np.arange(3)):
        np.testing.assert_allclose(scaling.inverse(scaling.forward(values)), values, atol=1e-9)


@pytest.mark.parametrize("level", [0.5, 0.9])
@pytest.mark.parametrize("error_weight", [0, 1], ids=["widths alone", "shift and widths"])
def test_network_gradients_match_finite_differences(rng, level, error_weight):
    features = rng.normal(size=(40, 5))
    candidates = rng.normal(size=(40, 2))
    target = 2 * rng.normal(size=40)
    weight = error_weight * rng.random(40)
    layers = [rng.normal(size=shape) / 2 for shape in ((6, 4), (5, 4), (5, 5))]
    network = mlp.MLP(np.zeros(5), np.ones(5), layers)
    start = network.predict(features, candidates)
    misses = target - start.shift  # the widths take these as given
    assert (misses > start.above).any() and (-misses > start.below).any()

    def pinball(width, overshoots):
        """In logarithms, where a miss on the other side is a very small one on this."""
        excess = np.log(overshoots.clip(min=1e-3) / width)
        quantile = (1 + level) / 2
        return np.maximum(quantile * excess, (quantile - 1) * excess).sum()

    def loss():
        outputs = network.predict(features, candidates)
        error = weight @ np.abs(target - outputs.shift) / mlp.GATE
        return error + pinball(outputs.below, -misses) + pinball(outputs.above, misses)

    stacked = [layer[None] for layer in layers]
    gradients = [np.zeros_like(layer) for layer in stacked]
    columns = (np.column_stack([features, np.ones(40)]), candidates, target, weight)
    backpropagate(stacked, Batch(*(column[None] for column in columns)), level, gradients)
    for layer, (gradient,) in zip(layers, gradients, strict=True):
        for entry in np.ndindex(layer.shape):
            before = loss()
            layer[entry] += 1e-7
            assert (loss() - before) / 1e-7 == pytest.approx(gradient[entry], abs=1e-3)


@pytest.mark.parametrize("period", [7, 24, 30.4])
def test_a_period_is_found_through_gaps(rng, period):
    phase = 2 * np.pi * np.arange(1500) / period + rng.random((8, 1))
    scores = np.sin(phase) + np.sin(2 * phase) + rng.normal(size=phase.shape)
    scores[rng.random(scores.shape) < 0.6] = np.nan
    assert find_periods(scores)[0] == pytest.approx(period, rel=0.005)


@pytest.mark.parametrize("stride", [2, 4, 12, 24])
def test_a_sensor_read_every_few_steps_shows_its_cycle_and_not_an_alias(rng, stride):
    steps = np.arange(96 * 60)
    weather = 0.05 * rng.normal(size=len(steps)).cumsum()
    scores = np.where(steps % stride == 1, np.sin(2 * np.pi * steps / 96) + weather, np.nan)
    assert find_periods(scores[None])[0] == 96


def test_noise_has_no_period(rng):
    noise = rng.normal(size=(8, 1500))
    assert find_periods(noise) == ()
    assert find_periods(noise + np.sin(np.arange(1500) * np.pi / 12)) == (24,)


def test_slots_follow_time_and_stay_distinct_and_few():
    assert grid_slots(np.array([0, 1.1, 1.2, 5, 6])).tolist() == [0, 1, 2, 5, 6]
    assert grid_slots(np.array([0, 1, 1e9]))[-1] < 100


def test_groups_are_small_and_own_each_sensor_once(rng):
    groups = partition.split(rng.random((900, 2)), np.ones((900, 3), dtype=bool))
    assert max(len(group.sensors) for group in groups) == partition.SMALLEST_GROUP
    assert sorted(np.concatenate([members[:own] for members, own, _ in groups])) == list(range(900))


def leading_process(rng, steps):
    """Two sensors, the second a step behind the first, and what EM makes of them."""
    grid = PeriodicGrid(steps, ())
    space = np.zeros((2, 2, len(time_spectra(grid))))
    space[:, :, 0] = np.eye(2)
    noise = rng.normal(size=steps)
    truth = np.array([noise, np.roll(noise, 1)]) + 0.2 * rng.normal(size=(2, steps))
    gaps = rng.random(truth.shape) < 0.1
    field, covariance = (truth * ~gaps).astype(np.float32), BandCovariance(space, grid)
    solver = kriging.Kriging(gaps)
    for _ in range(5):
        covariance.update(solver, solver.mean(covariance.learned, field), rng)
    return covariance.learned, truth, gaps, field


def test_em_finds_that_one_sensor_leads_another(rng):
    spectrum, truth, gaps, field = leading_process(rng, 6000)
    errors = kriging.Kriging(gaps).mean(spectrum, field) - truth
    assert errors[gaps].std() < 0.6


def test_kriging_with_a_lead_matches_a_dense_solve(rng, monkeypatch):
    monkeypatch.setattr(kriging, "TOLERANCE", 1e-5)
    spectrum, _, gaps, field = leading_process(rng, 240)
    assert np.iscomplexobj(spectrum.precisions)
    dense, seen = dense_covariance(spectrum), ~gaps.ravel()
    expected = dense[:, seen] @ np.linalg.solve(dense[np.ix_(seen, seen)], field[~gaps])
    found = kriging.Kriging(gaps).mean(spectrum, field)
    np.testing.assert_allclose(found.ravel(), expected, atol=5e-3, equal_nan=False)


def test_the_preconditioner_is_symmetric_and_tames_long_gaps(rng):
    grid = PeriodicGrid(240, ())
    space = np.zeros((3, 3, len(time_spectra(grid))))
    space[:, :, 4] = np.eye(3) + 2  # a long memory, mostly shared
    spectrum = kernel_spectrum(space, grid)
    gaps = rng.random((3, 240)) < 0.3
    gaps[:, 20:110] = gaps[1, 130:200] = True
    precision = np.linalg.inv(dense_covariance(spectrum))[np.ix_(gaps.ravel(), gaps.ravel())]
    units = np.eye(gaps.size, dtype=np.float32)[gaps.ravel()].reshape(-1, *gaps.shape)
    conditions = []
    for apply in (SlotSolver(gaps, spectrum.instant), Preconditioner(spectrum, gaps)):
        matrix = np.array([apply(unit)[gaps] for unit in units])
        np.testing.assert_allclose(matrix, matrix.T, atol=1e-4 * matrix.max())
        sizes = np.linalg.eigvals(matrix @ precision).real
        assert sizes.min() > 0
        conditions.append(sizes.max() / sizes.min())
    assert conditions[1] < conditions[0] / 20


def test_drawn_errors_have_the_conditional_covariance(rng, monkeypatch):
    monkeypatch.setattr(kriging, "DRAW_TOLERANCE", 1e-3)
    spectrum = random_process(rng, 2, PeriodicGrid(8, ())).prior
    gaps = rng.random((2, 8)) < 0.5
    stretch = Posterior(np.where(gaps, np.nan, 0), np.arange(8.0), spectrum)
    errors = np.array([each[gaps] for each in stretch.errors(spectrum, 500, 0, np.arange(2))])
    precision = np.linalg.inv(dense_covariance(spectrum))[np.ix_(gaps.ravel(), gaps.ravel())]
    whitened = errors @ np.linalg.cholesky(precision)
    np.testing.assert_allclose(np.cov(whitened.T), np.eye(gaps.sum()), atol=0.2)


@pytest.mark.parametrize("size", [1, 2, 7, 30])
def test_block_inverses_match_dense_solves(rng, size):
    first, second = (each @ each.T for each in rng.normal(size=(2, size, 2 * size + 3)))
    chosen = (rng.random((size, 12)) < 0.6).repeat(rng.integers(1, 4, 12), axis=1)
    chosen[:, 3], field = False, rng.normal(size=chosen.shape)
    expected = np.zeros_like(field)
    for column, rows in enumerate(chosen.T):
        one, other = (
            np.linalg.solve(m[rows][:, rows], field[rows, column]) for m in (first, second)
        )
        expected[rows, column] = one - other
    for build in (BlockInverses, _block_inverses):
        found = build([(1, first), (-1, second)], chosen, np.dtype(float))(field)
        np.testing.assert_allclose(found, expected, atol=1e-10)


@pytest.mark.parametrize("size", [1, 12, 13, 50])
def test_inverse_roots_match_numpy(rng, size):
    factors = rng.normal(size=(3, size, 2 * size))
    blocks = factors @ factors.mT
    expected = np.linalg.inv(np.linalg.cholesky(blocks))
    np.testing.assert_allclose(inverse_roots(blocks), expected, atol=1e-10)


@pytest.mark.parametrize("seed", range(8))
def test_drift_has_no_period(seed):
    table = drifting_table(30, 2000, seed).truth
    scores = table / table.std(axis=1, keepdims=True)
    assert find_periods(scores) == ()
    assert find_periods(scores + np.sin(np.arange(2000) * np.pi / 12))[0] == 24


def test_analogues_follow_a_curved_relation(rng):
    first = rng.uniform(-1, 1, 2000)
    series, seen = np.array([first, first**2]), np.ones((2, 2000), dtype=bool)
    seen[1, :100] = False
    series[1, :100] = 1 / 3  # all that a straight line can say
    residuals = (series - [[0], [1 / 3]]) * seen
    closest, sensor = np.array([[1, 0], [0, 1]]), np.ones(100, dtype=int)
    changes = analogue_changes(series, residuals, seen, closest, sensor, np.arange(100))
    np.testing.assert_allclose(1 / 3 + np.array(changes), [first[:100] ** 2] * 2, atol=0.03)


@pytest.mark.parametrize(("period", "bins"), [(12, 1), (24, 2)])
def test_em_keeps_the_variance_of_a_harmonic_at_the_nyquist_frequency(rng, period, bins):
    sensors, grid = 40, PeriodicGrid(2400, (period,))
    assert np.count_nonzero(grid.bands == grid.bands[-1]) == bins
    space = np.zeros((sensors, sensors, len(time_spectra(grid))))
    space[:, :, 0] = np.eye(sensors)
    gaps = rng.random((sensors, grid.length)) < 0.7
    field = (rng.normal(size=gaps.shape) * ~gaps).astype(np.float32)
    covariance = BandCovariance(space, grid)
    solver = kriging.Kriging(gaps)
    for _ in range(6):
        covariance.update(solver, solver.mean(covariance.learned, field), rng)
    variances = 1 / covariance.learned.precisions[grid.bands[-1]].diagonal().real
    assert variances.mean() == pytest.approx(1, abs=0.25)


def test_the_likelihood_finds_how_much_quantities_share(rng):
    quantities, points = np.arange(24) % 2, np.repeat(rng.random((12, 2)), 2, axis=0)
    values = rng.normal(size=(2, 300))[quantities] + 0.3 * rng.normal(size=(24, 300))
    within = SpaceKernels.spanning(points, quantities)
    space = replace(SpaceKernels.spanning(points), further=(within,))
    grid = PeriodicGrid.around(300, ())
    family = ScalingFamily(fit_scaling(values, (1.0,), None))
    mix = fit_mix(values, np.arange(300), space, grid, [family], rng)
    covariance = space.among() @ mix.weights.sum(axis=1)
    assert covariance[0, 2] > 0.6 and covariance[0, 1] < 0.2
