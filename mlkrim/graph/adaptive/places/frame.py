"""Sensors as places for a variogram. Only those with readings set the origin and the units."""

import numpy as np

from mlkrim.graph.adaptive.gp import sites
from mlkrim.graph.geometry import on_globe
from mlkrim.graph.problem import GraphProblem

# Sites on the globe lie in a plane if they are this much less deep than wide.
FLAT = 0.15


def positions(problem: GraphProblem, live: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """(sensor, axis) points about the `live` ones; NaN for a sensor with no position or edge."""
    points = None if problem.coordinates is None else np.array(problem.coordinates, dtype=float)
    if points is not None and np.isfinite(points[live]).all(axis=1).any():
        points = on_globe(points) if problem.geographic else points
    elif problem.adjacency is not None:
        points = sites.from_graph(problem.adjacency, rng)
    if points is None or not (is_placed := np.isfinite(points[live]).all(axis=1)).any():
        return np.zeros((len(problem.values), 1))
    placed = live[is_placed]
    points = points - points[placed].mean(axis=0)
    if problem.geographic and points.shape[1] == 3 and len(placed) > 2:
        _, sizes, directions = np.linalg.svd(points[placed], full_matrices=False)
        if sizes[2] < FLAT * sizes[0]:
            points = np.sum(points[:, None] * directions[:2], axis=2)
    return points / (np.sqrt(np.sum(points[placed].var(axis=0))) or 1)
