"""Run one method on one mask, or sweep with -m. This is a Hydra application."""

import hydra
from omegaconf import DictConfig

from runners.application import run_application
from runners.entry import exit_status
from runners.paths import CONF
from runners.process import own_process


@hydra.main(str(CONF), "config", version_base="1.3")
def application(config: DictConfig) -> float:
    from runners.job.task import run_task  # late, so that --help and tab completion are quick

    return run_task(config)


def main() -> int:
    return run_application(application)


def command() -> int:
    with own_process():
        return exit_status(main)


if __name__ == "__main__":
    raise SystemExit(command())
