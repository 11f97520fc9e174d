"""The adaptive method as a scikit-learn transformer."""

from dataclasses import replace
from typing import Any

from mlkrim.estimators.base import GraphImputer
from mlkrim.graph.adaptive import AdaptiveGraph
from mlkrim.graph.problem import GraphProblem
from mlkrim.imputation import storage
from mlkrim.method import Result
from mlkrim.tables.settings import ImputeSettings


class AdaptiveImputer(GraphImputer):
    """Fill gaps with space and time kernels learned from the readings.

    Rows are time steps and columns are sensors. A DataFrame comes back with its labels, and a
    time index gives the steps' spacing. `transform` applies the fitted model and learns nothing.
    `AdaptiveGraph` gives the formula and the source.

    Args:
        coordinates: A (sensor, axis) array, or a DataFrame with lat and lon (or x and y) columns
            and the sensors' ids in its index or in another column. Other numeric columns, such as
            elevation, are the sites' covariates.
        geographic: Whether the coordinates are latitude and longitude; by default, if so named.
        adjacency: (sensor, sensor) weights: an array, a sparse matrix or a labelled DataFrame.
        interval: The share of missing readings that `transform_interval` should cover.
        estimate: "median" has the least absolute error; "mean" has the least squared error and
            gives unbiased totals.
        n_jobs: Workers, as in joblib: -1 is every core. The result does not depend on it.
        bounds: The (least, greatest) value to fill in, as in `mlkrim.impute`.
        suspects: Readings that look faulty inform no fill. "refill" also replaces them, and
            "ignore" trusts them.
        random_state: The seed.

    Attributes:
        model_: The fitted `AdaptiveModel`.

    Example:
        >>> import numpy as np
        >>> truth = np.sin(np.arange(120)[:, None] / 5 + np.linspace(0, 1, 8))  # (step, sensor)
        >>> readings = truth.copy()
        >>> readings[40:46, 3] = np.nan
        >>> filled = AdaptiveImputer().fit_transform(readings)
        >>> bool(np.abs(filled - truth).max() < 0.2)
        True
    """

    _learns_across_quantities = True

    def __init__(
        self,
        *,
        coordinates: Any = None,
        geographic: bool | None = None,
        adjacency: Any = None,
        interval: float = 0.9,
        estimate: str = "median",
        n_jobs: int | None = None,
        bounds: Any = None,
        suspects: str = "warn",
        random_state: Any = 0,
    ) -> None:
        self.coordinates = coordinates
        self.geographic = geographic
        self.adjacency = adjacency
        self.interval = interval
        self.estimate = estimate
        self.n_jobs = n_jobs
        self.bounds = bounds
        self.suspects = suspects
        self.random_state = random_state

    def transform_interval(self, X: Any) -> tuple[Any, Any]:
        """Lower and upper bounds shaped like `X`; where there is a reading, both equal it."""
        lower, upper = self._tables(X, lambda filling: filling.bounds or ())
        return lower, upper

    def __getstate__(self) -> dict[str, Any]:
        """The model goes as a saved model's data, so that the pickle names none of its classes."""
        state = dict(super().__getstate__())
        if "model_" in state:
            state["model_"] = storage.as_bytes(state["model_"])
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        if isinstance(state.get("model_"), bytes):
            state = state | {"model_": storage.from_bytes(state["model_"])}
        super().__setstate__(state)

    def _settings(self) -> ImputeSettings:
        return replace(super()._settings(), estimate=self.estimate)

    def _learn(self, problem: GraphProblem) -> None:
        method = AdaptiveGraph(self.interval, estimate=self.estimate, n_jobs=self.n_jobs)
        self.model_ = method.fit(problem)

    def _fill(self, problem: GraphProblem) -> Result:
        return self.model_.predict(problem, n_jobs=self.n_jobs)
