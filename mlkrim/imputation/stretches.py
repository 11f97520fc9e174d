"""The stretches of a filled record that a person should look at, the most pressing first."""

from collections.abc import Collection, Iterator, Sequence
from itertools import chain, zip_longest
from typing import NamedTuple

import numpy as np

from mlkrim.graph.faults import FAULTS
from mlkrim.imputation.filling import Filling
from mlkrim.tables.record.table import Record
from mlkrim.utils.notices import counted

SUSPECT = "suspect"
DOUBTED = "doubted"
FILLED = "filled"
LEFT_EMPTY = "left empty"


class Stretch(NamedTuple):
    """`size` entries of a series, between its steps `first` and `last`, and the `reason` to look.

    Attributes:
        part: The record's place among those of the run.
        detail: The kinds of fault, for suspects.
    """

    part: int
    series: int
    first: int
    last: int
    size: int
    reason: str
    detail: str = ""

    def caption(self, record: Record) -> str:
        what = {
            SUSPECT: f"{counted(self.size, 'suspect reading')} ({self.detail})",
            DOUBTED: f"{counted(self.size, 'fill')} in doubt",
        }.get(self.reason, f"{counted(self.size, 'step')} {self.reason}")
        start = record.time_label(self.first)
        if self.first == self.last:
            return f"{what} at {start}"
        return f"{what} from {start} to {record.time_label(self.last)}"

    def view(self, least_margin: int = 48) -> slice:
        """With enough on each side to show how the series behaves."""
        margin = max((self.last - self.first) // 2, least_margin)
        return slice(max(self.first - margin, 0), self.last + 1 + margin)

    def overlaps(self, other: "Stretch") -> bool:
        return self.part == other.part and self.first <= other.last and other.first <= self.last


def stretches(
    records: Sequence[Record], fillings: Sequence[Filling], doubted: Collection[str]
) -> list[Stretch]:
    """Each series' worst for each reason. The reasons take turns, so that any few show them all.

    `doubted` are the names of the series whose fills were warned of.
    """
    found = [
        stretch
        for part, (record, filling) in enumerate(zip(records, fillings, strict=True))
        for stretch in _of_record(part, record, filling, doubted)
    ]
    suspects, *others = (
        _largest_first([stretch for stretch in found if stretch.reason == reason])
        for reason in (SUSPECT, DOUBTED, FILLED, LEFT_EMPTY)
    )
    # Suspects get two turns, since they stay in the output and no error speaks of them.
    turns = zip_longest(suspects[::2], suspects[1::2], *others)
    return [*filter(None, chain.from_iterable(turns))]


def _of_record(
    part: int, record: Record, filling: Filling, doubted: Collection[str], most_series: int = 150
) -> Iterator[Stretch]:
    faults = np.broadcast_to(0 if filling.faults is None else filling.faults, record.values.shape)
    is_filled = record.gaps & ~np.isnan(filling.estimate)
    is_doubted = np.array([name in doubted for name in record.names])[:, None]
    # A series with no value at all would be a blank chart.
    has_values = (is_filled | ~np.isnan(record.values)).any(axis=1, keepdims=True)
    masks = {
        SUSPECT: faults > 0,
        DOUBTED: is_filled & is_doubted,
        FILLED: is_filled & ~is_doubted,
        LEFT_EMPTY: record.gaps & ~is_filled & has_values,
    }
    for reason, mask in masks.items():
        counts = np.count_nonzero(mask, axis=1)
        ranked = np.argsort(-counts, kind="stable")[: min(most_series, np.count_nonzero(counts))]
        for series in ranked.tolist():
            runs = _runs(mask[series], record.wanted[series], joins=reason == SUSPECT)
            steps = max(runs, key=len)
            if reason == DOUBTED:
                steps = _furthest(runs, record.values[series], filling.estimate[series])
            detail = ", ".join(FAULTS[code] for code in np.unique(faults[series, steps]))
            yield Stretch(part, series, int(steps[0]), int(steps[-1]), len(steps), reason, detail)


def _runs(mask: np.ndarray, wanted: np.ndarray, joins: bool, near: int = 24) -> list[np.ndarray]:
    """The steps of each. If it `joins`, runs that are `near` each other are one episode."""
    steps = np.flatnonzero(mask)
    # A step at which a long table has no row for the series ends no run.
    apart = np.diff(np.cumsum(wanted)[steps])
    return np.split(steps, np.flatnonzero(apart > (near if joins else 1)) + 1)


def _furthest(runs: list[np.ndarray], readings: np.ndarray, estimate: np.ndarray) -> np.ndarray:
    """The run whose fills lie furthest outside the readings, or else the longest."""
    beyond = np.fmax(np.fmin.reduce(readings) - estimate, estimate - np.fmax.reduce(readings))
    return max(runs, key=lambda steps: (np.fmax(beyond[steps], 0).max(), len(steps)))


def _largest_first(found: list[Stretch]) -> list[Stretch]:
    """One outage strikes many series at once, so its repeats wait for the other events."""
    events: list[Stretch] = []
    repeats: list[Stretch] = []
    for stretch in sorted(found, key=lambda each: -each.size):
        is_repeat = any(
            stretch.overlaps(event) and 2 * stretch.size > event.size for event in events
        )
        (repeats if is_repeat else events).append(stretch)
    return events + repeats
