"""The overview's rows: MLflow runs that stand for other runs, each at its place in the list.

The UI nests runs only when it sorts them by their start, and it loads 100 at a time. So the rows
are dated just before the seeds, in the order that they should have. A start cannot be changed,
so a row whose rank changes is replaced.
"""

import time
from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING

from runners.tracking import entries
from runners.tracking.entries import PARENT
from runners.tracking.store import Store

if TYPE_CHECKING:
    from mlflow.entities import Run

SCENE = ("dataset", "setup", "sampling")
# A row's tags: what it stands for, its group's place in time, and the runs that it was made from.
ROW_ID, SLOT, STATE = "row", "slot", "state"
# The tag that marks a method's row, above its rows for each level.
OVER_LEVELS = "over_levels"
# In milliseconds: a group's room for its ranks, and the room for each kind of row.
GROUP_ROOM, LEAD = 100, 60_000


def is_row(run: "Run") -> bool:
    return {ROW_ID, SLOT} <= run.data.tags.keys() and run.info.lifecycle_stage == "active"


def scene_of(tags: dict[str, str]) -> tuple[str, ...]:
    return tuple(tags[label] for label in SCENE)


def level_of(tags: dict[str, str]) -> float:
    return float(tags.get("level") or 0)


class Rows:
    """An experiment's rows, by what they stand for. Those that are still wanted are `in_use`."""

    def __init__(self, store: Store, experiment: str, first_start: int) -> None:
        self._client = store.client
        self._experiment = experiment
        self._first_start = first_start
        found = [*filter(is_row, store.runs(f"tags.{SLOT} != ''", [experiment]))]
        self.found = {row.data.tags[ROW_ID]: row for row in found}
        self._slots = {_group(row.data.tags): int(row.data.tags[SLOT]) for row in found}
        self.in_use: set[str] = set()

    def at_rank(
        self, tags: dict[str, str], rank: float | None, seed: "Run", params: dict[str, str]
    ) -> tuple[str, bool]:
        """The run of the row with these tags, and whether it had to be made; `seed` is below it."""
        from mlflow.entities import Param

        slot = self._slot(tags)
        start = slot + int(rank or GROUP_ROOM - 1)
        row = self.found.get(tags[ROW_ID])
        if row is not None and row.info.start_time == start:
            self.in_use.add(row.info.run_id)
            return row.info.run_id, False
        run = self._client.create_run(self._experiment, start, tags | {SLOT: str(slot)}).info.run_id
        self._client.log_batch(run, params=[Param(*item) for item in params.items()])
        entries.log_dataset(self._client, run, entries.as_row(seed))
        self.in_use.add(run)
        return run, True

    def describe(
        self, row: str, name: str, numbers: dict[str, float], state: str, has_finished: bool
    ) -> None:
        from mlflow.entities import Metric, RunTag

        now = int(1000 * time.time())
        metrics = [Metric(key, value, now, 0) for key, value in numbers.items()]
        tags = [RunTag("mlflow.runName", name), RunTag(STATE, state)]
        self._client.log_batch(row, metrics, tags=tags)
        ended = self._client.get_run(row).info.start_time + int(1000 * numbers.get("seconds", 0))
        self._client.set_terminated(row, "FINISHED" if has_finished else "FAILED", ended)

    def nest(self, runs: Iterable[str], parent: str) -> None:
        for run in runs:
            self._client.set_tag(run, PARENT, parent)

    def retire_unused(self, runs: Sequence["Run"]) -> None:
        """Delete the rows among `runs` that were replaced, or whose seeds have all been deleted."""
        for run in runs:
            if is_row(run) and run.info.run_id not in self.in_use:
                self._client.set_tag(run.info.run_id, entries.RETIRED, "true")
                self._client.delete_run(run.info.run_id)

    def _slot(self, tags: dict[str, str]) -> int:
        group = _group(tags)
        if group not in self._slots:
            is_method = group[0]
            alike = [slot for other, slot in self._slots.items() if other[0] == is_method]
            first = self._first_start - LEAD * (2 if is_method else 1)
            self._slots[group] = max(alike, default=first) + GROUP_ROOM
        return self._slots[group]


def _group(tags: dict[str, str]) -> tuple[Hashable, ...]:
    """Rows are ranked within a cell, and methods' rows within a scene."""
    return OVER_LEVELS in tags, scene_of(tags), level_of(tags)
