"""What MLflow's UI opens on: a row for each method, best first, with its error against the ratio.

Beneath it is a row for each ratio, and beneath that its seeds. A data set that was sampled at one
ratio has only the last two.
"""

import tempfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd
from filelock import FileLock

from runners.config.tree import digest
from runners.config.tuned import HELD_OUT_FITS
from runners.domains import DOMAINS
from runners.paths import OUTPUTS
from runners.tracking import entries
from runners.tracking.entries import LONGEST_NAME, PARENT
from runners.tracking.records import OK, Record
from runners.tracking.rows import OVER_LEVELS, ROW_ID, SCENE, STATE, Rows, level_of, scene_of
from runners.tracking.store import Store
from runners.tracking.table import current
from runners.tracking.view import DESCRIPTION_TAG, FURTHER, curve_name, curve_step, save_views

if TYPE_CHECKING:
    from mlflow.entities import Run

CURVES = "error_against_ratio.png"
# Runs share a row if they share these.
ROW = (*SCENE, "level", "method", "variant", "settings_key", "code")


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
        rows = Rows(store, experiment, min((run.info.start_time for run in runs), default=0))
        scenes = defaultdict(list)
        for run in runs:
            scenes[scene_of(run.data.tags)].append(run)
        for scene in scenes.values():  # oldest first, so the top rows' seeds load first
            _Scene(store, rows, scene).refresh()
        rows.retire_unused(found)
        if runs:
            curves = [scene[0].data.tags for scene in scenes.values() if _has_levels(scene)]
            save_views(store.client, experiment, {run.data.tags["domain"] for run in runs}, curves)


class _Scene:
    """The runs of one data set under one sampling, whose rows share a picture."""

    def __init__(self, store: Store, rows: Rows, runs: list["Run"]) -> None:
        self._client = store.client
        self._rows = rows
        self._runs = runs
        self._domain = runs[0].data.tags["domain"]
        self._state = digest(OVER_LEVELS, sorted(run.info.run_id for run in runs))
        self._seeds: dict[str, list[Run]] = defaultdict(list)
        for run in sorted(runs, key=lambda run: level_of(run.data.tags)):
            self._seeds[_row_id(run)].append(run)

    def refresh(self) -> None:
        up_to_date = {
            name: row.info.run_id
            for name, row in self._rows.found.items()
            if row.data.tags.get(STATE) == self._state
        }
        methods = self._by_method() if _has_levels(self._runs) else {}
        if len(up_to_date) == len(self._seeds) + len(methods):
            self._rows.in_use |= {*up_to_date.values()}
            return
        table = current([entries.as_row(run) | {ROW_ID: _row_id(run)} for run in self._runs])
        numbers = dict(_summaries(table))
        cells = {row: self._cell_row(row, numbers.get(row, {})) for row in self._seeds}
        shown = [*cells.values(), *self._method_rows(methods, cells, numbers)]
        with tempfile.TemporaryDirectory() as folder:
            if picture := _draw_curves(table, Path(folder) / CURVES):
                for row in shown:
                    self._client.log_artifact(row, str(picture))

    def _cell_row(self, row: str, numbers: dict[str, float]) -> str:
        seeds = self._seeds[row]
        first, labels = seeds[0], entries.as_row(seeds[0])
        tags = {label: labels[label] or "" for label in (*ROW, "tuning")} | {ROW_ID: row}
        params = {name: value for name, value in first.data.params.items() if name != "seed"}
        run, _ = self._rows.at_rank(tags, numbers.get("rank"), first, params)
        self._rows.nest(
            (each.info.run_id for each in seeds if each.data.tags.get(PARENT) != run), run
        )
        has_finished = any(seed.info.status == "FINISHED" for seed in seeds)
        remark = "" if numbers else " (superseded)" if has_finished else " (failed)"
        name = entries.cell_name(labels)[:LONGEST_NAME] + remark
        self._rows.describe(run, name, numbers, self._state, has_finished)
        return run

    def _by_method(self) -> dict[tuple[str, ...], list[str]]:
        """The cells' rows of each method, with the latest of each level last."""
        methods = defaultdict(list)
        for row, seeds in sorted(self._seeds.items(), key=lambda item: item[1][-1].info.start_time):
            tags = seeds[0].data.tags
            blind = "held out" * (HELD_OUT_FITS in tags.get("tuning", ""))
            methods[tags["method"], " ".join(filter(None, (tags["variant"], blind)))].append(row)
        return dict(methods)

    def _method_rows(
        self,
        methods: dict[tuple[str, ...], list[str]],
        cells: dict[str, str],
        numbers: dict[str, dict[str, float]],
    ) -> Iterator[str]:
        from mlflow.entities import Metric

        from runners.report.styles import PAPERS

        headline = DOMAINS[self._domain].headline
        by_level = {
            method: {self._level(row): numbers[row] for row in rows if row in numbers}
            for method, rows in methods.items()
        }
        means = _over_levels(by_level, headline)
        for method, rows in methods.items():
            curve = {level: each[headline] for level, each in sorted(by_level[method].items())}
            first = self._seeds[rows[0]][0]
            labels = entries.as_row(first) | {"level": None, "variant": method[1]}
            tags = {label: str(labels[label]) for label in (*SCENE, "method", "variant")}
            # A metric's history cannot be rewritten, so another curve is another row.
            tags |= {ROW_ID: digest(tags, [*curve.items()]), OVER_LEVELS: "true"}
            if method[0] in PAPERS and not method[1]:  # the UI's own colours are often alike
                tags["mlflow.runColor"] = PAPERS[method[0]].colour
            run, is_new = self._rows.at_rank(tags, means[method].get("rank"), first, {})
            points = [
                Metric(curve_name(first.data.tags), error, 0, curve_step(self._domain, level))
                for level, error in curve.items()
            ]
            if is_new and points:
                self._client.log_batch(run, points)
                self._client.set_tag(run, DESCRIPTION_TAG, _description(run, headline, curve))
            self._rows.nest((cells[row] for row in rows), run)
            name = entries.cell_name(labels)[:LONGEST_NAME]
            self._rows.describe(run, name, means[method], self._state, bool(curve))
            yield run

    def _level(self, row: str) -> float:
        return level_of(self._seeds[row][0].data.tags)


