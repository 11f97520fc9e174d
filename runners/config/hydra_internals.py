"""Every use of what Hydra, its launchers and OmegaConf do not promise. Look here on an upgrade."""

from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

from hydra._internal.hydra import Hydra
from hydra._internal.utils import get_args_parser
from hydra.core.singleton import Singleton
from hydra.core.utils import JobReturn, JobStatus
from omegaconf import DictConfig, open_dict


def parsed_command_line() -> Namespace:
    """Hydra's flags and overrides. Its own call wants the overrides side by side."""
    return get_args_parser().parse_intermixed_args()


@contextmanager
def after_composing(change: Callable[[DictConfig], None]) -> Iterator[None]:
    """Let `change` edit the config that `--cfg` shows. No callback is called for that one."""
    compose = Hydra.compose_config

    def compose_and_change(*arguments: Any, **named: Any) -> DictConfig:
        change(config := compose(*arguments, **named))
        return config

    Hydra.compose_config = compose_and_change  # type: ignore[method-assign]
    try:
        yield
    finally:
        Hydra.compose_config = compose  # type: ignore[method-assign]


def copy_unresolved(source: DictConfig, target: DictConfig) -> None:
    with open_dict(target):
        for key in source:
            target[key] = source._get_node(key)


def failure_of(job: JobReturn) -> BaseException | None:
    """What a job raised. Hydra's property would raise it again."""
    return job._return_value if job.status == JobStatus.FAILED else None


class JobNumbers(int):
    """A first job number, to which a launcher adds each job's place in the batch.

    A resumed sweep has gaps, and its jobs must keep their numbers and so their folders.
    """

    numbers: Sequence[int]

    def __new__(cls, numbers: Sequence[int]) -> "JobNumbers":
        first = super().__new__(cls, numbers[0])
        first.numbers = numbers
        return first

    def __add__(self, place: int) -> int:
        return self.numbers[place]


def is_local(submitit_launcher: Any) -> bool:
    return submitit_launcher._EXECUTOR == "local"


def job_runner(submitit_launcher: Any) -> Callable[[int, Sequence[str]], object]:
    """Runs a job, given its number and overrides, in whichever process it is sent to."""
    return partial(_run_job, submitit_launcher, Singleton.get_state())


def _run_job(launcher: Any, singletons: Any, number: int, overrides: Sequence[str]) -> object:
    return launcher(list(overrides), "hydra.sweep.dir", number, "", singletons)
