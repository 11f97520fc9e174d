"""Working through a scan's slices in turn, or a volume's planes side by side."""

import warnings
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain
from typing import TypeVar

import numpy as np

from mlkrim.method import Progress, no_progress
from mlkrim.scans.inputs import Inputs, Slice, described
from mlkrim.scans.record import Scan
from mlkrim.utils.notices import without_notes
from mlkrim.utils.resources import thread_count

Found = TypeVar("Found")
Work = Callable[[Slice, Progress], Found]

# Fewer planes, or fewer samples in all, take less time than a worker takes to start.
FEWEST_PLANES, FEWEST_ENTRIES = 6, 300_000


def each_slice(
    work: Work[Found], inputs: Inputs, progress: Progress, tell: Callable[[str], None] | None
) -> Iterator[tuple[Scan, Found]]:
    """Each slice's description, without its k-space, and what `work` found in it."""

    def aloud(given: Slice) -> tuple[Scan, Found]:
        if tell:
            tell(described(given.scan))
        return _described(given), work(given, progress)

    slices = inputs.slices()
    first = next(slices)
    if not first.scan.across or inputs.slice is not None:
        yield from map(aloud, chain([first], slices))
        return
    from joblib import Parallel, delayed

    # The planes are many and alike, so the middle one speaks for them.
    planes = [first, *slices]
    is_large = (
        len(planes) >= FEWEST_PLANES and len(planes) * first.scan.kspace.size >= FEWEST_ENTRIES
    )
    middle = aloud(planes.pop(place := len(planes) // 2))
    workers = Parallel(thread_count() if is_large else 1, return_as="generator", max_nbytes=None)
    results, told = [], set()
    tasks = (delayed(_quietly)(work, plane) for plane in planes)
    for plane, (found, doubts) in zip(planes, workers(tasks), strict=True):
        for doubt in (each for each in doubts if str(each) not in told):
            told.add(str(doubt))
            warnings.warn(doubt, stacklevel=2)
        results.append((_described(plane), found))
        progress(len(results), len(planes))
    yield from (*results[:place], middle, *results[place:])


def _described(given: Slice) -> Scan:
    return replace(given.scan, kspace=np.empty(0))


def _quietly(work: Work[Found], plane: Slice) -> tuple[Found, list[Warning | str]]:
    """A worker's warnings are handed back, so that the user's filters apply to them."""
    with without_notes(), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        return work(plane, no_progress), [each.message for each in caught]
