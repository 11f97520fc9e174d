"""mlkrim's sweepers. Every Hydra application imports this file, so the work is imported late."""

from typing import Any

from hydra.plugins.sweeper import Sweeper
from hydra.types import HydraContext, TaskFunction
from omegaconf import DictConfig


class StudySweeper(Sweeper):
    """Runs the jobs that have not finished. Its settings are read from the config."""

    config: DictConfig
    hydra_context: HydraContext

    def __init__(self, **settings: Any) -> None:
        pass

    def setup(
        self, *, hydra_context: HydraContext, task_function: TaskFunction, config: DictConfig
    ) -> None:
        self.hydra_context, self.task_function, self.config = hydra_context, task_function, config

    def sweep(self, arguments: list[str]) -> None:
        from runners.sweep.sweep import sweep

        sweep(self.hydra_context, self.task_function, self.config, arguments)


class TuningSweeper(StudySweeper):
    """Searches the settings of each job's method."""

    def sweep(self, arguments: list[str]) -> None:
        from runners.search.tuning import tune

        tune(self.hydra_context.config_loader, self.config, arguments)
