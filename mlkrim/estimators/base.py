"""What the two imputers share: their way through the stages of `mlkrim.impute`."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, Self

import numpy as np
import pandas as pd
from sklearn.base import BaseEstimator, OneToOneFeatureMixin, TransformerMixin
from sklearn.utils import Tags, check_random_state
from sklearn.utils.validation import check_is_fitted, validate_data

from mlkrim.estimators.rows import Rows, index_of, names_of
from mlkrim.graph.problem import GraphProblem
from mlkrim.graph.validation import warn_of_dead_sensors
from mlkrim.imputation.extent import Extent
from mlkrim.imputation.filling import Bounds, Filling
from mlkrim.imputation.part import problem_of
from mlkrim.imputation.screening import Screened, sound_readings
from mlkrim.imputation.stages import Way, fill
from mlkrim.imputation.suspects import warn_of_faults
from mlkrim.method import Result
from mlkrim.tables.formats.other_frames import AsPandas
from mlkrim.tables.record.table import Network, Record
from mlkrim.tables.settings import ImputeSettings
from mlkrim.tables.sites.network import join_network
from mlkrim.utils.errors import InputError, require

EXPECTED_FAILED_CHECKS = {
    "check_methods_sample_order_invariance": "Rows are time steps, so their order matters.",
    "check_methods_subset_invariance": "A gap is filled from the rows around it.",
}
"""scikit-learn's checks that assume independent rows, for `expected_failed_checks`."""


