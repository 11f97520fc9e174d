"""Any imputer of PyPOTS (Du 2023), by name."""

import inspect
import io
import logging
import time
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass, field
from importlib.util import find_spec
from typing import Any, ClassVar

import numpy as np

from baselines.graph.benchmark import Splits, splits_of
from mlkrim.graph.holdout import hold_out
from mlkrim.graph.interpolation import interpolate_in_time
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import Progress, Result, no_progress
from mlkrim.utils.errors import DivergedError, require, require_counts
from mlkrim.utils.resources import thread_count

# HELIX and ImputeFormer have the settings that HELIX's authors tuned on ETTh1. Their SAITS has
# 88 million weights, too many for a CPU, so this one is narrower.
PRESETS: dict[str, dict[str, Any]] = {
    "HELIX": {
        "d_pe": 24, "d_feature_embed": 12, "d_model": 128, "n_heads": 4, "n_layers": 2,
        "dropout": 0.0, "batch_size": 8, "learning_rate": 5.75e-4,
    },
    "ImputeFormer": {
        "n_layers": 3, "d_input_embed": 32, "d_learnable_embed": 16, "d_proj": 16, "d_ffn": 32,
        "n_temporal_heads": 2, "dropout": 0.2, "batch_size": 8, "learning_rate": 3.84e-3,
    },
    "SAITS": {"attn_dropout": 0.1, "dropout": 0.0, "batch_size": 8, "learning_rate": 5e-4},
}  # fmt: skip
# For any model that needs them.
USUAL_SIZES = {
    "n_layers": 2, "d_model": 128, "n_heads": 4, "d_k": 32, "d_v": 32, "d_ffn": 256,
    "dropout": 0.1, "rnn_hidden_size": 128,
}  # fmt: skip
# Without a benchmark's splits, windows overlap until there are this many to train on.
ENOUGH_WINDOWS = 1000


