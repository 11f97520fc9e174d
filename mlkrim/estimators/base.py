"""What the two imputers share: tables to problems, and estimates back to tables."""

from abc import ABC, abstractmethod
from dataclasses import replace
from typing import Any, Self

import numpy as np
import pandas as pd
from sklearn.base import BaseEstimator, OneToOneFeatureMixin, TransformerMixin
from sklearn.utils import Tags, check_random_state
from sklearn.utils.validation import check_is_fitted, validate_data

from mlkrim.estimators.rows import Rows, names_of
from mlkrim.graph.problem import GraphProblem
from mlkrim.graph.validation import warn_of_dead_sensors
from mlkrim.method import Result
from mlkrim.tables.record.table import Network
from mlkrim.tables.sites.network import join_network
from mlkrim.utils.errors import InputError, require

EXPECTED_FAILED_CHECKS = {
    "check_methods_sample_order_invariance": "Rows are time steps, so their order matters.",
    "check_methods_subset_invariance": "A gap is filled from the rows around it.",
}
"""scikit-learn's checks that assume independent rows, for `expected_failed_checks`."""


class GraphImputer(OneToOneFeatureMixin, TransformerMixin, BaseEstimator, ABC):
    coordinates: Any
    geographic: bool | None
    adjacency: Any
    random_state: Any
    coordinates_: np.ndarray | None
    sites_: list[str] | None  # None if a pickle does not say: all rows are then one site's
    _learns_across_quantities = False

    @abstractmethod
    def _learn(self, problem: GraphProblem) -> None: ...

    @abstractmethod
    def _fill(self, problem: GraphProblem) -> Result: ...

    def fit(self, X: Any, y: Any = None) -> Self:
        """Learn from the readings in `X`, (step, sensor) with NaN in the gaps.

        With a (site, time) MultiIndex, each column at each site is a sensor.
        """
        rows, names = Rows(X, self._validated(X, reset=True)), names_of(X)
        sensors = names or [str(column) for column in range(self.n_features_in_)]
        self.sites_ = sorted(rows.sites)
        ids = self.sites_ or sensors
        site = np.arange(len(ids))
        is_named = bool(self.sites_ or names)
        given = (self.coordinates, self.adjacency, self.geographic)
        network = join_network(site, 0 * site, ids, is_named, *given)
        self.coordinates_, self.geographic_ = network.coordinates, network.geographic
        self._covariates, self.adjacency_ = network.covariates, network.adjacency
        if self.sites_:
            is_placed = self.coordinates is not None or self.adjacency is not None
            require(
                len(sensors) == 1 or not is_placed or self._learns_across_quantities,
                "Sites with positions must have one quantity: fit an imputer to each column.",
            )
            sensors = [f"{column} / {site}" for column in sensors for site in self.sites_]
        self.seed_ = self.random_state
        if not isinstance(self.seed_, int | np.integer):
            self.seed_ = int(check_random_state(self.random_state).randint(2**31 - 1))
        self.sensors_ = names
        problem = self._problem(rows)
        warn_of_dead_sensors(problem, sensors)
        self._learn(problem)
        return self

    def transform(self, X: Any) -> Any:
        """`X` with its gaps filled: the fitted stretch, or another of the same sensors."""
        return self._tables(X, lambda result: [result.estimate])[0]

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A pickle may lack the settings and attributes that were added since."""
        fitted: dict = {"sites_": None, "_covariates": {}} if "n_features_in_" in state else {}
        defaults = type(self).__init__.__kwdefaults__ or {}
        super().__setstate__(defaults | fitted | state)

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags

    def _tables(self, X: Any, pick: Any) -> list[Any]:
        """Copies of `X` with the gaps taken from each array that `pick` takes from the result."""
        check_is_fitted(self)
        values = self._validated(X, reset=False)
        is_frame = isinstance(X, pd.DataFrame)
        require(
            not (is_frame and self.sensors_) or names_of(X) == self.sensors_,
            "The columns differ from those seen in fit: give the same sensors in the same order.",
        )
        has_sites = self.sites_ is not None or not (is_frame and X.index.nlevels > 1)
        rows, dtype = Rows(X, values, has_sites), values.dtype
        tables = [
            np.where(np.isnan(values), rows.like_table(estimate, self.sites_), values).astype(dtype)
            for estimate in pick(self._fill(self._problem(rows)))
        ]
        return [pd.DataFrame(table, X.index, X.columns) for table in tables] if is_frame else tables

    def _validated(self, X: Any, reset: bool) -> np.ndarray:
        if isinstance(X, pd.DataFrame):
            for name in X.select_dtypes(["datetime", "datetimetz"]):
                raise InputError(
                    f"The column {name} holds times: move it with set_index({name!r})."
                )
            X = X.sparse.to_dense() if hasattr(X, "sparse") else X
        elif np.ma.isMaskedArray(X):
            X = np.ma.filled(X.astype(np.result_type(X, np.float32)), np.nan)
        return validate_data(
            self, X, reset=reset, dtype=[np.float64, np.float32], ensure_all_finite="allow-nan"
        )

    def _problem(self, rows: Rows) -> GraphProblem:
        values, seed = rows.readings_at(self.sites_), int(self.seed_)
        given = (self.coordinates_, self.geographic_, self.adjacency_)
        if not (self.sites_ and (self.coordinates_ is not None or self.adjacency_ is not None)):
            known = np.transpose([*self._covariates.values()]) if self._covariates else None
            return GraphProblem(values, *given, rows.times, seed, covariates=known)
        series, count = np.arange(len(values)), len(self.sites_)
        GraphProblem(np.zeros((count, 1)), *given)  # checks their shapes
        network = Network(series % count, series // count, *given, self._covariates)
        problem = network.problem(series, values, rows.times, seed)
        return replace(problem, quantities=network.quantity)
