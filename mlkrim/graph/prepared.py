"""What every method with a Sobolev term starts from: unit-free readings, a graph, a first guess."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from mlkrim.factors import Chain
from mlkrim.graph import topology
from mlkrim.graph.interpolation import interpolate_in_time
from mlkrim.graph.problem import GraphProblem
from mlkrim.graph.signal import GraphSignal
from mlkrim.graph.sobolev import Smoothness, sobolev_matrix
from mlkrim.method import Progress, Result
from mlkrim.penalties import Penalty
from mlkrim.sca import SCASettings
from mlkrim.utils.errors import require, require_counts, require_weights
from mlkrim.utils.linalg import leading_svd

PROFILE_DIMENSIONS = 8


@dataclass(frozen=True, eq=False)
class Prepared:
    """A problem in standard units: `start` is the readings less each sensor's `levels`, over
    `scale`, with the gaps interpolated.
    """

    problem: GraphProblem
    graph: sparse.csr_array
    start: np.ndarray
    levels: np.ndarray
    scale: float

    def restore(self, signal: np.ndarray, keep_readings: bool = True) -> np.ndarray:
        """`signal` in the data's units, by default with the readings exactly as given."""
        estimate = signal * self.scale + self.levels
        if keep_readings:
            np.copyto(estimate, self.problem.values, where=self.problem.observed)
        return estimate


@dataclass(frozen=True, kw_only=True)
class SobolevSettings:
    """The graph and the Sobolev term, for methods to inherit.

    Attributes:
        neighbours: The k of the nearest-neighbour graph, used when no adjacency is given. Without
            coordinates either, sensors are neighbours if their readings look alike.
        distance: "euclidean", as in the paper, or "great_circle" for (latitude, longitude).
        weighting: "inverse_square", as in the paper, or "gaussian".
        smoothness: Weight of the Sobolev term (lambda_L).
        epsilon: Shift of the Laplacian in (L + epsilon I)^beta: the purely temporal part.
        beta: Its power.
    """

    neighbours: int = 5
    distance: str = "euclidean"
    weighting: str = "inverse_square"
    smoothness: float = 0.15
    epsilon: float = 0.2
    beta: float = 1

    def __post_init__(self) -> None:
        require_weights(smoothness=self.smoothness, epsilon=self.epsilon, beta=self.beta)
        require_counts(neighbours=self.neighbours)
        for name, known in (("distance", topology.DISTANCES), ("weighting", topology.WEIGHTINGS)):
            choice = getattr(self, name)
            require(choice in known, f"{name}={choice} is unknown: choose {' or '.join(known)}.")

    def idle_settings(self, problem: GraphProblem) -> set[str]:
        """Those that do nothing on this problem, with the others as they are."""
        idle = set() if problem.adjacency is None else {"neighbours"}
        return idle if self.smoothness else idle | {"epsilon", "beta"}

    def prepare(self, problem: GraphProblem) -> Prepared:
        observed = problem.observed
        counts = observed.sum(axis=1, keepdims=True)
        levels = np.sum(problem.values, axis=1, keepdims=True, where=observed) / np.maximum(
            counts, 1
        )
        start = interpolate_in_time(problem.values - levels, problem.elapsed)
        scale = float(np.sqrt(np.mean(start**2, where=observed))) or 1.0
        start /= scale
        graph = self._graph(problem, start)
        _spread_to_dead_sensors(graph, counts[:, 0] > 0, start, levels)
        return Prepared(problem, graph, start, levels, scale)

    def smoothness_term(self, prepared: Prepared, spatial_weight: float = 0.0) -> Smoothness:
        laplacian = topology.laplacian(prepared.graph)
        return Smoothness(
            self.smoothness * sobolev_matrix(laplacian, self.epsilon, self.beta),
            prepared.problem.elapsed,
            spatial_weight * laplacian if spatial_weight else None,
        )

    def _graph(self, problem: GraphProblem, start: np.ndarray) -> sparse.csr_array:
        if problem.adjacency is not None:
            return topology.given_graph(problem.adjacency)
        if problem.coordinates is None:
            rng = np.random.default_rng(problem.seed)
            columns, values, _ = leading_svd(start, PROFILE_DIMENSIONS, rng)
            sites, distance = columns * values, "euclidean"
        else:
            sites, distance = problem.coordinates, self.distance
            require(
                distance == "euclidean" or (problem.geographic and sites.shape[1] == 2),
                "distance=great_circle needs latitude and longitude: choose euclidean.",
            )
        return topology.nearest_neighbour_graph(sites, self.neighbours, distance, self.weighting)


@dataclass(frozen=True, kw_only=True)
class GraphFactorSettings(SobolevSettings, SCASettings):
    """The settings shared by the factor models of a graph signal."""

    def __post_init__(self) -> None:
        SobolevSettings.__post_init__(self)
        SCASettings.__post_init__(self)

    def fit_chain(
        self,
        prepared: Prepared,
        chain: Chain,
        progress: Progress,
        spatial_weight: float = 0.0,
        prior: Penalty | None = None,
    ) -> Result:
        """Fit the factors and X together, with exact data consistency."""
        smoothness = self.smoothness_term(prepared, spatial_weight)
        signal = GraphSignal(prepared.start, prepared.problem.observed, smoothness, prior)
        history, converged = self.minimise(signal, chain, progress)
        details: dict[str, float] = {"parameters": chain.parameters}
        units = {"scale": np.asarray(prepared.scale), "levels": prepared.levels}
        return Result(
            prepared.restore(signal.estimate),
            history,
            converged,
            details=details,
            factors=self.named_factors(chain) | units,
        )


def _spread_to_dead_sensors(
    graph: sparse.csr_array, alive: np.ndarray, start: np.ndarray, levels: np.ndarray
) -> None:
    """Give sensors with no reading their neighbours' mean; the Sobolev term cannot set a level."""
    levels[~alive] = levels[alive].mean()
    known = alive.copy()
    while (frontier := np.flatnonzero(~known & (graph @ known > 0))).size:
        weights = sparse.csr_array(graph[frontier].multiply(known[None, :]))
        totals = weights.sum(axis=1)[:, None]
        start[frontier], levels[frontier] = weights @ start / totals, weights @ levels / totals
        known[frontier] = True
