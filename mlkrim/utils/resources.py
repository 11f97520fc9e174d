"""How much of the machine a method may use."""

import os
from contextlib import suppress
from functools import cache
from pathlib import Path

import psutil

from mlkrim.utils.errors import require

CONTROL_GROUPS = Path("/sys/fs/cgroup")


def thread_count() -> int:
    """Threads for FFTs and blocked loops: `OMP_NUM_THREADS`, as for BLAS, or else every core."""
    requested = os.environ.get("OMP_NUM_THREADS", "")
    if requested.isdigit() and int(requested) > 0:
        return int(requested)
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def require_memory(needed_bytes: float, what: str, cure: str) -> None:
    """Refuse work that cannot fit, before anything is allocated."""
    available = _available_memory()
    require(
        needed_bytes <= available,
        f"{what} needs about {needed_bytes / 1e9:.1f} GB of memory and "
        f"{available / 1e9:.1f} GB is free: {cure}.",
    )


def _available_memory() -> int:
    """The machine's free memory, or less if the process or its container has a limit."""
    process, free = psutil.Process(), [psutil.virtual_memory().available]
    if hasattr(process, "rlimit") and (limit := process.rlimit(psutil.RLIMIT_AS)[0]) > 0:
        free.append(limit - process.memory_info().vms)
    if limit := _container_limit():
        free.append(limit - process.memory_info().rss)
    return max(min(free), 0)


@cache
def _container_limit() -> int:
    """The least memory limit of the process's control group and those above it; 0 for none."""
    files = [CONTROL_GROUPS / "memory" / "memory.limit_in_bytes"]
    with suppress(OSError, IndexError):
        own = Path(Path("/proc/self/cgroup").read_text().splitlines()[-1].split(":/")[-1])
        files += [CONTROL_GROUPS / group / "memory.max" for group in (own, *own.parents)]
    limits = []
    for file in files:
        with suppress(OSError, ValueError):
            limits.append(int(file.read_text()))
    return min(limits, default=0)
