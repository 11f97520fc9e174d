"""How gaps are to be filled, and the method that follows from it."""

from dataclasses import dataclass
from typing import Any

from mlkrim.graph.problem import GraphProblem
from mlkrim.imputation._methods import method_for
from mlkrim.method import Method, Stages, no_stages
from mlkrim.tables._settings import USUAL_SHARE as USUAL_SHARE
from mlkrim.tables._settings import ImputeSettings


@dataclass(frozen=True)
class Plan:
    """The settings of `impute` that concern filling; it explains each."""

    method: str | Method[GraphProblem] = "adaptive"
    estimate: str | None = None
    interval: float | None = None
    draws: int = 0
    max_gap: Any = None
    ends: str = "fill"
    empty_columns: str | None = None
    check: bool = True
    seed: int = 0
    n_jobs: int | None = None
    stages: Stages = no_stages

    def __post_init__(self) -> None:
        self._settings()

    def _settings(self) -> ImputeSettings:
        return ImputeSettings.of(**vars(self))

    @property
    def is_adaptive(self) -> bool:
        return self._settings().is_adaptive

    @property
    def share(self) -> float:
        """The share of the missing readings that the bounds are to cover."""
        return self._settings().share

    def method_for(self, problem: GraphProblem) -> Any:
        return method_for(self._settings(), problem)
