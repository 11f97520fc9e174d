"""What MLflow's UI opens on: a row for each method and cell, best first, with its seeds beneath.

The UI nests runs only when it sorts them by their start, and it loads 100 at a time. So the rows
are dated just before the seeds, in the order that they should have. A start cannot be changed,
so a row whose rank changes is replaced.
"""

import tempfile
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd
from filelock import FileLock

from runners.config.tree import digest
from runners.domains import DOMAINS
from runners.paths import OUTPUTS
from runners.tracking import entries
from runners.tracking.entries import PARENT
from runners.tracking.records import OK, Record
from runners.tracking.store import Store
from runners.tracking.table import current
from runners.tracking.view import FURTHER, save_view

if TYPE_CHECKING:
    from mlflow.entities import Run

CURVES = "error_against_ratio.png"
SCENE = ("dataset", "setup", "sampling")
# Runs share a row if they share these.
ROW = (*SCENE, "level", "method", "variant", "settings_key", "code")
# A row's tags: what it stands for, its cell's place in time, and the runs that it was made from.
ROW_ID, SLOT, STATE = "row", "slot", "state"
# In milliseconds: a cell's room for its ranks, and the room for cells before the first seed.
CELL_ROOM, LEAD = 100, 60_000


def try_to_organise(store: Store, runs: Iterable[Record]) -> None:
    """Bring the overview up to date for the studies and data sets of `runs`."""
    datasets = defaultdict(set)
    for run in runs:
        datasets[run["study"]].add(run["dataset"])
    if not store.is_down:
        with store.may_fail():
            for study, names in datasets.items():
                organise(store, store.experiment(study), names.pop() if len(names) == 1 else "")


def organise(store: Store, experiment: str, dataset: str = "") -> None:
    """Make or refresh the experiment's rows; naming a `dataset` spares reading the others."""
    condition = f"tags.dataset = '{dataset}'" if dataset.isidentifier() else ""
    with FileLock(OUTPUTS / ".overview.lock"):
        found = list(store.runs(condition, [experiment]))
        runs = [run for run in entries.kept(found) if run.info.status != "RUNNING"]
        rows = _Rows(store, experiment, min((run.info.start_time for run in runs), default=0))
        scenes = defaultdict(list)
        for run in runs:
            scenes[_scene(run)].append(run)
        for scene in scenes.values():  # oldest first, so the top rows' seeds load first
            rows.refresh(scene)
        # Rows that were replaced, or whose seeds have all been deleted.
        for run in found:
            if _is_row(run) and run.info.run_id not in rows.in_use:
                store.client.set_tag(run.info.run_id, entries.RETIRED, "true")
                store.client.delete_run(run.info.run_id)
        if runs:
            save_view(store.client, experiment, {run.data.tags["domain"] for run in runs})


