"""Tune methods with equal budgets: `runners.run` under the tuning sweeper.

Its budget is in the `tune` settings. Run it again to resume.
"""

from runners.application import run_application
from runners.entry import exit_status
from runners.process import own_process
from runners.run import application


def main() -> int:
    return run_application(application, "hydra/sweeper=tuning", "hydra.mode=MULTIRUN")


if __name__ == "__main__":
    with own_process():
        raise SystemExit(exit_status(main))
