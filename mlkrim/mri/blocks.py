"""Working through a series in pieces that fit in cache, on every permitted core."""

import math
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager
from functools import cache
from typing import TypeVar

from threadpoolctl import ThreadpoolController

from mlkrim.utils.arrays import Array, is_on_host
from mlkrim.utils.resources import thread_count

Outcome = TypeVar("Outcome")

BLOCK_ENTRIES = 1 << 16
"""Half a megabyte of complex64, which leaves room for a temporary in a core's own cache."""

DEVICE_BLOCK_ENTRIES = 1 << 26
"""Half a gigabyte: a GPU wants few and large steps, and this bounds their temporaries."""


def map_blocks(
    work: Callable[[slice], Outcome], count: int, entries_each: int, near: Array = None
) -> list[Outcome]:
    """Call `work` on consecutive slices of `count` items, and return its outcomes in order.

    The slices do not depend on the number of threads, so neither do the results. They suit the
    device of the array `near`, or the host.
    """
    on_device = near is not None and not is_on_host(near)
    step = max(1, (DEVICE_BLOCK_ENTRIES if on_device else BLOCK_ENTRIES) // entries_each)
    blocks = [slice(start, min(start + step, count)) for start in range(0, count, step)]
    threads = 1 if on_device else min(thread_count(), len(blocks))
    if threads == 1:
        return [work(block) for block in blocks]
    # One task a thread: a task a block costs as much as a small block's work.
    shares = [
        blocks[len(blocks) * index // threads : len(blocks) * (index + 1) // threads]
        for index in range(threads)
    ]
    with one_blas_thread(), ThreadPoolExecutor(threads) as pool:
        done = pool.map(lambda share: [work(block) for block in share], shares)
        return [outcome for share in done for outcome in share]


def is_one_block(series: Array) -> bool:
    """Whether `series` is on a device, and is taken whole there."""
    return not is_on_host(series) and math.prod(series.shape) <= DEVICE_BLOCK_ENTRIES


def one_blas_thread() -> AbstractContextManager:
    return _libraries().limit(limits=1, user_api="blas")


@cache
def _libraries() -> ThreadpoolController:
    return ThreadpoolController()
