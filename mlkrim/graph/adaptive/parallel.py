"""Independent work on several cores, with the same result as on one."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from functools import cache
from typing import TypeVar

from threadpoolctl import ThreadpoolController

Output = TypeVar("Output")

# Below this many entries, a record is filled sooner than workers start.
FEWEST_ENTRIES_FOR_WORKERS = 100_000
# Any task starts every worker; two keep a second one from importing only when it is needed.
STARTING_TASKS = 2


@dataclass(frozen=True)
class Workers:
    """`n_jobs` has joblib's meaning."""

    n_jobs: int | None = 1

    @classmethod
    def for_record(cls, entries: int, n_jobs: int | None) -> "Workers":
        return cls(n_jobs if entries >= FEWEST_ENTRIES_FOR_WORKERS else 1)

    @contextmanager
    def starting(self) -> Iterator[None]:
        """Start the worker processes while the block runs, since they take a second to import."""
        idle = self.map(_nothing, [()] * STARTING_TASKS)
        try:
            yield
        finally:
            list(idle)

    def map(
        self, function: Callable[..., Output], tasks: Iterable[tuple], prefer: str = "processes"
    ) -> Iterator[Output]:
        """`function(*task)` for each task, in order. Tasks are made only as they are needed."""
        if self.n_jobs == 1:
            return (function(*task) for task in tasks)
        from joblib import Parallel, delayed  # slow to import, and most records need no workers

        pool = Parallel(self.n_jobs, prefer=prefer, return_as="generator", max_nbytes=None)
        # Threads share the caller's limit on BLAS, but each process needs one of its own.
        call = delayed(_on_one_thread if prefer == "processes" else _call)
        return pool(call(function, task) for task in tasks)


def one_thread() -> AbstractContextManager:
    """Holds BLAS to one thread: its sums then round alike however many workers there are."""
    return _thread_pools().limit(limits=1)


@cache
def _thread_pools() -> ThreadpoolController:
    import scipy.linalg  # noqa: F401  (it loads a BLAS of its own, which must be found too)

    return ThreadpoolController()


def _nothing() -> None:
    """A task that only makes its worker import this package."""


def _call(function: Callable[..., Output], task: tuple) -> Output:
    return function(*task)


def _on_one_thread(function: Callable[..., Output], task: tuple) -> Output:
    with one_thread():
        return function(*task)
