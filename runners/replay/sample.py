"""Stored runs, the paths through the code that they take, and a cheap sample of them."""

import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property

from mlkrim.utils.devices import CPU
from mlkrim.utils.notices import quietly
from runners.config.job import Job
from runners.config.tree import flatten
from runners.job.solving import solve
from runners.replay import miniature
from runners.replay.agreement import differences
from runners.tracking.records import Record

MINIATURE_SECONDS = 1.0


@dataclass(frozen=True, eq=False)
class StoredRun:
    """A job, and the row that it gave when it ran."""

    job: Job
    row: Record

    @cached_property
    def has_miniature(self) -> bool:
        return not math.isnan(self.row.get(miniature.PREFIX + self.job.domain.headline, math.nan))

    @property
    def cost(self) -> float:
        """About how many seconds a replay takes."""
        if self.has_miniature:
            return MINIATURE_SECONDS
        # A GPU's time says nothing of the CPU's.
        is_unknown = self.job.device == CPU and (self.row["device"] or CPU) != CPU
        return math.inf if is_unknown else self.row["seconds"]

    @cached_property
    def path(self) -> frozenset[Hashable]:
        """What sends the run one way or another: its kind of problem, and its method's choices.

        A number is a choice only in being zero or not.
        """
        job = self.job
        choices = [
            (key, _as_choice(value)) for key, value in flatten(job.settings["method"]).items()
        ]
        problem = (self.row["dataset"], self.row["setup"], job.name_of("sampling"))
        # A miniature shows less than a real run, so it never stands in for one that can be had.
        return frozenset((self.has_miniature, step) for step in (problem, *choices))

    def replay(self) -> list[str]:
        """How today's scores differ from the stored ones, in words."""
        try:
            with quietly():
                if self.has_miniature:
                    return differences(self.job, self.row, miniature.miniature_scores(self.job))
                return differences(self.job, self.row, solve(self.job).scores)
        except (Exception, SystemExit) as error:
            return [" ".join(f"it now fails with {type(error).__name__}: {error}".split())]


def cheapest_cover(runs: Iterable[StoredRun]) -> list[StoredRun]:
    """For each step that some run's path takes, the cheapest run that takes it; cheapest first."""
    cover: list[StoredRun] = []
    reached: set[Hashable] = set()
    for run in sorted(runs, key=lambda run: run.cost):
        if not run.path <= reached:
            cover.append(run)
            reached |= run.path
    return cover


def _as_choice(value: object) -> Hashable:
    if isinstance(value, list):
        return tuple(map(_as_choice, value))
    return bool(value) if isinstance(value, int | float) else str(value)
