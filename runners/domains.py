"""What a run does differently for graph signals and for MRI: posing the problem, and scoring."""

from dataclasses import replace
from typing import Any, Protocol

import numpy as np

from baselines.graph.benchmark import BenchmarkProblem
from mlkrim.graph.holdout import hold_out
from mlkrim.graph.metrics import crps, errors, interval_scores
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import Result
from mlkrim.mri.problem import MRIProblem
from mlkrim.utils.errors import require
from runners.datasets.base import GraphData, MRIData


class Domain(Protocol):
    headline: str
    """The metric that summaries show and tuning minimises."""

    def pose(self, data: Any, mask: np.ndarray, seed: int) -> Any:
        """The problem that holds only what `mask` shows of `data`."""

    def scores(self, data: Any, mask: np.ndarray, result: Result) -> dict[str, float]: ...

    def headline_score(self, data: Any, mask: np.ndarray, result: Result) -> float: ...

    def comparable(self, data: Any, result: Result) -> np.ndarray:
        """The estimate in the form that the truth has."""


class Graph:
    headline = "mae"

    def pose(self, data: GraphData, mask: np.ndarray, seed: int) -> GraphProblem:
        values = np.where(mask, data.truth, np.nan)
        given = (values, data.coordinates, data.geographic, data.adjacency, data.times, seed)
        sites: dict[str, Any] = {"covariates": data.covariates}
        if data.names and data.coordinates is not None:
            sites["quantities"] = np.unique(data.names, return_inverse=True)[1]
        if data.names or data.splits or data.training is not None:
            return BenchmarkProblem(*given, data.names, data.splits, data.training, **sites)
        return GraphProblem(*given, **sites)

    def within(self, data: GraphData, mask: np.ndarray, seed: int) -> tuple[GraphData, np.ndarray]:
        """A task to tune on that lies within a fixed mask: it knows nothing that the mask hides."""
        given = replace(
            data, truth=np.where(mask, data.truth, np.nan), native=None, native_scored=None
        )
        observed = ~np.isnan(given.truth)
        return given, observed & ~hold_out(observed, np.random.default_rng([seed, 1]))

    def scores(self, data: GraphData, mask: np.ndarray, result: Result) -> dict[str, float]:
        known = ~np.isnan(data.truth)
        own_protocol = data.native_scored is not None and np.array_equal(
            mask, np.asarray(data.native)
        )
        hidden = np.asarray(data.native_scored) if own_protocol else known & ~mask
        scores = errors(result.estimate, data.truth, known)
        for name, value in errors(result.estimate, data.truth, hidden).items():
            scores[f"{name}_hidden"] = value
        # Amounts that start from zero, such as rain, are what people add up.
        if (truths := data.truth[hidden]).any() and truths.min() == 0:
            scores["total_hidden"] = float(result.estimate[hidden].sum() / truths.sum())
        for label in dict.fromkeys(data.names):
            rows = np.equal(data.names, label)
            found = errors(result.estimate[rows], data.truth[rows], hidden[rows])
            scores |= {f"{name}_{label}": found[name] for name in found.keys() & {"mae", "rmse"}}
        if result.draws is not None and len(result.draws) and data.truth[hidden].any():
            scores["crps"] = crps(result.draws[:, hidden], data.truth[hidden])
        if result.interval is not None:
            scores |= interval_scores(result.interval, data.truth, hidden)
        return scores

    def headline_score(self, data: GraphData, mask: np.ndarray, result: Result) -> float:
        return self.scores(data, mask, result)[self.headline]

    def comparable(self, data: GraphData, result: Result) -> np.ndarray:
        return result.estimate


class MRI:
    """A mask may be a `Trajectory`. Estimated maps leave the phase open, so a scanned data set is
    scored on magnitudes. One with no whole truth is scored on the samples that were hidden.
    """

    headline = "nrmse"

    def pose(self, data: MRIData, mask: np.ndarray, seed: int) -> MRIProblem:
        from runners.datasets import mri, real_scans, scanner

        if isinstance(data, real_scans.UnderSampledData):
            require(
                isinstance(mask, np.ndarray) and not (mask & ~np.asarray(data.measured)).any(),
                "This scan was under-sampled on the scanner: choose sampling=hidden_lines.",
            )
        if isinstance(data, scanner.ScannedData):
            return scanner.pose(data, mask, seed)
        return mri.measure(data, mask, seed)

    def scores(self, data: MRIData, mask: np.ndarray, result: Result) -> dict[str, float]:
        from mlkrim.mri.metrics import image_scores
        from runners.datasets.real_scans import UnderSampledData

        achieved = data.truth.size / np.count_nonzero(np.asarray(mask))
        if isinstance(data, UnderSampledData):
            error = data.hidden_error(result.estimate, mask)
            return {"nrmse": error, "achieved_acceleration": achieved}
        return image_scores(self.comparable(data, result), data.truth) | {
            "achieved_acceleration": achieved
        }

    def headline_score(self, data: MRIData, mask: np.ndarray, result: Result) -> float:
        from mlkrim.mri.metrics import nrmse
        from runners.datasets.real_scans import UnderSampledData

        if isinstance(data, UnderSampledData):
            return data.hidden_error(result.estimate, mask)
        return nrmse(self.comparable(data, result), data.truth)

    def comparable(self, data: MRIData, result: Result) -> np.ndarray:
        from runners.datasets.real_scans import UnderSampledData
        from runners.datasets.scanner import ScannedData

        if isinstance(data, UnderSampledData):
            return data.where_measured(result.estimate)
        return np.abs(result.estimate) if isinstance(data, ScannedData) else result.estimate


DOMAINS: dict[str, Domain] = {"graph": Graph(), "mri": MRI()}
