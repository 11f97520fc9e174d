"""The settings that tuning may change."""

from optuna.distributions import (
    BaseDistribution,
    CategoricalDistribution,
    FloatDistribution,
    IntDistribution,
)

from mlkrim.utils.errors import require
from runners.config.job import Job
from runners.config.search_block import open_ranges
from runners.config.tree import Tree

SIGNIFICANT_DIGITS = 3


class Space:
    """The `search` block of a method's YAML, less whatever the user has set.

    Optuna holds a choice by its position, so that a choice may be a list.
    """

    def __init__(self, job: Job) -> None:
        self.ranges = open_ranges(job)
        self.distributions = {path: _distribution(path, self.ranges[path]) for path in self.ranges}

    def settings(self, drawn: Tree) -> Tree:
        """Method settings from Optuna's parameters, rounded so that what is saved is what ran."""
        settings = {}
        for path, value in drawn.items():
            if "choices" in self.ranges[path]:
                settings[path] = self.ranges[path]["choices"][value]
            else:
                settings[path] = (
                    value if isinstance(value, int) else float(f"{value:.{SIGNIFICANT_DIGITS}g}")
                )
        return settings

    def parameters(self, settings: Tree) -> Tree:
        """The nearest Optuna parameters to some settings; None counts as "no limit"."""
        drawn = {}
        for path, limits in self.ranges.items():
            value = settings[path]
            if "choices" not in limits:
                value = limits["high"] if value is None else value
                drawn[path] = min(max(value, limits["low"]), limits["high"])
            elif value in limits["choices"]:
                drawn[path] = limits["choices"].index(value)
        return drawn


def _distribution(path: str, limits: Tree) -> BaseDistribution:
    if "choices" in limits:
        return CategoricalDistribution(list(range(len(limits["choices"]))))
    require({"low", "high"} <= limits.keys(), f"search.{path} needs low and high, or choices.")
    whole = isinstance(limits["low"], int) and isinstance(limits["high"], int)
    kind = IntDistribution if whole else FloatDistribution
    return kind(limits["low"], limits["high"], log=limits.get("log", False))
