"""MultiL-KRIM as a scikit-learn transformer."""

from dataclasses import fields, replace
from typing import Any, Self

import numpy as np

from mlkrim.estimators.base import GraphImputer
from mlkrim.graph.multilkrim import GraphMultiLKRIM
from mlkrim.graph.problem import GraphProblem
from mlkrim.imputation.methods import choose_multilkrim
from mlkrim.imputation.one_scale import OnOneScale, on_one_scale
from mlkrim.method import Result
from mlkrim.utils.errors import require
from mlkrim.utils.notices import listed

CONTEXT_STEPS = 1000


class MultiLKRIMImputer(GraphImputer):
    """Fill gaps with MultiL-KRIM, choosing its settings on held-out readings.

    Columns are brought to one spread first, so they may have any units.
    `transform` keeps the fitted settings and graph, and solves for a new stretch together with
    the end of the fitted one, which supplies landmarks and each sensor's level.
    `GraphMultiLKRIM` gives the formula and the source.

    Args:
        coordinates: A (sensor, axis) array, or a DataFrame with lat and lon (or x and y) columns.
        geographic: Whether the coordinates are latitude and longitude; by default, if so named.
        adjacency: (sensor, sensor) weights: an array, a sparse matrix or a labelled DataFrame.
        bounds: The (least, greatest) value to fill in, as in `mlkrim.impute`.
        suspects: Readings that look faulty inform no fill. "refill" also replaces them, and
            "ignore" trusts them.
        random_state: The seed.
        method: A `GraphMultiLKRIM` to use as it is, in place of choosing one.

    Attributes:
        method_: The `GraphMultiLKRIM` in use.
        graph_: The sensors' graph, as sparse weights.
        filled_: The fitted stretch, (sensor, step), with its gaps filled.

    Example:
        >>> import numpy as np
        >>> truth = np.sin(np.arange(120)[:, None] / 5 + np.linspace(0, 1, 8))  # (step, sensor)
        >>> readings = truth.copy()
        >>> readings[40:46, 3] = np.nan
        >>> filled = MultiLKRIMImputer().fit_transform(readings)
        >>> bool(np.abs(filled - truth).max() < 0.2)
        True
    """

    def __init__(
        self,
        *,
        coordinates: Any = None,
        geographic: bool | None = None,
        adjacency: Any = None,
        method: GraphMultiLKRIM | None = None,
        bounds: Any = None,
        suspects: str = "warn",
        random_state: Any = 0,
    ) -> None:
        self.coordinates = coordinates
        self.geographic = geographic
        self.adjacency = adjacency
        self.method = method
        self.bounds = bounds
        self.suspects = suspects
        self.random_state = random_state

    def set_params(self, **params: Any) -> Self:
        """Also takes the method's own settings, as in `method__ranks`."""
        nested = {name: params.pop(name) for name in [*params] if name.startswith("method__")}
        super().set_params(**params)
        if nested:
            settings = {name.removeprefix("method__"): value for name, value in nested.items()}
            unknown = settings.keys() - {field.name for field in fields(GraphMultiLKRIM)}
            require(not unknown, f"The method has no setting {listed(unknown)}: check the name.")
            self.method = replace(self.method or GraphMultiLKRIM(), **settings)
        return self

    def _learn(self, problem: GraphProblem) -> None:
        scaled = on_one_scale(problem)
        self.method_ = self.method or choose_multilkrim(scaled).method
        self.graph_ = self.method_.prepare(scaled).graph
        self.filled_ = OnOneScale(self.method_).solve(problem).estimate
        self.problem_ = problem

    def _fill(self, problem: GraphProblem) -> Result:
        fitted = self.problem_
        if problem.observed.all():
            return Result(problem.values)
        if np.array_equal(problem.values, fitted.values, equal_nan=True) and np.array_equal(
            problem.elapsed, fitted.elapsed
        ):
            return Result(self.filled_)
        context = self.filled_[:, -CONTEXT_STEPS:]
        if (
            fitted.times is not None
            and problem.times is not None
            and problem.times[0] > fitted.times[-1]
        ):
            times = np.concatenate([fitted.times[-CONTEXT_STEPS:], problem.times])
        else:
            # Nothing says that the stretches touch, so they are set far apart.
            later = problem.elapsed + fitted.elapsed[-1] + CONTEXT_STEPS
            times = np.concatenate([fitted.elapsed[-CONTEXT_STEPS:], later])
        values = np.hstack([context, problem.values])
        joined = replace(problem, values=values, adjacency=self.graph_, times=times)
        method = self.method_ if self._extent is None else OnOneScale(self.method_)
        return Result(method.solve(joined).estimate[:, context.shape[1] :])