def _has_levels(runs: list["Run"]) -> bool:
    return len({level_of(run.data.tags) for run in runs}) > 1


def _description(run: str, headline: str, curve: dict[float, float]) -> str:
    """In Markdown. The UI shows its first lines, and the picture on request."""
    errors = ", ".join(f"**{error:.4g}** at {level:g}" for level, error in curve.items())
    return f"{headline}: {errors}\n\n![The curves](get-artifact?path={CURVES}&run_uuid={run})"


def _row_id(run: "Run") -> str:
    return digest([run.data.tags.get(label, "") for label in ROW])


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


def _over_levels(
    by_level: dict[tuple[str, ...], dict[float, dict[str, float]]], headline: str
) -> dict[tuple[str, ...], dict[str, float]]:
    """Each method's means over the levels, and its rank. One that lacks a level has neither."""
    levels = {level for found in by_level.values() for level in found}
    means = {
        method: pd.DataFrame(found.values()).drop(columns="rank").mean(skipna=False).dropna()
        for method, found in by_level.items()
        if found and found.keys() == levels
    }
    ranks = pd.Series([each[headline] for each in means.values()]).rank(method="min")
    return {method: {} for method in by_level} | {
        method: each.to_dict() | {"rank": rank}
        for (method, each), rank in zip(means.items(), ranks, strict=True)
    }


def _draw_curves(table: pd.DataFrame, path: Path) -> Path | None:
    from runners.report.curves import LEVEL_NAMES, level_curves
    from runners.report.luck import known, measured, with_luck
    from runners.report.runs import finished, with_series
    from runners.report.styles import figure_style

    domain = table["domain"].iloc[0]
    headline = DOMAINS[domain].headline
    runs = with_series(table)
    done = finished(with_luck(runs, known(measured(runs))), headline)
    if done.empty or table["level"].isna().any():
        return None
    with figure_style():
        level_curves(done, headline, LEVEL_NAMES[domain]).savefig(path, dpi=160)
    return path