class GraphImputer(OneToOneFeatureMixin, TransformerMixin, BaseEstimator, ABC):
    """Its way leaves out kinds, errors and context: each stretch is plain numbers, on its own."""

    coordinates: Any
    geographic: bool | None
    adjacency: Any
    bounds: Any
    suspects: str
    random_state: Any
    coordinates_: np.ndarray | None
    sites_: list[str] | None  # None if a pickle does not say: all rows are then one site's
    # The `Extent` of the fitted readings. None in a pickle from before imputers had the stages.
    _extent: tuple[np.ndarray, ...] | None
    _learns_across_quantities = False

    @abstractmethod
    def _learn(self, problem: GraphProblem) -> None: ...

    @abstractmethod
    def _fill(self, problem: GraphProblem) -> Result: ...

    def fit(self, X: Any, y: Any = None) -> Self:
        """Learn from the readings in `X`, (step, sensor) with NaN in the gaps.

        With a (site, time) MultiIndex, each column at each site is a sensor.
        """
        given = AsPandas(X, times_as_index=True)
        self._columns_out = given.names
        X = given.data
        values = self._validated(X, reset=True)
        settings = self._settings()
        self.sensors_ = names_of(X)
        rows = Rows(values, index_of(X), self.sensors_, settings)
        self.sites_ = sorted(rows.sites)
        self._place_sensors()
        self.seed_ = self.random_state
        if not isinstance(self.seed_, int | np.integer):
            self.seed_ = int(check_random_state(self.random_state).randint(2**31 - 1))
        record = rows.record(self.sites_, self._network())
        readings, faults = sound_readings(record, settings)
        warn_of_faults(record, faults, settings.suspects == "refill")
        problem = self._problem(record, readings)
        warn_of_dead_sensors(problem, record.names)
        self._learn(problem)
        self._extent = tuple(Extent.of(readings))
        return self

    def transform(self, X: Any) -> Any:
        """`X` with its gaps filled: the fitted stretch, or another of the same sensors."""
        (filled,) = self._tables(X, lambda filling: [filling.estimate])
        return filled

    def get_feature_names_out(self, input_features: Any = None) -> np.ndarray:
        """The fitted columns. A Polars or Arrow frame, having no index, keeps its times in them."""
        if len(getattr(self, "_columns_out", ())) > getattr(self, "n_features_in_", 0):
            return np.array(self._columns_out, dtype=object)
        return super().get_feature_names_out(input_features)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A pickle may lack the settings and attributes that were added since."""
        defaults = type(self).__init__.__kwdefaults__ or {}
        if "n_features_in_" in state:
            defaults = defaults | {"sites_": None, "_covariates": {}, "_extent": None}
        super().__setstate__(defaults | state)

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags

    def _settings(self) -> ImputeSettings:
        return ImputeSettings.of(
            kinds="number", as_matrix=True, bounds=self.bounds, suspects=self.suspects
        )

    def _place_sensors(self) -> None:
        columns = self.sensors_ or [str(column) for column in range(self.n_features_in_)]
        ids = self.sites_ or columns
        network = join_network(
            site=np.arange(len(ids)),
            quantity=np.zeros(len(ids), dtype=int),
            ids=ids,
            named=bool(self.sites_ or self.sensors_),
            coords=self.coordinates,
            adjacency=self.adjacency,
            geographic=self.geographic,
        )
        self.coordinates_ = network.coordinates
        self.geographic_ = network.geographic
        self.adjacency_ = network.adjacency
        self._covariates = network.covariates
        has_quantities = self.sites_ and len(columns) > 1 and self._network()
        require(
            not has_quantities or self._learns_across_quantities,
            "Sites with positions must have one quantity: fit an imputer to each column.",
        )

    def _network(self) -> Network | None:
        if self.coordinates_ is None and self.adjacency_ is None:
            return None
        sites = len(self.sites_) if self.sites_ else self.n_features_in_
        quantities = self.n_features_in_ if self.sites_ else 1
        quantity, site = np.divmod(np.arange(quantities * sites), sites)
        return Network(
            site, quantity, self.coordinates_, self.geographic_, self.adjacency_, self._covariates
        )

    def _problem(self, record: Record, readings: np.ndarray) -> GraphProblem:
        every = np.arange(len(readings))
        return problem_of(
            record, every, every, readings, replace(self._settings(), seed=int(self.seed_))
        )

    def _solve(self, record: Record, readings: np.ndarray) -> Filling:
        result = self._fill(self._problem(record, readings))
        # A copy, since finishing works in place and the result may be what `fit` kept.
        return Filling(result.estimate.copy(), result.interval and Bounds(*result.interval))

    def _filling(self, record: Record, settings: ImputeSettings) -> Filling:
        if self._extent is None:
            filling = self._solve(record, record.values)
            for array in filling.arrays:
                array[~np.isnan(record.values)] = np.nan
            return filling

        def solve(record: Record, screened: Screened, settings: ImputeSettings) -> Filling:
            return self._solve(record, screened.readings)

        filling = fill(record, settings, Way(solve, Extent(*self._extent)))
        warn_of_faults(record, filling.faults, settings.suspects == "refill")
        return filling

    def _tables(self, X: Any, pick: Callable[[Filling], Iterable[np.ndarray]]) -> list[Any]:
        """Copies of `X`, filled from each array that `pick` takes from the filling."""
        check_is_fitted(self)
        given = AsPandas(X, times_as_index=True)
        X = given.data
        values = self._validated(X, reset=False)
        is_frame = isinstance(X, pd.DataFrame)
        require(
            not (is_frame and self.sensors_) or names_of(X) == self.sensors_,
            "The columns differ from those seen in fit: give the same sensors in the same order.",
        )
        knew_no_sites = self.sites_ is None and is_frame and X.index.nlevels > 1
        settings = self._settings()
        if self._extent is None:
            settings = replace(settings, suspects="ignore")
        rows = Rows(values, None if knew_no_sites else index_of(X), self.sensors_, settings)
        record = rows.record(self.sites_, self._network())
        tables = []
        for fills in pick(self._filling(record, settings)):
            filled = np.where(np.isnan(fills), record.values, fills)
            table = rows.like_table(filled, self.sites_).astype(values.dtype)
            tables.append(
                given.back(pd.DataFrame(table, X.index, X.columns)) if is_frame else table
            )
        return tables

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
