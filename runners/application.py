"""Starting the Hydra application, and turning the ways in which it can end into exit statuses."""

import sys
from argparse import Namespace
from collections.abc import Callable
from contextlib import nullcontext
from pathlib import Path

from hydra.core.utils import env_override
from hydra.errors import ConfigCompositionException
from omegaconf import DictConfig

from mlkrim.utils.errors import InputError
from runners.config import environment
from runners.config.hydra_internals import after_composing, parsed_command_line
from runners.config.overrides import deferred, key_of


class RunFailed(RuntimeError):
    """A method failed. That has been recorded and printed already."""


class Refused(BaseException):
    """Carries its cause out of a callback, where Hydra would make any `Exception` a warning."""


def run_application(application: Callable[[], object], *overrides: str) -> int:
    """Call a `hydra.main` function with the command line and further `overrides`."""
    options = parsed_command_line()
    flags = [word for word in sys.argv[1:] if word not in options.overrides]
    options.overrides += overrides
    environment.register()
    shows_job = options.cfg in ("job", "all")
    try:
        with (
            environment.one_line_errors(),
            after_composing(_settle) if shows_job else nullcontext(),
        ):
            try:
                _call(application, [*options.overrides, *flags])
            except ConfigCompositionException as error:
                if "Could not override" not in str(error) or options.cfg:
                    raise
                _call(application, [*_with_options_chosen_first(options), *flags])
    except RunFailed:
        return 1
    return 0


def _settle(config: DictConfig) -> None:
    """Make the config that `--cfg` shows the one that would run."""
    from runners.job.task import settle_single_run

    try:
        settle_single_run(config)
    except InputError as error:
        print(f"note: this is shown without tuned values. {error}", file=sys.stderr)


def _call(application: Callable[[], object], arguments: list[str]) -> None:
    given, sys.argv = sys.argv, [sys.argv[0], *arguments]
    try:
        with env_override({"HYDRA_FULL_ERROR": "1"}):  # so that errors reach us
            application()
    except Refused as refusal:
        raise refusal.__cause__ or refusal from None
    finally:
        sys.argv = given


def _with_options_chosen_first(options: Namespace) -> list[str]:
    """The overrides again, if one names a setting of an option that a sweep or a grid chooses."""
    lines = options.overrides
    if options.multirun or "hydra.mode=MULTIRUN" in lines:
        return [*map(deferred, lines)]
    if "experiment" not in map(key_of, lines):
        return lines
    from runners.config.plan import make_plan, require_one_run

    plan = make_plan(lines, options.config_dir and Path(options.config_dir))
    require_one_run(len(plan.jobs))
    return [*plan.jobs[0].overrides, *(line for line in lines if line.startswith("hydra"))]