class _Rows:
    def __init__(self, store: Store, experiment: str, first_start: int) -> None:
        self._client, self._experiment, self._first_start = store.client, experiment, first_start
        found = [*filter(_is_row, store.runs(f"tags.{SLOT} != ''", [experiment]))]
        self._rows = {row.data.tags[ROW_ID]: row for row in found}
        self._slots = {_cell(row): int(row.data.tags[SLOT]) for row in found}
        self.in_use: set[str] = set()

    def refresh(self, runs: list["Run"]) -> None:
        """The rows of one data set under one sampling, which share a picture."""
        state = digest(sorted(run.info.run_id for run in runs))
        members = defaultdict(list)
        for run in sorted(runs, key=_cell):
            members[_row_id(run)].append(run)
        known = [self._rows[row] for row in members if row in self._rows]
        if [row.data.tags.get(STATE) for row in known] == [state] * len(members):
            self.in_use |= {row.info.run_id for row in known}
            return
        table = current([entries.as_row(run) | {ROW_ID: _row_id(run)} for run in runs])
        summaries = dict(_summaries(table))
        with tempfile.TemporaryDirectory() as folder:
            picture = _draw_curves(table, Path(folder) / CURVES)
            for row, seeds in members.items():
                numbers = summaries.get(row, {})
                parent = self._row_at_rank(seeds[0], int(numbers.get("rank", CELL_ROOM - 1)))
                for run in seeds:
                    if run.data.tags.get(PARENT) != parent:
                        self._client.set_tag(run.info.run_id, PARENT, parent)
                if picture:
                    self._client.log_artifact(parent, str(picture))
                self._describe(parent, seeds, numbers, state)
                self.in_use.add(parent)

    def _row_at_rank(self, seed: "Run", rank: int) -> str:
        from mlflow.entities import Param

        if _cell(seed) not in self._slots:
            last = max(self._slots.values(), default=self._first_start - LEAD)
            self._slots[_cell(seed)] = last + CELL_ROOM
        slot, row = self._slots[_cell(seed)], self._rows.get(_row_id(seed))
        if row is not None and row.info.start_time == slot + rank:
            return row.info.run_id
        labels = entries.as_row(seed)
        tags = {label: labels[label] or "" for label in (*ROW, "tuning")}
        tags |= {ROW_ID: _row_id(seed), SLOT: str(slot)}
        created = self._client.create_run(self._experiment, slot + rank, tags).info.run_id
        params = [Param(name, value) for name, value in seed.data.params.items() if name != "seed"]
        self._client.log_batch(created, params=params)
        entries.log_dataset(self._client, created, labels)
        return created

    def _describe(
        self, row: str, seeds: list["Run"], numbers: dict[str, float], state: str
    ) -> None:
        from mlflow.entities import Metric, RunTag

        finished = any(run.info.status == "FINISHED" for run in seeds)
        remark = "" if numbers else " (superseded)" if finished else " (failed)"
        name = entries.cell_name(entries.as_row(seeds[0]))[: entries.LONGEST_NAME] + remark
        now = int(1000 * time.time())
        metrics = [Metric(key, value, now, 0) for key, value in numbers.items()]
        tags = [RunTag("mlflow.runName", name), RunTag(STATE, state)]
        self._client.log_batch(row, metrics, tags=tags)
        ended = self._client.get_run(row).info.start_time + int(1000 * numbers.get("seconds", 0))
        self._client.set_terminated(row, "FINISHED" if finished else "FAILED", ended)


def _is_row(run: "Run") -> bool:
    return {ROW_ID, SLOT} <= run.data.tags.keys() and run.info.lifecycle_stage == "active"


def _row_id(run: "Run") -> str:
    return digest([run.data.tags.get(label, "") for label in ROW])


def _scene(run: "Run") -> tuple[str, ...]:
    return tuple(run.data.tags[label] for label in SCENE)


def _cell(run: "Run") -> tuple[tuple[str, ...], float]:
    return _scene(run), float(run.data.tags.get("level") or 0)


def _summaries(table: pd.DataFrame) -> Iterator[tuple[str, dict[str, float]]]:
    """Each row's means and spread over its seeds, and its rank in its cell."""
    domain = table["domain"].iloc[0]
    headline = DOMAINS[domain].headline
    for _, cell in table[table["status"] == OK].groupby("level", dropna=False):
        by_row = cell.groupby(ROW_ID)
        means = by_row[[name for name in (headline, *FURTHER[domain]) if name in cell]].mean()
        means["seconds"] = by_row["seconds"].median().where(by_row["device"].nunique() == 1)
        means[f"{headline}_sd"], means["seeds"] = by_row[headline].std(), by_row.size()
        means["rank"] = means[headline].rank(method="min")
        for row, numbers in means.iterrows():
            yield str(row), numbers.dropna().to_dict()


def _draw_curves(table: pd.DataFrame, path: Path) -> Path | None:
    from runners.report.curves import level_curves
    from runners.report.runs import finished, with_series
    from runners.report.styles import figure_style

    domain = table["domain"].iloc[0]
    headline = DOMAINS[domain].headline
    done = finished(with_series(table), headline)
    if done.empty or table["level"].isna().any():
        return None
    level = "sampling ratio" if domain == "graph" else "acceleration"
    with figure_style():
        level_curves(done, headline, level).savefig(path, dpi=200)
    return path
