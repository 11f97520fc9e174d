"""Giving a GPU large steps to take while the host is busy with small ones."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, TypeVar

from mlkrim.utils.arrays import Array, is_on_host
from mlkrim.utils.devices import is_gpu

Outcome = TypeVar("Outcome")


@contextmanager
def in_foreground(device: str) -> Iterator[None]:
    """Let the steps taken within go ahead of those that are `in_background`."""
    if not is_gpu(device):
        yield
        return
    from torch import cuda

    with cuda.stream(_urgent_stream(device)):
        yield


def in_background(work: Callable[[], Outcome], near: Array) -> Callable[[], Outcome]:
    """Start `work` if `near` is on a GPU. The function returned gives its outcome.

    Until that is called, nothing may change what `work` reads. It must fetch nothing to the host.
    """
    if is_on_host(near) or not near.is_cuda:
        return work
    from torch import cuda

    front = cuda.current_stream(near.device)
    back = cuda.default_stream(near.device)
    back.wait_stream(front)
    with cuda.stream(back):
        outcome = work()

    def wait() -> Outcome:
        front.wait_stream(back)
        return outcome

    return wait


@cache  # PyTorch keeps freed memory for each stream apart
def _urgent_stream(device: str) -> Any:
    from torch import cuda

    return cuda.Stream(device, priority=-1)
