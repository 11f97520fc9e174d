"""What a command may do because the whole process is its own."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

# At Python's 700, a good part of the start-up goes on searching the libraries for garbage.
OBJECTS_BETWEEN_COLLECTIONS = 50_000


@contextmanager
def own_process() -> Iterator[None]:
    """Collect garbage seldom, and not at the end, which that would only delay."""
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.freeze()
