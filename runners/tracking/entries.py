"""A record as an MLflow run, and back."""

import json
import re
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from runners.config.tree import flatten
from runners.tracking import records
from runners.tracking.records import LABELS, OK, ORIGINS, Record

if TYPE_CHECKING:
    from mlflow import MlflowClient
    from mlflow.entities import Run

CURVE = "convergence"
CURVE_POINTS = 60
PARENT = "mlflow.parentRunId"
# The tag of a row that was deleted by the overview, and not by the user.
RETIRED = "retired"
# MLflow's limits.
LONGEST_NAME, LONGEST_VALUE = 240, 5000


def log(client: "MlflowClient", experiment: str, record: Record) -> None:
    from mlflow.entities import Metric, Param

    started = int(record["started"] * 1000)
    tags = {label: record.get(label) for label in (*LABELS, *ORIGINS, "key", "attempt", "error")}
    tags |= flatten({"version": record["versions"]})
    run = client.create_run(
        experiment,
        start_time=started,
        tags={tag: str(value)[:LONGEST_VALUE] for tag, value in tags.items() if value is not None},
        run_name=f"{cell_name(record)}, seed {record['seed']}"[:LONGEST_NAME],
    ).info.run_id
    history, numbers = record["history"], records.numbers(record)
    steps = np.unique(np.geomspace(1, len(history) or 1, CURVE_POINTS).round())[: len(history)]
    metrics = [Metric(name, value, started, 0) for name, value in _allowed(numbers).items()]
    times = record.get("history_seconds") or [0] * len(history)  # an earlier release kept none
    metrics += [
        Metric(CURVE, history[step - 1], started + round(1000 * times[step - 1]), step)
        for step in map(int, steps)
    ]
    settings = {
        path: value
        for path, value in flatten(record["config"]).items()
        if not re.match(r"method\.(_replay_|(\w+\.)?search)\b", path)
    }
    params = [Param(path, str(value)[:LONGEST_VALUE]) for path, value in _allowed(settings).items()]
    client.log_batch(run, metrics, params)
    log_dataset(client, run, record)
    with tempfile.TemporaryDirectory() as staging:
        records.write_files(record, Path(staging))
        for path in records.files_of(record):
            shutil.copy(path, staging)
        client.log_artifacts(run, staging)
    # This comes last: a run still marked as running was cut short, and is logged again.
    ended = started + int(1000 * (record["seconds"] or 0))
    client.set_terminated(run, "FINISHED" if record["status"] == OK else "FAILED", ended)


def set_tags(client: "MlflowClient", run: "Run", tags: dict[str, str]) -> None:
    from mlflow.entities import RunTag

    client.log_batch(run.info.run_id, tags=[RunTag(*tag) for tag in tags.items()])


def log_dataset(client: "MlflowClient", run: str, labels: Record) -> None:
    from mlflow.entities import Dataset, DatasetInput

    name, checksum = labels["dataset"][:LONGEST_NAME], labels["data_checksum"][:8]
    source = json.dumps({"tags": {"sha256": labels["data_checksum"]}})
    client.log_inputs(run, [DatasetInput(Dataset(name, checksum, "code", source), [])])


def cell_name(labels: Record) -> str:
    """The method and the level come first, because lists of runs cut long names short."""
    variant, setup = (f"[{labels[key]}]" if labels[key] else "" for key in ("variant", "setup"))
    level = f"{float(labels['level']):g}" if labels["level"] is not None else ""
    method = (labels["method"], level, variant)
    scene = (labels["dataset"], setup, labels["sampling"])
    return ": ".join(" ".join(filter(None, words)) for words in (method, scene))


def is_entry(run: "Run") -> bool:
    return {"key", "attempt"} <= run.data.tags.keys()


def kept(runs: Sequence["Run"]) -> list["Run"]:
    """The entries among `runs` that have not been deleted, alone or with a row above them."""
    deleted = {
        run.info.run_id
        for run in runs
        if run.info.lifecycle_stage != "active" and RETIRED not in run.data.tags
    }
    parents = {run.info.run_id: run.data.tags.get(PARENT, "") for run in runs}

    def lineage(run: str) -> set[str]:
        return {run, parents[run], parents.get(parents[run], "")}

    return [run for run in filter(is_entry, runs) if not lineage(run.info.run_id) & deleted]


def as_row(run: "Run") -> Record:
    numbers = {name: value for name, value in run.data.metrics.items() if name != CURVE}
    origins = {name: run.data.tags.get(name, "") for name in ORIGINS}
    return numbers | {label: run.data.tags.get(label) for label in LABELS} | origins


def as_record(client: "MlflowClient", run: "Run") -> Record | None:
    """The record that was logged with `run`, if its file is still there."""
    from mlflow.exceptions import MlflowException

    with tempfile.TemporaryDirectory() as folder:
        try:
            return json.loads(
                Path(client.download_artifacts(run.info.run_id, records.RESULT, folder)).read_text()
            )
        except (MlflowException, OSError, ValueError):
            return None


def _allowed(values: Record) -> Record:
    """The same values under names that MLflow takes; two names never become one."""
    renamed: Record = {}
    for name in sorted(values, key=lambda name: allowed_name(name) != name):
        allowed = allowed_name(name)
        while allowed in renamed or allowed == CURVE:
            allowed += "_"
        renamed[allowed] = values[name]
    return renamed


def allowed_name(name: str) -> str:
    return re.sub(r"[^\w. -]|^\.|^$", "_", name)[:LONGEST_NAME]
