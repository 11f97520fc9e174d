"""Where the sensors are: from coordinates, from a graph, or from how alike their readings are."""

from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from mlkrim.graph.adaptive.gp.kernels import SpaceKernels
from mlkrim.graph.geometry import on_globe
from mlkrim.graph.interpolation import interpolate_in_time
from mlkrim.graph.problem import GraphProblem
from mlkrim.utils.linalg import leading_svd

# Principal components that place sensors with no coordinates; later ones are mostly noise.
PRINCIPAL_AXES = 12
# Beside the likeness of series, which is at most 1 on any axis, positions reach this far.
POSITION_REACH = 0.25
# A covariate's standard deviation counts as this share of the positions'.
COVARIATE_REACH = 0.5
# A covariate counts if this share of the sensors have it.
LEAST_KNOWN_SHARE = 0.5


def space_kernels(
    problem: GraphProblem, values: np.ndarray, rng: np.random.Generator
) -> SpaceKernels:
    """Kernels on all that is known of the sensors. The likelihood weighs them.

    Sensors of several quantities are near if their series are alike, so that groups form across
    quantities; positions then act within each quantity.
    """
    points = place(problem, values, rng)
    quantities = problem.quantities
    if quantities is not None and len(np.unique(quantities)) < 2:
        quantities = None
    space = SpaceKernels.spanning(points, quantities)
    further = []
    covariates = standard_covariates(problem, points, np.arange(len(points)))
    if covariates.size:
        reach = COVARIATE_REACH * np.linalg.norm(points.std(axis=0))
        further.append(SpaceKernels.spanning(np.hstack([points, reach * covariates]), quantities))
    if quantities is not None:
        further.append(space)
        likeness = _from_readings(values, rng)
        space = SpaceKernels.spanning(np.hstack([likeness, POSITION_REACH * points]))
    return replace(space, further=tuple(further))


def standard_covariates(problem: GraphProblem, points: np.ndarray, live: np.ndarray) -> np.ndarray:
    """(sensor, covariate) standard scores. A `live` sensor that lacks one has its neighbour's."""
    if problem.covariates is None:
        return np.zeros((len(points), 0))
    columns = []
    for column in np.array(problem.covariates, float).T:
        is_known = ~np.isnan(column[live])
        if is_known.mean() < LEAST_KNOWN_SHARE:
            continue
        spread = np.nanstd(column[live])
        if spread:
            column[live] = column[live][nearest_among(points[live], is_known)]
            columns.append((column - column[live].mean()) / spread)
    return np.reshape(columns, (len(columns), len(points))).T


def place(problem: GraphProblem, values: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """(sensor, axis) points whose distances the spatial kernels use.

    A sensor with no position or no edge goes to the placed sensor that it most resembles.
    """
    points = np.full((len(values), 1), np.nan)
    if problem.coordinates is not None:
        points = np.array(problem.coordinates, dtype=float)
        points = on_globe(points) if problem.geographic else points
    if not _spread_out(points) and problem.adjacency is not None:
        points = from_graph(problem.adjacency, rng)
    if not _spread_out(points):
        return _from_readings(values, rng)
    placed = np.isfinite(points).all(axis=1)
    if not placed.all():
        likeness = _from_readings(values, rng)
        points[:] = points[nearest_among(likeness, placed)]
    points -= points.mean(axis=0)
    # Rounded to single precision, so that a change of units breaks no tie in another way.
    return (points / np.abs(points).max()).astype(np.float32).astype(float)


def nearest_among(points: np.ndarray, eligible: np.ndarray) -> np.ndarray:
    """Each sensor itself if it is eligible, or else the nearest one that is."""
    chosen = np.arange(len(points))
    if eligible.any():
        _, nearest = KDTree(points[eligible]).query(points[~eligible])
        chosen[~eligible] = np.flatnonzero(eligible)[nearest]
    return chosen


def _spread_out(points: np.ndarray) -> bool:
    placed = points[np.isfinite(points).all(axis=1)]
    return bool(len(placed) and np.ptp(placed, axis=0).any())


def from_graph(
    adjacency: np.ndarray | sparse.sparray,
    rng: np.random.Generator,
    *,
    signals_an_axis: int = 4,
    diffusion_steps: int = 12,
) -> np.ndarray:
    """Random signals diffused a few edges over the graph, which leaves linked sensors alike.

    A sensor with no edge is at NaN.
    """
    weights = sparse.csr_array(adjacency + adjacency.T, dtype=float)
    weights = weights - sparse.diags_array(weights.diagonal())
    degree = weights.sum(axis=1)[:, None]
    signals = rng.normal(size=(len(degree), signals_an_axis * PRINCIPAL_AXES))
    for _ in range(diffusion_steps):
        # Half of each signal stays put, or it would swing to and fro on a bipartite graph.
        signals = (signals + weights @ signals / np.where(degree > 0, degree, 1)) / 2
    signals /= np.linalg.norm(signals, axis=1, keepdims=True)
    return np.where(degree > 0, _principal(signals, rng), np.nan)


def _from_readings(values: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Principal components of the standardised series: near points are correlated sensors."""
    series = interpolate_in_time(values, np.arange(values.shape[1], dtype=float))
    series -= series.mean(axis=1, keepdims=True)
    varies = np.fmax.reduce(values, axis=1) > np.fmin.reduce(values, axis=1)
    series[varies] /= np.linalg.norm(series[varies], axis=1, keepdims=True)
    # A dead or constant sensor resembles no other, and is put in the middle.
    series[~varies] = series[varies].mean(axis=0) if varies.any() else 0
    return _principal(series.astype(np.float32).astype(float), rng)


def _principal(rows: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    left, sizes, _ = leading_svd(rows - rows.mean(axis=0), min(PRINCIPAL_AXES, *rows.shape), rng)
    return left * sizes
