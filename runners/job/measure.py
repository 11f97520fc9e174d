"""The time and memory of one solve."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
import psutil
from numba.core.event import install_timer

from mlkrim.method import Progress, Result, no_progress
from mlkrim.utils.errors import DivergedError

SAMPLING_SECONDS = 0.02


@dataclass
class Cost:
    """`seconds` leaves out compiling, which happens once. Memory is resident, in MB: the whole
    process at its peak, and how far that was above its start.
    """

    seconds: float = 0.0
    peak_memory_mb: float = 0.0
    added_memory_mb: float = 0.0


@contextmanager
def measuring() -> Iterator[Cost]:
    """Yield a `Cost` that is filled in when the block ends."""
    process, cost, finished = psutil.Process(), Cost(), threading.Event()
    before = peak = process.memory_info().rss

    def watch() -> None:
        nonlocal peak
        while not finished.wait(SAMPLING_SECONDS):
            peak = max(peak, process.memory_info().rss)

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    compiling: list[float] = []
    try:
        with install_timer("numba:compiler_lock", compiling.append):
            started = time.perf_counter()
            yield cost
            elapsed = time.perf_counter() - started
    finally:
        finished.set()
        watcher.join()
    peak = max(peak, process.memory_info().rss)
    cost.seconds = elapsed - sum(compiling)
    cost.peak_memory_mb, cost.added_memory_mb = peak / 1e6, (peak - before) / 1e6


def measured_solve(
    method: Any, problem: Any, progress: Progress = no_progress
) -> tuple[Result, Cost]:
    """Solve, and raise `DivergedError` rather than pass on an estimate that is not finite."""
    with measuring() as cost:
        result = method.solve(problem, progress)
    if not np.isfinite(result.estimate).all():
        raise DivergedError("The estimate holds NaN or infinity.")
    return result, cost
