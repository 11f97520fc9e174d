"""The settings that tuning may change."""

from optuna.distributions import (
    BaseDistribution,
    CategoricalDistribution,
    FloatDistribution,
    IntDistribution,
)

from mlkrim.tuning.moves import is_whole, require_limits, within
from runners.config.job import Job
from runners.config.search_block import open_ranges, options_ranges
from runners.config.tree import Tree, value_at
from runners.methods import method_configs

SIGNIFICANT_DIGITS = 3
LIMITS = ("low", "high", "log", "choices")


class Space:
    """The `search` block of a method's YAML, less what the user has set and what does nothing.

    Optuna holds a choice by its position, so that a choice may be a list.

    Attributes:
        defaults: The settings before any search.
        own: The paths that a variant searches and its parent does not.
    """

    def __init__(self, job: Job) -> None:
        left = {*job.config.get("tune", {}).get("leave", ()), *_idle(job)}
        self.ranges = {
            path: {name: limits[name] for name in LIMITS if name in limits}
            for path, limits in open_ranges(job).items()
            if path not in left
        }
        self.distributions = {path: _distribution(path, self.ranges[path]) for path in self.ranges}
        self.defaults = {path: value_at(job.config["method"], path) for path in self.ranges}
        parent = method_configs(job.config["domain"]).get(job.parent) or job.config["method"]
        inherited = parent.get("search", {}).keys() - options_ranges(job).keys()
        self.own = [path for path in self.ranges if path not in inherited]

    def completed(self, settings: Tree) -> Tree:
        """Those of `settings` that are searched, and the defaults of the rest."""
        return {path: settings.get(path, value) for path, value in self.defaults.items()}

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
                drawn[path] = within(limits, value)
            elif value in limits["choices"]:
                drawn[path] = limits["choices"].index(value)
        return drawn


def _distribution(path: str, limits: Tree) -> BaseDistribution:
    require_limits(path, limits)
    if "choices" in limits:
        return CategoricalDistribution(list(range(len(limits["choices"]))))
    kind = IntDistribution if is_whole(limits) else FloatDistribution
    return kind(limits["low"], limits["high"], log=limits.get("log", False))


def _idle(job: Job) -> set[str]:
    method = job.method()
    if not hasattr(method, "idle_settings"):
        return set()
    idle = method.idle_settings(job.problem(job.data(), job.mask(), job.seed))
    return idle - options_ranges(job).keys()