@dataclass(frozen=True)
class PyPOTS:
    """Trains a network on windows of the readings, until its error on hidden ones stops falling.

    With a benchmark's splits it trains on the first, stops by the second, and fills each window on
    its own. Otherwise it trains on the whole record, and a gap gets the mean over the overlapping
    windows that hold it. Either way the readings that stop it are ones that it hides from itself.

    Source: PyPOTS (Du 2023), which names each model's paper.

    Attributes:
        model: A class of `pypots.imputation`, such as SAITS, ImputeFormer, HELIX or BRITS.
        options: Arguments of that class, and `learning_rate`, in place of this module's presets.
        window: Steps in a window, unless the benchmark sets it.
        epochs: The most passes over the training windows.
        patience: Stop after this many epochs without a lower error.
    """

    version: ClassVar[int] = 1

    model: str = "SAITS"
    options: Mapping[str, Any] = field(default_factory=dict)
    window: int = 24
    epochs: int = 1000
    patience: int = 10

    def __post_init__(self) -> None:
        require_counts(window=self.window, epochs=self.epochs, patience=self.patience)

    def check(self, problem: GraphProblem) -> None:
        require(find_spec("pypots"), "That method needs PyPOTS: pip install 'mlkrim[pypots]'.")
        self._arguments(self.window, len(problem.values))

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        self.check(problem)
        import torch

        started = time.perf_counter()  # importing takes seconds, which are not the model's
        torch.set_num_threads(thread_count())
        torch.manual_seed(problem.seed)
        values, splits = problem.values, splits_of(problem)
        training, validation, filling = self._windows(values.shape[1], splits)
        mean, spread = _moments(values[:, : splits and splits.validation])
        scores = ((values - mean) / spread).T.astype(np.float32)
        hidden = hold_out(problem.observed, np.random.default_rng(problem.seed)).T
        rest = np.where(hidden, np.nan, scores)

        with _quiet():
            network = _imputer(self.model)(**self._arguments(training.shape[1], len(values)))
            network.fit(
                {"X": (scores if splits else rest)[training]},
                {"X": rest[validation], "X_ori": scores[validation]},
            )
        details = self._training(network)
        windows = network.impute({"X": scores[filling]})
        if windows.ndim == 4:  # a generative model gives several samples
            windows = np.median(windows, axis=1)
        totals = np.zeros(scores.shape)
        np.add.at(totals, filling, windows)
        counts = np.bincount(filling.ravel(), minlength=len(scores))
        filled = totals.T / np.where(counts > 0, counts, np.nan) * spread + mean
        estimate = interpolate_in_time(np.where(problem.observed, values, filled), problem.elapsed)
        details["solver_seconds"] = time.perf_counter() - started
        return Result(estimate, converged=details.get("epochs", 0) < self.epochs, details=details)

    def _windows(self, steps: int, splits: Splits | None) -> tuple[np.ndarray, ...]:
        """(window, step) indices to train on, to stop by, and to fill."""
        if splits:
            training = splits.windows(0, splits.validation)
            validation = splits.windows(splits.validation, splits.test)
            test = splits.windows(splits.test, steps)
            return training, validation, np.vstack([training, validation, test])
        length = min(self.window, steps)
        stride = max(1, min(length // 2, steps // ENOUGH_WINDOWS))
        starts = np.unique([*range(0, steps - length, stride), steps - length])
        overlapping = starts[:, None] + np.arange(length)
        return overlapping, overlapping[:: max(1, length // stride)], overlapping

    def _arguments(self, steps: int, sensors: int) -> dict[str, Any]:
        taken = inspect.signature(_imputer(self.model)).parameters
        from pypots.optim import Adam

        chosen = PRESETS.get(self.model, {}) | dict(self.options)
        optimizer = Adam(lr=chosen.pop("learning_rate", 1e-3))
        needed = [name for name, each in taken.items() if each.default is each.empty]
        known = {name: size for name, size in USUAL_SIZES.items() if name in needed} | {
            "n_steps": steps, "n_features": sensors, "epochs": self.epochs, "device": "cpu",
            "patience": min(self.patience, self.epochs), "optimizer": optimizer, "verbose": False,
        }  # fmt: skip
        arguments = {name: value for name, value in known.items() if name in taken} | chosen
        unknown, lacking = chosen.keys() - taken, {*needed} - arguments.keys()
        require(not unknown, f"{self.model} has no {', '.join(sorted(unknown))}: leave it out.")
        require(
            not lacking,
            f"{self.model} needs {', '.join(sorted(lacking))}: give +method.options.NAME=VALUE.",
        )
        return arguments

    def _training(self, network: Any) -> dict[str, float]:
        """PyPOTS turns an error or an interrupt into a log line, so count the epochs that ran."""
        if not hasattr(network, "original_patience"):
            return {}
        epochs = network.best_epoch + network.original_patience - network.patience
        if network.patience > 0 and epochs < self.epochs:
            raise DivergedError(f"{self.model}'s training broke off after {epochs} epochs.")
        weights = sum(each.numel() for each in network.model.parameters())
        return {"epochs": epochs, "parameters": weights}


@contextmanager
def _quiet() -> Iterator[None]:
    """Drops PyPOTS's remarks, such as that it saves no files; its errors still show."""
    from pypots.utils.logging import logger

    def is_error(record: logging.LogRecord) -> bool:
        return record.levelno >= logging.ERROR

    logger.addFilter(is_error)
    try:
        with warnings.catch_warnings(action="ignore", category=UserWarning):
            yield
    finally:
        logger.removeFilter(is_error)


def _imputer(name: str) -> Any:
    with redirect_stdout(io.TextIOWrapper(io.BytesIO(), "utf-8")):  # it prints a banner
        from pypots import imputation
    require(
        name in imputation.__all__,
        f"PyPOTS has no model={name}: choose {', '.join(sorted(imputation.__all__))}.",
    )
    return getattr(imputation, name)


def _moments(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each sensor's (sensor, 1) mean and spread; one with no reading gets those of all."""
    readings = np.ma.masked_invalid(values)
    mean = readings.mean(axis=1, keepdims=True).filled(readings.mean())
    spread = readings.std(axis=1, keepdims=True).filled(readings.std())
    return mean, np.where(spread > 0, spread, 1)
