"""The method that the settings ask for."""

import copy
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from mlkrim.graph.interpolation import Linear
from mlkrim.graph.problem import GraphProblem
from mlkrim.graph.validation import Split
from mlkrim.imputation.one_scale import OnOneScale, on_one_scale
from mlkrim.method import Progress, Result, no_progress
from mlkrim.tables.record.table import Record, Variable
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.notices import note

if TYPE_CHECKING:
    from mlkrim.graph.adaptive import AdaptiveModel
    from mlkrim.self_tuning import Choice

PASSED_ON = ("interval", "estimate", "draws", "n_jobs")
# NumPy and SciPy report a failed factorisation, or a NaN that reached one, as a ValueError.
NUMERICAL_FAILURES = (ArithmeticError, ValueError)


@dataclass(frozen=True)
class FittedPart:
    """Series that were filled together, their model, and the widening of their angles' bounds."""

    series: np.ndarray
    model: "AdaptiveModel"
    widening: dict[int, float]


@dataclass(frozen=True)
class Fitted:
    """A fitted model as a method."""

    model: "AdaptiveModel"
    estimate: str = "median"
    draws: int = 0
    n_jobs: int | None = None

    def solve(self, problem: GraphProblem, progress: Progress = no_progress) -> Result:
        model = replace(self.model, estimate=self.estimate)
        return model.predict(problem, progress, self.draws, self.n_jobs)


def wants_mean(variable: Variable, settings: ImputeSettings) -> bool:
    """What is summed gets the mean, as a counter's rates are, unless an `estimate` is stated."""
    is_free = settings.method == "adaptive" and settings.estimate is None
    return settings.is_mean or (is_free and variable.meaning.kind in ("amount", "counter"))


def series_wanting_mean(record: Record, settings: ImputeSettings) -> np.ndarray:
    by_variable = [wants_mean(variable, settings) for variable in record.variables]
    return np.array(by_variable, dtype=bool)[record.owners]


def solve_and_keep(
    method: Any, problem: GraphProblem, progress: Progress
) -> tuple["AdaptiveModel | None", Result]:
    """The model behind the result, if the method can give one; and the result."""
    # A subclass with a `solve` of its own must not be bypassed by what it inherits.
    author = next((kind for kind in type(method).__mro__ if "solve" in vars(kind)), object)
    if "fit_and_fill" in vars(author):
        return method.fit_and_fill(problem, progress)
    return None, method.solve(problem, progress)


def method_for(
    settings: ImputeSettings, problem: GraphProblem, fitted: FittedPart | None = None
) -> Any:
    method = Fitted(fitted.model) if fitted else settings.method
    if method == "linear":
        return Linear()
    if method == "mlkrim":
        with settings.stages("Choosing settings") as progress:
            choice = choose_multilkrim(on_one_scale(problem), progress)
        note(str(choice))
        return OnOneScale(choice.method)
    if method == "adaptive":
        from mlkrim.graph.adaptive import AdaptiveGraph

        method = AdaptiveGraph()
    given = {name: getattr(settings, name) for name in PASSED_ON}
    return changed(method, **{name: value for name, value in given.items() if value})


def fallbacks(settings: ImputeSettings, method: Any) -> list[tuple[str, Any]]:
    """Simpler methods to try in turn, with their names. A user's own object has none."""
    simpler: list[tuple[str, Any]] = []
    if isinstance(method, Fitted):
        return simpler
    if settings.method == "adaptive":
        plain = changed(method, transform=False, covariance=False, blend=False)
        simpler.append(("plain kriging", plain))
    if settings.method in ("adaptive", "mlkrim") and not settings.draws:
        simpler.append(("linear interpolation", Linear()))
    return simpler


def changed(method: Any, **settings: Any) -> Any:
    """A copy of any method object, with those of the `settings` that it has."""
    settings = {name: value for name, value in settings.items() if hasattr(method, name)}
    if not settings:
        return method
    if is_dataclass(method) and settings.keys() <= {f.name for f in fields(method) if f.init}:
        return replace(method, **settings)  # type: ignore[type-var]
    method = copy.copy(method)
    for name, value in settings.items():
        object.__setattr__(method, name, value)
    return method


def choose_multilkrim(problem: GraphProblem, progress: Progress = no_progress) -> "Choice":
    """The readings that `Split.of(problem)` hides play no part, so they give an honest error."""
    from mlkrim.graph.multilkrim import GraphMultiLKRIM
    from mlkrim.self_tuning import SelfTuning

    method = GraphMultiLKRIM(distance="great_circle" if problem.geographic else "euclidean")
    return SelfTuning(method).choose(Split.of(problem).rest, progress)
