"""Any method that has a search space, with its settings chosen without the truth."""

import math
from dataclasses import dataclass, replace
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np

from mlkrim.graph.folds import graph_folds
from mlkrim.graph.problem import GraphProblem
from mlkrim.method import Progress, Result, no_progress
from mlkrim.tuning.descent import FITS, Descent
from mlkrim.tuning.folds import Fold, is_clearly_less
from mlkrim.tuning.moves import Ranges, Settings, plan_moves
from mlkrim.utils.errors import DivergedError, InputError, require, require_counts

if TYPE_CHECKING:
    from mlkrim.mri.problem import MRIProblem


@dataclass(frozen=True)
class Choice:
    """The chosen `method`, its searched `settings`, and those of them that were `changed`."""

    method: Any
    settings: Settings
    changed: Settings

    def __str__(self) -> str:
        if not self.changed:
            return "Settings chosen on held-out data: the defaults, which nothing clearly beat."
        listed = ", ".join(f"{path}={value}" for path, value in self.changed.items())
        return f"Settings chosen on held-out data: {listed}."


@dataclass(frozen=True)
class SelfTuning:
    """A method that hides a part of its problem, and takes the settings that predict it best.

    The settings that it was given are kept unless others are clearly better. A small problem is
    hidden from in several folds, each of which is fitted at every trial.

    Attributes:
        method: A dataclass that solves graph or MRI problems.
        search: Each setting's limits by its path, as `{"ridge": {"low": 0.1, "high": 10.0}}` or
            `{"beta": {"choices": [1, 2]}}`. By default, the method's own `search`.
        fits: How many settings are tried, the given ones among them.

    Example:
        >>> import numpy as np
        >>> from mlkrim import GraphMultiLKRIM, GraphProblem
        >>> truth = np.sin(np.arange(120) / 5 + np.linspace(0, 3, 8)[:, None])  # (sensor, step)
        >>> values = np.where(np.random.default_rng(0).random(truth.shape) < 0.5, truth, np.nan)
        >>> choice = SelfTuning(GraphMultiLKRIM()).choose(GraphProblem(values))
        >>> choice.method.ridge < GraphMultiLKRIM().ridge  # there is no noise to hold back
        True
    """

    method: Any
    search: Ranges | None = None
    fits: int = FITS

    def __post_init__(self) -> None:
        require_counts(fits=self.fits)
        require(
            self.search is not None or hasattr(self.method, "search"),
            f"{type(self.method).__name__} has no search space of its own: give one as `search`.",
        )

    @property
    def uses_device(self) -> bool:
        return getattr(self.method, "uses_device", False)

    def check(self, problem: "GraphProblem | MRIProblem") -> None:
        if hasattr(self.method, "check"):
            self.method.check(problem)

    def solve(
        self, problem: "GraphProblem | MRIProblem", progress: Progress = no_progress
    ) -> Result:
        """The chosen method's result, with its numeric settings as `chosen_...` details."""
        choice = self.choose(problem, progress)
        progress(0, 1)  # the count starts again, with the last fit's iterations
        result = choice.method.solve(problem, progress)
        result.details |= {
            f"chosen_{path}": float(value)
            for path, value in choice.settings.items()
            if isinstance(value, Real)
        }
        return result

    def choose(
        self, problem: "GraphProblem | MRIProblem", progress: Progress = no_progress
    ) -> Choice:
        """The settings, without the last fit."""
        self.check(problem)
        method = self.method
        space = method.search if self.search is None else self.search
        idle = method.idle_settings(problem) if hasattr(method, "idle_settings") else ()
        ranges = {path: limits for path, limits in space.items() if path not in idle}
        given = {path: self.setting(path) for path in ranges}
        folds = _folds(problem) if ranges else []
        if not folds:
            return Choice(method, given, {})
        trials: list[tuple[Settings, np.ndarray]] = []

        def error(settings: Settings) -> float:
            progress(len(trials), self.fits)
            trials.append((settings, self._losses(settings, folds)))
            return float(trials[-1][1].mean())

        moves = method.moves(folds[0].rest) if hasattr(method, "moves") else ()
        Descent(error, ranges, self.fits).explore(given, plan_moves(moves, given, ranges))
        best = _best_that_is_clear(trials, folds)
        changed = {path: value for path, value in best.items() if value != given[path]}
        return Choice(self.with_settings(changed), best, changed)

    def setting(self, path: str) -> Any:
        """The value that the method was given."""
        node = self.method
        for name in path.split("."):
            require(
                name.isdigit() or hasattr(node, name),
                f"{type(self.method).__name__} has no setting {path}: correct `search`.",
            )
            node = node[int(name)] if name.isdigit() else getattr(node, name)
        return list(node) if isinstance(node, tuple) else node

    def with_settings(self, settings: Settings) -> Any:
        method = self.method
        for path, value in settings.items():
            method = _replaced(method, path.split("."), value)
        return method

    def _losses(self, settings: Settings, folds: list[Fold]) -> np.ndarray:
        """Of every hidden case; infinite if the settings cannot be used."""
        try:
            method = self.with_settings(settings)
            losses = [
                fold.losses(np.asarray(method.solve(fold.rest, no_progress).estimate))
                for fold in folds
            ]
        except (DivergedError, InputError, np.linalg.LinAlgError):
            return np.array([math.inf])
        return np.nan_to_num(np.concatenate(losses), nan=math.inf, posinf=math.inf)


def _best_that_is_clear(trials: list[tuple[Settings, np.ndarray]], folds: list[Fold]) -> Settings:
    """The best of the trials that are clearly better than the first; or else the first."""
    given, before = trials[0]
    for settings, losses in sorted(trials, key=lambda trial: trial[1].mean()):
        if np.isfinite(losses).all() and (
            not np.isfinite(before).all() or is_clearly_less(losses, before, folds)
        ):
            return settings
    return given


def _folds(problem: "GraphProblem | MRIProblem") -> list[Fold]:
    if isinstance(problem, GraphProblem):
        return graph_folds(problem)
    from mlkrim.mri.folds import mri_folds

    return mri_folds(problem)


def _replaced(node: Any, names: list[str], value: Any) -> Any:
    if not names:
        return value
    name, *rest = names
    if name.isdigit():
        items = list(node)
        items[int(name)] = _replaced(items[int(name)], rest, value)
        return tuple(items)
    return replace(node, **{name: _replaced(getattr(node, name), rest, value)})
