"""What a search may spend, and where it begins."""

from dataclasses import dataclass, field, fields, replace
from typing import Self

from mlkrim.utils.errors import require, require_whole
from runners.config.job import Job
from runners.config.tree import Tree

SAMPLERS = ("tpe", "dycors")


@dataclass(frozen=True)
class Budget:
    """The `tune` settings, which `conf/config.yaml` explains. An older config lacks some."""

    trials: int
    masks: int
    workers: int
    save_to: str
    sampler: str = "tpe"
    tpe_trials: int = 0
    final_masks: int = 1
    carry_on: bool = False
    from_parent: bool = True
    leave: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        for name in ("trials", "masks", "final_masks", "workers"):
            require_whole(f"tune.{name}", getattr(self, name))
        require_whole("tune.tpe_trials", self.tpe_trials, least=0)
        require(
            self.sampler in SAMPLERS,
            f"tune.sampler={self.sampler} is unknown: choose tpe or dycors.",
        )

    @classmethod
    def of(cls, job: Job) -> Self:
        known = {each.name for each in fields(cls)}
        return cls(**{name: value for name, value in job.config["tune"].items() if name in known})

    @property
    def first_stage(self) -> Self | None:
        """The search by TPE that this one carries on from, if there is one."""
        if self.carry_on or not 0 < self.tpe_trials < self.trials:
            return None
        return replace(self, trials=self.tpe_trials, sampler="tpe", final_masks=1, tpe_trials=0)


@dataclass(frozen=True)
class Start:
    """A search's first trial.

    Attributes:
        settings: Those of the trial.
        spent: The trials that found them, which count towards the budget.
        parent: The label of the method whose tuned settings they are, if this is its variant.
    """

    settings: Tree
    spent: int = 0
    parent: str = ""
