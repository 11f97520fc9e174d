"""What the methods share that fill each step from its own readings, by the sites' positions."""

from collections.abc import Callable, Iterator

import numpy as np

from mlkrim.graph.geometry import on_globe
from mlkrim.graph.interpolation import interpolate_in_time
from mlkrim.graph.problem import GraphProblem, of_sensors
from mlkrim.utils.errors import require

MOST_SENSORS = 4000


def require_positions(problem: GraphProblem, name: str) -> None:
    require(
        problem.coordinates is not None and not np.isnan(problem.coordinates).any(),
        f"{name} needs every sensor's position: give them, or choose another method.",
    )
    require(
        len(problem.values) <= MOST_SENSORS,
        f"{name} takes {MOST_SENSORS:,} sensors at most: choose adaptive.",
    )


def fill_by_step(
    problem: GraphProblem, fill: Callable[[GraphProblem, np.ndarray], np.ndarray]
) -> np.ndarray:
    """`fill` gets each quantity's problem and sites. Steps that it leaves NaN are interpolated."""
    assert problem.coordinates is not None
    estimate = problem.values.copy()
    sites = _flattened(problem.coordinates) if problem.geographic else problem.coordinates
    labels = np.zeros(len(sites)) if problem.quantities is None else problem.quantities
    for label in np.unique(labels[problem.observed.any(axis=1)]):
        own = np.flatnonzero(labels == label)
        estimate[own] = fill(of_sensors(problem, own), sites[own])
    return interpolate_in_time(estimate, problem.elapsed)


def patterns(observed: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Each set of sensors that report together at a step, and all such steps."""
    found, which = np.unique(observed.T, axis=0, return_inverse=True)
    for number, seen in enumerate(found):
        if seen.any():
            yield seen, np.flatnonzero(which.ravel() == number)


def _flattened(latitude_longitude: np.ndarray) -> np.ndarray:
    """In km, along the axes of the sites' own spread. A region needs only two of them."""
    points = on_globe(latitude_longitude[:, :2])
    points -= points.mean(axis=0)
    spreads, axes = np.linalg.eigh(points.T @ points)
    return points @ axes[:, 1:] if spreads[0] <= 0.01 * spreads[1] else points
